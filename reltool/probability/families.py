"""The distribution families by name, and the ways to fix their parameters."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from scipy import special

from reltool.arrays import Floats, Numbers, floats
from reltool.probability.distributions import (
    GEV,
    Distribution,
    Exponential,
    Frechet,
    Gamma,
    Gumbel,
    Lognormal,
    Normal,
    Uniform,
    Weibull,
)

FAMILIES: dict[str, Any] = {
    "normal": Normal,
    "lognormal": Lognormal,
    "gumbel": Gumbel,
    "frechet": Frechet,
    "weibull": Weibull,
    "gamma": Gamma,
    "gev": GEV,
    "uniform": Uniform,
    "exponential": Exponential,
}


def parameter_names(family: str) -> tuple[str, ...]:
    return tuple(field.name for field in fields(FAMILIES[family]))


def from_moments(family: str, mean: float, std: float, shape: float = 0.0) -> Distribution:
    """The member of a family with this mean and standard deviation. Only the GEV takes `shape`."""
    if family == "normal":
        return Normal(mean, std)
    if family in ("gumbel", "gev"):
        return _extreme_value(family, mean, std, shape if family == "gev" else 0.0)
    if family == "uniform":
        return Uniform(mean - math.sqrt(3) * std, mean + math.sqrt(3) * std)
    if mean <= 0:
        raise ValueError(f"a {family} variable is positive; give a mean above zero, or another family")
    if family == "exponential":
        if not math.isclose(std, mean):
            raise ValueError("an exponential variable's deviation equals its mean; give the mean alone")
        return Exponential(mean)
    cov = std / mean
    spread = math.log1p(cov**2)
    if family == "lognormal":
        return Lognormal(math.log(mean) - spread / 2, math.sqrt(spread))
    if family == "gamma":
        return Gamma(scale=mean * cov**2, shape=cov**-2)
    # Both are scale·E^power with E exponential: Weibull for a positive power, Fréchet for a negative.
    low, high = (1e-5, 20.0) if family == "weibull" else (-0.499999, -1e-5)
    power = root(lambda p: math.lgamma(1 + 2 * p) - 2 * math.lgamma(1 + p) - spread, low, high)
    distribution: Distribution = FAMILIES[family](mean / math.gamma(1 + power), 1 / abs(power))
    return distribution


def _extreme_value(family: str, mean: float, std: float, shape: float) -> Distribution:
    if shape >= 0.5:
        raise ValueError("a gev with shape 0.5 or more has no standard deviation; give location and scale")
    if abs(shape) < 1e-5:
        unit_mean, unit_std = float(np.euler_gamma), math.pi / math.sqrt(6)
    else:
        first, second = math.gamma(1 - shape), math.gamma(1 - 2 * shape)
        unit_mean = (first - 1) / shape
        unit_std = math.sqrt(second - first**2) / abs(shape)
    scale = std / unit_std
    location = mean - scale * unit_mean
    return Gumbel(location, scale) if family == "gumbel" else GEV(location, scale, shape)


def root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-14) -> float:
    from scipy.optimize import brentq  # slow to import, and most runs never get here

    if function(low) * function(high) > 0:
        raise ValueError("no distribution of this family has such a scatter; check it, or take another")
    return float(brentq(function, low, high, xtol=tolerance))


@dataclass(frozen=True)
class Paper:
    """Probability paper: axes X(value) and Y(probability) on which a family is the line Y = aX + b."""

    logarithmic: bool
    ordinate: Callable[[Floats], Floats]
    from_line: Callable[[float, float], Distribution]

    def abscissa(self, values: Numbers) -> Floats:
        return np.log(floats(values)) if self.logarithmic else floats(values)


# Yakov's four, with his signs, and the normal.
PAPERS = {
    "gumbel": Paper(False, lambda p: np.log(-np.log(p)), lambda a, b: Gumbel(-b / a, -1 / a)),
    "frechet": Paper(True, lambda p: np.log(-np.log(p)), lambda a, b: Frechet(math.exp(-b / a), -a)),
    "weibull": Paper(True, lambda p: np.log(-np.log1p(-p)), lambda a, b: Weibull(math.exp(-b / a), a)),
    "lognormal": Paper(True, special.ndtri, lambda a, b: Lognormal(-b / a, 1 / a)),
    "normal": Paper(False, special.ndtri, lambda a, b: Normal(-b / a, 1 / a)),
}


def from_level_and_cov(
    family: str, years: float, level: float, cov: float, shape: float = 0.0
) -> Distribution:
    """The member of a family that has this CoV, and exceeds `level` once in so many years."""
    if years <= 1 or level <= 0 or cov <= 0:
        raise ValueError("give a return period over 1 year, and a level and a `cov` above zero")
    of_unit_mean = float(from_moments(family, 1.0, cov, shape).return_level(years))
    if of_unit_mean <= 0:
        raise ValueError("at this scatter, so common a level is not above zero; give a rarer one")
    mean = level / of_unit_mean
    return from_moments(family, mean, cov * mean, shape)


def from_return_levels(family: str, levels: dict[float, float]) -> Distribution:
    """The member of a family that passes through two points {return period: value}."""
    if len(levels) == 1:
        raise ValueError("one return level does not fix a distribution; add `cov`, or a second level")
    if family not in PAPERS:
        raise ValueError(f"two return levels do not fix a {family} distribution; give its parameters")
    years, values = floats(sorted(levels.items())).reshape(-1, 2).T
    if len(years) != 2 or years[0] <= 1 or not 0 < values[0] < values[1]:
        raise ValueError("give two return periods over 1 year, the longer with the larger positive value")
    paper = PAPERS[family]
    x, y = paper.abscissa(values), paper.ordinate(1 - 1 / years)
    slope = float((y[1] - y[0]) / (x[1] - x[0]))
    return paper.from_line(slope, float(y[0] - slope * x[0]))
