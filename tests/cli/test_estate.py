import json
import os
import shutil
import signal
import subprocess
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
import yaml

from reltool.executor import Cluster
from reltool.report.json import to_record
from reltool.studies.estate import assess_all


def estate(project, count=3):
    for number in range(count):
        diagonal = f"diagonal: {{resistance: {{mean: {400 - 220 * number / (count - 1)}}}}}"
        head = "kind: structure\nformat: 1\nextends: ../members.yaml\n"
        project.write(
            f"halls/{number}.yaml", f"{head}members: {{{diagonal}, top-chord: {{snow_effect: 50}}}}"
        )
    project.write("halls/site.yaml", project.read("sofia.yaml"))


def test_structures_are_ranked_and_a_bad_one_stops_nothing(project):
    estate(project)
    project.write("halls/bad.yaml", "kind: structure\nformat: 1\nmembers: [")
    result = project.run("assess", "halls", "hall.yaml", "--json", "--jobs", 2, "--pdf")
    structures = json.loads(result.stdout)["structures"]
    assert result.exit_code == 2
    assert "halls/bad.yaml:" in result.stderr
    assert [entry["spec"] for entry in structures] == [
        "halls/bad.yaml",
        "hall.yaml",
        "halls/2.yaml",
        "halls/1.yaml",
        "halls/0.yaml",
    ]
    assert structures[1] == {"spec": "hall.yaml", **project.assess()}
    assert [cell.value for cell in openpyxl.load_workbook("reports/estate.xlsx").active["A"]][1:] == [
        entry["spec"] for entry in structures
    ]
    assert "Warehouse roof truss" in project.read("reports/estate.html")
    assert project.run("assess", "halls/0.yaml", "halls/1.yaml", "--fail-on", "emergency").exit_code == 0
    assert project.run("assess", "halls/0.yaml", "hall.yaml", "--fail-on", "emergency").exit_code == 1


@pytest.fixture
def cluster():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_port=0,
        silence_logs=50,
    ) as local:
        yield local


def test_cluster_without_the_files_and_with_a_worker_killed_gives_the_local_results(cluster, project):
    estate(project, 30)
    project.write(
        "s.yaml",
        "kind: study\nformat: 1\nstructure: parametric.yaml\nvary: {truss.span: [18, 24], site: [vidin, "
        "sofia.yaml]}",
    )
    assert project.json("study", "s.yaml", "--scheduler", cluster.scheduler_address) == project.json(
        "study", "s.yaml"
    )
    paths = [*sorted(Path("halls").glob("[0-9]*")), Path("munich-hall.yaml"), Path("absent.yaml")]
    local, killed = json.loads(project.run("assess", *paths, "--json", "--no-save").stdout)["structures"], []

    def sabotage(stage, share):
        if not killed:  # every task has been sent by now
            killed.append(cluster.workers[0].pid)
            os.kill(killed[0], signal.SIGTERM if os.name == "nt" else signal.SIGKILL)
            shutil.rmtree("halls")

    entries = assess_all(paths, Cluster(cluster.scheduler_address), sabotage, to_record, verify=False)
    assert [{"spec": entry.spec, **entry.record} for entry in entries[1:]] == local[1:]
    assert list(map(str, entries[0].problems)) == local[0]["errors"]


def test_annotations_and_junit(project, monkeypatch):
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    result = project.run("assess", "hall.yaml", "--fail-on", "emergency", "--junit", "j.xml", "--json")
    assert json.loads(result.stdout)["class"] == "emergency"
    assert "::error file=hall.yaml,line=40,col=3::O2 is classed emergency" in result.stderr
    assert ElementTree.parse("j.xml").getroot()[0].attrib == {
        "name": "hall.yaml",
        "tests": "19",
        "failures": "7",
    }
    project.edit("hall.yaml", "6 m\n", "6 %\n")
    assert (
        '::error file=hall.yaml,line=15,col=12::roof.spacing: "%25"'
        in project.run("validate", "hall.yaml", "--junit", "j.xml").stderr
    )
    assert len(ElementTree.parse("j.xml").findall(".//failure")) == 1


