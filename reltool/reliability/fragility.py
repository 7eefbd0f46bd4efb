"""The distribution of the load on the roof under which a component fails.

Given the scores of the strength and of the permanent load, the component fails when its load ratio exceeds
the surface's scale, whose distribution is known. That chance is summed over a grid of both scores, at a few
dozen loads. All of a surface's modes are tried at every node, so the sum is the chance that any fails.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from reltool.arrays import Floats, floats
from reltool.probability.distributions import Distribution, Normal
from reltool.probability.integration import even_rule, normal_density
from reltool.probability.ladders import Levels, normal_ladders
from reltool.reliability.surfaces import LinearSurface, Stack, Surface, stack_of

_LEVELS = 25
_LEAST_SLOPE = 1e-9  # where the variable load does nothing, it fails a component only at an absurd size
_CORNERS = floats([-6, 0, 6])
_TRIAL_LOADS = np.append(0, 2.0 ** np.arange(-6, 7))
_NEIGHBOURS = floats([-4, -2, 0, 2, 4])
_BLOCK = 150_000


class FailingLoad(NamedTuple):
    """In kN/m2. It is below zero where the permanent load alone fails the component."""

    ladders: Floats  # by the shape of the variable load
    shares: Floats  # α² of the strength, the permanent load and the scale


class _Grid(NamedTuple):
    """The step and the reach of the trapezoidal rule, for each of the two scores."""

    strength_step: float
    strength_reach: float
    permanent_step: float
    permanent_reach: float


def failing_loads(surfaces: Iterable[Surface]) -> dict[Surface, FailingLoad]:
    found: dict[Surface, FailingLoad] = {}
    alike: dict[object, list[Surface]] = defaultdict(list)
    for surface in surfaces:
        if exact := _normal(surface):
            found[surface] = exact
        else:
            alike[surface.kind].append(surface)
    for group in alike.values():
        rows = [(surface, shape) for surface in group for shape in range(surface.shapes)]
        parts = [_summed(rows[start : start + 1000], group[0].scale) for start in range(0, len(rows), 1000)]
        ladders, shares = (np.concatenate(part) for part in zip(*parts, strict=True))
        start = 0
        for surface in group:
            found[surface] = FailingLoad(
                ladders[start : start + surface.shapes], shares[start + surface.shapes // 2]
            )
            start += surface.shapes
    return found


def _normal(surface: Surface) -> FailingLoad | None:
    """One linear mode with a normal resistance and a normal permanent force fails under a normal load."""
    if not (isinstance(surface, LinearSurface) and len(surface.modes) == 1):
        return None
    scale, permanent = surface.scale, surface.permanent
    if not (isinstance(scale, Normal) and isinstance(permanent, Normal)):
        return None
    resistance = float(surface.resistances[0, 0])
    mean, std = (
        resistance * scale.mean - surface.signs[0] * permanent.mean,
        math.hypot(resistance * scale.std, permanent.std),
    )
    effects = np.maximum(surface.effects[:, 0], _LEAST_SLOPE * resistance)
    of_permanent = (permanent.std / std) ** 2 if std else 0.0
    return FailingLoad(
        normal_ladders(mean / effects, std / effects), floats([0, of_permanent, 1 - of_permanent])
    )


def _least_ratios(stack: Stack, strengths: Floats, permanents: Floats, loads: Floats) -> Floats:
    """A load comes on from nothing, so the ratio is never under that of the permanent load alone.

    Loads below zero carry the ratio on downwards, so that a ladder runs smoothly through zero.
    """
    upward = np.maximum(loads, 0)
    ratios = stack.ratios(strengths, permanents, np.hstack([0 * loads[:, :1], upward]))
    slopes = np.maximum(stack.slopes(strengths), _LEAST_SLOPE)[:, :, None]
    rise = (_LEAST_SLOPE * upward[:, None] + slopes * np.minimum(loads, 0)[:, None])[:, :, None]
    unloaded = ratios[..., :1] + rise
    return floats(np.where((loads > 0)[:, None, None], np.maximum(ratios[..., 1:], unloaded), unloaded))


def _range(stack: Stack, scale: Distribution) -> tuple[Floats, Floats, Floats]:
    """The failing load with all variables on their bad side, at their medians, and on their good side."""
    slopes = np.maximum(stack.slopes(_CORNERS), _LEAST_SLOPE)
    loads = _TRIAL_LOADS / slopes[:, 1:2]
    excess = (
        _least_ratios(stack, _CORNERS, _CORNERS, loads)
        - np.maximum(scale.from_score(_CORNERS), 1e-3)[:, None, None]
    )
    after = np.clip((excess < 0).sum(axis=-1, keepdims=True), 1, len(_TRIAL_LOADS) - 1)
    low, high = (np.take_along_axis(excess, at, -1)[..., 0] for at in (after - 1, after))
    unit, after = slopes[:, 1, None, None], after[..., 0]
    share = np.minimum(-low / np.maximum(high - low, 1e-300), 100)
    crossing = (_TRIAL_LOADS[after - 1] + np.diff(_TRIAL_LOADS)[after - 1] * np.maximum(share, 0)) / unit
    failing = np.where(excess[..., 0] > 0, -excess[..., 0] / slopes[:, :, None], crossing)
    return failing[:, 0].min(axis=1), failing[:, 1, 1], failing[:, 2].max(axis=1)


def _grids(stack: Stack, scale: Distribution, median: Floats, high: Floats) -> list[_Grid]:
    """The more a variable moves the ratio, against the scale's own scatter, the finer and wider its rule."""
    ratios = _least_ratios(stack, _NEIGHBOURS, _NEIGHBOURS, median[:, None])[..., 0]
    far, near, under, over = scale.from_score(floats([-5, -3, -1, 1])).tolist()
    deviation = max(min(over - under, 1.7 * (near - far)) / 2, 1e-3)  # a bounded scale has none in its tail
    by_strength = np.abs(ratios[:, 1, 2] - ratios[:, 2, 2])
    by_permanent = 1.4 * np.abs(np.diff(ratios[:, 2], axis=1)).max(axis=1)
    steepness = np.column_stack([by_strength, by_permanent]) / 2 / deviation
    # The rule's error is about 2·exp(−2π²/(step²·(1 + steepness²))), which this keeps under 0.5 %.
    thirds = np.clip(np.ceil(3 * np.log2(1.5 * np.sqrt((1 + steepness**2) / 3.3))), 0, 15)
    # Four deviations into failure under no load at all, nothing is left to resolve.
    thirds[-median > 2 / 3 * (high - median)] = 0
    share = np.ceil(3 * steepness / np.sqrt(1 + (steepness**2).sum(axis=1, keepdims=True))) / 3
    steps, reaches = 1.5 / 2 ** (thirds / 3), np.where(steepness > 1e-6, 3.5 + 7 * share, 0.0)
    return [
        _Grid(*row)
        for row in np.column_stack([steps[:, 0], reaches[:, 0], steps[:, 1], reaches[:, 1]]).tolist()
    ]


