"""Random variables as ladders: their values at fixed normal scores, one variable to a row.

Against its score a capacity is nearly straight, so a ladder carries it far into both tails. A normal variable
is straight, and its ladder is exact.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from reltool.arrays import Floats, Ints, Numbers, floats

_STEP = 0.125
_LOWEST = -12
SCORES = np.arange(_LOWEST, 8 + _STEP / 2, _STEP)
_BEYOND = 40.0  # the score of a value off the ladder


def rung(score: float) -> int:
    return round((score - _LOWEST) / _STEP)


def at_scores(values: Floats, scores: Numbers) -> Floats:
    """Ladders of any shape, at scores that all share."""
    place = (floats(scores) - SCORES[0]) / _STEP
    below = np.clip(place.astype(int), 0, len(SCORES) - 2)
    low = values[..., below]
    return floats(low + (place - below) * (values[..., below + 1] - low))


@dataclass(frozen=True)
class Ladders:
    values: Floats  # row by score

    def rows(self, which: slice | Ints) -> "Ladders":
        return Ladders(self.values[which])

    def value(self, scores: Floats) -> Floats:
        """At a row of scores for each variable."""
        place = (scores - SCORES[0]) / _STEP
        below = np.clip(place.astype(int), 0, len(SCORES) - 2)
        at = below + len(SCORES) * np.arange(len(scores))[:, None]
        low = self.values.take(at)
        return floats(low + (place - below) * (self.values.take(at + 1) - low))

    def score(self, values: Floats) -> Floats:
        """The inverse."""
        scores = np.empty(values.shape)
        for row, ladder in enumerate(self.values):
            scores[row] = np.interp(values[row], ladder, SCORES, -_BEYOND, _BEYOND)
        return scores

    def zero(self) -> Floats:
        """The score at which each variable is nothing."""
        count = np.count_nonzero(self.values <= 0, axis=1)
        below, rows = np.clip(count - 1, 0, len(SCORES) - 2), np.arange(len(count))
        low, high = self.values[rows, below], self.values[rows, below + 1]
        inside = SCORES[below] - _STEP * low / np.maximum(high - low, 1e-300)
        return np.where(count == 0, -_BEYOND, np.where(count == len(SCORES), _BEYOND, inside))


def normal_ladders(mean: Floats, std: Floats) -> Floats:
    """A trace of scatter lets a fixed value go through the same arithmetic."""
    values = np.maximum(std, 1e-11 * np.abs(mean) + 1e-100)[..., None] * SCORES
    values += mean[..., None]
    return floats(values)


def above(values: Floats, chance: float) -> Floats:
    """Ladders of variables that are known not to lie in their lowest `chance`."""
    lower, upper = chance + (1 - chance) * special.ndtr(SCORES), (1 - chance) * special.ndtr(-SCORES)
    scores = np.where(lower < 0.5, 1, -1) * special.ndtri(np.maximum(np.minimum(lower, upper), 1e-300))
    ladders = at_scores(values, scores)
    ladders[..., 1:-1] -= (
        np.diff(ladders, 2) / 12
    )  # so that the chords between the rungs are right on average
    return _rising(ladders)


class Levels:
    """The values at which to find each variable's distribution, so as to build its ladder from that.

    They are even in ln(value + offset), with the offset that puts `middle` halfway from `low` to `high`.
    That is the scale on which a normal or a lognormal variable is straight.
    """

    def __init__(
        self, low: Floats, middle: Floats, high: Floats, count: int, also: Floats | None = None
    ) -> None:
        trace = 1e-9 * (np.abs(high) + np.abs(middle)) + 1e-100
        high = np.maximum(high, middle + trace)
        # Far below zero, a capacity is of no interest.
        low = np.clip(low, np.minimum(middle, 0) - (high - middle), middle - trace)
        below, over = middle - low, high - middle
        self._shift = (np.maximum(below**2 / np.maximum(over - below, 0.05 * below), 1e-3 * below) - low)[
            :, None
        ]
        low, high = low[:, None], high[:, None]
        even = (low + self._shift) * ((high + self._shift) / (low + self._shift)) ** np.linspace(0, 1, count)
        exact = np.clip(np.append(0.0, () if also is None else also), low, high)
        self.values = np.sort(np.hstack([even - self._shift, exact]), axis=1)

    def ladders(self, chances: Floats) -> Floats:
        """From the chance that each variable is under each of its values."""
        scores = np.maximum.accumulate(np.clip(special.ndtri(np.minimum(chances, 1)), -13, 8.2), axis=1)
        scores += 1e-9 * np.arange(scores.shape[1])
        logs = np.log(self.values + self._shift)
        # Beyond the levels, the ladder goes on as over the last few of them.
        outer, inner = [0, -1], [4, -5]
        slopes = (logs[:, outer] - logs[:, inner]) / (scores[:, outer] - scores[:, inner])
        beyond = logs[:, outer] + np.minimum(30 * slopes, 12) * [-1, 1]
        known = np.hstack([beyond[:, :1], logs, beyond[:, 1:]])
        known_scores = np.hstack([scores[:, :1] - 30, scores, scores[:, -1:] + 30])
        values = (
            np.exp([np.interp(SCORES, *row) for row in zip(known_scores, known, strict=True)]) - self._shift
        )

        for row in np.flatnonzero((self.values[:, 0] < 0) & (self.values[:, -1] > 0)).tolist():
            zero = scores[row, np.searchsorted(self.values[row], 0)]
            if 0 < (first := int(np.searchsorted(SCORES, zero + 1e-3))) < len(SCORES):
                # The chance of failure under no load must survive, however sharply the ladder turns there.
                last = values[row, first] * (SCORES[first - 1] - zero) / (SCORES[first] - zero)
                values[row, :first] = np.minimum(values[row, :first], last)
                values[row, first - 1] = last
        return _rising(values)


def _rising(values: Floats) -> Floats:
    values = np.maximum.accumulate(values, axis=-1)
    return floats(
        values + 1e-12 * (np.abs(values) + 1e-90) * (SCORES - SCORES[0]) * np.where(values < 0, 0, 1)
    )
