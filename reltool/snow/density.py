"""Laws for the density of lying snow, in kN/m3, with depth in m. Their constants come from files."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal, NamedTuple

import numpy as np
from scipy import special

from reltool.arrays import Floats, Ints, Numbers, floats
from reltool.snow.record import Record, Series
from reltool.snow.winters import winters_of
from reltool.units import GRAVITY

FormulaName = Literal["constant", "logarithmic", "exponential", "altitude", "sturm", "network"]
Condition = Literal["depth", "days", "day_of_year", "altitude"]
Conditions = dict[Condition, Numbers]

TONNE = 1000 * GRAVITY  # kN/m3 for each t/m3


def _logarithmic(c: Sequence[float], depth: Floats) -> Floats:
    """(ρe·m/d)·ln[1 + (ρ0/ρe)(e^(d/m) − 1)], written so that it overflows at no depth."""
    final, fresh, reduced = c[0], c[1], np.maximum(depth, 1e-9) / c[2]
    return floats(final * (1 + np.log1p((1 - fresh / final) * np.expm1(-reduced)) / reduced))


def _sturm(c: Sequence[float], depth: Floats, day_of_year: Floats) -> Floats:
    return floats(TONNE * (c[1] - (c[0] - c[1]) * np.expm1(-c[2] * 100 * depth - c[3] * day_of_year)))


def network(c: Sequence[float], depth: Floats, days: Floats) -> Floats:
    """Two logistic neurons and a bias. Each is (weight, per day of cover, per cm of depth, bias)."""
    neurons = (c[at] * special.expit(c[at + 1] * days + c[at + 2] * 100 * depth + c[at + 3]) for at in (0, 4))
    return floats(TONNE * (sum(neurons) + c[8]))


class Formula(NamedTuple):
    function: Callable[..., Floats]
    constants: int
    needs: tuple[Condition, ...]


FORMULAS: dict[FormulaName, Formula] = {
    "constant": Formula(lambda c, depth: np.full_like(depth, c[0]), 1, ("depth",)),
    "logarithmic": Formula(_logarithmic, 3, ("depth",)),
    "exponential": Formula(lambda c, depth: c[0] - c[1] * np.exp(-c[2] * depth), 3, ("depth",)),
    "altitude": Formula(
        lambda c, depth, altitude: GRAVITY * (c[0] + c[1] * altitude) + 0 * depth, 2, ("depth", "altitude")
    ),
    "sturm": Formula(_sturm, 4, ("depth", "day_of_year")),
    "network": Formula(network, 9, ("depth", "days")),
}


@dataclass(frozen=True)
class DensityLaw:
    name: str
    formula: FormulaName
    constants: tuple[float, ...]
    ranges: dict[Condition, tuple[float, float]] = field(default_factory=dict)
    bounds: tuple[float, float] = (0.2, 9.0)  # of the density itself

    @property
    def needs(self) -> tuple[Condition, ...]:
        return FORMULAS[self.formula].needs

    @property
    def is_daily(self) -> bool:
        """Whether the deepest day need not be the heaviest."""
        return bool({"days", "day_of_year"} & set(self.needs))

    def as_written(self, conditions: Conditions) -> Floats:
        return FORMULAS[self.formula].function(
            self.constants, *(floats(conditions[name]) for name in self.needs)
        )

    def density(self, conditions: Conditions) -> Floats:
        """Outside its range a daily law is held at the edge.

        The others go on, rising with depth as snow does.
        """
        held = {
            name: np.clip(conditions[name], *self.ranges[name])
            for name in self.ranges
            if self.is_daily and name in self.needs
        }
        return floats(np.clip(self.as_written(conditions | held), *self.bounds))

    def objection(self, conditions: Conditions) -> str | None:
        """Why the law does not hold under these conditions, or under some of them."""
        if missing := [name for name in self.needs if name not in conditions]:
            return f"needs the {missing[0].replace('days', 'days of cover').replace('_', ' ')}"
        for name, (low, high) in self.ranges.items():
            if name in conditions and not (
                low <= np.min(conditions[name]) and np.max(conditions[name]) <= high
            ):
                return (
                    f"holds for {name.replace('_', ' ')} from {low:g} to "
                    f"{high:g}{' m' * (name in ('depth', 'altitude'))} only"
                )
        density = self.as_written(conditions)
        if not self.bounds[0] <= density.min() <= density.max() <= self.bounds[1]:
            return f"gives a density outside {self.bounds[0]:.3g} to {self.bounds[1]:.3g} kN/m3"
        return None


def day_of_year(days: Ints) -> Floats:
    """As Sturm counts: −92 on 1 October, −1 on 31 December, and 1 on 1 January."""
    since = days - floats([date(year, 1, 1).toordinal() for year in winters_of(days).tolist()])
    return floats(since + (since >= 0))


def daily_conditions(depth: Series, altitude: float | None) -> Conditions:
    """For each valid day of a record.

    A cover lasts from the last day that was seen bare, or the winter's first.
    """
    days = depth.keys
    first = np.append(True, np.diff(winters_of(days)) > 0)
    after_bare = np.append(True, depth.values[:-1] == 0)
    began = np.maximum.accumulate(np.where(first | after_bare, days, 0))
    conditions: Conditions = {
        "depth": depth.values / 100,
        "days": floats(days - began + 1),
        "day_of_year": day_of_year(days),
    }
    return conditions if altitude is None else conditions | {"altitude": np.full(len(days), altitude)}


def with_water_by(law: DensityLaw, record: Record, altitude: float | None) -> Record:
    """The record with a water equivalent for every day, from its depth."""
    depth = record.series["depth"]
    conditions = daily_conditions(depth, altitude)
    failed: Conditions = {
        name: np.interp(list(depth.rejected), depth.keys, values) for name, values in conditions.items()
    }
    failed["depth"] = floats(list(depth.rejected.values())) / 100

    def water_of(days: Conditions) -> Floats:
        return floats(days["depth"] * law.density(days) / GRAVITY)

    rejected = water_of(failed).round(1).tolist()
    water = Series(depth.keys, water_of(conditions), dict(zip(depth.rejected, rejected, strict=True)))
    notes = record.notes
    if objection := law.objection(
        {name: floats(values)[depth.values > 0] for name, values in conditions.items()}
    ):
        notes += (f"The density law {law.name} {objection}; on days beyond that it is held at its limit.",)
    return replace(record, series={"water": water}, notes=notes)
