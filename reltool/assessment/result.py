"""What an assessment finds. Frozen; the terminal, the JSON and the report only format it."""

from dataclasses import dataclass, field
from functools import cached_property
from statistics import median

from reltool.analysis.analysed import AnalysedStructure
from reltool.assessment.classes import REMEDIES, Remedy, SafetyClass, classify, worst_class
from reltool.assessment.code_level import CodeLevel, CodeLevels
from reltool.assessment.snow_result import SnowUncertainty
from reltool.checks.code_check import JOINT, CodeCheck, CodeChecker
from reltool.probability.index import Index
from reltool.reliability.indices import MemberReliability, ModeIndex
from reltool.reliability.members import ModeCapacity, Reliability
from reltool.reliability.system import System
from reltool.structure.members import Bar, Member
from reltool.structure.remarks import Remark
from reltool.structure.sources import Citation
from reltool.structure.structure import Structure
from reltool.structure.targets import Levels

LIGHT_ROOF = 1 / 0.8


@dataclass(frozen=True)
class Life:
    """The first years, counted from today, in which β is under each level; None if not within 100."""

    crossings: dict[Remedy, int | None]  # by the action that is then called for
    floor_crossing: int | None
    residual: int  # the years at the emergency level and the life-safety floor


@dataclass(frozen=True)
class MemberResult:
    member: Member
    safety_class: SafetyClass | None
    action: Remedy | None
    levels: Levels  # with any caps
    code_levels: CodeLevels
    reason: Remark | None = None  # why it has no β
    reliability: MemberReliability | None = None
    arrangements: tuple[str | None, ...] = ()  # the worst for each of its modes
    checks: tuple[CodeCheck, ...] = ()  # the governing one first
    life: Life | None = None
    meets_life_safety: bool | None = None
    snow_ratio: float | None = None  # the effect of the 50-year snow over a permanent effect that adds to it
    part: str | None = None

    @property
    def id(self) -> str:
        return f"{self.part}/{self.member.id}" if self.part else self.member.id

    @property
    def at_the_code(self) -> CodeLevel | None:
        return self.code_levels.of(self.member.id) if self.reliability else None

    @property
    def code_level(self) -> float | None:
        return level.beta if (level := self.at_the_code) else None

    @property
    def by_table(self) -> tuple[SafetyClass | None, Remedy | None]:
        """Its class and its action without the caps."""
        if self.reliability is None:
            return self.safety_class, self.action
        return classify(self.reliability.index, self.code_levels.targets)

    @property
    def class_by_table(self) -> SafetyClass | None:
        return self.by_table[0]

    @property
    def modes(self) -> tuple[ModeIndex, ...]:
        return self.reliability.modes if self.reliability else ()

    @property
    def governing(self) -> ModeCapacity | None:
        return self.modes[0].capacity if self.modes else None

    @property
    def is_lifted(self) -> bool:
        """Whether wind governs its β."""
        return self.governing is not None and self.governing.load == "wind"

    @property
    def check(self) -> CodeCheck | None:
        return self.checks[0] if self.checks else None

    @property
    def governing_check(self) -> CodeCheck | None:
        """The code's check of the mode that governs β, which need not have the highest utilisation."""
        if (governing := self.governing) is None:
            return self.check
        name, action = governing.mode
        is_steel = governing.component.is_steel
        for check in self.checks:
            if action in ("tension", "compression") and check.is_axial:
                is_same_way = (check.force > 0) == (action == "tension")
                if is_same_way and (check.mode == name or (is_steel and check.slenderness is not None)):
                    return check
            elif check.mode == name:
                return check
        return None

    @property
    def beta(self) -> float | None:
        return self.reliability.index.beta if self.reliability else None

    @property
    def beta_annual(self) -> float | None:
        return self.reliability.annual.beta if self.reliability else None

    @property
    def utilisation(self) -> float | None:
        return self.checks[0].utilisation if self.checks else None

    @property
    def snow_limit(self) -> float | None:
        return self.reliability.snow_limit if self.reliability else None

    @property
    def crossings(self) -> dict[Remedy, int | None]:
        return self.life.crossings if self.life else dict.fromkeys(REMEDIES[1:])

    @property
    def floor_crossing(self) -> int | None:
        return self.life.floor_crossing if self.life else None

    @property
    def residual_life(self) -> int | None:
        return self.life.residual if self.life else None

    def ends_within(self, years: float) -> bool:
        """Whether it passes under the life-safety floor by then."""
        return self.floor_crossing is not None and self.floor_crossing <= years

    @property
    def fails_the_code(self) -> bool:
        return any((check.utilisation or 0) > 1 or check.too_slender for check in self.checks)

    @property
    def has_weak_joint(self) -> bool:
        """Kowal's second gross error."""
        if (joint := self.member.joint) is None:
            return False
        own = [
            check.resistance
            for check in self.checks
            if check.is_axial and check.mode != JOINT and check.resistance
        ]
        if joint.design_resistance and own:
            return joint.design_resistance < own[0]
        axial = (mode.capacity for mode in self.modes if not mode.capacity.component.is_joint)
        medians = [median for mode in axial if (median := mode.component.median_resistance(mode.mode))]
        return bool(medians) and bool(joint.resistance.from_score(0.0) < medians[0])


@dataclass(frozen=True)
class Verification:
    """An integrated index beside a simulation of the analysis and the checks."""

    member: str | None  # None for the system
    integrated: Index
    simulated: Index
    interval: tuple[float, float]  # of β, 95 %
    samples: int
    agrees: bool


