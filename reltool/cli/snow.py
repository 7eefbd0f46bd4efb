"""reltool snow maxima and snow fit"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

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
from reltool.cli.workspace import as_seen_from, image_format
from reltool.errors import Place, listing
from reltool.files import check_writable, file_error, shown, write_whole

if TYPE_CHECKING:
    from reltool.snow.fitting import Fit
    from reltool.snow.record import Record
    from reltool.snow.winters import Maxima
    from reltool.spec.climate import ClimateSpec

Quantity = StrEnum("Quantity", "depth water")
Method = StrEnum("Method", "regression mle lmoments predictive")
Family = StrEnum("Family", "gumbel frechet weibull lognormal gev gamma")

Paths = Annotated[list[Path], typer.Argument(help="One station's files, or a folder of them.")]
Unit = Annotated[
    str | None, typer.Option(help="For a file that does not give it: mm, cm, m, in, or kN/m2 for loads.")
]
Measured = Annotated[
    Quantity | None, typer.Option(case_sensitive=False, help="Depth, or the water equivalent.")
]
Density = Annotated[
    str | None,
    typer.Option(
        help="For a site file: '2.0 kN/m3', or a law such as jcss. "
        "A daily law turns each day's depth into water."
    ),
]


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    """The kernels say what is wrong with a record as a whole, and this says which record."""
    try:
        yield
    except ValueError as error:
        raise file_error(path, str(error)) from None


def _read(
    paths: list[Path], unit: str | None, quantity: Any, density: str | None
) -> tuple["Record", "Maxima"]:
    from reltool.formats.stations.reader import read_record
    from reltool.resolver.library import Library
    from reltool.resolver.site import is_a_number
    from reltool.resolver.station import density_law, maxima_of

    law = None
    if is_a_number(density):
        measured(density, "kN/m3", "--density", named=False)
    elif density:
        law = density_law(Library.around(Path("here")), density, Place("--density"))[0]
    quantity = quantity and quantity.value
    record = read_record(paths, unit, quantity)
    with blaming(paths[0]):
        return record, maxima_of(record, quantity, law)


def _winters(found: "Maxima") -> list[dict[str, Any]]:
    return [
        {
            "winter": winter.year,
            "depth_cm": winter.maximum if found.quantity == "depth" else None,
            "water_mm": winter.maximum if found.quantity == "water" else None,
            "date": winter.day and winter.day.isoformat(),
            "valid_days": winter.valid_days,
            "used": winter.used,
            "reason": winter.reason,
            "flags": list(winter.flags),
        }
        for winter in found.winters
    ]


def _introduce(record: "Record", found: "Maxima") -> None:
    source = f"{record.station}, {record.layout}: " if record.station else ""
    say(f"{source}{len(found.sample)} winters used and {len(found.left_out)} left out.", "bold")
    names = {"depth": "snow depth", "water": "water equivalent"}
    read = [
        f"{column.label} as the {names.get(column.read_as, column.read_as)}"
        + (f" ({column.unit})" if column.unit else "")
        for column in record.columns
    ]
    if read:
        say(f"Read {listing(read)}.")


def maxima(
    paths: Paths,
    unit: Unit = None,
    quantity: Measured = None,
    density: Density = None,
    as_json: AsJson = False,
) -> None:
    """List each winter's maximum, as used or left out."""
    record, found = _read(paths, unit, quantity, density)
    if as_json:
        print_json(
            {
                "station": record.station,
                "layout": record.layout,
                "columns": [asdict(column) for column in record.columns],
                "winters": _winters(found),
                "warnings": found.warnings,
            }
        )
    else:
        _introduce(record, found)
        headers = [
            "winter",
            "depth, cm" if found.quantity == "depth" else "water, mm",
            "on",
            "used",
            "reason",
        ]
        rows = (
            [
                str(w.year),
                number(w.maximum, 1),
                str(w.day or "-"),
                "yes" if w.used else "no",
                w.reason or "flagged" * bool(w.flags),
            ]
            for w in found.winters
        )
        print_table(headers, rows, left=(0, 2, 3, 4))
    warn(found.warnings)


