"""β again, by drawing every variable and calling the analysis and the checks for each draw.

Nothing here reads a table, a surface or a ladder. For each draw, the ground snow at which the member fails is
searched for, and the chance that the site exceeds it is known. The draws are centred near the failures that
the integral found; a wrong centre would widen the interval, and could not bias the result.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reltool.arrays import Floats, floats
from reltool.probability.distributions import Distribution, in_the_tails
from reltool.probability.index import beta_of
from reltool.probability.solvers.mixture import Mixture
from reltool.reliability import thickness
from reltool.reliability.capacity import KNOWN_LOAD
from reltool.reliability.components import Component
from reltool.reliability.draws import HIGHEST, Draws
from reltool.reliability.indices import MemberReliability, annual_maximum
from reltool.reliability.members import Reliability
from reltool.reliability.surface_store import Load
from reltool.structure.members import Member

_OWN = 7  # scores of each member: strength, G, θR, θE, thickness, pace, and the strength of its joints
_FEWEST_DRAWS = 48  # from which an interval is worked out
_YEAR_SHARES = floats([0, 0.35, 0.7, 1])


class Subject(NamedTuple):
    reliability: Reliability
    member: Member
    integrated: MemberReliability


@dataclass(frozen=True)
class Simulated:
    beta: float
    interval: tuple[float, float]  # 95 %
    samples: int


def _losses(component: Component, scores: Floats, years: Floats) -> Floats:
    """Draw by year; year 0 is today."""
    member, ageing = component.member, thickness.ageing_of(component.member)
    losses = ageing.losses(scores[5], years) if ageing else np.zeros((scores.shape[1], len(years)))
    if not component.is_joint and not (ageing and ageing.past):
        losses += member.measuring_error * scores[4][:, None]
    return losses


def _capacities_by_year(
    subject: Subject, scores: Floats, factor_scores: dict[Load, Floats]
) -> tuple[dict[Load, Floats], Floats]:
    """By load: the capacity by draw and year. And whether each draw has survived what the roof has."""
    reliability, member = subject.reliability, subject.member
    every_year = (
        np.arange(1, math.ceil(reliability.structure.targets.period) + 1) if member.corrosion else np.ones(1)
    )
    years = floats(1 + _YEAR_SHARES * (every_year[-1] - 1)) if len(every_year) > 1 else np.ones(1)
    to_every_year = floats([np.interp(every_year, years, column) for column in np.eye(len(years))])
    least: dict[Load, Floats] = {}
    survives = np.ones(scores.shape[1])
    for component in reliability.components.of(member):
        draws, losses = Draws.of(component, scores), _losses(component, scores, np.append(0, years))
        for load in reliability.loads:
            law = reliability.roof_factor(load).law
            factors = law.from_score(factor_scores[load]) if law else np.ones(scores.shape[1])
            medians = (one.bounds(KNOWN_LOAD)[1] for one in subject.integrated.steady.get(load, ()))
            guess = float(np.clip(min(medians, default=HIGHEST), 0.05, 100))
            found = (
                np.column_stack([draws.capacities(load, factors, at, guess) for at in losses.T[1:]])
                @ to_every_year
            )
            least[load] = np.minimum(least.get(load, np.inf), found)
            if load == "snow":
                survives *= draws.survives(factors, losses[:, 0])
    return least, survives


def _proposal(subjects: Sequence[Subject], batches: list[str], correlation: float) -> Mixture:
    """The scores are each member's own, one for each batch, and the two roof factors."""
    dimension = _OWN * len(subjects) + len(batches) + 2
    parts = [(0.08, Mixture.at(np.zeros((1, dimension))))]
    total = sum(subject.integrated.index.pf for subject in subjects)
    for at, (_, member, found) in enumerate(subjects):
        distance, governing = max(found.index.beta, 0), found.modes[0].capacity
        sizes = {name: distance * math.sqrt(share) for name, share in found.shares.items()}
        centre = np.zeros(dimension)
        own = centre[_OWN * at : _OWN * (at + 1)]
        own[6 if governing.component.is_joint else 0] = -sizes["resistance"]
        own[2:4] = -sizes["resistance_model"], sizes["effect_model"]
        centre[-1 if governing.load == "wind" else -2] = sizes["roof_factor"]
        if member.batch:
            centre[_OWN * len(subjects) + batches.index(member.batch)] = math.sqrt(correlation) * own[0]
            own[0] *= math.sqrt(1 - correlation)
        # The permanent load may do its harm by being high or by being low.
        centres = np.tile(centre, (2, 1))
        centres[:, _OWN * at + 1] = sizes["permanent"], -sizes["permanent"]
        share = found.index.pf / total
        parts.append((share, Mixture.at(centres if sizes["permanent"] > 0.5 else centre[None])))
        # So may a thin plate, a fast rust or a weak strength, with little help from the rest.
        for score, matters in (
            (4, member.measuring_error),
            (5, member.corrosion),
            (0, member.tested_strength),
        ):
            for reach in (0.35, 0.75, 0.97) if matters else ():
                other = centre * math.sqrt(1 - reach**2)
                other[_OWN * at + score] = (1 if score else -1) * reach * distance
                parts.append((0.5 * share, Mixture.at(other[None])))
    return Mixture.blend(parts)


