"""Dates and winters in the spellings that people use."""

import re
from datetime import date, timedelta

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_TIME = r"(?:[T ]\d\d?:\d\d.*)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))\.?{_TIME}")
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}|\d\d)\.?(?: ?[гrр]\.?)?{_TIME}")
_NAMED_MONTH = re.compile(
    r"(?:(\d\d?)[-. ]+([a-z]{3})[a-z]*|([a-z]{3})[a-z]*\.? (\d\d?))[-., ]+(\d{4})", re.I
)
_WINTER = re.compile(r"(1[6-9]\d\d|2[01]\d\d)(?:\.0| ?[-/–] ?(\d\d|\d{4}))?")


def is_date(text: str) -> bool:
    return any(pattern.fullmatch(text) for pattern in (_YEAR_FIRST, _YEAR_LAST, _NAMED_MONTH))


def day_comes_first(texts: list[str]) -> bool | None:
    """Whether 03/04/2001 is in April, judging by a whole column. None if that cannot be told."""
    found = [match for text in texts if (match := _YEAR_LAST.fullmatch(text))]
    if any(int(match[1]) > 12 for match in found):
        return True
    if any(int(match[3]) > 12 for match in found):
        return False
    return True if all(match[2] == "." for match in found) else None


def read_date(text: str, day_first: bool | None) -> date:
    if found := _YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in found.groups() if part)
    elif (found := _NAMED_MONTH.fullmatch(text)) and (name := (found[2] or found[3]).lower()) in _MONTHS:
        year = int(found[5])
        month = _MONTHS.index(name) + 1
        day = int(found[1] or found[4])
    elif found := _YEAR_LAST.fullmatch(text):
        if len(found[4]) < 4 or day_first is None:
            cause = (
                "its century is unknown" if len(found[4]) < 4 else "day and month could be either way round"
            )
            raise ValueError(f'"{text}" is an ambiguous date, as {cause}; write dates as 2001-12-31')
        year = int(found[4])
        (day, month) = (int(found[1]), int(found[3]))[:: 1 if day_first else -1]
    else:
        raise ValueError(f'"{text[:40]}" is not a date; write dates as 2001-12-31')
    if not (1600 <= year <= 2200 and 1 <= month <= 12 and 1 <= day <= 31):
        raise ValueError(f'"{text}" is no date of a record; correct it')
    try:
        return date(year, month, day)
    except ValueError:
        raise ValueError(f'"{text}" is no day of the calendar; correct it') from None


def are_serials(texts: list[str]) -> bool:
    """Whether a column holds Excel's day numbers, and reaches 1927, where they cannot be years or counts."""
    if not all(re.fullmatch(r"[1-9]\d{2,4}([.,]\d+)?", text) for text in texts):
        return False
    return 1927 <= max(read_serial(text).year for text in texts) < 2100


def read_serial(text: str) -> date:
    return date(1899, 12, 30) + timedelta(int(re.split("[.,]", text)[0]))


def is_winter(text: str) -> bool:
    return bool(_WINTER.fullmatch(text))


def read_winter(text: str) -> int:
    """The year in which a winter ends, from 1991, 1990/91 or 1990-1991."""
    found = _WINTER.fullmatch(text)
    if not found or (found[2] and not str(int(found[1]) + 1).endswith(found[2])):
        raise ValueError(f'"{text[:40]}" is not a winter; write 1991 or 1990/91, or remove the row')
    return int(found[1]) + bool(found[2])
