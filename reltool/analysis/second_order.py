"""Equilibrium on the deformed shape, by Newton's method on many states at once.

Each member's chord follows its nodes exactly, and the member bends moderately about that chord. Loads keep
their direction. A state has no stable equilibrium if its stiffness ceases to be positive on the way there.
"""

from dataclasses import dataclass, replace

import numpy as np

from reltool.analysis.first_order import FirstOrder, Loads, MemberForces, next_taut
from reltool.arrays import Bools, Floats, Ints, floats

_MOST_ITERATIONS = 12
_CONVERGED = 1e-7  # the energy of the last correction, over that of the loads


@dataclass(frozen=True)
class States:
    """Each is one structure under one load."""

    loads: Loads
    leans: Floats  # the sway imperfection along x and along y, in radians
    taut: Bools  # by member

    def __getitem__(self, which: Ints | Bools) -> "States":
        return States(self.loads[which], self.leans[which], self.taut[which])

    def times(self, factors: Floats) -> "States":
        return replace(self, loads=self.loads.times(factors))


@dataclass(frozen=True)
class Equilibrium:
    movements: Floats
    taut: Bools
    stable: Bools  # elsewhere the rest means nothing


class _Deformed:
    """The members of each state at given movements."""

    def __init__(self, elastic: FirstOrder, states: States, movements: Floats) -> None:
        frame, stiffness = self.frame, self.stiffness = elastic.frame, elastic.stiffness
        geometry, planes = frame.geometry, frame.planes
        own = frame.assembly.gathered(movements)

        leaning = np.einsum("mad,sd->sma", geometry.axes[:, : frame.directions, :2], states.leans)
        initial = leaning * geometry.chords[:, 2:]
        initial[:, :, 0] += geometry.lengths
        moved = _mapped(frame.chord_map, own)
        self.chord = initial + moved
        self.length = np.sqrt((self.chord**2).sum(axis=2))
        stretch = ((initial + self.chord) * moved).sum(axis=2) / (
            self.length + np.sqrt((initial**2).sum(axis=2))
        )

        across = slice(1, 1 + planes)
        turn = np.arctan2(self.chord[..., across], self.chord[..., :1]) - np.arctan2(
            initial[..., across], initial[..., :1]
        )
        self.shapes = _mapped(frame.shape_map, own) - frame.chord_turns * turn[..., None]
        self.shortening = _blockwise(stiffness.bowing, self.shapes)
        self.if_taut = stiffness.axial * (stretch + (self.shapes * self.shortening).sum(axis=(2, 3)) / 2)
        self.axial_stiffness = stiffness.axial * states.taut
        self.axial = self.if_taut * states.taut
        self.torque = stiffness.torsional * (frame.twist_map * own).sum(axis=2)
        self.moments = (
            _blockwise(stiffness.flexural, self.shapes)
            + self.axial[..., None, None] * self.shortening
            - states.loads.work
        )

    def forces(self) -> MemberForces:
        bowing = (self.axial * self.frame.geometry.lengths)[..., None, None] * self.shapes
        return MemberForces(self.axial, self.torque, self.moments[..., :2], bowing)

    def linearised(self) -> tuple[Floats, Floats]:
        """By state and member: the forces on its unknowns, and its tangent stiffness."""
        frame, stiffness = self.frame, self.stiffness
        along = self.chord / self.length[..., None]
        stretching = (along[..., None, :] @ frame.chord_map)[..., 0, :]
        resisted = self.axial[..., None] * stretching
        of_chord = (self.axial / self.length)[..., None, None] * (
            np.eye(frame.directions) - along[..., None] * along[..., None, :]
        )
        tangent = np.zeros((*stretching.shape, stretching.shape[-1]))

        for plane in range(frame.planes):
            x, y = self.chord[..., 0], self.chord[..., 1 + plane]
            square = x * x + y * y
            turning = (x / square)[..., None] * frame.chord_map[:, 1 + plane]
            turning -= (y / square)[..., None] * frame.chord_map[:, 0]
            bending = frame.shape_map[:, plane] - frame.chord_turns[:, plane, :, None] * turning[..., None, :]
            resisted += (self.moments[:, :, plane, None] @ bending)[..., 0, :]
            stretching = stretching + (self.shortening[:, :, plane, None] @ bending)[..., 0, :]
            rigidity = stiffness.flexural[:, plane] + self.axial[..., None, None] * stiffness.bowing[:, plane]
            tangent += bending.swapaxes(2, 3) @ (rigidity @ bending)

            # The shear that balances the end moments turns with the chord.
            shear = (self.moments[:, :, plane] * frame.chord_turns[:, plane]).sum(axis=2) / square**2
            of_chord[..., 0, 0] -= 2 * shear * x * y
            of_chord[..., 1 + plane, 1 + plane] += 2 * shear * x * y
            of_chord[..., 0, 1 + plane] += shear * (x * x - y * y)
            of_chord[..., 1 + plane, 0] += shear * (x * x - y * y)

        if frame.twists.any():
            resisted += self.torque[..., None] * frame.twist_map
            tangent += (
                stiffness.torsional[:, None, None] * frame.twist_map[:, :, None] * frame.twist_map[:, None]
            )
        tangent += (self.axial_stiffness[..., None] * stretching)[..., None] * stretching[..., None, :]
        tangent += frame.chord_map.swapaxes(1, 2) @ (of_chord @ frame.chord_map)
        return resisted, tangent


