"""The finding in plain words, for the terminal and the first page of the report."""

import math
from collections.abc import Iterator

from reltool.assessment.result import Assessment
from reltool.errors import listing
from reltool.probability.index import BETA_LIMIT
from reltool.units import GRAVITY

_HEADLINES = {
    "none": "The roof is as safe under snow as a new one must be.",
    "monitor": "The roof is less safe under snow than a new one must be, but needs no strengthening.",
    "strengthen": "The roof is not safe enough under snow, and needs strengthening.",
    "restrict": "The roof is not safe under snow. Act before the next snowfall.",
    None: "The roof cannot be classed, because some members could not be assessed.",
}


def headline(assessment: Assessment) -> str:
    if assessment.count(None) and assessment.action == "monitor":
        return "Some members could not be assessed, and may be far weaker than the rest."
    if (weakest := assessment.weakest) and weakest.modes[0].mode.by_wind:
        return (
            _HEADLINES[assessment.action]
            .replace("under snow", "under snow and wind")
            .replace("snowfall", "storm")
        )
    return _HEADLINES[assessment.action]


def odds(probability: float) -> str:
    """A probability as a lay reader would say it, to two digits."""
    if probability > 0.3:
        return f"{min(probability, 0.99):.0%}".replace("%", " %") + (" or more" if probability > 0.99 else "")
    if probability < 1e-9:
        return "under 1 in a billion"
    one_in = 1 / probability
    return f"1 in {round(one_in, min(0, 1 - int(math.log10(one_in)))):,.0f}"


def risk(assessment: Assessment) -> str:
    weakest, targets = assessment.weakest, assessment.structure.targets
    if weakest is None:
        return "No member that could be assessed carries any load."
    index = weakest.modes[0].index
    return (
        f"The chance that its weakest {'assessed ' * bool(assessment.count(None))}member, {weakest.id}, "
        f"fails within {years(index.period)} is {odds(index.pf)} "
        f"(β {'= ' * (index.beta < BETA_LIMIT)}{beta_text(index.beta)}). "
        f"A new roof of class {targets.consequence_class} is allowed {odds(targets.new.pf)} "
        f"(β = {targets.new.beta:g})."
    )


def what_to_do(assessment: Assessment) -> Iterator[str]:
    if restrict := assessment.needing("restrict"):
        yield (
            "Unload the roof or close the building while snow lies on it, "
            f"then strengthen {listing(restrict)}."
        )
    if strengthen := assessment.needing("strengthen"):
        yield f"Plan to strengthen {listing(strengthen)}."
    if lifted := [
        m.id
        for m in assessment.worst_first
        if m.governing and m.governing.mode.by_wind and m.action in ("restrict", "strengthen")
    ]:
        yield f"It is wind that endangers {listing(lifted)}, in any season, and clearing snow does not help."
    limit = assessment.snow_limit
    if limit == 0:
        yield "Keep all snow off the roof: under its own weight alone it misses the repair level."
    elif limit and (restrict or strengthen):
        yield (
            f"Until then, keep the snow on the roof under {rounded_down(limit):.2f} kN/m² "
            f"({int(rounded_down(limit) / GRAVITY)} kg/m²), and clear it evenly."
        )
    if monitor := assessment.needing("monitor"):
        yield (
            f"Keep watch on {listing(monitor)}: below the level of a new roof, "
            "but at what a repair must reach."
        )
    if unsafe := [
        m.id
        for m in assessment.worst_first
        if m.meets_life_safety is False and m.action in ("none", "monitor")
    ]:
        yield (
            f"Strengthen {listing(unsafe)}, or assess again within {years(assessment.residual_life or 0)}: "
            "the life-safety floor does not hold over the service life."
        )
    if unknown := assessment.needing(None):
        yield (
            f"Supply what is missing for {listing(unknown)}, as the warnings say, "
            "or assess them by other means."
        )
    failing = [
        m.id
        for m in assessment.worst_first
        if any((c.utilisation or 0) > 1 or c.too_slender for c in m.checks)
    ]
    if failing:
        yield f"Look into {listing(failing)}, where the design code's check fails."
    elif assessment.action == "none":
        yield (
            "Settle the warnings; beyond that, the usual inspections."
            if assessment.warnings
            else "Nothing, beyond the usual inspections."
        )


def rounded_down(limit: float) -> float:
    return math.floor(limit * 100) / 100


def beta_text(beta: float | None) -> str:
    return "-" if beta is None else f"≥ {BETA_LIMIT:g}" if beta >= BETA_LIMIT else f"{beta:z.2f}"


def years(count: float) -> str:
    return f"{count:g} year{'s' * (count != 1)}"


def against_the_code(assessment: Assessment) -> str | None:
    """How the code's check and β compare, and why they differ where they do."""
    code = assessment.structure.code
    used = assessment.utilisation
    site = assessment.structure.site
    if code is None or used is None:
        return None
    passes = used <= 1
    found = (
        f"The roof {'passes' if passes else 'fails'} the strength check of {code.document.id}, "
        f"with a utilisation of {used:.2f}."
    )
    if assessment.count(None):
        return (
            f"The members that could be assessed have a utilisation of up to {used:.2f} by "
            f"{code.document.id}."
        )
    if passes == (assessment.action in ("none", None)):
        return found
    if not passes:
        return (
            f"{found} β rests on the site's own snow and on mean strengths, and can be higher; "
            "the code still applies."
        )
    return (
        f"{found} Its β still falls short of a new roof's. The code puts fixed factors on a ground snow of "
        f"{code.ground_snow:.2f} kN/m², "
        f"while this site sees {site.snow.return_level(50):.2f} once in 50 years and "
        f"{site.snow.return_level(1000):.2f} once in 1,000. The lighter a roof, "
        "the less reserve it has for such a winter."
    )


def family_choice(assessment: Assessment) -> str | None:
    """Says so if a class depends on which family the snow record is fitted with."""
    doubt, station = assessment.snow_doubt, assessment.structure.site.station
    if doubt is None or station is None or not any(family.reclassed for family in doubt.families):
        return None
    classes = {family.safety_class for family in doubt.families}
    moved = listing(dict.fromkeys(member for family in doubt.families for member in family.reclassed), most=8)
    outcomes = listing(
        f"{family.safety_class} by {family.family} (β = "
        f"{family.index.beta:.2f}{', a poor fit' * family.is_rejected})"
        for family in doubt.families
    )
    subject = "The roof's class" if len(classes) > 1 else f"The class of {moved}"
    return (
        f"{subject} depends on the family fitted to the snow record, here {station.fits.chosen.family}. "
        f"The roof is {outcomes}."
    )


def light_roof(assessment: Assessment) -> str | None:
    if not assessment.is_light:
        return None
    return (
        f"This is a light roof: the 50-year snow is {assessment.snow_ratio:.1f} times "
        "the permanent load, so the margin on its own weight leaves little reserve for a rare winter."
    )
