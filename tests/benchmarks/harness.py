"""Timing, for ratios taken within one run."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]


class Figure(NamedTuple):
    what: str
    value: float
    goal: str
    detail: str = ""


def fastest(*jobs, repeats=3):
    """The best time of each job, taking turns so that a busy spell hits them all."""
    best = [float("inf")] * len(jobs)
    for _ in range(repeats):
        for at, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[at] = min(best[at], time.perf_counter() - start)
    return best


def python(*arguments):
    """A job that runs a whole process, with bytecode cached as it is after an installation."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    command = [sys.executable, *map(str, arguments)]
    return lambda: subprocess.run(command, cwd=ROOT, env=environment, check=True, capture_output=True).stdout


def reltool(*arguments):
    return python("-m", "reltool", *arguments)


def peak_megabytes(*arguments):
    """Of a reltool command. A small process starts it, as a child inherits the peak of the one that does."""
    watcher = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(python("-c", watcher, sys.executable, "-m", "reltool", *arguments)())
    return peak / (1e6 if sys.platform == "darwin" else 1e3)
