"""A thickness that is uncertain today, or that corrosion will take away.

A member's failing load is found at a few losses of thickness, given as shares of its thinnest plate, and
interpolated between them at equal scores: a member that is strong for its steel stays so as it thins.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np
from scipy import special

from reltool.arrays import Floats, floats
from reltool.probability.distributions import Distribution
from reltool.probability.index import beta_of
from reltool.probability.integration import even_rule
from reltool.probability.ladders import Ladders, Levels, at_scores, rung
from reltool.sections import damage
from reltool.structure.members import Corrosion, Member

_CORROSION_LOSSES = (0.0, 0.07, 0.17, 0.3, 0.46, 0.63, 0.78, 0.9, 1.0)
_ERRORS = (-3.0, -1.5, 0.0, 1.0, 2.0, 3.0, 4.0, 5.5)  # standard deviations thinner than was measured
_ERROR_RULE = even_rule(-4, 7, 0.5)
_PACE_RULE = even_rule(-3.5, 7, 1 / 6)  # rusting through sets in sharply with the pace
_FINE_LOSSES = 80
_MOST_HAZARD = 40.0
KNOWN_YEARS = (1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 25, 30, 36, 43, 50, 60, 72, 85, 100)


@dataclass(frozen=True)
class Ageing:
    """The corrosion of one member. One lognormal factor, its pace, acts on the past and the future alike."""

    corrosion: Corrosion
    per_mm: float  # the share of the thinnest plate that a millimetre from each face takes
    past: float  # the mean loss that is taken off already, though nobody has measured it

    @property
    def sigma(self) -> float:
        return math.sqrt(math.log1p(self.corrosion.cov**2))

    def losses(self, scores: Floats, years: Floats) -> Floats:
        """Score of the pace by year."""
        pace = np.exp(self.sigma * scores - self.sigma**2 / 2)[:, None]
        return floats(pace * (self.past + self.per_mm * self.corrosion.face_loss(years)) - self.past)


def ageing_of(member: Member) -> Ageing | None:
    if member.corrosion is None:
        return None
    if member.bar:
        per_mm = damage.exposed_faces(member.bar.section) / damage.thinnest(member.bar.section)
    else:
        per_mm = 2 / (member.thickness or math.nan)
    return Ageing(member.corrosion, per_mm, per_mm * member.unmeasured_rust)


def losses_to_try(error: float, ageing: Ageing | None, years: float) -> list[float]:
    """Enough to cover the measuring error, and the corrosion of so many years."""
    losses = [min(error * steps, 1.0) for steps in _ERRORS] if error else [0.0]
    if ageing:
        most = float(ageing.losses(floats([5]), floats([years]))[0, 0]) + max(losses)
        for loss in _CORROSION_LOSSES:
            if losses[-1] < most and loss > losses[-1] + 0.03:
                losses.append(loss)
    return sorted(set(losses))


def subdivided(losses: Sequence[float]) -> list[float]:
    steps = np.arange(3 * len(losses) - 2) / 3
    return list(np.interp(steps, np.arange(len(losses)), losses).tolist())


def _weights(losses: Sequence[float], wanted: Floats) -> Floats:
    """Wanted loss by known loss."""
    place = np.interp(wanted, losses, np.arange(len(losses)))
    return floats(np.maximum(1 - np.abs(place[..., None] - np.arange(len(losses))), 0))


@lru_cache(maxsize=256)
def _cubic_weights(losses: tuple[float, ...], wanted: tuple[float, ...]) -> Floats:
    """Likewise, for Hermite's cubics. A chord would overstate a resistance that falls with the cube."""
    chords = _weights(losses, floats(wanted))
    if len(losses) < 3:
        return chords
    known, identity = floats(losses), np.eye(len(losses))
    below = np.clip(np.searchsorted(known, wanted) - 1, 0, len(known) - 2)
    width = np.diff(known)[below, None]
    t = np.clip((floats(wanted)[:, None] - known[below, None]) / width, 0, 1)
    rise, slopes = identity[below + 1] - identity[below], np.gradient(identity, known, axis=0, edge_order=2)
    bulge = (1 - t) * (width * slopes[below] - rise) - t * (width * slopes[below + 1] - rise)
    return floats(chords + t * (1 - t) * bulge)


