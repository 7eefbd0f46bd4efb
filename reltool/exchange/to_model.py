"""A structure and its load cases as a SAP2000 model."""

from collections.abc import Iterator

from reltool.arrays import Floats, floats
from reltool.errors import listing
from reltool.exchange.cases import Loaded
from reltool.formats.sap2000.model import (
    FREEDOMS,
    Frame,
    FrameSection,
    JointLoad,
    LineLoad,
    Material,
    Model,
    Vector,
)
from reltool.sections.flexure import flexure
from reltool.sections.shapes import STEEL_DENSITY
from reltool.structure.geometry import Geometry
from reltool.structure.loads import LoadCase
from reltool.structure.members import Bar
from reltool.structure.structure import Skeleton
from reltool.units import GRAVITY

AT_GROUND_SNOW = "@"  # between the name of a case and the ground snow at which it has this shape
_POINT = 1e-4  # of a member's length: a point load is spread over so much


def exported(loaded: Loaded, geometry: Geometry) -> Model:
    """Sections go as general ones, since SAP2000 would drop their fillets. Own weight goes as loads."""
    skeleton = loaded.skeleton
    _refuse_what_would_be_lost(skeleton, geometry)
    cases = dict(loaded.cases)
    for name, shapes in loaded.shapes.items():
        cases |= {f"{name}{AT_GROUND_SNOW}{ground:g}": case for ground, case in shapes.items()}
    sections: dict[object, FrameSection] = {}
    materials: dict[object, Material] = {}
    frames = {}
    for at, (name, bar) in enumerate(zip(geometry.members, skeleton.bars, strict=True)):
        if bar.steel not in materials:
            label = _unique(bar.steel.name, {material.name for material in materials.values()})
            modulus, weight = 1000 * skeleton.modulus_of(bar), STEEL_DENSITY * GRAVITY
            materials[bar.steel] = Material(label, modulus, weight, 1000 * bar.steel.fy, True)
        if (kind := (bar.section, bar.steel)) not in sections:
            label = _unique(bar.section.name, {section.name for section in sections.values()})
            sections[kind] = _general(label, materials[bar.steel].name, bar)
        start, end = (geometry.nodes[node] for node in geometry.ends[at])
        frames[name] = Frame(name, (start, end), sections[kind].name, _releases(geometry, at))

    active: tuple[str, ...] = ("U1", "U3", "R2") if geometry.is_plane else FREEDOMS
    if not geometry.rigid.any():
        active = tuple(name for name in active if name.startswith("U"))
    held = ({name for name, is_held in zip(FREEDOMS, row, strict=True) if is_held} for row in geometry.held)
    return Model(
        joints={node: _vector(point) for node, point in zip(geometry.nodes, geometry.points, strict=True)},
        frames=frames,
        restraints={
            node: frozenset(names) for node, names in zip(geometry.nodes, held, strict=True) if names
        },
        sections={section.name: section for section in sections.values()},
        materials={material.name: material for material in materials.values()},
        self_weight=dict.fromkeys(cases, 0.0),
        case_types={
            case: kind for case in cases for kind in ("snow", "wind", "dead") if case.startswith(kind)
        },
        joint_loads=tuple(
            JointLoad(name, node, _vector(load[:3]), _vector(load[3:]))
            for name, case in cases.items()
            for node, load in zip(geometry.nodes, case.at_nodes, strict=True)
            if load.any()
        ),
        line_loads=tuple(load for name, case in cases.items() for load in _line_loads(name, case, geometry)),
        active=frozenset(active),
    )


def _refuse_what_would_be_lost(skeleton: Skeleton, geometry: Geometry) -> None:
    features = {
        "springs": geometry.springs.any(),
        "tension-only bars": geometry.tension_only.any(),
        "turned sections": geometry.rotation.any(),
        "members of varying depth": any(bar.taper for bar in skeleton.bars),
    }
    if lost := [name for name, is_there in features.items() if is_there]:
        cause = f"has {listing(lost)}, which the export does not write, so the model's forces would differ"
        raise skeleton.origin.error(
            ("members",), f"{cause}; export a copy without them, and add them in SAP2000"
        )


def _vector(values: Floats) -> Vector:
    x, y, z = (values + 0.0).tolist()
    return x, y, z


def _releases(geometry: Geometry, member: int) -> tuple[frozenset[str], frozenset[str]]:
    """SAP2000 lets a member release its torsion at one end only."""
    fixity = geometry.fixity[member]
    if geometry.is_plane:
        first, last = (frozenset[str]() if major else frozenset({"M2", "M3"}) for _, major, _ in fixity)
        return first, last
    first, last = (
        frozenset(name for name, fixed in zip(("M3", "M2"), end[1:], strict=True) if not fixed)
        for end in fixity
    )
    return first, last if fixity[:, 0].all() else last | {"T"}


def _line_loads(name: str, case: LoadCase, geometry: Geometry) -> Iterator[LineLoad]:
    for line in case.lines:
        yield LineLoad(name, *line)
    for member, at, force in case.points:
        start, end = max(at - _POINT / 2, 0), min(at + _POINT / 2, 1)
        intensity = _vector(floats(force) / (end - start) / geometry.lengths[geometry.index[member]])
        yield LineLoad(name, member, start, end, intensity, intensity)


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
