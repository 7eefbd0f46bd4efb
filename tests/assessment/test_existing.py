"""The structure as it stands, against plain simulations that share nothing with the product."""

import math

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader
from pytest import approx
from scipy import special, stats

from reltool.probability.updating import after_tests

SIZE = 400_000


def index(failed):
    return -special.ndtri(np.mean(failed))


def pleven(rng, years=1, size=SIZE):
    return 0.02 * rng.gumbel(23.33 + 12.65 * math.log(years), 12.65, size)


def lognormal(rng, cov, size=SIZE):
    return np.exp(math.sqrt(math.log1p(cov**2)) * rng.standard_normal(size)) / math.hypot(1, cov)


def diagonal(project, extra):
    project.write(
        "d.yaml",
        project.read("members.yaml").replace("    snow_effect:", "    thickness: 6 mm\n    snow_effect:")
        + extra,
    )
    return project.members("d.yaml")["diagonal"]


def test_survival_column_of_the_pleven_members(project):
    project.append("members.yaml", "survived: {ground_snow: 2.0 kN/m2}")
    result = project.assess("members.yaml")
    assert [member["beta"] for member in result["members"]] == approx([3.5402, 1.6389, 4.4487], abs=1e-4)
    assert (result["influences"][0]["beta_before"], result["influences"][0]["beta_after"]) == approx(
        (1.3888, 1.6389), abs=1e-4
    )
    assert any("neither cleared then nor weakened since" in text for text in result["assumptions"])


@pytest.mark.parametrize("survived", ["ground_snow: 2.1", "proof_load: 1.7"])
def test_survival_with_model_uncertainties(project, survived):
    rng = np.random.default_rng(0)
    margin = lognormal(rng, 0.05) / lognormal(rng, 0.05) * rng.normal(150, 12, SIZE) - rng.normal(
        28.5, 2.85, SIZE
    )
    per_ground = 70.3 * 0.8 * lognormal(rng, 0.15)
    stood = margin > (2.1 * per_ground if "ground" in survived else 1.7 * 70.3)
    expected = index((margin < per_ground * pleven(rng, 50))[stood])
    assert diagonal(project, f"model: jcss\nsurvived: {{{survived}}}")["beta"] == approx(expected, abs=0.015)


@pytest.mark.parametrize(
    ("corrosion", "survived", "face_loss"),
    [
        (
            "category: C5, coating_life: 5",
            0,
            lambda t: (
                0.2 * (max(t - 5, 0) ** 0.523 if t <= 25 else 20**0.523 + 0.523 * 20**-0.477 * (t - 25))
            ),
        ),
        ("rate: 20 µm/year", 2.0, lambda t: 0.02 * t),
    ],
)
def test_corrosion_year_by_year(project, corrosion, survived, face_loss):
    rng = np.random.default_rng(1)
    resistance, dead, pace = rng.normal(150, 12, SIZE), rng.normal(28.5, 2.85, SIZE), lognormal(rng, 0.4)
    stood, failed, betas = resistance - dead > survived * 56.24, np.zeros(SIZE, dtype=bool), []
    for year in range(1, 51):
        failed |= resistance * (1 - 2 * pace * face_loss(year) / 6) - dead < 56.24 * np.maximum(
            pleven(rng), 0
        )
        betas.append(index(failed[stood]))
    member = diagonal(project, f"corrosion: {{{corrosion}}}\nsurvived: {{ground_snow: {survived}}}")
    assert member["beta"] == approx(betas[-1], abs=0.015)
    assert member["action_from_year"]["restrict"] == approx(1 + np.argmax(np.array(betas) < 2.3), abs=1)


def test_steel_that_rusted_fast_goes_on_so(project):
    rng = np.random.default_rng(4)
    resistance, dead, pace = rng.normal(150, 12, SIZE), rng.normal(28.5, 2.85, SIZE), lognormal(rng, 0.4)
    failed = np.zeros(SIZE, dtype=bool)
    for year in range(31, 81):
        failed |= resistance * (1 - 2 * pace * 0.015 * year / 6) - dead < 56.24 * np.maximum(pleven(rng), 0)
    member = diagonal(project, "corrosion: {rate: 0.015 mm/year, bare_for: 30}")
    assert -0.03 < member["beta"] - index(failed) < 0.005  # slow rust gets no steel back


