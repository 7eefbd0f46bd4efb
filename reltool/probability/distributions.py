"""Probability distributions, accurate far into both tails.

Each is defined by the logarithm of its CDF and the inverse of that. ln F keeps full precision where F is
within 1e-16 of one, which is where roofs fail, and the maximum of n years is a multiplication by n.
A *score* is the standard normal value with the same CDF.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from reltool.arrays import Floats, Numbers, floats

# Logarithms of zero and overflowing exponentials are the right limits in the tails.
in_the_tails = np.errstate(divide="ignore", over="ignore", invalid="ignore")

_MOMENT_SCORES = np.linspace(-12, 12, 961)
_MOMENT_WEIGHTS = np.exp(-(_MOMENT_SCORES**2) / 2) / np.exp(-(_MOMENT_SCORES**2) / 2).sum()


@in_the_tails
def log_complement(log_p: Numbers) -> Floats:
    """ln(1 − p) from ln p."""
    return np.where(log_p < -math.log(2), np.log1p(-np.exp(log_p)), np.log(-np.expm1(log_p)))


class Alternative(NamedTuple):
    """One distribution that may be the true one."""

    weight: float
    law: "Distribution"


class Distribution(ABC):
    @abstractmethod
    def logcdf(self, x: Numbers) -> Floats: ...

    @abstractmethod
    def from_logcdf(self, log_p: Numbers) -> Floats: ...

    def cdf(self, x: Numbers) -> Floats:
        return np.exp(self.logcdf(x))

    def sf(self, x: Numbers) -> Floats:
        return -np.expm1(self.logcdf(x))

    def score(self, x: Numbers) -> Floats:
        return floats(special.ndtri_exp(self.logcdf(x)))

    def from_score(self, u: Numbers) -> Floats:
        return self.from_logcdf(special.log_ndtr(u))

    def return_level(self, years: Numbers) -> Floats:
        """The value that an annual maximum exceeds with probability 1/years."""
        return self.from_logcdf(np.log1p(-1 / floats(years)))

    def over(self, years: float) -> "Distribution":
        """The largest value in so many years, if this is the distribution of one year's."""
        return Maximum(self, years)

    def logcdfs_over(self, x: Floats, periods: Sequence[float]) -> Iterator[Floats]:
        """`over(years).logcdf(x)` for each period, with the work that they share done once."""
        annual = self.logcdf(x)
        return (years * annual for years in periods)

    @property
    def alternatives(self) -> Sequence[Alternative]:
        """Under each of these the years are independent. There is one, unless the law is uncertain."""
        return [Alternative(1.0, self)]

    def logcdfs_by_alternative(self, x: Floats) -> list[tuple[float, Floats]]:
        """The weight and the `logcdf(x)` of each, with the work that they share done once."""
        return [(1.0, self.logcdf(x))]

    @cached_property
    def moments(self) -> tuple[float, float]:
        """Mean and standard deviation, by quadrature unless the family has a closed form."""
        values = self.from_score(_MOMENT_SCORES)
        mean = float(values @ _MOMENT_WEIGHTS)
        return mean, math.sqrt((values - mean) ** 2 @ _MOMENT_WEIGHTS)


class ByScore(Distribution):
    """A distribution that is most simply defined as a rising function of a standard normal variable."""

    @abstractmethod
    def score(self, x: Numbers) -> Floats: ...

    @abstractmethod
    def from_score(self, u: Numbers) -> Floats: ...

    def sf(self, x: Numbers) -> Floats:
        return floats(special.ndtr(-self.score(x)))

    def logcdf(self, x: Numbers) -> Floats:
        return floats(special.log_ndtr(self.score(x)))

    def from_logcdf(self, log_p: Numbers) -> Floats:
        return self.from_score(special.ndtri_exp(log_p))


@dataclass(frozen=True)
class Normal(ByScore):
    """With `std` zero, a fixed value."""

    mean: float
    std: float

    @in_the_tails
    def score(self, x: Numbers) -> Floats:
        return np.where(
            x == self.mean, np.where(self.std == 0, np.inf, 0.0), (floats(x) - self.mean) / self.std
        )

    def from_score(self, u: Numbers) -> Floats:
        values = self.std * floats(u)
        values += self.mean  # in place, for sampling
        return values

    @cached_property
    def moments(self) -> tuple[float, float]:
        return self.mean, self.std


@dataclass(frozen=True)
class Lognormal(ByScore):
    mu_ln: float
    sigma_ln: float

    @in_the_tails
    def score(self, x: Numbers) -> Floats:
        return floats((np.log(np.maximum(x, 0.0)) - self.mu_ln) / self.sigma_ln)

    def from_score(self, u: Numbers) -> Floats:
        values = Normal(self.mu_ln, self.sigma_ln).from_score(u)
        return np.exp(values, out=values if values.ndim else None)


@dataclass(frozen=True)
class Gumbel(Distribution):
    """Of maxima: F = exp(−exp(−(x − location)/scale))."""

    location: float
    scale: float

    @in_the_tails
    def logcdf(self, x: Numbers) -> Floats:
        return -np.exp((self.location - floats(x)) / self.scale)

    @in_the_tails
    def from_logcdf(self, log_p: Numbers) -> Floats:
        return self.location - self.scale * np.log(-floats(log_p))


