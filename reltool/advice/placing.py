"""Where an added load lies, and whether the spec tells what it does there."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from reltool.arrays import Bools, Floats, bools
from reltool.errors import InputError, Place, Problem, listing, suggestion
from reltool.structure.structure import Structure

Strip = tuple[float, float]  # from and to, along x in m
Side = Literal["left", "right"]

_EDGE = 1e-6
_OVERHANG = 0.01  # m, for a width that was rounded


class Area(NamedTuple):
    """As it is asked for."""

    part: str = ""
    extent: Strip | Side | None = None  # None for the whole width


@dataclass(frozen=True)
class Patch:
    """Where the load lies on one part."""

    strips: tuple[Strip, ...] = ()  # none for the whole width
    like: str | None = None  # the stated snow case whose shape it has

    def covers(self, x: Floats) -> Bools:
        inside = [(start - _EDGE <= x) & (x <= end + _EDGE) for start, end in self.strips]
        return bools(np.any(inside, axis=0))


def patches_of(structure: Structure, areas: Sequence[Area] = (), like: str | None = None) -> dict[str, Patch]:
    """By part. Without areas, the load lies everywhere."""
    pieces = structure.pieces
    for area in areas:
        if area.part not in pieces:
            raise _fault("--on", _no_such_part(area.part, structure))
    known = [name for part in pieces.values() for name in part.skeleton.cases.snow]
    if like is not None and like not in known:
        cure = suggestion(like, known) if known else "the spec states none, so leave this out"
        raise _fault("--like", f'no case "{like}" under `cases.snow`; {cure}')
    patches = {}
    for name, part in pieces.items():
        if extents := [area.extent for area in areas or [Area(name)] if area.part == name]:
            case = _case_to_follow(part, like)
            strips = () if None in extents else (_strip(part, one, case) for one in extents if one)
            patches[name] = Patch(tuple(strips), case)
    return patches


def _fault(option: str, message: str) -> InputError:
    return InputError(Problem(Place(option), message))


def _no_such_part(name: str, structure: Structure) -> str:
    if not structure.parts:
        return f'"{name}" is no place on this roof; write left, right, or a range of x such as 0..9'
    if name:
        return f'no part "{name}"; {suggestion(name, structure.parts)}'
    first = next(iter(structure.parts))
    return f"each part has its own x; name every part that carries the load, as in {first}:0..9 or {first}"


def _case_to_follow(part: Structure, like: str | None) -> str | None:
    """Only a described roof tells how an even load spreads. Otherwise a case of snow must show it."""
    cases = part.skeleton.cases
    if like not in cases.snow:
        if not (part.skeleton.tabled or (part.geometry and not part.roof.is_described)):
            return None
        if len(cases.snow) != 1:
            cause = f"the forces are stated by case, and the load could lie as any of {listing(cases.snow)}"
            raise _fault("--like", f"is missing: {cause}; name the case that covers the same roof evenly")
        like = next(iter(cases.snow))
    if like in cases.loads and cases.loads[like].by_ground_snow:
        cause = f'"{like}" changes its shape with the ground snow, so no permanent load lies as it does'
        raise _fault("--like", f"{cause}; name an even case, or describe the `roof`")
    if part.geometry and not part.roof.is_described and like not in cases.loads:
        cause = f'"{like}" does not load the members that have nodes'
        raise _fault("--like", f"{cause}; give that case its `loads`, or describe the `roof`")
    return like


def _strip(part: Structure, extent: Strip | Side, case: str | None) -> Strip:
    roof, geometry = part.roof, part.geometry
    if case is not None:
        cause = "the forces are stated by case, so those of a load on a part of the roof are not known"
        raise _fault("--on", f"{cause}; list a case that covers that part under `cases.snow`, and use --like")
    if geometry is None or any(member.snow_effect is not None for member in part.members):
        cause = "members state their effects, so those of a load on a part of the roof are not known"
        raise _fault("--on", f"{cause}; add them to `permanent`, and run `reltool assess`")
    places = geometry.points[sorted(roof.nodes), 0]
    left, right = float(places.min()), float(places.max())
    whole = f"the roof runs from x = {left:g} to {right:g} m"
    if isinstance(extent, str):
        if len(roof.lines) != 1 or roof.lines[0].valleys:
            raise _fault("--on", f"this roof has no one {extent} side; give a range of x ({whole})")
        ridge = roof.lines[0].ridge
        return (left, ridge) if extent == "left" else (ridge, right)
    start, end = extent
    if start < left - _OVERHANG or end > right + _OVERHANG:
        raise _fault("--on", f"{start:g} to {end:g} m goes beyond the roof; {whole}")
    on_lines = any(start < line.x[-1] and line.x[0] < end for line in roof.lines)
    if not (on_lines or (roof.areas and Patch((extent,)).covers(places).any())):
        raise _fault("--on", f"no part of the roof lies between {start:g} and {end:g} m; widen the range")
    return extent
