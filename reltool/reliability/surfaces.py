"""Failure surfaces: how near a component is to failing, for any strength, permanent load and variable load.

Nearness is the *load ratio*: the loads over those at which a check fails, were all raised together. For an
axial member to first order it is the force over the resistance. For any other it is read from a table.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Protocol, Self

import numpy as np

from reltool.arrays import Floats, floats
from reltool.probability.distributions import Distribution
from reltool.probability.ladders import at_scores
from reltool.reliability.components import Mode
from reltool.reliability.variables import PermanentScatter

# The mixes of load that a table holds: the variable load's share of the whole, and the point loads' share of
# the permanent load. The permanent load counts as 1, and so does a variable load of UNIT_LOAD. That puts the
# mixes from 0.2 to 6 kN/m2, where roofs fail, however heavy the permanent load on one member may be.
UNIT_LOAD = 0.7
VARIABLE_SHARES = floats([0, 0.25, 0.45, 0.59, 0.7, 0.8, 0.9, 1])
POINT_LOAD_SHARES = floats([0.38, 0.5, 0.62])


class Stack(Protocol):
    """Surfaces of one kind and size, with a row for each shape of each one's variable load."""

    def ratios(self, strengths: Floats, permanents: Floats, loads: Floats) -> Floats:
        """Row by strength by permanent load by variable load: two lists of scores, and loads by row."""

    def slopes(self, strengths: Floats) -> Floats:
        """Row by strength: the ratio under the variable load alone, for 1 kN/m2."""


