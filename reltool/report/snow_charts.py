"""A snow record and its fits."""

from collections.abc import Sequence

import numpy as np

from reltool.report.canvas import ACCENT, GRID, INK, MUTED, canvas
from reltool.snow.estimators import plotting_positions
from reltool.snow.fitting import Fit
from reltool.snow.record import UNITS
from reltool.snow.winters import Maxima

_TICKS = np.array([2, 5, 10, 25, 100, 1000])


def probability_plot(fits: Sequence[Fit], chosen: Fit, unit: str, image_format: str = "svg") -> bytes:
    """One panel a family, all on Gumbel paper and one scale, so that their tails can be compared."""
    years = 1 / -np.expm1(-np.exp(-np.linspace(-1.5, 6.91, 60)))
    observed = np.append(np.zeros(chosen.winters - len(chosen.snowy)), chosen.snowy)
    top = max(1.25 * observed[-1], 1.3 * float(chosen.return_levels(years)[-1]))
    columns = min(len(fits), 2 if len(fits) <= 4 else 3)
    rows = -(-len(fits) // columns)
    with canvas(0.5 + 1.7 * rows) as sheet:
        grid = sheet.figure.subplots(rows, columns, sharex=True, sharey=True, squeeze=False)
        for axes, fit in zip(grid.flat, fits, strict=False):
            x = -np.log(-np.log1p(-1 / years))
            axes.fill_between(x, *fit.intervals(years), color=GRID, lw=0)
            axes.plot(x, fit.return_levels(years), color=ACCENT, lw=1.4)
            axes.plot(-np.log(-np.log(plotting_positions(len(observed)))), observed, ".", color=INK, ms=3.5)
            measure = f"R² {fit.line[2]:.3f}" if fit.line else f"A² {fit.anderson_darling:.2f}"
            title = fit.name if fit.method == "predictive" else f"{fit.name}, {measure}"
            axes.set_title(
                f"{title} (chosen)" if fit is chosen else title,
                loc="left",
                size=8,
                weight="bold" if fit is chosen else "normal",
            )
            axes.set_xticks(-np.log(-np.log1p(-1 / _TICKS)), [str(tick) for tick in _TICKS])
            axes.set(ylim=(0, top), xlim=(x[0] - 0.2, x[-1]))
        for axes in grid.flat[len(fits) :]:
            axes.remove()
        for axes in grid.flat[max(len(fits) - columns, 0) : len(fits)]:
            axes.tick_params(labelbottom=True)
        sheet.figure.supxlabel("Return period, years", size=8)
        sheet.figure.supylabel(f"Winter maximum, {unit}", size=8)
        return sheet.image(image_format)


def record_chart(maxima: Maxima) -> bytes:
    with canvas(1.7) as sheet:
        axes = sheet.axes()
        used = [winter for winter in maxima.winters if winter.used]
        axes.bar([winter.year for winter in used], [winter.maximum or 0 for winter in used], color=ACCENT)
        if left_out := maxima.left_out:
            axes.plot(
                [winter.year for winter in left_out],
                [winter.maximum or 0 for winter in left_out],
                "x",
                color=MUTED,
                clip_on=False,
            )
        axes.set(xlabel="Winter", ylabel=f"{maxima.quantity.title()}, {UNITS[maxima.quantity]}")
        axes.grid(axis="y")
        return sheet.image()
