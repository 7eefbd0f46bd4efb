"""The load cases that a roof brings: its weight, each arrangement of snow, and wind uplift."""

from typing import NamedTuple

import numpy as np

from reltool.arrays import Floats, floats
from reltool.assessment.worksheet import Worksheet
from reltool.mechanics.roof import RoofLine
from reltool.mechanics.truss import STRIPS, LoadCase
from reltool.resolver.inputs import Layout, Structure
from reltool.snow.drifts import Drift, at_parapet, at_step, exceptional_at_parapet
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


class Snow(NamedTuple):
    shape: float  # snow on the roof, drifts apart, over ground snow
    cases: dict[str, LoadCase]  # each arrangement, for 1 kN/m2 where the roof holds most, drifts apart
    drifts: tuple[tuple[DriftSpec, Drift], ...] = ()
    drifted: Floats | None = None  # the shape factor with all drifts, by panel and strip


def snow_on_roof(structure: Structure, code: CodeSpec | None, ground_snow: float, sheet: Worksheet) -> Snow:
    roof, layout = structure.spec.roof, structure.layout
    line = layout.roof if layout else None
    pitches = line.pitches if line else np.zeros(1)
    if roof.snow_shape:
        shapes = np.full(len(pitches), roof.snow_shape)
    else:
        assert code
        shapes = np.interp(pitches, *floats(sorted(sheet.cite(code.snow_shape).by_pitch.items())).T)
    peak, climate = float(shapes.max()), roof.exposure * roof.thermal
    if not (layout and code and len(layout.roof_nodes)):
        return Snow(peak * climate, {})

    cases, arrangements = {}, code.snow_arrangements
    slopes = pitches if line else _pitches_between_nodes(layout)
    wanted = [case.casefold() for case in roof.snow_cases or arrangements.sides]
    for name, (left, right) in arrangements.sides.items():
        low, high = arrangements.only_at_pitch.get(name, (0, 90))
        if name.casefold() in wanted and (roof.snow_cases or ((slopes >= low) & (slopes <= high)).any()):
            if line:
                cases[name] = on_roof(layout, line.arranged(left, right) * shapes[:, None] / (peak or 1))
            else:
                cases |= _by_halves(layout, name, left, right)
            if left != right:
                sheet.cite(arrangements)
    if not (line and code.drifts and (roof.drifts or line.valleys)):
        return Snow(peak * climate, cases)

    rules, peak = sheet.cite(code.drifts), peak or 1.0  # a roof too steep for even snow still holds a drift
    found = tuple((spec, _drift(spec, line, rules, float(shapes.max()), ground_snow)) for spec in roof.drifts)
    drifted = _drifted(line, layout.spacing, found, rules, shapes[:, None] + 0 * line.centres)
    return Snow(peak * climate, cases | {"drift": on_roof(layout, drifted / peak)}, found, drifted)


def _pitches_between_nodes(layout: Layout) -> Floats:
    """Of a roof that is given by areas: those of the members that join two of its nodes, and a level one."""
    ends = layout.truss.ends[np.isin(layout.truss.ends, layout.roof_nodes).all(axis=1)]
    spans = np.diff(layout.truss.coordinates[ends], axis=1)[:, 0]
    return np.append(np.degrees(np.arctan2(np.abs(spans[:, -1]), np.linalg.norm(spans[:, :-1], axis=1))), 0.0)


def _by_halves(layout: Layout, name: str, left: float, right: float) -> dict[str, LoadCase]:
    """On a roof that is given by areas. That of a space truss is halved along y too."""
    cases = {}
    for suffix, along in zip(("", "-y"), layout.truss.coordinates[layout.roof_nodes, :-1].T, strict=False):
        if not suffix or (left != right and np.ptp(along)):
            side = np.sign((along - (along.min() + along.max()) / 2).round(4))
            cases[name + suffix] = on_roof(layout, (left + right + side * (right - left)) / 2)
    return cases


def _drift(spec: DriftSpec, line: RoofLine, rules: DriftRules, even: float, ground_snow: float) -> Drift:
    own, upper = spec.width or float(np.ptp(line.x)), spec.upper_width or 0
    if spec.type == "step":
        slid = rules.slid_share * even * upper * (spec.upper_pitch > rules.slides_above)
        return at_step(spec.height, upper + own, ground_snow, rules.weight, rules.step, rules.lengths, slid)
    if spec.type == "exceptional":
        return exceptional_at_parapet(
            spec.height, own, max(upper, own), ground_snow, rules.weight, rules.exceptional, rules.lengths[1]
        )
    return at_parapet(spec.height, ground_snow, rules.weight, rules.parapet, rules.lengths)


def _drifted(
    line: RoofLine,
    spacing: float,
    found: tuple[tuple[DriftSpec, Drift], ...],
    rules: DriftRules,
    even: Floats,
) -> Floats:
    """The shape factor with every drift at once, which is on the safe side, and never under the even snow."""
    shapes, x = even, line.centres
    for left, bottom, right in line.valleys:
        pitch = (line.pitch_between(left, bottom) + line.pitch_between(bottom, right)) / 2
        peak = np.interp(pitch, *floats(sorted(rules.valley.items())).T)
        foot = left + 1 + np.flatnonzero(line.slopes[left:bottom])[-1]  # where a level gutter begins
        share: Floats = np.interp(x, line.x[[left, foot, bottom, right]], [0, 1, 1, 0])
        shapes = np.maximum(shapes, even + share * (peak - even))
    eaves = {"left": line.x[:1], "right": line.x[-1:], "both": line.x[[0, -1]]}
    for spec, drift in found:
        base = 0 * even if spec.type == "exceptional" else even
        for at in eaves[spec.at] if spec.at else [spec.x]:
            if at is None:
                share = floats(_share_beside(spec.beside or 0, spacing, drift.length))
            else:
                share = floats(np.maximum(1 - np.abs(x - at) / drift.length, 0))
            shapes = np.maximum(shapes, base + (drift.peak - base) * share)
    return shapes


def _share_beside(distance: float, spacing: float, length: float) -> float:
    """Of a drift's peak, for a member that runs along it: by the lever rule, or at its own line if more."""
    offsets = np.linspace(-1, 1, 101)
    shares = np.clip(1 - (distance + spacing * offsets) / length, 0, 1)
    return max(float(np.average(shares, weights=1 - np.abs(offsets))), float(shares[50]))
