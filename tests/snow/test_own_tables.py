"""Tables as users keep them: each is read rightly, or refused."""

from datetime import date, timedelta

import openpyxl
import pytest
from pytest import approx

from tests.snow import samples

VALUES = [42, 18, 25, 60, 33, 12, 29, 51, 22, 37, 15, 48]
MAXIMA = dict(enumerate(VALUES, 1991))
DAILY = samples.depths()
CM, MM = ["--unit", "cm"], ["--unit", "mm"]


def table(header, row="{y},{v}"):
    rows = [row.format(y=y, v=v, n=y - 1990, i=y - 1991, small=v // 3, m=v / 100) for y, v in MAXIMA.items()]
    return "\n".join([header, *rows]) + "\n"


def read(project, text, *options):
    return project.json("snow", "maxima", project.write("r", text), *options)


def used(result, key="depth_cm"):
    return {winter["winter"]: winter[key] for winter in result["winters"] if winter["used"]}


@pytest.mark.parametrize(
    ("header", "row", "options"),
    [
        ("No,Year,Snow (cm)", "{n},{y},{v}", []),
        ("#,Year,Snow (cm)", "{n},{y},{v}", []),
        (",year,snow", "{i},{y},{v}", CM),
        (",year,max_cm", "{i},{y},{v}", []),
        ("", "{n},{y},{v}", CM),
        ("year,snow (cm)", "{y},{v}", []),
        ("year,snow (cm),days", "{y},{v},{small}", []),
        ("year,max (cm),mean depth (cm)", "{y},{v},{small}", []),
        ("year,max (cm),sd", "{y},{v},{small}", []),
        ("year,depth (mean),depth (max)", "{y},{small},{v}", CM),
        ("year,snow,depth", "{y},{small},{v}", CM),
        ("rok;hmax;dni z pokrywą", "{y};{v};{small}", CM),
        ("year,station height (m),snow (cm)", "{y},595,{v}", []),
        ("year,depth (cm),swe (mm)", "{y},{v}", []),
        ("year,depth (cm),remark", "{y},{v}", []),
        ("Water Year,depth (cm)", "{y},{v}", []),
        ("Water Year  Snow depth (cm)", "{y}  {v}", []),
        ("depth (cm),winter", "{v},{y}", []),
        ("", "{v},{y}", CM),
        ("winter,depth\n,m", "{y},{m}", []),
        ("winter,depth\n-,[m]", "{y},{m}", []),
        ("winter depth\nyear m", "{y} {m}", []),
        ("winter depth\n  m", "{y} {m}", []),
        ("Sofia\nyear,cm", "{y},{v}", []),
        ("Snow depth in cm", "{y},{v}", []),
        ("year,depth [m] max", "{y},{m}", []),
        ("year,depth_m_max", "{y},{m}", []),
        ("year,depth/cm", "{y},{v}", []),
        ("year,maxDepthCm", "{y},{v}", []),
        ('year,"depth (max, in cm)"', "{y},{v}", []),
        ("year,depth (max)", "{y},{v}", CM),
        ("year,month,day,depth", "{y},2,13,{v}", CM),
        ("winter,month,day,depth", "{y},12,13,{v}", CM),
        ("winter,depth (cm),date", "{y},{v},13 Feb", []),
        ("date,depth (cm)", "{y},{v}", []),
        ("altitude,595\nfrom,1991,2002\nyear,depth (cm)", "{y},{v}", []),
        ("year,depth (m)", "{y},{m:.3f}", []),
        ("year,depth,unit", "{y},{m},m", []),
        ("winter,depth (cm),precipitation,unit", "{y},{v},{small},mm", []),
        ("winter,precipitation,unit,depth,unit", "{y},{small},mm,{v},cm", []),
        ("winter,depth (cm),max gust (m/s)", "{y},{v},{small}", []),
        ("winter,Jan,max depth (cm)", "{y},{small},{v}", []),
        ("winter;depth (cm);note", "{y};{v};1", []),
        ('winter,depth (cm),"note\nwet, or dry"', "{y},{v},", []),
        ("year,depth in metres", "{y},{m}", []),
        ("winter,depth (cm),quality flag", "{y},{v},", []),
        ("winter,snow (cm),SWE", "{y},{v},", []),
        ("winter,depth, cm", "{y},{v}", []),
        ("Winter;Mittlere Schneehöhe (cm);Maximum (cm)", "{y};{small};{v}", []),
    ],
)
def test_maxima_are_found_under_any_clear_header(project, header, row, options):
    assert used(read(project, table(header, row), *options)) == approx(MAXIMA)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("no,depth (cm)", "{n},{v}"),
        ("", "{n},{v}"),
        ("Depth, cm", "{v},0"),
        ("depth\ncm", "{v}"),
        ("Sofia 1991-2002", "{v}"),
    ],
)
def test_lists_without_years(project, header, row):
    assert list(used(read(project, table(header, row), *CM)).values()) == VALUES


