"""Findings as GitHub's annotations and as JUnit XML."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated

import typer

from reltool.cli.console import complain, wrote
from reltool.errors import Problem, printable
from reltool.files import OUTPUT_MARK, shown, write_whole

GitHub = Annotated[
    bool | None, typer.Option(help="Print GitHub annotations; by default when run by GitHub Actions.")
]
JUnit = Annotated[Path | None, typer.Option(help="Write JUnit XML to this file.")]


@dataclass
class Suite:
    """The checks of one file, each with what is wrong."""

    name: str
    checks: dict[str, list[Problem]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def publish(suites: list[Suite], github: bool | None, junit: Path | None, force: bool) -> None:
    if github or (github is None and os.environ.get("GITHUB_ACTIONS") == "true"):
        problems = dict.fromkeys(
            problem for suite in suites for found in suite.checks.values() for problem in found
        )
        complain(*(_annotation("error", problem) for problem in problems))
        complain(
            *(
                f"::warning file={_escaped(suite.name)}::{_escaped(text, '%')}"
                for suite in suites
                for text in suite.warnings
            )
        )
    if junit:
        write_whole(junit, _junit(suites), force=force)
        wrote(shown(junit))


def _escaped(text: object, special: str = "%:,") -> str:
    return "".join(f"%{ord(letter):02X}" if letter in special + "\n\r" else letter for letter in str(text))


def _annotation(level: str, problem: Problem) -> str:
    where = zip(("file", "line", "col"), problem.place or (), strict=False)
    properties = ",".join(f"{name}={_escaped(value)}" for name, value in where if value)
    return f"::{level} {properties}::{_escaped(replace(problem, place=None), '%')}"


def _junit(suites: list[Suite]) -> bytes:
    from xml.etree import ElementTree

    root = ElementTree.Element("testsuites", name=OUTPUT_MARK)
    for suite in suites:
        counts = {"tests": str(len(suite.checks)), "failures": str(sum(map(bool, suite.checks.values())))}
        element = ElementTree.SubElement(root, "testsuite", counts, name=printable(suite.name))
        for name, problems in suite.checks.items():
            case = ElementTree.SubElement(
                element, "testcase", classname=printable(suite.name), name=printable(name)
            )
            if problems:
                ElementTree.SubElement(
                    case, "failure", message=printable(replace(problems[0], place=None))
                ).text = "\n".join(map(printable, problems))
        if suite.warnings:
            ElementTree.SubElement(element, "system-err").text = "\n".join(map(printable, suite.warnings))
    ElementTree.indent(root)
    document: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return document
