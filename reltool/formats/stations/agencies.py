"""The fixed layouts of GHCN-Daily, ECA&D, the DWD and the IMGW."""

import calendar
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from typing import NamedTuple

from reltool.files import file_error
from reltool.formats.tables import Row, text_rows
from reltool.snow.record import Quantity, RecordBuilder
from reltool.units import split

_GHCN_ELEMENTS: dict[str, Quantity] = {"SNWD": "depth", "WESD": "water"}  # in mm, and in tenths of a mm
_GHCN_WIDTH = 21 + 31 * 8
_IMGW_COLUMNS = 65
_ECAD_HEADER = r"(?im)^\W*(?:STAID\W+)?SOUID\W+DATE\W+(\w+)\W+Q_\1"


@contextmanager
def _reading(record: RecordBuilder, line: int) -> Iterator[None]:
    try:
        yield
    except (ValueError, OverflowError):
        cause = f"a date or a value here does not fit the {record.layout} layout"
        raise file_error(record.path, f"{cause}; download the file again", line) from None


def _whole(record: RecordBuilder, rows: list[Row], width: int) -> Iterator[Row]:
    for row in rows:
        if len(row.cells) < width or not row.cells[width - 1] or any(row.cells[width:]):
            cause = f"has {len(row.cells)} of {width} columns, so the file is cut short or damaged"
            raise file_error(record.path, f"{cause}; download it again", row.line)
        yield row


def _number(cell: str) -> float | None:
    return split(cell)[0] if cell else None


def _day(compact: str) -> int:
    return date.fromisoformat(compact).toordinal()


def _ghcn(text: str, record: RecordBuilder) -> None:
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        if len(line) < _GHCN_WIDTH - 3:  # an editor may have stripped the last, blank flags
            raise file_error(
                record.path, "the line ends early, so the file is cut short; download it again", number
            )
        record.at_station(line[:11], number)
        if quantity := _GHCN_ELEMENTS.get(line[17:21]):
            with _reading(record, number):
                year, month = int(line[11:15]), int(line[15:17])
                first = date(year, month, 1).toordinal()
                for day in range(calendar.monthrange(year, month)[1]):
                    group = line[21 + 8 * day : 29 + 8 * day]
                    record.add(
                        quantity, first + day, int(group[:5]), 0.1, number, failed=bool(group[6:7].strip())
                    )


def _ecad(text: str, record: RecordBuilder) -> None:
    header = re.search(_ECAD_HEADER, text)
    assert header
    line = text.count("\n", 0, header.end()) + 1
    if header[1].upper() != "SD":
        raise file_error(
            record.path, f"holds element {header[1]}, and not snow depth; download the SD series", line
        )
    if named := re.search(r"series of station (.+?) \(STAID: *(\d+)", text[: header.start()]):
        record.at_station(named[2], 1, named[1].title())
    names, *rows = [row for row in text_rows(text, record.path) if row.line >= line]
    width = sum(map(bool, names.cells))
    for row in _whole(record, rows, width):
        *sources, day, depth, quality = row.cells[:width]
        record.at_station(sources[0] if len(sources) > 1 else "", row.line)
        with _reading(record, row.line):
            record.add("depth", _day(day), _number(depth), 1, row.line, failed=int(quality) != 0)


def _dwd(text: str, record: RecordBuilder) -> None:
    rows = text_rows(text, record.path)
    start = next(at for at, row in enumerate(rows) if "MESS_DATUM" in " ".join(row.cells).upper())
    names = [name.upper() for name in rows[start].cells if name]
    depth = next((names.index(name) for name in ("SHK_TAG", "SH_TAG") if name in names), None)
    if depth is None or not {"STATIONS_ID", "MESS_DATUM"} <= set(names):
        raise file_error(
            record.path, "has no column SHK_TAG; download the daily climate file", rows[start].line
        )
    station, day = names.index("STATIONS_ID"), names.index("MESS_DATUM")
    for row in _whole(record, rows[start + 1 :], len(names)):
        record.at_station(row.cells[station], row.line)
        with _reading(record, row.line):
            record.add("depth", _day(row.cells[day]), _number(row.cells[depth]), 1, row.line)


def _imgw(text: str, record: RecordBuilder) -> None:
    for line, cells in text_rows(text, record.path):
        if len(cells) < _IMGW_COLUMNS:
            cause = f"has {len(cells)} of {_IMGW_COLUMNS} columns, so the file is cut short or is no s_d file"
            raise file_error(record.path, f"{cause}; download it again", line)
        record.at_station(cells[0], line, cells[1].title())
        with _reading(record, line):
            day = date(*map(int, cells[2:5])).toordinal()
            # A missing value is written as 0.
            # Status 8 is "not measured"; 9 is no snow, or an unknown density.
            depth = {"8": None, "9": 0.0}.get(cells[17], _number(cells[16]))
            water_per_cm = None if cells[19] else _number(cells[18])
            record.add("depth", day, depth, 1, line)
            record.add(
                "water",
                day,
                depth * water_per_cm if depth and water_per_cm else None if depth != 0 else 0.0,
                1,
                line,
            )


class Layout(NamedTuple):
    name: str
    telltale: str
    read: Callable[[str, RecordBuilder], None]


LAYOUTS = (
    Layout("GHCN-Daily", r"\A\s*[A-Z]{2}[\w-]{9}\d{6}[A-Z][A-Z\d*]{3}[ \d-]{5}", _ghcn),
    Layout("ECA&D", _ECAD_HEADER, _ecad),
    Layout("DWD daily climate", r"(?i)STATIONS_ID\W+MESS_DATUM", _dwd),
    Layout("IMGW synoptic", r'\A\s*"?\d{9}"?[,;\t][^\n,;\t]+[,;\t]"?\d{4}"?[,;\t]', _imgw),
)
