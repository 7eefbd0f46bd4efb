"""Joint loads and distributed loads from their tables, turned into global axes."""

import math
import re
from collections.abc import Collection
from dataclasses import replace

from reltool.formats.sap2000.measures import Scale
from reltool.formats.sap2000.model import JointLoad, LineLoad, Model, Vector
from reltool.formats.sap2000.omissions import Omissions, is_rotated
from reltool.formats.sap2000.records import REEXPORT, Record, Tables, assigned

_JOINT_KEYS = "Joint LoadPat LoadCase CoordSys F1 F2 F3 M1 M2 M3"
_AXES: dict[str, Vector] = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1), "grav": (0, 0, -1)}
_VERTICAL = 1e-3  # the sine of the angle to Z below which SAP2000 takes a member as vertical
_ROUNDING = 1e-4  # of a member's length


def read_joint_loads(
    tables: Tables, model: Model, scale: Scale, omissions: Omissions
) -> tuple[JointLoad, ...]:
    records = tables.get("JOINT LOADS - FORCE", [])
    omissions.unknown_keys(records, _JOINT_KEYS.split(), "joint loads")
    rotated = _rotated(tables, "Joint", model.joints)
    loads = []
    for record in records:
        case = record.reference(record.pattern_key, model.self_weight, "load pattern")
        joint = record.reference("Joint", model.joints, "joint")
        system = record.word("CoordSys", "global")
        if system == "global" or (system == "local" and joint not in rotated):
            force, moment = (_components(record, letter) for letter in "FM")
            loads.append(
                JointLoad(case, joint, _times(force, scale.force), _times(moment, scale.force * scale.length))
            )
        else:
            omissions.count("joint load| in rotated axes", 1)
    return tuple(loads)


def read_line_loads(tables: Tables, model: Model, scale: Scale, omissions: Omissions) -> tuple[LineLoad, ...]:
    rotated = _rotated(tables, "Frame", model.frames)
    loads: list[LineLoad] = []
    directions: list[str] = []
    for record in tables.get("FRAME LOADS - DISTRIBUTED", []):
        case = record.reference(record.pattern_key, model.self_weight, "load pattern")
        frame = record.reference("Frame", model.frames, "frame")
        system = record.word("CoordSys", "global")
        if record.word("Type", "force") not in ("force", "moment"):
            raise record.error(f'Type is "{record.get("Type")[:40]}"; write Force or Moment', "Type")
        if record.word("Type") == "moment":
            omissions.count("distributed moment", 1)
        elif system not in ("global", "local") or (frame in rotated and record.word("Dir")[-1:] in "23"):
            omissions.count("distributed load| in rotated axes", 1)
        else:
            a, b = (model.joints[joint] for joint in model.frames[frame].ends)
            length = math.dist(a, b)
            towards = _direction(record, _times(_sum(b, _times(a, -1)), 1 / length))
            first, last = (
                _times(towards, record.number(key) * scale.force / scale.length)
                for key in ("FOverLA", "FOverLB")
            )
            loads.append(LineLoad(case, frame, *_extent(record, length / scale.length), first, last))
            directions = [*directions[-2:], record.word("Dir")]
            if directions == ["x", "y", "z"]:
                loads[-3:] = _joined(*loads[-3:])
    return tuple(loads)


def _joined(*loads: LineLoad) -> list[LineLoad]:
    """A record holds one direction, so a slanted load is written as three: X, Y and Z."""
    if len({(load.case, load.frame, load.start, load.end) for load in loads}) > 1:
        return list(loads)
    first = _sum(*(load.at_start for load in loads))
    last = _sum(*(load.at_end for load in loads))
    return [replace(loads[0], at_start=first, at_end=last)]


def _rotated(tables: Tables, key: str, known: Collection[str]) -> set[str]:
    records = tables.get(f"{key.upper()} LOCAL AXES ASSIGNMENTS 1 - TYPICAL", [])
    return {name for name, record in assigned(records, key, known).items() if is_rotated(record)}


def _extent(record: Record, length: float) -> tuple[float, float]:
    kind = record.word("DistType", "reldist" if "RelDistA" in record else "absdist")
    if kind not in ("reldist", "absdist"):
        raise record.error(f'DistType is "{kind[:40]}"; write RelDist or AbsDist', "DistType")
    key, whole = ("RelDist", 1.0) if kind == "reldist" else ("AbsDist", length)
    start = record.number(f"{key}A") / whole
    end = record.number(f"{key}B") / whole
    if not 0 <= start <= end <= 1 + _ROUNDING:
        cause = f"the load runs from {start:g} to {end:g} of the member's length"
        raise record.error(f"{cause}; give distances that rise and lie on the member")
    return min(start, 1.0), min(end, 1.0)


def _direction(record: Record, along: Vector) -> Vector:
    """The global load for each metre of member that an intensity of 1 gives."""
    word = record.text("Dir").lower()
    if local := re.fullmatch(r"(?:local\W?)?([123])", word):
        return _local_axes(along)[int(local[1]) - 1]
    found = re.fullmatch(r"([xyz]|grav)(?:ity)?\s*(proj(?:ected)?)?", word)
    if not found or record.word("CoordSys") == "local":
        raise record.error(f'"{word[:40]}" is not a direction in the axes of this load; {REEXPORT}', "Dir")
    axis = _AXES[found[1]]
    return _times(axis, math.hypot(*_cross(along, axis)) if found[2] else 1.0)


def _local_axes(along: Vector) -> tuple[Vector, Vector, Vector]:
    """Axis 2 points up in the member's vertical plane, or along +X if the member is vertical."""
    third = _cross(along, _AXES["x" if math.hypot(along[0], along[1]) < _VERTICAL else "z"])
    third = _times(third, 1 / math.hypot(*third))
    return along, _cross(third, along), third


def _components(record: Record, letter: str) -> Vector:
    return record.number(f"{letter}1", 0), record.number(f"{letter}2", 0), record.number(f"{letter}3", 0)


def _cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _sum(*vectors: Vector) -> Vector:
    x, y, z = map(sum, zip(*vectors, strict=True))
    return x, y, z


def _times(vector: Vector, factor: float) -> Vector:
    x, y, z = (value * factor + 0.0 for value in vector)  # adding zero removes the sign of -0.0
    return x, y, z
