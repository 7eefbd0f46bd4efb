"""The limit state of a member, g = θR·R − θE·(G + η·k·S), for many members at once.

Everything but the snow S is drawn once, so g < 0 means k·S > C with the capacity C = (R·θR/θE − G)/η.
The distribution of C is found once, and then serves every period.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np
from scipy import special

from reltool.arrays import Bools, Floats, Ints, Numbers, floats
from reltool.probability.ageing import STRENGTHS, Ageing
from reltool.probability.batches import SCORES, Batch, Normals, Tables, Truncated, combine
from reltool.probability.distributions import Distribution, Lognormal, Maximum, Normal, scaled
from reltool.probability.families import root
from reltool.probability.index import Index
from reltool.probability.integration import reliability_indices, scores_at_failure

VARIABLES = ("resistance", "permanent", "resistance_model", "effect_model", "roof_factor", "snow")


class Quantiles(Protocol):
    def from_score(self, u: Numbers) -> Floats: ...


class Proven(NamedTuple):
    """A force that the member has carried over its permanent one."""

    force: float
    by_ground_snow: bool  # so that it is known only up to the roof factor


@dataclass(frozen=True, eq=False)
class _Stronger:
    base: Quantiles
    factor: float

    def from_score(self, u: Numbers) -> Floats:
        return self.factor * self.base.from_score(u)


class LimitState(NamedTuple):
    """Effects count positive towards failure. `snow_effect` is k, per unit of ground snow, at least 0."""

    resistance: Quantiles
    permanent: Distribution
    snow_effect: float
    resistance_model: Lognormal | None = None
    effect_model: Lognormal | None = None
    roof_factor: Lognormal | None = None
    proven: Proven | None = None
    ageing: Ageing | None = None
    load: Distribution | None = None  # the annual maximum of another load, such as wind, in place of the snow

    def stronger(self, factor: float) -> "LimitState":
        base = self.resistance
        return self._replace(
            resistance=scaled(base, factor) if isinstance(base, Distribution) else _Stronger(base, factor)
        )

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
        self.load = states[0].load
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
        self.unproven, self.odds = self.capacity, np.ones(len(states))
        if any(state.proven for state in states):
            self._prove([state.proven or Proven(-np.inf, True) for state in states])

    def _prove(self, proofs: list[Proven]) -> None:
        """Cut off the capacities that would have failed."""
        forces = floats([[proof.force] for proof in proofs])
        known = np.array([[not proof.by_ground_snow] for proof in proofs])
        known |= self.sigma[:, 2:] == 0

        def truncated(batch: Batch, where: Bools) -> Batch:
            floor = np.where(
                where & np.isfinite(forces),
                np.clip(batch.score(np.nan_to_num(forces, neginf=0)), -38, 8),
                -38,
            )
            self.odds *= special.ndtr(-floor[:, 0])
            return Truncated(batch, floor)

        self.margin = self.capacity = truncated(self.margin, known)
        if self.sigma[:, 2].any():
            values = self.margin.value(SCORES[None, :])
            table = Tables(values + 1e-9 * np.abs(values) * SCORES, np.broadcast_to(SCORES, values.shape))
            self.capacity = truncated(
                over_roof_factor(table, _lognormals(self.mu[:, 2], self.sigma[:, 2])), ~known
            )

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
        self._aged: dict[tuple[int, Distribution], Floats] = {}

    @cached_property
    def _groups(self) -> list[tuple[Ints, _Group]]:
        kinds: dict[tuple[bool, Distribution | None], list[int]] = {}
        for row, state in enumerate(self.states):
            kinds.setdefault((state.is_normal, state.load), []).append(row)
        return [(np.array(rows), _Group([self.states[row] for row in rows])) for rows in kinds.values()]

    def beta(self, annual_snow: Distribution, years: float) -> Floats:
        beta = self._by_row(
            1,
            lambda _, group: reliability_indices(
                group.capacity, group.effect, Maximum(group.load or annual_snow, years)
            )[:, None],
        )[:, 0]
        for row in self._ageing:
            beta[row] = min(beta[row], self._as_it_ages(row, annual_snow, math.ceil(years))[-1])
        return beta

    def by_year(self, annual_snow: Distribution, last: int) -> Floats:
        """β over 1, 2 … `last` years, by limit state.

        Without ageing, β is so smooth in the logarithm of the years that a polynomial through a few gives
        the rest.
        """
        nodes, span = np.cos(np.linspace(0, np.pi, 10)), math.log(last) / 2
        steady = LimitStates([state._replace(ageing=None) for state in self.states]) if self._ageing else self
        known = floats([steady.beta(annual_snow, math.exp(span * (1 + node))) for node in nodes])
        wanted = np.log(np.arange(1, last + 1)) / span - 1
        betas = known.T @ np.linalg.solve(np.vander(nodes).T, np.vander(wanted, len(nodes)).T)
        for row in self._ageing:
            betas[row] = np.minimum(betas[row], self._as_it_ages(row, annual_snow, last))
        return floats(np.minimum.accumulate(betas, axis=1))

    @cached_property
    def _ageing(self) -> list[int]:
        return [row for row, state in enumerate(self.states) if state.ageing]

    def _as_it_ages(self, row: int, snow: Distribution, years: int) -> Floats:
        if len(self._aged.get((row, snow), ())) < years:
            state = self.states[row]
            ageing, theta = state.ageing, state.factors()[0]
            assert ageing
            if ageing.stand_in:
                rest = math.sqrt(max(theta.sigma_ln**2 - ageing.stand_in**2, 1e-18))
                state = state._replace(resistance_model=Lognormal(theta.mu_ln, rest))
            today = _Group([state])
            weaker = _Group(
                [state._replace(proven=None).stronger(share) for share in STRENGTHS.tolist()]
            ).capacity

            def capacity(scores: Floats) -> Floats:
                # Survival bears on today's capacity. Decay takes as much from that as from any.
                now = today.capacity.value(scores[None, :])
                later = weaker.value(today.unproven.score(now))
                return floats(now + later - later[-1])

            fine = today.shares(Maximum(state.load or snow, years))[0, -1] < 0.15
            self._aged[row, snow] = ageing.betas(
                capacity, state.snow_effect, state.load or snow, years, fine=fine
            )
        return self._aged[row, snow][:years]

    def odds_of_survival(self) -> Floats:
        """The chance, before the fact, that each would carry what it is proven to have."""
        return self._by_row(1, lambda _, group: group.odds[:, None])[:, 0]

    def _by_row(self, width: int, of_group: Callable[[Ints, _Group], Floats]) -> Floats:
        values = np.empty((len(self.states), width))
        for rows, group in self._groups:
            values[rows] = of_group(rows, group)
        return values

    def shares(self, annual_snow: Distribution, years: float) -> Floats:
        """The share α² of each of `VARIABLES` in the risk; a row sums to one."""
        return self._by_row(
            len(VARIABLES), lambda _, group: group.shares(Maximum(group.load or annual_snow, years))
        )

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


def factor_for(state: LimitState, annual_snow: Distribution, target: Index) -> float | None:
    """The factor on the resistance that brings β to the target; None if none up to 100 does."""

    def miss(log_factor: float) -> float:
        return float(
            LimitStates([state.stronger(math.exp(log_factor))]).beta(annual_snow, target.period)[0]
            - target.beta
        )

    start = miss(0.0)
    far = next(
        (reach for reach in -np.sign(start) * floats([0.3, 1, 2.5, 4.6]) if miss(reach) * start <= 0), None
    )
    return None if far is None else math.exp(root(miss, 0.0, far, 1e-6))