@pytest.mark.parametrize(
    "header",
    [
        "Year,WTEQ (mm)",
        "Year,MaxSWE",
        "Year,SWEmax",
        "Winter,SnowWaterEquivalent_mm",
        "Water Year,SWE (mm)",
        "winter,swe\n,mm",
        "winter,snow\n,water equivalent",
        "year,snow (mm w.e.)",
    ],
)
def test_water_is_not_read_as_depth(project, header):
    result = read(project, table(header), *MM)
    assert (used(result, "water_mm"), result["warnings"]) == (MAXIMA, [])


@pytest.mark.parametrize(
    ("header", "row"),
    [("date,snow,wind", "{0},{1},3"), ("date,TMAX,SNOW", "{0},7,{1}"), ("date,HN,HS", "{0},7,{1}")],
)
def test_daily_snow_beside_other_weather(project, header, row):
    assert used(read(project, samples.own(DAILY, header, row), *CM)) == {2001: 21, 2002: 22, 2003: 23}


def test_excel_day_numbers_and_months_of_a_named_winter(project):
    serials = {(day - date(1899, 12, 30)).days: depth for day, depth in DAILY.items()}
    assert read(project, samples.own(serials))["winters"][0]["date"] == "2001-01-30"
    table = {f"{day.year + (day.month > 6)},{day:%m,%d}": depth for day, depth in DAILY.items()}
    result = read(project, samples.own(table | {"2002,12,28": 30}, "winter,month,day,depth (cm)"))
    assert result["winters"][1]["date"] == "2001-12-28"


