"""The blocks of the old format restated as the tables of the new one, so that one reader serves both."""

import re
from collections import defaultdict
from pathlib import Path

from reltool.formats.sap2000.block_format import (
    LABEL,
    BlockLoad,
    block_loads,
    items,
    load_keys,
    numbers,
    read_blocks,
)
from reltool.formats.sap2000.model import FREEDOMS, GLOBAL_FREEDOMS, RELEASES
from reltool.formats.sap2000.omissions import Omissions
from reltool.formats.sap2000.records import REEXPORT, Record, Tables

_WALLS = ("t3", "t2", "tf", "tw")
_SHAPES = {
    "r": ("rectangular", ("t3", "t2")),
    "p": ("pipe", ("t3", "tw")),
    "b": ("box/tube", _WALLS),
    "i": ("i/wide flange", (*_WALLS, "t2b", "tfb")),
    "c": ("channel", _WALLS),
    "t": ("tee", _WALLS),
    "l": ("angle", _WALLS),
    "2l": ("double angle", (*_WALLS, "dis")),
    "g": ("general", ("t3", "t2")),
}
_KEYS = {
    "SYSTEM": "dof length force page lines warn",
    "JOINT": f"{LABEL} x y z csys",
    "RESTRAINT": "add dof",
    "MATERIAL": "name type ides m w t e u a g fy fc fys fcs",
    "FRAME SECTION": "name type mat sh t a j i as s z r shn dsg mpl wpl sec eivar l vl",
    "FRAME": f"{LABEL} j sec nseg ang ioff joff rigid irel jrel",
}
_UNSUPPORTED = {
    "SHELL": "area element",
    "PLANE": "plane element",
    "ASOLID": "axisymmetric solid element",
    "SOLID": "solid element",
    "NLLINK": "link element",
    "SPRING": "joint spring",
    "LOCAL": "joint| with rotated local axes",
    "CONSTRAINT": "line| of joint constraints",
    "WELD": "line| of welded joints",
    "PDELTA": "line| of P-delta settings",
}
_LEFT_OUT = {
    "MASS": "masses",
    "MODE": "modal cases",
    "COMBO": "load combinations",
    **dict.fromkeys(("FUNCTION", "SPEC", "HISTORY"), "dynamic cases"),
}
_WITHOUT_EFFECT = ("LOAD", "PATTERN", "OUTPUT", "SHELL SECTION", "NLPROP", "COORDINATE")
_FREEDOM = dict(zip(FREEDOMS + GLOBAL_FREEDOMS, range(12), strict=True))


def block_tables(text: str, path: Path, omissions: Omissions) -> Tables:
    blocks, design = read_blocks(text, path)
    _survey(blocks, omissions)
    tables: Tables = defaultdict(list)
    for record in blocks.get("SYSTEM", []):
        _system(record, tables)
    for record in blocks.get("JOINT", []):
        _joint(record, tables)
    _restraints(blocks.get("RESTRAINT", []), tables)
    _materials(blocks.get("MATERIAL", []), design, tables)
    for record in blocks.get("FRAME SECTION", []):
        _section(record, tables, omissions)
    for record in blocks.get("FRAME", []):
        _frame(record, tables)
    types = {record.word("STATICLOAD"): record.get("TYPE") for record in design}
    for record in blocks.get("LOAD", []):
        if "NAME" in record:
            kind, weight = types.get(record.word("NAME"), ""), _one(record, "SW")
            row = _row(record, LoadPat=record.get("NAME"), SelfWtMult=weight, DesignType=kind)
            tables["LOAD PATTERN DEFINITIONS"].append(row)
    for load in block_loads(blocks):
        _load(load, tables, omissions)
    return dict(tables)


def _survey(blocks: Tables, omissions: Omissions) -> None:
    for name, records in blocks.items():
        if name in _KEYS:
            omissions.unknown_keys(records, _KEYS[name].split(), name)
        elif name in _LEFT_OUT:
            omissions.leave(_LEFT_OUT[name])
        elif name not in _WITHOUT_EFFECT:
            omissions.count(_UNSUPPORTED.get(name, f"line| of the block {name}"), len(records))


