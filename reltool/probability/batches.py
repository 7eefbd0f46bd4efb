"""Many random variables at once, one to a row, and arithmetic between them.

A sum or product of non-normal variables has no closed form. Here it becomes a table of values against
normal scores, on which it is nearly straight, so that a few dozen points carry it far into the tails.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol, Self

import numpy as np
from scipy import special

from reltool.arrays import Floats, Ints, floats

SCORES = np.concatenate([[-12, -11, -10, -9.5], np.arange(-9, 9.1, 0.25), [9.5, 10, 11, 12]])
_ANGLES = np.linspace(0, np.pi / 2, 9)
_REACH = 11.0
_FINEST_HALVING = 7
_BLOCK = 400_000

Operation = Callable[[Floats, Floats], Floats]


class Batch(Protocol):
    """Arguments are two-dimensional, with one row for each variable or one row for all."""

    def value(self, scores: Floats) -> Floats: ...

    def score(self, values: Floats) -> Floats: ...

    def rows(self, which: slice | Ints) -> Self: ...


@dataclass(frozen=True)
class Normals:
    mean: Floats
    std: Floats

    @classmethod
    def of(cls, mean: object, std: object) -> Self:
        mean = floats(mean)[:, None]
        # A trace of scatter lets a fixed value go through the same arithmetic.
        return cls(mean, np.maximum(floats(std)[:, None], 1e-11 * np.abs(mean) + 1e-100))

    def value(self, scores: Floats) -> Floats:
        return self.mean + self.std * scores

    def score(self, values: Floats) -> Floats:
        return (values - self.mean) / self.std

    def rows(self, which: slice | Ints) -> Self:
        return type(self)(self.mean[which], self.std[which])


@dataclass(frozen=True)
class Tables:
    values: Floats
    scores: Floats

    @classmethod
    def of(cls, quantiles: Sequence[Callable[[Floats], Floats]]) -> Self:
        """Tabulate variables, each given as a function of its score."""
        values = np.maximum.accumulate(floats([quantile(SCORES) for quantile in quantiles]), axis=1)
        values += 1e-9 * (np.abs(values).min(axis=1, keepdims=True) + 1e-90) * SCORES
        return cls(values, np.broadcast_to(SCORES, values.shape))

    def value(self, scores: Floats) -> Floats:
        return _interpolate(scores, self.scores, self.values)

    def score(self, values: Floats) -> Floats:
        return _interpolate(values, self.values, self.scores)

    def rows(self, which: slice | Ints) -> Self:
        return type(self)(self.values[which], self.scores[which])


def _interpolate(x: Floats, known_x: Floats, known_y: Floats) -> Floats:
    result = np.empty((len(known_x), x.shape[-1]))
    for row in range(len(result)):
        result[row] = np.interp(x[row if len(x) > 1 else 0], known_x[row], known_y[row])
    return result


def combine(first: Tables, second: Tables, operation: Operation, inverse: Operation) -> Tables:
    """The distribution of operation(x, y) for independent x and y; it must rise with x.

    `inverse(v, y)` is the x that gives v. The CDF at v is the mean over y of F_x(inverse(v, y)), taken by
    the trapezoidal rule in y's score. That converges exponentially once its step resolves the integrand,
    so the step is halved for as long as y scatters more than x.
    """
    values, path_first, path_second = _knots(first, second, operation)
    near = np.abs(SCORES) <= 6
    by_first, by_second = _slopes(first, second, operation, path_first[:, near], path_second[:, near])
    steepness = np.hypot(1, np.max(np.abs(by_second) / (by_first + 1e-100), axis=1))
    halvings = np.minimum(np.ceil(np.log2(steepness / 1.05)), _FINEST_HALVING)

    scores = np.empty_like(values)
    for halving in np.unique(halvings):
        nodes = np.arange(-_REACH, _REACH + 1e-9, 0.5**halving)[None, :]
        weights = np.exp(-(nodes[0] ** 2) / 2)
        weights /= weights.sum()
        alike = np.flatnonzero(halvings == halving)
        for rows in np.array_split(
            alike, min(len(alike), 1 + alike.size * nodes.size * SCORES.size // _BLOCK)
        ):
            needed = inverse(values[rows, :, None], second.rows(rows).value(nodes)[:, None, :])
            inner = first.rows(rows).score(needed.reshape(len(rows), -1)).reshape(needed.shape)
            # Each half of the table is summed from its own tail, to keep its digits.
            side = np.where(SCORES > 0, -1.0, 1.0)
            tail = special.ndtr(side[:, None] * inner) @ weights
            scores[rows] = side * special.ndtri(np.clip(tail, 1e-40, 1 - 1e-16))
    return Tables(values, np.maximum.accumulate(scores, axis=1))


def _knots(first: Tables, second: Tables, operation: Operation) -> tuple[Floats, Floats, Floats]:
    """Values whose scores are about `SCORES`, and the scores of x and y that give them.

    Each is the extreme on a circle of that radius. One straight path would stall at a variable's bound, and
    miss a heavy tail.
    """
    by_first, by_second = _slopes(first, second, operation, np.zeros((1, 1)), np.zeros((1, 1)))
    angles = np.hstack([np.arctan2(by_second, by_first), np.where(by_second < 0, -1, 1) * _ANGLES])
    shape = (len(angles), -1)
    at_first, at_second = (part(angles)[:, :, None] * SCORES for part in (np.cos, np.sin))
    values = operation(first.value(at_first.reshape(shape)), second.value(at_second.reshape(shape))).reshape(
        at_first.shape
    )
    extreme = (np.sign(SCORES) * values).argmax(axis=1, keepdims=True)
    values, at_first, at_second = (
        np.take_along_axis(part, extreme, 1)[:, 0] for part in (values, at_first, at_second)
    )
    return np.sort(values, axis=1), at_first, at_second


def _slopes(
    first: Tables, second: Tables, operation: Operation, at_first: Floats, at_second: Floats
) -> tuple[Floats, Floats]:
    x, y = first.value(at_first), second.value(at_second)
    return (
        operation(first.value(at_first + 0.5), y) - operation(first.value(at_first - 0.5), y),
        operation(x, second.value(at_second + 0.5)) - operation(x, second.value(at_second - 0.5)),
    )


@dataclass(frozen=True)
class Truncated:
    """Variables that are known to lie above their scores `floor`."""

    base: Batch
    floor: Floats

    def value(self, scores: Floats) -> Floats:
        kept = special.ndtr(-self.floor)
        below = special.ndtr(self.floor) + kept * special.ndtr(scores)
        above = kept * special.ndtr(-scores)
        return self.base.value(
            np.where(below < 0.5, 1, -1) * special.ndtri(np.maximum(np.minimum(below, above), 1e-300))
        )

    def score(self, values: Floats) -> Floats:
        scores = np.maximum(self.base.score(values), self.floor)
        kept = special.ndtr(-self.floor)
        below = (special.ndtr(scores) - special.ndtr(self.floor)) / kept
        above = special.ndtr(-scores) / kept
        return floats(
            np.where(below < 0.5, 1, -1) * special.ndtri(np.maximum(np.minimum(below, above), 1e-300))
        )

    def rows(self, which: slice | Ints) -> Self:
        return type(self)(self.base.rows(which), self.floor[which])
