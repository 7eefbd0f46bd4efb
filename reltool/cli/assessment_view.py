"""An assessment in the terminal: the verdict, then the members, worst first."""

from rich.text import Text

from reltool.advice.clearing import clearing, rounded_down
from reltool.assessment.classes import CLASSES
from reltool.assessment.result import Assessment, MemberResult
from reltool.cli.console import number, print_table, say
from reltool.errors import listing
from reltool.report import actions, verdict, words
from reltool.report.comparisons import comparisons
from reltool.report.member_rows import forces_of
from reltool.report.naming import short_check
from reltool.report.sentences import asked, sentence
from reltool.report.site_lines import site_lines

STYLES = {"new": "green", "repair": "yellow", "emergency": "bold red", None: "magenta"}


def show_assessment(assessment: Assessment, most: int | None) -> None:
    say(
        f"{(assessment.safety_class or 'not classed').upper()}: {assessment.structure.name}",
        STYLES[assessment.safety_class],
    )
    say(f"{verdict.headline(assessment)} {verdict.risk(assessment)}")
    _show_list("This winter", actions.this_winter(assessment))
    _show_list("To plan", actions.to_plan(assessment))
    _show_list("Open questions", [asked(question) for question in assessment.questions])
    say()
    years = f"{assessment.structure.targets.period:g} yr"
    _show_members(assessment, years, most)
    say()
    _show_summary(assessment)
    _show_influences(assessment, years, most)
    _show_verifications(assessment, years)


def _show_list(heading: str, items: list[str]) -> None:
    if items:
        say()
        say(heading, "bold")
    for item in items:
        say(item, indent=2)


def _show_members(assessment: Assessment, years: str, most: int | None) -> None:
    headers = [
        "member",
        "class",
        "action",
        f"β\n{years}",
        "code\nlevel",
        "check",
        "kN, kNm",
        "utili-\nsation",
        "snow\nlimit",
    ]
    members = assessment.worst_first
    print_table(headers, map(_row, members[:most]), left=(0, 1, 2, 5))
    if most and len(members) > most:
        say(f"and {len(members) - most} more; --all lists them.")


def _show_summary(assessment: Assessment) -> None:
    targets = assessment.structure.targets
    counts = [
        f"{assessment.count(name)} {name or 'not assessed'}"
        for name in (*reversed(CLASSES), None)
        if name or assessment.count(name)
    ]
    say(f"Members: {', '.join(counts)}.")
    capped = ", or less where the code level is lower" if targets.caps else ""
    say(
        f"Limits of β over {words.years(targets.period)} for {targets.consequence_class}: "
        f"new {targets.new.beta:g}, repair {targets.repair.beta:g}, emergency "
        f"{targets.emergency.beta:g}{capped}."
    )
    lines = [verdict.as_a_whole(assessment), *comparisons(assessment), verdict.light_roof(assessment)]
    for line in filter(None, [*lines, *site_lines(assessment), verdict.life(assessment)]):
        say(line)
    if not actions.this_winter(assessment) and (sheet := clearing(assessment)):
        say(
            f"Clear the roof at {sheet.clear.load:.2f} kN/m² of snow, which is expected "
            f"{words.how_often(sheet.clear.return_period)}. Leave the building at {sheet.leave.load:.2f}."
        )


def _show_influences(assessment: Assessment, years: str, most: int | None) -> None:
    if assessment.influences:
        say()
        changes = (
            [
                sentence(i.what),
                listing(i.members, 3) or "all",
                i.weakest or "-",
                number(i.beta_before),
                number(i.beta_after),
            ]
            for i in assessment.influences[:most]
        )
        print_table(["as it stands", "of", "weakest", f"β {years}\nbefore", "after"], changes, left=(0, 1, 2))


def _show_verifications(assessment: Assessment, years: str) -> None:
    if assessment.verifications:
        say()
        rows = (
            [
                check.member or "the system",
                *(number(beta, 3) for beta in (check.integrated.beta, check.simulated.beta)),
                "{:.3f} to {:.3f}".format(*check.interval),
                "yes" if check.agrees else "NO",
            ]
            for check in assessment.verifications
        )
        print_table(["checked", f"β {years}", "simulated", "95 % interval", "agrees"], rows)


def _row(member: MemberResult) -> list[str | Text]:
    return [
        member.id,
        Text(member.safety_class or "not assessed", STYLES[member.safety_class]),
        "no force" if member.safety_class and not member.reliability else member.action or "-",
        words.beta_text(member.beta),
        words.beta_text(member.code_level),
        short_check(member.governing.mode.name) if member.governing else "-",
        forces_of(member, units=False),
        number(member.utilisation),
        number(member.snow_limit and rounded_down(member.snow_limit)),
    ]
