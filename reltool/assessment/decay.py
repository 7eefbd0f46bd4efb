"""How a member's resistance answers to a loss of thickness: to come, or within the error of a measurement."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from reltool.arrays import Floats
from reltool.assessment.resistance import BarRules, NotAssessableError
from reltool.assessment.worksheet import Worksheet
from reltool.probability.ageing import Ageing
from reltool.resolver.document import Document
from reltool.resolver.inputs import Bar, Corrosion, Member
from reltool.spec.code import Action, CodeSpec
from reltool.steel import damage

_SHARES = np.linspace(0, 1, 13)  # of the thinnest plate


@lru_cache(maxsize=4096)
def _remaining(bar: Bar, action: Action, rules: Document[CodeSpec], share: float) -> float:
    """The share of its resistance that a bar keeps when it loses a share of its thinnest plate."""
    if share >= 1 or not bar.section.thickness:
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
        after, now = (
            BarRules(one, rules, Worksheet(), np.array(bar.steel.fy)).resistance(action).value
            for one in (worn, bar)
        )
    except NotAssessableError:  # a wall too thin for any rule
        return 0.0
    return float(after / now)


def measuring_scatter(member: Member, action: Action, rules: Document[CodeSpec] | None) -> float:
    """The deviation of ln R that the measuring error brings. It is taken three errors down, where failures
    lie."""
    if not member.measuring_error:
        return 0.0
    share = min(3 * member.measuring_error, 0.9)
    left = _remaining(member.bar, action, rules, share) if member.bar and rules else 1 - share
    return -math.log(left or 1 - share) * member.measuring_error / share


@dataclass(frozen=True)
class _ShareLost:
    corrosion: Corrosion
    per_mm: float

    def __call__(self, years: Floats) -> Floats:
        return self.per_mm * self.corrosion.face_loss(years)


def ageing(
    member: Member, action: Action, rules: Document[CodeSpec] | None, *, of_joint: bool = False
) -> Ageing | None:
    """A joint, like a stated resistance, is taken to weaken in step with the member's plates."""
    if member.corrosion is None:
        return None
    bar, remaining = member.bar, 1 - _SHARES
    per_mm = (
        damage.exposed_faces(bar.section) / damage.thinnest(bar.section)
        if bar
        else 2 / (member.thickness or math.nan)
    )
    if bar and rules and not of_joint:
        remaining = np.minimum.accumulate(
            [_remaining(bar, action, rules, share) for share in _SHARES.tolist()]
        )
    return Ageing(
        _ShareLost(member.corrosion, per_mm),
        member.corrosion.cov,
        tuple(_SHARES.tolist()),
        tuple(remaining.tolist()),
    )
