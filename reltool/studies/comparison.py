"""Two codes side by side: their values, and what each does to one structure."""

import subprocess
import tarfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from reltool.advice.sizing import design_parts, mass_of
from reltool.assessment.result import Assessment
from reltool.assessment.run import assess
from reltool.errors import InputError, NoResultError, Place, Problem
from reltool.resolver.citations import in_words, origin_of
from reltool.resolver.document import Document
from reltool.resolver.library import SUFFIXES, Library
from reltool.resolver.structure import is_draft, resolve_structure
from reltool.spec.code import CodeSpec
from reltool.spec.fields import Cited, File, LibraryFile
from reltool.spec.structure import StructureSpec


@dataclass(frozen=True)
class Entry:
    """One resolved value of a library file."""

    value: str
    source: str | None
    verified: bool | None
    origin: str


def entries(document: Document[File]) -> dict[str, Entry]:
    found = {}
    for key, value in document.spec:
        if value not in (None, [], {}) and key not in LibraryFile.model_fields and key != "examples":
            cited = value if isinstance(value, Cited) else None
            origin = origin_of(document, key)
            found[key] = Entry(
                in_words(value), cited.source if cited else None, cited.verified if cited else None, origin
            )
    return found


def differences(
    first: Document[CodeSpec], second: Document[CodeSpec]
) -> dict[str, tuple[Entry | None, Entry | None]]:
    old, new = entries(first), entries(second)
    return {
        key: (old.get(key), new.get(key))
        for key in CodeSpec.model_fields
        if key in {*old, *new} and getattr(first.spec, key) != getattr(second.spec, key)
    }


@contextmanager
def code_named(name: str) -> Iterator[Document[CodeSpec]]:
    """A library name, a file, or `REVISION:FILE` with all that it extends as they then stood."""
    revision, colon, file = name.partition(":")
    if not colon or Path(name).is_file() or not file.lower().endswith(SUFFIXES):
        yield Library.around(Path(name) if name.lower().endswith(SUFFIXES) else Path("here")).refer(
            name, Place(""), "", CodeSpec
        )
        return
    root = Path(_git(name, "rev-parse", "--show-toplevel").decode().strip()).resolve()
    inside = Path(file) if (root / file).is_file() and not Path(file).is_file() else Path(file).resolve()
    if revision.startswith("-") or not (root / inside).is_relative_to(root):
        raise InputError(
            Problem(
                Place(name),
                "is no revision and file of this repository; write one such as HEAD~1:codes/mine.yaml",
            )
        )
    tree = _git(name, "-C", str(root), "archive", revision, "--", ":(glob,icase)**/*.y*ml")
    with TemporaryDirectory() as folder, tarfile.open(fileobj=BytesIO(tree)) as archive:
        for member in archive:
            if (
                member.isfile()
                and ".." not in Path(member.name).parts
                and (content := archive.extractfile(member))
            ):
                (Path(folder) / member.name).parent.mkdir(parents=True, exist_ok=True)
                (Path(folder) / member.name).write_bytes(content.read())
        path = Path(folder) / (root / inside).relative_to(root)
        try:
            document = Library(
                tuple(parent for parent in path.parents if parent.is_relative_to(folder))
            ).open(path, CodeSpec)
        except InputError as error:
            renamed = [
                Problem(
                    p.place and p.place._replace(file=p.place.file.replace(f"{folder}/", f"{revision}:")),
                    p.message,
                    p.key,
                )
                for p in error.problems
            ]
            raise InputError(*renamed) from None
        yield document


def _git(name: str, *arguments: str) -> bytes:
    try:
        return subprocess.run(["git", *arguments], capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        cause = (
            (getattr(error, "stderr", b"") or b"git was not found")
            .decode(errors="replace")
            .strip()
            .splitlines()[0]
        )
        raise InputError(
            Problem(Place(name), f"{cause}; name a revision of this repository, as in HEAD~1:codes/mine.yaml")
        ) from None


@dataclass(frozen=True)
class Effect:
    """A structure under one code: as it stands, and sized anew."""

    as_built: Assessment
    resized: Assessment | None

    @property
    def required_steel(self) -> float | None:
        return mass_of([member.member for member in self.resized.members]) if self.resized else None


def effect_on(path: Path, code: Document[CodeSpec]) -> Effect:
    library = Library.around(path)
    document = library.open(path, StructureSpec, partly=True)

    def resized() -> Assessment:
        return assess(design_parts(resolve_structure(document, library, code_file=code, sizing=True))[0])

    if is_draft(path):
        return Effect(sized := resized(), sized)
    as_built = assess(resolve_structure(document, library, code_file=code))
    try:
        return Effect(as_built, resized())
    except (InputError, NoResultError):  # nothing to size, or no section is enough
        return Effect(as_built, None)
