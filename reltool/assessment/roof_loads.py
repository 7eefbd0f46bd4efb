"""The load cases that a roof brings: its weight, each arrangement of snow, and wind uplift."""

import numpy as np

from reltool.arrays import Floats, floats
from reltool.assessment.worksheet import Worksheet
from reltool.mechanics.truss import STRIPS, LoadCase
from reltool.resolver.inputs import Layout, Structure
from reltool.snow import drifts
from reltool.spec.code import CodeSpec, DriftRules
from reltool.spec.loads import DriftSpec


def on_roof(layout: Layout, pressure: Floats | float, *, normal: bool = False) -> LoadCase:
    """A pressure on plan, by panel and strip; or, for a roof that is given by areas, by node."""
    case = LoadCase(np.zeros_like(layout.truss.coordinates))
    if layout.roof is None:
        case.at_nodes[layout.roof_nodes, -1] = -pressure * layout.areas
        return case
    line = layout.roof
    down = layout.spacing * np.broadcast_to(pressure, (len(line.x) - 1, STRIPS))
    slopes = (np.diff(line.height) / np.diff(line.x))[:, None]
    if not layout.roof_members:
        case.at_nodes[layout.roof_nodes] = np.column_stack(
            [line.tributary(down * slopes * normal), -line.tributary(down)]
        )
        return case
    along = np.zeros((len(layout.members), STRIPS, 2))
    for panel, (member, direction) in enumerate(layout.roof_members):
        along[member] = (
            np.outer(down[panel], [slopes[panel, 0] * normal, -1]) / np.hypot(1, slopes[panel, 0])
        )[::direction]
    return LoadCase(case.at_nodes, along)


def snow_cases(
    structure: Structure, code: CodeSpec | None, ground_snow: float, sheet: Worksheet
) -> tuple[float, dict[str, LoadCase]]:
    """The roof's shape factor, and each arrangement for 1 kN/m2 where the roof holds most, drifts apart."""
    roof, layout = structure.spec.roof, structure.layout
    line = layout.roof if layout else None
    pitches = line.pitches if line else np.zeros(1)
    if roof.snow_shape:
        shapes = np.full(len(pitches), roof.snow_shape)
    else:
        assert code
        shapes = np.interp(pitches, *floats(sorted(sheet.cite(code.snow_shape).by_pitch.items())).T)
    peak, cases = float(shapes.max()), {}
    if layout and code and len(layout.roof_nodes):
        wanted = [case.casefold() for case in roof.snow_cases or code.snow_arrangements.sides]
        x = layout.truss.coordinates[layout.roof_nodes, 0]
        for name, (left, right) in code.snow_arrangements.sides.items():
            low, high = code.snow_arrangements.only_at_pitch.get(name, (0, 90))
            if name.casefold() in wanted and (
                roof.snow_cases or ((pitches >= low) & (pitches <= high)).any()
            ):
                by_node = (left + right + np.sign(x - (x.min() + x.max()) / 2) * (right - left)) / 2
                cases[name] = on_roof(
                    layout, line.arranged(left, right) * shapes[:, None] / (peak or 1) if line else by_node
                )
                if left != right:
                    sheet.cite(code.snow_arrangements)
        if line and code.drifts and (roof.drifts or line.valleys):
            peak = peak or 1.0  # a roof too steep to hold even snow still holds a drift
            drifted = _drifted(
                layout, roof.drifts, sheet.cite(code.drifts), shapes[:, None] + 0 * line.centres, ground_snow
            )
            cases["drift"] = on_roof(layout, drifted / peak)
    return peak * roof.exposure * roof.thermal, cases


def _drifted(
    layout: Layout, stated: list[DriftSpec], rules: DriftRules, even: Floats, ground_snow: float
) -> Floats:
    """The shape factor with every drift at once, which is on the safe side, and never under the even snow."""
    line, shapes = layout.roof, even
    assert line
    x, width = line.centres, float(np.ptp(line.x))
    for left, bottom, right in line.valleys:
        peak = np.interp(line.pitches[left:right].mean(), *floats(sorted(rules.valley.items())).T)
        share = np.interp(x, line.x[[left, bottom, right]], [0, 1, 0])
        shapes = np.maximum(shapes, even + share * (peak - even))
    for spec in stated:
        base = even
        if spec.type == "step":
            slid = (
                rules.slid_share
                * float(even.max())
                * (spec.upper_width or 0)
                * (spec.upper_pitch > rules.slides_above)
            )
            drift = drifts.at_step(
                spec.height,
                (spec.upper_width or 0) + (spec.width or width),
                ground_snow,
                rules.weight,
                rules.step,
                rules.lengths,
                slid,
            )
        elif spec.type == "exceptional":
            drift = drifts.exceptional_at_parapet(
                spec.height,
                spec.width or width,
                spec.upper_width or width,
                ground_snow,
                rules.weight,
                rules.exceptional,
                rules.lengths[1],
            )
            base = 0 * even
        else:
            drift = drifts.at_parapet(spec.height, ground_snow, rules.weight, rules.parapet, rules.lengths)
        for at in (
            {"left": line.x[:1], "right": line.x[-1:], "both": line.x[[0, -1]]}[spec.at]
            if spec.at
            else [spec.x]
        ):
            distance = np.abs(x - at) if at is not None else np.full(x.shape, spec.beside)
            shapes = np.maximum(
                shapes, base + (drift.peak - base) * np.maximum(1 - distance / drift.length, 0)
            )
    return shapes
