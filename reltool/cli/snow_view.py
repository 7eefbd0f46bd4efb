"""The fits to a snow record, in the terminal and in JSON."""

from reltool.arrays import Floats
from reltool.cli.console import number, print_table, say
from reltool.files import Json
from reltool.report.sentences.site import trend_in_words
from reltool.snow.fitting import CRITERIA, METHOD_NAMES, Fit
from reltool.snow.trend import Trend


def fit_record(fit: Fit, periods: Floats) -> Json:
    names = [f"{years:g}" for years in periods]
    return {
        "distribution": fit.family,
        "parameters": fit.parameters,
        **dict(zip(("a", "b", "r_squared"), fit.line or (None, None, None), strict=True)),
        "aic": fit.aic,
        "anderson_darling": fit.anderson_darling,
        "p_value": fit.p_value,
        "return_levels": dict(zip(names, fit.return_levels(periods).tolist(), strict=True)),
        "intervals": dict(zip(names, fit.intervals(periods).T.tolist(), strict=True)),
    }


def show_fits(
    fits: list[Fit], best: Fit | None, predictive: Fit, periods: Floats, unit: str, trend: Trend | None
) -> None:
    """`fits` are all by one method, and `best` is the best of them if there was a choice."""
    opening = [f"Fitted by {METHOD_NAMES[fits[0].method]}, in {unit}, with the predictive fit beside it."]
    if predictive.snowless:
        opening.append(
            f"{predictive.winters - len(predictive.snowy)} snowless winters enter as a mass at zero."
        )
    if best:
        opening.append(f"Best: {best.family}, with {CRITERIA[best.method]}.")
    say(" ".join(opening))
    say()
    _show_levels([*fits, predictive], periods, 0 if (best or fits[0]).return_levels(periods)[0] > 20 else 2)
    say()
    _show_parameters([*fits, predictive])
    say("\nA fit p under 0.05 says that the record is unlikely to be of that family.")
    say(
        "The predictive fit averages all likely GEVs, with a prior on their shape from other stations. "
        "Use it for β: its tail is the most dependable."
    )
    if trend:
        say(trend_in_words(trend))


def _show_levels(fits: list[Fit], periods: Floats, digits: int) -> None:
    rows = []
    for fit in fits:
        levels = zip(fit.return_levels(periods), *fit.intervals(periods), strict=True)
        cells = (
            f"{level:.{digits or 1}f} ({low:.{digits}f}-{high:.{digits}f})" for level, low, high in levels
        )
        rows.append([fit.name, *cells])
    print_table(["family", *(f"{years:g} years (95 %)" for years in periods)], rows)


def _show_parameters(fits: list[Fit]) -> None:
    measures = list(_measures(fits[0]))
    rows = [
        [
            fit.name,
            _parameters(fit),
            *(_measures(fit).get(name, "-") for name in measures),
            number(fit.p_value),
        ]
        for fit in fits
    ]
    print_table(["family", "parameters", *measures, "fit p"], rows, left=(0, 1))


def _parameters(fit: Fit) -> str:
    if fit.method == "predictive":
        location, scale, shape = fit.parameters.values()
        return f"GEV near ({location:.4g}, {scale:.4g}, {number(shape)})"
    return ", ".join(f"{name} {value:.4g}" for name, value in fit.parameters.items())


def _measures(fit: Fit) -> dict[str, str]:
    if fit.line:
        return {name: number(value, 4) for name, value in zip(("a", "b", "R²"), fit.line, strict=True)}
    return {"AIC": number(fit.aic, 1)} if fit.aic else {}
