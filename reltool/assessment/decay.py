"""How a member's resistance answers to a loss of thickness: to come, or within the error of a measurement."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from reltool.arrays import Floats
from reltool.assessment.resistance import NotAssessableError
from reltool.probability.ageing import Ageing
from reltool.resolver.inputs import ERRORS_DOWN, Bar, Corrosion, Member
from reltool.sections import damage

_SHARES = np.linspace(0, 1, 13).tolist()  # of the thinnest plate

StrengthOf = Callable[[Bar], float] | None


def _remaining(bar: Bar | None, strength_of: StrengthOf, share: float) -> float:
    """The share of its resistance that a member keeps when it loses a share of its thinnest plate.

    A stated resistance, or a joint's, is taken to fall in step with the plates.
    """
    if share >= 1 or not (bar and strength_of and bar.section.thickness):
        return 1 - share
    section = damage.thinned(bar.section, share * damage.thinnest(bar.section))
    left = section.area / bar.section.area
    worn = replace(
        bar,
        section=section,
        net_area=bar.net_area and bar.net_area * left,
        effective_area=bar.effective_area and bar.effective_area * left,
    )
    try:
        return strength_of(worn) / strength_of(bar)
    except NotAssessableError:  # a wall too thin for any rule
        return 0.0


def measuring_scatter(member: Member, strength_of: StrengthOf) -> float:
    """The deviation of ln R that the measuring error brings.

    It is taken three errors down, where failures lie.
    """
    if not member.measuring_error:
        return 0.0
    share = min(ERRORS_DOWN * member.measuring_error, 0.9)
    return -math.log(_remaining(member.bar, strength_of, share) or 1 - share) * member.measuring_error / share


@dataclass(frozen=True)
class _ShareLost:
    corrosion: Corrosion
    per_mm: float

    def __call__(self, years: Floats) -> Floats:
        return self.per_mm * self.corrosion.face_loss(years)


def ageing(member: Member, strength_of: StrengthOf) -> Ageing | None:
    if member.corrosion is None:
        return None
    bar = member.bar
    per_mm = (
        damage.exposed_faces(bar.section) / damage.thinnest(bar.section)
        if bar
        else 2 / (member.thickness or math.nan)
    )
    remaining = np.minimum.accumulate([_remaining(bar, strength_of, share) for share in _SHARES])
    return Ageing(
        _ShareLost(member.corrosion, per_mm),
        member.corrosion.cov,
        tuple(_SHARES),
        tuple(remaining.tolist()),
        per_mm * member.unmeasured_rust,
        measuring_scatter(member, strength_of) if member.unmeasured_rust else 0.0,
    )
