"""Capacity: the least ground snow, or peak wind pressure, under which any of some components fails.

The load on the roof is η·μ times that on the ground. Given η and the ground snow, components fail
independently.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from reltool.arrays import Floats, floats
from reltool.loads.loading import between_knots
from reltool.probability.distributions import Lognormal, in_the_tails
from reltool.probability.integration import even_rule
from reltool.probability.ladders import Ladders, Levels, above, rung

_LEVELS = 30
_BOUNDS = [rung(-6), rung(0), rung(6)]


@dataclass(frozen=True, eq=False)
class RoofFactor:
    """η, at the nodes of a trapezoidal rule."""

    law: Lognormal | None
    values: Floats
    weights: Floats

    @property
    def bounds(self) -> Floats:
        return self.law.from_score(floats([6, 0, -6])) if self.law else np.ones(3)


@lru_cache(maxsize=16)
def roof_factor(law: Lognormal | None) -> RoofFactor:
    if law is None:
        return RoofFactor(None, np.ones(1), np.ones(1))
    scores, weights = even_rule(-4.5, 8.5, 0.5)
    return RoofFactor(law, law.from_score(scores), weights)


KNOWN_LOAD = roof_factor(None)


@dataclass(frozen=True, eq=False)
class Fragility:
    """Of one component under one variable load."""

    ladders: Floats  # of the failing load on the roof, for the load's shape at each knot
    knots: Floats
    shape: float  # μ
    shares: tuple[float, float, float, float]  # α² in the failing load: of the strength, G, θR and θE
    # The chance, before the fact, of failing under a load that was survived: one, or one for each value of η.
    spared: Floats | None = None

    def _ladders_at(self, ground: Floats) -> Floats:
        """A drift adds to the forces in proportion, so the inverse of the failing load is interpolated."""
        weights, is_positive = between_knots(self.knots, ground), (self.ladders > 0).all(axis=0)
        inverse = weights @ (1 / np.where(is_positive, self.ladders, 1.0))
        return np.where(is_positive, 1 / inverse, weights @ self.ladders)

    def scores(self, ground: Floats, factor: RoofFactor) -> Floats:
        """Of the chance of failure, by ground load and η."""
        loads = self.shape * ground[:, None] * np.where(ground[:, None] > 0, factor.values, 1.0)
        if len(self.ladders) == 1:
            return Ladders(self.ladders).score(loads.reshape(1, -1)).reshape(loads.shape)
        return Ladders(self._ladders_at(ground)).score(loads)

    def bounds(self, factor: RoofFactor) -> Floats:
        """A low, a middling and a high capacity."""
        low, middle, high = self.ladders[:, _BOUNDS].T
        on_roof = floats([low.min(), middle.mean(), high.max()])
        return floats(on_roof / np.where(on_roof > 0, factor.bounds, 1.0) / self.shape)


Series = tuple[Fragility, ...]


def levels_for(series: Sequence[Fragility], factor: RoofFactor) -> Levels:
    low, middle, high = np.min([one.bounds(factor) for one in series], axis=0)[:, None]
    knots = [one.knots for one in series if len(one.ladders) > 1]
    if not knots:
        return Levels(low, middle, high, _LEVELS)
    return Levels(low, middle, high, 2 * _LEVELS, np.unique(np.concatenate(knots)))


@in_the_tails
def log_holds(fragility: Fragility, scores: Floats) -> Floats:
    """ln of the chance to hold, given that the component has survived what it has."""
    found = special.log_ndtr(-scores)
    return floats(found if fragility.spared is None else np.minimum(found - np.log1p(-fragility.spared), 0))


def chances_of_failure(series: Sequence[Fragility], holds: Floats, factor: RoofFactor) -> Floats:
    """From ln of the chance that all hold, by ground load and η. Survival also tells of η."""
    weights = factor.weights
    for one in series:
        if one.spared is not None:
            weights = weights * (1 - one.spared)
    return floats(-np.expm1(holds) @ weights / max(weights.sum(), 1e-300))


def capacities(every: Iterable[Series], factor: RoofFactor) -> dict[Series, Floats]:
    """The ladder of each series of components."""
    found, plain = {}, []
    for series in dict.fromkeys(every):
        (first, *others), spared = series, series[0].spared
        # A proof load cuts off the failing load itself, before η scatters it.
        is_cut_first = spared is not None and len(spared) < len(factor.values)
        if others or len(first.ladders) > 1 or is_cut_first:
            levels = levels_for(series, factor)
            holds = sum(log_holds(one, one.scores(levels.values[0], factor)) for one in series)
            found[series] = levels.ladders(chances_of_failure(series, floats(holds), factor)[None])[0]
        else:
            plain.append(series)
    for start in range(0, len(plain), 200):
        some = plain[start : start + 200]
        for series, ladder in zip(some, _over_roof_factor([one for (one,) in some], factor), strict=True):
            spared = series[0].spared
            found[series] = ladder if spared is None else above(ladder, float(spared @ factor.weights))
    return found


def _over_roof_factor(fragilities: list[Fragility], factor: RoofFactor) -> Floats:
    """Of components that stand alone under a load of one shape, all at once."""
    ladders = floats([one.ladders[0] / one.shape for one in fragilities])
    if factor.law is None:
        return ladders
    bounds = ladders[:, _BOUNDS]
    low, middle, high = (bounds / np.where(bounds > 0, factor.bounds, 1.0)).T
    levels = Levels(low, middle, high, _LEVELS)
    ground = levels.values[:, :, None]
    loads = ground * np.where(ground > 0, factor.values, 1.0)
    scores = Ladders(ladders).score(loads.reshape(len(ladders), -1)).reshape(loads.shape)
    return levels.ladders(np.einsum("rke,e->rk", special.ndtr(scores), factor.weights))
