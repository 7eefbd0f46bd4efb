"""The cells of SAP2000's printed table of frame forces, whose columns are aligned on the right."""

import re
from pathlib import Path

from reltool.files import file_error
from reltool.formats.sap2000.measures import number
from reltool.formats.tables import Row

TITLE = re.compile(r"\s*table\s*:", re.I)
FORCES_TITLE = re.compile(r"element forces\s*-\s*frames", re.I)

_NAMES = re.compile(r"^[ \f]*Frame +(?:\w+ +)*OutputCase(?: +\w+)* *$", re.I | re.M)
_PAGE_MARGIN = re.compile(r"^\s*SAP2000\b|\bPage:? +\d|Computers (and|&) Structures", re.I)
_UNIT = re.compile(r"[A-Za-z]+(-[A-Za-z]+)?")
_WITH_UNIT = ("station", "p", "v2", "v3", "t", "m2", "m3", "elemstation")


def is_printed(text: str) -> bool:
    return _NAMES.search(text) is not None


def printed_rows(text: str, path: Path) -> list[Row]:
    """Titles, names, units and data, without the margins of pages and without other tables."""
    lines = text.replace("\f", "").split("\n")
    rows: list[Row] = []
    names: list[str] = []
    edges: list[int] = []
    wanted, under_names = True, False
    for at, line in enumerate(lines, 1):
        if TITLE.match(line):
            wanted = FORCES_TITLE.search(line) is not None
            rows.append(Row(at, [line.strip()]))
        elif not wanted or not line.strip(" -=_"):
            continue
        elif _NAMES.match(line):
            names = line.split()
            edges = [word.end() for word in re.finditer(r"\S+", line)]
            rows.append(Row(at, names))
            under_names = True
        elif names:
            cells = _aligned(line, edges)
            if at == len(lines) and not cells and not _PAGE_MARGIN.search(line):
                raise file_error(path, "ends in the middle of a row, so it is cut short; print it again", at)
            if under_names and all(map(_UNIT.fullmatch, line.split())):
                rows.append(Row(at, cells or _units(line, names, path, at)))
            elif cells or _is_data(line):
                rows.append(Row(at, cells or _loose(line, names, path, at)))
            under_names = False
    return rows


def _aligned(line: str, edges: list[int]) -> list[str] | None:
    """The cells, if each is blank or ends under the end of its name. Only this allows spaces in a label."""
    cells = [line[start:end] for start, end in zip([0, *edges], edges, strict=False)]
    flush = all(not cell.strip() or not cell.endswith(" ") for cell in cells)
    parted = not any(line[end : end + 1].strip() for end in edges)
    if flush and parted and len(line.rstrip()) == edges[-1]:
        return [cell.strip() for cell in cells]
    return None


def _is_data(line: str) -> bool:
    figures = [word for word in line.split() if number(word) is not None]
    return not _PAGE_MARGIN.search(line) and (len(figures) > 2 or any(not one.isdigit() for one in figures))


def _loose(line: str, names: list[str], path: Path, at: int) -> list[str]:
    """Cells that are out of line, where a label was wider than its column or the spaces were changed."""
    for cells in (re.split(r"\s{2,}", line.strip()), line.split()):
        if len(cells) == len(names):
            return cells
    raise file_error(path, f"the row does not fill the {len(names)} columns; print the table again", at)


def _units(line: str, names: list[str], path: Path, at: int) -> list[str]:
    stated = [word for word in line.split() if word.lower() not in ("text", "unitless")]
    if len(stated) != sum(name.lower() in _WITH_UNIT for name in names):
        raise file_error(path, "the units do not stand under their columns; print the table again", at)
    return [stated.pop(0) if name.lower() in _WITH_UNIT else "" for name in names]
