"""Diagrams from another program's table of forces."""

from collections.abc import Collection

import numpy as np

from reltool.analysis.diagrams import Diagram, largest
from reltool.arrays import Floats, floats
from reltool.structure.loads import TableForces
from reltool.structure.structure import Skeleton


def moment_noise(axial: Floats) -> float:
    """A moment is rounding if it is as small as that of the axial force 1 mm off centre."""
    return 1e-3 * max(1.0, float(np.abs(axial).max()))


def tabled_diagram(skeleton: Skeleton, name: str) -> Diagram:
    """By the table's cases. A member without moments has one station."""
    rows = {case: members[name] for case, members in skeleton.cases.table.items()}
    noise = moment_noise(np.concatenate([row.axial for row in rows.values()]))
    diagram = _filled_in(rows, skeleton.cases.wind)
    if max(np.abs(diagram.moment).max(), np.abs(diagram.minor_moment).max()) > noise:
        return diagram
    if _hides_a_reversal(rows):
        cause = "its axial force varies along it and takes both signs"
        raise skeleton.origin.error(
            ("members", name), f"{cause}; split it in the table where the load enters"
        )
    return Diagram.axial_only(floats([largest(row.axial) for row in rows.values()]))


def _hides_a_reversal(rows: dict[str, TableForces]) -> bool:
    """Whether one axial force for each case could lose a compression, or the other sign of a case."""
    every = np.concatenate([row.axial for row in rows.values()])
    much = max(2.0, 0.1 * float(np.abs(every).max()))
    return bool(every.min() < 0) and any(
        row.axial.max() > much and np.ptp(row.axial) > much for row in rows.values()
    )


def _sign_of_shear(rows: dict[str, TableForces], upward: Collection[str]) -> float:
    """Programs differ in it. The moments tell it, or else all but the wind is taken to act down."""
    agreement = float(sum(np.diff(row.moment) @ (row.shear[1:] + row.shear[:-1]) for row in rows.values()))
    fall = float(sum(row.shear[0] - row.shear[-1] for case, row in rows.items() if case not in upward))
    return float(np.sign(agreement if abs(agreement) > 1e-6 else fall)) or 1.0


def _filled_in(rows: dict[str, TableForces], upward: Collection[str]) -> Diagram:
    """On common stations. Where the shear changes between two, a load acts, and the moment bulges."""
    # A station comes twice at a point load, once for each side of it.
    places = {
        case: row.stations + 1e-9 * np.append(0, np.diff(row.stations) == 0) for case, row in rows.items()
    }
    given = np.unique(np.concatenate(list(places.values())))
    stations = np.interp(np.arange(4 * len(given) - 3) / 4, np.arange(len(given)), given)
    sign, filled = _sign_of_shear(rows, upward), []
    for case, row in rows.items():
        own = places[case]
        axial, shear, moment, minor = (
            np.interp(stations, own, values)
            for values in (row.axial, row.shear, row.moment, row.other_moment)
        )
        if len(own) > 1:
            # With the two ends alone, the load could as well be a point at midspan.
            bulges = -sign * np.diff(row.shear) * np.diff(own) / (8 if len(own) > 2 else 4)
            piece, along = np.divmod(np.interp(stations, own, np.arange(len(own))), 1)
            moment += np.append(bulges, 0)[piece.astype(int)] * 4 * along * (1 - along)
        filled.append((axial, shear, moment, minor))
    axial, shear, moment, minor = floats(filled).transpose(1, 0, 2)
    return Diagram.in_plane(stations, axial, shear, moment).with_minor(0 * minor, minor, 0 * minor)
