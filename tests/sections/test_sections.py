import csv
import math

import numpy as np
import pytest
from pytest import approx

from reltool.errors import Place
from reltool.resolver.library import Library
from reltool.resolver.sections import Catalogues
from reltool.sections import buckling


def catalogue(name):
    return Catalogues(Library(())).named(name, Place("test"))


@pytest.mark.parametrize(
    ("table", "name", "tolerance"),
    [
        ("gost8509_equal_angles", "gost-8509", 0.01),
        ("en10056_equal_angles", "en-10056", 0.02),  # two published Iv are known to be 1.6 and 1.9 % low
        ("ipe_hea_heb", "en-10365", 0.01),
        ("shs_rhs_hot_finished", "en-10210", 0.01),
        ("shs_rhs_cold_formed", "en-10219", 0.01),
        ("chs", "en-10210", 0.01),
    ],
)
def test_computed_properties_match_every_published_row(shared, table, name, tolerance):
    columns = {
        "A_cm2": "area",
        "Iy_cm4": "inertia_y",
        "I_cm4": "inertia_y",
        "Iz_cm4": "inertia_z",
        "Iv_cm4": "inertia_v",
    }
    sections, compared = catalogue(name), 0
    with (shared / "reference" / "sections" / f"{table}.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            for column, attribute in columns.items():
                if row.get(column):
                    value = getattr(sections.section(row["name"]), attribute) / 10 ** int(column[-1])
                    assert value == approx(float(row[column]), rel=tolerance), (row["name"], column)
                    compared += 1
    assert compared > 150


@pytest.mark.parametrize(
    ("name", "area", "in_plane", "out_of_plane"),
    [
        ("2L75x6", 17.56, 2.30, 3.295),
        ("2L50x5", 9.6, 1.53, 2.302),
        ("2L90x6", 21.2, 2.78, 3.896),
        ("2L63x5", 12.26, 1.94, 2.815),
    ],
)
def test_paired_angles_match_yakovs_figure(name, area, in_plane, out_of_plane):
    section = catalogue("gost-8509").section(name, gap=6)
    radii = section.gyration_radii()
    assert (section.area / 100, radii["y"] / 10, radii["z"] / 10) == approx(
        (area, in_plane, out_of_plane), rel=0.003
    )


def test_tube_matches_its_closed_form():
    tube = catalogue("en-10210").section("CHS244.5x10")
    assert (tube.area, tube.inertia_z) == approx((math.pi * 234.5 * 10, math.pi / 64 * (244.5**4 - 224.5**4)))


@pytest.mark.parametrize("spelling", ["2l75X6", "2L75x75x6", "2 L 75×6", "2L75х6", "2∟75*6,0", "2xL75x6"])
def test_names_as_people_type_them(spelling):
    assert catalogue("gost-8509").section(spelling).name == "2L75x75x6"


@pytest.mark.parametrize(
    ("imperfection", "expected"),
    [
        (0.13, [0.9513, 0.7253, 0.3953, 0.2323]),
        (0.34, [0.8842, 0.5970, 0.3422, 0.2095]),
        (0.76, [0.7793, 0.4671, 0.2766, 0.1766]),
    ],
)
def test_european_buckling_curves(imperfection, expected):
    slenderness = np.array([0.5, 1.0, 1.5, 2.0])
    phi = buckling.perry_parameter(slenderness, imperfection, 0.2)
    assert buckling.perry_reduction(slenderness, phi) == approx(expected, abs=5e-5)


def test_snip_curve_never_rises_above_euler():
    slenderness = np.linspace(4.5, 80, 200)
    phi = buckling.snip_slender(slenderness, [332, 51])
    assert (phi <= math.pi**2 / slenderness**2 * (1 + 1e-12)).all()
    assert (np.diff(phi) < 0).all()
