"""Load paths: each state's loads are raised together, up to the loss of stability.

Stability is lost where no stable equilibrium lies ahead, as in snap-through, or at the elastic critical load.
"""

from dataclasses import dataclass, fields, replace

import numpy as np

from reltool.analysis.first_order import FirstOrder, MemberForces
from reltool.analysis.second_order import Equilibrium, States, equilibrium, member_forces
from reltool.arrays import Floats, Ints, floats

_SMALL = 1e-4  # the share of a path's reach at which it starts, where the first order holds
_CHANGE = 0.1  # of the movements under unit load from step to step, which keeps interpolation within 0.2 %
_FINEST = 1e-3  # the least step, as a share of the load
_NEAR_CRITICAL = 0.98
_MOST_STEPS = 200


@dataclass(frozen=True, eq=False)
class Paths:
    factors: Floats  # path by step: on the loads. A path that has ended repeats its last step
    forces: MemberForces  # by path and step, over the factor
    limits: Floats  # the factor at which stability is lost; infinite if it never is
    critical: Floats  # αcr
    movements: Floats  # at the last step


def follow(elastic: FirstOrder, states: States, reach: Floats) -> Paths:
    """Each path ends at its factor `reach`, or where stability is lost before that."""
    linear = elastic.solver(elastic.equivalent(states.loads))
    ratios, _ = elastic.buckling(elastic.solve(states.loads)[1].axial)
    factor = _SMALL * reach / np.maximum(ratios * reach, 1)
    at = equilibrium(elastic, states.times(factor), factor[:, None] * linear)
    forces = _per_unit(member_forces(elastic, states.times(factor), at), factor)
    if not at.taut.all():
        ratios = _ratios_with_slack_bars(elastic, at, forces.axial)
    critical = 1 / np.maximum(ratios, 1e-300)

    limits = np.where(at.stable, critical, factor)
    end = np.minimum(reach, _NEAR_CRITICAL * limits)
    unit, trend = at.movements / factor[:, None], np.zeros_like(at.movements)
    step, taut = np.minimum(end, _CHANGE * critical), at.taut
    factors, history = [factor.copy()], [forces]

    active: Ints = np.flatnonzero(at.stable)
    for _ in range(_MOST_STEPS):
        if not len(active):
            break
        trial = np.minimum(factor + step, end)[active]
        taken = trial - factor[active]
        some = replace(states[active], taut=taut[active]).times(trial)
        found = equilibrium(elastic, some, trial[:, None] * (unit[active] + taken[:, None] * trend[active]))
        shift = found.movements / trial[:, None] - unit[active]
        change = np.abs(shift).max(axis=1) / np.maximum(np.abs(unit[active]).max(axis=1), 1e-300)
        # Near the critical load the forces soar, so a coarser step still finds the load for a given force.
        change /= np.clip(np.sqrt(1 / (1 - factor[active] / critical[active])), 1, 5)
        # A large change is a leap to another branch, unless a bar has gone slack.
        is_taken = found.stable & ((change < 2.5 * _CHANGE) | (found.taut != some.taut).any(axis=1))

        ahead = active[is_taken]
        if len(ahead):
            reached = Equilibrium(found.movements[is_taken], found.taut[is_taken], found.stable[is_taken])
            factor[ahead], taut[ahead] = trial[is_taken], reached.taut
            unit[ahead] += shift[is_taken]
            trend[ahead] = shift[is_taken] / taken[is_taken, None]
            new = _per_unit(member_forces(elastic, some[is_taken], reached), factor[ahead])
            forces = _with_rows(forces, ahead, new)
            factors.append(factor.copy())
            history.append(forces)

        step[active] = taken * np.where(is_taken, np.clip(_CHANGE / np.maximum(change, 1e-9), 0.4, 2.5), 0.35)
        is_lost = ~is_taken & (taken < _FINEST * trial)
        limits[active[is_lost]] = trial[is_lost]
        active = active[~is_lost & (factor[active] < end[active])]

    limits[active] = factor[active]
    stacked = (
        np.stack([getattr(one, field.name) for one in history], axis=1) for field in fields(MemberForces)
    )
    return Paths(np.stack(factors, axis=1), MemberForces(*stacked), limits, critical, factor[:, None] * unit)


def _ratios_with_slack_bars(elastic: FirstOrder, at: Equilibrium, axial: Floats) -> Floats:
    ratios = np.zeros(len(axial))
    for taut in np.unique(at.taut[at.stable], axis=0):
        alike = (at.taut == taut).all(axis=1)
        ratios[alike], _ = FirstOrder(elastic.frame, elastic.stiffness, taut).buckling(axial[alike])
    return ratios


def _per_unit(forces: MemberForces, factors: Floats) -> MemberForces:
    values = (getattr(forces, field.name) for field in fields(MemberForces))
    return MemberForces(*(floats((value.T / factors).T) for value in values))


def _with_rows(forces: MemberForces, rows: Ints, new: MemberForces) -> MemberForces:
    changed = MemberForces(*(getattr(forces, field.name).copy() for field in fields(MemberForces)))
    for field in fields(MemberForces):
        getattr(changed, field.name)[rows] = getattr(new, field.name)
    return changed
