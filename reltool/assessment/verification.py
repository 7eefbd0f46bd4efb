"""The governing members and the system again, by simulation of the analysis and the checks."""

from reltool.assessment.result import Assessment, MemberResult, Verification
from reltool.probability.index import BETA_LIMIT, Index
from reltool.reliability.simulation import Subject, simulate
from reltool.reliability.system import Link, system_index

_TOLERANCE = 0.03  # of β, beyond the simulation's own interval
_PRECISION = 0.015
_MOST_DRAWS, _MOST_DRAWS_IN_A_FRAME = 100_000, 2_000
_MOST_MEMBERS = 8  # in a larger system, the weakest are checked against their own integral
_NEGLIGIBLE = 1e-3  # of the weakest member's Pf


def verifications(assessment: Assessment) -> tuple[Verification, ...]:
    checks = [_verified(assessment, [first], first.id) for first, *_ in assessment.governing_groups()]
    if assessment.system:
        least = _NEGLIGIBLE * assessment.system.upper.pf
        weighty = [m for m in assessment.worst_first if m.reliability and m.reliability.index.pf >= least]
        checks.append(_verified(assessment, weighty[:_MOST_MEMBERS], None))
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
    is_quick = all(subject.integrated.modes[0].capacity.component.has_closed_form for subject in subjects)
    found = simulate(subjects, _PRECISION, _MOST_DRAWS if is_quick else _MOST_DRAWS_IN_A_FRAME)
    simulated, (low, high) = Index(found.beta, index.period), found.interval
    # Near a Pf of 1, β is all noise.
    is_certain = index.beta < -1 and abs(simulated.pf - index.pf) < 0.02
    agrees = low - _TOLERANCE < index.beta < min(high, found.beta + 0.5) + _TOLERANCE or is_certain
    return Verification(name, index, simulated, found.interval, found.samples, agrees)
