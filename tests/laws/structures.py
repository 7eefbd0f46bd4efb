"""Ordinary roof structures, drawn at random. A kind and a seed always give the same one.

Sections are chosen by rules of thumb with a random reserve, so that β falls on both sides of the targets.
Lengths are in m, loads in kN and section sizes in mm.
"""

import json
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import yaml

from reltool.assessment.result import Assessment
from reltool.assessment.run import assess
from reltool.resolver.structure import load_structure

IPE_DEPTHS = (100, 120, 140, 160, 180, 200, 220, 240, 270, 300, 330, 360, 400, 450, 500, 550, 600)
BOXES = ((50, 4), (60, 4), (70, 4), (80, 5), (90, 5), (100, 6.3), (120, 6.3), (140, 8), (160, 10))
ANGLES = ((50, 5), (63, 5), (70, 6), (80, 7), (90, 8), (100, 10), (125, 10), (140, 12))
WORKING_STRESS = 200  # MPa, under the factored load


@dataclass
class Layout:
    """The steelwork, node by node."""

    nodes: dict[str, list[float]] = field(default_factory=dict)
    members: dict[str, dict] = field(default_factory=dict)
    groups: dict[str, dict] = field(default_factory=dict)
    supports: dict[str, str] = field(default_factory=dict)
    roof_line: list[str] = field(default_factory=list)
    parametric: dict | None = None  # the key that describes the same nodes, members and supports
    is_determinate: bool = False

    def join(self, name: str, start: str, end: str, group: str, **settings: object) -> None:
        self.members[name] = {"nodes": [start, end], "group": group, **settings}


@dataclass(frozen=True)
class Sample:
    spec: dict
    parametric: dict | None
    is_determinate: bool


def i_section(rng: Random, moment: float) -> str:
    needed = 1000 * moment / WORKING_STRESS * rng.uniform(0.8, 1.3)
    # The plastic modulus of an IPE, in cm3, follows this power of its depth within a few percent.
    enough = (depth for depth in IPE_DEPTHS if 221 * (depth / 200) ** 2.52 >= needed)
    return f"IPE{next(enough, IPE_DEPTHS[-1])}"


def _carries(force: float, buckling_length: float, area: float, radius: float) -> bool:
    """By Rankine's formula."""
    slenderness = 1000 * buckling_length / radius
    return 1000 * force / area <= WORKING_STRESS / (1 + (slenderness / 100) ** 2)


def box(force: float, buckling_length: float) -> dict:
    for side, wall in BOXES:
        if _carries(force, buckling_length, area=4 * wall * (side - wall), radius=0.38 * side):
            break
    return {"section": f"SHS{side}x{wall}", "catalogue": "en-10210"}


def pair_of_angles(force: float, buckling_length: float) -> dict:
    for leg, thickness in ANGLES:
        if _carries(force, buckling_length, area=2 * thickness * (2 * leg - thickness), radius=0.3 * leg):
            break
    return {"section": f"2L{leg}x{thickness}", "catalogue": "gost-8509", "gusset": 0.01}


