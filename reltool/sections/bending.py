"""Members in bending (EN 1993-1-1), in N, mm and MPa."""

import math
from typing import NamedTuple

import numpy as np

from reltool.arrays import Bools, Floats, Numbers, floats
from reltool.sections.shapes import Flexure


def critical_moment(
    length: Numbers,
    inertia_z: float,
    properties: Flexure,
    modulus: float,
    shear_modulus: float,
    c1: Numbers,
    drop: Numbers = 0.0,
) -> Floats:
    """Mcr between fork supports. `drop` is C2·zg, for a load above the shear centre."""
    euler = math.pi**2 * modulus * inertia_z / length**2
    twisting = properties.warping / inertia_z + shear_modulus * properties.torsion / euler
    return floats(c1 * euler * (np.sqrt(twisting + drop**2) - drop))


def moment_gradient(
    own: Numbers, largest: Numbers, quarter: Numbers, middle: Numbers, third: Numbers
) -> Floats:
    """C1 from the moments at the quarter points (Wong and Driver), from 1 to 2.5.

    It gives the critical value of the moment `own`, which need not be the largest one.
    """
    mean = np.sqrt(largest**2 + 4 * quarter**2 + 7 * middle**2 + 4 * third**2) / 4
    return floats(np.clip(own / np.maximum(mean, 1e-12), 1.0, 2.5))


def height_factor(simple: float, c1: Numbers, bulge: Numbers) -> Floats:
    """C2 from that of a simple span under an even load, whose C1 is 1.13.

    `bulge` is the moment of the load between the restraints, as on a simple span, over the largest moment.
    The load's work as the section twists is proportional to it. A load that acts upwards is given no credit.
    """
    return floats(simple * c1 / 1.13 * np.maximum(bulge, 0.0))


class Lateral(NamedTuple):
    phi: Floats
    plain: Floats
    correction: Floats
    reduction: Floats


def lateral_reduction(
    slenderness: Floats, imperfection: float, plateau: float, weight: float, c1: Numbers
) -> Lateral:
    """χLT for rolled sections, with the correction f for the moment's distribution (6.3.2.3)."""
    square = slenderness**2
    phi = 0.5 * (1 + imperfection * (slenderness - plateau) + weight * square)
    cap = np.minimum(1, 1 / square)
    plain = np.minimum(cap, 1 / (phi + np.sqrt(phi**2 - weight * square)))
    correction = np.minimum(1, 1 - 0.5 * (1 - 1 / np.sqrt(c1)) * (1 - 2 * (slenderness - 0.8) ** 2))
    return Lateral(phi, plain, correction, np.minimum(cap, plain / correction))


def equivalent_moment_factor(first: Floats, middle: Floats, last: Floats) -> Floats:
    """Cm from the moments at the ends and at midspan (table B.3, for a distributed load)."""
    first_is_larger = np.abs(first) >= np.abs(last)
    end, other = np.where(first_is_larger, first, last), np.where(first_is_larger, last, first)
    with np.errstate(divide="ignore", invalid="ignore"):
        psi, in_span, at_end = np.nan_to_num(other / end), np.nan_to_num(middle / end), end / middle
    reversed_ends = np.minimum(psi, 0)
    by_end = np.where(in_span >= 0, 0.2 + 0.8 * in_span, 0.1 * (1 - reversed_ends) - 0.8 * in_span)
    by_span = 0.95 + 0.05 * at_end * np.where(at_end >= 0, 1, 1 + 2 * reversed_ends)
    return floats(np.where(np.abs(end) >= np.abs(middle), np.maximum(by_end, 0.4), by_span))


def direct_factor(cm: Numbers, slenderness: Numbers, used: Numbers, *, plastic: bool | Bools) -> Floats:
    """kyy of annex B, which is also kzz of a hollow section."""
    growth = np.where(plastic, np.minimum(slenderness - 0.2, 0.8), 0.6 * np.minimum(slenderness, 1))
    return floats(cm * (1 + used * growth))


def rigid_cross_factor(direct: Floats, *, plastic: bool | Bools) -> Floats:
    """kzy of annex B for a member that does not twist."""
    return floats(np.where(plastic, 0.6, 0.8) * direct)


def twisting_cross_factor(
    cm: Numbers, slenderness: Numbers, used: Numbers, *, plastic: bool | Bools
) -> Floats:
    """kzy of annex B for a member that can twist; `slenderness` and `used` are about z."""
    factor = 1 - np.where(plastic, 0.1, 0.05) * np.minimum(slenderness, 1) * np.minimum(used, 1) / (cm - 0.25)
    return floats(
        np.where(plastic & (floats(slenderness) < 0.4), np.minimum(factor, 0.6 + slenderness), factor)
    )
