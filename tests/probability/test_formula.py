import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reltool.probability.formula import FormulaError, parse_formula


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-x^2", -9),
        ("2^3**2", 512),
        ("2^-1*x", 1.5),
        ("10 - x - 2 # a comment", 5),
        ("12/x/2", 2),
        ("min(5, x, 4) + MAX(x) + max(1, 2, 7, x)", 13),
        ("where(x > 2 and not x >= 4, 1, 2) + (x != 3 or x == 3)", 2),
        ("ln(e) + sin(pi/2) + atan2(1, 1) + .5e1", 7 + math.pi / 4),
        ("where(x > 0, 1, sqrt(-1))", 1),
        ("+".join(["x"] * 9000), 27_000),
    ],
    ids=range(10),
)
def test_value(text, value):
    assert parse_formula(text, ["x"])({"x": np.array([3.0])}) == approx(value)


@pytest.mark.parametrize("text", ["where(sqrt(-x) > 1, 1, 2)", "max(1, log(-x))", "(-x)^0.5"])
def test_an_undefined_value_is_never_lost(text):
    assert np.isnan(parse_formula(text, ["x"])({"x": 3.0}))


@pytest.mark.parametrize(
    ("text", "offset"),
    [
        ("x +* 2", 3),
        ("(x", 2),
        ("x 2", 2),
        ("0,5*x", 1),
        ("y", 0),
        ("__import__('os')", 0),
        ("x.real", 1),
        ("sqrt(1, 2)", 0),
        ("1 < x < 2", 6),
        ("(" * 99, 51),
    ],
    ids=range(10),
)
def test_fault_is_pointed_at(text, offset):
    with pytest.raises(FormulaError, match=";") as caught:
        parse_formula(text, ["x"])
    assert caught.value.offset == offset


PIECES = [*"x1.()+-*/^,<>=! e'[_²٣", "**", "min(", "where(", "sqrt(", "and", "not", "1e999", "lambda", "\n"]


@settings(max_examples=1500)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=20))
def test_any_text_gives_a_result_or_a_clear_error(text):
    try:
        result = parse_formula(text, ["x"])({"x": np.array([-1.0, 0.0, 2.0])})
    except FormulaError as error:
        assert 0 <= error.offset <= len(text)
        assert ";" in str(error)
    else:
        assert np.broadcast_to(result, 3).dtype == float
