"""The snow of a site that has no record: the level from a code's map, and the scatter from the altitude."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from reltool.errors import listing, suggestion
from reltool.probability.families import from_level_and_cov
from reltool.resolver.citations import citations_of
from reltool.resolver.code import ground_snow
from reltool.resolver.document import Document, Findings
from reltool.resolver.library import Library
from reltool.resolver.site import SiteFile, check_mapped_loads, climate_of
from reltool.spec.climate import LoadScatter
from reltool.spec.code import CodeSpec
from reltool.spec.site import FromRecord, SiteSpec
from reltool.spec.tree import fold
from reltool.structure.site import FromMap, PlausibleEnd, Site
from reltool.structure.sources import InputFile

_STATE_THE_SNOW = "such as `snow: {load: {distribution: gumbel, mean: 0.5 kN/m2, cov: 0.6}}`"


class _Level(NamedTuple):
    """In the order of precedence: the rarest level says most about the tail, and the heaviest is safest."""

    years: float
    load: float
    code: str
    inputs: tuple[InputFile, ...]


def resolve_mapped_site(
    document: Document[SiteSpec], library: Library, own_code: Document[CodeSpec] | None
) -> SiteFile:
    """`own_code` is the structure's, which the library need not know by name."""
    spec, findings = document.spec, Findings(document)
    check_mapped_loads(document, findings)
    level = max(_levels(document, library, own_code), key=lambda level: (level.years, level.load))
    climate = climate_of(document, library)
    scatter = climate.spec.load_scatter
    low, cov, high = _covs_at(spec.altitude, scatter)
    ends = tuple(
        PlausibleEnd(end, shape, from_level_and_cov("gev", level.years, level.load, end, shape))
        for end, shape in ((low, scatter.shapes.low), (high, scatter.shapes.high))
    )
    mapped = FromMap(level.code, level.years, level.load, cov, scatter.shapes.usual, ends)
    used = f"CoV {cov:g} ({low:g} to {high:g}), shape {mapped.shape:g}"
    if spec.snow.cov:
        mapped, used = replace(mapped, cov=spec.snow.cov, ends=()), f"shape {mapped.shape:g}"
    return SiteFile(
        _site(document, mapped),
        document,
        (replace(citations_of(climate)["load_scatter"], value=used),),
        (*document.inputs, *level.inputs, *climate.inputs),
        (*findings.warnings, *([spec.caution] if spec.caution else [])),
    )


def _covs_at(altitude: float | None, scatter: LoadScatter) -> list[float]:
    """The low, the usual and the high one. Without an altitude, those of the lowest stations."""
    altitudes = [row.altitude for row in scatter.by_altitude]
    columns = zip(*((row.low, row.cov, row.high) for row in scatter.by_altitude), strict=True)
    at = altitudes[0] if altitude is None else altitude
    return [round(float(np.interp(at, altitudes, column)), 2) for column in columns]


def _site(document: Document[SiteSpec], mapped: FromMap) -> Site:
    snow = from_level_and_cov("gev", mapped.years, mapped.load, mapped.cov, mapped.shape)
    return Site(
        name=document.spec.name or document.id,
        source=document.spec.source,
        altitude=document.spec.altitude,
        snow=snow,
        depth=None,
        stated=snow,
        snowless=0.0,
        density=None,
        station=None,
        load_of=lambda law: law,
        from_map=mapped,
    )


def _levels(
    document: Document[SiteSpec], library: Library, own_code: Document[CodeSpec] | None
) -> list[_Level]:
    """Each mapped value whose return period is known."""
    stated = [key for key, value in document.spec.mapped_snow.items() if not isinstance(value, FromRecord)]
    if not stated:
        raise document.error(
            ("mapped_snow",),
            "`fitted` takes the site's own snow, and the site describes none; "
            "write the load or the zone from the code's map, or add `snow`",
        )
    codes = {key: code for key in stated if (code := _code_of(key, library, own_code))}
    if not codes:
        raise document.error(
            ("mapped_snow", stated[0]),
            "is no code, so the return period of its value is unknown; "
            + suggestion(stated[0], sorted(library.paths("code"))),
        )
    levels = [
        _level(document, library, code, years)
        for code in codes.values()
        if (years := code.spec.snow_return_period or 0) > 1
    ]
    if not levels:
        raise document.error(
            ("mapped_snow",),
            f"the map of {listing(codes)} has no return period, so it cannot fix the site's snow; "
            f"add the value of a newer code, or describe the snow, {_STATE_THE_SNOW}",
        )
    return levels


def _code_of(key: str, library: Library, own_code: Document[CodeSpec] | None) -> Document[CodeSpec] | None:
    """The code that a key of `mapped_snow` names, by its id or by its map."""

    def is_named(code: Document[CodeSpec]) -> bool:
        return fold(key) in (fold(code.id), fold(code.spec.snow_map))

    if own_code and is_named(own_code):
        return own_code
    paths = library.paths("code")
    likeliest_first = sorted(paths, key=lambda name: fold(name) != fold(key))
    return next(filter(is_named, (library.open(paths[name], CodeSpec) for name in likeliest_first)), None)


def _level(document: Document[SiteSpec], library: Library, code: Document[CodeSpec], years: float) -> _Level:
    # A load or a zone is looked up without the site's own snow, so any stands in for it.
    unscaled = SiteFile(
        _site(document, FromMap(code.id, years, load=1.0, cov=0.5, shape=0.0)), document, (), (), ()
    )
    load, zones = ground_snow(unscaled, code, library, document.place("mapped_snow"))
    if raised := code.spec.snow_altitude_factor:
        load *= raised.at(document.spec.altitude)
    return _Level(years, load, code.id, (*code.inputs, *(zones.inputs if zones else ())))
