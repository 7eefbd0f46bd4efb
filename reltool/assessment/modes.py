"""The ways in which a member can fail, each with its code check and its limit state."""

import math
from dataclasses import dataclass, replace

import numpy as np

from reltool.arrays import Floats, Numbers, floats
from reltool.assessment.code_check import SIGNS, CodeCheck, DesignForces, worst_arrangement
from reltool.assessment.decay import ageing, measuring_scatter
from reltool.assessment.effects import Effects, MemberEffects
from reltool.assessment.resistance import BarRules, NotAssessableError, Resistance
from reltool.assessment.worksheet import Worksheet
from reltool.probability.batches import SCORES
from reltool.probability.distributions import Distribution, Lognormal, Normal, scaled
from reltool.probability.families import from_moments
from reltool.probability.limit_states import LimitState, LimitStates, Proven, Quantiles
from reltool.resolver.inputs import Bar, Member, Structure
from reltool.spec.code import Action
from reltool.spec.model import Uncertainty


@dataclass(frozen=True)
class Mode:
    member: str
    action: Action
    name: str  # tension, buckling and its direction, or "as stated"
    arrangement: str | None
    roof_effect: float  # per kN/m2 on the roof, towards failure
    state: LimitState


@dataclass(frozen=True, eq=False)
class _Tabulated:
    """A resistance that follows the yield strength, known at `SCORES`."""

    values: Floats

    def from_score(self, u: Numbers) -> Floats:
        return floats(np.interp(u, SCORES, self.values))


