"""The six forces along a member, in kN and kNm."""

from dataclasses import dataclass

import numpy as np

from reltool.analysis.first_order import MemberForces
from reltool.analysis.spans import SimpleSpan
from reltool.arrays import Floats, floats


@dataclass(frozen=True, eq=False)
class Diagram:
    """The last axis runs over the stations, and any before it over load cases or states.

    Tension is positive, and so is a moment that compresses the top flange.
    """

    stations: Floats  # in m
    values: Floats  # by force and station, in the order below; the last three exist only in space

    @classmethod
    def in_plane(cls, stations: Floats, axial: Floats, shear: Floats, moment: Floats) -> "Diagram":
        return cls(stations, np.stack([axial, shear, moment, moment], axis=-2))

    @classmethod
    def axial_only(cls, axial: Floats) -> "Diagram":
        none = np.zeros((*axial.shape, 1))
        return cls.in_plane(np.zeros(1), axial[..., None], none, none)

    def with_minor(self, shear: Floats, moment: Floats, torque: Floats) -> "Diagram":
        minor = np.stack([shear, moment, torque], axis=-2)
        return Diagram(self.stations, np.concatenate([self.values, minor], axis=-2))

    def _force(self, at: int) -> Floats:
        return self.values[..., at, :] if at < self.values.shape[-2] else np.zeros_like(self.axial)

    @property
    def axial(self) -> Floats:
        return self._force(0)

    @property
    def shear(self) -> Floats:
        return self._force(1)

    @property
    def moment(self) -> Floats:
        return self._force(2)

    @property
    def chord_moment(self) -> Floats:
        """The moment without what the member's own bowing adds, which its buckling checks allow for."""
        return self._force(3)

    @property
    def minor_shear(self) -> Floats:
        return self._force(4)

    @property
    def minor_moment(self) -> Floats:
        return self._force(5)

    @property
    def torque(self) -> Floats:
        return self._force(6)

    def __getitem__(self, states: object) -> "Diagram":
        return Diagram(self.stations, self.values[states])  # type: ignore[call-overload]

    def times(self, factors: Floats | float) -> "Diagram":
        return Diagram(self.stations, floats(factors)[..., None, None] * self.values)

    def combined(self, weights: Floats) -> "Diagram":
        """From the diagrams by load case, with a row of weights for each new state."""
        flat = weights @ self.values.reshape(len(self.values), -1)
        return Diagram(self.stations, flat.reshape(*weights.shape[:-1], *self.values.shape[1:]))

    def take_off_bowing(self, first_order: "Diagram", stretch: slice) -> None:
        """Set the chord moment along a straight stretch: the first order's, between its own end moments."""
        x = self.stations[stretch]
        added = self.moment[..., stretch] - first_order.moment[..., stretch]
        along = (x - x[0]) / (x[-1] - x[0])
        linear = added[..., :1] * (1 - along) + added[..., -1:] * along
        self.chord_moment[..., stretch] += linear - added


def largest(values: Floats) -> Floats:
    """In size, along the last axis, with its sign. Of two that are equal but for rounding, the first."""
    sizes = np.abs(values)
    at = (sizes >= (1 - 1e-6) * sizes.max(axis=-1, keepdims=True)).argmax(axis=-1)
    return np.take_along_axis(values, at[..., None], axis=-1)[..., 0] + 0.0


def along_member(
    forces: MemberForces, member: int, length: float, span: SimpleSpan, weights: Floats, facing: int
) -> Diagram:
    """`weights` give each state's loads from the cases of `span`, and `facing` the side of the top flange."""
    shears, moments = (np.tensordot(weights, values, 1) for values in (span.shears, span.moments))
    first, last = (forces.end_moments[..., member, :, end, None] for end in range(2))
    planes = slice(1, 1 + first.shape[-2])
    shear = shears[..., planes, :] + (first + last) / length
    moment = moments[..., planes, :] - first * (1 - span.places) + last * span.places
    for plane, deflections in enumerate(span.deflections):
        moment[..., plane, :] += forces.bowing[..., member, plane, :] @ deflections.T
    axial = forces.axial[..., member, None] - shears[..., 0, :]
    diagram = Diagram.in_plane(
        length * span.places, axial, facing * shear[..., 0, :], facing * moment[..., 0, :]
    )
    if first.shape[-2] == 1:
        return diagram
    torque = np.broadcast_to(forces.torque[..., member, None], axial.shape)
    return diagram.with_minor(shear[..., 1, :], moment[..., 1, :], torque)


def joined(pieces: list[tuple[Diagram, int]]) -> Diagram:
    """Along a run of members, each with the way in which it runs."""
    if len(pieces) == 1 and pieces[0][1] > 0:
        return pieces[0][0]
    start, stations = 0.0, []
    for diagram, way in pieces:
        own = diagram.stations
        stations.append(start + (own if way > 0 else own[-1] - own[::-1]))
        start += own[-1]
    values = [diagram.values[..., ::way] for diagram, way in pieces]
    return Diagram(np.concatenate(stations), np.concatenate(values, axis=-1))
