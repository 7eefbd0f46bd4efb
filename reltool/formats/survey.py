"""A survey sheet, as the findings that a spec could have listed."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from reltool.errors import Place, suggestion
from reltool.files import file_error, shown
from reltool.formats.tables import Row, heading, is_split_number, read_sheets, refuse_shifted
from reltool.spec.tree import Mapping, Sequence, planted

_COLUMNS = {
    "member": r"(member|element|bar)( id| name)?|id",
    "group": "group",
    "error": r"(measuring |measurement )?error",
    "thickness": r"(measured |remaining )?thickness|t",
    "loss": r"(section |area )?loss( of (section|area))?",
    "bow": "bow",
    "missing": "missing",
    "joint": r"joint( resistance)?",
    "note": r"(note|comment|remark)s?",
    "date": r"(date|inspector|photo)s?",  # and whatever else only records the survey
}
_MEASURED = ("thickness", "loss", "error", "bow", "joint")
_UNIT = r"[(\[]?(|-|–|mm|cm|m|мм|см|%|kN|N|units?)[)\]]?"
_FOUND = re.compile(r"\d+([.,]\d+)? ?(mm|мм|%|kN)?|x|yes|true", re.I)
_NO_MEMBER = 'has no column "member" or "group"; add a header row that names one'


def read_survey(path: Path, content: bytes, is_known: Callable[[str], bool]) -> tuple[Sequence, list[str]]:
    """The findings of every sheet that has a `member` or `group` column, and warnings.

    `is_known` tells the name of a member or a group.
    """
    sheets, tables = read_sheets(path, content), []
    for rows in sheets.filled:
        table = _from_header(path, rows)
        tables += [table] if table else []
        for row in rows[: len(rows) - len(table)]:
            if name := _looks_like_a_finding(row.cells, is_known):
                cause = f'a row for "{name}" has no header above it on its sheet that names a column "member"'
                raise file_error(path, f"{cause}; add one, or remove the row", row.line)
    if not tables:
        raise file_error(path, _NO_MEMBER, line=1)
    findings = Sequence(Place(shown(path)))
    for header, *rows in tables:
        for finding in _findings(path, header, rows):
            if finding.keys() - {"member", "group"}:  # a member listed with nothing found is sound
                findings.append(finding)
                findings.places.append(finding.place)
    warnings = [
        f"{shown(path)}:{row.line}: begins with #, so it is a comment; if it is a finding, "
        "remove the # or quote the cell"
        for row in sheets.comments
        if any(
            _looks_like_a_finding(re.split(parting, text), is_known)
            for text in (row.cells[0].strip(), row.cells[0].strip("# "))
            for parting in (r"\s*[,;|\t]\s*", r"\s+")
        )
    ]
    if not findings:
        warnings.append(f"{shown(path)}: holds no finding, so every member is taken to be as it was built")
    return findings, warnings


def _looks_like_a_finding(cells: list[str], is_known: Callable[[str], bool]) -> str:
    """The member that a row names beside a number or a mark."""
    filled = [cell for cell in cells if cell]
    for at, name in enumerate(filled):
        # A title holds numbers too, so a member that has one for its name must come first.
        if (
            is_known(name)
            and not (at and name.isdecimal())
            and any(map(_FOUND.fullmatch, filled[:at] + filled[at + 1 :]))
        ):
            return name
    return ""


def _from_header(path: Path, rows: list[Row]) -> list[Row]:
    """The table under any title; nothing for a sheet about something else."""
    meanings = [{_meaning(cell) for cell in row.cells} for row in rows]
    for at, found in enumerate(meanings):
        if found & {"member", "group"}:
            return rows[at:]
    for row, found in zip(rows, meanings, strict=True):
        if found & {*_MEASURED, "missing"}:
            raise file_error(path, _NO_MEMBER, row.line)
    return []


def _findings(path: Path, header: Row, rows: list[Row]) -> Iterator[Mapping]:
    meanings = [_meaning(cell) for cell in header.cells]
    units = [heading(cell)[1] for cell in header.cells]
    for cell, meaning in zip(header.cells, meanings, strict=True):
        if cell and not meaning:
            cure = suggestion(heading(cell)[0], _COLUMNS)
            raise file_error(path, f'unknown column "{cell}"; {cure}', header.line)
        if meaning not in ("", "note", "date") and meanings.count(meaning) > 1:
            raise file_error(path, f"two columns give the {meaning}; keep one", header.line)
    if rows and all(re.fullmatch(_UNIT, cell, re.I) for cell in rows[0].cells):
        (line, cells), *rows = rows
        for at, cell in enumerate(cells[: len(units)]):
            unit = cell.strip("()[]-– ")
            if unit and units[at] and unit.casefold() != units[at].casefold():
                raise file_error(path, f'"{unit}" differs from the unit in the heading; keep one', line)
            units[at] = units[at] or unit
    refuse_shifted(path, rows, len(meanings))
    for row in rows:
        line, cells = row
        if any(is_split_number(row, at) for at, meaning in enumerate(meanings) if meaning == "note"):
            cause = "has a bare number as its note"
            raise file_error(
                path, f"{cause}; if a comma is a decimal one, use a point, or else add a word", line
            )
        if any(cell and (at >= len(meanings) or not meanings[at]) for at, cell in enumerate(cells)):
            raise file_error(
                path, "has a cell under no heading; if a comma is a decimal one, use a point", line
            )
        finding = Mapping(Place(shown(path), line))
        for at, (meaning, unit, cell) in enumerate(zip(meanings, units, cells, strict=False), 1):
            if cell not in ("", "-", "–") and meaning != "date":
                place = Place(shown(path), line, at)
                finding.put(meaning, planted(_value(meaning, cell, unit), place), (place, place))
        yield finding


def _meaning(cell: str) -> str:
    return next(
        (meaning for meaning, pattern in _COLUMNS.items() if re.fullmatch(pattern, heading(cell)[0])), ""
    )


def _value(meaning: str, cell: str, unit: str) -> str:
    if meaning == "missing" and cell.casefold() == "x":
        return "true"
    return f"{cell} {unit}" if meaning in _MEASURED and cell[-1].isdigit() else cell
