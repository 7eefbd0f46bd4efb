"""A structure under given mixes of its load cases, each at any multiple."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from reltool.analysis.diagrams import Diagram, joined
from reltool.analysis.linear import LinearForces, LoadedFrame
from reltool.analysis.paths import Paths, follow
from reltool.analysis.second_order import States
from reltool.arrays import Floats, Ints, floats
from reltool.structure.runs import Run, topology_of

_BLOCK = 20_000  # members times states that are followed together


@dataclass(frozen=True, eq=False)
class Track:
    """The forces along one run of members, on every path."""

    factors: Floats  # path by step
    per_unit: Diagram  # likewise, over the factor

    def at(self, paths: Ints, factors: Floats, stiffness: float = 1.0) -> Diagram:
        """Beyond a path's last step, the forces keep their proportion to the load.

        A structure that keeps a share `stiffness` of its stiffness deforms as it would under that much more.
        """
        if self.factors.shape[1] == 1:
            return self.per_unit[paths, 0].times(factors)
        steps, felt = self.factors[paths], factors / stiffness
        after = np.clip((steps < felt[:, None]).sum(axis=1), 1, steps.shape[1] - 1)
        low, high = (self.factors[paths, step] for step in (after - 1, after))
        share = np.clip((felt - low) / np.maximum(high - low, 1e-300), 0, 1)
        values = self.per_unit[paths, after - 1].times(factors * (1 - share)).values
        values += self.per_unit[paths, after].times(factors * share).values
        return Diagram(self.per_unit.stations, values)


def leaning_states(loaded: LoadedFrame, weights: Floats, imperfection: float) -> States:
    """Each mix of loads on the structure as it leans each way, one way after the other."""
    ways = floats([[1, 0], [-1, 0], [0, 1], [0, -1]])[: 2 if loaded.geometry.is_plane else 4]
    loads = loaded.loads.combined(np.tile(weights, (len(ways), 1)))
    taut = np.ones((len(loads.nodal), len(loaded.geometry.members)), dtype=bool)
    return States(loads, imperfection * np.repeat(ways, len(weights), axis=0), taut)


class Response:
    """To first order, or with `imperfection` on the deformed shape, where a mix has a path for each lean."""

    def __init__(
        self, linear: LinearForces, weights: Floats, imperfection: float | None, reach: Floats
    ) -> None:
        self.linear, self._tracks = linear, dict[object, Track]()
        self.mixes: Ints = np.arange(len(weights))  # of each path
        self._blocks: list[Paths] = []
        if imperfection is not None and (loaded := linear.loaded):
            states = leaning_states(loaded, weights, imperfection)
            self.mixes = np.arange(len(states.leans)) % len(weights)
            blocks = -(-len(self.mixes) * len(loaded.geometry.members) // _BLOCK)
            for some in np.array_split(np.arange(len(self.mixes)), min(blocks, len(self.mixes))):
                self._blocks.append(follow(loaded.elastic, states[some], reach[self.mixes[some]]))
        self.weights = weights[self.mixes]

    @cached_property
    def critical(self) -> Floats:
        """αcr of each path; infinite to first order."""
        return np.concatenate(
            [paths.critical for paths in self._blocks] or [np.full(len(self.mixes), np.inf)]
        )

    def limits(self, member: str) -> Floats:
        """The factor at which each path loses its stability, as far as that concerns the member."""
        if not self._follows(member):
            return np.full(len(self.mixes), np.inf)
        return np.concatenate([paths.limits for paths in self._blocks])

    def last_movements(self, path: int) -> Floats:
        return floats(np.concatenate([paths.movements for paths in self._blocks])[path])

    def _follows(self, member: str) -> bool:
        return bool(self._blocks and self.linear.loaded and member in self.linear.loaded.geometry.index)

    def track(self, member: str) -> Track:
        """Along the member's run."""
        loaded = self.linear.loaded
        if not (loaded and member in loaded.geometry.index):
            return self._to_first_order(self.linear.diagram(member))
        run = topology_of(loaded.geometry).run_of(loaded.geometry.index[member])
        if run.pieces not in self._tracks:
            if self._blocks:
                self._tracks[run.pieces] = self._to_second_order(loaded, run)
            else:
                pieces = [(self.linear.diagram(loaded.geometry.members[at]), way) for at, way in run.pieces]
                self._tracks[run.pieces] = self._to_first_order(joined(pieces))
        return self._tracks[run.pieces]

    def axial_at_one(self, member: str) -> Floats:
        """By path, under the loads themselves, of a member that does not bend."""
        assert self.linear.loaded
        return self._axial_at_one[:, self.linear.loaded.geometry.index[member]]

    @cached_property
    def _axial_at_one(self) -> Floats:
        blocks = []
        for paths in self._blocks:
            count, _, members = paths.forces.axial.shape
            track = Track(paths.factors, Diagram(floats(range(members)), paths.forces.axial[:, :, None]))
            blocks.append(track.at(np.arange(count), np.ones(count)).values[:, 0])
        return np.concatenate(blocks)

    def _to_first_order(self, by_case: Diagram) -> Track:
        return Track(np.ones((len(self.weights), 1)), by_case.combined(self.weights[:, None]))

    def _to_second_order(self, loaded: LoadedFrame, run: Run) -> Track:
        steps, start = max(paths.factors.shape[1] for paths in self._blocks), 0
        factors, values = [], []
        for paths in self._blocks:
            weights = self.weights[start : (start := start + len(paths.factors)), None]
            pieces = [(loaded.diagram(at, paths.forces, weights), way) for at, way in run.pieces]
            diagram = joined(pieces)
            edges = np.cumsum([0, *(len(piece.stations) for piece, _ in pieces)])
            for first, last in pairwise([0, *run.kinks, len(pieces)]) if len(diagram.stations) > 1 else ():
                diagram.take_off_bowing(diagram[:, :1], slice(edges[first], edges[last]))
            padded = np.minimum(np.arange(steps), paths.factors.shape[1] - 1)
            factors.append(paths.factors[:, padded])
            values.append(diagram.values[:, padded])
        return Track(np.concatenate(factors), Diagram(diagram.stations, np.concatenate(values)))
