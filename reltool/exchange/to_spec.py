"""A SAP2000 model as the content of a spec, with all that it could not carry over."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reltool.errors import listing
from reltool.exchange.to_model import AT_GROUND_SNOW
from reltool.formats.sap2000.model import FrameSection, Model
from reltool.resolver.sections import stated_section
from reltool.sections.shapes import STEEL_DENSITY
from reltool.spec.structure import SectionSpec
from reltool.units import GRAVITY

_SHAPES = {"i/wide flange": "i", "box/tube": "box", "pipe": "tube"}
_OBLIQUE = ("angle", "cold formed z")  # whose weakest axis is not one of those that the model gives
_STEEL_WEIGHT = STEEL_DENSITY * GRAVITY


@dataclass(frozen=True)
class Imported:
    content: dict[str, Any]
    to_give: list[str]
    unsupported: list[str]  # with any, the spec has sections and lengths only, and needs a force table
    left_out: list[str]


def _tidy(value: float) -> float:
    return float(f"{value:.10g}") + 0.0


def imported(model: Model, name: str) -> Imported:
    points = np.array(list(model.joints.values()))
    # The direction across a plane model.
    flat = next((axis for axis in (1, 0) if np.ptp(points[:, axis]) < 1e-6), None)
    remarks = ["shear deformation"]
    if not model.active & {"R1", "R2", "R3"} and (
        fixed := [f.name for f in model.frames.values() if not all("M3" in end for end in f.releases)]
    ):
        remarks.insert(
            0,
            f"the end moments of {listing(fixed)}: the model's rotations are switched off, as for a truss, "
            "so these are pinned",
        )
        hinge = frozenset({"M2", "M3"})
        model = replace(
            model,
            frames={
                label: replace(f, releases=(f.releases[0] | hinge, f.releases[1] | hinge))
                for label, f in model.frames.items()
            },
        )
    used = {frame.section: model.sections[frame.section] for frame in model.frames.values()}
    unsupported = [*model.unsupported, *_beyond_the_solver(model, flat, used)]
    groups = {label: _group(model, section) for label, section in used.items()}
    members: dict[str, Any] = {}
    for label, frame in model.frames.items():
        ends = ["pinned" if "M3" in released else "rigid" for released in frame.releases]
        if unsupported:
            members[label] = {
                "group": frame.section,
                "length": _tidy(math.dist(*(model.joints[end] for end in frame.ends))),
            }
        else:
            members[label] = {"nodes": list(frame.ends), "group": frame.section}
            members[label] |= {"ends": ends[0] if ends[0] == ends[1] else ends} if "rigid" in ends else {}
    content: dict[str, Any] = {"name": name, "groups": groups}
    if not unsupported:
        content |= _geometry(model, flat)
    content["members"] = members
    if not unsupported:
        content["loads"] = _loads(model, flat, used)

    cases = listing((case for case in model.self_weight if not _shape_of(case)), most=30)
    to_give = [
        "`site`, `code`, `model` and `consequence_class`",
        "which load case is which, as in `cases: {permanent: [DEAD], snow: {SNOW: 1.0 kN/m2}}`; "
        f"the model has {cases}",
        "the distances between lateral restraints, where they are not the members' own lengths",
    ]
    needs = {
        "a table of its forces: export Element Forces - Frames from SAP2000, and add `forces: "
        "FILE`": unsupported,
        "buckling lengths for any member that the model cuts into pieces": unsupported,
        "a `section` for the groups {}": [label for label, group in groups.items() if "section" not in group],
        "a `steel` for the groups {}": [label for label, group in groups.items() if "steel" not in group],
        "a buckling `curve`, or a catalogue name, for the groups {}": [
            label for label, group in groups.items() if "area" in group.get("section", ())
        ],
    }
    to_give += [text.replace("{}", listing(names)) for text, names in needs.items() if names]
    return Imported(content, to_give, unsupported, [*remarks, *model.left_out])


def _beyond_the_solver(model: Model, flat: int | None, used: dict[str, FrameSection]) -> list[str]:
    frames = model.frames.values()
    hinge = {"M3"} if flat is not None else {"M2", "M3"}
    rigid = [frame.name for frame in frames if not all(hinge <= released for released in frame.releases)]
    across = (
        [load.force[flat] for load in model.joint_loads]
        + [v[flat] for load in model.line_loads for v in (load.at_start, load.at_end)]
        if flat is not None
        else []
    )
    materials = [model.materials.get(section.material) for section in used.values()]
    weights = {round(material.unit_weight) for material in materials if material}
    pairs = {frozenset(frame.ends) for frame in frames}
    found = {
        f"rigid joints in three dimensions ({len(rigid)} members)": rigid and flat is None,
        "a rigid frame outside the XZ plane, or with its rotations switched off": rigid
        and flat is not None
        and (flat == 0 or "R2" not in model.active),
        "releases of axial force or shear": any(
            released & {"P", "V2", "V3"} for frame in frames for released in frame.releases
        ),
        "loads across the plane of the model": any(abs(force) > 1e-9 for force in across),
        "moments applied at joints": any(any(load.moment) for load in model.joint_loads),
        "loads along the members of a space truss": flat is None and model.line_loads,
        "movements that are switched off": not {f"U{axis + 1}" for axis in range(3) if axis != flat}
        <= model.active,
        "members that are not of steel": not all(
            material and material.is_steel and material.fy for material in materials
        ),
        "materials of different weights": len(weights) > 1 and any(model.self_weight.values()),
        "sections without known properties": not all(
            section.area and section.inertia_3 and section.inertia_2 for section in used.values()
        ),
        "two members between one pair of joints": len(pairs) < len(frames),
    }
    return [text for text, holds in found.items() if holds]


def _group(model: Model, section: FrameSection) -> dict[str, Any]:
    group: dict[str, Any] = {}
    oblique = section.shape in _OBLIQUE
    if section.area and section.inertia_3 and section.inertia_2 and (not oblique or _weakest(section)):
        group["section"] = {"name": section.name, **(_by_plates(section) or _by_properties(section))}
    if (material := model.materials.get(section.material)) and material.is_steel and material.fy:
        group["steel"] = {
            "name": material.name,
            "fy": _tidy(material.fy / 1000),
            "modulus": _tidy(material.modulus / 1000),
        }
    return group


def _by_plates(section: FrameSection) -> dict[str, str] | None:
    """Only if the plates give the model's own stiffness, which a rolled section's fillets spoil."""
    if (shape := _SHAPES.get(section.shape)) is None:
        return None
    keys = {
        "i": {"depth": "t3", "width": "t2", "thickness": "tf", "web": "tw"},
        "box": {"depth": "t3", "width": "t2", "thickness": "tw"},
        "tube": {"depth": "t3", "thickness": "tw"},
    }
    stated = {"shape": shape} | {
        key: f"{1000 * section.dimensions.get(name, 0):.8g} mm" for key, name in keys[shape].items()
    }
    try:
        built = stated_section(SectionSpec.model_validate(stated))
    except ValueError:
        return None
    return (
        stated
        if np.allclose(
            [built.area, built.inertia_y], [1e6 * section.area, 1e12 * section.inertia_3], rtol=1e-3
        )
        else None
    )


def _weakest(section: FrameSection) -> float | None:
    """An angle's least second moment. SAP2000 gives those along its legs, which are over twice as large."""
    depth, width, flange, web = (section.dimensions.get(name, 0) for name in ("t3", "t2", "tf", "tw"))
    if section.shape != "angle" or not (depth and width and flange and web):
        return None
    upright, flat = depth * web, (width - web) * flange
    product = upright * flat / (upright + flat) * width / 2 * (depth - flange) / 2
    mean, half = (section.inertia_3 + section.inertia_2) / 2, (section.inertia_3 - section.inertia_2) / 2
    return max(mean - math.hypot(half, product), 0.0)


