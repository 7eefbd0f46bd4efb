"""The site, and the uncertainty of its snow, in the JSON of an assessment."""

from typing import TYPE_CHECKING

from reltool.assessment.snow_result import SnowUncertainty
from reltool.files import Json
from reltool.report.words import whole_years
from reltool.structure.site import Site

if TYPE_CHECKING:
    from reltool.snow.trend import Trend


def site_record(site: Site) -> Json:
    record: Json = {"name": site.name, "ground_snow_50_years": float(site.snow.return_level(50))}
    if station := site.station:
        record["method"] = station.fits.chosen.method
        record["trend"] = station.trend and trend_record(station.trend)
    if site.density_scatter:
        record["density_cov"] = site.density_scatter._asdict()
    if mapped := site.from_map:
        record["from_map"] = {
            "code": mapped.code,
            "return_period": whole_years(mapped.years),
            "ground_snow": mapped.load,
            "cov": mapped.cov,
            "shape": mapped.shape,
            "cov_is_assumed": bool(mapped.ends),
        }
    return record


def trend_record(trend: "Trend") -> Json:
    return {
        "winters": [trend.first_winter, trend.last_winter],
        "percent_per_decade": 100 * trend.per_decade,
        "p_value": trend.p_value,
        "significant": trend.is_significant,
    }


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
