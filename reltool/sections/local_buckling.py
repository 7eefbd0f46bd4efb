"""The plates of a section in uniform compression, and what thin ones lose (EN 1993-1-1 and 1-5)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from reltool.arrays import Floats, Numbers, floats
from reltool.sections.shapes import Section

PlateKind = Literal["internal", "outstand", "angle", "tube"]


@dataclass(frozen=True)
class Plate:
    kind: PlateKind
    width: float
    thickness: float
    count: int

    @property
    def ratio(self) -> float:
        return self.width / self.thickness


def plates(section: Section) -> list[Plate]:
    """Flat widths as EN 1993-1-1, table 5.2, measures them. A general section has none that are known."""
    h, b, t = section.depth, section.width, section.thickness
    match section.shape:
        case "angle" | "double-angle":
            return [Plate("angle", b, t, 2 if section.shape == "angle" else 4)]
        case "i":
            return [
                Plate("internal", h - 2 * t - 2 * section.radius, section.web, 1),
                Plate("outstand", (b - section.web) / 2 - section.radius, t, 4),
            ]
        case "box":
            return [Plate("internal", h - 3 * t, t, 2), Plate("internal", b - 3 * t, t, 2)]
        case "tube":
            return [Plate("tube", h, t, 1)]
    return []


def effective_share(ratio: float, epsilon: Numbers, divisor: float, start: float, offset: float) -> Floats:
    """ρ = (λp − offset)/λp² beyond λp = `start`, with λp = (b/t)/(divisor·ε) (EN 1993-1-5, 4.4)."""
    slenderness = ratio / (divisor * floats(epsilon))
    return np.where(slenderness > start, np.minimum(1.0, (slenderness - offset) / slenderness**2), 1.0)
