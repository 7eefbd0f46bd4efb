"""The values of a table with named or self-evident columns: NOAA's CSV, and what users keep themselves."""

import re
from pathlib import Path

from reltool import units
from reltool.files import file_error
from reltool.formats.stations import dates
from reltool.formats.stations.cells import is_missing
from reltool.formats.stations.columns import Column, Columns, doubts_about, find_columns, is_noaa
from reltool.formats.stations.frame import Frame, find_frame
from reltool.formats.stations.keys import Keys, find_keys
from reltool.formats.tables import Row, is_split_number, refuse_shifted
from reltool.snow.record import UNITS, ColumnRead, Quantity, RecordBuilder

_GROUPED = re.compile(r"[1-9]\d{0,2}\.\d{3}(?!\d)")


def read_table(
    sheets: list[list[Row]], record: RecordBuilder, path: Path, unit: str | None, wanted: Quantity | None
) -> None:
    sheet, frame = find_frame(sheets, path)
    if len(sheets) > 1:
        record.notes.append(
            f"Of the {len(sheets)} filled sheets of {path.name}, only sheet {sheet} was read."
        )
    columns = find_columns(frame, path, wanted)
    layout, width = "NOAA CSV" if is_noaa(frame) else "table", len(frame.headings)
    record.notes += doubts_about(frame, columns, path)
    _refuse_cut_rows(frame, columns, path)
    refuse_shifted(path, frame.body, width)
    for quantity in UNITS.keys() & columns.keys():
        _refuse_thousands_points(frame, columns[quantity], unit, path)
    keys = find_keys(frame, columns, path)
    record.start(path, layout, daily=keys.daily)
    for typed in frame.body:
        line, cells = typed
        row = Row(line, cells + [""] * (width - len(cells)))
        try:
            if any(cells[width:]) or ("remark" in columns and is_split_number(typed, columns["remark"].at)):
                raise ValueError(
                    "has more numbers than the table has columns for; "
                    "if a comma is a decimal one, use a point, and if it marks thousands, remove it"
                )
            _read_row(record, columns, row, keys.of(row), unit)
        except ValueError as error:
            raise file_error(path, str(error), line) from None
    _account(record, frame, columns, keys, unit)


def _refuse_cut_rows(frame: Frame, columns: Columns, path: Path) -> None:
    first, last = frame.body[0], frame.body[-1]
    if is_noaa(frame) and (short := [row for row in frame.body if len(row.cells) < len(frame.headings)]):
        cause = "the row ends early, so the file is cut short"
        raise file_error(path, f"{cause}; download it again", short[0].line)
    if (
        len(last.cells) < len(first.cells)
        and columns.keys() & {"date", "month"}
        and dates.is_date(first.cells[0])
    ):
        cause = "the last row ends early, so the file may be cut short"
        raise file_error(path, f"{cause}; complete or remove it", last.line)


def _refuse_thousands_points(frame: Frame, column: Column, unit: str | None, path: Path) -> None:
    """1.260 is a decimal only among other decimals, or where everything is a small number of a large unit."""
    cells = frame.column(column.at)
    grouped = [(row, cell) for row, cell in zip(frame.body, cells, strict=True) if _GROUPED.match(cell)]
    others = [cell for cell in cells if cell[:1].isdigit() and not _GROUPED.match(cell)]
    if not grouped or any("." in cell for cell in others):
        return
    unit = column.heading.unit or unit or ""
    to = {"length": "cm", "pressure": "kg/m2"}.get(units.dimension(unit) or "")
    if any(re.match(r"\d\d", cell) for cell in others) or (to and units.factor(unit, to) < 1.1):
        row, cell = grouped[0]
        cure = f"write {cell.replace('.', '')}, or {cell[: cell.index('.') + 4]}0 if it is a decimal"
        raise file_error(path, f'"{cell}" is ambiguous, as its point may mark thousands; {cure}', row.line)


def _read_row(record: RecordBuilder, columns: Columns, row: Row, key: int, unit: str | None) -> None:
    def cell(meaning: str) -> str:
        return row.cells[columns[meaning].at] if meaning in columns else ""

    if "station" in columns:
        record.at_station(cell("station"), row.line, cell("name"))
    else:
        record.at_station(cell("name"), row.line)
    for quantity in UNITS:
        if quantity not in columns:
            continue
        if is_missing(cell(quantity)):
            record.add(quantity, key, None, 1, row.line)
            continue
        is_trace = cell(quantity) == "T"
        value, own_unit = (0.0, "mm") if is_trace else units.split(cell(quantity))
        if own_unit and not units.dimension(own_unit):
            raise ValueError(f'"{cell(quantity)[:40]}" is not a plain number; leave out "{own_unit[:40]}"')
        stated = own_unit or _stated_unit(columns[quantity], cell(f"{quantity} unit"))
        measured, scale = unit_scale(quantity, stated or unit, record.layout)
        if (
            unit
            and len(columns.keys() & UNITS.keys()) == 1
            and not is_trace
            and unit_scale(quantity, unit, "")[1] != scale
        ):
            raise ValueError(
                f"the file gives its unit as {stated}, and {unit} was asked for; leave the unit out"
            )
        failed = any(cell(f"{quantity} flags").split(",")[1:2])
        record.add(measured, key, value, scale, row.line, failed=failed)
        if measured == "depth" and "water" not in columns and not is_missing(cell("density")):
            density = units.quantity(
                f"{cell('density')} {columns['density'].heading.unit}", "kg/m3", named=True
            )
            record.add("water", key, value * scale * density / 100, 1, row.line)


def _stated_unit(column: Column, beside: str) -> str:
    headed = column.heading.unit
    if headed and units.dimension(beside) == units.dimension(headed) and units.factor(beside, headed) != 1:
        raise ValueError(f'"{beside}" differs from the unit in the heading; keep one')
    return headed or beside


def _account(record: RecordBuilder, frame: Frame, columns: Columns, keys: Keys, unit: str | None) -> None:
    """Say which column was read as what, and warn where that was a guess."""

    def read(name: str, meaning: str, unit: str | None = None) -> ColumnRead:
        record.columns.append(ColumnRead(columns[name].at + 1, columns[name].heading.text, meaning, unit))
        return record.columns[-1]

    record.notes += keys.notes
    for name in keys.columns:
        read(name, "winter" if keys.columns == ("year",) else name)
    for quantity in (quantity for quantity in UNITS if quantity in columns):
        column = columns[quantity]
        typed = (cell for cell in frame.column(column.at) if not is_missing(cell) and cell != "T")
        beside = frame.column(of_units.at)[0] if (of_units := columns.get(f"{quantity} unit")) else ""
        stated = units.split(next(typed, 0))[1] or column.heading.unit or beside or unit
        is_load = units.dimension(stated or "") == "pressure"
        label = read(quantity, "water" if is_load else quantity, stated).label
        if column.guessed and not is_load and (column.heading.name or _could_be_water(stated)):
            record.notes.append(
                f"That {label} is snow depth is a guess; head it depth or swe, "
                "or state the quantity, as with --quantity water."
            )
        if column.heading.text == "SNOW":
            record.notes.append(
                f"{label} is read as the lying snow. "
                "In data from NOAA it is the day's fall, and SNWD is the depth."
            )
    if "density" in columns and "water" not in columns:
        read("density", "density", columns["density"].heading.unit or None)


def _could_be_water(unit: str | None) -> bool:
    """Water is not measured in cm or m, so a bare list in those leaves nothing to guess."""
    return not unit or round(units.factor(unit, "cm"), 6) not in (1, 100)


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
