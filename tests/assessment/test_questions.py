"""What a spec leaves unsaid is asked beside the verdict, if the other answer would change an action."""

import pytest
import yaml
from pypdf import PdfReader

BRACING, DECK = "out_of_plane_length", "roof.bears_on"


def light_roof(*, wind=True, bears_on=None, ties=None, top="SHS120x6.3", bottom="SHS100x5"):
    """A truss that the wind can lift, so that its bottom chord is compressed."""
    spec = {
        "kind": "structure",
        "format": 1,
        "site": {"extends": "plovdiv"},
        "code": "eurocode-bg",
        "model": "jcss",
        "consequence_class": "CC2",
        "truss": {"type": "pratt", "span": 18, "depth": 1.5, "slope": "5 %", "panels": 8},
        "roof": {"spacing": 6, "dead_load": 0.25, "height": 8},
        "defaults": {"steel": "S275", "catalogue": "en-10210", "section": "SHS80x4"},
        "groups": {"top": {"section": top}, "bottom": {"section": bottom}},
    }
    if wind:
        spec["site"]["wind"] = {"basic_speed": 26, "terrain": "II"}
    if bears_on:
        spec["roof"]["bears_on"] = bears_on
    if ties:
        spec["groups"]["bottom"]["out_of_plane_length"] = ties
    return yaml.safe_dump(spec, sort_keys=False)


def asked(project, **stated):
    project.write("roof.yaml", light_roof(**stated))
    return {question["key"]: question for question in project.assess("roof.yaml")["questions"]}


def actions(project, **stated):
    project.write("roof.yaml", light_roof(**stated))
    return {name: member["action"] for name, member in project.members("roof.yaml").items()}


def one_line(text):
    return " ".join(text.split())


def test_questions_stand_in_the_terminal_and_on_page_one(project):
    questions = asked(project)
    assert set(questions) == {BRACING, DECK}
    terminal = one_line(project.run("assess", "roof.yaml").stdout)
    assert project.run("report", "--pdf").exit_code == 0
    page_one = one_line(PdfReader("reports/roof.pdf").pages[0].extract_text())
    for text in (terminal, page_one):
        assert "Open questions" in text
        assert "How far apart are the ties that hold U2, U3, U4, U5, U6 and U7 sideways?" in text
        assert "Does the roofing bear on O3, O4, O5 and O6 between the joints?" in text
        for key, question in questions.items():
            assert key in text
            assert f"the action becomes “{question['action_otherwise']}”" in text


@pytest.mark.parametrize(("key", "worst_answer"), [(BRACING, {"ties": 18}), (DECK, {"bears_on": "members"})])
def test_json_names_the_members_and_the_action_that_the_worst_answer_brings(project, key, worst_answer):
    question = asked(project)[key]
    assumed, answered = actions(project), actions(project, **worst_answer)
    changed = [name for name in assumed if answered[name] != assumed[name]]
    assert question["members"] == changed
    gravity = ["none", "monitor", "strengthen", "restrict"].index
    assert question["action_otherwise"] == max((answered[name] for name in changed), key=gravity)


@pytest.mark.parametrize(
    ("stated", "left"),
    [
        ({"ties": 2.25}, {DECK}),
        ({"ties": 9}, {DECK}),
        ({"bears_on": "joints"}, {BRACING}),
        ({"bears_on": "members"}, {BRACING}),
    ],
)
def test_stating_a_key_ends_its_question_alone(project, stated, left):
    assert set(asked(project, **stated)) == left


def test_nothing_is_printed_once_all_is_answered(project):
    assert asked(project, ties=2.25, bears_on="joints") == {}
    assert "Open questions" not in project.run("assess", "roof.yaml").stdout
    project.run("report", "--html")
    assert "Open questions" not in project.read("reports/roof.html")


@pytest.mark.parametrize(
    ("key", "structure", "worst_answer"),
    [
        pytest.param(BRACING, {"wind": False}, {"ties": 18}, id="chord never compressed"),
        pytest.param(BRACING, {"bottom": "SHS250x10"}, {"ties": 18}, id="chord that needs no ties"),
        pytest.param(DECK, {"top": "SHS160x8"}, {"bears_on": "members"}, id="chord that can bear a deck"),
    ],
)
def test_nothing_is_asked_where_no_action_would_change(project, key, structure, worst_answer):
    assert actions(project, **structure, **worst_answer) == actions(project, **structure)
    assert key not in asked(project, **structure)
