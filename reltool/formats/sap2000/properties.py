"""Materials and frame sections from their tables."""

import math

from reltool.formats.sap2000.measures import Scale
from reltool.formats.sap2000.model import DIMENSIONS, FrameSection, Material
from reltool.formats.sap2000.records import REEXPORT, Record, Tables, by_name

_UNKNOWN = (0.0, 0.0, 0.0)


def read_materials(tables: Tables, scale: Scale) -> dict[str, Material]:
    general = by_name(tables.get("MATERIAL PROPERTIES 01 - GENERAL", []), "Material", "material")
    stated: dict[tuple[str, str], float] = {}
    for table, records in tables.items():
        for record in records if table.startswith("MATERIAL PROPERTIES") else ():
            for key in ("E1", "E", "UnitWeight", "Fy"):
                if key in record:
                    name = record.reference("Material", general, "material")
                    value = record.size(key)
                    if stated.setdefault((name, key), value) != value:
                        raise record.error(f'material "{name}" has two values of {key}; keep one', key)

    stress = scale.force / scale.length**2
    materials = {}
    for name, record in general.items():
        modulus = stated.get((name, "E1"), stated.get((name, "E")))
        weight, fy = stated.get((name, "UnitWeight")), stated.get((name, "Fy"))
        if modulus is None or weight is None:
            raise record.error(f'material "{name}" has no modulus or no unit weight; export all its tables')
        steel = "steel" in (record.word("Type"), record.word("DesignType"))
        materials[name] = Material(
            name, modulus * stress, weight * stress / scale.length, fy * stress if fy else None, steel
        )
    return materials


def section_records(tables: Tables) -> dict[str, Record]:
    return by_name(tables.get("FRAME SECTION PROPERTIES 01 - GENERAL", []), "SectionName", "section")


def read_sections(tables: Tables, materials: dict[str, Material], scale: Scale) -> dict[str, FrameSection]:
    records = section_records(tables)
    first_segments: dict[str, Record] = {}
    for segment in tables.get("FRAME SECTION PROPERTIES 05 - NONPRISMATIC", []):
        start = records[segment.reference("StartSect", records, "section")]
        first_segments.setdefault(segment.reference("SectionName", records, "section"), start)
    sections = {}
    for name, record in records.items():
        source = first_segments.get(name, record)
        optional = record.word("Shape") == "nonprismatic" and "Material" not in source
        material = "" if optional else source.reference("Material", materials, "material")
        sections[name] = _section(name, material, record, scale.length)
    return sections


def has_unequal_flanges(record: Record) -> bool:
    pairs = (("t2b", "t2"), ("tfb", "tf"))
    return any(record.size(bottom, 0) not in (0, record.size(top, 0)) for bottom, top in pairs)


def _section(name: str, material: str, record: Record, metre: float) -> FrameSection:
    def given(key: str, power: int) -> float | None:
        return record.size(key) * metre**power if key in record else None

    shape = record.text("Shape").lower()
    complete = all(key in record for key in ("Area", "I33", "I22"))
    area, inertia_3, inertia_2 = _UNKNOWN if complete else _from_dimensions(shape, record)
    moduli = [value for key in ("S33", "S33Top", "S33Bot") if (value := given(key, 3)) is not None]
    return FrameSection(
        name,
        material,
        shape,
        record.size("Area", area) * metre**2,
        record.size("I33", inertia_3) * metre**4,
        record.size("I22", inertia_2) * metre**4,
        {key: record.size(key) * metre for key in DIMENSIONS if key in record},
        min(moduli, default=None),
        given("TorsConst", 4),
        given("AS2", 2),
    )


def _from_dimensions(shape: str, record: Record) -> tuple[float, float, float]:
    """Area, I33 and I22 with sharp corners, as SAP2000 works them out."""
    depth, width, flange, web = (record.size(key, 0) for key in ("t3", "t2", "tf", "tw"))
    if shape in ("pipe", "circle") and depth and (web or shape == "circle"):
        bore = depth - 2 * web if shape == "pipe" else 0.0
        _check_walls(record, bore)
        inertia = math.pi * (depth**4 - bore**4) / 64
        return math.pi * (depth**2 - bore**2) / 4, inertia, inertia
    if shape == "rectangular":
        return _stacked([(width, depth, 0)])
    if not (depth and width and flange and web):
        return _UNKNOWN
    if shape == "box/tube":
        _check_walls(record, depth - 2 * flange, width - 2 * web)
        return _stacked(
            [(width, flange, 0), (width, depth - 2 * flange, width - 2 * web), (width, flange, 0)]
        )
    if shape == "i/wide flange":
        bottom = (record.size("t2b", 0) or width, record.size("tfb", 0) or flange, 0)
        _check_walls(record, depth - flange - bottom[1], width - web)
        return _stacked([bottom, (web, depth - flange - bottom[1], 0), (width, flange, 0)])
    return _UNKNOWN


def _check_walls(record: Record, *clearances: float) -> None:
    if min(clearances) < 0:
        raise record.error(f"the walls of the section are thicker than its size allows; {REEXPORT}")


def _stacked(layers: list[tuple[float, float, float]]) -> tuple[float, float, float]:
    """Area, I33 and I22 of centred layers, each a width, a height and the width of its hollow."""
    area = first = second = sideways = level = 0.0
    for width, height, hollow in layers:
        piece, middle = (width - hollow) * height, level + height / 2
        area += piece
        first += piece * middle
        second += piece * (middle**2 + height**2 / 12)
        sideways += height * (width**3 - hollow**3) / 12
        level += height
    return (area, second - first**2 / area, sideways) if area else _UNKNOWN
