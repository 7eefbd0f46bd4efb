"""The loads between a member's ends, carried as by a simple span. Statics alone, exact at every station."""

from dataclasses import dataclass

import numpy as np

from reltool.analysis.shapes import GAUSS_PLACES, GAUSS_WEIGHTS, SHAPES, Shapes
from reltool.arrays import Floats, floats
from reltool.structure.loads import LineLoad, PointLoad

_DIVISIONS = 32
_UNDER_A_LOAD = 8  # the fewest divisions, which find the peak of its moment within 0.4 %
_APART = 1e-9  # the two stations at a point load, one for each side of it


@dataclass(frozen=True, eq=False)
class SimpleSpan:
    """By load case, and by the member's axes: along it, along its depth and along its width."""

    places: Floats  # the stations, as shares of the length
    reactions: Floats  # case by end by axis: the load that each end passes on
    shears: Floats  # case by axis by station; along the member, it is the axial force with its sign turned
    moments: Floats
    work: Floats  # case by plane by shape
    deflections: Floats  # plane by station by shape


def _stations(lines: list[tuple[int, LineLoad]], points: list[tuple[int, PointLoad]]) -> Floats:
    """Evenly along the member, on each side of a point load, and more closely under a short load."""
    places: list[Floats] = [np.linspace(0, 1, _DIVISIONS + 1)]
    stretches = {(round(line.start, 9), round(line.end, 9)) for _, line in lines}
    places += [
        np.linspace(start, end, _UNDER_A_LOAD + 1)
        for start, end in stretches
        if end - start < _UNDER_A_LOAD / _DIVISIONS
    ]
    places += [floats([point.at - _APART, point.at + _APART]) for _, point in points]
    return floats(np.unique(np.concatenate(places).clip(0, 1).round(12)))


def simple_span(
    length: float,
    axes: Floats,
    planes: list[Shapes],
    cases: int,
    lines: list[tuple[int, LineLoad]],
    points: list[tuple[int, PointLoad]],
) -> SimpleSpan:
    """Each load comes with the number of its case."""
    places = _stations(lines, points)
    # The load up to each station, and its moment about the station.
    totals, moments = np.zeros((2, cases, 3, len(places)))
    work = np.zeros((cases, len(planes), SHAPES))

    if lines:
        numbers = [case for case, _ in lines]
        start, end = floats([(line.start, line.end) for _, line in lines]).T[:, :, None]
        first = (floats([line.at_start for _, line in lines]) @ axes.T)[:, :, None]
        rise = (floats([line.at_end for _, line in lines]) @ axes.T)[:, :, None] - first
        covered = (np.clip(places, start, end) - start)[:, None]
        beyond, rate = np.maximum(places - end, 0)[:, None], rise / (end - start)[:, None]
        total = length * (first * covered + rate * covered**2 / 2)
        moment = length**2 * (first * covered**2 / 2 + rate * covered**3 / 6) + length * total * beyond
        np.add.at(totals, numbers, total)
        np.add.at(moments, numbers, moment)
        intensity = (first + rise * GAUSS_PLACES) * GAUSS_WEIGHTS * (end - start)[:, None]
        for plane, shapes in enumerate(planes):
            deflections = shapes.deflections(start + (end - start) * GAUSS_PLACES)
            np.add.at(
                work[:, plane], numbers, length**2 * (intensity[:, 1 + plane, None] @ deflections)[:, 0]
            )

    for case, point in points:
        force = (axes @ point.force)[:, None]
        totals[case] += force * ((places > point.at) | (places == 1))
        moments[case] += force * length * np.maximum(places - point.at, 0)
        for plane, shapes in enumerate(planes):
            work[case, plane] += length * force[1 + plane] * shapes.deflections(floats([point.at]))[0]

    at_start = moments[:, :, -1:] / length
    reactions = np.concatenate([at_start, totals[:, :, -1:] - at_start], axis=2).transpose(0, 2, 1)
    deflections = floats([shapes.deflections(places) for shapes in planes])
    return SimpleSpan(
        places, reactions, totals - at_start, moments - at_start * length * places, work, deflections
    )
