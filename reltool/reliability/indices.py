"""β from a member's capacity, over any period, and what else follows from that capacity."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
from scipy import special

from reltool.arrays import Floats, floats
from reltool.probability.distributions import Distribution
from reltool.probability.index import Index, beta_of
from reltool.probability.integration import Quadrature, indices_by_period
from reltool.probability.ladders import Ladders, at_scores
from reltool.reliability import thickness
from reltool.reliability.capacity import KNOWN_LOAD, Series, capacities
from reltool.reliability.members import LONGEST_LIFE, MemberCapacity, ModeCapacity, Reliability
from reltool.reliability.shares import shares_of_risk
from reltool.reliability.surface_store import Load
from reltool.structure.members import Member
from reltool.structure.remarks import Remark

Steady = dict[Load, Series]  # a member's components under each load, with a thickness that does not change

_NO_LIMIT = 1e5  # kN/m2
# β is so smooth in the logarithm of the years that a polynomial through ten periods gives every year's.
_NODES = np.cos(np.linspace(0, np.pi, 10))
_NODE_YEARS = (LONGEST_LIFE ** ((1 + _NODES) / 2)).tolist()
_YEARS = np.arange(1, LONGEST_LIFE + 1)
_TO_EVERY_YEAR = np.linalg.solve(
    np.vander(_NODES).T, np.vander(2 * np.log(_YEARS) / math.log(LONGEST_LIFE) - 1, 10).T
)


@dataclass(frozen=True)
class ModeIndex:
    capacity: ModeCapacity
    index: Index


@dataclass(frozen=True, eq=False)
class MemberReliability:
    """Of all its checks, places and arrangements together."""

    index: Index
    annual: Index
    over_life: Index
    by_year: Floats
    modes: tuple[ModeIndex, ...]  # each check alone, the governing one first
    snow_limit: float | None  # kN/m2 on the roof, at the repair level; none where snow does not load it
    emergency_limit: float | None
    odds_of_survival: float  # before the fact, of the load that it is known to have carried
    shares: dict[str, float]
    steady: Steady  # with the same β
    capacity: Floats  # the ladder under the governing load, for today's steel
    ages: bool


def annual_maximum(reliability: Reliability, load: Load) -> Distribution:
    structure = reliability.structure
    return structure.wind.annual if load == "wind" and structure.wind else structure.site.snow


def steady_indices(
    reliability: Reliability,
    members: Sequence[Steady],
    periods: Sequence[float],
    snow: Distribution | None = None,
) -> Floats:
    """Member by period. Snow and wind come apart; failure under the permanent load alone counts once."""
    betas = np.full((len(members), len(periods)), np.inf)
    for load in get_args(Load):
        if not (rows := [row for row, member in enumerate(members) if load in member]):
            continue
        ladders = reliability.ladders((members[row][load] for row in rows), load)
        annual = snow if snow and load == "snow" else annual_maximum(reliability, load)
        found = indices_by_period(ladders, annual, periods)
        if load == "wind":
            holds = np.minimum(special.log_ndtr(found) - special.log_ndtr(-ladders.zero())[:, None], 0)
            both = beta_of(-np.expm1(special.log_ndtr(betas[rows]) + holds))
            found = np.minimum(np.minimum(found, betas[rows]), both)
        betas[rows] = found
    return betas


def indices_under(reliability: Reliability, member: Steady, snows: Sequence[Distribution]) -> Floats:
    """β of one member under laws of the snow that are near the site's own. Each may hold a column of laws."""
    period, pfs = reliability.structure.targets.period, []
    if "snow" not in member:
        return steady_indices(reliability, [member], [period])[:, 0]
    rule = Quadrature.over(reliability.ladders([member["snow"]], "snow"), reliability.structure.site.snow)
    counts = rule.weights[0] > 0
    for snow in snows:
        exceeded = -np.expm1(period * snow.logcdf(rule.values[0, counts]))
        pfs.append(special.ndtr(rule.zero[0]) + np.atleast_2d(exceeded) @ rule.weights[0, counts])
    holds = 1 - np.concatenate(pfs)
    if "wind" not in member:
        return beta_of(np.concatenate(pfs))
    by_wind = steady_indices(reliability, [{"wind": member["wind"]}], [period])[0, 0]
    return beta_of(np.concatenate(pfs) + holds * special.ndtr(-by_wind))


