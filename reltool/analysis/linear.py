"""Every member's first-order forces by load case: from the analysis, from a table, or as it states them."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from reltool.analysis.diagrams import Diagram, along_member, largest
from reltool.analysis.first_order import FirstOrder, Loads, MechanismError, MemberForces, with_slack_bars
from reltool.analysis.frame import frame_of, stiffness_of
from reltool.analysis.shapes import SHAPES, bending_shapes
from reltool.analysis.spans import SimpleSpan, simple_span
from reltool.analysis.tables import tabled_diagram
from reltool.arrays import Floats, floats
from reltool.errors import InputError, listing
from reltool.loads.loading import Case, StatedEffect
from reltool.structure.geometry import Geometry
from reltool.structure.loads import LineLoad, LoadCase, PointLoad
from reltool.structure.remarks import Remark, remark
from reltool.structure.runs import topology_of
from reltool.structure.structure import Skeleton

_LARGE_DEFLECTION = 1 / 25  # of the structure's size


class LoadedFrame:
    """A structure's own geometry under its load cases."""

    def __init__(self, skeleton: Skeleton, geometry: Geometry, cases: list[LoadCase]) -> None:
        self.skeleton, self.geometry, self.cases = skeleton, geometry, cases
        tapered = (name for name, bar in zip(geometry.members, skeleton.bars, strict=True) if bar.taper)
        self.frame = frame_of(geometry, frozenset(tapered).union(*(case.members for case in cases)))
        self.elastic = FirstOrder(self.frame, stiffness_of(skeleton, self.frame))
        self.spans = self._spans()
        self.at_nodes, work = self._loads_at_ends()
        self._refuse_moments_on_hinges()
        self.loads = Loads(self.frame.from_nodes(self.at_nodes), work)
        try:
            self.movements, self.forces = self.elastic.solve(self.loads)
        except MechanismError as error:
            raise self._mechanism(error.motion) from None
        self._refuse_free_torques()

    def _spans(self) -> dict[int, SimpleSpan]:
        lines: dict[str, list[tuple[int, LineLoad]]] = defaultdict(list)
        points: dict[str, list[tuple[int, PointLoad]]] = defaultdict(list)
        for number, case in enumerate(self.cases):
            for line in case.lines:
                lines[line.member].append((number, line))
            for point in case.points:
                points[point.member].append((number, point))
        spans, geometry = {}, self.geometry
        for at, shapes in self.elastic.stiffness.shapes.items():
            name, planes = geometry.members[at], [shapes, bending_shapes()][: self.frame.planes]
            length = float(geometry.lengths[at])
            spans[at] = simple_span(
                length, geometry.axes[at], planes, len(self.cases), lines[name], points[name]
            )
        return spans

    def _loads_at_ends(self) -> tuple[Floats, Floats]:
        at_nodes = floats([case.at_nodes for case in self.cases])
        work = np.zeros((len(self.cases), len(self.geometry.members), self.frame.planes, SHAPES))
        for at, span in self.spans.items():
            at_nodes[:, self.geometry.ends[at], :3] += span.reactions @ self.geometry.axes[at]
            work[:, at] = span.work
        return at_nodes, work

    def _refuse_moments_on_hinges(self) -> None:
        """A load that no unknown and no support takes would vanish."""
        is_taken = self.geometry.held | (self.frame.at_nodes(np.ones((1, self.frame.size)))[0] > 0)
        for node in np.flatnonzero((self.at_nodes[:, :, 3:].any(axis=0) & ~is_taken[:, 3:]).any(axis=1)):
            cause = f"a moment acts on {self.geometry.nodes[node]}, where every member is pinned"
            raise self.skeleton.origin.error(("loads",), f"{cause}; join one rigidly, or remove the moment")

    def _refuse_free_torques(self) -> None:
        """The trace of stiffness against spin must carry nothing."""
        taken = np.abs(self.frame.at_nodes(self.elastic.stiffness.against_spin * self.movements))
        applied = np.abs(self.elastic.equivalent(self.loads)).sum(axis=1)
        if (shares := taken.max(axis=2) / np.maximum(applied, 1e-300)[:, None]).max(initial=0) > 1e-3:
            turned = np.abs(self.at_nodes[:, :, 3:]).max(axis=2) * shares
            node = self.geometry.nodes[turned.max(axis=0).argmax()]
            cause = f"nothing keeps {node} from turning under its moment"
            raise self.skeleton.origin.error(("loads",), f"{cause}; fix a support, or remove the moment")

    def with_slack_bars(self) -> None:
        """Let the tension-only bars go slack under each case alone. The cases then no longer add up."""
        try:
            found = [with_slack_bars(self.elastic, self.loads[[at]]) for at in range(len(self.cases))]
        except MechanismError as error:
            raise self._mechanism(error.motion, "once its tension-only bars go slack, ") from None
        self.movements = np.concatenate([movements for movements, _ in found])
        parts = zip(*(vars(forces).values() for _, forces in found), strict=True)
        self.forces = MemberForces(*map(np.concatenate, parts))

    def diagram(self, member: int, forces: MemberForces, weights: Floats) -> Diagram:
        if member not in self.spans:
            return Diagram.axial_only(forces.axial[..., member])
        facing, _ = topology_of(self.geometry).facing(member)
        length = float(self.geometry.lengths[member])
        return along_member(forces, member, length, self.spans[member], weights, facing)

    @property
    def reactions(self) -> Floats:
        """Case by node by x, y and z: what is left of the forces on each node, which a support must take."""
        geometry, forces = self.geometry, self.forces
        across = forces.end_moments.sum(axis=-1) / geometry.lengths[:, None]
        local = np.concatenate([forces.axial[..., None], -across], axis=-1)
        on_start = np.einsum("cma,mad->cmd", local, geometry.axes[:, : local.shape[-1]])
        left = -self.at_nodes[:, :, :3]
        np.subtract.at(left.swapaxes(0, 1), geometry.ends[:, 0], on_start.swapaxes(0, 1))
        np.add.at(left.swapaxes(0, 1), geometry.ends[:, 1], on_start.swapaxes(0, 1))
        return left

    @property
    def warnings(self) -> tuple[Remark, ...]:
        moved = np.abs(self.frame.at_nodes(self.movements)[:, :, :3]).max(axis=(0, 2))
        if moved.max() < _LARGE_DEFLECTION * np.ptp(self.geometry.points, axis=0).max():
            return ()
        return (
            remark("large-deflection", node=self.geometry.nodes[moved.argmax()], distance=float(moved.max())),
        )

    def _mechanism(self, motion: Floats, condition: str = "") -> InputError:
        distances = np.linalg.norm(motion[:, :3], axis=1)
        order = np.argsort(-distances.round(6), kind="stable")
        moving = [self.geometry.nodes[at] for at in order if distances[at] > 1e-6]
        if self.skeleton.missing:
            condition += f"without {listing(self.skeleton.missing)}, "
        cause = f"{condition}the {'frame' if self.spans else 'truss'} is a mechanism"
        motion_found = f"{listing(moving)} can move without straining any member"
        return self.skeleton.origin.error(
            ("nodes", moving[0]), f"{cause}: {motion_found}; add the missing member or support"
        )


