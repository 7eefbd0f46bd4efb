"""Three classes and four actions, from the three limits."""

from collections.abc import Iterable
from typing import Literal

from reltool.probability.index import Index
from reltool.structure.targets import Targets

SafetyClass = Literal["new", "repair", "emergency"]
Remedy = Literal["none", "monitor", "strengthen", "restrict"]

CLASSES: tuple[SafetyClass, ...] = ("new", "repair", "emergency")  # from best to worst
REMEDIES: tuple[Remedy, ...] = ("none", "monitor", "strengthen", "restrict")


def classify(index: Index, targets: Targets) -> tuple[SafetyClass, Remedy]:
    if index.reaches(targets.new):
        return "new", "none"
    if index.reaches(targets.repair):
        return "repair", "monitor"
    if index.reaches(targets.emergency):
        return "repair", "strengthen"
    return "emergency", "restrict"


def worst_class(classes: Iterable[SafetyClass | None]) -> SafetyClass | None:
    """The structure's class. A member that could not be assessed keeps it from being new."""
    found = set(classes)
    worst = max((name for name in found if name), key=CLASSES.index, default=None)
    return None if worst == "new" and None in found else worst
