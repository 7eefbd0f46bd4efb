"""The properties of a section in bending and torsion, in mm."""

import math
from dataclasses import replace
from functools import lru_cache

from reltool.sections.damage import extreme_fibre
from reltool.sections.shapes import Flexure, Section, i_section


@lru_cache(maxsize=4096)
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


def torsion_constant(section: Section) -> float:
    """For the analysis. A section that does not tell it is taken to be all but free to twist."""
    if known := flexure(section):
        return known.torsion
    return section.area * max(section.thickness, 1.0) ** 2 / 3


def at_depth(section: Section, share: float) -> Section:
    """An I section with its web cut to give `share` of its depth."""
    s = section
    cut = i_section(s.name, share * s.depth, s.width, s.web, s.thickness, s.radius)
    return replace(cut, forming=s.forming)
