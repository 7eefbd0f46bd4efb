"""β again, by drawing every variable and calling the analysis and the checks for each draw.

Nothing here reads a table, a surface or a ladder. For each draw, the ground snow at which the member fails is
searched for, and the chance that the site exceeds it is known. The draws are centred near the failures that
the integral found; a wrong centre would widen the interval, and could not bias the result.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reltool.analysis.analysed import AnalysedStructure
from reltool.analysis.diagrams import Diagram
from reltool.arrays import Floats, Ints, floats
from reltool.probability.distributions import Distribution, in_the_tails
from reltool.probability.index import beta_of
from reltool.probability.solvers.mixture import Mixture
from reltool.reliability import thickness
from reltool.reliability.capacity import KNOWN_LOAD
from reltool.reliability.components import Component
from reltool.reliability.indices import MemberReliability, annual_maximum
from reltool.reliability.members import Reliability
from reltool.reliability.surface_store import Load
from reltool.reliability.variables import PermanentEffects, permanent_force
from reltool.structure.members import Member
from reltool.structure.remarks import NotAssessableError

_OWN = 7  # scores of each member: strength, G, θR, θE, thickness, pace, and the strength of its joints
_HIGHEST = 1e4  # kN/m2, beyond which a load is taken never to fail a member
_LOSS_STEP = 0.01  # of the thinnest plate: the losses of the draws are rounded to this, to share their checks
_FEWEST_DRAWS = 48  # from which an interval is worked out
_YEAR_SHARES = floats([0, 0.35, 0.7, 1])


class Subject(NamedTuple):
    reliability: Reliability
    member: Member
    integrated: MemberReliability


@dataclass(frozen=True)
class Simulated:
    beta: float
    interval: tuple[float, float]  # 95 %
    samples: int


@dataclass(frozen=True, eq=False)
class Draws:
    """Of one component."""

    component: Component
    strengths: Floats  # relative
    on_loads: Floats  # θE/θR
    permanent_scores: Floats

    @classmethod
    def of(cls, component: Component, scores: Floats) -> "Draws":
        resisting = component.resisting
        of_strength = scores[6] if component.is_joint else scores[0]
        strengths, on_loads = resisting.relative_strength(of_strength), np.ones(scores.shape[1])
        if resisting.in_proportion and not resisting.has_model_factors:
            on_loads = 1 / np.maximum(resisting.scale.from_score(of_strength), 1e-3)
        if resisting.resistance_model:
            on_loads = on_loads / resisting.resistance_model.from_score(scores[2])
        if resisting.effect_model:
            on_loads = on_loads * resisting.effect_model.from_score(scores[3])
        return cls(component, strengths, on_loads, scores[1])

    @property
    def analysed(self) -> AnalysedStructure:
        return self.component.source.analysed

    def utilisations(self, which: Ints, variable: Floats, losses: Floats) -> Floats:
        """Of these draws, in the worst arrangement. `variable` is draw by arrangement by case."""
        steps, used = np.round(np.minimum(losses, 1) / _LOSS_STEP), np.full(len(which), np.inf)
        variants: dict[float, Component] = {}
        for step in np.unique(steps[steps * _LOSS_STEP < 0.99]).tolist():
            variants[step] = self.component.thinned(step * _LOSS_STEP) if step else self.component
        stiffness = floats([variants[step].stiffness if step in variants else 1.0 for step in steps.tolist()])
        forces, limits = self._forces(which, variable, stiffness)
        for step, component in variants.items():
            rows, states = steps == step, forces.values.shape[1]
            some = Diagram(forces.stations, forces.values[rows].reshape(-1, *forces.values.shape[2:]))
            try:
                by_mode = component.utilisations(some, np.repeat(self.strengths[which][rows], states))
            except NotAssessableError:  # too thin for any rule
                continue
            used[rows] = by_mode.max(axis=0, initial=0).reshape(-1, states).max(axis=1)
        return used if self.component.is_joint else np.maximum(used, (1 / limits).max(axis=1))

    def _forces(self, which: Ints, variable: Floats, stiffness: Floats) -> tuple[Diagram, Floats]:
        """By draw and state, with the factor on each state's loads at which stability is lost."""
        component, loading, scores = self.component, self.analysed.loading, self.permanent_scores[which]
        name, (count, arrangements, cases) = component.member.id, variable.shape
        if component.has_closed_form:
            effects = component.source.analysed.linear.axial[:, self.analysed.linear.columns[name]]
            axial = self._permanent_force().from_score(scores)[:, None] + variable @ effects
            return Diagram.axial_only(self.on_loads[which, None] * axial), np.full((count, 1), np.inf)
        roof, points = np.maximum(1 + floats(component.permanent_scatter)[:, None] * scores, 0)
        permanent = (
            roof[:, None] * (loading.permanent - loading.point_loads) + points[:, None] * loading.point_loads
        )
        # A softer structure deforms as the real one does under more load.
        weights = (self.on_loads[which] / stiffness)[:, None, None] * (permanent[:, None] + variable)
        response = self.analysed.under(weights.reshape(-1, cases))
        paths = (
            np.arange(len(response.mixes))
            .reshape(-1, count, arrangements)
            .transpose(1, 0, 2)
            .reshape(count, -1)
        )
        forces = response.track(name).at(paths.ravel(), np.ones(paths.size))
        values = (
            forces.values.reshape(*paths.shape, *forces.values.shape[1:]) * stiffness[:, None, None, None]
        )
        return Diagram(forces.stations, values), response.limits(name)[paths]

    def _permanent_force(self) -> Distribution:
        loading, linear, member = self.analysed.loading, self.analysed.linear, self.component.member
        sources = floats([loading.roofing, loading.self_weight, loading.extras, loading.point_loads])
        effects = PermanentEffects(*(sources @ linear.axial[:, linear.columns[member.id]]).tolist())
        return permanent_force(self.analysed.structure, member, effects, self.component.source.sheet)

    def variable(self, load: Load, sizes: Floats, factors: Floats) -> Floats:
        """Draw by arrangement by case, under these ground snows or wind pressures and these values of η."""
        loading = self.analysed.loading
        if load == "wind":
            return (sizes * factors)[:, None, None] * floats(list(loading.wind.values()))
        shapes = np.stack([loading.snow_at(name, sizes) for name in loading.snow], axis=1)
        return floats((loading.roof_snow.shape * sizes * factors)[:, None, None] * shapes)

    def capacities(self, load: Load, factors: Floats, losses: Floats, guess: float) -> Floats:
        """The least load that fails each draw: bracketed, and then closed in on by false position."""
        count = len(factors)

        def excess(which: Ints, sizes: Floats) -> Floats:
            variable = self.variable(load, sizes, factors[which])
            used = self.utilisations(which, variable if sizes.any() else variable[:, :1], losses[which])
            return floats(np.minimum(used, 3.0) - 1)

        low, high = np.zeros(count), np.full(count, np.inf)
        below, over = excess(np.arange(count), low), np.full(count, np.inf)
        high[below >= 0] = 0.0
        trial, active = guess / factors, np.flatnonzero(below < 0)
        for step in range(60):
            if not len(active):
                break
            found = excess(active, trial[active])
            holds, fails = active[found < 0], active[found >= 0]
            gain = np.where(
                found < 0,
                np.clip(
                    1
                    - 1.3
                    * found
                    / np.maximum(found - below[active], 1e-9)
                    * (1 - low[active] / trial[active]),
                    1.03,
                    4,
                ),
                1.0,
            )
            low[holds], below[holds] = trial[holds], found[found < 0]
            high[fails], over[fails] = trial[fails], found[found >= 0]
            is_root = np.abs(found) < 1e-3 * self._precision
            low[active[is_root]] = high[active[is_root]] = trial[active[is_root]]

            is_open = np.isinf(high[active])
            share = (
                0.5 if step % 3 == 2 else np.clip(-below[active] / (over[active] - below[active]), 0.02, 0.98)
            )
            between = low[active] + share * np.where(is_open, 0.0, high[active] - low[active])
            trial[active] = np.where(is_open, gain * low[active], between)
            active = active[
                (high[active] > (1 + 2e-3 * self._precision) * low[active] + 1e-6) & (low[active] < _HIGHEST)
            ]
        return np.where(np.isinf(high), _HIGHEST, np.where(high > 0, (low + high) / 2, -1.0))

    @property
    def _precision(self) -> float:
        return 0.01 if self.component.has_closed_form else 1.0

    def survives(self, factors: Floats, losses: Floats) -> Floats:
        """Whether each draw would have carried the load that the roof has, as 0 or 1."""
        survival, loading = self.analysed.structure.survived, self.analysed.loading
        if survival is None or not self.component.is_proven:
            return np.ones(len(factors))
        loads = np.full(len(factors), survival.load - survival.added_since)
        if survival.is_ground_snow:
            loads = factors * (survival.load * loading.roof_snow.shape - survival.added_since)
        names = [survival.arrangement] if survival.arrangement in loading.snow else list(loading.snow)
        variables = (np.maximum(loads, 0)[:, None, None] * loading.snow[name][-1] for name in names)
        used = [self.utilisations(np.arange(len(loads)), variable, losses) for variable in variables]
        return floats(np.min(used, axis=0) < 1)


