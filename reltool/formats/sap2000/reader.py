"""A model from a .s2k or .$2k file of either format."""

import math
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from reltool.files import decode, file_error, read_bytes
from reltool.formats.sap2000.block_format import is_block_format
from reltool.formats.sap2000.block_tables import block_tables
from reltool.formats.sap2000.loads import read_joint_loads, read_line_loads
from reltool.formats.sap2000.meshing import survey_meshing
from reltool.formats.sap2000.model import (
    FREEDOMS,
    GLOBAL_FREEDOMS,
    RELEASES,
    Frame,
    FrameSection,
    Model,
    Vector,
)
from reltool.formats.sap2000.omissions import Omissions, is_automatic, is_modified, survey, survey_cases
from reltool.formats.sap2000.properties import (
    has_unequal_flanges,
    read_materials,
    read_sections,
    section_records,
)
from reltool.formats.sap2000.records import MODEL_LIMIT, REEXPORT, Record, Tables, assigned, by_name
from reltool.formats.sap2000.table_format import is_table_format, load_patterns, read_tables, stated_scale

NOT_A_MODEL = "not a SAP2000 text file; in SAP2000 choose File > Export > SAP2000 .s2k Text File"

_SHORTEST = 1e-9  # m
_NO_SECTION = FrameSection("None", "", "none", 0.0, 0.0, 0.0, {})


def read_model(path: Path) -> Model:
    text = decode(read_bytes(path, MODEL_LIMIT), path)
    omissions = Omissions()
    if is_table_format(text):
        tables = read_tables(text, path)
    elif is_block_format(text):
        tables = block_tables(text, path, omissions)
    else:
        raise file_error(path, NOT_A_MODEL, line=1)
    scale = stated_scale(tables)
    if scale is None:
        cure = "export it with the table PROGRAM CONTROL, or in the old format give LENGTH and FORCE"
        raise file_error(path, f"states no units; {cure}", line=1)
    if not tables.get("CONNECTIVITY - FRAME"):
        raise file_error(path, "has no frames; export the whole model definition", line=1)

    survey(tables, omissions)
    patterns = load_patterns(tables)
    survey_cases(tables, patterns, omissions)
    omissions.count("load pattern| with automatic loads", sum(map(is_automatic, patterns.values())))
    points = by_name(tables.get("JOINT COORDINATES", []), "Joint", "joint")
    materials = read_materials(tables, scale)
    model = Model(
        joints={name: _position(record, scale.length, omissions) for name, record in points.items()},
        frames={},
        restraints=_restraints(tables, points, omissions),
        sections=read_sections(tables, materials, scale),
        materials=materials,
        self_weight={name: record.number("SelfWtMult", 0) for name, record in patterns.items()},
        case_types={name: one.word("DesignType") for name, one in patterns.items() if "DesignType" in one},
        active=_active(tables),
    )
    model = _with_frames(tables, model, omissions)
    model = replace(
        model,
        joint_loads=read_joint_loads(tables, model, scale, omissions),
        line_loads=read_line_loads(tables, model, scale, omissions),
    )
    survey_meshing(tables, model, scale.length, omissions)
    return replace(model, unsupported=omissions.unsupported, left_out=omissions.left_out)


def _position(record: Record, metre: float, omissions: Omissions) -> Vector:
    kind = record.word("CoordType", "cartesian")
    in_global = record.word("CoordSys", "global") == "global"
    derived = [record.number(key) for key in ("GlobalX", "GlobalY", "GlobalZ") if key in record]
    if in_global and kind == "cartesian":
        x, y, z = (record.number(key) for key in ("X" if "X" in record else "XorR", "Y", "Z"))
        if len(derived) == 3 and math.dist(derived, (x, y, z)) * metre > 1e-3:
            omissions.leave(
                "values of GlobalX, GlobalY and GlobalZ that differ from the joints' XorR, Y and Z"
            )
    elif len(derived) == 3:
        x, y, z = derived
    elif in_global and kind == "cylindrical":
        radius, angle = record.number("XorR"), math.radians(record.number("T"))
        x = radius * math.cos(angle)
        y = radius * math.sin(angle)
        z = record.number("Z")
    else:
        raise record.error("the joint has no global coordinates; export the model as .s2k, which gives them")
    return x * metre, y * metre, z * metre


