"""A structure with its loads and its forces, and the order to which it must be analysed."""

from functools import cached_property

import numpy as np

from reltool.analysis.diagrams import Diagram
from reltool.analysis.first_failure import FirstFailure
from reltool.analysis.linear import LinearForces
from reltool.analysis.response import Response, leaning_states
from reltool.analysis.second_order import equilibrium, member_forces
from reltool.analysis.tables import moment_noise
from reltool.arrays import Floats, floats
from reltool.loads.loading import loading_of
from reltool.sections.flexure import flexure
from reltool.structure.rules import BendingRules, CitedNumber
from reltool.structure.structure import Structure

_FIRST_ORDER_ERROR = 0.01
_GREATEST_STRAIN = 0.006  # several times any yield strain: the structure has failed long before


class AnalysedStructure:
    def __init__(self, structure: Structure, *, first_order: bool = False) -> None:
        """`first_order` is for a trial whose result is checked, or that needs no more."""
        self.structure, self._first_order = structure, first_order
        self.loading = loading_of(structure)
        self.linear = LinearForces(structure.skeleton, self.loading.cases)

    @property
    def imperfection_rule(self) -> BendingRules | CitedNumber:
        rules = self.structure.real_rules
        return rules.bending if rules and rules.bending else self.structure.practice.sway_imperfection

    @property
    def sway_imperfection(self) -> float:
        rule = self.imperfection_rule
        return rule.sway_imperfection if isinstance(rule, BendingRules) else rule.value

    @cached_property
    def needs_second_order(self) -> bool:
        return not self._first_order and self.is_nonlinear

    @cached_property
    def is_nonlinear(self) -> bool:
        """Beams without axial force are not, and frames always are. A truss is tried."""
        loaded = self.linear.loaded
        if loaded is None:
            return False
        bent = (self.linear.diagrams[loaded.geometry.members[at]] for at in loaded.spans)
        if loaded.geometry.tension_only.any() or any(diagram.axial.any() for diagram in bent):
            return True
        return bool(loaded.forces.axial.any()) and self.first_order_error > _FIRST_ORDER_ERROR

    @cached_property
    def first_order_error(self) -> float:
        """The most by which first order misjudges a bar, under the load at which the first one fails.

        An error is a share of the bar's resistance, and counts as far as the bar is itself near failing. The
        structure must also be stable under twice that load.
        """
        loaded = self.linear.loaded
        assert loaded
        estimate = FirstFailure(loaded)
        weights = estimate.loads(self.loading)
        states = leaning_states(loaded, np.vstack([weights, 2 * weights]), self.sway_imperfection)
        guess = loaded.elastic.solver(loaded.elastic.equivalent(states.loads))
        found = equilibrium(loaded.elastic, states, guess)
        if not found.stable.all():
            return np.inf
        axial = member_forces(loaded.elastic, states, found).axial
        second = estimate.shares(axial.reshape(-1, 2, len(weights), axial.shape[1])[:, 0])
        first = estimate.shares(weights @ loaded.forces.axial)
        return float((np.abs(second - first) * np.maximum(np.abs(first), np.abs(second))).max())

    def _strains(self, weights: Floats) -> Floats:
        """The greatest in any member under each mix, to first order."""
        loaded = self.linear.loaded
        assert loaded
        stretch = loaded.elastic.stiffness.axial * loaded.geometry.lengths
        greatest = (np.abs(weights @ loaded.forces.axial) / stretch).max(axis=1)
        for at in loaded.spans:
            bar, diagram = loaded.skeleton.bars[at], self.linear.diagrams[loaded.geometry.members[at]]
            known = flexure(bar.section)
            modulus = (
                known.elastic_modulus if known else np.sqrt(bar.section.area * bar.section.inertia_y) / 2
            )
            moments = np.abs(weights @ diagram.moment).max(axis=1)
            greatest = np.maximum(greatest, 1e6 * moments / modulus / loaded.skeleton.modulus_of(bar))
        return floats(greatest)

    def is_linear(self, member: str) -> bool:
        geometry = self.structure.geometry
        return not (geometry and member in geometry.index and self.needs_second_order)

    def under(self, weights: Floats) -> Response:
        """For these loads and no greater ones."""
        return self._response(weights, np.ones(len(weights)))

    def up_to_failure(self, weights: Floats) -> Response:
        """For any multiple of these loads."""
        if not self.needs_second_order:
            return self.under(weights)
        return self._response(weights, _GREATEST_STRAIN / np.maximum(self._strains(weights), 1e-12))

    def _response(self, weights: Floats, reach: Floats) -> Response:
        return Response(
            self.linear, weights, self.sway_imperfection if self.needs_second_order else None, reach
        )

    @cached_property
    def _buckling(self) -> tuple[Floats, Floats]:
        """Each member's axial force at the elastic critical load, and its share of the mode's strain energy.

        The load is the permanent one, whose pattern the snow repeats; failing that, all snow together.
        """
        loaded, loading = self.linear.loaded, self.loading
        assert loaded
        mix = loading.permanent
        if not (mix @ loaded.forces.axial).any():
            mix = mix + sum(by_knot[-1] for by_knot in loading.snow.values())
        axial = (mix @ loaded.forces.axial)[None]
        ratios, shapes = loaded.elastic.buckling(axial)
        energies = loaded.elastic.strain_energies(shapes)[0]
        return axial[0] / max(float(ratios[0]), 1e-300), energies / max(energies.sum(), 1e-300)

    def critical_force(self, member: int) -> float:
        """The compression in a member of the geometry when the structure buckles."""
        return max(-float(self._buckling[0][member]), 0.0)

    def share_of_stability(self, member: int) -> float:
        """How much the member's stiffness counts in the elastic critical load; the shares add up to 1."""
        return float(self._buckling[1][member])

    def bends_by_load(self, member: str) -> bool:
        """Whether it has moments without the imperfection and the deformation."""
        diagram = self.linear.diagrams.get(member)
        return diagram is not None and _exceeds_noise(diagram, diagram.moment)

    def bends_both_ways(self, member: str) -> bool:
        diagram = self.linear.diagrams.get(member)
        if diagram is None:
            return False
        others = np.maximum(np.abs(diagram.minor_moment), np.abs(diagram.torque))
        return _exceeds_noise(diagram, others) and others.max() > 0.02 * np.abs(diagram.moment).max()


def _exceeds_noise(diagram: Diagram, moments: Floats) -> bool:
    return bool(np.abs(moments).max() > moment_noise(diagram.axial))
