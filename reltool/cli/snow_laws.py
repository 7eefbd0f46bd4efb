"""reltool snow density and snow return-period"""

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reltool.cli.console import (
    AsJson,
    Force,
    Seed,
    measured,
    number,
    print_json,
    print_table,
    say,
    warn,
    wrote,
)
from reltool.cli.snow import Unit, blaming
from reltool.errors import Place
from reltool.files import check_writable, shown, write_whole
from reltool.units import GRAVITY

if TYPE_CHECKING:
    from reltool.snow.density import Conditions, DensityLaw
    from reltool.snow.density_trial import Trial


def density(
    paths: Annotated[
        list[Path] | None, typer.Argument(help="A record with both depth and density, to score the laws on.")
    ] = None,
    depth: Annotated[
        str | None, typer.Option(help="Evaluate the laws at this depth, such as '60 cm'.")
    ] = None,
    days: Annotated[float | None, typer.Option(min=0, max=366, help="Days that the snow has lain.")] = None,
    date: Annotated[
        datetime | None, typer.Option(formats=["%Y-%m-%d"], help="The day, for Sturm's laws.")
    ] = None,
    altitude: Annotated[float | None, typer.Option(min=-500, max=9000, help="In m.")] = None,
    law: Annotated[
        list[str] | None, typer.Option(help="A law's name or file; by default all in the library.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the trained network as a law.")
    ] = None,
    unit: Unit = None,
    seed: Seed = 0,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Compare density laws at one depth, or train a network and score them all on a record."""
    import numpy as np

    from reltool.resolver.library import Library
    from reltool.resolver.station import density_law
    from reltool.snow.density import day_of_year

    if bool(paths) == (depth is not None) or (output and not paths):
        raise typer.BadParameter(
            "give either --depth, such as --depth '60 cm', or a station's record to train on"
        )
    library = Library.around(Path("here"))
    laws = [density_law(library, name, Place("--law"))[0] for name in law or sorted(library.paths("density"))]
    if paths:
        from reltool.formats.stations.reader import read_record
        from reltool.snow.density_trial import run_trial

        if output:
            check_writable(output, force=force)
        record = read_record(paths, unit)
        with blaming(paths[0]):
            trial = run_trial(record, laws, altitude, seed)
        _show_trial(trial, as_json)
        warn(record.notes)
        if unscored := [law.name for law in laws if law.name not in trial.errors]:
            warn([f"Give --altitude to score {', '.join(unscored)} too."])
        if output:
            _write_law(output, trial, record.station, force)
        return
    conditions: Conditions = {"depth": measured(depth, "m", "--depth")}
    if days is not None:
        conditions["days"] = days
    if date:
        conditions["day_of_year"] = float(day_of_year(np.array([date.toordinal()]))[0])
    if altitude is not None:
        conditions["altitude"] = altitude
    _show_laws(laws, conditions, as_json)


def _show_laws(laws: list["DensityLaw"], conditions: "Conditions", as_json: bool) -> None:
    depth = float(conditions["depth"])
    reasons = [law.objection(conditions) for law in laws]
    found = [
        (law.name, None if why else float(law.density(conditions)), why)
        for law, why in zip(laws, reasons, strict=True)
    ]
    if as_json:
        rows = [
            {"law": name, "density": value, "load": value and value * depth, "reason": why}
            for name, value, why in found
        ]
        print_json({"depth_cm": 100 * depth, "laws": rows})
        return
    print_table(
        ["law", "kN/m3", "kg/m3", "load, kN/m2", ""],
        (
            [
                name,
                number(value, 3),
                number(value and value / GRAVITY, 0),
                number(value and value * depth),
                why or "",
            ]
            for name, value, why in found
        ),
        left=(0, 4),
    )


def _show_trial(trial: "Trial", as_json: bool) -> None:
    if as_json:
        scores = [{"law": name, "error": error, "bias": bias} for name, (error, bias) in trial.errors.items()]
        winters = {"training_winters": trial.training_winters, "test_winters": trial.test_winters}
        print_json(
            {"best": scores[0]["law"], "scores": scores, **winters, "weights": trial.trained.constants}
        )
        return
    say(
        f"{trial.days} days have both depth and density. "
        f"The network is trained on {len(trial.training_winters)} winters, "
        f"and every law is scored on the other {len(trial.test_winters)}, "
        "by the mean relative error of the winter's "
        "largest load. A negative bias is on the unsafe side.\n"
    )
    print_table(
        ["law", "error, %", "bias, %"],
        (
            [name, number(100 * error, 1), f"{100 * bias:+.1f}"]
            for name, (error, bias) in trial.errors.items()
        ),
    )


def _write_law(path: Path, trial: "Trial", station: str, force: bool) -> None:
    from reltool.spec.writing import spec_text

    law = trial.trained
    content = {
        "source": f"trained on {len(trial.training_winters)} winters at {station or 'one station'}; "
        f"error {100 * trial.errors[law.name][0]:.1f} % on {len(trial.test_winters)} others",
        "formula": law.formula,
        "constants": list(law.constants),
        "valid": {name: list(limits) for name, limits in law.ranges.items()},
        "bounds": list(law.bounds),
    }
    write_whole(
        path,
        spec_text("density", content, f"Use it in a site with a daily record, as `density: {path.name}`."),
        force=force,
    )
    wrote(shown(path))


def return_period(
    life: Annotated[
        float,
        typer.Option(
            min=1, max=10_000, help="The service life, or what is added to an expired one, in years."
        ),
    ],
    annual: Annotated[
        float | None, typer.Option(min=1e-3, max=1 - 1e-9, help="P, the chance of no exceedance in one year.")
    ] = None,
    assurance: Annotated[
        float | None, typer.Option(min=1e-9, max=1 - 1e-9, help="The same over the life.")
    ] = None,
    kp: Annotated[float | None, typer.Option(min=1e-9, max=1e9, help="The reserve over the life.")] = None,
    tn: Annotated[float | None, typer.Option(min=1, max=1e9, help="Bilyk's return period, in years.")] = None,
    cycle: Annotated[
        float | None, typer.Option(min=1, max=10_000, help="Years between snowy winters.")
    ] = None,
    next_peak: Annotated[int | None, typer.Option(help="The year of the next snowy winter.")] = None,
    start: Annotated[
        int | None, typer.Option(help="The year of building, or in which the first life expires.")
    ] = None,
    cov: Annotated[
        float | None, typer.Option(min=0.01, max=3, help="Of the annual maximum, for EN 1991-1-3 annex D.")
    ] = None,
    code: Annotated[str, typer.Option(help="The code whose table gives the snow factor.")] = "dbn-2006",
    as_json: AsJson = False,
) -> None:
    """The return period and the snow factor for a service life, after Bilyk et al."""
    from reltool.resolver.library import Library
    from reltool.snow.return_periods import Assurance, Cycle, design_period, gumbel_ratio, tabulated_factor
    from reltool.spec.code import CodeSpec

    if sum(value is not None for value in (annual, assurance, kp, tn)) > 1 or (tn and tn <= life):
        raise typer.BadParameter(
            "give one of --annual, --assurance, --kp and --tn; Tn is longer than the life"
        )
    if cycle is None and next_peak is not None:
        raise typer.BadParameter("a peak needs its cycle; add --cycle")
    rules = Library.around(Path("here")).refer(code, Place("--code"), "", CodeSpec).spec
    if not rules.snow_factor.by_return_period:
        raise typer.BadParameter(
            f"the snow factor of {code} does not depend on the return period; name one such as dbn-2006"
        )
    stated = annual**life if annual else 1 - life / tn if tn else kp / (1 + kp) if kp else assurance
    period = design_period(
        life,
        Cycle(cycle, next_peak) if cycle else None,
        start,
        Assurance(stated, life).kp if stated is not None else 1,
    )
    level = Assurance.from_kp(period / life, life) if stated is None else Assurance(stated, life)
    factor = tabulated_factor(rules.snow_factor.by_return_period, period)
    ratio = gumbel_ratio(period, cov, rules.snow_return_period or 50) if cov else None
    found = [
        ("life", "service life, years", life, 0),
        ("annual", "P, no exceedance in one year", level.annual, 4),
        ("assurance", "assurance over the life", level.over_life, 3),
        ("tn", "Bilyk's return period Tn, years", level.period, 1),
        ("reserve", "reserve, years", level.reserve, 1),
        ("kp", "Kp", level.kp, 2),
        ("design_period", "design period T, years", period, 1),
        ("gamma_fm", f"snow factor γfm of {code}", factor, 3),
        ("annex_d_ratio", "sn/sk by EN 1991-1-3 annex D", ratio, 4),
    ]
    if as_json:
        print_json({key: value for key, _, value, _ in found})
    else:
        print_table(
            ["quantity", "value"],
            ([label, number(value, digits)] for _, label, value, digits in found[: None if cov else -1]),
        )
    doubts = {
        f"The table of {code} ends before {period:g} years.": factor is None,
        "Annex D is not to be used under 5 years.": cov and ratio is None,
        "Without both --start and --next-peak, a snowy winter is taken to fall within the life.": cycle
        and None in (start, next_peak),
    }
    warn(text for text, holds in doubts.items() if holds)
