"""Member forces by load case from another program's table, in kN and m."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from reltool.arrays import floats
from reltool.files import decode, file_error
from reltool.formats.sap2000 import measures
from reltool.formats.sap2000.force_layout import QUANTITIES, Layout, is_header, layout_of, layouts
from reltool.formats.sap2000.measures import Scale
from reltool.formats.sap2000.printed import is_printed, printed_rows
from reltool.formats.sap2000.table_format import is_table_format, read_tables, stated_scale
from reltool.formats.tables import Row, comments, heading, is_workbook, read_sheets, text_rows
from reltool.structure.loads import TableForces
from reltool.units import split

_FACTORS = {
    "station": measures.length_factor,
    "axial": measures.force_factor,
    "shear": measures.force_factor,
    "moment": measures.moment_factor,
    "other_moment": measures.moment_factor,
}
_ROUNDING = 0.2  # kN
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # reads as thousands as well as decimals
_HARMLESS = re.compile(
    r"|n[or]|row|id|length|l|group|section|area|(start |end )?(node|joint)( "
    r"?[ij12])?|elemstation|note|comment"
)
_UNITS_IN_TITLE = re.compile(
    r"(?:\bin|\bunits?|[(\[,:])\W*(?:N|tf?|mm|cm|ft|т|[мс]м)\b"
    r"|(?<!\d )\b"
    r"(?:MNm?|daN|kips?|lb[fs]?|kgf?|kp|Mp|ton(?:ne)?[fsn]?|newtons?|Nmm?|kNcm|тс|кгс?|тон\w*|МН|даН)"
    r"\b(?!/)",
    re.I,
)


class _Entry(NamedTuple):
    line: int
    order: int  # among the rows of its table
    piece: str  # the element that SAP2000 cut from the frame
    from_sap: bool
    values: tuple[float, ...]  # in the order of QUANTITIES


class _Source(NamedTuple):
    tables: list[Layout]
    scale: Scale | None = None
    separator: str = ""  # empty for a workbook and for SAP2000's own text


def read_force_table(
    path: Path, content: bytes, units: str | None = None
) -> dict[str, dict[str, TableForces]]:
    """The forces by load case and member. `units`, such as "kN, m", serve where the file states none.

    Mode shapes are not forces, so modal and buckling cases are passed over.
    """
    try:
        given = measures.scale(units) if units else None
    except ValueError as error:
        raise file_error(path, str(error)) from None
    source = _source(path, content)
    if not source.tables:
        cure = 'export "Element Forces - Frames", or name the columns member, case and axial'
        raise file_error(path, f"has no table of member forces; {cure}", line=1)

    entries: dict[str, dict[str, list[_Entry]]] = defaultdict(lambda: defaultdict(list))
    for table in source.tables:
        for case, member, entry in _entries(path, table, source.scale or given, source.separator):
            entries[case][member].append(entry)
    if not entries:
        cause = "the table has no rows for a static load case"
        raise file_error(path, f"{cause}; run the analysis and export it again", source.tables[0].line)
    _check_complete(path, entries)
    return {
        case: {member: _forces(path, case, member, found) for member, found in members.items()}
        for case, members in entries.items()
    }


def _source(path: Path, content: bytes) -> _Source:
    if is_workbook(content):
        sheets, passed = read_sheets(path, content)
        source = _Source([table for rows in sheets for table in layouts(path, rows, full_rows=False)])
    else:
        text = decode(content, path)
        source, passed = _from_text(path, text), comments(text)
    remarks = " ".join(row.cells[0] for row in passed)  # which may name the units
    for table in source.tables:
        table.preamble += f" {remarks}"
    return source


def _from_text(path: Path, text: str) -> _Source:
    if is_table_format(text):
        return _from_records(path, text)
    if is_printed(text):
        return _Source(layouts(path, printed_rows(text, path), full_rows=True))
    # Title rows can outnumber the data, so the separator is the one that shows the names of the columns.
    lines = [line for line in text.split("\n") if re.search(r"case|lc|load", line, re.I)][:200]
    for separator in "\t;|, ":
        if any(
            is_header(row)
            for line in lines
            for row in text_rows(line + '"' * (line.count('"') % 2), path, separator)
        ):
            rows = text_rows(text, path, separator)
            return _Source(layouts(path, rows, full_rows=separator in ", "), separator=separator)
    return _Source([])


def _from_records(path: Path, text: str) -> _Source:
    tables = read_tables(text, path)
    records = tables.get("ELEMENT FORCES - FRAMES")
    if not records:
        return _Source([])
    keys = list(dict.fromkeys(key for record in records for key in record.values))
    table = layout_of(path, Row(records[0].line, keys))
    table.rows = [Row(record.line, [record.get(key) for key in keys]) for record in records]
    return _Source([table], stated_scale(tables))


def _entries(
    path: Path, table: Layout, scale: Scale | None, separator: str
) -> Iterator[tuple[str, str, _Entry]]:
    if "axial" not in table.columns:
        raise file_error(path, "the table has no axial force; name its column axial, P or N", table.line)
    _check_moment(path, table)
    factors = _factors(path, table, scale)
    commas = _has_decimal_commas(table, separator)
    steps: dict[str, tuple[str, str]] = {}
    for order, row in enumerate(table.rows):
        case, member = table.cell(row, "case"), table.cell(row, "member")
        if not (case and member):
            raise file_error(path, "the row names no member or no case; give both on every row", row.line)
        step = (table.cell(row, "step").lower(), table.cell(row, "step_number"))
        if step[0] == "mode" or re.search("modal$|buckling", table.cell(row, "case_type"), re.I):
            continue
        if step[0].startswith(("max", "min", "env")):
            cause = f'"{case}" is an envelope, whose forces do not act together'
            raise file_error(path, f"{cause}; export the linear static cases alone", row.line)
        if steps.setdefault(case, step) != step:
            raise file_error(path, f'"{case}" has several steps; export one of them', row.line)
        values = tuple(
            _number(path, table, row, role, commas=commas, typed=bool(separator)) * factors[role] + 0.0
            if role in factors
            else 0.0
            for role in QUANTITIES
        )
        if values[0] < 0:
            raise file_error(path, "the station is negative; measure it from the member's start", row.line)
        yield case, member, _Entry(row.line, order, table.cell(row, "piece"), table.from_sap, values)


def _check_moment(path: Path, table: Layout) -> None:
    """A table without moments or shear says that there are none, so nothing in it may hint otherwise."""
    lacks = "moment" if "moment" not in table.columns else "shear"
    if lacks in table.columns or (lacks == "shear" and table.from_sap):
        return
    for at, name in enumerate(table.names):
        is_shear = at == table.columns.get("shear")
        if not is_shear and (at in table.columns.values() or _HARMLESS.fullmatch(heading(name)[0])):
            continue
        if any(measures.number(row.cells[at]) for row in table.rows if at < len(row.cells)):
            cause = "the table has shear" if is_shear else f'the column "{name[:40]}" is not known'
            what = (
                "bending moment; name that column moment or M3"
                if lacks == "moment"
                else "shear; if this is it, name it shear"
            )
            cure = "" if is_shear else ", or remove this one"
            raise file_error(path, f"{cause}, and no column gives the {what}{cure}", table.line)


def _factors(path: Path, table: Layout, scale: Scale | None) -> dict[str, float]:
    try:
        factors = {role: _FACTORS[role](unit) for role, unit in table.units.items()}
    except ValueError as error:
        raise file_error(path, str(error), table.line) from None
    unstated = [role for role in QUANTITIES if role in table.columns and role not in factors]
    # kN and m are assumed only where nothing in the file points to other units.
    titled = _UNITS_IN_TITLE.search(table.preamble)
    doubt = table.from_sap or set(factors.values()) - {1} or titled
    if unstated and scale is None and doubt:
        cause = f'the column "{table.names[table.columns[unstated[0]]]}" states no unit'
        cause += f', and the file mentions "{titled[0].strip("([,: ")}"' if titled else ""
        cure = 'add it to the heading in brackets, or give the units of the table, such as "kN, m"'
        raise file_error(path, f"{cause}; {cure}", table.line)
    force, length = scale or (1.0, 1.0)
    assumed = dict(zip(QUANTITIES, (length, force, force, force * length, force * length), strict=True))
    return factors | {role: assumed[role] for role in unstated}


def _has_decimal_commas(table: Layout, separator: str) -> bool:
    cells = [table.cell(row, role) for row in table.rows for role in QUANTITIES]
    with_comma = [cell for cell in cells if "," in cell and "." not in cell]
    if any(not _GROUPED.fullmatch(cell) and measures.number(cell) is not None for cell in with_comma):
        return True
    # Semicolons part the columns where the comma is taken, and SAP2000 never groups thousands.
    unopposed = separator == ";" and not any("." in cell for cell in cells)
    return bool(with_comma) and (unopposed or (table.from_sap and separator != ","))


def _number(path: Path, table: Layout, row: Row, role: str, *, commas: bool, typed: bool) -> float:
    """A cell's value. In a workbook, which is not `typed`, a point is always a decimal one."""
    cell, name = table.cell(row, role), table.names[table.columns[role]]
    if not cell:
        raise file_error(path, f"the row has no value for {name}; write one, if only 0", row.line)
    if _GROUPED.fullmatch(cell) and (not commas if "," in cell else commas and typed):
        cause = f'{name}: "{cell}" can be read in two ways'
        raise file_error(path, f"{cause}; use one decimal sign and no thousands separator", row.line)
    if (value := measures.number(cell)) is not None:
        return value
    try:
        value, unit = split(cell)
    except ValueError as error:
        raise file_error(path, f"{name}: {error}", row.line) from None
    if unit:
        raise file_error(
            path, f'{name}: "{cell[:40]}" is not a bare number; put units in the heading', row.line
        )
    return value


