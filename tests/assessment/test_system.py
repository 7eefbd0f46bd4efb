import numpy as np
import pytest
from pytest import approx
from scipy import special


@pytest.mark.parametrize("correlation", [None, 0.6, 1])
def test_series_system_matches_a_plain_simulation(project, correlation):
    member = (
        "{resistance: {distribution: normal, mean: 150, cov: 0.2}, permanent: {distribution: normal, mean: "
        "40, std: 4}, snow_effect: 30}"
    )
    batch = f"defaults: {{batch: one}}\nbatch_correlation: {correlation}\n" if correlation else ""
    project.write(
        "s.yaml",
        project.read("members.yaml").split("members:")[0]
        + batch
        + "members:\n"
        + "".join(f"  M{n}: {member}\n" for n in range(6)),
    )
    rng, size, rho = np.random.default_rng(0), 600_000, correlation or 0
    scores = np.sqrt(rho) * rng.standard_normal(size) + np.sqrt(1 - rho) * rng.standard_normal((6, size))
    snow = 0.02 * rng.gumbel(23.33 + 12.65 * np.log(50), 12.65, size)
    failed = (150 + 30 * scores - rng.normal(40, 4, (6, size)) < 30 * 0.8 * snow).any(axis=0)
    system = project.assess("s.yaml")["system"]
    assert system["beta"] == approx(-special.ndtri(failed.mean()), abs=0.01)
    assert system["beta_lower"] < system["beta"] < system["beta_upper"]


@pytest.mark.parametrize(("name", "extra"), [("hall.yaml", ""), ("munich-hall.yaml", "batch: one, ")])
def test_verification_agrees_and_reaches_the_report(project, name, extra):
    project.edit(name, "defaults: {", "defaults: {" + extra)
    checks = project.json("assess", name, "--verify")["verification"]
    assert checks[-1]["member"] is None
    assert [check["beta_simulated"] for check in checks] == approx(
        [check["beta"] for check in checks], abs=0.015
    )
    project.run("report", "-o", "r.html")
    assert "Check by simulation" in project.read("r.html")


def test_verification_catches_a_wrong_integral(project, monkeypatch):
    monkeypatch.setattr("reltool.probability.integration.beta_of", lambda pf: 0.2 - special.ndtri(pf))
    result = project.run("assess", "members.yaml", "--verify")
    assert result.exit_code == 3
    assert "Trust neither" in result.stderr
