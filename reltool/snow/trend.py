"""Whether the winter maxima drift with the years: the Mann-Kendall test, and Sen's slope."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from reltool.arrays import floats
from reltool.snow.winters import Maxima

_FIRST_YEAR = 1000  # winters under this are only numbered, and may be in any order
_MOST_WINTERS = 2000  # every pair of winters is compared


@dataclass(frozen=True)
class Trend:
    first_winter: int
    last_winter: int
    per_decade: float  # as a share of the record's mean
    p_value: float  # two-sided

    @property
    def is_significant(self) -> bool:
        return self.p_value < 0.05


def trend_of(maxima: Maxima) -> Trend | None:
    """None where the winters have no years."""
    years, values = floats([winter.year for winter in maxima.winters if winter.used]), maxima.sample
    count = len(years)
    if not 3 <= count <= _MOST_WINTERS or years.min() < _FIRST_YEAR or not np.ptp(values):
        return None
    first, second = np.triu_indices(count, 1)
    slopes = (values[second] - values[first]) / (years[second] - years[first])
    ties = np.unique(values, return_counts=True)[1]
    variance = (count * (count - 1) * (2 * count + 5) - (ties * (ties - 1) * (2 * ties + 5)).sum()) / 18
    score = max(abs(np.sign(slopes).sum()) - 1, 0) / math.sqrt(variance)
    per_decade = 10 * float(np.median(slopes) / values.mean())
    return Trend(int(years.min()), int(years.max()), per_decade, 2 * float(special.ndtr(-score)))
