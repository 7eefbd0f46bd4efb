"""Multiplying the loads of some patterns in a SAP2000 text file, leaving every other byte alone."""

import math
import re
from collections.abc import Collection, Iterator
from pathlib import Path

from reltool.errors import suggestion
from reltool.files import decode, file_error, read_bytes
from reltool.formats.sap2000 import measures
from reltool.formats.sap2000.block_format import (
    block_loads,
    is_block_format,
    load_keys,
    numbers,
    read_blocks,
)
from reltool.formats.sap2000.omissions import harmless, is_automatic
from reltool.formats.sap2000.reader import NOT_A_MODEL
from reltool.formats.sap2000.records import MODEL_LIMIT, REEXPORT, Record, Tables, by_name
from reltool.formats.sap2000.table_format import is_table_format, load_patterns, read_tables

_Value = tuple[Record, str]  # a record, and the key of a load value in it

_TABLE_KEYS = {
    "JOINT LOADS - FORCE": ("f1", "f2", "f3", "m1", "m2", "m3"),
    "FRAME LOADS - DISTRIBUTED": ("foverla", "foverlb", "moverla", "moverlb"),
    "FRAME LOADS - POINT": ("force", "moment"),
    "AREA LOADS - UNIFORM": ("unifload",),
    "AREA LOADS - UNIFORM TO FRAME": ("unifload",),
    "AREA LOADS - SURFACE PRESSURE": ("pressure",),
    **{
        f"{element} LOADS - GRAVITY": ("multiplierx", "multipliery", "multiplierz")
        for element in ("FRAME", "AREA", "SOLID", "LINK", "CABLE", "TENDON")
    },
}
_BLOCK_KINDS = ("FORCE", "DISTRIBUTED SPAN", "CONCENTRATED SPAN", "UNIFORM", "GRAVITY")
_CURE = "move it to a pattern of its own, or change the loads in SAP2000"


def rescaled(path: Path, cases: list[str], factor: float) -> tuple[bytes, int]:
    """The file with the loads of `cases` multiplied by `factor`, and the number of values that changed."""
    content = read_bytes(path, MODEL_LIMIT)
    text = decode(content, path)
    if not (math.isfinite(factor) and factor > 0):
        raise file_error(path, f"its loads cannot be multiplied by {factor:g}; give a factor above zero")
    if in_tables := is_table_format(text):
        tables = read_tables(text, path)
        patterns = load_patterns(tables)
    elif is_block_format(text):
        tables = read_blocks(text, path)[0]
        patterns = by_name((record for record in tables.get("LOAD", []) if "NAME" in record), "NAME", "load")
    else:
        raise file_error(path, NOT_A_MODEL, line=1)

    values: list[_Value] = []
    for case in dict.fromkeys(cases):
        if case not in patterns:
            raise file_error(path, f'has no load pattern "{case}"; {suggestion(case, patterns)}')
        pattern = patterns[case]
        if pattern.number("SelfWtMult" if in_tables else "SW", 0):
            raise pattern.error(f'"{case}" includes self-weight, which must not be scaled; {_CURE}')
        if is_automatic(pattern):
            raise pattern.error(f'"{case}" has an automatic load, which cannot be scaled; {_CURE}')
        found = list(_table_values(tables, case, patterns) if in_tables else _block_values(tables, case))
        if not found:
            raise pattern.error(f'load pattern "{case}" has no loads; name the one that holds them')
        values += found
    return _rewritten(content, text, values, factor, in_tables)


def _table_values(tables: Tables, case: str, patterns: Collection[str]) -> Iterator[_Value]:
    for name, records in tables.items():
        if name in ("LOAD PATTERN DEFINITIONS", "LOAD CASE DEFINITIONS") or harmless(name) is not None:
            continue
        for record in records:
            if name not in _TABLE_KEYS:
                if record.get(record.pattern_key).casefold() == case.casefold():
                    raise record.error(f'"{case}" has a load in "{name}", which cannot be scaled; {_CURE}')
            elif record.reference(record.pattern_key, patterns, "load pattern") == case:
                keys = [key for key in _TABLE_KEYS[name] if key in record]
                if not keys or record.word("JtPattern", "none") != "none":
                    raise record.error(f'a load of "{case}" has no plain value to scale; {_CURE}')
                yield from ((record, key) for key in keys if record.number(key))


def _block_values(blocks: Tables, case: str) -> Iterator[_Value]:
    for pattern, kind, _, record in block_loads(blocks):
        if pattern != case:
            continue
        if kind not in _BLOCK_KINDS:
            raise record.error(f'"{case}" has a load of type {kind}, which cannot be scaled; {_CURE}')
        for key in load_keys(record):
            if not re.fullmatch(r"[ur][xyz123]p?", key):
                raise record.error(
                    f'a load of "{case}" has {key[:40].upper()}, which cannot be scaled; {_CURE}'
                )
            if any(map(float, numbers(record, key, 1, 2 if kind == "DISTRIBUTED SPAN" else 1))):
                yield record, key


def _rewritten(
    content: bytes, text: str, values: list[_Value], factor: float, in_tables: bool
) -> tuple[bytes, int]:
    codec = _reversible_codec(content, text)
    pieces = re.split(r"(\r\n|\r|\n)", content.decode(codec))
    commas = in_tables and len(re.findall(r"=-?\d+,\d", text)) > len(re.findall(r"=-?\d+\.\d+(?!\.)", text))
    changed = 0

    def scaled(found: re.Match[str]) -> str:
        nonlocal changed
        old = found[0]
        value = measures.number(old) or 0.0
        if value * factor == value:
            return old
        changed += 1
        new = f"{value * factor:.15G}" if in_tables else f"{value * factor:.12G}"
        return new.replace(".", ",") if "," in old or (commas and "." not in old) else new

    for record, key in values:
        line, signs = record.spots[key]
        parts = pieces[2 * (line - 1)].split("=")
        old = record.get(key)
        if signs >= len(parts) or not parts[signs].lstrip(' \t"').startswith(old):
            raise record.error(f"an unusual character stands beside {key.upper()}; {REEXPORT}", key)
        parts[signs] = parts[signs].replace(old, re.sub(r".+" if in_tables else r"[^\s,]+", scaled, old), 1)
        pieces[2 * (line - 1)] = "=".join(parts)
    return "".join(pieces).encode(codec), changed


def _reversible_codec(content: bytes, text: str) -> str:
    """A codec that shows ASCII as such and gives back every byte, the byte-order mark among them."""
    for codec in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be") if b"\0" in content else ():
        try:
            if content.decode(codec).count("=") >= text.count("="):
                return codec
        except UnicodeDecodeError:
            continue
    return "latin-1"
