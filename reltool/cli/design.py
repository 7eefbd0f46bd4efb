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
from reltool.errors import listing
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
    from dataclasses import asdict

    from reltool.advice.sizing import design_parts, schedule
    from reltool.assessment.run import assess
    from reltool.probability.index import Index
    from reltool.report.sentences import sentences
    from reltool.resolver.rewriting import SpecEditor

    path = workspace.find_spec(spec)
    output = output or path.with_name(f"{path.stem}-sized.yaml")
    editor = SpecEditor(path, least=least)
    structure = editor.in_new_steel()
    period = structure.targets.period
    whole, designs = design_parts(structure, None if beta is None else Index(beta, period))
    editor.state_design(whole)
    # The spec as it will be written is what is assessed, with its joints and any members that were kept.
    assessment = assess(editor.structure())
    warnings = sentences(assessment.warnings)
    groups = schedule(assessment, designs)
    mass = sum(group.mass for group in groups)
    if as_json:
        totals = {"mass": mass, "period": period, "class": assessment.safety_class}
        print_json({**totals, "groups": list(map(asdict, groups)), "warnings": warnings})
    else:
        _show(groups, period)
        say(f"\nMass {mass:.0f} kg, without gussets. By β this roof is classed {assessment.safety_class}.")
        if beta is None and assessment.safety_class in ("repair", "emergency"):
            say(f"To size it for the class new, add --beta {structure.targets.new.beta:g} --force.")
    warn(warnings)
    comment = f"{path.name}, with the sections that `reltool design` chose."
    write_whole(output, editor.text(output.parent, comment), force=force)
    wrote(shown(output))


def _show(groups: list["SizedGroup"], period: float) -> None:
    from reltool.report.words import beta_text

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
    print_table(
        ["group", "members", "section", "kg", "utilisation", f"β {period:g} yr"], rows, left=(0, 1, 2)
    )
