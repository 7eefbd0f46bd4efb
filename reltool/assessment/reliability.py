"""Every index of every failure mode, integrated in one batch."""

import numpy as np

from reltool.arrays import Floats, Ints
from reltool.assessment.modes import Mode
from reltool.assessment.result import ModeResult
from reltool.probability.distributions import Distribution
from reltool.probability.index import Index
from reltool.probability.limit_states import VARIABLES, LimitStates
from reltool.resolver.targets import Targets

LONGEST_LIFE = 100


def mode_results(modes: list[Mode], snow: Distribution, targets: Targets) -> list[ModeResult]:
    rows = {state: row for row, state in enumerate(dict.fromkeys(mode.state for mode in modes))}
    states = LimitStates(list(rows))
    periods = (targets.period, 1.0, targets.service_life)
    betas = {years: states.beta(snow, years) for years in {*periods, float(LONGEST_LIFE)}}
    reserve = np.maximum(states.reserve(targets.repair.beta), 0.0)
    lives, shares = _residual_lives(states, snow, targets, betas), states.shares(snow, targets.period)
    results, fifty_years = [], float(snow.return_level(50))
    for mode in modes:
        row = rows[mode.state]
        index, annual, over_life = (Index(float(betas[years][row]), years) for years in periods)
        limit = float(reserve[row]) / mode.roof_effect if mode.roof_effect else None
        by_variable = dict(zip(VARIABLES, shares[row].tolist(), strict=True))
        permanent = mode.state.permanent.moments[0]
        ratio = mode.state.snow_effect * fifty_years / permanent if permanent > 0 else None
        results.append(ModeResult(mode, index, annual, over_life, limit, int(lives[row]), by_variable, ratio))
    return results


def _residual_lives(
    states: LimitStates, snow: Distribution, targets: Targets, known: dict[float, Floats]
) -> Ints:
    """The most whole years through all of which β stays at the emergency level and the life-safety floor.

    The floor falls with time, as β does, so every year has to be tried. But β falls, so a year needs no
    integration where a later β is known to be high enough.
    """
    lives = np.full(len(states.states), LONGEST_LIFE)
    for years in range(1, LONGEST_LIFE + 1):
        floor = targets.life_safety(years)
        needed = max(targets.emergency.beta, floor.beta if floor else -np.inf)
        later = known[min(period for period in known if period >= years)]
        doubtful = np.flatnonzero((lives == LONGEST_LIFE) & (later < needed))
        if len(doubtful):
            lives[states.beta(snow, years, doubtful) < needed] = years - 1
    return lives
