"""The lightest section for each group of members, by the code's check or for a target β."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from reltool.analysis.analysed import AnalysedStructure
from reltool.assessment.result import Assessment
from reltool.checks.check import Basis, Resistance, axial_resistance, checks_for
from reltool.checks.code_check import STABILITY, CodeChecker
from reltool.checks.element import Lengths, element_of
from reltool.checks.slenderness import slenderness_limit
from reltool.checks.worksheet import Worksheet
from reltool.errors import NoResultError, listing
from reltool.probability.index import Index
from reltool.reliability.indices import index_of, indices
from reltool.reliability.members import Reliability
from reltool.structure.members import Bar, Choices, Member
from reltool.structure.remarks import NotAssessableError
from reltool.structure.rules import Action, Rules
from reltool.structure.structure import Structure

_FREE_ROUNDS = 8  # after which sections may only grow, so that the iteration must end


@dataclass(frozen=True)
class Design:
    analysed: AnalysedStructure
    groups: dict[str, list[str]]

    @property
    def structure(self) -> Structure:
        return self.analysed.structure

    @property
    def mass(self) -> float:
        return mass_of(self.structure.members)


@dataclass(frozen=True)
class SizedGroup:
    group: str
    members: list[str]
    section: str
    mass: float
    utilisation: float
    beta: float | None


def mass_of(members: tuple[Member, ...] | list[Member]) -> float:
    """In kg, between the nodes, without gussets."""
    return sum(member.bar.section.mass * member.bar.length for member in members if member.bar)


class _Options:
    """One member's bar with each of its choices, worked out when first asked for."""

    def __init__(self, rules: Rules, choices: Choices, template: Bar) -> None:
        self.rules, self.choices, self.template = rules, choices, template
        self._found: dict[tuple[int, Lengths, Action], tuple[Basis, Resistance] | None] = {}

    def bar(self, at: int) -> Bar:
        return self.template.with_section(*self.choices.options[at])

    def carries(self, at: int, lengths: Lengths, action: Action, force: float, *, by_strength: bool) -> bool:
        """Without `by_strength`, only the slenderness counts."""
        if (key := (at, lengths, action)) not in self._found:
            basis = Basis(self.bar(at), lengths, self.rules, Worksheet())
            try:
                self._found[key] = basis, axial_resistance(basis, action)
            except NotAssessableError:
                self._found[key] = None
        if (found := self._found[key]) is None:
            return False
        basis, resistance = found
        utilisation = force / float(resistance.value)
        if by_strength and utilisation > 1:
            return False
        return resistance.slenderness <= (slenderness_limit(basis, action, utilisation) or math.inf)


_options = lru_cache(maxsize=4096)(_Options)


def sizing_groups(structure: Structure) -> dict[str, list[Member]]:
    """Members without a group stand alone, except that each chord is one piece."""
    geometry, on_roof = structure.geometry, structure.roof.nodes
    groups: dict[str, list[Member]] = {}
    for member in structure.members:
        if member.bar and member.choices:
            name = member.group
            if name is None and geometry and member.id in geometry.index and member.bar.role == "chord":
                name = (
                    "top"
                    if on_roof.issuperset(geometry.ends[geometry.index[member.id]].tolist())
                    else "bottom"
                )
            name = name or member.id
            while name in groups and groups[name][0].choices is not member.choices:
                name += "'"
            groups.setdefault(name, []).append(member)
    return groups


class _Demand(NamedTuple):
    member: Member
    lengths: Lengths
    action: Action
    force: float
    has_further_checks: bool


class _Round:
    """The choice of sections under the forces of one analysis."""

    def __init__(
        self, analysed: AnalysedStructure, options: dict[str, _Options], target: Index | None
    ) -> None:
        assert analysed.structure.code
        self.analysed, self.options, self.target = analysed, options, target
        self.checker = CodeChecker(analysed, analysed.structure.code, Worksheet())

    @cached_property
    def reliability(self) -> Reliability:
        return Reliability(self.analysed, Worksheet(), with_stability=False)

    def lightest(self, members: list[Member], start: int) -> tuple[int, list[str]]:
        """The first choice that serves all; failing that the last, and the members that it does not serve."""
        members = [self.analysed.structure.skeleton.by_id[member.id] for member in members]
        last = len(self.options[members[0].id].choices.options) - 1
        demands = sorted(
            (demand for member in members for demand in self._demands(member)), key=lambda one: -one.force
        )
        for at in range(start, last + 1):
            if next(self._unserved(demands, at), None) is None:
                return at, []
        return last, list(dict.fromkeys(self._unserved(demands, last)))

    def _demands(self, member: Member) -> Iterator[_Demand]:
        assert member.bar
        element = element_of(self.analysed, member.id, member.bar)
        try:
            lengths, further = (
                element.lengths(self.checker.rules),
                bool(checks_for(element, self.checker.rules)),
            )
        except NotAssessableError:  # which the member's own checks will say
            lengths, further = Lengths(*[member.bar.length] * 3), True
        # A member without load must still not be too slender for a tie.
        demands = self.checker.demands(member, element) or {"tension": (0.0, 0)}
        return (_Demand(member, lengths, action, force, further) for action, (force, _) in demands.items())

    def _unserved(self, demands: list[_Demand], at: int) -> Iterator[str]:
        for member, lengths, action, force, _ in demands:
            if not self.options[member.id].carries(
                at, lengths, action, force, by_strength=self.target is None
            ):
                yield member.id
        further = {one.member.id: one.member for one in demands if self.target or one.has_further_checks}
        for name, member in further.items():
            if not self._passes(replace(member, bar=self.options[name].bar(at))):
                yield name

    def _passes(self, member: Member) -> bool:
        if self.target:
            return Index(index_of(self.reliability, member, self.target.period), self.target.period).reaches(
                self.target
            )
        try:
            return all(
                (check.utilisation or 0) <= 1
                for check in self.checker.checks(member)
                if check.mode != STABILITY
            )
        except NotAssessableError:
            return False

    def lacks_stability(self) -> bool:
        """Whether the structure as a whole keeps some member from its goal."""
        structure = self.analysed.structure
        if not (structure.geometry and self.analysed.needs_second_order):
            return False
        if self.target is None:
            return bool(self.checker.response.limits(structure.geometry.members[0]).min() < 1)
        sized = [member for member in structure.members if member.id in self.options]
        return bool(
            indices(Reliability(self.analysed, Worksheet()), sized, [self.target.period]).min()
            < self.target.beta
        )

    def stiffest_gain(self, groups: dict[str, list[Member]]) -> str | None:
        """The group whose stiffness counts most in the structure's stability."""
        index = self.analysed.structure.geometry.index if self.analysed.structure.geometry else {}
        shares = {
            name: sum(
                self.analysed.share_of_stability(index[member.id]) for member in members if member.id in index
            )
            for name, members in groups.items()
        }
        return max(shares, key=shares.__getitem__, default=None)


