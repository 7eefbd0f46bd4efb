"""The search for a limit, on margins whose zeros are known."""

import math
from functools import cache

import numpy as np
import pytest
from pytest import approx

from reltool.advice.limit_search import greatest_load


def search(*members, weight=1.0):
    margins = cache(lambda load: np.array([member(load) for member in members], dtype=float))
    return greatest_load(margins, weight), margins.cache_info().currsize


@pytest.mark.parametrize(
    ("margin", "zero", "most_trials"),
    [
        (lambda q: 0.3 - 0.5 * q, 0.6, 3),
        (lambda q: 0.01 - 0.5 * q, 0.02, 3),
        (lambda q: 2 - math.exp(q), math.log(2), 7),
        (lambda q: -0.2 - 0.5 * q, -0.4, 4),
        (lambda q: 0.5 - 0.1 * q if q < 0.7 else -math.inf, 0.7, 20),
        (lambda q: 0.5 if q < 0.7 else -0.1, 0.7, 25),
    ],
)
def test_the_limit_is_just_on_the_safe_side(margin, zero, most_trials):
    found, trials = search(lambda q: 9 - q, margin, lambda q: math.inf)
    assert zero - 1e-3 < found.load <= zero
    assert (found.governing, found.least) == (1, 0)
    assert trials <= most_trials


def test_a_member_with_more_margin_may_lose_it_first():
    found, _ = search(lambda q: 0.1 - 0.1 * q, lambda q: 0.5 - q)
    assert (found.load, found.governing) == (approx(0.5, abs=1e-3), 1)


@pytest.mark.parametrize("least", [0.03, 0.25])
def test_weight_that_relieves_gives_a_range(least):
    found, _ = search(lambda q: min(q - least, 0.8 - q))
    assert least <= found.least < least + 1e-3
    assert found.load == approx(0.8, abs=1e-3)


@pytest.mark.parametrize("short", [lambda q: q - 0.9, lambda q: -0.1, lambda q: min(q - 0.6, 0.4 - q)])
def test_no_load_is_given_where_none_serves(short):
    found, _ = search(short, lambda q: 0.8 - q)
    assert (found.load, found.left_short) == (None, (0,))


def test_taking_load_off_may_leave_another_member_short():
    found, _ = search(lambda q: -0.3 - q, lambda q: 0.1 + q)
    assert (found.load, found.left_short) == (approx(-0.3, abs=1e-3), (1,))


def test_more_than_the_roof_weighs_is_extrapolated():
    found, _ = search(lambda q: -1.5 - q, weight=0.4)
    assert (found.load, found.is_extrapolated) == (approx(-1.5), True)


def test_a_load_that_reaches_no_member_has_no_limit():
    assert search(lambda q: 0.5)[0][:2] == (math.inf, None)
