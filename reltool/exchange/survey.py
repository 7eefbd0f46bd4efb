"""A survey sheet, as the findings that a spec could have listed."""

import re
from pathlib import Path

from reltool.errors import Place, suggestion
from reltool.files import file_error, shown
from reltool.spec.tree import Mapping, Sequence, planted
from reltool.tables import heading, sheets

_COLUMNS = {
    "member": r"(member|element|bar)( id| name)?|id",
    "group": "group",
    "error": r"(measuring |measurement )?error",
    "thickness": r"(measured |remaining )?thickness|t",
    "loss": r"(section |area )?loss( of (section|area))?",
    "bow": "bow",
    "missing": "missing",
    "joint": r"joint( resistance)?",
    "note": r"(note|comment|remark|date|inspector|photo)s?",
}
_MEASURED = ("thickness", "loss", "error", "bow", "joint")


def survey_findings(path: Path, content: bytes) -> Sequence:
    """From every sheet that has a `member` or `group` column."""
    findings, found = Sequence(Place(shown(path))), False
    for rows in sheets(path, content):
        start = next(
            (
                at
                for at, row in enumerate(rows)
                if {"member", "group"} & {_meaning(cell) for cell in row.cells}
            ),
            None,
        )
        if start is None:
            continue
        header, found = rows[start], True
        columns = [(_meaning(cell), heading(cell)[1]) for cell in header.cells]
        for cell, (meaning, _) in zip(header.cells, columns, strict=True):
            if cell and not meaning:
                raise file_error(
                    path, f'unknown column "{cell}"; {suggestion(heading(cell)[0], _COLUMNS)}', header.line
                )
            if meaning not in ("", "note") and [other for other, _ in columns].count(meaning) > 1:
                raise file_error(path, f"two columns give the {meaning}; keep one", header.line)
        for line, cells in rows[start + 1 :]:
            if any(cell and (at >= len(columns) or not columns[at][0]) for at, cell in enumerate(cells)):
                raise file_error(
                    path, "has a cell under no heading; if a comma is a decimal one, use a point", line
                )
            finding = Mapping(Place(shown(path), line))
            for at, ((meaning, unit), cell) in enumerate(zip(columns, cells, strict=False), 1):
                if cell not in ("", "-", "–"):
                    place = Place(shown(path), line, at)
                    finding.put(meaning, planted(_value(meaning, cell, unit), place), (place, place))
            if finding.keys() - {"member", "group"}:  # a member listed with nothing found is sound
                findings.append(finding)
                findings.places.append(finding.place)
    if not found:
        raise file_error(path, 'has no column "member" or "group"; add a header row that names one', line=1)
    return findings


def _meaning(cell: str) -> str:
    return next(
        (meaning for meaning, pattern in _COLUMNS.items() if re.fullmatch(pattern, heading(cell)[0])), ""
    )


def _value(meaning: str, cell: str, unit: str) -> str:
    if meaning == "missing" and cell.casefold() == "x":
        return "true"
    return f"{cell} {unit}" if meaning in _MEASURED and cell[-1].isdigit() else cell
