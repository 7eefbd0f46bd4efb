"""The site, and the uncertainty of its snow, in the JSON of an assessment."""

from reltool.assessment.snow_result import SnowUncertainty
from reltool.files import Json
from reltool.report.words import whole_years
from reltool.structure.site import Site


def site_record(site: Site) -> Json:
    return {"name": site.name, "ground_snow_50_years": float(site.snow.return_level(50))}


def snow_uncertainty_record(found: SnowUncertainty) -> Json:
    return {
        "period": whole_years(found.lower.period),
        "beta_interval": [found.lower.beta, found.upper.beta],
        "families": [
            {
                "distribution": f.family,
                "beta": f.index.beta,
                "class": f.safety_class,
                "reclassed": list(f.reclassed),
            }
            for f in found.families
        ],
    }
