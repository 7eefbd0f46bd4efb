"""A structure and its load cases as a SAP2000 model."""

from itertools import groupby

import numpy as np

from reltool.arrays import Floats
from reltool.formats.sap2000.model import Frame, FrameSection, JointLoad, LineLoad, Material, Model
from reltool.mechanics.truss import STRIPS, LoadCase
from reltool.resolver.inputs import Bar, Layout, Skeleton
from reltool.sections.bending import flexure
from reltool.sections.shapes import STEEL_DENSITY
from reltool.units import GRAVITY


def _spatial(vector: Floats) -> tuple[float, float, float]:
    return float(vector[0]), float(vector[1]) if len(vector) == 3 else 0.0, float(vector[-1])


def exported(skeleton: Skeleton, layout: Layout, cases: dict[str, LoadCase]) -> Model:
    """Sections go as general ones, since SAP2000 would drop their fillets.

    Own weight goes as explicit loads.
    """
    bars = {member.id: member.bar for member in skeleton.members if member.bar}
    sections: dict[object, FrameSection] = {}
    materials: dict[object, Material] = {}
    frames, plane = {}, layout.truss.coordinates.shape[1] == 2
    for name, ends, rigid in zip(layout.members, layout.truss.ends, layout.rigid, strict=True):
        bar = bars[name]
        if bar.steel not in materials:
            label = _unique(bar.steel.name, {material.name for material in materials.values()})
            materials[bar.steel] = Material(
                label, 1000 * skeleton.modulus_of(bar), STEEL_DENSITY * GRAVITY, 1000 * bar.steel.fy, True
            )
        if (kind := (bar.section, bar.steel)) not in sections:
            label = _unique(bar.section.name, {section.name for section in sections.values()})
            sections[kind] = _general(label, materials[bar.steel].name, bar)
        section = sections[kind]
        hinges = [frozenset({"M2", "M3"}), frozenset({"M2", "M3"} | (set() if plane else {"T"}))]
        first, second = (
            frozenset[str]() if is_rigid else hinge for is_rigid, hinge in zip(rigid, hinges, strict=True)
        )
        frames[name] = Frame(
            name, (layout.nodes[ends[0]], layout.nodes[ends[1]]), section.name, (first, second)
        )

    names = ("U1", "U3", "R2") if plane else ("U1", "U2", "U3")
    held = np.column_stack([layout.truss.held, layout.clamped]) if plane else layout.truss.held
    joint_loads, line_loads = [], []
    for case, loads in cases.items():
        joint_loads += [
            JointLoad(case, node, _spatial(force), (0.0, 0.0, 0.0))
            for node, force in zip(layout.nodes, loads.at_nodes, strict=True)
            if force.any()
        ]
        for member, strips in zip(layout.members, () if loads.along is None else loads.along, strict=False):
            start = 0
            for intensity, run in groupby(_spatial(strip.round(12)) for strip in strips):
                end = start + len(list(run))
                line_loads += (
                    [LineLoad(case, member, start / STRIPS, end / STRIPS, intensity, intensity)]
                    if any(intensity)
                    else []
                )
                start = end
    return Model(
        joints={
            node: _spatial(point) for node, point in zip(layout.nodes, layout.truss.coordinates, strict=True)
        },
        frames=frames,
        restraints={
            node: frozenset(dof for dof, is_held in zip(names, row, strict=True) if is_held)
            for node, row in zip(layout.nodes, held, strict=True)
            if row.any()
        },
        sections={section.name: section for section in sections.values()},
        materials={material.name: material for material in materials.values()},
        self_weight=dict.fromkeys(cases, 0.0),
        case_types={
            case: kind for case in cases for kind in ("snow", "wind", "dead") if case.startswith(kind)
        },
        joint_loads=tuple(joint_loads),
        line_loads=tuple(line_loads),
        active=frozenset(names if layout.rigid.any() or not plane else names[:2]),
        unsupported=(),
        left_out=(),
    )


def _unique(name: str, taken: set[str]) -> str:
    return next(
        label
        for label in (name, *(f"{name}-{number}" for number in range(2, len(taken) + 3)))
        if label not in taken
    )


def _general(name: str, material: str, bar: Bar) -> FrameSection:
    s, bent = bar.section, flexure(bar.section)
    dimensions = {"t3": s.depth / 1e3, "t2": s.width / 1e3} if s.depth and s.width else {}
    more = (
        (bent.elastic_modulus / 1e9, bent.torsion / 1e12, bent.shear_area / 1e6)
        if bent
        else (None, None, None)
    )
    # A single angle buckles about its weakest axis, which a general section cannot tell from z.
    return FrameSection(
        name,
        material,
        "general",
        s.area / 1e6,
        s.inertia_y / 1e12,
        (s.inertia_v or s.inertia_z) / 1e12,
        dimensions,
        *more,
    )
