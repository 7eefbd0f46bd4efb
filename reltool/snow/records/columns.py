"""Tables with named or self-evident columns: NOAA's CSV, and whatever users keep themselves."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from reltool import units
from reltool.files import file_error
from reltool.snow.records import dates
from reltool.snow.records.record import UNITS, Quantity, RecordBuilder
from reltool.tables import Row, heading

# The first pattern that fits a column's name gives its meaning.
_MEANINGS = {
    "flags": r"^(snwd|wesd) attributes$",
    "other": r"^(snow|prcp)$|fall|fresh|new|neu|attributes|flag|quality|status|temp|precip|altitude",
    "station": r"^(station|stacja|станция|станція)( id| code| name)?$",
    "name": r"^name$",
    "date": r"\b(date|datum|data|дата)\b",
    "year": r"^(winter|year|season|yr|rok|zima|sezon|jahr|година|рік|год|зима|сезон)\b(?!.*(max|depth))",
    "month": r"^(month|mo|miesiąc|monat|месец|місяць)$",
    "day": r"^(day|dzień|tag|ден|день)$",
    "density": r"density|gęstość|dichte|плътност|густина|щільність",
    "water": r"\b(swe|wesd|water|load|weight)\b|wodn|wasser|вод|товар|наванта",
    "depth": r"\b(depth|snwd|sd|hs|height)\b|höhe|grubość|wysokość|pokryw|височина|дебелина|висота|высота",
}
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "m", "-", "–", "—", ".", "?", "missing"}


@dataclass(frozen=True)
class _Column:
    at: int
    unit: str = ""
    name: str = ""


def read_table(
    rows: list[Row], record: RecordBuilder, path: Path, unit: str | None, wanted: Quantity | None
) -> None:
    start = next((at for at, row in enumerate(rows[:60]) if _is_data(row)), None)
    if start is None:
        cause = "not a layout that reltool knows"
        raise file_error(
            path,
            f"{cause}; give a date or a winter and a value on each row, or one value a line",
            rows[0].line,
        )
    header, body = rows[start - 1] if start else None, rows[start:]
    columns = _columns(header, body, path, wanted)
    layout = "NOAA CSV" if {"station", "date"} <= columns.keys() and _is_noaa(columns) else "table"
    width = max(len(header.cells) if header else 0, len(body[0].cells))
    if layout != "table" and (short := next((row for row in body if len(row.cells) < width), None)):
        raise file_error(path, "the row ends early, so the file is cut short; download it again", short.line)
    if (
        len(body[-1].cells) < len(body[0].cells)
        and columns.keys() & {"date", "month"}
        and dates.is_date(body[0].cells[0])
    ):
        raise file_error(
            path,
            "the last row ends early, so the file may be cut short; complete or remove it",
            body[-1].line,
        )
    key_of, daily = _keys(columns, body, record)
    record.start(path, layout, daily=daily)
    for row in body:
        cells = row.cells + [""] * (width - len(row.cells))
        if header and cells[: len(header.cells)] == header.cells:
            continue  # files joined end to end
        try:
            if any(cells[width:]):
                raise ValueError(
                    "has more cells than the table has columns; if a comma is a decimal one, use a point"
                )
            _read_row(record, columns, Row(row.line, cells), key_of(row.line, cells), unit)
        except ValueError as error:
            raise file_error(path, str(error), row.line) from None


def _is_noaa(columns: dict[str, _Column]) -> bool:
    return any(column.name in ("snwd", "wesd") for column in columns.values())


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+−]?[\d.,]*\d(e[-+]?\d+)? ?([cm]?m|in|[см]?м)?", cell, re.I))


def _is_data(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    keyed = any(dates.is_date(cell) or dates.is_winter(cell) for cell in filled)
    numbers = sum(_is_number(cell) or dates.is_date(cell) or dates.is_winter(cell) for cell in filled)
    starts_with_key = dates.is_date(filled[0]) or dates.is_winter(filled[0])
    return (
        numbers == len(filled)
        or (keyed and numbers > 1)
        or (starts_with_key and filled[-1].casefold() in _MISSING)
    )


def _columns(header: Row | None, body: list[Row], path: Path, wanted: Quantity | None) -> dict[str, _Column]:
    width = max(max(at + 1 for at, cell in enumerate(row.cells) if cell) for row in body[:50])
    columns: dict[str, _Column] = {}
    names = [heading(cell) for cell in header.cells] if header else []
    if header and width <= 2 and sum(map(bool, header.cells)) > width == len(body[0].cells):
        # A title, or a heading of several words in a file parted by spaces.
        names = [("", "")] * (width - 1) + [heading(" ".join(header.cells[width - 1 :]))]
    for at, (name, unit) in enumerate(names):
        meaning = next((meaning for meaning, pattern in _MEANINGS.items() if re.search(pattern, name)), "")
        if meaning == "flags":
            meaning = "depth flags" if name.startswith("snwd") else "water flags"
        if meaning in ("depth", "water") and meaning in columns and header:
            both = f'"{header.cells[columns[meaning].at]}" and "{header.cells[at]}"'
            raise file_error(path, f"{both} could each be the snow; keep one of them", header.line)
        if meaning:
            columns.setdefault(meaning if meaning != "other" else f"other {at}", _Column(at, unit, name))
    first = body[0].cells
    if "day" in columns and "month" not in columns:
        columns.setdefault("date", columns.pop("day"))
    if not columns.keys() & {"date", "year"} and width > 1:
        key = "date" if dates.is_date(first[0]) else "year" if dates.is_winter(first[0]) else None
        columns |= {key: _Column(0)} if key else {}
    free = [at for at in range(width) if at not in {column.at for column in columns.values()}]
    free = [at for at in free if any(_is_number(row.cells[at]) for row in body[:400] if at < len(row.cells))]
    if not columns.keys() & {"depth", "water"} and len(free) == 1:
        name, unit = names[free[0]] if free[0] < len(names) else ("", "")
        columns[wanted or "depth"] = _Column(free[0], unit, name)
    if not columns.keys() & {"depth", "water"} or (width > 1 and not columns.keys() & {"date", "year"}):
        cure = 'put a header above it that names a "date" or "winter" column and a "depth" or "swe" column'
        raise file_error(path, f"cannot tell which column is which; {cure}", (header or body[0]).line)
    return columns


def _keys(
    columns: dict[str, _Column], body: list[Row], record: RecordBuilder
) -> tuple[Callable[[int, list[str]], int], bool]:
    """How a row's day or winter is found, and whether the table is daily."""
    if {"year", "month", "day"} <= columns.keys():
        parts = [columns[name].at for name in ("year", "month", "day")]
        return lambda _, cells: dates.read_date("-".join(cells[at] for at in parts), None).toordinal(), True
    if "date" in columns:
        at = columns["date"].at
        texts = [row.cells[at] for row in body if at < len(row.cells)]
        day_first = dates.day_comes_first(texts)
        years = {year for text in texts for year in re.findall(r"1[6-9]\d\d|2[01]\d\d", text)[:1]}
        if len(texts) > 2 * len(years) or len(years) < 3:
            return lambda _, cells: dates.read_date(cells[at], day_first).toordinal(), True
        if "year" not in columns:
            record.notes.append("With about one date a year, the values are taken as winter maxima.")
            return lambda _, cells: dates.winter_of(dates.read_date(cells[at], day_first)), False
    if "year" in columns:
        return lambda _, cells: dates.read_winter(cells[columns["year"].at]), False
    if len(body) > 300:
        raise file_error(
            record.path, "has too many values to be winter maxima; add a column of dates", body[300].line
        )
    numbers = {row.line: number for number, row in enumerate(body, 1)}
    return lambda line, _: numbers[line], False


