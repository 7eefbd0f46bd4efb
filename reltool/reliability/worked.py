"""A member's governing mode, written out from its random variables to its capacity."""

import math

from reltool.arrays import floats
from reltool.checks.check import axial_resistance
from reltool.checks.worksheet import Worksheet
from reltool.probability.distributions import Normal
from reltool.probability.ladders import rung
from reltool.reliability.components import Component
from reltool.reliability.indices import MemberReliability
from reltool.reliability.members import ModeCapacity, Reliability
from reltool.reliability.surfaces import LinearSurface
from reltool.reliability.variables import yield_strength
from reltool.structure.rules import Action


def write_out_mode(
    reliability: Reliability, found: MemberReliability, arrangement: str | None, sheet: Worksheet
) -> None:
    mode = found.modes[0].capacity
    component, model, surface = mode.component, reliability.structure.model, mode.surface
    if component.is_steel and component.element and model:
        yield_strength(model, component.element.bar.steel, component.member.tested_strength, sheet)
    is_normal = False
    if isinstance(surface, LinearSurface):
        _resistance(component, "tension" if surface.signs[0] > 0 else "compression", sheet)
        is_normal = _forces(mode, surface, arrangement, sheet)
    factors = (
        ("resistance model", "θ_R", component.resisting.resistance_model),
        ("load-effect model", "θ_E", component.resisting.effect_model),
        (
            "roof factor" if mode.load == "snow" else "wind's model factor",
            "η",
            reliability.roof_factor(mode.load).law,
        ),
    )
    for name, symbol, law in factors:
        if law:
            mean, deviation = law.moments
            sheet.note(f"Mean of the {name}, lognormal with a CoV of {deviation / mean:.2g}", symbol, mean)

    member, is_alone = component.member, len(found.modes) == 1
    if is_normal and is_alone and found.snow_limit and not (member.proven or member.measuring_error):
        sheet.note("Repair level", "β_r", reliability.structure.targets.repair.beta)
        equation = "s_lim = ({m_C} − {β_r}·{σ_C})/{k}"
        sheet.note("Snow limit on the roof", equation, found.snow_limit, "kN/m²", "Kowal")
    elif not is_normal:
        ladder = mode.fragility.ladders[len(mode.fragility.ladders) // 2]
        sheet.note(
            "Median load on the roof at which this check fails", "q_50", float(ladder[rung(0)]), "kN/m²"
        )
        sheet.note("The same, two standard deviations down", "q_2.3", float(ladder[rung(-2)]), "kN/m²")


def _resistance(component: Component, action: Action, sheet: Worksheet) -> None:
    resisting = component.resisting
    if not component.is_steel:
        mean, deviation = resisting.strength.moments
        sheet.note("Mean resistance", "m_R", mean, "kN", "stated")
        sheet.note("Its standard deviation", "σ_R", deviation, "kN", "stated")
    elif resisting.in_proportion:
        design = axial_resistance(component.basis(floats(1.0), sheet), action)
        sheet.note("Design strength behind that resistance", "f_d", float(design.strength), "MPa")
        mean = float(design.value * resisting.typical / design.strength)
        sheet.note("Mean resistance", "m_R = {N_R}·{f_m}/{f_d}", mean, "kN")
        deviation = sheet.known("V") * mean
        sheet.note("Its standard deviation", "σ_R = {V}·{m_R}", deviation, "kN")
    else:
        axial_resistance(component.basis(floats(1.0), sheet), action)


def _forces(mode: ModeCapacity, surface: LinearSurface, arrangement: str | None, sheet: Worksheet) -> bool:
    """Towards failure. Whether the force that is left for the snow is a normal variable."""
    effect = float(surface.effects[surface.shapes // 2, 0])
    load = (
        f"roof snow ({arrangement or 'none acts this way'})" if mode.load == "snow" else "peak wind pressure"
    )
    sheet.note(f"Force under 1 kN/m² of {load}", "k", effect, "kN")
    if mode.load == "snow":
        sheet.note("Roof snow over ground snow", "μ", mode.fragility.shape)
    mean, deviation = surface.permanent.moments
    permanent = sheet.note(
        "Mean permanent force, towards failure", "m_G", float(surface.signs[0]) * mean, "kN"
    )
    sheet.note("Its standard deviation", "σ_G", deviation, "kN")
    if not (isinstance(surface.scale, Normal) and isinstance(surface.permanent, Normal)):
        return False
    sheet.note(
        f"Mean force left for the {mode.load}", "m_C = {m_R} − {m_G}", sheet.known("m_R") - permanent, "kN"
    )
    sheet.note(
        "Its standard deviation", "σ_C = √({σ_R}² + {σ_G}²)", math.hypot(sheet.known("σ_R"), deviation), "kN"
    )
    return mode.load == "snow" and surface.shapes == 1
