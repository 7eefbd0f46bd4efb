"""The permanent load that may be added to a roof, by the code check and by its class."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from reltool.advice.added_load import AddedLoad
from reltool.advice.goal import Goal, LevelName
from reltool.advice.limit_search import MOST, Margins, greatest_load
from reltool.advice.placing import Patch
from reltool.analysis.analysed import AnalysedStructure
from reltool.arrays import Floats, floats
from reltool.assessment.members import member_results
from reltool.assessment.questions import questions
from reltool.assessment.result import Assessment, MemberResult, Question
from reltool.checks.code_check import CodeChecker
from reltool.checks.worksheet import Worksheet
from reltool.errors import NoResultError, listing
from reltool.reliability.members import Reliability
from reltool.structure.members import Member
from reltool.structure.remarks import NotAssessableError, Remark, about, remark
from reltool.structure.structure import Structure
from reltool.structure.targets import Targets


@dataclass(frozen=True)
class Limit:
    load: float | None  # kN/m2; negative if that much must come off
    governing: str | None = None
    least: float = 0.0  # that must be added, where weight is what a member lacks
    notes: tuple[Remark, ...] = ()


@dataclass(frozen=True)
class Spare:
    today: Assessment
    patches: dict[str, Patch]
    level: LevelName  # that every member must keep
    by_code: Limit
    by_class: Limit
    questions: tuple[Question, ...]  # that are open today, or would be under the spare load

    @property
    def governing(self) -> Limit:
        """The lower limit. One that no load can meet is lower than any."""
        limits = (limit for limit in (self.by_code, self.by_class) if limit.governing)
        return min(limits, key=lambda one: -math.inf if one.load is None else one.load, default=self.by_class)

    @property
    def least(self) -> float:
        return max(self.by_code.least, self.by_class.least)

    @property
    def has_room(self) -> bool:
        """Whether some added load meets both limits."""
        limit = self.governing
        return limit.governing is None or (limit.load is not None and limit.load >= self.least)

    @property
    def assumptions(self) -> tuple[Remark, ...]:
        return tuple(dict.fromkeys(_assumptions(self.today.structure, self.patches)))


def spare_load(today: Assessment, patches: dict[str, Patch]) -> Spare:
    if unknown := today.needing(None):
        cause = f"{listing(unknown)} could not be assessed, so no load can be called safe"
        raise NoResultError(f"{cause}; see `reltool assess`")
    level: LevelName = "new" if today.action == "none" else "repair"
    trials = _Trials(today, patches)
    goal, weight = Goal(level), min(_weight(today.pieces[name]) for name in patches)
    names = [result.id for result in today.members]

    def class_margins(load: float) -> Floats:
        results = (result for piece in trials.pieces(load).values() for result in piece.members)
        return floats([_class_margin(result, goal, today.structure.targets) for result in results])

    by_code = _without_code_check(today) or _limit(cache(trials.code_margins), weight, names)
    by_class = _limit(cache(class_margins), weight, names)
    asked = today.questions
    if by_class.load is not None and by_class.load > 0:
        asked = merged(asked, trials.questions(by_class.load))
    return Spare(today, patches, level, by_code, by_class, asked)


def merged(first: tuple[Question, ...], second: tuple[Question, ...]) -> tuple[Question, ...]:
    """Without those of the first that the second asks again, of the same members or more."""

    def is_repeated(one: Question) -> bool:
        return any(one.key == other.key and set(one.members) <= set(other.members) for other in second)

    return (*(one for one in first if not is_repeated(one)), *second)


class _Trials:
    """As much of an assessment under each load as its limits need."""

    def __init__(self, today: Assessment, patches: dict[str, Patch]) -> None:
        self.today, self.patches = today, patches
        self.pieces: Callable[[float], dict[str, Assessment]] = cache(self._pieces)

    def _analysed(self, name: str, load: float) -> AnalysedStructure:
        return AnalysedStructure(
            AddedLoad(self.patches, load).on_part(name, self.today.pieces[name].structure)
        )

    def code_margins(self, load: float) -> Floats:
        used: list[float] = []
        for name, piece in self.today.pieces.items():
            if (
                load
                and name in self.patches
                and (checker := _checker(analysed := self._analysed(name, load)))
            ):
                used += (_utilisation(checker, member) for member in analysed.structure.members)
            else:
                used += (result.utilisation or 0.0 for result in piece.members)
        return 1 + 1e-9 - floats(used)

    def _pieces(self, load: float) -> dict[str, Assessment]:
        pieces = dict(self.today.pieces)
        for name in self.patches if load else ():
            analysed = self._analysed(name, load)
            reliability, checker = Reliability(analysed, Worksheet()), _checker(analysed)
            members = member_results(reliability, checker)
            pieces[name] = Assessment(analysed.structure, reliability, checker, members, ())
        return pieces

    def questions(self, load: float) -> tuple[Question, ...]:
        return tuple(
            replace(one, members=tuple(f"{name}/{member}" if name else member for member in one.members))
            for name, piece in self.pieces(load).items()
            if name in self.patches
            for one in questions(piece.reliability, piece.members)
        )


def _checker(analysed: AnalysedStructure) -> CodeChecker | None:
    code = analysed.structure.code
    return CodeChecker(analysed, code, Worksheet()) if code else None


def _utilisation(checker: CodeChecker, member: Member) -> float:
    try:
        return checker.utilisation(member)
    except NotAssessableError:
        return math.inf


def _class_margin(result: MemberResult, goal: Goal, targets: Targets) -> float:
    """In β. It is negative exactly if the member misses the goal."""
    if result.reliability is None:
        return math.inf if result.action else -math.inf
    beta = result.reliability.index.beta
    margin = beta - goal.level_of(result).beta + 1e-7
    if goal.level == "repair" and targets.caps and result.code_level is not None:
        # A member's level jumps where it meets the annual floor, and secants need a margin that does not.
        above_floor = result.reliability.annual.beta - targets.caps.least_annual
        capped = min(beta - result.code_level + targets.caps.repair, above_floor)
        return math.copysign(max(beta - targets.repair.beta, capped), margin)
    return margin


def _without_code_check(today: Assessment) -> Limit | None:
    if today.structure.code is None:
        return Limit(None, notes=(remark("spare-no-code"),))
    if unchecked := [result.id for result in today.members if result.checks and result.utilisation is None]:
        return Limit(None, notes=(remark("spare-no-design-resistance", members=tuple(unchecked)),))
    return None


def _weight(piece: Assessment) -> float:
    """In kN/m2, what could come off. Where forces are stated, it is judged by their ratio to the snow's."""
    roof = piece.structure.roof
    if roof.is_described:
        return roof.dead_load + sum(roof.extras.values())
    snow = piece.snow_shape * float(piece.structure.site.snow.return_level(50))
    return (
        snow / max((member.snow_ratio or 0 for member in piece.members), default=0)
        if piece.snow_ratio
        else 0.0
    )


