"""A normal variable after measurements."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from reltool.arrays import Floats, Numbers, floats
from reltool.probability.distributions import ByScore, in_the_tails


@dataclass(frozen=True)
class Predictive(ByScore):
    """Student's t about `centre`, of the variable itself or of its logarithm.

    Infinite `freedom` makes it normal.
    """

    centre: float
    scale: float
    freedom: float
    logarithmic: bool

    @in_the_tails
    def score(self, x: Numbers) -> Floats:
        t = ((np.log(np.maximum(x, 0.0)) if self.logarithmic else floats(x)) - self.centre) / self.scale
        return floats(-np.sign(t) * special.ndtri(special.stdtr(self.freedom, -np.abs(t))))

    def from_score(self, u: Numbers) -> Floats:
        t = -np.sign(u) * special.stdtrit(self.freedom, special.ndtr(-np.abs(u)))
        # With few tests the tails run to any size, and no steel is twenty scales stronger than its tests.
        value = self.centre + self.scale * np.clip(t, -1e3, 20)
        return floats(np.exp(value) if self.logarithmic else value)


def after_tests(
    values: Sequence[float],
    mean: float,
    std: float,
    weight: float,
    *,
    least_std: float,
    scatter_known: bool,
    logarithmic: bool,
) -> Predictive:
    """The next value, from a normal-gamma prior that is worth `weight` tests (EN 1990, annex D, at weight 0).

    `mean` and `std` are of the logarithm if that is what is normal.
    """
    sample = np.log(values) if logarithmic else floats(values)
    count, total = len(sample), weight + len(sample)
    centre = float(weight * mean + sample.sum()) / total
    freedom = math.inf if scatter_known else total - 1 + (weight > 0)
    if not scatter_known:
        squares = (
            weight * std**2 + count * sample.var() + weight * count / total * (sample.mean() - mean) ** 2
        )
        std = max(math.sqrt(squares / freedom), 0 if weight else least_std)
    return Predictive(centre, std * math.sqrt(1 + 1 / total), freedom, logarithmic)


def after_weighing(values: Sequence[float], mean: float, std: float, error: float) -> tuple[float, float]:
    """Mean and deviation of a quantity, from a normal prior and readings that scatter by `error`."""
    precision = std**-2 + len(values) * error**-2
    return (mean * std**-2 + sum(values) * error**-2) / precision, precision**-0.5
