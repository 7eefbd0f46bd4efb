import json
import os
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
import yaml

import reltool
from reltool.files import bundled


def in_a_process(*arguments, **environment):
    command = [sys.executable, *arguments]
    return subprocess.run(command, capture_output=True, env={**os.environ, **environment}, check=True).stdout


def test_verdict_first_and_worst_member_on_top_within_80_columns(project):
    lines = project.run("assess", "hall.yaml").stdout.splitlines()
    assert lines[0] == "EMERGENCY: Warehouse roof truss, 18 m span"
    assert max(map(len, lines)) <= 80
    rule = next(at for at, line in enumerate(lines) if line.startswith("───"))
    assert lines[rule + 1].split()[:3] == ["O2", "emergency", "restrict"]


@pytest.mark.parametrize(
    ("mean", "level", "status"), [(150, "emergency", 1), (250, "emergency", 0), (250, "repair", 1)]
)
def test_fail_on(project, mean, level, status):
    project.edit("members.yaml", "mean: 150", f"mean: {mean}")
    assert project.run("assess", "members.yaml", "--fail-on", level).exit_code == status


def test_result_is_saved_unless_declined(project):
    printed = project.assess()
    assert not Path("reports").exists()
    project.run("assess", "hall.yaml")
    assert json.loads(project.read("reports/hall.json")) == printed


def test_new_project_runs_and_is_never_overwritten(project, monkeypatch):
    assert project.run("init", "new").exit_code == 0
    project.append("new/specs/hall.yaml", "# mine")
    assert "--force" in project.refusal("init", "new")
    assert project.read("new/specs/hall.yaml").endswith("# mine\n")
    monkeypatch.chdir("new")
    assert project.json("validate", ".")["warnings"] == []
    assert len(project.assess("hall.yaml")["members"]) == 13


def test_schema_accepts_what_ships_and_rejects_a_mistyped_key(project):
    validator = jsonschema.Draft202012Validator(json.loads(project.run("schema").stdout))
    assert validator.schema["$defs"]["Roof"]["properties"]["dead_load"]["description"] == "On plan."
    for path in [*bundled("specs").rglob("*.yaml"), *bundled("codes").rglob("*.yaml")]:
        validator.validate(json.loads(json.dumps(yaml.safe_load(path.read_bytes()))))
    assert not validator.is_valid(yaml.safe_load(project.read("hall.yaml").replace("spacing:", "spaceing:")))


def test_validate_passes_over_other_programs_yaml(project):
    before = project.json("validate", ".")["files"]
    project.write("mkdocs.yml", "site_name: docs")
    assert project.json("validate", ".")["files"] == before


def test_console_that_is_not_utf_8(project):
    assert b"(beta = 0.86)" in in_a_process(
        "-m", "reltool", "assess", "hall.yaml", PYTHONIOENCODING="cp1252", COLUMNS="200"
    )


def test_assess_leaves_the_slow_imports_alone(project):
    code = "import sys, reltool; reltool.assess('hall.yaml'); print(*sys.modules)"
    assert not {"scipy.stats", "scipy.optimize", "matplotlib", "weasyprint"} & set(
        in_a_process("-c", code).decode().split()
    )


def test_python_interface(project):
    result = reltool.assess("hall.yaml")
    assert result.safety_class == result.members["O2"].safety_class == "emergency"
    assert result.to_dict() == project.assess()
    with pytest.raises(reltool.InputError, match="no such file"):
        reltool.assess("absent.yaml")
