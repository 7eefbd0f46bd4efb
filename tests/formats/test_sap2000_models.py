import math
import re
from contextlib import suppress
from dataclasses import asdict, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reltool.errors import InputError
from reltool.files import OUTPUT_MARK
from reltool.formats.sap2000.model import LineLoad, Model
from reltool.formats.sap2000.reader import read_model
from reltool.formats.sap2000.rescale import rescaled
from reltool.formats.sap2000.writer import model_text

FORMATS = pytest.mark.parametrize("form", ["tables", "blocks"])


def rounded(value):
    """Comparable to 12 digits."""
    if isinstance(value, Model):
        return rounded(asdict(replace(value, left_out=())))
    if isinstance(value, dict):
        return [(key, rounded(item)) for key, item in value.items()]
    if isinstance(value, tuple):
        return [rounded(item) for item in value]
    return float(f"{value:.12g}") if isinstance(value, float) else value


def with_commas(text):
    return re.sub(r"(\d)\.(\d)", r"\1,\2", text)


@FORMATS
def test_a_model_comes_in_kn_and_m(form, gable, saved):
    model = read_model(saved(gable[form]))
    assert model.joints["B"] == (4, 0, 3)
    assert model.frames["rafter"].releases == ({"T"}, {"M2", "M3"})
    assert model.restraints["C"] == {"U1", "U2", "U3", "R2"}
    steel, box = model.materials["S235"], model.sections["BOX"]
    assert (steel.modulus, steel.unit_weight, steel.fy) == approx((210e6, 77, 235e3))
    assert (box.area, box.inertia_3, box.inertia_2) == approx((38e-4, 2292.6667e-8, 573.16667e-8))
    assert model.self_weight == {"G": 1, "SNOW": 0, "EMPTY": 0}
    assert model.case_types == {"G": "dead", "SNOW": "snow"}
    assert (*model.joint_loads[0].force, *model.joint_loads[0].moment) == approx((0, 0, -1, 0, 2, 0))
    (load,) = model.line_loads
    assert (load.start, load.end, *load.at_start, *load.at_end) == approx((0, 0.5, 0, 0, -2, 0, 0, -0.9))
    assert model.unsupported == ()


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8-sig", "utf-16", "utf-16-be"])
def test_encoding_and_decimal_commas_change_nothing(encoding, gable, saved):
    plain = read_model(saved(gable["tables"]))
    assert read_model(saved(with_commas(gable["tables"]).replace("\n", "\r\n"), encoding)) == plain


@pytest.mark.parametrize(
    ("frame", "system", "direction", "expected"),
    [
        ("rafter", "GLOBAL", "Gravity", (0, 0, -1)),
        ("rafter", "GLOBAL", '"X Projected"', (0.6, 0, 0)),
        ("rafter", "Local", "1", (0.8, 0, 0.6)),
        ("rafter", "Local", "2", (-0.6, 0, 0.8)),
        ("rafter", "Local", "3", (0, -1, 0)),
        ("post", "Local", "2", (1, 0, 0)),
        ("post", "Local", "3", (0, 1, 0)),
    ],
)
def test_load_directions_become_global(frame, system, direction, expected, gable_with, saved):
    record = f"Frame={frame} LoadPat=G CoordSys={system} Dir={direction} DistType=AbsDist"
    text = gable_with("FRAME LOADS - DISTRIBUTED", f"{record} AbsDistA=0 AbsDistB=1500 FOverLA=1 FOverLB=1")
    load = read_model(saved(text)).line_loads[-1]
    assert load.at_start == approx(expected)
    assert load.end == approx(0.3 if frame == "rafter" else 0.5)


@pytest.mark.parametrize(
    ("shape", "area", "inertia"),
    [
        ("SH=R T=200,100", 20000, 100 * 200**3 / 12),
        ("SH=P T=100,5", math.pi * 95 * 5, math.pi * (100**4 - 90**4) / 64),
        ("SH=I T=200,100,10,5,100,10", 2900, (100 * 200**3 - 95 * 180**3) / 12),
        ("SH=L T=100,100,10,10", 0, 0),
    ],
)
def test_properties_follow_from_dimensions(shape, area, inertia, gable, saved):
    section = read_model(saved(gable["blocks"].replace("SH=B T=200,100,10,5", shape))).sections["BOX"]
    assert (section.area * 1e6, section.inertia_3 * 1e12) == approx((area, inertia))


