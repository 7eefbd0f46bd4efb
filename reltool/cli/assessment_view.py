"""An assessment in the terminal: the verdict, then the members, worst first."""

from rich.text import Text

from reltool.advice.clearing import clearing, rounded_down
from reltool.assessment.classes import CLASSES
from reltool.assessment.result import Assessment, MemberResult
from reltool.cli.console import number, print_table, say
from reltool.errors import listing
from reltool.report import verdict, words
from reltool.report.sentences import asked, sentence

STYLES = {"new": "green", "repair": "yellow", "emergency": "bold red", None: "magenta"}


def show_assessment(assessment: Assessment, most: int | None) -> None:
    say(
        f"{(assessment.safety_class or 'not classed').upper()}: {assessment.structure.name}",
        STYLES[assessment.safety_class],
    )
    say(f"{verdict.headline(assessment)} {verdict.risk(assessment)}")
    say()
    for task in verdict.what_to_do(assessment):
        say(task, indent=2)
    if assessment.questions:
        say()
        say("Open questions", "bold")
    for question in assessment.questions:
        say(asked(question), indent=2)
    say()
    years = f"{assessment.structure.targets.period:g} yr"
    _show_members(assessment, years, most)
    say()
    _show_summary(assessment)
    _show_influences(assessment, years, most)
    _show_verifications(assessment, years)


def _show_members(assessment: Assessment, years: str, most: int | None) -> None:
    headers = [
        "member",
        "class",
        "action",
        f"β\n{years}",
        "β\n1 yr",
        "force\nkN(m)" if any(m.check and m.check.unit == "kNm" for m in assessment.members) else "force\nkN",
        "utili-\nsation",
        "snow limit\nkN/m2",
        "life\nyears",
    ]
    members = assessment.worst_first
    print_table(headers, map(_row, members[:most]), left=(0, 1, 2))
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
    say(
        f"Limits of β over {words.years(targets.period)} for {targets.consequence_class}: "
        f"new {targets.new.beta:g}, "
        f"repair {targets.repair.beta:g}, emergency {targets.emergency.beta:g}."
    )
    if system := assessment.system:
        whole = f"β = {system.index.beta:.2f} over {words.years(targets.period)}"
        say(
            "The structure as a whole: "
            f"{whole} (simple bounds {system.lower.beta:.2f} and {system.upper.beta:.2f})."
        )
    for remark in filter(None, (verdict.against_the_code(assessment), verdict.light_roof(assessment))):
        say(remark)
    if sheet := clearing(assessment):
        say(
            f"Residual life: {words.years(assessment.residual_life or 0)}. Clear the roof at "
            f"{sheet.clear.load:.2f} kN/m2 of snow, and leave the building at {sheet.leave.load:.2f}."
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
        words.beta_text(member.beta_annual),
        number(member.check.force if member.check and member.check.unit else None, 1),
        number(member.utilisation),
        number(member.snow_limit and rounded_down(member.snow_limit)),
        number(member.residual_life, 0),
    ]
