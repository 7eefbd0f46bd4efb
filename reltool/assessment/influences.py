"""What each finding and each piece of evidence does to β."""

import math
from collections.abc import Collection

from reltool.assessment.effects import Effects, load_effects
from reltool.assessment.modes import Modes
from reltool.assessment.result import Influence
from reltool.assessment.worksheet import Worksheet
from reltool.resolver.inputs import Structure

_MOST_TRIALS = 3000  # members times changes, up to which each change gets an analysis of its own


def influences(structure: Structure) -> tuple[Influence, ...]:
    """In the order in which they were applied, each on top of those before it."""
    layout, changes = structure.layout, structure.changes
    # In an indeterminate structure, a thinner member sheds its force onto others.
    sheds = layout and not layout.is_determinate and len(changes) * len(structure.members) <= _MOST_TRIALS
    analysed: dict[int, Effects] = {}

    def betas(state: Structure, names: Collection[str]) -> dict[str, float]:
        if (key := id(state if sheds else state.layout)) not in analysed:
            analysed[key] = load_effects(state, Worksheet())
        modes = Modes(state, analysed[key], Worksheet())
        found = {m.id: modes.least_beta(m) for m in state.members if not names or m.id in names}
        return {name: round(beta, 9) for name, beta in found.items() if math.isfinite(beta)}

    rows = []
    for change in changes:
        if sheds and change.kind == "finding":
            before, after = betas(change.before, ()), betas(change.after, ())
            hit = [
                name
                for name in after
                if name in change.members or after[name] < before.get(name, math.inf) - 0.01
            ]
            weakest = min(hit or after, key=after.__getitem__, default=None)
        else:
            after = betas(change.after, set(change.members))
            weakest = min(after, key=after.__getitem__, default=None)
            before = betas(change.before, (weakest,)) if weakest else {}
        rows.append(
            Influence(
                change.kind,
                change.what,
                change.members,
                weakest,
                before.get(weakest or ""),
                after.get(weakest or ""),
            )
        )
    return tuple(rows)
