"""What the kernels are given: frozen, complete, and in kN, m and years; sections and steel in mm and MPa."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from reltool.arrays import Bools, Floats, Ints
from reltool.mechanics.roof import RoofLine
from reltool.mechanics.truss import LoadCase, Truss
from reltool.probability.distributions import Distribution
from reltool.resolver.document import Document, InputFile
from reltool.resolver.site import Site
from reltool.resolver.targets import Targets
from reltool.sections.shapes import Section
from reltool.spec.code import CodeSpec
from reltool.spec.condition import CorrosionSpec
from reltool.spec.fields import Cited, RoleName
from reltool.spec.model import ModelSpec
from reltool.spec.practice import PracticeSpec
from reltool.spec.structure import StructureSpec

if TYPE_CHECKING:
    from reltool.formats.force_tables import TableForces
    from reltool.mechanics.frame import Frame

ERRORS_DOWN = 3  # measuring errors below the mean, where failures lie
POINT_LOADS = "point-loads"  # the case of the loads that name none


@dataclass(frozen=True)
class Steel:
    name: str
    fy: float
    fu: float | None
    design_strength: float | None  # where the code tabulates one
    citation: Cited
    modulus: float | None = None


@dataclass(frozen=True)
class Bar:
    """All that the resistance of a member depends on. Like members have equal bars."""

    section: Section
    steel: Steel
    role: RoleName
    length: float
    in_plane_length: float | None = None
    out_of_plane_length: float | None = None
    curve: str | None = None
    net_area: float | None = None
    effective_area: float | None = None
    free_length: float | None = None  # of the unbraced run that it is a piece of
    top_restraint: float | None = None  # 0 is continuous
    bottom_restraint: float | None = None
    bow: float = 0.0  # in mm, beyond what the buckling curves allow for


@dataclass(frozen=True, eq=False)
class Choices:
    """The sections of one family that a member may be given, lightest first, each with its steel."""

    catalogue: str
    options: tuple[tuple[Section, Steel], ...]


@dataclass(frozen=True)
class Joint:
    resistance: Distribution
    design_resistance: float | None


@dataclass(frozen=True)
class Corrosion:
    face_loss: Callable[[Floats], Floats]  # the mean, in mm, after so many years
    cov: float


@dataclass(frozen=True)
class Member:
    """Its resistance comes from `bar` or is stated; its effects come from the truss or are stated."""

    id: str
    bar: Bar | None = None
    resistance: Distribution | None = None
    design_resistance: float | None = None
    permanent: Distribution | None = None
    snow_effect: float | None = None
    batch: str | None = None
    group: str | None = None
    choices: Choices | None = None  # for sizing
    thickness: float | None = None  # behind a stated resistance
    exposure: CorrosionSpec | None = None
    # As it stands:
    area_left: float = 1.0
    measuring_error: float = 0.0  # as a share of the thickness that is left
    unmeasured_rust: float = 0.0  # in mm a face: the mean of the bare years, which is taken off
    joint: Joint | None = None
    corrosion: Corrosion | None = None
    tested_strength: Distribution | None = None
    proven: bool = False  # by the load that the roof has survived


@dataclass(frozen=True)
class Layout:
    """The truss, its names, and what it carries."""

    truss: Truss
    nodes: tuple[str, ...]
    members: tuple[str, ...]
    rigid: Bools  # member by end
    clamped: Bools  # by node
    bends: Bools  # by member: rigidly joined, or loaded along its length
    roof: RoofLine | None
    roof_nodes: Ints
    # If the roof bears on them: each panel's member, and 1 or −1 for its way.
    roof_members: tuple[tuple[int, int], ...]
    areas: Floats  # at the roof's nodes, where it has no line
    spacing: float
    dead_load: float
    cases: dict[str, LoadCase]  # as the spec states them
    weight_factors: dict[str, float]
    dead_load_cov: float | None = None  # after weighing

    @cached_property
    def frame(self) -> "Frame | None":
        if not self.bends.any():
            return None
        from reltool.mechanics.frame import Frame

        return Frame(self.truss, self.rigid, self.clamped)

    @property
    def is_determinate(self) -> bool:
        """Known only of a truss; a frame is taken not to be."""
        return not self.bends.any() and bool(
            len(self.members) + self.truss.held.sum() <= self.truss.held.size
        )

    def without(self, names: list[str]) -> "Layout":
        kept = np.array([name not in names for name in self.members])
        return replace(
            self,
            truss=replace(self.truss, ends=self.truss.ends[kept]),
            members=tuple(name for name in self.members if name not in names),
            rigid=self.rigid[kept],
            bends=self.bends[kept],
            roof_members=tuple((int(kept[:at].sum()), way) for at, way in self.roof_members),
            cases={
                name: LoadCase(case.at_nodes, None if case.along is None else case.along[kept])
                for name, case in self.cases.items()
            },
        )


@dataclass(frozen=True)
class Skeleton:
    """As much of a structure as its forces depend on, without site or code."""

    document: Document[StructureSpec]
    layout: Layout | None
    members: tuple[Member, ...]
    table: "dict[str, dict[str, TableForces]]"
    modulus: float | None = None

    def modulus_of(self, bar: Bar) -> float:
        """With one steel, its value moves no force."""
        return bar.steel.modulus or self.modulus or 210_000.0

    @cached_property
    def tabled(self) -> set[str]:
        return {name for name, member in self.document.spec.members.items() if member.takes_table_forces}


@dataclass(frozen=True)
class Wind:
    peak_pressure: float
    uplift: float
    annual: Distribution  # of the peak pressure


@dataclass(frozen=True)
class Code:
    document: Document[CodeSpec]
    ground_snow: float
    return_period: float  # for a snow factor that depends on it
    inputs: tuple[InputFile, ...] = ()


@dataclass(frozen=True)
class Model:
    document: Document[ModelSpec]
    rules: Document[CodeSpec] | None


@dataclass(frozen=True)
class Change:
    """One finding or piece of evidence, and the structure without and with it."""

    kind: str
    what: str
    members: tuple[str, ...]  # none if it bears on all
    before: "Structure"
    after: "Structure"


@dataclass(frozen=True)
class Structure:
    document: Document[StructureSpec]
    name: str
    site: Site
    code: Code | None
    model: Model | None
    targets: Targets
    layout: Layout | None
    members: tuple[Member, ...]
    inputs: tuple[InputFile, ...]
    warnings: tuple[str, ...]
    practice: Document[PracticeSpec]
    wind: Wind | None = None
    table: "dict[str, dict[str, TableForces]]" = field(default_factory=dict)
    # With any, all else here is that of the first.
    parts: "dict[str, Structure]" = field(default_factory=dict)
    whole: Document[StructureSpec] | None = None  # the spec that holds the parts
    changes: tuple[Change, ...] = ()
    practice_used: tuple[Cited, ...] = ()

    @property
    def spec(self) -> StructureSpec:
        return self.document.spec

    @property
    def real_rules(self) -> Document[CodeSpec] | None:
        """The code whose formulas and roof shapes β rests on."""
        if self.model and self.model.rules:
            return self.model.rules
        return self.code.document if self.code else None

    @property
    def pieces(self) -> "dict[str, Structure]":
        """Its parts, or itself under no name."""
        return self.parts or {"": self}

    @property
    def skeleton(self) -> Skeleton:
        modulus = self.real_rules.spec.elastic_modulus.value if self.real_rules else None
        return Skeleton(self.document, self.layout, self.members, self.table, modulus)