def _summed(rows: Sequence[tuple[Surface, int]], scale: Distribution) -> tuple[Floats, Floats]:
    stack = stack_of(rows)
    low, median, high = _range(stack, scale)
    levels = Levels(low, median, high, _LEVELS)
    alike: dict[_Grid, list[int]] = defaultdict(list)
    for row, grid in enumerate(_grids(stack, scale, median, high)):
        alike[grid].append(row)

    chances, shares = np.empty(levels.values.shape), np.empty((len(rows), 3))
    for grid, numbers in alike.items():
        strongest = max(min(grid.strength_reach, 5.5), grid.strength_reach - 3)
        strengths, of_strength = even_rule(-grid.strength_reach, strongest, grid.strength_step)
        permanents, of_permanent = even_rule(-grid.permanent_reach, grid.permanent_reach, grid.permanent_step)
        weights = np.outer(of_strength, of_permanent)
        size = max(_BLOCK // (weights.size * _LEVELS), 1)
        for some in (numbers[start : start + size] for start in range(0, len(numbers), size)):
            ratios = _least_ratios(
                stack_of([rows[row] for row in some]), strengths, permanents, levels.values[some]
            )
            scores = scale.score(ratios)
            chances[some] = np.einsum("rfgk,fg->rk", special.ndtr(scores), weights)

            # The mean scores among the failures, at a load that fails a weak component.
            is_near = np.where(levels.values[some] < 0, np.inf, np.abs(chances[some] - 0.02))
            near = scores[np.arange(len(some)), :, :, is_near.argmin(axis=1)]
            failing = weights * special.ndtr(near)
            means = [
                failing.sum(axis=2) @ strengths,
                failing.sum(axis=1) @ permanents,
                (weights * normal_density(near)).sum(axis=(1, 2)),
            ]
            squares = np.column_stack(means) ** 2 + [0, 0, 1e-300]
            shares[some] = squares / squares.sum(axis=1, keepdims=True)
    return levels.ladders(chances), shares
