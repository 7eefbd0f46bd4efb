"""The geometry of a truss or frame and what it carries, from names to arrays."""

import math
from collections.abc import Collection
from contextlib import suppress
from itertools import pairwise

import numpy as np

from reltool.arrays import floats
from reltool.errors import listing, suggestion
from reltool.mechanics.roof import RoofLine
from reltool.mechanics.runs import free_lengths
from reltool.mechanics.truss import Truss
from reltool.resolver.document import Document, Findings
from reltool.resolver.inputs import Layout
from reltool.resolver.loads import stated_loads
from reltool.resolver.members import setting
from reltool.spec.structure import StructureSpec
from reltool.spec.tree import KeyPath

SHORTEST = 1e-3
_WIDEST_PANEL = 4.5  # m, beyond which roofing seldom spans from joint to joint
_HELD = {"pin": "xyz", "fixed": "xyzr", "roller": "z", "side-roller": "x"}  # or else the letters themselves


class Geometry:
    def __init__(self, document: Document[StructureSpec], findings: Findings) -> None:
        self.spec, self.findings = document.spec, findings
        typed = document.tree.field("nodes")
        # With those whose coordinates are faulty.
        self.typed = {**(typed if isinstance(typed, dict) else {}), **self.spec.nodes}
        self.lengths: dict[str, float] = {}
        self.ends = {name: member.nodes for name, member in self.spec.members.items() if member.nodes}
        self.rigid = {
            name: [end == "rigid" for end in setting(self.spec, name, "ends")[0] or ("", "")]
            for name in self.ends
        }
        self.directions = len(next(iter(self.spec.nodes.values()), (0, 0)))
        if odd := [node for node, point in self.spec.nodes.items() if len(point) != self.directions]:
            findings.wrong(
                ("nodes", odd[0]),
                f"has not {self.directions} coordinates, as the first node has; write decimals with a point",
            )
            return
        self._check_members()
        self._check_attachments()
        self._check_roof()

    def _known(self, node: str, path: KeyPath) -> bool:
        if node not in self.typed:
            report = self.findings.wrong if self.typed else self.findings.missing
            report(
                path,
                f'no node "{node}"; {suggestion(node, self.typed) if self.typed else "add it under `nodes`"}',
            )
        return node in self.spec.nodes

    def _check_members(self) -> None:
        seen: dict[frozenset[str], str] = {}
        for name, ends in self.ends.items():
            path = ("members", name, "nodes")
            if sum(self._known(node, (*path, end)) for end, node in enumerate(ends)) < 2:
                continue
            length = math.dist(*(self.spec.nodes[node] for node in ends))
            if length < SHORTEST:
                self.findings.wrong(
                    path, f"has zero length, as {listing(ends)} are one point; correct a node"
                )
            elif (twin := seen.setdefault(frozenset(ends), name)) != name:
                self.findings.wrong(path, f"duplicates member {twin}; remove one, or use a paired section")
            else:
                self.lengths[name] = length
            if self.directions == 3 and any(self.rigid[name]):
                self.findings.wrong(
                    setting(self.spec, name, "ends")[1],
                    "space frames are not analysed; pin the joints, or give a table of `forces`",
                )

    def _check_attachments(self) -> None:
        spec, used = self.spec, {node for ends in self.ends.values() for node in ends}
        attached: list[tuple[str, KeyPath]] = [
            *((node, ("supports", node)) for node in spec.supports),
            *((node, ("roof", "line", at)) for at, node in enumerate(spec.roof.line or ())),
            *((node, ("roof", "areas", node)) for node in spec.roof.areas or ()),
            *((load.node, ("loads", at, "node")) for at, load in enumerate(spec.loads) if load.node),
        ]
        for node, path in attached:
            if self._known(node, path) and node not in used and len(self.lengths) == len(self.ends):
                self.findings.missing(
                    path, f"no member meets node {node}; add one, or take the node out here"
                )
        for at, load in enumerate(spec.loads):
            if load.member and load.member not in self.ends:
                self.findings.missing(
                    ("loads", at, "member"),
                    f'no member "{load.member}" with nodes; {suggestion(load.member, self.ends)}',
                )
            elif (
                (load.member and self.directions == 3)
                or (load.back and self.directions == 2)
                or not self.ends
            ):
                self.findings.missing(
                    ("loads", at), "cannot act on this kind of structure; load its nodes, in its own plane"
                )
        if self.ends and not spec.supports:
            self.findings.missing(
                ("supports",), "is missing; add a line such as `supports: {A: pin, B: roller}`"
            )

    def _check_roof(self) -> None:
        spec, roof, findings = self.spec, self.spec.roof, self.findings
        given = [
            key for key in ("spacing", "dead_load", "line", "areas", "extras", "drifts") if getattr(roof, key)
        ]
        if not self.ends:
            for key in [*given, *["uplift"] * bool(roof.uplift)] if not findings.problems else ():
                findings.warn(
                    ("roof", key), "has no effect, since no member has nodes; put it into the stated effects"
                )
            return
        needs = {
            "spacing": "the width of roof that is carried",
            "dead_load": "the roof's weight on plan",
            "line": "the nodes that carry the roof, from one eave to the other",
        }
        if roof.areas or self.directions == 3:
            needs = {"dead_load": needs["dead_load"], "areas": "the plan area of roof that each node carries"}
            for key in {"line", "spacing", "drifts"}.intersection(given):
                findings.wrong(("roof", key), "does not go with `areas`, nor with a space truss; remove it")
            self._check_areas()
        if stated := [name for name, member in spec.members.items() if not member.nodes]:
            for key in {"extras", "drifts"}.intersection(given):
                cause = f"do not reach {listing(stated)}, whose effects are stated"
                findings.warn(("roof", key), f"{cause}; put them into those effects")
        for key, meaning in needs.items() if given or not spec.loads else ():
            if getattr(roof, key) is None:
                findings.missing(("roof", key), f"is missing; add {meaning}")
        if roof.line and set(roof.line) <= spec.nodes.keys():
            steps = np.diff([spec.nodes[node][0] for node in roof.line])
            joined = {frozenset(ends) for ends in self.ends.values()}
            if not ((steps >= SHORTEST).all() or (steps <= -SHORTEST).all()):
                findings.wrong(("roof", "line"), "does not run one way; list its nodes from left to right")
            elif self._bears_on_members() and (
                gaps := [pair for pair in pairwise(roof.line) if frozenset(pair) not in joined]
            ):
                findings.missing(
                    ("roof", "line"),
                    f"has no member between {listing(gaps[0])} to bear on; list every node, "
                    "or write `bears_on: joints`",
                )

    def _check_areas(self) -> None:
        roof = self.spec.roof
        loaded = set(roof.areas or ())
        cure = "give `line` and `spacing` for a roof that bends its members"
        between = [name for name, ends in self.ends.items() if loaded.issuperset(ends)]
        if roof.bears_on == "members":
            self.findings.wrong(("roof", "bears_on"), f"`areas` load the nodes alone; {cure}")
        elif (
            not roof.bears_on
            and between
            and self.directions == 2
            and (any(any(self.rigid[name]) for name in between) or loaded <= self._propped())
        ):
            self.findings.wrong(
                ("roof", "areas"), f"load the nodes alone; write `bears_on: joints`, or {cure}"
            )

    def _bears_on_members(self) -> bool:
        on_line = set(self.spec.roof.line or ())
        rigid = any(any(self.rigid[name]) for name, ends in self.ends.items() if on_line.issuperset(ends))
        spanned = sum(on_line.issuperset(ends) for ends in self.ends.values()) == len(on_line) - 1
        beams = spanned and on_line <= self._propped()
        return (self.spec.roof.bears_on or ("members" if rigid or beams else "joints")) == "members"

    def _propped(self) -> set[str]:
        """The nodes on a support, or on a column that stands on one. What lies between them is a beam."""
        nodes, supports = self.spec.nodes, self.spec.supports
        rising = sorted(
            (nodes[foot][-1], foot, top)
            for name, length in self.lengths.items()
            for foot, top in (self.ends[name], self.ends[name][::-1])
            if nodes[top][-1] - nodes[foot][-1] > 0.95 * length
        )
        propped = {*supports}
        for _, foot, top in rising:
            if foot in propped:
                propped.add(top)
        return propped

    def free_lengths(self, without: Collection[str] = ()) -> dict[str, float]:
        if not any(map(any, self.rigid.values())):
            return {}
        ends = {name: self.ends[name] for name in self.lengths if name not in without}
        return free_lengths(self.spec.nodes, ends, self.spec.supports)

    def layout(self) -> Layout | None:
        """To be called once no fault has been found."""
        spec, roof = self.spec, self.spec.roof
        if not self.ends:
            return None
        used = {node for ends in self.ends.values() for node in ends}
        index = {node: at for at, node in enumerate(node for node in spec.nodes if node in used)}
        if unused := [node for node in spec.nodes if node not in used]:
            self.findings.warn(("nodes", unused[0]), f"no member meets {listing(unused)}; is one missing?")
        points = floats([spec.nodes[node] for node in index])
        order = {name: at for at, name in enumerate(self.ends)}
        held = np.zeros((len(index), self.directions + 1), dtype=bool)
        for node, support in spec.supports.items():
            held[index[node]] = [
                letter in _HELD.get(support, support)
                for letter in ("xyzr" if self.directions == 3 else "xzr")
            ]
        truss = Truss(
            points, np.array([[index[node] for node in pair] for pair in self.ends.values()]), held[:, :-1]
        )

        carrying = (
            list(roof.areas) if roof.areas else sorted(roof.line or (), key=lambda node: spec.nodes[node][0])
        )
        roof_nodes = np.array([index[node] for node in carrying], dtype=int)
        between = (
            {ends[::way]: (order[name], way) for name, ends in self.ends.items() for way in (1, -1)}
            if self._bears_on_members()
            else {}
        )
        roof_members = tuple(between[pair] for pair in pairwise(carrying)) if between else ()
        rigid = np.array(list(self.rigid.values()))
        bends = rigid[:, 0] | rigid[:, 1]
        bends[
            [*(at for at, _ in roof_members), *(order[load.member] for load in spec.loads if load.member)]
        ] = True
        layout = Layout(
            truss,
            tuple(index),
            tuple(self.ends),
            rigid,
            held[:, -1],
            bends,
            RoofLine(*points[roof_nodes].T) if roof.line else None,
            roof_nodes,
            roof_members,
            floats(list((roof.areas or {}).values())),
            roof.spacing or 0.0,
            roof.dead_load or 0.0,
            *stated_loads(spec, truss, index, order),
        )
        self.findings.plausible(("roof", "spacing"), roof.spacing, 0.5, 24, "m")
        self.findings.plausible(("roof", "dead_load"), roof.dead_load, 0.05, 10, "kN/m2")
        for at, load in enumerate(spec.loads):
            if (load.down or 0) < 0 and not load.case:
                self.findings.warn(("loads", at, "down"), "is negative, so this load lifts the structure")
        if layout.roof:
            self._warn_of_line(layout, layout.roof)
        elif roof.areas and self.directions == 3:
            self._warn_of_areas(layout)
        return layout

    def _warn_of_areas(self, layout: Layout) -> None:
        from scipy import spatial

        with suppress(spatial.QhullError):  # a structure that is a line on plan
            plan, total = spatial.ConvexHull(layout.truss.coordinates[:, :2]).volume, layout.areas.sum()
            if total < 0.9 * plan:
                cause = f"add up to {total:.4g} m2, and the structure covers {plan:.4g} m2 on plan"
                self.findings.warn(("roof", "areas"), f"{cause}; add every node that carries the roof")

    def _warn_of_line(self, layout: Layout, line: RoofLine) -> None:
        findings = self.findings
        (x, height) = layout.truss.coordinates.T
        sideways = layout.truss.held[:, 0]
        for at, drift in enumerate(self.spec.roof.drifts):
            if drift.x is not None and not line.x[0] - 0.5 <= drift.x <= line.x[-1] + 0.5:
                cause = f"is off the roof, which runs from x = {line.x[0]:g} to {line.x[-1]:g}"
                findings.warn(("roof", "drifts", at, "x"), f"{cause}, so the drift may not reach it")
        if line.x[-1] - line.x[0] < 0.95 * np.ptp(x):
            findings.warn(
                ("roof", "line"), "covers only part of the span, and the rest carries no roof or snow"
            )
        if (
            not (self.spec.roof.bears_on or layout.roof_members)
            and (gap := np.diff(line.x).max()) > _WIDEST_PANEL
        ):
            cause = (
                f"is taken to load its nodes alone, which are up to {gap:.3g} m apart, and to bend nothing"
            )
            findings.warn(("roof", "line"), f"{cause}; confirm `bears_on: joints`, or write `members`")
        on_top = np.flatnonzero(height > np.interp(x, line.x, line.height, np.inf, np.inf) - 0.02)
        if skipped := [layout.nodes[at] for at in np.setdiff1d(on_top, layout.roof_nodes)]:
            cause = f"leaves {listing(skipped)} without roof or snow, though they lie on or above it"
            findings.warn(("roof", "line"), f"{cause}; add every node that carries a purlin")
        if (
            not layout.rigid.any()
            and sideways.sum() > 1
            and np.ptp(x[sideways]) > SHORTEST
            and np.ptp(height)
        ):
            cure = "unless they are rigid against that thrust, make one a roller"
            findings.warn(
                ("supports",), f"hold the truss sideways at both ends, which relieves its ties; {cure}"
            )
