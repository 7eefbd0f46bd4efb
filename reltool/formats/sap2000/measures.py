"""Numbers and units as SAP2000 writes them."""

import re
from typing import NamedTuple

from reltool import units

_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_LARGEST = 1e30
_FORCE_NAMES = {"ton": "t", "tonf": "t", "kips": "kip"}


class Scale(NamedTuple):
    """A file's unit of force in kN, and its unit of length in m."""

    force: float
    length: float


def number(text: str) -> float | None:
    """The value of a number whose comma, if any, is a decimal one: SAP2000 never groups thousands."""
    if not _NUMBER.fullmatch(text):
        return None
    value = float(text.replace(",", "."))
    return value if abs(value) <= _LARGEST else None


def force_factor(unit: str) -> float:
    if unit.casefold() in ("lb", "lbf", "lbs"):
        return units.factor("kip", "kN") / 1000
    return units.factor(_FORCE_NAMES.get(unit.casefold(), unit), "kN")


def length_factor(unit: str) -> float:
    return units.factor(unit, "m")


def moment_factor(unit: str) -> float:
    """To kNm, from `KN-m`, `kN·m`, `Nmm` and the like."""
    if found := re.fullmatch(r"(.+?)[-\s.*·⋅]*(mm|cm|m|in|ft|мм|см|м)", unit, re.I):
        return force_factor(found[1]) * length_factor(found[2])
    raise ValueError(f'"{unit[:40]}" is not a unit of moment; write one such as kNm')


def scale(text: str) -> Scale:
    """From a force and a length, as in `KN, m, C`."""
    words = re.findall(r"[^\s,;-]+", text)
    if len(words) not in (2, 3):
        raise ValueError(f'the units "{text[:40]}" are not a force and a length; write them as "kN, m"')
    return Scale(force_factor(words[0]), length_factor(words[1]))
