"""Open questions: what the spec leaves unsaid, where the unfavourable answer would change an action."""

import math
from collections.abc import Iterator
from dataclasses import replace

from reltool.analysis.analysed import AnalysedStructure
from reltool.assessment.classes import REMEDIES, Remedy, classify
from reltool.assessment.result import MemberResult, Question
from reltool.checks.worksheet import Worksheet
from reltool.probability.index import Index
from reltool.reliability.indices import indices
from reltool.reliability.members import Reliability
from reltool.structure.members import Member
from reltool.structure.remarks import remark
from reltool.structure.runs import topology_of
from reltool.structure.structure import Structure


def questions(reliability: Reliability, results: tuple[MemberResult, ...]) -> tuple[Question, ...]:
    # No answer can make the gravest action graver.
    at_stake = {result.member.id: result for result in results if result.action not in (None, REMEDIES[-1])}
    return (*_of_bracing(reliability, at_stake), *_of_the_deck(reliability.structure, at_stake))


def _worsened(
    reliability: Reliability, members: list[Member], at_stake: dict[str, MemberResult]
) -> dict[str, Remedy | None]:
    """The members whose action is graver as they are given here, with that action. None is for no rule."""
    targets, worsened = reliability.structure.targets, dict[str, Remedy | None]()
    for member, beta in zip(
        members, indices(reliability, members, [targets.period])[:, 0].tolist(), strict=True
    ):
        _, action = classify(Index(beta, targets.period), at_stake[member.id].levels)
        if REMEDIES.index(action) > REMEDIES.index(at_stake[member.id].action or "none"):
            worsened[member.id] = None if beta == -math.inf else action
    return worsened


def _gravest(worsened: dict[str, Remedy | None]) -> Remedy | None:
    return max(filter(None, worsened.values()), key=REMEDIES.index, default=None)


def _of_bracing(reliability: Reliability, at_stake: dict[str, MemberResult]) -> Iterator[Question]:
    """A chord is taken to be held sideways at every joint, though it may be only at roof and supports."""
    pressed = {
        name: result.member
        for name, result in at_stake.items()
        if any(mode.capacity.mode.action != "tension" for mode in result.modes)
    }
    lengths = _unheld_lengths(reliability.structure, pressed) if pressed else {}
    unbraced = [
        replace(member, bar=replace(member.bar, out_of_plane_length=lengths[name]))
        for name, member in pressed.items()
        if name in lengths and member.bar
    ]
    if unbraced and (worsened := _worsened(reliability, unbraced, at_stake)):
        what = remark("ask-bracing", length=max(lengths[name] for name in worsened))
        yield Question("out_of_plane_length", tuple(worsened), _gravest(worsened), what)


def _unheld_lengths(structure: Structure, members: dict[str, Member]) -> dict[str, float]:
    """Of those that state no restraint, and whose chord passes a joint that nothing is known to hold."""
    geometry = structure.geometry
    if geometry is None or not geometry.is_plane:
        return {}
    topology = topology_of(geometry)
    held = structure.roof.nodes | topology.column_tops | set(geometry.supported.nonzero()[0].tolist())
    lengths: dict[str, float] = {}
    chords: dict[int, float] = {}
    for name, member in members.items():
        bar, at = member.bar, geometry.index.get(name)
        if (
            bar is None
            or at is None
            or (bar.out_of_plane_length, bar.top_restraint, bar.bottom_restraint) != (None,) * 3
        ):
            continue
        if at not in chords:
            chord = topology.chord_through(at, held)
            chords |= dict.fromkeys(chord, round(float(geometry.lengths[chord].sum()), 6))
        if chords[at] > topology.run_of(at).starts[-1] + 1e-3:
            lengths[name] = chords[at]
    return lengths


def _of_the_deck(structure: Structure, at_stake: dict[str, MemberResult]) -> Iterator[Question]:
    """A truss is taken to carry purlins at its joints, though a deck may lie on the chord itself."""
    roof = structure.roof
    under = (
        name for line in roof.lines for name, bears in zip(line.members, line.bears, strict=True) if not bears
    )
    chord = [at_stake[name].member for name in under if name in at_stake]
    if roof.bearing_is_stated or not chord:
        return
    # A simple span brings the same load to its joints as purlins would, so the other panels can stay.
    lines = tuple(
        replace(
            line,
            bears=tuple(
                bears or name in at_stake for name, bears in zip(line.members, line.bears, strict=True)
            ),
        )
        for line in roof.lines
    )
    code = None if structure.model and structure.model.rules else structure.code  # only if β needs it
    decked = AnalysedStructure(
        replace(structure, roof=replace(roof, lines=lines), code=code), first_order=True
    )
    if worsened := _worsened(Reliability(decked, Worksheet()), chord, at_stake):
        yield Question("roof.bears_on", tuple(worsened), _gravest(worsened), remark("ask-deck"))
