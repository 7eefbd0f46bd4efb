"""Yakov's trial of density laws: train the network on some winters, and score every law on the others."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from reltool.arrays import Floats, floats
from reltool.snow.density import Conditions, DensityLaw, daily_conditions, network
from reltool.snow.record import Record
from reltool.snow.winters import POSSIBLE_DENSITY, paired_days, winters_of
from reltool.units import GRAVITY

FEWEST_DAYS, FEWEST_WINTERS = 5, 6
_STARTS = 8


@dataclass(frozen=True)
class Trial:
    trained: DensityLaw
    training_winters: list[int]
    test_winters: list[int]
    days: int
    # By law, over the test winters: the mean absolute and the mean relative error of the largest load.
    errors: dict[str, tuple[float, float]]


def run_trial(record: Record, laws: list[DensityLaw], altitude: float | None, seed: int = 0) -> Trial:
    """Every third winter is kept for the test. Raises ValueError if there are too few."""
    days, _, density = paired_days(record)
    possible = (density >= POSSIBLE_DENSITY[0]) & (density <= POSSIBLE_DENSITY[1])
    days, density = days[possible], density[possible] * GRAVITY
    years = winters_of(days) if record.daily else np.zeros(0, dtype=int)
    winters = [year for year in np.unique(years).tolist() if (years == year).sum() >= FEWEST_DAYS]
    if len(winters) < FEWEST_WINTERS:
        raise ValueError(
            f"only {len(winters)} winters have {FEWEST_DAYS} days with both depth and density; "
            f"give a daily record with at least {FEWEST_WINTERS}"
        )
    at = np.searchsorted(record.series["depth"].keys, days)
    conditions: Conditions = {
        name: floats(values)[at]
        for name, values in daily_conditions(record.series["depth"], altitude).items()
    }
    depth, cover = floats(conditions["depth"]), floats(conditions["days"])
    tested = winters[2::3]
    training = [year for year in winters if year not in tested]
    used = np.isin(years, training)
    trained = _train(depth[used], cover[used], density[used], seed)

    def error(law: DensityLaw) -> tuple[float, float]:
        predicted, measured = depth * law.density(conditions), depth * density
        errors = floats(
            [predicted[years == year].max() / measured[years == year].max() - 1 for year in tested]
        )
        return float(np.abs(errors).mean()), float(errors.mean())

    errors = {law.name: error(law) for law in [*laws, trained] if set(law.needs) <= conditions.keys()}
    return Trial(trained, training, tested, len(days), dict(sorted(errors.items(), key=lambda item: item[1])))


def _train(depth: Floats, days: Floats, density: Floats, seed: int) -> DensityLaw:
    """Least squares on the load, so that deep snow counts most. A little decay tames the weights."""
    sizes = floats([*(0.2, 1 / days.std(), 0.01 / depth.std(), 1) * 2, 0.2])

    def residuals(weights: Floats) -> Floats:
        return np.append(
            (network((weights * sizes).tolist(), depth, days) - density) * depth / depth.mean(), 0.3 * weights
        )

    starts = np.random.default_rng(seed).standard_normal((_STARTS, len(sizes)))
    best = min(
        (least_squares(residuals, start, max_nfev=200) for start in starts), key=lambda result: result.cost
    )
    return DensityLaw(
        "trained-network",
        "network",
        tuple(float(f"{weight:.6g}") for weight in best.x * sizes),
        {"depth": (0.0, float(depth.max())), "days": (0.0, float(days.max()))},
        (round(float(density.min()), 2), round(float(density.max()), 2)),
    )
