"""Pin-jointed trusses, plane or in space. Tension is positive."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reltool.arrays import Bools, Floats, Ints, floats
from reltool.mechanics.solver import Entries, Solution, solve

STRIPS = 40  # of equal length, each with an even load, into which a member or a panel of the roof is cut
EDGES = np.linspace(0, 1, STRIPS + 1)
CENTRES = (EDGES[1:] + EDGES[:-1]) / 2


def lever_rule(strips: Floats) -> Floats:
    """What each end of a simple span of unit length bears of the loads on its strips."""
    return floats(strips @ np.column_stack([1 - CENTRES, CENTRES]) / STRIPS)


@dataclass(frozen=True)
class LoadCase:
    at_nodes: Floats  # node by direction
    along: Floats | None = None  # member by strip by direction, for each metre of the member

    def __mul__(self, factor: float) -> "LoadCase":
        return LoadCase(factor * self.at_nodes, None if self.along is None else factor * self.along)

    def __add__(self, other: "LoadCase") -> "LoadCase":
        along = (
            self.along
            if other.along is None
            else other.along
            if self.along is None
            else self.along + other.along
        )
        return LoadCase(self.at_nodes + other.at_nodes, along)


@dataclass(frozen=True)
class Truss:
    coordinates: Floats  # node by direction; the last direction is up
    ends: Ints  # member by end
    held: Bools  # node by direction

    @cached_property
    def spans(self) -> Floats:
        return self.coordinates[self.ends[:, 1]] - self.coordinates[self.ends[:, 0]]

    @cached_property
    def lengths(self) -> Floats:
        return floats(np.linalg.norm(self.spans, axis=1))

    @cached_property
    def elongation(self) -> Entries:
        count, directions = self.spans.shape
        cosines = self.spans / self.lengths[:, None]
        columns = (self.ends[:, :, None] * directions + np.arange(directions)).ravel()
        rows = np.repeat(np.arange(count), 2 * directions)
        values = np.hstack([-cosines, cosines]).ravel()
        return Entries(values, rows, columns)

    def weight_loads(self, weight_per_metre: Floats) -> Floats:
        """Half of each member's weight at each of its ends, by node and direction."""
        loads = np.zeros_like(self.coordinates)
        np.subtract.at(loads[:, -1], self.ends, (weight_per_metre * self.lengths / 2)[:, None])
        return loads

    def at_joints(self, case: LoadCase) -> Floats:
        """The loads at the nodes, with those along the members passed on as by simple spans."""
        loads = case.at_nodes.copy()
        if case.along is not None:
            np.add.at(
                loads,
                self.ends,
                lever_rule(case.along.transpose(0, 2, 1)).transpose(0, 2, 1) * self.lengths[:, None, None],
            )
        return loads

    def analyse(self, rigidity: Floats, cases: list[Floats]) -> Solution:
        """`rigidity` is EA of each member, and each case holds loads by node and direction."""
        loads = np.stack([case.ravel() for case in cases], axis=1)
        stiffness = Entries(rigidity / self.lengths, np.arange(len(rigidity)), np.arange(len(rigidity)))
        solution = solve(self.elongation, stiffness, self.held.ravel(), loads)
        # Rounding must not turn a member with no force into a lightly loaded one.
        solution.forces[np.abs(solution.forces) < 1e-10 * np.abs(loads).sum(axis=0)] = 0.0
        return solution
