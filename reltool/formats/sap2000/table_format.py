"""The syntax of the table format, which SAP2000 has written since version 8."""

import re
from pathlib import Path

from reltool.files import file_error
from reltool.formats.sap2000 import measures
from reltool.formats.sap2000.records import REEXPORT, Record, Spot, Tables, by_name

_TITLE = re.compile(r'^[ \t]*TABLE:[ \t]*"([^"\n]+)"[ \t]*$', re.I | re.M)
# SAP2000 does not escape a quote inside a value, such as an inch mark: the next key shows where it ends.
_FIELD = re.compile(r'\s*([^\s="]+)=(?:"((?:(?!=").)*?=?)"(?=\s+[^\s="]+=|\s*$)|([^\s"]\S*|)(?!\S))')
_FREE_TEXT = ("PROJECT INFORMATION", "DATABASE DOCUMENTATION")


def is_table_format(text: str) -> bool:
    return _TITLE.search(text) is not None and "=" in text


def read_tables(text: str, path: Path) -> Tables:
    """The records of each table, under its name in capitals."""
    lines = [line.strip() for line in text.rstrip().split("\n")]
    end = next((at for at, line in enumerate(lines) if line.upper() == "END TABLE DATA"), None)
    if end is None:
        raise file_error(path, "ends without END TABLE DATA, so it is cut short; export it again", len(lines))
    for number, line in enumerate(lines[end:], end + 1):
        if "=" in line:
            raise file_error(path, "has data after END TABLE DATA; move that line to the end", number)

    tables: Tables = {}
    name = ""
    continued: Record | None = None
    for number, line in enumerate(lines[:end], 1):
        if continued is None and (title := _TITLE.match(line)):
            name = " ".join(title[1].upper().split())
            tables.setdefault(name, [])
        elif not name and number > 1 and _FIELD.match(line):
            raise file_error(path, f"a record stands before the first TABLE line; {REEXPORT}", number)
        elif name and line and (name not in _FREE_TEXT or line.upper().startswith("TABLE")):
            record = continued or Record(path, number)
            if continued is None:
                tables[name].append(record)
            continued = record if line.endswith((" _", "\t_")) else None
            _add_fields(record, line[:-1].rstrip() if continued else line, number)
    if continued:
        raise continued.error(f"the record ends in _ but does not continue; {REEXPORT}")
    return tables


def _add_fields(record: Record, line: str, number: int) -> None:
    at = 0
    while at < len(line):
        found = _FIELD.match(line, at)
        if not found:
            cause = f'expected Key=Value at "{line[at:].strip()[:40]}"'
            raise file_error(record.path, f"{cause}; {REEXPORT}", number)
        spot = Spot(number, line.count("=", 0, found.end(1) + 1))
        record.add(found[1], found[2] or found[3] or "", spot)
        at = found.end()


def stated_scale(tables: Tables) -> measures.Scale | None:
    for record in tables.get("DATABASE FORMAT TYPES", []):
        if not record.flag("UnitsCurr", default=True):
            raise record.error("each quantity has units of its own; export with the current units")
    found = None
    for record in tables.get("PROGRAM CONTROL", []):
        if "CurrUnits" in record:
            try:
                scale = measures.scale(record.get("CurrUnits"))
            except ValueError as error:
                raise record.error(str(error), "CurrUnits") from None
            if found not in (None, scale):
                raise record.error("the units are given twice and differ; keep one", "CurrUnits")
            found = scale
    return found


def load_patterns(tables: Tables) -> dict[str, Record]:
    if "LOAD PATTERN DEFINITIONS" in tables:
        return by_name(tables["LOAD PATTERN DEFINITIONS"], "LoadPat", "load pattern")
    early = (record for record in tables.get("LOAD CASE DEFINITIONS", []) if "LoadCase" in record)
    return by_name(early, "LoadCase", "load case")
