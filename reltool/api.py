"""The Python interface. What is named here without an underscore is kept in every later release."""

from dataclasses import dataclass, fields
from os import PathLike
from pathlib import Path
from typing import Any

from reltool.assessment import run
from reltool.report.json import to_record
from reltool.report.sentences import sentences
from reltool.resolver.structure import load_structure


@dataclass(frozen=True, kw_only=True)
class MemberResult:
    """One member. The fields are those of the JSON, where `safety_class` is called `class`."""

    id: str
    safety_class: str | None
    action: str | None
    reason: str | None
    period: float
    beta: float | None
    pf: float | None
    beta_annual: float | None
    design_force: float | None
    design_resistance: float | None
    utilisation: float | None
    snow_limit: float | None
    residual_life: int | None
    code_level: float | None = None
    class_by_table: str | None = None


class Result:
    """What `assess` found."""

    def __init__(self, path: Path) -> None:
        self._assessment = run.assess(load_structure(path))

    @property
    def name(self) -> str:
        return self._assessment.structure.name

    @property
    def safety_class(self) -> str | None:
        """new, repair or emergency; None if a member could not be assessed and the rest are new."""
        return self._assessment.safety_class

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(sentences(self._assessment.warnings))

    @property
    def members(self) -> dict[str, MemberResult]:
        """By id, in the order of the spec."""
        names = [field.name for field in fields(MemberResult)]
        return {
            member["id"]: MemberResult(**{name: member[name.removeprefix("safety_")] for name in names})
            for member in self.to_dict()["members"]
        }

    def to_dict(self) -> dict[str, Any]:
        """The document that `reltool assess --json` prints."""
        return to_record(self._assessment)

    def __repr__(self) -> str:
        return f"<Result {self.name!r}: {self.safety_class}>"


def assess(path: str | PathLike[str]) -> Result:
    """Assess the structure in a spec file. Raises `InputError` or `NoResultError`, and writes nothing."""
    return Result(Path(path))
