"""The maximum of each winter, and whether it can be used."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from reltool.arrays import Floats, Ints, floats
from reltool.errors import listing
from reltool.snow.record import FULL_WINTER, UNITS, Quantity, Record, Series, winter_of

POSSIBLE_DENSITY = (20.0, 917.0)  # kg/m3, from the lightest fresh snow to ice
_SPIKE = {"depth": 30.0, "water": 75.0}
_PLAIN_SNOW = 10.0  # cm of depth, or mm of water, beside which the other cannot round to 0
_OTHER: dict[Quantity, Quantity] = {"depth": "water", "water": "depth"}
_GAP = 3  # missing days beside a peak: time enough for a higher one to come and settle


@dataclass(frozen=True)
class Winter:
    year: int  # in which it ends; in a bare list, its number
    maximum: float | None
    used: bool
    reason: str | None = None
    valid_days: int | None = None
    day: date | None = None
    flags: tuple[str, ...] = ()


@dataclass(frozen=True)
class Maxima:
    quantity: Quantity
    winters: tuple[Winter, ...]
    warnings: tuple[str, ...] = ()

    @property
    def sample(self) -> Floats:
        return floats([winter.maximum for winter in self.winters if winter.used])

    @property
    def left_out(self) -> list[Winter]:
        return [winter for winter in self.winters if not winter.used]


def winters_of(days: Ints) -> Ints:
    months = (np.datetime64("0001-01-01") + (days - 1)).astype("datetime64[M]").astype(int)
    return np.asarray(1970 + (months + 6) // 12)


def paired_days(record: Record) -> tuple[Ints, Floats, Floats]:
    """The days with both snow depth and water: day, depth in cm, and density in kg/m3."""
    if len(record.series) < 2:
        return np.zeros(0, dtype=int), np.zeros(0), np.zeros(0)
    depth, water = record.series["depth"], record.series["water"]
    days, in_depth, in_water = np.intersect1d(depth.keys, water.keys, return_indices=True)
    snowy = (depth.values[in_depth] > 0) & (water.values[in_water] > 0)
    depths = depth.values[in_depth][snowy]
    return days[snowy], depths, 100 * water.values[in_water][snowy] / depths


def winter_maxima(record: Record, quantity: Quantity) -> Maxima:
    record = _without_false_zeros(record, quantity)
    found = (_daily_maxima if record.daily else _listed_maxima)(record, quantity)
    return replace(found, warnings=(*found.warnings, *_only_in_the_other(record, found)))


def _years(record: Record, keys: Ints) -> Ints:
    return winters_of(keys) if record.daily else keys


def _peaks(record: Record, quantity: Quantity) -> dict[int, float]:
    series = record.series[quantity]
    years = _years(record, series.keys)
    return {year: float(series.values[years == year].max()) for year in np.unique(years).tolist()}


def _without_false_zeros(record: Record, quantity: Quantity) -> Record:
    """No water under deep snow, or no depth to much water, is a missing value that was written as 0."""
    own, other = record.series[quantity], record.series.get(_OTHER[quantity])
    if other is None:
        return record
    false = (own.values == 0) & np.isin(own.keys, other.keys[other.values >= _PLAIN_SNOW])
    if not false.any():
        return record
    if false.all():
        raise ValueError(f"the {quantity} is 0 wherever there is snow; use the {_OTHER[quantity]}")
    keys = own.keys[false]
    kept = Series(own.keys[~false], own.values[~false], own.rejected | dict.fromkeys(keys.tolist(), np.nan))
    years = listing(np.unique(_years(record, keys)).tolist())
    note = f"Where the {_OTHER[quantity]} shows snow, 0 for the {quantity} is taken as missing, in {years}."
    return replace(record, series=record.series | {quantity: kept}, notes=(*record.notes, note))


def _only_in_the_other(record: Record, found: Maxima) -> list[str]:
    """Winters that are heavy by the other quantity, and have no part in this one's fit."""
    name = _OTHER[found.quantity]
    if name not in record.series:
        return []
    peaks = _peaks(record, name)
    used = {winter.year for winter in found.winters if winter.used}
    heavy = np.quantile([peaks[year] for year in used & peaks.keys()] or [0.0], 0.75)
    named = [
        f"{year} ({peak:g} {UNITS[name]})"
        for year, peak in peaks.items()
        if year not in used and peak > heavy
    ]
    cause = f"Left out for want of {found.quantity} values, though the {name} shows much snow"
    return [f"{cause}: {listing(named)}."] if named else []


def _daily_maxima(record: Record, quantity: Quantity) -> Maxima:
    series = record.series[quantity]
    years = winters_of(series.keys)
    flags = _flags(record, quantity)
    span = [*years[[0, -1]].tolist(), *(winter_of(date.fromordinal(day)) for day in series.rejected)]
    winters = [
        _winter(year, series.keys[years == year], series.values[years == year], flags.get(year, []))
        for year in range(min(span), max(span) + 1)
    ]
    full = [winter.maximum or 0.0 for winter in winters if winter.used]
    warnings = list(record.notes)
    for at, winter in enumerate(winters):
        if full and not winter.used and (winter.maximum or 0) > max(full):
            winters[at] = replace(winter, used=True, reason=f"{winter.reason}, but above every full winter")
            warnings.append(
                f"Winter {winter.year} has gaps, but its {winter.maximum:g} {UNITS[quantity]} is a record, "
                "so it is used. Its true maximum may be higher."
            )
    heavy = [
        winter
        for winter in winters
        if full and not winter.used and (winter.maximum or 0) > np.quantile(full, 0.75)
    ]
    if heavy:
        named = listing(f"{winter.year} ({winter.maximum:g} {UNITS[quantity]})" for winter in heavy)
        warnings.append(f"Left out for gaps, though among the heaviest quarter of winters: {named}.")
    warnings += _flag_warnings(winters)
    if _is_southern(series):
        warnings.append(
            "The snow lies mostly from June to September, and winters here run from July to June; "
            "give winter maxima instead."
        )
    return Maxima(quantity, tuple(winters), tuple(warnings))


