"""Random draws of one component, each put through the analysis and the checks themselves."""

from dataclasses import dataclass

import numpy as np

from reltool.analysis.analysed import AnalysedStructure
from reltool.analysis.diagrams import Diagram
from reltool.arrays import Floats, Ints, floats
from reltool.probability.distributions import Distribution
from reltool.reliability.components import Component
from reltool.reliability.surface_store import Load
from reltool.reliability.variables import PermanentEffects, permanent_force
from reltool.structure.remarks import NotAssessableError

HIGHEST = 1e4  # kN/m2, beyond which a load is taken never to fail a member
_LOSS_STEP = 0.01  # of the thinnest plate: the losses of the draws are rounded to this, to share their checks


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
            # While nothing has failed, the next trial goes a little past where the last two point.
            rise = np.maximum(found - below[active], 1e-9)
            to_failure = -found / rise * (1 - low[active] / trial[active])
            gain = np.clip(1 + 1.3 * to_failure, 1.03, 4)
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
                (high[active] > (1 + 2e-3 * self._precision) * low[active] + 1e-6) & (low[active] < HIGHEST)
            ]
        return np.where(np.isinf(high), HIGHEST, np.where(high > 0, (low + high) / 2, -1.0))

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
