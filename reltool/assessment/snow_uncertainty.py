"""How far β moves across the families that a snow record could be fitted with, and within the chosen one."""

import numpy as np

from reltool.assessment.classes import classify
from reltool.assessment.result import Assessment
from reltool.assessment.snow_result import FamilyResult, SnowUncertainty
from reltool.probability.index import Index
from reltool.reliability.indices import indices_under, steady_indices


def snow_uncertainty(assessment: Assessment) -> SnowUncertainty | None:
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
