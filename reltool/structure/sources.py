"""Where values came from, so that a later error or citation can name a file and a line."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from reltool import disk
from reltool.errors import InputError, Place, Problem
from reltool.files import shown

Key = str | int


@dataclass(frozen=True)
class InputFile:
    path: Path
    content: bytes

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    @cached_property
    def name(self) -> str:
        return library_name(self.path)

    @property
    def is_bundled(self) -> bool:
        return self.name.startswith("library:")

    @property
    def stamp(self) -> dict[str, str]:
        """As results record it."""
        return {"file": self.name, "sha256": self.sha256}


def library_name(path: Path) -> str:
    """A bundled file's name is the same wherever reltool is installed."""
    return _name_from(disk.cwd(), disk.data_folder(), path)


@lru_cache(maxsize=1024)
def _name_from(here: Path, data: Path, path: Path) -> str:
    path = here / path
    if path.is_relative_to(data / "codes") or path.is_relative_to(data / "specs" / "sites"):
        return f"library:{path.relative_to(data).as_posix()}"
    return Path(shown(path)).as_posix()


@dataclass(frozen=True, eq=False)
class Origin:
    """The file that a value was read from. It gives the place of a key, and nothing of the file's content."""

    place: Callable[..., Place]

    def error(self, path: tuple[Key, ...], message: str) -> InputError:
        return InputError(Problem(self.place(*path), message, ".".join(map(str, path))))


@dataclass(frozen=True)
class Identity:
    """Of a code, a model or a table of targets."""

    id: str
    version: str | None
    name: str | None


@dataclass(frozen=True)
class Citation:
    """A value of a library file that a result may rest on."""

    file: str  # the id of the code, model or targets
    key: str
    value: str
    source: str
    verified: bool
    origin: str  # file and line
