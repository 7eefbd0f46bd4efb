"""Stated loads as load cases, force tables, and the wind at a roof."""

import math
from typing import TYPE_CHECKING

import numpy as np

from reltool.errors import listing, suggestion
from reltool.mechanics.truss import CENTRES, EDGES, STRIPS, LoadCase, Truss
from reltool.probability.distributions import Gumbel
from reltool.resolver.document import Document, Findings, InputFile
from reltool.resolver.inputs import POINT_LOADS, Wind
from reltool.resolver.library import read_beside
from reltool.resolver.site import Site
from reltool.spec.practice import PracticeSpec
from reltool.spec.structure import StructureSpec

if TYPE_CHECKING:
    from reltool.formats.force_tables import TableForces


def stated_loads(
    spec: StructureSpec, truss: Truss, nodes: dict[str, int], members: dict[str, int]
) -> tuple[dict[str, LoadCase], dict[str, float]]:
    """By case, with each case's factor on the structure's own weight."""
    names = dict.fromkeys(load.case or POINT_LOADS for load in spec.loads)
    along = {load.case or POINT_LOADS for load in spec.loads if load.member}
    cases = {
        name: LoadCase(
            np.zeros_like(truss.coordinates), np.zeros((len(members), STRIPS, 2)) if name in along else None
        )
        for name in names
    }
    weights = dict.fromkeys(names, 0.0)
    for load in spec.loads:
        case = cases[load.case or POINT_LOADS]
        weights[load.case or POINT_LOADS] += load.self_weight or 0
        if load.node:
            force = [load.right or 0, load.back or 0, -(load.down or 0)]
            case.at_nodes[nodes[load.node]] += force if truss.coordinates.shape[1] == 3 else force[::2]
        elif load.member and case.along is not None:
            covered = np.clip(EDGES, *load.between)
            middles = np.where(np.diff(covered) > 0, (covered[1:] + covered[:-1]) / 2, CENTRES)
            for direction, (size, sign) in enumerate(((load.right_per_metre, 1), (load.down_per_metre, -1))):
                intensity = np.interp(middles, load.between, np.broadcast_to(size or 0, 2))
                case.along[members[load.member], :, direction] += sign * intensity * np.diff(covered) * STRIPS
    return cases, weights


def force_table(
    document: Document[StructureSpec], findings: Findings
) -> tuple[dict[str, dict[str, "TableForces"]], tuple[InputFile, ...]]:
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
        tabled or (any(m.nodes for m in spec.members.values()) and not (spec.roof.line or spec.roof.areas))
    ) and not cases.snow:
        findings.missing(
            ("cases", "snow"),
            "no snow acts; describe the `roof`, or name the snow case and its load, as in `cases: {snow: "
            "{SNOW: 1.0 kN/m2}}`",
        )
    elif tabled and not cases.permanent:
        findings.missing(("cases", "permanent"), "is missing; name the cases of the permanent load")


def wind_at(document: Document[StructureSpec], site: Site, practice: PracticeSpec) -> Wind | None:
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