def test_rusting_tie_of_angles_and_its_residual_life(project):
    project.edit(
        "hall.yaml",
        "[B0, B2], section: 2L50x5,",
        "[B0, B2], section: 2L50x5, corrosion: {rate: 0.03 mm/yr, cov: 0.2},",
    )
    rng = np.random.default_rng(2)
    strength, dead, pace = rng.normal(288, 23.04, SIZE), rng.normal(21.87, 2.187, SIZE), lognormal(rng, 0.2)
    log_holds, betas = np.zeros(SIZE), []
    for year in range(1, 51):
        loss = np.minimum(0.06 * pace * year, 5)
        area = 2 * (
            (5 - loss) * (2 * (50 - loss) - (5 - loss)) + 5.1 * (loss < 4.6)
        )  # the fillets add 5.1 mm2
        borne = np.maximum(0.95e-3 * area * strength - dead, 1e-9) / 54
        log_holds += special.log_ndtr((np.log(borne / 0.02) - 3.04069) / 0.55054)
        betas.append(index(-np.expm1(log_holds)))
    member = project.members()["U1"]
    assert member["beta"] == approx(betas[-1], abs=0.02)
    assert member["residual_life"] == approx(
        np.argmax(np.array(betas) < np.maximum(2.3, 3.4 - 0.6 * np.log10(np.arange(1, 51)))), abs=1
    )


def test_measured_thickness_with_its_error(project):
    rng = np.random.default_rng(3)
    margin = rng.normal(150, 12, SIZE) * rng.normal(5.4, 0.3, SIZE) / 6 - rng.normal(28.5, 2.85, SIZE)
    member = diagonal(project, "inspection: [{member: diagonal, thickness: 5.4 mm, error: 0.3 mm}]")
    assert member["beta"] == approx(index(margin < 56.24 * pleven(rng, 50)), abs=0.015)


def test_loss_recomputes_the_area_and_the_class(project):
    project.edit("hall.yaml", "code: bg-1987", "code: eurocode-bg")
    project.edit("hall.yaml", "[T1, T2], section: 2L75x6", "[T1, T2], section: 2L75x7")
    new = project.members()
    project.append("hall.yaml", "inspection: [{member: U2, loss: 20 %}, {member: o2, thickness: 4 mm}]")
    worn = project.members()
    assert worn["U2"]["design_resistance"] == approx(0.8 * new["U2"]["design_resistance"])
    assert (new["O2"]["checks"][0]["section_class"], worn["O2"]["checks"][0]["section_class"]) == (3, 4)


def test_bow_gives_first_yield_in_the_bowed_strut(project):
    project.edit("hall.yaml", "code: bg-1987", "code: eurocode-bg")
    project.edit(
        "hall.yaml",
        "[B2, T2], section: 2L50x5, role: web",
        "[B2, T2], section: CHS60.3x4, catalogue: en-10210",
    )
    project.append("hall.yaml", "inspection: [{member: V2, bow: 22.6 mm}]")
    force = 1.05e3 * project.members()["V2"]["design_resistance"]
    area, inertia = math.pi * 56.3 * 4, math.pi / 64 * (60.3**4 - 52.3**4)
    critical = math.pi**2 * 210000 * inertia / 2600**2
    bow = 20 + 0.21 * (math.sqrt(235 * area / critical) - 0.2) * inertia / 30.15 / area
    assert force / area + force * bow / (1 - force / critical) * 30.15 / inertia == approx(235)


def test_weak_joint_is_flagged_and_is_a_failure_mode(project):
    project.append("hall.yaml", "inspection: [{member: D2, joint: 60}]")
    rng, result = np.random.default_rng(4), project.assess()
    member = next(member for member in result["members"] if member["id"] == "D2")
    snow = 0.02 * np.exp(3.04069 + 0.55054 * special.ndtri(rng.random(SIZE) ** 0.02))
    failed = 1.44 * 60 * lognormal(rng, 0.15) < 37.85 * (rng.normal(0.405, 0.0405, SIZE) + snow)
    assert (member["weak_joint"], member["modes"][0]["mode"], member["beta"]) == (
        True,
        "joint",
        approx(index(failed), abs=0.01),
    )
    assert member["utilisation"] == approx(59.25 / 60, abs=1e-3)
    assert any("Joints weaker" in warning for warning in result["warnings"])


def test_missing_member_sheds_its_load_or_leaves_a_mechanism(project):
    plain = project.members()
    project.edit(
        "hall.yaml",
        "members:\n",
        "inspection: [{member: X, missing: true}]\nmembers:\n  X: {nodes: [T0, B2], section: 2L50x5}\n",
    )
    betas = {name: member["beta"] for name, member in project.members().items()}
    assert betas == {name: member["beta"] for name, member in plain.items()}
    project.edit(
        "hall.yaml", "member: X, missing: true}", "member: X, missing: true}, {member: D2, missing: true}"
    )
    assert "without X and D2, the truss is a mechanism" in project.refusal("assess", "hall.yaml")


