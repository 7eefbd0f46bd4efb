import json
import shutil
from pathlib import Path
from textwrap import dedent

import pytest
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

from reltool.cli.app import app

ROOT = Path(__file__).resolve().parents[1]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Project:
    """A user's folder, holding copies of the example specs."""

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, text, encoding="utf-8"):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(dedent(text).lstrip("\n").encode(encoding))
        return path

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def edit(self, name, old, new):
        text = self.read(name)
        assert old in text
        return self.write(name, text.replace(old, new))

    def append(self, name, text):
        return self.write(name, self.read(name) + dedent(text) + "\n")

    def run(self, *arguments):
        return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)

    def json(self, *arguments):
        result = self.run(*arguments, "--json")
        assert result.exit_code == 0, result.stderr
        return json.loads(result.stdout, parse_constant=pytest.fail)

    def assess(self, name="hall.yaml"):
        return self.json("assess", name, "--no-save")

    def members(self, name="hall.yaml"):
        return {member["id"]: member for member in self.assess(name)["members"]}

    def refusal(self, *arguments):
        result = self.run(*arguments)
        assert result.exit_code == 2, result.output
        return result.stderr


@pytest.fixture
def project(tmp_path, monkeypatch):
    folder = tmp_path / "a" / "b" / "c" / "project"
    shutil.copytree(ROOT / "specs", folder, ignore=shutil.ignore_patterns("sites"))
    monkeypatch.chdir(folder)
    return Project(folder)


@pytest.fixture
def shared():
    """Published tables and agency files that may not be passed on, where they lie beside the checkout."""
    folder = ROOT.parent / "shared"
    if not (folder / "reference").is_dir():
        pytest.skip("the reference data are not beside the checkout")
    return folder
