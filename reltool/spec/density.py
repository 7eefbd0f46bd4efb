"""kind: density"""

from typing import Annotated, Self

from pydantic import Field, model_validator

from reltool.snow.density import FORMULAS, Condition, FormulaName
from reltool.spec.fields import LibraryFile, Number, Positive, choice


class DensitySpec(LibraryFile):
    verified: bool = False
    formula: Annotated[FormulaName, choice(FormulaName)]
    constants: list[Number]
    valid: dict[Condition, tuple[Number, Number]] = Field(default_factory=dict)
    """The range of each condition: depth and altitude in m, days of cover, day of the year."""
    bounds: tuple[Positive, Positive] = (0.2, 9.0)
    """The least and the greatest density that the law may give, in kN/m3."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if len(self.constants) != FORMULAS[self.formula].constants:
            raise ValueError(f"the constants do not fit the formula; give {FORMULAS[self.formula].constants}")
        if self.formula in ("constant", "logarithmic", "exponential") and min(self.constants) <= 0:
            raise ValueError("a constant is not above zero; correct it")
        if any(low >= high for low, high in (*self.valid.values(), self.bounds)):
            raise ValueError("a range is empty; write [least, greatest]")
        return self
