import pytest
from pytest import approx

from reltool.errors import InputError
from reltool.spec.tree import parse
from reltool.units import quantity


def test_scalars_stay_as_typed():
    tree, problems = parse(
        "a: NO\nb: 6.10\nc: 010\nd: {e: 1,5 m, f: 2}\ng: &x {h: 1}\ni: {<<: *x, j: ~}", "f"
    )
    assert tree == {
        "a": "NO",
        "b": "6.10",
        "c": "010",
        "d": {"e": "1,5 m", "f": "2"},
        "g": {"h": "1"},
        "i": {"h": "1", "j": None},
    }
    assert not problems


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a: " + "[" * 100_000, "nested more than 50"),
        (
            "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12)),
            "aliases expand",
        ),
        ("a: &a [*a]", "no &a"),
        ("a: !!python/object/apply:os.getcwd []", "tags are not read"),
        ("a:\n\tb: 1", "not tabs"),
        ("a: {b: 1\nc: 2", "opens on line 1"),
        ("a: 1\n---\nb: 2", "second document"),
        ("a: \x07", "control character"),
    ],
    ids=range(8),
)
def test_unreadable_yaml_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text, "f")


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("40 kg/m2", "kN/m2", 0.392266),
        ("0,4 kPa", "kN/m2", 0.4),
        ("0,405", "kN/m2", 0.405),
        ("1.2\u00a0kN/m²", "kN/m2", 1.2),
        ("120 кгс/м2", "kN/m2", 1.176798),
        ("1 200 Pa", "kN/m2", 1.2),
        ("1e-5", "", 1e-5),
        ("8 %", "", 0.08),
        ("−6000mm", "m", -6),
        ("200 kg/m3", "kN/m3", 1.96133),
    ],
)
def test_numbers_as_people_type_them(typed, unit, value):
    assert quantity(typed, unit) == approx(value)


@pytest.mark.parametrize(
    "typed", ["1,500", "1.2.3", "nan", ".nan", "inf", "1e999", "false", "", "6 kN", "6 furlongs", "1 2"]
)
def test_what_is_no_length_is_refused(typed):
    with pytest.raises(ValueError, match="write"):
        quantity(typed, "m")


def test_decimal_comma_survives_an_alias_and_is_doubted_before_a_unit():
    assert parse("a: {b: &n 1,9}\nc: *n", "f")[0]["c"] == "1,9"
    assert "decimal comma" in parse("a: [7,5 m]", "f")[1][0].message