class Modes:
    """Builds the checks and limit states of one structure. Like bars are worked out once."""

    def __init__(self, structure: Structure, effects: Effects, sheet: Worksheet) -> None:
        self.structure, self.effects, self.sheet = structure, effects, sheet
        self.model = structure.model.document.spec if structure.model else None
        self.forces = DesignForces(structure, structure.code, effects.code_shape) if structure.code else None
        self._design: dict[tuple[Bar, Action], Resistance] = {}
        self._random: dict[tuple[Bar, Action, Distribution | None], tuple[Quantiles, str]] = {}

    def actions(self, member: Member, snow: dict[str, float]) -> list[Action]:
        """The directions in which the loads can push the member."""
        permanent = self.effects.members[member.id].permanent
        if member.bar is None:  # a stated resistance belongs to one direction
            direction = member.snow_effect or permanent
            return [action for action, sign in SIGNS.items() if sign * direction > 0]
        effects = self.effects.members[member.id]
        pushes = [effects.roofing + effects.self_weight, effects.point_loads, *snow.values()]
        return [action for action, sign in SIGNS.items() if any(sign * push > 0 for push in pushes)]

    def checks(self, member: Member) -> list[CodeCheck]:
        actions = self.actions(member, self.effects.members[member.id].code_snow)
        checks = [check for action in actions if (check := self.check(member, action))]
        if member.joint and (design := member.joint.design_resistance):
            checks += [CodeCheck(c.force, c.combination, c.arrangement, "joint", design) for c in checks]
        return checks

    def check(self, member: Member, action: Action) -> CodeCheck | None:
        """None without a code, or if no combination acts in this direction."""
        if self.forces is None:
            return None
        sheet, sign = self.sheet, SIGNS[action]
        force, combination, arrangement = self.forces.largest(self.effects.members[member.id], sign, sheet)
        if force <= 0:
            return None
        if member.bar is None:
            return CodeCheck(
                sign * force, combination.name, arrangement, "as stated", member.design_resistance
            )
        resistance = self._design_resistance(member.bar, action)
        value = float(resistance.value)
        sheet.note("Utilisation", "u = {N_Ed}/{N_R}", force / value)
        limit = BarRules(member.bar, self.forces.code.document, sheet).slenderness_limit(
            action, force / value
        )
        return CodeCheck(
            sign * force,
            combination.name,
            arrangement,
            resistance.mode,
            value,
            resistance.slenderness,
            limit,
            resistance.section_class,
        )

    def modes(self, member: Member) -> list[Mode]:
        modes = [
            self.mode(member, action) for action in self.actions(member, self.effects.members[member.id].snow)
        ]
        return modes + [self.of_joint(member, mode) for mode in modes if member.joint]

    def of_joint(self, member: Member, mode: Mode) -> Mode:
        """The same forces against the joint, whose distribution holds its own uncertainty."""
        assert member.joint
        decay = ageing(member, mode.action, None, of_joint=True)
        return replace(
            mode,
            name="joint",
            state=mode.state._replace(
                resistance=member.joint.resistance, resistance_model=None, ageing=decay
            ),
        )

    def least_beta(self, member: Member, period: float | None = None) -> float:
        """Of a member that may differ from the structure's own. Infinite without load, and −∞ without a
        rule."""
        try:
            states = LimitStates([mode.state for mode in self.modes(member)])
        except NotAssessableError:
            return -math.inf
        return float(
            states.beta(self.structure.site.snow, period or self.structure.targets.period).min(
                initial=math.inf
            )
        )

    def mode(self, member: Member, action: Action) -> Mode:
        effects, sign, model = self.effects.members[member.id], SIGNS[action], self.model
        arrangement, effect = worst_arrangement(effects.snow, sign)
        resistance: Quantiles
        if member.bar:
            if (key := (member.bar, action, member.tested_strength)) not in self._random:
                self._random[key] = self._random_resistance(*key)
            resistance, name = self._random[key]
        else:
            assert member.resistance
            resistance, name = member.resistance, "as stated"
        permanent = scaled(self._permanent(member, effects), sign)
        self.sheet.note(
            f"Force under 1 kN/m² of roof snow ({arrangement or 'none acts this way'})", "k", effect, "kN"
        )
        self.sheet.note("Roof snow over ground snow", "μ", self.effects.shape)
        per_ground = self.sheet.note(
            "Force under 1 kN/m² of ground snow", "k_S = {k}·{μ}", effect * self.effects.shape, "kN"
        )
        factors: tuple[Lognormal | None, Lognormal | None, Lognormal | None] = (None, None, None)
        if model:
            of_resistance = self._factor(model.resistance_model, model.area if member.bar else None)
            factors = (of_resistance, self._factor(model.effect_model), self._factor(model.roof_factor))
        state = LimitState(resistance, permanent, per_ground, *factors)
        if member.measuring_error or member.proven or member.corrosion:
            state = self._as_it_stands(state, member, action)
        return Mode(member.id, action, name, arrangement, effect, state)

    def _as_it_stands(self, state: LimitState, member: Member, action: Action) -> LimitState:
        rules, survived, proven = self.structure.real_rules, self.structure.spec.survived, None
        if scatter := measuring_scatter(member, action, rules):
            theta = state.factors()[0]
            state = state._replace(
                resistance_model=Lognormal(theta.mu_ln, math.hypot(theta.sigma_ln, scatter))
            )
        if member.proven and survived:
            snow = self.effects.members[member.id].snow
            effect = SIGNS[action] * snow.get(survived.arrangement, snow.get("stated", 0.0))
            by_ground = survived.proof_load is None
            load = (survived.ground_snow or 0) * self.effects.shape if by_ground else survived.proof_load or 0
            proven = Proven(max(effect, 0) * load, by_ground)
        return state._replace(proven=proven, ageing=ageing(member, action, rules))

    def _design_resistance(self, bar: Bar, action: Action) -> Resistance:
        assert self.structure.code
        if (bar, action) not in self._design:
            self._design[bar, action] = BarRules(bar, self.structure.code.document, self.sheet).resistance(
                action
            )
        return self._design[bar, action]

    def _random_resistance(
        self, bar: Bar, action: Action, tested: Distribution | None
    ) -> tuple[Quantiles, str]:
        assert self.model and self.structure.model
        sheet, rule = self.sheet, self.model.yield_strength
        sheet.note(
            f"Nominal yield strength of {bar.steel.name}", "f_y", bar.steel.fy, "MPa", bar.steel.citation
        )
        written = (f"{rule.bias:.5g}·" if rule.bias != 1 else "") + "{f_y}"
        written += (f"·exp({rule.nominal_below:g}·{rule.cov:g})" if rule.nominal_below else "") + (
            f" − {rule.minus:g}" if rule.minus else ""
        )
        mean = rule.mean_for(bar.steel.fy)
        if mean <= 0:
            raise self.structure.model.document.error(
                ("yield_strength",), f"leaves {bar.steel.name} no strength; check both"
            )
        strength, cov = tested or from_moments(rule.distribution, mean, rule.cov * mean), rule.cov
        if tested:
            mean = sheet.note(
                "Median yield strength after the tests", "f_m", float(tested.from_score(0.0)), "MPa", rule
            )
            cov = float(1 - tested.from_score(-1.0) / mean)
        else:
            sheet.note("Mean yield strength", f"f_m = {written}", mean, "MPa", rule)
        sheet.note("Its coefficient of variation", "V", cov, by=rule)
        if (rules := self.structure.model.rules) is None:
            design = self._design_resistance(bar, action)
            sheet.note("Design strength", "f_d", design.strength, "MPa")
            mean = sheet.note(
                "Mean resistance",
                "m_R = {N_R}·{f_m}/{f_d}",
                float(design.value) * mean / design.strength,
                "kN",
            )
            sheet.note("Its deviation", "σ_R = {V}·{m_R}", cov * mean, "kN")
            return scaled(strength, float(design.value) / design.strength), design.mode
        at_mean = BarRules(bar, rules, sheet, floats(mean)).resistance(action)
        strengths = np.maximum(strength.from_score(SCORES), 1e-6 * mean)
        return _Tabulated(BarRules(bar, rules, Worksheet(), strengths).resistance(action).value), at_mean.mode

    def _permanent(self, member: Member, effects: MemberEffects) -> Distribution:
        stated = member.permanent
        if stated and (self.model is None or not isinstance(stated, Normal) or stated.std):
            return stated
        assert self.model
        cov, steel = self.sheet.cite(self.model.permanent_load).cov, self.model.self_weight
        # Loads of opposite effect do not cancel each other's scatter.
        if (layout := self.structure.layout) and layout.dead_load_cov and not stated:
            own = (steel.cov if steel else cov) * effects.self_weight
            std = math.hypot(layout.dead_load_cov * effects.roofing, cov * effects.point_loads, own)
        elif steel is None:
            std = cov * (abs(effects.roofing + effects.self_weight) + abs(effects.point_loads))
        else:
            own = self.sheet.cite(steel).cov * effects.self_weight if effects.self_weight else 0.0
            std = math.hypot(cov * (abs(effects.roofing) + abs(effects.point_loads)), own)
        return Normal(effects.permanent, std)

    def _factor(self, *uncertainties: Uncertainty | None) -> Lognormal | None:
        """The product of independent lognormal factors."""
        stated = [self.sheet.cite(uncertainty) for uncertainty in uncertainties if uncertainty]
        variance = sum(math.log1p(uncertainty.cov**2) for uncertainty in stated)
        log_mean = sum(math.log(uncertainty.mean) for uncertainty in stated)
        # A trace of scatter keeps a fixed bias in the arithmetic.
        return Lognormal(log_mean - variance / 2, math.sqrt(variance) or 1e-9) if stated else None
