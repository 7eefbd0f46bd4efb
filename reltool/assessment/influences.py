"""What each finding and each piece of evidence does to β."""

import math
from collections.abc import Iterable
from dataclasses import replace

from reltool.analysis.analysed import AnalysedStructure
from reltool.assessment.result import Influence, MemberResult
from reltool.checks.worksheet import Worksheet
from reltool.reliability.indices import indices
from reltool.reliability.members import Reliability
from reltool.structure.members import Member
from reltool.structure.structure import Change, Structure

_MOST_TRIALS = 3000  # members times changes, up to which each change gets an analysis of its own


def influences(today: Reliability, results: tuple[MemberResult, ...]) -> tuple[Influence, ...]:
    """In the order in which they were applied, each on top of those before it."""
    geometry, changes = today.structure.geometry, today.structure.changes
    # In an indeterminate structure, a thinner member sheds its force onto others.
    sheds = bool(geometry and not geometry.is_determinate and len(changes) * len(results) <= _MOST_TRIALS)
    history = _History(today, results, sheds=sheds)
    history.work_out((change.after, history.concerned(change)) for change in changes)
    history.work_out((change.before, history.compared(change)) for change in changes)
    return tuple(map(history.influence, changes))


class _History:
    """β of members as they were at each stage. All that share their forces are integrated together."""

    def __init__(self, today: Reliability, results: tuple[MemberResult, ...], *, sheds: bool) -> None:
        self.sheds, self.today = sheds, today.structure
        self._reliabilities = {self._forces(today.structure): today}
        self._betas = {
            (today, result.member): math.inf if result.beta is None else result.beta for result in results
        }

    def _forces(self, state: Structure) -> object:
        """What the forces depend on."""
        sections = tuple(bar.section for bar in state.skeleton.bars) if self.sheds else ()
        return state.geometry, state.roof, sections

    def _reliability(self, state: Structure) -> Reliability:
        if (key := self._forces(state)) not in self._reliabilities:
            analysed = AnalysedStructure(replace(state, survived=self.today.survived))
            self._reliabilities[key] = Reliability(analysed, Worksheet())
        return self._reliabilities[key]

    def _spreads(self, change: Change) -> bool:
        return self.sheds and change.kind == "finding"

    def concerned(self, change: Change) -> Iterable[str]:
        return change.after.skeleton.by_id if self._spreads(change) or not change.members else change.members

    def compared(self, change: Change) -> Iterable[str]:
        after = self._known(change.after, self.concerned(change))
        return after if self._spreads(change) else sorted(after, key=after.__getitem__)[:1]

    def work_out(self, wanted: Iterable[tuple[Structure, Iterable[str]]]) -> None:
        missing: dict[Reliability, dict[Member, None]] = {}
        for state, names in wanted:
            reliability = self._reliability(state)
            for member in (state.skeleton.by_id[name] for name in names):
                if (reliability, member) not in self._betas:
                    missing.setdefault(reliability, {})[member] = None
        for reliability, members in missing.items():
            betas = indices(reliability, list(members), [self.today.targets.period])[:, 0].tolist()
            self._betas |= {(reliability, member): beta for member, beta in zip(members, betas, strict=True)}

    def _known(self, state: Structure, names: Iterable[str]) -> dict[str, float]:
        reliability = self._reliability(state)
        betas = {name: self._betas[reliability, state.skeleton.by_id[name]] for name in names}
        return {name: round(beta, 7) for name, beta in betas.items() if math.isfinite(beta)}

    def influence(self, change: Change) -> Influence:
        after = self._known(change.after, self.concerned(change))
        before = self._known(change.before, self.compared(change))
        hit = list(after)
        if self._spreads(change):
            hit = [
                name
                for name in after
                if name in change.members or after[name] < before.get(name, math.inf) - 0.01
            ]
        weakest = min(hit or after, key=after.__getitem__, default=None)
        betas = before.get(weakest or ""), after.get(weakest or "")
        return Influence(change.kind, change.what, change.members, weakest, *betas)
