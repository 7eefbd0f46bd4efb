"""Ground snow from zones, exceptional snow, and the towns of a table."""

import csv
import json
from pathlib import Path

import pytest
from pytest import approx

from reltool.errors import InputError, Place
from reltool.report.sentences import sentences
from reltool.resolver.library import Library
from reltool.resolver.structure import load_structure
from reltool.resolver.towns import every_town, towns_named
from reltool.spec.site import SiteSpec

TIE = {"section": "IPE200", "steel": "S235", "length": 3, "permanent": 20, "snow_effect": 50}


@pytest.fixture
def tie(tmp_path):
    def build(code, site):
        keys = {"kind": "structure", "format": 1, "site": site, "code": code, "model": "jcss"}
        path = tmp_path / "tie.yaml"
        text = json.dumps(keys | {"consequence_class": "CC2", "members": {"T": TIE}}, ensure_ascii=False)
        path.write_text(text, encoding="utf-8")
        return load_structure(path)

    return build


def mapped(code, value, altitude=50, **keys):
    return {"altitude": altitude, "mapped_snow": {code: value}, **keys}


@pytest.mark.parametrize(
    ("code", "zone", "altitude", "expected"),
    [
        ("eurocode-fr", "zone b1", 400, 0.55 + 0.2),
        ("eurocode-it", "zone 2", 481, 2 * 0.85),
        ("eurocode-it", "zone I-Mediterranean", 200, 1.5),
        ("eurocode-no", "zone oslo", 150, 3.5),
        ("eurocode-se", "zone 3.0", 50, 3.0),
        ("eurocode-ro", "zone 1,5", 50, 1.5),
        ("eurocode", "switzerland zone 200", 500, 0.4 * (1 + 2**2)),
        ("eurocode", "switzerland zone -200", 900, 0.4 * (1 + 2**2)),
        ("eurocode", "austria-2006 zone 2*", 728, 2 * 1.0362),
    ],
)
def test_zone_as_it_is_typed(tie, code, zone, altitude, expected):
    assert tie(code, mapped(code, zone, altitude)).code.ground_snow == approx(expected)


@pytest.mark.parametrize(
    ("code", "value", "stated", "expected"),
    [
        ("eurocode-de", "zone 2", {"exceptional_snow": True}, 2.3 * 0.85),
        ("eurocode-de", "zone 2", {"exceptional_snow": False}, None),
        ("eurocode", 0.7, {"exceptional_snow": True}, 1.4),
        ("eurocode", 0.7, {"exceptional_snow": 1}, 1.0),
        ("eurocode", 0.7, {}, None),
        ("eurocode-fr", "zone D", {}, 1.8),
        ("eurocode-fr", "zone D", {"exceptional_snow": "2 kN/m2"}, 2.0),
        ("eurocode-fr", "zone A1", {}, None),
    ],
)
def test_exceptional_snow(tie, code, value, stated, expected):
    structure = tie(code, mapped(code, value, **stated))
    assert structure.code.exceptional_snow == approx(expected)
    assert not structure.warnings


@pytest.mark.parametrize(
    ("code", "site", "message"),
    [
        ("eurocode-de", mapped("eurocode-de", "zone 2"), "asks for in the North German lowland"),
        ("eurocode-fr", mapped("eurocode-fr", 0.9), "asks for in the zones A2"),
        ("dbn-2006", mapped("dbn-2006", 1, exceptional_snow=True), "has no rule to check"),
        ("eurocode", mapped("eurocode", 1, exceptional_snow=0.5), "is no more than the mapped"),
    ],
)
def test_exceptional_snow_is_not_passed_over_in_silence(tie, code, site, message):
    assert any(message in text for text in sentences(tie(code, site).warnings))


@pytest.mark.parametrize(
    ("code", "site", "message"),
    [
        ("eurocode-fr", mapped("eurocode-fr", 0.9, exceptional_snow=True), "write the load"),
        ("eurocode", mapped("eurocode", 0.9, exceptional_snow="often"), "neither an answer nor a load"),
        ("eurocode-ro", mapped("eurocode-ro", "zone 2.5", 1100), "hold up to 1000 m"),
        ("eurocode", "Первомайськ", "write pervomaisk-dnipropetrovsk, pervomaisk-luhansk or"),
        ("eurocode", "Kharkif", 'did you mean "Kharkiv"'),
    ],
)
def test_site_is_refused(tie, code, site, message):
    with pytest.raises(InputError, match=message):
        tie(code, site)


@pytest.mark.parametrize(
    ("code", "site", "expected"),
    [
        ("dbn-2006", "Kyiv", 1.55),
        ("eurocode", "КИЇВ", 1.55),
        ("eurocode-2025", "Дніпропетровськ", 1.34),
        ("eurocode", "dnipro", 1.34),
        ("eurocode", "Кам’янець Подільський", 1.27),
        ("dbn-2006", {"extends": "Yaremche", "altitude": 600}, 1.53 * (1.4 * 0.6 + 0.3)),
    ],
)
def test_ukrainian_town_by_name(tie, code, site, expected):
    structure = tie(code, site)
    assert structure.code.ground_snow == approx(expected)
    assert structure.site.snow.return_level(50) == approx(expected)


def test_own_site_hides_a_town_and_may_extend_it(tie, tmp_path):
    (tmp_path / "sites").mkdir()
    own = "kind: site\nformat: 1\nextends: lviv\naltitude: 290"
    (tmp_path / "sites" / "lviv.yaml").write_text(own, encoding="utf-8")
    structure = tie("dbn-2006", "lviv")
    assert (structure.site.altitude, structure.code.ground_snow) == (290, 1.31)


def test_only_pervomaisk_names_several_towns():
    towns = every_town()
    assert len(towns) == 164
    shared = {name for town in towns for name in town.names if towns_named(name) != [town]}
    assert shared == {"Первомайськ", "Pervomaisk"}


def test_every_town_has_the_load_of_annex_e(shared):
    library = Library.around(Path("here"))
    with (shared / "reference" / "ukrainian-towns.csv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table):
            name = f"{row['town']} ({row['oblast']})" if row["town"] == "Первомайськ" else row["town"]
            site = library.refer(name, Place(""), "site", SiteSpec).spec
            assert list(site.mapped_snow.values()) == approx([int(row["s0_pa"]) / 1000] * 2)
