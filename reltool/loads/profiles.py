"""Pressures on a roof that are linear between known places, and the load cases that they make."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from reltool.arrays import Floats, floats
from reltool.structure.geometry import Geometry
from reltool.structure.loads import LineLoad, LoadCase
from reltool.structure.roof import Roof, RoofLine

_SAME_PLACE = 1e-7


@dataclass(frozen=True)
class Layer:
    """A pressure against x. It is linear between the roof's joints and `breaks`, and may jump at them."""

    at: Callable[[Floats], Floats]
    breaks: Sequence[float] = ()

    def across(self, edges: Floats) -> Floats:
        """At the start and at the end of each interval, from two places inside it."""
        first, second = (self.at(edges[:-1] + share * np.diff(edges)) for share in (0.25, 0.75))
        return floats([1.5 * first - 0.5 * second, 1.5 * second - 0.5 * first])


@dataclass(frozen=True, eq=False)
class Profile:
    """The pressure on plan along one line of the roof."""

    line: RoofLine
    edges: Floats
    values: Floats  # at the start and at the end, by interval

    def __truediv__(self, divisor: float) -> "Profile":
        return Profile(self.line, self.edges, self.values / divisor)


def _with_places(edges: Floats, places: Iterable[float]) -> Floats:
    for place in places:
        if edges[0] < place < edges[-1] and np.abs(edges - place).min() > _SAME_PLACE:
            edges = np.insert(edges, np.searchsorted(edges, place), place)
    return edges


def deepest(line: RoofLine, layers: Sequence[Layer]) -> Profile:
    """At each place, the largest of the layers."""
    edges = _with_places(line.x, (place for layer in layers for place in layer.breaks))
    crossings: list[float] = []
    for one, other in combinations([layer.across(edges) for layer in layers] if layers[1:] else (), 2):
        before, after = one - other
        crosses = before * after < -1e-18
        shares = before[crosses] / (before - after)[crosses]
        crossings += (edges[:-1][crosses] + shares * np.diff(edges)[crosses]).tolist()
    edges = _with_places(edges, crossings)
    return Profile(line, edges, np.max([layer.across(edges) for layer in layers], axis=0))


def on_roof(geometry: Geometry, roof: Roof, profiles: Iterable[Profile], *, normal: bool = False) -> LoadCase:
    """Downward, or with `normal` at right angles to the roof. A panel on joints is a simple span."""
    at_nodes, lines = np.zeros((len(geometry.nodes), 6)), []
    for profile in profiles:
        line, edges = profile.line, profile.edges
        panels = np.searchsorted(line.x, edges[:-1], side="right") - 1
        widths, slopes = np.diff(line.x)[panels], np.tan(np.radians(line.inclines))[panels]
        start, end = (edges[:-1] - line.x[panels]) / widths, (edges[1:] - line.x[panels]) / widths
        first, last = roof.spacing * profile.values
        directions = np.column_stack([slopes if normal else 0 * slopes, 0 * slopes, -np.ones(len(slopes))])

        bears = np.array(line.bears)[panels]
        total = np.diff(edges) * (first + last) / 2
        to_right = np.diff(edges) * (first * (2 * start + end) + last * (start + 2 * end)) / 6
        for nodes, load in ((line.nodes[panels], total - to_right), (line.nodes[panels + 1], to_right)):
            np.add.at(at_nodes[:, :3], nodes[~bears], (load[:, None] * directions)[~bears])

        for at in np.flatnonzero(bears & ((first != 0) | (last != 0))).tolist():
            member = line.members[panels[at]]
            assert member
            x, _, z = (directions[at] / np.hypot(1, slopes[at])).tolist()
            ends = [(float(start[at]), float(first[at])), (float(end[at]), float(last[at]))]
            if geometry.ends[geometry.index[member], 0] != line.nodes[panels[at]]:
                ends = [(1 - place, size) for place, size in reversed(ends)]
            (begin, near), (finish, far) = ends
            lines.append(LineLoad(member, begin, finish, (near * x, 0, near * z), (far * x, 0, far * z)))
    return LoadCase(at_nodes, tuple(lines))


def on_areas(geometry: Geometry, roof: Roof, pressure: Floats | float) -> LoadCase:
    """Downward, on a roof that is given by the area at each node."""
    at_nodes = np.zeros((len(geometry.nodes), 6))
    at_nodes[list(roof.areas), 2] = -pressure * floats(list(roof.areas.values()))
    return LoadCase(at_nodes)


def even_pressure(geometry: Geometry, roof: Roof, pressure: float, *, normal: bool = False) -> LoadCase:
    if roof.areas:
        return on_areas(geometry, roof, pressure)
    profiles = (Profile(line, line.x, np.full((2, len(line.members)), pressure)) for line in roof.lines)
    return on_roof(geometry, roof, profiles, normal=normal)
