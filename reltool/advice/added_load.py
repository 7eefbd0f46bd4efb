"""A structure with more permanent load, or less, on all of its roof or on a part of it."""

from dataclasses import dataclass, replace

import numpy as np

from reltool.advice.placing import Patch
from reltool.analysis.linear import LinearForces
from reltool.arrays import floats
from reltool.loads.cases import real_snow
from reltool.loads.profiles import Layer, deepest, even_pressure, on_areas, on_roof
from reltool.probability.distributions import Normal, scaled
from reltool.structure.geometry import Geometry
from reltool.structure.loads import POINT_LOADS, LoadCase, StatedCase, StatedCases, TableForces
from reltool.structure.members import Member
from reltool.structure.roof import Roof
from reltool.structure.structure import Structure

_ADDED, _TAKEN_OFF = "added load", "load taken off"
_NOISE = 0.02  # of a member's largest force


@dataclass(frozen=True)
class AddedLoad:
    patches: dict[str, Patch]  # by part, as in `Structure.pieces`; the others get none
    load: float  # kN/m2 on plan

    def on(self, structure: Structure) -> Structure:
        parts = {name: self.on_part(name, part) for name, part in structure.pieces.items()}
        if not structure.parts:
            return parts[""]
        return replace(next(iter(parts.values())), name=structure.name, inputs=structure.inputs, parts=parts)

    def on_part(self, name: str, part: Structure) -> Structure:
        if name not in self.patches or not self.load:
            return part

        def loaded(state: Structure) -> Structure:
            return _since_survival(
                _loaded(state, self.patches[name], self.load), self.patches[name], self.load
            )

        # The structure before each finding gets the load too, since the code level rests on the first.
        changes = (replace(one, before=loaded(one.before), after=loaded(one.after)) for one in part.changes)
        return replace(loaded(part), changes=tuple(changes))


def _loaded(part: Structure, patch: Patch, load: float) -> Structure:
    roof, cases, geometry = part.roof, part.skeleton.cases, part.geometry
    on_frame, in_table = None, {}
    if patch.like in cases.table:
        share = load / cases.snow[patch.like]
        in_table = {name: _times(forces, share) for name, forces in cases.table[patch.like].items()}
    if patch.like in cases.loads:
        on_frame = cases.loads[patch.like].loads * (load / cases.snow[patch.like])
    elif geometry and patch.strips:
        on_frame = _on_strips(geometry, roof, patch) * load
    elif roof.is_described:
        roof = _heavier(roof, load)
    members = tuple(_with_more_force(member, load, part) for member in part.members)
    cases = _with_case(cases, on_frame, in_table, POINT_LOADS if load > 0 else _TAKEN_OFF)
    return replace(part, roof=roof, skeleton=replace(part.skeleton, members=members, cases=cases))


def _heavier(roof: Roof, load: float) -> Roof:
    """What comes off is taken from the extras first."""
    if load > 0:
        return replace(roof, extras=roof.extras | {_ADDED: roof.extras.get(_ADDED, 0.0) + load})
    left = sum(roof.extras.values()) + load
    if left > 0:
        return replace(roof, extras={"extras": left})
    return replace(roof, extras={}, dead_load=roof.dead_load + left)


def _on_strips(geometry: Geometry, roof: Roof, patch: Patch) -> LoadCase:
    """For 1 kN/m2."""
    if roof.areas:
        return on_areas(geometry, roof, floats(patch.covers(geometry.points[list(roof.areas), 0])))
    layer = Layer(lambda x: floats(patch.covers(x)), [edge for strip in patch.strips for edge in strip])
    return on_roof(geometry, roof, (deepest(line, [layer]) for line in roof.lines))


def _times(forces: TableForces, factor: float) -> TableForces:
    values = (forces.axial, forces.shear, forces.moment, forces.other_moment)
    return TableForces(forces.stations, *(factor * one for one in values))


def _with_case(
    cases: StatedCases, on_frame: LoadCase | None, in_table: dict[str, TableForces], name: str
) -> StatedCases:
    """Added load is a source of weight of its own, as extras are. What comes off is part of the roof's."""
    if on_frame is None and not in_table:
        return cases
    loads, table = dict(cases.loads), dict(cases.table)
    if on_frame is not None:
        old = loads.get(name)
        loads[name] = replace(old, loads=old.loads + on_frame) if old else StatedCase(on_frame, 0.0)
    if in_table:
        table[name] = in_table
    permanent = cases.permanent if name == POINT_LOADS else (*cases.permanent, name)
    return replace(cases, loads=loads, table=table, permanent=permanent)


def _with_more_force(member: Member, load: float, part: Structure) -> Member:
    """For a member that states its effects. The new weight is no better known than the old."""
    if member.permanent is None or not member.snow_effect:
        return member
    (mean, deviation), more = member.permanent.moments, load * member.snow_effect
    if mean and (mean + more) / mean > 0 and mean * member.snow_effect > 0:
        return replace(member, permanent=scaled(member.permanent, (mean + more) / mean))
    cov = part.model.permanent_load.cov if part.model else abs(deviation / mean) if mean else 0.0
    # No deviation means that the model's applies.
    return replace(member, permanent=Normal(mean + more, deviation and deviation + cov * abs(more)))


def _since_survival(part: Structure, patch: Patch, load: float) -> Structure:
    """The new load uses up as much of a load that the roof has survived."""
    if (survived := part.survived) is None:
        return part
    carried = survived.load * real_snow(part).shape if survived.is_ground_snow else survived.load
    lies_otherwise = len(part.skeleton.cases.snow) > 1 and patch.like not in (None, survived.arrangement)
    if load > 0 and (lies_otherwise or survived.added_since + load >= carried):
        return replace(part, survived=None)
    if load < 0 and (patch.strips or lies_otherwise):  # which may relieve a member of nothing
        return part
    part = replace(part, survived=replace(survived, added_since=survived.added_since + load))
    if not (patch.strips and part.geometry):
        return part
    cases = _on_strips(part.geometry, part.roof, patch), even_pressure(part.geometry, part.roof, 1.0)
    forces = LinearForces(part.skeleton, cases)
    return part.with_members([_unproven(m) for m in part.members if _is_worse_than_even(forces, m.id)])


def _is_worse_than_even(forces: LinearForces, member: str) -> bool:
    """Whether the first case strains the member more than the second, in either direction."""
    diagram = forces.diagram(member)
    for partial, even in (diagram.axial, diagram.moment):
        noise = _NOISE * np.abs(even).max() + 1e-9
        if partial.max() > max(even.max(), 0) + noise or partial.min() < min(even.min(), 0) - noise:
            return True
    return False


def _unproven(member: Member) -> Member:
    return replace(member, proven=False, joint=member.joint and replace(member.joint, proven=False))
