import math

import numpy as np
import pytest
import yaml
from pytest import approx
from scipy import integrate, special, stats

from reltool.probability.solvers import choice
from reltool.probability.solvers.choice import solve
from reltool.probability.solvers.estimate import Estimate, Run
from reltool.resolver.problem import load_problem

STANDARD = {"distribution": "normal", "mean": 0, "std": 1}
MEMBER = {
    "R": {"distribution": "normal", "mean": 184.19, "std": 14.74},
    "G": {"distribution": "normal", "mean": 25, "std": 2.5},
    "H": {"distribution": "lognormal", "mu_ln": 3.04069, "sigma_ln": 0.55054},
}


def write(project, variables, limit_state=None, **more):
    if isinstance(variables, int):
        variables = {f"x{n + 1}": dict(STANDARD) for n in range(variables)}
    spec = {"kind": "problem", "format": 1, "variables": variables, "limit_state": limit_state, **more}
    return project.write("p.yaml", yaml.safe_dump(spec, sort_keys=False, width=1000))


def solved(project, variables, limit_state, *options, **more):
    return project.json("solve", write(project, variables, limit_state, **more), *options)


@pytest.mark.parametrize("number", range(14))
def test_auto_on_the_public_benchmark_problems(project, shared, number):
    case = yaml.safe_load((shared / "reference/benchmark-problems.yaml").read_text())[number]
    result = solved(project, case["variables"], case["limit_state"])
    assert result["pf"] == approx(case["pf"], rel=0.06)
    assert result["check"]["agrees"]


def tail(beta):
    return special.ndtr(-beta)


def narrow_wedge():
    return integrate.quad(
        lambda x: stats.norm.pdf(x) * max(0, tail((x * x + 16) / 8) - tail(16 * x - 32)),
        2,
        8,
        epsabs=0,
        points=[2.2],
    )[0]


HARD = {
    "slope that leads away": (
        2,
        "min(where(x1 <= 3.5, 0.85 - 0.1*x1, 4 - x1), where(x2 <= 2, 2.3 - x2, 0.5 - 0.1*x2))",
        lambda: tail(4) + tail(5),
    ),
    "narrow wedge": (2, "max(x1^2 - 8*x2 + 16, -16*x1 + x2 + 32)", narrow_wedge),
    "no slope at all": (3, "where(abs(x1) > 5.2 or x2 > 5, -1, 1)", lambda: 2 * tail(5.2) + tail(5)),
    "outside a sphere": (
        10,
        "50 - " + " - ".join(f"x{n}^2" for n in range(1, 11)),
        lambda: stats.chi2.sf(50, 10),
    ),
    "twenty regions": (
        10,
        "5.5 - max(" + ", ".join(f"abs(x{n})" for n in range(1, 11)) + ")",
        lambda: 20 * tail(5.5),
    ),
    "five in parallel": (5, "1.7 - min(x1, x2, x3, x4, x5)", lambda: tail(1.7) ** 5),
    "a jump hides a region": (6, "where(x6 > 5, -1, 5.2 - x1)", lambda: tail(5) + tail(5.2)),
}


@pytest.mark.parametrize("name", HARD)
def test_auto_on_problems_made_to_mislead(project, name):
    size, limit_state, exact = HARD[name]
    assert solved(project, size, limit_state)["pf"] == approx(exact(), rel=0.06)


def test_auto_follows_up_a_region_that_only_its_check_finds(project):
    ball = " + ".join(f"x{n}^2" for n in range(2, 12))
    low, high = solved(project, 11, f"min(5.2 - x1, 100*({ball} - 0.4))")["pf_interval"]
    assert 3 * tail(5.2) < low < tail(5.2) + stats.chi2.cdf(0.4, 10) < high


@pytest.mark.parametrize(
    ("method", "beta", "samples"), [("mc", 2, 5000), ("importance", 4.5, 5000), ("subset", 3.5, 8000)]
)
@pytest.mark.sweep
def test_intervals_cover_the_truth(project, method, beta, samples):
    problem = load_problem(write(project, 2, f"{beta} - abs(x1 + x2)/sqrt(2)")).problem
    runs = 20 if method == "importance" else 60
    intervals = [solve(problem, method, Run(seed, threads=1), samples).interval for seed in range(runs)]
    assert sum(low <= 2 * tail(beta) <= high for low, high in intervals) >= 0.85 * runs


