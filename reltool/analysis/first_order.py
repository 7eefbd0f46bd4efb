"""Equilibrium on the undeformed shape, and the loads at which that shape buckles."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reltool.analysis.frame import Frame, Stiffness
from reltool.analysis.matrices import Solver
from reltool.analysis.shapes import SHAPES
from reltool.arrays import Bools, Floats, bools, floats
from reltool.errors import NoResultError

_STRAINLESS = 1e-10
_IMBALANCE = 1e-7
_LANCZOS_STEPS = 40


class MechanismError(Exception):
    def __init__(self, motion: Floats) -> None:
        self.motion = motion  # one that strains nothing, as node by the six movements


@dataclass(frozen=True)
class Loads:
    """By state."""

    nodal: Floats  # by unknown, with what the members pass on as simple spans
    work: Floats  # by member, plane and shape: that of the loads between the ends

    def __getitem__(self, states: object) -> "Loads":
        return Loads(self.nodal[states], self.work[states])  # type: ignore[call-overload]

    def times(self, factors: Floats) -> "Loads":
        return Loads(factors[:, None] * self.nodal, factors[:, None, None, None] * self.work)

    def combined(self, weights: Floats) -> "Loads":
        """With a row of weights for each new state."""
        return Loads(weights @ self.nodal, np.tensordot(weights, self.work, 1))


@dataclass(frozen=True)
class MemberForces:
    """By state and member. They fix the forces along a member, together with its own loads."""

    axial: Floats  # tension positive
    torque: Floats
    end_moments: Floats  # by plane and end: those that turn the end in the positive sense
    bowing: Floats  # by plane and shape: the axial force times the deflection from the chord


class FirstOrder:
    """`taut` marks the members that act; by default all do."""

    def __init__(self, frame: Frame, stiffness: Stiffness, taut: Bools | None = None) -> None:
        self.frame, self.stiffness, self.assembly = frame, stiffness, frame.assembly
        self.taut = np.ones(len(frame.bends), dtype=bool) if taut is None else taut
        count, lengths = len(frame.bends), frame.geometry.lengths
        chord_turn = frame.chord_map[:, 1 : 1 + frame.planes, None] / lengths[:, None, None, None]
        self.shape_map = frame.shape_map - frame.chord_turns[..., None] * chord_turn
        # A member's deformations are its elongation, its twist and its shapes.
        shapes = self.shape_map.reshape(count, -1, frame.chord_map.shape[2])
        self.deformations = np.concatenate([frame.chord_map[:, :1], frame.twist_map[:, None], shapes], axis=1)
        self.rigidity = np.zeros((count, self.deformations.shape[1], self.deformations.shape[1]))
        self.rigidity[:, 0, 0] = stiffness.axial * self.taut
        self.rigidity[:, 1, 1] = stiffness.torsional
        for plane in range(frame.planes):
            own = slice(2 + plane * SHAPES, 2 + (plane + 1) * SHAPES)
            self.rigidity[:, own, own] = stiffness.flexural[:, plane]

    def strains(self, movements: Floats) -> Floats:
        """State by member by deformation."""
        gathered = self.assembly.gathered(movements).transpose(1, 0, 2)
        return (gathered @ self.deformations.transpose(0, 2, 1)).transpose(1, 0, 2)

    def _resisted(self, forces: Floats) -> Floats:
        return self.assembly.vectors((forces.transpose(1, 0, 2) @ self.deformations).transpose(1, 0, 2))

    def _forces(self, movements: Floats) -> Floats:
        return (self.strains(movements).transpose(1, 0, 2) @ self.rigidity).transpose(1, 0, 2)

    @cached_property
    def solver(self) -> Solver:
        if not self.frame.size:
            return lambda loads: loads
        parts = self.deformations.transpose(0, 2, 1) @ self.rigidity @ self.deformations
        solver = self.assembly.factorised(parts, self.stiffness.springs)
        # Inverse iteration turns any start into the softest motion that the structure has.
        softest = _scattered(self.frame.size)
        for _ in range(6):
            softest = solver(softest)
            softest /= np.abs(softest).max()
        strained = np.abs(self.strains(softest)[0, self.taut]).max(initial=0)
        springs = self.stiffness.springs > 0
        motion = self.frame.at_nodes(softest)[0]
        is_free = max(strained, np.abs(softest[0, springs]).max(initial=0)) < _STRAINLESS
        if is_free and np.abs(motion[:, :3]).max() > 1e-6:
            raise MechanismError(motion)
        if self.stiffness.against_spin.any():
            return self.assembly.factorised(parts, self.stiffness.diagonal)
        return solver

    def equivalent(self, loads: Loads) -> Floats:
        """The loads on the unknowns, with those between the members' ends."""
        return loads.nodal + self._resisted(self._fixed_end_forces(loads))

    def _fixed_end_forces(self, loads: Loads) -> Floats:
        work = loads.work.reshape(*loads.work.shape[:2], -1)
        return np.concatenate([np.zeros((*work.shape[:2], 2)), work], axis=2)

    def solve(self, loads: Loads) -> tuple[Floats, MemberForces]:
        """The movements and the forces. Refinement keeps the forces of a slender structure exact."""
        applied = residual = self.equivalent(loads)
        total = np.maximum(np.abs(applied).sum(axis=1), 1e-300)
        movements, forces = np.zeros_like(applied), np.zeros((len(applied), *self.deformations.shape[:2]))
        for _ in range(60):
            step = self.solver(residual)
            movements += step
            forces += self._forces(step)
            residual = applied - self._resisted(forces) - self.stiffness.diagonal * movements
            imbalance = float((np.abs(residual).sum(axis=1) / total).max())
            if imbalance < 1e-12:
                break
        if not imbalance < _IMBALANCE:
            raise NoResultError(
                "the member forces do not balance the loads, so the structure is all but a mechanism; "
                "look for a missing member or support"
            )
        forces -= self._fixed_end_forces(loads)
        # Rounding must not turn a member with no force into a lightly loaded one.
        forces[np.abs(forces) < 1e-10 * total[:, None, None]] = 0.0
        moments = forces[:, :, 2:].reshape(loads.work.shape)
        return movements, MemberForces(
            forces[:, :, 0], forces[:, :, 1], moments[..., :2], np.zeros_like(moments)
        )

    @cached_property
    def _softening(self) -> Floats:
        """By member: the stiffness that an axial compression of 1 kN takes away."""
        across = self.frame.chord_map[:, 1:]
        swaying = across.transpose(0, 2, 1) @ across / self.frame.geometry.lengths[:, None, None]
        bowing = self.shape_map.transpose(0, 1, 3, 2) @ self.stiffness.bowing @ self.shape_map
        return floats(swaying + bowing.sum(axis=1))

    def buckling(self, axial: Floats) -> tuple[Floats, Floats]:
        """1/αcr for each state's axial forces, with 0 where nothing buckles, and the buckled shape.

        This is Lanczos' method, on all states at once; one call of ARPACK for each would take far longer.
        """
        count, size = len(axial), self.frame.size
        steps = min(size, _LANCZOS_STEPS)
        # The basis is orthonormal in the stiffness. Beside it are its images under both matrices.
        basis, stiff, softened = np.zeros((3, count, max(steps, 1), size))
        image = np.tile(_scattered(size), (count, 1))
        for step in range(steps):
            vector = self.solver(image)
            whole = (vector * image).sum(axis=1)
            for _ in range(2):
                shares = (basis[:, :step] @ image[:, :, None]).transpose(0, 2, 1)
                vector = vector - (shares @ basis[:, :step])[:, 0]
                image = image - (shares @ stiff[:, :step])[:, 0]
            left = (vector * image).sum(axis=1)
            is_new = left > 1e-11 * whole
            if not is_new.any():
                break
            scale = (is_new / np.sqrt(np.where(is_new, left, 1.0)))[:, None]
            basis[:, step], stiff[:, step] = scale * vector, scale * image
            moved = self.assembly.gathered(basis[:, step]).transpose(1, 0, 2) @ self._softening
            image = softened[:, step] = self.assembly.vectors(-axial[:, :, None] * moved.transpose(1, 0, 2))
        ratios, vectors = np.linalg.eigh(basis @ softened.transpose(0, 2, 1))
        largest = np.where(ratios[:, -1] > 1e-9 * np.abs(ratios).max(axis=1), ratios[:, -1], 0.0)
        return largest, (vectors[:, None, :, -1] @ basis)[:, 0]

    def strain_energies(self, movements: Floats) -> Floats:
        """State by member."""
        return floats((self.strains(movements) * self._forces(movements)).sum(axis=2) / 2)


