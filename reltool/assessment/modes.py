"""The ways in which a member can fail, each with its code check and its limit state."""

import math
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from reltool.arrays import floats
from reltool.assessment.code_check import SIGNS, CodeCheck, DesignForces, worst_arrangement
from reltool.assessment.decay import ageing
from reltool.assessment.effects import Diagrams, Effects
from reltool.assessment.resistance import BarRules, NotAssessableError, Resistance
from reltool.assessment.scatter import Mode, Scatter, Tabulated
from reltool.assessment.worksheet import Worksheet
from reltool.probability.batches import SCORES
from reltool.probability.distributions import Distribution, scaled
from reltool.probability.index import Index
from reltool.probability.limit_states import LimitStates, Quantiles
from reltool.resolver.document import Document
from reltool.resolver.inputs import Bar, Member, Structure
from reltool.spec.code import Action, CodeSpec


@lru_cache(maxsize=4096)
def _unfactored(rules: Document[CodeSpec], action: Action, bar: Bar) -> float:
    return float(BarRules(bar, rules, Worksheet(), floats(bar.steel.fy)).resistance(action).value)


class Modes:
    """Builds the checks and limit states of one structure. Like bars are worked out once."""

    def __init__(self, structure: Structure, effects: Effects, sheet: Worksheet) -> None:
        self.structure, self.effects, self.sheet = structure, effects, sheet
        self.scatter = Scatter(structure, effects.shape, sheet)
        self.forces = DesignForces(structure, structure.code, effects.code_shape) if structure.code else None
        self._design: dict[tuple[Bar, Action], Resistance] = {}
        self._random: dict[tuple[Bar, Action, Distribution | None], tuple[Quantiles, str]] = {}

    def actions(self, member: Member, *variable: dict[str, float]) -> list[Action]:
        """The directions in which the permanent and these variable loads can push the member."""
        effects = self.effects.members[member.id]
        # A stated resistance belongs to one direction.
        if member.resistance and member.snow_effect is not None:
            scatter = member.permanent.moments[1] if member.permanent else 0.0
            pushes = [member.snow_effect or effects.permanent or scatter]
        elif member.permanent and not effects.permanent and member.permanent.moments[1]:
            pushes = [1.0, -1.0]
        else:
            pushes = [
                effects.roofing + effects.self_weight,
                effects.point_loads,
                *(push for load in variable for push in load.values()),
            ]
        return [action for action, sign in SIGNS.items() if any(sign * push > 0 for push in pushes)]

    def diagrams(self, member: Member) -> Diagrams | None:
        diagrams = self.effects.members[member.id].diagrams
        if diagrams and (diagrams.bends_both_ways or member.bar is None):
            raise NotAssessableError(
                "it bends about both axes, for which there is no rule"
                if member.bar
                else "it bends, and only an axial resistance is stated"
            )
        return diagrams

    def checks(self, member: Member) -> list[CodeCheck]:
        effects = self.effects.members[member.id]
        checks = [
            check
            for action in self.actions(member, effects.code_snow, effects.wind)
            if (check := self.check(member, action))
        ]
        if member.joint and (design := member.joint.design_resistance):
            checks += [CodeCheck(c.force, c.combination, c.arrangement, "joint", design) for c in checks]
        if (diagrams := self.diagrams(member)) and self.forces:
            from reltool.assessment.bending_modes import bending_checks  # a truss need not wait for it

            checks += bending_checks(member, diagrams, self.forces, self.sheet)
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
            return CodeCheck(sign * force, combination, arrangement, "as stated", member.design_resistance)
        resistance = self._design_resistance(member.bar, action)
        value = float(resistance.value)
        sheet.note("Utilisation", "u = {N_Ed}/{N_R}", force / value)
        limit = BarRules(member.bar, self.forces.code.document, sheet).slenderness_limit(
            action, force / value
        )
        return CodeCheck(
            sign * force,
            combination,
            arrangement,
            resistance.mode,
            value,
            resistance.slenderness,
            limit,
            resistance.section_class,
        )

    def modes(self, member: Member) -> list[Mode]:
        effects = self.effects.members[member.id]
        modes = [self.mode(member, action) for action in self.actions(member, effects.snow)]
        modes += [
            self.mode(member, action, by_wind=True)
            for action, sign in SIGNS.items()
            if any(sign * push > 0 for push in effects.wind.values())
        ]
        modes += [self.of_joint(member, mode) for mode in modes if member.joint]
        if diagrams := self.diagrams(member):
            from reltool.assessment.bending_modes import BendingModes

            modes += BendingModes(member, diagrams, self.scatter, self.effects).modes()
        return modes

    def of_joint(self, member: Member, mode: Mode) -> Mode:
        """The same forces against the joint, whose distribution holds its own uncertainty."""
        assert member.joint
        spec = self.structure.spec
        # A joint that the spec states may be new, and one that was found may have cracked since.
        carried = spec.survived and spec.survived.as_found and not spec.members[member.id].joint
        state = mode.state._replace(
            resistance=member.joint.resistance,
            resistance_model=None,
            ageing=ageing(replace(member, unmeasured_rust=0.0), None),
            proven=mode.state.proven if carried else None,
        )
        return replace(mode, name="joint", state=state)

    def least_beta(self, member: Member, period: float | None = None) -> float:
        """Of a member that may differ from the structure's own.

        Infinite without load, and −∞ without a rule.
        """
        try:
            states = LimitStates([mode.state for mode in self.modes(member)])
        except NotAssessableError:
            return -math.inf
        return float(
            states.beta(self.structure.site.snow, period or self.structure.targets.period).min(
                initial=math.inf
            )
        )

    def reaches(self, member: Member, level: Index) -> bool:
        # Corrosion is slow to integrate and can only lower β, so it is tried last.
        trials = (replace(member, corrosion=rust) for rust in dict.fromkeys((None, member.corrosion)))
        return all(self.least_beta(trial, level.period) >= level.beta for trial in trials)

    def mode(self, member: Member, action: Action, *, by_wind: bool = False) -> Mode:
        effects = self.effects.members[member.id]
        sign = SIGNS[action]
        rules = self.structure.real_rules
        arrangement, effect = worst_arrangement(effects.wind if by_wind else effects.snow, sign)
        resistance: Quantiles
        if member.bar:
            if (key := (member.bar, action, member.tested_strength)) not in self._random:
                self._random[key] = self._random_resistance(*key)
            resistance, name = self._random[key]
        else:
            assert member.resistance
            resistance, name = member.resistance, "as stated"
        if not by_wind:
            self.sheet.note(
                f"Force under 1 kN/m² of roof snow ({arrangement or 'none acts this way'})", "k", effect, "kN"
            )
        survived = self.structure.spec.survived
        proven = (
            sign
            * effects.snow.get(survived.arrangement, min(effects.snow.values(), key=lambda push: sign * push))
            if survived
            else None
        )
        strength_of = partial(_unfactored, rules, action) if member.bar and rules else None
        permanent = scaled(self.scatter.permanent(member, effects), sign)
        state = self.scatter.limit_state(
            member, resistance, permanent, effect, strength_of, proven, is_wind=by_wind
        )
        return Mode(member.id, action, name, arrangement, 0.0 if by_wind else effect, state)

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
        assert self.structure.model
        sheet, (strength, mean) = self.sheet, self.scatter.yield_strength(bar, tested)
        if (rules := self.structure.model.rules) is None:
            design = self._design_resistance(bar, action)
            ratio = float(design.value) / sheet.note("Design strength", "f_d", design.strength, "MPa")
            sheet.note("Mean resistance", "m_R = {N_R}·{f_m}/{f_d}", ratio * mean, "kN")
            sheet.note(
                "Its deviation",
                "σ_R = {V}·{m_R}",
                ratio * (mean - float(tested.from_score(-1.0)) if tested else strength.moments[1]),
                "kN",
            )
            return scaled(strength, ratio), design.mode
        at_mean = BarRules(bar, rules, sheet, floats(mean)).resistance(action)
        strengths = np.maximum(strength.from_score(SCORES), 1e-6 * mean)
        return Tabulated(BarRules(bar, rules, Worksheet(), strengths).resistance(action).value), at_mean.mode
