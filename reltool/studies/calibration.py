"""The partial factors that bring β closest to a target over the cases of a study.

Catalogue sizes would make β a staircase in the factors. So the search scales the resistance of each case's
weakest member to hold its utilisation, and the cases are then sized again from the catalogue with the
factors found.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from reltool.advice.sizing import Design, design
from reltool.arrays import Floats, floats
from reltool.checks.code_check import CodeChecker
from reltool.checks.worksheet import Worksheet
from reltool.errors import InputError, NoResultError
from reltool.reliability.indices import index_of, indices
from reltool.reliability.members import Reliability
from reltool.resolver.citations import rules_of
from reltool.resolver.document import Document
from reltool.spec.code import CodeSpec
from reltool.spec.merging import merge
from reltool.spec.study import Calibrate
from reltool.spec.tree import Mapping, planted, without
from reltool.structure.remarks import Remark, remark
from reltool.structure.rules import Rules
from reltool.studies.grid import Case, Study, labels

_NEAR = 0.2  # in β


@dataclass(frozen=True)
class Calibration:
    code: Document[CodeSpec]
    target: float
    period: float
    fixed: Mapping  # what the study sets in the code
    changes: dict[str, Any]  # the factors, as a code file states them
    labels: list[dict[str, str]]
    betas: Floats  # by case: before and after
    masses: Floats
    warnings: tuple[Remark, ...]

    @property
    def summary(self) -> dict[str, dict[str, float]]:
        return {
            when: {
                "mean": float(b.mean()),
                "std": float(b.std()),
                "least": float(b.min()),
                "greatest": float(b.max()),
                "mass": float(m.mean()),
            }
            for when, b, m in zip(("before", "after"), self.betas.T, self.masses.T, strict=True)
        }

    @property
    def in_words(self) -> dict[str, str]:
        def worded(step: dict[str, Any]) -> str:
            return f"{step['value']:g}" + (
                f" where dead load over snow is below {step['below']:g}" if "below" in step else ""
            )

        return {
            name: ", else ".join(map(worded, change.get("by_dead_to_snow_ratio", [change])))
            for name, change in self.changes.items()
        }


class _Weakest:
    """The weakest member of one sized case."""

    def __init__(self, sized: Design, plan: Calibrate) -> None:
        self.sized, self.period, members = sized, plan.period, sized.structure.members
        self.reliability = Reliability(sized.analysed, Worksheet())
        betas = indices(self.reliability, members, [plan.period])[:, 0]
        self.beta, self.member = float(betas.min()), members[int(betas.argmin())]
        if self.beta == -np.inf:
            raise NoResultError(f"no rule covers {self.member.id}")
        assert sized.structure.code
        self.held = plan.utilisation or self.utilisation(sized.structure.code.rules)

    def utilisation(self, rules: Rules) -> float:
        code = self.sized.structure.code
        assert code
        checks = CodeChecker(self.sized.analysed, replace(code, rules=rules), Worksheet()).checks(self.member)
        if not (used := max((check.utilisation or 0 for check in checks), default=0)):
            raise NoResultError(f"{self.member.id} has no code check that a factor could change")
        return used

    def beta_under(self, rules: Rules) -> float:
        return index_of(self.reliability, self.member, self.period, self.utilisation(rules) / self.held)


def _changes(plan: Calibrate, values: list[float], source: str) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    rest = iter(values)
    for name, factor in plan.factors.items():
        steps = [{"below": ratio, "value": next(rest)} for ratio in factor.steps_at]
        last = {"value": next(rest)}
        changes[name] = {
            "source": source,
            "verified": False,
            **({"by_dead_to_snow_ratio": [*steps, last]} if steps else last),
        }
    return changes


def calibrate(study: Study, plan: Calibrate, progress: Callable[[str, float], None]) -> Calibration:
    place = study.document.place("calibrate", "code")
    fixed = study.set_in_code()
    named = study.library.refer(plan.code, place, "calibrate.code", CodeSpec)

    def variant(changes: dict[str, Any]) -> Document[CodeSpec]:
        tree = merge(planted({"extends": plan.code, "id": named.id}, place), fixed)
        return study.library.inline(merge(without(tree, *changes), planted(changes, place)), CodeSpec)

    original = variant({})
    every = (study.with_code(case, plan.code, "calibrate", "code") for case in study.cases)
    cases = list({frozenset(labels(case).items()): case for case in every}.values())
    source = f"calibrated to β = {plan.target:g} over {plan.period:g} yr on the study {study.name}"

    def code_with(values: list[float]) -> Document[CodeSpec]:
        return variant(_changes(plan, values, source))

    def sized(code: Document[CodeSpec], which: list[Case], stage: str) -> dict[int, _Weakest]:
        found = {}
        for at, case in enumerate(which):
            progress(stage, at / len(which))
            try:
                found[at] = _Weakest(design(study.structure(case, code)), plan)
            except (InputError, NoResultError) as error:
                label, cause = ", ".join(labels(case).values()), str(error).splitlines()[0]
                warnings.append(remark("case-left-out", case=label, error=cause))
        if not found:
            raise NoResultError(f"no case could be sized; of {label}, {cause}")
        return found

    def misses(values: Floats) -> Floats:
        rules = rules_of(code_with(values.tolist()))
        return floats([weakest.beta_under(rules) for weakest in before.values()]) - plan.target

    warnings: list[Remark] = []
    before = sized(original, cases, "Sizing by the original code")
    names = [name for name, factor in plan.factors.items() for _ in range(len(factor.steps_at) + 1)]
    low, high = floats([plan.factors[name].between for name in names]).T
    start = np.clip(
        [getattr(getattr(original.spec, name), "value", None) or 1.5 for name in names],
        low + 1e-3,
        high - 1e-3,
    )
    progress("Searching for the factors", 0)
    fit = least_squares(misses, start, bounds=(low, high), diff_step=2e-3, xtol=1e-5, ftol=1e-8)
    if not fit.success:
        raise NoResultError("the search for the factors did not converge; narrow their ranges, or free fewer")
    values = fit.x.round(2)
    if at_bound := [
        name
        for name, value, *ends in zip(names, values, low, high, strict=True)
        if min(abs(value - end) for end in ends) < 0.006
    ]:
        warnings.append(remark("factor-at-bound", factors=tuple(dict.fromkeys(at_bound))))
    if np.linalg.matrix_rank(fit.jac, 2e-3 * np.abs(fit.jac).max()) < len(names):
        warnings.append(remark("factors-unsettled"))
    after = sized(code_with(values.tolist()), cases, "Sizing by the calibrated code")
    both = [at for at in before if at in after]
    if abs((reached := fmean(case.beta for case in after.values())) - plan.target) > _NEAR:
        warnings.append(remark("target-missed", reached=reached, target=plan.target))
    return Calibration(
        original,
        plan.target,
        plan.period,
        fixed,
        _changes(plan, values.tolist(), source),
        [labels(cases[at]) for at in both],
        floats([(before[at].beta, after[at].beta) for at in both]),
        floats([(before[at].sized.mass, after[at].sized.mass) for at in both]),
        tuple(warnings),
    )
