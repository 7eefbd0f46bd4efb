"""What the reader of a verdict must know about the snow that it rests on."""

from reltool.assessment.result import Assessment
from reltool.report.words import beta_text, years


def site_lines(assessment: Assessment) -> list[str]:
    mapped, found = assessment.structure.site.from_map, assessment.snow_uncertainty
    if not (mapped and found and found.ends):
        return []
    low, high = found.ends
    tail = " and a heavier tail" if high.shape else ""
    return [
        f"The site has no snow record, so its scatter is assumed (CoV {mapped.cov:.2f}). The lowest β over "
        f"{years(low.index.period)} would be {beta_text(low.index.beta)} with a CoV of {low.cov:.2f}, and "
        f"{beta_text(high.index.beta)} with a CoV of {high.cov:.2f}{tail}. "
        "A station's record would narrow this."
    ]
