"""Each member's forces by kind of load: permanent, snow and wind. In kN and kNm, tension positive."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from reltool.arrays import Floats
from reltool.assessment.analysis import analyse, self_weight, stated_cases
from reltool.assessment.roof_loads import Snow, on_roof, snow_on_roof
from reltool.assessment.worksheet import Worksheet
from reltool.mechanics.truss import LoadCase
from reltool.resolver.inputs import POINT_LOADS, Layout, Structure

T = TypeVar("T", float, Floats)

DEAD = "dead"
SELF_WEIGHT = "self-weight"
EXTRAS = "extras"
SNOW = "snow-"
CODE_SNOW = "code-snow-"
_WIND_KIND = "wind-"
WIND = _WIND_KIND + "uplift"


@dataclass(frozen=True)
class Diagrams:
    stations: Floats
    sources: tuple[Floats, Floats, Floats]  # of the roofing, the steel's weight, and point loads with extras
    snow: dict[str, Floats]
    code_snow: dict[str, Floats]
    wind: dict[str, Floats]
    bends_both_ways: bool

    @cached_property
    def permanent(self) -> Floats:
        return self.sources[0] + self.sources[1] + self.sources[2]


@dataclass(frozen=True)
class MemberEffects:
    roofing: float  # or the stated permanent effect
    self_weight: float
    point_loads: float  # with the roof's extras
    snow: dict[str, float]  # by arrangement, under 1 kN/m2 on the roof
    code_snow: dict[str, float]  # the same by the code's arrangements, where the model has its own
    wind: dict[str, float] = field(default_factory=dict)  # under a peak pressure of 1 kN/m2
    diagrams: Diagrams | None = None

    @property
    def permanent(self) -> float:
        return self.roofing + self.self_weight + self.point_loads


@dataclass(frozen=True)
class Effects:
    members: dict[str, MemberEffects]
    snow: Snow
    code_shape: float
    arrangements: tuple[str, ...]
    sheds_snow: bool  # whether the pitch has lowered the snow anywhere
    warnings: tuple[str, ...]

    @property
    def shape(self) -> float:
        return self.snow.shape


def load_cases(structure: Structure, sheet: Worksheet) -> tuple[Snow, float, dict[str, LoadCase]]:
    """The model's snow, the code's shape factor, and every case on the structure's own geometry."""
    real, code, layout, roof = structure.real_rules, structure.code, structure.layout, structure.spec.roof
    by_model = structure.model is not None and structure.model.rules is not None
    ground = code.ground_snow if code and not by_model else float(structure.site.snow.return_level(50))
    snow = snow_on_roof(structure, real.spec if real else None, ground, sheet)
    code_snow = (
        snow_on_roof(structure, code.document.spec, code.ground_snow, sheet)
        if code and by_model
        else Snow(snow.shape, {})
    )
    if layout is None:
        return snow, code_snow.shape, {}
    cases = {DEAD: on_roof(layout, layout.dead_load)} if len(layout.roof_nodes) else {}
    if roof.add_self_weight:
        cases[SELF_WEIGHT] = self_weight(structure.skeleton, layout)
    if roof.extras:
        cases[EXTRAS] = on_roof(layout, sum(roof.extras.values()))
    cases |= {SNOW + name: case for name, case in snow.cases.items()}
    cases |= {CODE_SNOW + name: case for name, case in code_snow.cases.items()}
    if structure.wind and len(layout.roof_nodes):
        cases[WIND] = on_roof(layout, -structure.wind.uplift, normal=True)
    _refuse_clashes(structure, layout, cases)
    return snow, code_snow.shape, cases | stated_cases(structure.skeleton, layout)


def _refuse_clashes(structure: Structure, layout: Layout, of_the_roof: Collection[str]) -> None:
    """A stated case of the same name would take the place of one of the roof's."""
    stated = structure.spec.cases
    known_as = {
        **{name: name for name in (*layout.cases, *structure.skeleton.table)},
        **{prefix + name: name for name in stated.snow for prefix in (SNOW, CODE_SNOW)},
        **{_WIND_KIND + name: name for name in stated.wind},
    }
    for name in (known_as[case] for case in of_the_roof if case in known_as):
        cause = f'"{name}" is already the name of a load case that the `roof` brings'
        raise structure.document.error(("cases",), f"{cause}; give yours another name")


def load_effects(structure: Structure, sheet: Worksheet) -> Effects:
    on_the_roof, code_shape, cases = load_cases(structure, sheet)
    real, stated = structure.real_rules, structure.spec.cases
    forces = analyse(
        structure.skeleton, cases, real.spec.bending.sway_imperfection if real and real.spec.bending else 0.0
    )
    own = [name for name in cases if not (structure.layout and name in structure.layout.cases)]

    def by_kind(
        by_case: dict[str, dict[str, T]], member: str, zero: T
    ) -> tuple[T, T, T, dict[str, T], dict[str, T], dict[str, T]]:
        def of(case: str) -> T | None:
            return by_case[case].get(member) if case in by_case else None

        def total(*names: str) -> Any:
            return sum((value for name in names if (value := of(name)) is not None), zero)

        def named(prefix: str, loads: dict[str, float]) -> dict[str, T]:
            found = {
                name.removeprefix(prefix): value
                for name in own
                if name.startswith(prefix) and (value := of(name)) is not None
            }
            return found | {
                name: value / load for name, load in loads.items() if (value := of(name)) is not None
            }

        def generated(*names: str) -> Any:
            return total(*(name for name in names if name in own))

        snow = named(SNOW, stated.snow)
        code_snow = named(CODE_SNOW, stated.snow) if any(name.startswith(CODE_SNOW) for name in own) else snow
        return (
            generated(DEAD) + total(*stated.permanent),
            generated(SELF_WEIGHT),
            generated(EXTRAS) + total(POINT_LOADS),
            snow,
            code_snow,
            named(_WIND_KIND, stated.wind),
        )

    members = {}
    for member in structure.members:
        name = member.id
        if member.permanent and member.snow_effect is not None:
            members[name] = MemberEffects(
                member.permanent.moments[0],
                0.0,
                0.0,
                {"stated": member.snow_effect},
                {"stated": member.snow_effect},
            )
            continue
        diagrams = None
        if name in forces.stations:
            zero = 0 * next(by_member[name] for by_member in forces.diagrams.values() if name in by_member)
            roofing, weight, hung, *variable = by_kind(forces.diagrams, name, zero)
            diagrams = Diagrams(
                forces.stations[name],
                (roofing, weight, hung),
                variable[0],
                variable[1],
                variable[2],
                name in forces.both_ways,
            )
        members[name] = MemberEffects(*by_kind(forces.axial, name, 0.0), diagrams)

    sheds = False
    if real and structure.layout and structure.layout.roof and not structure.spec.roof.snow_shape:
        by_pitch = real.spec.snow_shape.by_pitch
        sheds = bool(
            structure.layout.roof.pitches.max()
            > 1e-6 + max(at for at, value in by_pitch.items() if value >= max(by_pitch.values()))
        )
    arrangements = (*(name.removeprefix(SNOW) for name in own if name.startswith(SNOW)), *stated.snow)
    return Effects(members, on_the_roof, code_shape, arrangements, sheds, forces.warnings)