def design(structure: Structure, target: Index | None = None) -> Design:
    """Sizes again under the new weight and stiffness until nothing changes."""
    groups, code, geometry = sizing_groups(structure), structure.code, structure.geometry
    if code is None or not groups:
        cure = "give members a catalogue section or a `family`"
        raise structure.skeleton.origin.error(("members",), f"has nothing to size; {cure}")
    options = {m.id: _options(code.rules, m.choices, m.bar) for members in groups.values() for m in members}
    lasts = {name: len(options[members[0].id].choices.options) - 1 for name, members in groups.items()}

    def analysed_with(picks: dict[str, int]) -> AnalysedStructure:
        sized = [
            replace(m, bar=options[m.id].bar(picks[name]))
            for name, members in groups.items()
            for m in members
        ]
        return AnalysedStructure(structure.with_members(sized), first_order=first_order)

    # A frame starts from the stiff end, where it is stable. A truss is sized to first order, and then tried.
    first_order = geometry is None or not (geometry.rigid.any() or geometry.tension_only.any())
    analysed = AnalysedStructure(structure, first_order=True) if first_order else analysed_with(lasts)
    chosen, floors = dict[str, int](), dict.fromkeys(groups, 0)
    for round_number in itertools.count():
        if round_number > _FREE_ROUNDS:
            floors = {name: max(floor, chosen[name]) for name, floor in floors.items()}
        this_round = _Round(analysed, options, target)
        found = {name: this_round.lightest(members, floors[name]) for name, members in groups.items()}
        picks = {name: pick for name, (pick, _) in found.items()}
        hopeless = [member for _, failing in found.values() for member in failing]
        if picks != chosen:
            before, chosen, analysed = analysed, picks, analysed_with(picks)
            if not (first_order and _have_equal_forces(before, analysed)):
                continue
        if first_order and analysed.is_nonlinear:
            first_order = False
        elif not first_order and not hopeless and this_round.lacks_stability():
            growing = this_round.stiffest_gain(
                {name: groups[name] for name in groups if chosen[name] < lasts[name]}
            )
            if growing is None:
                hopeless = list(options)
                break
            floors[growing] = chosen[growing] = chosen[growing] + 1
        else:
            break
        analysed = analysed_with(chosen)
    if hopeless:
        hopeless.sort(key=list(structure.skeleton.by_id).index)
        goal = f"β = {target.beta:g}" if target else f"the check of {code.rules.id}"
        raise NoResultError(
            f"no section of its family is enough for {listing(hopeless)} to meet {goal}; "
            "choose another family, a stronger steel or a deeper truss"
        )
    return Design(analysed, {name: [member.id for member in members] for name, members in groups.items()})


def _have_equal_forces(before: AnalysedStructure, after: AnalysedStructure) -> bool:
    return not after.linear.diagrams and np.allclose(
        before.linear.axial, after.linear.axial, rtol=0, atol=1e-9
    )


def design_parts(structure: Structure, target: Index | None = None) -> tuple[Structure, dict[str, Design]]:
    """The whole structure sized, and each part's design; one without parts is its own, under no name."""
    every = structure.pieces
    wanted = [name for name, part in every.items() if sizing_groups(part)] or every
    designs = {name: design(every[name], target) for name in wanted}
    parts = every | {name: sized.structure for name, sized in designs.items()}
    return replace(structure, parts=parts) if structure.parts else parts[""], designs


def schedule(assessment: Assessment, designs: dict[str, Design]) -> list[SizedGroup]:
    by_id, rows = {(result.part or "", result.member.id): result for result in assessment.members}, []
    for part, sized in designs.items():
        for name, ids in sized.groups.items():
            results = [by_id[part, member] for member in ids]
            assert results[0].member.bar
            rows.append(
                SizedGroup(
                    name,
                    [result.id for result in results],
                    results[0].member.bar.section.name,
                    mass_of([result.member for result in results]),
                    max(result.utilisation or 0 for result in results),
                    min((result.beta for result in results if result.beta is not None), default=None),
                )
            )
    return rows
