from dataclasses import replace

import numpy as np
import pytest

from reltool.analysis.linear import LinearForces
from reltool.structure.loads import LoadCase
from tests.analysis.builders import braced_truss, truss_in_pynite
from tests.benchmarks.harness import Figure, fastest


def figures():
    new_model = pytest.importorskip("Pynite").FEModel3D
    truss = braced_truss(400)
    loads = np.tile([0.0, 0, -1, 0, 0, 0], (len(truss.geometry.nodes), 1))

    def afresh():
        """A copy of the geometry finds nothing in the caches."""
        return LinearForces(replace(truss, geometry=replace(truss.geometry)), [LoadCase(loads)]).axial

    (ours,) = fastest(afresh)
    (theirs,) = fastest(lambda: truss_in_pynite(new_model(), truss, loads), repeats=1)
    yield Figure(
        f"Analysis of {len(truss.members):,} members, times faster than PyNiteFEA",
        theirs / ours,
        "20 or more",
        f"{1000 * ours:.0f} ms against {theirs:.1f} s",
    )
