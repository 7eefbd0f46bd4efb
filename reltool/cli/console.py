"""Printing. Users' text stays text: no markup, no control characters."""

import codecs
import io
import json
import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from reltool import units
from reltool.errors import InputError, Place, Problem, printable

StructureFile = Annotated[Path, typer.Argument(help="A structure, here or in specs/.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]
Force = Annotated[
    bool, typer.Option("--force", help="Replace a file that may hold your own work, such as a spec.")
]

Verify = Annotated[
    bool, typer.Option("--verify", help="Check the governing members and the system by simulation.")
]
Jobs = Annotated[int | None, typer.Option(min=1, max=256, help="Processes to use; by default one a core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")]
Seed = Annotated[int, typer.Option(min=0, help="Of the random numbers.")]

_SPELT_OUT = {
    "β": "beta",
    "γ": "gamma",
    "ξ": "xi",
    "≥": ">=",
    "≤": "<=",
    "−": "-",
    "·": "*",
    "─": "-",
    "×": "x",
    "ł": "l",
}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letters = (
        _SPELT_OUT.get(letter)
        or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
        or "?"
        for letter in error.object[error.start : error.end]
    )
    return "".join(letters), error.end


def prepare_streams() -> None:
    """Let a console that is not UTF-8 print what it can."""
    codecs.register_error("spell-out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell-out")


def _console() -> Console:
    return Console(markup=False, highlight=False, emoji=False)


def say(text: str = "", style: str = "", indent: int = 0) -> None:
    """A paragraph, wrapped to the terminal."""
    console = _console()
    for line in Text(printable(text), style).wrap(console, console.width - indent):
        line.rstrip()
        console.print(Text(" " * indent) + line, soft_wrap=True)


def wrote(name: str) -> None:
    complain(f"Wrote {name}")


def complain(*lines: object) -> None:
    """To stderr, one line each and unwrapped, so that editors can jump to a place."""
    for line in lines:
        typer.echo(printable(line).replace("\n", " "), err=True)


def warn(warnings: Iterable[str]) -> None:
    complain(*(f"warning: {warning}" for warning in warnings))


def json_text(document: object, *, indented: bool = True) -> str:
    """Strict, and with NumPy's scalars as Python's."""
    return json.dumps(
        document, indent=2 if indented else None, allow_nan=False, default=lambda scalar: scalar.item()
    )


def print_json(document: object, *, indented: bool = True) -> None:
    typer.echo(json_text(document, indented=indented))


def print_table(
    headers: Sequence[str], rows: Iterable[Sequence[str | Text]], left: Sequence[int] = (0,)
) -> None:
    """Columns are set to the right, except those in `left`."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for at, header in enumerate(headers):
        table.add_column(Text(printable(header)), justify="left" if at in left else "right", overflow="fold")
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else Text(printable(cell)) for cell in row))
    _console().print(table)


def number(value: float | None, digits: int = 2) -> str:
    return "-" if value is None else f"{value:z.{digits}f}"


def measured(text: str | None, unit: str, option: str, *, named: bool = True) -> float:
    """An option's value, typed with its unit."""
    try:
        if (value := units.quantity(text, unit, named=named)) < 0:
            raise ValueError("it is negative; write zero or more")
    except ValueError as error:
        raise InputError(Problem(Place(option), str(error))) from None
    return value


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Gives a function of the stage and the share done. The bar is on stderr, and only in a terminal."""
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("", total=1)
        yield lambda stage, share: bar.update(task, description=stage, completed=share)
