"""Nodes, the members between them, and how both are held. z is up, and a plane structure lies in y = 0."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reltool.arrays import Bools, Floats, Ints, bools, floats

TORSION, MAJOR, MINOR = range(3)  # the moments at a member's end


@dataclass(frozen=True, eq=False)
class Geometry:
    nodes: tuple[str, ...]
    members: tuple[str, ...]
    is_plane: bool
    points: Floats  # node by x, y and z
    ends: Ints  # member by end
    held: Bools  # node by movement: along x, y and z, and about them
    springs: Floats  # likewise, in kN/m and kNm/rad
    fixity: Bools  # member by end by moment: whether the end passes it on
    tension_only: Bools
    rotation: Floats  # of the section about the member's axis, in radians
    top_side: Floats  # where the spec says so, 1 if the top flange faces right and −1 if left; else 0

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: at for at, name in enumerate(self.members)}

    @cached_property
    def chords(self) -> Floats:
        return self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]

    @cached_property
    def lengths(self) -> Floats:
        return floats(np.linalg.norm(self.chords, axis=1))

    @cached_property
    def axes(self) -> Floats:
        """Member by axis by x, y and z. The axes run along the member, its section's depth and its width.

        In space the depth lies in the vertical plane, or along x for a plumb member, before any rotation.
        """
        along = self.chords / self.lengths[:, None]
        x, y, z = along.T
        if self.is_plane:
            return np.stack([along, np.column_stack([-z, y, x]), np.tile([0.0, 1, 0], (len(x), 1))], axis=1)
        towards = np.where((np.hypot(x, y) < 1e-3)[:, None], [1.0, 0, 0], [0, 0, 1.0])
        depth = towards - (towards * along).sum(axis=1, keepdims=True) * along
        depth /= np.linalg.norm(depth, axis=1, keepdims=True)
        width = np.cross(depth, along)
        cosine, sine = np.cos(self.rotation)[:, None], np.sin(self.rotation)[:, None]
        return np.stack([along, cosine * depth - sine * width, cosine * width + sine * depth], axis=1)

    @cached_property
    def rigid(self) -> Bools:
        """Member by end: whether it passes on a bending moment."""
        return self.fixity[:, :, MAJOR] | (self.fixity[:, :, MINOR] & (not self.is_plane))

    def bending(self, loaded: Collection[str]) -> Bools:
        """By member, given those that are loaded between their ends."""
        return bools(self.rigid.any(axis=1) | bools([name in loaded for name in self.members]))

    @cached_property
    def supported(self) -> Bools:
        """By node."""
        return bools(np.any(self.held[:, :3] | (self.springs[:, :3] > 0), axis=1))

    @property
    def is_determinate(self) -> bool:
        """Known only of a truss; a frame is taken not to be."""
        reactions = (self.held[:, :3] | (self.springs[:, :3] > 0)).sum()
        equations = len(self.nodes) * (2 if self.is_plane else 3)
        return not self.rigid.any() and bool(len(self.members) + reactions <= equations)

    def without(self, names: Collection[str]) -> "Geometry":
        kept = np.array([name not in names for name in self.members])
        return replace(
            self,
            members=tuple(name for name in self.members if name not in names),
            ends=self.ends[kept],
            fixity=self.fixity[kept],
            tension_only=self.tension_only[kept],
            rotation=self.rotation[kept],
            top_side=self.top_side[kept],
        )
