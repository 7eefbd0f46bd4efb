"""An annual maximum whose own distribution is uncertain.

One of several distributions is the true one, and it stays so for all years. The largest of n years then has
F_n = Σ w·F_iⁿ, which is not (Σ w·F_i)ⁿ.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from reltool.arrays import Floats, Ints, Numbers, floats
from reltool.probability.distributions import Alternative, Distribution, in_the_tails
from reltool.probability.integration import even_rule

_STEP = 0.025  # between the logarithms of the levels
_BELOW, _ABOVE = 250, 110  # levels on either side of a rare one
_RARE = 1000  # years: even a site where snow seldom lies has some by then
_LEAST_CHANCE, _MOST_CHANCE = 1e-300, 1 - 1e-15
# Alternatives are ranked by their chance of exceeding one rare level, and merged between these scores.
_RANKED_AT = 1 / 150
_GROUP_EDGES = special.ndtr([-1.7, -1.0, -0.4, 0.15, 0.7, 1.25, 1.8, 2.4, 3.1])


def levels_about(annual: Distribution) -> Floats:
    """From a five-hundredth of the 1,000-year value to fifteen times that value."""
    return floats(float(annual.return_level(_RARE)) * np.exp(_STEP * np.arange(-_BELOW, _ABOVE + 1)))


class _Places(NamedTuple):
    """Where some values lie among the levels."""

    below: Ints
    beyond: Floats  # in steps
    floor: Floats  # −∞ for a negative value, and otherwise 0

    @classmethod
    @in_the_tails
    def of(cls, x: Numbers, levels: Floats) -> "_Places":
        steps = np.clip(np.log(np.fmax(x, 0.0) / levels[0]) / _STEP, 0, 1e6)
        below = np.minimum(steps.astype(int), len(levels) - 2)
        return cls(below, steps - below, np.where(floats(x) < 0, -np.inf, 0.0))


@dataclass(frozen=True, eq=False)
class Tabulated(Distribution):
    """A variable that is never negative, by ln(−ln F) at levels such as those of `levels_about`.

    That is nearly straight against the logarithm of the level. All that lies below the first level is zero.
    """

    levels: Floats
    log_hazards: Floats

    def logcdf_at(self, places: _Places) -> Floats:
        log_hazard = self.log_hazards.take(places.below) + places.beyond * self._slopes.take(places.below)
        return floats(places.floor - np.exp(log_hazard))

    def logcdf(self, x: Numbers) -> Floats:
        return self.logcdf_at(_Places.of(x, self.levels))

    @in_the_tails
    def from_logcdf(self, log_p: Numbers) -> Floats:
        log_hazard = np.log(np.abs(log_p))
        places = np.interp(-log_hazard, -self.log_hazards, np.arange(len(self.levels)), left=-np.inf)
        places += np.minimum(log_hazard - self.log_hazards[-1], 0) / self._slopes[-1]
        return floats(self.levels[0] * np.exp(_STEP * places))

    @cached_property
    def _slopes(self) -> Floats:
        return np.minimum(np.diff(self.log_hazards), -1e-12)


@dataclass(frozen=True, eq=False)
class Uncertain(Distribution):
    """As a distribution it is the predictive one of a single year. `over` gives that of a longer period."""

    levels: Floats
    weights: Floats
    exceeded: Floats  # alternative by level: the chance in one year

    @classmethod
    def merged(cls, levels: Floats, weights: Floats, exceeded: Floats) -> "Uncertain":
        """Any number of alternatives as about ten, with the same predictive distribution of one year."""
        predictive = weights @ exceeded
        order = np.argsort(exceeded[:, np.abs(predictive - _RANKED_AT).argmin()], kind="stable")
        groups = np.empty(len(weights), dtype=int)
        groups[order] = np.searchsorted(_GROUP_EDGES, np.cumsum(weights[order]) - weights[order] / 2)
        shares = np.where(groups == np.unique(groups)[:, None], weights, 0.0)
        totals = shares.sum(axis=1)
        return cls(levels, totals, shares @ exceeded / totals[:, None])

    def converted(self, convert: Callable[[Distribution], Distribution]) -> "Uncertain":
        """Of a quantity that rises with this one, as load does with depth."""
        levels = levels_about(convert(self))
        return Uncertain(
            levels, self.weights, floats([convert(law).sf(levels) for _, law in self.alternatives])
        )

    def times_yearly_factor(self, cov: float) -> "Uncertain":
        """With a lognormal factor of mean 1 that is drawn anew each year."""
        weights, shifted = self._shifted(cov, 0.25)
        return Uncertain(self.levels, self.weights, np.einsum("s,sal->al", weights, shifted))

    def times_lasting_factor(self, cov: float) -> "Uncertain":
        """With a lognormal factor of mean 1 that is drawn once."""
        weights, shifted = self._shifted(cov, 0.5)
        together = np.outer(weights, self.weights).ravel()
        return Uncertain.merged(self.levels, together, shifted.reshape(len(together), -1))

    def _shifted(self, cov: float, step: float) -> tuple[Floats, Floats]:
        """The weights of the factor's values, and the chances by value, alternative and level."""
        scores, weights = even_rule(-5, 7, step)
        sigma, count = np.sqrt(np.log1p(cov**2)), len(self.levels)
        places = np.maximum(np.arange(count) - (sigma * scores - sigma**2 / 2)[:, None] / _STEP, 0)
        below = np.minimum(places.astype(int), count - 2)
        logs = np.log(np.maximum(self.exceeded, _LEAST_CHANCE))
        between = logs[:, below] + (places - below) * np.diff(logs)[:, below]
        return weights, np.exp(between).swapaxes(0, 1)

    @cached_property
    def _hazards(self) -> Floats:
        return floats(-np.log1p(-np.clip(self.exceeded, _LEAST_CHANCE, _MOST_CHANCE)))

    @cached_property
    def _laws(self) -> list[Tabulated]:
        return [Tabulated(self.levels, row) for row in np.log(self._hazards)]

    @property
    def alternatives(self) -> Sequence[Alternative]:
        return list(map(Alternative, self.weights.tolist(), self._laws))

    def logcdfs_by_alternative(self, x: Floats) -> list[tuple[float, Floats]]:
        places = _Places.of(x, self.levels)
        return list(zip(self.weights.tolist(), (law.logcdf_at(places) for law in self._laws), strict=True))

    @cached_property
    def _by_period(self) -> dict[float, Tabulated]:
        return {}

    @in_the_tails
    def over(self, years: float) -> Tabulated:
        if years not in self._by_period:
            hazards = years * self._hazards
            exceeded, least = -self.weights @ np.expm1(-hazards), hazards.min(axis=0)
            when_likely = least - np.log(self.weights @ np.exp(least - hazards))
            hazard = np.where(exceeded < 0.5, -np.log1p(-exceeded), when_likely)
            self._by_period[years] = Tabulated(self.levels, np.minimum.accumulate(np.log(hazard)))
        return self._by_period[years]

    def logcdfs_over(self, x: Floats, periods: Sequence[float]) -> Iterator[Floats]:
        places = _Places.of(x, self.levels)
        return (self.over(years).logcdf_at(places) for years in periods)

    def logcdf(self, x: Numbers) -> Floats:
        return self.over(1).logcdf(x)

    def from_logcdf(self, log_p: Numbers) -> Floats:
        return self.over(1).from_logcdf(log_p)


def weighted_quantiles(values: Floats, weights: Floats, shares: Sequence[float]) -> Floats:
    """Interpolated against the normal score, so that a few weighted values suffice."""
    order = np.argsort(values)
    middles = np.clip(np.cumsum(weights[order]) - weights[order] / 2, 1e-15, 1 - 1e-15)
    return floats(np.interp(special.ndtri(shares), special.ndtri(middles), values[order]))
