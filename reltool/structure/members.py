"""Members, as they were built and as they stand."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from reltool.arrays import Floats
from reltool.probability.distributions import Distribution
from reltool.sections import damage
from reltool.sections.shapes import Section
from reltool.structure.rules import Role
from reltool.structure.sources import Citation

# The lateral restraints of a flange: their spacing, with 0 for continuous, or their distances from the
# member's first node.
Restraints = float | tuple[float, ...]


@dataclass(frozen=True)
class Steel:
    name: str
    fy: float
    fu: float | None
    design_strength: float | None  # where the code tabulates one
    citation: Citation
    modulus: float | None = None
    grade: str | None = None  # as the table of steels spells it
    year: float | None = None  # in which it was built in


@dataclass(frozen=True)
class Bar:
    """What the resistance of a member depends on, apart from its neighbours. Like members have equal bars."""

    section: Section  # of a member of varying depth, the deepest
    steel: Steel
    role: Role
    length: float
    in_plane_length: float | None = None
    out_of_plane_length: float | None = None
    curve: str | None = None
    net_area: float | None = None
    effective_area: float | None = None
    top_restraint: Restraints | None = None
    bottom_restraint: Restraints | None = None
    taper: tuple[float, float] | None = None  # the depth at each end, as a share of the section's
    bow: float = 0.0  # in mm, beyond what the buckling curves allow for

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Bars are the keys of every cache, and equal ones agree in these."""
        return hash((self.section.area, self.steel.fy, self.length, self.out_of_plane_length, self.bow))

    def with_section(self, section: Section, steel: Steel) -> "Bar":
        """In new steel. The bolt holes keep their size."""
        net_area = self.net_area and max(section.area - (self.section.area - self.net_area), 1.0)
        return replace(self, section=section, steel=steel, net_area=net_area, effective_area=None, bow=0.0)


@lru_cache(maxsize=4096)
def thinned(bar: Bar, share: float) -> Bar:
    """With every plate thinner by `share` of the thinnest one."""
    section = damage.without_share(bar.section, share)
    left = section.area / bar.section.area
    return replace(
        bar,
        section=section,
        net_area=bar.net_area and bar.net_area * left,
        effective_area=bar.effective_area and bar.effective_area * left,
    )


@dataclass(frozen=True, eq=False)
class Choices:
    """The sections of one family that a member may be given, lightest first, each with its steel."""

    catalogue: str
    options: tuple[tuple[Section, Steel], ...]


@dataclass(frozen=True)
class Joint:
    resistance: Distribution
    design_resistance: float | None
    proven: bool = False  # by the load that the roof has survived


@dataclass(frozen=True)
class Corrosion:
    face_loss: Callable[[Floats], Floats]  # the mean, in mm, after so many years
    cov: float


@dataclass(frozen=True)
class Member:
    """Its resistance comes from `bar` or is stated; its forces come from the analysis or are stated."""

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
    # As it stands:
    area_left: float = 1.0
    measuring_error: float = 0.0  # one standard deviation, as a share of the thinnest plate that is left
    unmeasured_rust: float = 0.0  # in mm a face: the mean of the bare years, which is taken off
    joint: Joint | None = None
    corrosion: Corrosion | None = None
    tested_strength: Distribution | None = None
    proven: bool = False  # by the load that the roof has survived
