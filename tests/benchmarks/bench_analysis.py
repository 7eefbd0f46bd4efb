import numpy as np

from tests.benchmarks.harness import Figure, fastest
from tests.mechanics.test_truss import braced, in_pynite


def figures():
    panels = 400
    shape = braced(panels)
    areas, loads = np.full(len(shape.ends), 2e-3), np.tile([0.0, -1.0], (len(shape.coordinates), 1))
    (ours,) = fastest(lambda: braced(panels).analyse(2.1e8 * areas, [loads]))
    (theirs,) = fastest(lambda: in_pynite(shape, areas, loads), repeats=1)
    yield Figure(
        f"Analysis of {len(areas):,} members, times faster than PyNiteFEA",
        theirs / ours,
        "20 or more",
        f"{1000 * ours:.0f} ms against {theirs:.1f} s",
    )