@in_the_tails
def _log_holds(annual: Distribution, capacities: Floats, period: float) -> Floats:
    """ln of the chance that each draw bears the load of every year. `capacities` is draw by year."""
    exceeded = np.zeros(len(capacities))
    for weight, log_holds in annual.logcdfs_by_alternative(np.maximum(capacities, 0)):
        by_year = np.where(capacities > 0, log_holds, -np.inf)
        exceeded -= weight * np.expm1(period * by_year.mean(axis=1))
    return floats(np.log1p(-np.minimum(exceeded, 1)))


def simulate(subjects: Sequence[Subject], precision: float, most: int, seed: int = 0) -> Simulated:
    """The chance that any of these members fails, until β is within `precision` or `most` draws are made."""
    reliability = subjects[0].reliability
    structure, generator = reliability.structure, np.random.default_rng(seed)
    batches = list(dict.fromkeys(subject.member.batch for subject in subjects if subject.member.batch))
    proposal, correlation = (
        _proposal(subjects, batches, structure.batch_correlation),
        structure.batch_correlation,
    )
    failing, alive = np.zeros(0), np.zeros(0)
    while True:
        points = proposal.draw(
            generator, min(max(len(failing), most // 8, _FEWEST_DRAWS), most - len(failing), 20_000)
        )
        least: dict[Load, Floats] = {}
        weights = proposal.weights(points)
        survives = np.ones(len(weights))
        for at, subject in enumerate(subjects):
            scores = points[_OWN * at : _OWN * (at + 1)].copy()
            if subject.member.batch:
                common = points[_OWN * len(subjects) + batches.index(subject.member.batch)]
                scores[0] = math.sqrt(correlation) * common + math.sqrt(1 - correlation) * scores[0]
            capacities, survived = _capacities_by_year(
                subject, scores, {"snow": points[-2], "wind": points[-1]}
            )
            least |= {load: np.minimum(least.get(load, np.inf), found) for load, found in capacities.items()}
            survives *= survived
        holds = np.zeros(len(weights))
        for load, found in least.items():
            holds += _log_holds(annual_maximum(reliability, load), found, structure.targets.period)
        failing = np.append(failing, -weights * survives * np.expm1(holds))
        alive = np.append(alive, 1 - weights * (1 - survives))

        pf = failing.mean() / max(alive.mean(), 1e-9)
        error = 1.96 * (failing - pf * alive).std() / math.sqrt(len(failing)) / max(alive.mean(), 1e-9)
        beta, high, low = beta_of(floats([pf, pf - error, pf + error])).tolist()
        if high - low < 2 * precision or len(failing) >= most:
            return Simulated(beta, (low, high), len(failing))
