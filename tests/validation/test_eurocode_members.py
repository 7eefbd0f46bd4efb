"""Published buckling examples, through a spec as a user would write it. They round χ, hence 0.5 %."""

import pytest
from pytest import approx

EXAMPLES = {
    "E1 Gardner and Nethercot 6.7, S275": (
        "section: CHS244.5x10, catalogue: en-10210, steel: S275, length: 4",
        1836.5,
    ),
    "E1 the same in S355": ("section: CHS244.5x10, catalogue: en-10210, steel: S355, length: 4", 2297),
    "E2 JRC workshop 2014, 1": ("section: HEB340, steel: S355, length: 4.335", 4186.2),
    "E3 SCI P374, 2": ("section: SHS200x200x6.3, catalogue: en-10210, steel: S355, length: 6", 1151),
    "E4 SCI P364, 9": (
        "section: {area: 164 cm2, inertia_y: 40200 cm4, inertia_z: 14600 cm4}, curve: c, steel: {fy: 345}, "
        "length: 6",
        3678,
    ),
    "E5 Single-Storey Steel Buildings 5, weak axis": ("section: IPE330, steel: S355, length: 1.936", 1690),
    "E5 strong axis": ("section: IPE330, steel: S355, length: 8.504, out_of_plane_length: 1", 1720),
    # χ·A·fy with the published χ = 0.378 in the plane and 0.544 out of it
    "E6 in the plane": (
        "section: 2L150x15, catalogue: en-10056, gusset: 10 mm, steel: S355, length: 5.464, role: web",
        0.378 * 86 * 35.5,
    ),
    "E6 out of the plane": (
        "section: 2L150x15, catalogue: en-10056, gusset: 10 mm, steel: S355, length: 5.464, in_plane_length: "
        "1",
        0.544 * 86 * 35.5,
    ),
}


def strut(project, description, snow_effect=-100):
    project.write(
        "strut.yaml",
        f"""
        kind: structure
        format: 1
        site: {{extends: sofia, mapped_snow: {{eurocode: 1}}}}
        code: eurocode
        model: jcss
        consequence_class: CC2
        members:
          M: {{{description}, permanent: 0, snow_effect: {snow_effect}}}
        """,
    )
    return project.members("strut.yaml")["M"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_published_resistance(project, name):
    description, published = EXAMPLES[name]
    assert strut(project, description)["design_resistance"] == approx(published, rel=0.005)


def test_e6_utilisation_with_the_single_angle_between_packs(project):
    """The example multiplies χ by a further 0.915 for one angle, which leaves its 624.4 kN at 0.591."""
    assert 624.4 / (0.915 * strut(project, EXAMPLES["E6 in the plane"][0])["design_resistance"]) == approx(
        0.591, abs=0.003
    )


def test_e5_chord_is_class_4(project):
    assert strut(project, "section: IPE330, steel: S355, length: 2")["checks"][0]["section_class"] == 4


def test_cold_formed_tube_takes_curve_c(project):
    # λ̄ = 1 at L = π·i·√(E/fy), where table 6.1's curves a and c give 0.6656 and 0.5399.
    length = 3.14159265 * (114.3**2 + 104.3**2) ** 0.5 / 4 * (210000 / 235) ** 0.5 / 1000
    squash = 3.14159265 * 109.3 * 5 * 0.235
    for catalogue, chi in (("en-10210", 0.6656), ("en-10219", 0.5399)):
        member = strut(project, f"section: CHS114.3x5, catalogue: {catalogue}, steel: S235, length: {length}")
        assert member["design_resistance"] == approx(chi * squash, rel=2e-4)


def test_single_angle_buckles_about_its_weakest_axis(project):
    # L100x10: A 19.2 cm2 and iv 1.95 cm, so λ̄ = 1.638; annex BB makes it 1.497, where curve b gives 0.3434.
    member = strut(project, "section: L100x10, catalogue: en-10056, steel: S235, length: 3, role: web")
    assert member["checks"][0]["mode"] == "buckling about the weakest axis"
    assert member["design_resistance"] == approx(0.3434 * 19.2 * 23.5, rel=0.005)


def test_holes_govern_tension(project):
    member = strut(project, "section: IPE200, steel: S235, length: 3, net_area: 20 cm2", snow_effect=100)
    assert member["design_resistance"] == approx(0.9 * 20 * 36 / 1.25)


def test_class_4_tube_is_not_assessed_and_the_structure_is_not_new(project):
    member = strut(project, "section: CHS508x6.3, catalogue: en-10219, steel: S355, length: 3")
    assert (member["class"], member["beta"]) == (None, None)
    assert "class 4" in member["reason"]
    project.edit(
        "strut.yaml",
        "members:\n",
        "members:\n  N: {section: IPE300, steel: S235, length: 1, permanent: 1, snow_effect: 1}\n",
    )
    assert [member["class"] for member in project.assess("strut.yaml")["members"]] == ["new", None]
    assert project.assess("strut.yaml")["class"] is None
    assert project.run("assess", "strut.yaml", "--fail-on", "emergency").exit_code == 1


def test_angle_bolted_through_one_leg(project):
    member = strut(
        project, "section: L70x7, catalogue: en-10056, steel: S235, length: 3, net_area: 814 mm2", 10
    )
    assert member["design_resistance"] == approx(0.4 * 814 * 0.36 / 1.25)
