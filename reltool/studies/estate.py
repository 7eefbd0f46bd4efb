"""Assessing many specs, of which any may be faulty."""

import uuid
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from reltool.assessment.classes import REMEDIES
from reltool.assessment.result import Assessment
from reltool.assessment.run import assess
from reltool.errors import InputError, NoResultError, Place, Problem
from reltool.executor import Executor
from reltool.files import Json, shown
from reltool.resolver.library import Library, project_folders
from reltool.resolver.structure import load_structure

_CHUNK = 25
IN_WORDS = {"not_classed": "not classed", "failed": "not assessed"}  # of a roof, "failed" would alarm


Recorder = Callable[[Assessment], Json]
_Task = tuple[list[Path], bool, str, Recorder]


@dataclass(frozen=True)
class Entry:
    """One spec: its result, or why it has none."""

    spec: str
    record: Json | None = None
    places: dict[str, Place] = field(default_factory=dict)  # of the members that are not new
    problems: tuple[Problem, ...] = ()
    status: int = 0  # as the exit status

    @classmethod
    def of(cls, path: Path, assessment: Assessment, to_record: Recorder) -> "Entry":
        places = {
            member.id: assessment.piece_of(member).structure.skeleton.origin.place(
                "members", member.member.id
            )
            for member in assessment.members
            if member.safety_class != "new"
        }
        agrees = all(check.agrees for check in assessment.verifications or ())
        return cls(shown(path), to_record(assessment), places, status=0 if agrees else 3)

    @property
    def questions(self) -> list[str]:
        return [question["question"] for question in self.record["questions"]] if self.record else []

    @property
    def summary(self) -> Json:
        """One row of a table of structures."""
        if (record := self.record) is None:
            return {"spec": self.spec, "error": "; ".join(map(str, self.problems[:3]))}
        weakest: Json = min(
            (m for m in record["members"] if m["beta"] is not None),
            key=lambda m: round(m["beta"], 7),
            default={},
        )
        return {
            "spec": self.spec,
            **{key: record[key] for key in ("name", "class", "action", "consequence_class")},
            "site": record["site"]["name"],
            "weakest": weakest.get("id"),
            "period": record["targets"]["period"],
            "beta": weakest.get("beta"),
            "beta_new": record["targets"]["new"],
            "beta_system": record["system"]["beta"],
            "utilisation": max(
                (m["utilisation"] for m in record["members"] if m["utilisation"]), default=None
            ),
            **{key: record[key] for key in ("snow_limit", "residual_life", "light_roof")},
            **record["counts"],
            "warnings": len(record["warnings"]),
            "error": None,
        }


def by_risk(entry: Entry) -> tuple[int, float]:
    """What is unknown comes first. Then the action, and how far β is below the structure's own new level."""
    row = entry.summary
    urgency = REMEDIES[::-1].index(row["action"]) if row.get("action") else -1
    return urgency, round(row["beta"] - row["beta_new"], 7) if row.get("beta") is not None else 99


@lru_cache(maxsize=16)
def _library(folders: tuple[Path, ...], run: str) -> Library:
    """One for each project in each process, so that a shared site or code is resolved once."""
    return Library(folders)


def _assess(task: _Task) -> list[Entry]:
    paths, verify, run, to_record = task
    entries = []
    for path in paths:
        library = _library(project_folders(path), run)
        try:
            entries.append(Entry.of(path, assess(load_structure(path, library), verify=verify), to_record))
        except InputError as error:
            entries.append(Entry(shown(path), problems=error.problems, status=2))
        except NoResultError as error:
            entries.append(Entry(shown(path), problems=(Problem(Place(shown(path)), str(error)),), status=3))
        library.forget(path)
    return entries


def _read(task: _Task) -> None:
    run = uuid.uuid4().hex  # a library that had read nothing yet
    for path in task[0]:
        with suppress(InputError, NoResultError):
            load_structure(path, _library(project_folders(path), run))


def assess_all(
    paths: list[Path],
    executor: Executor,
    progress: Callable[[str, float], None],
    to_record: Recorder,
    *,
    verify: bool,
) -> list[Entry]:
    """Ranked by risk."""
    size, run = min(_CHUNK, 1 + len(paths) // 16), uuid.uuid4().hex
    tasks = [(paths[start : start + size], verify, run, to_record) for start in range(0, len(paths), size)]
    entries: list[Entry] = []
    for found in executor.map(_assess, tasks, _read):
        entries += found
        progress("Assessing", len(entries) / len(paths))
    return sorted(entries, key=by_risk)
