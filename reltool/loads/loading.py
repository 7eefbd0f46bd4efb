"""Each load that acts on a structure, as weights on the cases that are analysed."""

from dataclasses import dataclass, replace
from enum import Enum
from functools import lru_cache

import numpy as np

from reltool.arrays import Floats, floats
from reltool.loads import cases as named
from reltool.loads.snow import RoofSnow, roof_snow
from reltool.structure.loads import POINT_LOADS, LoadCase
from reltool.structure.rules import Rules
from reltool.structure.structure import Structure

STATED = "stated"  # the arrangement of the members that state their effects


class StatedEffect(Enum):
    PERMANENT = 0
    SNOW = 1


# Loads on the geometry, a case of the force table by its name, or the effects that members state.
Case = LoadCase | str | StatedEffect


@dataclass(frozen=True, eq=False)
class Loading:
    cases: tuple[Case, ...]
    roofing: Floats  # with the stated permanent cases and effects
    self_weight: Floats
    extras: Floats
    point_loads: Floats
    knots: Floats  # the ground snows at which the arrangements are given; one, if no shape changes
    snow: dict[str, Floats]  # by arrangement and knot, for 1 kN/m2 on the open roof
    code_snow: dict[str, Floats]  # by the code's arrangements, at its ground snow
    wind: dict[str, Floats]  # for a peak pressure of 1 kN/m2
    roof_snow: RoofSnow
    code_roof_snow: RoofSnow
    exceptional_snow: dict[str, Floats]  # as `code_snow`, for the accidental case; empty without one
    rain: Floats  # that the code adds to its snow, at its full size

    @property
    def permanent(self) -> Floats:
        return self.roofing + self.self_weight + self.extras + self.point_loads

    @property
    def arrangements(self) -> list[str]:
        return [name for name in self.snow if name != STATED]

    def snow_at(self, name: str, ground_snow: Floats) -> Floats:
        """A row of weights for each ground snow."""
        return between_knots(self.knots, ground_snow) @ self.snow[name]


def between_knots(knots: Floats, ground_snow: Floats) -> Floats:
    """Ground snow by knot: the weights of an interpolation that is linear in the inverse of the snow."""
    place = np.interp(-1 / np.maximum(ground_snow, 1e-9), -1 / knots, np.arange(len(knots)))
    return floats(np.maximum(1 - np.abs(place[..., None] - np.arange(len(knots))), 0))


_Weights = dict[Case, float]


def loading_of(structure: Structure) -> Loading:
    skeleton, stated, code = structure.skeleton, structure.skeleton.cases, structure.code
    snow = named.real_snow(structure)
    code_snow = roof_snow(structure.geometry, structure.roof, code.rules) if code else snow
    own = named.permanent_cases(structure) | named.wind_cases(structure)
    named.refuse_clashes(skeleton, [*own, *(named.SNOW + name for name in snow.names + code_snow.names)])
    loads = named.stated_cases(skeleton, structure.roof)
    knots = sorted(
        {*snow.knots, *(ground for case in stated.loads.values() for ground in case.by_ground_snow)}
    )

    def of_the_roof(name: str) -> _Weights:
        return {own[name]: 1.0} if name in own else {}

    def of_the_spec(name: str, size: float = 1.0, ground: float = 1.0) -> _Weights:
        weights: _Weights = {name: 1 / size} if name in stated.table else {}
        if name in loads and (shapes := stated.loads[name].by_ground_snow):
            shares = between_knots(floats(list(shapes)), floats(ground)).tolist()
            return weights | {case: share / size for case, share in zip(shapes.values(), shares, strict=True)}
        return weights | ({loads[name]: 1 / size} if name in loads else {})

    def arrangements(on_roof: RoofSnow, ground: float) -> dict[str, _Weights]:
        found: dict[str, _Weights] = {name: {on_roof.case(name, ground): 1.0} for name in on_roof.names}
        found |= {name: of_the_spec(name, size, ground) for name, size in stated.snow.items()}
        return found | ({STATED: {StatedEffect.SNOW: 1.0}} if states_effects else {})

    states_effects = any(member.snow_effect is not None for member in structure.members)
    roofing = of_the_roof(named.DEAD) | ({StatedEffect.PERMANENT: 1.0} if states_effects else {})
    for name in stated.permanent:
        roofing |= of_the_spec(name)
    permanent = [roofing, of_the_roof(named.SELF_WEIGHT), of_the_roof(named.EXTRAS), of_the_spec(POINT_LOADS)]
    by_knot = [arrangements(snow, ground) for ground in knots or [1.0]]
    by_code = arrangements(code_snow, code.ground_snow) if code else {}
    wind = {"uplift": of_the_roof(named.UPLIFT)} if named.UPLIFT in own else {}
    wind |= {name: of_the_spec(name, size) for name, size in stated.wind.items()}

    exceptional: dict[str, _Weights] = {}
    if code and code.exceptional_snow and (rule := code.rules.exceptional_snow):
        on_roof = roof_snow(structure.geometry, structure.roof, _in_the_accidental_case(code.rules))
        exceptional = arrangements(
            on_roof, code.exceptional_snow if rule.shapes_the_drifts else code.ground_snow
        )
    rain: _Weights = {of_rain: 1.0} if code and (of_rain := code_snow.rain()) else {}

    groups = (*by_knot, by_code, wind, exceptional)
    every = [*permanent, *(weights for group in groups for weights in group.values()), rain]
    cases = tuple(dict.fromkeys(case for weights in every for case in weights))

    def vector(weights: _Weights) -> Floats:
        return floats([weights.get(case, 0.0) for case in cases])

    return Loading(
        cases,
        vector(permanent[0]),
        vector(permanent[1]),
        vector(permanent[2]),
        vector(permanent[3]),
        floats(knots or [1.0]),
        {name: floats([vector(at_knot[name]) for at_knot in by_knot]) for name in by_knot[0]},
        {name: vector(weights) for name, weights in by_code.items()},
        {name: vector(weights) for name, weights in wind.items()},
        snow,
        code_snow,
        {name: vector(weights) for name, weights in exceptional.items()},
        vector(rain),
    )


@lru_cache(maxsize=8)
def _in_the_accidental_case(rules: Rules) -> Rules:
    if not (rules.drifts and rules.exceptional_snow and rules.exceptional_snow.step_total):
        return rules
    return replace(rules, drifts=replace(rules.drifts, step_total=rules.exceptional_snow.step_total))
