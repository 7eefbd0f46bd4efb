"""The report of a study: means by each varied key, as bars and as a table."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from reltool.report.canvas import ACCENT, INK, MUTED, canvas, short
from reltool.report.document import Report
from reltool.studies.study import StudyResult

if TYPE_CHECKING:
    from reltool.studies.calibration import Calibration

# From dark to light, so that the series stay apart in grey.
_SHADES = ("#16324a", "#2f6fa3", "#d08a1d", "#9cc3de", "#d9d2c0", "#7a5c99", "#5f9476", "#b0b7bf")


class Comparison(NamedTuple):
    key: str
    levels: list[str]
    series: list[str]
    betas: list[list[float | None]]  # by series and level
    steel: list[list[float | None]]
    chart: bytes

    @property
    def title(self) -> str:
        return self.key.replace("_", " ").replace(".", " ")


def study_report(findings: StudyResult, calibration: "Calibration | None") -> Report:
    keys = [key for key in findings.keys if len(findings.levels(key)) > 1] or findings.keys
    by = next(
        (
            key
            for key in keys
            if key.partition(".")[0] == "code" and len(findings.levels(key)) <= len(_SHADES)
        ),
        None,
    )
    across = [key for key in keys if key != by]
    values = {
        "findings": findings,
        "study": findings.study,
        "common": findings.study.common_to_all(findings.keys),
        "comparisons": [_comparison(findings, key, by if across else None) for key in across or keys],
        "calibration": calibration,
        "scatter": calibration and _scatter(calibration),
    }
    return Report("study.html", values, findings.inputs, findings.study.library.folders)


def _comparison(findings: StudyResult, key: str, by: str | None) -> Comparison:
    levels = findings.levels(key)
    series = findings.levels(by) if by else ["all cases"]
    baseline = findings.study.baseline
    betas, steel = (
        [
            [findings.mean(field, {key: level, **({by: name} if by else {})}) for level in levels]
            for name in series
        ]
        for field in ("beta_annual", "extra_steel" if baseline else "mass")
    )
    with canvas(3.3) as sheet:
        upper, lower = sheet.figure.subplots(2, sharex=True)
        for axes, table, label in (
            (upper, betas, "β over 1 year"),
            (lower, steel, "Extra steel, %" if baseline else "Steel, kg"),
        ):
            for at, (name, row) in enumerate(zip(series, table, strict=True)):
                places = np.arange(len(levels)) + 0.8 * ((at + 0.5) / len(series) - 0.5)
                axes.bar(
                    places,
                    np.array(row, dtype=float),
                    0.76 / len(series),
                    color=_SHADES[at],
                    label=short(name, 30) if axes is upper else None,
                )
            axes.set_ylabel(label)
            axes.grid(axis="y")
        lower.set_xticks(
            range(len(levels)),
            [short(level, 14) for level in levels],
            rotation=90 * (len(levels) > 10),
            color=INK,
            size=7,
        )
        if by:
            sheet.figure.legend(loc="outside upper center", ncols=3, fontsize=7)
        return Comparison(key, levels, series, betas, steel, sheet.image())


def _scatter(calibration: "Calibration") -> bytes:
    with canvas(2.6) as sheet:
        axes = sheet.axes()
        for at, (name, mark, colour) in enumerate((("before", "x", MUTED), ("after", "o", ACCENT))):
            axes.plot(
                calibration.masses[:, at], calibration.betas[:, at], mark, color=colour, ms=3.5, label=name
            )
        axes.axhline(calibration.target, color=INK, lw=0.8, ls="--", label="target")
        axes.set(xlabel="Steel, kg", ylabel=f"β over {calibration.period:g} yr")
        sheet.figure.legend(loc="outside upper center", ncols=3)
        return sheet.image()
