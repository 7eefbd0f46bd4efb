"""kind: climate"""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from reltool.spec.fields import Cited, LibraryFile, Metres, Positive, Share, Spec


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


class LoadScatter(Cited):
    """The CoV of a year's largest ground load, with its plausible ends."""

    by_altitude: list[ScatterAtAltitude] = Field(min_length=1)
    heavy_shape: Annotated[Share, Field(lt=0.5)] = 0.0
    """The shape of the GEV at the high end."""

    @model_validator(mode="after")
    def _rising(self) -> Self:
        if any(lower.altitude >= upper.altitude for lower, upper in pairwise(self.by_altitude)):
            raise ValueError("the altitudes do not rise; list them from the lowest up")
        return self


class ClimateSpec(LibraryFile):
    load_scatter: LoadScatter
