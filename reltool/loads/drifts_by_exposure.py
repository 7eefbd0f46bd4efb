"""Drifts that grow with the wind's exposure (EN 1991-1-3:2025). Lengths in m, ground snow in kN/m2."""

from dataclasses import dataclass

from reltool.loads.drifts import Drift, Range, within
from reltool.structure.roof import Obstacle
from reltool.structure.rules import DriftRules, ExposureDrifts

_LEAST_PEAK = 0.2  # that is followed, on a roof too steep for even snow


@dataclass(frozen=True)
class Heap:
    """A drift that fills a height: its peak is `when_full` over the ground snow, held within `peaks`."""

    when_full: float
    peaks: Range
    length: float = 0.0

    def at(self, ground_snow: float) -> Drift:
        return Drift(within(self.when_full / ground_snow, self.peaks), self.length)

    @property
    def changes_between(self) -> Range:
        """The ground snows between which its shape changes."""
        lowest, highest = (max(peak, _LEAST_PEAK) for peak in self.peaks)
        return self.when_full / highest, self.when_full / lowest


@dataclass(frozen=True)
class Drifting:
    """The rules on one roof. `even` is the shape factor of its snow that does not drift."""

    rules: ExposureDrifts
    common: DriftRules
    exposure: float
    thermal: float
    even: float

    def _length(self, height: float) -> float:
        return within(self.rules.length_per_height * height / self.exposure, self.common.lengths)

    def _up_to(self, highest: float) -> Range:
        return self.even, max(highest, self.even)

    def _sheltered_by(self, height: float) -> float:
        return self.rules.base * self.common.weight * height / self.exposure

    def at_parapet(self, parapet: Obstacle) -> Heap:
        length = self._length(parapet.height)
        blown = self.rules.base / self.exposure * 2 * parapet.width / length
        return Heap(self._sheltered_by(parapet.height), self._up_to(min(blown, self.rules.parapet)), length)

    def at_obstruction(self, obstruction: Obstacle) -> Heap:
        rules, height = self.rules, obstruction.height
        length = min(rules.obstruction_length * height / self.exposure, self.common.lengths[1])
        highest = rules.obstruction if height >= rules.obstruction_from else self.even
        return Heap(self._sheltered_by(height), self._up_to(highest), length)

    def at_step(self, step: Obstacle, upper_shape: float) -> Heap:
        """The snow that lies, the snow that slides, and as much blown snow as the step has room for."""
        length = self._length(step.height)
        lying = self.rules.base * self.exposure * self.even
        if step.upper_pitch > self.common.slides_above:
            lying += 2 * self.common.slid_share * self.even * (step.slope_width or step.upper_width) / length
        sheltered, per_exposure = self.rules.blown_share
        share = max(sheltered - per_exposure * self.exposure, 0.0)
        blown = share * (upper_shape * step.upper_width + self.even * step.width) / length
        lowest = max(lying, self.even)
        highest = max(lying + min(blown, self.rules.step), lowest)
        return Heap(self.common.weight * step.height / self.thermal, (lowest, highest), length)

    def in_valley(self, depth: float, by_pitch: float) -> Heap:
        return Heap(self.common.weight * depth / self.thermal, self._up_to(by_pitch))
