"""Many structures in the terminal and in files, and changes since a baseline."""

from collections import Counter
from collections.abc import Iterator

from rich.text import Text

from reltool.assessment.classes import CLASSES, worst_class
from reltool.cli import workspace
from reltool.cli.assessment_view import STYLES
from reltool.cli.console import number, print_table, say
from reltool.errors import listing
from reltool.files import Json
from reltool.report.json import header
from reltool.report.words import beta_text
from reltool.studies.baseline import Changes
from reltool.studies.estate import IN_WORDS, Entry


def _counts(entries: list[Entry]) -> dict[str, int]:
    found = Counter(
        (entry.record["class"] or "not_classed") if entry.record else "failed" for entry in entries
    )
    return {name: found[name] for name in (*reversed(CLASSES), "not_classed", "failed")}


def _verified(entries: list[Entry]) -> dict[str, bool]:
    return {
        entry.spec: all(check["agrees"] for check in entry.record["verification"])
        for entry in entries
        if entry.record and entry.record["verification"]
    }


def _warnings(entries: list[Entry], drafts: list[str]) -> Iterator[str]:
    if drafts:
        yield f"Passed over, as awaiting `reltool design`: {listing(drafts)}."
    if doubted := [spec for spec, agrees in _verified(entries).items() if not agrees]:
        yield f"Simulation and integration disagree for {listing(doubted)}. Trust neither."
    if asking := [entry.spec for entry in entries if entry.questions]:
        yield f"The verdict depends on open questions for {listing(asking)}. Assess each alone to see them."
    if warned := sum(bool(entry.record and entry.record["warnings"]) for entry in entries):
        yield f"The JSON and the summary report have warnings for {warned} of the structures."


def estate_record(entries: list[Entry], drafts: list[str], gone: list[str]) -> Json:
    return {
        **header("estate"),
        "class": worst_class(entry.record["class"] if entry.record else None for entry in entries),
        "counts": _counts(entries),
        "warnings": list(_warnings(entries, drafts)),
        "gone": gone,
        "structures": [
            {
                "spec": entry.spec,
                **(entry.record or {"class": None, "errors": list(map(str, entry.problems))}),
            }
            for entry in entries
        ],
    }


def show_estate(entries: list[Entry], most: int | None) -> None:
    counts = ", ".join(
        f"{count} {IN_WORDS.get(name, name)}" for name, count in _counts(entries).items() if count
    )
    say(f"{len(entries)} structure{'s' * (len(entries) > 1)}: {counts}\n", "bold")
    rows = []
    for row in (entry.summary for entry in entries[:most]):
        if row["error"]:
            rows.append([row["spec"], Text(IN_WORDS["failed"], STYLES[None]), *"-----"])
        else:
            classed = Text(row["class"] or "not classed", STYLES[row["class"]])
            rows.append(
                [
                    row["spec"],
                    classed,
                    row["action"] or "-",
                    row["weakest"] or "-",
                    beta_text(row["beta"]),
                    f"{row['period']:g}",
                    number(row["residual_life"], 0),
                ]
            )
    print_table(
        ["structure", "class", "action", "weakest", "β", "over\nyears", "life\nyears"], rows, left=range(4)
    )
    if most and len(entries) > most:
        say(f"and {len(entries) - most} more; --all lists them.")
    if verified := _verified(entries):
        say(f"\nSimulation confirms β for {sum(verified.values())} of {len(verified)}.")


def show_changes(changes: dict[str, Changes], gone: list[str], most: int | None, *, complete: bool) -> None:
    changed = {spec: found for spec, found in changes.items() if found.members or found.inputs}
    unchanged = "Nothing has changed" if complete else "In what could be assessed, nothing has changed"
    say("\nSince the baseline:" if changed or gone else f"\n{unchanged} since the baseline.", "bold")
    if gone:
        say(f"\nNo longer assessed: {listing(gone, most or len(gone))}.")
    for spec, found in changed.items():
        if found.is_new:
            say(f"\n{spec} is not in the baseline" + ", and not every member is new" * found.worse + ".")
            continue
        inputs = "; ".join(f"{name} {how}" for name, how in found.inputs.items()) or "no input has changed"
        say(
            f"\n{spec}: {inputs}."
            + " The period differs, so β is that of one year." * (not found.same_period)
        )
        rows = (
            [
                shift.member,
                *(name or "not assessed" for name in shift.classes),
                *(beta_text(beta) for beta in shift.betas),
                "worse" * shift.worse,
            ]
            for shift in found.members[:most]
        )
        if found.members:
            print_table(["member", "was", "is", "β was", "β is", ""], rows, left=(0, 1, 2, 5))


def save_estate(entries: list[Entry], record: Json, pdf: bool, force: bool) -> None:
    from reltool.formats.spreadsheets import to_csv, to_xlsx
    from reltool.report.estate import estate_report

    rows = [entry.summary for entry in entries]
    report = estate_report(entries, record["counts"])
    files = {".csv": to_csv(rows), ".xlsx": to_xlsx({"structures": rows}), ".html": report.html().encode()}
    workspace.write_results(
        workspace.REPORTS, "estate", record, files | ({".pdf": report.pdf()} if pdf else {}), force=force
    )
