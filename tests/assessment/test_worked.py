"""What the report prints must be what a pocket calculator gives."""

import math
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from reltool.assessment.run import assess
from reltool.assessment.worked import worked, worked_members
from reltool.checks.worksheet import Operand
from reltool.resolver.structure import load_structure

SIGNS = str.maketrans({"·": "*", "−": "-", "²": "**2", "^": "**", "√": "sqrt", "π": "pi"})


def recalculated(step):
    text = "".join(f"({part.value!r})" if isinstance(part, Operand) else part for part in step.formula)
    return eval(text.translate(SIGNS), vars(math).copy())


@pytest.mark.parametrize(
    ("code", "model"),
    [
        ("bg-1987", "yakov"),
        ("eurocode-bg", "yakov"),
        ("eurocode-bg", "jcss"),
        ("dbn-2006", "yakov"),
        ("pn-1980", "kowal"),
    ],
)
def test_every_printed_formula_gives_its_printed_result(project, code, model):
    project.edit("hall.yaml", "code: bg-1987\nmodel: yakov", f"code: {code}\nmodel: {model}")
    project.edit("hall.yaml", "  snow_cases: [uniform]\n", "")
    project.edit("hall.yaml", "[B2, T3], section: 2L63x5", "[B2, T3], net_area: 8 cm2, section: L100x6.5")
    project.edit("hall.yaml", "[T1, T2], section: 2L75x6", "[T1, T2], section: IPE600")
    project.edit("hall.yaml", "[T2, T3], section: 2L75x6", "[T2, T3], section: 2L200x12")
    project.append(
        "hall.yaml",
        "loads: [{node: B2, down: 4}]\ninspection: [{member: D3, bow: 9 mm}, {member: D1, bow: 9 mm, loss: "
        "0.1}]",
    )
    project.edit("sofia.yaml", "mapped_snow:", "mapped_snow:\n  dbn-2006: 1.3\n  pn-1980: 0.9")
    project.edit("hall.yaml", "add_self_weight: false", "add_self_weight: true")
    assert_formulas_hold("hall.yaml", at_least=200)


def test_formulas_of_members_in_bending_give_their_results(project):
    assert_formulas_hold("portal-hall.yaml", at_least=60)


def assert_formulas_hold(name, at_least):
    assessment, formulas = assess(load_structure(Path(name))), []
    for result in (result for result in assessment.members if result.reliability):
        for check in result.checks:
            work = worked(assessment, replace(result, checks=(check,)))
            formulas += [step for step in (*work.check, *work.reliability) if step.formula]
    assert len(formulas) > at_least
    for step in formulas:
        assert recalculated(step) == approx(step.value, rel=1e-4), step


@pytest.mark.parametrize("name", ["hall.yaml", "members.yaml"])
def test_short_sum_is_within_two_percent_of_the_integral(project, name):
    for work in worked_members(assess(load_structure(Path(name)))):
        assert work.hand_sum == approx(work.member.reliability.index.pf, rel=0.02)