@dataclass(frozen=True)
class Frechet(Distribution):
    """F = exp(−(x/scale)^−shape)."""

    scale: float
    shape: float

    @in_the_tails
    def logcdf(self, x: Numbers) -> Floats:
        return floats(-((np.maximum(x, 0.0) / self.scale) ** -self.shape))

    @in_the_tails
    def from_logcdf(self, log_p: Numbers) -> Floats:
        return floats(self.scale * np.abs(log_p) ** (-1 / self.shape))


@dataclass(frozen=True)
class Weibull(Distribution):
    """F = 1 − exp(−(x/scale)^shape)."""

    scale: float
    shape: float

    @in_the_tails
    def logcdf(self, x: Numbers) -> Floats:
        return log_complement(-((np.maximum(x, 0.0) / self.scale) ** self.shape))

    def from_logcdf(self, log_p: Numbers) -> Floats:
        return floats(self.scale * np.abs(log_complement(log_p)) ** (1 / self.shape))


@dataclass(frozen=True)
class Gamma(Distribution):
    scale: float
    shape: float

    @in_the_tails
    def logcdf(self, x: Numbers) -> Floats:
        reduced = np.maximum(x, 0.0) / self.scale
        lower = np.log(special.gammainc(self.shape, reduced))
        return floats(
            np.where(reduced < self.shape, lower, np.log1p(-special.gammaincc(self.shape, reduced)))
        )

    def from_logcdf(self, log_p: Numbers) -> Floats:
        shape, log_p = np.broadcast_arrays(self.shape, floats(log_p))
        lower = log_p < -math.log(2)
        reduced = np.empty(log_p.shape)
        reduced[lower] = special.gammaincinv(shape[lower], np.exp(log_p[lower]))
        reduced[~lower] = special.gammainccinv(shape[~lower], -np.expm1(log_p[~lower]))
        return self.scale * reduced


@dataclass(frozen=True)
class GEV(Distribution):
    """Generalised extreme value. A positive shape ξ is the heavy tail; SciPy's sign is the opposite."""

    location: float
    scale: float
    shape: float

    @in_the_tails
    def logcdf(self, x: Numbers) -> Floats:
        reduced = (floats(x) - self.location) / self.scale
        bent = np.log1p(np.maximum(self.shape * reduced, -1.0)) / self.shape
        return floats(-np.exp(-np.where(self.shape == 0, reduced, bent)))

    @in_the_tails
    def from_logcdf(self, log_p: Numbers) -> Floats:
        reduced = -np.log(np.abs(log_p))
        bent = np.expm1(self.shape * reduced) / self.shape
        return floats(self.location + self.scale * np.where(self.shape == 0, reduced, bent))


@dataclass(frozen=True)
class Uniform(Distribution):
    lower: float
    upper: float

    @in_the_tails
    def logcdf(self, x: Numbers) -> Floats:
        return floats(np.log(np.clip((floats(x) - self.lower) / (self.upper - self.lower), 0, 1)))

    def from_logcdf(self, log_p: Numbers) -> Floats:
        return self.upper + (self.upper - self.lower) * np.expm1(floats(log_p))


@dataclass(frozen=True)
class Exponential(Distribution):
    scale: float  # the mean

    def logcdf(self, x: Numbers) -> Floats:
        return log_complement(-np.maximum(x, 0.0) / self.scale)

    def from_logcdf(self, log_p: Numbers) -> Floats:
        return -self.scale * log_complement(log_p)

    def from_score(self, u: Numbers) -> Floats:
        return floats(-self.scale * special.log_ndtr(-floats(u)))


@dataclass(frozen=True)
class Maximum(Distribution):
    """The largest of `years` independent draws: F(x)^years. For a site's snow, call `over` instead."""

    annual: Distribution
    years: float

    def logcdf(self, x: Numbers) -> Floats:
        return self.years * self.annual.logcdf(x)

    @in_the_tails
    def sf(self, x: Numbers) -> Floats:
        return floats(-np.expm1(self.years * np.log1p(-self.annual.sf(x))))

    def from_logcdf(self, log_p: Numbers) -> Floats:
        return self.annual.from_logcdf(log_p / self.years)


@dataclass(frozen=True)
class Lower(Distribution):
    """At each probability, the lower of two distributions of one variable."""

    first: Distribution
    second: Distribution

    def logcdf(self, x: Numbers) -> Floats:
        return np.maximum(self.first.logcdf(x), self.second.logcdf(x))

    def from_logcdf(self, log_p: Numbers) -> Floats:
        return np.minimum(self.first.from_logcdf(log_p), self.second.from_logcdf(log_p))


@dataclass(frozen=True)
class Scaled(Distribution):
    """A variable times a factor other than zero."""

    base: Distribution
    factor: float

    def logcdf(self, x: Numbers) -> Floats:
        log_p = self.base.logcdf(x / self.factor)
        return log_p if self.factor > 0 else log_complement(log_p)

    def from_logcdf(self, log_p: Numbers) -> Floats:
        return self.factor * self.base.from_logcdf(log_p if self.factor > 0 else log_complement(log_p))


def scaled(base: Distribution, factor: float) -> Distribution:
    """`base` times `factor`, keeping a normal variable recognisably normal."""
    if isinstance(base, Normal):
        return Normal(base.mean * factor, base.std * abs(factor))
    return base if factor == 1 else Scaled(base, factor)
