"""A spec's load cases, as far as the spec must be complete to know them."""

from pathlib import Path

from reltool.assessment.analysis import stated_cases
from reltool.assessment.effects import CODE_SNOW, load_cases
from reltool.assessment.worksheet import Worksheet
from reltool.mechanics.truss import LoadCase
from reltool.resolver.inputs import Skeleton
from reltool.resolver.library import Library
from reltool.resolver.structure import resolve_skeleton, resolve_structure
from reltool.spec.structure import StructureSpec


def cases_by_part(path: Path) -> dict[str, tuple[Skeleton, dict[str, LoadCase]]]:
    """Snow is 1 kN/m2 on the roof, and wind a peak pressure of 1 kN/m2.

    Only a roof's loads need a site and a code.
    """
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
        return {"": (skeleton, stated_cases(skeleton, skeleton.layout) if skeleton.layout else {})}
    structure = resolve_structure(document, library)
    return {
        name: (
            part.skeleton,
            {
                case: loads
                for case, loads in load_cases(part, Worksheet())[2].items()
                if not case.startswith(CODE_SNOW)
            },
        )
        for name, part in structure.pieces.items()
    }
