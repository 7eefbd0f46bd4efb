"""The assessment of one structure, from start to end."""

from collections import defaultdict
from dataclasses import replace

from reltool.assessment import remarks
from reltool.assessment.citations import citations
from reltool.assessment.classes import classify
from reltool.assessment.code_check import CodeCheck
from reltool.assessment.effects import load_effects
from reltool.assessment.influences import influences
from reltool.assessment.modes import Mode, Modes
from reltool.assessment.reliability import mode_results
from reltool.assessment.resistance import NotAssessableError
from reltool.assessment.result import Assessment, MemberResult, ModeResult
from reltool.assessment.snow_doubt import snow_doubt
from reltool.assessment.system import series_system
from reltool.assessment.worksheet import Worksheet
from reltool.errors import NoResultError
from reltool.probability.index import BETA_LIMIT
from reltool.resolver.inputs import Member, Structure
from reltool.resolver.targets import Targets

_UNBELIEVABLE = 0.01


def assess(structure: Structure, *, verify: bool = False) -> Assessment:
    sheet = Worksheet()
    effects = load_effects(structure, sheet)
    builder = Modes(structure, effects, sheet)
    modes: list[Mode] = []
    checks: dict[str, list[CodeCheck]] = {}
    obstacles: dict[str, str] = {}
    for member in structure.members:
        try:
            checks[member.id] = builder.checks(member)
            modes += builder.modes(member)
        except NotAssessableError as error:
            obstacles[member.id] = str(error)

    results = mode_results(modes, structure.site.snow, structure.targets)
    by_member: dict[str, list[ModeResult]] = defaultdict(list)
    for result in results:
        if not abs(result.index.beta) <= BETA_LIMIT:
            raise NoResultError(
                f"the integral of {result.mode.member} gave no number; check its distributions"
            )
        if result.odds_of_survival < _UNBELIEVABLE:
            cause = (
                f"by this model {result.mode.member} could hardly have carried it (a chance of "
                f"{result.odds_of_survival:.1g})"
            )
            raise structure.document.error(
                ("survived",), f"{cause}; check the load, whether the roof was cleared, and the member"
            )
        by_member[result.mode.member].append(result)
    members = tuple(
        MemberResult(member, None, None, obstacles[member.id])
        if member.id in obstacles
        else _member_result(member, by_member[member.id], checks[member.id], structure.targets)
        for member in structure.members
    )
    found = Assessment(
        structure,
        effects,
        members,
        None if obstacles else series_system(structure, members),
        citations(structure, sheet),
        snow_doubt(structure, members),
        influences(structure),
    )
    if verify:
        from reltool.assessment.verification import (
            verifications,
        )  # brings the solvers, which are slow to import

        found = replace(found, verifications=verifications(found))
    return replace(
        found,
        warnings=tuple(remarks.warnings(found)),
        assumptions=tuple(remarks.assumptions(found)),
        not_checked=tuple(remarks.not_checked(found)),
    )


def _member_result(
    member: Member, modes: list[ModeResult], checks: list[CodeCheck], targets: Targets
) -> MemberResult:
    by_use = tuple(sorted(checks, key=lambda check: -(check.utilisation or 0)))
    if not modes:
        return MemberResult(member, "new", "none", "it carries no load in any arrangement", checks=by_use)
    by_risk = tuple(sorted(modes, key=lambda mode: mode.index.beta))
    floor = targets.life_safety(targets.service_life)
    safe = all(mode.over_life.reaches(floor) for mode in modes) if floor else None
    return MemberResult(member, *classify(by_risk[0].index, targets), None, by_risk, by_use, safe)
