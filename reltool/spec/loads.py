"""The parts of a structure file that load it: the roof, stated loads, load cases and force tables."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from reltool import units
from reltool.spec.fields import (
    NUMERIC,
    AreaLoad,
    Force,
    Length,
    Metres,
    Number,
    Positive,
    Share,
    Spec,
    Text,
    choice,
    unit,
)

DriftType = Literal["parapet", "obstruction", "step", "exceptional"]
Side = Literal["left", "right", "both"]
Bearing = Literal["joints", "members"]
LineLoad = Annotated[float, unit("kN/m"), NUMERIC]
Ramp = Annotated[
    tuple[LineLoad, LineLoad],
    BeforeValidator(lambda value: value if isinstance(value, list) else [value] * 2),
    WithJsonSchema({"type": ["number", "string", "array"]}),
]
Turning = Annotated[float, unit("kNm"), NUMERIC]
Moments = Annotated[
    tuple[Turning, Turning, Turning],
    BeforeValidator(lambda value: value if isinstance(value, list) else [0, value, 0]),
    WithJsonSchema({"type": ["number", "string", "array"]}),
]
Pressure = Annotated[float, Field(gt=0), unit("kN/m2"), NUMERIC]
Part = Annotated[Share, Field(le=1)]


_FORCES = ("down", "right", "back")
_PER_METRE = ("down_per_metre", "right_per_metre", "back_per_metre", "normal_per_metre")


class DriftSpec(Spec):
    type: Annotated[DriftType, choice(DriftType)] = "parapet"
    height: Length
    at: Annotated[Side, choice(Side)] | None = None
    x: Metres | None = None
    beside: Annotated[Metres, Field(ge=0)] | None = None
    """For a member that runs along the obstacle, its distance from it."""
    width: Length | None = None
    """Of this roof, away from the obstacle; by default the span."""
    upper_width: Length | None = None
    """Of the higher roof at a step, or of the roof that feeds an exceptional drift."""
    upper_pitch: Annotated[float, Field(ge=0, le=90), BeforeValidator(units.pitch), NUMERIC] = 0.0
    """In degrees, or as a slope such as 40 % or 1:2.5."""

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if sum(place is not None for place in (self.at, self.x, self.beside)) != 1:
            raise ValueError("needs one place; give `at` (left, right or both), `x` or `beside`")
        if self.type == "step" and self.upper_width is None:
            raise ValueError("a step's drift depends on the higher roof; add `upper_width`")
        idle = {"step": set(), "exceptional": {"upper_pitch"}}.get(self.type, {"upper_width", "upper_pitch"})
        if stated := sorted(idle & self.model_fields_set):
            raise ValueError(f"`{stated[0]}` is of a higher roof; add `type: step`, or remove it")
        if self.type in ("step", "exceptional") and self.beside is not None and self.width is None:
            raise ValueError("this drift depends on the roof's width away from the obstacle; add `width`")
        return self


class SolarRowsSpec(Spec):
    height: Length
    """Of the panels' upper edge above the roof."""
    between: tuple[Metres, Metres] | None = None
    """The x at which the rows start and end; by default they cover the whole roof."""

    @model_validator(mode="after")
    def _covers_something(self) -> Self:
        if self.between and self.between[0] >= self.between[1]:
            raise ValueError("`between` covers no length; write [start, end], in m from left to right")
        return self