def _scattered(size: int) -> Floats:
    """One state with a part of every mode in it."""
    return np.sin(1e3 * np.arange(1.0, size + 1) ** 1.5)[None]


def next_taut(taut: Bools, tension_only: Bools, forces: Floats) -> Bools:
    """One step towards the members that act, by state. `forces` are those that each would have if it did.

    Only the most compressed bar goes slack, since that may stretch the others.
    """
    noise = 1e-9 * np.abs(forces).max(axis=1, keepdims=True)
    pressed = np.where(taut & tension_only & (forces < -noise), forces, 0.0)
    following = taut | (forces > noise)
    states = np.flatnonzero(pressed.any(axis=1))
    following[states, pressed[states].argmin(axis=1)] = False
    return bools(following)


def with_slack_bars(first_order: FirstOrder, loads: Loads) -> tuple[Floats, MemberForces]:
    """For one state, in which the tension-only bars that it compresses go slack."""
    frame, stiffness = first_order.frame, first_order.stiffness
    tension_only = frame.geometry.tension_only
    for _ in range(3 * tension_only.sum() + 1):
        movements, forces = first_order.solve(loads)
        would_be = stiffness.axial * first_order.strains(movements)[:, :, 0]
        taut = next_taut(first_order.taut[None], tension_only, would_be)[0]
        if (taut == first_order.taut).all():
            return movements, forces
        first_order = FirstOrder(frame, stiffness, taut)
    raise NoResultError("the tension-only bars do not settle; let some of them take compression")
