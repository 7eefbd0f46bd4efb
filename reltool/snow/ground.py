"""The distribution of a year's ground snow: snowless winters, and depth turned into load."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reltool.arrays import Floats, Numbers, floats
from reltool.probability.distributions import Distribution, in_the_tails

_LOG_DEPTHS = np.linspace(-14, 14, 14_001)  # a micrometre to a thousand kilometres


@dataclass(frozen=True)
class WithSnowless(Distribution):
    """A mass at zero, and `snowy` for the other winters."""

    snowy: Distribution
    snowless: float

    @in_the_tails
    def logcdf(self, x: Numbers) -> Floats:
        return np.where(floats(x) < 0, -np.inf, np.log1p(-(1 - self.snowless) * self.snowy.sf(x)))

    def from_logcdf(self, log_p: Numbers) -> Floats:
        exceeded = -np.expm1(log_p) / (1 - self.snowless)
        value = self.snowy.from_logcdf(np.log1p(-np.minimum(exceeded, 1 - 1e-15)))
        return np.where(exceeded < 1, np.maximum(value, 0.0), 0.0)


def with_snowless(snowy: Distribution, snowless: float) -> Distribution:
    return WithSnowless(snowy, snowless) if snowless else snowy


class DepthToLoad:
    """A load that rises with depth, and its inverse. Tabulated in logarithms, where it is nearly straight."""

    def __init__(self, density: Callable[[Floats], Floats]) -> None:
        self.density = density

    @cached_property
    def log_loads(self) -> Floats:
        return _LOG_DEPTHS + np.log(self.density(np.exp(_LOG_DEPTHS)))

    @property
    def rises(self) -> bool:
        return bool((np.diff(self.log_loads) > 0).all())

    def load(self, depth: Floats) -> Floats:
        return np.maximum(depth, 0) * self.density(np.maximum(depth, 1e-9))

    @in_the_tails
    def depth(self, load: Numbers) -> Floats:
        return floats(
            np.exp(np.interp(np.log(np.maximum(load, 0.0)), self.log_loads, _LOG_DEPTHS, -np.inf, np.inf))
        )


@dataclass(frozen=True)
class LoadOfDepth(Distribution):
    depth: Distribution
    conversion: DepthToLoad

    def logcdf(self, x: Numbers) -> Floats:
        return np.where(floats(x) < 0, -np.inf, self.depth.logcdf(self.conversion.depth(x)))

    def from_logcdf(self, log_p: Numbers) -> Floats:
        return self.conversion.load(self.depth.from_logcdf(log_p))