class Roof(Spec):
    spacing: Length | None = None
    """The width of roof that this truss, frame or purlin carries."""
    dead_load: AreaLoad | None = None
    """On plan."""
    extras: dict[str, AreaLoad] = Field(default_factory=dict)
    """Further permanent loads by name, such as solar panels."""
    add_self_weight: bool = True
    line: list[Text] | None = Field(None, min_length=2)
    """The nodes that carry the roof, from one eave to the other. Two above each other make a step."""
    lines: list[Annotated[list[Text], Field(min_length=2)]] | None = Field(None, min_length=1)
    """In place of `line`, for a roof in several stretches."""
    areas: dict[str, Annotated[float, Field(gt=0), unit("m2"), NUMERIC]] | None = Field(None, min_length=1)
    """In place of `line` and `spacing`: the plan area that each node carries."""
    bears_on: Annotated[Bearing, choice(Bearing)] | None = None
    """By default on the members if they are rigidly joined, and else on the joints."""
    snow_cases: list[Text] | None = Field(None, min_length=1)
    """Which of the code's arrangements to check; all, by default."""
    snow_shape: Positive | None = None
    """Roof snow over ground snow, in place of the code's."""
    exposure: Positive = 1.0
    thermal: Positive = 1.0
    drifts: list[DriftSpec] = Field(default_factory=list)
    solar_rows: list[SolarRowsSpec] = Field(default_factory=list)
    """Fields of tilted panels, which trap snow. Their weight belongs in `extras`."""
    plan: tuple[Length, Length] | None = None
    """The two sides of the whole roof, for a code that puts more snow on a large one."""
    height: Length | None = None
    """Above the ground, for the wind."""
    uplift: Positive | None = None
    """Net suction over the peak wind pressure."""


class Load(Spec):
    """At a node or at a point of a member, in kN; along a member, in kN/m; or the structure's own weight."""

    node: Text | None = None
    member: Text | None = None
    self_weight: Number | None = None
    at: Part | None = None
    """Of a point load on a member: a share of its length, from its first node."""
    down: Force | None = None
    right: Force | None = None
    back: Force | None = None
    """Along y, in space."""
    moment: Moments | None = None
    """At a node: clockwise in the plane, or in space a list of those about x, y and z."""
    down_per_metre: Ramp | None = None
    """For each metre of the member's own length."""
    right_per_metre: Ramp | None = None
    back_per_metre: Ramp | None = None
    normal_per_metre: Ramp | None = None
    """At right angles to the member, pressing on its top flange."""
    between: tuple[Part, Part] = (0.0, 1.0)
    """Shares of the member's length."""
    case: Text | None = None
    """Without one, the load is permanent."""
    ground_snow: Pressure | None = None
    """For a snow case that changes shape as the snow deepens: the ground snow at which this load holds."""
    name: Text | None = None

    @model_validator(mode="after")
    def _has_a_place_and_a_size(self) -> Self:
        if sum(place is not None for place in (self.node, self.member, self.self_weight)) != 1:
            raise ValueError("needs one place; give `node`, `member` or `self_weight`")
        given = {key for key in (*_FORCES, *_PER_METRE, "moment", "at") if getattr(self, key) is not None}
        if self.self_weight is not None and given:
            raise ValueError(f"`{min(given)}` does not go with `self_weight`; remove it")
        if self.node is not None and not (given and given <= {*_FORCES, "moment"}):
            raise ValueError("has no size that fits a node; give down, right, back or moment")
        is_point = "at" in given and {"at"} < given <= {"at", *_FORCES}
        if self.member is not None and not (is_point or (given and given <= set(_PER_METRE))):
            raise ValueError(
                "has no size that fits a member; give down_per_metre or right_per_metre, "
                "or `at` with down or right"
            )
        if self.between[0] >= self.between[1]:
            raise ValueError("`between` covers no length; write [start, end]")
        if "between" in self.model_fields_set and is_point:
            raise ValueError("a point load has one place; remove `between`")
        return self


class Cases(Spec):
    """What each named load case is."""

    permanent: list[Text] = Field(default_factory=list)
    snow: dict[str, Pressure] = Field(default_factory=dict)
    """Each is an arrangement, with the snow on the roof that it was calculated for."""
    wind: dict[str, Pressure] = Field(default_factory=dict)
    """Likewise, with the peak wind pressure."""
    ignore: list[Text] = Field(default_factory=list)


class ForceTable(Spec):
    shorthand = "file"
    file: Text
    units: Text | None = None
    """Such as "kN, m", for a table that does not state them."""
