"""kind: site"""

import re
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, PlainValidator, WithJsonSchema, model_validator

from reltool import units
from reltool.spec.distribution import Amount, DepthVariable, LoadVariable
from reltool.spec.fields import (
    NUMERIC,
    File,
    Number,
    Positive,
    Reference,
    Share,
    Spec,
    Text,
    Years,
    choice,
    unit,
)
from reltool.spec.zones import ExceptionalGroundSnow

QuantityName = Literal["depth", "water"]
MethodName = Literal["regression", "mle", "lmoments", "predictive"]
FamilyName = Literal["gumbel", "frechet", "weibull", "lognormal", "gev", "gamma"]


class FromRecord(NamedTuple):
    years: float | None  # by default the code's own return period


class InZone(NamedTuple):
    zones: str | None  # by default the code's own map
    zone: str


def _mapped(value: object) -> float | FromRecord | InZone:
    if found := re.fullmatch(r"fitted(?:\s+(.+))?", str(value).strip(), re.I):
        if found[1] and units.quantity(found[1], "years") <= 1:
            raise ValueError("a return period must be over a year; write one such as `fitted 25 years`")
        return FromRecord(units.quantity(found[1], "years") if found[1] else None)
    if found := re.fullmatch(r"(?:(\S+?),?\s+)?zone\s+(\S+)", str(value).strip(), re.I):
        return InZone(found[1], found[2])
    if (load := units.quantity(value, "kN/m2")) <= 0:
        raise ValueError("a mapped ground snow must be above zero; write the value from the code's map")
    return load


def _listed(value: object) -> object:
    return [value] if isinstance(value, str) else value


def _by_winter(value: object) -> object:
    return {str(number): item for number, item in enumerate(value, 1)} if isinstance(value, list) else value


class SnowCycle(Spec):
    length: Years
    next_peak: Number | None = None


class Snow(Spec):
    """The largest ground snow of a year: a distribution, a station's record, or a list of maxima.

    With none of them, it comes from `mapped_snow`.
    """

    depth: DepthVariable | None = None
    load: LoadVariable | None = None
    snowless: Annotated[Share, Field(lt=0.98)] | None = None
    """The share of winters without snow, where `depth` or `load` describes the others."""
    record: Annotated[
        list[Text] | None, BeforeValidator(_listed), WithJsonSchema({"type": ["string", "array"]})
    ] = None
    """Station files, or a folder of them."""
    maxima: Annotated[
        dict[str, Amount | None] | None,
        BeforeValidator(_by_winter),
        WithJsonSchema({"type": ["object", "array"]}),
    ] = None
    unit: Text | None = None
    quantity: Annotated[QuantityName, choice(QuantityName)] | None = None
    distribution: Annotated[FamilyName, choice(FamilyName)] | None = None
    """The family to fit; by default the best."""
    method: Annotated[MethodName, choice(MethodName)] | None = None
    density: Annotated[Any, WithJsonSchema({"type": ["number", "string", "object"]})] = None
    """A number, or a density law."""
    from_depth: bool | None = None
    """Whether loads were worked out from depths, so that the predictive fit adds the density's scatter."""
    cov: Annotated[Positive, Field(ge=0.05, le=3)] | None = None
    """Of the load, where its level comes from `mapped_snow`; by default that of the altitude."""
    cycle: SnowCycle | None = None
    """Of snowy winters, for a code whose snow factor depends on the return period."""

    @property
    def descriptions(self) -> int:
        return sum(way is not None for way in (self.depth, self.load, self.record, self.maxima))

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        given = {key for key, value in self if value is not None}
        if not self.descriptions and given <= {"cov", "cycle"}:
            return self
        if self.descriptions != 1:
            raise ValueError("needs one description of the snow; give `depth`, `load`, `record` or `maxima`")
        if self.cov is not None:
            raise ValueError("`cov` is for snow that comes from the map alone; remove it")
        if isinstance(self.density, dict) and {"distribution", "mean"} & self.density.keys():
            raise ValueError(
                "`density` cannot be random; give a number or a law, or state the snow as a `load`"
            )
        if self.method == "predictive" and self.distribution not in (None, "gev"):
            raise ValueError(
                f"the predictive method fits a gev, not a {self.distribution}; "
                "remove `distribution`, or write `method: mle`"
            )
        if self.from_depth and self.method != "predictive":
            raise ValueError("`from_depth` has no effect without `method: predictive`; remove it")
        fitted = self.depth is None and self.load is None
        for key in ("snowless",) if fitted else ("unit", "quantity", "distribution", "method"):
            if getattr(self, key) is not None:
                raise ValueError(
                    f"`{key}` has no effect {'on a fit' if fitted else 'beside a stated distribution'}; "
                    "remove it"
                )
        return self


class WindSpec(Spec):
    peak_pressure: Annotated[float, Field(gt=0, le=10), unit("kN/m2"), NUMERIC] | None = None
    """At the roof, once in 50 years."""
    basic_speed: Annotated[float, Field(gt=0, le=80), unit("m/s"), NUMERIC] | None = None
    terrain: Text | None = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.peak_pressure is None) != bool(self.basic_speed and self.terrain) or (
            self.peak_pressure and self.basic_speed
        ):
            raise ValueError("needs one description; give `peak_pressure`, or `basic_speed` with `terrain`")
        return self


class SiteSpec(File):
    also_known_as: list[Text] = Field(default_factory=list)
    altitude: Annotated[float, Field(ge=-500, le=9000), unit("m"), NUMERIC] | None = None
    snow: Snow = Field(default_factory=Snow)
    climate: Reference = None
    """What other stations say about the scatter and the tail; by default `central-europe`."""
    wind: WindSpec | None = None
    exceptional_snow: ExceptionalGroundSnow | None = None
    """Ground snow of the accidental case: a load, `true` for the code's multiple of the map, or `false`."""
    mapped_snow: dict[str, Annotated[float | FromRecord | InZone, PlainValidator(_mapped), NUMERIC]] = Field(
        default_factory=dict
    )
    """Ground snow by code, in kN/m2. Or `zone 2`, or `fitted` for this site's own value at the code's
    return period."""
    caution: Text | None = None
    """A warning that every assessment at this site repeats."""
