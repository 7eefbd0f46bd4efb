"""kind: model"""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reltool.spec.fields import NUMERIC, Cited, LibraryFile, Number, Positive, Reference, Stress, choice, unit

FamilyName = Literal["normal", "lognormal"]
Cov = Annotated[float, Field(ge=0, le=1), unit(""), NUMERIC]


class Scatter(Cited):
    """Of a normal variable whose mean is its characteristic value."""

    cov: Cov


class Uncertainty(Cited):
    """A lognormal factor."""

    mean: Positive = 1.0
    cov: Cov


class YieldStrength(Cited):
    """Its mean is bias·nominal·exp(nominal_below·cov) − minus."""

    distribution: Annotated[FamilyName, choice(FamilyName)]
    cov: Annotated[float, Field(gt=0, le=0.5), unit(""), NUMERIC]
    bias: Positive = 1.0
    nominal_below: Number = 0.0
    """How many standard deviations the nominal value lies below the mill's mean."""
    minus: Annotated[float, unit("MPa"), NUMERIC] = 0.0
    established_up_to: Stress | None = None
    """A stronger nominal grade draws a warning."""


class ModernSteel(Cited):
    """The steel that `yield_strength` holds for: of these grades, and not built before this year."""

    grades: list[str]
    since: Number


class ModelSpec(LibraryFile):
    rules: Reference = None
    """The code whose steel formulas, without safety factors, and roof shapes stand for the real behaviour.
    Without it, the model scales the design resistance of the structure's code and takes that code's
    shapes."""
    yield_strength: YieldStrength
    modern_steel: ModernSteel | None = None
    old_yield_strength: YieldStrength | None = None
    """For all other steel."""
    permanent_load: Scatter
    self_weight: Scatter | None = None
    """Without it, the steel's weight is part of the permanent load."""
    snow_load: Scatter | None = None
    """For `reltool margin` alone. An assessment takes the site's snow."""
    area: Uncertainty | None = None
    resistance_model: Uncertainty | None = None
    resistance_models: dict[str, Uncertainty] = Field(default_factory=dict)
    """In its place, by kind: tension, buckling, bending, shear or lateral-torsional buckling."""
    effect_model: Uncertainty | None = None
    moment_model: Uncertainty | None = None
    """In place of `effect_model`, for members in bending."""
    roof_factor: Uncertainty | None = None
    """η, on the ratio of roof snow to ground snow."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.modern_steel is None) != (self.old_yield_strength is None):
            raise ValueError("`modern_steel` and `old_yield_strength` go together; give both or neither")
        if self.resistance_models and not (self.rules and self.resistance_model):
            raise ValueError(
                "`resistance_models` needs `rules`, and a `resistance_model` for all other checks"
            )
        return self
