"""The lengths of a flange that may lie between two of its lateral restraints.

Restraints at stated positions give one bay between each two. With a spacing alone they may fall anywhere, so
a bay of that length is slid along the run, and the worst placing counts.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from reltool.arrays import Floats, floats
from reltool.structure.members import Restraints

CANTILEVER = 2.5  # its buckling length over its own, with a load on the top flange and a tip that is free
_PLACINGS = 3  # from each side, along the length of one bay
_MOST_PLACINGS = 120


class Flange(NamedTuple):
    """Along one run."""

    starts: tuple[float, ...]  # of each member, and last the run's length
    restraints: tuple[Restraints | None, ...]  # of each member, with positions measured along the run
    tip: int | None  # the free end of a cantilever
    reach: float  # where the restraints are stated to lie beyond the run's ends, their distance


class _Stretch(NamedTuple):
    start: float
    end: float
    spacing: float


def _stretches(flange: Flange) -> Iterator[_Stretch]:
    """Neighbours of one spacing as one; and neighbours of any spacing, with the largest."""
    spacings = [stated if isinstance(stated, float) else None for stated in flange.restraints]
    pieces = list(zip(pairwise(flange.starts), spacings, strict=True))
    for key in (lambda piece: piece[1], lambda piece: piece[1] is None):
        for _, alike in groupby(pieces, key):
            bounds, found = zip(*alike, strict=True)
            if found[0] is not None:
                yield _Stretch(bounds[0][0], bounds[-1][1], max(found))


def _furthest(starts: Floats, end: float, stretches: list[_Stretch]) -> Floats:
    """How far a bay can reach from each start before it must have met a restraint."""
    ends = np.full(len(starts), end)
    for stretch in stretches:
        begin = np.maximum(starts, stretch.start)
        ends = np.where(
            stretch.end - begin > stretch.spacing, np.minimum(ends, begin + stretch.spacing), ends
        )
    return ends


def _slid(start: float, end: float, stretches: list[_Stretch]) -> Floats:
    """Bay by end, between two known restraints."""
    closest = min((stretch.spacing for stretch in stretches if stretch.spacing), default=np.inf)
    count = min(int(np.ceil(_PLACINGS * max((end - start) / closest, 1) - 1e-6)), _MOST_PLACINGS)
    edges = [edge for stretch in stretches for edge in stretch[:2] if start < edge < end]
    places = np.append(np.linspace(start, end, count + 1 if closest < np.inf else 2), edges)
    mirrored = [_Stretch(-stretch.end, -stretch.start, stretch.spacing) for stretch in stretches]
    forward = np.column_stack([places, _furthest(places, end, stretches)])
    backward = np.column_stack([-_furthest(-places, -start, mirrored), places])
    return np.vstack([forward, backward])


@lru_cache(maxsize=1024)
def bays_of(flange: Flange) -> Floats:
    """Bay by its start, its end and the length over which it buckles, in m."""
    length = flange.starts[-1]
    stated = [
        place for restraints in flange.restraints if isinstance(restraints, tuple) for place in restraints
    ]
    stretches, bays = list(dict.fromkeys(_stretches(flange))), []
    for start, end in pairwise(sorted({0.0, length, *stated})):
        within = [stretch for stretch in stretches if stretch.start < end and stretch.end > start]
        bays.append(_slid(start, end, within) if within else floats([[start, end]]))
    found = np.unique(np.vstack(bays).round(7), axis=0)
    starts, ends = found[found[:, 1] - found[:, 0] > 1e-3].T

    lengths = ends - starts
    is_whole = lengths > length - 1e-6
    if flange.tip is not None and not any(abs(place - flange.starts[flange.tip]) < 1e-3 for place in stated):
        at_tip = starts < 1e-6 if flange.tip == 0 else ends > length - 1e-6
        lengths = np.where(at_tip, CANTILEVER * lengths, lengths)
    if not stated:
        lengths = np.where(is_whole, np.maximum(lengths, flange.reach), lengths)
    return np.column_stack([starts, ends, lengths])
