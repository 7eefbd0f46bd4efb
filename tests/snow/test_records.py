import csv
from datetime import date

import openpyxl
import pytest
from pytest import approx

from tests.snow import samples

TABLE = samples.depths()
MAXIMA = {2001: 21, 2002: 22, 2003: 23}


def winters(project, *arguments):
    return {winter["winter"]: winter for winter in project.json("snow", "maxima", *arguments)["winters"]}


def used(project, *arguments):
    return {
        year: winter["depth_cm"] for year, winter in winters(project, *arguments).items() if winter["used"]
    }


@pytest.mark.parametrize(
    ("name", "options", "to_cm", "full"),
    [
        ("CA006105976.dly", [], 0.1, 59),
        ("alta-noaa-1980-2019.csv", ["--unit", "in"], 2.54, 33),
        ("SD_STAID000242.txt", [], 1, 85),
        ("produkt_klima_tag_19540601_20221231_03379.txt", [], 1, 67),
        ("imgw_600_bielsko_biala", [], 1, 55),
    ],
)
def test_real_records_give_the_expected_maxima(project, shared, name, options, to_cm, full):
    found = winters(project, shared / "data/snow" / name, *options)
    with (shared / "data/snow/expected" / f"{name}.csv").open() as file:
        for row in csv.DictReader(file):
            winter, days = found[int(row["winter"])], int(row["valid_days_dec_mar"])
            assert (winter["valid_days"], winter["used"]) == (days, days >= 109)
            assert (winter["depth_cm"] or 0) == approx(float(row["max_value"]) * to_cm)
    assert sum(winter["used"] for winter in found.values()) == full


def test_real_water_equivalents(project, shared):
    found = winters(project, shared / "data/snow/imgw_600_bielsko_biala", "--quantity", "water")
    with (shared / "data/snow/expected/imgw_600_bielsko_biala.swe.csv").open() as file:
        for row in csv.DictReader(file):
            assert (found[int(row["winter"])]["water_mm"] or 0) == approx(float(row["max_value"]))


@pytest.mark.parametrize(
    ("text", "encoding", "options"),
    [
        (samples.ghcn(TABLE), "ascii", []),
        (samples.noaa(TABLE), "ascii", ["--unit", "mm"]),
        (samples.ecad(TABLE), "ascii", []),
        (samples.dwd(TABLE), "ascii", []),
        (samples.imgw(TABLE), "cp1250", []),
        (samples.own(TABLE), "utf-8-sig", []),
        (samples.own(TABLE, "Станция Мусала\n\nДата;Височина, см", "{0:%d.%m.%Y};{1},0"), "cp1251", []),
        (samples.own(TABLE, "DATE\tSnow_Depth_cm\tnew snow", "{0:%m/%d/%Y}\t{1}\t90"), "utf-16", []),
        (samples.own(TABLE, "year,month,day,HS [cm]", "{0:%Y,%m,%d},{1}"), "ascii", []),
        (samples.own(TABLE, "# my notes", "{0:%d-%b-%Y}   {1} cm"), "ascii", []),
        ("winter;max\n2000/01;0,21\n;\n2001/2002;0,22\n2003;0,23\n2004;NA\n", "ascii", ["--unit", "m"]),
        ("Winter   Snow depth (cm)\n2001  21\n2002  22\n2003  23", "ascii", []),
        ("date,depth_mm\n2000-12-28,210\n2002-01-03,220\n2003-02-01,230", "ascii", []),
    ],
    ids=range(13),
)
def test_every_layout_is_known_by_its_content(project, text, encoding, options):
    assert used(project, project.write("record.dat", text, encoding), *options) == approx(MAXIMA)


def test_workbook_and_bare_list(project):
    book = openpyxl.Workbook()
    for row in [["Our hill"], [], [None, "Date", "Depth (cm)"], *([None, *item] for item in TABLE.items())]:
        book.active.append(row)
    book.save("record.xlsx")
    assert used(project, "record.xlsx") == MAXIMA
    assert used(project, project.write("list.txt", "21,5\n0\n23\n"), "--unit", "cm") == {1: 21.5, 2: 0, 3: 23}


