"""A SAP2000 model in kN and m, in global axes with Z up."""

from dataclasses import dataclass, field

Vector = tuple[float, float, float]

FREEDOMS = ("U1", "U2", "U3", "R1", "R2", "R3")
GLOBAL_FREEDOMS = ("UX", "UY", "UZ", "RX", "RY", "RZ")
RELEASES = ("P", "V2", "V3", "T", "M2", "M3")
DIMENSIONS = ("t3", "t2", "tf", "tw", "dis")


@dataclass(frozen=True)
class Material:
    name: str
    modulus: float  # kN/m2
    unit_weight: float  # kN/m3
    fy: float | None  # kN/m2
    is_steel: bool


@dataclass(frozen=True)
class FrameSection:
    """`shape` is SAP2000's word in lower case. An area or inertia that cannot be known is 0."""

    name: str
    material: str
    shape: str
    area: float
    inertia_3: float
    inertia_2: float
    dimensions: dict[str, float]
    modulus_3: float | None = None  # elastic; the smaller where top and bottom differ
    torsion: float | None = None
    shear_area: float | None = None  # along local axis 2


@dataclass(frozen=True)
class Frame:
    name: str
    ends: tuple[str, str]
    section: str
    releases: tuple[frozenset[str], frozenset[str]]


@dataclass(frozen=True)
class JointLoad:
    case: str
    joint: str
    force: Vector
    moment: Vector


@dataclass(frozen=True)
class LineLoad:
    """`start` and `end` are shares of the length. Intensities are for each metre along the member."""

    case: str
    frame: str
    start: float
    end: float
    at_start: Vector
    at_end: Vector


@dataclass(frozen=True)
class Model:
    """`unsupported` names what changes member forces and is not held here; `left_out` what is harmless."""

    joints: dict[str, Vector]
    frames: dict[str, Frame]
    restraints: dict[str, frozenset[str]]
    sections: dict[str, FrameSection]
    materials: dict[str, Material]
    self_weight: dict[str, float]  # the multiplier of every load pattern, in file order
    case_types: dict[str, str] = field(default_factory=dict)
    joint_loads: tuple[JointLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    active: frozenset[str] = frozenset(FREEDOMS)
    unsupported: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()
