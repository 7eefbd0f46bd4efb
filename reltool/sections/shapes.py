"""Section properties from nominal dimensions, fillets included. Lengths in mm.

y is the axis of bending in the plane of the truss (the strong axis of an I or a box), and z the other.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

Shape = Literal["angle", "double-angle", "i", "box", "tube", "general"]
Forming = Literal["hot", "cold", "welded"]

STEEL_DENSITY = 7850.0  # kg/m3


class Flexure(NamedTuple):
    elastic_modulus: float
    shear_area: float
    torsion: float
    warping: float


@dataclass(frozen=True)
class Section:
    name: str
    shape: Shape
    area: float
    inertia_y: float
    inertia_z: float
    inertia_v: float | None = None  # about the weakest axis of a single angle
    depth: float = 0.0
    width: float = 0.0
    thickness: float = 0.0  # of the legs, the wall or the flanges
    web: float = 0.0
    radius: float = 0.0  # of the root fillet, or the outer corner of a box
    tip_radius: float = 0.0  # of the toes, or the inner corner of a box
    centroid: float = 0.0  # from the back of an angle's leg
    gap: float = 0.0  # between paired angles
    forming: Forming = "hot"
    plastic_modulus: float = 0.0  # about y, of a doubly symmetric section
    stated_flexure: Flexure | None = None

    @property
    def mass(self) -> float:
        """In kg/m."""
        return self.area * 1e-6 * STEEL_DENSITY

    def gyration_radii(self) -> dict[str, float]:
        inertias = {"y": self.inertia_y, "z": self.inertia_z, "v": self.inertia_v}
        return {axis: math.sqrt(value / self.area) for axis, value in inertias.items() if value}


class _Moments(NamedTuple):
    """∫1, ∫y, ∫z, ∫y², ∫z² and ∫yz over a piece of a section; y across, z up."""

    area: float
    y: float
    z: float
    yy: float
    zz: float
    yz: float


def _placed(own: _Moments, y: float, z: float, towards_y: int = 1, towards_z: int = 1) -> _Moments:
    """A piece moved from the origin to (y, z), and mirrored where a direction is −1."""
    first_y, first_z = towards_y * own.y, towards_z * own.z
    return _Moments(
        own.area,
        first_y + y * own.area,
        first_z + z * own.area,
        own.yy + 2 * y * first_y + y * y * own.area,
        own.zz + 2 * z * first_z + z * z * own.area,
        towards_y * towards_z * own.yz + y * first_z + z * first_y + y * z * own.area,
    )


def _rectangle(b: float, h: float) -> _Moments:
    return _Moments(b * h, b * b * h / 2, b * h * h / 2, b**3 * h / 3, b * h**3 / 3, b * b * h * h / 4)


def _fillet(r: float) -> _Moments:
    """What a quarter circle leaves of the corner at the origin."""
    first, second = (5 / 6 - math.pi / 4) * r**3, (1 - 5 * math.pi / 16) * r**4
    return _Moments((1 - math.pi / 4) * r * r, first, first, second, second, (19 / 24 - math.pi / 4) * r**4)


def _total(solid: Iterable[_Moments], cut: Iterable[_Moments] = ()) -> _Moments:
    pieces = [*solid, *(_Moments(*(-value for value in piece)) for piece in cut)]
    return _Moments(*map(sum, zip(*pieces, strict=True)))


def angle(name: str, b: float, t: float, root: float, toe: float) -> Section:
    whole = _total(
        [_rectangle(b, t), _placed(_rectangle(t, b - t), 0, t), _placed(_fillet(root), t, t)],
        [_placed(_fillet(toe), b, t, -1, -1), _placed(_fillet(toe), t, b, -1, -1)],
    )
    centroid = whole.y / whole.area
    inertia = whole.yy - whole.area * centroid**2
    weakest = inertia - abs(whole.yz - whole.area * centroid**2)
    return Section(name, "angle", whole.area, inertia, inertia, weakest, b, b, t, t, root, toe, centroid)


def paired(single: Section, gap: float) -> Section:
    """Two equal angles back to back, `gap` apart, acting as one tee."""
    return replace(
        single,
        name=f"2{single.name}",
        shape="double-angle",
        area=2 * single.area,
        inertia_y=2 * single.inertia_y,
        inertia_z=2 * (single.inertia_z + single.area * (single.centroid + gap / 2) ** 2),
        inertia_v=None,
        gap=gap,
    )


def i_section(name: str, h: float, b: float, web: float, flange: float, root: float) -> Section:
    inside = h / 2 - flange
    quarter = _total(
        [
            _rectangle(web / 2, inside),
            _placed(_rectangle(b / 2, flange), 0, inside),
            _placed(_fillet(root), web / 2, inside, 1, -1),
        ]
    )
    return replace(_symmetric(name, "i", quarter, h, b, flange), web=web, radius=root)


def box(name: str, h: float, b: float, t: float, outer: float, inner: float) -> Section:
    quarter = _total(
        [_rectangle(b / 2, h / 2), _placed(_fillet(inner), b / 2 - t, h / 2 - t, -1, -1)],
        [_rectangle(b / 2 - t, h / 2 - t), _placed(_fillet(outer), b / 2, h / 2, -1, -1)],
    )
    return replace(_symmetric(name, "box", quarter, h, b, t), radius=outer, tip_radius=inner)


def tube(name: str, d: float, t: float) -> Section:
    return replace(box(name, d, d, t, d / 2, d / 2 - t), shape="tube")


def _symmetric(name: str, shape: Shape, quarter: _Moments, h: float, b: float, t: float) -> Section:
    return Section(
        name,
        shape,
        4 * quarter.area,
        4 * quarter.zz,
        4 * quarter.yy,
        None,
        h,
        b,
        t,
        t,
        plastic_modulus=4 * quarter.z,
    )