@pytest.mark.parametrize("method", ["mc", "importance", "subset"])
def test_same_answer_on_any_number_of_threads(project, method):
    one, three = (
        solved(project, MEMBER, "R - G - 1.2*H", "--method", method, "--threads", n, "--seed", 5)
        for n in (1, 3)
    )
    assert one == three
    assert one["beta"] == approx(3.295659, abs=0.04)


def test_interrupted_run_keeps_its_result(project):
    run = Run(threads=2)
    run.progress = lambda stage, share: setattr(run, "interrupted", True)
    estimate = solve(load_problem(write(project, 1, "1 - x1")).problem, "mc", run, 10**12)
    assert estimate.interrupted
    assert estimate.pf == approx(tail(1), rel=0.02)


@pytest.mark.parametrize("method", ["auto", "form", "sorm"])
def test_sign_of_beta(project, method):
    variables = {"a": STANDARD | {"mean": 100, "std": 10}, "b": STANDARD | {"mean": 120, "std": 10}}
    assert solved(project, variables, "a - b", "--method", method)["beta"] == approx(-math.sqrt(2), abs=0.005)


@pytest.mark.parametrize(("k", "beta"), [(1.2, 3.295659), (0.4, 5.257285), (0.08, 8.125262)])
def test_far_tail(project, k, beta):
    assert solved(project, MEMBER, "R - G - k*H", constants={"k": k})["beta"] == approx(beta, abs=0.015)


@pytest.mark.parametrize(("k", "beta"), [(1.2, 3.30460), (0.08, 8.137)])
def test_form_finds_the_nearest_design_point_and_is_labelled(project, k, beta):
    result = solved(project, MEMBER, f"R - G - {k}*H", "--method", "form")
    assert (result["method"], result["beta"], result["pf_interval"]) == ("form", approx(beta, abs=5e-4), None)


def test_no_design_point_gives_no_number(project):
    result = project.run("solve", write(project, 1, "1 + x1^2"), "--method", "form")
    assert (result.exit_code, result.stdout) == (3, "")
    assert "no design point" in result.stderr


def test_undefined_values_are_never_counted_safe(project):
    result = solved(project, {"X": STANDARD | {"mean": 1}}, "2 - sqrt(X)")
    assert (result["undefined"], result["pf"]) == approx((tail(1), tail(1) + tail(3)), abs=1e-3)
    assert "undefined on 15.9 %" in result["warnings"][0]
    assert project.run("solve", "p.yaml", "--method", "form").exit_code == 3


def test_no_failures_give_a_bound_and_not_zero(project):
    result = solved(project, 1, "9 - x1", "--method", "mc", "--samples", "1e5")
    assert (result["pf"], result["beta"], result["pf_interval"]) == (
        None,
        None,
        [0, approx(3.0e-5, rel=0.01)],
    )


def test_negative_mean_with_cov(project):
    scale = 0.1 * math.sqrt(6) / math.pi
    result = solved(
        project, {"X": {"distribution": "gumbel", "mean": -1, "cov": 0.1}}, "-0.7 - X", "--method", "form"
    )
    assert result["pf"] == approx(stats.gumbel_r(-1 - np.euler_gamma * scale, scale).sf(-0.7))


def test_correlated_lognormals_match_their_closed_form_and_an_impossible_pair_is_refused(project):
    variables = {
        name: {"distribution": "lognormal", "mean": mean, "cov": 0.5} for name, mean in (("a", 3), ("b", 1))
    }
    result = solved(project, variables, "a - b", "--method", "form", correlations=[["a", "b", 0.6]])
    assert result["beta"] == approx(math.log(3) / math.sqrt(2 * math.log(1.25) - 2 * math.log(1.15)))
    assert "between -0.8 and 1" in project.refusal(
        "solve", write(project, variables, "a - b", correlations=[["a", "b", -0.9]])
    )


@pytest.mark.parametrize("limit_state", ["R - G - 1.2*H", "R^2/200 - G*H/15 - U", "R*U/20 - H - G^2/30"])
def test_form_and_sorm_match_openturns(project, limit_state):
    ot = pytest.importorskip("openturns")
    law = ot.JointDistribution(
        [ot.Normal(184.19, 14.74), ot.Normal(25, 2.5), ot.LogNormal(3.04069, 0.55054), ot.Uniform(15, 30)]
    )
    output = ot.CompositeRandomVector(ot.SymbolicFunction(list("RGHU"), [limit_state]), ot.RandomVector(law))
    search = ot.AbdoRackwitz()
    search.setStartingPoint(law.getMean())
    peer = ot.SORM(search, ot.ThresholdEvent(output, ot.Less(), 0.0))
    peer.run()
    theirs = peer.getResult()
    ours = solved(
        project,
        MEMBER | {"U": {"distribution": "uniform", "lower": 15, "upper": 30}},
        limit_state,
        "--method",
        "sorm",
    )
    assert ours["beta_form"] == approx(theirs.getHasoferReliabilityIndex(), abs=1e-4)
    assert (ours["pf"], ours["pf_breitung"]) == approx(
        (theirs.getEventProbabilityHohenbichler(), theirs.getEventProbabilityBreitung()), rel=2e-3
    )
    assert [alpha**2 for alpha in ours["design_points"][0]["sensitivities"].values()] == approx(
        list(theirs.getImportanceFactors()), abs=1e-3
    )