@pytest.mark.parametrize(
    ("table", "record", "named"),
    [
        ("CONNECTIVITY - CABLE", "Cable=1 JointI=A JointJ=C", "1 cable element"),
        ("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED", "Joint=B U1=5", "1 joint spring"),
        ("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Frame=post Angle=90", "rotated"),
        ("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Frame=post Angle=0", None),
        ("FRAME OFFSET ALONG LENGTH ASSIGNMENTS", "Frame=post LengthI=9 LengthJ=0 RigidFactor=1", "rigid"),
        ("FRAME OFFSET ALONG LENGTH ASSIGNMENTS", "Frame=post LengthI=9 LengthJ=0 RigidFactor=0", None),
        ("FRAME INSERTION POINT ASSIGNMENTS", 'Frame=post CardinalPt="8 (top center)"', "insertion"),
        ("FRAME INSERTION POINT ASSIGNMENTS", 'Frame=post CardinalPt="10 (centroid)"', None),
        ("FRAME PROPERTY MODIFIERS", "Frame=post AMod=0.5", "modifiers"),
        ("FRAME PROPERTY MODIFIERS", "Frame=post AMod=1 MassMod=2", None),
        ("FRAME TENSION AND COMPRESSION LIMITS", "Frame=post TensLimit=No CompLimit=Yes", "limits"),
        ("FRAME LOADS - POINT", "Frame=post LoadPat=G Force=1", "point load"),
        ("FRAME LOADS - DISTRIBUTED", "Frame=post LoadPat=G Type=Moment", "distributed moment"),
        ("JOINT LOADS - FORCE", "Joint=B LoadPat=G CoordSys=SKEW F1=1", "rotated axes"),
        ("JOINT LOADS - FORCE", "Joint=B LoadPat=G FZ=1", "unknown field FZ"),
        ("CASE - STATIC 1 - LOAD ASSIGNMENTS", "Case=SNOW LoadName=SNOW LoadSF=2", "scaled"),
        ("SOMETHING NEW", "Frame=post", "SOMETHING NEW"),
        ("COMBINATION DEFINITIONS", "ComboName=ULS", None),
    ],
)
def test_what_changes_forces_is_named(table, record, named, gable_with, saved):
    found = read_model(saved(gable_with(table, record))).unsupported
    assert [named in text for text in found] == [True] if named else not found


def test_a_joint_along_a_frame_is_named(gable_with, saved):
    text = gable_with("JOINT COORDINATES", "Joint=D XorR=2000 Y=0 Z=1500").replace("JointJ=B", "JointJ=D", 2)
    text = text.replace("JointI=A   JointJ=D", "JointI=A   JointJ=B")
    assert read_model(saved(text)).unsupported == ("1 frame joined to other joints than the two at the ends",)


@pytest.mark.parametrize(
    ("form", "old", "new", "message"),
    [
        ("tables", "END TABLE DATA", "", ":50: ends without END TABLE DATA"),
        ("tables", "JointI=C", "JointI=Q", ':10: joint "Q" is not defined'),
        ("tables", "Z=3000", "Z=3.0.0", ":5: Z is"),
        ("tables", "Joint=C   Coord", "Joint=B   Coord", ":6: .* on line 5 too"),
        ("tables", "N, mm", "N, yd", "unknown unit"),
        ("tables", "CurrUnits", "Units", "states no units"),
        ("tables", "RelDistB=0.5", "RelDistB=1.5", "lie on the member"),
        ("blocks", "END\n", "", "ends without END"),
        ("blocks", "Z=3000", "Z=3000,5", ":6: Z is"),
        ("blocks", "ADD=A ", "ADD=1,9,1 ", ":9: .*ranges"),
    ],
)
def test_faults_are_named_with_their_line(form, old, new, message, gable, saved):
    with pytest.raises(InputError, match=message):
        read_model(saved(gable[form].replace(old, new)))


@FORMATS
@settings(max_examples=200)
@given(data=st.data())
def test_a_damaged_file_gives_a_model_or_an_input_error(form, gable, saved, data):
    pieces = re.split(r"([\s=,])", gable[form])
    junk = st.sampled_from(
        ["", "0", "-1", "1e30", "1e-300", "nan", '"', "=", "\n", " _", ",", "A", "é", "\0"]
    )
    for _ in range(data.draw(st.integers(1, 3))):
        pieces[data.draw(st.integers(0, len(pieces) - 1))] = data.draw(junk)
    path = saved("".join(pieces))
    with suppress(InputError):
        assert isinstance(read_model(path), Model)
    with suppress(InputError):
        rescaled(path, ["SNOW"], 2)


