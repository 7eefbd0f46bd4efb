"""The finding in plain words, for the terminal and the first page of the report."""

from collections.abc import Iterator

from reltool.advice.clearing import rounded_down
from reltool.assessment.result import Assessment
from reltool.errors import listing
from reltool.probability.index import BETA_LIMIT
from reltool.report.words import beta_text, odds, years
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
    if assessment.weakest and assessment.weakest.is_lifted:
        return (
            _HEADLINES[assessment.action]
            .replace("under snow", "under snow and wind")
            .replace("snowfall", "storm")
        )
    return _HEADLINES[assessment.action]


def risk(assessment: Assessment) -> str:
    weakest, targets = assessment.weakest, assessment.structure.targets
    if weakest is None or weakest.reliability is None:
        if assessment.count(None) == len(assessment.members):
            return "No member has a reliability index."
        return "No member that could be assessed carries any load."
    index = weakest.reliability.index
    which = "weakest assessed" if assessment.count(None) else "weakest"
    beta = f"β = {beta_text(index.beta)}" if index.beta < BETA_LIMIT else f"β {beta_text(index.beta)}"
    return (
        f"The chance that its {which} member, {weakest.id}, "
        f"fails within {years(index.period)} is {odds(index.pf)} "
        f"({beta}). "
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
        m.id for m in assessment.worst_first if m.is_lifted and m.action in ("restrict", "strengthen")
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
        if assessment.questions:
            yield "Answer the open questions, on which this verdict depends."
        elif assessment.warnings:
            yield "Settle the warnings; beyond that, the usual inspections."
        else:
            yield "Nothing, beyond the usual inspections."


def against_the_code(assessment: Assessment) -> str | None:
    """How the code's check and β compare, and why they differ where they do."""
    code = assessment.structure.code
    used = assessment.utilisation
    site = assessment.structure.site
    if code is None or used is None:
        return None
    passes = used <= 1
    found = (
        f"The roof {'passes' if passes else 'fails'} the strength check of {code.rules.id}, "
        f"with a utilisation of {used:.2f}."
    )
    if assessment.count(None):
        return (
            f"The members that could be assessed have a utilisation of up to {used:.2f} by {code.rules.id}."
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


def light_roof(assessment: Assessment) -> str | None:
    if not assessment.is_light:
        return None
    return (
        f"This is a light roof: the 50-year snow is {assessment.snow_ratio:.1f} times "
        "the permanent load, so the margin on its own weight leaves little reserve for a rare winter."
    )
