"""What an assessment finds. Frozen; the terminal, the JSON and the report only format it."""

from dataclasses import dataclass, field
from statistics import median

from reltool.arrays import Floats
from reltool.assessment.classes import REMEDIES, Remedy, SafetyClass, worst_class
from reltool.assessment.code_check import CodeCheck
from reltool.assessment.effects import Effects
from reltool.assessment.scatter import Mode
from reltool.assessment.worksheet import Step
from reltool.probability.index import Index
from reltool.probability.limit_states import LimitState
from reltool.resolver.inputs import Bar, Member, Structure

LIGHT_ROOF = 1 / 0.8


@dataclass(frozen=True)
class ModeResult:
    mode: Mode
    index: Index
    annual: Index
    over_life: Index
    snow_limit: float | None  # kN/m2 on the roof; none where snow does not load the member
    emergency_limit: float | None  # the same at the emergency level
    residual_life: int
    # The first years with β under the new, the repair and the emergency level, and the life-safety floor.
    crossings: tuple[int | None, ...]
    by_year: Floats = field(compare=False)
    odds_of_survival: float
    steady: LimitState  # with the same β, and without ageing
    shares: dict[str, float]
    snow_ratio: float | None  # the force of the 50-year snow over a permanent force that adds to it


@dataclass(frozen=True)
class MemberResult:
    member: Member
    safety_class: SafetyClass | None
    action: Remedy | None
    reason: str | None = None  # why it has no β
    modes: tuple[ModeResult, ...] = ()  # the governing one first
    checks: tuple[CodeCheck, ...] = ()  # likewise
    meets_life_safety: bool | None = None
    part: str | None = None

    @property
    def id(self) -> str:
        return f"{self.part}/{self.member.id}" if self.part else self.member.id

    @property
    def governing(self) -> ModeResult | None:
        return self.modes[0] if self.modes else None

    @property
    def check(self) -> CodeCheck | None:
        return self.checks[0] if self.checks else None

    @property
    def beta(self) -> float | None:
        return self.modes[0].index.beta if self.modes else None

    @property
    def beta_annual(self) -> float | None:
        return min((mode.annual.beta for mode in self.modes), default=None)

    @property
    def beta_over_life(self) -> float | None:
        return min((mode.over_life.beta for mode in self.modes), default=None)

    @property
    def utilisation(self) -> float | None:
        return self.checks[0].utilisation if self.checks else None

    @property
    def snow_limit(self) -> float | None:
        return min((mode.snow_limit for mode in self.modes if mode.snow_limit is not None), default=None)

    @property
    def crossings(self) -> dict[str, int | None]:
        """The first year in which β, counted from today, calls for each action."""
        return {
            action: min(filter(None, (mode.crossings[at] for mode in self.modes)), default=None)
            for at, action in enumerate(REMEDIES[1:])
        }

    @property
    def floor_crossing(self) -> int | None:
        """The first year in which β is under the life-safety floor."""
        return min(filter(None, (mode.crossings[-1] for mode in self.modes)), default=None)

    @property
    def has_weak_joint(self) -> bool:
        """Kowal's second gross error."""
        if (joint := self.member.joint) is None:
            return False
        own = [
            check.resistance
            for check in self.checks
            if check.mode != "joint" and check.resistance and check.unit == "kN" and check.mode != "shear"
        ]
        if joint.design_resistance and own:
            return joint.design_resistance < own[0]
        medians = [
            mode.mode.state.resistance.from_score(0.0)
            for mode in self.modes
            if mode.mode.name != "joint" and mode.mode.action != "bending"
        ]
        return bool(medians) and bool(joint.resistance.from_score(0.0) < medians[0])

    @property
    def residual_life(self) -> int | None:
        return min((mode.residual_life for mode in self.modes), default=None)


@dataclass(frozen=True)
class System:
    """The structure fails when any member does. The bounds are the sum over all, and the weakest member."""

    index: Index
    lower: Index
    upper: Index


@dataclass(frozen=True)
class Verification:
    """An integrated index beside a simulation of the same limit states."""

    member: str | None  # None for the system
    integrated: Index
    simulated: Index
    interval: tuple[float, float]  # of β, 95 %
    samples: int
    agrees: bool


@dataclass(frozen=True)
class Band:
    """One row of the hand check of an integral."""

    score: float
    weight: float
    ground_snow: float  # that the member bears at this score of its capacity
    exceeded: float


