"""Members in bending (EN 1993-1-1), in N, mm and MPa."""

import math
from typing import NamedTuple

import numpy as np

from reltool.arrays import Floats, Numbers, floats
from reltool.sections.damage import extreme_fibre
from reltool.sections.shapes import Flexure, Section


def flexure(s: Section) -> Flexure | None:
    """None for a single angle, which does not bend in one plane, and for a section that does not state it."""
    h, b, t, w, r = s.depth, s.width, s.thickness, s.web, s.radius
    if s.shape in ("angle", "general"):
        return s.stated_flexure
    elastic = s.inertia_y / extreme_fibre(s, "y")
    if s.shape == "double-angle":
        return Flexure(elastic, 4 / 3 * h * t, 2 * (2 * b - t) * t**3 / 3, 0.0)
    if s.shape == "tube":
        return Flexure(elastic, 2 * s.area / math.pi, 2 * s.inertia_y, 0.0)
    if s.shape == "box":
        corner = (s.radius + s.tip_radius) / 2
        perimeter = 2 * (b + h - 2 * t) - 2 * corner * (4 - math.pi)
        enclosed = (b - t) * (h - t) - corner**2 * (4 - math.pi)
        return Flexure(
            elastic, s.area * h / (b + h), t**3 * perimeter / 3 + 4 * enclosed**2 * t / perimeter, 0.0
        )
    junction = ((r + w / 2) ** 2 + (r + t) ** 2 - r**2) / (2 * r + t)
    torsion = (
        2 / 3 * (b - 0.63 * t) * t**3
        + (h - 2 * t) * w**3 / 3
        + 2 * w / t * (0.145 + 0.1 * r / t) * junction**4
    )
    return Flexure(
        elastic, s.area - 2 * b * t + (w + 2 * r) * t * (r > 0), torsion, t * b**3 * (h - t) ** 2 / 24
    )


def critical_moment(
    length: float,
    inertia_z: float,
    properties: Flexure,
    modulus: float,
    shear_modulus: float,
    c1: float,
    drop: float = 0.0,
) -> float:
    """Mcr between fork supports. `drop` is C2·zg, for a load above the shear centre."""
    euler = math.pi**2 * modulus * inertia_z / length**2
    return (
        c1
        * euler
        * (
            math.sqrt(properties.warping / inertia_z + shear_modulus * properties.torsion / euler + drop**2)
            - drop
        )
    )


def moment_gradient(largest: float, quarters: Floats) -> float:
    """C1 from the moments at the quarter points (Wong and Driver), at most 2.5."""
    return min(2.5, 4 * largest / math.sqrt(largest**2 + float(floats([4, 7, 4]) @ quarters**2)))


def height_factor(simple: float, c1: float, bulge: float) -> float:
    """C2 from that of a simple span under an even load, whose C1 is 1.13.

    `bulge` is the moment of the load between the restraints, as on a simple span, over the largest moment.
    The load's work as the section twists is proportional to it. A load that acts upwards is given no credit.
    """
    return simple * c1 / 1.13 * max(bulge, 0.0)


class Lateral(NamedTuple):
    phi: Floats
    plain: Floats
    correction: Floats
    reduction: Floats


def lateral_reduction(
    slenderness: Floats, imperfection: float, plateau: float, weight: float, c1: float
) -> Lateral:
    """χLT for rolled sections, with the correction f for the moment's distribution (6.3.2.3)."""
    phi = 0.5 * (1 + imperfection * (slenderness - plateau) + weight * slenderness**2)
    cap = np.minimum(1, slenderness**-2)
    plain = np.minimum(cap, 1 / (phi + np.sqrt(phi**2 - weight * slenderness**2)))
    correction = np.minimum(1, 1 - 0.5 * (1 - c1**-0.5) * (1 - 2 * (slenderness - 0.8) ** 2))
    return Lateral(phi, plain, correction, np.minimum(cap, plain / correction))


def direct_factor(cm: float, slenderness: Numbers, used: Numbers, *, plastic: bool) -> Floats:
    """kyy of annex B, which is also kzz of a hollow section."""
    return floats(
        cm
        * (1 + used * (np.minimum(slenderness - 0.2, 0.8) if plastic else 0.6 * np.minimum(slenderness, 1)))
    )


def cross_factor(
    direct: Floats, cm: float, slenderness: Numbers, used: Numbers, *, plastic: bool, twists: bool
) -> Floats:
    """kzy of annex B; `slenderness` and `used` are about z."""
    if not twists:
        return (0.6 if plastic else 0.8) * direct
    factor = 1 - (0.1 if plastic else 0.05) * np.minimum(slenderness, 1) * np.minimum(used, 1) / (cm - 0.25)
    return np.where(plastic & (floats(slenderness) < 0.4), np.minimum(factor, 0.6 + slenderness), factor)
