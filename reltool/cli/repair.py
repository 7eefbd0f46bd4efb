"""reltool repair"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, get_args

import typer

from reltool.cli import workspace
from reltool.cli.console import (
    AsJson,
    Force,
    StructureFile,
    measured,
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
    from reltool.advice.repair import Plan


def repair(
    spec: StructureFile,
    level: Annotated[
        str,
        typer.Option(
            help="Each member's own new, repair or emergency level, or a β over the targets' period."
        ),
    ] = "repair",
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="The spec to write; by default NAME-repaired.yaml beside it."),
    ] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Plan the lightest repairs, and write the repaired spec.

    Exits 1 if a member cannot be brought to the level.
    """
    from reltool.advice.goal import LevelName
    from reltool.advice.repair import plan_repairs
    from reltool.assessment.run import assess
    from reltool.report.json_repair import plan_record
    from reltool.report.sentences import sentences
    from reltool.resolver.rewriting import SpecEditor
    from reltool.resolver.structure import load_structure

    path = workspace.find_spec(spec)
    output = output or path.with_name(f"{path.stem}-repaired.yaml")
    named = next((name for name in get_args(LevelName) if name == level.lower()), None)
    wanted = named or measured(level, "", "--level", named=False)
    before = assess(load_structure(path))
    editor = SpecEditor(path)
    plan = plan_repairs(before, editor, wanted)
    if as_json:
        print_json(plan_record(plan))
    else:
        _show(plan)
    warn(
        [
            *sentences(plan.after.warnings),
            *([f"Still below the level: {listing(plan.unmet)}."] if plan.unmet else []),
        ]
    )
    if plan.repairs:
        comment = f"{path.name}, after the repairs that `reltool repair` planned."
        write_whole(output, editor.text(output.parent, comment), force=force)
        wrote(shown(output))
    if plan.unmet:
        raise typer.Exit(1)


def _show(plan: "Plan") -> None:
    level = f"β = {plan.level.beta:g} over {plan.level.period:g} years"
    if plan.is_capped:
        level = f"its own {plan.goal.level} level (at most {level})"
    if not plan.repairs:
        say(f"Every assessed member reaches {level}. There is nothing to repair.")
        return
    say(f"To bring each member to {level}, in the order of the risk removed:\n", "bold")
    show_repairs(plan)


def show_repairs(plan: "Plan") -> None:
    from reltool.report.sentences import sentences

    headers = ["member", "needs\nkN(m)", "times\ntoday's", "remedy", "added\nkg", "β\nbefore", "\nafter"]
    if plan.is_capped:
        headers.append("own\nlevel")
    rows = (
        [
            r.member,
            number(r.resistance, 0),
            number(r.factor),
            "; ".join(sentences(r.remedies)),
            number(r.added_steel, 0),
            number(r.before.beta),
            number(r.after.beta),
            *([number(r.level.beta)] if plan.is_capped else []),
        ]
        for r in plan.repairs
    )
    print_table(headers, rows, left=(0, 3))
    before, after = (
        f"{side.safety_class or 'not classed'} ({side.action or '-'})" for side in (plan.before, plan.after)
    )
    work = f"{plan.added_steel:.0f} kg more steel" if round(plan.added_steel) else "This work"
    say(f"\n{work} takes the roof from {before} to {after}.")