def test_baseline_shows_what_changed_and_fails_only_on_worse(project):
    project.write(
        "old.json", project.run("assess", "hall.yaml", "--json").stdout, "utf-16"
    )  # as PowerShell saves it
    check = ("assess", "hall.yaml", "--baseline", "old.json", "--fail-on-worse")
    assert "Nothing has changed" in project.run(*check).stdout
    project.edit("sofia.yaml", "2.0 kN/m3", "1.9 kN/m3")
    assert project.run(*check).exit_code == 0
    project.edit("hall.yaml", "[B2, T3], section: 2L63x5", "[B2, T3], section: 2L50x5")
    result = project.run(*check, "--json")
    changes = json.loads(result.stdout)["changes"]
    assert (result.exit_code, changes["inputs"]) == (1, {"hall.yaml": "changed", "sofia.yaml": "changed"})
    worse = {shift["member"]: shift["classes"] for shift in changes["members"] if shift["worse"]}
    assert {name: classes for name, classes in worse.items() if len(set(classes)) > 1} == {
        "D3": ["new", "repair"]
    }
    assert "no saved assessment" in project.refusal("assess", "hall.yaml", "--baseline", "hall.yaml")


def test_baseline_names_the_roofs_that_have_come_and_gone(project):
    estate(project)
    project.write("old.json", project.run("assess", "halls", "--json", "--jobs", 1).stdout)
    Path("halls/0.yaml").rename("halls/new.yaml")
    said = project.run("assess", "halls", "--baseline", "old.json", "--jobs", 1, "--no-save").stdout
    assert "No longer assessed: halls/0.yaml." in said
    assert "halls/new.yaml is not in the baseline" in said


def test_a_search_passes_over_a_draft_but_not_a_half_sized_spec(project):
    estate(project, 2)
    project.write("halls/draft.yaml", project.read("parametric.yaml"))
    assert "halls/draft.yaml" in project.json("assess", "halls", "--jobs", 1, "--no-save")["warnings"][0]
    assert project.refusal("assess", "halls/draft.yaml").count("has no section") == 1
    project.edit("halls/draft.yaml", "{out_of_plane_length", "{section: 2L80x6, out_of_plane_length")
    assert "has no section" in project.refusal("assess", "halls", "--jobs", 1, "--no-save")


def test_junit_never_passes_an_emergency(project):
    assert project.run("assess", "hall.yaml", "--junit", "j.xml").exit_code == 0
    assert len(ElementTree.parse("j.xml").findall(".//failure")) == 7


def test_hook_and_workflow_run_as_written_from_the_wheel_that_init_leaves(project, tmp_path):
    project.run("init", "new")
    hook = yaml.safe_load(project.read("new/.pre-commit-config.yaml"))["repos"][0]["hooks"][0]["entry"]
    install, *steps = (
        step["run"]
        for step in yaml.safe_load(project.read("new/.github/workflows/reltool.yml"))["jobs"]["assess"][
            "steps"
        ]
        if "run" in step
    )
    zipfile.ZipFile(Path("new") / install.split('"')[1]).extractall(tmp_path / "site")
    for command in (hook, *steps):
        subprocess.run(
            [sys.executable, "-m", *command.split()],
            cwd="new",
            env={**os.environ, "PYTHONPATH": str(tmp_path / "site")},
            check=True,
        )
    assert Path("new/reports/junit.xml").exists()


def test_baseline_of_another_period_still_shows_a_worsening_and_is_not_overwritten(project):
    project.edit("hall.yaml", "service_life: 50", "service_life: 30")
    project.edit("hall.yaml", "kolesnichenko-2020", "nen-8700")
    project.run("assess", "hall.yaml")
    project.edit("hall.yaml", "service_life: 30", "service_life: 29")
    project.edit("hall.yaml", "0.405", "0.42")
    for _ in range(2):
        assert (
            project.run("assess", "hall.yaml", "--baseline", "reports/hall.json", "--fail-on-worse").exit_code
            == 1
        )