def _listed_maxima(record: Record, quantity: Quantity) -> Maxima:
    series = record.series[quantity]
    values = dict(zip(series.keys.tolist(), series.values.tolist(), strict=True))
    given = {*values, *series.rejected}
    years = [year for year in given if year > 1000]  # and not the numbers of a bare list
    flags: dict[int, list[str]] = {}
    for year in _far_above_the_rest(values, _SPIKE[quantity]):
        flags[year] = [
            f"a spike of {values[year]:g} {UNITS[quantity]}, far above the rest, is kept; check it"
        ]
    for year, density in _impossible_densities(record):
        flags.setdefault(year, []).append(f"an impossible density of {density:.4g} kg/m3")
    winters = [
        Winter(year, values[year], True, flags=tuple(flags.get(year, ())))
        if year in values
        else Winter(year, None, False, "no value" if year in given else "not in the table")
        for year in sorted(given.union(range(min(years, default=0), max(years, default=0))))
    ]
    return Maxima(quantity, tuple(winters), (*record.notes, *_flag_warnings(winters)))


def _far_above_the_rest(values: dict[int, float], margin: float) -> list[int]:
    """The few winters that hold over three times the snow of every other one."""
    ranked = sorted((year for year in values if values[year]), key=lambda year: -values[year])
    for count in range(min(max(2, len(ranked) // 10), len(ranked) - 3), 0, -1):
        lowest, rest = values[ranked[count - 1]], values[ranked[count]]
        if lowest > max(3 * rest, rest + margin):
            return ranked[:count]
    return []


def _impossible_densities(record: Record) -> list[tuple[int, float]]:
    keys, _, density = paired_days(record)
    impossible = (density < POSSIBLE_DENSITY[0] - 1e-6) | (density > POSSIBLE_DENSITY[1])
    return list(zip(keys[impossible].tolist(), density[impossible].tolist(), strict=True))


def _flag_warnings(winters: list[Winter]) -> list[str]:
    return [f"Winter {winter.year}: {flag}." for winter in winters for flag in winter.flags]


def _is_southern(series: Series) -> bool:
    southern = winters_of(series.keys - 90) != winters_of(series.keys + 30)
    return bool(series.values[southern].sum() > 0.6 * series.values.sum() > 0)


def _winter(year: int, days: Ints, values: Floats, flags: list[str]) -> Winter:
    valid = int(((days >= date(year - 1, 12, 1).toordinal()) & (days <= date(year, 3, 31).toordinal())).sum())
    if not len(values):
        return Winter(year, None, False, "no valid day", 0, flags=tuple(flags))
    peak = int(values.argmax())
    maximum, day = float(values[peak]), date.fromordinal(int(days[peak]))
    if valid < FULL_WINTER:
        # No snow on the few days that were seen says nothing of the winter.
        reason = f"only {valid} valid days from December to March"
        return Winter(year, maximum or None, False, reason, valid, day if maximum else None, tuple(flags))
    gaps = np.diff(days, prepend=-np.inf, append=np.inf) > _GAP
    beside_gap = days[(gaps[:-1] | gaps[1:]) & (values == maximum)]
    if maximum and len(beside_gap):
        where = f"beside its maximum, on {date.fromordinal(int(beside_gap[0]))}"
        flags = [*flags, f"a gap of {_GAP} days or more lies {where}, so the true one may be higher"]
    return Winter(
        year, maximum, True, None if maximum else "snowless", valid, day if maximum else None, tuple(flags)
    )


def _flags(record: Record, quantity: Quantity) -> dict[int, list[str]]:
    """Doubts about values that bear on a maximum. None is removed: a true peak can look like a spike."""
    series, unit, found = record.series[quantity], UNITS[quantity], []
    days, values, peaks = series.keys, series.values, _peaks(record, quantity)
    neighbours = np.maximum(values[:-2], values[2:])
    spiky = (
        (values[1:-1] - neighbours > _SPIKE[quantity])
        & (values[1:-1] > 2.5 * neighbours)
        & (days[2:] - days[:-2] <= 4)
    )
    for at in np.flatnonzero(spiky) + 1:
        found.append(
            (
                days[at],
                f"an isolated spike of {values[at]:g} {unit} on {date.fromordinal(days[at])} is kept; "
                "check it",
            )
        )
    for day, value in series.rejected.items():
        if value > peaks.get(winter_of(date.fromordinal(day)), 0):
            found.append(
                (
                    day,
                    f"{value:g} {unit} on {date.fromordinal(day)} failed a quality check, "
                    "and would be the maximum",
                )
            )
    for day, value in _impossible_densities(record):
        found.append((day, f"an impossible density of {value:.0f} kg/m3 on {date.fromordinal(day)}"))
    flags: dict[int, list[str]] = {}
    for day, flag in found:
        flags.setdefault(winter_of(date.fromordinal(day)), []).append(flag)
    return {
        year: texts if len(texts) <= 3 else [*texts[:3], f"{len(texts) - 3} more doubtful values"]
        for year, texts in flags.items()
    }