def test_a_written_model_reads_back_equal(gable, saved):
    model = read_model(saved(gable["tables"]))
    vectors = [(1 / 3, 0.0, -2.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0), (0.0, 0.0, 0.0)]
    model = replace(
        model,
        self_weight=model.self_weight | {"сняг, ляво": 0.0},
        line_loads=tuple(LineLoad("сняг, ляво", "post", 0.1, 0.9, one, one) for one in vectors),
        active=frozenset({"U1", "U3", "R2"}),
    )
    content = model_text(model)
    assert OUTPUT_MARK.encode() in content.split(b"\r\n")[0]
    assert content.count(b"\n") == content.count(b"\r\n")
    back = read_model(saved(content))
    assert (rounded(back), back.left_out) == (rounded(model), ())


def test_an_incomplete_model_is_not_written(gable, saved):
    with pytest.raises(InputError, match="2 joint springs"):
        model_text(replace(read_model(saved(gable["tables"])), unsupported=("2 joint springs",)))


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_rescaling_changes_only_the_load_values(encoding, gable, saved):
    text = with_commas(gable["tables"]).replace("\n", "\r\n")
    expected = text.replace("-4001", "-6001,5").replace("=2,5", "=3,75").replace("=1,125", "=1,6875")
    assert rescaled(saved(text, encoding), ["SNOW", "SNOW"], 1.5) == (expected.encode(encoding), 3)


def test_rescaling_the_old_format_leaves_comments_alone(gable, saved):
    expected = gable["blocks"].replace("-4001", "-8002", 1).replace("-2.5,-1.125", "-5,-2.25")
    assert rescaled(saved(gable["blocks"]), ["SNOW"], 2) == (expected.encode(), 3)


@pytest.mark.parametrize(
    ("table", "value"),
    [
        ("FRAME LOADS - POINT", "Force"),
        ("AREA LOADS - UNIFORM TO FRAME", "UnifLoad"),
        ("FRAME LOADS - GRAVITY", "MultiplierZ"),
    ],
)
def test_loads_that_a_model_cannot_hold_are_rescaled_too(table, value, gable_with, saved):
    content, count = rescaled(saved(gable_with(table, f"LoadPat=snow {value}=7")), ["SNOW"], 2)
    assert (f"{value}=14\n".encode() in content, count) == (True, 4)


@pytest.mark.parametrize(
    ("case", "message"),
    [("SNOWW", 'did you mean "SNOW"'), ("EMPTY", "no loads"), ("G", "self-weight"), ("SNOW", "TEMPERATURE")],
)
def test_rescaling_refuses_what_it_cannot_do_in_full(case, message, gable_with, saved):
    with pytest.raises(InputError, match=message):
        rescaled(saved(gable_with("FRAME LOADS - TEMPERATURE", "Frame=post LoadPat=SNOW Temp=5")), [case], 2)


@pytest.mark.parametrize(
    ("name", "frames", "named"),
    [
        ("plane_truss_v16.$2k", 26, None),
        ("space_truss_v7.s2k", 76, None),
        ("space_truss_v14.s2k", 60, "6 area elements"),
        ("portal_hall_v20.$2k", 229, "nonprismatic"),
        ("decimal_comma_v26.s2k", 153, "area loads"),
    ],
)
def test_real_exports(name, frames, named, shared, saved):
    model = read_model(shared / "data" / "models" / name)
    assert len(model.frames) == frames
    assert named in " ".join(model.unsupported) if named else not model.unsupported
    if not named:
        assert rounded(read_model(saved(model_text(model)))) == rounded(model)


def test_real_loads_in_tonnes_are_rescaled(shared, saved):
    path = shared / "data" / "models" / "portal_hall_v20.$2k"
    content, count = rescaled(path, ["Live"], 2)
    first = {load.case: load.at_start[2] for load in read_model(saved(content)).line_loads[:2]}
    assert first == approx({"SuperImposed": -1.21875 * 9.80665, "Live": -2 * 1.21875 * 9.80665})
    assert count == 270
