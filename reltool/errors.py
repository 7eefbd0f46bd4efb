"""The two ways in which reltool declines to answer: bad input, and no trustworthy number."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice
from typing import NamedTuple


class Place(NamedTuple):
    """A position in a file, counted from 1; 0 where it has no line or column."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part)


@dataclass(frozen=True)
class Problem:
    """One fault: where it is, under which key, and `what is wrong; what to write`."""

    place: Place | None
    message: str
    key: str = ""

    def __str__(self) -> str:
        return ": ".join(str(part) for part in (self.place or "", self.key, self.message) if str(part))


class InputError(Exception):
    """The input cannot be used. `problems` holds every fault that was found."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class NoResultError(Exception):
    """The input is valid, but the calculation gave no number that can be trusted."""


def printable(text: object) -> str:
    """Users' text without the control characters that a terminal obeys and that XML forbids."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", str(text))


def listing(names: Iterable[object], most: int = 12, last: str = "and") -> str:
    """`a, b and c`, cut short when there are many."""
    words = [str(name) for name in names]
    if len(words) > most:
        return f"{', '.join(words[:most])} {last} {len(words) - most} more"
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def suggestion(word: str, known: Iterable[str]) -> str:
    """The cure for an unknown name: the nearest known one, or else the choice."""
    by_folded = {name.casefold(): name for name in islice(known, 3000)}  # matching is slow
    if close := get_close_matches(word.casefold()[:200], by_folded, n=1, cutoff=0.7):
        return f'did you mean "{by_folded[close[0]]}"?'
    return f"write one of {listing(by_folded.values(), last='or')}" if by_folded else "none is defined"