def _row(source: Record, /, **values: str) -> Record:
    return Record(source.path, source.line, {key.lower(): value for key, value in values.items()})


def _one(record: Record, key: str) -> str:
    return "".join(numbers(record, key, 0, 1))


def _label(record: Record, key: str) -> str:
    found = items(record, key)
    if len(found) != 1 or found == ["*"] or "REM" in record:
        raise record.error(
            "the line does not name one joint or frame, and ranges and generation are not read; "
            "open the model in SAP2000 and export it again"
        )
    return found[0]


def _freedoms(record: Record, key: str) -> set[int]:
    names = [name.upper() for name in items(record, key)]
    if names == ["ALL"]:
        return set(range(6))
    if any(name not in _FREEDOM for name in names):
        raise record.error(f'{key} is "{record.get(key)[:40]}"; list some of {",".join(FREEDOMS)}', key)
    return {_FREEDOM[name] % 6 for name in names}


def _flags(names: tuple[str, ...], chosen: set[int], suffix: str = "") -> dict[str, str]:
    return {name + suffix: "Yes" if at in chosen else "No" for at, name in enumerate(names)}


def _system(record: Record, tables: Tables) -> None:
    if "FORCE" in record or "LENGTH" in record:
        stated = f"{record.text('FORCE')}, {record.text('LENGTH')}"
        tables["PROGRAM CONTROL"].append(_row(record, CurrUnits=stated))
    if "DOF" in record:
        active = _flags(GLOBAL_FREEDOMS, _freedoms(record, "DOF"))
        tables["ACTIVE DEGREES OF FREEDOM"].append(_row(record, **active))


def _joint(record: Record, tables: Tables) -> None:
    if record.get("CSYS", "0") != "0":
        raise record.error("joints are in a coordinate system of their own; export them in the global one")
    if record.values.keys() != {"csys"}:
        name = _label(record, LABEL)
        x, y, z = (numbers(record, axis, 1)[0] for axis in "XYZ")
        tables["JOINT COORDINATES"].append(_row(record, Joint=name, XorR=x, Y=y, Z=z))


def _restraints(records: list[Record], tables: Tables) -> None:
    held: dict[str, tuple[Record, set[int]]] = {}
    for record in records:
        record.text("DOF")
        held.setdefault(_label(record, "ADD"), (record, set()))[1].update(_freedoms(record, "DOF"))
    for joint, (record, freedoms) in held.items():
        tables["JOINT RESTRAINT ASSIGNMENTS"].append(_row(record, Joint=joint, **_flags(FREEDOMS, freedoms)))


def _materials(records: list[Record], design: list[Record], tables: Tables) -> None:
    strengths = {record.word("MATERIAL"): _one(record, "FY") for record in design if "FY" in record}
    rows = tables["MATERIAL PROPERTIES 01 - GENERAL"]
    for record in records:
        if "NAME" in record:
            kind = "Steel" if record.word("IDES") == "s" else "Other"
            name, fy = record.get("NAME"), strengths.get(record.word("NAME"), "")
            rows.append(_row(record, Material=name, Type=kind, UnitWeight=_one(record, "W") or "0", Fy=fy))
        if not rows:
            raise record.error(f"properties stand before the NAME of any material; {REEXPORT}")
        if "E" in record:
            if "E1" in rows[-1]:
                raise record.error("the material varies with temperature; keep one line of properties")
            rows[-1].values["e1"] = numbers(record, "E", 1, 3)[0]
        if "FY" in record:
            rows[-1].values["fy"] = _one(record, "FY")


