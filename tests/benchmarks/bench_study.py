import tempfile

from tests.benchmarks.harness import Figure, fastest, reltool


def figures():
    with tempfile.TemporaryDirectory() as folder:
        study, one = fastest(
            reltool("study", "yakov-study.yaml", "-o", folder), reltool("assess", "hall.yaml", "--no-save")
        )
    yield Figure(
        "Yakov's study of 1,170 trusses over one `assess`",
        study / one,
        "15 or less",
        f"{study:.1f} s against {one:.2f} s",
    )
