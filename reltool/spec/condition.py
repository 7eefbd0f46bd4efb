"""The parts of a structure file that describe it as it stands: findings, corrosion and evidence."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from reltool.spec.distribution import ForceVariable
from reltool.spec.fields import NUMERIC, AreaLoad, Share, Spec, Stress, Text, Thickness, unit

Millimetres = Annotated[float, Field(ge=0), unit("mm", named=True), NUMERIC]
Age = Annotated[float, Field(ge=0, le=1000), unit("years"), NUMERIC]


def _partial(share: float) -> float:
    if share >= 1:
        raise ValueError(
            f"a loss of {100 * share:g} % leaves nothing; write a share such as 15 %, or `missing: true`"
        )
    return share


class Finding(Spec):
    member: Text | None = None
    group: Text | None = None
    thickness: Thickness | None = None
    """What is left of a leg, a wall or a flange."""
    loss: Annotated[Share, AfterValidator(_partial)] | None = None
    """Of the area."""
    error: Text | None = None
    """One standard deviation of the measurement: in mm for a thickness, and as a share for a loss."""
    bow: Millimetres | None = None
    missing: bool = False
    joint: ForceVariable | None = None
    """A design resistance, or a distribution of the true one."""
    note: Text | None = None

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if (self.member is None) == (self.group is None):
            raise ValueError("must say where; give `member` or `group`")
        if self.thickness is not None and self.loss is not None:
            raise ValueError("states the loss in two ways; keep `thickness` or `loss`")
        if self.error and self.thickness is None and self.loss is None:
            raise ValueError("`error` belongs to a measurement; add `thickness` or `loss`")
        if (
            all(value is None for value in (self.thickness, self.loss, self.bow, self.joint, self.note))
            and not self.missing
        ):
            raise ValueError("finds nothing; give `thickness`, `loss`, `bow`, `joint` or `missing`")
        return self


class Inspection(Spec):
    shorthand = "findings"
    findings: list[Finding] = Field(default_factory=list)
    survey: Text | None = None
    """A CSV or xlsx sheet, with the keys of a finding as its columns."""


class CorrosionSpec(Spec):
    shorthand = "category"
    category: Text | None = None
    """Of ISO 9223, C1 to CX."""
    rate: Annotated[float, Field(ge=0, le=2), unit("mm/year", named=True), NUMERIC] | None = None
    """Measured, as the loss from one face."""
    cov: Annotated[Share, Field(le=2)] | None = None
    coating_life: Age = 0.0
    """The years that the coating will still hold."""
    bare_for: Age = 0.0
    """The years that the steel has been bare already, which have slowed its rusting."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.category is None) == (self.rate is None):
            raise ValueError("needs one measure; give `category` or `rate`")
        if self.coating_life and self.bare_for:
            raise ValueError("steel is either coated or bare; keep `coating_life` or `bare_for`")
        return self


class TensileTests(Spec):
    shorthand = "yield_strengths"
    yield_strengths: list[Stress] = Field(min_length=1)
    members: list[Text] | None = None
    """Members and groups of the tested steel; by default all."""
    prior_tests: Share | None = None
    """How many tests the model's own strength is worth; 0 is a vague prior."""
    scatter_known: bool = False
    """Take the model's coefficient of variation as certain."""


class Evidence(Spec):
    tensile_tests: TensileTests | None = None
    roof_weights: list[AreaLoad] | None = Field(None, min_length=1)
    """Weighed samples of all that `roof.dead_load` stands for."""


class Survived(Spec):
    ground_snow: AreaLoad | None = None
    proof_load: AreaLoad | None = None
    """A known load on the roof, over its own weight."""
    arrangement: Text = "uniform"
    as_found: bool = False
    """Whether the roof already had its extras, and the damage of the findings, when it carried this."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.ground_snow is None) == (self.proof_load is None):
            raise ValueError("needs one load; give `ground_snow` or `proof_load`")
        return self
