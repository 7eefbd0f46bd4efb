import tempfile
from pathlib import Path

from tests.benchmarks.harness import Figure, fastest, python, reltool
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
