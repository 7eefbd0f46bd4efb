"""kind: site"""

from typing import Annotated, Literal, Self

from pydantic import Field, PlainValidator, model_validator

from reltool.spec import units
from reltool.spec.distribution import DepthVariable, LoadVariable
from reltool.spec.fields import NUMERIC, File, Spec, Text, unit
from reltool.spec.tree import fold

FITTED = "fitted"


def _mapped(value: object) -> float | str:
    if isinstance(value, str) and fold(value) == FITTED:
        return FITTED
    if (load := units.quantity(value, "kN/m2")) <= 0:
        raise ValueError("a mapped ground snow must be above zero; write the value from the code's map")
    return load


class Snow(Spec):
    """The largest ground snow of a year."""

    depth: DepthVariable | None = None
    density: Annotated[float, Field(gt=0, le=10), unit("kN/m3"), NUMERIC] | None = None
    load: LoadVariable | None = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.depth is None) == (self.load is None):
            raise ValueError("needs one description of the snow; give `depth` with `density`, or `load`")
        if (self.depth is None) != (self.density is None):
            raise ValueError("`depth` and `density` go together; give both, or `load` alone")
        return self


class SiteSpec(File):
    also_known_as: list[Text] = Field(default_factory=list)
    altitude: Annotated[float, Field(ge=-500, le=9000), unit("m"), NUMERIC] | None = None
    snow: Snow
    mapped_snow: dict[str, Annotated[float | Literal["fitted"], PlainValidator(_mapped), NUMERIC]] = Field(
        default_factory=dict
    )
    """Ground snow by code, in kN/m2. `fitted` takes this site's own value at the code's return period."""
    caution: Text | None = None
    """A warning that every assessment at this site repeats."""
