"""Where a table lies among the titles, metadata and footnotes of its sheet."""

import re
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from reltool import units
from reltool.files import file_error
from reltool.formats.stations.cells import is_key, is_meant_as_value, is_missing, is_number, is_value
from reltool.formats.stations.headings import KEYS, SNOW, Heading, read_heading
from reltool.formats.tables import Row, SpacedRow

_LONGEST_PREAMBLE = 60
_FOOTER = re.compile(
    r"(?:(?:data )?sources?|notes?|credits?|quelle|źródło|източник|джерело|источник) ?:|©", re.I
)


@dataclass(frozen=True)
class Frame:
    headings: list[Heading]  # one for each column
    body: list[Row]
    line: int  # of the header, or else of the first row
    above: list[Row]

    @property
    def rank(self) -> int:
        """How surely this is the table, and no block of metadata."""
        meanings = {heading.meaning for heading in self.headings}
        return 2 * bool(meanings & {*KEYS}) + bool(meanings & {*SNOW})

    def column(self, at: int) -> list[str]:
        return [row.cells[at] if at < len(row.cells) else "" for row in self.body]


def find_frame(sheets: list[list[Row]], path: Path) -> tuple[int, Frame]:
    """The first table with a header, or else the longest one, and the number of its sheet."""
    frames = [(number, frame) for number, rows in enumerate(sheets, 1) if (frame := _frame(rows))]
    if not frames:
        cure = "give a date or a winter and a value on each row, or one value a line"
        raise file_error(path, f"not a layout that reltool knows; {cure}", sheets[0][0].line)
    named = [found for found in frames if found[1].rank and len(found[1].body) > 2]
    number, frame = named[0] if named else max(frames, key=lambda found: len(found[1].body))
    for row in frame.above:
        if _is_data(row) and _kinds(row) == _kinds(frame.body[0]):
            raise file_error(path, "looks like data, but is above the header; move or remove it", row.line)
    return number, frame


def _frame(rows: list[Row]) -> Frame | None:
    starts: dict[int, Row] = {}
    for at, row in enumerate(rows[:_LONGEST_PREAMBLE]):
        if _is_data(row) and not (at and _is_data(rows[at - 1])):
            # A first row that cannot be read must be refused in its turn, and not pass for a header.
            start = at
            while start and _belongs(rows[start - 1], row):
                start -= 1
            starts.setdefault(start, row)
    frames = [_frame_from(rows, start, sample) for start, sample in starts.items()]
    return max(frames, key=lambda frame: frame.rank, default=None)


def _frame_from(rows: list[Row], start: int, sample: Row) -> Frame:
    top = max(start - 1, 0)
    body = _without_footer(rows[start:])
    sound = (row for row in body if is_value(_filled(row)[0]))
    width = max(at for row in (sample, *sound) for at, cell in enumerate(row.cells, 1) if cell)
    names = _fitted(rows[top], width) if top < start else []
    while 0 < top < start and _continues(rows[top - 1], rows[top]):
        top -= 1
        names = _merged(_fitted(rows[top], width), names)
    header = [row.cells for row in rows[top:start]]
    body = [row for row in body if row.cells not in header]  # as where files were joined end to end
    names += [""] * (len(sample.cells) - len(names))
    return Frame([read_heading(name) for name in names], body, rows[top].line, rows[:top])


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _kinds(row: Row) -> list[tuple[bool, bool]]:
    return [(is_key(cell), is_value(cell)) for cell in _filled(row)]


def _names(cells: list[str], meanings: tuple[str, ...]) -> bool:
    return any(read_heading(cell).meaning in meanings for cell in cells)


def _is_data(row: Row) -> bool:
    filled = _filled(row)
    values = sum(map(is_value, filled))
    return (
        values == len(filled)
        or (values > 1 and (is_number(filled[0]) or any(map(is_key, filled))))
        or (is_key(filled[0]) and is_missing(filled[-1]))
    )


def _belongs(row: Row, data: Row) -> bool:
    """Whether a row above the data is meant as one of them, however badly it is written."""
    if _is_data(row):
        return True
    if _is_units(row.cells):
        return False
    if len(row.cells) == len(data.cells) and any(
        is_value(below) and is_meant_as_value(cell) and not _names([cell], SNOW)
        for cell, below in zip(row.cells, data.cells, strict=True)
    ):
        return True
    filled = _filled(row)
    return (is_meant_as_value(" ".join(filled)) or all(map(is_missing, filled))) and not _names(
        filled, (*KEYS, *SNOW)
    )


def _is_unit(cell: str) -> bool:
    return cell != "M" and bool(units.dimension(cell.strip("()[]")))  # M stands for missing


def _is_units(cells: list[str]) -> bool:
    words = [word for cell in cells for word in cell.split()]
    return any(map(_is_unit, words)) and all(
        _is_unit(word) or is_missing(word) or re.match(r"\W*(yy|dd)", word, re.I) or _names([word], KEYS)
        for word in words
    )


def _continues(upper: Row, lower: Row) -> bool:
    """Whether two rows are one header: names above, and below them units or the rest of the names."""
    if any(map(is_value, upper.cells)):
        return False
    return _is_units(lower.cells) or (
        len(_filled(upper)) > 1
        and len(upper.cells) == len(lower.cells)
        and _names(upper.cells, KEYS)
        and not (_names(lower.cells, KEYS) and _names(lower.cells, SNOW))
    )


def _merged(upper: list[str], lower: list[str]) -> list[str]:
    def one(name: str, below: str) -> str:
        if _names([name], KEYS) or (is_missing(below) and not _is_unit(below)):
            return name
        if _names([below], KEYS):
            return below
        return (f"{name} {below}" if below.endswith((")", "]")) else f"{name} ({below})").strip()

    return [one(*pair) for pair in zip_longest(upper, lower, fillvalue="")]


def _fitted(row: Row, width: int) -> list[str]:
    """A title, or a heading of several words in a file parted by spaces, as the names of the columns."""
    cells, words = row.cells, _filled(row)
    # A column may have a name and no values, as in "year, depth, swe".
    measured = [_names([cell], ("depth", "water", "density")) for cell in cells[1:3]]
    parted = not isinstance(row, SpacedRow) and _names(cells[:1], KEYS) and not _is_units(cells[2:])
    if width > 2 or (all(cells[:width]) and (len(words) == width or parted)) or measured == [True, True]:
        return list(cells)
    if len(words) == 1 and _is_units(words):
        words = words[0].split()
    count = next((n for n in (1, 2) if width == 2 and _names([" ".join(words[:n])], KEYS)), 0)
    return [" ".join(words[:count]), " ".join(words[count:])][-width:]


def _without_footer(rows: list[Row]) -> list[Row]:
    for at in reversed(range(len(rows))):
        text = " ".join(_filled(rows[at]))
        if at and _FOOTER.match(text):
            return _without_footer(rows[:at])
        if _is_data(rows[at]) or is_meant_as_value(text):
            break
    return rows