def _check_complete(path: Path, entries: dict[str, dict[str, list[_Entry]]]) -> None:
    """A case that stops short of a member's end, where another reaches it, shows a table cut short.

    In a plain table, one row may stand for the whole of a member that no case gives a diagram.
    """
    reach: dict[str, tuple[float, int]] = {}
    for members in entries.values():
        for member, found in members.items():
            furthest = (max(entry.values[0] for entry in found), found[-1].line)
            reach[member] = max(furthest, reach.get(member, furthest))
    by_member = {name: [members[name] for members in entries.values() if name in members] for name in reach}
    for case, members in entries.items():
        from_sap = any(found[0].from_sap for found in members.values())
        for member, (end, line) in reach.items():
            found, cases = members.get(member, []), by_member[member]
            if (not found or max(entry.values[0] for entry in found) < end * (1 - 1e-3)) and (
                (from_sap and cases[0][0].from_sap) or (found and _has_diagrams(cases))
            ):
                cause = f'frame "{member}" lacks rows for "{case}", so the table is cut short'
                raise file_error(path, f"{cause}; export it again", found[-1].line if found else line)


def _has_diagrams(cases: list[list[_Entry]]) -> bool:
    return any(len(found) > 1 and any(any(entry.values[2:]) for entry in found) for found in cases)


