"""How a member bends between its ends.

Its deflection from the chord is a sum of five shapes: one for the turn of each end, and three that leave the
ends still. They are the deflections under polynomial moments, so one element is exact to first order at any
taper, and finds Euler's load within 0.1 %.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial import legendre

from reltool.arrays import Floats, floats

SHAPES = 5
_ROOTS, _WEIGHTS = legendre.leggauss(24)
GAUSS_PLACES, GAUSS_WEIGHTS = (_ROOTS + 1) / 2, _WEIGHTS / 2  # along a length of 1


@dataclass(frozen=True, eq=False)
class Shapes:
    """Of a member of length 1 and bending stiffness 1."""

    series: Floats  # of Legendre polynomials, for each shape
    stiffness: Floats  # ∫ EI·w″·w″
    bowing: Floats  # ∫ w′·w′, which is twice what the chord shortens by

    def deflections(self, places: Floats) -> Floats:
        """Place by shape."""
        return floats(legendre.legvander(2 * places - 1, len(self.series) - 1) @ self.series)


@lru_cache(maxsize=256)
def bending_shapes(stiffness: tuple[float, ...] | None = None) -> Shapes:
    """`stiffness` is the relative one at `GAUSS_PLACES`, for a member that is not prismatic."""
    relative = floats(stiffness or np.ones(len(GAUSS_PLACES)))[:, None]
    curvatures = legendre.legvander(_ROOTS, SHAPES - 1) / relative
    degree = len(_ROOTS) - 1 if stiffness else SHAPES - 1
    series = legendre.legint(legendre.legfit(_ROOTS, curvatures, degree), 2, lbnd=-1, scl=0.5)
    series[:2] -= legendre.legval(1, series) / 2
    slopes = legendre.legder(series, scl=2)

    turns = legendre.legval([-1, 1], slopes).T
    mixing = np.linalg.inv(np.vstack([turns, np.eye(SHAPES)[2:]]))
    curvatures, slopes = curvatures @ mixing, legendre.legval(_ROOTS, slopes).T @ mixing
    weights = GAUSS_WEIGHTS[:, None]
    return Shapes(
        series @ mixing, curvatures.T @ (weights * relative * curvatures), slopes.T @ (weights * slopes)
    )