def at_loss(losses: Sequence[float], ladders: Floats, wanted: Floats | float) -> Floats:
    """`ladders` has the known losses along its first axis."""
    wanted = floats(wanted)
    found = _cubic_weights(tuple(losses), tuple(wanted.ravel().tolist())) @ ladders.reshape(len(losses), -1)
    return np.maximum.accumulate(found.reshape(*wanted.shape, *ladders.shape[1:]), axis=-1)


def with_error(losses: Sequence[float], ladders: Floats, centres: Sequence[float], error: float) -> Floats:
    """Centre by shape by score: the failing load where the loss is normal about each centre."""
    scores, weights = _ERROR_RULE
    mixed = at_loss(losses, ladders, floats(centres)[:, None] + error * scores).swapaxes(1, 2)
    rows = mixed.reshape(-1, *mixed.shape[2:])
    weak, middle = (int(np.searchsorted(scores, score)) for score in (6, 0))
    levels = Levels(rows[:, weak, rung(-6)], rows[:, middle, rung(0)], rows[:, 0, rung(6)], 36)
    found = Ladders(rows.reshape(-1, rows.shape[-1])).score(np.repeat(levels.values, len(scores), axis=0))
    chances = np.einsum("rek,e->rk", special.ndtr(found).reshape(len(rows), len(scores), -1), weights)
    return levels.ladders(chances).reshape(len(centres), -1, rows.shape[-1])


@lru_cache(maxsize=64)
def _exposure(ageing: Ageing, years: tuple[int, ...]) -> tuple[Floats, Floats, Floats]:
    """A fine grid of losses, the years spent at each by pace and period, and the weights of the paces."""
    scores, weights = _PACE_RULE if ageing.sigma else (np.zeros(1), np.ones(1))
    losses = np.minimum(ageing.losses(scores, floats(np.arange(1, max(years) + 1))), 1.0)
    grid = losses.min() + max(float(np.ptp(losses)), 1e-9) * np.linspace(0, 1, _FINE_LOSSES) ** 1.5
    spent = np.cumsum(_weights(grid.tolist(), losses), axis=1)[:, np.array(years) - 1]
    return grid, spent.reshape(-1, _FINE_LOSSES), weights


def aged_indices(
    ageing: Ageing,
    losses: Sequence[float],
    exposed: Sequence[tuple[Floats, Distribution]],
    years: tuple[int, ...],
) -> Floats:
    """β over each number of years, from each load's capacities by loss and its annual maximum.

    Given the capacity's score, the pace and the true law of each load, the years are independent, so the
    chance to get through them is a product. That is averaged over all three.
    """
    grid, spent, of_pace = _exposure(ageing, years)
    scores, of_score = even_rule(
        -10.5, 5, min(_step(capacities[0], annual) for capacities, annual in exposed)
    )
    by_load = []
    for capacities, annual in exposed:
        known = at_scores(capacities, scores)
        if losses[-1] == 1:  # what has rusted through bears nothing, and not less than nothing
            known[-1] = 0.0
        by_load.append(_hazards(annual, at_loss(losses, known, grid)))
    failing, buffer = np.zeros(len(spent)), np.empty((len(spent), len(scores)))
    for climate in product(*by_load):
        weights, hazards = zip(*climate, strict=True)
        log_holds = np.matmul(spent, -sum(hazards), out=buffer)
        failing -= math.prod(weights) * (np.expm1(log_holds, out=buffer) @ of_score)
    return beta_of(of_pace @ failing.reshape(len(of_pace), -1))


def _hazards(annual: Distribution, borne: Floats) -> list[tuple[float, Floats]]:
    """The weight of each law that the load may have, and −ln of the chance to get through a year under it."""
    return [
        (weight, np.where(borne > 0, np.minimum(-log_holds, _MOST_HAZARD), _MOST_HAZARD))
        for weight, log_holds in annual.logcdfs_by_alternative(np.maximum(borne, 0))
    ]


def _step(capacity: Floats, annual: Distribution) -> float:
    """A member whose own scatter outweighs the load's turns sharply with its score, and needs a fine rule."""
    weak, weaker = capacity[[rung(-4), rung(-5)]]
    if weaker <= 0 and weak > 100:
        return 0.03
    borne = np.maximum(capacity[[rung(-2), rung(-1)]], 0)
    change = float(np.diff(np.clip(annual.score(borne), -12, 12))[0])
    return float(np.clip(0.7 / max(change, 1e-9), 0.0625, 0.7)) if borne[0] > 0 else 0.125
