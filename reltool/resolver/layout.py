"""The geometry of a truss and what it carries, from names to arrays."""

import math

import numpy as np

from reltool.arrays import floats
from reltool.errors import listing, suggestion
from reltool.mechanics.roof import RoofLine
from reltool.mechanics.truss import Truss
from reltool.resolver.document import Document, Findings
from reltool.resolver.inputs import Layout
from reltool.spec.structure import StructureSpec
from reltool.spec.tree import KeyPath

SHORTEST = 1e-3
_HELD = {"pin": (True, True), "roller": (False, True), "side-roller": (True, False)}


class Geometry:
    def __init__(self, document: Document[StructureSpec], findings: Findings) -> None:
        self.spec, self.findings = document.spec, findings
        typed = document.tree.field("nodes")
        self.typed = {
            **(typed if isinstance(typed, dict) else {}),
            **self.spec.nodes,
        }  # with those whose coordinates are faulty
        self.lengths: dict[str, float] = {}
        self.ends = {name: member.nodes for name, member in self.spec.members.items() if member.nodes}
        self._check_members()
        self._check_attachments()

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
            if not all([self._known(node, (*path, end)) for end, node in enumerate(ends)]):  # noqa: C419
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

    def _check_attachments(self) -> None:
        spec, used = self.spec, {node for ends in self.ends.values() for node in ends}
        attached: list[tuple[str, KeyPath]] = [
            *((node, ("supports", node)) for node in spec.supports),
            *((node, ("roof", "line", at)) for at, node in enumerate(spec.roof.line or ())),
            *((load.node, ("loads", at, "node")) for at, load in enumerate(spec.loads)),
        ]
        for node, path in attached:
            if self._known(node, path) and node not in used and len(self.lengths) == len(self.ends):
                self.findings.missing(
                    path, f"no member meets node {node}; add one, or take the node out here"
                )
        for at, load in enumerate(spec.loads):
            if not load.model_fields_set & {"down", "right"}:
                self.findings.wrong(("loads", at), "has no size; add `down:` with the force")
        if not self.ends:
            for key in ("spacing", "dead_load", "line"):
                if getattr(spec.roof, key) is not None and not self.findings.problems:
                    self.findings.warn(
                        ("roof", key), "has no effect, since every member states its own effects"
                    )
            return
        needs = {
            "spacing": "the width of roof that the truss carries",
            "dead_load": "the roof's weight on plan",
            "line": "the nodes that carry the roof, from one eave to the other",
        }
        for key, meaning in needs.items():
            if getattr(spec.roof, key) is None:
                self.findings.missing(("roof", key), f"is missing; add {meaning}")
        if not spec.supports:
            self.findings.missing(
                ("supports",), "is missing; add a line such as `supports: {A: pin, B: roller}`"
            )
        if spec.roof.line and set(spec.roof.line) <= spec.nodes.keys():
            steps = np.diff([spec.nodes[node][0] for node in spec.roof.line])
            if not ((steps >= SHORTEST).all() or (steps <= -SHORTEST).all()):
                self.findings.wrong(
                    ("roof", "line"), "does not run one way; list its nodes from left to right"
                )

    def layout(self) -> Layout | None:
        """To be called once no fault has been found."""
        spec, roof = self.spec, self.spec.roof
        if not self.ends:
            return None
        assert roof.line and roof.spacing and roof.dead_load is not None
        used = {node for ends in self.ends.values() for node in ends}
        index = {node: at for at, node in enumerate(node for node in spec.nodes if node in used)}
        if unused := [node for node in spec.nodes if node not in used]:
            self.findings.warn(("nodes", unused[0]), f"no member meets {listing(unused)}; is one missing?")
        coordinates = floats([spec.nodes[node] for node in index])
        held, point_loads = np.zeros(coordinates.shape, dtype=bool), np.zeros_like(coordinates)
        for node, support in spec.supports.items():
            held[index[node]] = _HELD[support]
        for load in spec.loads:
            point_loads[index[load.node]] += load.right, -load.down
        ends = np.array([[index[node] for node in pair] for pair in self.ends.values()])
        carrying = np.array(sorted((index[node] for node in roof.line), key=lambda at: coordinates[at, 0]))
        line = RoofLine(coordinates[carrying, 0], coordinates[carrying, 1])
        layout = Layout(
            Truss(coordinates, ends, held),
            tuple(index),
            tuple(self.ends),
            line,
            carrying,
            roof.spacing,
            roof.dead_load,
            point_loads,
        )
        self._warn_of_roof(layout)
        return layout

    def _warn_of_roof(self, layout: Layout) -> None:
        findings, (x, height), line = self.findings, layout.truss.coordinates.T, layout.roof
        findings.plausible(("roof", "spacing"), layout.spacing, 0.5, 24, "m")
        findings.plausible(("roof", "dead_load"), layout.dead_load, 0.05, 10, "kN/m2")
        if line.x[-1] - line.x[0] < 0.95 * np.ptp(x):
            findings.warn(
                ("roof", "line"), "covers only part of the span, and the rest carries no roof or snow"
            )
        on_top = np.flatnonzero(height > np.interp(x, line.x, line.height, np.inf, np.inf) - 0.02)
        if skipped := [layout.nodes[at] for at in np.setdiff1d(on_top, layout.roof_nodes)]:
            cause = f"leaves {listing(skipped)} without roof or snow, though they lie on or above it"
            findings.warn(("roof", "line"), f"{cause}; add every node that carries a purlin")
        if layout.truss.held[:, 0].sum() > 1 and np.ptp(x[layout.truss.held[:, 0]]) > SHORTEST:
            cure = "unless they are rigid against that thrust, make one a roller"
            findings.warn(
                ("supports",), f"hold the truss sideways at both ends, which relieves its ties; {cure}"
            )
        if line.has_valley:
            findings.warn(("roof", "line"), "has a valley, where snow drifts; that drift is not included")
        for at, load in enumerate(self.spec.loads):
            if load.down < 0:
                findings.warn(("loads", at, "down"), "is negative, so this load lifts the truss")
