"""reltool clearing"""

import math
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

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
)
from reltool.cli.report import report_files, write_report
from reltool.errors import NoResultError, listing
from reltool.files import file_error
from reltool.units import GRAVITY

if TYPE_CHECKING:
    from reltool.advice.clearing import Clearing

_EMERGENCY = "This roof is classed emergency: nobody should be under it while any snow lies on it."
_ADVICE = {"below": "Below the clearing level", "clear": "CLEAR THE ROOF NOW", "leave": "LEAVE THE BUILDING"}


def clearing(
    spec: StructureFile,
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
    from reltool.advice import clearing as limits
    from reltool.assessment.run import assess
    from reltool.report.sentences import asked, sentences
    from reltool.resolver.structure import load_structure

    if bool(depth) != bool(density) or bool(sample) != bool(tube) or (depth and sample):
        raise typer.BadParameter("give --depth with --density, or --sample with --tube")
    path = workspace.find_spec(spec)
    targets = report_files(f"{path.stem}-clearing", pdf, html, output, force) if pdf or html or output else {}
    assessment = assess(load_structure(path))
    if unknown := assessment.needing(None):
        cause = f"{listing(unknown)} could not be assessed, so no load can be called safe"
        raise NoResultError(f"{cause}; see `reltool assess`")
    if (sheet := limits.clearing(assessment)) is None:
        raise file_error(path, "snow loads no member, so there is no limit; check the spec")
    load = None
    if depth and density:
        load = _by_depth(depth, density, assessment.structure.practice.snow_weights.values)
    elif sample:
        load = _by_sample(sample, tube)
    if as_json:
        today = None if load is None else {"load": load, "status": sheet.status(load)}
        print_json({**asdict(sheet), "today": today})
    else:
        _show(sheet, load)
    if assessment.safety_class == "emergency":
        warn([_EMERGENCY])
    warn([*map(asked, assessment.questions), *sentences(assessment.warnings)])
    if targets:
        from reltool.report.assessment import clearing_sheet

        write_report(clearing_sheet(assessment, sheet), targets, force)


def _by_depth(depth: str, density: str, named_weights: dict[str, float]) -> float:
    weight = named_weights.get(density.lower()) or measured(density, "kN/m3", "--density")
    if not 0.2 <= weight <= 10:
        message = f"{weight:g} kN/m3 is no density of snow or ice; check the unit"
        raise typer.BadParameter(message, param_hint="--density")
    return measured(depth, "m", "--depth") * weight


def _by_sample(sample: str, tube: str | None) -> float:
    if not 0.02 <= (diameter := measured(tube, "m", "--tube")) <= 0.4:
        raise typer.BadParameter("a sampling tube is 2 to 40 cm wide; check the unit", param_hint="--tube")
    if 0 < (load := measured(sample, "kN", "--sample") / (math.pi / 4 * diameter**2)) < GRAVITY:
        message = "that is under 1 kg/m2; check the unit, and write no thousands separator"
        raise typer.BadParameter(message, param_hint="--sample")
    return load


def _show(sheet: "Clearing", load: float | None) -> None:
    from reltool.report.words import how_often

    if load is not None:
        carried = f"{load:.2f} kN/m2 ({load / GRAVITY:.0f} kg/m2)"
        say(f"{_ADVICE[sheet.status(load)]}: the roof carries {carried}.\n", "bold")
    both = (sheet.clear, sheet.leave)
    rows = [
        ["kN/m2", *(number(level.load) for level in both)],
        ["kg/m2", *(str(level.kilograms) for level in both)],
        *([f"{kind}, cm", *(str(level.depths[kind]) for level in both)] for kind in sheet.clear.depths),
        ["expected", *(how_often(level.return_period) for level in both)],
    ]
    print_table(["on the roof", "start clearing", "leave the building"], rows)
