"""Each member's first-order forces under each kind of load, for the report's tables."""

from typing import NamedTuple

import numpy as np

from reltool.analysis.analysed import AnalysedStructure
from reltool.analysis.diagrams import largest
from reltool.arrays import Floats, floats
from reltool.assessment.result import Assessment
from reltool.loads.cases import reference_snow
from reltool.loads.loading import STATED


class ForceRow(NamedTuple):
    member: str
    nodes: list[str]
    length: float | None
    axial: list[float]  # by load
    moments: list[float] | None


class ForceTable(NamedTuple):
    loads: list[str]
    rows: list[ForceRow]


def snow_by_arrangement(analysed: AnalysedStructure) -> dict[str, Floats]:
    """As weights on the cases, with each drift as deep as the report shows it."""
    loading, ground = analysed.loading, floats(reference_snow(analysed.structure))
    return {name: loading.snow_at(name, ground) for name in loading.snow}


def force_tables(assessment: Assessment) -> dict[str, ForceTable]:
    """By part."""
    return {name: _table(piece.analysed) for name, piece in assessment.pieces.items()}


def _table(analysed: AnalysedStructure) -> ForceTable:
    loading, linear, geometry = analysed.loading, analysed.linear, analysed.structure.geometry
    loads = {
        "Roofing or as stated": loading.roofing,
        "Own weight": loading.self_weight,
        "Point loads, extras": loading.extras + loading.point_loads,
    }
    snow = snow_by_arrangement(analysed)
    stated = snow.pop(STATED, 0.0)
    loads |= {f"Snow, {name}": weights + stated for name, weights in snow.items() or [(STATED, np.zeros(1))]}
    loads |= {f"Wind, {name}": weights for name, weights in loading.wind.items()}
    rows = []
    for member in analysed.structure.members:
        diagram = linear.diagram(member.id).combined(floats(list(loads.values())))
        ends = geometry.ends[geometry.index[member.id]] if geometry and member.id in geometry.index else ()
        rows.append(
            ForceRow(
                member.id,
                [geometry.nodes[end] for end in ends] if geometry else [],
                member.bar.length if member.bar else None,
                largest(diagram.axial).tolist(),
                largest(diagram.moment).tolist() if member.id in linear.diagrams else None,
            )
        )
    return ForceTable(list(loads), rows)
