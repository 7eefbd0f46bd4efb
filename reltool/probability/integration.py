"""The probability that a load exceeds a capacity, for many capacities under one load."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from reltool.arrays import Floats, floats
from reltool.probability.batches import Batch
from reltool.probability.distributions import Distribution, in_the_tails
from reltool.probability.index import beta_of

# Panels end at quantiles of both variables, so the integrand is smooth on each, whichever scatters more.
_CAPACITY_EDGES = floats([-12, -9, -6.5, -4, -2, 0, 2, 4.5, 8])
_LOAD_EDGES = floats([-6, -4, -2.5, -1, 0.5, 1.75, 3, 4, 5, 6, 7, 8, 9, 10.5])
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_CHUNK = 128  # rows whose nodes fit the processor's cache
_ROOT_TWO_PI = np.sqrt(2 * np.pi)
_EVEN_SCORES = 0.7 * np.arange(-12, 9)
_EVEN_WEIGHTS = 0.7 * np.exp(-(_EVEN_SCORES**2) / 2) / _ROOT_TWO_PI


@dataclass(frozen=True)
class _Quadrature:
    """Nodes over the part of the capacity above zero. The rest fails with no load at all."""

    zero: Floats
    scores: Floats
    weights: Floats
    log_holds: Floats

    def beta(self) -> Floats:
        pf = special.ndtr(self.zero) - np.einsum("ij,ij->i", self.weights, np.expm1(self.log_holds))
        beta = beta_of(pf)
        likely = pf > 0.5
        beta[likely] = -beta_of((self.weights[likely] * np.exp(self.log_holds[likely])).sum(axis=1))
        return beta


def _quadrature(capacity: Batch, effect: Floats, load: Distribution) -> _Quadrature:
    effect = effect[:, None]
    zero = capacity.score(np.zeros_like(effect))
    edges = np.hstack(
        [
            np.tile(_CAPACITY_EDGES, (len(effect), 1)),
            zero,
            capacity.score(effect * load.from_score(_LOAD_EDGES)),
        ]
    )
    lowest, highest = _CAPACITY_EDGES[0], _CAPACITY_EDGES[-1]
    edges = np.sort(np.clip(edges, np.clip(zero, lowest, highest), highest), axis=1)
    half = np.diff(edges, axis=1)[:, :, None] / 2
    scores = (edges[:, :-1, None] + half * (1 + _NODES)).reshape(len(effect), -1)
    weights = (half * (_WEIGHTS / _ROOT_TWO_PI)).reshape(scores.shape) * np.exp(-0.5 * scores * scores)
    log_holds = load.logcdf(capacity.value(scores) / np.maximum(effect, 1e-100))
    return _Quadrature(zero[:, 0], scores, weights, log_holds)


def _chunks(count: int, size: int = _CHUNK) -> list[slice]:
    return [slice(start, start + size) for start in range(0, count, size)]


@in_the_tails
def _where_smooth(capacity: Batch, effect: Floats, load: Distribution) -> Floats:
    """β by the trapezoidal rule, and NaN where that is not sure to hold.

    The usual member's capacity scatters less than the snow. Its integrand is then a slightly bent Gaussian,
    on which a few even steps are good to seven digits, at a tenth of the panels' cost.
    """
    effect = np.maximum(effect[:, None], 1e-100)
    exceeded = load.sf(capacity.value(_EVEN_SCORES[None, :]) / effect)
    pf = exceeded @ _EVEN_WEIGHTS
    bend = np.diff(np.log(exceeded), 2, axis=1)
    smooth = (np.abs(bend).max(axis=1) < 0.3) & (np.abs(np.diff(bend, axis=1)).max(axis=1) < 0.12)
    left_out = special.ndtr(np.maximum(capacity.score(np.zeros_like(effect))[:, 0], _EVEN_SCORES[0]))
    return np.where(smooth & (left_out < 1e-7 * pf) & (pf < 0.9), beta_of(pf), np.nan)


def reliability_indices(capacity: Batch, effect: Floats, load: Distribution) -> Floats:
    """β of capacity − effect·max(load, 0) for each row; `effect` is zero or positive."""
    beta = np.empty(len(effect))
    for chunk in _chunks(len(effect), 8 * _CHUNK):
        beta[chunk] = _where_smooth(capacity.rows(chunk), effect[chunk], load)
    rough = np.flatnonzero(np.isnan(beta))
    for rows in (rough[chunk] for chunk in _chunks(len(rough))):
        beta[rows] = _quadrature(capacity.rows(rows), effect[rows], load).beta()
    return beta


def scores_at_failure(capacity: Batch, effect: Floats, load: Distribution) -> tuple[Floats, Floats]:
    """The mean scores of the capacity and of the load among the failures.

    For a linear limit state they point at the design point. Unlike a search for that point, they cannot
    settle on the wrong one of two.
    """
    of_capacity, of_load = np.empty(len(effect)), np.empty(len(effect))
    for rows in _chunks(len(effect)):
        rule = _quadrature(capacity.rows(rows), effect[rows], load)
        failing = -rule.weights * np.expm1(rule.log_holds)
        zero = np.clip(rule.zero, -37, 37)
        pf = special.ndtr(zero) + failing.sum(axis=1)
        of_capacity[rows] = ((failing * rule.scores).sum(axis=1) - _density(zero)) / pf
        of_load[rows] = (rule.weights * _density(special.ndtri_exp(rule.log_holds))).sum(axis=1) / pf
    return of_capacity, of_load


def _density(scores: Floats) -> Floats:
    return floats(np.exp(-0.5 * np.clip(scores, -40, 40) ** 2) / _ROOT_TWO_PI)
