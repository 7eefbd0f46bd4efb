"""The probability that a load exceeds a capacity, for many capacities under one load.

The load is never negative, so a capacity below zero fails with no load at all.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from reltool.arrays import Floats, floats
from reltool.probability.distributions import Distribution, in_the_tails
from reltool.probability.index import beta_of
from reltool.probability.ladders import Ladders, at_scores

# Panels end at quantiles of both variables, so the integrand is smooth on each, whichever scatters more.
_CAPACITY_EDGES = floats([-12, -9, -6.5, -4, -2, 0, 2, 4.5, 8])
_LOAD_EDGES = floats([-6, -4, -2.5, -1, 0.2, 1.2, 2.1, 3, 4, 5, 6, 7, 8, 9, 10.5])
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_CHUNK = 128  # rows whose nodes fit the processor's cache
_ROOT_TWO_PI = np.sqrt(2 * np.pi)
_EVEN_SCORES = 0.7 * np.arange(-12, 9)
_EVEN_WEIGHTS = 0.7 * np.exp(-(_EVEN_SCORES**2) / 2) / _ROOT_TWO_PI


@dataclass(frozen=True)
class Quadrature:
    """Nodes over the part of each capacity that lies above zero."""

    zero: Floats
    scores: Floats
    weights: Floats
    values: Floats

    @classmethod
    def over(cls, capacity: Ladders, load: Distribution) -> "Quadrature":
        count, zero = len(capacity.values), capacity.zero()[:, None]
        of_load = capacity.score(np.broadcast_to(load.from_score(_LOAD_EDGES), (count, len(_LOAD_EDGES))))
        edges = np.hstack([np.tile(_CAPACITY_EDGES, (count, 1)), zero, of_load])
        lowest, highest = _CAPACITY_EDGES[0], _CAPACITY_EDGES[-1]
        edges = np.sort(np.clip(edges, np.clip(zero, lowest, highest), highest), axis=1)
        half = np.diff(edges, axis=1)[:, :, None] / 2
        scores = (edges[:, :-1, None] + half * (1 + _NODES)).reshape(count, -1)
        weights = (half * (_WEIGHTS / _ROOT_TWO_PI)).reshape(scores.shape) * np.exp(-0.5 * scores * scores)
        return cls(zero[:, 0], scores, weights, capacity.value(scores))

    def beta(self, log_holds: Floats) -> Floats:
        """From ln of the chance that the load stays under the capacity at each node."""
        pf = special.ndtr(self.zero) - np.einsum("ij,ij->i", self.weights, np.expm1(log_holds))
        beta = beta_of(pf)
        if (likely := pf > 0.5).any():
            beta[likely] = -beta_of((self.weights[likely] * np.exp(log_holds[likely])).sum(axis=1))
        return beta


def _chunks(count: int, size: int = _CHUNK) -> list[slice]:
    return [slice(start, start + size) for start in range(0, count, size)]


@in_the_tails
def _where_smooth(capacity: Ladders, load: Distribution) -> Floats:
    """β by the trapezoidal rule, and NaN where that is not sure to hold.

    The usual member's capacity scatters less than the snow. Its integrand is then a slightly bent Gaussian,
    on which a few even steps are good to seven digits, at a tenth of the panels' cost.
    """
    exceeded = load.sf(at_scores(capacity.values, _EVEN_SCORES))
    pf = np.einsum("ij,j->i", exceeded, _EVEN_WEIGHTS)
    bend = np.diff(np.log(exceeded), 2, axis=1)
    smooth = (np.abs(bend).max(axis=1) < 0.3) & (np.abs(np.diff(bend, axis=1)).max(axis=1) < 0.12)
    left_out = special.ndtr(np.maximum(capacity.zero(), _EVEN_SCORES[0]))
    return np.where(smooth & (left_out < 1e-7 * pf) & (pf < 0.9), beta_of(pf), np.nan)


def reliability_indices(capacity: Ladders, load: Distribution) -> Floats:
    """β of each capacity under the load."""
    beta = np.empty(len(capacity.values))
    for chunk in _chunks(len(beta), 4 * _CHUNK):
        beta[chunk] = _where_smooth(capacity.rows(chunk), load)
    rough = np.flatnonzero(np.isnan(beta))
    for rows in (rough[chunk] for chunk in _chunks(len(rough))):
        rule = Quadrature.over(capacity.rows(rows), load)
        beta[rows] = rule.beta(load.logcdf(rule.values))
    return beta


def indices_by_period(capacity: Ladders, annual: Distribution, periods: Sequence[float]) -> Floats:
    """Row by period. The capacity is drawn once, and the load anew each year."""
    if len(periods) == 1:
        return reliability_indices(capacity, annual.over(periods[0]))[:, None]
    betas = np.empty((len(capacity.values), len(periods)))
    for rows in _chunks(len(betas)):
        rule = Quadrature.over(capacity.rows(rows), annual)
        for column, log_holds in enumerate(annual.logcdfs_over(rule.values, periods)):
            betas[rows, column] = rule.beta(log_holds)
    return betas


def scores_at_failure(capacity: Ladders, load: Distribution) -> tuple[Floats, Floats]:
    """The mean scores of the capacity and of the load among the failures.

    For a linear limit state they point at the design point. Unlike a search for that point, they cannot
    settle on the wrong one of two.
    """
    of_capacity, of_load = np.empty((2, len(capacity.values)))
    for rows in _chunks(len(of_load)):
        rule = Quadrature.over(capacity.rows(rows), load)
        log_holds = load.logcdf(rule.values)
        failing = -rule.weights * np.expm1(log_holds)
        zero = np.clip(rule.zero, -37, 37)
        pf = special.ndtr(zero) + failing.sum(axis=1)
        of_capacity[rows] = ((failing * rule.scores).sum(axis=1) - normal_density(zero)) / pf
        of_load[rows] = (rule.weights * normal_density(special.ndtri_exp(log_holds))).sum(axis=1) / pf
    return of_capacity, of_load


def normal_density(scores: Floats) -> Floats:
    return floats(np.exp(-0.5 * np.clip(scores, -40, 40) ** 2) / _ROOT_TWO_PI)


def even_rule(low: float, high: float, step: float) -> tuple[Floats, Floats]:
    """Scores and weights of the trapezoidal rule for a standard normal variable, with a node at zero."""
    scores = step * np.arange(-int(-low / step), int(high / step) + 1)
    weights = np.exp(-(scores**2) / 2)
    return scores, weights / weights.sum()
