"""Which column of a table is which. A guess is made only where there is nothing else to choose."""

from dataclasses import dataclass
from pathlib import Path

from reltool.errors import InputError, listing
from reltool.files import file_error
from reltool.formats.stations import dates
from reltool.formats.stations.cells import is_key, is_meant_as_value
from reltool.formats.stations.frame import Frame
from reltool.formats.stations.headings import SNOW, Heading
from reltool.snow.record import Quantity


@dataclass(frozen=True)
class Column:
    at: int
    heading: Heading
    guessed: bool = False


Columns = dict[str, Column]


def is_noaa(frame: Frame) -> bool:
    names = {heading.name for heading in frame.headings}
    as_exported = {"STATION", "DATE", "SNOW"} <= {heading.text for heading in frame.headings}
    return as_exported or bool({"station", "date"} <= names and names & {"snwd", "wesd"})


def find_columns(frame: Frame, path: Path, wanted: Quantity | None) -> Columns:
    every = [Column(at, heading) for at, heading in enumerate(frame.headings)]
    columns: Columns = {}
    for column in every:
        if column.heading.meaning not in ("", "other", *SNOW):
            columns.setdefault(column.heading.meaning, column)
    if "day" in columns and "month" not in columns:
        columns.setdefault("date", columns.pop("day"))
    filled = [
        column
        for column in every
        if column.heading.meaning in ("", "other", *SNOW)
        and (column.heading.meaning in SNOW or any(map(is_meant_as_value, frame.column(column.at))))
    ]
    if len(filled) > 1:
        columns |= _unnamed_keys(frame, filled, columns)
    rest = [column for column in filled if column not in columns.values()]
    columns |= _snow(frame, rest, path, wanted)
    if not columns.keys() & {"depth", "water"}:
        raise _unclear(frame, rest, path)
    if len(filled) > 1 and not columns.keys() & {"date", "year", "index"}:
        raise _unclear(frame, [], path)
    # A column of units belongs to the values before it, or else to the first after it.
    for column in (column for column in every if column.heading.meaning == "unit"):
        owner = next((other for other in reversed(rest) if other.at < column.at), rest[0])
        columns |= {
            f"{name} unit": column for name in SNOW if name in columns and columns[name].at == owner.at
        }
    return columns


def doubts_about(frame: Frame, columns: Columns, path: Path) -> list[str]:
    """Numbers of unknown meaning may be snow too. Where they look like it, the table is refused."""
    if is_noaa(frame):
        return []
    snow = next(columns[name] for name in ("depth", "water") if name in columns)
    unread = [
        Column(at, heading)
        for at, heading in enumerate(frame.headings)
        if not heading.meaning
        and all(column.at != at for column in columns.values())
        and any(is_meant_as_value(cell) and not dates.is_date(cell) for cell in frame.column(at))
    ]
    for column in unread:
        if not column.heading.text:
            cause = f"column {column.at + 1} holds numbers under no heading"
            raise file_error(path, f"{cause}; name it, or move them under the other rows", frame.line)
        if (column.heading.names_a_month or column.heading.is_only_peak) and not snow.heading.is_peak:
            raise _rivals(frame, [snow, column], path)
    notes = []
    if unread:
        names = listing(f'"{column.heading.text}"' for column in unread)
        notes.append(f'Only "{snow.heading.text}" is read as the snow; the numbers under {names} are not.')
    if snow.heading.names_a_month and not snow.heading.is_peak:
        notes.append(f'"{snow.heading.text}" is taken for the whole winter, though it names a month.')
    return notes


def _rivals(frame: Frame, rivals: list[Column], path: Path) -> InputError:
    names = listing(f'"{column.heading.text}"' for column in sorted(rivals, key=lambda c: c.at))
    cure = "keep one column, of daily values or of each winter's maximum"
    return file_error(path, f"{names} could each be the snow; {cure}", frame.line)


def _unnamed_keys(frame: Frame, filled: list[Column], named: Columns) -> Columns:
    found: Columns = {}
    for column in (column for column in filled if not column.heading.meaning):
        cells, known = frame.column(column.at), named.keys() | found.keys()
        if "index" not in known and not column.heading.has_snow_unit and _counts(cells):
            found["index"] = column
        elif not known & {"date", "year"} and 2 * sum(map(is_key, cells)) > len(cells):
            found["date" if any(map(dates.is_date, cells)) else "year"] = column
    return found


def _counts(cells: list[str]) -> bool:
    first = cells[0].rstrip(".")
    return (
        len(cells) > 2
        and first.isdecimal()
        and int(first) < 1000
        and all(cell.rstrip(".") == str(number) for number, cell in enumerate(cells, int(first)))
    )


def _snow(frame: Frame, rest: list[Column], path: Path, wanted: Quantity | None) -> Columns:
    def meaning(name: str) -> list[Column]:
        return [column for column in rest if column.heading.meaning == name]

    def only(rivals: list[Column]) -> Column:
        if len(rivals) > 1:
            raise _rivals(frame, rivals, path)
        return rivals[0]

    measures = [column for column in meaning("") if column.heading.has_snow_unit]
    peaks = [column for column in measures if column.heading.is_peak]
    found: Columns = {}
    for quantity in ("depth", "water"):
        if named := meaning(quantity):
            found[quantity] = only(named + (peaks if not named[0].heading.is_peak else []))
    # NOAA's SNOW is the day's fall, and "sd" beside a maximum is a standard deviation.
    has_peak = any(column.heading.is_peak for column in meaning(""))
    vague = [
        column
        for column in meaning("snow")
        if not is_noaa(frame) and not (column.heading.name == "sd" and has_peak)
    ]
    if vague and "depth" not in found:
        found["depth" if found else wanted or "depth"] = only(vague + measures)
    if found:
        return found
    if (len(rest) == 1 and meaning("")) or (peaks and len(meaning("")) == 1):
        column = meaning("")[0]
        return {wanted or "depth": Column(column.at, column.heading, guessed=not wanted)}
    return {}


def _unclear(frame: Frame, rest: list[Column], path: Path) -> InputError:
    cause = "cannot tell which column is which"
    if rest and all(column.heading.meaning for column in rest):
        names = listing((f'"{column.heading.text}"' for column in rest), last="or")
        cause = f"the depth or water of the lying snow is not what {names} stands for"
    cure = 'put a header above the table that names a "date" or "winter" column and a "depth" or "swe" column'
    return file_error(path, f"{cause}; {cure}", frame.line)