@dataclass(frozen=True)
class Worked:
    """One member's calculation, written out."""

    member: MemberResult
    alike: tuple[str, ...]
    check: tuple[Step, ...]
    reliability: tuple[Step, ...]
    bands: tuple[Band, ...]

    @property
    def hand_sum(self) -> float:
        return sum(band.weight * band.exceeded for band in self.bands)


@dataclass(frozen=True)
class Citation:
    """A value of a library file that the result rests on."""

    file: str  # the id of the code, model or targets
    key: str
    value: str
    source: str
    verified: bool
    origin: str  # file and line


@dataclass(frozen=True)
class FamilyResult:
    """The structure, had the snow record been fitted with this family."""

    family: str
    snow_50_years: float
    index: Index  # of the weakest member
    safety_class: SafetyClass
    reclassed: tuple[str, ...]  # members whose class is not the assessed one
    is_rejected: bool  # by the test of fit, at 5 %


@dataclass(frozen=True)
class SnowDoubt:
    """How far the governing β moves with what the record leaves open."""

    families: tuple[FamilyResult, ...]
    lower: Index  # the 95 % bootstrap interval, within the chosen family
    upper: Index


@dataclass(frozen=True)
class Influence:
    """What one finding or piece of evidence does to the weakest of the members that it bears on."""

    kind: str
    what: str
    members: tuple[str, ...]
    weakest: str | None
    beta_before: float | None
    beta_after: float | None


@dataclass(frozen=True)
class Assessment:
    structure: Structure
    effects: Effects
    members: tuple[MemberResult, ...]  # in the order of the spec
    system: System | None
    citations: tuple[Citation, ...]
    snow_doubt: SnowDoubt | None = None
    influences: tuple[Influence, ...] = ()
    parts: "dict[str, Assessment]" = field(default_factory=dict)
    verifications: tuple[Verification, ...] | None = None
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()

    @property
    def safety_class(self) -> SafetyClass | None:
        return worst_class(member.safety_class for member in self.members)

    @property
    def action(self) -> Remedy | None:
        actions = [member.action for member in self.members if member.action]
        return max(actions, key=REMEDIES.index) if self.safety_class else None

    @property
    def worst_first(self) -> list[MemberResult]:
        """Members that could not be assessed, then by β, then those without load."""
        return sorted(
            self.members,
            key=lambda member: (
                member.safety_class is not None,
                member.beta is None,
                round(member.beta or 0, 7),
            ),
        )

    @property
    def weakest(self) -> MemberResult | None:
        return next((member for member in self.worst_first if member.modes), None)

    @property
    def snow_limit(self) -> float | None:
        return min(
            (limit for member in self.members if (limit := member.snow_limit) is not None), default=None
        )

    @property
    def residual_life(self) -> int | None:
        return min(
            (life for member in self.members if (life := member.residual_life) is not None), default=None
        )

    @property
    def utilisation(self) -> float | None:
        return max(
            (used for member in self.members if (used := member.utilisation) is not None), default=None
        )

    @property
    def bars(self) -> dict[str, Bar]:
        return {member.id: member.bar for member in self.structure.members if member.bar}

    @property
    def struts(self) -> dict[str, Bar]:
        """The bars that some load compresses."""
        return {
            result.member.id: result.member.bar
            for result in self.members
            if result.member.bar and any(mode.mode.action == "compression" for mode in result.modes)
        }

    @property
    def pieces(self) -> "dict[str, Assessment]":
        """Its parts, or itself."""
        return self.parts or {"": self}

    @property
    def snow_ratio(self) -> float | None:
        """The median over the weakest member's part.

        A diagonal may carry next to no permanent force, so no one member can speak for a truss; members
        with stated effects need not share a roof, so there the weakest does.
        """
        part = self.weakest.part if self.weakest else None
        ratios = [
            ratio
            for member in self.worst_first
            if member.part == part and member.modes and (ratio := member.modes[0].snow_ratio)
        ]
        if not ratios:
            return None
        built = self.pieces[part or ""].structure
        return median(ratios) if built.layout or built.table else ratios[0]

    @property
    def is_light(self) -> bool:
        """Whether snow outweighs the permanent load, by Yakov's measure."""
        return (self.snow_ratio or 0) > LIGHT_ROOF

    def count(self, safety_class: SafetyClass | None) -> int:
        return sum(member.safety_class == safety_class for member in self.members)

    def needing(self, action: Remedy | None) -> list[str]:
        return [member.id for member in self.worst_first if member.action == action]
