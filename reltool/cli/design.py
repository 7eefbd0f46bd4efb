"""reltool design"""

from pathlib import Path
from typing import Annotated, Any

import typer

from reltool.cli import workspace
from reltool.cli.console import AsJson, Force, number, print_json, print_table, say, warn, wrote
from reltool.errors import Place, listing
from reltool.files import shown, write_whole


def design(
    spec: Annotated[Path, typer.Argument(help="A structure, here or in specs/.")],
    beta: Annotated[
        float | None,
        typer.Option(
            min=0, max=8, help="Size for this β over the period of the spec's targets, and not by the code."
        ),
    ] = None,
    least: Annotated[str | None, typer.Option(help="The smallest section to choose, such as L50x5.")] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="The spec to write; by default NAME-sized.yaml beside it."),
    ] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Pick the lightest catalogue section for each group of members."""
    from dataclasses import replace

    from reltool.assessment.run import assess
    from reltool.assessment.verdict import beta_text
    from reltool.calibration import sizing
    from reltool.calibration.sizing import state_section
    from reltool.probability.index import Index
    from reltool.resolver.library import Library
    from reltool.resolver.structure import resolve_structure
    from reltool.spec.structure import StructureSpec
    from reltool.spec.tree import merge, planted
    from reltool.spec.writing import content_of, spec_text

    path = workspace.find_spec(spec)
    library = Library.around(path)
    output = output or path.with_name(f"{path.stem}-sized.yaml")
    document = library.open(path, StructureSpec, partly=True)
    if least:
        defaults = document.spec.defaults.model_copy(update={"least": least})
        tree = merge(document.tree, planted({"defaults": {"least": least}}, Place("--least")))
        document = replace(document, spec=document.spec.model_copy(update={"defaults": defaults}), tree=tree)
    structure = resolve_structure(document, library, sizing=True)
    period = structure.targets.period
    whole, designs = sizing.design_parts(structure, None if beta is None else Index(beta, period))
    assessment = assess(whole)
    mass = sum(sized.mass for sized in designs.values())
    results = {result.id: result for result in assessment.members}

    schedule: list[dict[str, Any]] = []
    content = content_of(document.tree, output.parent)
    for key in ("inspection", "evidence", "survived"):  # of the old steel
        for part in {"", *designs}:
            sizing.part_of(content, part).pop(key, None)
    for part, name, own_ids in (
        (part, *group) for part, sized in designs.items() for group in sized.groups.items()
    ):
        ids = [f"{part}/{member}" if part else member for member in own_ids]
        members = [results[member].member for member in ids]
        assert members[0].bar and members[0].choices
        section = members[0].bar.section.name
        schedule.append(
            {
                "group": name,
                "members": ids,
                "section": section,
                "mass": sizing.mass_of(members),
                "utilisation": max((results[member].utilisation or 0) for member in ids),
                "beta": min(
                    (found for member in ids if (found := results[member].beta) is not None), default=None
                ),
            }
        )
        for member in members:
            state_section(sizing.part_of(content, part), member)
    if as_json:
        print_json(
            {
                "mass": mass,
                "period": period,
                "class": assessment.safety_class,
                "groups": schedule,
                "warnings": assessment.warnings,
            }
        )
    else:
        rows = (
            [
                g["group"],
                listing(g["members"], 4),
                g["section"],
                number(g["mass"], 0),
                number(g["utilisation"]),
                beta_text(g["beta"]),
            ]
            for g in schedule
        )
        print_table(
            ["group", "members", "section", "kg", "code use", f"β {period:g} yr"], rows, left=(0, 1, 2)
        )
        say(f"\nMass {mass:.0f} kg, without gussets. By β this roof is classed {assessment.safety_class}.")
        if beta is None and assessment.safety_class in ("repair", "emergency"):
            say(f"To size it for the class new, add --beta {structure.targets.new.beta:g}.")
    warn(assessment.warnings)
    write_whole(
        output,
        spec_text("structure", content, f"{path.name}, with the sections that `reltool design` chose."),
        force=force,
    )
    wrote(shown(output))
