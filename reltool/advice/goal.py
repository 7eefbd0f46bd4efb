"""What a repair must bring each member to."""

from dataclasses import dataclass
from typing import Literal

from reltool.assessment.result import MemberResult
from reltool.probability.index import Index
from reltool.structure.targets import Targets

LevelName = Literal["new", "repair", "emergency"]


def passes(utilisation: float | None) -> bool:
    return (utilisation or 0) <= 1 + 1e-9


@dataclass(frozen=True)
class Goal:
    level: LevelName | float  # each member's own level of that name, or one β for all
    with_code_check: bool = False

    def level_of(self, result: MemberResult) -> Index:
        if isinstance(self.level, str):
            own: Index = getattr(result.levels, self.level)
            return own
        return Index(self.level, result.levels.new.period)

    def holds_repairs_to_the_code(self, targets: Targets) -> bool:
        """A capped level excuses what is there already, and not new work that would fail the code check."""
        return self.with_code_check or (self.level == "repair" and targets.caps is not None)

    def is_missed_by(self, result: MemberResult) -> bool:
        if self.with_code_check and not passes(result.utilisation):
            return True
        return result.reliability is not None and not result.reliability.index.reaches(self.level_of(result))
