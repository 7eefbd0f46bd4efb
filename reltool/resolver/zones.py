"""The snow of a zone on a map, and the examples that a map carries."""

import math

from reltool.errors import suggestion
from reltool.resolver.document import Document, Findings
from reltool.spec.fields import latin
from reltool.spec.zones import ZonesSpec

_ROMAN = dict(zip(("i", "ii", "iii", "iv", "v", "vi", "vii", "viii"), "12345678", strict=True))


def zone_named(zones: Document[ZonesSpec], name: str) -> str | None:
    """The zone as the map writes it. II, 2 and 2.0 are the same."""
    return next((zone for zone in zones.spec.zones if _plain(zone) == _plain(name)), None)


def _plain(name: str) -> float | str:
    try:
        return float(_ROMAN.get(latin(name), name.replace(",", ".").replace("−", "-")))
    except ValueError:
        return latin(name)


def zone_snow(zones: Document[ZonesSpec], zone: str, altitude: float) -> float:
    return _evaluated(zones, ("zones", zone), zones.spec.zones[zone], altitude)


def exceptional_zone_snow(zones: Document[ZonesSpec], zone: str, altitude: float) -> float | None:
    formula = zones.spec.exceptional.get(zone)
    return _evaluated(zones, ("exceptional", zone), formula, altitude) if formula else None


def _evaluated(zones: Document[ZonesSpec], path: tuple[str, str], formula: str, altitude: float) -> float:
    from reltool.probability.formula import FormulaError, parse_formula

    try:
        load = float(parse_formula(formula, ["A"])({"A": altitude}))
    except FormulaError as error:
        raise zones.error(path, str(error)) from None
    if not 0 < load < 100:
        raise zones.error(path, f"gives {load:.3g} kN/m2 at {altitude:g} m; correct the formula")
    return load


def check_zones(zones: Document[ZonesSpec]) -> None:
    """Every formula must give a load, and every example its own to 0.5 %."""
    for name in zones.spec.zones:
        zone_snow(zones, name, 100.0)
        exceptional_zone_snow(zones, name, 100.0)
    findings = Findings(zones)
    for at, example in enumerate(zones.spec.examples):
        if (zone := zone_named(zones, example.zone)) is None:
            cure = suggestion(example.zone, zones.spec.zones)
            findings.wrong(("examples", at, "zone"), f"is not on this map; {cure}")
            continue
        exceptional = exceptional_zone_snow(zones, zone, example.altitude) or 0.0
        for key, expected, found in (
            ("ground_snow", example.ground_snow, zone_snow(zones, zone, example.altitude)),
            ("exceptional_snow", example.exceptional_snow, exceptional),
        ):
            if expected is not None and not math.isclose(found, expected, rel_tol=0.005):
                findings.wrong(
                    ("examples", at, key),
                    f"is {expected:g}, but the map gives {found:.4g}; correct the formula or the example",
                )
    findings.raise_any()
