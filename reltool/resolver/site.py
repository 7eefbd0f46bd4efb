"""A site's snow, as the distribution of a year's largest ground load in kN/m2."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from reltool import units
from reltool.probability.distributions import Distribution, scaled
from reltool.probability.uncertain import Uncertain
from reltool.resolver.citations import citations_of, in_words, origin_of
from reltool.resolver.document import Document, Findings
from reltool.resolver.library import SUFFIXES, Library
from reltool.snow.ground import DepthToLoad, LoadOfDepth, with_snowless
from reltool.spec.site import SiteSpec
from reltool.structure.site import DensityScatter, Site
from reltool.structure.sources import Citation, InputFile

if TYPE_CHECKING:  # most sites state a distribution and a density, and need not wait for these
    from reltool.snow.density import DensityLaw
    from reltool.spec.climate import ClimateSpec
    from reltool.spec.code import CodeSpec
    from reltool.spec.density import DensitySpec

DEFAULT_CLIMATE = "central-europe"


@dataclass(frozen=True)
class SiteFile:
    """A site, with the file that states its mapped snow and its wind."""

    site: Site
    document: Document[SiteSpec]
    citations: tuple[Citation, ...]
    inputs: tuple[InputFile, ...]
    warnings: tuple[str, ...]


def resolve_site(
    document: Document[SiteSpec], library: Library, code: "Document[CodeSpec] | None" = None
) -> SiteFile:
    """`code` is the structure's, if there is one. Only a site that comes from a map needs it."""
    if document.spec.snow.descriptions:
        return library.remembered(document, lambda: _described(document, library))
    if not document.spec.mapped_snow:
        raise document.error(
            ("snow",),
            "is missing; describe the snow, or give the map's value, "
            "as in `mapped_snow: {eurocode: 1.2 kN/m2}`",
        )
    from reltool.resolver.mapped_site import resolve_mapped_site

    return library.remembered((document, code), lambda: resolve_mapped_site(document, library, code))


def climate_of(document: Document[SiteSpec], library: Library) -> "Document[ClimateSpec]":
    from reltool.spec.climate import ClimateSpec

    reference = document.tree.field("climate") or DEFAULT_CLIMATE
    return library.refer(reference, document.place("climate"), "climate", ClimateSpec)


def check_mapped_loads(document: Document[SiteSpec], findings: Findings) -> None:
    for code, load in document.spec.mapped_snow.items():
        findings.plausible(("mapped_snow", code), load if isinstance(load, float) else None, 0.2, 20, "kN/m2")


def _described(document: Document[SiteSpec], library: Library) -> SiteFile:
    spec, findings = document.spec, Findings(document)
    density, density_file = _density(document, library)
    station = None
    climate = climate_of(document, library) if spec.snow.method == "predictive" else None
    if spec.climate and not climate:
        findings.warn(("climate",), "has no effect without `method: predictive`; add that, or remove it")
    if stated := spec.snow.depth or spec.snow.load:
        law = with_snowless(stated.law, spec.snow.snowless or 0)
        scale = 1.0
        is_depth = spec.snow.load is None
    else:
        from reltool.resolver.station import resolve_station

        station = resolve_station(
            document, None if isinstance(density, float) else density, climate.spec if climate else None
        )
        law, is_depth = station.fits.chosen.law, station.maxima.quantity == "depth"
        scale = 0.01 if is_depth else 1.0
        findings.warnings += [*station.maxima.warnings, *station.fits.warnings]
    if not is_depth and density and not (station and station.by_density_law):
        raise document.error(
            ("snow", "density"), "has no effect, since the snow is given as a load; remove it"
        )
    to_load = _conversion(document, density, scaled(law, scale), findings) if is_depth else lambda load: load

    def load_of(fitted: Distribution) -> Distribution:
        return to_load(scaled(fitted, scale))

    snow, scatter = load_of(law), None
    citations = [_citation(density_file)] if density_file else []
    if climate:
        rests_on_depth = density is not None or spec.snow.from_depth
        snow, scatter = _predictive_load(law, load_of, climate.spec if rests_on_depth else None)
        keys = ("tail_shape", "density_by_winter", "density_by_site") if scatter else ("tail_shape",)
        citations += [citations_of(climate)[key] for key in keys]

    fifty_years = float(snow.return_level(50))
    if fifty_years <= max(float(snow.return_level(2)), 0.0):
        findings.wrong(("snow",), "never varies or never falls; give the distribution of the annual maximum")
    findings.plausible(("snow",), fifty_years, 0.2, 20, "kN/m2 in 50 years")
    if (common := float(snow.return_level(5))) > 0:
        findings.plausible(("snow",), fifty_years / common, 1.15, 10, "as the 50-year over the 5-year load")
    check_mapped_loads(document, findings)
    findings.raise_any()
    site = Site(
        name=spec.name or document.id,
        source=spec.source,
        altitude=spec.altitude,
        snow=snow,
        depth=scaled(law, scale) if is_depth else None,
        stated=stated.law if stated else None,
        snowless=station.fits.chosen.snowless if station else spec.snow.snowless or 0.0,
        density=density,
        station=station,
        load_of=load_of,
        density_scatter=scatter,
    )
    inputs = (
        *document.inputs,
        *(density_file.inputs if density_file else ()),
        *(station.inputs if station else ()),
        *(climate.inputs if climate else ()),
    )
    warnings = (*findings.warnings, *([spec.caution] if spec.caution else []))
    return SiteFile(site, document, tuple(citations), inputs, warnings)


