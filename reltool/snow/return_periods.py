"""Return periods for a service life, after Bilyk, Volodymyrskyi and Bilyk."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from reltool.probability.families import from_moments


@dataclass(frozen=True)
class Assurance:
    """The chance that a load is not exceeded in `life` years, and what follows from it."""

    over_life: float
    life: float

    @classmethod
    def from_kp(cls, kp: float, life: float) -> Self:
        return cls(kp / (1 + kp), life)

    @property
    def annual(self) -> float:
        return float(self.over_life ** (1 / self.life))

    @property
    def period(self) -> float:
        """Their Tn, which is not the usual 1/(1 − P)."""
        return self.life / (1 - self.over_life)

    @property
    def reserve(self) -> float:
        return self.period - self.life

    @property
    def kp(self) -> float:
        return self.reserve / self.life


@dataclass(frozen=True)
class Cycle:
    """Snowy winters that are claimed to recur every `length` years, one of them in `peak`."""

    length: float
    peak: float | None = None

    def peaks_within(self, start: float | None, life: float) -> bool:
        """With either year unknown, a peak is taken to come."""
        return start is None or self.peak is None or (self.peak - start) % self.length <= life


def design_period(
    life: float, cycle: Cycle | None = None, start: float | None = None, kp: float = 1.0
) -> float:
    """T = Tef·Kp, never under the life. The cycle is a claim, so it may lengthen T and never shortens it."""
    return max(life, life * kp, cycle.length if cycle and cycle.peaks_within(start, life) else 0.0)


def tabulated_factor(table: dict[float, float], period: float) -> float | None:
    """Linearly between a table's periods; None beyond its last."""
    periods = sorted(table)
    return float(np.interp(period, periods, [table[at] for at in periods])) if period <= periods[-1] else None


def gumbel_ratio(period: float, cov: float, characteristic: float) -> float | None:
    """sn/sk for Gumbel annual maxima (EN 1991-1-3, annex D), which is not to be used under 5 years."""
    law = from_moments("gumbel", 1.0, cov)
    return float(law.return_level(period) / law.return_level(characteristic)) if period >= 5 else None
