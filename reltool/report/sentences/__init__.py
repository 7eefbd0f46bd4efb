"""Every remark in words: a text, or a function where the wording depends on the arguments.

In a text, {members} is a list of names, and {reason} another remark.
"""

from collections.abc import Iterable
from typing import Any

from reltool.assessment.result import Question
from reltool.errors import listing
from reltool.report.sentences import advice, loads, site, structure
from reltool.report.words import years
from reltool.structure.remarks import Remark

_WORDINGS: dict[str, Any] = {**structure.SENTENCES, **loads.SENTENCES, **site.SENTENCES, **advice.SENTENCES}


def _worded(name: str, value: Any) -> object:
    if isinstance(value, Remark):
        return sentence(value)
    if isinstance(value, tuple):
        return listing(value)
    return years(value) if name == "period" else value


def sentence(remark: Remark, **more: object) -> str:
    arguments = dict(remark.arguments) | more
    wording = _WORDINGS[remark.id]
    if callable(wording):
        return str(wording(**arguments))
    return str(wording).format(**{name: _worded(name, value) for name, value in arguments.items()})


def sentences(remarks: Iterable[Remark]) -> list[str]:
    return list(map(sentence, remarks))


def asked(question: Question) -> str:
    otherwise = "they cannot be assessed"
    if question.action_otherwise:
        otherwise = f"the action becomes “{question.action_otherwise}”"
    return sentence(question.what, members=listing(question.members, most=6), otherwise=otherwise)