def _predictive_load(
    fitted: Distribution, load_of: Callable[[Distribution], Distribution], climate: "ClimateSpec | None"
) -> tuple[Distribution, DensityScatter | None]:
    """With a climate, the load rests on a density, and takes on its scatter."""
    assert isinstance(fitted, Uncertain)
    if climate is None:
        return fitted, None
    scatter = DensityScatter(climate.density_by_winter.cov, climate.density_by_site.cov)
    load = fitted.converted(load_of)
    return load.times_yearly_factor(scatter.by_winter).times_lasting_factor(scatter.by_site), scatter


def _citation(law: "Document[DensitySpec]") -> Citation:
    formula = f"{law.spec.formula}: {in_words(law.spec.constants)}"
    return Citation(
        law.id, "density", formula, law.spec.source or "", law.spec.verified, origin_of(law, "constants")
    )


def is_a_number(density: object) -> bool:
    """As against the name or the file of a law."""
    return (
        isinstance(density, str) and density[:1] in "0123456789.-+" and not density.lower().endswith(SUFFIXES)
    )


def _density(
    document: Document[SiteSpec], library: Library
) -> tuple["float | DensityLaw | None", "Document[DensitySpec] | None"]:
    stated, path = document.spec.snow.density, ("snow", "density")
    if stated is None:
        return None, None
    if is_a_number(stated):
        try:
            value = units.quantity(stated, "kN/m3")
        except ValueError as error:
            raise document.error(path, str(error)) from None
        if not 0 < value <= 10:
            raise document.error(path, f"{value:g} kN/m3 is no density of snow; check the value and its unit")
        return value, None
    from reltool.resolver.station import density_law

    law, file = density_law(library, stated, document.place(*path))
    if "altitude" in law.needs and document.spec.altitude is None:
        raise document.error(("altitude",), f"is missing, and the density law {law.name} needs it; add it")
    return law, file


def _conversion(
    document: Document[SiteSpec],
    density: "float | DensityLaw | None",
    depth: Distribution,
    findings: Findings,
) -> Callable[[Distribution], Distribution]:
    path, altitude = ("snow", "density"), document.spec.altitude or 0.0
    if density is None:
        raise document.error(
            path, "is missing, and a depth is no load without it; add a number or a law such as jcss"
        )
    if isinstance(density, float):
        findings.plausible(path, density, 1, 6, "kN/m3")
        return lambda law: scaled(law, density)
    if density.is_daily:
        raise document.error(
            path, f"{density.name} depends on the day, so it needs a daily `record`; give one, or another law"
        )
    conversion = DepthToLoad(lambda d: density.density({"depth": d, "altitude": altitude}))
    if not conversion.rises:
        raise document.error(path, "this law makes deeper snow weigh less; check its constants")
    if objection := density.objection(
        {"depth": max(float(depth.return_level(1000)), 0), "altitude": altitude}
    ):
        findings.warn(path, f"{density.name} {objection}, and is carried beyond that at this site")
    return lambda law: LoadOfDepth(law, conversion)
