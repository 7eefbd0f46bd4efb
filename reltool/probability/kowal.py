"""Kowal's algebra of light roofs.

All three variables are normal, and loads are shares of the mean resistance.
"""

import math
from dataclasses import dataclass, replace
from typing import Self

from scipy import special


@dataclass(frozen=True)
class Roof:
    dead: float
    snow: float
    resistance_cov: float
    dead_cov: float
    snow_cov: float

    @property
    def margin(self) -> float:
        return 1 - self.dead - self.snow

    @property
    def deviation(self) -> float:
        return math.hypot(self.resistance_cov, self.dead * self.dead_cov, self.snow * self.snow_cov)

    @property
    def beta(self) -> float:
        return self.margin / self.deviation

    @property
    def pf(self) -> float:
        return float(special.ndtr(-self.beta))

    def resistance_quantile(self, t: float) -> float:
        return 1 - t * self.resistance_cov

    def reserve(self, t: float) -> float:
        """What is left for the snow."""
        return 1 - self.dead - t * math.hypot(self.resistance_cov, self.dead * self.dead_cov)

    def margin_quantile(self, t: float) -> float:
        return self.margin - t * self.deviation

    def reaching(self, beta: float) -> Self | None:
        """This roof with its loads scaled to the index `beta`; None if no load is small enough."""
        total = self.dead + self.snow
        spread = math.hypot(self.dead * self.dead_cov, self.snow * self.snow_cov)
        if (room := 1 - (beta * self.resistance_cov) ** 2) <= 0 or beta < 0:
            return None
        scale = room / (total + beta * math.sqrt((total * self.resistance_cov) ** 2 + spread**2 * room))
        return replace(self, dead=scale * self.dead, snow=scale * self.snow)

    def at_ratio(self, ratio: float) -> Self:
        """The same margin, with another ratio of snow to dead load."""
        dead = (self.dead + self.snow) / (1 + ratio)
        return replace(self, dead=dead, snow=ratio * dead)
