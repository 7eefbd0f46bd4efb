"""Files that users saved in format 1. They are never edited, and must go on opening."""

import json
import shutil
from pathlib import Path

SAVED = Path(__file__).parent / "format-1"


def keys_of(value, path=""):
    if isinstance(value, dict):
        return {
            found
            for key, item in value.items()
            for found in {f"{path}.{key}", *keys_of(item, f"{path}.{key}")}
        }
    return {found for item in value for found in keys_of(item, path)} if isinstance(value, list) else set()


def test_specs_and_code_files_are_valid(project):
    shutil.copytree(SAVED, "saved")
    result = project.run("validate", "saved")
    assert result.exit_code == 0, result.output


def test_a_saved_result_is_a_baseline_and_loses_no_key(project):
    shutil.copytree(SAVED, ".", dirs_exist_ok=True)
    today = project.json("assess", "members.yaml", "--baseline", "members.json", "--no-save")
    assert today["changes"]["members"] == []
    assert keys_of(json.loads(project.read("members.json"))) <= keys_of(today)