def _read_row(
    record: RecordBuilder, columns: dict[str, _Column], row: Row, key: int, unit: str | None
) -> None:
    def cell(meaning: str) -> str:
        return row.cells[columns[meaning].at] if meaning in columns else ""

    record.at_station(cell("station"), row.line, cell("name"))
    for quantity in UNITS:
        if quantity not in columns:
            continue
        if cell(quantity).casefold() in _MISSING:
            record.add(quantity, key, None, 1, row.line)
            continue
        value, own_unit = (
            (0.0, "mm") if cell(quantity) == "T" else units.split(cell(quantity))
        )  # T is a trace
        stated = own_unit or columns[quantity].unit
        measured, scale = unit_scale(quantity, stated or unit, record.layout)
        if (
            unit
            and len(columns.keys() & UNITS.keys()) == 1
            and cell(quantity) != "T"
            and unit_scale(quantity, unit, "")[1] != scale
        ):
            raise ValueError(
                f"the file gives its unit as {stated}, and {unit} was asked for; leave the unit out"
            )
        failed = any(cell(f"{quantity} flags").split(",")[1:2])
        record.add(measured, key, value, scale, row.line, failed=failed)
        if measured == "depth" and "water" not in columns and cell("density").casefold() not in _MISSING:
            density = units.quantity(f"{cell('density')} {columns['density'].unit}", "kg/m3", named=True)
            record.add("water", key, value * scale * density / 100, 1, row.line)


def unit_scale(quantity: Quantity, unit: str | None, layout: str) -> tuple[Quantity, float]:
    """A load's unit makes a value a water equivalent, whatever its column is called."""
    if not unit:
        choice = (
            "inches in a standard export and mm in a metric one"
            if layout == "NOAA CSV"
            else "mm, cm, m or in"
        )
        raise ValueError(
            f"the file does not give its unit, which may be {choice}; state it, as with --unit cm"
        )
    if units.dimension(unit) == "pressure":
        return "water", units.factor(unit, "kg/m2")
    return quantity, units.factor(unit, UNITS[quantity])
