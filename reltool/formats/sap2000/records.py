"""A run of `Key=Value` that knows its place in the file, and names it in every error."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from reltool.errors import InputError, suggestion
from reltool.files import MEGABYTE, file_error
from reltool.formats.sap2000 import measures

MODEL_LIMIT = 200 * MEGABYTE
REEXPORT = "correct it, or export the model again"


class Spot(NamedTuple):
    """Where a value stands: after so many equals signs of a line, which holds in any encoding."""

    line: int
    signs: int


@dataclass
class Record:
    """Keys are held in lower case and looked up in any. An empty value counts as not given."""

    path: Path
    line: int
    values: dict[str, str] = field(default_factory=dict)
    spots: dict[str, Spot] = field(default_factory=dict)

    def __contains__(self, key: str) -> bool:
        return bool(self.get(key))

    def add(self, key: str, value: str, spot: Spot) -> None:
        if key.lower() in self.values:
            raise file_error(self.path, f"{key[:40]} is given twice in one record; keep one", spot.line)
        self.values[key.lower()] = value
        self.spots[key.lower()] = spot

    def error(self, message: str, key: str = "") -> InputError:
        spot = self.spots.get(key.lower())
        return file_error(self.path, message, spot.line if spot else self.line)

    def get(self, key: str, default: str = "") -> str:
        return self.values.get(key.lower()) or default

    def word(self, key: str, default: str = "") -> str:
        return self.get(key, default).lower()

    def text(self, key: str) -> str:
        if key not in self:
            raise self.error(f"the record has no {key}; {REEXPORT}")
        return self.get(key)

    def number(self, key: str, default: float | None = None) -> float:
        if default is not None and key not in self:
            return default
        value = measures.number(self.text(key))
        if value is None:
            raise self.error(f'{key} is "{self.get(key)[:40]}", not a usable number; {REEXPORT}', key)
        return value

    def size(self, key: str, default: float | None = None) -> float:
        if (value := self.number(key, default)) < 0:
            raise self.error(f"{key} is negative; {REEXPORT}", key)
        return value

    def flag(self, key: str, default: bool = False) -> bool:
        if key not in self:
            return default
        if self.word(key) not in ("yes", "no", "true", "false"):
            raise self.error(f'{key} is "{self.get(key)[:40]}"; write Yes or No', key)
        return self.word(key) in ("yes", "true")

    def reference(self, key: str, known: Collection[str], kind: str) -> str:
        """A name as it was defined. SAP2000 ignores the letter case of names."""
        name = self.text(key)
        if name in known:
            return name
        for other in known:
            if other.casefold() == name.casefold():
                return other
        raise self.error(f'{kind} "{name[:40]}" is not defined; {suggestion(name, known)}', key)

    @property
    def pattern_key(self) -> str:
        """Up to version 11 a load pattern was called a load case."""
        return "LoadCase" if "LoadCase" in self and "LoadPat" not in self else "LoadPat"


Tables = dict[str, list[Record]]


def by_name(
    records: Iterable[Record], key: str, kind: str, known: Collection[str] | None = None
) -> dict[str, Record]:
    """With `known`, each name must be one of those."""
    found: dict[str, Record] = {}
    for record in records:
        name = record.text(key) if known is None else record.reference(key, known, kind)
        if (first := found.setdefault(name, record)) is not record:
            raise record.error(f'{kind} "{name[:40]}" is given on line {first.line} too; keep one')
    return found


def assigned(records: Iterable[Record], key: str, known: Collection[str]) -> dict[str, Record]:
    """The one record of each joint or frame that has any."""
    return by_name(records, key, key.lower(), known)
