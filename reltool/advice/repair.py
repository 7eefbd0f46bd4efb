"""The plan of repairs that brings every member to a level, and the spec of the repaired structure."""

from dataclasses import dataclass
from functools import partial

from reltool.advice.remedies import Remedies, Remedy
from reltool.assessment.result import Assessment, MemberResult
from reltool.assessment.run import assess
from reltool.probability.index import Index
from reltool.reliability.indices import factor_for, index_of
from reltool.resolver.rewriting import SpecEditor
from reltool.structure.remarks import Remark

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

    @property
    def risk_removed(self) -> float:
        return self.before.pf - self.after.pf


@dataclass(frozen=True)
class Plan:
    level: Index
    repairs: tuple[Repair, ...]  # in the order of work
    before: Assessment
    after: Assessment

    @property
    def added_steel(self) -> float:
        return sum(repair.added_steel or 0 for repair in self.repairs)

    @property
    def unmet(self) -> list[str]:
        return [member.id for member in _below(self.after, self.level)]


def _below(assessment: Assessment, level: Index) -> list[MemberResult]:
    return [m for m in assessment.worst_first if m.reliability and not m.reliability.index.reaches(level)]


def plan_repairs(before: Assessment, editor: SpecEditor, beta: float) -> Plan:
    """`editor` is left with the spec of the repaired structure."""
    level, now, new_steel = Index(beta, before.structure.targets.period), before, editor.in_new_steel()
    chosen: dict[str, dict[str, Remedy]] = {}  # by member and kind: a later one replaces an earlier
    for _ in range(_ROUNDS):
        by_part = {
            name: Remedies(piece, new_steel.pieces[name], name, editor, level)
            for name, piece in now.pieces.items()
        }
        for result in _below(now, level):
            chosen.setdefault(result.id, {}).update(
                (one.kind, one) for one in by_part[result.part or ""].enter(result)
            )
        if not editor.has_changed:
            break
        now = assess(editor.structure())

    old, new = ({member.id: member for member in side.members} for side in (before, now))
    repairs = (
        _repair(before, old[name], new[name], list(own.values()), level) for name, own in chosen.items()
    )
    return Plan(
        level, tuple(sorted(filter(None, repairs), key=lambda one: -round(one.risk_removed, 12))), before, now
    )


def _repair(
    before: Assessment, old: MemberResult, new: MemberResult, remedies: list[Remedy], level: Index
) -> Repair | None:
    if not (old.reliability and new.reliability and old.governing):
        return None
    reliability, mode = before.piece_of(old).reliability, old.governing.mode
    factor = factor_for(partial(index_of, reliability, old.member, level.period), level)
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
    )
