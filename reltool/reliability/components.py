"""The components of a member, which are its steel and its joints, with the checks that can fail each."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from reltool.analysis.analysed import AnalysedStructure
from reltool.analysis.diagrams import Diagram
from reltool.arrays import Floats, floats
from reltool.checks.check import (
    SIGNS,
    Basis,
    Check,
    Resistance,
    Situation,
    axial_resistance,
    checks_for,
    remembered_resistance,
)
from reltool.checks.code_check import AS_STATED, JOINT, STABILITY, element_for, stated_action
from reltool.checks.element import Element
from reltool.checks.worksheet import Worksheet
from reltool.probability.ladders import rung
from reltool.reliability import variables
from reltool.reliability.variables import PermanentEffects, PermanentScatter, Resisting
from reltool.structure.members import Member
from reltool.structure.rules import Action, Rules


class Mode(NamedTuple):
    """One check of a member."""

    name: str
    action: Literal["tension", "compression", "bending", "stability"]


LOSS_OF_STABILITY = Mode(STABILITY, "stability")


@dataclass(frozen=True, eq=False)
class Component:
    source: "Components"
    member: Member
    element: Element | None
    resisting: Resisting
    is_joint: bool = False
    share_left: float = 1.0  # of a stated resistance
    stiffness: float = 1.0  # the share of its stiffness that the structure has, were it all as thin as this

    @property
    def is_steel(self) -> bool:
        return self.element is not None and not self.is_joint

    @property
    def is_proven(self) -> bool:
        return bool(self.member.joint and self.member.joint.proven) if self.is_joint else self.member.proven

    def thinned(self, share: float) -> "Component":
        """With `share` of its thinnest plate gone. A stated resistance, or a joint's, falls in step."""
        if not (self.element and self.is_steel):
            return replace(self, share_left=1 - share)
        element = self.element.thinned(share)
        return replace(
            self, element=element, stiffness=element.bar.section.area / self.element.bar.section.area
        )

    @cached_property
    def actions(self) -> list[Action]:
        if self.element:
            return self.element.actions
        return [stated_action(self.member)] if self.member.snow_effect is not None else list(SIGNS)

    @cached_property
    def checks(self) -> list[Check]:
        """Beside those of the axial force."""
        return checks_for(self.element, self.source.rules) if self.element and self.is_steel else []

    @cached_property
    def has_closed_form(self) -> bool:
        """Whether its axial force alone fails it, and is linear in the loads."""
        has_moments = self.element is not None and self.element.has_moments
        return self.source.analysed.is_linear(self.member.id) and not has_moments and not self.checks

    def axial_mode(self, action: Action) -> Mode:
        if not self.is_steel:
            return Mode(JOINT if self.is_joint else AS_STATED, action)
        return Mode(self._on_ladder(action).mode, action)

    @property
    def modes(self) -> list[Mode]:
        """In the order of `utilisations`."""
        return [*map(self.axial_mode, self.actions), *(Mode(check.name, "bending") for check in self.checks)]

    def basis(self, strengths: Floats, sheet: Worksheet | None = None) -> Basis:
        """At relative strengths. A model without rules of its own scales the code's resistance instead."""
        assert self.element
        real = None if self.resisting.in_proportion else strengths * self.resisting.typical
        return Basis(
            self.element.bar,
            self.element.lengths(self.source.rules),
            self.source.rules,
            sheet or self.source.sheet,
            real,
            self.resisting.biases,
        )

    def resistance_ladder(self, action: Action) -> Floats:
        """To the axial force, against the score of the strength."""
        if not self.is_steel:
            return self.share_left * self.resisting.typical * self.resisting.strength_ladder
        return self._on_ladder(action).value

    def _on_ladder(self, action: Action) -> Resistance:
        assert self.element
        resisting, rules = self.resisting, self.source.rules
        bar = self.source.sheet, action, self.element.bar, self.element.lengths(rules), rules
        if resisting.in_proportion:
            return self._in_proportion(remembered_resistance(*bar), resisting.strength_ladder)
        return remembered_resistance(*bar, resisting)

    def _in_proportion(self, design: Resistance, strengths: Floats) -> Resistance:
        return replace(design, value=design.value * self.resisting.typical / design.strength * strengths)

    def median_resistance(self, mode: Mode) -> float | None:
        """In a mode of the axial force."""
        if mode.action == "bending" or mode.action == "stability":
            return None
        return float(self.resistance_ladder(mode.action)[rung(0)])

    def axial_resistance(self, action: Action, strengths: Floats) -> Resistance:
        """Of steel, at relative strengths."""
        if self.resisting.in_proportion:
            return self._in_proportion(self._design_resistances[action], strengths)
        return axial_resistance(self.basis(strengths), action)

    @cached_property
    def _design_resistances(self) -> dict[Action, Resistance]:
        assert self.element
        rules = self.source.rules
        bar = self.element.bar, self.element.lengths(rules), rules
        return {action: remembered_resistance(self.source.sheet, action, *bar) for action in self.actions}

    def utilisations(self, along_run: Diagram, strengths: Floats) -> Floats:
        """Mode by state, under each state's forces and at its relative strength."""
        own = self.element.own if self.element else slice(None)
        if self.element and self.is_steel:
            along_run = self.element.on_its_section(along_run)
        used = []
        for action in self.actions:
            force = np.maximum((SIGNS[action] * along_run.axial[:, own]).max(axis=1), 0)
            if self.is_steel:
                used.append(force / self.axial_resistance(action, strengths).value)
            else:
                used.append(force / (self.share_left * self.resisting.typical * strengths))
        if self.element and self.checks:
            if self.resisting.in_proportion:
                factor = self.source.rules.buckling_factor
                design = self.element.bar.steel.fy / (factor.value if factor else 1)
                along_run = along_run.times(design / (self.resisting.typical * strengths))
            situation = Situation(self.element, self.basis(strengths), along_run)
            used += [check.outcome(situation).utilisation for check in self.checks]
        return floats(used).reshape(-1, len(strengths))

    @property
    def permanent_scatter(self) -> PermanentScatter:
        """By the effects of the sources: on its moments if it has any, and else on its axial force."""
        analysed, loading = self.source.analysed, self.source.analysed.loading
        diagram = analysed.linear.diagram(self.member.id)
        forces = diagram.moment if analysed.bends_by_load(self.member.id) else diagram.axial
        effects = floats([loading.roofing, loading.self_weight, loading.extras, loading.point_loads]) @ forces
        opposed = bool(effects[:3].sum(axis=0) @ effects[3] < 0)
        sizes = PermanentEffects(*np.abs(effects).max(axis=1).tolist())
        return variables.permanent_scatter(analysed.structure, sizes, opposed, self.source.sheet)


