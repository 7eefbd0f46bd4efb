"""The governing members, worked through again with every step kept."""

import math
from dataclasses import replace

import numpy as np

from reltool.arrays import floats
from reltool.assessment.bending_modes import BendingModes, bending_checks
from reltool.assessment.modes import Modes
from reltool.assessment.result import Assessment, Band, MemberResult, ModeResult, Worked
from reltool.assessment.worksheet import Worksheet
from reltool.probability.distributions import Distribution, Maximum
from reltool.probability.limit_states import LimitStates

_MOST = 3


def governing_groups(assessment: Assessment) -> list[list[MemberResult]]:
    """The weakest members of different make and the code's most used, each with its like."""
    groups: dict[object, list[MemberResult]] = {}
    for result in assessment.worst_first:
        if result.governing:
            groups.setdefault(
                (result.member.bar and result.member.bar.section, round(result.governing.index.beta, 3)), []
            ).append(result)
    ranked = list(groups.values())
    chosen = [group for at, group in enumerate(ranked[:_MOST]) if at == 0 or group[0].safety_class != "new"]
    most_used = max(ranked, key=lambda group: group[0].utilisation or 0, default=None)
    if most_used and most_used not in chosen:
        chosen.append(most_used)
    return chosen


def worked_members(assessment: Assessment) -> list[Worked]:
    return [
        _worked(assessment, first, tuple(other.id for other in alike))
        for first, *alike in governing_groups(assessment)
    ]


def _worked(assessment: Assessment, result: MemberResult, alike: tuple[str, ...]) -> Worked:
    governing = result.modes[0]
    sheet = Worksheet(keeps_steps=True)
    member = result.member
    found = governing.mode
    piece = assessment.pieces[result.part or ""]
    builder = Modes(piece.structure, piece.effects, sheet)
    check = result.check
    stated = member.resistance
    diagrams = builder.diagrams(member)
    if check and diagrams and builder.forces and check.slenderness is None and check.mode != "joint":
        bending_checks(member, diagrams, builder.forces, sheet, check.mode)
    elif check:
        builder.check(member, "tension" if check.force > 0 else "compression")
        if check.mode == "joint":
            sheet.note("Design resistance of the joint", "N_j", check.resistance or 0.0, "kN", "inspection")
            sheet.note("Utilisation of the joint", "u = {N_Ed}/{N_j}", check.utilisation or 0.0)
    check_steps = len(sheet.steps)
    state = found.state
    unit = "kNm" if found.action == "bending" and found.name != "shear" else "kN"
    if found.action == "bending":
        assert diagrams
        next(
            BendingModes(member, diagrams, builder.scatter, piece.effects).modes(
                (found.name, found.by_wind, found.facet)
            )
        )
    else:
        if found.name == "joint" and member.joint:
            stated = member.joint.resistance
            member = replace(member, bar=None, resistance=stated)
        elif not check or check.mode != found.name:
            # So that this mode's resistance is written out too.
            builder = Modes(piece.structure, piece.effects, sheet)
        builder.mode(member, found.action, by_wind=found.by_wind)
    if stated:
        sheet.note("Mean resistance", "m_R", stated.moments[0], "kN", "stated")
        sheet.note("Its deviation", "σ_R", stated.moments[1], "kN", "stated")
    sheet.note("Mean permanent force, towards failure", "m_G", state.permanent.moments[0], unit)
    sheet.note("Its deviation", "σ_G", state.permanent.moments[1], unit)
    states = LimitStates([state])
    if state.is_normal and not state.proven and found.action != "bending":
        mean, std = (float(value) for value in np.diff(states.capacity(floats([0, 1]))[0], prepend=0))
        sheet.note("Mean force left for the snow", "m_C = {m_R} − {m_G}", mean, unit)
        sheet.note("Its deviation", "σ_C = √({σ_R}² + {σ_G}²)", std, unit)
        if governing.snow_limit:
            sheet.note("Repair level", "β_r", assessment.structure.targets.repair.beta)
            sheet.note(
                "Snow limit on the roof",
                "s_lim = ({m_C} − {β_r}·{σ_C})/{k}",
                governing.snow_limit,
                "kN/m²",
                "Kowal",
            )
    bands = _bands(states, governing, assessment.structure.site.snow)
    return Worked(result, alike, tuple(sheet.steps[:check_steps]), tuple(sheet.steps[check_steps:]), bands)


def _bands(states: LimitStates, result: ModeResult, snow: Distribution) -> tuple[Band, ...]:
    """The integral as a short sum: the trapezoidal rule over the capacity's score, about the failures."""
    effect, share = result.mode.state.snow_effect, result.shares["snow"]
    if not effect or share < 0.05 or result.mode.state.ageing:
        return ()
    step = 1.0 if share > 0.4 else 0.5
    centre = -round(max(result.index.beta, 0) * math.sqrt(1 - share) / step) * step
    scores = centre + step * np.arange(-4, 5)
    borne = states.capacity(scores)[0] / effect
    exceeded = np.where(
        borne > 0, Maximum(result.mode.state.load or snow, result.index.period).sf(np.maximum(borne, 0)), 1.0
    )
    weights = step * np.exp(-(scores**2) / 2) / math.sqrt(2 * math.pi)
    return tuple(Band(*row) for row in np.column_stack([scores, weights, borne, exceeded]).tolist())
