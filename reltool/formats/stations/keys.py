"""The day or the winter of each row of a table."""

import re
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import NamedTuple

from reltool.files import file_error
from reltool.formats.stations import dates
from reltool.formats.stations.columns import Columns
from reltool.formats.stations.frame import Frame
from reltool.formats.tables import Row
from reltool.snow.record import FULL_WINTER_RULE, winter_of

_MOST_WINTERS = 300


class Keys(NamedTuple):
    of: Callable[[Row], int]  # a day's ordinal, or the year in which a winter ends
    daily: bool
    columns: tuple[str, ...]
    notes: tuple[str, ...] = ()


def find_keys(frame: Frame, columns: Columns, path: Path) -> Keys:
    texts = {name: frame.column(column.at) for name, column in columns.items() if name in ("date", "year")}
    years = set(texts.get("year", ()))
    few = len(frame.body) <= 2 * len(years)
    if _is_monthly(texts, columns):
        cure = "give daily values, or a table of winter maxima"
        raise file_error(path, f"holds monthly values, and {FULL_WINTER_RULE}; {cure}", frame.line)
    if {"year", "month", "day"} <= columns.keys() and not (few and columns["year"].heading.is_winter):
        return _by_day(frame, lambda row: _from_parts(row, columns), len(years), ("year", "month", "day"))
    if "year" in columns and (few or "date" not in columns):
        return Keys(lambda row: dates.read_winter(row.cells[columns["year"].at]), False, ("year",))
    if "date" in columns:
        return _by_date(frame, columns["date"].at, texts["date"])
    if len(frame.body) > _MOST_WINTERS:
        cause = "has too many values to be winter maxima"
        raise file_error(path, f"{cause}; add a column of dates", frame.body[_MOST_WINTERS].line)
    numbers = {row.line: number for number, row in enumerate(frame.body, 1)}
    return Keys(lambda row: numbers[row.line], False, ())


def _is_monthly(texts: dict[str, list[str]], columns: Columns) -> bool:
    if "month" in columns and "year" in texts and not columns.keys() & {"day", "date"}:
        return 2 * len(set(texts["year"])) <= len(texts["year"])
    cells = texts.get("date") or texts.get("year") or []
    return 0 < 2 * len({cell[:4] for cell in cells}) <= len(set(cells)) and all(
        re.fullmatch(r"\d{4}[-/.]\d\d?", cell) for cell in cells
    )


def _from_parts(row: Row, columns: Columns) -> date:
    year, month, day = (row.cells[columns[name].at] for name in ("year", "month", "day"))
    if columns["year"].heading.is_winter and month.isdecimal():
        year = str(dates.read_winter(year) - (int(month) > 6))
    return dates.read_date(f"{year}-{month}-{day}", None)


def _by_date(frame: Frame, at: int, texts: list[str]) -> Keys:
    if all(map(dates.is_winter, texts)):
        return Keys(lambda row: dates.read_winter(row.cells[at]), False, ("date",))
    if dates.are_serials(texts):
        years = {dates.read_serial(text).year for text in texts}
        keys = _by_day(frame, lambda row: dates.read_serial(row.cells[at]), len(years), ("date",))
        note = f"The dates are taken as Excel's day numbers, so {texts[0]} is {dates.read_serial(texts[0])}."
        return keys._replace(notes=(note, *keys.notes))
    day_first = dates.day_comes_first(texts)
    written = {year for text in texts for year in re.findall(r"1[6-9]\d\d|2[01]\d\d", text)[:1]}
    return _by_day(frame, lambda row: dates.read_date(row.cells[at], day_first), len(written), ("date",))


def _by_day(frame: Frame, day_of: Callable[[Row], date], years: int, columns: tuple[str, ...]) -> Keys:
    if len(frame.body) > 2 * years or years < 3:
        return Keys(lambda row: day_of(row).toordinal(), True, columns)
    note = "With about one date a year, the values are taken as winter maxima."
    return Keys(lambda row: winter_of(day_of(row)), False, columns, (note,))
