"""Sizing and assessing every case of a study."""

import uuid
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from statistics import fmean

import numpy as np
from scipy import special

from reltool.advice.sizing import Design, design
from reltool.assessment.classes import SafetyClass, classify
from reltool.checks.worksheet import Worksheet
from reltool.errors import InputError, NoResultError, listing
from reltool.executor import Executor
from reltool.probability.index import Index, beta_of
from reltool.reliability.indices import indices
from reltool.reliability.members import Reliability
from reltool.structure.remarks import Remark, remark
from reltool.structure.sources import InputFile
from reltool.studies.grid import Case, Study, apart_from_code, labels, load_study

_CHUNK = 30


@dataclass(frozen=True)
class Outcome:
    """One case. The indices are of its weakest member."""

    labels: dict[str, str]
    error: str | None = None
    mass: float | None = None
    extra_steel: float | None = None  # in % of the baseline's
    beta_annual: float | None = None
    beta_annual_lower: float | None = None  # from the sum of the members' risks
    beta: float | None = None
    period: float | None = None
    safety_class: SafetyClass | None = None
    governing: str | None = None
    warnings: tuple[Remark, ...] = ()


@dataclass(frozen=True)
class StudyResult:
    study: Study
    outcomes: tuple[Outcome, ...]
    inputs: tuple[InputFile, ...]

    @property
    def keys(self) -> list[str]:
        return list(dict.fromkeys(key for outcome in self.outcomes for key in outcome.labels))

    def levels(self, key: str) -> list[str]:
        return list(dict.fromkeys(outcome.labels[key] for outcome in self.outcomes if key in outcome.labels))

    def mean(self, field: str, where: dict[str, str]) -> float | None:
        """Over the main grid, so that like is set beside like; over `also` for what only that has."""
        grids = (self.outcomes[: self.study.in_main_grid], self.outcomes)
        matches = ([o for o in grid if where.items() <= o.labels.items()] for grid in grids)
        values = [getattr(outcome, field) for outcome in next(filter(None, matches), [])]
        known = [value for value in values if value is not None]
        return fmean(known) if known else None

    @property
    def warnings(self) -> list[Remark]:
        return list(dict.fromkeys(warning for outcome in self.outcomes for warning in outcome.warnings))

    @property
    def period(self) -> float | None:
        """That of every case's β, if they share one."""
        periods = {outcome.period for outcome in self.outcomes} - {None}
        return periods.pop() if len(periods) == 1 else None


def outcome_of(case: Case, sized: Design) -> Outcome:
    structure, targets = sized.structure, sized.structure.targets
    annual, over_period = indices(
        Reliability(sized.analysed, Worksheet()), structure.members, [1, targets.period]
    ).T
    if lacking := [
        member.id for member, beta in zip(structure.members, annual, strict=True) if beta == -np.inf
    ]:
        raise NoResultError(f"no rule covers {listing(lacking)}; see `reltool assess` of this case")
    if annual.min() == np.inf:
        raise NoResultError("no member carries any load")
    index = Index(float(over_period.min()), targets.period)
    return Outcome(
        labels(case),
        mass=sized.mass,
        beta_annual=float(annual.min()),
        beta_annual_lower=float(beta_of(special.ndtr(-annual).sum())),
        beta=index.beta,
        period=index.period,
        safety_class=classify(index, targets)[0],
        governing=structure.members[int(over_period.round(7).argmin())].id,
        warnings=structure.warnings + sized.analysed.linear.warnings,
    )


def _with_baselines(study: Study) -> list[Case]:
    """The study's cases, and after them any under the baseline code that it lacks."""
    baseline, cases = study.baseline, list(study.cases)
    cases += [study.with_code(case, baseline, "baseline") for case in study.cases] if baseline else []
    unique: dict[frozenset[tuple[str, str]], Case] = {}
    for case in cases:
        unique.setdefault(frozenset(labels(case).items()), case)
    return list(unique.values())


@lru_cache(maxsize=1)
def _opened(path: Path, run: str) -> tuple[Study, list[Case]]:
    study = load_study(path)
    return study, _with_baselines(study)


def _run_chunk(task: tuple[Path, str, list[int]]) -> tuple[list[Outcome], list[InputFile]]:
    study, cases = _opened(*task[:2])
    outcomes, inputs = [], dict[InputFile, None]()
    for case in (cases[at] for at in task[2]):
        try:
            structure = study.structure(case)
            inputs |= dict.fromkeys(structure.inputs)
            outcomes.append(outcome_of(case, design(structure)))
        except (InputError, NoResultError) as error:
            outcomes.append(Outcome(labels(case), str(error).splitlines()[0]))
    return outcomes, list(inputs)


def _read_chunk(task: tuple[Path, str, list[int]]) -> None:
    study = load_study(task[0])
    cases = _with_baselines(study)
    for at in task[2]:
        with suppress(InputError, NoResultError):
            study.structure(cases[at])


def run_study(study: Study, executor: Executor, progress: Callable[[str, float], None]) -> StudyResult:
    cases, path = _with_baselines(study), study.document.inputs[0].path
    # Cases under one code share their resistances, so they are kept together.
    order = sorted(
        range(len(cases)), key=lambda at: [s.label for s in cases[at] if s not in apart_from_code(cases[at])]
    )
    run = uuid.uuid4().hex  # so that no worker keeps the files of an earlier run
    tasks = [(path, run, order[start : start + _CHUNK]) for start in range(0, len(order), _CHUNK)]
    found: dict[int, Outcome] = {}
    inputs = dict.fromkeys(study.document.inputs)
    for task, (outcomes, files) in zip(tasks, executor.map(_run_chunk, tasks, _read_chunk), strict=True):
        found |= zip(task[2], outcomes, strict=True)
        inputs |= dict.fromkeys(files)
        progress("Sizing and assessing", len(found) / len(cases))

    by_labels = {frozenset(outcome.labels.items()): outcome for outcome in found.values()}
    outcomes, baseline = [], study.baseline
    for at, case in enumerate(study.cases):
        outcome = found[at]
        base = by_labels[frozenset(labels(study.with_code(case, baseline)).items())] if baseline else None
        if base and base.mass and outcome.mass:
            outcome = replace(outcome, extra_steel=100 * (outcome.mass / base.mass - 1))
        elif base and outcome.mass:
            lack = remark("no-baseline", error=base.error)
            outcome = replace(outcome, warnings=(*outcome.warnings, lack))
        outcomes.append(outcome)
    return StudyResult(study, tuple(outcomes), tuple(inputs))
