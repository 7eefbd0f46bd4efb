"""A spec's load cases, as far as the spec must be complete to know them, and the forces under each."""

from pathlib import Path
from typing import NamedTuple

from reltool.analysis.diagrams import largest
from reltool.analysis.linear import LinearForces
from reltool.loads.cases import changing_shapes, named_cases, stated_cases
from reltool.resolver.library import Library
from reltool.resolver.structure import resolve_skeleton, resolve_structure
from reltool.spec.structure import StructureSpec
from reltool.structure.loads import LoadCase
from reltool.structure.remarks import Remark
from reltool.structure.structure import Skeleton

_IN_PLANE, _OUT_OF_PLANE = ("axial", "shear", "moment"), ("minor_shear", "minor_moment", "torque")


class Loaded(NamedTuple):
    """Snow is 1 kN/m2 on the roof, and wind a peak pressure of 1 kN/m2."""

    skeleton: Skeleton
    cases: dict[str, LoadCase]
    shapes: dict[str, dict[float, LoadCase]]  # of the cases that change with the ground snow


def cases_by_part(path: Path) -> dict[str, Loaded]:
    """Only a roof's loads need a site and a code."""
    library = Library.around(path)
    document = library.open(path, StructureSpec, partly=True)
    spec = document.spec
    if not (
        spec.parts
        or spec.inspection
        or spec.roof.dead_load is not None
        or (spec.roof.add_self_weight and spec.nodes)
    ):
        skeleton = resolve_skeleton(document, library)
        return {"": Loaded(skeleton, stated_cases(skeleton), changing_shapes(skeleton, None))}
    return {
        name: Loaded(part.skeleton, named_cases(part), changing_shapes(part.skeleton, part))
        for name, part in resolve_structure(document, library).pieces.items()
    }


def largest_forces(loaded: Loaded) -> tuple[dict[str, dict[str, dict[str, float]]], tuple[Remark, ...]]:
    """To first order, by case, member and force; and the warnings of the analysis."""
    skeleton, geometry = loaded.skeleton, loaded.skeleton.geometry
    names = [*loaded.cases, *skeleton.cases.table]
    if not names:
        return {}, ()
    linear = LinearForces(skeleton, [*loaded.cases.values(), *skeleton.cases.table], each_alone=True)
    bends_in_space = geometry is not None and not geometry.is_plane and bool(linear.diagrams)
    keys = _IN_PLANE + _OUT_OF_PLANE if bends_in_space else _IN_PLANE
    found: dict[str, dict[str, dict[str, float]]] = {}
    for members, rows in (
        (geometry.members if geometry else (), range(len(loaded.cases))),
        (skeleton.tabled, range(len(loaded.cases), len(names))),
    ):
        for member in members:
            forces = {key: largest(getattr(linear.diagram(member), key)).tolist() for key in keys}
            for row in rows:
                found.setdefault(names[row], {})[member] = {
                    key: values[row] for key, values in forces.items()
                }
    return found, linear.warnings
