"""Loads on the plan of a roof, brought to the joints that carry it."""

from dataclasses import dataclass

import numpy as np

from reltool.arrays import Floats, floats


@dataclass(frozen=True)
class RoofLine:
    """The joints under the roofing, from left to right. Loads between them rest on simple spans."""

    x: Floats
    height: Floats

    @property
    def pitches(self) -> Floats:
        """Of each panel, in degrees."""
        return np.degrees(np.arctan2(np.abs(np.diff(self.height)), np.diff(self.x)))

    @property
    def ridge(self) -> float:
        """Where the two sides meet: the top of the roof, or midspan if that is at an eave."""
        top = self.x[self.height >= self.height.max() - 1e-9]
        ends = (self.x[0], self.x[-1])
        return float(np.mean(ends if top[0] == ends[0] or top[-1] == ends[1] else top[[0, -1]]))

    @property
    def has_valley(self) -> bool:
        rises = np.diff(self.height)
        rises = np.sign(rises[np.abs(rises) > 0.02 * np.diff(self.x)])
        return bool((np.diff(rises) > 0).any())

    def tributary(self, intensity: Floats | float, start: float = -np.inf, end: float = np.inf) -> Floats:
        """Load at each joint from `intensity` (per metre of plan, by panel) between `start` and `end`."""
        left, right = self.x[:-1], self.x[1:]
        near, far = np.clip(start, left, right), np.clip(end, left, right)
        total = intensity * (far - near)
        to_right = total * ((near + far) / 2 - left) / (right - left)
        return floats(np.append(total - to_right, 0.0) + np.append(0.0, to_right))

    def arranged(self, intensity: Floats, left: float, right: float) -> Floats:
        """Joint loads with the two sides of the ridge scaled by `left` and `right`."""
        return left * self.tributary(intensity, end=self.ridge) + right * self.tributary(
            intensity, self.ridge
        )
