"""What a stage has to say. A remark is a value, and `report.sentences` puts it into words."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Remark:
    id: str
    arguments: tuple[tuple[str, object], ...] = ()


def remark(id: str, **arguments: object) -> Remark:
    frozen = {name: tuple(value) if isinstance(value, list) else value for name, value in arguments.items()}
    return Remark(id, tuple(frozen.items()))


def about(id: str, members: Sequence[str], **arguments: object) -> Iterator[Remark]:
    """The remark, if there are any such members."""
    if members:
        yield remark(id, members=tuple(members), **arguments)


def of_the_input(problems: Iterable[str]) -> tuple[Remark, ...]:
    """Doubts about a file. As errors do, each names its own place, cause and cure."""
    return tuple(remark("input", problem=problem) for problem in dict.fromkeys(problems))


class NotAssessableError(Exception):
    """No rule covers this member. `reason` says which rule is missing, and what would help."""

    def __init__(self, reason: Remark) -> None:
        super().__init__(reason)
        self.reason = reason
