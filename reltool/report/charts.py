"""The charts of an assessment."""

import numpy as np
from matplotlib.ticker import NullFormatter

from reltool.arrays import Floats
from reltool.assessment.result import Assessment
from reltool.probability.kowal import Roof
from reltool.report.canvas import ACCENT, GRID, INK, LOOKS, MUTED, canvas, short

MOST_BARS = 30


def beta_chart(assessment: Assessment) -> bytes | None:
    members = [member for member in assessment.worst_first if member.modes][:MOST_BARS]
    if not members:
        return None
    targets = assessment.structure.targets
    betas = [member.beta or 0.0 for member in members]
    low = min(0.0, min(betas) - 0.3)
    high = max(targets.new.beta + 1, max(betas) + 0.7)
    with canvas(0.85 + 0.16 * len(members)) as sheet:
        axes = sheet.axes()
        for name, limit in (
            ("emergency", targets.emergency),
            ("repair", targets.repair),
            ("new", targets.new),
        ):
            axes.axvline(limit.beta, color=MUTED, lw=0.8, ls=(0, (4, 2)))
            axes.text(
                limit.beta,
                1.01,
                f"{name}\n{limit.beta:g}",
                transform=axes.get_xaxis_transform(),
                ha="center",
                va="bottom",
                size=7,
            )
        for row, (member, beta) in enumerate(zip(members, betas, strict=True)):
            look = LOOKS[member.safety_class]
            axes.plot([low, beta], [row, row], color=GRID, lw=1, zorder=0)
            if member.levels.repair != targets.repair:
                axes.plot(member.levels.repair.beta, row, "|", color=INK, ms=7)
            axes.plot(beta, row, look.mark, color=look.colour, ms=5.5)
            axes.annotate(
                f"{beta:.2f}",
                (beta, row),
                (6, 0),
                textcoords="offset points",
                va="center",
                size=7,
                bbox={"fc": "white", "ec": "none", "pad": 0.5},
            )
        axes.set_yticks(range(len(members)), [short(member.id) for member in members], color=INK)
        axes.tick_params(axis="y", length=0)
        axes.set(xlim=(low, high), ylim=(len(members) - 0.4, -0.6), xlabel=f"β over {targets.period:g} years")
        return sheet.image()


def life_chart(assessment: Assessment) -> bytes | None:
    targets = assessment.structure.targets
    curves = dict[float, tuple[str, Floats]]()
    for member in assessment.worst_first:
        if (found := member.reliability) and len(curves) < 5:
            curves.setdefault(round(found.index.beta, 2), (member.id, found.by_year))
    if not curves:
        return None
    with canvas(2.5) as sheet:
        axes = sheet.axes()
        for (name, betas), dashes in zip(
            curves.values(), ("-", "--", "-.", ":", (0, (6, 1, 1, 1, 1, 1))), strict=False
        ):
            years = np.arange(1, len(betas) + 1)
            axes.plot(years, betas, color=ACCENT, lw=1.3, ls=dashes, label=short(name, 12))
        for name, limit in (
            ("new", targets.new),
            ("repair", targets.repair),
            ("emergency", targets.emergency),
        ):
            axes.axhline(limit.beta, color=MUTED, lw=0.6)
            axes.text(1.01, limit.beta, name, transform=axes.get_yaxis_transform(), va="center", size=7)
        if floors := [floor.beta for year in years.tolist() if (floor := targets.life_safety(year))]:
            axes.plot(years, floors, color=LOOKS["emergency"].colour, lw=0.8, label="life-safety floor")
        axes.set(xlim=(0, years[-1]), xlabel="Years from today", ylabel="β over those years")
        sheet.figure.legend(loc="outside upper center", ncols=6, fontsize=7, handlelength=3)
        return sheet.image()


def return_level_chart(assessment: Assessment) -> bytes:
    structure = assessment.structure
    years = np.geomspace(2, 10_000, 120)
    loads = np.maximum(structure.site.snow.return_level(years), 0)
    levels = {}
    if structure.code:
        levels[f"ground snow of {short(structure.code.rules.id)}"] = (
            structure.code.ground_snow,
            MUTED,
            "--",
        )
    if assessment.snow_limit and assessment.snow_shape:
        levels["this roof's snow limit, as ground snow"] = (
            assessment.snow_limit / assessment.snow_shape,
            LOOKS["emergency"].colour,
            "-.",
        )
    with canvas(2.2) as sheet:
        axes = sheet.axes()
        axes.semilogx(years, loads, color=ACCENT, lw=1.8, label="the site")
        for label, (level, colour, dashes) in levels.items():
            if level < 1.5 * loads[-1]:
                axes.axhline(level, color=colour, lw=1, ls=dashes, label=f"{label}, {level:.2f}")
        ticks = [2, 5, 10, 25, 50, 100, 250, 1000, 10_000]
        axes.set_xticks(ticks, [f"{tick:,}" for tick in ticks])
        axes.xaxis.set_minor_formatter(NullFormatter())
        axes.set(xlim=(2, 10_000), ylim=(0, None), xlabel="Return period, years", ylabel="Ground snow, kN/m²")
        axes.grid()
        sheet.figure.legend(loc="outside upper center", ncols=3, fontsize=7)
        return sheet.image()


def margin_chart(roof: Roof, target: float, image_format: str) -> bytes:
    """Kowal's index by the ratio of snow to dead load, at the roof's margin and the needed one."""
    own = roof.snow / roof.dead if roof.dead else np.inf
    ratios = np.linspace(0, max(4.0, 1.2 * min(own, 20)), 120)
    with canvas(3.0) as sheet:
        axes = sheet.axes()
        for case, dashes in ((roof, "-"), (roof.reaching(target), "--")):
            if case:
                axes.plot(
                    ratios,
                    [case.at_ratio(ratio).beta for ratio in ratios],
                    dashes,
                    color=ACCENT,
                    label=f"margin {case.margin:.3f}",
                )
        axes.axhline(target, color=MUTED, lw=0.8, label=f"target {target:.2f}")
        axes.plot(own, roof.beta, "o", color=INK, label="this roof")
        axes.set(
            xlabel="Snow over dead load", ylabel="β, for the period of the snow load", xlim=(0, ratios[-1])
        )
        axes.grid()
        axes.legend()
        return sheet.image(image_format)
