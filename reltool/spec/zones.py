"""kind: zones"""

from typing import Annotated, Self

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from reltool import units
from reltool.errors import suggestion
from reltool.spec.fields import AreaLoad, LibraryFile, Metres, Spec, Text, Years

_ANSWERS = {"true": True, "yes": True, "false": False, "no": False}


def _answer_or_load(value: object) -> bool | float:
    if (word := str(value).strip().casefold()) in _ANSWERS:
        return _ANSWERS[word]
    cure = "write `true` for the code's multiple of the mapped snow, `false`, or a load such as 1.8 kN/m2"
    try:
        load = units.quantity(value, "kN/m2")
    except ValueError:
        raise ValueError(f'"{value}" is neither an answer nor a load; {cure}') from None
    if load <= 0:
        raise ValueError(f"must be above zero; {cure}")
    return load


ExceptionalGroundSnow = Annotated[
    bool | float, PlainValidator(_answer_or_load), WithJsonSchema({"type": ["boolean", "number", "string"]})
]


class ZoneExample(Spec):
    """A place on the map, and the snow that it must get."""

    name: Text
    zone: Text
    altitude: Metres = 0.0
    ground_snow: AreaLoad
    exceptional_snow: AreaLoad | None = None


class ZonesSpec(LibraryFile):
    verified: bool = False
    return_period: Years | None = None
    highest: Metres | None = None
    """The altitude up to which the rules hold."""
    highest_by_zone: dict[str, Metres] = Field(default_factory=dict)
    """For the zones whose rule ends at another altitude."""
    zones: dict[str, Text] = Field(min_length=1)
    """Ground snow in kN/m2, as a formula in the altitude A in m."""
    exceptional: dict[str, Text] = Field(default_factory=dict)
    """Likewise, the exceptional ground snow of the zones that have any."""
    examples: list[ZoneExample] = Field(default_factory=list)

    @model_validator(mode="after")
    def _names_its_own_zones(self) -> Self:
        for key in ("highest_by_zone", "exceptional"):
            for zone in getattr(self, key):
                if zone not in self.zones:
                    raise ValueError(
                        f'`{key}` names "{zone}", which is no zone; {suggestion(zone, self.zones)}'
                    )
        return self