def _losses(component: Component, scores: Floats, years: Floats) -> Floats:
    """Draw by year; year 0 is today."""
    member, ageing = component.member, thickness.ageing_of(component.member)
    losses = ageing.losses(scores[5], years) if ageing else np.zeros((scores.shape[1], len(years)))
    if not component.is_joint and not (ageing and ageing.past):
        losses += member.measuring_error * scores[4][:, None]
    return losses


def _capacities_by_year(
    subject: Subject, scores: Floats, factor_scores: dict[Load, Floats]
) -> tuple[dict[Load, Floats], Floats]:
    """By load: the capacity by draw and year. And whether each draw has survived what the roof has."""
    reliability, member = subject.reliability, subject.member
    every_year = (
        np.arange(1, math.ceil(reliability.structure.targets.period) + 1) if member.corrosion else np.ones(1)
    )
    years = floats(1 + _YEAR_SHARES * (every_year[-1] - 1)) if len(every_year) > 1 else np.ones(1)
    to_every_year = floats([np.interp(every_year, years, column) for column in np.eye(len(years))])
    least: dict[Load, Floats] = {}
    survives = np.ones(scores.shape[1])
    for component in reliability.components.of(member):
        draws, losses = Draws.of(component, scores), _losses(component, scores, np.append(0, years))
        for load in reliability.loads:
            law = reliability.roof_factor(load).law
            factors = law.from_score(factor_scores[load]) if law else np.ones(scores.shape[1])
            medians = (one.bounds(KNOWN_LOAD)[1] for one in subject.integrated.steady.get(load, ()))
            guess = float(np.clip(min(medians, default=_HIGHEST), 0.05, 100))
            found = (
                np.column_stack([draws.capacities(load, factors, at, guess) for at in losses.T[1:]])
                @ to_every_year
            )
            least[load] = np.minimum(least.get(load, np.inf), found)
            if load == "snow":
                survives *= draws.survives(factors, losses[:, 0])
    return least, survives


