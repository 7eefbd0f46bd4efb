"""Whatever the input: a result or a clear error, within the limits, and with no file harmed."""

import errno
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from reltool.files import bundled
from tests.snow import samples

ODD = [
    "",
    "0",
    "-1",
    "1e-9",
    "1e9",
    "1e300",
    "nan",
    "null",
    "true",
    "[]",
    "{}",
    "[1, 2]",
    "{a: 1}",
    "x",
    "1,5",
    "5 kN",
    "99 %",
    "'",
    "*a",
    "é",
    "T1",
    "../",
]
CHANGES = st.lists(
    st.tuples(st.integers(0, 10**6), st.sampled_from(ODD), st.booleans()), min_size=1, max_size=2
)


def mutated(text, changes):
    """Each change replaces a word or a number, or drops its line."""
    for where, odd, drop in changes:
        words = list(re.finditer(r"[\w.-]+", text))
        word = words[where * 7919 % len(words)]
        start, end = (
            (text.rfind("\n", 0, word.start()) + 1, text.find("\n", word.end()) + 1 or len(text))
            if drop and where % 3 == 0
            else word.span()
        )
        text = text[:start] + odd * (end == word.end()) + text[end:]
    return text


def assert_result_or_error(result):
    assert result.exit_code in (0, 2, 3)
    assert "NaN" not in result.stdout
    assert result.exit_code == 0 or re.search(r"; \S", result.stderr), result.stderr


@pytest.mark.parametrize(
    ("changed", "command"),
    [
        ("hall.yaml", "assess hall.yaml"),
        ("sofia.yaml", "assess hall.yaml"),
        ("members.yaml", "assess members.yaml"),
        ("portal-hall.yaml", "forces portal-hall.yaml"),
        ("light-roof.yaml", "solve light-roof.yaml --method mc --samples 1000"),
        ("codes/bg-1987.yaml", "assess hall.yaml"),
        ("corroded-hall.yaml", "validate corroded-hall.yaml"),
        ("corroded-survey.csv", "validate corroded-hall.yaml"),
        ("record.csv", "snow maxima record.csv"),
        ("model.s2k", "import model.s2k --force"),
    ],
)
@settings(max_examples=int(os.environ.get("MUTATIONS", 25)))
@given(changes=CHANGES)
def test_mutated_input(project, changed, command, changes):
    if not Path("original").exists():
        project.run("export", "hall.yaml", "-o", "model.s2k")
        project.write("record.csv", samples.own(dict(list(samples.depths().items())[190:230])))
        project.write("codes/bg-1987.yaml", (bundled("codes") / "design/bg-1987.yaml").read_text("utf-8"))
        project.write("original", re.sub(r"(?m) *#.*$", "", project.read(changed)))
    project.write(changed, mutated(project.read("original"), changes))
    result = project.run(*command.split(), "--json")
    if command.startswith("validate"):
        assert result.exit_code in (0, 1)
    else:
        assert_result_or_error(result)


LIMITS = {
    "larger than the limit of 50 MB": lambda path: os.truncate(path, 51_000_000),
    "100,000 members": lambda path: path.write_text(
        path.read_text() + "members:\n" + "".join(f"  m{n}: {{}}\n" for n in range(100_001))
    ),
    "aliases expand": lambda path: path.write_text(
        "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(30))
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is on the address space")
@pytest.mark.parametrize("message", LIMITS)
def test_limits_are_refused_under_a_cap_on_memory(project, message):
    LIMITS[message](project.write("big.yaml", "kind: structure\nformat: 1\n"))
    capped = (
        "import resource; resource.setrlimit(resource.RLIMIT_AS, (900 << 20,) * 2); import reltool.__main__"
    )
    result = subprocess.run(
        [sys.executable, "-c", capped, "assess", "big.yaml"],
        capture_output=True,
        text=True,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
    )
    assert (result.returncode, message in result.stderr) == (2, True)


def test_record_over_its_limit(project):
    os.truncate(project.write("big.csv", "x"), 200_000_001)
    assert "limit of 200 MB" in project.refusal("snow", "maxima", "big.csv")


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_full_disk_or_ctrl_c_leaves_the_earlier_file_whole(project, monkeypatch, fault):
    project.run("assess", "members.yaml")
    before, write = project.read("reports/members.json"), Path.write_bytes
    project.edit("members.yaml", "mean: 150", "mean: 160")

    def half(path, content):
        write(path, content[:100])
        raise fault

    monkeypatch.setattr(Path, "write_bytes", half)
    assert project.run("assess", "members.yaml").exit_code in (2, 130)
    assert [path.read_text("utf-8") for path in Path("reports").iterdir()] == [before]


def test_names_stay_text_and_a_report_loads_nothing_from_outside(project):
    secret = project.write("secret.txt", "not for the report")
    project.edit("members.yaml", "Three members at Pleven", '"../../[red]x[/red] \\e[31m {{ 7*7 }} <b>"')
    project.write("templates/assessment/inputs.html", f'<link rel="attachment" href="{secret.as_uri()}">')
    assert "[red]x[/red]  [31m" in project.run("assess", "members.yaml").stdout
    project.run("report", "--pdf", "--no-repair")
    assert sorted(path.name for path in Path("reports").iterdir()) == ["members.json", "members.pdf"]
    pdf = PdfReader("reports/members.pdf")
    assert "{{ 7*7 }} <b>" in " ".join(pdf.pages[0].extract_text().split())
    assert not any(
        b"not for the report" in content for found in pdf.attachments.values() for content in found
    )


def test_cyrillic_look_alikes_in_a_spec(project):
    clean = project.members()
    project.write(
        "hall.yaml",
        project.read("hall.yaml").replace("CC2", "СС2").replace("75x6", "75х6").replace("50x5", "50×5"),
    )
    assert project.members() == clean


def test_large_report_groups_its_members_and_attaches_them_all(project):
    project.edit("parametric.yaml", "panel_length: 3 m", "panels: 36")
    project.edit("parametric.yaml", "family: 2L", "section: 2L90x7")
    project.run("report", "parametric.yaml", "--pdf")
    assert (
        PdfReader("reports/parametric.pdf").attachments["members.csv"][0].count(b"\n")
        == 1 + 36 + 18 + 36 + 19
    )
