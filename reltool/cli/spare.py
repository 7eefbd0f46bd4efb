"""reltool spare"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reltool import units
from reltool.cli import workspace
from reltool.cli.console import (
    AsJson,
    Force,
    StructureFile,
    measured,
    number,
    print_json,
    print_table,
    say,
    warn,
)
from reltool.cli.repair import show_repairs
from reltool.cli.report import report_files, write_report
from reltool.errors import InputError, Place, Problem

if TYPE_CHECKING:
    from collections.abc import Collection

    from reltool.advice.placing import Area
    from reltool.advice.proposal import Proposal
    from reltool.advice.spare import Spare

_MOST_ROWS = 30
_EMERGENCY = "This roof is classed emergency as it stands; see `reltool assess`."


def spare(
    spec: StructureFile,
    add: Annotated[
        str | None, typer.Option(metavar="LOAD", help="A proposed load, such as '15 kg/m2'.")
    ] = None,
    on: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PLACE",
            help="Where it lies, if not everywhere: left, right, a range of x in m such as 0..9, a part, "
            "or PART:0..9. May be repeated.",
        ),
    ] = None,
    like: Annotated[
        str | None,
        typer.Option(metavar="CASE", help="For stated load cases: the snow case that lies as the load will."),
    ] = None,
    every: Annotated[bool, typer.Option("--all", help="List every member.")] = False,
    pdf: Annotated[bool, typer.Option("--pdf", help="Write a short report.")] = False,
    html: Annotated[bool, typer.Option("--html", help="The same, as HTML.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The report's file; by default in reports/.")
    ] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """How much permanent load may be added, such as solar panels."""
    from reltool.advice.placing import patches_of
    from reltool.advice.proposal import proposal
    from reltool.advice.spare import spare_load
    from reltool.assessment.run import assess
    from reltool.report.sentences import sentences
    from reltool.report.spare import spare_record
    from reltool.resolver.rewriting import SpecEditor
    from reltool.resolver.structure import load_structure

    load = None if add is None else _load(add)
    path = workspace.find_spec(spec)
    targets = report_files(f"{path.stem}-spare", pdf, html, output, force) if pdf or html or output else {}
    structure = load_structure(path)
    patches = patches_of(structure, [_area(text, structure.parts) for text in on or ()], like)
    found = spare_load(assess(structure), patches)
    proposed = None if load is None else proposal(found, load, SpecEditor(path))
    if as_json:
        print_json(spare_record(found, proposed))
    else:
        _show(found, proposed, every)
    if found.today.safety_class == "emergency":
        warn([_EMERGENCY])
    warn(sentences(found.today.warnings))
    if targets:
        from reltool.report.spare_sheet import spare_sheet

        write_report(spare_sheet(found, proposed), targets, force)


def _load(text: str) -> float:
    load = measured(text, "kN/m2", "--add")
    if not 0.1 * units.GRAVITY <= load <= 10:
        message = (
            f"{load / units.GRAVITY:.4g} kg/m2 is no load to add to a roof; check the number and its unit"
        )
        raise InputError(Problem(Place("--add"), message))
    return load


def _area(text: str, parts: "Collection[str]") -> "Area":
    from reltool.advice.placing import Area

    part, _, extent = text.rpartition(":")
    if text in parts:
        return Area(text)
    if (side := extent.strip().lower()) in ("left", "right"):
        return Area(part, "left" if side == "left" else "right")
    if ".." not in extent:
        return Area(text or '""')
    try:
        start, end = (units.split(typed.strip()) for typed in extent.split("..", 1))
        strip = start[0] * units.factor(start[1] or end[1], "m"), end[0] * units.factor(end[1], "m")
    except ValueError as error:
        raise InputError(Problem(Place("--on"), str(error))) from None
    if strip[0] >= strip[1]:
        raise InputError(Problem(Place("--on"), f'"{extent}" covers no width; write the smaller x first'))
    return Area(part, strip)


def _show(found: "Spare", proposed: "Proposal | None", every: bool) -> None:
    from reltool.report import spare as worded
    from reltool.report.sentences import asked, sentences

    if proposed:
        say(f"{'YES' if proposed.is_allowed else 'NO'}. {worded.answer(proposed)}", "bold")
        say(" ".join(worded.reasons(proposed)))
    else:
        say(worded.headline(found), "bold")
    if questions := worded.open_questions(found, proposed):
        say("\nOpen questions, today or under the load. The figures take the favourable answers.", "bold")
        for question in questions:
            say(asked(question), indent=2)
    say()
    rows = (
        [row.until, number(row.kilograms, 0), number(row.load, 3), row.governing or "-"]
        for row in worded.limit_rows(found)
    )
    print_table(["spare load", "kg/m2", "kN/m2", "governed by"], rows, left=(0, 3))
    for note in worded.notes(found):
        say(note)
    if proposed:
        say()
        _show_members(proposed, every)
    if proposed and proposed.plan:
        say("\nThe least strengthening, in the order of the risk removed:\n", "bold")
        show_repairs(proposed.plan)
        say(worded.outcome(proposed))
    say("\nAssumed:")
    for assumption in sentences(found.assumptions):
        say(assumption, indent=2)


def _show_members(proposed: "Proposal", every: bool) -> None:
    from reltool.report.words import beta_text

    members = proposed.members
    listed = members if every else members[:_MOST_ROWS]
    period = proposed.after.structure.targets.period
    headers = [
        "\nmember",
        "utilisation\nbefore",
        "\nafter",
        f"β {period:g} yr\nbefore",
        "\nafter",
        "\nneeded",
    ]
    rows = (
        [
            new.id,
            number(old.utilisation),
            number(new.utilisation),
            beta_text(old.beta),
            beta_text(new.beta),
            number(getattr(new.levels, proposed.spare.level).beta),
            old.action or "-",
            new.action or "-",
        ]
        for old, new in listed
    )
    print_table([*headers, "action\nbefore", "\nafter"], rows, left=(0, 6, 7))
    if len(listed) < len(members):
        say(f"And {len(members) - len(listed)} more, which --all lists.")
