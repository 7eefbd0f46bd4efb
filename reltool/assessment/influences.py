"""What each finding and each piece of evidence does to β."""

from reltool.assessment.effects import Effects, load_effects
from reltool.assessment.modes import Modes
from reltool.assessment.result import Influence
from reltool.assessment.worksheet import Worksheet
from reltool.resolver.inputs import Structure


def influences(structure: Structure) -> tuple[Influence, ...]:
    """In the order in which they were applied, each on top of those before it."""
    analysed: dict[int, Effects] = {}

    def weakest(state: Structure, names: tuple[str, ...]) -> tuple[float | None, str | None]:
        # Thinning moves little force, and none in a determinate truss, so one analysis serves a layout.
        if id(state.layout) not in analysed:
            analysed[id(state.layout)] = load_effects(state, Worksheet())
        modes = Modes(state, analysed[id(state.layout)], Worksheet())
        betas = [
            (modes.least_beta(member), member.id)
            for member in state.members
            if not names or member.id in names
        ]
        return min(
            ((round(beta, 9), name) for beta, name in betas if abs(beta) < float("inf")), default=(None, None)
        )

    found = []
    for change in structure.changes:
        after, name = weakest(change.after, change.members)
        before = weakest(change.before, (name,))[0] if name else None
        found.append(Influence(change.kind, change.what, change.members, name, before, after))
    return tuple(found)
