"""Numbers as people type them, and their units."""

import math
import re
import unicodedata
from functools import lru_cache

from reltool.errors import listing

GRAVITY = 9.80665e-3  # kN for each kg

# The size of each unit within its dimension.
_DIMENSIONS: dict[str, dict[str, float]] = {
    "length": {"m": 1, "cm": 1e-2, "mm": 1e-3, "in": 0.0254, "ft": 0.3048},
    "force": {
        "kN": 1,
        "N": 1e-3,
        "daN": 1e-2,
        "MN": 1e3,
        "kg": GRAVITY,
        "g": 1e-3 * GRAVITY,
        "t": 1e3 * GRAVITY,
        "kip": 4.4482216,
    },
    "pressure": {
        "kN/m2": 1,
        "kPa": 1,
        "Pa": 1e-3,
        "N/m2": 1e-3,
        "daN/m2": 1e-2,
        "kg/m2": GRAVITY,
        "t/m2": 1e3 * GRAVITY,
        "psf": 0.04788026,
        "MPa": 1e3,
        "N/mm2": 1e3,
        "kN/cm2": 1e4,
        "kg/cm2": 1e4 * GRAVITY,
        "GPa": 1e6,
        "ksi": 6894.757,
    },
    "density": {"kN/m3": 1, "N/m3": 1e-3, "kg/m3": GRAVITY, "t/m3": 1e3 * GRAVITY, "g/cm3": 1e3 * GRAVITY},
    "area": {"mm2": 1, "cm2": 1e2, "m2": 1e6},
    "second moment of area": {"mm4": 1, "cm4": 1e4, "m4": 1e12},
    "line load": {
        "kN/m": 1,
        "N/m": 1e-3,
        "N/mm": 1,
        "kN/mm": 1e3,
        "MN/m": 1e3,
        "kg/m": GRAVITY,
        "t/m": 1e3 * GRAVITY,
    },
    "moment": {"kNm": 1, "Nm": 1e-3, "Nmm": 1e-6, "kNcm": 1e-2, "tm": 1e3 * GRAVITY},
    "rotational stiffness": {"kNm/rad": 1, "MNm/rad": 1e3, "Nm/rad": 1e-3},
    "angle": {"deg": 1, "rad": 180 / math.pi},
    "section modulus": {"mm3": 1, "cm3": 1e3, "m3": 1e9},
    "warping constant": {"mm6": 1, "cm6": 1e6, "dm6": 1e12, "m6": 1e18},
    "speed": {"m/s": 1, "km/h": 1 / 3.6},
    "rate": {"mm/year": 1, "um/year": 1e-3},
    "time": {"years": 1},
    "plain number": {"": 1, "%": 0.01},
}
_DIMENSION_OF = {unit: name for name, units in _DIMENSIONS.items() for unit in units}
_SPELLINGS = {unit.casefold(): unit for unit in _DIMENSION_OF} | {
    **dict.fromkeys(("year", "yr", "yrs", "y", "a"), "years"),
    **{
        f"{size}/{time}": f"{size.replace('μ', 'u')}/year"
        for size in ("mm", "um", "μm")
        for time in ("year", "yr", "a", "y")
    },
    **dict.fromkeys(("°", "degree", "degrees"), "deg"),
    **dict.fromkeys(("inch", "inches"), "in"),
    **dict.fromkeys(("foot", "feet"), "ft"),
    **{
        f"{prefix}{metre}": unit
        for prefix, unit in (("", "m"), ("centi", "cm"), ("milli", "mm"))
        for metre in ("metre", "metres", "meter", "meters")
    },
}
_FROM_CYRILLIC = str.maketrans("кнмпасгт", "knmpacgt")
_QUANTITY = re.compile(
    r"([-+]?(?:\d{1,3}(?: \d{3})+(?!\d)|\d*)(?:[.,]\d*)?(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL
)
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_LARGEST = 1e30


def split(value: object) -> tuple[float, str]:
    """A finite number and its unit as typed, which is empty for a bare number."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError("expected a number; write one, with its unit if you like")
    try:
        number, unit = float(value), ""
    except ValueError:
        number, unit = _split_text(unicodedata.normalize("NFKC", str(value)).replace("−", "-").strip())
    if not math.isfinite(number) or abs(number) > _LARGEST or 0 < abs(number) < 1 / _LARGEST:
        raise ValueError(f'"{value}" is not a finite number of a usable size; write the real value')
    return number, unit


def _split_text(text: str) -> tuple[float, str]:
    found = _QUANTITY.fullmatch(text)
    digits, unit = found.groups() if found else ("", "")
    if _MAYBE_THOUSANDS.fullmatch(digits):
        either = f"{digits.replace(',', '.')} or {digits.replace(',', '')}"
        raise ValueError(f'"{digits}" can be read in two ways; write {either}')
    try:
        if unit[:1] not in tuple("0123456789.,"):
            return float(digits.replace(" ", "").replace(",", ".")), unit
    except ValueError:
        pass
    raise ValueError(f'"{text[:40]}" is not a number; write one such as 2.5')


@lru_cache(maxsize=256)
def _known(unit: str) -> str | None:
    spelt = re.sub(r"[\s^*·]", "", unicodedata.normalize("NFKC", unit).casefold()).translate(_FROM_CYRILLIC)
    return _SPELLINGS.get(re.sub(r"^(kg|t)[fc](?=/|$)", r"\1", spelt))


def dimension(unit: str) -> str | None:
    return _DIMENSION_OF.get(_known(unit) or "?")


def factor(unit: str, to: str) -> float:
    """What a number in `unit` is multiplied by to be in `to`."""
    if not unit:
        return 1.0
    known = _known(unit)
    units = _DIMENSIONS[_DIMENSION_OF[to]]
    if known is None or known not in units:
        cause = f'"{unit}" is a unit of {_DIMENSION_OF[known]}' if known else f'unknown unit "{unit[:40]}"'
        near = sorted(units, key=lambda other: (other != to, abs(math.log(units[other] / units[to]))))[:5]
        raise ValueError(
            f"{cause}; write " + (f"a {_DIMENSION_OF[to]} in {listing(near, last='or')}" if to else "no unit")
        )
    return units[known] / units[to]


def quantity(value: object, unit: str, *, named: bool = False) -> float:
    """`value` in `unit`. A bare number is taken to be in it already, unless it must be `named`."""
    number, typed = split(value)
    if named and not typed:
        raise ValueError(f"{number:g} has no unit; write it with one, such as {unit}")
    return number * factor(typed, unit)


def slope(value: object) -> float:
    """Rise over run, from 0.1, 10 %, 1:10, 1/10 or 5.7 deg."""
    text = str(value).strip()
    if ratio := re.fullmatch(r"(.+?)[:/](.+)", text):
        return quantity(ratio[1], "") / (quantity(ratio[2], "") or math.nan)
    if angle := re.fullmatch(r"(.+?)\s*(°|deg|degrees)", text, re.I):
        return math.tan(math.radians(quantity(angle[1], "")))
    return quantity(value, "")


def pitch(value: object) -> float:
    """In degrees, which is what a bare number means; or from any other way to write a slope."""
    bare = re.fullmatch(r"[-+\d.,eE ]+", str(value))
    return quantity(value, "") if bare else round(math.degrees(math.atan(slope(value))), 9)
