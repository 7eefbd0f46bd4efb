"""What rust and crookedness leave of a member. Lengths in mm."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from reltool.arrays import Floats, floats
from reltool.sections import shapes
from reltool.sections.shapes import Section


def exposed_faces(section: Section) -> int:
    """A hollow section is taken to be sealed."""
    return 1 if section.shape in ("box", "tube") else 2


def thinnest(section: Section) -> float:
    return min(section.thickness, section.web or section.thickness)


def thinned(section: Section, loss: float) -> Section:
    """The section with every plate `loss` thinner, which must be less than its thinnest."""
    s, t = section, section.thickness - loss
    match s.shape:
        case "angle" | "double-angle":
            left = shapes.angle(s.name, s.depth - loss, t, s.radius, min(s.tip_radius, t))
            left = shapes.paired(left, s.gap + loss) if s.shape == "double-angle" else left
        case "i":
            left = shapes.i_section(s.name, s.depth - loss, s.width - loss, s.web - loss, t, s.radius)
        case "box":
            left = shapes.box(
                s.name,
                s.depth - 2 * loss,
                s.width - 2 * loss,
                t,
                max(s.radius - loss, s.tip_radius),
                s.tip_radius,
            )
        case "tube":
            left = shapes.tube(s.name, s.depth - 2 * loss, t)
        case _:
            left = replace(reduced(s, t / s.thickness), thickness=t)
    return replace(left, name=s.name, forming=s.forming)


@lru_cache(maxsize=4096)
def without_share(section: Section, share: float) -> Section:
    """The section with every plate thinner by `share` of its thinnest, which need not be known."""
    if section.shape == "general":
        return replace(reduced(section, 1 - share), thickness=section.thickness * (1 - share))
    return thinned(section, share * thinnest(section))


def reduced(section: Section, share: float) -> Section:
    """A section known only by its properties, with `share` of each left."""
    flexure = section.stated_flexure
    if flexure:
        flexure = shapes.Flexure(
            share * flexure.elastic_modulus,
            share * flexure.shear_area,
            share**3 * flexure.torsion,
            share * flexure.warping,
        )
    return replace(
        section,
        stated_flexure=flexure,
        area=share * section.area,
        inertia_y=share * section.inertia_y,
        inertia_z=share * section.inertia_z,
        inertia_v=section.inertia_v and share * section.inertia_v,
    )


def loss_for(section: Section, share: float) -> float:
    """The loss of thickness that takes `share` of the area."""
    low, high = 0.0, thinnest(section)
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (
            (middle, high) if thinned(section, middle).area > (1 - share) * section.area else (low, middle)
        )
    return low


def extreme_fibre(section: Section, axis: str) -> float:
    """From the centroid, for bending about an axis."""
    if section.shape == "double-angle" and axis == "z":
        return section.width + section.gap / 2
    if section.shape in ("angle", "double-angle"):
        return math.sqrt(2) * section.centroid if axis == "v" else section.depth - section.centroid
    return (section.depth if axis == "y" else section.width) / 2


def bowed_parameter(reduction: Floats, slenderness: Floats, imperfection: float) -> Floats:
    """Perry's Φ with a further imperfection e·c/i², added to the one that the code's χ implies."""
    implied = np.maximum((1 - reduction) * (1 - reduction * slenderness**2) / reduction, 0)
    return floats((1 + implied + imperfection + slenderness**2) / 2)


def corrosion_loss(years: Floats, exponent: float, linear_after: float) -> Floats:
    """Over the first year's loss: a power of time, and then its tangent (ISO 9224)."""
    early = np.clip(years, 0, linear_after)
    return floats(
        early**exponent + exponent * linear_after ** (exponent - 1) * np.maximum(years - linear_after, 0)
    )
