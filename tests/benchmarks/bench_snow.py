import shutil
import tempfile
from pathlib import Path

from reltool.assessment.run import assess
from reltool.resolver.structure import load_structure
from tests.benchmarks.harness import ROOT, Figure, fastest, python, reltool
from tests.snow import samples


def figures():
    with tempfile.TemporaryDirectory() as folder:
        record = Path(folder) / "record.txt"
        record.write_text(samples.dwd(samples.depths(2001, 2070)))
        ours, peer = fastest(reltool("snow", "fit", record), python("-c", "import pyextremes"))
    yield Figure(
        "A 70-year daily file to four fits with intervals, over importing pyextremes",
        ours / peer,
        "2 or less",
        f"{ours:.2f} s against {peer:.2f} s",
    )
    for spec in ("munich-hall.yaml", "corroded-hall.yaml"):
        yield _predictive_over_regression(spec)


def _predictive_over_regression(spec):
    """From the files to the result, in one process, so that start-up hides nothing."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "specs", folder, dirs_exist_ok=True)
        jobs = []
        for method in ("predictive", "regression"):
            path = Path(folder) / f"{method}.yaml"
            site = f"{{extends: munich.yaml, snow: {{method: {method}}}}}"
            path.write_text(f"kind: structure\nformat: 1\nextends: {spec}\nsite: {site}\ncode: eurocode\n")
            jobs.append(lambda path=path: assess(load_structure(path)))
        predictive, regression = fastest(*jobs, repeats=7)
    return Figure(
        f"{spec} on a record of 67 winters: the predictive fit over regression",
        predictive / regression,
        "1 or less",
        f"{1000 * predictive:.0f} ms against {1000 * regression:.0f} ms",
    )
