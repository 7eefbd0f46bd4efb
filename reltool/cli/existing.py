"""reltool repair and clearing"""

import math
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from reltool.cli import workspace
from reltool.cli.console import AsJson, Force, measured, number, print_json, print_table, say, warn, wrote
from reltool.cli.report import report_files, write_report
from reltool.errors import NoResultError, listing
from reltool.files import file_error, shown, write_whole
from reltool.units import GRAVITY

Spec = Annotated[Path, typer.Argument(help="A structure, here or in specs/.")]

_ADVICE = {"below": "Below the clearing level", "clear": "CLEAR THE ROOF NOW", "leave": "LEAVE THE BUILDING"}


def repair(
    spec: Spec,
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
    from reltool.assessment.run import assess
    from reltool.calibration.repair import plan_repairs
    from reltool.resolver.library import Library
    from reltool.resolver.structure import load_structure
    from reltool.spec.writing import content_of, spec_text

    path = workspace.find_spec(spec)
    library = Library.around(path)
    output = output or path.with_name(f"{path.stem}-repaired.yaml")
    before = assess(load_structure(path, library))
    named = level.lower() in ("new", "repair", "emergency")
    beta = (
        getattr(before.structure.targets, level.lower()).beta
        if named
        else measured(level, "", "--level", named=False)
    )
    plan = plan_repairs(before, library, beta)
    if as_json:
        repairs = [
            {
                "member": r.member,
                "factor": r.factor,
                "required_resistance": r.resistance,
                "remedy": r.remedy,
                "added_steel": r.added_steel,
                "beta_before": r.before.beta,
                "beta_after": r.after.beta,
                "risk_removed": r.risk_removed,
            }
            for r in plan.repairs
        ]
        classes = {
            "class_before": before.safety_class,
            "class_after": plan.after.safety_class,
            "action_after": plan.after.action,
        }
        print_json(
            {
                "level": beta,
                "period": plan.level.period,
                **classes,
                "added_steel": plan.added_steel,
                "repairs": repairs,
                "unmet": plan.unmet,
                "warnings": plan.after.warnings,
            }
        )
    elif not plan.repairs:
        say(
            f"Every assessed member is at β = {beta:g} or more over {plan.level.period:g} years. "
            "There is nothing to repair."
        )
    else:
        say(
            f"To reach β = {beta:g} over {plan.level.period:g} years, in the order of the risk removed:\n",
            "bold",
        )
        rows = (
            [
                r.member,
                number(r.resistance, 0),
                number(r.factor),
                r.remedy,
                number(r.added_steel, 0),
                number(r.before.beta),
                number(r.after.beta),
            ]
            for r in plan.repairs
        )
        print_table(
            ["member", "needs\nkN(m)", "times\ntoday's", "remedy", "added\nkg", "β\nbefore", "\nafter"],
            rows,
            left=(0, 3),
        )
        say(
            f"\n{plan.added_steel:.0f} kg more steel takes the roof from {before.safety_class} "
            f"({before.action}) to {plan.after.safety_class} ({plan.after.action})."
        )
    warn([*plan.after.warnings, *([f"Still below the level: {listing(plan.unmet)}."] if plan.unmet else [])])
    if plan.repairs:
        write_whole(
            output,
            spec_text(
                "structure",
                content_of(plan.spec, output.parent),
                f"{path.name}, after the repairs that `reltool repair` planned.",
            ),
            force=force,
        )
        wrote(shown(output))
    if plan.unmet:
        raise typer.Exit(1)


def clearing(
    spec: Spec,
    depth: Annotated[str | None, typer.Option(help="Of the snow on the roof today, such as '35 cm'.")] = None,
    density: Annotated[
        str | None, typer.Option(help="Such as '280 kg/m3', or fresh, settled, old, wet or ice.")
    ] = None,
    sample: Annotated[
        str | None,
        typer.Option(help="The weight of a tube sample through the whole depth, such as '0.9 kg'."),
    ] = None,
    tube: Annotated[str | None, typer.Option(help="The tube's inner diameter, such as '100 mm'.")] = None,
    pdf: Annotated[bool, typer.Option("--pdf", help="Write the caretaker's sheet.")] = False,
    html: Annotated[bool, typer.Option("--html", help="The same, as HTML.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The sheet's file; by default in reports/.")
    ] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """When to clear the snow and when to leave, and where the roof stands today."""
    from reltool.assessment import clearing as limits
    from reltool.assessment.run import assess
    from reltool.resolver.structure import load_structure

    if bool(depth) != bool(density) or bool(sample) != bool(tube) or (depth and sample):
        raise typer.BadParameter("give --depth with --density, or --sample with --tube")
    path = workspace.find_spec(spec)
    targets = report_files(f"{path.stem}-clearing", pdf, html, output, force) if pdf or html or output else {}
    assessment = assess(load_structure(path))
    if (sheet := limits.clearing(assessment)) is None:
        raise file_error(
            path, "snow loads no member that could be assessed, so there is no limit; check the spec"
        )
    if (depth or sample) and (unknown := assessment.needing(None)):
        raise NoResultError(
            f"{listing(unknown)} could not be assessed, so no load can be called safe; see `reltool assess`"
        )
    load, weights = None, assessment.structure.practice.spec.snow_weights.values
    if depth and density:
        weight = weights.get(density.lower()) or measured(density, "kN/m3", "--density")
        if not 0.2 <= weight <= 10:
            raise typer.BadParameter(
                f"{weight:g} kN/m3 is no density of snow or ice; check the unit", param_hint="--density"
            )
        load = measured(depth, "m", "--depth") * weight
    elif sample:
        load = measured(sample, "kN", "--sample") / max(
            math.pi / 4 * measured(tube, "m", "--tube") ** 2, 1e-9
        )
    if as_json:
        print_json(
            {**asdict(sheet), "today": None if load is None else {"load": load, "status": sheet.status(load)}}
        )
    else:
        if load is not None:
            say(
                f"{_ADVICE[sheet.status(load)]}: "
                f"the roof carries {load:.2f} kN/m2 ({load / GRAVITY:.0f} kg/m2).\n",
                "bold",
            )
        both = (sheet.clear, sheet.leave)
        rows = [["kN/m2", *(number(t.load) for t in both)], ["kg/m2", *(str(t.kilograms) for t in both)]]
        rows += [[f"{kind}, cm", *(str(t.depths[kind]) for t in both)] for kind in weights]
        print_table(
            ["on the roof", "start clearing", "leave the building"],
            [*rows, ["expected", *(limits.how_often(t.return_period) for t in both)]],
        )
    warn(assessment.warnings)
    if targets:
        from reltool.report.assessment import clearing_sheet

        write_report(clearing_sheet(assessment, sheet), targets, force)
