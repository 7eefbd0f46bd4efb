"""Rows of results as CSV and xlsx, in which text never becomes a formula."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

from reltool.errors import printable

Rows = Sequence[Mapping[str, object]]


def _table(rows: Rows) -> list[list[Any]]:
    names = list(dict.fromkeys(name for row in rows for name in row))
    return [
        list(names),
        *(
            [printable(value) if isinstance(value := row.get(name), str) else value for name in names]
            for row in rows
        ),
    ]


def to_csv(rows: Rows) -> bytes:
    """With the byte-order mark that lets Excel read letters beyond ASCII."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [
            f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[=+\-@](?![\d.]+$)", cell) else cell
            for cell in row
        ]
        for row in _table(rows)
    )
    return text.getvalue().encode("utf-8-sig")


def to_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, content = Workbook(write_only=True), io.BytesIO()
    for title, rows in sheets.items():
        sheet, table = book.create_sheet(title), _table(rows)
        sheet.freeze_panes = "A2"
        for at in range(len(table[0])):
            widest = max(len(row[at]) if isinstance(row[at], str) else 8 for row in table[:200])
            sheet.column_dimensions[get_column_letter(at + 1)].width = min(widest + 2, 50)
        for number, row in enumerate(table):
            cells = [WriteOnlyCell(sheet, value) if isinstance(value, str) else value for value in row]
            for cell, value in zip(cells, row, strict=True):
                if isinstance(value, str):
                    cell.data_type = "s"
                    if not number:
                        cell.font = Font(bold=True)
            sheet.append(cells)
    book.save(content)
    return content.getvalue()
