"""Set reltool up in .venv and run one task in it: python tasks.py sample | test | lint | bench."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PROGRAMS = HOME / ("Scripts" if os.name == "nt" else "bin")

# Each task: the extras that it needs, and its commands.
TASKS = {
    "sample": ("", ["reltool assess hall.yaml", "reltool report --pdf"]),
    "test": ("[test]", ["pytest -q -n auto --dist worksteal"]),
    "lint": ("[lint]", ["ruff check .", "ruff format --check .", "mypy", "lint-imports"]),
    "bench": ("[test]", ["python -m tests.benchmarks"]),
}


def run(program: str, *arguments: str) -> None:
    status = subprocess.call(
        [str(PROGRAMS / program), *arguments], cwd=ROOT, env={"OPENBLAS_NUM_THREADS": "1", **os.environ}
    )
    if status:
        sys.exit(status)


def install(extras: str) -> None:
    """Install the project, unless it is there already for today's pyproject.toml."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + extras.encode()).hexdigest()
    stamp = HOME / f"installed-{digest[:16]}"
    if stamp.exists():
        return
    if not PROGRAMS.exists():
        venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
    print("Installing reltool into .venv", flush=True)
    run("python", "-m", "pip", "install", "--quiet", "--no-compile", "--editable", f".{extras}")
    stamp.touch()


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an older Python meets first
        sys.exit("reltool needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    extras, commands = TASKS[sys.argv[1]]
    install(extras)
    for command in commands[:-1]:
        run(*command.split())
    run(*commands[-1].split(), *sys.argv[2:])


if __name__ == "__main__":
    main()
