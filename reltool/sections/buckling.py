"""Reduction factors for flexural buckling. Each family of codes defines slenderness in its own way."""

import math
from collections.abc import Sequence

import numpy as np

from reltool.arrays import Floats, Numbers, floats


def relative_slenderness(slenderness: float, strength: Numbers, modulus: float) -> Floats:
    """λ̄ = √(A·fy/Ncr) from L/i (EN 1993-1-1, 6.3.1.3)."""
    return floats(slenderness / math.pi * np.sqrt(strength / modulus))


def conditional_slenderness(slenderness: float, strength: Numbers, modulus: float) -> Floats:
    """λ̄ = (L/i)·√(Ry/E) of SNiP and DBN: π times the relative slenderness."""
    return math.pi * relative_slenderness(slenderness, strength, modulus)


def perry_parameter(slenderness: Floats, imperfection: float, plateau: float) -> Floats:
    """Φ (EN 1993-1-1, 6.3.1.2)."""
    return floats(0.5 * (1 + imperfection * (slenderness - plateau) + slenderness**2))


def perry_reduction(slenderness: Floats, phi: Floats) -> Floats:
    """χ (EN 1993-1-1, 6.3.1.2)."""
    return floats(np.minimum(1.0, 1 / (phi + np.sqrt(phi**2 - slenderness**2))))


def snip_stocky(slenderness: Floats, ratio: Numbers, c: Sequence[float]) -> Floats:
    """φ by SNiP II-23-81, eq. 8; `ratio` is Ry/E."""
    return 1 - (c[0] - c[1] * ratio) * slenderness**1.5


def snip_medium(slenderness: Floats, ratio: Numbers, c: Sequence[float]) -> Floats:
    """φ by SNiP II-23-81, eq. 9."""
    linear, square = c[2] - c[3] * ratio, c[4] - c[5] * ratio
    return floats(c[0] - c[1] * ratio - linear * slenderness + square * slenderness**2)


def snip_slender(slenderness: Floats, c: Sequence[float]) -> Floats:
    """φ by SNiP II-23-81, eq. 10, held under Euler's load, which the fit crosses far outside its range."""
    return floats(np.minimum(c[0] / np.maximum(c[1] - slenderness, 1e-9), math.pi**2) / slenderness**2)


def dbn_parameter(slenderness: Floats, alpha: float, beta: float, euler: float) -> Floats:
    """δ (DBN V.2.6-198, 8.1.3)."""
    return floats(euler * (1 - alpha + beta * slenderness) + slenderness**2)


def dbn_reduction(slenderness: Floats, delta: Floats, four_euler: float) -> Floats:
    """φ before its cap (DBN V.2.6-198, 8.1.3)."""
    return floats(
        np.minimum(1.0, 0.5 * (delta - np.sqrt(delta**2 - four_euler * slenderness**2)) / slenderness**2)
    )


def pn_reduction(slenderness: Floats, exponent: float) -> Floats:
    """φ (PN-90/B-03200, 4.4.4)."""
    return floats((1 + slenderness ** (2 * exponent)) ** (-1 / exponent))
