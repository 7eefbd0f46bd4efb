"""kind: study"""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from reltool.spec.fields import File, Number, Positive, Reference, Spec, Text, Years

FactorName = Literal[
    "snow_factor", "permanent_factor", "self_weight_factor", "section_factor", "buckling_factor"
]


class FreeFactor(Spec):
    shorthand = "between"
    between: tuple[Positive, Positive] = (0.5, 4.0)
    steps_at: list[Positive] = Field(default_factory=list)
    """For the snow factor: the ratios of dead load to snow at which it steps."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.between[0] >= self.between[1] or self.steps_at != sorted(set(self.steps_at)):
            raise ValueError("the range and the steps must rise; write them from the least to the greatest")
        return self


class Calibrate(Spec):
    code: Text
    """The code to start from: a file or a library name."""
    target: Number
    period: Years
    """The years for which `target` holds."""
    factors: dict[FactorName, FreeFactor] = Field(min_length=1)
    utilisation: Positive | None = None
    """At which members are taken to be designed; by default, as the catalogue leaves each."""

    @model_validator(mode="after")
    def _steps_on_snow(self) -> Self:
        if any(factor.steps_at for name, factor in self.factors.items() if name != "snow_factor"):
            raise ValueError("only the snow factor can step; remove `steps_at` from the others")
        return self


class StudySpec(File):
    structure: Reference
    set: dict[str, Any] = Field(default_factory=dict)
    """Keys of the structure, with dots between levels, and their values in every case."""
    vary: dict[str, list[Any] | dict[str, Any]] = Field(default_factory=dict)
    """The same keys with a list of values each, or a mapping of labels to values. Every combination is a
    case."""
    also: list[dict[str, list[Any] | dict[str, Any]]] = Field(default_factory=list)
    """Further grids, each as `vary` with some lists replaced."""
    baseline: Text | None = None
    """The code against which extra steel is counted."""
    calibrate: Calibrate | None = None
