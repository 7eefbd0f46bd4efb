"""A design code at one site: the ground snow that it designs for."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from reltool import disk
from reltool.errors import InputError, Place, Problem, listing, suggestion
from reltool.files import decode
from reltool.resolver.citations import rules_of
from reltool.resolver.document import Document, Findings
from reltool.resolver.library import Library
from reltool.resolver.site import SiteFile
from reltool.resolver.targets import DEFAULT_SERVICE_LIFE
from reltool.resolver.zones import exceptional_zone_snow, zone_named, zone_snow
from reltool.snow.return_periods import Cycle, design_period
from reltool.spec.code import CodeSpec
from reltool.spec.site import FromRecord, InZone
from reltool.spec.structure import StructureSpec
from reltool.spec.tree import fold
from reltool.spec.zones import ZonesSpec
from reltool.structure.rules import Code
from reltool.structure.sources import InputFile


class _Mapped(NamedTuple):
    load: float
    zones: Document[ZonesSpec] | None = None
    exceptional: float | None = None


def resolve_code(
    code: Document[CodeSpec], site_file: SiteFile, library: Library, findings: Findings, spec: StructureSpec
) -> tuple[Code, tuple[InputFile, ...]]:
    """With the file of any map of zones."""
    rules = code.spec
    altitude = site_file.document.spec.altitude
    cycle = site_file.document.spec.snow.cycle
    mapped = _mapped(site_file, code, library, findings.document.place("site"))
    snow, zones = mapped.load, mapped.zones
    _warn_of_exceptional_snow(site_file, code, mapped, findings)
    if zones and not zones.spec.verified:
        findings.warn(
            ("site",), f"its ground snow is from the zones of {zones.id}, which are unverified; check them"
        )
    if (
        rules.snow_return_period
        and (own := float(site_file.site.snow.return_level(rules.snow_return_period))) < 0.6 * snow
    ):
        cause = (
            f"its own {rules.snow_return_period:g}-year snow, {own:.2f} kN/m2, "
            f"is far below the mapped {snow:.2f}"
        )
        findings.warn(
            ("site",), f"{cause}, and β rests on the former; check its unit, density and length of record"
        )
    if raised := rules.snow_altitude_factor:
        snow *= raised.at(altitude)
        if altitude is None:
            findings.warn(
                ("site",),
                f"has no altitude, so it is taken as lowland, where {code.id} does not raise the snow",
            )
    accompanies = any(combination.snow == "accompanying" for combination in rules.combinations.worst_of)
    factors = [
        factor
        for factor in (rules.snow_factor, rules.snow_combination_factor if accompanies else None)
        if factor
    ]
    if altitude is None and any(factor.by_altitude for factor in factors):
        findings.warn(
            ("site",),
            f"has no altitude, so the highest of the factors that {code.id} gives by altitude is taken",
        )
    period = design_period(
        spec.service_life or DEFAULT_SERVICE_LIFE,
        Cycle(cycle.length, cycle.next_peak) if cycle else None,
        spec.service_from,
    )
    if any(factor.by_return_period and period > max(factor.by_return_period) for factor in factors):
        findings.wrong(
            ("service_life",), f"{code.id} has no snow factor for {period:g} years; state a shorter life"
        )
    at_site = Code(rules_of(code), snow, period, _exceptional(site_file, code, mapped))
    return at_site, zones.inputs if zones else ()


def exceptional_snow(
    site_file: SiteFile, code: Document[CodeSpec], library: Library, referred_at: Place
) -> float | None:
    """The ground snow of the code's accidental case, if the site has one."""
    return _exceptional(site_file, code, _mapped(site_file, code, library, referred_at))


def _exceptional(site_file: SiteFile, code: Document[CodeSpec], mapped: _Mapped) -> float | None:
    """What the site states comes before what its zone has."""
    stated, rule = site_file.document.spec.exceptional_snow, code.spec.exceptional_snow
    if rule is None or stated is False:
        return None
    if isinstance(stated, float):
        return stated
    if stated is None or mapped.exceptional:
        return mapped.exceptional
    if rule.factor is None:
        cause = f"{code.id} does not take it as a multiple of the mapped snow"
        raise site_file.document.error(
            ("exceptional_snow",), f"{cause}; write the load, such as 1.35 kN/m2, or name a zone that has one"
        )
    return rule.factor * mapped.load


