"""Every question that reading a project puts to the file system.

The answers can be taped, and played back on a machine that has none of the files.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

Tape = dict[tuple[str, ...], Any]

_shipped: dict[Path, bytes] = {}  # the contents of the files that `shipped_yaml` has listed
_tape: ContextVar[tuple[Tape, bool] | None] = ContextVar("tape", default=None)


@contextmanager
def taped(tape: Tape, *, replay: bool) -> Iterator[Tape]:
    token = _tape.set((tape, replay))
    try:
        yield tape
    finally:
        _tape.reset(token)


def _question(ask: Callable[P, T]) -> Callable[P, T]:
    @wraps(ask)
    def answer(*arguments: P.args, **options: P.kwargs) -> T:
        if (current := _tape.get()) is None:
            return ask(*arguments, **options)
        (tape, replay), key = current, (ask.__name__, *map(str, arguments))
        if key not in tape and not replay:
            try:
                tape[key] = ask(*arguments, **options)
            except OSError as error:
                tape[key] = error
        if isinstance(tape[key], OSError):
            raise tape[key]
        found: T = tape[key]
        return found

    return answer


@_question
def cwd() -> Path:
    return Path.cwd()


@_question
def data_folder() -> Path:
    """Where codes/ and templates/ are: inside the wheel, or beside the package in a checkout."""
    return _DATA


@_question
def real(path: Path) -> Path:
    return path if path in _shipped else Path(os.path.realpath(path))


@_question
def is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 - this one takes a name that is too long for no file


@_question
def is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112


@_question
def files_under(folder: Path, pattern: str) -> list[Path]:
    return sorted(path for path in folder.glob(pattern) if path.is_file())


@_question
@cache
def shipped_yaml(folder: Path) -> list[Path]:
    """Under one of reltool's own folders, which do not change while it runs."""
    paths = sorted(folder.resolve().glob("**/*.yaml"))
    _shipped.update((path, path.read_bytes()) for path in paths)
    return paths


@_question
def content(path: Path, limit: int) -> bytes | None:
    """None if there is more than `limit`."""
    if path in _shipped:
        return _shipped[path]
    with path.open("rb") as file:
        if os.fstat(file.fileno()).st_size > limit:
            return None
        pieces, size = [], 0
        while size <= limit and (piece := file.read(1 << 20)):  # a pipe has no size to ask for
            pieces.append(piece)
            size += len(piece)
    return b"".join(pieces) if size <= limit else None


def absolute(path: Path) -> Path:
    return path if path.is_absolute() else cwd() / path


_PACKAGE = Path(__file__).resolve().parent
_DATA = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent
