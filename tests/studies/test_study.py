import csv
import json
import math
import shutil
from pathlib import Path
from statistics import fmean

import openpyxl
import pytest
from pytest import approx
from scipy import optimize, special

from reltool.executor import Processes
from reltool.files import bundled
from reltool.studies.grid import load_study
from reltool.studies.study import run_study

SMALL = """
    kind: study
    format: 1
    structure: parametric.yaml
    baseline: eurocode-bg
    vary:
      roof.dead_load: {"=light": 0.4, crushing: 90}
      code.snow_factor: [1.5, 2.0]
"""


def test_case_equals_design_and_a_failure_stops_nothing(project):
    project.write("s.yaml", SMALL)
    result = project.run("study", "s.yaml", "--json")
    same, heavier, *failed = json.loads(result.stdout)["cases"]
    assert result.exit_code == 1
    assert all("no section" in case["error"] for case in failed)
    designed = project.json("design", "parametric.yaml")
    assert (same["mass"], same["beta"], same["extra_steel"]) == approx(
        (designed["mass"], min(g["beta"] for g in designed["groups"]), 0)
    )
    assert heavier["extra_steel"] == approx(100 * (heavier["mass"] / same["mass"] - 1))
    assert heavier["beta"] > same["beta"]

    assert (
        next(csv.DictReader(Path("reports/s.csv").read_text("utf-8-sig").splitlines()))["roof.dead_load"]
        == "'=light"
    )
    assert openpyxl.load_workbook("reports/s.xlsx").active["A2"].data_type == "s"
    assert "Cases that failed" in project.read("reports/s.html")
    assert project.run("study", "s.yaml").exit_code == 1  # its own files may be replaced, and edited ones not
    project.append("reports/s.csv", "my note")
    assert "--force" in project.refusal("study", "s.yaml")


def test_mistyped_key_and_value_are_located(project):
    project.write("s.yaml", SMALL.replace("roof.dead", "rof.dead"))
    assert project.refusal("study", "s.yaml").startswith("s.yaml:6:")
    project.write("s.yaml", SMALL.replace("2.0]", "two]"))
    assert project.run("validate", "s.yaml").stderr.startswith("s.yaml:7:27: ")


@pytest.mark.parametrize(("fixed", "on_dead"), [("", 1.35), ("set: {code.permanent_factor: 1.1}", 1.1)])
def test_calibration_recovers_the_factor_of_a_closed_form(project, fixed, on_dead):
    """All is normal, so β = (R − G − S)/√(…), with R = (γG·G + γ·Sk)·288/235."""
    project.write(
        "c.yaml",
        """
        kind: study
        format: 1
        structure:
          site: {snow: {load: {distribution: normal, mean: 1, std: 0.3}}, mapped_snow: {eurocode: 1.6}}
          code: eurocode
          model: yakov
          consequence_class: CC2
          roof: {snow_shape: 1}
          members: {tie: {family: IPE, steel: S235, length: 3, permanent: 100, snow_effect: 200}}
        calibrate: {code: eurocode, target: 4.7, period: 1, utilisation: 1, factors: {snow_factor: [1, 3]}}
        """,
    )

    project.append("c.yaml", fixed)

    def beta(factor):
        resistance = (100 * on_dead + factor * 320) * 288 / 235
        return (resistance - 300) / math.hypot(0.08 * resistance, 10, 60)

    found = project.json("study", "c.yaml")["calibration"]["factors"]["snow_factor"]["value"]
    assert found == approx(optimize.brentq(lambda factor: beta(factor) - 4.7, 1, 3), abs=0.0051)
    assert project.json("codes", "diff", "eurocode", "reports/c-calibrated.yaml")["differences"].keys() == {
        "snow_factor",
        *["permanent_factor"] * bool(fixed),
    }


def test_stepped_factor_is_higher_for_light_roofs_and_nears_the_target(project):
    project.edit("calibration.yaml", "burgas, varna, pleven, plovdiv, ruse, sofia", "pleven, plovdiv")
    calibration = project.json("study", "calibration.yaml", "--pdf")["calibration"]
    light, heavy = calibration["factors"]["snow_factor"]["by_dead_to_snow_ratio"]
    assert light["value"] > heavy["value"]
    assert calibration["after"]["mean"] == approx(4.7, abs=0.15)


@pytest.fixture(scope="module")
def yakov(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    shutil.copy(bundled("specs") / "parametric.yaml", folder)
    text = (bundled("specs") / "yakov-study.yaml").read_text("utf-8")
    (folder / "s.yaml").write_text(
        text.replace("[0.9, 1.0, 1.1]", "[1.0, 1.1]")
        .replace("bg-1987, bg-2004, ", "")
        .replace("baseline", "#")
    )
    return run_study(load_study(folder / "s.yaml"), Processes(2), lambda *_: None)


@pytest.mark.sweep
def test_yakovs_means_and_findings(yakov):
    def mean(code, roof, field="beta_annual"):
        return yakov.mean(
            field, {"code": f"eurocode-bg{code}", "roof.dead_load": roof, "importance_factor": "1.0"}
        )

    printed = {
        ("", "light"): 3.92,
        ("", "heavy"): 4.64,
        ("-610ab", "light"): 3.82,
        ("-610ab", "heavy"): 4.15,
        ("-light-roof", "light"): 4.26,
    }
    assert {case: mean(*case) for case in printed} == approx(printed, abs=0.25)
    assert 0 < mean("-610ab", "heavy") - mean("-610ab", "light") < mean("", "heavy") - mean("", "light")
    assert mean("-light-roof", "light", "mass") / mean("", "light", "mass") == approx(1.057, abs=0.02)

    def log_pf(factor):
        where = {"site": "pleven", "truss.span": "24", "importance_factor": factor}.items()
        cases = [
            o for o in yakov.outcomes if where <= o.labels.items() and "light-roof" not in o.labels["code"]
        ]
        return fmean(math.log10(special.ndtr(-case.beta_annual)) for case in cases)

    # His "tenfold" is of table IV.3, which has these indices at factors of 1.0 and 1.1.
    table = [(4.04, 4.50), (4.72, 4.97), (4.80, 5.47), (4.04, 4.21), (4.04, 4.72), (4.17, 4.62)]
    his = fmean(math.log10(special.ndtr(-plain) / special.ndtr(-raised)) for plain, raised in table)
    assert log_pf("1.0") - log_pf("1.1") == approx(his, abs=0.15)


def test_means_keep_to_one_grid_and_one_period(project):
    grid = "vary: {service_life: [15], targets: [en-1990, nen-8700]}\nalso: [{roof.dead_load: [2]}]\n"
    project.write("s.yaml", f"kind: study\nformat: 1\nstructure: parametric.yaml\nbaseline: pn-1980\n{grid}")
    result = project.run("study", "s.yaml", "--jobs", 1)
    main = json.loads(project.read("reports/s.json"))["cases"][:2]
    assert result.stdout.count(" yr") == 1
    assert f"service_life 15 {fmean(case['beta_annual'] for case in main):.2f}" in " ".join(
        result.stdout.split()
    )
    assert "where the baseline fails" in result.stderr
