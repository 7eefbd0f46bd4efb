"""The peak shape factor of a drift, and its length (EN 1991-1-3). Heights in m, ground snow in kN/m2."""

from typing import NamedTuple

Range = tuple[float, float]


class Drift(NamedTuple):
    peak: float
    length: float


def _within(value: float, limits: Range) -> float:
    return min(max(value, limits[0]), limits[1])


def at_parapet(height: float, ground_snow: float, weight: float, peaks: Range, lengths: Range) -> Drift:
    """6.2"""
    return Drift(_within(weight * height / ground_snow, peaks), _within(2 * height, lengths))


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
    length = _within(2 * height, lengths)
    return Drift(
        _within(min(widths / (2 * height), weight * height / ground_snow), peaks) + 2 * slid / length, length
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
