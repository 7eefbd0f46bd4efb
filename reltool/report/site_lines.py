"""What the reader of a verdict must know about the snow that it rests on."""

from reltool.assessment.result import Assessment
from reltool.assessment.snow_result import EndResult
from reltool.report.sentences.site import trend_in_words
from reltool.report.words import beta_text, years


def site_lines(assessment: Assessment) -> list[str]:
    site, found = assessment.structure.site, assessment.snow_uncertainty
    if site.from_map and found and found.ends:
        return [_plausible_ends(site.from_map.cov, *found.ends)]
    trend = site.station.trend if site.station else None
    # A fall errs on the safe side, and is left to the assumptions.
    if trend and trend.is_significant and trend.per_decade > 0:
        return [trend_in_words(trend)]
    return []


def _plausible_ends(cov: float, low: EndResult, high: EndResult) -> str:
    return (
        f"The site has no snow record, so its scatter is assumed (CoV {cov:.2f}). At the plausible ends of "
        f"that scatter, the lowest β over {years(low.index.period)} would be {beta_text(low.index.beta)} "
        f"(CoV {low.cov:.2f}) and {beta_text(high.index.beta)} (CoV {high.cov:.2f}). "
        "A station's record would take the place of this assumption."
    )
