"""The verdict's sentences agree with each other."""

import json

from pytest import approx

from tests.assessment.test_code_level import PORTAL, TRUSS


def said(project, spec=None, name="s.yaml"):
    if spec:
        project.write(name, json.dumps(spec))
    return " ".join(project.run("assess", name, "--no-save").stdout.split())


def with_spacing(spec, spacing):
    return spec | {"roof": spec["roof"] | {"spacing": spacing}}


def at_utilisation(project, spec, wanted):
    project.write("s.yaml", json.dumps(spec))
    used = max(member["utilisation"] or 0 for member in project.assess("s.yaml")["members"])
    return with_spacing(spec, 6 * wanted / used)


def test_emergency_with_a_snow_limit_does_not_close_the_building(project):
    winter, _, plan = said(project, name="hall.yaml").partition("To plan")
    assert "before it reaches 1.21 kN/m²" in winter and "the danger is a rare winter" in winter
    assert "Close the building" not in winter and "Strengthen" not in winter
    assert plan.startswith(" Strengthen O2") and "Residual life" not in plan
    assert "under today's eurocode-bg" in plan


def test_roof_that_fails_under_its_own_weight_is_closed(project):
    text = said(project, TRUSS | {"roof": TRUSS["roof"] | {"dead_load": 4}})
    assert "Close the building, and prop" in text and "before it reaches" not in text


def test_compliant_light_roof_is_told_what_the_table_would_say(project):
    text = said(project, at_utilisation(project, TRUSS, 0.99))
    assert "needs no strengthening" in text and "at least as safe as one built to that code" in text
    assert "without its caps, the roof would be classed" in text
    assert "This winter" not in text and "Strengthen" not in text
    assert project.assess("s.yaml")["residual_life"] >= 50


def test_without_caps_a_compliant_roof_is_told_that_the_table_condemns_it(project):
    text = said(project, at_utilisation(project, TRUSS | {"targets": "kolesnichenko-2020"}, 0.99))
    assert "the code itself does not reach the limits" in text and "`targets: existing-roofs`" in text


def test_whole_group_is_named(project):
    assert "Strengthen the top chord" in said(project, with_spacing(TRUSS, 24))


def test_row_has_the_check_that_governs_with_its_own_forces(project):
    project.write("s.yaml", json.dumps(PORTAL | {"roof": PORTAL["roof"] | {"add_self_weight": False}}))
    column = project.members("s.yaml")["C1"]
    check = column["governing_check"]
    assert check["mode"] == column["modes"][0]["mode"]
    assert check["axial_force"] == approx(-(1.35 * 0.3 + 1.5 * 0.8 * 1.2) * 6 * 7.5, rel=0.02)
    assert f"{check['axial_force']:.0f}, {check['moment']:.0f}" in said(project)
