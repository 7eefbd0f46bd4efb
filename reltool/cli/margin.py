"""reltool margin"""

from pathlib import Path
from typing import Annotated

import typer

from reltool.cli.console import AsJson, Force, number, print_json, print_table, say, wrote
from reltool.cli.workspace import image_format
from reltool.errors import Place
from reltool.files import shown, write_whole


def margin(
    dead: Annotated[
        float, typer.Option(min=0, max=10, help="Mean dead load, as a share of the mean resistance.")
    ],
    snow: Annotated[float, typer.Option(min=1e-6, max=10, help="Mean snow load, likewise.")],
    t: Annotated[
        float, typer.Option("--t", min=0, max=10, help="Standard deviations, for the quantiles.")
    ] = 3.0,
    target: Annotated[
        float | None, typer.Option(min=0, max=10, help="The β to reach, in place of a heavy roof's.")
    ] = None,
    heavy_ratio: Annotated[
        float, typer.Option(min=0, max=100, help="Snow over dead load of the heavy roof to match.")
    ] = 0.5,
    model: Annotated[
        str, typer.Option(help="The model that gives the three coefficients of variation.")
    ] = "kowal",
    chart: Annotated[
        Path | None, typer.Option(help="Write β against the ratio of snow to dead load, as .svg or .png.")
    ] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Kowal's margin: why a light roof is less safe than a heavy one, and what it needs."""
    from reltool.probability.kowal import Roof
    from reltool.resolver.library import Library
    from reltool.spec.model import ModelSpec

    document = Library.around(Path("here")).refer(model, Place("--model"), "", ModelSpec)
    scatter = document.spec
    if scatter.snow_load is None:
        raise document.error(("snow_load",), "is missing; add `snow_load: {cov: …}`, or take the model kowal")
    if not (dead + snow + t + heavy_ratio + (target or 0)) < 1000:
        raise typer.BadParameter("a value is not a number; write one such as 0.25")
    roof = Roof(dead, snow, scatter.yield_strength.cov, scatter.permanent_load.cov, scatter.snow_load.cov)
    heavy = roof.at_ratio(heavy_ratio)
    goal = heavy.beta if target is None else target
    needed = roof.reaching(goal)
    found = [
        ("resistance_quantile", f"resistance quantile at t = {t:g}", roof.resistance_quantile(t)),
        ("reserve", "reserve for the snow", roof.reserve(t)),
        ("margin", "margin", roof.margin),
        ("margin_quantile", "margin quantile", roof.margin_quantile(t)),
        ("beta", "index β", roof.beta),
        ("beta_heavy", f"β at this margin, with snow {heavy_ratio:g} of dead load", heavy.beta),
        ("target", "β to reach", goal),
        ("required_margin", "margin needed for that", needed.margin if needed else None),
        ("resistance_factor", "resistance needed, over the present", snow / needed.snow if needed else None),
    ]
    if as_json:
        print_json({**{key: value for key, _, value in found}, "pf": roof.pf, "pf_heavy": heavy.pf})
    else:
        print_table(["quantity", "value"], ([label, number(value, 4)] for _, label, value in found))
        times = f", {roof.pf / heavy.pf:.3g} times the heavy roof's" if heavy.pf else ""
        say(
            f"\nPf = {roof.pf:.3e}{times}. Each β holds for the period of which the snow load is the maximum."
        )
    if chart:
        from reltool.report.charts import margin_chart

        write_whole(chart, margin_chart(roof, goal, image_format(chart)), force=force)
        wrote(shown(chart))
