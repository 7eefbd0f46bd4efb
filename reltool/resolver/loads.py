"""Stated loads as load cases, force tables, and the wind at a roof."""

import math
from collections import defaultdict

import numpy as np

from reltool.arrays import floats
from reltool.errors import listing, suggestion
from reltool.probability.distributions import Gumbel
from reltool.resolver.document import Document, Findings
from reltool.resolver.geometry import TypedGeometry
from reltool.resolver.library import read_beside
from reltool.resolver.members import setting
from reltool.resolver.site import SiteFile
from reltool.spec.loads import Load
from reltool.spec.practice import PracticeSpec
from reltool.spec.structure import StructureSpec
from reltool.structure.geometry import Geometry
from reltool.structure.loads import (
    POINT_LOADS,
    LineLoad,
    LoadCase,
    PointLoad,
    StatedCase,
    StatedCases,
    TableForces,
    Vector,
)
from reltool.structure.runs import topology_of
from reltool.structure.site import Wind
from reltool.structure.sources import InputFile

Table = dict[str, dict[str, TableForces]]


def check_loads(typed: TypedGeometry, findings: Findings) -> None:
    spec = typed.spec
    typed.check_attached(
        [(load.node, ("loads", at, "node")) for at, load in enumerate(spec.loads) if load.node]
    )
    for at, load in enumerate(spec.loads):
        is_across = load.back or any(load.back_per_metre or ()) or (load.moment and any(load.moment[::2]))
        if load.member and load.member not in typed.ends:
            cure = suggestion(load.member, typed.ends)
            findings.missing(("loads", at, "member"), f'no member "{load.member}" with nodes; {cure}')
        elif (is_across and typed.is_plane) or not typed.ends:
            findings.missing(
                ("loads", at), "cannot act on this kind of structure; load its nodes, in its own plane"
            )
        elif load.member and setting(spec, load.member, "tension_only")[0]:
            findings.wrong(
                ("loads", at), f"{load.member} takes tension only, so it cannot bend; load its nodes"
            )
        if load.ground_snow and load.case not in spec.cases.snow and spec.cases.snow:
            findings.wrong(
                ("loads", at, "ground_snow"), "is for a case of snow; list the case under `cases.snow`"
            )
        if (load.down or 0) < 0 and not load.case:
            findings.warn(("loads", at, "down"), "is negative, so this load lifts the structure")


def stated_cases(spec: StructureSpec, geometry: Geometry | None, table: Table) -> StatedCases:
    by_case: dict[str, list[Load]] = defaultdict(list)
    for load in spec.loads:
        by_case[load.case or POINT_LOADS].append(load)
    loads = {name: _stated_case(own, geometry) for name, own in by_case.items()} if geometry else {}
    cases = spec.cases
    return StatedCases(
        loads, table, tuple(cases.permanent), dict(cases.snow), dict(cases.wind), tuple(cases.ignore)
    )


def _stated_case(loads: list[Load], geometry: Geometry) -> StatedCase:
    weight = sum(load.self_weight or 0.0 for load in loads)
    grounds = [load.ground_snow for load in loads if load.ground_snow]
    if not grounds:
        return StatedCase(_load_case(loads, geometry), weight)
    shapes = {
        ground: _load_case([load for load in loads if load.ground_snow in (None, ground)], geometry)
        for ground in sorted(set(grounds))
    }
    return StatedCase(shapes[grounds[0]], weight, shapes)  # `forces` shows the one that is listed first


def _load_case(loads: list[Load], geometry: Geometry) -> LoadCase:
    nodes = {node: at for at, node in enumerate(geometry.nodes)}
    at_nodes, lines, points = np.zeros((len(nodes), 6)), [], []
    for load in loads:
        force = (load.right or 0.0, load.back or 0.0, -(load.down or 0.0))
        if load.node:
            at_nodes[nodes[load.node]] += [*force, *(load.moment or (0, 0, 0))]
        elif load.member and load.at is not None:
            points.append(PointLoad(load.member, load.at, force))
        elif load.member:
            lines.append(
                LineLoad(
                    load.member, *load.between, *_intensities(load, geometry, geometry.index[load.member])
                )
            )
    return LoadCase(at_nodes, tuple(lines), tuple(points))


def _intensities(load: Load, geometry: Geometry, member: int) -> tuple[Vector, Vector]:
    """At the start and at the end of a line load."""
    ramps = (load.right_per_metre, load.back_per_metre, load.down_per_metre)
    values = floats([ramp or (0, 0) for ramp in ramps]).T * [1, 1, -1]
    if load.normal_per_metre:
        facing, _ = topology_of(geometry).facing(member)
        values -= np.outer(load.normal_per_metre, facing * geometry.axes[member, 1])
    first, last = map(tuple, values.tolist())
    return first, last


