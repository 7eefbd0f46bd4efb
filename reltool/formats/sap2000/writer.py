"""A model as a .s2k file in the table format, in kN and m."""

import math
from collections.abc import Iterator

from reltool.errors import InputError, Problem, listing
from reltool.files import OUTPUT_MARK
from reltool.formats.sap2000.model import (
    FREEDOMS,
    GLOBAL_FREEDOMS,
    RELEASES,
    Frame,
    FrameSection,
    LineLoad,
    Material,
    Model,
)
from reltool.units import GRAVITY

_Fields = dict[str, str | float | bool | None]

_LINE_LENGTH = 240  # SAP2000's own
_POISSON = 0.3
_EXPANSION = 1.2e-5


def model_text(model: Model) -> bytes:
    if model.unsupported:
        cause = f"the export would lack {listing(model.unsupported)}"
        raise InputError(Problem(None, f"{cause}; work on the original SAP2000 file"))
    lines = [f"{OUTPUT_MARK}, in kN and m", ""]
    for name, records in (_definitions(model) | _structure(model) | _loading(model)).items():
        if records:
            lines += [f'TABLE:  "{name}"', *(line for record in records for line in _lines(record)), ""]
    return "\r\n".join([*lines, "END TABLE DATA", ""]).encode()


def _definitions(model: Model) -> dict[str, list[_Fields]]:
    materials = model.materials.values()
    return {
        "PROGRAM CONTROL": [{"ProgramName": "SAP2000", "Version": "14.0.0", "CurrUnits": "KN, m, C"}],
        "ACTIVE DEGREES OF FREEDOM": [
            {key: name in model.active for name, key in zip(FREEDOMS, GLOBAL_FREEDOMS, strict=True)}
        ],
        "MATERIAL PROPERTIES 01 - GENERAL": [
            {"Material": one.name, "Type": "Steel" if one.is_steel else "Other", "SymType": "Isotropic"}
            for one in materials
        ],
        "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": [_mechanical(one) for one in materials],
        "MATERIAL PROPERTIES 03A - STEEL DATA": [
            {"Material": one.name, "Fy": one.fy} for one in materials if one.fy is not None
        ],
        "FRAME SECTION PROPERTIES 01 - GENERAL": [_section(one) for one in model.sections.values()],
    }


def _structure(model: Model) -> dict[str, list[_Fields]]:
    frames = model.frames.values()
    return {
        "JOINT COORDINATES": [
            {"Joint": name, "CoordSys": "GLOBAL", "CoordType": "Cartesian", "XorR": x, "Y": y, "Z": z}
            for name, (x, y, z) in model.joints.items()
        ],
        "CONNECTIVITY - FRAME": [
            {"Frame": one.name, "JointI": one.ends[0], "JointJ": one.ends[1], "IsCurved": False}
            for one in frames
        ],
        "JOINT RESTRAINT ASSIGNMENTS": [
            {"Joint": joint, **{name: name in held for name in FREEDOMS}}
            for joint, held in model.restraints.items()
        ],
        "FRAME SECTION ASSIGNMENTS": [
            {"Frame": one.name, "AutoSelect": "N.A.", "AnalSect": one.section, "MatProp": "Default"}
            for one in frames
        ],
        "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": [_releases(one) for one in frames if any(one.releases)],
        # Otherwise SAP2000 joins a frame to any joint that happens to lie on it.
        "FRAME AUTO MESH ASSIGNMENTS": [{"Frame": one.name, "AutoMesh": False} for one in frames],
    }


def _loading(model: Model) -> dict[str, list[_Fields]]:
    return {
        "LOAD PATTERN DEFINITIONS": [
            {"LoadPat": case, "DesignType": model.case_types.get(case, "").upper() or None, "SelfWtMult": own}
            for case, own in model.self_weight.items()
        ],
        "LOAD CASE DEFINITIONS": [
            {"Case": case, "Type": "LinStatic", "InitialCond": "Zero", "RunCase": True}
            for case in model.self_weight
        ],
        "CASE - STATIC 1 - LOAD ASSIGNMENTS": [
            {"Case": case, "LoadType": "Load pattern", "LoadName": case, "LoadSF": 1}
            for case in model.self_weight
        ],
        "JOINT LOADS - FORCE": [
            {
                "Joint": load.joint,
                "LoadPat": load.case,
                "CoordSys": "GLOBAL",
                **dict(zip(("F1", "F2", "F3", "M1", "M2", "M3"), (*load.force, *load.moment), strict=True)),
            }
            for load in model.joint_loads
        ],
        "FRAME LOADS - DISTRIBUTED": [record for load in model.line_loads for record in _line_load(load)],
    }


def _mechanical(material: Material) -> _Fields:
    return {
        "Material": material.name,
        "UnitWeight": material.unit_weight,
        "UnitMass": material.unit_weight / (1000 * GRAVITY),
        "E1": material.modulus,
        "G12": material.modulus / (2 * (1 + _POISSON)),
        "U12": _POISSON,
        "A1": _EXPANSION,
    }


def _section(section: FrameSection) -> _Fields:
    sizes = section.dimensions
    bottom = {"t2b": sizes.get("t2"), "tfb": sizes.get("tf")} if section.shape == "i/wide flange" else {}
    return {
        "SectionName": section.name,
        "Material": section.material or None,
        "Shape": section.shape.title(),
        **sizes,
        **bottom,
        "Area": section.area,
        "TorsConst": section.torsion,
        "I33": section.inertia_3,
        "I22": section.inertia_2,
        "AS2": section.shear_area,
        "S33": section.modulus_3,
    }


def _releases(frame: Frame) -> _Fields:
    ends = zip("IJ", frame.releases, strict=True)
    return {"Frame": frame.name, **{name + end: name in free for end, free in ends for name in RELEASES}}


def _line_load(load: LineLoad) -> Iterator[_Fields]:
    """One record for a load along Y or Z alone, and else the three that the reader joins again."""
    axes = [axis for axis in range(3) if load.at_start[axis] or load.at_end[axis]] or [2]
    for axis in axes if axes in ([1], [2]) else range(3):
        yield {
            "Frame": load.frame,
            "LoadPat": load.case,
            "CoordSys": "GLOBAL",
            "Type": "Force",
            "Dir": "XYZ"[axis],
            "DistType": "RelDist",
            "RelDistA": load.start,
            "RelDistB": load.end,
            "FOverLA": load.at_start[axis],
            "FOverLB": load.at_end[axis],
        }


def _lines(record: _Fields) -> Iterator[str]:
    line = ""
    for key, value in record.items():
        if value is not None:
            field = f"   {key}={_text(key, value)}"
            if line and len(line) + len(field) + 2 > _LINE_LENGTH:
                yield f"{line} _"
                line = "     "
            line += field
    yield line


def _text(key: str, value: str | float | bool) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, str):
        if not value or '"' in value or not value.isprintable():
            cause = f"{value!r} cannot be a name in SAP2000"
            raise InputError(Problem(None, f"{cause}; write one without quotes or line breaks"))
        return f'"{value}"' if any(sign in value for sign in " ,=") else value
    if not math.isfinite(value):
        raise ValueError(f"{key} is {value}")
    return f"{value + 0.0:.15G}"
