"""The summary report of many structures."""

from collections import Counter
from pathlib import Path

from reltool.report.canvas import LOOKS, MUTED, canvas, short
from reltool.report.document import Report
from reltool.studies.estate import IN_WORDS, Entry

_MOST_ROWS, _MOST_BARS, _MOST_WARNINGS = 200, 25, 60


def estate_report(entries: list[Entry], counts: dict[str, int]) -> Report:
    holders: dict[str, list[str]] = {}
    for entry in entries:
        for warning in [*entry.questions, *(entry.record["warnings"] if entry.record else ())]:
            holders.setdefault(warning, []).append(entry.spec)
    values = {
        "total": len(entries),
        "counts": counts,
        "in_words": IN_WORDS,
        "rows": [entry.summary for entry in entries[:_MOST_ROWS]],
        "warnings": list(holders.items())[:_MOST_WARNINGS],
        "other_warnings": max(len(holders) - _MOST_WARNINGS, 0),
        "chart": _chart(entries),
    }
    return Report("estate.html", values, (), (Path.cwd(),))


def _chart(entries: list[Entry]) -> bytes | None:
    rows = [row for entry in entries[:_MOST_ROWS] if (row := entry.summary).get("beta") is not None][
        :_MOST_BARS
    ]
    if not rows:
        return None
    names = Counter(row["name"] for row in rows)
    labels = [short(row["name"], 40) if names[row["name"]] == 1 else row["spec"][-40:] for row in rows]
    with canvas(0.7 + 0.19 * len(rows)) as sheet:
        axes = sheet.axes()
        axes.barh(
            range(len(rows)),
            [row["beta"] - row["beta_new"] for row in rows],
            0.65,
            color=[LOOKS[row["class"]].colour for row in rows],
        )
        axes.axvline(0, color=MUTED, lw=0.8)
        axes.set_yticks(range(len(rows)), labels)
        axes.set(
            ylim=(len(rows) - 0.4, -0.6), xlabel="β of the weakest member, less that roof's own new level"
        )
        axes.grid(axis="x")
        return sheet.image()