def force_table(document: Document[StructureSpec], findings: Findings) -> tuple[Table, tuple[InputFile, ...]]:
    spec = document.spec
    if spec.forces is None:
        return {}, ()
    from reltool.formats.force_tables import read_force_table
    from reltool.formats.tables import TABLE_LIMIT

    path, file = read_beside(document, ("forces", "file"), spec.forces.file, TABLE_LIMIT)
    table = {
        case: rows
        for case, rows in read_force_table(path, file.content, spec.forces.units).items()
        if case not in spec.cases.ignore
    }
    for name, member in spec.members.items():
        if member.takes_table_forces and (
            absent := [case for case, rows in table.items() if name not in rows]
        ):
            findings.wrong(
                ("members", name),
                f"has no row in {path.name} for {listing(absent)}; add it there, or correct the name",
            )
        elif not member.takes_table_forces and any(name in rows for rows in table.values()):
            if member.nodes:
                cause = f"has nodes, so its rows in {path.name} would not be used"
                findings.wrong(
                    ("members", name), f"{cause}; give it a `length` in their place, or drop the table"
                )
            else:
                findings.warn(
                    ("members", name), f"states its effects, so its rows in {path.name} are not used"
                )
        elif member.takes_table_forces and member.length:
            rows = [found[name] for found in table.values()]
            if any(
                len(row.stations) > 1 and not 0.8 < row.stations[-1] / member.length < 1.02 for row in rows
            ):
                findings.warn(
                    ("members", name, "length"),
                    "is not where the table's stations end; check both, and their units",
                )
            if any(row.moment.any() for row in rows) and not any(row.shear.any() for row in rows):
                findings.warn(("forces",), "gives moments but no shear, so shear is not checked")
    if unlisted := [
        name
        for name in dict.fromkeys(name for rows in table.values() for name in rows)
        if name not in spec.members
    ]:
        findings.warn(
            ("forces",),
            f"has forces for {listing(unlisted)}, which are not under `members` and are not assessed",
        )
    return table, (file,)


def check_cases(spec: StructureSpec, tabled: list[str], findings: Findings) -> None:
    """Every case must be told to be something, since one that was left out would be taken for no load."""
    cases = spec.cases
    present = list(dict.fromkeys([*(load.case for load in spec.loads if load.case), *tabled]))
    told = [*cases.permanent, *cases.snow, *cases.wind]
    for name in told:
        if name not in present:
            findings.missing(("cases",), f'no load case "{name}"; {suggestion(name, present)}')
        elif (told + cases.ignore).count(name) > 1:
            findings.wrong(("cases",), f'"{name}" is listed twice; keep one')
    if untold := [name for name in present if name not in told + cases.ignore]:
        findings.missing(
            ("cases",),
            f"does not say what {listing(untold)} is; list each under `permanent`, `snow`, "
            "`wind` or `ignore`",
        )
    elif (
        tabled
        or (
            any(m.nodes for m in spec.members.values())
            and not (spec.roof.line or spec.roof.lines or spec.roof.areas)
        )
    ) and not cases.snow:
        findings.missing(
            ("cases", "snow"),
            "no snow acts; describe the `roof`, or name the snow case and its load, as in `cases: {snow: "
            "{SNOW: 1.0 kN/m2}}`",
        )
    elif tabled and not cases.permanent:
        findings.missing(("cases", "permanent"), "is missing; name the cases of the permanent load")


def wind_at(document: Document[StructureSpec], site: SiteFile, practice: PracticeSpec) -> Wind | None:
    stated, roof = site.document.spec.wind, document.spec.roof
    if stated is None:
        if roof.uplift or document.spec.cases.wind:
            raise site.document.error(
                ("wind",), "is missing; add `wind: {peak_pressure: …}`, or `basic_speed` with `terrain`"
            )
        return None
    pressure = stated.peak_pressure
    if pressure is None:
        profile = practice.wind_profile
        if stated.terrain not in profile.terrains:
            raise site.document.error(
                ("wind", "terrain"), f"is not known; {suggestion(stated.terrain or '', profile.terrains)}"
            )
        if roof.height is None:
            raise document.error(
                ("roof", "height"),
                "is missing, and the wind pressure depends on it; add the roof's height above the ground",
            )
        roughness, lowest = profile.terrains[stated.terrain or ""]
        logarithm = math.log(max(roof.height, lowest) / roughness)
        speed = (
            profile.factor
            * (roughness / profile.reference_roughness) ** profile.exponent
            * logarithm
            * (stated.basic_speed or 0)
        )
        pressure = (1 + profile.gust / logarithm) * profile.air_density * speed**2 / 2000
    # The 50-year maximum is Gumbel. The peak pressure is what a year exceeds with a chance of 2 %.
    scale = practice.wind_scatter.cov * math.sqrt(6) / math.pi
    annual = Gumbel(1 - scale * (np.euler_gamma + math.log(50)), scale)
    size = pressure / float(annual.return_level(50))
    return Wind(pressure, roof.uplift or practice.uplift.value, Gumbel(size * annual.location, size * scale))
