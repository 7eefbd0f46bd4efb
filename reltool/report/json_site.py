"""The site, and the uncertainty of its snow, in the JSON of an assessment."""

from reltool.assessment.snow_result import SnowUncertainty
from reltool.files import Json
from reltool.report.words import whole_years
from reltool.structure.site import Site


def site_record(site: Site) -> Json:
    record: Json = {"name": site.name, "ground_snow_50_years": float(site.snow.return_level(50))}
    if mapped := site.from_map:
        record["from_map"] = {
            "code": mapped.code,
            "return_period": whole_years(mapped.years),
            "ground_snow": mapped.load,
            "cov": mapped.cov,
            "cov_is_assumed": bool(mapped.ends),
        }
    return record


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
        "ends": [{"cov": end.cov, "shape": end.shape, "beta": end.index.beta} for end in found.ends],
    }
