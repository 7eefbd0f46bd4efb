"""Finding the table of member forces among a file's rows: its columns, their units, its pages and parts."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from reltool.errors import listing
from reltool.files import file_error
from reltool.formats.sap2000.printed import FORCES_TITLE, TITLE
from reltool.formats.tables import Row, heading

QUANTITIES = ("station", "axial", "shear", "moment", "other_moment")

_NAMES = {
    "member": "member, frame, element, bar, member id, member name",
    "case": "case, outputcase, output case, load case, loadcase, lc, load pattern, loadpat",
    "station": "station, x, position, distance, location",
    "axial": "axial, p, n, axial force, normal force, force",
    "shear": "shear, v2, v, q, shear force",
    "moment": "moment, m3, m, bending moment",
    "other_moment": "m2, other moment",
    "step": "steptype, step type, step",
    "step_number": "stepnum",
    "case_type": "casetype, case type",
    "piece": "frameelem",
}
_ROLES = {name: role for role, names in _NAMES.items() for name in names.split(", ")}
# Programs differ on which axis is the strong one, so such a column is neither guessed at nor passed over.
_FORCE_LIKE = re.compile(r"(?!v3\b)[mnpqvf](?:[xyzij123]|ed|max|min)*\b|.*(?:moment|shear|axial|bending)")
_PART = re.compile(r"part (\d+) of (\d+)", re.I)


@dataclass
class Layout:
    """One table. `columns` gives the place of each role, and `units` what the file states for a role."""

    line: int
    names: list[str]
    columns: dict[str, int]
    units: dict[str, str]
    preamble: str = ""
    part: tuple[int, int] = (1, 1)
    rows: list[Row] = field(default_factory=list)

    @property
    def from_sap(self) -> bool:
        return "outputcase" in map(str.lower, self.names)

    def cell(self, row: Row, role: str) -> str:
        at = self.columns.get(role, len(row.cells))
        return row.cells[at] if at < len(row.cells) else ""


def is_header(row: Row) -> bool:
    return {"member", "case"} <= {_ROLES.get(heading(cell)[0]) for cell in row.cells}


def layouts(path: Path, rows: list[Row], *, full_rows: bool) -> list[Layout]:
    """The force tables of one sheet. With `full_rows`, a row must have a cell for every column."""
    found: list[Layout] = []
    current: Layout | None = None
    preamble: list[str] = []
    wanted, part = True, (1, 1)
    for row in rows:
        if TITLE.match(row.cells[0]):
            title = " ".join(row.cells)
            wanted = FORCES_TITLE.search(title) is not None or not _names_sap_table(title)
            current = None
            part = (int(stated[1]), int(stated[2])) if (stated := _PART.search(title)) else (1, 1)
            preamble.append(title)
            if found and FORCES_TITLE.search(title) and found[-1].part == part:
                current = found[-1]  # a new page need not repeat the names
        elif not wanted:
            continue
        elif _may_be_header(row, current) and is_header(row):
            current = layout_of(path, row)
            current.preamble, current.part = " ".join(preamble), part
            found.append(current)
        elif current is None:
            preamble += row.cells
        elif not current.rows and _is_units_row(row, current):
            _take_units(path, row, current)
        else:
            width = len(current.names)
            if any(row.cells[width:]) or (full_rows and len(row.cells) < width):
                cause = f"the row has {len(row.cells)} cells for {width} columns"
                raise file_error(path, f"{cause}; complete it, and quote what holds the separator", row.line)
            current.rows.append(row)
    return _whole(path, found)


def layout_of(path: Path, header: Row) -> Layout:
    columns: dict[str, int] = {}
    units = {}
    for at, cell in enumerate(header.cells):
        name, unit = heading(cell)
        role = _ROLES.get(name)
        if role is None:
            if _FORCE_LIKE.match(name):
                cure = "name it axial, shear, moment or M2, with any unit in brackets, or remove it"
                raise file_error(path, f'it is not clear which force "{cell[:40]}" is; {cure}', header.line)
        elif columns.setdefault(role, at) != at:
            both = f'"{header.cells[columns[role]]}" and "{cell}"'
            raise file_error(path, f"the columns {both} mean the same; remove one", header.line)
        elif unit and role in QUANTITIES:
            units[role] = unit
    width = max(at for at, cell in enumerate(header.cells) if cell) + 1
    return Layout(header.line, header.cells[:width], columns, units)


def _names_sap_table(title: str) -> bool:
    """SAP2000 puts two spaces after the colon, which a user's own `Table: forces` has not."""
    return re.match(r"\s*table:(\s\s|\s*(element|joint|frame|base|modal)\b.* - )", title, re.I) is not None


def _may_be_header(row: Row, current: Layout | None) -> bool:
    """A quick test that spares most rows the full one."""
    return current is None or not any(cell[:1].isdigit() or cell[:1] == "-" for cell in row.cells)


def _is_units_row(row: Row, layout: Layout) -> bool:
    labels = {layout.cell(row, role).lower() for role in ("member", "case")}
    figures = any(sign.isdigit() for role in QUANTITIES for sign in layout.cell(row, role))
    return labels <= {"", "text", "-", "[-]", "unit", "units"} and not figures


def _take_units(path: Path, row: Row, layout: Layout) -> None:
    for role in QUANTITIES:
        unit = layout.cell(row, role).strip("()[]-– ")
        if unit and layout.units.setdefault(role, unit).casefold() != unit.casefold():
            raise file_error(path, f'"{unit}" differs from the unit in the heading; keep one', row.line)


def _whole(path: Path, pages: list[Layout]) -> list[Layout]:
    """Pages put end to end, and parts side by side."""
    tables: list[Layout] = []
    for page in pages:
        same = (one for one in reversed(tables) if (one.part, one.names) == (page.part, page.names))
        earlier = next(same, None)
        if earlier and page.units in ({}, earlier.units):
            earlier.rows += page.rows
        else:
            tables.append(page)
    parts = sorted((one for one in tables if one.part != (1, 1)), key=lambda one: one.part)
    if not parts:
        return tables
    count = parts[0].part[1]
    if [one.part for one in parts] != [(at + 1, len(parts)) for at in range(len(parts))]:
        cause = f"the table has {count} parts, and the file has part {listing(one.part[0] for one in parts)}"
        raise file_error(path, f"{cause}; print the whole table again", parts[-1].line)
    for other in parts[1:]:
        _join(path, parts[0], other)
    return [parts[0], *(one for one in tables if one.part == (1, 1))]


def _join(path: Path, first: Layout, other: Layout) -> None:
    if len(first.rows) != len(other.rows):
        cause = f"part {other.part[0]} has {len(other.rows)} rows and part 1 has {len(first.rows)}"
        raise file_error(path, f"{cause}, so one is cut short; print the table again", other.line)
    shared = first.columns.keys() & other.columns.keys()
    width = len(first.names)
    for at, (left, right) in enumerate(zip(first.rows, other.rows, strict=True)):
        if any(first.cell(left, role) != other.cell(right, role) for role in shared):
            cause = f"the row does not match its first part on line {left.line}"
            raise file_error(path, f"{cause}; print the table again", right.line)
        first.rows[at] = Row(left.line, (left.cells + [""] * width)[:width] + right.cells)
    first.columns = {role: width + at for role, at in other.columns.items()} | first.columns
    first.units = other.units | first.units
    first.names = first.names + other.names
