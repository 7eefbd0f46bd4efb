"""The peak shape factor of a drift, and its length (EN 1991-1-3). Heights in m, ground snow in kN/m2."""

from dataclasses import replace
from typing import NamedTuple

from reltool.structure.roof import Obstacle
from reltool.structure.rules import CurvedRoof, DriftRules

Range = tuple[float, float]


class Drift(NamedTuple):
    peak: float
    length: float


def within(value: float, limits: Range) -> float:
    return min(max(value, limits[0]), limits[1])


def at_parapet(height: float, ground_snow: float, weight: float, peaks: Range, lengths: Range) -> Drift:
    """6.2"""
    return Drift(within(weight * height / ground_snow, peaks), within(2 * height, lengths))


def at_step(
    height: float,
    widths: float,
    ground_snow: float,
    weight: float,
    peaks: Range,
    lengths: Range,
    slid: float = 0.0,
) -> Drift:
    """The drift of 5.3.6.

    `widths` is that of both roofs, and `slid` the width of snow at the ground's depth that slides down.
    """
    length = within(2 * height, lengths)
    return Drift(
        within(min(widths / (2 * height), weight * height / ground_snow), peaks) + 2 * slid / length, length
    )


def exceptional_at_parapet(
    height: float,
    own_width: float,
    source_width: float,
    ground_snow: float,
    weight: float,
    highest: float,
    longest: float,
) -> Drift:
    """Annex B. It falls to no snow at all."""
    length = min(5 * height, own_width, longest)
    return Drift(min(weight * height / ground_snow, 2 * source_width / length, highest), length)


def against(obstacle: Obstacle, rules: DriftRules, even: float, ground_snow: float) -> Drift:
    """`even` is the shape factor of the snow that does not drift."""
    height, own, upper = obstacle.height, obstacle.width, obstacle.upper_width
    if obstacle.type == "step":
        slid = 0.0
        if obstacle.upper_pitch > rules.slides_above:
            slid = rules.slid_share * even * (obstacle.slope_width or upper)
        drift = at_step(height, upper + own, ground_snow, rules.weight, rules.step, rules.lengths, slid)
        return Drift(min(drift.peak, rules.step_total or drift.peak), drift.length)
    if obstacle.type == "exceptional":
        longest = rules.lengths[1]
        return exceptional_at_parapet(
            height, own, max(upper, own), ground_snow, rules.weight, rules.exceptional, longest
        )
    return at_parapet(height, ground_snow, rules.weight, rules.parapet, rules.lengths)


def changes_between(obstacle: Obstacle, rules: DriftRules, even: float) -> Range:
    """The ground snows between which a drift changes shape, because it has filled the obstacle's height."""
    highest = against(replace(obstacle, upper_pitch=0.0), rules, even, 1e-9).peak
    lowest = {"step": rules.step[0], "exceptional": max(even, 0.2)}.get(obstacle.type, rules.parapet[0])
    full = rules.weight * obstacle.height
    return full / highest, full / min(lowest, highest)


def on_vault(rise: float, span: float, rules: CurvedRoof) -> float:
    """The peak μ3 of 5.3.5."""
    return min(rules.base + rules.per_rise * rise / span, rules.highest)
