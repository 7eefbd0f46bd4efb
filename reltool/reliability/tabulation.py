"""The table of a component's failing loads, from the analysis and the checks.

Each mix of loads is raised until a check fails or the structure loses its stability. The mixes are shared by
all members, so the structure is analysed once for each.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reltool.analysis.analysed import AnalysedStructure
from reltool.analysis.response import Response
from reltool.arrays import Bools, Floats, Ints, floats
from reltool.reliability.components import LOSS_OF_STABILITY, Component, Mode
from reltool.reliability.surfaces import POINT_LOAD_SHARES, UNIT_LOAD, VARIABLE_SHARES, TableSurface
from reltool.reliability.variables import Resisting

_STRENGTH_SCORES = floats([-4, -1, 2])
_TOLERANCE = 2e-3  # of the utilisation at the failing load
_RIVAL = 0.9  # of the worst path's ratio: a path under this cannot come to govern
_NEGLIGIBLE = 2e-3  # likewise, of the worst mode's
_MOST_STEPS = 20


@dataclass(frozen=True, eq=False)
class _Mixes:
    """Those of one variable load."""

    names: list[str]
    numbers: Ints  # arrangement by shape by point-load share by variable share


@dataclass(frozen=True, eq=False)
class Table:
    """The load ratio of one component on every path."""

    component: Component
    modes: list[Mode]
    ratios: Floats  # mode by strength by mix, for the worse lean


class Tabulation:
    def __init__(self, analysed: AnalysedStructure) -> None:
        self.analysed, loading = analysed, analysed.loading
        self._weights: dict[bytes, tuple[int, Floats]] = {}
        self.snow = self._mixes(loading.snow)
        self.wind = self._mixes({name: weights[None] for name, weights in loading.wind.items()})

    def _mixes(self, variable: dict[str, Floats]) -> _Mixes | None:
        if not variable:
            return None
        loading = self.analysed.loading
        roof, points = loading.permanent - loading.point_loads, loading.point_loads
        permanent = roof[None]
        if points.any():
            permanent = 2 * ((1 - POINT_LOAD_SHARES)[:, None] * roof + POINT_LOAD_SHARES[:, None] * points)
        shares, by_arrangement = VARIABLE_SHARES[:, None], UNIT_LOAD * floats(list(variable.values()))
        weights = (1 - shares) * permanent[:, None] + shares * by_arrangement[:, :, None, None]
        numbers = [
            self._weights.setdefault(mix.tobytes(), (len(self._weights), mix))[0]
            for mix in weights.reshape(-1, len(roof)) + 0.0
        ]
        return _Mixes(list(variable), np.reshape(numbers, weights.shape[:-1]))

    @cached_property
    def response(self) -> Response:
        return self.analysed.up_to_failure(floats([mix for _, mix in self._weights.values()]))

    def table(self, component: Component, *, with_stability: bool) -> Table:
        strengths = _table_strengths(component.resisting)
        count, paths = len(self._weights), len(self.response.mixes)
        limits = component.stiffness * self.response.limits(component.member.id)
        ratios = self._failing_ratios(component, strengths, limits).reshape(-1, len(strengths), paths)
        modes = component.modes
        if with_stability and not component.is_joint and not self.analysed.is_linear(component.member.id):
            modes = [*modes, LOSS_OF_STABILITY]
            ratios = np.concatenate([ratios, np.broadcast_to(1 / limits, (1, len(strengths), paths))])
        return Table(
            component, modes, ratios.reshape(len(modes), len(strengths), paths // count, count).max(axis=2)
        )

    def _failing_ratios(self, component: Component, strengths: Floats, limits: Floats) -> Floats:
        """Mode by state, where a state is one strength on one path.

        The factor at which the first check fails is found by the secant method on logarithms, kept inside
        its bracket. Each check's ratio is its utilisation there, over that factor.
        """
        track, count = self.response.track(component.member.id), len(limits)
        paths, strength, limit = (
            np.tile(np.arange(count), len(strengths)),
            np.repeat(strengths, count),
            np.tile(limits, len(strengths)),
        )

        def utilisations(states: Ints, factors: Floats) -> Floats:
            forces = track.at(paths[states], factors, component.stiffness)
            return component.utilisations(forces, strength[states])

        first = np.minimum(1.0, limits / 2)
        start = utilisations(count * (len(strengths) // 2) + np.arange(count), first).max(
            axis=0, initial=1e-9
        )
        last_factor, last_used = np.tile(first, len(strengths)), np.tile(start, len(strengths))
        guess = last_factor / last_used * np.sqrt(strength / strengths[len(strengths) // 2])
        factor, low, high = np.minimum(guess, limit), np.zeros(len(paths)), np.full(len(paths), np.inf)
        ratios, active = np.zeros((len(component.modes), len(paths))), np.arange(len(paths))
        is_open = np.ones(len(paths), dtype=bool)
        for step in range(_MOST_STEPS):
            at = factor[active]
            by_mode = utilisations(active, at)
            used = by_mode.max(axis=0, initial=1e-9)
            low[active], high[active] = (
                np.where(used < 1, at, low[active]),
                np.where(used < 1, high[active], at),
            )
            # A check may jump, as where a section changes class. The jump is then the failing load.
            is_jump = high[active] < (1 + _TOLERANCE) * low[active]
            ratios[:, active] = by_mode / (at * np.where(is_jump, used, 1.0))

            power = np.ones(len(at))
            if step:
                with np.errstate(divide="ignore", invalid="ignore"):
                    power = np.nan_to_num(
                        np.log(used / last_used[active]) / np.log(at / last_factor[active]), nan=1.0
                    )
            last_factor[active], last_used[active] = at, used
            following = np.minimum(at * used ** (-1 / np.clip(power, 0.7, 20)), limit[active])
            is_closed = (low[active] > 0) & (high[active] < np.inf)
            is_astray = (
                (following <= low[active]) | (following >= high[active]) | (step > 3 and step % 2 == 0)
            )
            halfway = np.sqrt(low[active] * np.where(is_closed, high[active], 1.0))
            factor[active] = np.where(is_closed & is_astray, halfway, following)

            is_found = is_jump | (np.abs(used - 1) < _TOLERANCE)
            is_open[active] = ~(is_found | (low[active] >= limit[active]) | (used <= 1e-9))
            # Utilisations grow at least as fast as the load, so each true ratio lies between these two.
            bounds = floats([ratios.max(axis=0, initial=0), 1 / last_factor]).reshape(2, -1, count)
            active = np.flatnonzero(is_open & self._are_rivals(bounds.min(axis=0), bounds.max(axis=0)))
            if not len(active):
                break
        return ratios

    def _are_rivals(self, least: Floats, most: Floats) -> Bools:
        """By state: whether it may be the worst of the arrangements and leans at its place in a table."""
        by_lean = len(least), -1, len(self._weights)
        worst, to_beat = least.reshape(by_lean).max(axis=1), np.full((len(least), len(self._weights)), np.inf)
        for mixes in filter(None, (self.snow, self.wind)):
            rival = np.broadcast_to(
                worst[:, mixes.numbers].max(axis=1, keepdims=True), (len(least), *mixes.numbers.shape)
            )
            np.minimum.at(to_beat.T, mixes.numbers, np.moveaxis(rival, 0, -1))
        return np.ravel(most.reshape(by_lean) >= _RIVAL * to_beat[:, None])

    def surface(self, table: Table, *, wind: bool) -> TableSurface | None:
        """With every mode of the table, even those that this load hardly brings on."""
        mixes = self.wind if wind else self.snow
        if mixes is None or not table.modes:
            return None
        by_arrangement = table.ratios[:, :, mixes.numbers]
        _, strengths, _, shapes, points, shares = by_arrangement.shape
        typical = by_arrangement[:, strengths // 2, :, shapes // 2, points // 2]
        worst = typical[:, :, shares // 2].round(7).argmax(axis=1)
        arrangements = (
            mixes.names[at] if typical[mode, at, -1] > 1e-9 else None for mode, at in enumerate(worst)
        )
        values, component = by_arrangement.max(axis=2).transpose(2, 0, 1, 3, 4), table.component
        return TableSurface(
            tuple(table.modes),
            tuple(arrangements),
            component.resisting.scale,
            values[:1] if (np.abs(values - values[:1]) <= 1e-6 * values[:1]).all() else values,
            _strength_weights(component.resisting),
            component.permanent_scatter,
        )

    def as_survived(self, surface: TableSurface, table: Table, arrangement: str) -> TableSurface:
        """Under one arrangement of the snow, or under the mildest if the roof has none of that name."""
        assert self.snow
        numbers = self.snow.numbers
        if arrangement in self.snow.names:
            numbers = numbers[[self.snow.names.index(arrangement)]]
        ratios = table.ratios[[table.modes.index(mode) for mode in surface.modes]]
        return replace(surface, table=ratios[:, :, numbers].min(axis=(2, 3))[None])


def acting_modes(surface: TableSurface, *, wind: bool) -> list[int]:
    """Those that the loads bring on at all. The permanent load alone is counted with the snow."""
    sizes = (surface.table[..., -1:] if wind else surface.table).max(axis=(0, 2, 3, 4))
    return [mode for mode, size in enumerate(sizes.tolist()) if size > max(_NEGLIGIBLE * sizes.max(), 1e-6)]


def _table_strengths(resisting: Resisting) -> Floats:
    if resisting.in_proportion:
        return np.ones(1)
    middle = float(resisting.relative_strength(_STRENGTH_SCORES)[1])
    return np.clip(
        resisting.relative_strength(_STRENGTH_SCORES),
        middle * floats([0.5, 1, 1.05]),
        middle * floats([0.95, 1, 1.6]),
    )


def _strength_weights(resisting: Resisting) -> Floats:
    """A ratio is nearly linear in the inverse of the strength, as in Rankine's formula.

    It is taken as quadratic between the table's strengths, and linear beyond them.
    """
    inverse, nodes = 1 / resisting.strength_ladder, 1 / _table_strengths(resisting)
    if len(nodes) == 1:
        return inverse[None]
    inside = np.clip(inverse, nodes.min(), nodes.max())
    powers = floats([np.ones(len(inside)), inverse, inside**2 + 2 * inside * (inverse - inside)])
    return floats(np.linalg.solve(np.vander(nodes, increasing=True).T, powers))