def _proposal(subjects: Sequence[Subject], batches: list[str], correlation: float) -> Mixture:
    """The scores are each member's own, one for each batch, and the two roof factors."""
    dimension = _OWN * len(subjects) + len(batches) + 2
    parts = [(0.08, Mixture.at(np.zeros((1, dimension))))]
    total = sum(subject.integrated.index.pf for subject in subjects)
    for at, (_, member, found) in enumerate(subjects):
        distance, governing = max(found.index.beta, 0), found.modes[0].capacity
        sizes = {name: distance * math.sqrt(share) for name, share in found.shares.items()}
        centre = np.zeros(dimension)
        own = centre[_OWN * at : _OWN * (at + 1)]
        own[6 if governing.component.is_joint else 0] = -sizes["resistance"]
        own[2:4] = -sizes["resistance_model"], sizes["effect_model"]
        centre[-1 if governing.load == "wind" else -2] = sizes["roof_factor"]
        if member.batch:
            centre[_OWN * len(subjects) + batches.index(member.batch)] = math.sqrt(correlation) * own[0]
            own[0] *= math.sqrt(1 - correlation)
        # The permanent load may do its harm by being high or by being low.
        centres = np.tile(centre, (2, 1))
        centres[:, _OWN * at + 1] = sizes["permanent"], -sizes["permanent"]
        share = found.index.pf / total
        parts.append((share, Mixture.at(centres if sizes["permanent"] > 0.5 else centre[None])))
        # So may a thin plate, a fast rust or a weak strength, with little help from the rest.
        for score, matters in (
            (4, member.measuring_error),
            (5, member.corrosion),
            (0, member.tested_strength),
        ):
            for reach in (0.35, 0.75, 0.97) if matters else ():
                other = centre * math.sqrt(1 - reach**2)
                other[_OWN * at + score] = (1 if score else -1) * reach * distance
                parts.append((0.5 * share, Mixture.at(other[None])))
    return Mixture.blend(parts)