def fit(
    paths: Paths,
    unit: Unit = None,
    quantity: Measured = None,
    distribution: Annotated[
        Family | None, typer.Option(case_sensitive=False, help="One family; by default all.")
    ] = None,
    method: Annotated[
        Method | None,
        typer.Option(
            case_sensitive=False,
            help="By default regression, or mle for gev and gamma. The predictive fit is always shown too.",
        ),
    ] = None,
    years: Annotated[
        list[float] | None, typer.Option(min=1.01, max=1e6, help="A return period beside 25, 50 and 100.")
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(help="Write probability plots to this .svg or .png file.")
    ] = None,
    site: Annotated[
        Path | None,
        typer.Option(help="Write a site file with these maxima; by default with the predictive fit."),
    ] = None,
    density: Density = None,
    seed: Seed = 0,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Fit distributions to the winter maxima, and give return levels with 95 % intervals."""
    from reltool.arrays import floats
    from reltool.cli.snow_view import fit_record, show_fits
    from reltool.report.json_site import trend_record
    from reltool.resolver.station import fit_of, predictive_fit_of
    from reltool.snow.trend import trend_of

    plot_format = image_format(plot) if plot else ""
    for target in filter(None, (plot, site)):
        check_writable(target, force=force)
    record, found = _read(paths, unit, quantity, density)
    if site and found.quantity == "depth" and not density:
        raise file_error(
            site,
            "a site needs a density to turn depth into load; add --density jcss, or --density '2.0 kN/m3'"
            + "; or fit this record's own water equivalent, with --quantity water"
            * ("water" in record.series),
        )
    chosen_method: Any = method and method.value
    family: Any = distribution and distribution.value
    with blaming(paths[0]):
        is_predictive = chosen_method == "predictive"
        predictive = predictive_fit_of(found, _climate(), family if is_predictive else None, seed)
        others = (
            fit_of(found, None, None, seed) if is_predictive else fit_of(found, chosen_method, family, seed)
        )
    fits, trend = predictive if is_predictive else others, trend_of(found)
    written = fits if method or distribution else predictive
    shown_fits, best = [fits.chosen] if family else list(fits.every), fits.chosen
    beside = list(others.every) if is_predictive else shown_fits
    periods = floats(sorted({25, 50, 100, *(years or ())}))
    fitted_unit = "cm" if found.quantity == "depth" else "kN/m2"
    warnings = list(dict.fromkeys([*found.warnings, *fits.warnings, *(written.warnings if site else ())]))
    if as_json:
        summary = {
            "best": best.family,
            "method": best.method,
            "unit": fitted_unit,
            "seed": seed,
            "snowless": best.snowless,
        }
        print_json(
            {
                **summary,
                "fits": [fit_record(f, periods) for f in shown_fits],
                "predictive": fit_record(predictive.chosen, periods),
                "trend": trend and trend_record(trend),
                "columns": [asdict(column) for column in record.columns],
                "winters": _winters(found),
                "warnings": warnings,
            }
        )
    else:
        _introduce(record, found)
        if found.left_out:
            say(f"Left out: {listing(w.year for w in found.left_out)}; `reltool snow maxima` says why.")
        show_fits(
            beside,
            None if family or is_predictive else others.chosen,
            predictive.chosen,
            periods,
            fitted_unit,
            trend,
        )
    warn(warnings)
    if plot:
        from reltool.report.snow_charts import probability_plot

        write_whole(
            plot, probability_plot([*beside, predictive.chosen], best, fitted_unit, plot_format), force=force
        )
        wrote(shown(plot))
    if site:
        is_from_depth = found.quantity == "water" and quantity != "water" and "depth" in record.series
        _write_site(site, record, found, written.chosen, density, force, is_from_depth=is_from_depth)


def _climate() -> "ClimateSpec":
    from reltool.resolver.library import Library
    from reltool.resolver.site import DEFAULT_CLIMATE
    from reltool.spec.climate import ClimateSpec

    return Library.around(Path("here")).refer(DEFAULT_CLIMATE, Place("--method"), "", ClimateSpec).spec


def _write_site(
    path: Path,
    record: "Record",
    found: "Maxima",
    fit: "Fit",
    density: str | None,
    force: bool,
    *,
    is_from_depth: bool,
) -> None:
    from reltool.spec.writing import spec_text

    is_depth = found.quantity == "depth"
    values = {w.year: float(f"{w.maximum:.6g}") if w.used else None for w in found.winters}
    snow: dict[str, object] = {
        "maxima": values if min(values) > 1000 else list(values.values()),
        "unit": "cm" if is_depth else "kg/m2",
        **({} if fit.method == "predictive" else {"distribution": fit.family}),
        "method": fit.method,
        **({"density": as_seen_from(path, density)} if is_depth and density else {}),
    }
    if is_from_depth and fit.method == "predictive":
        snow["from_depth"] = True
    source = f"winter maxima from a station's file ({record.layout})" + (
        f", by the density law {density}" if density and not is_depth else ""
    )
    site = {"name": record.station or path.stem, "source": source, "snow": snow}
    if found.warnings:
        site["caution"] = " ".join(found.warnings)
    comment = "Add the altitude, and under mapped_snow the ground snow of your design code."
    write_whole(path, spec_text("site", site, comment), force=force)
    wrote(shown(path))