def _warn_of_exceptional_snow(
    site_file: SiteFile, code: Document[CodeSpec], mapped: _Mapped, findings: Findings
) -> None:
    site, rule = site_file.document.spec, code.spec.exceptional_snow
    stated = site.exceptional_snow
    if rule is None:
        if stated or (stated is None and mapped.exceptional):
            findings.warn(("site",), f"has exceptional snow, which {code.id} has no rule to check")
    elif isinstance(stated, float) and stated <= mapped.load:
        cause = f"its exceptional snow, {stated:.2f} kN/m2, is no more than the mapped {mapped.load:.2f}"
        findings.warn(("site",), f"{cause}; give the whole load on the ground, with its unit")
    elif stated is None and rule.where and not (mapped.zones and mapped.zones.spec.exceptional):
        is_above = rule.up_to_altitude is not None and (site.altitude or 0) > rule.up_to_altitude
        if not is_above:
            answer = "true" if rule.factor else "… kN/m2"
            findings.warn(
                ("site",),
                f"is taken to have no exceptional snow, which {code.id} asks for in {rule.where}; "
                f"add `exceptional_snow: {answer}` to the site if it lies there, and else `false`",
            )


def ground_snow(
    site_file: SiteFile, code: Document[CodeSpec], library: Library, referred_at: Place
) -> tuple[float, Document[ZonesSpec] | None]:
    """With the map of zones that it comes from, if any."""
    mapped = _mapped(site_file, code, library, referred_at)
    return mapped.load, mapped.zones


def _mapped(site_file: SiteFile, code: Document[CodeSpec], library: Library, referred_at: Place) -> _Mapped:
    """Codes use different return periods, so no value is borrowed from another."""
    mapped = site_file.document.spec.mapped_snow
    name = code.spec.snow_map
    years = code.spec.snow_return_period
    key = next((key for wanted in (*_lineage(code), name) for key in mapped if fold(key) == fold(wanted)), "")
    match mapped.get(key):
        case float(load):
            return _Mapped(load)
        case InZone() as stated:
            return _in_zone(site_file, code, library, key, stated)
        case FromRecord(own) if period := own or years:
            if (load := float(site_file.site.snow.return_level(period))) > 0:
                return _Mapped(load)
    cure = f"add `mapped_snow: {{{name}: … kN/m2}}` to the site, with the value from that code's map"
    if years:
        cure += (
            f", or with `fitted` for the site's own {years:g}-year value, "
            f"{site_file.site.snow.return_level(years):.2f} kN/m2"
        )
    cause = f"{site_file.site.name} has no ground snow for {code.id}" + (
        f", only for {listing(mapped)}" if mapped and not key else ""
    )
    if site_file.document.is_bundled:
        raise InputError(
            Problem(
                referred_at,
                f"{cause}; write `site: {{extends: {site_file.document.id}}}`, and {cure}",
                "site",
            )
        )
    raise site_file.document.error(("mapped_snow",), f"{cause}; {cure}")


def _lineage(code: Document[CodeSpec]) -> Iterator[str]:
    """The code's id, and those of the files that it extends, as far as the one that names its map."""
    yield code.id
    mapped_in = code.place("snow_map").file
    for file in code.inputs if mapped_in != code.tree.place.file else ():
        stated = re.search(r"(?im)^id: *[\"']?([^\s\"'#]+)", decode(file.content, file.path))
        yield stated[1] if stated else file.path.stem
        if disk.absolute(Path(mapped_in)) == file.path:
            return


def _in_zone(
    site_file: SiteFile, code: Document[CodeSpec], library: Library, key: str, stated: InZone
) -> _Mapped:
    path, altitude = ("mapped_snow", key), site_file.document.spec.altitude
    if not (name := stated.zones or code.spec.snow_zones):
        raise site_file.document.error(
            path, f"{code.id} has no map of its own; name one, as in `germany zone 2`"
        )
    zones = library.refer(
        name,
        site_file.document.place(*path) if stated.zones else code.place("snow_zones"),
        "mapped_snow",
        ZonesSpec,
    )
    if zones.spec.return_period != code.spec.snow_return_period:
        raise site_file.document.error(
            path, f"the zones of {zones.id} have another return period than {code.id}; use that code's map"
        )
    zone = zone_named(zones, stated.zone)
    if zone is None:
        raise site_file.document.error(
            path, f'{zones.id} has no zone "{stated.zone}"; {suggestion(stated.zone, zones.spec.zones)}'
        )
    if altitude is None and "A" in zones.spec.zones[zone]:
        raise site_file.document.error(
            ("altitude",), f"is missing, and the snow of zone {zone} depends on it; add it"
        )
    highest = zones.spec.highest_by_zone.get(zone, zones.spec.highest)
    if highest and (altitude or 0) > highest:
        raise site_file.document.error(
            path, f"the zones of {zones.id} hold up to {highest:g} m; state the load for this site"
        )
    exceptional = exceptional_zone_snow(zones, zone, altitude or 0.0)
    return _Mapped(zone_snow(zones, zone, altitude or 0.0), zones, exceptional)