@in_the_tails
def _log_holds(annual: Distribution, capacities: Floats, period: float) -> Floats:
    """ln of the chance that each draw bears the load of every year. `capacities` is draw by year."""
    exceeded = np.zeros(len(capacities))
    for weight, log_holds in annual.logcdfs_by_alternative(np.maximum(capacities, 0)):
        by_year = np.where(capacities > 0, log_holds, -np.inf)
        exceeded -= weight * np.expm1(period * by_year.mean(axis=1))
    return floats(np.log1p(-np.minimum(exceeded, 1)))


def simulate(subjects: Sequence[Subject], precision: float, most: int, seed: int = 0) -> Simulated:
    """The chance that any of these members fails, until β is within `precision` or `most` draws are made."""
    reliability = subjects[0].reliability
    structure, generator = reliability.structure, np.random.default_rng(seed)
    batches = list(dict.fromkeys(subject.member.batch for subject in subjects if subject.member.batch))
    proposal, correlation = (
        _proposal(subjects, batches, structure.batch_correlation),
        structure.batch_correlation,
    )
    failing, alive = np.zeros(0), np.zeros(0)
    while True:
        points = proposal.draw(
            generator, min(max(len(failing), most // 8, _FEWEST_DRAWS), most - len(failing), 20_000)
        )
        least: dict[Load, Floats] = {}
        weights = proposal.weights(points)
        survives = np.ones(len(weights))
        for at, subject in enumerate(subjects):
            scores = points[_OWN * at : _OWN * (at + 1)].copy()
            if subject.member.batch:
                common = points[_OWN * len(subjects) + batches.index(subject.member.batch)]
                scores[0] = math.sqrt(correlation) * common + math.sqrt(1 - correlation) * scores[0]
            capacities, survived = _capacities_by_year(
                subject, scores, {"snow": points[-2], "wind": points[-1]}
            )
            least |= {load: np.minimum(least.get(load, np.inf), found) for load, found in capacities.items()}
            survives *= survived
        holds = np.zeros(len(weights))
        for load, found in least.items():
            holds += _log_holds(annual_maximum(reliability, load), found, structure.targets.period)
        failing = np.append(failing, -weights * survives * np.expm1(holds))
        alive = np.append(alive, 1 - weights * (1 - survives))

        pf = failing.mean() / max(alive.mean(), 1e-9)
        error = 1.96 * (failing - pf * alive).std() / math.sqrt(len(failing)) / max(alive.mean(), 1e-9)
        beta, high, low = beta_of(floats([pf, pf - error, pf + error])).tolist()
        if high - low < 2 * precision or len(failing) >= most:
            return Simulated(beta, (low, high), len(failing))
