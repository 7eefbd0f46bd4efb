"""How far β moves across the families that a snow record could be fitted with, and within the chosen one."""

import numpy as np

from reltool.assessment.classes import classify
from reltool.assessment.result import FamilyResult, MemberResult, SnowDoubt
from reltool.probability.index import Index
from reltool.probability.limit_states import LimitStates
from reltool.resolver.inputs import Structure


def snow_doubt(structure: Structure, members: tuple[MemberResult, ...]) -> SnowDoubt | None:
    site, targets = structure.site, structure.targets
    loaded = [member for member in members if member.modes]
    if site.station is None or not loaded:
        return None
    states = LimitStates([mode.steady for member in loaded for mode in member.modes])
    firsts = np.cumsum([0, *(len(member.modes) for member in loaded[:-1])])
    families = []
    for fit in site.station.fits.every:
        snow = site.load_of(fit.law)
        betas = np.minimum.reduceat(states.beta(snow, targets.period), firsts).tolist()
        classes = [classify(Index(beta, targets.period), targets)[0] for beta in betas]
        moved = tuple(
            member.id for member, found in zip(loaded, classes, strict=True) if found != member.safety_class
        )
        weakest = Index(min(betas), targets.period)
        families.append(
            FamilyResult(
                fit.family,
                float(snow.return_level(50)),
                weakest,
                classify(weakest, targets)[0],
                moved,
                fit.is_rejected,
            )
        )

    governing = LimitStates(
        [min((member.modes[0] for member in loaded), key=lambda mode: mode.index.beta).steady]
    )
    resampled = [
        governing.beta(site.load_of(law), targets.period)[0]
        for law in site.station.fits.chosen.resampled_laws
    ]
    lower, upper = np.quantile(resampled, [0.025, 0.975]).tolist()
    return SnowDoubt(tuple(families), Index(lower, targets.period), Index(upper, targets.period))
