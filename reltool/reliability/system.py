"""The structure as a series system: it fails when any member does, and all share one snow.

Given the snow on the roof, members fail independently, except that those of one batch of steel share a part
of their strength. So the system has a capacity of its own, which is integrated as a member's is.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, get_args

import numpy as np
from scipy import special

from reltool.arrays import Floats
from reltool.probability.index import Index, beta_of
from reltool.probability.integration import even_rule, reliability_indices
from reltool.probability.ladders import Ladders
from reltool.reliability.capacity import Fragility, RoofFactor, chances_of_failure, levels_for, log_holds
from reltool.reliability.indices import MemberReliability, annual_maximum
from reltool.reliability.members import Reliability
from reltool.reliability.surface_store import Load

_NEGLIGIBLE = 1e-4  # the share of the weakest member's Pf that all members left out may have together


class Link(NamedTuple):
    """One member of the system."""

    reliability: MemberReliability
    batch: str | None


@dataclass(frozen=True)
class System:
    """The bounds are the sum of the members' risks, and the weakest member."""

    index: Index
    lower: Index
    upper: Index


def series_system(reliability: Reliability, links: Sequence[Link]) -> System:
    """`reliability` is that of any of the structure's parts."""
    upper = min((link.reliability.index for link in links), key=lambda index: index.beta)
    risks = special.ndtr([-link.reliability.index.beta for link in links])
    lower = min(float(beta_of(risks.sum())), upper.beta)
    weighty = [
        link for link, risk in zip(links, risks, strict=True) if risk >= _NEGLIGIBLE * upper.pf / len(links)
    ]
    beta = min(max(system_index(reliability, weighty), lower), upper.beta)
    return System(Index(beta, upper.period), Index(lower, upper.period), upper)


def system_index(reliability: Reliability, links: Sequence[Link]) -> float:
    """Snow and wind come apart; failure under the permanent load alone counts once."""
    holds, structure = 0.0, reliability.structure
    for load in get_args(Load):
        components = Counter(
            (one, link.batch) for link in links for one in link.reliability.steady.get(load, ())
        )
        if components:
            capacity = _capacity(components, reliability.roof_factor(load), structure.batch_correlation)
            beta = reliability_indices(
                capacity, annual_maximum(reliability, load).over(structure.targets.period)
            )
            own = special.log_ndtr(beta[0]) - (special.log_ndtr(-capacity.zero()[0]) if holds else 0.0)
            holds += min(own, 0.0)
    return float(beta_of(-np.expm1(holds)))


def _capacity(
    components: Counter[tuple[Fragility, str | None]], factor: RoofFactor, correlation: float
) -> Ladders:
    series = [fragility for fragility, _ in components.elements()]
    levels = levels_for(list(dict.fromkeys(series)), factor)
    ground = levels.values[0]
    holds = np.zeros((len(ground), len(factor.values)))
    for batch in dict.fromkeys(batch for _, batch in components):
        own = {fragility: count for (fragility, name), count in components.items() if name == batch}
        if batch is None:
            holds += sum(count * log_holds(one, one.scores(ground, factor)) for one, count in own.items())
        else:
            holds += _of_a_batch(own, ground, factor, correlation)
    return Ladders(levels.ladders(chances_of_failure(series, holds, factor)[None]))


def _of_a_batch(
    counts: dict[Fragility, int], ground: Floats, factor: RoofFactor, correlation: float
) -> Floats:
    """ln of the chance that all hold. The batch explains a part of each score, exactly if all are normal."""
    loadings = {one: min(np.sqrt(correlation * one.shares[0]), 0.995) for one in counts}
    common, weights = even_rule(-11, 6, 0.8 * np.sqrt(1 - max(loadings.values()) ** 2))
    given = np.zeros((len(ground), len(factor.values), len(common)))
    for one, count in counts.items():
        scores = -special.ndtri_exp(log_holds(one, one.scores(ground, factor)))[..., None]
        given += count * special.log_ndtr((loadings[one] * common - scores) / np.sqrt(1 - loadings[one] ** 2))
    return np.log1p(np.maximum(np.expm1(given) @ weights, -1 + 1e-16))
