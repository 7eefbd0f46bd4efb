"""Yakov's 18 m truss (figure III.3) and three members at Pleven.

The indices were recomputed independently.
"""

import pytest
from pytest import approx

# Pin-jointed force, printed resistance, and β over 1 and 50 years from that resistance.
TRUSS = {
    "O2": (-130.13, 143.90, 2.606, 0.849),
    "O5": (-130.13, 143.90, 2.606, 0.849),
    "U2": (140.90, 205.20, 3.198, 1.829),
    "D1": (-110.04, 150.58, 3.067, 1.625),
    "D2": (59.25, 205.20, 4.922, 4.091),
    "D3": (-14.58, 53.22, 5.022, 4.210),
    "V1": (-14.09, 55.33, 5.161, 4.373),
}
V2 = (-28.18, 61.53, 4.024, 2.983)

# β over 1, 15 and 50 years, the snow limit and the residual life.
PLEVEN = {
    "top-chord": (4.4651, 3.8461, 3.5401, 2.1545, 100),
    "diagonal": (2.9116, 1.9385, 1.3888, 1.1493, 0),
    "post": (5.2264, 4.7007, 4.4487, 2.8088, 100),
}


def test_truss(project):
    members = project.members()
    for name, (force, resistance, annual, beta) in TRUSS.items():
        member = members[name]
        assert member["design_force"] == approx(force, abs=0.006)
        assert member["design_resistance"] == approx(resistance, rel=0.004)
        assert (member["beta_annual"], member["beta"]) == approx((annual, beta), abs=0.011)


def test_post_v2_lies_on_the_step_of_the_snip_curve(project):
    """With i = 1.53 cm, as he rounds it, λ̄ is 4.493. With 1.527 it is 4.501, past a drop in φ of 0.7 %."""
    force, resistance, annual, beta = V2
    member = project.members()["V2"]
    slenderness = 208 / (11.20 / 4.80) ** 0.5 * (225 / 206000) ** 0.5  # GOST 8509's own I and A
    assert slenderness > 4.5
    assert member["design_force"] == approx(force, abs=0.006)
    assert member["design_resistance"] == approx(
        332 / slenderness**2 / (51 - slenderness) * 9.6 * 22.5 * 0.8, rel=5e-4
    )

    project.edit(
        "hall.yaml",
        "[B2, T2], section: 2L50x5,",
        f"[B2, T2], section: 2L50x5, in_plane_length: {2.08 * 1.5273 / 1.53},",
    )
    member = project.members()["V2"]
    assert member["design_resistance"] == approx(resistance, rel=5e-4)
    assert (member["beta_annual"], member["beta"]) == approx((annual, beta), abs=0.002)


@pytest.mark.parametrize("name", PLEVEN)
def test_members_at_pleven(project, name):
    member = project.members("members.yaml")[name]
    project.append("members.yaml", "reference_period: 15")
    fifteen = project.members("members.yaml")[name]["beta"]
    found = member["beta_annual"], fifteen, member["beta"], member["snow_limit"], member["residual_life"]
    assert found == approx(PLEVEN[name], abs=6e-5)