@pytest.mark.parametrize(
    ("text", "options", "line", "cause"),
    [
        (samples.own(DAILY, "date,HN (cm)"), [], 1, '"HN (cm)"'),
        (samples.own(DAILY, "STATION,DATE,SNOW", "X,{0},{1}"), MM, 1, '"SNOW"'),
        (table("year,mean depth (cm)"), [], 1, '"mean depth (cm)"'),
        (table("year,value,temp", "{y},{v},{small}"), CM, 1, "which column is which"),
        (table("year,max (cm),depth on 1 Feb (cm)", "{y},{v},{small}"), [], 1, "could each be"),
        (table("year,height (m),snow (cm)", "{y},5,{v}"), [], 1, "could each be"),
        (table("year,depth (cm)\n1990,95*"), [], 2, '"95*"'),
        (table("year,depth (cm)\n1990,deep"), [], 2, '"deep"'),
        (table("year,depth (cm)\nunknown,95"), [], 2, '"unknown"'),
        (table("1990,95*"), CM, 1, '"95*"'),
        (table("depth (cm)\n>95", "{v}"), [], 2, '">95"'),
        (table("depth (cm)\nca. 95", "{v}"), [], 2, ""),
        (table("depth (cm)\n#DIV/0!", "{v}"), [], 2, '"#DIV/0!"'),
        (table("depth (cm)", "{v}") + "#VALUE!\n", [], 14, '"#VALUE!"'),
        (table("1990,95\nyear,depth (cm)"), [], 1, "above the header"),
        (table("year,depth (cm)") + "Winter 2003: 95\n", [], 14, "not a winter"),
        ("year;depth (mm)\n1991;540\n1992;1.260\n1993;750\n", [], 3, "thousands"),
        ("year;depth (mm)\n1991;1.540\n1992;1.260\n", [], 2, "thousands"),
        ("site,year,depth (cm)\nA,1991,42\nB,1992,18\n", [], 3, "a second station"),
        (table("year,depth [m] max", "{y},{m}"), CM, 2, "gives its unit as m"),
        (table("year,depth,unit", "{y},{v},in"), CM, 2, "gives its unit as in"),
        (table("year,depth (cm),unit", "{y},{v},in"), [], 2, "differs from the unit"),
        (table("year,Snow depth in feet"), CM, 2, "gives its unit as feet"),
        (table("Winter,Snow depth (cm),\n,Dec,Jan", "{y},{small},{v}"), [], 1, "could each be"),
        (table("Winter,Snow depth (cm),", "{y},{small},{v}"), [], 1, "column 3 holds numbers"),
        (table("Winter,depth (cm),Max", "{y},{small},{v}"), [], 1, "could each be"),
        (table("winter,depth (mm),remark\n1990,1,100"), [], 2, "marks thousands"),
        (table("year HN(cm) depth(cm) days\n1990 110 12", "{y} 5 {v} 12"), [], 2, "which is empty"),
        *(
            (table(f"year;{name} (cm)", "{y};{v}"), [], 1, name)
            for name in (
                "Śr. grubość pokrywy",
                "Minimale Schneehöhe",
                "Висота свіжого снігу",
                "Depth increase",
            )
        ),
        (table("year,depth (dm)"), CM, 2, 'unknown unit "dm"'),
        (table("year,depth\n,dm"), CM, 3, 'unknown unit "dm"'),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_doubtful_table_is_refused(project, text, options, line, cause):
    message = project.refusal("snow", "maxima", project.write("r", text), *options)
    assert message.startswith(f"r:{line}: ")
    assert cause in message


@pytest.mark.parametrize("command", ["maxima", "fit"])
def test_output_says_which_column_was_read_as_what(project, command):
    path = project.write("r", table("No,Year,Snow (cm)", "{n},{y},{v}"))
    assert project.json("snow", command, path)["columns"] == [
        {"column": 2, "heading": "Year", "read_as": "winter", "unit": None},
        {"column": 3, "heading": "Snow (cm)", "read_as": "depth", "unit": "cm"},
    ]
    assert '"Snow (cm)" as the snow depth (cm)' in project.run("snow", command, path).stdout


@pytest.mark.parametrize(
    ("header", "options", "warned"),
    [
        ("year,zapas (mm)", [], True),
        ("year,zapas (mm)", ["--quantity", "water"], False),
        ("year,zapas (kN/m2)", [], False),
        ("", MM, True),
        ("", CM, False),
    ],
)
def test_guessed_quantity_is_warned_of(project, header, options, warned):
    assert any("a guess" in text for text in read(project, table(header), *options)["warnings"]) == warned


def test_footer_and_a_missing_first_value(project):
    assert used(read(project, table("year,depth (cm)") + "Source: NIMH, 2020\nSofia\n")) == MAXIMA
    assert read(project, table("depth (cm)\nNA", "{v}"))["winters"][0]["reason"] == "no value"


def test_workbook_with_notes_first_metadata_and_an_empty_first_value(project):
    book = openpyxl.Workbook()
    book.active.append(["Station notes"])
    book.active.append([595])
    sheet = book.create_sheet()
    for row in [["altitude", 595], ["from", 1991, 2002], ["year", "depth (cm)"], [1990], *MAXIMA.items()]:
        sheet.append(row)
    book.save("r.xlsx")
    result = project.json("snow", "maxima", "r.xlsx")
    assert used(result) == MAXIMA
    assert "only sheet 2" in result["warnings"][0]


def test_absent_years_are_listed_as_left_out(project):
    winters = read(project, "year,depth (cm)\n1991,42\n1994,18\n")["winters"]
    assert [winter["reason"] for winter in winters] == [None, "not in the table", "not in the table", None]


def test_spikes_and_impossible_densities_among_maxima_are_flagged(project):
    result = read(project, table("year,depth (cm),swe (mm)", "{y},{v},{v}") + "2003,888,888\n2004,20,200\n")
    flags = {winter["winter"]: winter["flags"] for winter in result["winters"] if winter["flags"]}
    assert (list(flags), len(result["warnings"]), used(result)[2003]) == ([2003, 2004], 2, 888)
    assert "spike of 888 cm" in flags[2003][0]
    assert "impossible density of 1000" in flags[2004][0]


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(("length", "flagged"), [(2, False), (3, True)])
def test_gap_beside_the_peak_is_flagged(project, side, length, flagged):
    gap = {date(2002, 1, 30) + timedelta(side * n) for n in range(1, length + 1)}
    result = read(project, samples.own({day: depth for day, depth in DAILY.items() if day not in gap}))
    assert any("Winter 2002: a gap" in text for text in result["warnings"]) == flagged


@pytest.mark.parametrize(
    "text",
    [
        samples.own(dict(list(samples.depths(1991, 2002).items())[::5])),
        table("year,month,depth (cm)", "{y},1,{v}\n{y},2,{small}"),
        table("date,depth (cm)", "{y}-01,{v}\n{y}-02,{small}"),
        table("date,depth (cm)", "{y}-01-01,{v}\n{y}-02-01,{small}\n{y}-03-01,0"),
    ],
    ids=range(4),
)
def test_sparse_record_is_told_the_rule_and_the_cure(project, text):
    message = project.refusal("snow", "fit", project.write("r", text))
    assert "109 valid days" in message
    assert "winter maxima" in message


def test_numbers_that_are_not_read_are_named(project):
    result = read(project, table("rok,grubość (cm),luty", "{y},{v},{small}"))
    assert 'the numbers under "luty" are not' in result["warnings"][0]


def test_no_water_under_deep_snow_is_missing_and_not_snowless(project):
    text = table("year,depth (cm),swe (mm)", "{y},{v},{v}") + "2003,90,0\n2004,0,0\n"
    result = read(project, text, "--quantity", "water")
    assert used(result, "water_mm") == MAXIMA | {2004: 0}
    assert "taken as missing, in 2003" in result["warnings"][0]
    assert "much snow: 2003 (90 cm)" in result["warnings"][1]


def test_failed_value_is_still_warned_of_under_a_daily_density_law(project):
    peak = date(2002, 2, 5)
    result = read(project, samples.ghcn(DAILY | {peak: 90}, flagged=[peak]), "--density", "sturm-alpine")
    assert any("2002-02-05 failed a quality check" in text for text in result["warnings"])


def test_data_file_of_a_folder_is_read_whatever_its_name(project):
    project.write("d/old.csv", table("year,depth (cm)"))
    project.write("d/reformatted.csv", "year,depth (cm)\n2003,70\n")
    assert used(project.json("snow", "maxima", "d")) == MAXIMA | {2003: 70}


def test_written_site_repeats_the_warnings_and_lists_an_unverified_law(project):
    record = project.write("r", table("year,depth (cm)") + "2003,888\n")
    project.run(
        "snow", "fit", record, "--site", "s.yaml", "--density", "iso-4355", "--distribution", "gumbel"
    )
    project.write("one.yaml", "kind: structure\nformat: 1\nextends: members.yaml\nsite: s.yaml")
    result = project.assess("one.yaml")
    assert any("spike of 888 cm" in text for text in result["warnings"])
    assert "density" in [item["key"] for item in result["unverified"]]
    project.write("s.yaml", "kind: site\nformat: 1\nsnow: {maxima: [25 cm, 1 kN/m2], density: jcss}")
    assert "mixes depths with loads" in project.refusal("assess", "one.yaml")
    assert "needs a daily" in project.refusal("snow", "fit", record, "--density", "sturm-alpine")
