"""The check of a design code: factored force against design resistance."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from reltool.assessment.effects import MemberEffects
from reltool.assessment.worksheet import Worksheet
from reltool.resolver.inputs import Code, Structure
from reltool.snow.return_periods import tabulated_factor
from reltool.spec.code import Action, Combination, Factor

SIGNS: dict[Action, int] = {"tension": 1, "compression": -1}


@dataclass(frozen=True)
class CodeCheck:
    force: float  # tension positive
    combination: str
    arrangement: str | None
    mode: str
    resistance: float | None
    slenderness: float | None = None
    slenderness_limit: float | None = None
    section_class: int | None = None
    unit: str = "kN"  # in kNm, `force` is the moment that alone would give the utilisation
    sway_factor: float | None = None  # the frame's αcr

    @property
    def utilisation(self) -> float | None:
        return abs(self.force) / self.resistance if self.resistance else None

    @property
    def too_slender(self) -> bool:
        return (self.slenderness or 0) > (self.slenderness_limit or math.inf)


def worst_arrangement(snow: dict[str, float], sign: int) -> tuple[str | None, float]:
    """The arrangement that pushes hardest towards `sign`, and its effect; none if all snow relieves."""
    name = max(snow, key=lambda name: round(sign * snow[name], 9))
    return (name, sign * snow[name]) if sign * snow[name] > 0 else (None, 0.0)


class DesignForces:
    """Combines the load cases of a structure's members by its code."""

    def __init__(self, structure: Structure, code: Code, shape: float) -> None:
        self.structure = structure
        self.code = code
        self.rules = code.document.spec
        self.shape = shape

    def largest(self, effects: MemberEffects, sign: int, sheet: Worksheet) -> tuple[float, str, str | None]:
        """The design force towards `sign`, with its combination and arrangement."""
        arrangement, effect = worst_arrangement(effects.code_snow, sign)
        sheet.note(
            "Ground snow of the code",
            "s_k",
            self.code.ground_snow,
            "kN/m²",
            self.rules.snow_altitude_factor or "site",
        )
        if self.rules.snow_factor.by_return_period:
            sheet.note(
                "Return period of the design snow", "T", self.code.return_period, "years", "Bilyk et al."
            )
        sheet.note("Roof snow over ground snow", "μ", self.shape, by=self._shape_source())
        sheet.note(
            f"Force under 1 kN/m² of roof snow ({arrangement or 'none acts this way'})", "k", effect, "kN"
        )
        snow = sheet.note(
            "Characteristic snow force",
            "S_k = {k}·{μ}·{s_k}",
            effect * self.shape * self.code.ground_snow,
            "kN",
        )
        # The roof and the truss are one source of weight, and the point loads another.
        sources = {"G_k": sign * (effects.roofing + effects.self_weight), "P_k": sign * effects.point_loads}
        if self.rules.self_weight_factor and effects.self_weight:
            sources |= {"G_k": sign * effects.roofing, "W_k": sign * effects.self_weight}
            sheet.note("Force from the steel's weight", "W_k", sources["W_k"], "kN")
        sheet.note("Permanent force", "G_k", sources["G_k"], "kN")
        if effects.point_loads:
            sheet.note("Force from point loads", "P_k", sources["P_k"], "kN")
        forces = [
            (self._combined(combination, sources, snow, sheet), combination)
            for combination in sheet.cite(self.rules.combinations).worst_of
        ]
        force, combination = max(forces, key=lambda pair: pair[0])
        if len(forces) > 1:
            sheet.note(f"Design force, by {combination.name}", "N_Ed", force, "kN")
        if effects.wind and (wind := self.structure.wind) and (factor := self.rules.wind_factor):
            name, pushed = worst_arrangement(effects.wind, sign)
            if pushed:
                lifted, terms = self._permanent(Combination(name="wind"), sources, sheet)
                lifted += (
                    self._importance(sheet)
                    * sheet.note("Factor on wind", "γ_w", factor.value, by=factor)
                    * sheet.note("Characteristic wind force", "Q_w", pushed * wind.peak_pressure, "kN")
                )
                sheet.note(
                    "Design force under wind",
                    "N_w = " + " + ".join([*terms, "{K}·{γ_w}·{Q_w}"]),
                    lifted,
                    "kN",
                )
                if lifted > force:
                    return sheet.note("Design force, by wind", "N_Ed", lifted, "kN"), "wind", name
        return force, combination.name, arrangement

    def factors(
        self, permanent: float, unit_effect: float, sheet: Worksheet, *, wind: bool
    ) -> Iterator[tuple[str, tuple[float, ...], float]]:
        """For bending: each combination's name, the factors that a permanent load may take, and variable
        load."""
        rules, importance = self.rules, self._importance(Worksheet(cited=sheet.cited))
        heavy = importance * sheet.cite(rules.permanent_factor).value
        light = sheet.cite(rules.favourable_permanent_factor).value
        if wind and self.structure.wind and rules.wind_factor:
            pressure = importance * sheet.cite(rules.wind_factor).value * self.structure.wind.peak_pressure
            yield "wind", (light, heavy), pressure
            return
        snow = self.shape * self.code.ground_snow
        ratio = permanent / max(unit_effect * snow, 1e-12)
        for combination in sheet.cite(rules.combinations).worst_of:
            load = (
                importance
                * self._stepped(sheet.cite(rules.snow_factor), ratio)
                * snow
                * (combination.snow != "absent")
            )
            if combination.snow == "accompanying" and rules.snow_combination_factor:
                load *= self._stepped(sheet.cite(rules.snow_combination_factor), ratio)
            yield combination.name, (heavy * combination.permanent_reduction, light), load
        yield "permanent", (heavy, light), 0.0

    def _shape_source(self) -> str:
        return "stated" if self.structure.spec.roof.snow_shape else self.rules.snow_shape.source

    def _importance(self, sheet: Worksheet) -> float:
        if stated := self.structure.spec.importance_factor:
            return sheet.note("Importance factor", "K", stated, by="stated")
        name = self.structure.targets.consequence_class
        factors = self.rules.importance_factor
        return sheet.note(f"Importance factor for {name}", "K", factors.values[name], by=factors)

    def _permanent(
        self, combination: Combination, sources: dict[str, float], sheet: Worksheet
    ) -> tuple[float, list[str]]:
        rules, importance = self.rules, self._importance(sheet)
        total, terms = 0.0, []
        for symbol, force in sources.items():
            if force > 0:
                rule = (symbol == "W_k" and rules.self_weight_factor) or rules.permanent_factor
                name = "γ_W" if symbol == "W_k" else "γ_G"
                factor = sheet.note("Factor on permanent load", name, rule.value, by=rule)
                reduction = combination.permanent_reduction
                total += importance * reduction * factor * force
                terms.append(
                    "{K}·" + (f"{reduction:g}·" if reduction != 1 else "") + f"{{{name}}}·{{{symbol}}}"
                )
            elif force < 0:
                favourable = rules.favourable_permanent_factor
                total += (
                    sheet.note("Factor on relieving load", "γ_G,inf", favourable.value, by=favourable) * force
                )
                terms.append(f"{{γ_G,inf}}·{{{symbol}}}")
        return total, terms

    def _combined(
        self, combination: Combination, sources: dict[str, float], snow: float, sheet: Worksheet
    ) -> float:
        rules, importance = self.rules, self._importance(sheet)
        total, terms = self._permanent(combination, sources, sheet)
        if snow and combination.snow != "absent":
            ratio = abs(sum(sources.values())) / snow
            factor = sheet.note(
                "Factor on snow", "γ_Q", self._stepped(rules.snow_factor, ratio), by=rules.snow_factor
            )
            terms.append("{K}·{γ_Q}·{S_k}")
            if combination.snow == "accompanying" and (psi := rules.snow_combination_factor):
                factor *= sheet.note("Combination factor", "ψ_0", self._stepped(psi, ratio), by=psi)
                terms[-1] += "·{ψ_0}"
            total += importance * factor * snow
        equation = f"N_Ed = {' + '.join(terms) or '0'}"
        return sheet.note(
            f"Design force, combination {combination.name}", equation, total, "kN", rules.combinations
        )

    def _stepped(self, factor: Factor, ratio_of_effects: float) -> float:
        if factor.value is not None:
            return factor.value
        if factor.by_return_period:
            return tabulated_factor(factor.by_return_period, self.code.return_period) or math.nan
        if factor.by_altitude:
            if (altitude := self.structure.site.document.spec.altitude) is None:
                return max(step.value for step in factor.by_altitude)
            steps, at = factor.by_altitude, altitude
        else:
            steps, at = factor.by_dead_to_snow_ratio or [], ratio_of_effects
            if factor.ratio_of == "ground-snow":
                # A member's ratio of effects is the roof's ratio of loads, where the roof is not described.
                layout = self.structure.layout
                at = (
                    layout.dead_load / self.code.ground_snow
                    if layout and layout.dead_load
                    else at * self.shape
                )
        return next(
            step.value
            for step in steps
            if (step.below is None or at < step.below) and (step.up_to is None or at <= step.up_to)
        )
