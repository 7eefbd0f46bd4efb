"""A problem file as a limit state that the solvers can take."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from reltool.arrays import Floats, Numbers
from reltool.errors import InputError, Place, listing, suggestion
from reltool.errors import Problem as Fault
from reltool.files import decode, shown
from reltool.probability.distributions import Distribution, Maximum
from reltool.probability.formula import Formula, FormulaError, is_name, parse_formula
from reltool.probability.problem import Problem, score_correlation
from reltool.resolver.document import Document, Findings
from reltool.resolver.library import Library
from reltool.resolver.site import resolve_site
from reltool.spec.problem import ProblemSpec
from reltool.spec.site import SiteSpec
from reltool.spec.tree import KeyPath
from reltool.spec.validation import dotted
from reltool.structure.sources import InputFile

MAX_VARIABLES = 1000


@dataclass(frozen=True)
class StatedProblem:
    name: str
    period: float | None
    variables: tuple[str, ...]
    problem: Problem
    parts: dict[str, Problem]  # the limit states of a system
    inputs: tuple[InputFile, ...]
    warnings: tuple[str, ...]


def load_problem(path: Path) -> StatedProblem:
    library = Library.around(path)
    document = library.open(path, ProblemSpec, partly=True)
    spec = document.spec
    findings = Findings(document)
    inputs = list(document.inputs)
    if not 0 < len(spec.variables) <= MAX_VARIABLES:
        findings.missing(("variables",), f"must hold 1 to {MAX_VARIABLES} random variables; give them")
    spans = {v.years or spec.period or 1.0 for v in spec.variables.values() if v.years or v.site}
    if spec.period and spans - {spec.period}:
        findings.warn(
            ("period",), f"differs from the years of a variable, so β may not hold for {spec.period:g} years"
        )
    if spec.period and spec.period != 1 and not spans:
        findings.warn(
            ("period",),
            "only labels β, as no variable has `years` or `site`; the variables must already be maxima over "
            f"{spec.period:g} years, or else give the yearly ones `years: {spec.period:g}`",
        )

    laws: dict[str, Distribution] = {}
    for name, variable in spec.variables.items():
        try:
            if variable.site is None:
                laws[name] = Maximum(variable.law, variable.years) if variable.years else variable.law
                continue
            place = document.place("variables", name, "site")
            found = resolve_site(
                library.refer(variable.site, place, f"variables.{name}.site", SiteSpec), library
            )
        except InputError as error:
            findings.problems += error.problems
            continue
        laws[name] = found.site.snow.over(variable.years or spec.period or 1)
        inputs += found.inputs
        findings.warnings += found.warnings

    formulas, final = _formulas(document, findings)
    findings.raise_any()
    assert final
    needed = _needed(final, formulas)
    if omitted := [name for name in spec.limit_states if name not in needed]:
        findings.warn(
            ("system",), f"leaves out {listing(omitted)}, so β ignores that failure; is that meant?"
        )
    if unused := [name for name in laws if name not in needed]:
        findings.warn(
            ("variables", unused[0]), f"{listing(unused)} is not in the limit state; is a term missing?"
        )
    whole = Problem(
        [law.from_score for law in laws.values()],
        _Evaluation(spec, formulas, final),
        _cholesky(document, laws),
    )
    parts = {
        name: replace(whole, limit_state=_Evaluation(spec, formulas, formulas[name]))
        for name in spec.limit_states
    }
    period = spec.period or (spans.pop() if len(spans) == 1 else None)
    return StatedProblem(
        spec.name or document.id,
        period,
        tuple(laws),
        whole,
        parts,
        tuple(dict.fromkeys(inputs)),
        tuple(findings.warnings),
    )


def _needed(final: Formula, formulas: dict[str, Formula]) -> set[str]:
    needed = final.names
    for name in reversed(formulas):
        needed |= formulas[name].names if name in needed else set()
    return needed


class _Evaluation:
    def __init__(self, spec: ProblemSpec, formulas: dict[str, Formula], final: Formula) -> None:
        needed = _needed(final, formulas)
        self.names = list(spec.variables)
        self.constants = spec.constants
        self.final = final
        self.formulas = {name: formula for name, formula in formulas.items() if name in needed}

    def __call__(self, variables: list[Floats]) -> Numbers:
        values: dict[str, Numbers] = {**self.constants, **dict(zip(self.names, variables, strict=True))}
        for name, formula in self.formulas.items():
            values[name] = formula(values)
        return self.final(values)


def _formulas(
    document: Document[ProblemSpec], findings: Findings
) -> tuple[dict[str, Formula], Formula | None]:
    spec = document.spec
    formulas: dict[str, Formula] = {}
    names: dict[str, None] = {}

    def parsed(text: str, path: KeyPath) -> Formula | None:
        try:
            formula = parse_formula(text, names)
        except FormulaError as error:
            findings.problems.append(
                Fault(_place_within(document, path, text, error.offset), str(error), dotted(path))
            )
            return None
        aliased = len(formula.steps) == 1 and any(
            formulas[name].is_condition for name in formula.names & formulas.keys()
        )
        if path[0] != "values" and (formula.is_condition or aliased):
            findings.wrong(path, "is a condition, which is never below zero; write resistance - load")
        return formula

    for section in ("variables", "constants", "values", "limit_states"):
        typed = document.tree.field(section)  # with the faulty entries, whose names are no further fault
        for name in typed if isinstance(typed, dict) else ():
            if name in names or not is_name(name):
                cause = "is defined twice" if name in names else "cannot stand in a formula"
                findings.wrong((section, name), f"{cause}; choose another name, of letters, digits and _")
            if isinstance(text := getattr(spec, section).get(name), str) and (
                formula := parsed(text, (section, name))
            ):
                formulas[name] = formula
            names[name] = None
    if spec.limit_state and not (spec.limit_states or spec.system):
        return formulas, parsed(spec.limit_state, ("limit_state",))
    if spec.limit_state or not (spec.limit_states and spec.system):
        findings.missing(
            ("limit_state",),
            "needs one form; give `limit_state`, or `limit_states` with `system: series` or parallel",
        )
        return formulas, None
    every = spec.system.lower() in ("series", "parallel")
    return formulas, parsed(
        f"{spec.system}({', '.join(spec.limit_states)})" if every else spec.system, ("system",)
    )


def _place_within(document: Document[ProblemSpec], path: KeyPath, text: str, offset: int) -> Place:
    """Where a character of a formula stands in its file, through any quotes, folding and indentation."""
    place = document.place(*path)
    file = next(file for file in document.inputs if shown(file.path) == place.file)
    lines = decode(file.content, file.path).split("\n")
    row, column = place.line - 1, place.column - 1
    if lines[row][column : column + 1] in ("|", ">"):
        row, column = row + 1, 0
    letters = (
        (r, c, letter)
        for r in range(row, len(lines))
        for c, letter in enumerate(lines[r])
        if r > row or c >= column
    )
    for wanted in "".join(text[: offset + 1].split()):
        row, column, _ = next((found for found in letters if found[2] == wanted), (row, column, ""))
    return Place(place.file, row + 1, column + 1 + (offset >= len(text.rstrip())))


def _cholesky(document: Document[ProblemSpec], laws: dict[str, Distribution]) -> Floats | None:
    if not document.spec.correlations:
        return None
    order, matrix, findings = list(laws), np.eye(len(laws)), Findings(document)
    for at, (first, second, correlation) in enumerate(document.spec.correlations):
        try:
            if unknown := next((name for name in (first, second) if name not in laws), None):
                raise ValueError(f'no variable "{unknown}"; {suggestion(unknown, laws)}')
            row, column = order.index(first), order.index(second)
            if matrix[row, column]:
                raise ValueError("this pair has a correlation already; name two variables once")
            matrix[row, column] = matrix[column, row] = score_correlation(
                laws[first], laws[second], correlation
            )
        except ValueError as error:
            findings.wrong(("correlations", at), str(error))
    findings.raise_any()
    if np.linalg.eigvalsh(matrix)[0] < 1e-9:
        raise document.error(
            ("correlations",), "cannot all hold at once; weaken some, or add those that they imply"
        )
    return np.linalg.cholesky(matrix)
