"""Loads at their exact places, in kN and m along x, y and z; and the cases that a spec states."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from reltool.arrays import Floats

POINT_LOADS = "point-loads"  # the case of the loads that name none

Vector = tuple[float, float, float]


class LineLoad(NamedTuple):
    """For each metre of a member, linear from `start` to `end`, which are shares of its length."""

    member: str
    start: float
    end: float
    at_start: Vector
    at_end: Vector


class PointLoad(NamedTuple):
    member: str
    at: float  # a share of its length
    force: Vector


def _times(vector: Vector, factor: float) -> Vector:
    x, y, z = vector
    return factor * x, factor * y, factor * z


@dataclass(frozen=True, eq=False)
class LoadCase:
    at_nodes: Floats  # node by three forces and three moments
    lines: tuple[LineLoad, ...] = ()
    points: tuple[PointLoad, ...] = ()

    @classmethod
    def empty(cls, nodes: int) -> "LoadCase":
        return cls(np.zeros((nodes, 6)))

    def __mul__(self, factor: float) -> "LoadCase":
        lines = (
            line._replace(at_start=_times(line.at_start, factor), at_end=_times(line.at_end, factor))
            for line in self.lines
        )
        points = (point._replace(force=_times(point.force, factor)) for point in self.points)
        return LoadCase(factor * self.at_nodes, tuple(lines), tuple(points))

    def __add__(self, other: "LoadCase") -> "LoadCase":
        return LoadCase(self.at_nodes + other.at_nodes, self.lines + other.lines, self.points + other.points)

    @property
    def members(self) -> set[str]:
        """Those that it loads between their ends."""
        return {line.member for line in self.lines} | {point.member for point in self.points}


@dataclass(frozen=True)
class StatedCase:
    loads: LoadCase
    self_weight: float  # its factor on the structure's own weight
    by_ground_snow: dict[float, LoadCase] = field(default_factory=dict)  # where its shape changes with that


@dataclass(frozen=True)
class TableForces:
    """Forces along one member. A station comes twice where a table gives both sides of a jump."""

    stations: Floats
    axial: Floats  # tension is positive
    shear: Floats
    moment: Floats
    other_moment: Floats  # about the minor axis


@dataclass(frozen=True)
class StatedCases:
    """The load cases of a spec, as loads or as a table of forces, and what each of them is."""

    loads: dict[str, StatedCase]
    table: dict[str, dict[str, TableForces]]  # by case and member
    permanent: tuple[str, ...]
    snow: dict[str, float]  # with the snow on the roof that each was calculated for
    wind: dict[str, float]  # with its peak pressure
    ignored: tuple[str, ...]
