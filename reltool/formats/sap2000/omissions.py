"""What a file holds and a `Model` does not. A table counts as harmless only where it is listed as such."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable

from reltool.formats.sap2000 import measures
from reltool.formats.sap2000.records import Record, Tables


class Omissions:
    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._left_out: dict[str, None] = {}

    def count(self, thing: str, number: int) -> None:
        """Note what changes forces. The plural ending goes at the `|` in `thing`, or else at its end."""
        if number:
            self._counts[thing] += number

    def leave(self, things: str) -> None:
        self._left_out[things] = None

    def unknown_keys(self, records: Iterable[Record], known: Iterable[str], table: str) -> None:
        expected = {key.lower() for key in known} | {"guid", "notes"}
        for record in records:
            for key in record.values:
                if key not in expected:
                    self.count(f"unknown field| {key[:40].upper()} in {table}", 1)

    @property
    def unsupported(self) -> tuple[str, ...]:
        named = ((count, *thing.partition("|")) for thing, count in self._counts.items())
        return tuple(f"{count} {noun}{'s' * (count > 1)}{rest}" for count, noun, _, rest in named)

    @property
    def left_out(self) -> tuple[str, ...]:
        return tuple(self._left_out)


def is_modified(record: Record) -> bool:
    """Whether stiffness or weight is scaled. A mass modifier has no part in a static case."""
    keys = (key for key in record.values if re.search("mod(ifier)?$", key))
    return any(record.number(key, 1) != 1 for key in keys if not key.startswith(("mmod", "mass")))


def is_rotated(record: Record) -> bool:
    angles = ("Angle", "AngleA", "AngleB", "AngleC")
    return any(record.number(key, 0) % 360 for key in angles) or record.flag("AdvanceAxes")


def is_automatic(pattern: Record) -> bool:
    """Whether SAP2000 makes the pattern's loads itself."""
    return pattern.word("AutoLoad", "none") != "none" or "NotBasePat" in pattern


def _has_value(record: Record) -> bool:
    labels = ("joint", "frame", "coordsys", "guid")
    return any(measures.number(value) for key, value in record.values.items() if key not in labels)


def _is_rigid(record: Record) -> bool:
    return record.number("RigidFactor", 1) != 0 and (
        record.word("Type") == "automatic" or any(record.number(key, 1) for key in ("LengthI", "LengthJ"))
    )


def _is_off_centre(record: Record) -> bool:
    offset = any(record.number(key, 0) for key in record.values if "off" in key)
    return offset or not record.get("CardinalPt", "10").startswith("10")


def _is_limited(record: Record) -> bool:
    return record.flag("TensLimit", default=True) or record.flag("CompLimit", default=True)


def _always(_: Record) -> bool:
    return True


_READ = re.compile(
    "PROGRAM CONTROL|ACTIVE DEGREES OF FREEDOM|JOINT COORDINATES|CONNECTIVITY - FRAME"
    "|JOINT RESTRAINT ASSIGNMENTS|FRAME (SECTION|AUTO MESH) ASSIGNMENTS"
    "|FRAME RELEASE ASSIGNMENTS 1 - GENERAL|LOAD (PATTERN|CASE) DEFINITIONS|ANALYSIS CASE DEFINITIONS"
    "|CASE - STATIC 1 - LOAD ASSIGNMENTS|JOINT LOADS - FORCE|FRAME LOADS - DISTRIBUTED"
    "|(MATERIAL|FRAME SECTION) PROPERTIES .*"
)

# By the start of a table's name: what its records are, and which of them change forces.
_UNSUPPORTED: dict[str, tuple[str, Callable[[Record], bool]]] = {
    "CONNECTIVITY - AREA": ("area element", lambda record: "Joint1" in record),
    "CONNECTIVITY - SOLID": ("solid element", _always),
    "CONNECTIVITY - LINK": ("link element", _always),
    "CONNECTIVITY - CABLE": ("cable element", _always),
    "CONNECTIVITY - TENDON": ("tendon element", _always),
    "JOINT SPRING": ("joint spring", _has_value),
    "FRAME SPRING": ("line spring", _always),
    "JOINT CONSTRAINT": ("joint constraint", _always),
    "JOINT LOCAL AXES ASSIGNMENTS 1": ("joint| with rotated local axes", is_rotated),
    "FRAME LOCAL AXES ASSIGNMENTS 1": ("frame| with rotated local axes", is_rotated),
    "FRAME RELEASE ASSIGNMENTS 2": ("frame| with partial fixity", _has_value),
    "FRAME PROPERTY MODIFIERS": ("frame| with property modifiers", is_modified),
    "FRAME OFFSET ALONG LENGTH": ("frame| with rigid end offsets", _is_rigid),
    "FRAME END LENGTH OFFSET": ("frame| with rigid end offsets", _is_rigid),
    "FRAME INSERTION POINT": ("frame| with an insertion point off the centroid", _is_off_centre),
    "FRAME TENSION AND COMPRESSION": ("frame| with tension or compression limits", _is_limited),
    "FRAME LOADS - POINT": ("point load| on frames", _always),
    "FRAME LOADS - TEMPERATURE": ("temperature load", _always),
    "FRAME LOADS - GRAVITY": ("gravity load| given as a multiple of a frame's weight", _always),
    "JOINT LOADS - GROUND DISPLACEMENT": ("support displacement", _always),
    "AREA LOADS": ("area load", _always),
}