def _section(record: Record, tables: Tables, omissions: Omissions) -> None:
    rows = tables["FRAME SECTION PROPERTIES 01 - GENERAL"]
    if "SEC" in record and "NAME" not in record and rows:
        rows[-1].values["shape"] = "nonprismatic"
        segment = _row(record, SectionName=rows[-1].get("SectionName"), StartSect=items(record, "SEC")[0])
        tables["FRAME SECTION PROPERTIES 05 - NONPRISMATIC"].append(segment)
        return
    if record.word("SH", "g") not in _SHAPES:
        raise record.error(f'unknown shape "{record.get("SH")[:40]}"; write R, P, B, I, C, T, L, 2L or G')
    shape, names = _SHAPES[record.word("SH", "g")]
    values = dict(zip(names, numbers(record, "T", *range(7)), strict=False)) if "SH" in record else {}
    if shape == "pipe" and not float(values.get("tw", 0)):
        shape = "circle"
    values |= dict(zip(("I33", "I22"), numbers(record, "I", 0, 1, 2), strict=False))
    values |= {"Area": _one(record, "A"), "TorsConst": _one(record, "J")}
    for old, new in (("AS", "AS2"), ("S", "S33")):
        values[new] = "".join(numbers(record, old, 0, 1, 2)[:1])
    if record.word("TYPE").startswith("nonpr") or "SEC" in record:
        shape = "nonprismatic"
    omissions.count("section| with added weight", int(record.number("WPL", 0) != 0))
    rows.append(
        _row(record, SectionName=record.text("NAME"), Material=record.get("MAT"), Shape=shape, **values)
    )


def _frame(record: Record, tables: Tables) -> None:
    name, ends = _label(record, LABEL), items(record, "J")
    if len(ends) != 2:
        raise record.error(f'J is "{record.get("J")[:40]}"; name the two joints, as in J=1,2')
    releases = _flags(RELEASES, _freedoms(record, "IREL"), "I")
    releases |= _flags(RELEASES, _freedoms(record, "JREL"), "J")
    offsets = {"LengthI": "IOFF", "LengthJ": "JOFF", "RigidFactor": "RIGID"}
    for table, values in {
        "CONNECTIVITY - FRAME": {"JointI": ends[0], "JointJ": ends[1]},
        "FRAME SECTION ASSIGNMENTS": {"AnalSect": record.text("SEC")},
        "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": releases,
        "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": {"Angle": _one(record, "ANG")},
        "FRAME OFFSET ALONG LENGTH ASSIGNMENTS": {
            new: _one(record, old) or "0" for new, old in offsets.items()
        },
        "FRAME AUTO MESH ASSIGNMENTS": {"AutoMesh": "No"},
    }.items():
        tables[table].append(_row(record, Frame=name, **values))


def _load(load: BlockLoad, tables: Tables, omissions: Omissions) -> None:
    record = load.record
    if load.kind not in ("FORCE", "DISTRIBUTED SPAN"):
        kind = "point" if load.kind == "CONCENTRATED SPAN" else load.kind.lower()
        omissions.count(f"{kind} load", 1)
        return
    target = _label(record, "ADD")
    given: dict[str, dict[str, str]] = defaultdict(dict)
    for key in load_keys(record):
        found = re.fullmatch(r"([ur])([xyz123])(p?)", key)
        if not found or (found[3] and load.kind == "FORCE"):
            raise record.error(f"{key[:40].upper()} is not a direction of a load; {REEXPORT}", key)
        system = "Local" if found[2].isdigit() else "GLOBAL" if load.system == "0" else load.system
        if load.kind == "FORCE":
            component = ("F" if found[1] == "u" else "M") + str("xyz123".index(found[2]) % 3 + 1)
            given[system][component] = _one(record, key)
            continue
        first, last = numbers(record, key, 2)
        measure = "AbsDist" if "D" in record else "RelDist"
        start, end = numbers(record, "D" if "D" in record else "RD", 0, 2) or ("0", "1")
        values = {
            "Type": "Force" if found[1] == "u" else "Moment",
            "Dir": found[2] + (" proj" if found[3] else ""),
            "DistType": measure,
            f"{measure}A": start,
            f"{measure}B": end,
            "FOverLA": first,
            "FOverLB": last,
        }
        row = _row(record, Frame=target, LoadPat=load.pattern, CoordSys=system, **values)
        tables["FRAME LOADS - DISTRIBUTED"].append(row)
    for system, values in given.items():
        row = _row(record, Joint=target, LoadPat=load.pattern, CoordSys=system, **values)
        tables["JOINT LOADS - FORCE"].append(row)
