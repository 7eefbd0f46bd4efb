"""Every index of every failure mode, integrated in one batch."""

import numpy as np

from reltool.arrays import Bools, floats
from reltool.assessment.result import ModeResult
from reltool.assessment.scatter import Mode
from reltool.probability.distributions import Distribution
from reltool.probability.index import Index
from reltool.probability.limit_states import VARIABLES, LimitState, LimitStates, factor_for
from reltool.resolver.targets import Targets

LONGEST_LIFE = 100


def mode_results(modes: list[Mode], snow: Distribution, targets: Targets) -> list[ModeResult]:
    rows = {state: row for row, state in enumerate(dict.fromkeys(mode.state for mode in modes))}
    states = LimitStates(list(rows))
    periods = (targets.period, 1.0, targets.service_life)
    by_year = states.by_year(snow, LONGEST_LIFE)
    betas = {years: states.beta(snow, years).tolist() for years in set(periods)}
    # Nobody knows how much of a survived ground snow lay on the roof, so it raises no limit of a known load.
    unproven = [
        state._replace(proven=None) if state.proven and state.proven.by_ground_snow else state
        for state in rows
    ]
    loaded = LimitStates(unproven) if any(state.proven for state in rows) else states
    reserves = [
        np.maximum(loaded.reserve(level.beta), 0.0).tolist() for level in (targets.repair, targets.emergency)
    ]
    shares = states.shares(snow, targets.period).tolist()
    odds = states.odds_of_survival().tolist()
    steady = [
        _steady(state, snow, Index(betas[targets.period][row], targets.period)) for state, row in rows.items()
    ]

    # The life-safety floor falls with time, as β does, so every year has to hold.
    floors = [
        floor.beta if (floor := targets.life_safety(year + 1)) else -np.inf for year in range(LONGEST_LIFE)
    ]
    levels = (targets.new.beta, targets.repair.beta, targets.emergency.beta, floors)
    crossings = [_first_year(by_year < floats(level) - 1e-7) for level in levels]
    ends = [min(filter(None, years), default=LONGEST_LIFE + 1) for years in zip(*crossings[2:], strict=True)]

    results, fifty_years = [], float(snow.return_level(50))
    for mode in modes:
        row, permanent = rows[mode.state], mode.state.permanent.moments[0]
        index, annual, over_life = (Index(betas[years][row], years) for years in periods)
        limit, emergency_limit = (
            reserve[row] / mode.roof_effect if mode.roof_effect else None if reserve[row] else 0.0
            for reserve in reserves
        )
        results.append(
            ModeResult(
                mode,
                index,
                annual,
                over_life,
                snow_limit=limit,
                emergency_limit=emergency_limit,
                residual_life=ends[row] - 1,
                crossings=tuple(years[row] for years in crossings),
                by_year=by_year[row],
                odds_of_survival=odds[row],
                steady=steady[row],
                shares=dict(zip(VARIABLES, shares[row], strict=True)),
                snow_ratio=mode.state.snow_effect * fifty_years / permanent
                if permanent > 0 and not mode.by_wind
                else None,
            )
        )
    return results


def _first_year(holds: Bools) -> list[int | None]:
    return [year or None for year in np.where(holds.any(axis=1), holds.argmax(axis=1) + 1, 0).tolist()]


def _steady(state: LimitState, snow: Distribution, index: Index) -> LimitState:
    """A stand-in of constant resistance and the same β, for the system and other fits of the snow."""
    if state.ageing is None:
        return state
    constant = state._replace(ageing=None, proven=None)
    return constant.stronger(factor_for(constant, snow, index) or 0.01)
