"""`--verify` samples the analysis and the checks themselves, so it sees a fault in the stored capacity."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from reltool.reliability.closed_form import ClosedForms
from reltool.reliability.tabulation import Tabulation

CASES = Path(__file__).parents[1] / "cases" / "mechanics"
# One member carries nearly all the risk of this frame, which keeps its simulation short.
TRUSS, FRAME = CASES / "bowstring.yaml", CASES / "rafter-loss-40.yaml"


def corrupt_table(monkeypatch, stronger):
    table = Tabulation.table

    def corrupted(*arguments, **options):
        found = table(*arguments, **options)
        return replace(found, ratios=found.ratios / stronger)

    monkeypatch.setattr(Tabulation, "table", corrupted)


def corrupt_closed_form(monkeypatch, stronger):
    under_snow = ClosedForms.under_snow

    def corrupted(*arguments):
        found = under_snow(*arguments)
        return found and found.stronger(stronger)

    monkeypatch.setattr(ClosedForms, "under_snow", corrupted)


@pytest.mark.parametrize("spec", [TRUSS, FRAME], ids=["truss", "frame"])
def test_simulation_agrees_for_the_weakest_member_and_the_system(project, spec):
    result = project.json("assess", spec, "--verify", "--no-save")
    *of_members, of_system = result["verification"]
    assert of_members[0]["beta"] == approx(min(member["beta"] for member in result["members"]))
    assert of_system["member"] is None
    for check in result["verification"]:
        assert check["agrees"]
        assert check["beta_simulated"] == approx(check["beta"], abs=0.05)


@pytest.mark.parametrize(
    ("spec", "corrupt"), [(TRUSS, corrupt_closed_form), (FRAME, corrupt_table)], ids=["closed form", "table"]
)
def test_terminal_tells_of_a_capacity_that_is_too_high(project, monkeypatch, spec, corrupt):
    corrupt(monkeypatch, stronger=1.1)
    result = project.run("assess", spec, "--verify", "--no-save")
    assert result.exit_code == 3
    assert "NO" in result.stdout.partition("agrees")[2].split()
    assert "simulation" in result.stderr.lower()


def test_json_tells_of_a_capacity_that_is_too_low(project, monkeypatch):
    true_beta = min(member["beta"] for member in project.assess(TRUSS)["members"])
    corrupt_closed_form(monkeypatch, stronger=0.9)
    result = project.run("assess", TRUSS, "--verify", "--no-save", "--json")
    assert result.exit_code == 3
    checks = json.loads(result.stdout)["verification"]
    assert not any(check["agrees"] for check in checks)
    assert checks[0]["beta"] < true_beta - 0.2
    assert checks[0]["beta_simulated"] == approx(true_beta, abs=0.05)
