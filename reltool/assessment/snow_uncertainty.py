"""How far β moves with the fit to a snow record, or with the scatter that is assumed without one."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from reltool.arrays import floats
from reltool.assessment.classes import CLASSES, classify
from reltool.assessment.result import Assessment, MemberResult
from reltool.assessment.snow_result import EndResult, FamilyResult, SnowUncertainty
from reltool.probability.distributions import Distribution
from reltool.probability.index import Index
from reltool.probability.uncertain import weighted_quantiles
from reltool.reliability.indices import Steady, indices_under, steady_indices
from reltool.structure.site import FromMap

if TYPE_CHECKING:
    from reltool.snow.fitting import Fit

_INTERVAL = (0.025, 0.975)


def snow_uncertainty(assessment: Assessment) -> SnowUncertainty | None:
    site, weakest = assessment.structure.site, assessment.weakest
    if weakest is None or weakest.reliability is None:
        return None
    if site.from_map and site.from_map.ends:
        return _of_a_map(assessment, site.from_map)
    if site.station is None:
        return None
    if site.station.is_predictive:
        return SnowUncertainty((), *_credible_interval(assessment, weakest.reliability.steady))
    families = tuple(_of_a_family(assessment, fit) for fit in site.station.fits.every)
    resampled = [site.load_of(law) for law in site.station.fits.chosen.resampled_laws]
    spread = indices_under(assessment.reliability, weakest.reliability.steady, resampled)
    lower, upper = np.quantile(spread, _INTERVAL).tolist()
    period = assessment.structure.targets.period
    return SnowUncertainty(families, Index(lower, period), Index(upper, period))


def _indices(assessment: Assessment, snow: Distribution) -> list[tuple[MemberResult, Index]]:
    """Of each member that has one, under another snow than the site's."""
    period = assessment.structure.targets.period
    loaded = [(member, member.reliability.steady) for member in assessment.members if member.reliability]
    betas = steady_indices(assessment.reliability, [steady for _, steady in loaded], [period], snow)[:, 0]
    return [(member, Index(beta, period)) for (member, _), beta in zip(loaded, betas.tolist(), strict=True)]


def _lowest(indices: Iterable[Index]) -> Index:
    return min(indices, key=lambda index: index.beta)


def _of_a_map(assessment: Assessment, mapped: FromMap) -> SnowUncertainty:
    ends = tuple(
        EndResult(end.cov, end.shape, _lowest(index for _, index in _indices(assessment, end.snow)))
        for end in mapped.ends
    )
    lower, upper = sorted((end.index for end in ends), key=lambda index: index.beta)
    return SnowUncertainty((), lower, upper, ends)


def _of_a_family(assessment: Assessment, fit: "Fit") -> FamilyResult:
    snow = assessment.structure.site.load_of(fit.law)
    indices = _indices(assessment, snow)
    classes = [(member, classify(index, member.levels)[0]) for member, index in indices]
    return FamilyResult(
        fit.family,
        float(snow.return_level(50)),
        _lowest(index for _, index in indices),
        max((found for _, found in classes), key=CLASSES.index),
        tuple(member.id for member, found in classes if found != member.safety_class),
        fit.is_rejected,
    )


def _credible_interval(assessment: Assessment, member: Steady) -> tuple[Index, Index]:
    """Where the member's β would lie, if the site's true distribution were known."""
    weights, laws = zip(*assessment.structure.site.snow.alternatives, strict=True)
    betas = indices_under(assessment.reliability, member, laws)
    lower, upper = weighted_quantiles(betas, floats(weights), _INTERVAL).tolist()
    period = assessment.structure.targets.period
    return Index(lower, period), Index(upper, period)
