"""How far β moves with the fit to a snow record, or with the scatter that is assumed without one."""

import numpy as np

from reltool.assessment.classes import classify
from reltool.assessment.result import Assessment
from reltool.assessment.snow_result import EndResult, FamilyResult, SnowUncertainty
from reltool.probability.index import Index
from reltool.reliability.indices import indices_under, steady_indices
from reltool.structure.site import FromMap


def snow_uncertainty(assessment: Assessment) -> SnowUncertainty | None:
    mapped = assessment.structure.site.from_map
    return _of_a_map(assessment, mapped) if mapped else _of_a_record(assessment)


def _of_a_map(assessment: Assessment, mapped: FromMap) -> SnowUncertainty | None:
    period = assessment.structure.targets.period
    members = [member.reliability.steady for member in assessment.members if member.reliability]
    if not (members and mapped.ends):
        return None
    ends = []
    for end in mapped.ends:
        beta = float(steady_indices(assessment.reliability, members, [period], end.snow).min())
        ends.append(EndResult(end.cov, end.shape, Index(beta, period)))
    lower, upper = sorted((end.index for end in ends), key=lambda index: index.beta)
    return SnowUncertainty((), lower, upper, tuple(ends))


def _of_a_record(assessment: Assessment) -> SnowUncertainty | None:
    site, targets, reliability = (
        assessment.structure.site,
        assessment.structure.targets,
        assessment.reliability,
    )
    loaded = [(member, member.reliability.steady) for member in assessment.members if member.reliability]
    if site.station is None or assessment.weakest is None or assessment.weakest.reliability is None:
        return None
    families = []
    for fit in site.station.fits.every:
        snow = site.load_of(fit.law)
        betas = steady_indices(reliability, [steady for _, steady in loaded], [targets.period], snow)[
            :, 0
        ].tolist()
        classes = (classify(Index(beta, targets.period), targets)[0] for beta in betas)
        moved = (
            member.id
            for (member, _), found in zip(loaded, classes, strict=True)
            if found != member.safety_class
        )
        weakest = Index(min(betas), targets.period)
        fifty_years, (found, _) = float(snow.return_level(50)), classify(weakest, targets)
        families.append(FamilyResult(fit.family, fifty_years, weakest, found, tuple(moved), fit.is_rejected))

    resampled = [site.load_of(law) for law in site.station.fits.chosen.resampled_laws]
    spread = indices_under(reliability, assessment.weakest.reliability.steady, resampled)
    lower, upper = np.quantile(spread, [0.025, 0.975]).tolist()
    return SnowUncertainty(tuple(families), Index(lower, targets.period), Index(upper, targets.period))
