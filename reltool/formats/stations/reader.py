"""From files and folders to one station's record."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from reltool import disk, units
from reltool.files import decode, file_error, read_bytes
from reltool.formats.stations.agencies import LAYOUTS
from reltool.formats.stations.table import read_table
from reltool.formats.tables import TABLE_LIMIT, is_workbook, read_sheets
from reltool.snow.record import Quantity, Record, RecordBuilder

# What agencies pack beside their data.
_COMPANIONS = re.compile(
    r"^[.~]|_format\.txt$|^readme|^metadaten|^(sources|stations|elements)\.txt|\.(md|html?|pdf)$", re.I
)
_OWN_UNITS = {"GHCN-Daily": "mm"}


def record_files(paths: Iterable[Path]) -> list[Path]:
    files = []
    for path in paths:
        found = (
            [f for f in disk.files_under(path, "*") if not _COMPANIONS.search(f.name)]
            if disk.is_folder(path)
            else [path]
        )
        if not found:
            raise file_error(path, "the folder holds no station file; name another")
        files += found
    return list(dict.fromkeys(files))


def read_record(
    paths: Iterable[Path],
    unit: str | None = None,
    quantity: Quantity | None = None,
    on_read: Callable[[Path, bytes], object] | None = None,
) -> Record:
    """`unit` and `quantity` serve a table that does not state its own."""
    record = RecordBuilder()
    for path in record_files(paths):
        content = read_bytes(path, TABLE_LIMIT)
        if on_read:
            on_read(path, content)
        text = "" if is_workbook(content) else decode(content, path)
        if layout := next((layout for layout in LAYOUTS if re.search(layout.telltale, text[:20_000])), None):
            record.start(path, layout.name)
            own = _OWN_UNITS.get(layout.name, "cm")
            if unit and not (units.dimension(unit) == "length" and units.factor(unit, own) == 1):
                record.notes.append(
                    f"The {layout.name} layout fixes its own units, so {unit} is not applied."
                )
            layout.read(text, record)
        else:
            read_table(read_sheets(path, content).filled, record, path, unit, quantity)
    return record.record()
