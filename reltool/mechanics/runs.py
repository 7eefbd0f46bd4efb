"""Which members of a rigidly joined frame buckle together, because nothing holds the nodes between them."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations

_CANTILEVER = 2.5  # its buckling length over its own, with a load on the top flange and a tip that is free
_STRAIGHT = math.cos(math.radians(5))  # a smaller kink is a camber, and holds nothing

Ends = Mapping[str, tuple[str, str]]


def free_lengths(
    nodes: Mapping[str, Sequence[float]], ends: Ends, supports: Collection[str]
) -> dict[str, float]:
    """The buckling length of each member for which that is not its own."""
    meeting: dict[str, list[str]] = {}
    for name, pair in ends.items():
        for node in pair:
            meeting.setdefault(node, []).append(name)
    hanging = _hanging(meeting, ends, supports)
    lengths = {name: math.dist(nodes[start], nodes[end]) for name, (start, end) in ends.items()}

    def in_line(node: str, first: str, second: str) -> bool:
        far = [nodes[other] for name in (first, second) for other in ends[name] if other != node]
        a, b = lengths[first], lengths[second]
        return math.dist(*far) ** 2 - a * a - b * b > 2 * a * b * _STRAIGHT

    runs = {name: {name} for name in ends}
    for node, names in meeting.items():
        holding = [name for name in names if name not in hanging]
        if node in supports or len(holding) > 2:
            continue
        for first, second in combinations(holding or names, 2):
            if in_line(node, first, second):
                run = runs[first] | runs[second]
                runs |= dict.fromkeys(run, run)
    return {
        name: round(math.fsum(lengths[other] for other in run) * (_CANTILEVER if name in hanging else 1), 9)
        for name, run in runs.items()
        if len(run) > 1 or name in hanging
    }


def _hanging(meeting: dict[str, list[str]], ends: Ends, supports: Collection[str]) -> set[str]:
    """Cantilevers, and whatever hangs from them."""
    left = {node: set(names) for node, names in meeting.items()}
    hanging, waiting = set(), list(left)
    while waiting:
        node = waiting.pop()
        if len(left[node]) == 1 and node not in supports:
            name = left[node].pop()
            hanging.add(name)
            for other in ends[name]:
                left[other].discard(name)
                waiting.append(other)
    return hanging
