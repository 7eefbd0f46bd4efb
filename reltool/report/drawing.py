"""The structure, drawn and labelled by class."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from reltool.arrays import Floats, floats
from reltool.assessment.result import Assessment
from reltool.loads.cases import reference_snow
from reltool.loads.profiles import Profile
from reltool.report.canvas import INK, LOOKS, MUTED, WIDTH, canvas, short
from reltool.structure.geometry import Geometry

_MOST_LABELS = 45


def structure_drawing(assessment: Assessment, geometry: Geometry) -> bytes:
    points = _projected(geometry)
    span, depth = np.maximum(np.ptp(points, axis=0), 1e-3)
    size = max(span, depth * WIDTH / 1.6)
    segments = dict(zip(geometry.members, points[geometry.ends], strict=True))
    drifted = assessment.analysed.loading.roof_snow.drifted(reference_snow(assessment.structure))
    snow_depth = 0.06 * size if drifted else 0.0
    with canvas((depth + snow_depth) / size * WIDTH + 1.0) as sheet:
        axes = sheet.axes()
        axes.set(aspect="equal")
        axes.set_axis_off()
        legend: list[Artist] = []
        for layer, (name, look) in enumerate(reversed(LOOKS.items())):
            lines = [
                segments[m.member.id]
                for m in assessment.members
                if m.safety_class == name and m.member.id in segments
            ]
            axes.add_collection(
                LineCollection(
                    lines, colors=look.colour, linewidths=look.width, linestyles=[look.dashes], zorder=layer
                )
            )
            if name or lines:
                legend.append(
                    Line2D(
                        [], [], color=look.colour, lw=look.width, ls=look.dashes, label=name or "not assessed"
                    )
                )
        ranked = [member for member in assessment.worst_first if member.member.id in segments]
        for member in ranked if len(ranked) <= _MOST_LABELS else ranked[:8]:
            x, y = segments[member.member.id].mean(axis=0)
            axes.text(
                x,
                y,
                short(member.member.id, 12),
                ha="center",
                va="center",
                size=7 if len(ranked) < 30 else 5.5,
                weight="bold" if member.safety_class == "emergency" else "normal",
                bbox={
                    "boxstyle": "round,pad=0.2",
                    "fc": "white",
                    "ec": LOOKS[member.safety_class].colour,
                    "lw": 0.6,
                },
                zorder=9,
            )
        if len(points) <= 200:
            axes.plot(*points.T, "o", ms=3.5, mfc="white", mec=INK, mew=0.7, zorder=8)
        _supports_and_span(axes, geometry, size)
        if drifted:
            legend.insert(0, _drift(axes, drifted, snow_depth))
        sheet.figure.legend(handles=legend[::-1], loc="outside lower center", ncols=5, handlelength=4)
        return sheet.image()


def _drift(axes: Axes, profiles: list[Profile], depth: float) -> Artist:
    """The snow's profile, drawn `depth` deep at its peak."""
    peak = max(profile.values.max() for profile in profiles)
    for profile in profiles:
        x = np.repeat(profile.edges, 2)[1:-1]
        roof = np.interp(x, profile.line.x, profile.line.height) + 0.15 * depth
        top = roof + depth * profile.values.T.ravel() / peak
        axes.set_ylim(top=max(axes.get_ylim()[1], top.max() + 0.1 * depth))
        label = f"drifted snow, μ up to {peak:.1f}"
        drawn = axes.fill_between(x, roof, top, facecolor="#dbe7f1", edgecolor=MUTED, lw=0.5, label=label)
    return drawn


def _projected(geometry: Geometry) -> Floats:
    """A structure in space is seen obliquely."""
    return geometry.points @ floats([[1, 0], [0.45, 0.3], [0, 1]])


def _supports_and_span(axes: Axes, geometry: Geometry, size: float) -> None:
    points, held = _projected(geometry), (geometry.held | (geometry.springs > 0))[:, [0, 2]]
    for (x, y), (sideways, upright) in zip(points[held.any(axis=1)], held[held.any(axis=1)], strict=True):
        # The carets point at the node; a filled one is a pin.
        axes.plot(
            x,
            y,
            marker=6 if upright else 5,
            ms=9,
            mec=INK,
            mfc=INK if sideways and upright else "white",
            mew=0.8,
            zorder=7,
        )
    (left, bottom), (right, top) = points.min(axis=0), points.max(axis=0)
    below = bottom - 0.04 * size
    axes.annotate(
        "",
        (left, below),
        (right, below),
        arrowprops={
            "arrowstyle": "|-|,widthA=0.3,widthB=0.3",
            "color": MUTED,
            "lw": 0.6,
            "shrinkA": 0,
            "shrinkB": 0,
        },
    )
    axes.text(
        (left + right) / 2,
        below,
        f"{np.ptp(geometry.points[:, 0]):.4g} m",
        color=MUTED,
        ha="center",
        va="center",
        bbox={"fc": "white", "ec": "none"},
    )
    middle = (left + right) / 2
    axes.set(
        xlim=(middle - 0.53 * size, middle + 0.53 * size), ylim=(below - 0.015 * size, top + 0.02 * size)
    )
