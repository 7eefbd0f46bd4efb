"""The roof: its outline, its weight, and what makes its snow drift."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from reltool.arrays import Bools, Floats, Ints


class Valley(NamedTuple):
    """By the joints of its line. The bottom is a level gutter if `left_foot` comes before `right_foot`."""

    left_ridge: int
    left_foot: int
    right_foot: int
    right_ridge: int


@dataclass(frozen=True, eq=False)
class RoofLine:
    """The joints under one unbroken stretch of roofing, from left to right. Panels lie between them."""

    nodes: Ints
    x: Floats
    height: Floats
    members: tuple[str | None, ...]  # under each panel
    bears: tuple[bool, ...]  # whether the panel bears on its member, and not on its joints alone

    @property
    def width(self) -> float:
        return float(self.x[-1] - self.x[0])

    @cached_property
    def inclines(self) -> Floats:
        """Of each panel in degrees, positive where it rises to the right."""
        return np.degrees(np.arctan2(np.diff(self.height), np.diff(self.x)))

    @property
    def pitches(self) -> Floats:
        return np.abs(self.inclines)

    @property
    def slopes(self) -> Bools:
        """Whether each panel does, by over a degree."""
        return self.pitches > 1

    @cached_property
    def ridge(self) -> float:
        """Where the two sides meet: the top of the roof, or midspan if that is at an eave."""
        top = self.x[self.height >= self.height.max() - 1e-6]
        if top[0] == self.x[0] or top[-1] == self.x[-1]:
            top = self.x
        return float(top[0] + top[-1]) / 2

    @cached_property
    def valleys(self) -> list[Valley]:
        sloping = np.flatnonzero(self.slopes)
        rises = self.inclines[sloping] > 0
        valleys = []
        for at in np.flatnonzero(~rises[:-1] & rises[1:]):
            # A level top counts whole with the slope beside it.
            rising_before, falling_after = sloping[:at][rises[:at]], sloping[at + 1 :][~rises[at + 1 :]]
            left = rising_before.max(initial=-1) + 1
            right = falling_after.min(initial=len(self.inclines))
            valleys.append(Valley(int(left), int(sloping[at]) + 1, int(sloping[at + 1]), int(right)))
        return valleys

    @cached_property
    def vaults(self) -> list[tuple[int, int]]:
        """The first and last joint of each curved stretch: one that turns downward three times or more."""
        feet = [foot for valley in self.valleys for foot in (valley.left_foot, valley.right_foot)]
        bounds = [0, *feet, len(self.x) - 1]
        return [
            (first, last)
            for first, last in zip(bounds[::2], bounds[1::2], strict=True)
            if np.count_nonzero(np.diff(self.inclines[first:last]) < -0.1) >= 3
        ]

    @property
    def is_duopitch(self) -> bool:
        """Whether it has two plain slopes, which meet at one ridge."""
        rises = self.inclines[self.slopes] > 0
        return bool(rises.any() and not rises.all()) and not self.valleys and not self.vaults

    def pitch_between(self, first: int, last: int) -> float:
        """The mean pitch of a slope between two joints, leaving out what is level."""
        widths = (np.diff(self.x) * self.slopes)[first:last]
        return float(np.average(self.pitches[first:last], weights=widths)) if widths.any() else 0.0


@dataclass(frozen=True)
class Obstacle:
    """A parapet or a higher roof, against which snow drifts."""

    type: Literal["parapet", "obstruction", "step", "exceptional"]
    height: float
    places: tuple[float, ...]  # along x; none if the structure runs along it
    beside: float  # in that case, its distance from the structure
    width: float  # of this roof, away from it
    upper_width: float = 0.0
    upper_pitch: float = 0.0
    side: Literal[-1, 0, 1] = 0  # where the lower roof lies: to the left, on both sides or to the right
    slope_width: float | None = None  # of the upper roof's slope towards the step, if that is not all of it


@dataclass(frozen=True)
class SolarRows:
    """A field of tilted panels, from one x to another."""

    height: float
    start: float
    end: float


@dataclass(frozen=True, eq=False)
class Roof:
    lines: tuple[RoofLine, ...]
    areas: dict[int, float]  # by node, for a roof that has no line
    spacing: float
    dead_load: float
    extras: dict[str, float]
    add_self_weight: bool
    bearing_is_stated: bool
    snow_cases: tuple[str, ...] | None
    snow_shape: float | None
    exposure: float
    thermal: float
    obstacles: tuple[Obstacle, ...]
    dead_load_cov: float | None = None  # after weighing
    solar_rows: tuple[SolarRows, ...] = ()
    plan: tuple[float, float] | None = None  # the sides of the whole roof

    @property
    def is_described(self) -> bool:
        return bool(self.lines or self.areas)

    @property
    def width(self) -> float:
        """From the first eave of its lines to the last."""
        return max(float(line.x[-1] - self.lines[0].x[0]) for line in self.lines) if self.lines else 0.0

    @property
    def nodes(self) -> set[int]:
        return {*self.areas, *(node for line in self.lines for node in line.nodes.tolist())}
