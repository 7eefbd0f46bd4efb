"""Forces by load case: from the structure's own analysis, or from another program's table."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from reltool.arrays import Floats, floats
from reltool.errors import InputError, listing
from reltool.mechanics.solver import MechanismError
from reltool.mechanics.truss import EDGES, STRIPS, LoadCase
from reltool.resolver.inputs import Layout, Skeleton
from reltool.units import GRAVITY

if TYPE_CHECKING:
    from reltool.formats.force_tables import TableForces

_LARGE_DEFLECTION = 1 / 25  # of the structure's size
_MEMBERS_BEND = 1.22  # 12/π²: the most by which straight members overrate the critical load of a sway mode


@dataclass(frozen=True)
class Forces:
    """By case and member.

    A diagram's rows are N, V, M, the M of a sway imperfection, and the frame's 1/αcr.
    """

    axial: dict[str, dict[str, float]]
    diagrams: dict[str, dict[str, Floats]] = field(default_factory=dict)  # of the members that bend
    stations: dict[str, Floats] = field(default_factory=dict)
    both_ways: frozenset[str] = frozenset()
    warnings: tuple[str, ...] = ()


def largest(values: Floats) -> float:
    """Of two that are equal but for rounding, the first."""
    return float(values[(np.abs(values) >= (1 - 1e-6) * np.abs(values).max()).argmax()]) + 0.0


def self_weight(skeleton: Skeleton, layout: Layout) -> LoadCase:
    """Along the members that bend, and at the joints of the others.

    Rust weighs no less than the steel did.
    """
    by_id = {member.id: member for member in skeleton.members}
    weight = floats(
        [m.bar.section.mass / m.area_left * GRAVITY for name in layout.members if (m := by_id[name]).bar]
    )
    if layout.frame is None:
        return LoadCase(layout.truss.weight_loads(weight))
    along = np.zeros((len(weight), STRIPS, 2))
    along[:, :, 1] = -(weight * layout.bends)[:, None]
    return LoadCase(layout.truss.weight_loads(weight * ~layout.bends), along)


def stated_cases(skeleton: Skeleton, layout: Layout) -> dict[str, LoadCase]:
    return {
        name: case + self_weight(skeleton, layout) * layout.weight_factors[name]
        if layout.weight_factors.get(name)
        else case
        for name, case in layout.cases.items()
    }


def analyse(skeleton: Skeleton, cases: dict[str, LoadCase], tilt: float = 0.0) -> Forces:
    """With a sway imperfection `tilt`, the diagrams have their last two rows too."""
    forces = _analysed(skeleton, skeleton.layout, cases, tilt) if skeleton.layout and cases else Forces({})
    both_ways = set()
    for name in (member.id for member in skeleton.members if skeleton.table and member.id in skeleton.tabled):
        rows = {case: members[name] for case, members in skeleton.table.items()}
        stations, diagrams = _filled_in(rows, skeleton.document.spec.cases.wind)
        # A moment is rounding if it is as small as that of the axial force 1 mm off centre.
        noise = 1e-3 * max(1.0, *(float(np.abs(row.axial).max()) for row in rows.values()))
        moment = max(np.abs(diagram[2]).max() for diagram in diagrams.values())
        if max(np.abs(row.other_moment).max() for row in rows.values()) > max(noise, 0.02 * moment):
            both_ways.add(name)
        if moment <= noise and name not in both_ways and _hides_a_reversal(rows):
            cause = "its axial force varies along it and takes both signs"
            raise skeleton.document.error(
                ("members", name), f"{cause}; split it in the table where the load enters"
            )
        for case, row in rows.items():
            forces.axial.setdefault(case, {})[name] = largest(row.axial)
            if moment > noise or name in both_ways:
                forces.diagrams.setdefault(case, {})[name] = diagrams[case]
                forces.stations[name] = stations
    return Forces(forces.axial, forces.diagrams, forces.stations, frozenset(both_ways), forces.warnings)


def _hides_a_reversal(rows: dict[str, "TableForces"]) -> bool:
    """Whether one axial force for each case could lose a compression, or the other sign of a case."""
    every = np.concatenate([row.axial for row in rows.values()])
    much = max(2.0, 0.1 * float(np.abs(every).max()))
    return bool(every.min() < 0) and any(
        row.axial.max() > much and np.ptp(row.axial) > much for row in rows.values()
    )


def _filled_in(rows: dict[str, "TableForces"], upward: Collection[str]) -> tuple[Floats, dict[str, Floats]]:
    """Diagrams on common stations.

    Where the shear changes between two, a load acts, and the moment bulges.
    """
    # A station comes twice at a point load, once for each side of it.
    places = {
        case: row.stations + 1e-9 * np.append(0, np.diff(row.stations) == 0) for case, row in rows.items()
    }
    given = np.unique(np.concatenate(list(places.values())))
    stations = np.interp(np.arange(4 * len(given) - 3) / 4, np.arange(len(given)), given)
    # Programs differ in the sign of shear. The moments tell it, or else all but the wind is taken to act
    # down.
    agreement = float(sum(np.diff(row.moment) @ (row.shear[1:] + row.shear[:-1]) for row in rows.values()))
    fall = float(sum(row.shear[0] - row.shear[-1] for case, row in rows.items() if case not in upward))
    sign = np.sign(agreement if abs(agreement) > 1e-6 else fall) or 1
    diagrams = {}
    for case, row in rows.items():
        axial, shear, moment = (
            np.interp(stations, places[case], values) for values in (row.axial, row.shear, row.moment)
        )
        if len(own := places[case]) > 1:
            # With the two ends alone, the load could as well be a point at midspan.
            bulges = -sign * np.diff(row.shear) * np.diff(own) / (8 if len(own) > 2 else 4)
            piece, along = np.divmod(np.interp(stations, own, np.arange(len(own))), 1)
            moment += np.append(bulges, 0)[piece.astype(int)] * 4 * along * (1 - along)
        diagrams[case] = floats([axial, shear, moment, 0 * stations, 0 * stations])
    return stations, diagrams


def _analysed(skeleton: Skeleton, layout: Layout, cases: dict[str, LoadCase], tilt: float) -> Forces:
    by_id = {member.id: member.bar for member in skeleton.members}
    bars = [bar for name in layout.members if (bar := by_id[name])]
    moduli = floats([skeleton.modulus_of(bar) for bar in bars])
    axial = moduli * [bar.section.area for bar in bars] / 1e3
    flexural = moduli * [bar.section.inertia_y for bar in bars] / 1e9
    try:
        if (frame := layout.frame) is None:
            solution = layout.truss.analyse(axial, [layout.truss.at_joints(case) for case in cases.values()])
            by_case = {
                case: dict(zip(layout.members, column, strict=True))
                for case, column in zip(cases, solution.forces.T.tolist(), strict=True)
            }
            return Forces(by_case, warnings=_deflection(layout, solution.displacements))
        leaning = [LoadCase(tilt * layout.truss.at_joints(case)[:, ::-1] * [1, 0]) for case in cases.values()]
        solution, found = frame.analyse(axial, flexural, [*cases.values(), *leaning])
    except MechanismError as error:
        raise _mechanism(skeleton, layout, error.mode) from None
    own, tilted = np.split(found, 2)
    forces = Forces(
        {}, warnings=_deflection(layout, solution.displacements.reshape(len(layout.nodes), 3, -1)[:, :2])
    )
    for case, diagrams, from_tilt in zip(cases, own, tilted, strict=True):
        pressed = diagrams[:, 0].mean(axis=1)
        sway = tilt and _MEMBERS_BEND * frame.instability(axial, flexural, pressed, sway_only=True)
        # The lowest mode may be one member's own, which that member's check covers.
        instability = sway and min(sway, frame.instability(axial, flexural, pressed))
        forces.axial[case] = {
            name: largest(diagram[0]) for name, diagram in zip(layout.members, diagrams, strict=True)
        }
        for at in np.flatnonzero(np.abs(found[:, :, 2]).max(axis=(0, 2)) > 0):
            name = layout.members[at]
            forces.diagrams.setdefault(case, {})[name] = np.vstack(
                [diagrams[at], from_tilt[at, 2], np.full(len(EDGES), instability)]
            )
            forces.stations[name] = EDGES * layout.truss.lengths[at]
    return forces


def _mechanism(skeleton: Skeleton, layout: Layout, mode: Floats) -> InputError:
    motion = np.linalg.norm(mode.reshape(len(layout.nodes), -1), axis=1)
    moving = [layout.nodes[at] for at in np.argsort(-motion.round(6), kind="stable") if motion[at] > 1e-6]
    present = {member.id for member in skeleton.members}
    gone = [name for name in skeleton.document.spec.members if name not in present]
    cause = (
        f"without {listing(gone)}, "
        * bool(gone)
        + f"the {'frame' if layout.frame else 'truss'} is a mechanism: "
        f"{listing(moving)} can move without straining any member"
    )
    return skeleton.document.error(("nodes", moving[0]), f"{cause}; add the missing member or support")


def _deflection(layout: Layout, displacements: Floats) -> tuple[str, ...]:
    moved = np.abs(displacements).reshape(len(layout.nodes), -1).max(axis=1)
    if moved.max() < _LARGE_DEFLECTION * np.ptp(layout.truss.coordinates, axis=0).max():
        return ()
    return (
        f"Node {layout.nodes[int(moved.argmax())]} moves {moved.max():.2g} m under one load case. "
        "The structure is close to "
        "a mechanism or far too flexible, and forces from a linear analysis cannot be relied on.",
    )
