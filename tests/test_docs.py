"""The commands, code and links that the manual shows."""

import os
import re
import shlex

import pytest

from tests.conftest import ROOT
from tests.snow import samples

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if any("reltool " in block for block in blocks(page, "sh"))],
    ids=lambda page: page.name,
)
def test_commands_run(project, page):
    project.write(
        "RECORD",
        samples.own(samples.depths(2001, 2012), "date,depth (cm),density (kg/m3)", "{0},{1},2{0:%d}"),
    )
    for line in (line for block in blocks(page, "sh") for line in block.splitlines()):
        command, _, saved = line.partition(" > ")
        program, *arguments = shlex.split(command, comments=True)
        if program == "cd":
            os.chdir(arguments[0])
        elif program == "reltool":
            result = project.run(*arguments)
            assert result.exit_code == 0, f"{line}\n{result.stderr}"
            if saved:
                project.write(saved, result.stdout)


def test_whole_files_are_valid_and_the_python_runs(project):
    files = [block for page in PAGES for block in blocks(page, "yaml") if block.startswith("kind:")]
    assert (
        project.json("validate", *(project.write(f"{at}.yaml", text) for at, text in enumerate(files)))[
            "files"
        ]
        >= 2
    )
    os.chdir(ROOT)
    scope = {}
    exec(blocks(ROOT / "docs/commands.md", "python")[0], scope)
    assert scope["document"]["class"] == "emergency"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert [
        link
        for link in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
        if not (page.parent / link).exists()
    ] == []
