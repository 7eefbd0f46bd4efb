"""The failure surface of a member whose axial force is linear in the loads."""

from dataclasses import replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from reltool.analysis.analysed import AnalysedStructure
from reltool.arrays import floats
from reltool.checks.check import SIGNS
from reltool.reliability.components import Component
from reltool.reliability.surfaces import LinearSurface
from reltool.reliability.variables import PermanentEffects, permanent_force
from reltool.structure.rules import Action


class AxialEffects(NamedTuple):
    """Of one member, tension positive. Like members have equal effects."""

    permanent: PermanentEffects
    snow: tuple[tuple[float, ...], ...]  # by shape and arrangement, for 1 kN/m2
    wind: tuple[float, ...]


class ClosedForms:
    def __init__(self, analysed: AnalysedStructure) -> None:
        self.analysed, self.loading = analysed, analysed.loading
        self.effects = cache(self._effects)

    @cached_property
    def _by_member(self) -> tuple[list[list[float]], list[list[list[float]]], list[list[float]]]:
        loading, axial = self.loading, self.analysed.linear.axial
        sources = floats([loading.roofing, loading.self_weight, loading.extras, loading.point_loads])
        snow = floats(list(loading.snow.values())).reshape(-1, len(loading.knots), len(axial))
        wind = floats(list(loading.wind.values())).reshape(-1, len(axial))
        permanent, by_snow, by_wind = (
            (weights @ axial).round(7).T.tolist() for weights in (sources, snow, wind)
        )
        return permanent, by_snow, by_wind

    def _effects(self, member: str) -> AxialEffects:
        column = self.analysed.linear.columns[member]
        permanent, snow, wind = (values[column] for values in self._by_member)
        return AxialEffects(PermanentEffects(*permanent), tuple(map(tuple, snow)), tuple(wind))  # type: ignore[arg-type]

    def extremes(self, member: str) -> object:
        """The effects that its surfaces depend on. A mirror image has the same, in other arrangements."""
        permanent, snow, wind = effects = self.effects(member)
        if self.analysed.structure.survived:
            return effects
        return permanent, tuple((min(pushes), max(pushes)) for pushes in (*snow, wind) if pushes)

    def worst_arrangement(self, member: str, action: Action, *, wind: bool) -> str | None:
        """None if none pushes that way."""
        effects = self.effects(member)
        pushes = effects.wind if wind else effects.snow[len(effects.snow) // 2]
        towards = [SIGNS[action] * push for push in pushes]
        if max(towards, default=0) <= 0:
            return None
        return list(self.loading.wind if wind else self.loading.snow)[towards.index(max(towards))]

    def under_snow(self, component: Component) -> LinearSurface | None:
        """With every direction in which the snow or a permanent load pushes."""
        member, effects = component.member, self.effects(component.member.id)
        permanent = effects.permanent
        pushes = [permanent.roofing + permanent.self_weight, permanent.extras, permanent.point_loads]
        pushes += [push for by_shape in effects.snow for push in by_shape]
        actions = [action for action in SIGNS if any(SIGNS[action] * push > 0 for push in pushes)]
        if member.permanent and not permanent.roofing and member.permanent.moments[1]:
            actions = list(SIGNS)
        if member.resistance and member.snow_effect is not None:
            actions = [action for action in component.actions if action in actions]
        return self._surface(component, actions, effects.snow)

    def under_wind(self, component: Component) -> LinearSurface | None:
        wind = self.effects(component.member.id).wind
        actions = [action for action in SIGNS if any(SIGNS[action] * push > 0 for push in wind)]
        return self._surface(component, actions, (wind,))

    def thinned(self, surface: LinearSurface, worn: Component) -> LinearSurface:
        """The same forces on a thinner component."""
        ladders = [
            worn.resistance_ladder("tension" if sign > 0 else "compression")
            for sign in surface.signs.tolist()
        ]
        return replace(surface, resistances=floats(ladders))

    def as_survived(self, surface: LinearSurface, member: str, arrangement: str) -> LinearSurface:
        """Under one arrangement of the snow, or under the mildest if the roof has none of that name."""
        towards = floats(self.effects(member).snow)[:, :, None] * surface.signs
        names = list(self.loading.snow)
        if arrangement in names:
            towards = towards[:, [names.index(arrangement)]]
        return replace(surface, effects=np.maximum(towards.min(axis=(0, 1)), 0)[None])

    def _surface(
        self,
        component: Component,
        actions: list[Action],
        effects: tuple[tuple[float, ...], ...],
    ) -> LinearSurface | None:
        if not actions:
            return None
        signs = [SIGNS[action] for action in actions]
        worst = [[max((sign * push for push in pushes), default=0.0) for sign in signs] for pushes in effects]
        if all(row == worst[0] for row in worst):
            worst = worst[:1]
        member, sheet = component.member, component.source.sheet
        return LinearSurface(
            tuple(map(component.axial_mode, actions)),
            component.resisting.scale,
            floats([component.resistance_ladder(action) for action in actions]),
            floats(signs),
            permanent_force(self.analysed.structure, member, self.effects(member.id).permanent, sheet),
            np.maximum(worst, 0),
        )
