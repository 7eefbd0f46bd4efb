"""One structure with all that its assessment needs."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from reltool.structure.geometry import Geometry
from reltool.structure.loads import StatedCases
from reltool.structure.members import Bar, Member
from reltool.structure.model import Model, Practice
from reltool.structure.remarks import Remark
from reltool.structure.roof import Roof
from reltool.structure.rules import Code, Rules
from reltool.structure.site import Site, Wind
from reltool.structure.sources import Citation, InputFile, Origin
from reltool.structure.targets import Targets


@dataclass(frozen=True, eq=False)
class Skeleton:
    """As much of a structure as its forces depend on, without site, roof or code."""

    origin: Origin
    geometry: Geometry | None
    members: tuple[Member, ...]
    cases: StatedCases
    modulus: float | None = None  # the code's
    missing: tuple[str, ...] = ()  # members that an inspection did not find

    def modulus_of(self, bar: Bar) -> float:
        return bar.steel.modulus or self.modulus or 210_000.0

    @cached_property
    def by_id(self) -> dict[str, Member]:
        return {member.id: member for member in self.members}

    @cached_property
    def bars(self) -> list[Bar]:
        """Those of the geometry's members, in its order."""
        names = self.geometry.members if self.geometry else ()
        return [bar for name in names if (bar := self.by_id[name].bar)]

    @cached_property
    def tabled(self) -> list[str]:
        """The members that take their forces from the table."""
        placed = self.geometry.index if self.geometry else {}
        return [m.id for m in self.members if m.id not in placed and m.snow_effect is None]


def loaded_members(skeleton: Skeleton, roof: Roof | None) -> frozenset[str]:
    """Those that are loaded between their ends."""
    loaded = {name for case in skeleton.cases.loads.values() for name in case.loads.members}
    for line in roof.lines if roof else ():
        loaded.update(name for name, bears in zip(line.members, line.bears, strict=True) if name and bears)
    return frozenset(loaded)


@dataclass(frozen=True)
class Survival:
    """A load that the roof has carried: snow on the ground, or a known load on the roof."""

    load: float
    is_ground_snow: bool
    arrangement: str
    added_since: float  # permanent load on the roof, which stands in for a part of that load


@dataclass(frozen=True)
class Change:
    """One finding or piece of evidence, and the structure without and with it."""

    kind: str
    what: Remark
    members: tuple[str, ...]  # none if it bears on all
    before: "Structure"
    after: "Structure"


@dataclass(frozen=True, eq=False)
class Structure:
    name: str
    skeleton: Skeleton
    roof: Roof
    site: Site
    wind: Wind | None
    code: Code | None
    todays_code: Code
    model: Model | None
    targets: Targets
    practice: Practice
    importance_factor: float | None
    batch_correlation: float
    life_is_stated: bool
    inputs: tuple[InputFile, ...]
    folders: tuple[Path, ...]  # of the user's project
    citations: tuple[Citation, ...]  # what the values above rest on already
    warnings: tuple[Remark, ...]
    survived: Survival | None = None
    changes: tuple[Change, ...] = ()
    parts: "dict[str, Structure]" = field(default_factory=dict)  # with any, all else is that of the first

    @property
    def members(self) -> tuple[Member, ...]:
        return self.skeleton.members

    @property
    def geometry(self) -> Geometry | None:
        return self.skeleton.geometry

    @property
    def real_rules(self) -> Rules | None:
        """Those whose formulas and roof shapes β rests on."""
        if self.model and self.model.rules:
            return self.model.rules
        return self.code.rules if self.code else None

    @property
    def pieces(self) -> "dict[str, Structure]":
        """Its parts, or itself under no name."""
        return self.parts or {"": self}

    @property
    def undamaged(self) -> "Structure":
        """As it was built, under the roof as it is known today."""
        if not self.changes:
            return self
        built = self.changes[0].before
        roof = replace(built.roof, dead_load=self.roof.dead_load, dead_load_cov=self.roof.dead_load_cov)
        return replace(built, roof=roof)

    def with_members(self, changed: list[Member]) -> "Structure":
        """With these in place of the members of the same ids."""
        by_id = self.skeleton.by_id | {member.id: member for member in changed}
        return replace(self, skeleton=replace(self.skeleton, members=tuple(by_id.values())))