# An empty description is for settings that no engineer would miss, and for properties of elements that
# are counted where they are used.
_HARMLESS = {
    "(AUTO )?COMBINATION ": "load combinations",
    "CASE - MODAL": "modal cases",
    "CASE - ": "nonlinear, buckling and dynamic cases",
    "GROUPS ": "groups",
    "(BRIDGE (DESIGN )?)?PREFERENCES|FRAME DESIGN PROCEDURES|AREA DESIGN PROC": "design preferences",
    "OVERWRITES|.*LATERAL BRACING": "design overwrites, such as buckling lengths and lateral bracing",
    "MASS(ES)? |(JOINT|FRAME|AREA) ADDED MASS": "masses",
    "GRID LINES": "grid lines",
    "(FRAME )?HINGES? ": "plastic hinges",
    "ELEMENT (JOINT )?(FORCES|STRESSES)|JOINT (DISPLACEMENTS|REACTIONS)|BASE REACTIONS|MODAL "
    "|ASSEMBLED JOINT MASSES|OBJECTS AND ELEMENTS|(STEEL|CONCRETE) DESIGN|MATERIAL LIST": "results",
    "ANALYSIS OPTIONS|AUTO WAVE 3|COORDINATE SYSTEMS|DATABASE |FUNCTION - |OPTIONS - |PROJECT INFORMATION"
    "|REBAR SIZES|JOINT PATTERN|FRAME OUTPUT STATION|FRAME LOAD TRANSFER|CONSTRAINT DEFINITIONS|NAMED "
    "|SECTION (DESIGNER|CUTS)|AREA (SECTION|AUTO MESH|LOCAL AXES|STIFFNESS)|(SOLID|LINK) PROPERTY"
    "|(CABLE|TENDON) SECTION|FRAME AUTO SELECT|GENERALIZED DISPLACEMENT|TABLES AUTOMATICALLY SAVED": "",
}


def harmless(table: str) -> str | None:
    """What a table holds, if that changes no force of a static load pattern."""
    return next((things for start, things in _HARMLESS.items() if re.match(start, table)), None)


def survey(tables: Tables, omissions: Omissions) -> None:
    for name, records in tables.items():
        if not records or _READ.fullmatch(name):
            continue
        if known := next((entry for start, entry in _UNSUPPORTED.items() if name.startswith(start)), None):
            thing, matters = known
            omissions.count(thing, sum(map(matters, records)))
            if matters is _is_rigid and any(not _is_rigid(one) and _has_value(one) for one in records):
                omissions.leave("end offsets without rigidity")
        elif (things := harmless(name)) is None:
            kind = "automatic loads in " if name.startswith("AUTO ") else ""
            omissions.count(f'record| of {kind}the table "{name}"', len(records))
        elif things:
            omissions.leave(things)


def survey_cases(tables: Tables, patterns: Collection[str], omissions: Omissions) -> None:
    """Forces are worked out by pattern, so a case must not mean something else under a pattern's name."""
    names = {name.casefold() for name in patterns}
    terms: dict[str, list[tuple[str, float]]] = defaultdict(list)
    for record in tables.get("CASE - STATIC 1 - LOAD ASSIGNMENTS", []):
        term = (record.text("LoadName").casefold(), record.number("LoadSF", 1))
        terms[record.text("Case").casefold()].append(term)
    differing = {case for case, found in terms.items() if found != [(case, 1)]}
    for record in tables.get("LOAD CASE DEFINITIONS", []) + tables.get("ANALYSIS CASE DEFINITIONS", []):
        linear = record.word("Type", "linstatic") == "linstatic"
        if "Case" in record and not (linear and record.word("InitialCond", "zero") == "zero"):
            case = record.get("Case").casefold()
            if case in terms or "static" in record.word("Type"):
                differing.add(case)
    omissions.count(
        "load case| named after a load pattern but scaled, combined or nonlinear", len(differing & names)
    )
    if differing - names:
        omissions.leave("load cases other than the load patterns themselves")
