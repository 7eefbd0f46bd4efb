"""The lightest section for each group of members, by the code's check or for a target β."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from reltool.assessment.code_check import SIGNS
from reltool.assessment.effects import Effects, load_effects
from reltool.assessment.modes import Modes
from reltool.assessment.resistance import BarRules, NotAssessableError
from reltool.assessment.result import Assessment
from reltool.assessment.worksheet import Worksheet
from reltool.errors import NoResultError, listing
from reltool.probability.index import Index
from reltool.resolver.document import Document
from reltool.resolver.inputs import Bar, Choices, Member, Structure
from reltool.spec.code import Action, CodeSpec

_FREE_ROUNDS = 8  # after which sections may only grow, so that the iteration must end


@dataclass(frozen=True)
class Design:
    structure: Structure
    effects: Effects
    groups: dict[str, list[str]]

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


class _Capacity(NamedTuple):
    resistance: float
    slenderness: float
    rules: BarRules


class _Options:
    """One member's bar with each of its choices, worked out when first asked for."""

    def __init__(self, code: Document[CodeSpec], choices: Choices, bar: Bar) -> None:
        self.code, self.choices, self.template = code, choices, bar
        self._found: dict[tuple[int, Action], _Capacity | None] = {}

    def bar(self, at: int) -> Bar:
        section, steel = self.choices.options[at]
        # The holes keep their size.
        net = self.template.net_area and max(
            section.area - (self.template.section.area - self.template.net_area), 1.0
        )
        return replace(self.template, section=section, steel=steel, net_area=net, effective_area=None)

    def carries(self, at: int, action: Action, force: float, *, by_strength: bool) -> bool:
        if (at, action) not in self._found:
            rules = BarRules(self.bar(at), self.code, Worksheet())
            try:
                found = rules.resistance(action)
                self._found[at, action] = _Capacity(float(found.value), found.slenderness, rules)
            except NotAssessableError:
                self._found[at, action] = None
        capacity = self._found[at, action]
        if capacity is None or (by_strength and force > capacity.resistance):
            return False
        return capacity.slenderness <= (
            capacity.rules.slenderness_limit(action, force / capacity.resistance) or float("inf")
        )


_options = lru_cache(maxsize=4096)(_Options)


def sizing_groups(structure: Structure) -> dict[str, list[Member]]:
    """Members without a group stand alone, except that each chord is one piece."""
    on_roof = set(structure.spec.roof.line or ())
    groups: dict[str, list[Member]] = {}
    for member in structure.members:
        if member.bar and member.choices:
            nodes, name = structure.spec.members[member.id].nodes, member.group
            if name is None and nodes and member.bar.role == "chord":
                name = "top" if on_roof.issuperset(nodes) else "bottom"
            name = name or member.id
            while name in groups and groups[name][0].choices is not member.choices:
                name += "'"
            groups.setdefault(name, []).append(member)
    return groups


def design(structure: Structure, target: Index | None = None) -> Design:
    """Sizes again under the new weight and stiffness until nothing changes."""
    groups, code = sizing_groups(structure), structure.code
    if code is None or not groups:
        raise structure.document.error(
            ("members",), "has nothing to size; give members a catalogue section or a `family`"
        )
    options = {
        member.id: _options(code.document, member.choices, member.bar)
        for group in groups.values()
        for member in group
    }
    chosen: dict[str, int] = {}
    if structure.layout and structure.layout.frame:  # from the stiff end, where first-order analysis holds
        structure = _with_bars(structure, {name: option.bar(-1) for name, option in options.items()})
    effects = load_effects(structure, Worksheet())
    for round_number in range(1000):
        modes = Modes(structure, effects, Worksheet())
        picks, hopeless = {}, []
        for name, members in groups.items():
            start = chosen[name] if round_number > _FREE_ROUNDS else 0
            picks[name], failing = _lightest(members, options, modes, target, start)
            hopeless += failing
        if picks == chosen:
            break
        chosen = picks
        bars = {
            member.id: options[member.id].bar(picks[name])
            for name, members in groups.items()
            for member in members
        }
        structure = _with_bars(structure, bars)
        before, effects = effects, load_effects(structure, Worksheet())
        if _same(before, effects) and not (structure.layout and structure.layout.frame):
            break
    if hopeless:
        goal = f"β = {target.beta:g}" if target else f"the check of {code.document.id}"
        raise NoResultError(
            f"no section of its family is enough for {listing(hopeless)} to meet {goal}; "
            "choose another family, a stronger steel or a deeper truss"
        )
    return Design(
        structure, effects, {name: [member.id for member in members] for name, members in groups.items()}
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


def _with_bars(structure: Structure, bars: dict[str, Bar]) -> Structure:
    return replace(
        structure, members=tuple(replace(m, bar=bars[m.id]) if m.id in bars else m for m in structure.members)
    )


def _same(before: Effects, after: Effects) -> bool:
    def forces(effects: Effects) -> Iterator[float]:
        for member in effects.members.values():
            yield from (member.roofing, member.self_weight, member.point_loads, *member.code_snow.values())

    return all(abs(old - new) < 1e-9 for old, new in zip(forces(before), forces(after), strict=True))


def _passes(modes: Modes, member: Member) -> bool:
    try:
        return all((check.utilisation or 0) <= 1 for check in modes.checks(member))
    except NotAssessableError:
        return False


def _lightest(
    members: list[Member], options: dict[str, _Options], modes: Modes, target: Index | None, start: int
) -> tuple[int, list[str]]:
    """The first choice that serves all; failing that the last, and the members that it does not serve."""
    assert modes.forces
    demands: list[tuple[float, Member, Action]] = []
    for member in members:
        effects = modes.effects.members[member.id]
        forces = [
            (modes.forces.largest(effects, SIGNS[action], modes.sheet)[0], action)
            for action in modes.actions(member, effects.code_snow, effects.wind)
        ]
        # A member without load must still not be too slender for a tie.
        demands += [(force, member, action) for force, action in forces if force > 0] or [
            (0.0, member, "tension")
        ]
    demands.sort(key=lambda demand: -demand[0])

    def unserved(at: int) -> Iterator[str]:
        for force, member, action in demands:
            if not options[member.id].carries(at, action, force, by_strength=target is None):
                yield member.id
        for member in members if target is None else ():
            if modes.effects.members[member.id].diagrams and not _passes(
                modes, replace(member, bar=options[member.id].bar(at))
            ):
                yield member.id
        for member in {demand[1].id: demand[1] for demand in demands}.values() if target else ():
            assert target
            if not modes.reaches(replace(member, bar=options[member.id].bar(at)), target):
                yield member.id

    count = len(options[members[0].id].choices.options)
    first = next((at for at in range(start, count) if next(unserved(at), None) is None), None)
    return (count - 1, list(dict.fromkeys(unserved(count - 1)))) if first is None else (first, [])
