"""The limit state of a member, g = θR·R − θE·(G + η·k·S), for many members at once.

Everything but the snow S is drawn once, so g < 0 means k·S > C with the capacity C = (R·θR/θE − G)/η.
The distribution of C is found once, and then serves every period.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from reltool.arrays import Floats, Ints, Numbers, floats
from reltool.probability.batches import Batch, Normals, Tables, combine
from reltool.probability.distributions import Distribution, Lognormal, Maximum, Normal
from reltool.probability.integration import reliability_indices, scores_at_failure

VARIABLES = ("resistance", "permanent", "resistance_model", "effect_model", "roof_factor", "snow")


class Quantiles(Protocol):
    def from_score(self, u: Numbers) -> Floats: ...


class LimitState(NamedTuple):
    """Effects count positive towards failure. `snow_effect` is k, per unit of ground snow, at least 0."""

    resistance: Quantiles
    permanent: Distribution
    snow_effect: float
    resistance_model: Lognormal | None = None
    effect_model: Lognormal | None = None
    roof_factor: Lognormal | None = None

    @property
    def is_normal(self) -> bool:
        plain = not (self.resistance_model or self.effect_model or self.roof_factor)
        return plain and type(self.resistance) is type(self.permanent) is Normal

    def factors(self) -> tuple[Lognormal, Lognormal, Lognormal]:
        """θR, θE and η, with exactly 1 for any that the model leaves out."""
        one = Lognormal(0.0, 0.0)
        return self.resistance_model or one, self.effect_model or one, self.roof_factor or one


class _Group:
    """Limit states that are all normal, and so exact, or all tabulated."""

    def __init__(self, states: Sequence[LimitState]) -> None:
        self.effect = floats([state.snow_effect for state in states])
        self.mu: Floats = np.zeros((len(states), 3))
        self.sigma: Floats = np.zeros((len(states), 3))
        self.resistance: Batch
        self.permanent: Batch
        self.margin: Batch
        self.capacity: Batch
        if states[0].is_normal:
            self._set_normal(states)
        else:
            self._tabulate(states)

    def _set_normal(self, states: Sequence[LimitState]) -> None:
        resistance = _normals([state.resistance for state in states])
        permanent = _normals([state.permanent for state in states])
        self.resistance, self.permanent = resistance, permanent
        self.margin = Normals(resistance.mean - permanent.mean, np.hypot(resistance.std, permanent.std))
        self.capacity = self.margin

    def _tabulate(self, states: Sequence[LimitState]) -> None:
        self.mu = floats([[factor.mu_ln for factor in state.factors()] for state in states])
        self.sigma = floats([[factor.sigma_ln for factor in state.factors()] for state in states])
        self.resistance = strength = Tables.of([state.resistance.from_score for state in states])
        self.permanent = permanent = Tables.of([state.permanent.from_score for state in states])
        if self.sigma[:, :2].any():
            ratio = _lognormals(self.mu[:, 0] - self.mu[:, 1], np.hypot(self.sigma[:, 0], self.sigma[:, 1]))
            strength = combine(strength, ratio, np.multiply, np.divide)
        self.margin = self.capacity = margin = combine(strength, permanent, np.subtract, np.add)
        if self.sigma[:, 2].any():
            self.capacity = over_roof_factor(margin, _lognormals(self.mu[:, 2], self.sigma[:, 2]))

    def shares(self, snow: Distribution) -> Floats:
        of_capacity, of_snow = scores_at_failure(self.capacity, self.effect, snow)
        distance = np.clip(of_capacity, -10, 0)[:, None]
        direction: Floats = np.zeros((len(self.effect), 5))
        for _ in range(4):
            direction = self._steepest(distance * direction)
        squares = np.hstack([(of_capacity[:, None] * direction) ** 2, of_snow[:, None] ** 2])
        return floats(squares / np.maximum(squares.sum(axis=1, keepdims=True), 1e-300))

    def _steepest(self, scores: Floats) -> Floats:
        """The unit gradient of the capacity in the scores of R, G, θR, θE and η."""
        r, g = scores[:, :1], scores[:, 1:2]
        factors = np.exp(self.mu + self.sigma * scores[:, 2:])
        ratio = factors[:, :1] / factors[:, 1:2]
        strength = ratio * self.resistance.value(r)
        gradient = np.hstack(
            [
                ratio * (self.resistance.value(r + 0.5) - self.resistance.value(r - 0.5)),
                self.permanent.value(g - 0.5) - self.permanent.value(g + 0.5),
                strength * self.sigma[:, :1],
                -strength * self.sigma[:, 1:2],
                -np.maximum(strength - self.permanent.value(g), 0) * self.sigma[:, 2:],
            ]
        )
        return floats(gradient / np.maximum(np.linalg.norm(gradient, axis=1, keepdims=True), 1e-300))


def over_roof_factor(margin: Tables, factor: Tables) -> Tables:
    """A negative margin fails whatever η is, and is left undivided so that it stays ordered."""
    return combine(
        margin, factor, lambda m, eta: np.where(m > 0, m / eta, m), lambda c, eta: np.where(c > 0, c * eta, c)
    )


def _normals(variables: Sequence[object]) -> Normals:
    normal = [variable for variable in variables if type(variable) is Normal]
    return Normals.of([variable.mean for variable in normal], [variable.std for variable in normal])


def _lognormals(mu: Floats, sigma: Floats) -> Tables:
    return Tables.of([Lognormal(m, s).from_score for m, s in zip(mu, sigma, strict=True)])


class LimitStates:
    """Limit states under one snow. Every method answers with one value for each, in the order given."""

    def __init__(self, states: Sequence[LimitState]) -> None:
        self.states = states

    @cached_property
    def _groups(self) -> list[tuple[Ints, _Group]]:
        normal = np.array([state.is_normal for state in self.states], dtype=bool)
        kinds = (np.flatnonzero(normal), np.flatnonzero(~normal))
        return [(rows, _Group([self.states[row] for row in rows.tolist()])) for rows in kinds if len(rows)]

    def beta(self, annual_snow: Distribution, years: float, only: Ints | None = None) -> Floats:
        """β over `years`; with `only`, the other rows are NaN."""
        beta = np.full(len(self.states), np.nan)
        for rows, group in self._groups:
            wanted = np.arange(len(rows)) if only is None else np.flatnonzero(np.isin(rows, only))
            beta[rows[wanted]] = reliability_indices(
                group.capacity.rows(wanted), group.effect[wanted], Maximum(annual_snow, years)
            )
        return beta

    def _by_row(self, width: int, of_group: Callable[[Ints, _Group], Floats]) -> Floats:
        values = np.empty((len(self.states), width))
        for rows, group in self._groups:
            values[rows] = of_group(rows, group)
        return values

    def shares(self, annual_snow: Distribution, years: float) -> Floats:
        """The share α² of each of `VARIABLES` in the risk; a row sums to one."""
        return self._by_row(len(VARIABLES), lambda _, group: group.shares(Maximum(annual_snow, years)))

    def capacity(self, scores: Floats) -> Floats:
        """The capacity C at each of `scores`."""
        return self._by_row(len(scores), lambda _, group: group.capacity.value(scores[None, :]))

    def margin_values(self, scores: Floats) -> Floats:
        """The same before the roof factor: the force that is left for the snow on the roof."""
        return self._by_row(len(scores), lambda _, group: group.margin.value(scores[None, :]))

    def margin_scores(self, forces: Floats) -> Floats:
        """The inverse, with a row of forces for each limit state."""
        return self._by_row(forces.shape[1], lambda rows, group: group.margin.score(forces[rows]))

    def reserve(self, beta: float) -> Floats:
        """The known snow effect under which the index is exactly `beta` (Kowal's reserve)."""
        return self.margin_values(floats([-beta]))[:, 0]
