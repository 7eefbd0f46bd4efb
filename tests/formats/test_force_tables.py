import io
import re
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reltool.errors import InputError
from reltool.formats.force_tables import read_force_table

NAMES = ["Frame", "Station", "OutputCase", "StepType", "P", "V2", "M2", "M3"]
UNITS = ["", "mm", "", "", "N", "N", "N-mm", "N-mm"]
ROWS = [
    ["top 1", 0.0, "DEAD", "", -1000.0, 500.0, 0.0, 0.0],
    ["top 1", 2000.0, "DEAD", "", -1000.0, -500.0, 0.0, 1e6],
    ["top 1", 0.0, "SNOW L", "", -2500.0, 750.0, 0.0, 0.0],
    ["top 1", 2000.0, "SNOW L", "", -2500.0, -750.0, 5e5, 3e6],
]


def read(content, units=None):
    return read_force_table(
        Path("forces"), content if isinstance(content, bytes) else content.encode(), units
    )


def page(rows, columns=range(8), part=""):
    lines = ["".join(f"{row[at]:>12}" for at in columns) for row in (NAMES, UNITS, *rows)]
    top = f"\fSAP2000 v16.1.1  5/1/14   Page 1\n\nTable:  Element Forces - Frames{part}\n\n"
    return top + "\n".join(lines) + "\n"


def parts(second=ROWS):
    return page(ROWS, range(6), ", Part 1 of 2") + page(second, [0, 1, 2, 6, 7], ", Part 2 of 2")


def records():
    lines = ["   ".join(f'{k}="{v}"' for k, v in zip(NAMES, row, strict=True) if v != "") for row in ROWS]
    control = 'TABLE:  "PROGRAM CONTROL"\n CurrUnits="N, mm, C"\nEND TABLE DATA\n'
    return 'TABLE:  "ELEMENT FORCES - FRAMES"\n' + "\n".join(lines) + "\n" + control


def workbook():
    book = openpyxl.Workbook()
    for row in (["TABLE:  Element Joint Forces - Frames"], ["Frame", "OutputCase", "F1"], ["1", "DEAD", 3]):
        book.active.append(row)
    sheet = book.create_sheet()
    for row in (["TABLE:  Element Forces - Frames"], NAMES, [unit or "Text" for unit in UNITS], *ROWS):
        sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


PLAIN = """Hall 3
made by hand

MEMBER;Load case;x (m);N [kN];Shear;M2;Moment (kN·m)
top 1;SNOW L;2;-2,5;-0,75;0,5;3
top 1;SNOW L;0;-2,5;0,75;0;0
top 1;DEAD;0;-1;0,5;0;0
top 1;DEAD;2;-1;-0,5;0;1
"""
SAMPLES = {
    "printed": page(ROWS),
    "commas": page(ROWS).replace(".0", ",0"),
    "pages": page(ROWS[:3]) + page(ROWS[3:]),
    "parts": parts(),
    "records": records(),
    "plain": PLAIN,
}


@pytest.mark.parametrize(
    "content",
    [*SAMPLES.values(), workbook(), PLAIN.replace(";", "\t").encode("utf-16")],
    ids=[*SAMPLES, "workbook", "tabs"],
)
def test_every_layout_gives_the_same_forces(content):
    table = read(content)
    assert set(table) == {"DEAD", "SNOW L"}
    forces = table["SNOW L"]["top 1"]
    assert [*forces.stations, *forces.axial, *forces.shear] == approx([0, 2, -2.5, -2.5, 0.75, -0.75])
    assert [*forces.moment, *forces.other_moment] == approx([0, 3, 0, 0.5])


@pytest.mark.parametrize(("units", "axial"), [(None, 2), ("N, mm", 0.002), ("Tonf, m, C", 19.6133)])
def test_a_table_without_units_takes_the_given_ones(units, axial):
    forces = read("member,case,axial\n1,G,2\n1,G,2\n", units)["G"]["1"]
    assert [*forces.stations, *forces.axial, *forces.moment] == approx([0, axial, 0])


def test_columns_that_cannot_be_the_moment_are_passed_over():
    assert read("no,member,case,N,shear,length,checked\n1,a,G,2,0,3.5,yes\n")["G"]["a"].axial == approx([2])


def test_both_sides_of_a_jump_are_kept():
    middle = [["top 1", 900.0, "DEAD", "", 0.0, shear, 0.0, 0.0] for shear in (500.0, -500.0)]
    forces = read(page([ROWS[0], *middle, ROWS[1]]))["DEAD"]["top 1"]
    assert [*forces.stations, *forces.shear] == approx([0, 0.9, 0.9, 2, 0.5, 0.5, -0.5, -0.5])


def test_mode_shapes_are_passed_over():
    assert list(read(page([*ROWS[:2], ["top 1", 0.0, "MODAL", "Mode", 1.0, 1.0, 1.0, 1.0]]))) == ["DEAD"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (page([["1", 0.0, "ENV", "Max", 1.0, 1.0, 1.0, 1.0]]), ":7: .*envelope"),
        (page(ROWS)[:-4], ":10: .*cut short"),
        (page(ROWS[:3]), ":9: .*cut short"),
        (page(ROWS, range(6), ", Part 1 of 2"), "has 2 parts"),
        (parts(ROWS[:3]), "cut short"),
        (parts(ROWS[::-1]), "does not match"),
        (records().replace("END TABLE DATA", ""), "cut short"),
        (records().replace("CurrUnits", "Other"), "states no unit"),
        ("member,case,N\n1,G,2\n1,G,3\n", ":3: .*on line 2"),
        ("member,case,N\n1,G,2,5\n", ":2: .*4 cells"),
        ("member;case;N;M\n1;G;2\n", ":2: .*no value"),
        ('member,case,N\n1,G,"1,250"\n', "two ways"),
        ("member;case;N\n1;G;1.250\n2;G;0,5\n", "two ways"),
        ("member,case,N,My\n1,G,2,3\n", 'which force "My"'),
        ("member,case,N,момент\n1,G,2,3\n", '"момент" is not known'),
        ("member,case,N,shear\n1,G,2,3\n", "has shear, and no column"),
        ("member,case,N (N),M\n1,G,2,3\n", "states no unit"),
        ("Forces in kips\nmember,case,N\n1,G,2\n", "states no unit"),
        ("member,case,N (m)\n1,G,2\n", "unit of length"),
        ("a,b\n1,2\n", "no table of member forces"),
        ("", "no table of member forces"),
    ],
    ids=lambda value: value[-24:],
)
def test_faults_are_named_with_their_line(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@settings(max_examples=300)
@given(sample=st.sampled_from(list(SAMPLES.values())), data=st.data())
def test_a_damaged_table_gives_forces_or_an_input_error(sample, data):
    pieces = re.split(r"(\s+|[=;])", sample)
    junk = st.sampled_from(["", "0", "-1", "1e99", "nan", '"', "=", "\n", ";", ",", "P", "Table:"])
    for _ in range(data.draw(st.integers(1, 3))):
        pieces[data.draw(st.integers(0, len(pieces) - 1))] = data.draw(junk)
    with suppress(InputError):
        assert read("".join(pieces))


def test_real_printed_results(shared):
    table = read((shared / "data" / "models" / "plane_truss_v16_results.txt").read_bytes())
    assert (list(table), len(table["LIVE"])) == (["LIVE"], 26)
    assert table["LIVE"]["1"].axial == approx([2.739] * 9)
    assert table["LIVE"]["1"].stations[-1] == 4
