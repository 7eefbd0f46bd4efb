"""The governing members and the system again, by simulation of every variable."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from reltool.arrays import Floats, floats
from reltool.assessment.result import Assessment, MemberResult, ModeResult, Verification
from reltool.assessment.system import series_of, weighty_modes
from reltool.assessment.worked import governing_groups
from reltool.errors import NoResultError
from reltool.probability.distributions import Maximum
from reltool.probability.index import BETA_LIMIT, Index, beta_of
from reltool.probability.limit_states import VARIABLES, LimitStates
from reltool.probability.problem import Problem
from reltool.probability.solvers.estimate import Run
from reltool.probability.solvers.importance import sample_from
from reltool.probability.solvers.mixture import Mixture
from reltool.probability.systems import Series

_MOST_MODES = 60  # in a larger system, the likeliest are checked against their own integral
_TOWARDS_FAILURE = floats([-1, 1, -1, 1, 1, 1])  # of each of VARIABLES
_OWN = 4  # variables of each limit state; the roof factor and the snow are shared


def verifications(assessment: Assessment) -> tuple[Verification, ...]:
    members = [group[0] for group in governing_groups(assessment)]
    checks = [_check(assessment, [(member, member.modes[0])], member.id) for member in members]
    if assessment.system:
        modes = weighty_modes(assessment.members)
        alike = [pair for pair in modes if pair[1].steady.load == modes[0][1].steady.load]
        checks.append(_check(assessment, alike[:_MOST_MODES], None))
    return tuple(filter(None, checks))


def _check(
    assessment: Assessment, modes: list[tuple[MemberResult, ModeResult]], member: str | None
) -> Verification | None:
    """Both sides leave out a survived load, and take a corroding member at its steady stand-in.

    None if the integral is at the limit of β and no sample fails, which leaves nothing to compare.
    """
    snow = assessment.structure.site.snow
    period = assessment.structure.targets.period
    series = series_of(assessment.structure, modes)
    series = replace(series, states=[state._replace(proven=None) for state in series.states])
    index = Index(
        float(LimitStates(series.states).beta(snow, period)[0]) if member else series.beta(snow, period),
        period,
    )
    problem = _problem(series, Maximum(series.states[0].load or snow, period).from_score)
    proposal = _proposal([mode for _, mode in modes], series, problem.dimension)
    try:
        estimate = sample_from(problem, proposal, Run(precision=0.01))
    except NoResultError:
        if index.beta >= BETA_LIMIT:
            return None
        return Verification(
            member, index, Index(BETA_LIMIT, period), (BETA_LIMIT, BETA_LIMIT), 0, agrees=False
        )
    assert estimate.pf and estimate.interval
    beta, high, low = beta_of(floats([estimate.pf, *estimate.interval])).tolist()
    # Beyond the limit of β the integral gives only that limit, and near a Pf of 1 β is all noise.
    close = abs(beta - index.beta) < 0.02 + high - low or (
        index.beta < -1 and abs(estimate.pf - index.pf) < 0.02
    )
    return Verification(
        member,
        index,
        Index(beta, index.period),
        (low, high),
        estimate.samples,
        close or min(beta, index.beta) >= BETA_LIMIT,
    )


def _batch_rows(series: Series) -> dict[str, int]:
    names = dict.fromkeys(filter(None, series.batches))
    return {name: _OWN * len(series.states) + at for at, name in enumerate(names)}


def _problem(series: Series, snow: Callable[[Floats], Floats]) -> Problem:
    """The variables: each limit state's own, one for each batch, the roof factor and the snow."""
    batches, rho = _batch_rows(series), series.correlation

    def least_margin(u: list[Floats]) -> Floats:
        load = series.states[0].factors()[2].from_score(u[-2]) * np.maximum(snow(u[-1]), 0)
        margin = np.full(len(load), np.inf)
        for at, (state, batch) in enumerate(zip(series.states, series.batches, strict=True)):
            r, g, of_resistance, of_effect = u[_OWN * at : _OWN * (at + 1)]
            if batch:
                r = math.sqrt(rho) * u[batches[batch]] + math.sqrt(1 - rho) * r
            theta_r, theta_e, _ = state.factors()
            effect = theta_e.from_score(of_effect) * (
                state.permanent.from_score(g) + state.snow_effect * load
            )
            margin = np.minimum(
                margin, theta_r.from_score(of_resistance) * state.resistance.from_score(r) - effect
            )
        return margin

    return Problem([floats] * (_OWN * len(series.states) + len(batches) + 2), least_margin)


def _proposal(modes: list[ModeResult], series: Series, dimension: int) -> Mixture:
    """Centres from the integral's shares. A wrong centre would slow the simulation, and could not bias it."""
    batches = _batch_rows(series)
    parts = [(0.05, Mixture.at(np.zeros((1, dimension))))]
    total = sum(mode.index.pf for mode in modes)
    for at, (mode, batch) in enumerate(zip(modes, series.batches, strict=True)):
        directions = np.vstack(
            [np.sqrt([mode.shares[name] for name in VARIABLES]), np.eye(len(VARIABLES))[[0, -1]]]
        )
        scores = max(mode.index.beta, 0) * _TOWARDS_FAILURE * directions
        centres = np.zeros((len(scores), dimension))
        centres[:, _OWN * at : _OWN * (at + 1)] = scores[:, :_OWN]
        centres[:, -2:] = scores[:, _OWN:]
        if batch:
            centres[:, batches[batch]] = math.sqrt(series.correlation) * scores[:, 0]
            centres[:, _OWN * at] *= math.sqrt(1 - series.correlation)
        share = mode.index.pf / total
        parts += [(0.8 * share, Mixture.at(centres[:1])), (0.15 * share, Mixture.at(centres[1:]))]
    return Mixture.blend(parts)