class Components:
    """Of the members of one analysed structure."""

    def __init__(self, analysed: AnalysedStructure, sheet: Worksheet) -> None:
        self.analysed, self.structure, self.sheet = analysed, analysed.structure, sheet
        self._resisting: dict[object, Resisting] = {}

    @property
    def rules(self) -> Rules:
        assert self.structure.real_rules
        return self.structure.real_rules

    def _main_kind(self, element: Element) -> str:
        if element.is_checked_in_bending(self.rules):
            return "bending"
        if not (self.structure.model and self.structure.model.resistance_models):
            return "tension"  # such a model treats all axial members alike
        force = self._axial_under_snow[self.analysed.linear.columns[element.name]]
        return "buckling" if force < 0 else "tension"

    @cached_property
    def _axial_under_snow(self) -> list[float]:
        """By member: the force that counts most under 2 kN/m2 in any arrangement, with its sign."""
        loading = self.analysed.loading
        mixes = floats(
            [loading.permanent, *(loading.permanent + 2 * by_knot[-1] for by_knot in loading.snow.values())]
        )
        forces = mixes @ self.analysed.linear.axial
        lowest, highest = forces.min(axis=0), forces.max(axis=0)
        # A strut of the same section bears far less than a tie.
        return list(np.where(-3 * lowest > highest + 1e-6, lowest, np.maximum(highest, 0)).tolist())

    def of(self, member: Member) -> list[Component]:
        """Raises NotAssessableError."""
        model, element = self.structure.model, element_for(self.analysed, member)
        if element and model:
            key = element.bar.steel, member.tested_strength, self._main_kind(element)
            if key not in self._resisting:
                self._resisting[key] = variables.of_steel(model, *key, self.sheet)
            resisting = self._resisting[key]
        else:
            assert member.resistance
            resisting = variables.of_stated(model, member.resistance, self.sheet, is_joint=False)
        found = [Component(self, member, element, resisting)]
        if member.joint:
            of_joint = variables.of_stated(model, member.joint.resistance, self.sheet, is_joint=True)
            found.append(Component(self, member, element, of_joint, is_joint=True))
        return found
