"""Whole assessments beside the first release, which is taken from the repository's history."""

import io
import os
import shutil
import subprocess
import sys
import tarfile
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks.harness import Figure

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "d10bd30"
GOALS = {
    "hall-jcss.yaml": ("hall.yaml under `jcss`", "3 or more"),
    "munich-hall.yaml": ("munich-hall.yaml", "3 or more"),
    "corroded-hall.yaml": ("corroded-hall.yaml", "10 or more"),
    "portal-hall.yaml": ("portal-hall.yaml", "1 or more"),
}
# Times `reltool.assess` on each file whose name it is given.
WORKER = """
import sys, time, reltool
for line in sys.stdin:
    start = time.process_time()
    reltool.assess(line.strip())
    print(time.process_time() - start, flush=True)
"""


@contextmanager
def timer(source, folder):
    environment = os.environ | {"PYTHONPATH": str(source), "OPENBLAS_NUM_THREADS": "1"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", WORKER], cwd=folder, env=environment, **pipes) as worker:

        def seconds(name):
            print(name, file=worker.stdin, flush=True)
            return float(worker.stdout.readline())

        yield seconds


def figures():
    with TemporaryDirectory() as scratch:
        release, folder = Path(scratch, "release"), Path(scratch, "specs")
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(release, filter="data")
        shutil.copytree(release / "specs", folder, ignore=shutil.ignore_patterns("sites"))
        hall = (folder / "hall.yaml").read_text(encoding="utf-8")
        (folder / "hall-jcss.yaml").write_text(hall.replace("model: yakov", "model: jcss"), encoding="utf-8")
        shutil.copy(ROOT / "tests" / "cases" / "corroding-241.yaml", folder)
        rusting = (folder / "corroding-241.yaml").read_text(encoding="utf-8").splitlines()
        sound = [line for line in rusting if not line.startswith("corrosion:")]
        (folder / "sound-241.yaml").write_text("\n".join(sound), encoding="utf-8")

        with timer(release, folder) as old, timer(ROOT, folder) as new:
            for name, (label, goal) in GOALS.items():
                before, now = map(min, zip(*((old(name), new(name)) for _ in range(12)), strict=True))
                detail = f"{1000 * now:.0f} ms against {1000 * before:.0f} ms"
                yield Figure(f"`assess` of {label}, times faster than {RELEASE}", before / now, goal, detail)
            pairs = ((new("corroding-241.yaml"), new("sound-241.yaml")) for _ in range(8))
            rusting, sound = map(min, zip(*pairs, strict=True))
            detail = f"{rusting:.2f} s against {sound:.2f} s"
            yield Figure(
                "241 members with corrosion, over the same without", rusting / sound, "3 or less", detail
            )
