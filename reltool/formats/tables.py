"""Rows of text from CSV, plain text and xlsx, however they were saved."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime
from pathlib import Path
from typing import NamedTuple

from reltool.errors import InputError
from reltool.files import MEGABYTE, decode, file_error

TABLE_LIMIT = 200 * MEGABYTE
_END = "\uffff"  # no text holds it
_MOST_CELLS = 20_000_000
# #DIV/0!, #VALUE!, #NAME? and #N/A, in any language.
SPREADSHEET_ERROR = re.compile(r"#(?:[A-ZА-ЯЁІ][A-ZА-ЯЁІ/0¡_]+[!?]|N/[AD]|NV|Н/Д)(?=$|[\s,;|])")
_NEVER_CALCULATED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)


class Row(NamedTuple):
    line: int
    cells: list[str]


class SpacedRow(Row):
    """Parted by spaces, so that an empty cell leaves no trace."""


class CommaRow(Row):
    """Parted by commas, which a number may hold too."""


def is_split_number(row: Row, at: int) -> bool:
    """Whether a cell could be the rest of the number before it, as in 4,5 or 1 100."""
    pair = row.cells[max(at - 1, 0) : at + 1]
    return isinstance(row, CommaRow | SpacedRow) and len(pair) == 2 and all(map(str.isdecimal, pair))


def refuse_shifted(path: Path, rows: list[Row], columns: int) -> None:
    """A row parted by spaces that has some of its numbers, but fewer than others, could lack any of them."""
    spaced = [row for row in rows if isinstance(row, SpacedRow)]
    numbers = (at for row in spaced for at, cell in enumerate(row.cells[:columns], 1) if cell[0].isdigit())
    width = max(numbers, default=0)
    if short := next((row for row in spaced if 1 < len(row.cells) < width), None):
        cause = "has too few cells, and spaces do not show which is empty"
        raise file_error(path, f"{cause}; write - in each empty cell", short.line)


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


class Sheets(NamedTuple):
    filled: list[list[Row]]  # the rows of each sheet that has any, without empty rows and columns
    comments: list[Row]  # what was passed over, each as one cell


def read_sheets(path: Path, content: bytes) -> Sheets:
    """A text file is one sheet."""
    if is_workbook(content):
        book = _workbook(path, content)
        found = [[row for row in rows if not _is_note(row)] for rows in book]
        passed = [Row(row.line, [";".join(row.cells)]) for rows in book for row in filter(_is_note, rows)]
    else:
        text = decode(content, path)
        found, passed = [text_rows(text, path)], comments(text)
    if not any(found):
        raise file_error(path, "the file is empty; save the table into it", line=1)
    return Sheets([_without_margin(rows) for rows in found if rows], passed)


def _is_note(row: Row) -> bool:
    return row.cells[0].startswith("# ")


def text_rows(text: str, path: Path, separator: str | None = None) -> list[Row]:
    lines = text.replace("\u00a0", " ").split("\n")
    plain = ["" if _is_comment(line.lstrip()) else line for line in lines]
    separator = separator or _separator([line for line in plain if line.strip()])
    if separator == " ":
        rows: list[Row] = [SpacedRow(number, _spaced(line)) for number, line in enumerate(plain, 1)]
    else:
        rows = list(_parted(lines, path, separator))
    return [row for row in rows if any(row.cells)]


def _parted(lines: list[str], path: Path, separator: str) -> Iterator[Row]:
    """A quoted cell may run over lines, but a stray quote must not swallow the rows after it."""
    end = 0  # of the last row

    def feed() -> Iterator[str]:
        for number, line in enumerate(lines):
            yield "" if number == end and _is_comment(line.lstrip()) else line + "\n"
        yield _END

    reader = csv.reader(feed(), delimiter=separator, skipinitialspace=separator != "\t")
    while end < len(lines):
        try:
            cells = next(reader)
        except csv.Error:
            cells = [_END]
        if (cells and _END in cells[-1]) or (reader.line_num > end + 1 and _holds_rows(cells, separator)):
            raise file_error(path, "a quote is never closed on its row; close or remove it", end + 1)
        end = reader.line_num
        yield (CommaRow if separator == "," else Row)(
            end, [cell.replace("\n", " ").strip() for cell in cells]
        )


def _holds_rows(cells: list[str], separator: str) -> bool:
    """Whether a cell's further lines have fields of a bare number, or empty ones, as prose has not."""
    further = (line.split(separator) for cell in cells for line in cell.split("\n")[1:])
    return any(
        len(fields) > 1
        and ("" in fields[:-1] or any(re.fullmatch(r" *-?\d[\d.,]* *", text) for text in fields))
        for fields in further
    )


