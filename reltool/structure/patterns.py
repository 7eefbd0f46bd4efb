"""Common trusses, portal frames and purlins from their main sizes."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

TrussType = Literal["double-pitched", "pratt", "howe", "warren"]


class PatternMember(NamedTuple):
    ends: tuple[str, str]
    group: str  # top, bottom, or a web member's kind and its place from the nearer end, as in diagonals/2
    role: Literal["chord", "support", "web", "unstated"]
    rigid: bool = False


@dataclass(frozen=True)
class Pattern:
    nodes: dict[str, tuple[float, float]]
    members: dict[str, PatternMember]
    roof_line: list[str]
    supports: dict[str, str]


def pattern(kind: TrussType, span: float, depth: float, slope: float, panels: int) -> Pattern:
    """A level bottom chord under a top chord that rises to midspan. `panels` is even."""
    step, half = span / panels, panels // 2
    top = [f"T{at}" for at in range(panels + 1)]
    if kind == "warren":  # bottom nodes lie between the top ones, and the truss hangs from its eaves
        bottom = {f"B{at + 1}": (at + 0.5) * step for at in range(panels)}
        diagonals = [
            pair for at in range(panels) for pair in ((top[at], f"B{at + 1}"), (f"B{at + 1}", top[at + 1]))
        ]
    elif kind == "double-pitched":  # Yakov's: a zigzag, with a post under every other top node
        bottom = {f"B{at}": at * step for at in range(0, panels + 1, 2)}
        diagonals = [(f"T{at}", f"B{at + 1}") if at % 2 else (f"B{at}", f"T{at + 1}") for at in range(panels)]
    else:  # a Pratt truss's diagonals fall towards midspan, and a Howe truss's rise
        bottom = {f"B{at}": at * step for at in range(panels + 1)}
        diagonals = [
            (f"T{at}", f"B{at + 1}") if (at < half) == (kind == "pratt") else (f"B{at}", f"T{at + 1}")
            for at in range(panels)
        ]
    posts = [] if kind == "warren" else [(node, f"T{node[1:]}") for node in bottom]

    lower = list(bottom)
    members = {f"O{at + 1}": PatternMember((top[at], top[at + 1]), "top", "chord") for at in range(panels)}
    members |= {
        f"U{at + 1}": PatternMember((lower[at], lower[at + 1]), "bottom", "chord")
        for at in range(len(lower) - 1)
    }
    for letter, name, webs in (("D", "diagonals", diagonals), ("V", "posts", posts)):
        for at, pair in enumerate(webs):
            place = min(at, len(webs) - 1 - at) + 1
            members[f"{letter}{at + 1}"] = PatternMember(
                pair, f"{name}/{place}", "support" if place == 1 else "web"
            )
    nodes = {node: (at * step, depth + slope * step * min(at, panels - at)) for at, node in enumerate(top)}
    nodes |= {node: (x, 0.0) for node, x in bottom.items()}
    ends = top if kind == "warren" else lower
    return Pattern(nodes, members, top, {ends[0]: "pin", ends[-1]: "roller"})


def portal(span: float, height: float, slope: float, base: str) -> Pattern:
    nodes = {
        "F1": (0.0, 0.0),
        "E1": (0.0, height),
        "A": (span / 2, height + slope * span / 2),
        "E2": (span, height),
        "F2": (span, 0.0),
    }
    joined = {"C1": ("F1", "E1"), "R1": ("E1", "A"), "R2": ("A", "E2"), "C2": ("F2", "E2")}
    members = {
        name: PatternMember(ends, "columns" if name[0] == "C" else "rafters", "unstated", True)
        for name, ends in joined.items()
    }
    return Pattern(nodes, members, ["E1", "A", "E2"], {"F1": base, "F2": base})


def beam(spans: list[float], *, continuous: bool) -> Pattern:
    nodes = {f"S{at}": (sum(spans[:at]), 0.0) for at in range(len(spans) + 1)}
    members = {
        f"P{at + 1}": PatternMember((f"S{at}", f"S{at + 1}"), "spans", "unstated", continuous)
        for at in range(len(spans))
    }
    return Pattern(nodes, members, list(nodes), dict.fromkeys(nodes, "roller") | {"S0": "pin"})
