"""The line of a roof, and the drifts on it. Loads are given by panel and strip."""

from dataclasses import dataclass

import numpy as np

from reltool.arrays import Bools, Floats, floats
from reltool.mechanics.truss import CENTRES, EDGES, lever_rule


@dataclass(frozen=True)
class RoofLine:
    """The joints under the roofing, from left to right."""

    x: Floats
    height: Floats

    @property
    def pitches(self) -> Floats:
        """Of each panel, in degrees."""
        return np.degrees(np.arctan2(np.abs(np.diff(self.height)), np.diff(self.x)))

    @property
    def slopes(self) -> Bools:
        """Whether each panel does, by over a degree."""
        return self.pitches > 1

    @property
    def centres(self) -> Floats:
        return floats(self.x[:-1, None] + np.diff(self.x)[:, None] * CENTRES)

    @property
    def ridge(self) -> float:
        """Where the two sides meet: the top of the roof, or midspan if that is at an eave."""
        top = self.x[self.height >= self.height.max() - 1e-9]
        ends = (self.x[0], self.x[-1])
        return float(np.mean(ends if top[0] == ends[0] or top[-1] == ends[1] else top[[0, -1]]))

    @property
    def valleys(self) -> list[tuple[int, int, int]]:
        """The joint at the bottom of each, between those of its two ridges."""
        rises = np.sign(np.diff(self.height)) * self.slopes
        sloping = np.flatnonzero(rises)
        turns = [0, *(sloping[1:][np.diff(rises[sloping]) != 0]).tolist(), len(rises)]
        return [
            (int(sloping[sloping < left].max(initial=-1)) + 1, bottom, right)  # a level top counts whole
            for left, bottom, right in zip(turns, turns[1:], turns[2:], strict=False)
            if rises[bottom] > 0
        ]

    def pitch_between(self, first: int, last: int) -> float:
        """The mean pitch of a slope between two joints, leaving out a level gutter."""
        widths = np.diff(self.x) * self.slopes
        return float(np.average(self.pitches[first:last], weights=widths[first:last]))

    def arranged(self, left: float, right: float) -> Floats:
        """One share of the snow to the left of the ridge, and another to the right."""
        edges = self.x[:-1, None] + np.diff(self.x)[:, None] * EDGES
        on_left = np.clip((self.ridge - edges[:, :-1]) / np.diff(edges, axis=1), 0, 1)
        return floats(left * on_left + right * (1 - on_left))

    def tributary(self, intensity: Floats) -> Floats:
        """The load at each joint from a load per metre of plan, which rests on simple spans."""
        to_ends = lever_rule(intensity) * np.diff(self.x)[:, None]
        return floats(np.append(to_ends[:, 0], 0.0) + np.append(0.0, to_ends[:, 1]))
