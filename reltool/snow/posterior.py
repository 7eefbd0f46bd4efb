"""The posterior of a GEV's three parameters, on a grid, from a record and a normal prior on the shape.

The prior is flat in the location and in the logarithm of the scale, so the fit does not depend on the unit.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from reltool.arrays import Floats, Ints, floats
from reltool.errors import NoResultError
from reltool.probability.distributions import GEV, in_the_tails

_SHAPE_SCORES = np.arange(-4.0, 7.0)  # further up than down, since the heavy tails carry the risk
_STEPS = np.arange(-5.0, 7.0)  # standard errors of the location, and of the logarithm of the scale
_ERRORS = (1.0, 0.8)  # those of a Gumbel fit to one winter, in units of its scale
_MOST_MOVES = 200
# Of the scale by L-moments. Many equal maxima would otherwise draw the scale to zero.
_LEAST_SCALE = 0.2
_NEGLIGIBLE = 1e-9


class ShapePrior(NamedTuple):
    mean: float
    std: float


@dataclass(frozen=True, eq=False)
class Posterior:
    """One entry for each point of the grid."""

    weights: Floats
    location: Floats
    scale: Floats
    shape: Floats

    def at(self, points: Ints) -> "Posterior":
        return Posterior(self.weights[points], self.location[points], self.scale[points], self.shape[points])

    @property
    def laws(self) -> GEV:
        """Gives a row of values for each point."""
        return GEV(self.location[:, None], self.scale[:, None], self.shape[:, None])  # type: ignore[arg-type]


def posterior_of(snowy: Floats, prior: ShapePrior) -> Posterior:
    """`snowy` is sorted."""
    shapes = prior.mean + prior.std * _SHAPE_SCORES
    shapes = np.where(np.abs(shapes) < 1e-6, 1e-6, shapes)  # the formulas are 0/0 at zero
    location, scale = _by_lmoments(snowy, shapes)
    least = _LEAST_SCALE * scale[:, None, None]
    location_steps, scale_steps = (error * _STEPS / math.sqrt(len(snowy)) for error in _ERRORS)
    values, counts = np.unique(snowy, return_counts=True)
    for _ in range(_MOST_MOVES):
        # Shape by location by scale. The location's steps grow with the scale, as its uncertainty does.
        scales = scale[:, None, None] * np.exp(scale_steps)
        locations = location[:, None, None] + location_steps[:, None] * scales
        logs = _log_likelihood(values, counts, locations, scales, shapes[:, None, None]) + np.log(scales)
        logs = np.where(scales < least, -np.inf, logs - _SHAPE_SCORES[:, None, None] ** 2 / 2)
        peaks = logs.max(axis=(1, 2))
        across, up = np.unravel_index(logs.reshape(len(shapes), -1).argmax(axis=1), logs.shape[1:])
        matters = peaks > peaks.max() + math.log(_NEGLIGIBLE)
        is_off_centre = matters & (np.maximum(np.abs(_STEPS[across]), np.abs(_STEPS[up])) > 1)
        if matters.any() and not is_off_centre.any():
            weights = np.exp(logs - peaks.max())
            kept = weights > _NEGLIGIBLE
            parameters = np.broadcast_arrays(locations, scales, shapes[:, None, None])
            return Posterior(weights[kept] / weights[kept].sum(), *(each[kept] for each in parameters))
        rows, is_possible = np.arange(len(shapes)), np.isfinite(peaks)
        location = np.where(is_possible, locations[rows, across, up], location)
        scale = np.where(is_possible, scales[rows, 0, up], 2 * scale)
    raise NoResultError("the predictive fit did not converge; check the record, or choose another method")


def _by_lmoments(ordered: Floats, shapes: Floats) -> tuple[Floats, Floats]:
    """The location and the scale at each shape (Hosking 1990)."""
    spread = (ordered * np.linspace(-1, 1, len(ordered))).mean()
    gamma = special.gamma(1 - shapes)
    scale = spread * shapes / (np.expm1(shapes * math.log(2)) * gamma)
    return floats(ordered.mean() - scale * (gamma - 1) / shapes), floats(scale)


@in_the_tails
def _log_likelihood(values: Floats, counts: Ints, location: Floats, scale: Floats, shape: Floats) -> Floats:
    bent = np.log1p((shape / scale)[..., None] * (values - location[..., None])) / shape[..., None]
    total = -counts.sum() * np.log(scale) - (1 + shape) * (bent @ counts) - np.exp(-bent) @ counts
    return np.where(np.isfinite(total), total, -np.inf)
