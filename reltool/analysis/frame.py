"""The unknowns of a space frame, and how they move its members.

A member's coordinates are the movement of its far end from its near one, its twist, and the five shapes of
`shapes.py` in each plane. A plane frame leaves out the twist and the second plane, and a truss all but the
first. A released end and the inner shapes have unknowns of their own.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from reltool.analysis.matrices import Assembly, narrow_order
from reltool.analysis.shapes import GAUSS_PLACES, GAUSS_WEIGHTS, SHAPES, Shapes, bending_shapes
from reltool.arrays import Floats, bools, floats
from reltool.sections.flexure import at_depth, torsion_constant
from reltool.structure.geometry import MAJOR, TORSION, Geometry
from reltool.structure.members import Bar
from reltool.structure.structure import Skeleton

_SHEAR_OVER_ELASTIC = 1 / 2.6  # G/E of steel


class Frame:
    def __init__(self, geometry: Geometry, loaded: frozenset[str]) -> None:
        """`loaded` are the members whose forces or section vary between their ends."""
        self.geometry = geometry
        self.bends = geometry.bending(loaded)
        self.directions = 2 if geometry.is_plane else 3
        self.planes = self.directions - 1 if self.bends.any() else 0
        # Member by plane by end: whether the end turns with its node.
        self.fixed = geometry.fixity[:, :, MAJOR : MAJOR + self.planes].transpose(0, 2, 1)
        self.twists = bools(geometry.fixity[:, :, TORSION].all(axis=1) & (self.planes == 2))
        translations = [0, 2] if geometry.is_plane else [0, 1, 2]
        self.movements = translations + [[], [4], [3, 4, 5]][self.planes]
        self._number()

    def _number(self) -> None:
        geometry, count = self.geometry, len(self.bends)
        turns = np.zeros(len(geometry.nodes), dtype=bool)
        turns[geometry.ends[self.fixed.any(axis=1) | self.twists[:, None]]] = True
        free = ~geometry.held[:, self.movements]
        free[:, self.directions :] &= turns[:, None]
        own = np.tile(self.bends[:, None, None], (1, self.planes, SHAPES))
        own[:, :, :2] &= ~self.fixed

        is_free = np.concatenate([free.ravel(), own.ravel()])
        size = int(is_free.sum())
        numbers = np.where(is_free, np.cumsum(is_free) - 1, size)
        of_nodes = numbers[: free.size].reshape(free.shape)
        of_members = np.hstack(
            [of_nodes[geometry.ends].reshape(count, -1), numbers[free.size :].reshape(count, -1)]
        )
        order = np.append(narrow_order(of_members, size), size)
        self.of_nodes = order[of_nodes]
        self.assembly = Assembly(order[of_members], size)

    @property
    def size(self) -> int:
        return self.assembly.size

    def from_nodes(self, values: Floats) -> Floats:
        """From any array of node by the six movements, to the unknowns."""
        vectors = np.zeros((*values.shape[:-2], self.size + 1))
        vectors[..., self.of_nodes] = values[..., self.movements]
        return vectors[..., :-1]

    def at_nodes(self, vectors: Floats) -> Floats:
        """The inverse."""
        values = np.zeros((len(vectors), len(self.geometry.nodes), 6))
        with_held = np.hstack([vectors, np.zeros((len(vectors), 1))])
        values[..., self.movements] = with_held[:, self.of_nodes]
        return values

    @cached_property
    def chord_map(self) -> Floats:
        """Member by axis by unknown: the movement of the far end from the near one."""
        axes = self.geometry.axes[:, : self.directions][:, :, self.movements[: self.directions]]
        far = len(self.movements)
        mapping = np.zeros((len(axes), self.directions, self.assembly.unknowns.shape[1]))
        mapping[:, :, : self.directions] = -axes
        mapping[:, :, far : far + self.directions] = axes
        return mapping

    @cached_property
    def shape_map(self) -> Floats:
        """Member by plane by shape by unknown, before the turn of the chord is taken off the ends."""
        mapping = np.zeros((len(self.bends), self.planes, SHAPES, self.assembly.unknowns.shape[1]))
        own = 2 * len(self.movements) + np.arange(self.planes * SHAPES).reshape(self.planes, SHAPES)
        for plane in range(self.planes):
            mapping[:, plane, np.arange(SHAPES), own[plane]] = 1
            # A node's rotation about this axis is the slope of the member in this plane.
            axis = np.cross(self.geometry.axes[:, 0], self.geometry.axes[:, 1 + plane])
            for end in range(2):
                mapping[:, plane, end] += self._rotation_about(axis, end) * self.fixed[:, plane, end, None]
        return mapping

    @cached_property
    def twist_map(self) -> Floats:
        """Member by unknown."""
        along = self.geometry.axes[:, 0] * self.twists[:, None]
        return self._rotation_about(along, 1) - self._rotation_about(along, 0)

    def _rotation_about(self, axis: Floats, end: int) -> Floats:
        mapping = np.zeros((len(axis), self.assembly.unknowns.shape[1]))
        for at, movement in enumerate(self.movements[self.directions :], self.directions):
            mapping[:, end * len(self.movements) + at] = axis[:, movement - 3]
        return mapping

    @cached_property
    def chord_turns(self) -> Floats:
        """Member by plane by shape: 1 for the shapes from which the turn of the chord is taken off."""
        return np.concatenate([self.fixed, np.zeros((len(self.bends), self.planes, SHAPES - 2))], axis=2)


frame_of = lru_cache(maxsize=8)(Frame)


@dataclass(frozen=True, eq=False)
class Stiffness:
    """By member."""

    axial: Floats  # EA/L
    torsional: Floats  # GJ/L
    flexural: Floats  # by plane by shape by shape
    bowing: Floats  # likewise: the stiffness that an axial tension of 1 kN adds
    springs: Floats  # by unknown
    against_spin: Floats  # likewise: a trace, since nothing need hold a member against turning about its axis
    shapes: dict[int, Shapes]  # of the members that bend, in the plane of their depth

    @cached_property
    def diagonal(self) -> Floats:
        """All that holds an unknown directly."""
        return self.springs + self.against_spin


def stiffness_of(skeleton: Skeleton, frame: Frame) -> Stiffness:
    bars, lengths = skeleton.bars, frame.geometry.lengths
    moduli = floats([skeleton.modulus_of(bar) for bar in bars])
    axial = moduli * [bar.section.area for bar in bars] / 1e3 / lengths
    torsional = np.zeros(len(bars))
    for at in np.flatnonzero(frame.twists).tolist():
        torsional[at] = (
            _SHEAR_OVER_ELASTIC * moduli[at] / 1e9 / lengths[at] * torsion_constant(bars[at].section)
        )
    flexural, bowing = np.zeros((2, len(bars), frame.planes, SHAPES, SHAPES))
    shapes = {}
    for at in np.flatnonzero(frame.bends).tolist():
        section, per_inertia = bars[at].section, moduli[at] / 1e9 / lengths[at]
        shapes[at], area_share = _tapered(bars[at])
        axial[at] *= area_share
        planes = [(shapes[at], section.inertia_y), (bending_shapes(), section.inertia_z)]
        for plane, (own, inertia) in enumerate(planes[: frame.planes]):
            flexural[at, plane] = per_inertia * inertia * own.stiffness
            bowing[at, plane] = lengths[at] * own.bowing

    trace = np.zeros(frame.geometry.springs.shape)
    if frame.planes == 2:
        trace[:, 3:] = 1e-9 * flexural[:, :, 0, 0].max()
    springs, against_spin = frame.from_nodes(floats([frame.geometry.springs, trace]))
    return Stiffness(axial, torsional, flexural, bowing, springs, against_spin, shapes)


@lru_cache(maxsize=256)
def _tapered(bar: Bar) -> tuple[Shapes, float]:
    """The shapes of a bar, and its axial stiffness as a share of that of its deepest section."""
    if bar.taper is None:
        return bending_shapes(), 1.0
    sections = [at_depth(bar.section, share) for share in np.interp(GAUSS_PLACES, (0, 1), bar.taper).tolist()]
    flexibility = GAUSS_WEIGHTS @ floats([bar.section.area / section.area for section in sections])
    inertias = tuple(section.inertia_y / bar.section.inertia_y for section in sections)
    return bending_shapes(inertias), 1 / float(flexibility)
