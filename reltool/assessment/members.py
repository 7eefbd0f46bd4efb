"""Each member's code check, β, class and life."""

import numpy as np

from reltool.arrays import Floats, floats
from reltool.assessment.classes import REMEDIES, classify
from reltool.assessment.result import Life, MemberResult
from reltool.checks.code_check import CodeCheck, CodeChecker
from reltool.errors import NoResultError
from reltool.probability.index import BETA_LIMIT
from reltool.reliability.indices import MemberReliability, reliabilities
from reltool.reliability.members import LONGEST_LIFE, Reliability
from reltool.structure.members import Member
from reltool.structure.remarks import NotAssessableError, Remark, remark
from reltool.structure.structure import Structure
from reltool.structure.targets import Targets

_UNBELIEVABLE = 0.01


def member_results(reliability: Reliability, checker: CodeChecker | None) -> tuple[MemberResult, ...]:
    structure, targets = reliability.structure, reliability.structure.targets
    checks = {member.id: _checks(checker, member) for member in structure.members}
    checked = [member for member in structure.members if not isinstance(checks[member.id], Remark)]
    found = dict(zip((member.id for member in checked), reliabilities(reliability, checked), strict=True))
    levels, floor = _levels(targets), targets.life_safety(targets.service_life)
    fifty_years = reliability.analysed.loading.roof_snow.shape * float(structure.site.snow.return_level(50))
    under_the_roof = {name for line in structure.roof.lines for name in line.members}

    results = []
    for member in structure.members:
        own, known = checks[member.id], found.get(member.id)
        if isinstance(own, Remark):
            results.append(MemberResult(member, None, None, own))
        elif isinstance(known, Remark):
            results.append(MemberResult(member, None, None, known))
        elif known is None:
            reason = remark("no-force" if member.id in under_the_roof else "no-load")
            results.append(MemberResult(member, "new", "none", reason, checks=own))
        else:
            _refuse_the_unbelievable(structure, member, known)
            governing = known.modes[0].capacity
            ratio = governing.surface.variable_over_permanent if governing.load == "snow" else None
            results.append(
                MemberResult(
                    member,
                    *classify(known.index, targets),
                    reliability=known,
                    arrangements=tuple(
                        reliability.worst_arrangement(member, mode.capacity) for mode in known.modes
                    ),
                    checks=own,
                    life=_life(known.by_year, levels),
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


def _levels(targets: Targets) -> Floats:
    """The new, repair and emergency level and the life-safety floor, by year. The floor falls with time."""
    floors = (targets.life_safety(year + 1) for year in range(LONGEST_LIFE))
    limits = [[level.beta] * LONGEST_LIFE for level in (targets.new, targets.repair, targets.emergency)]
    return floats([*limits, [floor.beta if floor else -np.inf for floor in floors]])


def _life(by_year: Floats, levels: Floats) -> Life:
    is_under = by_year < levels - 1e-7
    firsts = np.where(is_under.any(axis=1), is_under.argmax(axis=1) + 1, 0).tolist()
    *crossings, floor = (year or None for year in firsts)
    end = min(filter(None, firsts[2:]), default=LONGEST_LIFE + 1)
    return Life(dict(zip(REMEDIES[1:], crossings, strict=True)), floor, end - 1)