@dataclass(frozen=True, eq=False)
class LinearSurface:
    modes: tuple[Mode, ...]
    scale: Distribution
    resistances: Floats  # mode by the score of the strength
    signs: Floats  # by mode: 1 in tension
    permanent: Distribution  # of the force, tension positive
    effects: Floats  # shape by mode: the force towards failure under 1 kN/m2, and at least 0

    @property
    def shapes(self) -> int:
        return len(self.effects)

    @property
    def kind(self) -> object:
        return LinearSurface, len(self.modes), self.scale

    def only(self, which: Sequence[int]) -> Self:
        at = list(which)
        return replace(
            self,
            modes=tuple(self.modes[mode] for mode in at),
            resistances=self.resistances[at],
            signs=self.signs[at],
            effects=self.effects[:, at],
        )

    def stronger(self, factor: float) -> Self:
        return replace(self, resistances=factor * self.resistances)

    @property
    def variable_over_permanent(self) -> float | None:
        """Of the first mode: the effect of 1 kN/m2 over that of a permanent load which adds to it."""
        permanent = float(self.signs[0]) * self.permanent.moments[0]
        return float(self.effects[self.shapes // 2, 0]) / permanent if permanent > 0 else None


class _LinearStack:
    def __init__(self, rows: Sequence[tuple[LinearSurface, int]]) -> None:
        self.permanents = [surface.permanent for surface, _ in rows]
        self.resistances = floats([surface.resistances for surface, _ in rows])
        self.signs = floats([surface.signs for surface, _ in rows])
        self.effects = floats([surface.effects[shape] for surface, shape in rows])

    def ratios(self, strengths: Floats, permanents: Floats, loads: Floats) -> Floats:
        permanent = floats([law.from_score(permanents) for law in self.permanents])
        forces = (self.signs[:, :, None] * permanent[:, None])[..., None] + (
            self.effects[:, :, None] * loads[:, None]
        )[:, :, None]
        ratios = forces[:, :, None] / at_scores(self.resistances, strengths)[..., None, None]
        return ratios[:, 0] if ratios.shape[1] == 1 else floats(ratios.max(axis=1))

    def slopes(self, strengths: Floats) -> Floats:
        return floats((self.effects[:, :, None] / at_scores(self.resistances, strengths)).max(axis=1))


@dataclass(frozen=True, eq=False)
class TableSurface:
    modes: tuple[Mode, ...]
    arrangements: tuple[str | None, ...]  # the worst for each mode
    scale: Distribution
    table: Floats  # shape by mode by strength by point-load share by variable share: the ratio of a unit mix
    strengths: Floats  # the weight of each of the table's strengths, against the score of the strength
    scatter: PermanentScatter

    @property
    def shapes(self) -> int:
        return len(self.table)

    @property
    def kind(self) -> object:
        return TableSurface, self.table.shape[1:], self.scale

    def only(self, which: Sequence[int]) -> Self:
        at = list(which)
        modes, arrangements = (
            tuple(self.modes[mode] for mode in at),
            tuple(self.arrangements[mode] for mode in at),
        )
        return replace(self, modes=modes, arrangements=arrangements, table=self.table[:, at])

    def stronger(self, factor: float) -> Self:
        return replace(self, table=self.table / factor)

    @property
    def variable_over_permanent(self) -> float | None:
        _, _, strengths, point_shares, _ = self.table.shape
        by_share = self.table[self.shapes // 2, 0, strengths // 2, point_shares // 2]
        return float(by_share[-1] / UNIT_LOAD / by_share[0]) if by_share[0] > 1e-6 * by_share[-1] else None


class _TableStack:
    def __init__(self, rows: Sequence[tuple[TableSurface, int]]) -> None:
        self.tables = floats([surface.table[shape] for surface, shape in rows])
        self.strengths = floats([surface.strengths for surface, _ in rows])
        self.scatter = floats([surface.scatter for surface, _ in rows])

    def _at_strengths(self, scores: Floats) -> Floats:
        """Row by strength by point-load share by variable share, for the mode that governs there."""
        by_mode = np.einsum("rsf,rmspv->rmfpv", at_scores(self.strengths, scores), self.tables)
        return floats(by_mode.max(axis=1))

    def ratios(self, strengths: Floats, permanents: Floats, loads: Floats) -> Floats:
        """A mix between the table's is the sum of its neighbours: exactly so, where the ratio is linear."""
        table = self._at_strengths(strengths)
        roof, points = np.maximum(1 + self.scatter.T[:, :, None] * permanents, 1e-6)
        permanent, by_points = roof, np.ones((*roof.shape, 1))
        if table.shape[2] > 1:
            permanent, by_points = (roof + points) / 2, _weights(points / (roof + points), POINT_LOAD_SHARES)
        variable = loads[:, None] / UNIT_LOAD
        whole = permanent[..., None] + variable
        by_variable = whole[..., None] * _weights(variable / whole, VARIABLE_SHARES)
        mixed = np.einsum("rgp,rfpv->rgfv", by_points, table) @ by_variable.swapaxes(2, 3)
        return floats(mixed.swapaxes(1, 2))

    def slopes(self, strengths: Floats) -> Floats:
        return self._at_strengths(strengths)[:, :, 0, -1] / UNIT_LOAD


def _weights(values: Floats, nodes: Floats) -> Floats:
    """Of the nodes, along a new last axis, for a linear interpolation or extrapolation."""
    below = np.clip(np.searchsorted(nodes, values.ravel()) - 1, 0, len(nodes) - 2)
    share = (values.ravel() - nodes[below]) / np.diff(nodes)[below]
    weights, at = np.zeros(values.size * len(nodes)), below + len(nodes) * np.arange(values.size)
    weights[at], weights[at + 1] = 1 - share, share
    return weights.reshape(*values.shape, len(nodes))


Surface = LinearSurface | TableSurface


def stack_of(rows: Sequence[tuple[Surface, int]]) -> Stack:
    """Each row is a surface and one of its shapes. All must be of one `kind`."""
    linear = [(surface, shape) for surface, shape in rows if isinstance(surface, LinearSurface)]
    if linear:
        return _LinearStack(linear)
    return _TableStack([(surface, shape) for surface, shape in rows if isinstance(surface, TableSurface)])