@dataclass(frozen=True)
class Influence:
    """What one finding or piece of evidence does to the weakest of the members that it bears on."""

    kind: str
    what: Remark
    members: tuple[str, ...]
    weakest: str | None
    beta_before: float | None
    beta_after: float | None


@dataclass(frozen=True)
class Question:
    """A fact that the spec does not state, and whose unfavourable answer would change an action."""

    key: str  # that answers it
    members: tuple[str, ...]
    action_otherwise: Remedy | None  # the gravest; None if the members could then not be assessed
    what: Remark


@dataclass(frozen=True)
class Assessment:
    structure: Structure
    reliability: Reliability  # with parts, that of the one which holds most snow
    checker: CodeChecker | None
    members: tuple[MemberResult, ...]  # in the order of the spec
    citations: tuple[Citation, ...]
    influences: tuple[Influence, ...] = ()
    questions: tuple[Question, ...] = ()
    parts: "dict[str, Assessment]" = field(default_factory=dict)
    system: System | None = None
    snow_uncertainty: SnowUncertainty | None = None
    verifications: tuple[Verification, ...] | None = None
    warnings: tuple[Remark, ...] = ()
    assumptions: tuple[Remark, ...] = ()
    not_checked: tuple[Remark, ...] = ()

    @property
    def analysed(self) -> AnalysedStructure:
        return self.reliability.analysed

    @property
    def snow_shape(self) -> float:
        """The snow on the open roof over that on the ground."""
        return self.analysed.loading.roof_snow.shape

    @cached_property
    def safety_class(self) -> SafetyClass | None:
        return worst_class(member.safety_class for member in self.members)

    @property
    def action(self) -> Remedy | None:
        actions = [member.action for member in self.members if member.action]
        return max(actions, key=REMEDIES.index) if self.safety_class else None

    @property
    def class_by_table(self) -> SafetyClass | None:
        return worst_class(member.class_by_table for member in self.members)

    @cached_property
    def worst_first(self) -> list[MemberResult]:
        """Members that could not be assessed, then by action and by β, then those without load."""

        def rank(member: MemberResult) -> tuple[bool, bool, int, float]:
            gravity = REMEDIES.index(member.action or "none")
            return member.safety_class is not None, member.beta is None, -gravity, round(member.beta or 0, 7)

        return sorted(self.members, key=rank)

    @property
    def weakest(self) -> MemberResult | None:
        loaded = (member for member in self.worst_first if member.reliability)
        return min(loaded, key=lambda member: round(member.beta or 0, 7), default=None)

    @property
    def snow_limit(self) -> float | None:
        """None while a member is not assessed, since that may bear less."""
        limits = (limit for member in self.members if (limit := member.snow_limit) is not None)
        return None if self.count(None) else min(limits, default=None)

    @property
    def residual_life(self) -> int | None:
        return min((member.life.residual for member in self.members if member.life), default=None)

    @property
    def utilisation(self) -> float | None:
        return max(
            (used for member in self.members if (used := member.utilisation) is not None), default=None
        )

    @cached_property
    def bars(self) -> dict[str, Bar]:
        return {member.id: member.bar for member in self.structure.members if member.bar}

    @cached_property
    def struts(self) -> dict[str, Bar]:
        """The bars that some load compresses."""
        return {
            result.member.id: result.member.bar
            for result in self.members
            if result.member.bar and any(mode.capacity.mode.action == "compression" for mode in result.modes)
        }

    @property
    def pieces(self) -> "dict[str, Assessment]":
        """Its parts, or itself."""
        return self.parts or {"": self}

    def piece_of(self, member: MemberResult) -> "Assessment":
        return self.pieces[member.part or ""]

    @property
    def snow_ratio(self) -> float | None:
        """The median over the weakest member's part.

        A diagonal may carry next to no permanent force, so no one member can speak for a truss; members
        with stated effects need not share a roof, so there the weakest does.
        """
        if (weakest := self.weakest) is None:
            return None
        ratios = [m.snow_ratio for m in self.worst_first if m.part == weakest.part and m.snow_ratio]
        if not ratios:
            return None
        skeleton = self.piece_of(weakest).structure.skeleton
        return median(ratios) if skeleton.geometry or skeleton.cases.table else ratios[0]

    @property
    def is_light(self) -> bool:
        """Whether snow outweighs the permanent load, by Yakov's measure."""
        return (self.snow_ratio or 0) > LIGHT_ROOF

    def count(self, safety_class: SafetyClass | None) -> int:
        return sum(member.safety_class == safety_class for member in self.members)

    @property
    def to_strengthen(self) -> list[MemberResult]:
        """Now or in time, the most urgent first."""
        return [member for member in self.worst_first if member.action in ("strengthen", "restrict")]

    def needing(self, action: Remedy | None) -> list[str]:
        return [member.id for member in self.worst_first if member.action == action]

    def governing_groups(self, most: int = 3) -> list[list[MemberResult]]:
        """The weakest members of different make and the code's most utilised, each with its like."""
        groups: dict[object, list[MemberResult]] = {}
        for result in self.worst_first:
            if result.beta is not None:
                section = result.member.bar.section if result.member.bar else None
                groups.setdefault((section, round(result.beta, 3)), []).append(result)
        ranked = list(groups.values())
        chosen = ranked[:1] + [group for group in ranked[1:most] if group[0].safety_class != "new"]
        utilised = max(ranked, key=lambda group: group[0].utilisation or 0, default=None)
        if utilised and not any(group is utilised for group in chosen):
            chosen.append(utilised)
        return chosen
