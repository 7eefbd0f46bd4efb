"""A new check is one file in checks/. The code check, β, the JSON and the report take it up unchanged."""

import importlib
import math
import sys
from textwrap import dedent

import numpy as np
import pytest
from pytest import approx
from scipy import special, stats

from reltool import checks
from reltool.checks import check

HEAD = """
    kind: structure
    format: 1
    site:
      snow: {load: {distribution: gumbel, mean: 0.45, cov: 0.5}}
      altitude: 200
      mapped_snow: {eurocode: 1}
    code: eurocode
    model: jcss
    consequence_class: CC2
"""
BEAM = """
    beam: [6]
    roof: {spacing: 3, dead_load: 0.3}
    defaults: {steel: S235, section: IPE200, top_restraint: continuous}
"""
TRIANGLE = """
    nodes: {L: [0, 0], A: [3, 3], R: [6, 0]}
    supports: {L: pin, R: roller}
    roof: {spacing: 6, dead_load: 0.3, line: [L, A, R], bears_on: joints, snow_shape: 0.8}
    defaults: {steel: S235, catalogue: en-10210, section: SHS100x5}
    members: {R1: {nodes: [L, A]}, R2: {nodes: [A, R]}, T: {nodes: [L, R]}}
"""

# Both rules are made up.
WEB_BEARING = """
    import numpy as np

    from reltool.checks.check import Check, Outcome
    from reltool.checks.cross_section import yield_strength
    from reltool.checks.element import Element


    def web_bearing(situation):
        note, strength = situation.basis.sheet.note, situation.once(yield_strength)
        resistance = note("Resistance of the web to bearing", "F_R = 100·{f}/1000", strength / 10, "kN")
        force = note("Reaction", "F_Ed", np.abs(situation.forces.shear).max(axis=-1), "kN")
        return Outcome(note("Utilisation", "u = {F_Ed}/{F_R}", force / resistance), resistance)


    CHECKS = (Check("web bearing", "kN", Element.is_checked_in_bending, web_bearing),)
"""
THREAD_STRIPPING = """
    from reltool.arrays import floats
    from reltool.checks.check import AxialCheck, Resistance


    def thread_stripping(basis):
        strength = basis.strength()
        value = basis.sheet.note("Resistance of the thread", "N_R = 100·{f}/1000", strength / 10, "kN")
        return Resistance(floats(value), "thread stripping", 0.0, strength)


    CHECKS = (AxialCheck("tension", thread_stripping),)
"""


def forget_the_checks():
    for value in vars(check).values():
        if hasattr(value, "cache_clear"):
            value.cache_clear()


@pytest.fixture
def add_check(tmp_path, monkeypatch):
    folder = tmp_path / "checks"
    folder.mkdir()
    monkeypatch.setattr(checks, "__path__", [*checks.__path__, str(folder)])

    def add(source):
        (folder / "made_up.py").write_text(dedent(source), encoding="utf-8")
        importlib.invalidate_caches()
        forget_the_checks()

    yield add
    sys.modules.pop("reltool.checks.made_up", None)
    vars(checks).pop("made_up", None)
    forget_the_checks()


def beta_by_hand(roofing, own_weight, by_ground_snow, effect_cov):
    """Of 100 mm2 of S235 under these forces in kN, with the variables of codes/models/jcss.yaml."""
    scores = special.ndtri(stats.qmc.Sobol(4, seed=1).random(2**16)).T

    def lognormal(score, *covs):
        variance = sum(math.log1p(cov**2) for cov in covs)
        return np.exp(math.sqrt(variance) * score - variance / 2)

    resistance = (235 * math.exp(1.75 * 0.07) - 20) / 10 * lognormal(scores[0], 0.07, 0.032, 0.05)
    permanent = roofing + own_weight + math.hypot(0.1 * roofing, 0.04 * own_weight) * scores[1]
    left = resistance / lognormal(scores[2], effect_cov) - permanent
    failing_snow = left / (by_ground_snow * lognormal(scores[3], 0.15))
    reduced = (failing_snow - 0.45) / (0.225 * math.sqrt(6) / math.pi) + np.euler_gamma
    return -special.ndtri(np.mean(-np.expm1(-50 * np.exp(-reduced))))


# The forces are by statics, from the roofing, the steel and 1 kN/m2 of ground snow. The beam's reaction is
# the load on 3 m. The tie takes half the load at the apex, which is that on 3 m of plan or on one rafter.
@pytest.mark.parametrize(
    ("source", "mode", "step", "structure", "name", "forces", "effect_cov"),
    [
        pytest.param(
            WEB_BEARING,
            "web bearing",
            "Resistance of the web to bearing",
            BEAM,
            "P1",
            (0.3 * 3 * 3, 77e-6 * 2848 * 3, 0.8 * 3 * 3),
            0.10,
            id="tabulated",
        ),
        pytest.param(
            THREAD_STRIPPING,
            "thread stripping",
            "Resistance of the thread",
            TRIANGLE,
            "T",
            (0.3 * 6 * 1.5, 77e-6 * 1873 * math.hypot(3, 3) / 2, 0.8 * 6 * 1.5),
            0.05,
            id="closed form",
        ),
    ],
)
def test_new_check_governs_everywhere(
    project, add_check, source, mode, step, structure, name, forces, effect_cov
):
    project.write("roof.yaml", HEAD + structure)
    before = project.members("roof.yaml")[name]
    add_check(source)
    member = project.members("roof.yaml")[name]

    roofing, own_weight, snow = forces
    assert member["checks"][0]["mode"] == mode
    assert member["design_resistance"] == approx(23.5)
    assert member["utilisation"] == approx((1.35 * (roofing + own_weight) + 1.5 * snow) / 23.5, rel=2e-3)
    assert member["modes"][0]["mode"] == mode
    assert member["beta"] == approx(beta_by_hand(*forces, effect_cov), abs=0.02)
    assert member["beta"] < before["beta"] - 1
    assert member["snow_limit"] < before["snow_limit"]

    assert project.run("report", "roof.yaml", "--html").exit_code == 0
    html = project.read("reports/roof.html")
    assert mode in html
    assert step in html