@pytest.mark.parametrize(
    ("count", "known", "k_n", "k_dn"),
    [
        (1, True, 2.31, 4.36),
        (3, True, 1.89, 3.56),
        (10, True, 1.72, 3.23),
        (3, False, 3.37, None),
        (5, False, 2.33, 7.85),
        (10, False, 1.92, 4.51),
        (30, False, 1.73, 3.44),
    ],
)
def test_vague_prior_gives_the_factors_of_annex_d(count, known, k_n, k_dn):
    values = np.linspace(250, 350, count)
    std = 30 if known else values.std(ddof=1)
    law = after_tests(values, 0, std, 0, least_std=0, scatter_known=known, logarithmic=False)
    assert (values.mean() - law.from_score(special.ndtri(0.05))) / std == approx(k_n, abs=0.02)
    if k_dn:  # the table is for a chance of 0.1 %, though its last column is 3.04
        assert (values.mean() - law.from_score(special.ndtri(0.001))) / std == approx(k_dn, rel=0.021)


def test_tensile_tests_and_weighing_match_weighted_draws_from_the_prior(project):
    tests, weights = np.array([300, 330, 315, 322]), np.array([0.44, 0.47])
    project.append(
        "hall.yaml",
        f"evidence:\n  roof_weights: {weights.tolist()}\n"
        f"  tensile_tests: {{yield_strengths: {tests.tolist()}, prior_tests: 4}}",
    )
    rng = np.random.default_rng(5)
    std = 23.04 * np.sqrt(4 / rng.chisquare(4, SIZE))
    mean, dead = rng.normal(288, std / 2), rng.normal(0.405, 0.0405, SIZE)
    likelihood = stats.norm.pdf(tests[:, None], mean, std).prod(axis=0) * stats.norm.pdf(
        weights[:, None], dead, 0.0455
    ).prod(axis=0)
    borne = np.maximum(0.95 * 0.9602 * rng.normal(mean, std) / 90 - dead, 1e-9)
    failing = 1 - special.ndtr((np.log(borne / 0.02) - 3.04069) / 0.55054) ** 50
    assert project.members()["U2"]["beta"] == approx(
        -special.ndtri(np.average(failing, weights=likelihood)), abs=0.015
    )


def test_weak_tests_overrule_the_prior(project):
    project.append("hall.yaml", "evidence: {tensile_tests: [205, 212, 198]}")
    result = project.assess()
    assert result["influences"][0]["beta_after"] < result["influences"][0]["beta_before"] - 0.8
    assert any("alone set the strength" in warning for warning in result["warnings"])


@settings(max_examples=8)
@given(
    loss=st.floats(0, 0.4),
    more=st.floats(0.01, 0.3),
    rate=st.sampled_from([0, 0.01]),
    model=st.sampled_from(["yakov", "jcss"]),
)
def test_more_loss_snow_or_years_never_raise_beta_and_survival_never_lowers_it(
    project, loss, more, rate, model
):
    def beta(loss=loss, density=2.0, years=30, extra=""):
        project.write(
            "p.yaml",
            f"""
            kind: structure
            format: 1
            site: {{extends: sofia.yaml, snow: {{density: {density}}}}}
            code: eurocode-bg
            model: {model}
            consequence_class: CC2
            reference_period: {years}
            defaults: {{section: 2L90x7, catalogue: gost-8509, steel: S235}}
            members: {{M: {{length: 3, permanent: -20, snow_effect: -80}}}}
            inspection: [{{member: M, loss: {round(loss, 4)}, error: 0.02}}]
            {f"corrosion: {{rate: {rate} mm/year}}" if rate else ""}
            {extra}
            """,
        )
        return project.members("p.yaml")["M"]["beta"]

    base = beta()
    assert max(beta(loss=loss + more), beta(density=2 + more), beta(years=31 + round(100 * more))) < base
    assert beta(extra="survived: {ground_snow: 1.0, as_found: true}") >= base - 2e-3


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        (
            "inspection: [{member: O22, loss: 0.1}]",
            'hall.yaml:58:23: member: no member "O22"; did you mean "O2"?',
        ),
        (
            "inspection: [{member: O2, loss: 120 %}]",
            "hall.yaml:58:33: inspection.findings.0.loss: a loss of 120 % leaves nothing",
        ),
        (
            "inspection: [{member: O2, thickness: 5}]",
            "hall.yaml:58:38: inspection.findings.0.thickness: 5 has no unit",
        ),
        (
            "survived: {ground_snow: 3}",
            "hall.yaml:58:1: survived: by this model O2 could hardly have carried it",
        ),
        ("corrosion: C9", 'hall.yaml:58:12: corrosion.category: no category "C9"'),
    ],
)
def test_faults_are_located(project, extra, message):
    project.append("hall.yaml", extra)
    assert project.refusal("assess", "hall.yaml").startswith(message)


