"""Plane frames with releases and loads along their members. Euler-Bernoulli, first order.

A member has three deformations: its elongation, and the turn of each end against its chord.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reltool.arrays import Bools, Floats, floats
from reltool.mechanics.solver import Entries, Solution, largest_ratio, solve
from reltool.mechanics.truss import EDGES, STRIPS, LoadCase, Truss

_GAUSS = (EDGES[:-1, None] + (0.5 + floats([-1, 1]) / np.sqrt(12)) / STRIPS).T
# The moments at clamped ends from each strip under unit load, over L².
_CLAMPED = np.stack([-(_GAUSS * (1 - _GAUSS) ** 2), _GAUSS**2 * (1 - _GAUSS)]).mean(axis=1) / STRIPS
_PIECES = 4


@dataclass(frozen=True)
class Frame:
    truss: Truss
    rigid: Bools  # member by end
    clamped: Bools  # by node

    @cached_property
    def _axes(self) -> tuple[Floats, Floats]:
        along = self.truss.spans / self.truss.lengths[:, None]
        return along, np.column_stack([-along[:, 1], along[:, 0]])

    @cached_property
    def _held(self) -> Bools:
        turns = np.zeros(len(self.clamped), dtype=bool)
        turns[self.truss.ends[self.rigid]] = True
        return np.column_stack([self.truss.held, self.clamped | ~turns]).ravel()

    def _rows(self, values: Floats) -> Entries:
        """From member by row by the six movements of its ends."""
        columns = (3 * self.truss.ends[:, :, None] + np.arange(3)).reshape(-1, 1, 6)
        rows = np.arange(values.size // 6).reshape(len(values), -1, 1)
        return Entries(
            values.ravel(),
            np.broadcast_to(rows, values.shape).ravel(),
            np.broadcast_to(columns, values.shape).ravel(),
        )

    @cached_property
    def _movements(self) -> Floats:
        """Elongation, the two end turns, and the turn of the chord."""
        (along, across), zero = self._axes, np.zeros((len(self.rigid), 1))
        chord = np.hstack([-across, zero, across, zero]) / self.truss.lengths[:, None]
        turns = [(np.eye(6)[at] - chord) * self.rigid[:, [end]] for end, at in enumerate((2, 5))]
        return np.stack([np.hstack([-along, zero, along, zero]), *turns, chord], axis=1)

    def _stiffness(self, axial: Floats, flexural: Floats, size: int = 3) -> Entries:
        blocks, both = np.zeros((len(axial), size, size)), self.rigid.all(axis=1)
        blocks[:, 0, 0] = axial / self.truss.lengths
        blocks[:, 1, 1] = blocks[:, 2, 2] = np.where(both, 4, 3) * flexural / self.truss.lengths
        blocks[:, 1, 2] = blocks[:, 2, 1] = 2 * both * flexural / self.truss.lengths
        return _block_diagonal(blocks)

    @cached_property
    def _facing(self) -> Floats:
        """1 where a member's left-hand side is its top: the side that faces up, or a column's outer one."""
        across, x = self._axes[1], self.truss.coordinates[:, 0]
        outward = np.where(x[self.truss.ends].mean(axis=1) > (x.min() + x.max()) / 2, 1, -1) * across[:, 0]
        is_column = np.abs(across[:, 1]) < np.sin(np.radians(15))
        return floats(np.sign(np.where(is_column, outward, across[:, 1])))

    def analyse(self, axial: Floats, flexural: Floats, cases: list[LoadCase]) -> tuple[Solution, Floats]:
        """With the diagrams, as case by member by (N, V, M) by station.

        A positive moment compresses the top.
        """
        lengths, b = self.truss.lengths[:, None], self._rows(self._movements[:, :3])
        strips = floats(
            [np.zeros((len(lengths), STRIPS, 2)) if case.along is None else case.along for case in cases]
        )
        pulling, pushing = (np.einsum("cmsd,md->cms", strips, axis) for axis in self._axes)
        clamped = (pushing @ _CLAMPED.T) * lengths**2
        clamped = (clamped - clamped[:, :, ::-1] * ~self.rigid[:, ::-1] / 2) * self.rigid
        held_still = (
            np.concatenate([np.zeros((*clamped.shape[:2], 1)), clamped], axis=2).reshape(len(cases), -1).T
        )
        loads = np.stack(
            [
                np.column_stack([self.truss.at_joints(case), np.zeros(len(self.clamped))]).ravel()
                for case in cases
            ],
            axis=1,
        )
        np.subtract.at(loads, b.columns, b.values[:, None] * held_still[b.rows])
        solution = solve(b, self._stiffness(axial, flexural), self._held, loads)
        force, first, second = (
            (solution.forces + held_still).T.reshape(len(cases), -1, 3, 1).transpose(2, 0, 1, 3)
        )

        def simple_span(load: Floats) -> Floats:
            """The force in a member between simple supports, which has a mean of zero."""
            total = (
                np.concatenate([np.zeros((*load.shape[:2], 1)), np.cumsum(load, axis=2)], axis=2)
                * lengths
                / STRIPS
            )
            return floats(total - (total[:, :, 1:] + total[:, :, :-1]).mean(axis=2, keepdims=True) / 2)

        shear = simple_span(pushing) + (first + second) / lengths
        gained = np.cumsum(shear[:, :, 1:] + shear[:, :, :-1], axis=2) * lengths / STRIPS / 2
        moment = np.concatenate([np.zeros_like(first), gained], axis=2) - first
        diagrams = np.stack(
            [force - simple_span(pulling), self._facing[:, None] * shear, self._facing[:, None] * moment],
            axis=2,
        )
        scale = np.abs(diagrams).max(axis=(1, 2, 3), keepdims=True)
        return solution, np.where(np.abs(diagrams) > 1e-9 * scale, diagrams, 0.0)

    def instability(
        self, axial: Floats, flexural: Floats, forces: Floats, *, sway_only: bool = False
    ) -> float:
        """1/αcr under these axial forces; 0 if nothing buckles. `sway_only` keeps the members straight."""
        if forces.min() >= 0:
            return 0.0
        frame, pieces = (self, 1) if sway_only else (self._divided, _PIECES)
        axial, flexural, forces = (np.repeat(values, pieces) for values in (axial, flexural, forces))
        blocks = np.zeros((len(forces), 4, 4))
        both = frame.rigid.all(axis=1)
        pressing = -forces * frame.truss.lengths
        blocks[:, 3, 3] = pressing
        if not sway_only:
            blocks[:, 1, 1] = blocks[:, 2, 2] = np.where(both, 4 / 30, 1 / 5) * pressing
            blocks[:, 1, 2] = blocks[:, 2, 1] = -pressing * both / 30
        return largest_ratio(
            frame._rows(frame._movements),
            _block_diagonal(blocks),
            frame._stiffness(axial, flexural, 4),
            frame._held,
        )

    @cached_property
    def _divided(self) -> "Frame":
        truss, count = self.truss, len(self.rigid)
        inner = (
            truss.coordinates[truss.ends[:, :1]]
            + np.arange(1, _PIECES)[:, None] / _PIECES * truss.spans[:, None]
        )
        numbers = len(truss.coordinates) + np.arange(count * (_PIECES - 1)).reshape(count, -1)
        chain = np.column_stack([truss.ends[:, 0], numbers, truss.ends[:, 1]])
        rigid = np.ones((count, _PIECES, 2), dtype=bool)
        rigid[:, 0, 0], rigid[:, -1, 1] = self.rigid.T
        points = np.vstack([truss.coordinates, inner.reshape(-1, 2)])
        held = np.vstack([truss.held, np.zeros((numbers.size, 2), dtype=bool)])
        ends = np.stack([chain[:, :-1], chain[:, 1:]], axis=2).reshape(-1, 2)
        return Frame(
            Truss(points, ends, held),
            rigid.reshape(-1, 2),
            np.append(self.clamped, np.zeros(numbers.size, dtype=bool)),
        )


def _block_diagonal(blocks: Floats) -> Entries:
    numbers = np.arange(blocks.shape[0] * blocks.shape[1]).reshape(len(blocks), -1)
    rows, columns = (
        np.broadcast_to(part, blocks.shape).ravel() for part in (numbers[:, :, None], numbers[:, None, :])
    )
    return Entries(blocks.ravel(), rows, columns)
