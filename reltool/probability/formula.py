"""Formulas typed by users. They are parsed into steps from a fixed list, and so can never run code."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from reltool.arrays import Numbers
from reltool.errors import suggestion

LONGEST, DEEPEST = 20_000, 50


class FormulaError(ValueError):
    def __init__(self, offset: int, message: str) -> None:
        super().__init__(message)
        self.offset = offset  # from 0


def _truth(test: Callable[..., Any]) -> Callable[..., Any]:
    """1 or 0, and undefined where an operand is: an undefined value must never pass for false."""
    return lambda *operands: np.where(reduce(np.logical_or, map(np.isnan, operands)), np.nan, test(*operands))


def _where(condition: Numbers, then: Numbers, otherwise: Numbers) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition, then, otherwise))


_UNARY = "sqrt exp log log10 log2 abs sign floor ceil sin cos tan sinh cosh tanh radians degrees"
# Each function with its number of arguments; None for one or more.
FUNCTIONS: dict[str, tuple[Callable[..., Any], int | None]] = {
    **{name: (getattr(np, name), 1) for name in _UNARY.split()},
    **{f"a{name}": (getattr(np, f"arc{name}"), 1) for name in ("sin", "cos", "tan")},
    "ln": (np.log, 1),
    "erf": (special.erf, 1),
    "gamma": (special.gamma, 1),
    "atan2": (np.arctan2, 2),
    "hypot": (np.hypot, 2),
    "pow": (np.power, 2),
    "where": (_where, 3),
    **dict.fromkeys(("min", "series"), (np.minimum, None)),
    **dict.fromkeys(("max", "parallel"), (np.maximum, None)),
}
CONSTANTS = {"pi": math.pi, "e": math.e}

_TESTS = {
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "==": np.equal,
    "!=": np.not_equal,
}
_NOT, _COMPARISON, _SIGN = 3, 4, 7
_OPERATORS: dict[str, tuple[int, Callable[..., Any]]] = {
    "or": (1, _truth(np.logical_or)),
    "and": (2, _truth(np.logical_and)),
    **{sign: (_COMPARISON, _truth(test)) for sign, test in _TESTS.items()},
    "+": (5, np.add),
    "-": (5, np.subtract),
    "*": (6, np.multiply),
    "/": (6, np.divide),
    "^": (8, np.power),
}
_PREFIXES: dict[str, Callable[..., Any]] = {"-": np.negative, "+": np.positive, "not": _truth(np.logical_not)}
_SPELLINGS = {"**": "^", "−": "-", "·": "*", "×": "*", "≤": "<=", "≥": ">=", "&": "and", "|": "or"}
_TOKEN = re.compile(r"#[^\n]*|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[^\W\d]\w*|\*\*|[<>=!]=|\S")


def is_name(word: str) -> bool:
    return bool(re.fullmatch(r"[^\W\d]\w*", word)) and word not in ("and", "or", "not")


class _Call(NamedTuple):
    function: Callable[..., Any]
    arity: int

    def result(self, operands: list[Any], spare: list[bool]) -> Any:
        """In place where it can be, since a new array costs more than the arithmetic."""
        if isinstance(self.function, np.ufunc) and any(spare):
            target = operands[spare.index(True)]
            if target.dtype == float and all(np.shape(other) in ((), target.shape) for other in operands):
                return self.function(*operands, out=target)
        return self.function(*operands)


@dataclass(frozen=True)
class Formula:
    steps: tuple[float | str | _Call, ...]  # in postfix order
    is_condition: bool

    @property
    def names(self) -> set[str]:
        return {step for step in self.steps if isinstance(step, str)}

    def __call__(self, values: Mapping[str, Numbers]) -> Numbers:
        stack: list[Any] = []
        spare: list[bool] = []  # whether each is an array of our own making, which may be written over
        with np.errstate(all="ignore"):
            for step in self.steps:
                if isinstance(step, _Call):
                    found = step.result(stack[-step.arity :], spare[-step.arity :])
                    stack[-step.arity :], spare[-step.arity :] = [found], [np.ndim(found) > 0]
                else:
                    stack.append(values[step] if isinstance(step, str) else step)
                    spare.append(False)
        result: Numbers = stack[0]
        return result


def parse_formula(text: str, names: Collection[str]) -> Formula:
    if len(text) > LONGEST:
        raise FormulaError(0, f"is longer than {LONGEST:,} characters; split it into named values")
    parser = _Parser(text, names)
    is_condition = parser.expression(0, 0)
    if parser.token:
        raise parser.unexpected("an operator")
    return Formula(tuple(parser.steps), is_condition)


class _Parser:
    """Precedence climbing. Each method says whether what it read is a condition."""

    def __init__(self, text: str, names: Collection[str]) -> None:
        found = [(_SPELLINGS.get(m[0], m[0]), m.start()) for m in _TOKEN.finditer(text) if m[0][0] != "#"]
        self.tokens, self.names = iter([*found, ("", len(text.rstrip()))]), names
        self.steps: list[float | str | _Call] = []
        self.token, self.offset = next(self.tokens)

    def take(self) -> str:
        taken = self.token
        self.token, self.offset = next(self.tokens, ("", self.offset))
        return taken

    def unexpected(self, wanted: str) -> FormulaError:
        cures = {
            ",": "write decimals with a point",
            "=": "write == to compare, and name values under `values`",
        }
        found = f'unexpected "{self.token[:30]}"' if self.token else "the formula ends early"
        return FormulaError(self.offset, f"{found}; {cures.get(self.token, f'write {wanted} here')}")

    def expression(self, binding: int, depth: int) -> bool:
        if depth > DEEPEST:
            raise FormulaError(self.offset, f"is nested more than {DEEPEST} deep; split it into named values")
        is_condition, last = self.operand(depth), 0
        while self.token in _OPERATORS and (level := _OPERATORS[self.token][0]) > binding:
            if level == last == _COMPARISON:
                raise FormulaError(self.offset, "comparisons cannot be chained; join two with `and`")
            sign = self.take()
            self.expression(_SIGN - 1 if sign == "^" else level, depth + 1)
            self.steps.append(_Call(_OPERATORS[sign][1], 2))
            is_condition, last = level <= _COMPARISON, level
        return is_condition

    def operand(self, depth: int) -> bool:
        offset = self.offset
        if self.token in _PREFIXES:
            sign = self.take()
            self.expression(_NOT if sign == "not" else _SIGN, depth + 1)
            self.steps.append(_Call(_PREFIXES[sign], 1))
            return sign == "not"
        if self.token == "(":
            self.take()
            is_condition = self.expression(0, depth + 1)
            self.close()
            return is_condition
        if re.match(r"\.?[0-9]", self.token):
            self.steps.append(float(self.take()))
        elif not is_name(self.token):
            raise self.unexpected("a number, a name or a bracket")
        else:
            name = self.take()
            if self.token == "(":
                self.call(name, offset, depth)
            elif name in self.names or name in CONSTANTS:
                self.steps.append(name if name in self.names else CONSTANTS[name])
            else:
                raise FormulaError(offset, f'unknown name "{name[:30]}"; {suggestion(name, self.names)}')
        return False

    def call(self, name: str, offset: int, depth: int) -> None:
        if name.lower() not in FUNCTIONS:
            cure = f"write {name}*( to multiply" if name in self.names else suggestion(name, FUNCTIONS)
            raise FormulaError(offset, f'unknown function "{name[:30]}"; {cure}')
        (function, wanted), count = FUNCTIONS[name.lower()], 0
        while not count or self.token == ",":
            self.take()
            self.expression(0, depth + 1)
            count += 1
            if wanted is None and count > 1:
                self.steps.append(_Call(function, 2))
        self.close()
        if wanted and count != wanted:
            raise FormulaError(offset, f"{name} is given {count} arguments; give it {wanted}")
        if wanted:
            self.steps.append(_Call(function, wanted))

    def close(self) -> None:
        if self.token != ")":
            raise self.unexpected('an operator or ")"')
        self.take()