def _aged(
    reliability: Reliability, every: Sequence[MemberCapacity], years: tuple[int, ...]
) -> dict[MemberCapacity, Floats]:
    ageing = [capacity for capacity in every if capacity.ageing]
    for load in get_args(Load):  # all in one batch
        reliability.ladders(
            (one for c in ageing if load in c.exposures for one in c.exposures[load].by_loss), load
        )
    found = {}
    for capacity in ageing:
        assert capacity.ageing
        exposed = [
            (reliability.ladders(exposure.by_loss, load).values, annual_maximum(reliability, load))
            for load, exposure in capacity.exposures.items()
        ]
        found[capacity] = thickness.aged_indices(capacity.ageing, capacity.losses, exposed, years)
    return found


def indices(
    reliability: Reliability, members: Sequence[Member], periods: Sequence[float], stronger: float = 1.0
) -> Floats:
    """Member by period: β alone. It is infinite without load, and −∞ without a rule."""
    found = reliability.capacities(members, stronger)
    distinct = list({one: None for one in found if isinstance(one, MemberCapacity)})
    betas = dict(
        zip(distinct, steady_indices(reliability, [one.today for one in distinct], periods), strict=True)
    )
    for capacity, aged in _aged(reliability, distinct, tuple(map(math.ceil, periods))).items():
        betas[capacity] = np.minimum(betas[capacity], aged)
    return floats(
        [np.full(len(periods), -np.inf) if isinstance(one, Remark) else betas[one] for one in found]
    )


def index_of(reliability: Reliability, member: Member, period: float, stronger: float = 1.0) -> float:
    return float(indices(reliability, [member], [period], stronger)[0, 0])


def _steady_stand_ins(
    reliability: Reliability, betas: dict[MemberCapacity, float]
) -> dict[MemberCapacity, Steady]:
    """For members that corrode: each at the constant loss that gives it the same β."""
    states = [
        {load: exposure.by_loss[at] for load, exposure in capacity.exposures.items()}
        for capacity in betas
        for at in range(len(capacity.losses))
    ]
    by_loss = iter(steady_indices(reliability, states, [reliability.structure.targets.period])[:, 0].tolist())
    found = {}
    for capacity, beta in betas.items():
        falling = np.minimum.accumulate([next(by_loss) for _ in capacity.losses])
        loss = max(float(np.interp(-beta, -falling, capacity.losses)), 0.0)
        found[capacity] = {
            load: tuple(
                replace(
                    same[0],
                    ladders=thickness.at_loss(capacity.losses, floats([one.ladders for one in same]), loss),
                )
                for same in zip(*exposure.by_loss, strict=True)
            )
            for load, exposure in capacity.exposures.items()
        }
    return found


def _snow_limits(reliability: Reliability, every: Sequence[MemberCapacity]) -> list[list[float | None]]:
    """The known loads on the roof that put each member at the repair and at the emergency level (Kowal)."""
    structure = reliability.structure
    known = {capacity: capacity.exposures["snow"].today for capacity in every if "snow" in capacity.exposures}
    if structure.survived and structure.survived.is_ground_snow:
        # Nobody knows how much of that snow lay on the roof, so it raises no limit of a known load.
        known = {
            capacity: tuple(replace(one, spared=None) for one in series) for capacity, series in known.items()
        }
    ladders = capacities(known.values(), KNOWN_LOAD)
    if not ladders:
        return [[None, None] for _ in every]
    scores = -floats([structure.targets.repair.beta, structure.targets.emergency.beta])
    on_ground = at_scores(floats([ladders[series] for series in known.values()]), scores)
    limits = dict(
        zip(
            known,
            np.maximum(on_ground * reliability.analysed.loading.roof_snow.shape, 0).tolist(),
            strict=True,
        )
    )
    return [
        [limit if limit < _NO_LIMIT else None for limit in limits.get(capacity, [np.inf] * 2)]
        for capacity in every
    ]


def _odds_of_survival(reliability: Reliability, capacity: MemberCapacity) -> float:
    weights = reliability.roof_factor("snow").weights
    spared = (one.spared for exposure in capacity.exposures.values() for one in exposure.today)
    return min(
        (1 - float((chances * weights).sum()) for chances in spared if chances is not None), default=1.0
    )


