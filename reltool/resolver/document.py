"""A validated file together with where each of its values came from, and the faults found in it."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from reltool.errors import InputError, Place, Problem
from reltool.files import shown
from reltool.spec.fields import File
from reltool.spec.tree import Key, Mapping, locate
from reltool.spec.validation import dotted
from reltool.structure.sources import InputFile, library_name

F = TypeVar("F", bound=File, covariant=True)
T = TypeVar("T")

_MOST_PROBLEMS = 500


@dataclass(frozen=True, eq=False)
class Document(Generic[F]):
    spec: F
    tree: Mapping
    inputs: tuple[InputFile, ...]  # its own file first, then those that it extends
    problems: tuple[Problem, ...] = ()  # with any, `spec` lacks the faulty entries
    warnings: tuple[str, ...] = ()

    @property
    def id(self) -> str:
        """The file's own id; failing that, its name. An id is never inherited."""
        if stated := getattr(self.spec, "id", None):
            return str(stated)
        if not self.inputs:
            return "inline"
        first = self.inputs[0].path
        return first.stem if self.tree.place.file == shown(first) else f"{first.stem} (changed)"

    @property
    def is_bundled(self) -> bool:
        return library_name(Path(self.tree.place.file)).startswith("library:")

    def place(self, *path: Key) -> Place:
        return locate(self.tree, path)

    def problem(self, path: tuple[Key, ...], message: str) -> Problem:
        return Problem(self.place(*path), message, dotted(path))

    def error(self, path: tuple[Key, ...], message: str) -> InputError:
        return InputError(self.problem(path, message))


class Findings:
    """Collects the faults and warnings of one document, so that all are reported at once."""

    def __init__(self, document: Document[File]) -> None:
        self.document = document
        self.problems = list(document.problems)
        self.warnings: list[str] = []

    def wrong(self, path: tuple[Key, ...], message: str) -> None:
        self.problems.append(self.document.problem(path, message))
        if len(self.problems) >= _MOST_PROBLEMS:
            raise InputError(*self.problems, Problem(None, "and more; mend these first"))

    def missing(self, path: tuple[Key, ...], message: str) -> None:
        """Something is absent, which may only be because a faulty entry, reported already, was dropped."""
        if not self.document.problems:
            self.wrong(path, message)

    def warn(self, path: tuple[Key, ...], message: str) -> None:
        self.warnings.append(str(self.document.problem(path, message)))

    def plausible(
        self, path: tuple[Key, ...], value: float | None, low: float, high: float, unit: str
    ) -> None:
        if value is not None and not low <= value <= high:
            stated = f"{value:.4g} {unit}".strip()
            self.warn(path, f"{stated} is outside the usual {low:g} to {high:g}; check the unit")

    def attempt(self, step: Callable[[], T]) -> T | None:
        try:
            return step()
        except InputError as error:
            self.problems += error.problems
            return None

    def raise_any(self) -> None:
        if self.problems:
            own = self.document.tree.place.file
            places = {problem: problem.place or Place("") for problem in self.problems}
            raise InputError(
                *sorted(places, key=lambda problem: (places[problem].file != own, places[problem]))
            )