def _by_properties(section: FrameSection) -> dict[str, str]:
    values = {
        "area": (section.area, 2),
        "inertia_y": (section.inertia_3, 4),
        "inertia_z": (section.inertia_2, 4),
        "inertia_v": (_weakest(section), 4),
        "section_modulus": (section.modulus_3, 3),
        "shear_area": (section.shear_area, 2),
        "torsion_constant": (section.torsion, 4),
        "depth": (section.dimensions.get("t3"), 1),
        "thickness": (section.dimensions.get("tf"), 1),
    }
    return {
        key: f"{value * 100**power:.10g} cm{power if power > 1 else ''}"
        for key, (value, power) in values.items()
        if value
    }


def _geometry(model: Model, flat: int | None) -> dict[str, Any]:
    axes = [axis for axis in range(3) if axis != flat]
    letters = dict(zip((f"U{axis + 1}" for axis in axes), "xyz" if flat is None else "xz", strict=True)) | (
        {"R2": "r"} if flat == 1 else {}
    )
    used = {end for frame in model.frames.values() for end in frame.ends}
    held = {
        joint: "".join(letter for dof, letter in letters.items() if dof in dofs)
        for joint, dofs in model.restraints.items()
        if joint in used
    }
    words = {"xyz": "pin", "z": "roller"} | ({} if flat is None else {"xz": "pin", "xzr": "fixed"})
    return {
        "roof": {"add_self_weight": False},
        "nodes": {
            joint: [_tidy(point[axis]) for axis in axes]
            for joint, point in model.joints.items()
            if joint in used
        },
        "supports": {joint: words.get(way, way) for joint, way in held.items() if way},
    }


