"""Each kind of fault gets its place, its cause and a cure: exit 2 from assess, and 1 from validate."""

import pytest

FAULTS = {
    "mistyped key": (
        "hall.yaml",
        "  spacing:",
        "  spaceing:",
        'hall.yaml:15:3: roof.spaceing: unknown key; did you mean "spacing"?',
    ),
    "duplicate member": (
        "hall.yaml",
        "  O3: {",
        "  O2: {",
        'hall.yaml:41:3: "O2" is given twice (first on line 40)',
    ),
    "twin member": (
        "hall.yaml",
        "[T2, T3], sec",
        "[T2, T1], sec",
        "hall.yaml:41:15: members.O3.nodes: duplicates member O2",
    ),
    "wrong unit": (
        "hall.yaml",
        "spacing: 6 m",
        "spacing: 6 kN",
        'hall.yaml:15:12: roof.spacing: "kN" is a unit of force; write a length',
    ),
    "negative CoV": (
        "members.yaml",
        "290, cov: 0.08",
        "290, cov: -0.08",
        "members.yaml:18:56: members.top-chord.resistance.cov: -0.08 is below 0",
    ),
    "NaN": ("hall.yaml", "0.405 kN/m2", ".nan", 'hall.yaml:16:14: roof.dead_load: ".nan" is not a number'),
    "zero length": (
        "hall.yaml",
        "T1: [3, 2.5]",
        "T1: [0, 2.4]",
        "hall.yaml:39:15: members.O1.nodes: has zero length",
    ),
    "missing node": (
        "hall.yaml",
        "[T1, T2]",
        "[T1, T22]",
        'hall.yaml:40:20: members.O2.nodes.1: no node "T22"; did you mean "T2"?',
    ),
    "missing file": ("hall.yaml", "sofia.yaml", "sofa.yaml", 'hall.yaml:7:7: site: no file "sofa.yaml"'),
    "unknown code": (
        "hall.yaml",
        "code: bg-1987",
        "code: bg-1978",
        'hall.yaml:8:7: code: no code "bg-1978"; did you mean "bg-1987"?',
    ),
    "unknown section": (
        "hall.yaml",
        "T2], section: 2L75x6",
        "T2], section: 2L75x66",
        'hall.yaml:40:34: members.O2.section: no "2L75x66" in gost-8509; did you mean "2L75x6"?',
    ),
    "no model": ("hall.yaml", "model: yakov\n", "", "hall.yaml:3:1: model: is missing"),
    "gusset in metres": ("hall.yaml", "gusset: 6 mm", "gusset: 6", "hall.yaml:36:55: defaults.gusset: 6"),
    "decimal comma in a list": (
        "hall.yaml",
        "[3, 2.5]",
        "[3, 2,5]",
        "hall.yaml:23:11: a comma here may be a decimal comma",
    ),
    "another code's snow": (
        "hall.yaml",
        "code: bg-1987",
        "code: eurocode",
        "sofia.yaml:12:1: mapped_snow: Sofia has no ground snow for eurocode",
    ),
    "depth without a unit": (
        "members.yaml",
        ", unit: cm",
        "",
        "members.yaml:9:5: site.snow.depth: names no unit",
    ),
    "missing is not zero": (
        "members.yaml",
        "    snow_effect: 18.0\n",
        "",
        "members.yaml:25:3: members.post: has neither `nodes` nor `snow_effect`",
    ),
    "later format": ("hall.yaml", "format: 1", "format: 2", "hall.yaml:4:9: format:"),
    "a site for a code": (
        "hall.yaml",
        "code: bg-1987",
        "code: sofia.yaml",
        "sofia.yaml:1:7: kind: this is a site file",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_fault_is_located(project, fault):
    name, old, new, expected = FAULTS[fault]
    project.edit(name, old, new)
    message = project.refusal("assess", name)
    assert any(line.startswith(expected) and ";" in line for line in message.splitlines()), message
    checked = project.run("validate", name)
    assert (checked.exit_code, checked.stderr) == (1, message)


def test_circular_extends(project):
    project.append("sofia.yaml", "extends: other.yaml")
    project.write("other.yaml", "kind: site\nformat: 1\nextends: sofia.yaml")
    assert (
        "other.yaml:3:10: extends: is circular (sofia.yaml -> other.yaml -> sofia.yaml)"
        in project.refusal("assess", "hall.yaml")
    )


@pytest.mark.parametrize("text", ["", "# nothing yet\n"])
def test_empty_file(project, text):
    project.write("empty.yaml", text)
    assert project.refusal("assess", "empty.yaml").startswith("empty.yaml:1:1: the file is empty")
    assert project.run("validate", ".").exit_code == 1


def test_every_fault_at_once_and_no_fault_that_only_follows(project):
    project.edit("hall.yaml", "consequence_class", "consequence_clas")
    project.edit("hall.yaml", "spacing: 6 m", "spacing: 6 kN")
    project.edit("hall.yaml", "T3: [9, 2.7]", "T3: [9, x]")
    project.edit("hall.yaml", "[T1, T2]", "[T1, T9]")
    project.edit("hall.yaml", "T1], section: 2L90x6", "T1], section: 2L91x6")
    project.edit("sofia.yaml", "density: 2.0 kN/m3", "density: 2.0 kN/m2")
    places = [
        ":".join(line.split(":")[:2]) for line in project.run("validate", "hall.yaml").stderr.splitlines()
    ]
    assert places == [
        "hall.yaml:11",
        "hall.yaml:15",
        "hall.yaml:25",
        "hall.yaml:40",
        "hall.yaml:48",
        "sofia.yaml:9",
    ]


def test_implausible_value_draws_a_warning(project):
    project.edit("hall.yaml", "0.405 kN/m2", "40")
    assert "hall.yaml:16:14: roof.dead_load: 40 kN/m2 is outside the usual" in project.assess()["warnings"][0]


@pytest.mark.parametrize(
    ("name", "old", "new", "warning"),
    [
        (
            "hall.yaml",
            "[T0, T1, T2, T3, T4, T5, T6]",
            "[T0, T6]",
            "leaves T1, T2, T3, T4 and T5 without roof or snow",
        ),
        ("hall.yaml", "gusset: 6 mm", "gusset: 6 mm, in_plane_length: 0.9", "not a factor"),
        ("hall.yaml", "B6: roller", "B6: pin", "thrust"),
        ("hall.yaml", "[uniform]", "[left]", "left out by the spec: uniform and right"),
        ("hall.yaml", "T3: [9, 2.7]", "T3: [9, 6]", "slide off"),
        ("members.yaml", "scale: 12.65", "scale: 0.5", "50-year over the 5-year load"),
        ("members.yaml", "mean: 150,", "mean: 150000,", "kN is outside the usual"),
    ],
)
def test_slip_that_would_flatter_the_roof_draws_a_warning(project, name, old, new, warning):
    project.edit(name, old, new)
    assert any(warning in text for text in project.assess(name)["warnings"])
