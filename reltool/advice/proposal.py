"""Whether a roof may carry a proposed load, and what would let it."""

from dataclasses import dataclass
from functools import cached_property

from reltool.advice.added_load import AddedLoad
from reltool.advice.goal import Goal, passes
from reltool.advice.repair import Plan, plan_for
from reltool.advice.spare import Spare, merged
from reltool.assessment.result import Assessment, MemberResult, Question
from reltool.assessment.run import assess
from reltool.errors import NoResultError, listing
from reltool.resolver.rewriting import SpecEditor


@dataclass(frozen=True)
class Proposal:
    spare: Spare
    load: float  # kN/m2
    after: Assessment
    plan: Plan | None  # none if the answer is yes

    @property
    def is_allowed(self) -> bool:
        return self.plan is None

    @cached_property
    def overloaded(self) -> list[str]:
        """The members that fail the code check, the worst first."""
        failing = (result for result in self.after.members if not passes(result.utilisation))
        return [result.id for result in sorted(failing, key=lambda one: -round(one.utilisation or 0, 7))]

    @cached_property
    def below_level(self) -> list[str]:
        return [result.id for result in filter(Goal(self.spare.level).is_missed_by, self.after.worst_first)]

    @property
    def unmet(self) -> list[str]:
        """The members that keep the answer at no, even after the plan."""
        return self.plan.unmet + self.plan.after.needing(None) if self.plan else []

    @property
    def members(self) -> list[tuple[MemberResult, MemberResult]]:
        """Each before and after. Those that make the answer no come first."""
        before, failing = (
            {one.id: one for one in self.spare.today.members},
            {*self.overloaded, *self.below_level},
        )
        ranked = sorted(self.after.worst_first, key=lambda result: result.id not in failing)
        return [(before[result.id], result) for result in ranked]

    @property
    def questions(self) -> tuple[Question, ...]:
        return merged(self.spare.today.questions, (self.plan.after if self.plan else self.after).questions)


def proposal(spare: Spare, load: float, editor: SpecEditor) -> Proposal:
    added, goal = AddedLoad(spare.patches, load), Goal(spare.level, with_code_check=True)
    after = assess(added.on(spare.today.structure))
    if unknown := after.needing(None):
        raise NoResultError(f"no rule covers {listing(unknown)} under this load; try a smaller one")
    if not any(map(goal.is_missed_by, after.members)):
        return Proposal(spare, load, after, None)
    return Proposal(spare, load, after, plan_for(goal, after, editor, added.on))
