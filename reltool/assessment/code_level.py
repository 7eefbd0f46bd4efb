"""The code level: the β that a member would have, undamaged, at a utilisation of 1 under today's Eurocode."""

import math
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from reltool.analysis.analysed import AnalysedStructure
from reltool.arrays import floats
from reltool.checks.code_check import CodeChecker
from reltool.checks.worksheet import Worksheet
from reltool.reliability.indices import steady_indices
from reltool.reliability.members import MemberCapacity, Reliability
from reltool.structure.members import Member
from reltool.structure.remarks import NotAssessableError

_LEAST_UTILISATION = 1e-6
_CHARACTERISTIC_SCORE = -1.645


class CodeLevel(NamedTuple):
    beta: float  # over the period of the targets
    annual: float
    utilisation: float  # that the undamaged member has in fact, under today's Eurocode


class CodeLevels:
    """Of one structure's members. They are worked out when they are first asked for."""

    def __init__(self, today: Reliability, checker: CodeChecker | None) -> None:
        self._today, self._own_checker = today, checker
        self._built, self.targets = today.structure.undamaged, today.structure.targets

    def of(self, member: str) -> CodeLevel | None:
        """None without a design force, a design resistance or a rule."""
        return self._levels.get(member)

    @cached_property
    def _checker(self) -> CodeChecker:
        built, code = self._built, self._built.todays_code
        is_own = built is self._today.structure and built.importance_factor is None and built.code is not None
        if is_own and self._own_checker and self._own_checker.combinations.code == code:
            return self._own_checker
        analysed = AnalysedStructure(replace(built, code=code, importance_factor=None))
        return CodeChecker(analysed, code, Worksheet())

    @cached_property
    def _reliability(self) -> Reliability:
        analysed = self._checker.analysed
        if self._built is self._today.structure and analysed.structure.real_rules is self._built.real_rules:
            return self._today
        return Reliability(analysed, Worksheet())

    @cached_property
    def _levels(self) -> dict[str, CodeLevel]:
        checkable = [member for member in self._built.members if member.bar or member.design_resistance]
        used = _utilisations(self._checker, checkable) if checkable else {}
        members = [member for member in checkable if member.id in used]
        if not members:
            return {}
        found = self._reliability.capacities(members, floats(self._load_ratios(members, used)))
        distinct = list({one: None for one in found if isinstance(one, MemberCapacity) and one.exposures})
        steady = [one.today for one in distinct]
        rows = steady_indices(self._reliability, steady, [self._built.targets.period, 1.0]).tolist()
        betas = dict(zip(distinct, rows, strict=True))
        return {
            member.id: CodeLevel(betas[one][0], betas[one][1], used[member.id])
            for member, one in zip(members, found, strict=True)
            if isinstance(one, MemberCapacity) and one in betas
        }

    def _load_ratios(self, members: list[Member], used: dict[str, float]) -> list[float]:
        """The design load over that at which each member's utilisation is 1.

        In a frame the utilisation grows faster than the load. It is taken as a power of the load, found
        from a second check near the load that the whole frame can bear.
        """
        checker = self._checker
        used = {member.id: used[member.id] * _overstatement(member) for member in members}
        if not checker.analysed.needs_second_order:
            return [round(used[member.id], 9) for member in members]
        factor = 1 / max(used.values())
        if abs(factor - 1) < 0.05:
            factor = 0.9
        raised = _utilisations(
            CodeChecker(checker.analysed, checker.combinations.code, Worksheet(), factor), members
        )
        ratios = []
        for member in members:
            first, second = used[member.id], raised.get(member.id, factor * used[member.id])
            power = min(max(math.log(second / first) / math.log(factor), 1.0), 3.0)
            unstable = 1 / checker.response.limits(member.id).min()
            ratios.append(round(max(first ** (1 / power), float(unstable)), 9))
        return ratios


def _overstatement(member: Member) -> float:
    """No code allows a design resistance above the characteristic one, whatever the spec states."""
    if not (member.resistance and member.design_resistance):
        return 1.0
    characteristic = float(member.resistance.from_score(_CHARACTERISTIC_SCORE))
    return max(member.design_resistance / characteristic, 1.0) if characteristic > 0 else 1.0


def _utilisations(checker: CodeChecker, members: list[Member]) -> dict[str, float]:
    found = {}
    for member in members:
        try:
            used = checker.utilisation(member)
        except NotAssessableError:
            continue
        if used > _LEAST_UTILISATION:
            found[member.id] = used
    return found
