"""kind: structure"""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema, model_validator

from reltool import units
from reltool.spec.condition import CorrosionSpec, Evidence, Inspection, Survived
from reltool.spec.distribution import ForceVariable
from reltool.spec.fields import (
    NUMERIC,
    Area,
    Capacity,
    ConsequenceClass,
    File,
    Force,
    Inertia,
    Length,
    Metres,
    Number,
    Positive,
    Reference,
    Role,
    Share,
    Spec,
    Stress,
    Text,
    Thickness,
    Years,
    choice,
    unit,
)
from reltool.spec.loads import Cases, ForceTable, Load, Roof
from reltool.structure.patterns import TrussType

MAX_MEMBERS = 100_000
TOO_MANY_MEMBERS = f"more than the limit of {MAX_MEMBERS:,} members; split the structure"

# The letters are the directions that are held: z is up, and r is rotation.
SupportName = Literal[
    "pin",
    "roller",
    "side-roller",
    "fixed",
    "x",
    "y",
    "z",
    "xy",
    "xz",
    "yz",
    "xyz",
    "r",
    "xr",
    "yr",
    "zr",
    "xyr",
    "xzr",
    "yzr",
    "xyzr",
]
EndName = Literal["pinned", "rigid"]
End = Annotated[EndName, choice(EndName)]
OwnShape = Literal["i", "box", "tube", "angle"]
Slope = Annotated[float, Field(ge=0, le=2), BeforeValidator(units.slope), NUMERIC]
Moment = Literal["torsion", "major", "minor"]
Facing = Literal["left", "right"]
Stiffness = Annotated[float, Field(gt=0), unit("kN/m"), NUMERIC]
RotationalStiffness = Annotated[float, Field(gt=0), unit("kNm/rad"), NUMERIC]


def _restraints(value: object) -> float | tuple[float, ...]:
    if str(value).casefold() == "continuous":
        return 0.0
    places = [units.quantity(one, "m") for one in (value if isinstance(value, list) else [value])]
    if min(places, default=0) < 0:
        raise ValueError("is negative; give a spacing, or distances from the member's first node")
    return tuple(sorted(set(places))) if isinstance(value, list) else places[0]


Restraint = Annotated[
    float | tuple[float, ...],
    BeforeValidator(_restraints),
    WithJsonSchema({"type": ["number", "string", "array"]}),
]


def _thin(metres: float) -> float:
    if metres > 0.1:
        raise ValueError(f"{metres:g} m is too thick for a plate; write the unit, as in 8 mm")
    return metres


class SectionSpec(Spec):
    """A catalogue name, or a section's own properties."""

    shorthand = "name"
    name: Text | None = None
    area: Area | None = None
    inertia_y: Inertia | None = None
    inertia_z: Inertia | None = None
    inertia_v: Inertia | None = None
    """The least one, where the principal axes are oblique, as in a single angle."""
    thickness: Thickness | None = None
    """Of the thickest plate, which sets the yield strength."""
    effective_area: Area | None = None
    """In compression, for a section of class 4."""
    section_modulus: Annotated[float, Field(gt=0), unit("mm3", named=True), NUMERIC] | None = None
    shear_area: Area | None = None
    torsion_constant: Inertia | None = None
    warping_constant: Annotated[float, Field(ge=0), unit("mm6", named=True), NUMERIC] = 0.0
    shape: Annotated[OwnShape, choice(OwnShape)] | None = None
    """For a section made of plates, with `depth`, `thickness`, and as it needs `width` and `web`."""
    depth: Thickness | None = None
    width: Thickness | None = None
    web: Thickness | None = None


class SteelSpec(Spec):
    """A grade's name, or its strengths in MPa."""

    shorthand = "name"
    name: Text | None = None
    fy: Stress | None = None
    fu: Stress | None = None
    modulus: Stress | None = None
    """For the analysis, in place of the code's."""
    design_strength: Stress | None = None
    """For a code that tabulates design strengths and lacks this steel."""


class Releases(Spec):
    """The moments that each end of a rigidly joined member does not pass on."""

    start: tuple[Annotated[Moment, choice(Moment)], ...] = ()
    end: tuple[Annotated[Moment, choice(Moment)], ...] = ()


class Spring(Spec):
    """A support that yields, by direction."""

    x: Stiffness | None = None
    y: Stiffness | None = None
    z: Stiffness | None = None
    r: RotationalStiffness | None = None
    """Against rotation: in the plane, or in space about every axis that has no value of its own."""
    rx: RotationalStiffness | None = None
    ry: RotationalStiffness | None = None
    rz: RotationalStiffness | None = None


