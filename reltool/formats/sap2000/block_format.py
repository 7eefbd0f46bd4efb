"""The syntax of the block format of SAP2000 versions 6 and 7."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from reltool.files import file_error
from reltool.formats.sap2000 import measures
from reltool.formats.sap2000.records import REEXPORT, Record, Spot, Tables

LABEL = "label"  # the key under which a line's leading name is held

_FIELD = re.compile(r"\s*([^\s=]+)\s*=\s*([^=]*?)(?=\s+[^\s=]+\s*=|\s*$)")
_HEADING = re.compile(r"[A-Za-z][A-Za-z ]*")
_SETTING_KEYS = {"name", "type", "csys", "sw", "elem"}
_PLURALS = ("JOINTS", "RESTRAINTS", "MATERIALS", "FRAME SECTIONS", "FRAMES", "LOADS", "PATTERNS", "COMBOS")


class BlockLoad(NamedTuple):
    """A line of the LOAD block, with what the lines above it set."""

    pattern: str
    kind: str
    system: str
    record: Record


def is_block_format(text: str) -> bool:
    return re.search(r"^[ \t]*SYSTEM[ \t]*(;.*)?$", text, re.I | re.M) is not None


def read_blocks(text: str, path: Path) -> tuple[Tables, list[Record]]:
    """The records of each block, and the design data that follow END."""
    lines = [line.partition(";")[0].strip() for line in text.rstrip().split("\n")]
    end = next((at for at, line in enumerate(lines) if line.upper() == "END"), None)
    if end is None:
        raise file_error(path, "ends without END, so it is cut short; export it again", len(lines))

    blocks: Tables = {}
    name = ""
    continued: Record | None = None
    for number, line in enumerate(lines[:end], 1):
        if not line or (number == 1 and line.upper() != "SYSTEM"):  # the first line is a title
            continue
        if continued is None and _HEADING.fullmatch(line):
            name = " ".join(line.upper().split())
            name = name[:-1] if name in _PLURALS else name
            blocks.setdefault(name, [])
        elif name:
            record = continued or Record(path, number)
            if continued is None:
                blocks[name].append(record)
            continued = record if line.endswith(("&", "\\")) else None
            _add_fields(record, line[:-1].rstrip() if continued else line, number)
        else:
            raise file_error(path, "data stand before the first block; put ; before a comment", number)
    if continued:
        raise continued.error(f"the line is marked to continue but does not; {REEXPORT}")
    return blocks, list(_design_data(lines, end, path))


def _add_fields(record: Record, line: str, number: int) -> None:
    at = 0
    if label := re.match(r"([^\s=]+)(?:\s+(?![\s=])|$)", line):
        record.add(LABEL, label[1], Spot(number, 0))
        at = label.end()
    while at < len(line):
        found = _FIELD.match(line, at)
        if not found:
            cause = f'expected KEY=value at "{line[at:].strip()[:40]}"'
            raise file_error(record.path, f"{cause}; {REEXPORT}", number)
        record.add(found[1], found[2], Spot(number, line.count("=", 0, found.start(2))))
        at = found.end()


def _design_data(lines: list[str], end: int, path: Path) -> Iterator[Record]:
    """Lines such as `MATERIAL STEEL FY 235000` and `STATICLOAD G TYPE DEAD`."""
    for number, line in enumerate(lines[end:], end + 1):
        words = line.replace('"', "").split()
        if words and words[0].upper() in ("MATERIAL", "STATICLOAD"):
            yield Record(path, number, dict(zip(map(str.lower, words[::2]), words[1::2], strict=False)))


def items(record: Record, key: str) -> list[str]:
    """A comma parts the items of a list in this format, and is never a decimal one."""
    return re.split(r"\s*,\s*|\s+", record.get(key)) if key in record else []


def numbers(record: Record, key: str, *counts: int) -> list[str]:
    found = items(record, key)
    if len(found) not in counts or any(measures.number(item) is None for item in found):
        wanted = "one number" if max(counts) == 1 else f"a list of {max(counts)} numbers"
        raise record.error(f'{key.upper()} is "{record.get(key)[:40]}"; write {wanted}, with points', key)
    return found


def block_loads(blocks: Tables) -> Iterator[BlockLoad]:
    pattern = kind = ""
    system = "0"
    for record in blocks.get("LOAD", []):
        if "NAME" in record:
            pattern, kind = record.get("NAME"), ""
        elif "SW" in record:
            raise record.error("SW stands apart from its load; move it to the line with NAME")
        kind = " ".join(record.get("TYPE", kind).upper().split())
        system = record.get("CSYS", system)
        if record.values.keys() - _SETTING_KEYS:
            if not (pattern and kind):
                raise record.error(f"a load has no NAME or no TYPE above it; {REEXPORT}")
            yield BlockLoad(pattern, kind, system, record)


def load_keys(record: Record) -> list[str]:
    """The keys of a load line that say neither what it is on nor where along it."""
    return [key for key in record.values if key not in _SETTING_KEYS and key not in ("add", "rd", "d")]
