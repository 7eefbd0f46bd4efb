"""kind: problem"""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from reltool.spec.distribution import Variable
from reltool.spec.fields import File, Number, Reference, Text, Years


class ProblemVariable(Variable):
    site: Reference = None
    """A site's ground snow, in kN/m2, in place of a distribution."""
    years: Years | None = None
    """Take the largest of so many years."""

    @model_validator(mode="after")
    def _is_usable(self) -> Self:
        typed = [value[1] for value in self.stated.values() if isinstance(value, tuple) and value[1] != "%"]
        if self.site is None and (named := self.unit or next(filter(None, typed), None)):
            raise ValueError(
                f'a formula knows no units; drop "{named}", '
                "and give all its numbers in units that fit together"
            )
        if self.site is None:
            self.check_law()
        elif self.stated or self.distribution or self.unit:
            raise ValueError("a site brings its own distribution; keep only `site` and `years`")
        return self


def _as_triples(value: object) -> object:
    if not (isinstance(value, list) and all(isinstance(entry, list) for entry in value)):
        raise ValueError("expected two variables and their correlation; write a line such as `- [R, G, 0.5]`")
    return value


class ProblemSpec(File):
    period: Years | None = None
    """The years that β holds for."""
    variables: dict[str, ProblemVariable] = Field(default_factory=dict)
    constants: dict[str, Number] = Field(default_factory=dict)
    values: dict[str, Text] = Field(default_factory=dict)
    """Named formulas, each of which may use those above it."""
    correlations: Annotated[list[tuple[Text, Text, Number]], BeforeValidator(_as_triples)] = Field(
        default_factory=list
    )
    limit_state: Text | None = None
    """Failure is below zero."""
    limit_states: dict[str, Text] = Field(default_factory=dict)
    system: Text | None = None
    """Of `limit_states`: series, parallel, or a formula such as series(a, parallel(b, c))."""
