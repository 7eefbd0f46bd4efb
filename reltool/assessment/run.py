"""The assessment of one structure, from start to end."""

from collections import defaultdict
from dataclasses import replace

from reltool.assessment import remarks
from reltool.assessment.citations import citations
from reltool.assessment.classes import classify
from reltool.assessment.code_check import CodeCheck
from reltool.assessment.effects import load_effects
from reltool.assessment.influences import influences
from reltool.assessment.modes import Modes
from reltool.assessment.reliability import mode_results
from reltool.assessment.resistance import NotAssessableError
from reltool.assessment.result import Assessment, MemberResult, ModeResult
from reltool.assessment.scatter import Mode
from reltool.assessment.snow_doubt import snow_doubt
from reltool.assessment.system import series_system
from reltool.assessment.worksheet import Worksheet
from reltool.errors import NoResultError
from reltool.probability.index import BETA_LIMIT
from reltool.resolver.inputs import Member, Structure
from reltool.resolver.targets import Targets

_UNBELIEVABLE = 0.01


def assess(structure: Structure, *, verify: bool = False) -> Assessment:
    found = _joined(structure) if structure.parts else _assessed(structure)
    system = None if found.count(None) else series_system(structure, found.members)
    found = replace(found, system=system, snow_doubt=snow_doubt(structure, found.members))
    if verify:
        # It brings the solvers, which are slow to import.
        from reltool.assessment.verification import verifications

        found = replace(found, verifications=verifications(found))
    return replace(found, **remarks.of(found))


def _joined(structure: Structure) -> Assessment:
    parts = {}
    for name, part in structure.parts.items():
        found = _assessed(part)
        changes = (
            replace(
                i,
                members=tuple(f"{name}/{m}" for m in i.members),
                weakest=i.weakest and f"{name}/{i.weakest}",
            )
            for i in found.influences
        )
        parts[name] = replace(
            found,
            members=tuple(replace(member, part=name) for member in found.members),
            influences=tuple(changes),
        )
    return Assessment(
        structure,
        max((part.effects for part in parts.values()), key=lambda effects: effects.shape),
        tuple(member for part in parts.values() for member in part.members),
        None,
        tuple(dict.fromkeys(citation for part in parts.values() for citation in part.citations)),
        influences=tuple(influence for part in parts.values() for influence in part.influences),
        parts=parts,
    )


def _assessed(structure: Structure) -> Assessment:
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
    return Assessment(
        structure, effects, members, None, citations(structure, sheet), influences=influences(structure)
    )


def _member_result(
    member: Member, modes: list[ModeResult], checks: list[CodeCheck], targets: Targets
) -> MemberResult:
    by_use = tuple(sorted(checks, key=lambda check: -(check.utilisation or 0)))
    if not modes:
        return MemberResult(member, "new", "none", "it carries no load in any arrangement", checks=by_use)
    by_risk = tuple(sorted(modes, key=lambda mode: round(mode.index.beta, 6)))
    floor = targets.life_safety(targets.service_life)
    safe = all(mode.over_life.reaches(floor) for mode in modes) if floor else None
    return MemberResult(member, *classify(by_risk[0].index, targets), None, by_risk, by_use, safe)
