"""The nodes, members and supports of a spec, from names to arrays."""

import math

import numpy as np

from reltool.arrays import Bools, Floats, floats
from reltool.errors import listing, suggestion
from reltool.resolver.document import Document, Findings
from reltool.resolver.members import setting
from reltool.spec.structure import StructureSpec
from reltool.spec.tree import KeyPath
from reltool.structure.geometry import Geometry

SHORTEST = 1e-3
_HELD = {"pin": "xyz", "fixed": "xyzr", "roller": "z", "side-roller": "x"}  # or else the letters themselves
_MOMENTS = ("torsion", "major", "minor")
_TOP_SIDE = {None: 0.0, "left": -1.0, "right": 1.0}


class TypedGeometry:
    """As the spec gives it, with its faults reported to `findings`."""

    def __init__(self, document: Document[StructureSpec], findings: Findings) -> None:
        self.spec, self.findings = document.spec, findings
        typed = document.tree.field("nodes")
        self._typed = {**(typed if isinstance(typed, dict) else {}), **self.spec.nodes}  # with faulty ones
        self.lengths: dict[str, float] = {}
        self.ends = {name: member.nodes for name, member in self.spec.members.items() if member.nodes}
        self.fixity = {name: self._fixity(name) for name in self.ends}
        self.directions = len(next(iter(self.spec.nodes.values()), (0, 0)))
        odd = [node for node, point in self.spec.nodes.items() if len(point) != self.directions]
        self.has_points = not odd
        if odd:
            cause = f"has not {self.directions} coordinates, as the first node has"
            findings.wrong(("nodes", odd[0]), f"{cause}; write decimals with a point")
            return
        self._check_members()
        self._check_supports()

    @property
    def is_plane(self) -> bool:
        return self.directions == 2

    def is_rigid(self, member: str) -> bool:
        """Whether either end passes on a bending moment."""
        return any(major or (minor and not self.is_plane) for _, major, minor in self.fixity[member])

    def _fixity(self, name: str) -> list[list[bool]]:
        ends, releases = setting(self.spec, name, "ends")[0], setting(self.spec, name, "releases")[0]
        if releases is None:
            return [[end == "rigid"] * 3 for end in ends or ("pinned", "pinned")]
        pairs = zip(ends or ("rigid", "rigid"), (releases.start, releases.end), strict=True)
        return [[end == "rigid" and moment not in released for moment in _MOMENTS] for end, released in pairs]

    def _is_known(self, node: str, path: KeyPath) -> bool:
        if node not in self._typed and self._typed:
            self.findings.wrong(path, f'no node "{node}"; {suggestion(node, self._typed)}')
        elif node not in self._typed:
            self.findings.missing(path, f'no node "{node}"; add it under `nodes`')
        return node in self.spec.nodes

    def check_attached(self, attached: list[tuple[str, KeyPath]]) -> None:
        """Each is a node that something is put on, and where the spec says so."""
        used = {node for ends in self.ends.values() for node in ends}
        for node, path in attached:
            if self._is_known(node, path) and node not in used and len(self.lengths) == len(self.ends):
                self.findings.missing(
                    path, f"no member meets node {node}; add one, or take the node out here"
                )

    def _check_members(self) -> None:
        seen: dict[frozenset[str], str] = {}
        for name, ends in self.ends.items():
            path = ("members", name, "nodes")
            if sum(self._is_known(node, (*path, end)) for end, node in enumerate(ends)) < 2:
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
            rotation, at = setting(self.spec, name, "rotation")
            if rotation and self.is_plane:
                self.findings.wrong(at, "turns a section out of the plane; give the nodes three coordinates")
            if self.is_rigid(name) and setting(self.spec, name, "tension_only")[0]:
                self.findings.wrong(
                    ("members", name), "takes tension only, so it cannot bend; write `ends: pinned`"
                )

    def _check_supports(self) -> None:
        spec = self.spec
        self.check_attached(
            [(node, (key, node)) for key in ("supports", "springs") for node in getattr(spec, key)]
        )
        if self.ends and not (spec.supports or spec.springs):
            cure = "add a line such as `supports: {A: pin, B: roller}`"
            self.findings.missing(("supports",), f"is missing; {cure}")
        for node, spring in spec.springs.items():
            held = _HELD.get(spec.supports.get(node, ""), spec.supports.get(node, ""))
            for key in sorted(key for key, value in spring if value):
                if self.is_plane and key in ("y", "rx", "rz"):
                    self.findings.wrong(("springs", node, key), "acts out of the plane; use x, z or r")
                elif key[0] in held:
                    cause = f"has no effect, since the support holds {node} that way"
                    self.findings.wrong(
                        ("springs", node, key), f"{cause}; take that direction out of the support"
                    )

    def geometry(self) -> Geometry | None:
        """To be called once no fault has been found."""
        spec = self.spec
        if not self.ends:
            return None
        used = {node for ends in self.ends.values() for node in ends}
        index = {node: at for at, node in enumerate(node for node in spec.nodes if node in used)}
        if unused := [node for node in spec.nodes if node not in used]:
            self.findings.warn(("nodes", unused[0]), f"no member meets {listing(unused)}; is one missing?")
        points = floats([spec.nodes[node] for node in index])

        def of_each(key: str) -> list[object]:
            return [setting(spec, name, key)[0] for name in self.ends]

        return Geometry(
            nodes=tuple(index),
            members=tuple(self.ends),
            is_plane=self.is_plane,
            points=np.insert(points, 1, 0.0, axis=1) if self.is_plane else points,
            ends=np.array([[index[node] for node in pair] for pair in self.ends.values()]),
            held=self._held(index),
            springs=self._springs(index),
            fixity=np.array(list(self.fixity.values())),
            tension_only=np.array(of_each("tension_only"), dtype=bool),
            rotation=np.radians(floats([angle or 0.0 for angle in of_each("rotation")])),
            top_side=floats([_TOP_SIDE[setting(spec, name, "top_flange")[0]] for name in self.ends]),
        )

    def _held(self, index: dict[str, int]) -> Bools:
        held = np.zeros((len(index), 6), dtype=bool)
        movements = "x-z-r-" if self.is_plane else "xyzrrr"
        for node, support in self.spec.supports.items():
            held[index[node]] = [letter in _HELD.get(support, support) for letter in movements]
        return held

    def _springs(self, index: dict[str, int]) -> Floats:
        springs = np.zeros((len(index), 6))
        for node, spring in self.spec.springs.items():
            across = None if self.is_plane else spring.r
            values = (
                spring.x,
                spring.y,
                spring.z,
                spring.rx or across,
                spring.ry or spring.r,
                spring.rz or across,
            )
            springs[index[node]] = [value or 0.0 for value in values]
        return springs
