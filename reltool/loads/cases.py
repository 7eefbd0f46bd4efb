"""A structure's load cases by name, as `forces` prints them and `export` writes them."""

from collections.abc import Collection
from functools import lru_cache

import numpy as np

from reltool.arrays import floats
from reltool.loads.profiles import even_pressure
from reltool.loads.snow import RoofSnow, roof_snow
from reltool.structure.geometry import Geometry
from reltool.structure.loads import LineLoad, LoadCase
from reltool.structure.roof import Roof
from reltool.structure.structure import Skeleton, Structure, loaded_members
from reltool.units import GRAVITY

DEAD, SELF_WEIGHT, EXTRAS, UPLIFT = "dead", "self-weight", "extras", "wind-uplift"
SNOW = "snow-"


def real_snow(structure: Structure) -> RoofSnow:
    """The arrangements on which β rests."""
    return roof_snow(structure.geometry, structure.roof, structure.real_rules)


def reference_snow(structure: Structure) -> float:
    """The ground snow at which a drift is shown: the code's, or the site's under a model's own shapes."""
    if structure.code and not (structure.model and structure.model.rules):
        return structure.code.ground_snow
    return float(structure.site.snow.return_level(50))


def self_weight(skeleton: Skeleton, geometry: Geometry, loaded: Collection[str]) -> LoadCase:
    """Along the members that bend, and at the joints of the others. Rust weighs as much as the steel did."""
    weights = floats([bar.section.mass for bar in skeleton.bars]) * GRAVITY
    weights /= [skeleton.by_id[name].area_left for name in geometry.members]
    bends = geometry.bending(loaded)
    at_nodes = np.zeros((len(geometry.nodes), 6))
    np.subtract.at(at_nodes[:, 2], geometry.ends[~bends], (weights * geometry.lengths / 2)[~bends, None])
    lines = []
    for at in np.flatnonzero(bends).tolist():
        section = skeleton.bars[at].section
        web = section.depth * section.web / section.area
        first, last = (
            float(weights[at]) * (1 - web * (1 - share)) for share in skeleton.bars[at].taper or (1, 1)
        )
        lines.append(LineLoad(geometry.members[at], 0, 1, (0, 0, -first), (0, 0, -last)))
    return LoadCase(at_nodes, tuple(lines))


def stated_cases(skeleton: Skeleton, roof: Roof | None = None) -> dict[str, LoadCase]:
    cases = {}
    for name, case in skeleton.cases.loads.items():
        cases[name] = case.loads
        if case.self_weight and skeleton.geometry:
            cases[name] += (
                self_weight(skeleton, skeleton.geometry, loaded_members(skeleton, roof)) * case.self_weight
            )
    return cases


_even_pressure = lru_cache(maxsize=16)(even_pressure)


def permanent_cases(structure: Structure) -> dict[str, LoadCase]:
    geometry, roof, cases = structure.geometry, structure.roof, {}
    if geometry and roof.is_described:
        cases[DEAD] = _even_pressure(geometry, roof, roof.dead_load)
    if geometry and roof.add_self_weight:
        cases[SELF_WEIGHT] = self_weight(
            structure.skeleton, geometry, loaded_members(structure.skeleton, roof)
        )
    if geometry and roof.extras:
        cases[EXTRAS] = _even_pressure(geometry, roof, sum(roof.extras.values()))
    return cases


def wind_cases(structure: Structure) -> dict[str, LoadCase]:
    if not (structure.wind and structure.geometry and structure.roof.is_described):
        return {}
    return {UPLIFT: even_pressure(structure.geometry, structure.roof, -structure.wind.uplift, normal=True)}


def named_cases(structure: Structure) -> dict[str, LoadCase]:
    """Snow is 1 kN/m2 on the open roof, and wind a peak pressure of 1 kN/m2."""
    snow, ground = real_snow(structure), reference_snow(structure)
    own = permanent_cases(structure) | {SNOW + name: snow.case(name, ground) for name in snow.names}
    own |= wind_cases(structure)
    refuse_clashes(structure.skeleton, own)
    return own | stated_cases(structure.skeleton, structure.roof)


def changing_shapes(skeleton: Skeleton, structure: Structure | None) -> dict[str, dict[float, LoadCase]]:
    """The cases whose shape changes with the ground snow: as they are shown, and then at each knot."""
    shapes = {name: case.by_ground_snow for name, case in skeleton.cases.loads.items()}
    if structure:
        snow = real_snow(structure)
        grounds = [round(reference_snow(structure), 9), *snow.knots]
        shapes |= {
            SNOW + name: {ground: snow.case(name, ground) for ground in grounds} for name in snow.names
        }
    return {name: cases for name, cases in shapes.items() if len(set(cases.values())) > 1}


def refuse_clashes(skeleton: Skeleton, of_the_roof: Collection[str]) -> None:
    """A stated case of the same name would take the place of one of the roof's."""
    stated = skeleton.cases
    known_as = {name: name for name in (*stated.loads, *stated.table)}
    known_as |= {SNOW + name: name for name in stated.snow} | {f"wind-{name}": name for name in stated.wind}
    for name in (known_as[case] for case in of_the_roof if case in known_as):
        cause = f'"{name}" is already the name of a load case that the `roof` brings'
        raise skeleton.origin.error(("cases",), f"{cause}; give yours another name")
