"""The governing members and the system again, by simulation of the analysis and the checks."""

from reltool.assessment.result import Assessment, MemberResult, Verification
from reltool.probability.index import BETA_LIMIT, Index
from reltool.reliability.simulation import Subject, simulate
from reltool.reliability.system import Link, system_index

_TOLERANCE = 0.03  # of β, beyond the simulation's own interval
_PRECISION = 0.015
_MOST_DRAWS, _MOST_DRAWS_IN_A_FRAME, _FEWEST_DRAWS = 100_000, 2_000, 48
_MOST_WORK = (
    12_000  # draws times members times arrangements on the deformed shape: about a quarter of a minute
)
# In a larger system, the weakest members are checked against their own integral.
_MOST_MEMBERS, _MOST_MEMBERS_ON_THE_DEFORMED_SHAPE = 8, 3
_NEGLIGIBLE = 1e-3  # of the weakest member's Pf


def verifications(assessment: Assessment) -> tuple[Verification, ...]:
    checks = [_verified(assessment, [first], first.id) for first, *_ in assessment.governing_groups()]
    if assessment.system:
        least = _NEGLIGIBLE * assessment.system.upper.pf
        weighty = [m for m in assessment.worst_first if m.reliability and m.reliability.index.pf >= least]
        is_slow = any(assessment.piece_of(member).analysed.needs_second_order for member in weighty)
        most = _MOST_MEMBERS_ON_THE_DEFORMED_SHAPE if is_slow else _MOST_MEMBERS
        checks.append(_verified(assessment, weighty[:most], None))
    return tuple(filter(None, checks))


def _verified(assessment: Assessment, members: list[MemberResult], name: str | None) -> Verification | None:
    """None if the integral is at the limit of β, which leaves nothing to compare."""
    subjects = [
        Subject(assessment.piece_of(m).reliability, m.member, m.reliability) for m in members if m.reliability
    ]
    index = subjects[0].integrated.index
    if index.beta >= BETA_LIMIT:
        return None
    if len(subjects) > 1:
        links = [Link(subject.integrated, subject.member.batch) for subject in subjects]
        index = Index(min(system_index(assessment.reliability, links), index.beta), index.period)
    found = simulate(subjects, _PRECISION, _most_draws(subjects))
    simulated, (low, high) = Index(found.beta, index.period), found.interval
    # Near a Pf of 1, β is all noise.
    is_certain = index.beta < -1 and abs(simulated.pf - index.pf) < 0.02
    agrees = low - _TOLERANCE < index.beta < min(high, found.beta + 0.5) + _TOLERANCE or is_certain
    return Verification(name, index, simulated, found.interval, found.samples, agrees)


def _most_draws(subjects: list[Subject]) -> int:
    """Fewer where each takes longer. The interval shows what that costs."""
    if all(subject.integrated.modes[0].capacity.component.has_closed_form for subject in subjects):
        return _MOST_DRAWS
    work = 1
    for reliability, member, _ in subjects:
        if reliability.analysed.needs_second_order:
            loading, years = reliability.analysed.loading, 4 if member.corrosion else 1
            work += years * len(reliability.structure.members) * (len(loading.snow) + len(loading.wind))
    return min(max(_MOST_WORK // work, _FEWEST_DRAWS), _MOST_DRAWS_IN_A_FRAME)
