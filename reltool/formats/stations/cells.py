"""What one cell of a user's table looks like."""

import re

from reltool.formats.stations import dates
from reltool.formats.tables import SPREADSHEET_ERROR

_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "m", "-", "–", "—", ".", "?", "missing"}
_NUMBER = re.compile(r"[-+−]?[\d.,]*\d(e[-+]?\d+)? ?([cm]?m|in|[см]?м)?", re.I)
_HEDGED = re.compile(r"(?:\W|(?:ca?|approx|about|around|over|under|est|ok|ок|около|над)\b)*\d", re.I)
_SPAN = re.compile(r"(\d{4}) ?[-–] ?(\d{4})")


def is_missing(cell: str) -> bool:
    return cell.casefold() in _MISSING


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_key(cell: str) -> bool:
    return dates.is_date(cell) or dates.is_winter(cell)


def is_value(cell: str) -> bool:
    return is_number(cell) or is_key(cell)


def is_meant_as_value(text: str) -> bool:
    """Also 95*, >95, ca. 95 and #VALUE!, but not the span of years in a title."""
    if (span := _SPAN.match(text)) and int(span[2]) > int(span[1]) + 1:
        return False
    return bool(_HEDGED.match(text) or SPREADSHEET_ERROR.match(text))
