"""The plan of repairs that brings every member to a level, and the spec of the repaired structure."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from reltool.advice.goal import Goal, LevelName
from reltool.advice.remedies import Remedies, Remedy
from reltool.assessment.result import Assessment, MemberResult
from reltool.assessment.run import assess
from reltool.probability.index import Index
from reltool.reliability.indices import factor_for, index_of
from reltool.resolver.rewriting import SpecEditor
from reltool.structure.remarks import Remark
from reltool.structure.structure import Structure

_ROUNDS = 10  # new steel adds weight and draws force, which can put further members below the level


@dataclass(frozen=True)
class Repair:
    member: str
    factor: float | None  # on the present resistance, to reach the level
    resistance: float | None  # the design resistance that this comes to; the mean one if it is stated
    remedies: tuple[Remark, ...]
    added_steel: float | None  # in kg
    before: Index
    after: Index
    level: Index  # that it had to reach, as repaired

    @property
    def risk_removed(self) -> float:
        return self.before.pf - self.after.pf


@dataclass(frozen=True)
class Plan:
    goal: Goal
    repairs: tuple[Repair, ...]  # in the order of work
    before: Assessment
    after: Assessment

    @property
    def level(self) -> Index:
        """The number that was asked for, or the table's level of that name."""
        targets, level = self.before.structure.targets, self.goal.level
        return getattr(targets, level) if isinstance(level, str) else Index(level, targets.period)

    @property
    def is_capped(self) -> bool:
        """Whether some member's own level is below that."""
        return any(self.goal.level_of(m) != self.level for m in self.after.members if m.reliability)

    @property
    def added_steel(self) -> float:
        return sum(repair.added_steel or 0 for repair in self.repairs)

    @property
    def unmet(self) -> list[str]:
        return [member.id for member in _below(self.after, self.goal)]


def _below(assessment: Assessment, goal: Goal) -> list[MemberResult]:
    return list(filter(goal.is_missed_by, assessment.worst_first))


def plan_repairs(before: Assessment, editor: SpecEditor, level: LevelName | float) -> Plan:
    """`editor` is left with the spec of the repaired structure."""
    return plan_for(Goal(level), before, editor, lambda structure: structure)


def plan_for(
    goal: Goal, before: Assessment, editor: SpecEditor, loaded: Callable[[Structure], Structure]
) -> Plan:
    """`loaded` puts on a structure whatever `before` carries that the spec does not state."""
    now, new_steel = before, loaded(editor.in_new_steel())
    chosen: dict[str, dict[str, Remedy]] = {}  # by member and kind: a later one replaces an earlier
    for _ in range(_ROUNDS):
        by_part = {
            name: Remedies(piece, new_steel.pieces[name], name, editor, goal)
            for name, piece in now.pieces.items()
        }
        for result in _below(now, goal):
            chosen.setdefault(result.id, {}).update(
                (one.kind, one) for one in by_part[result.part or ""].enter(result)
            )
        if not editor.has_changed:
            break
        now = assess(loaded(editor.structure()))

    old, new = ({member.id: member for member in side.members} for side in (before, now))
    repairs = (
        _repair(before, old[name], new[name], list(own.values()), goal) for name, own in chosen.items()
    )
    return Plan(
        goal, tuple(sorted(filter(None, repairs), key=lambda one: -round(one.risk_removed, 12))), before, now
    )


def _repair(
    before: Assessment, old: MemberResult, new: MemberResult, remedies: list[Remedy], goal: Goal
) -> Repair | None:
    if not (old.reliability and new.reliability and old.governing):
        return None
    reliability, mode = before.piece_of(old).reliability, old.governing.mode
    level = goal.level_of(old)
    factor = factor_for(partial(index_of, reliability, old.member, level.period), level)
    if factor and goal.holds_repairs_to_the_code(before.structure.targets):
        factor = max(factor, old.utilisation or 0)
    alike = (
        check.resistance
        for check in old.checks
        if check.mode.partition(" ")[0] == mode.name.partition(" ")[0]
        and (check.force < 0) == (mode.action == "compression")
    )
    present = next(alike, None) or old.governing.component.median_resistance(mode)
    masses = [remedy.steel for remedy in remedies if remedy.steel is not None]
    return Repair(
        old.id,
        factor,
        factor * present if factor and present else None,
        tuple(remedy.what for remedy in remedies if remedy.kind != "others" or len(remedies) == 1),
        sum(masses) if masses else None,
        old.reliability.index,
        new.reliability.index,
        goal.level_of(new),
    )