def _loads(model: Model, flat: int | None, used: dict[str, FrameSection]) -> list[dict[str, Any]]:
    sideways = 1 if flat == 0 else 0
    unit_weight = model.materials[next(iter(used.values())).material].unit_weight
    loads: list[dict[str, Any]] = [
        {"case": case, "self_weight": round(factor * unit_weight / _STEEL_WEIGHT, 6)}
        for case, factor in model.self_weight.items()
        if factor
    ]
    for at_joint in model.joint_loads:
        sizes = {
            "down": -at_joint.force[2],
            "right": at_joint.force[sideways],
            "back": at_joint.force[1] * (flat is None),
        }
        if sizes := {key: _tidy(value) for key, value in sizes.items() if value}:
            loads.append({"case": at_joint.case, "node": at_joint.joint, **sizes})
    for line in model.line_loads:
        load: dict[str, Any] = {}
        for key, axis, sign in (("down_per_metre", 2, -1), ("right_per_metre", sideways, 1)):
            first = _tidy(sign * line.at_start[axis])
            last = _tidy(sign * line.at_end[axis])
            load |= {key: first if first == last else [first, last]} if first or last else {}
        if load:
            loads.append(
                {"case": line.case, "member": line.frame, **load}
                | (
                    {"between": [_tidy(line.start), _tidy(line.end)]}
                    if line.end - line.start < 1 - 1e-9
                    else {}
                )
            )
    loaded = {load["case"] for load in loads}
    return _with_shapes(
        loads + [{"case": case, "self_weight": 0} for case in model.self_weight if case not in loaded]
    )


def _shape_of(case: str) -> tuple[str, float] | None:
    """A pattern that `export` wrote for one ground snow: the name of its case, and that snow."""
    found = re.fullmatch(rf"(.+){AT_GROUND_SNOW}(\d+\.?\d*)", case)
    return (found[1], float(found[2])) if found and float(found[2]) else None


def _with_shapes(loads: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Such patterns take the place of the one that shows their case at a single ground snow."""
    cases = {load["case"] for load in loads}
    shapes = {case: shape for case in cases if (shape := _shape_of(case)) and shape[0] in cases}
    replaced = {name for name, _ in shapes.values()}
    return [
        load | dict(zip(("case", "ground_snow"), shapes.get(load["case"], ()), strict=False))
        for load in loads
        if load["case"] not in replaced
    ]