def _mode_indices(
    reliability: Reliability, every: Sequence[MemberCapacity], betas: Sequence[float]
) -> list[tuple[ModeIndex, ...]]:
    """Each check alone. What a member's condition does to its weakest check, it is taken to do to all."""
    period = reliability.structure.targets.period
    states: list[Steady] = [{mode.load: (mode.fragility,)} for capacity in every for mode in capacity.modes]
    alone = iter(steady_indices(reliability, states, [period])[:, 0].tolist())
    found = []
    for capacity, beta in zip(every, betas, strict=True):
        own = [next(alone) for _ in capacity.modes]
        member = capacity.modes[0].component.member
        if len(own) == 1 or member.corrosion or member.measuring_error or member.proven:
            own = [one + beta - min(own) if one < 10 or len(own) == 1 else one for one in own]
        modes = (
            ModeIndex(mode, Index(min(max(one, beta), 10.0), period))
            for mode, one in zip(capacity.modes, own, strict=True)
        )
        found.append(tuple(sorted(modes, key=lambda mode: round(mode.index.beta, 6))))
    return found


def reliabilities(
    reliability: Reliability, members: Sequence[Member]
) -> list[MemberReliability | Remark | None]:
    """For each member: its reliability, or why it has none, or None if it carries no load."""
    targets, found = reliability.structure.targets, reliability.capacities(members)
    every = list({one: None for one in found if isinstance(one, MemberCapacity) and one.exposures})
    if not every:
        return [one if isinstance(one, Remark) else None for one in found]

    periods = [targets.period, 1.0, targets.service_life]
    table = steady_indices(reliability, [one.today for one in every], [*periods, *_NODE_YEARS])
    betas, by_year = table[:, :3], table[:, 3:] @ _TO_EVERY_YEAR
    years = tuple(sorted({*thickness.KNOWN_YEARS, *map(math.ceil, periods)}))
    aged = _aged(reliability, every, years)
    for row, capacity in enumerate(every):
        if capacity in aged:
            betas[row] = np.minimum(betas[row], np.interp(np.ceil(periods), years, aged[capacity]))
            by_year[row] = np.minimum(by_year[row], np.interp(np.log(_YEARS), np.log(years), aged[capacity]))
    by_year = np.minimum.accumulate(by_year, axis=1)

    over_period = betas[:, 0].tolist()
    stand_ins = _steady_stand_ins(
        reliability, {one: beta for one, beta in zip(every, over_period, strict=True) if one in aged}
    )
    modes, limits = _mode_indices(reliability, every, over_period), _snow_limits(reliability, every)
    governing = [own[0].capacity for own in modes]
    series = [one.exposures[mode.load].today for one, mode in zip(every, governing, strict=True)]
    ladders = [
        reliability.ladders([one], mode.load).values[0] for one, mode in zip(series, governing, strict=True)
    ]
    shares = _shares(reliability, governing, floats(ladders))

    results = {}
    for row, capacity in enumerate(every):
        index, annual, over_life = map(Index, betas[row].tolist(), periods)
        results[capacity] = MemberReliability(
            index,
            annual,
            over_life,
            by_year[row],
            modes[row],
            limits[row][0],
            limits[row][1],
            _odds_of_survival(reliability, capacity) if reliability.structure.survived else 1.0,
            shares[row],
            stand_ins.get(capacity) or capacity.today,
            ladders[row],
            capacity in aged,
        )
    return [one if isinstance(one, Remark) else results.get(one) for one in found]


def _shares(
    reliability: Reliability, governing: Sequence[ModeCapacity], ladders: Floats
) -> list[dict[str, float]]:
    shares: dict[int, dict[str, float]] = {}
    for load in get_args(Load):
        if rows := [row for row, mode in enumerate(governing) if mode.load == load]:
            annual, period = annual_maximum(reliability, load), reliability.structure.targets.period
            modes = [governing[row] for row in rows]
            found = shares_of_risk(
                modes, Ladders(ladders[rows]), reliability.roof_factor(load), annual, period
            )
            shares |= zip(rows, found, strict=True)
    return [shares[row] for row in range(len(governing))]


def factor_for(beta_at: Callable[[float], float], target: Index) -> float | None:
    """The factor on a resistance that brings β to the target; None if none up to 100 does."""

    def miss(log_factor: float) -> float:
        return beta_at(math.exp(log_factor)) - target.beta

    last, last_miss = 0.0, miss(0.0)
    at = -0.3 * last_miss  # β rises by about 3 for each unit of ln R
    for _ in range(30):
        if not abs(at) < math.log(100):
            return None
        if abs(missed := miss(at)) < 1e-5:
            break
        slope = (missed - last_miss) / (at - last)
        last, last_miss, at = at, missed, at - float(np.clip(missed / max(slope, 0.3), -1, 1))
    return math.exp(at)