class LinearForces:
    def __init__(self, skeleton: Skeleton, cases: Sequence[Case], *, each_alone: bool = False) -> None:
        """With `each_alone`, tension-only bars go slack case by case; otherwise they all act."""
        self.skeleton, self.cases, self.loaded = skeleton, cases, None
        if geometry := skeleton.geometry:
            nothing = LoadCase.empty(len(geometry.nodes))
            loads = [case if isinstance(case, LoadCase) else nothing for case in cases]
            self.loaded = LoadedFrame(skeleton, geometry, loads)
            if each_alone and geometry.tension_only.any():
                self.loaded.with_slack_bars()
        self.columns = {name: at for at, name in enumerate(skeleton.by_id)}

    @cached_property
    def diagrams(self) -> dict[str, Diagram]:
        """By load case, of the members that can bend."""
        diagrams = {
            name: found
            for name, found in self._tabled.items()
            if found.minor_moment.any() or found.moment.any()
        }
        if loaded := self.loaded:
            each = np.eye(len(self.cases))
            for at in loaded.spans:
                diagrams[loaded.geometry.members[at]] = _cleaned(loaded.diagram(at, loaded.forces, each))
        return diagrams

    @cached_property
    def _tabled(self) -> dict[str, Diagram]:
        table = self.skeleton.cases.table
        weights = floats([[case == name for name in table] for case in self.cases])
        names = self.skeleton.tabled if table else ()
        return {name: tabled_diagram(self.skeleton, name).combined(weights) for name in names}

    @cached_property
    def axial(self) -> Floats:
        """Case by member, in the order of the spec: the largest axial force."""
        axial = np.zeros((len(self.cases), len(self.columns)))
        if self.loaded:
            axial[:, [self.columns[name] for name in self.loaded.geometry.members]] = self.loaded.forces.axial
        for name, diagram in (self._tabled | self.diagrams).items():
            axial[:, self.columns[name]] = largest(diagram.axial)
        if StatedEffect.SNOW in self.cases:
            rows = [self.cases.index(StatedEffect.PERMANENT), self.cases.index(StatedEffect.SNOW)]
            for at, member in enumerate(self.skeleton.members):
                if member.permanent and member.snow_effect is not None:
                    axial[rows, at] = member.permanent.moments[0], member.snow_effect
        return axial

    def diagram(self, name: str) -> Diagram:
        return self.diagrams.get(name) or Diagram.axial_only(self.axial[:, self.columns[name]])

    @property
    def warnings(self) -> tuple[Remark, ...]:
        return self.loaded.warnings if self.loaded else ()


def _cleaned(diagram: Diagram) -> Diagram:
    """Without the rounding of forces that are nothing."""
    sizes = np.abs(diagram.values)
    return Diagram(
        diagram.stations, np.where(sizes > 1e-9 * sizes.max(axis=(1, 2), keepdims=True), diagram.values, 0)
    )
