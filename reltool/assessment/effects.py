"""The force in each member under each load case, in kN, tension positive."""

from dataclasses import dataclass

import numpy as np

from reltool.arrays import Floats, floats
from reltool.assessment.worksheet import Worksheet
from reltool.errors import InputError, listing
from reltool.mechanics.solver import MechanismError, Solution
from reltool.resolver.inputs import Layout, Structure
from reltool.spec.code import CodeSpec
from reltool.units import GRAVITY

_LARGE_DEFLECTION = 1 / 25  # of the structure's size, under its permanent load and 1 kN/m2 of snow


@dataclass(frozen=True)
class MemberEffects:
    roofing: float  # or the stated permanent effect
    self_weight: float
    point_loads: float
    snow: dict[str, float]  # by arrangement, under 1 kN/m2 on the most loaded part of the roof
    code_snow: dict[str, float]  # the same by the code's arrangements, where the model has its own

    @property
    def permanent(self) -> float:
        return self.roofing + self.self_weight + self.point_loads


@dataclass(frozen=True)
class Effects:
    members: dict[str, MemberEffects]
    shape: float  # snow on the most loaded part of the roof, over ground snow
    code_shape: float
    arrangements: tuple[str, ...]
    sheds_snow: bool  # whether the pitch has lowered the snow anywhere
    warnings: tuple[str, ...]


def load_effects(structure: Structure, sheet: Worksheet) -> Effects:
    real = structure.real_rules.spec if structure.real_rules else None
    code = structure.code.document.spec if structure.code else real
    shape, real_cases = _snow(structure, real, sheet)
    code_shape, code_cases = _snow(structure, code, sheet)
    members = {
        member.id: MemberEffects(member.permanent.moments[0], 0.0, 0.0, stated, stated)
        for member in structure.members
        if member.permanent and member.snow_effect is not None and (stated := {"stated": member.snow_effect})
    }
    if (layout := structure.layout) is None:
        return Effects(members, shape, code_shape, (), False, ())

    assert real
    bars = [(m.bar.section, m.area_left) for m in structure.members if m.bar and m.id not in members]
    sections = [section for section, _ in bars]
    # Rust weighs no less than the steel that it was.
    weight = floats(
        [section.mass / left * GRAVITY * structure.spec.roof.add_self_weight for section, left in bars]
    )
    permanent = [
        _on_roof(layout, layout.roof.tributary(layout.dead_load)),
        layout.truss.weight_loads(weight),
        layout.point_loads,
    ]
    snow = [_on_roof(layout, joints) for joints in (*real_cases.values(), *code_cases.values())]
    rigidity = floats([section.area for section in sections]) * real.elastic_modulus.value / 1000
    try:
        solution = layout.truss.analyse(rigidity, permanent + snow)
    except MechanismError as error:
        raise _mechanism(structure, layout, error.mode) from None
    for name, forces in zip(layout.members, solution.forces.tolist(), strict=True):
        by_model = dict(zip(real_cases, forces[3:], strict=False))
        by_code = dict(zip(code_cases, forces[3 + len(real_cases) :], strict=True))
        members[name] = MemberEffects(forces[0], forces[1], forces[2], by_model, by_code)
    by_pitch = real.snow_shape.by_pitch
    full = max(pitch for pitch, value in by_pitch.items() if value >= max(by_pitch.values()))
    sheds = not structure.spec.roof.snow_shape and bool(layout.roof.pitches.max() > full + 1e-6)
    return Effects(members, shape, code_shape, tuple(real_cases), sheds, _deflection(layout, solution))


def _snow(structure: Structure, code: CodeSpec | None, sheet: Worksheet) -> tuple[float, dict[str, Floats]]:
    """The roof's shape factor, and each arrangement's load per metre of spacing at the joints of the roof."""
    roof, layout = structure.spec.roof, structure.layout
    pitches = layout.roof.pitches if layout else np.zeros(1)
    if roof.snow_shape:
        shapes = np.full(len(pitches), roof.snow_shape)
    else:
        assert code
        known_pitches, known_shapes = floats(sorted(sheet.cite(code.snow_shape).by_pitch.items())).T
        shapes = np.interp(pitches, known_pitches, known_shapes)
    peak, cases = float(shapes.max()), {}
    if layout and code:
        wanted = [case.casefold() for case in roof.snow_cases or code.snow_arrangements.sides]
        for name, (left, right) in code.snow_arrangements.sides.items():
            low, high = code.snow_arrangements.only_at_pitch.get(name, (0, 90))
            if name.casefold() in wanted and (
                roof.snow_cases or ((pitches >= low) & (pitches <= high)).any()
            ):
                cases[name] = layout.roof.arranged(shapes / (peak or 1), left, right)
                if left != right:
                    sheet.cite(code.snow_arrangements)
    return peak * roof.exposure * roof.thermal, cases


def _on_roof(layout: Layout, per_metre: Floats) -> Floats:
    loads = np.zeros_like(layout.point_loads)
    loads[layout.roof_nodes, -1] = -per_metre * layout.spacing
    return loads


def _mechanism(structure: Structure, layout: Layout, mode: Floats) -> InputError:
    motion = np.linalg.norm(mode.reshape(len(layout.nodes), -1), axis=1)
    moving = [layout.nodes[at] for at in np.argsort(-motion.round(6), kind="stable") if motion[at] > 1e-6]
    gone = [
        name for name in structure.spec.members if name not in {member.id for member in structure.members}
    ]
    cause = (
        f"without {listing(gone)}, " * bool(gone)
        + f"the truss is a mechanism: {listing(moving)} can move without straining any member"
    )
    return structure.document.error(("nodes", moving[0]), f"{cause}; add the missing member or support")


def _deflection(layout: Layout, solution: Solution) -> tuple[str, ...]:
    moved = np.abs(solution.displacements[:, :3].sum(axis=1)) + np.abs(solution.displacements[:, 3:]).max(
        axis=1
    )
    if moved.max() < _LARGE_DEFLECTION * np.ptp(layout.truss.coordinates, axis=0).max():
        return ()
    node = layout.nodes[int(moved.argmax()) // layout.truss.coordinates.shape[1]]
    return (
        f"Node {node} moves {moved.max():.2g} m under the permanent load and 1 kN/m2 of snow. "
        "The truss is close to "
        "a mechanism or far too flexible, and forces from a linear analysis cannot be relied on.",
    )
