"""The roof of a spec: its lines, what each panel bears on, and what makes its snow drift."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from reltool.arrays import floats
from reltool.errors import listing
from reltool.resolver.document import Findings
from reltool.resolver.geometry import SHORTEST, TypedGeometry
from reltool.spec.loads import DriftSpec
from reltool.spec.tree import KeyPath
from reltool.structure.geometry import Geometry
from reltool.structure.roof import Obstacle, Roof, RoofLine, SolarRows

_WALL = 0.1  # run over rise, below which a panel is the wall of a step
_SAME_STEP = 0.5  # m between a stated drift and the step that it describes
ASSUMES_PURLINS = "which assumes that purlins bring all of the roof to the nodes"


class TypedRoof:
    """As the spec gives it, with its faults reported to `findings`."""

    def __init__(self, typed: TypedGeometry, findings: Findings) -> None:
        self.typed, self.spec, self.roof, self.findings = typed, typed.spec, typed.spec.roof, findings
        self.key: KeyPath = ("roof", "lines" if self.roof.lines else "line")
        self.paths: dict[KeyPath, list[str]] = {("roof", "line"): self.roof.line} if self.roof.line else {}
        self.paths |= {("roof", "lines", at): line for at, line in enumerate(self.roof.lines or ())}
        self._between = {frozenset(ends): name for name, ends in typed.ends.items()}
        self.stretches: list[list[str]] = []  # without a step, and from left to right
        if not typed.has_points:
            return
        attached = [(node, (*path, at)) for path, line in self.paths.items() for at, node in enumerate(line)]
        typed.check_attached(
            [*attached, *((node, ("roof", "areas", node)) for node in self.roof.areas or ())]
        )
        self._check_keys()
        for path, line in self.paths.items():
            if typed.ends and typed.is_plane and set(line) <= self.spec.nodes.keys():
                self.stretches += self._split(path, line)
        self.stretches.sort(key=lambda stretch: self.spec.nodes[stretch[0]][0])
        self._check_bearing()

    def _check_keys(self) -> None:
        spec, roof, findings = self.spec, self.roof, self.findings
        keys = ("spacing", "dead_load", "line", "lines", "areas", "extras", "drifts", "solar_rows")
        given = [key for key in keys if getattr(roof, key)]
        if not self.typed.ends:
            for key in () if findings.problems else (key for key in (*keys, "uplift") if getattr(roof, key)):
                cause = "has no effect, since no member has nodes"
                findings.warn(("roof", key), f"{cause}; put it into the stated effects")
            return
        needs = {"spacing": "the width of roof that is carried", "dead_load": "the roof's weight on plan"}
        if roof.line and roof.lines:
            findings.wrong(("roof", "lines"), "does not go with `line`; put that line among these")
        if roof.areas or not self.typed.is_plane:
            needs = {"dead_load": needs["dead_load"], "areas": "the plan area of roof that each node carries"}
            for key in {"line", "lines", "spacing", "drifts", "solar_rows"}.intersection(given):
                findings.wrong(("roof", key), "does not go with `areas`, nor with a space truss; remove it")
            self._check_areas()
        elif not roof.lines:
            needs["line"] = "the nodes that carry the roof, from one eave to the other"
        if stated := [name for name, member in spec.members.items() if not member.nodes]:
            for key in {"extras", "drifts", "solar_rows"}.intersection(given):
                cause = f"do not reach {listing(stated)}, whose effects are stated"
                findings.warn(("roof", key), f"{cause}; put them into those effects")
        for key, meaning in needs.items() if given or not spec.loads else ():
            if getattr(roof, key) is None:
                findings.missing(("roof", key), f"is missing; add {meaning}")

    def _check_areas(self) -> None:
        loaded = set(self.roof.areas or ())
        cure = "give `line` and `spacing` for a roof that bends its members"
        between = [name for name, ends in self.typed.ends.items() if loaded.issuperset(ends)]
        if self.roof.bears_on == "members":
            self.findings.wrong(("roof", "bears_on"), f"`areas` load the nodes alone; {cure}")
        elif self.roof.bears_on is None and between and self.typed.is_plane:
            has_beams = any(map(self.typed.is_rigid, between)) or loaded <= self._propped()
            if has_beams:
                message = f"load the nodes alone; {cure}, or write `bears_on: joints`, {ASSUMES_PURLINS}"
                self.findings.wrong(("roof", "areas"), message)

    def _split(self, path: KeyPath, line: list[str]) -> list[list[str]]:
        """At each step."""
        runs, rises = np.diff(floats([self.spec.nodes[node] for node in line]), axis=0).T
        is_wall = np.abs(runs) < _WALL * np.abs(rises)
        runs = runs[~is_wall]
        if not len(runs) or not ((runs >= SHORTEST).all() or (runs <= -SHORTEST).all()):
            self.findings.wrong(path, "does not run one way; list its nodes from left to right")
            return []
        edges = [0, *(np.flatnonzero(is_wall) + 1).tolist(), len(line)]
        way = 1 if runs[0] > 0 else -1
        return [line[first:last][::way] for first, last in pairwise(edges) if last - first > 1]

    def _members_under(self, stretch: list[str]) -> list[str | None]:
        return [self._between.get(frozenset(pair)) for pair in pairwise(stretch)]

    def _bears_on_members(self, stretch: list[str]) -> bool:
        if self.roof.bears_on:
            return self.roof.bears_on == "members"
        on_line = set(stretch)
        under = [name for name, ends in self.typed.ends.items() if on_line.issuperset(ends)]
        return any(map(self.typed.is_rigid, under)) or (
            len(under) == len(stretch) - 1 and on_line <= self._propped()
        )

    def _check_bearing(self) -> None:
        for stretch in filter(self._bears_on_members, self.stretches):
            panels = list(zip(pairwise(stretch), self._members_under(stretch), strict=True))
            if gaps := [pair for pair, member in panels if member is None]:
                cause = f"has no member between {listing(gaps[0])} to bear on"
                self.findings.missing(
                    self.key, f"{cause}; list every node, or write `bears_on: joints`, {ASSUMES_PURLINS}"
                )

    def _propped(self) -> set[str]:
        """The nodes on a support, or on a column that stands on one. What lies between them is a beam."""
        nodes, ends = self.spec.nodes, self.typed.ends
        rising = sorted(
            (nodes[foot][-1], foot, top)
            for name, length in self.typed.lengths.items()
            for foot, top in (ends[name], ends[name][::-1])
            if nodes[top][-1] - nodes[foot][-1] > 0.95 * length
        )
        propped = {*self.spec.supports, *self.spec.springs}
        for _, foot, top in rising:
            if foot in propped:
                propped.add(top)
        return propped

    def resolved(self, geometry: Geometry | None) -> Roof:
        """To be called once no fault has been found."""
        roof = self.roof
        index = {node: at for at, node in enumerate(geometry.nodes)} if geometry else {}
        lines = tuple(self._line(geometry, index, stretch) for stretch in self.stretches) if geometry else ()
        return Roof(
            lines=lines,
            areas={index[node]: area for node, area in (roof.areas or {}).items()} if geometry else {},
            spacing=roof.spacing or 0.0,
            dead_load=(roof.dead_load or 0.0) if geometry else 0.0,
            extras=dict(roof.extras),
            add_self_weight=roof.add_self_weight,
            bearing_is_stated=roof.bears_on is not None,
            snow_cases=tuple(roof.snow_cases) if roof.snow_cases else None,
            snow_shape=roof.snow_shape,
            exposure=roof.exposure,
            thermal=roof.thermal,
            obstacles=tuple(_obstacles(roof.drifts, lines)) if lines else (),
            solar_rows=tuple(
                SolarRows(rows.height, *(rows.between or (-math.inf, math.inf))) for rows in roof.solar_rows
            ),
            plan=roof.plan,
        )

    def _line(self, geometry: Geometry, index: dict[str, int], stretch: list[str]) -> RoofLine:
        nodes, members = np.array([index[node] for node in stretch]), self._members_under(stretch)
        bears = [self._bears_on_members(stretch)] * len(members)
        if not any(bears):
            bears = [member is not None and self._is_a_beam(member) for member in members]
        if self.roof.bears_on == "joints" and any(bears):
            beams = listing(member for member, does in zip(members, bears, strict=True) if does)
            cause = f"would leave {beams} with no load at all, so the roof is taken to bear along them"
            self.findings.warn(("roof", "bears_on"), cause)
        return RoofLine(
            nodes, geometry.points[nodes, 0], geometry.points[nodes, 2], tuple(members), tuple(bears)
        )

    def _is_a_beam(self, member: str) -> bool:
        """Whether it is pinned between two nodes that stand without it, and so is no part of a truss."""
        if self.typed.is_rigid(member):
            return False
        start, end = self.typed.ends[member]
        if self._neighbours[start] & self._neighbours[end]:
            return False
        return {start, end} <= self._standing

    @cached_property
    def _neighbours(self) -> dict[str, set[str]]:
        neighbours: dict[str, set[str]] = defaultdict(set)
        for start, end in self.typed.ends.values():
            neighbours[start].add(end)
            neighbours[end].add(start)
        return neighbours

    @cached_property
    def _standing(self) -> set[str]:
        """Propped nodes, and those of a rigid frame."""
        rigid = (ends for name, ends in self.typed.ends.items() if self.typed.is_rigid(name))
        return self._propped() | {node for ends in rigid for node in ends}


def _steps(lines: tuple[RoofLine, ...]) -> Iterator[Obstacle]:
    """Where one stretch ends above the start of the next, or below it."""
    for left, right in pairwise(lines):
        height = float(left.height[-1] - right.height[0])
        if abs(height) > SHORTEST and right.x[0] - left.x[-1] < max(_WALL * abs(height), _SAME_STEP):
            upper, lower, edge = (left, right, 0) if height > 0 else (right, left, -1)
            side: Literal[-1, 1] = 1 if height > 0 else -1
            pitch, slope = _slope_towards(upper, side)
            place = float(lower.x[edge])
            yield Obstacle("step", abs(height), (place,), 0.0, lower.width, upper.width, pitch, side, slope)


def _slope_towards(line: RoofLine, side: int) -> tuple[float, float]:
    """The steepest pitch and the width of the slope that falls to the right eave (1) or the left one (−1)."""
    falls, widths = (-side * line.inclines)[::-side], np.diff(line.x)[::-side]
    is_part = np.minimum.accumulate(falls) > 0
    return round(float(falls[is_part].max(initial=0)), 6), float(widths[is_part].sum())


def _obstacles(drifts: list[DriftSpec], lines: tuple[RoofLine, ...]) -> Iterator[Obstacle]:
    """The stated ones, and each step of the roof that none of them describes."""
    left, right = float(lines[0].x[0]), max(float(line.x[-1]) for line in lines)
    eaves = {"left": (left,), "right": (right,), "both": (left, right)}
    steps = list(_steps(lines))
    described = []
    for drift in drifts:
        places = eaves[drift.at] if drift.at else () if drift.x is None else (drift.x,)
        near = (step for step in steps if any(abs(step.places[0] - place) <= _SAME_STEP for place in places))
        step = next(near, None) if drift.type in ("step", "exceptional") else None
        width = drift.width or (step.width if step else right - left)
        upper = drift.upper_width or 0.0
        yield Obstacle(
            drift.type,
            drift.height,
            places,
            drift.beside or 0.0,
            width,
            upper,
            drift.upper_pitch,
            step.side if step else 0,
        )
        described.append(step)
    yield from (step for step in steps if step not in described)
