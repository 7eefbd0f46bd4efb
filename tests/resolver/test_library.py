import csv
import hashlib
from pathlib import Path

import pytest
from pytest import approx

from reltool.errors import Place
from reltool.files import bundled
from reltool.resolver.library import Library
from reltool.resolver.site import resolve_site
from reltool.spec.site import SiteSpec


def town(name):
    return resolve_site(Library(()).refer(name, Place("test"), "site", SiteSpec), Library(())).site


def test_everything_that_ships_is_valid(project):
    assert project.json("validate", bundled("codes"), bundled("specs"), bundled("templates"))["files"] > 45


def test_towns_give_back_yakovs_depths(shared):
    with (shared / "reference" / "bulgarian-towns.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 28
    for row in rows:
        depths = 100 * town(row["town"]).depth.return_level([25, 50])
        assert depths == approx([float(row["depth_25y_cm"]), float(row["depth_50y_cm"])])


@pytest.mark.parametrize("name", ["stara-zagora", "Stara Zagora", "Стара Загора"])
def test_town_by_any_of_its_names(name):
    assert town(name).snow.return_level(50) == approx(0.55 * 2.0)


def test_users_code_hides_the_bundled_one_and_may_extend_it(project):
    project.write("codes/bg-1987.yaml", "kind: code\nformat: 1\nextends: bg-1987\nsnow_factor: 2.0\n")
    result = project.assess()
    assert result["members"][15]["design_force"] == approx(-(1.1 * 0.405 + 2.0 * 0.7) * 9)
    changed = next(value for value in result["unverified"] if value["key"] == "snow_factor")
    assert (changed["source"], changed["origin"]) == ("no source given", "codes/bg-1987.yaml:4")
    assert result["code"]["version"] is None


def test_structure_extends_another_with_paths_relative_to_each_file(project):
    project.write(
        "variants/stronger.yaml",
        "kind: structure\nformat: 1\nextends: ../hall.yaml\nmembers: {U2: {section: 2L63x5}}\n",
    )
    assert project.members("variants/stronger.yaml")["U2"]["design_resistance"] == approx(
        12.26 * 22.5 * 0.95, rel=0.002
    )


def test_every_input_is_hashed(project):
    inputs = {entry["file"]: entry["sha256"] for entry in project.assess()["inputs"]}
    assert inputs["sofia.yaml"] == hashlib.sha256(Path("sofia.yaml").read_bytes()).hexdigest()
    assert {"library:codes/design/bg-1987.yaml", "library:codes/catalogues/gost-8509.yaml"} <= inputs.keys()


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8-sig", "Łódź β"),
        ("utf-16", "Покрив"),
        ("utf-16-be", "Дах"),
        ("cp1250", "Hala w Łodzi, część północna"),
        ("cp1251", "Склад у Львові"),
    ],
)
def test_spec_as_people_save_it(project, encoding, name):
    clean = project.members()
    text = project.read("hall.yaml").replace("Warehouse roof truss, 18 m span", name).replace("\n", "\r\n")
    for old, new in [
        ("0.405 kN/m2", "0,405\u00a0KN/M2"),
        ("spacing:", "Spacing:"),
        ("CC2", "cc2"),
        ("role: web", "Role: WEB"),
        ("code: bg", "Code: BG"),
    ]:
        text = text.replace(old, new)
    Path("hall.yaml").write_bytes(text.encode(encoding))
    assert project.assess()["name"] == name
    assert project.members() == clean
