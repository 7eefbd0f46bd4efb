import shutil
import tempfile
from pathlib import Path

from tests.benchmarks.harness import ROOT, Figure, fastest, peak_megabytes, reltool


def long_truss(folder, panels):
    """Of 4·panels + 1 members, on a support every 24 m, with so many lengths that few are alike."""
    supports = ", ".join(["B0: pin", *(f"B{at}: roller" for at in (*range(8, panels, 8), panels))])
    path = folder / f"truss-{panels}.yaml"
    path.write_text(
        "kind: structure\nformat: 1\nsite: pleven\ncode: eurocode-bg\nmodel: yakov\nconsequence_class: CC2\n"
        "truss: "
        f"{{type: pratt, span: {3 * panels}, depth: 2, slope: {0.5 / panels}, panels: {panels}}}\nsupports: "
        f"{{{supports}}}\n"
        "roof: {spacing: 6, dead_load: 0.4}\ndefaults: {steel: S235, catalogue: gost-8509, section: 2L80x6}\n"
    )
    return path


def halls(folder, count):
    folder.mkdir()
    shutil.copy(ROOT / "specs/sofia.yaml", folder)
    text = (ROOT / "specs/hall.yaml").read_text("utf-8")
    for number in range(count):
        (folder / f"{number}.yaml").write_text(text.replace("0.405", f"{0.3 + number / count:.4f}"), "utf-8")
    return folder


def growth(what, small, large, *options):
    few, many = fastest(*(reltool("assess", path, *options) for path in (small, large)), repeats=2)
    yield Figure(f"Ten times the {what}, time", many / few, "12 or less", f"{many:.1f} s against {few:.1f} s")
    few, most = (peak_megabytes("assess", path, *options) for path in (small, large))
    yield Figure(
        f"Ten times the {what}, memory", most / few, "12 or less", f"{most:.0f} against {few:.0f} MB"
    )
    return many


def figures():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        truss = long_truss(folder, 500)
        yield from growth("members (2,001 to 20,001)", truss, long_truss(folder, 5000), "--no-save")
        thousand = yield from growth(
            "buildings (100 to 1,000)", halls(folder / "a", 100), halls(folder / "b", 1000), "--no-save"
        )
        (one,) = fastest(reltool("assess", "hall.yaml", "--no-save"), repeats=5)
        yield Figure(
            "1,000 halls over one `assess`",
            thousand / one,
            "20 or less",
            f"{thousand:.1f} s against {one:.2f} s",
        )
        large, sample = fastest(
            *(reltool("report", spec, "-o", folder / "r.pdf") for spec in (truss, "hall.yaml")), repeats=2
        )
        yield Figure(
            "A report of 2,001 members over the sample's",
            large / sample,
            "4 or less",
            f"{large:.1f} s against {sample:.1f} s",
        )
