"""Each member's code check, β, class and life."""

import numpy as np

from reltool.arrays import Floats, floats
from reltool.assessment.classes import REMEDIES, capped_levels, classify
from reltool.assessment.code_level import CodeLevels
from reltool.assessment.result import Life, MemberResult
from reltool.checks.code_check import CodeCheck, CodeChecker
from reltool.errors import NoResultError
from reltool.probability.index import BETA_LIMIT
from reltool.reliability.indices import MemberReliability, reliabilities
from reltool.reliability.members import LONGEST_LIFE, Reliability
from reltool.structure.members import Member
from reltool.structure.remarks import NotAssessableError, Remark, remark
from reltool.structure.structure import Structure
from reltool.structure.targets import Levels, Targets

_UNBELIEVABLE = 0.01


def member_results(reliability: Reliability, checker: CodeChecker | None) -> tuple[MemberResult, ...]:
    structure, targets = reliability.structure, reliability.structure.targets
    checks = {member.id: _checks(checker, member) for member in structure.members}
    checked = [member for member in structure.members if not isinstance(checks[member.id], Remark)]
    found = dict(zip((member.id for member in checked), reliabilities(reliability, checked), strict=True))
    table, code_levels = targets.levels, CodeLevels(reliability, checker)
    floors, floor = _life_safety_by_year(targets), targets.life_safety(targets.service_life)
    annual_floor = _annual_floor(targets)
    fifty_years = reliability.analysed.loading.roof_snow.shape * float(structure.site.snow.return_level(50))
    under_the_roof = {name for line in structure.roof.lines for name in line.members}

    results = []
    for member in structure.members:
        own, known = checks[member.id], found.get(member.id)
        if isinstance(own, Remark):
            results.append(MemberResult(member, None, None, table, code_levels, own))
        elif isinstance(known, Remark):
            results.append(MemberResult(member, None, None, table, code_levels, known))
        elif known is None:
            reason = remark("no-force" if member.id in under_the_roof else "no-load")
            results.append(MemberResult(member, "new", "none", table, code_levels, reason, checks=own))
        else:
            _refuse_the_unbelievable(structure, member, known)
            code_level = code_levels.of(member.id) if targets.caps else None
            levels = capped_levels(targets, code_level, known.index.beta, known.annual.beta)
            governing = known.modes[0].capacity
            ratio = governing.surface.variable_over_permanent if governing.load == "snow" else None
            results.append(
                MemberResult(
                    member,
                    *classify(known.index, levels),
                    levels,
                    code_levels,
                    reliability=known,
                    arrangements=tuple(
                        reliability.worst_arrangement(member, mode.capacity) for mode in known.modes
                    ),
                    checks=own,
                    life=_life(
                        known.by_year, levels, floors if levels.emergency == table.emergency else annual_floor
                    ),
                    meets_life_safety=known.over_life.reaches(floor) if floor else None,
                    snow_ratio=None if ratio is None else ratio * fifty_years,
                )
            )
    return tuple(results)


def _checks(checker: CodeChecker | None, member: Member) -> tuple[CodeCheck, ...] | Remark:
    try:
        found = checker.checks(member) if checker else []
    except NotAssessableError as error:
        return error.reason
    return tuple(sorted(found, key=lambda check: -round(check.utilisation or 0, 9)))


def _refuse_the_unbelievable(structure: Structure, member: Member, found: MemberReliability) -> None:
    if not abs(found.index.beta) <= BETA_LIMIT:
        raise NoResultError(f"the integral of {member.id} gave no number; check its distributions")
    if found.odds_of_survival < _UNBELIEVABLE:
        odds = f"a chance of {found.odds_of_survival:.1g}"
        cause = f"by this model {member.id} could hardly have carried it ({odds})"
        cure = "check the load, whether the roof was cleared, and the member"
        raise structure.skeleton.origin.error(("survived",), f"{cause}; {cure}")


def _life_safety_by_year(targets: Targets) -> Floats:
    floors = (targets.life_safety(year + 1) for year in range(LONGEST_LIFE))
    return floats([floor.beta if floor else -np.inf for floor in floors])


def _annual_floor(targets: Targets) -> Floats:
    """By year. It takes the place of the life-safety floor where a cap lowers the emergency level."""
    floors = np.full(LONGEST_LIFE, -np.inf)
    if targets.caps:
        floors[0] = targets.caps.least_annual
    return floors


def _life(by_year: Floats, levels: Levels, floors: Floats) -> Life:
    limits = np.empty((4, LONGEST_LIFE))
    limits[:3], limits[3] = [[level.beta] for level in levels], floors
    is_under = by_year < limits - 1e-7
    firsts = np.where(is_under.any(axis=1), is_under.argmax(axis=1) + 1, 0).tolist()
    *crossings, floor = (year or None for year in firsts)
    end = min(filter(None, firsts[2:]), default=LONGEST_LIFE + 1)
    return Life(dict(zip(REMEDIES[1:], crossings, strict=True)), floor, end - 1)
