"""Published examples of beams, beam-columns and drifts.

They allow 0.5 % on resistances and 0.01 on factors.
"""

import csv
import math

import numpy as np
import pytest
from pytest import approx

from reltool.errors import Place
from reltool.loads import drifts
from reltool.resolver.library import Library
from reltool.resolver.sections import Catalogues
from reltool.sections import bending, buckling
from reltool.sections.flexure import flexure
from reltool.sections.shapes import Flexure


def test_e7_beam_of_sci_p364_example_3():
    critical = bending.critical_moment(9000, 1450e4, Flexure(0, 0, 37.1e4, 705000e6), 210000, 81000, 2.65)
    assert critical / 1e6 == approx(355.7, rel=0.005)
    found = bending.lateral_reduction(np.sqrt(np.array(1470 * 0.275 / 355.7)), 0.49, 0.4, 0.75, 2.65)
    assert (found.plain, found.correction) == approx((0.60, 0.83), abs=0.01)
    assert found.reduction * 1470 * 0.275 == approx(291, rel=0.005)


@pytest.mark.parametrize(
    ("area", "inertia", "modulus", "lengths", "force", "moments", "cm", "expected"),
    [
        (28.7, 1000, 156, (3.6, 1.8), 525, (10.1, 0), 0.8, (1.11, 0.85, 0.67)),
        (35.8, 1220, 192, (3.5, 3.5), 600, (20, 5), 0.6, (0.81, 0.86, 0.79)),
    ],
    ids=["E8 SCI P374 example 6", "E9 SCI P374 example 5"],
)
def test_hollow_beam_columns(area, inertia, modulus, lengths, force, moments, cm, expected):
    relative = buckling.relative_slenderness(100 * np.array(lengths) / math.sqrt(inertia / area), 355, 210000)
    used = force / (
        buckling.perry_reduction(relative, buckling.perry_parameter(relative, 0.21, 0.2)) * area * 35.5
    )
    (kyy, kzz), (my, mz) = (
        bending.direct_factor(cm, relative, used, plastic=True),
        np.array(moments) / (modulus * 0.355),
    )
    kzy, kyz = (bending.rigid_cross_factor(k, plastic=True) for k in (kyy, kzz))
    assert (kyy, used[0] + kyy * my + kyz * mz, used[1] + kzy * my + kzz * mz) == approx(expected, abs=0.01)


def test_e10_drifts_of_single_storey_steel_buildings_part_3():
    step = drifts.at_step(3, 10 + 40, 0.65, 2, (0.8, 4), (5, 15))
    assert (0.65 * step.peak, step.length) == approx((2.60, 6))
    assert 0.65 * drifts.exceptional_at_parapet(3, 12.5, 25, 0.65, 2, 8, 15).peak == approx(2.60)


def test_critical_moment_of_ipe_300():
    section = Catalogues(Library(())).named("en-10365", Place("")).section("IPE300")
    assert bending.critical_moment(
        6000, section.inertia_z, flexure(section), 210000, 81000, 1
    ) / 1e6 == approx(90.47, rel=0.005)


@pytest.mark.parametrize(
    ("table", "name"),
    [("ipe_hea_heb", "en-10365"), ("shs_rhs_hot_finished", "en-10210"), ("shs_rhs_cold_formed", "en-10219")],
)
def test_properties_for_bending_match_the_published_ones(shared, table, name):
    catalogue = Catalogues(Library(())).named(name, Place(""))
    with (shared / "reference/sections" / f"{table}.csv").open() as file:
        for row in (row for row in csv.DictReader(file) if row["Wpl_y_cm3"]):
            section = catalogue.section(row["name"])
            found = flexure(section)
            assert (section.plastic_modulus / 1e3, found.elastic_modulus / 1e3) == approx(
                (float(row["Wpl_y_cm3"]), float(row["Wel_y_cm3"])), rel=0.01
            )
            assert found.torsion / 1e4 == approx(float(row["It_cm4"]), rel=0.06)
