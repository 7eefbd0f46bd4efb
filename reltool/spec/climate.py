"""kind: climate"""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from reltool.spec.fields import Cited, LibraryFile, Metres, Number, Positive, Share, Spec

Shape = Annotated[Number, Field(ge=-0.25, le=0.25)]


class ScatterAtAltitude(Spec):
    altitude: Metres
    low: Positive
    cov: Positive
    high: Annotated[Positive, Field(le=3)]

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.low <= self.cov <= self.high:
            raise ValueError("`cov` is not between `low` and `high`; correct one of them")
        return self


class Shapes(Spec):
    """Of the GEV that goes with each CoV. Zero is the Gumbel distribution."""

    low: Shape = 0.0
    usual: Shape = 0.0
    high: Shape = 0.0


class LoadScatter(Cited):
    """The CoV of a year's largest ground load, with its plausible ends."""

    by_altitude: list[ScatterAtAltitude] = Field(min_length=1)
    shapes: Shapes = Field(default_factory=Shapes)

    @model_validator(mode="after")
    def _rising(self) -> Self:
        if any(lower.altitude >= upper.altitude for lower, upper in pairwise(self.by_altitude)):
            raise ValueError("the altitudes do not rise; list them from the lowest up")
        return self


class NormalShape(Spec):
    mean: Shape
    std: Annotated[Positive, Field(le=0.12)]


class TailShape(Cited):
    """The prior on the shape of a GEV, for records of depth and of load."""

    depth: NormalShape
    load: NormalShape


class DensityScatter(Cited):
    shorthand = "cov"
    cov: Annotated[Share, Field(le=0.6)]


class ClimateSpec(LibraryFile):
    load_scatter: LoadScatter
    tail_shape: TailShape
    density_by_winter: DensityScatter
    """Of the true load over that which a density gives, drawn anew each winter."""
    density_by_site: DensityScatter
    """Likewise, drawn once."""