def _active(tables: Tables) -> frozenset[str]:
    records = tables.get("ACTIVE DEGREES OF FREEDOM", [])
    if len(records) > 1:
        raise records[1].error("the active degrees of freedom are given twice; keep one record")
    pairs = zip(FREEDOMS, GLOBAL_FREEDOMS, strict=True)
    return frozenset(name for name, key in pairs if all(one.flag(key, default=True) for one in records))


def _restraints(tables: Tables, joints: Collection[str], omissions: Omissions) -> dict[str, frozenset[str]]:
    records = tables.get("JOINT RESTRAINT ASSIGNMENTS", [])
    omissions.unknown_keys(records, ("Joint", *FREEDOMS), "joint restraints")
    return {
        joint: frozenset(filter(record.flag, FREEDOMS))
        for joint, record in assigned(records, "Joint", joints).items()
    }


def _releases(record: Record | None, end: str) -> frozenset[str]:
    return frozenset(name for name in RELEASES if record and record.flag(name + end))


def _with_frames(tables: Tables, model: Model, omissions: Omissions) -> Model:
    records = by_name(tables["CONNECTIVITY - FRAME"], "Frame", "frame")
    assignments = assigned(tables.get("FRAME SECTION ASSIGNMENTS", []), "Frame", records)
    releases = assigned(tables.get("FRAME RELEASE ASSIGNMENTS 1 - GENERAL", []), "Frame", records)
    keys = ["Frame", "PartialFix", *(name + end for name in RELEASES for end in "IJ")]
    omissions.unknown_keys(releases.values(), keys, "frame releases")
    if not tables.get("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY"):
        omissions.count(
            "frame| with partial fixity", sum(one.flag("PartialFix") for one in releases.values())
        )

    definitions = section_records(tables)
    frames, sections = {}, dict(model.sections)
    for name, record in records.items():
        start, end = (record.reference(key, model.joints, "joint") for key in ("JointI", "JointJ"))
        if math.dist(model.joints[start], model.joints[end]) < _SHORTEST:
            raise record.error(f'frame "{name}" has no length; delete it, or move one of its joints')
        if name not in assignments:
            raise record.error(f'frame "{name}" has no section assigned; {REEXPORT}')
        omissions.count("curved frame", int(record.flag("IsCurved")))
        section = _section(assignments[name], definitions, model, omissions)
        if sections.setdefault(section.name, section) != section:
            raise assignments[name].error(f'two sections would be named "{section.name}"; rename one')
        released = (_releases(releases.get(name), "I"), _releases(releases.get(name), "J"))
        frames[name] = Frame(name, (start, end), section.name, released)
    return replace(model, frames=frames, sections=sections)


def _section(
    assignment: Record, definitions: dict[str, Record], model: Model, omissions: Omissions
) -> FrameSection:
    """A frame's section. One whose material the frame overrides becomes a section of its own."""
    if assignment.word("AnalSect") == "none" and assignment.get("AnalSect") not in definitions:
        omissions.count("frame| without a section", 1)
        return _NO_SECTION
    section = model.sections[assignment.reference("AnalSect", definitions, "section")]
    definition = definitions[section.name]
    if section.shape == "nonprismatic":
        omissions.count("frame| with a nonprismatic section", 1)
    elif not section.area:
        omissions.count("frame| with a section whose area is not given", 1)
    omissions.count("frame| with property modifiers on the section", int(is_modified(definition)))
    if has_unequal_flanges(definition):
        omissions.leave(f'the size of the bottom flange of "{section.name}", which differs from the top one')
    if assignment.word("MatProp", "default") == "default":
        return section
    material = assignment.reference("MatProp", model.materials, "material")
    if material == section.material:
        return section
    return replace(section, name=f"{section.name} ({material})", material=material)
