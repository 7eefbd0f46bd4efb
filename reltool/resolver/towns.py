"""The towns that ship as rows of a table. Each row is read as a site file of its own."""

import csv
import json
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from reltool import disk
from reltool.files import FORMAT, MEGABYTE, bundled, read_bytes
from reltool.structure.sources import InputFile

_MAPPED = "mapped_snow."


@dataclass(frozen=True, eq=False)
class Town:
    table: Path
    source: str
    row: dict[str, str]

    @property
    def name(self) -> str:
        return self.row["name"]

    @property
    def names(self) -> list[str]:
        return [self.name, *filter(None, self.row["also_known_as"].split("; "))]

    @property
    def id(self) -> str:
        return _plain(self.name)

    @property
    def file(self) -> InputFile:
        """Results record this, so that a change to another row leaves them as they are."""
        mapped = {
            key.removeprefix(_MAPPED): load for key, load in self.row.items() if key.startswith(_MAPPED)
        }
        keys = {
            "kind": "site",
            "format": FORMAT,
            "name": self.name,
            "source": self.source,
            "mapped_snow": {code: f"{load} kN/m2" for code, load in mapped.items()},
            "caution": self.row["caution"],
        }
        lines = (f"{key}: {json.dumps(value, ensure_ascii=False)}\n" for key, value in keys.items() if value)
        return InputFile(self.table / f"{self.id}.yaml", "".join(lines).encode())


def every_town() -> list[Town]:
    tables = disk.files_under(bundled("specs/sites"), "*.csv")
    return [town for table in tables for town in _towns_in(table, read_bytes(table, MEGABYTE))]


def towns_named(name: str) -> list[Town]:
    wanted = _plain(name)
    return [town for town in every_town() if wanted in map(_plain, town.names)]


@lru_cache(maxsize=8)
def _towns_in(table: Path, content: bytes) -> list[Town]:
    """The table starts with comments, the first of which is its source."""
    lines = content.decode().splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return [Town(table, lines[0].removeprefix("# "), row) for row in rows]


@lru_cache(maxsize=2048)
def _plain(name: str) -> str:
    """Without the differences of letter case, apostrophes and punctuation."""
    return "-".join(
        re.findall(r"[^\W_]+", re.sub("['’ʼ`]", "", unicodedata.normalize("NFC", name).casefold()))
    )