class Defaults(Spec):
    """What a member may state, or take from `defaults`."""

    section: SectionSpec | None = None
    steel: SteelSpec | None = None
    catalogue: Text | None = None
    gusset: Annotated[float, Field(ge=0), AfterValidator(_thin), unit("m"), NUMERIC] | None = None
    """The gap between paired angles."""
    role: Role | None = None
    in_plane_length: Length | None = None
    """A buckling length, used as it stands."""
    out_of_plane_length: Length | None = None
    curve: Text | None = None
    """A buckling curve in place of the one that the code picks."""
    batch: Text | None = None
    """Members that name the same batch of steel have correlated resistances."""
    ends: (
        Annotated[
            tuple[End, End],
            BeforeValidator(lambda value: [value] * 2 if isinstance(value, str) else value),
            WithJsonSchema({"type": ["string", "array"]}),
        ]
        | None
    ) = None
    """pinned, the default, or rigid; or one for each end."""
    releases: Releases | None = None
    """Makes the ends rigid but for these moments, unless `ends` pins them."""
    tension_only: bool | None = None
    """For a rod or a cable, which goes slack in compression."""
    depths: tuple[Thickness, Thickness] | None = None
    """Of an I section whose depth varies: at its first and at its second node."""
    rotation: Annotated[float, unit("deg"), NUMERIC] | None = None
    """In space: of the section about the member's axis, in degrees."""
    top_restraint: Restraint | None = None
    """Of the upper flange, or a column's outer one: a spacing, `continuous`, or a list of positions."""
    bottom_restraint: Restraint | None = None
    top_flange: Annotated[Facing, choice(Facing)] | None = None
    """Of a column: the side that its top flange faces."""
    corrosion: CorrosionSpec | None = None
    family: Text | None = None
    """What `design` chooses from: 2L, L, SHS, RHS, CHS, IPE, HEA or HEB. By default that of the section."""
    least: Text | None = None
    """The smallest section that `design` may choose."""


class MemberSpec(Defaults):
    nodes: tuple[Text, Text] | None = None
    group: Text | None = None
    """Members of a group take its settings, and are given one section by `design`."""
    net_area: Area | None = None
    """At bolt holes."""
    length: Length | None = None
    """Of a member that has a section and stated effects."""
    resistance: ForceVariable | None = None
    thickness: Thickness | None = None
    """Of the plates behind a stated resistance, for corrosion and measured thickness."""
    joint: ForceVariable | None = None
    """The resistance of its joints. Of this and a finding, the lower holds."""
    replaced: bool = False
    """New steel, to which tests, survived loads and past rust do not apply."""
    design_resistance: Capacity | None = None
    permanent: ForceVariable | None = None
    snow_effect: Force | None = None
    """Under 1 kN/m2 of snow on the roof. Its sign is the direction of failure."""

    @property
    def takes_table_forces(self) -> bool:
        return self.nodes is None and self.permanent is None and self.snow_effect is None


class TrussSpec(Spec):
    """A truss by its type and size, in place of nodes, supports and members."""

    type: Annotated[TrussType, choice(TrussType)]
    span: Length
    depth: Length
    """At the eaves."""
    slope: Slope = 0.0
    panels: Annotated[int, Field(ge=2, le=25_000)] | None = None
    """Of the top chord."""
    panel_length: Length | None = None

    @property
    def panel_count(self) -> int:
        return self.panels or round(self.span / (self.panel_length or 1))

    @model_validator(mode="after")
    def _divides(self) -> Self:
        if (self.panels is None) == (self.panel_length is None):
            raise ValueError("needs its division; give `panels` or `panel_length`")
        if self.panel_length and abs(self.span / self.panel_length - self.panel_count) > 0.01:
            raise ValueError("the span is no whole number of panels; give `panels` instead")
        if self.panel_count % 2 or not 2 <= self.panel_count <= 25_000:
            raise ValueError(
                f"{self.panel_count} panels leave no node at the ridge; give an even number up to 25,000"
            )
        return self


class PortalSpec(Spec):
    span: Length
    height: Length
    """Of the eaves."""
    slope: Slope = 0.0
    bases: Annotated[SupportName, choice(Literal["pin", "fixed"])] = "pin"


class BeamSpec(Spec):
    """A purlin or a beam on level supports."""

    shorthand = "spans"
    spans: list[Length] = Field(min_length=1, max_length=1000)
    continuous: bool = True


class StructureSpec(File):
    site: Reference = None
    code: Reference = None
    model: Reference = None
    targets: Reference = None
    steels: Reference = None
    consequence_class: ConsequenceClass | None = None
    service_life: Years | None = None
    """The years that remain."""
    service_from: Number | None = None
    """The year in which those start, to set against the site's cycle of snowy winters."""
    year_built: Annotated[int, Field(ge=1800, le=2200)] | None = None
    """A model may give older steel a lower yield strength. A `replaced` member is new."""
    reference_period: Years | None = None
    """The period for classes, in place of the target table's own."""
    batch_correlation: Annotated[Share, Field(le=1)] = 0.75
    importance_factor: Positive | None = None
    roof: Roof = Field(default_factory=Roof)
    practice: Reference = None
    inspection: Inspection | None = None
    corrosion: CorrosionSpec | None = None
    evidence: Evidence | None = None
    survived: Survived | None = None
    truss: TrussSpec | None = None
    portal: PortalSpec | None = None
    beam: BeamSpec | None = None
    parts: dict[str, Reference] = Field(default_factory=dict)
    """Structures by name, each with the keys of this one, and inheriting them."""
    cases: Cases = Field(default_factory=Cases)
    forces: ForceTable | None = None
    groups: dict[str, Defaults] = Field(default_factory=dict)
    nodes: dict[str, Annotated[tuple[Metres, ...], Field(min_length=2, max_length=3)]] = Field(
        default_factory=dict
    )
    supports: dict[str, Annotated[SupportName, choice(SupportName)]] = Field(default_factory=dict)
    springs: dict[str, Spring] = Field(default_factory=dict)
    loads: list[Load] = Field(default_factory=list)
    defaults: Defaults = Field(default_factory=Defaults)
    members: dict[str, MemberSpec] = Field(default_factory=dict)