def _is_comment(line: str) -> bool:
    """Not a spreadsheet's error, nor a first cell of nothing but #."""
    return line.startswith("#") and not (SPREADSHEET_ERROR.match(line) or re.match(r"#+[,;]", line))


def comments(text: str) -> list[Row]:
    lines = enumerate(text.split("\n"), 1)
    return [Row(number, [line]) for number, line in lines if _is_comment(line.lstrip())]


def _spaced(line: str) -> list[str]:
    """Words, keeping a unit or a time of day with what it follows."""
    return re.findall(r"\S+(?: (?:[(\[]\S+|[cm]m\b|\d\d?:\d\d\S*))?", line.replace('"', " "))


def _separator(lines: list[str]) -> str:
    sample = [line.strip(" ") for line in re.sub(r'"[^"]*"', "", "\n".join(lines[-300:])).split("\n")]
    for separator in "\t;|":
        if 2 * sum(separator in line for line in sample) > len(sample):
            return separator
    # A comma that only ever follows up to three digits is a decimal one.
    parting = sum("," in re.sub(r"(?<!\S)-?\d{1,3},\d+(?!\S)", "", line) for line in sample)
    return "," if 2 * parting > len(sample) or _are_two_columns(lines[:300]) else " "


def _are_two_columns(lines: list[str]) -> bool:
    """Whether rows such as 1,42 are two numbers: under two headings, or beside a count or a year."""
    found = [re.fullmatch(r"\s*(-?\d+),(\d+)\s*", line) for line in lines]
    pairs = [(int(pair[1]), int(pair[2])) for pair in found if pair]
    if not pairs:
        return False
    start = next(at for at, pair in enumerate(found) if pair)
    for line in lines[max(start - 2, 0) : start]:
        names = re.sub(r'"[^"]*"|\([^)]*\)', "x", line.strip()).split(",")
        # "Depth, cm" is one heading.
        if len(names) == 2 and re.search(r"[^\W\d]", line) and heading(f"x,{names[1]}")[0] != "x":
            return True
    counted = all(first == number for number, (first, _) in enumerate(pairs, pairs[0][0]))
    return len(pairs) > 4 and (counted or all(1600 <= second < 2200 for _, second in pairs))


def _workbook(path: Path, content: bytes) -> list[list[Row]]:
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(entry.file_size for entry in archive.infolist()) > TABLE_LIMIT:
            raise file_error(
                path, f"unpacks to more than {TABLE_LIMIT // MEGABYTE} MB; save the one sheet as CSV"
            )
        for name in archive.namelist():
            if "worksheets/" in name and (cell := _NEVER_CALCULATED.search(archive.read(name))):
                cause = f"the formula in {cell[1].decode()}{int(cell[2])} has never been calculated"
                raise file_error(
                    path, f"{cause}; open the file in a spreadsheet program and save it", int(cell[2])
                )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that play no part here
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some programs save a wrong size, which would hide rows
            return [list(_sheet_rows(path, sheet.iter_rows())) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in any of a dozen ways
        raise file_error(
            path, "not a workbook that can be read; unpack it, or save it as .xlsx or CSV"
        ) from None


def _sheet_rows(path: Path, rows: Iterator[tuple[object, ...]]) -> Iterator[Row]:
    count = 0
    for number, cells in enumerate(rows, 1):
        if (count := count + len(cells) + 1) > _MOST_CELLS:
            raise file_error(path, "has too many cells; save the table alone as CSV", number)
        texts = [_cell_text(cell) for cell in cells]
        if any(texts):
            yield Row(number, texts)


def _cell_text(cell: object) -> str:
    value = getattr(cell, "value", None)
    if isinstance(value, datetime | date):
        return value.isoformat()[:10]
    if isinstance(value, int | float) and "%" in str(getattr(cell, "number_format", "")):
        return f"{100 * value:.12g} %"  # as the user sees it
    return "" if value is None else str(value).replace("\u00a0", " ").strip()


def _without_margin(rows: list[Row]) -> list[Row]:
    margin = min(next(at for at, cell in enumerate(row.cells) if cell) for row in rows)
    return [row._replace(cells=row.cells[margin:]) for row in rows] if margin else rows


def heading(text: str) -> tuple[str, str]:
    """A column's name in lower case with plain spaces, and the unit that it states, if any."""
    found = re.search(
        r"[(\[]([^)\]]+)[)\]]\s*$|(?:,|[\s_](?:in|w|в)?)[\s_]*(mm|cm|m|in|inches|мм|см|м|%|k[ng]/m[23²³]|kpa|knm?)$",
        text,
        re.I,
    )
    name, unit = (text[: found.start()], found[1] or found[2]) if found else (text, "")
    return " ".join(re.findall(r"[^\W_]+", name.casefold())), unit.strip()
