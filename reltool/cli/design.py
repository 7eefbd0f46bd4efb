"""reltool design"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reltool.cli import workspace
from reltool.cli.console import (
    AsJson,
    Force,
    StructureFile,
    number,
    print_json,
    print_table,
    say,
    warn,
    wrote,
)
from reltool.errors import Place, listing
from reltool.files import shown, write_whole

if TYPE_CHECKING:
    from reltool.advice.sizing import SizedGroup


def design(
    spec: StructureFile,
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
    from dataclasses import asdict, replace

    from reltool.advice.sizing import design_parts, schedule
    from reltool.assessment.run import assess
    from reltool.probability.index import Index
    from reltool.resolver.library import Library
    from reltool.resolver.rewriting import resolved, state_design
    from reltool.resolver.structure import resolve_structure
    from reltool.spec.merging import merge
    from reltool.spec.structure import StructureSpec
    from reltool.spec.tree import planted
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
    whole, designs = design_parts(structure, None if beta is None else Index(beta, period))
    content = content_of(document.tree, path.parent)
    state_design(content, whole)
    # The spec as it will be written is what is assessed, with its joints and any members that were kept.
    written = planted(content, Place(document.tree.place.file))
    assessment = assess(resolved(written, library))
    groups = schedule(assessment, designs)
    mass = sum(group.mass for group in groups)
    if as_json:
        totals = {"mass": mass, "period": period, "class": assessment.safety_class}
        print_json({**totals, "groups": list(map(asdict, groups)), "warnings": assessment.warnings})
    else:
        _show(groups, period)
        say(f"\nMass {mass:.0f} kg, without gussets. By β this roof is classed {assessment.safety_class}.")
        if beta is None and assessment.safety_class in ("repair", "emergency"):
            say(f"To size it for the class new, add --beta {structure.targets.new.beta:g} --force.")
    warn(assessment.warnings)
    comment = f"{path.name}, with the sections that `reltool design` chose."
    write_whole(output, spec_text("structure", content_of(written, output.parent), comment), force=force)
    wrote(shown(output))


def _show(groups: list["SizedGroup"], period: float) -> None:
    from reltool.assessment.verdict import beta_text

    rows = (
        [
            g.group,
            listing(g.members, 4),
            g.section,
            number(g.mass, 0),
            number(g.utilisation),
            beta_text(g.beta),
        ]
        for g in groups
    )
    print_table(["group", "members", "section", "kg", "code use", f"β {period:g} yr"], rows, left=(0, 1, 2))
