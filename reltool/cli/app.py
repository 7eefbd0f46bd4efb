"""The `reltool` command."""

import gc
import os
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from reltool.cli import (
    assess,
    clearing,
    codes,
    design,
    exchange,
    margin,
    project,
    repair,
    report,
    snow,
    snow_laws,
    solve,
    spare,
    study,
)
from reltool.cli.console import complain, prepare_streams
from reltool.errors import InputError, NoResultError
from reltool.version import __version__

app = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"reltool {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """How safe is this steel roof under the snow at its site?

    Start with `reltool init my-hall`. Exit status: 0 done, 1 a check failed, 2 bad input, 3 no trustworthy
    number.
    """


def _add(group: typer.Typer, command: Callable[..., None]) -> None:
    @wraps(command)
    def guarded(*arguments: Any, **options: Any) -> None:
        try:
            command(*arguments, **options)
        except InputError as error:
            complain(*error.problems)
            raise typer.Exit(2) from None
        except NoResultError as error:
            complain(f"no result: {error}")
            raise typer.Exit(3) from None
        except MemoryError:
            complain("no result: the memory ran out; split the input, or use fewer --jobs")
            raise typer.Exit(3) from None

    group.command(command.__name__.removesuffix("_").replace("_", "-"))(guarded)


def _add_group(name: str, purpose: str, *commands: Callable[..., None]) -> None:
    group = typer.Typer(no_args_is_help=True, help=purpose, rich_markup_mode=None)
    for command in commands:
        _add(group, command)
    app.add_typer(group, name=name)


for _command in (
    project.init,
    project.validate,
    assess.assess,
    report.report,
    repair.repair,
    spare.spare,
    clearing.clearing,
    solve.solve,
    margin.margin,
    design.design,
    exchange.forces,
    exchange.import_,
    exchange.export,
    study.study,
    project.schema,
):
    _add(app, _command)
_add_group(
    "snow",
    "From a station's record to the snow load of a site.",
    snow.maxima,
    snow.fit,
    snow_laws.density,
    snow_laws.return_period,
)
_add_group("codes", "The design codes, and what a change to one does.", codes.list_, codes.show, codes.diff)


def main() -> None:
    # A short run would spend a sixth of its time searching freshly imported modules for garbage.
    gc.set_threshold(500_000)
    # reltool runs its own threads and processes, and those of the linear algebra would only fight them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    prepare_streams()
    try:
        app(prog_name="reltool")
    finally:
        gc.freeze()