def _forces(path: Path, case: str, member: str, entries: list[_Entry]) -> TableForces:
    at_station: dict[float, list[_Entry]] = defaultdict(list)
    for entry in entries:
        if all(entry.values != other.values for other in at_station[entry.values[0]]):
            at_station[entry.values[0]].append(entry)
    ends = (min(at_station), max(at_station))
    for station, found in at_station.items():
        if len(found) > 1 and (station in ends or not _is_jump(found)):
            cause = f'member "{member}" has other forces for "{case}" at this station on line {found[0].line}'
            raise file_error(path, f"{cause}; keep one row, or give each its station", found[-1].line)
    rows = [entry.values for station in sorted(at_station) for entry in at_station[station]]
    forces = TableForces(*(floats(column) for column in zip(*rows, strict=True)))
    if len(rows) == 2 and forces.shear.any():
        # With the ends alone, the moment between them rests on the shear, whose mean is the moment's slope.
        slope = abs(np.diff(forces.moment)[0] / np.diff(forces.stations)[0])
        if forces.shear.prod() > 0 and slope < 0.8 * np.abs(forces.shear).min() - _ROUNDING:
            cause = f'the shear of "{member}" in "{case}" does not fit its moments'
            raise file_error(
                path, f"{cause}; give the shear its sign, or add rows along the span", entries[-1].line
            )
    return forces


def _is_jump(entries: list[_Entry]) -> bool:
    """SAP2000 gives both sides of a point load in successive rows, and of a joint in different elements."""
    first, second, *more = entries
    return first.from_sap and not more and (second.order == first.order + 1 or first.piece != second.piece)