def _mapped(mapping: Floats, movements: Floats) -> Floats:
    """A member's map, of any shape before its last axis, applied to its movements in each state."""
    flat = mapping.reshape(len(mapping), -1, mapping.shape[-1])
    mapped = (movements.transpose(1, 0, 2) @ flat.transpose(0, 2, 1)).transpose(1, 0, 2)
    return mapped.reshape(len(movements), *mapping.shape[:-1])


def _blockwise(matrices: Floats, shapes: Floats) -> Floats:
    return (shapes.transpose(1, 2, 0, 3) @ matrices).transpose(2, 0, 1, 3)


def member_forces(elastic: FirstOrder, states: States, found: Equilibrium) -> MemberForces:
    return _Deformed(elastic, replace(states, taut=found.taut), found.movements).forces()


def _newton(elastic: FirstOrder, states: States, guess: Floats) -> tuple[Floats, Bools]:
    assembly, springs = elastic.assembly, elastic.stiffness.diagonal
    movements, stable = guess.copy(), np.zeros(len(guess), dtype=bool)
    applied = elastic.equivalent(states.loads)
    active = np.arange(len(guess))
    for _ in range(_MOST_ITERATIONS):
        some = states[active]
        resisted, tangent = _Deformed(elastic, some, movements[active]).linearised()
        residual = some.loads.nodal - assembly.vectors(resisted) - springs * movements[active]
        step, is_positive = assembly.solve(tangent, springs, residual)
        movements[active] += step
        energy = np.abs((applied[active] * movements[active]).sum(axis=1))
        is_done = np.abs((step * residual).sum(axis=1)) <= _CONVERGED * energy
        stable[active] = is_positive & is_done
        active = active[is_positive & ~is_done]
        if not len(active):
            break
    return movements, stable


def _settled(elastic: FirstOrder, states: States, guess: Floats) -> Equilibrium:
    """With the tension-only bars let go slack, or stretched again, until none changes."""
    tension_only = elastic.frame.geometry.tension_only
    movements, stable = _newton(elastic, states, guess)
    taut = states.taut.copy()
    active = np.flatnonzero(stable & tension_only.any())
    for _ in range(3 * tension_only.sum() + 1):
        if not len(active):
            break
        some = replace(states[active], taut=taut[active])
        taut[active] = next_taut(some.taut, tension_only, _Deformed(elastic, some, movements[active]).if_taut)
        active = active[(taut[active] != some.taut).any(axis=1)]
        if len(active):
            some = replace(states[active], taut=taut[active])
            movements[active], stable[active] = _newton(elastic, some, movements[active])
            active = active[stable[active]]
    stable[active] = False
    return Equilibrium(movements, taut, stable)


def equilibrium(elastic: FirstOrder, states: States, guess: Floats) -> Equilibrium:
    """The one that Newton's method reaches from `guess`."""
    found = _settled(elastic, states, guess)
    # Another set of tension-only bars may hold what this one does not.
    again = np.flatnonzero(~found.stable & ~found.taut.all(axis=1) & ~states.taut.all(axis=1))
    if len(again):
        fresh = replace(states[again], taut=np.ones_like(states.taut[again]))
        other = _settled(elastic, fresh, floats(elastic.solver(elastic.equivalent(fresh.loads))))
        found.movements[again], found.taut[again], found.stable[again] = (
            other.movements,
            other.taut,
            other.stable,
        )
    return found
