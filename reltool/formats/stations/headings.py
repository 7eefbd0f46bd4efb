"""What a column's heading says: its meaning and its unit."""

import re
from typing import NamedTuple

from reltool import units
from reltool.formats.tables import heading

KEYS = ("date", "year", "month", "day")
SNOW = ("depth", "water", "snow")

_PEAK = r"max\w*|peak|maks\w*|макс\w*"
_FILLER = rf"{_PEAK}|annual|yearly|daily|winter|seasonal|observed|measured|of|in"
_WINTER = r"winter|season|zima|sezon|зима|сезон|(water|hydro\w*|snow) (year|season)|wy"
_WINTER_MONTH = (
    r"\b(oct(ober)?|nov(ember)?|de[cz](ember)?|jan(uary?)?|feb(ruary?)?|mar(ch)?|märz?|apr(il)?)\b"
)
_NOT_SNOW = (
    r"fall|fresh|new|neu|śwież|\bhn(\b|\d|max|w)|attributes|flag|quality|status|temp|precip|wind\b|rain\b"
    r"|\b(prcp|t ?(max|min|avg|obs))\b|altitude|elevation|station ?(height|shöhe)|seehöhe"
    r"|\b(lat|lon)(\w*ude)?\b"
    r"|\b(mean|average|avg|median|min|minimum|std|stdev|deviation|error|sum|count|duration)\b"
    r"|mittel|mittler|durchschn|średni|\bсе?редн|\b(ave|śr|се?р)\b|minim|м[иі]н[иі]м|\bм[иі]н\b"
    r"|св[іе]ж|прес[ен]|\bнов\w* сн|incre|change|gain|przyrost|zuwachs|прираст|прир[іо]ст"
    r"|days\b|\bday of\b|\bdni\b|tage\b|\b(дни|дні|днів|дней)\b"
)
# The first pattern that fits a column's name gives its meaning.
_MEANINGS = {
    "depth flags": r"^snwd attributes$",
    "water flags": r"^wesd attributes$",
    "other": _NOT_SNOW,
    "station": r"^(station|stn|site|location|place|town|city|ort|standort|stacja|станци[яи]|станція)"
    r" ?(id|code|name|no|nr|number)?$",
    "name": r"^name$",
    "unit": r"^(units?|einheit|jednostka|единица|мярка|одиниц[яі])$",
    "remark": r"^((remark|note|comment)s?|bemerkung(en)?|uwagi?|забележк[аи]|примітк[аи])$",
    "index": r"^(no|nr|lp|index|row)$",
    "date": r"\b(date|datum|data|дата)\b",
    "year": rf"^({_WINTER}|year|yr|rok|jahr|година|рік|год)\b(?!.*(max|peak|depth|snow|swe|water|load))",
    "month": r"^(month|mo|miesiąc|monat|месец|місяць)$",
    "day": r"^(day|dzień|tag|ден|день)$",
    "density": r"density|gęstość|dichte|плътност|густина|щільність",
    "water": r"\b(max)?(swe|wesd|wteq|w ?e|h2o|weight)(max)?\b|water|load\b|equiv|schneelast|wodn|wody|wasser"
    r"|obciąż|вод|товар|наванта|нагруз",
    "depth": r"depth|\b(snwd|hs|hs? ?max)\b|snow ?height|schneehöhe|grubość|pokryw|дебелина"
    r"|(височина|висота|высота).* сн",
    # Depth, unless a better name stands beside it.
    "snow": rf"^(({_FILLER}) )*(snow|schnee|śnieg|сняг|сніг|снег)( ({_FILLER}|cover|on|the|gro?u?nd))*$"
    r"|\b(sd|height)\b|höhe|wysokość|височина|висота|высота",
}
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_BARE_UNIT = re.compile(
    r"(?<=[\s_,/])(?<!\d )([cm]?m|[см]?м|ft|feet|inch|inches|(?:centi|milli)?met(?:re|er)s"
    r"|kpa|psf|k[ng]/m[23²³])(?=$|[\s_,])",
    re.I,
)
_STATISTIC = "max|min|mean|avg|sum"  # as in SWEmax, where the last capital starts no word
_CAMEL = re.compile(rf"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?={_STATISTIC}|[A-Z](?!{_STATISTIC})[a-z]{{2}})")


class Heading(NamedTuple):
    text: str = ""
    name: str = ""
    unit: str = ""
    meaning: str = ""

    @property
    def is_peak(self) -> bool:
        return bool(re.search(_PEAK, self.name))

    @property
    def is_only_peak(self) -> bool:
        """A maximum of nothing else, so perhaps of the snow."""
        return self.is_peak and all(re.fullmatch(_FILLER, word) for word in self.name.split())

    @property
    def names_a_month(self) -> bool:
        """One, and not a span of them."""
        return len(re.findall(_WINTER_MONTH, self.name)) == 1

    @property
    def is_winter(self) -> bool:
        """As against a calendar year."""
        return bool(re.match(_WINTER, self.name))

    @property
    def has_snow_unit(self) -> bool:
        return units.dimension(self.unit) in ("length", "pressure")


def read_heading(text: str) -> Heading:
    known: list[str] = []
    unknown: list[str] = []

    def without_unit(bracket: re.Match[str]) -> str:
        inside = bracket[1].strip()
        words = [inside] if units.dimension(inside) else re.findall(r"[^\s,;]+", inside)
        stated = [word for word in words if units.dimension(word)]
        rest = [word.replace(".", "") for word in words if word not in stated]
        if all(re.fullmatch(_FILLER, word.casefold()) or _meaning(word.casefold()) for word in rest):
            known.extend(stated[-1:])  # the last, as in "(in cm)"
        else:
            unknown.append(inside)  # perhaps a unit such as dm or 0.1 mm, which must not be overruled
        return f" {' '.join(rest)} "

    rest = _BRACKETS.sub(without_unit, text).strip()
    if not known:
        if unit := heading(rest)[1]:
            rest, known = rest[: -len(unit)], [unit]
        elif found := _BARE_UNIT.search(rest) or _BARE_UNIT.search(_CAMEL.sub(" ", rest)):
            rest = found.string[: found.start()] + found.string[found.end() :]
            known = [found[1]]
    name = " ".join(re.findall(r"[^\W_]+", _CAMEL.sub(" ", rest).casefold()))
    found_heading = Heading(text, name, " or ".join(dict.fromkeys(known or unknown)), _meaning(name))
    if found_heading.meaning in KEYS and found_heading.has_snow_unit:
        return found_heading._replace(meaning="")
    return found_heading


def _meaning(name: str) -> str:
    return next((meaning for meaning, pattern in _MEANINGS.items() if re.search(pattern, name)), "")