def _lattice(pattern: str, span: float, depth: float, slope: float, panels: int) -> Layout:
    """Named as the spec's `truss` names it."""
    layout, width = Layout(), span / panels
    for at in range(panels + 1):
        layout.nodes[f"T{at}"] = [at * width, depth + slope * width * min(at, panels - at)]
    top = layout.roof_line = list(layout.nodes)

    if pattern == "warren":
        bottom = {f"B{at}": [(at - 0.5) * width, 0.0] for at in range(1, panels + 1)}
        zigzag = [node for pair in zip(top[:-1], bottom, strict=True) for node in pair]
        diagonals, posts, bearings = list(pairwise([*zigzag, top[-1]])), [], top
    else:
        bottom = {f"B{at}": [at * width, 0.0] for at in range(panels + 1)}
        falling = [(f"T{at}", f"B{at + 1}") for at in range(panels)]
        rising = [(f"B{at}", f"T{at + 1}") for at in range(panels)]
        left, right = (falling, rising) if pattern == "pratt" else (rising, falling)
        diagonals = left[: panels // 2] + right[panels // 2 :]
        posts, bearings = list(zip(bottom, top, strict=True)), list(bottom)
    layout.nodes |= bottom
    layout.supports = {bearings[0]: "pin", bearings[-1]: "roller"}

    for letter, group, chord in (("O", "top", top), ("U", "bottom", bottom)):
        for number, ends in enumerate(pairwise(chord), 1):
            layout.join(f"{letter}{number}", *ends, group, role="chord")
    for letter, group, web in (("D", "diagonals", diagonals), ("V", "posts", posts)):
        for number, ends in enumerate(web, 1):
            layout.join(
                f"{letter}{number}", *ends, group, role="support" if number in (1, len(web)) else "web"
            )
    return layout


def _truss(rng: Random, load: float, most_panels: int, section: Callable[[float, float], dict]) -> Layout:
    pattern = rng.choice(["pratt", "howe", "warren"])
    panels = min(rng.choice([4, 6, 8]), most_panels) if most_panels > 4 else 4
    span = panels * rng.choice([2.0, 2.5, 3.0])
    depth, slope = round(span / rng.uniform(7, 12), 2), rng.choice([0.0, 0.05, 0.12])
    layout = _lattice(pattern, span, depth, slope, panels)
    layout.parametric = {
        "truss": {"type": pattern, "span": span, "depth": depth, "slope": slope, "panels": panels}
    }

    chord_force, reaction = load * span**2 / 8 / (depth + slope * span / 4), load * span / 2
    panel = span / panels
    diagonal = math.hypot(panel, depth)
    demands = {  # the force, and the buckling length
        "top": (chord_force, panel),
        "bottom": (chord_force, 0.0),
        "diagonals": (0.7 * reaction * diagonal / depth, diagonal),
        "posts": (reaction, depth),
    }
    for group in dict.fromkeys(member["group"] for member in layout.members.values()):
        force, length = demands[group]
        layout.groups[group] = section(force * rng.uniform(1.0, 1.5), length)
    layout.groups["bottom"]["out_of_plane_length"] = 2 * panel
    return layout


def pinned_truss(rng: Random, load: float, small: bool) -> Layout:
    layout = _truss(rng, load, 4 if small else 8, rng.choice([box, pair_of_angles]))
    layout.is_determinate = True
    return layout


def truss_with_rigid_chords(rng: Random, load: float, small: bool) -> Layout:
    layout = _truss(rng, load, 4 if small else 6, box)
    for chord in ("top", "bottom"):
        layout.groups[chord]["ends"] = "rigid"
    return layout


def truss_on_columns(rng: Random, load: float, small: bool) -> Layout:
    layout = _truss(rng, load, 4 if small else 6, rng.choice([box, pair_of_angles]))
    height = rng.uniform(3.5, 6.5)
    bearings, layout.supports, layout.parametric = list(layout.supports), {}, None
    for number, bearing in enumerate(bearings, 1):
        x, level = layout.nodes[bearing]
        layout.nodes[f"F{number}"] = [x, round(level - height, 2)]
        layout.supports[f"F{number}"] = "fixed"
        layout.join(f"C{number}", f"F{number}", bearing, "columns", ends=["rigid", "pinned"])
    layout.groups["columns"] = {"section": rng.choice(["HEA140", "HEA180", "HEB140", "HEB180"])}
    return layout


def _frame(rng: Random, load: float, spans: list[float]) -> Layout:
    """Pitched bays side by side. One bay is named as the spec's `portal` names it."""
    layout, height = Layout(), rng.choice([3.5, 4.5, 5.5, 7.0])
    slope, bases = rng.choice([0.05, 0.1, 0.2]), rng.choice(["pin", "fixed"])
    gridlines = [0.0, *accumulate(spans)]
    for number, x in enumerate(gridlines, 1):
        layout.nodes |= {f"F{number}": [x, 0.0], f"E{number}": [x, height]}
        layout.supports[f"F{number}"] = bases
        group = "columns" if number in (1, len(gridlines)) else "props"
        layout.join(f"C{number}", f"F{number}", f"E{number}", group, ends="rigid")
    layout.roof_line = ["E1"]
    for bay, (left, right) in enumerate(pairwise(gridlines), 1):
        ridge = f"A{bay}" if len(spans) > 1 else "A"
        layout.nodes[ridge] = [(left + right) / 2, height + slope * (right - left) / 2]
        layout.join(f"R{2 * bay - 1}", f"E{bay}", ridge, "rafters", ends="rigid")
        layout.join(f"R{2 * bay}", ridge, f"E{bay + 1}", "rafters", ends="rigid")
        layout.roof_line += [ridge, f"E{bay + 1}"]

    knee_moment, purlins = load * max(spans) ** 2 / 14, rng.choice([1.2, 1.5, 1.8])
    for group in ("rafters", "columns"):
        layout.groups[group] = {
            "section": i_section(rng, knee_moment),
            "top_restraint": purlins,
            "bottom_restraint": purlins * rng.choice([1, 2]),
        }
    if len(spans) > 1:
        layout.groups["props"] = {"section": rng.choice(["HEA180", "HEA220", "HEB200"])}
    else:
        layout.parametric = {"portal": {"span": spans[0], "height": height, "slope": slope, "bases": bases}}
    return layout


def portal(rng: Random, load: float, small: bool) -> Layout:
    return _frame(rng, load, [rng.randint(9, 14 if small else 22)])


def multi_bay_frame(rng: Random, load: float, small: bool) -> Layout:
    bays = 2 if small else rng.choice([2, 3])
    return _frame(rng, load, [rng.choice([10, 12, 16]) for _ in range(bays)])


def purlin(rng: Random, load: float, small: bool) -> Layout:
    spans = [rng.choice([4.0, 5.0, 6.0, 7.0]) for _ in range(2 if small else rng.randint(2, 5))]
    layout = Layout(parametric={"beam": spans})
    layout.nodes = {f"S{at}": [x, 0.0] for at, x in enumerate([0.0, *accumulate(spans)])}
    layout.roof_line = list(layout.nodes)
    layout.supports = {node: "pin" if node == "S0" else "roller" for node in layout.nodes}
    for number, ends in enumerate(pairwise(layout.nodes), 1):
        layout.join(f"P{number}", *ends, "spans", ends="rigid")
    layout.groups["spans"] = {
        "section": i_section(rng, load * max(spans) ** 2 / 8),
        "top_restraint": rng.choice(["continuous", 1.0, 2.0]),
        "bottom_restraint": rng.choice([1.5, 2.0, 3.0]),
    }
    return layout


KINDS = {
    build.__name__: build
    for build in (pinned_truss, truss_with_rigid_chords, truss_on_columns, portal, multi_bay_frame, purlin)
}


def random_drift(rng: Random, spec: dict) -> dict:
    obstacle = rng.choice(
        [
            {"type": "parapet", "height": rng.choice([0.8, 1.2])},
            {"type": "exceptional", "height": rng.choice([0.5, 0.8])},
            {"type": "step", "height": rng.choice([1.2, 2.5]), "upper_width": 10.0},
        ]
    )
    left, right = (spec["nodes"][spec["roof"]["line"][end]][0] for end in (0, -1))
    place = rng.choice(
        [
            {"at": rng.choice(["left", "right", "both"])},
            {"x": round(rng.uniform(left, right), 2)},
            {"beside": rng.choice([1.0, 2.5]), "width": 20.0},
        ]
    )
    return obstacle | place


def _add_circumstances(rng: Random, spec: dict) -> None:
    if rng.random() < 0.4:
        spec["roof"]["drifts"] = [random_drift(rng, spec)]
    if rng.random() < 0.3:
        spec["site"]["wind"] = {"peak_pressure": round(rng.uniform(0.4, 1.0), 2)}
    if rng.random() < 0.25:
        member, loss = rng.choice(list(spec["members"])), rng.choice([0.1, 0.2, 0.3])
        spec["inspection"] = [{"member": member, "loss": loss, "error": rng.choice([0.02, 0.04])}]
    if rng.random() < 0.2:
        spec["corrosion"] = {"rate": f"{rng.choice([0.004, 0.008, 0.012])} mm/year"}


def random_structure(kind: str, seed: int, *, small: bool = False) -> Sample:
    rng = Random(f"{kind} {seed}")
    mean_snow, cov = round(rng.uniform(0.35, 0.85), 2), round(rng.uniform(0.35, 0.65), 2)
    mapped_snow = round(mean_snow * (1 + 2.6 * cov), 2)  # Gumbel's 50-year value
    spacing = rng.choice([1.5, 2.0, 2.5] if kind == "purlin" else [4.0, 5.0, 6.0])
    dead_load = round(rng.uniform(0.2, 0.8), 2)
    layout = KINDS[kind](rng, spacing * (1.35 * dead_load + 1.5 * 0.8 * mapped_snow), small)
    spec = {
        "kind": "structure",
        "format": 1,
        "site": {
            "altitude": 300,
            "snow": {"load": {"distribution": "gumbel", "mean": mean_snow, "cov": cov}},
            "mapped_snow": {"eurocode": mapped_snow},
        },
        "code": "eurocode",
        "model": rng.choice(["jcss", "yakov"]),
        "consequence_class": "CC2",
        "roof": {"line": layout.roof_line, "spacing": spacing, "dead_load": dead_load},
        "defaults": {"steel": rng.choice(["S275", "S355"])},
        "groups": layout.groups,
        "nodes": layout.nodes,
        "supports": layout.supports,
        "members": layout.members,
    }
    _add_circumstances(rng, spec)
    return Sample(spec, layout.parametric, layout.is_determinate)


def as_yaml(spec: dict) -> str:
    without_aliases = json.loads(json.dumps(spec))
    return yaml.safe_dump(without_aliases, sort_keys=False, default_flow_style=None)


def assessed(spec: dict) -> Assessment:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "structure.yaml"
        path.write_text(as_yaml(spec), encoding="utf-8")
        return assess(load_structure(path))
