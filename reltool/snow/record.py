"""A station's record, and how one is put together from the rows of its files."""

from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Literal

import numpy as np

from reltool.arrays import Floats, Ints, floats
from reltool.files import file_error, shown

Quantity = Literal["depth", "water"]  # in cm, and in mm of water
UNITS: dict[Quantity, str] = {"depth": "cm", "water": "mm"}

FULL_WINTER = 109  # valid days of December to March: 90 %
FULL_WINTER_RULE = f"a winter of a daily record needs {FULL_WINTER} valid days from December to March"

_DEEPEST = {"depth": 1200.0, "water": 8000.0}  # above every measurement on record
_NINES = (99.9, 997, 998, 999, 999.9, 9999, 9999.9, 99999)


@dataclass(frozen=True)
class Series:
    """Valid values in order of `keys`: the ordinals of days, or the years in which winters end."""

    keys: Ints
    values: Floats
    rejected: dict[int, float]  # what failed a quality check, or was missing (NaN)


@dataclass(frozen=True)
class ColumnRead:
    column: int  # from 1
    heading: str
    read_as: str
    unit: str | None = None

    @property
    def label(self) -> str:
        return f'"{self.heading}"' if self.heading else f"column {self.column}"


@dataclass(frozen=True)
class Record:
    layout: str
    station: str
    daily: bool
    series: dict[Quantity, Series]
    notes: tuple[str, ...] = ()
    columns: tuple[ColumnRead, ...] = ()  # of a table; a fixed layout has no choice to report


@dataclass
class RecordBuilder:
    """Takes values from any number of files, and refuses those that contradict each other."""

    layout: str = ""
    daily: bool = True
    station: str = ""
    name: str = ""
    notes: list[str] = field(default_factory=list)
    columns: list[ColumnRead] = field(default_factory=list)
    path: Path = field(default_factory=Path)
    _valid: dict[Quantity, dict[int, tuple[float, float, Path, int]]] = field(default_factory=dict)
    _rejected: dict[Quantity, dict[int, float]] = field(default_factory=dict)

    def start(self, path: Path, layout: str, *, daily: bool = True) -> None:
        if self.layout and daily != self.daily:
            raise file_error(path, "mixes daily values with winter maxima; give one kind", line=1)
        self.path, self.layout, self.daily = path, layout, daily

    def at_station(self, station: str, line: int, name: str = "") -> None:
        if station and self.station and station.casefold() != self.station.casefold():
            raise file_error(
                self.path, f"a second station, {station}, follows {self.station}; give one at a time", line
            )
        self.station, self.name = self.station or station, self.name or name

    def add(
        self,
        quantity: Quantity,
        key: int,
        typed: float | None,
        scale: float,
        line: int,
        *,
        failed: bool = False,
    ) -> None:
        """`typed` times `scale` is in the quantity's unit. None, or a negative code, is a missing value."""
        if typed is None or typed < 0 or failed:
            value = typed * scale if typed is not None and typed >= 0 else float("nan")
            self._rejected.setdefault(quantity, {})[key] = value
            return
        value = round(typed * scale, 8)
        first, _, path, at = self._valid.setdefault(quantity, {}).setdefault(
            key, (value, typed, self.path, line)
        )
        if first != value:
            when = date.fromordinal(key) if self.daily else f"winter {key}"
            cause = (
                f"{when} is given twice, "
                f"as {value:g} here and {first:g} {UNITS[quantity]} at {shown(path)}:{at}"
            )
            raise file_error(self.path, f"{cause}; keep the right one", line)

    def record(self) -> Record:
        if not self._valid:
            raise file_error(
                self.path, "holds no valid snow depth or water equivalent; download those elements", line=1
            )
        series = {quantity: self._series(quantity) for quantity in self._valid}
        station = f"{self.name} ({self.station})" if self.name and self.station else self.name or self.station
        notes = tuple(dict.fromkeys(self.notes))
        columns = tuple(dict.fromkeys(self.columns))
        return Record(self.layout, station, self.daily, series, notes, columns)

    def _series(self, quantity: Quantity) -> Series:
        valid = self._valid[quantity]
        value, typed, path, line = max(valid.values(), key=lambda entry: entry[0])
        others = max((entry[1] for entry in valid.values() if entry[1] not in _NINES), default=0)
        if value > _DEEPEST[quantity] or (typed in _NINES and typed > 3 * others):
            cause = f"{typed:g} is too much snow to be a measurement"
            raise file_error(
                path, f"{cause}; check the unit, or leave the cell empty if it is a code for missing", line
            )
        keys = sorted(valid)
        rejected = {key: value for key, value in self._rejected.get(quantity, {}).items() if key not in valid}
        return Series(np.array(keys), floats([valid[key][0] for key in keys]), rejected)


def winter_of(day: date) -> int:
    """A winter runs from 1 July to 30 June."""
    return day.year + (day.month > 6)
