"""The spare load and the answer to a proposed one: in words, as JSON and as a report."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from reltool.advice.proposal import Proposal
from reltool.advice.spare import Limit, Spare
from reltool.assessment.result import MemberResult, Question
from reltool.errors import listing
from reltool.report.json_repair import plan_record
from reltool.report.sentences import asked, sentences
from reltool.units import GRAVITY

_NAMED = 6


class LimitRow(NamedTuple):
    until: str
    kilograms: int | None
    load: float | None
    governing: str | None


def kilograms(load: float) -> int:
    """On a square metre, rounded to the safe side."""
    return math.floor(load / GRAVITY + 1e-9)


def where(spare: Spare) -> str:
    places = []
    for name, patch in spare.patches.items():
        strips = listing(f"{start:g} to {end:g}" for start, end in patch.strips)
        extent = f"from x = {strips} m" if strips else f"where {patch.like} lies" if patch.like else ""
        places.append(" ".join(filter(None, [f"on {name}" if name else "", extent])))
    is_whole = len(spare.patches) == len(spare.today.pieces)
    if is_whole and not any(patch.strips or patch.like for patch in spare.patches.values()):
        return "on the whole roof"
    return listing(places)


def headline(spare: Spare) -> str:
    limit, least = spare.governing, spare.least
    if limit.governing is None:
        return f"No member limits the load {where(spare)}."
    if limit.load is None or not spare.has_room:
        return f"Nothing may be added {where(spare)}: the roof is short already, at {limit.governing}."
    amount = f"Up to {kilograms(limit.load)}"
    if least:
        amount = f"From {-kilograms(-least)} to {kilograms(limit.load)}"
    return f"{amount} kg/m² may be added {where(spare)}. {limit.governing} governs."


def limit_rows(spare: Spare) -> list[LimitRow]:
    def row(until: str, limit: Limit) -> LimitRow:
        mass = None if limit.load is None else kilograms(limit.load)
        return LimitRow(until, mass, limit.load, limit.governing)

    code = spare.today.structure.code
    by_class = "the action stays “none”" if spare.level == "new" else "no strengthening is needed"
    return [
        row(f"By the code: {code.rules.id} is met" if code else "By the code", spare.by_code),
        row(f"By the class: {by_class}", spare.by_class),
    ]


def notes(spare: Spare) -> Iterator[str]:
    limits = {"By the code": spare.by_code, "By the class": spare.by_class}
    if any((limit.load or 0) < 0 for limit in limits.values()):
        yield "A negative load is what would have to come off."
    alike = spare.by_code.notes == spare.by_class.notes
    for by, limit in {"By both": spare.by_code}.items() if alike else limits.items():
        yield from (f"{by}: {note[0].lower()}{note[1:]}" for note in sentences(limit.notes))


def answer(proposal: Proposal) -> str:
    may = "may" if proposal.is_allowed else "may not"
    return f"{proposal.load / GRAVITY:.4g} kg/m² {may} be added {where(proposal.spare)}."


def reasons(proposal: Proposal) -> Iterator[str]:
    today, after = proposal.spare.today, proposal.after
    if today.utilisation is not None and after.utilisation is not None:
        change = f"the highest utilisation goes from {today.utilisation:.2f} to {after.utilisation:.2f}"
        if proposal.overloaded:
            yield f"The code check fails at {listing(proposal.overloaded, _NAMED)}: {change}."
        else:
            yield f"The code check is met: {change}."
    change = f"stays “{after.action}”"
    if after.action != today.action:
        change = f"goes from “{today.action}” to “{after.action}”"
    if not proposal.below_level:
        yield f"The action {change}."
        return
    yield f"The action {change}, because of {listing(proposal.below_level, _NAMED)}."
    if after.action == "monitor" and not proposal.overloaded:
        yield "The roof would stay usable without strengthening, but no longer as safe as a new one must be."


def outcome(proposal: Proposal) -> str:
    """Of the strengthening."""
    if proposal.unmet:
        return f"Even then the answer is no, because of {listing(proposal.unmet, _NAMED)}."
    return "With this strengthening the answer is yes."


def open_questions(spare: Spare, proposal: Proposal | None) -> tuple[Question, ...]:
    return proposal.questions if proposal else spare.questions


def spare_record(spare: Spare, proposal: Proposal | None) -> dict[str, Any]:
    today = spare.today
    return {
        "by_code": spare.by_code.load,
        "by_class": spare.by_class.load,
        "governing": spare.governing.governing,
        "governing_by_code": spare.by_code.governing,
        "governing_by_class": spare.by_class.governing,
        "least_by_code": spare.by_code.least,
        "least_by_class": spare.by_class.least,
        "level": spare.level,
        "class": today.safety_class,
        "action": today.action,
        "utilisation": today.utilisation,
        "on": [
            {"part": name or None, "between": patch.strips or None, "like": patch.like}
            for name, patch in spare.patches.items()
        ],
        "proposal": _proposal_record(proposal) if proposal else None,
        "questions": [
            {
                "key": one.key,
                "members": one.members,
                "action_otherwise": one.action_otherwise,
                "question": asked(one),
            }
            for one in open_questions(spare, proposal)
        ],
        "notes": list(notes(spare)),
        "assumptions": sentences(spare.assumptions),
        "warnings": sentences(today.warnings),
    }


def _proposal_record(proposal: Proposal) -> dict[str, Any]:
    def state(result: MemberResult) -> dict[str, Any]:
        return {
            "utilisation": result.utilisation,
            "beta": result.beta,
            "level": getattr(result.levels, proposal.spare.level).beta,
            "class": result.safety_class,
            "action": result.action,
        }

    return {
        "load": proposal.load,
        "allowed": proposal.is_allowed,
        "class": proposal.after.safety_class,
        "action": proposal.after.action,
        "utilisation": proposal.after.utilisation,
        "period": proposal.after.structure.targets.period,
        "members": [
            {"id": new.id, "before": state(old), "after": state(new)} for old, new in proposal.members
        ],
        "strengthening": plan_record(proposal.plan) | {"unmet": proposal.unmet} if proposal.plan else None,
    }
