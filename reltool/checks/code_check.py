"""The check of a design code: every check of a member under every combination."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reltool.analysis.analysed import AnalysedStructure
from reltool.analysis.diagrams import Diagram, largest
from reltool.analysis.response import Response
from reltool.arrays import Bools, bools, floats
from reltool.checks.check import (
    SIGNS,
    Basis,
    Check,
    Resistance,
    Situation,
    checks_for,
    remembered_resistance,
)
from reltool.checks.element import Element, element_of
from reltool.checks.slenderness import slenderness_limit
from reltool.checks.worksheet import Worksheet
from reltool.loads.combinations import Combinations, DesignLoad
from reltool.structure.members import Member
from reltool.structure.remarks import NotAssessableError, remark
from reltool.structure.rules import Action, Code

STABILITY, JOINT, AS_STATED = "loss of stability", "joint", "as stated"
_TRACE = 1e-3  # of the squash load: an axial force that is not worth showing
_NEGLIGIBLE = 1e-4  # a utilisation that only the imperfection or the deformation brings


@dataclass(frozen=True)
class CodeCheck:
    force: float  # tension positive; in kNm, the moment that alone would give the utilisation
    load: DesignLoad
    mode: str
    resistance: float | None
    path: int  # of the design response
    unit: str = "kN"  # none for stability, where force and resistance are factors on the design load
    slenderness: float | None = None
    slenderness_limit: float | None = None
    section_class: int | None = None
    critical_factor: float | None = None  # the structure's αcr under this load
    # In a check that is not axial, the largest forces along the member under this load:
    axial: float = 0.0
    own_force: float | None = None  # the moment or the shear, as `unit` says

    @property
    def utilisation(self) -> float | None:
        return abs(self.force) / self.resistance if self.resistance else None

    @property
    def is_axial(self) -> bool:
        return self.slenderness is not None or self.mode in (JOINT, AS_STATED)

    @property
    def too_slender(self) -> bool:
        return (self.slenderness or 0) > (self.slenderness_limit or math.inf)


class CodeChecker:
    """For one analysed structure. A member may be tried with another bar under the same forces."""

    def __init__(self, analysed: AnalysedStructure, code: Code, sheet: Worksheet, times: float = 1.0) -> None:
        """`times` is a factor on every design load."""
        self.analysed, self.rules, self.sheet = analysed, code.rules, sheet
        self.combinations = Combinations(analysed.structure, code, analysed.loading)
        self.loads = self.combinations.loads
        self._weights = times * floats([load.weights for load in self.loads])

    @cached_property
    def response(self) -> Response:
        return self.analysed.under(self._weights)

    @cached_property
    def _holds(self) -> Bools:
        """Design load by member: whether its factors are the member's."""
        linear, permanent = self.analysed.linear, self.analysed.loading.permanent
        holds = np.ones((len(self.loads), len(linear.columns)), dtype=bool)
        for row, load in enumerate(self.loads):
            if load.steps:
                weights = floats([permanent, load.terms[-1].weights])
                effects = np.abs(weights @ linear.axial)
                for name in filter(self.analysed.bends_by_load, linear.diagrams):
                    effects[:, linear.columns[name]] = np.abs(weights @ linear.diagrams[name].moment).max(
                        axis=1
                    )
                holds[row] = self.combinations.holds_for(load, effects[0] / np.maximum(effects[1], 1e-12))
        return holds

    @cached_property
    def _linear_demands(self) -> dict[Action, list[tuple[float, int]]]:
        """By member: the largest first-order force each way, and its design load."""
        forces, demands = self._weights @ self.analysed.linear.axial, {}
        for action, sign in SIGNS.items():
            towards = np.where(self._holds, sign * forces, -np.inf)
            worst = towards.round(9).argmax(axis=0)
            demands[action] = list(zip(towards.max(axis=0).tolist(), worst.tolist(), strict=True))
        return demands

    def _paths_of(self, name: str) -> Bools:
        return bools(self._holds[self.response.mixes, self.analysed.linear.columns[name]])

    def forces_along(self, element: Element) -> Diagram:
        """On every path, along the member's run."""
        count = len(self.response.mixes)
        return element.on_its_section(self.response.track(element.name).at(np.arange(count), np.ones(count)))

    def demands(self, member: Member, element: Element | None) -> dict[Action, tuple[float, int]]:
        """The design axial force in each direction that has one, and its path."""
        if element is None or (self.analysed.is_linear(member.id) and not element.has_moments):
            column = self.analysed.linear.columns[member.id]
            found = {action: demands[column] for action, demands in self._linear_demands.items()}
            if member.resistance and member.snow_effect is not None:
                action = stated_action(member)
                found = {action: found[action]}
            return {action: demand for action, demand in found.items() if demand[0] > 0}
        if element.has_moments or len(element.run.pieces) > 1:
            axial = self.forces_along(element).axial[:, element.own]
        else:
            axial = self.response.axial_at_one(member.id)[:, None]
        found = {}
        least = _NEGLIGIBLE * element.bar.section.area * element.bar.steel.fy / 1000
        for action in element.actions:
            forces = np.where(self._paths_of(member.id), (SIGNS[action] * axial).max(axis=1), 0.0)
            if forces.max() > least:
                found[action] = float(forces.max()), int(forces.round(9).argmax())
        return found

    def resistance(self, element: Element, action: Action) -> Resistance:
        return remembered_resistance(self.sheet, action, element.bar, element.lengths(self.rules), self.rules)

    def checks(self, member: Member) -> list[CodeCheck]:
        """Raises NotAssessableError."""
        element = element_for(self.analysed, member)
        found = []
        for action, (force, path) in self.demands(member, element).items():
            found.append(self._axial(member, element, action, force, path))
            if member.joint and (design := member.joint.design_resistance):
                found.append(self._record(SIGNS[action] * force, path, JOINT, design))
        if element and (others := checks_for(element, self.rules)):
            basis = Basis(element.bar, element.lengths(self.rules), self.rules, self.sheet)
            situation = Situation(element, basis, self.forces_along(element))
            found += filter(None, (self._worst(check, situation) for check in others))
        if not self.analysed.is_linear(member.id):
            limits = np.where(self._paths_of(member.id), self.response.limits(member.id), np.inf)
            if limits.min() < 1:
                found.append(self._record(1.0, int(limits.argmin()), STABILITY, float(limits.min()), unit=""))
        return found

    def utilisation(self, member: Member) -> float:
        """The highest of its checks. Raises NotAssessableError."""
        return max((check.utilisation or 0.0 for check in self.checks(member)), default=0.0)

    def _axial(
        self, member: Member, element: Element | None, action: Action, force: float, path: int
    ) -> CodeCheck:
        if element is None:
            return self._record(SIGNS[action] * force, path, AS_STATED, member.design_resistance)
        resistance = self.resistance(element, action)
        value = float(resistance.value)
        basis = Basis(element.bar, element.lengths(self.rules), self.rules, self.sheet)
        check = self._record(SIGNS[action] * force, path, resistance.mode, value)
        limit = slenderness_limit(basis, action, force / value)
        return replace(
            check,
            slenderness=resistance.slenderness,
            slenderness_limit=limit,
            section_class=resistance.section_class,
        )

    def _worst(self, check: Check, situation: Situation) -> CodeCheck | None:
        outcome = check.outcome(situation)
        used = np.where(self._paths_of(situation.element.name), outcome.utilisation, 0.0)
        path = int(used.round(9).argmax())
        if used[path] < _NEGLIGIBLE:
            return None
        resistance = float(np.broadcast_to(outcome.resistance, used.shape)[path])
        found = self._record(float(used[path]) * resistance, path, check.name, resistance, check.unit)
        forces, section = situation.forces[path], situation.element.bar.section
        axial, squash = float(largest(forces.axial)), section.area * situation.element.bar.steel.fy / 1000
        return replace(
            found,
            section_class=None if outcome.section_class is None else int(outcome.section_class[path]),
            axial=axial if abs(axial) > _TRACE * squash else 0.0,
            own_force=float(np.abs(forces.moment if check.unit == "kNm" else forces.shear).max()),
        )

    def _record(
        self, force: float, path: int, mode: str, resistance: float | None, unit: str = "kN"
    ) -> CodeCheck:
        load, critical = self.loads[path % len(self.loads)], None
        if self.analysed.needs_second_order and self.response.critical[path] < 1000:
            critical = float(self.response.critical[path])
        self.sheet.cite(self.rules.combinations)
        for factor in (factor for term in load.terms for factor in term.factors):
            if factor.by:
                self.sheet.cite(factor.by)
        return CodeCheck(force, load, mode, resistance, path, unit, critical_factor=critical)


def element_for(analysed: AnalysedStructure, member: Member) -> Element | None:
    """None for a member that states its resistance. Raises NotAssessableError."""
    if member.bar:
        return element_of(analysed, member.id, member.bar)
    if member.id in analysed.linear.diagrams:
        raise NotAssessableError(remark("bends-as-stated"))
    return None


def stated_action(member: Member) -> Action:
    """A stated resistance acts in one direction: that of the snow's effect, or else the permanent one's."""
    push = member.snow_effect or (member.permanent.moments[0] if member.permanent else 0.0)
    return "compression" if push < 0 else "tension"