def test_winter_straddles_the_files_of_a_folder(project):
    for year in range(2000, 2004):
        project.write(
            f"imgw/{year}.csv", samples.imgw({day: depth for day, depth in TABLE.items() if day.year == year})
        )
    project.write("imgw/s_d_format.txt", "not data")
    assert used(project, "imgw") == MAXIMA
    assert winters(project, "imgw", "--quantity", "water")[2001]["water_mm"] == 42


def test_peaks_either_side_of_new_year_are_one_winter(project):
    project.write("r.csv", samples.own(TABLE | {date(2001, 12, 28): 29, date(2002, 1, 3): 28}))
    assert used(project, "r.csv") == MAXIMA | {2002: 29}


@pytest.mark.parametrize("missing", ["", "-999", "-1", "NA"])
def test_winter_without_a_valid_day_is_left_out_and_not_snowless(project, missing):
    project.write(
        "r.csv",
        samples.own(
            {day: missing if date(2001, 7, 1) <= day < date(2002, 7, 1) else v for day, v in TABLE.items()}
        ),
    )
    winter = winters(project, "r.csv")[2002]
    assert (winter["used"], winter["depth_cm"], winter["reason"]) == (False, None, "no valid day")


def test_winter_with_gaps_is_left_out_unless_it_holds_the_record(project):
    project.write(
        "r.csv",
        samples.own(
            {day: v for day, v in TABLE.items() if (day.year, day.month) not in ((2001, 3), (2003, 3))}
        ),
    )
    result = project.json("snow", "maxima", "r.csv")
    assert [winter["used"] for winter in result["winters"]] == [False, True, True]
    assert "2003 has gaps, but its 23 cm is a record" in result["warnings"][0]


def test_failed_value_is_left_out_aloud_and_a_spike_is_kept_aloud(project):
    project.write(
        "r.dly",
        samples.ghcn(TABLE | {date(2001, 3, 5): 80, date(2002, 3, 5): 70}, flagged=[date(2001, 3, 5)]),
    )
    found = winters(project, "r.dly")
    assert (found[2001]["depth_cm"], found[2002]["depth_cm"]) == (21, 70)
    assert "failed a quality check" in found[2001]["flags"][0]
    assert "isolated spike" in found[2002]["flags"][0]


def test_impossible_density_is_flagged(project):
    project.write(
        "r.csv",
        samples.own(TABLE, "date,depth cm,SWE (mm)", "{0},{1},{1}").replace(
            "2002-01-30,22,22", "2002-01-30,22,220"
        ),
    )
    assert any("impossible density of 1000" in flag for flag in winters(project, "r.csv")[2002]["flags"])


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (samples.ghcn(TABLE)[:-100], 72, "cut short"),
        (samples.dwd(TABLE)[:-8], 1096, "cut short"),
        (samples.ecad(TABLE)[:-8], 1098, "cut short"),
        (samples.imgw(TABLE)[:-150], 1095, "cut short"),
        (samples.own(TABLE)[:-6], 1096, "cut short"),
        (samples.noaa(TABLE), 2, "inches in a standard export and mm in a metric one"),
        (samples.ghcn(TABLE) + samples.ghcn(TABLE, "XX000000002"), 73, "a second station"),
        (
            samples.own(TABLE) + "2001-01-30,5\n",
            1097,
            "2001-01-30 is given twice, as 5 here and 21 cm at r:215",
        ),
        ("Dear reader,\nthere is no snow here.\n", 1, "not a layout"),
        ("year,a,b\n2001,1,2\n2002,3,4\n", 1, "which column is which"),
        ("year,depth cm\n2001,12\n2002,12,5\n", 3, "decimal"),
        ("year,depth cm\n2001,12\n2002,999\n", 3, "code for missing"),
        ("date;depth cm\n01/02/2001;1\n02/02/2001;2\n", 2, "either way round"),
        ("", 1, "empty"),
    ],
    ids=range(14),
)
def test_unusable_record_names_the_line_and_the_cause(project, text, line, cause):
    message = project.refusal("snow", "maxima", project.write("r", text))
    assert message.startswith(f"r:{line}: ")
    assert cause in message
