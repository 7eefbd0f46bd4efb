"""When to clear the snow off a roof, and when to leave the building."""

import math
from dataclasses import dataclass
from typing import Literal

from reltool.assessment.result import Assessment
from reltool.units import GRAVITY


@dataclass(frozen=True)
class Threshold:
    load: float  # kN/m2 on the roof
    kilograms: int  # on a square metre
    depths: dict[str, int]  # in cm, by kind of snow
    return_period: float | None  # years; None if this site never sees it


@dataclass(frozen=True)
class Clearing:
    """Known loads that put today's weakest member at the repair and at the emergency level."""

    clear: Threshold
    leave: Threshold

    def status(self, load: float) -> Literal["below", "clear", "leave"]:
        return "leave" if load >= self.leave.load else "clear" if load >= self.clear.load else "below"


def clearing(assessment: Assessment) -> Clearing | None:
    """None while a member is not assessed."""
    structure = assessment.structure
    known = (member.reliability for member in assessment.members if member.reliability)
    limits = [found.emergency_limit for found in known if found.emergency_limit is not None]
    if assessment.snow_limit is None or not limits:
        return None

    def threshold(load: float) -> Threshold:
        load, shape = rounded_down(load), assessment.snow_shape
        chance = float(structure.site.snow.sf(load / shape)) if shape else 0.0
        depths = {
            kind: int(100 * load / weight + 1e-9)
            for kind, weight in structure.practice.snow_weights.values.items()
        }
        return Threshold(load, int(load / GRAVITY), depths, 1 / chance if chance > 1e-12 else None)

    return Clearing(threshold(assessment.snow_limit), threshold(min(limits)))


def rounded_down(limit: float) -> float:
    return math.floor(limit * 100) / 100
