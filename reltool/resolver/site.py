"""A site's snow, as the distribution of a year's largest ground load in kN/m2."""

from dataclasses import dataclass

from reltool.probability.distributions import Distribution, scaled
from reltool.resolver.document import Document, Findings, InputFile
from reltool.spec.code import CodeSpec
from reltool.spec.site import SiteSpec
from reltool.spec.tree import fold


@dataclass(frozen=True)
class Site:
    document: Document[SiteSpec]
    name: str
    snow: Distribution
    depth: Distribution | None  # in m
    inputs: tuple[InputFile, ...]
    warnings: tuple[str, ...]


def resolve_site(document: Document[SiteSpec]) -> Site:
    spec, findings = document.spec, Findings(document)
    depth = spec.snow.depth.law if spec.snow.depth else None
    if spec.snow.load:
        snow = spec.snow.load.law
    else:
        assert depth and spec.snow.density
        snow = scaled(depth, spec.snow.density)
    fifty_years = float(snow.return_level(50))
    if fifty_years <= max(float(snow.return_level(2)), 0.0):
        findings.wrong(("snow",), "never varies or never falls; give the distribution of the annual maximum")
    findings.plausible(("snow",), fifty_years, 0.2, 20, "kN/m2 in 50 years")
    findings.plausible(("snow", "density"), spec.snow.density, 1, 6, "kN/m3")
    for code, load in spec.mapped_snow.items():
        findings.plausible(("mapped_snow", code), None if load == "fitted" else load, 0.2, 20, "kN/m2")
    findings.raise_any()
    caution = [spec.caution] if spec.caution else []
    return Site(
        document, spec.name or document.id, snow, depth, document.inputs, (*findings.warnings, *caution)
    )


def ground_snow(site: Site, code: Document[CodeSpec]) -> float:
    """The ground snow that `code` designs for. Codes use different return periods, so none is borrowed."""
    mapped = {fold(name): load for name, load in site.document.spec.mapped_snow.items()}
    load = mapped.get(fold(code.id), mapped.get(fold(code.spec.snow_map)))
    if isinstance(load, float):
        return load
    name, years = code.spec.snow_map, code.spec.snow_return_period
    if load is not None and years:
        return float(site.snow.return_level(years))
    cure = f"add `mapped_snow: {{{name}: … kN/m2}}` to the site, with the value from that code's map"
    if years:
        cure += (
            f", or with `fitted` for the site's own {years:g}-year value, "
            f"{site.snow.return_level(years):.2f} kN/m2"
        )
    if site.inputs and site.inputs[0].name.startswith("library:") and site.document.id != "inline":
        cure += f" (in your structure: `site: {{extends: {site.document.id}, mapped_snow: …}}`)"
    raise site.document.error(("mapped_snow",), f"{site.name} has no ground snow for {code.id}; {cure}")
