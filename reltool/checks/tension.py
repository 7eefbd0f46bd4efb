"""Yield of the gross section in tension, and rupture at the holes."""

from dataclasses import replace

import numpy as np

from reltool.arrays import Floats, Numbers, floats
from reltool.checks.check import AxialCheck, Basis, Resistance
from reltool.checks.slenderness import margins, slenderness_by_axis
from reltool.checks.worksheet import Worksheet


def tension_resistance(basis: Basis) -> Resistance:
    bar, note = basis.bar, basis.sheet.note
    area = note(f"Area of {bar.section.name}", "A", bar.section.area, "mm²")
    strength = basis.strength()
    slenderness = max(slenderness_by_axis(replace(basis, sheet=Worksheet())).values())
    working, factor, written = margins(basis, "tension", slenderness)
    value = floats(area * strength * (working / factor / 1000))
    symbol = "N_R" if bar.net_area is None else "N_pl"
    note("Resistance in tension", f"{symbol} = {{A}}·{{f}}{written}/1000", value, "kN")
    if bar.net_area is not None:
        value = note("Resistance at the holes", *_at_holes(basis, value, strength, bar.net_area), "kN")
    return Resistance(value, "tension", slenderness, strength / factor)


def _at_holes(basis: Basis, gross: Floats, strength: Numbers, net_area: float) -> tuple[str, Floats]:
    note, steel, rule = basis.sheet.note, basis.bar.steel, basis.rules.net_section
    note("Net area", "A_net", net_area, "mm²", "stated")
    if rule is None or steel.fu is None:  # yield of the net section, which is the lower
        return "N_R = {N_pl}·{A_net}/{A}", gross * net_area / basis.bar.section.area
    ultimate = note("Tensile strength", "f_u", steel.fu * strength / steel.fy, "MPa", steel.citation.source)
    real = replace(basis, sheet=Worksheet()).partial_factor("γ_M0", "tension")
    factor = note("Partial factor", "γ_M2", rule.factor if basis.real_yield is None else real, by=rule)
    coefficient = rule.coefficient
    if basis.bar.section.shape == "angle" and rule.single_angle:
        coefficient = rule.single_angle
    equation = f"N_R = min({{N_pl}}, {coefficient:g}·{{A_net}}·{{f_u}}/{{γ_M2}}/1000)"
    return equation, np.minimum(gross, coefficient * net_area * ultimate / factor / 1000)


CHECKS = (AxialCheck("tension", tension_resistance),)
