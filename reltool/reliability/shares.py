"""The share α² of each random variable in a member's risk."""

from collections.abc import Sequence

import numpy as np

from reltool.arrays import floats
from reltool.probability.distributions import Distribution
from reltool.probability.integration import scores_at_failure
from reltool.probability.ladders import Ladders
from reltool.reliability.capacity import RoofFactor
from reltool.reliability.members import ModeCapacity

VARIABLES = ("resistance", "permanent", "resistance_model", "effect_model", "roof_factor", "snow")


def shares_of_risk(
    modes: Sequence[ModeCapacity],
    capacities: Ladders,
    factor: RoofFactor,
    annual: Distribution,
    period: float,
) -> list[dict[str, float]]:
    """Of members with these governing modes, from the mean scores among their failures."""
    of_capacity, of_load = scores_at_failure(capacities, annual.over(period))
    failing = Ladders(floats([mode.fragility.ladders[len(mode.fragility.ladders) // 2] for mode in modes]))
    low, high = failing.value(np.clip(0.7 * of_capacity, -8, 0)[:, None] + [-0.25, 0.25]).T
    # η scales the load on the roof, so it counts as its scatter does beside that of the failing load.
    spread = (factor.law.sigma_ln if factor.law else 0.0) * np.maximum(low + high, 0) / 2
    of_factor = spread**2 / (spread**2 + (2 * (high - low)) ** 2 + 1e-300)
    within = floats([mode.fragility.shares for mode in modes]) * (1 - of_factor)[:, None]
    squares = np.column_stack([of_capacity[:, None] ** 2 * np.column_stack([within, of_factor]), of_load**2])
    squares /= np.maximum(squares.sum(axis=1, keepdims=True), 1e-300)
    return [dict(zip(VARIABLES, row, strict=True)) for row in squares.tolist()]