def _limit(margins: Margins, weight: float, names: list[str]) -> Limit:
    found = greatest_load(margins, weight)
    if found.governing is None:
        return Limit(None, least=found.least, notes=(remark("spare-no-limit", most=MOST),))
    governing, short = names[found.governing], tuple(names[at] for at in found.left_short)
    notes = []
    if found.load is None:
        notes.append(remark("spare-no-load-helps", members=short))
    elif found.is_extrapolated:
        notes.append(remark("spare-beyond-the-weight", weight=weight))
    elif short:
        notes.append(remark("spare-still-short", members=short))
    elif found.least:
        relieved = tuple(names[at] for at in np.flatnonzero(margins(0.0) < 0))
        notes.append(remark("spare-needs-weight", members=relieved, least=found.least))
    return Limit(found.load, governing, found.least, tuple(notes))


def _assumptions(structure: Structure, patches: dict[str, Patch]) -> Iterator[Remark]:
    yield from about("spare-parts-unloaded", [name for name in structure.pieces if name not in patches])
    for name, patch in patches.items():
        part = structure.pieces[name]
        if patch.like:
            yield remark("spare-like-a-case", case=patch.like)
        if any(member.snow_effect is not None for member in part.members):
            yield remark("spare-like-the-snow")
        if patch.strips and part.roof.areas:
            yield remark("spare-whole-nodes")
        if part.survived:
            yield remark("spare-after-survival")
    yield remark("spare-spreads-as-the-roof")
    has_rows = all(structure.pieces[name].roof.solar_rows for name in patches)
    yield remark("spare-among-rows" if has_rows else "spare-same-snow")
    yield remark("spare-same-wind" if structure.wind else "spare-no-wind")
