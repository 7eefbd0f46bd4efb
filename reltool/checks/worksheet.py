"""The trail of a calculation: each step as formula, numbers, result and clause, and the values relied on."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from reltool.arrays import Numbers
from reltool.structure.rules import Cited
from reltool.structure.sources import Citation

N = TypeVar("N", bound=Numbers)
C = TypeVar("C", bound=Cited)


class Operand(NamedTuple):
    symbol: str  # an underscore starts the subscript
    value: float


@dataclass(frozen=True)
class Step:
    what: str
    symbol: str
    formula: tuple[str | Operand, ...]  # empty for a value that is given
    value: float
    unit: str
    clause: str


@dataclass
class Worksheet:
    """Passed through a calculation. It always notes what was cited, and keeps the steps if asked to."""

    keeps_steps: bool = False
    cited: dict[int, Citation] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    _formulas: set[str] = field(default_factory=set)

    def cite(self, value: C) -> C:
        self.cited[id(value.citation)] = value.citation
        return value

    def known(self, symbol: str) -> float:
        """The last value that was noted under the symbol."""
        return next(step.value for step in reversed(self.steps) if step.symbol == symbol)

    def note(self, what: str, equation: str, value: N, unit: str = "", by: Cited | str | None = "") -> N:
        """Return `value`. `equation` is `x`, or `x = {a}·{b}` with earlier symbols in braces."""
        if isinstance(by, Cited):
            by = self.cite(by).citation.source
        if self.keeps_steps:
            symbol, _, formula = equation.partition(" = ")
            known = {step.symbol: step.value for step in self.steps}
            if known.get(symbol) != value or (formula and formula not in self._formulas):
                self._formulas.add(formula)
                pieces = re.split(r"\{(.*?)\}", formula)
                parts = [Operand(piece, known[piece]) if at % 2 else piece for at, piece in enumerate(pieces)]
                self.steps.append(
                    Step(what, symbol, tuple(filter(None, parts)), float(value), unit, by or "")
                )
        return value
