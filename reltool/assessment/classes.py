"""Three classes and four actions, from the three limits."""

from collections.abc import Iterable
from typing import Literal

from reltool.assessment.code_level import CodeLevel
from reltool.probability.index import Index
from reltool.structure.targets import Levels, Targets

SafetyClass = Literal["new", "repair", "emergency"]
Remedy = Literal["none", "monitor", "strengthen", "restrict"]

CLASSES: tuple[SafetyClass, ...] = ("new", "repair", "emergency")  # from best to worst
REMEDIES: tuple[Remedy, ...] = ("none", "monitor", "strengthen", "restrict")
_STEEPER = 1.5  # how much faster β over 50 years falls than the annual one, near the floor


def classify(index: Index, targets: Targets | Levels) -> tuple[SafetyClass, Remedy]:
    if index.reaches(targets.new):
        return "new", "none"
    if index.reaches(targets.repair):
        return "repair", "monitor"
    if index.reaches(targets.emergency):
        return "repair", "strengthen"
    return "emergency", "restrict"


def capped_levels(targets: Targets, code_level: CodeLevel | None, beta: float, annual: float) -> Levels:
    """The limits of a member with these indices."""
    if (caps := targets.caps) is None or code_level is None:
        return targets.levels
    # The annual floor as an index over the period. That is an estimate, but the member is under it exactly
    # if its own annual β is under the floor.
    floor = beta + _STEEPER * (caps.least_annual - annual)
    if annual >= caps.least_annual:
        floor = min(code_level.beta + _STEEPER * (caps.least_annual - code_level.annual), beta)

    def capped(level: Index, below: float) -> Index:
        return Index(min(level.beta, max(code_level.beta - below, floor)), level.period)

    return Levels(targets.new, capped(targets.repair, caps.repair), capped(targets.emergency, caps.emergency))


def worst_class(classes: Iterable[SafetyClass | None]) -> SafetyClass | None:
    """The structure's class. A member that could not be assessed keeps it from being new."""
    found = set(classes)
    worst = max((name for name in found if name), key=CLASSES.index, default=None)
    return None if worst == "new" and None in found else worst
