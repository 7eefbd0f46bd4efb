"""kind: problem"""

from typing import Self

from pydantic import Field, model_validator

from reltool.spec.distribution import Variable
from reltool.spec.fields import File, Number, Reference, Text, Years


class ProblemVariable(Variable):
    site: Reference = None
    """A site's ground snow, in kN/m2, in place of a distribution."""
    years: Years | None = None
    """Take the largest of so many years."""

    @model_validator(mode="after")
    def _is_usable(self) -> Self:
        if self.site is None:
            self.check_law()
        elif self.stated or self.distribution or self.unit:
            raise ValueError("a site brings its own distribution; keep only `site` and `years`")
        return self


class ProblemSpec(File):
    period: Years | None = None
    """The years that β holds for."""
    variables: dict[str, ProblemVariable] = Field(default_factory=dict)
    constants: dict[str, Number] = Field(default_factory=dict)
    values: dict[str, Text] = Field(default_factory=dict)
    """Named formulas, each of which may use those above it."""
    correlations: list[tuple[Text, Text, Number]] = Field(default_factory=list)
    limit_state: Text | None = None
    """Failure is below zero."""
    limit_states: dict[str, Text] = Field(default_factory=dict)
    system: Text | None = None
    """Of `limit_states`: series, parallel, or a formula such as series(a, parallel(b, c))."""