def test_site_snow_yakovs_line_and_years(project):
    expected = special.ndtri(special.ndtr(1.8164 * math.log(100) - 5.52311) ** 50)
    by_site = solved(project, {"S": {"site": "sofia.yaml"}}, "2 - S", "--method", "form", period=50)
    by_line = solved(
        project,
        {"h": {"distribution": "lognormal", "a": 1.8164, "b": -5.52311, "years": 50}},
        "2 - s",
        "--method",
        "form",
        values={"s": "0.02*h"},
    )
    assert (
        (by_site["period"], by_site["beta"])
        == (by_line["period"], approx(by_line["beta"], abs=1e-4))
        == (50, approx(expected, abs=1e-4))
    )


@pytest.mark.parametrize(
    ("system", "pf"),
    [
        ("series", 1 - (1 - tail(2)) ** 3),
        ("parallel", tail(2) ** 3),
        ("series(a, parallel(b, c))", 1 - (1 - tail(2)) * (1 - tail(2) ** 2)),
    ],
)
def test_systems(project, system, pf):
    result = solved(
        project, 3, None, limit_states={"a": "2 - x1", "b": "2 - x2", "c": "2 - x3"}, system=system
    )
    assert (result["pf"], result["limit_states"]["b"]["pf"]) == approx((pf, tail(2)), rel=0.05)


@pytest.mark.parametrize(
    ("typed", "place"),
    [
        ("resistance - daed - snow", "11:27"),
        ('"resistance - (dead"', "11:33"),
        (">\n  resistance\n    - dead */ snow", "13:13"),
        ("resistance > dead", "11:14"),
    ],
)
def test_faulty_formula_is_pointed_at_by_column(project, typed, place):
    project.edit("light-roof.yaml", "resistance - dead - snow   # failure below zero", typed)
    assert project.refusal("solve", "light-roof.yaml").startswith(f"light-roof.yaml:{place}: limit_state: ")


@pytest.mark.parametrize(
    ("more", "period", "warned"), [({}, 50, True), ({"years": 50}, 50, False), ({}, 1, False)]
)
def test_period_that_only_labels_beta_is_warned_of(project, more, period, warned):
    result = solved(project, {"x": STANDARD | more}, "4 - x", "--method", "form", period=period)
    assert any("must already be maxima over 50 years" in text for text in result["warnings"]) == warned


@pytest.mark.parametrize(("system", "warned"), [("series(a, b)", True), ("series", False)])
def test_limit_state_left_out_of_the_system_is_warned_of(project, system, warned):
    limit_states = {"a": "2 - x1", "b": "2 - x2", "c": "1 - x1 - x2"}
    result = solved(project, 2, None, "--method", "mc", limit_states=limit_states, system=system)
    assert any("leaves out c" in text for text in result["warnings"]) == warned


@pytest.mark.parametrize(
    ("pf", "interval", "agrees", "words"),
    [
        (0.023, (0.02, 0.026), True, "which agrees"),
        (0.03, (0.01, 0.09), None, "which is inconclusive"),
        (None, (0, 0.1), None, "which is inconclusive"),
        (0.5, (0.25, 0.9), False, "which DISAGREES"),
    ],
)
def test_wide_check_is_inconclusive_unless_it_disagrees(project, monkeypatch, pf, interval, agrees, words):
    monkeypatch.setattr(choice, "importance_sampling", lambda *_: Estimate("importance", pf, interval, 100))
    result = solved(project, 1, "2 - x1")
    assert result["check"]["agrees"] is agrees
    assert any("inconclusive" in text for text in result["warnings"]) == (agrees is None)
    assert words in " ".join(project.run("solve", "p.yaml").stdout.split())


def test_sorm_refuses_the_corner_of_a_parallel_system(project):
    result = project.run("solve", write(project, 2, "max(3 - x1, 3 - x2)"), "--method", "sorm")
    assert (result.exit_code, "smooth" in result.stderr) == (3, True)
