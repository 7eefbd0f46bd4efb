"""The greatest added load that leaves every member a margin.

A margin is nearly straight in the load, so each member's is followed by secants of its own, and three or four
trials find the first that reaches zero.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from reltool.arrays import Bools, Floats
from reltool.errors import NoResultError

Margins = Callable[[float], Floats]  # by member, under so many kN/m2 more; negative where one is short

MOST = 20.0  # kN/m2, beyond which no limit is sought
_PRECISION = 5e-4  # kN/m2
_SMALL_MARGIN = 2e-3
_FIRST_STEP = 0.1
_SECANTS, _TRIALS = 6, 40  # after so many secants, every second trial halves the bracket


class Found(NamedTuple):
    load: float | None  # None if no load gives every member a margin; infinite if none takes it away
    governing: int | None
    least: float = 0.0  # that must be added first, for members that weight relieves
    left_short: tuple[int, ...] = ()  # at that load
    is_extrapolated: bool = False  # beyond the weight that there is to take off


def greatest_load(margins: Margins, weight: float) -> Found:
    """`margins` must remember its answers. `weight` is the most that could come off."""
    today = margins(0.0)
    if not (short := today < 0).any():
        return _upward(margins, 0.0)
    worsening = short & (margins(_FIRST_STEP) < today - 1e-6)
    if worsening.any():
        return _downward(margins, worsening, weight)
    least, is_enough = _until_relieved(margins, short, 0.0, _FIRST_STEP, MOST)
    if is_enough and (margins(least) >= 0).all():
        return _upward(margins, least)._replace(least=least)
    return Found(None, int(today.argmin()), left_short=_where(short))


def _where(chosen: Bools) -> tuple[int, ...]:
    return tuple(np.flatnonzero(chosen).tolist())


def _zeros(margins: Margins, one: float, other: float) -> tuple[Floats, Floats]:
    """Each member's slope between two loads, and the load at which that line gives it no margin."""
    with np.errstate(divide="ignore", invalid="ignore"):
        slopes = (margins(other) - margins(one)) / (other - one)
        slopes = np.where(np.isfinite(slopes), slopes, 0.0)
        return slopes, other - margins(other) / slopes


def _upward(margins: Margins, start: float) -> Found:
    load, governing = _edge(margins, start, start + _FIRST_STEP)
    return Found(load, governing)


def _downward(margins: Margins, worsening: Bools, weight: float) -> Found:
    def of_those(load: float) -> Floats:
        return np.where(worsening, margins(load), np.inf)

    relieved, is_enough = _until_relieved(of_those, worsening, _FIRST_STEP, 0.0, -weight)
    if not is_enough:
        slopes, zeros = _zeros(of_those, 0.0 if relieved else _FIRST_STEP, relieved)
        zeros = np.where(slopes < 0, zeros, np.inf)
        if not zeros.min() < relieved:
            return Found(None, int(of_those(0.0).argmin()), left_short=_where(of_those(relieved) < 0))
        return Found(float(zeros.min()), int(zeros.argmin()), is_extrapolated=zeros.min() < -weight)
    load, governing = _edge(of_those, relieved, 0.0)
    return Found(load, governing, left_short=_where(margins(load) < 0))


def _until_relieved(
    margins: Margins, short: Bools, one: float, other: float, end: float
) -> tuple[float, bool]:
    """Walk from `one` past `other` towards `end`, to where these members have a margin, if they get one."""
    way = np.sign(other - one)
    for trial in range(_TRIALS):
        if not (still := short & (margins(other) < 0)).any():
            if way > 0:  # the least load is wanted, and the last step may have gone well past it
                other = -_edge(lambda load: np.where(short, margins(-load), np.inf), -other, -one)[0]
            return other, True
        slopes, zeros = _zeros(margins, one, other)
        if other == end or (way > 0 and (slopes[still] <= 0).any()):
            break
        reach = np.where(way * slopes > 0, way * (zeros - other), abs(end - other))[still].max()
        step = min(float(reach) + _PRECISION / 2 * 2**trial, abs(end - other))
        one, other = other, end if step == abs(end - other) else float(other + way * step)
    return other, False


def _edge(margins: Margins, good: float, trial: float) -> tuple[float, int | None]:
    """The greatest load above `good` at which all have a margin, and the member that then has none."""
    bad, last = np.inf, good
    for count in range(_TRIALS):
        if (margins(trial) >= 0).all():
            good = trial
        else:
            bad = trial
        slopes, zeros = _zeros(margins, last, trial)
        zeros = np.where(slopes < 0, zeros, np.inf)
        first = int(zeros.round(9).argmin())
        if bad - good < _PRECISION:
            return good, int(margins(bad).round(9).argmin())
        if abs(zeros[first] - good) < _PRECISION and margins(good)[first] < _SMALL_MARGIN:
            return good, first
        if good >= MOST:
            return np.inf, None
        last, trial = trial, float(zeros[first]) - _PRECISION / 2
        if bad == np.inf:
            trial = min(max(trial, good + _PRECISION), 4 * abs(good) + 1, MOST)
        elif not good < trial < bad or (count >= _SECANTS and count % 2):
            trial = (good + bad) / 2
    raise NoResultError("the search for the spare load did not settle; try loads one by one with --add")
