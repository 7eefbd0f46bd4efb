"""What the verdict asks of the owner: this winter, and in time."""

import math
from collections.abc import Iterator

from reltool.advice.clearing import Clearing, Threshold, clearing
from reltool.assessment.result import Assessment
from reltool.report.naming import named
from reltool.report.words import how_often, years

_RARE = 25  # years


def this_winter(assessment: Assessment) -> list[str]:
    return list(_this_winter(assessment))


def to_plan(assessment: Assessment) -> list[str]:
    return list(_to_plan(assessment))


def _this_winter(assessment: Assessment) -> Iterator[str]:
    weak = assessment.to_strengthen
    is_urgent = assessment.action == "restrict"
    if lifted := [member.id for member in weak if member.is_lifted]:
        cause = (
            f"It is wind that endangers {named(assessment, lifted)}, in any season, and clearing snow does "
            "not help."
        )
        in_danger = any(member.is_lifted and member.action == "restrict" for member in weak)
        yield f"{cause} Keep people away in a storm." if in_danger else cause
    if len(lifted) == len(weak):
        return
    if (sheet := clearing(assessment)) is None:
        if is_urgent:
            yield "No snow load can be called safe. Close the building while snow lies on the roof."
        else:
            yield "No snow load can be called safe until every member is assessed. Keep the roof clear."
    elif not sheet.leave.load:
        yield "Close the building, and prop or unload the roof: its own weight alone endangers it."
    elif not sheet.clear.load:
        yield (
            "Keep all snow off the roof, which has no reserve beyond its own weight. "
            f"Leave the building at {_load(sheet.leave)}."
        )
    else:
        yield _clearing(assessment, sheet)


def _load(threshold: Threshold) -> str:
    return f"{threshold.load:.2f} kN/m² ({threshold.kilograms} kg/m²)"


def _clearing(assessment: Assessment, sheet: Clearing) -> str:
    task = (
        f"Arrange to measure the snow on the roof. Clear it evenly before it reaches {_load(sheet.clear)}, "
        f"which is expected {how_often(sheet.clear.return_period)}. Leave the building at "
        f"{_load(sheet.leave)}."
    )
    piece = assessment.piece_of(assessment.worst_first[0])
    code = piece.structure.code
    if (
        code
        and (designed := code.ground_snow * piece.analysed.loading.code_roof_snow.shape) < sheet.clear.load
    ):
        is_rare = (sheet.clear.return_period or math.inf) >= _RARE
        cause = (
            "the danger is a rare winter in which nobody clears it"
            if is_rare
            else "this site often sees more"
        )
        task += f" That is more than the {designed:.2f} kN/m² that the code puts on this roof: {cause}."
    return task


def _to_plan(assessment: Assessment) -> Iterator[str]:
    if restrict := assessment.needing("restrict"):
        yield f"Strengthen {named(assessment, restrict)} as soon as it can be done."
    if strengthen := assessment.needing("strengthen"):
        yield f"Plan to strengthen {named(assessment, strengthen)}."
    usable = [member for member in assessment.worst_first if member.action in ("none", "monitor")]
    failing = [member.id for member in usable if member.fails_the_code]
    ending = {
        m.id: m.residual_life or 0 for m in usable if m.ends_within(assessment.structure.targets.service_life)
    }
    if ending:
        left = min(ending.values())
        when = f", or assess again within {years(left)}" if left else ""
        yield (
            f"Strengthen {named(assessment, ending)}{when}: "
            "the life-safety floor does not hold over the service life."
        )
    if monitor := [m.id for m in usable if m.action == "monitor" and m.id not in (*ending, *failing)]:
        yield (
            f"Keep watch on {named(assessment, monitor)} at each inspection. No strengthening is needed "
            "there."
        )
    if unknown := assessment.needing(None):
        yield (
            f"Supply what is missing for {named(assessment, unknown)}, as the warnings say, or assess them "
            "by other means."
        )
    if failing:
        yield f"Look into {named(assessment, failing)}, where the design code's check fails."
    if assessment.questions:
        yield "Answer the open questions, on which this verdict depends."
    elif assessment.action == "none" and not (failing or ending):
        if assessment.warnings:
            yield "Settle the warnings; beyond that, the usual inspections."
        else:
            yield "Nothing, beyond the usual inspections."