def test_survey_sheets_equal_the_same_findings_in_the_spec(project):
    original = project.read("hall.yaml")
    project.append(
        "hall.yaml", "inspection: [{member: O2, thickness: 5.1 mm, error: 0.2 mm}, {member: U2, loss: 15 %}]"
    )
    expected, book = project.members(), openpyxl.Workbook()
    for row in (
        ["Member", "Thickness, mm", "Error", "Loss"],
        ["O2", 5.1, "0.2 mm"],
        ["U2", None, None, 0.15],
        ["D1"],
    ):
        book.active.append(row)
    book.active["D3"].number_format = "0%"
    book.save("s.xlsx")
    project.write(
        "s.csv",
        "Оглед\r\n\r\nMEMBER;Thickness [mm];Error [mm];Loss %\r\nО2;5,1;0,2;\r\n;;;\r\nu2;;;15\r\n",
        "cp1251",
    )
    project.write("units.csv", "member,thickness,error,loss\n,[mm],mm,%\nO2,5.1,0.2,\nU2,,,15\n")
    for name in ("units.csv", "s.xlsx", "s.csv"):
        project.write("hall.yaml", original + f"inspection: {{survey: {name}}}")
        assert project.members() == expected
    project.write("s.csv", "member,loss %\nO2,5\nO9,5\n")
    assert project.refusal("assess", "hall.yaml").startswith('s.csv:3:1: member: no member "O9"')


@pytest.mark.parametrize(
    ("rows", "warning"), [("", "s.csv: holds no finding"), ("O2,5\n#D2,70\n", "s.csv:3: begins with #")]
)
def test_a_survey_loses_no_finding_in_silence(project, rows, warning):
    project.write("s.csv", f"member,loss %\n{rows}")
    project.append("hall.yaml", "inspection: {survey: s.csv}")
    assert any(text.startswith(warning) for text in project.assess()["warnings"])


@pytest.mark.parametrize(
    ("name", "level", "beta"),
    [
        ("corroded-hall", "repair", 3.3),
        ("corroded-hall", "3.2", 3.2),
        ("hall", "new", 3.8),
        ("members", "3.6", 3.6),
    ],
)
def test_assess_confirms_the_repair(project, name, level, beta):
    project.edit("corroded-hall.yaml", "model: eurocode-calibration\ntargets: existing-roofs", "model: jcss")
    plan = project.json("repair", name, "--level", level, "-o", "out/r.yaml")
    after = project.assess("out/r.yaml")
    assert after["system"]["beta_upper"] >= beta
    assert after["class"] == plan["class_after"]
    if level == "3.2":
        assert any(repair["remedy"].startswith("brace") for repair in plan["repairs"])
    risks = [repair["risk_removed"] for repair in plan["repairs"]]
    assert risks == approx(sorted(risks, reverse=True))


def test_repair_enlarges_a_tie_and_states_what_it_needs(project):
    repairs = {repair["member"]: repair for repair in project.json("repair", "hall.yaml")["repairs"]}
    assert repairs["U2"]["remedy"].startswith("section")
    mean = repairs["U2"]["required_resistance"] * 288 / 225
    u = np.linspace(-8, 8, 2001)
    borne = (mean - 36.45 + u * math.hypot(0.08 * mean, 3.645)) / 90
    assert np.trapezoid(
        stats.norm.pdf(u) * (1 - special.ndtr((np.log(borne / 0.02) - 3.04069) / 0.55054) ** 50), u
    ) == approx(special.ndtr(-3.3), rel=1e-3)


def test_clearing_levels_and_a_probe_reading(project):
    sheet = project.json("clearing", "members.yaml", "--sample", "950 g", "--tube", "10 cm", "-o", "c.pdf")
    leave = (121.5 - 2.3 * math.hypot(12, 2.85)) / 70.3
    assert (sheet["clear"]["load"], sheet["leave"]["load"]) == (1.14, math.floor(100 * leave) / 100)
    assert (sheet["clear"]["kilograms"], sheet["clear"]["depths"]["wet"]) == (116, 28)
    assert sheet["clear"]["return_period"] == approx(1 / stats.gumbel_r(23.33, 12.65).sf(1.14 / 0.8 / 0.02))
    assert sheet["today"] == {"load": approx(0.95 * 9.80665e-3 / (math.pi * 0.05**2)), "status": "clear"}
    assert project.run("clearing", "members.yaml", "--depth", "40 cm", "--density", "wet").stdout.startswith(
        "LEAVE"
    )
    assert len(PdfReader("c.pdf").pages) == 1
