"""How numbers and formulas are set in templates."""

import math
import re
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from typing import Any

from markupsafe import Markup, escape

from reltool.advice.clearing import rounded_down
from reltool.checks.worksheet import Operand, Step
from reltool.errors import listing
from reltool.probability.distributions import Distribution
from reltool.report import words
from reltool.report.sentences import asked, sentence
from reltool.report.words import how_often, odds, years

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def fixed(value: float | None, digits: int = 2) -> str:
    return "–" if value is None else f"{value:z.{digits}f}".replace("-", "−")


def beta_text(beta: float | None) -> str:
    return "–" if beta is None else words.beta_text(beta).replace("-", "−")


def significant(value: float, digits: int = 4) -> str:
    """With enough digits to follow a calculation by hand, and no trailing zeros."""
    if value and abs(value) < 1e-3:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{mantissa}×10{str(int(exponent)).translate(_RAISED)}".replace("-", "−")
    text = fixed(value, max(0, digits - 1 - math.floor(math.log10(abs(value) or 1))))
    return text.rstrip("0").rstrip(".") if "." in text else text


def symbol(name: str) -> Markup:
    base, _, index = name.partition("_")
    return Markup("<i>{}</i><sub>{}</sub>").format(base, index) if index else Markup("<i>{}</i>").format(base)


def in_symbols(step: Step) -> Markup:
    return Markup().join(
        symbol(part.symbol) if isinstance(part, Operand) else escape(part) for part in step.formula
    )


def in_numbers(step: Step) -> str:
    numbers = (significant(part.value) if isinstance(part, Operand) else part for part in step.formula)
    return "".join(f"({text})" if re.match("−[0-9]|.*×", text) else text for text in numbers).replace(
        "·", " × "
    )


def distribution(law: Distribution) -> str:
    """A family with its parameters, or failing that the mean and deviation."""
    own: dict[str, Any] = (
        {field.name: getattr(law, field.name) for field in fields(law)} if is_dataclass(law) else {}
    )
    if not own or not all(isinstance(value, float | int) for value in own.values()):
        return "mean {}, deviation {}".format(*map(significant, law.moments))
    return f"{type(law).__name__}, " + ", ".join(
        f"{name} {significant(value, 5)}" for name, value in own.items()
    )


FILTERS: dict[str, Callable[..., Any]] = {
    function.__name__: function
    for function in (
        fixed,
        significant,
        symbol,
        in_symbols,
        in_numbers,
        distribution,
        odds,
        listing,
        beta_text,
        rounded_down,
        years,
        how_often,
        sentence,
        asked,
    )
}
