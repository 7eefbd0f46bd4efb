"""reltool repair"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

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
        str, typer.Option(help="new, repair, emergency, or a β over the period of the targets.")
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
    from reltool.advice.repair import plan_repairs
    from reltool.assessment.run import assess
    from reltool.report.sentences import sentences
    from reltool.resolver.rewriting import SpecEditor
    from reltool.resolver.structure import load_structure

    path = workspace.find_spec(spec)
    output = output or path.with_name(f"{path.stem}-repaired.yaml")
    before = assess(load_structure(path))
    named = level.lower() in ("new", "repair", "emergency")
    beta = (
        getattr(before.structure.targets, level.lower()).beta
        if named
        else measured(level, "", "--level", named=False)
    )
    editor = SpecEditor(path)
    plan = plan_repairs(before, editor, beta)
    if as_json:
        print_json(_record(plan))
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


def _record(plan: "Plan") -> dict[str, Any]:
    from reltool.report.sentences import sentences

    return {
        "level": plan.level.beta,
        "period": plan.level.period,
        "class_before": plan.before.safety_class,
        "class_after": plan.after.safety_class,
        "action_after": plan.after.action,
        "added_steel": plan.added_steel,
        "repairs": [
            {
                "member": r.member,
                "factor": r.factor,
                "required_resistance": r.resistance,
                "remedy": "; ".join(sentences(r.remedies)),
                "added_steel": r.added_steel,
                "beta_before": r.before.beta,
                "beta_after": r.after.beta,
                "risk_removed": r.risk_removed,
            }
            for r in plan.repairs
        ],
        "unmet": plan.unmet,
        "warnings": sentences(plan.after.warnings),
    }


def _show(plan: "Plan") -> None:
    from reltool.report.sentences import sentences

    level = f"β = {plan.level.beta:g} over {plan.level.period:g} years"
    if not plan.repairs:
        say(f"Every assessed member reaches {level}. There is nothing to repair.")
        return
    say(f"To reach {level}, in the order of the risk removed:\n", "bold")
    headers = ["member", "needs\nkN(m)", "times\ntoday's", "remedy", "added\nkg", "β\nbefore", "\nafter"]
    rows = (
        [
            r.member,
            number(r.resistance, 0),
            number(r.factor),
            "; ".join(sentences(r.remedies)),
            number(r.added_steel, 0),
            number(r.before.beta),
            number(r.after.beta),
        ]
        for r in plan.repairs
    )
    print_table(headers, rows, left=(0, 3))
    before, after = (
        f"{side.safety_class or 'not classed'} ({side.action or '-'})" for side in (plan.before, plan.after)
    )
    say(f"\n{plan.added_steel:.0f} kg more steel takes the roof from {before} to {after}.")
