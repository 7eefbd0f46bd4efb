import numpy as np
import openturns as ot
from scipy import special

from reltool.probability.distributions import Lognormal
from reltool.probability.integration import reliability_indices
from reltool.probability.ladders import Ladders, normal_ladders
from tests.benchmarks.harness import Figure, fastest, python, reltool

MEMBERS, PEER_MEMBERS = 10_000, 200


def figures():
    ot.Log.Show(ot.Log.NONE)  # its warnings would land in the table
    rng = np.random.default_rng(0)
    rows = rng.uniform([150, 15, 0.5], [300, 40, 2.0], (MEMBERS, 3)).tolist()
    results = {}

    def ours():
        r, g, k = np.array(rows).T
        capacities = Ladders(normal_ladders((r - g) / k, np.hypot(0.08 * r, 0.1 * g) / k))
        results["ours"] = reliability_indices(capacities, Lognormal(3.04069, 0.55054))

    def peer():
        snow = ot.LogNormal(3.04069, 0.55054)
        margins = (
            ot.Normal(r, 0.08 * r) - ot.Normal(g, 0.1 * g) - snow * k for r, g, k in rows[:PEER_MEMBERS]
        )
        results["peer"] = -special.ndtri([margin.computeCDF(0.0) for margin in margins])

    mine, theirs = np.array(fastest(ours, peer, repeats=15)) / (MEMBERS, PEER_MEMBERS)
    apart = np.median(np.abs(results["ours"][:PEER_MEMBERS] - results["peer"]))
    detail = f"{mine * 1e6:.1f} µs against {theirs * 1e6:.0f} µs a member; median difference in β {apart:.0e}"
    yield Figure(
        "Integration of 10,000 members, times faster than OpenTURNS", theirs / mine, "30 or more", detail
    )

    process, imports = fastest(
        reltool("assess", "hall.yaml", "--no-save"),
        python("-c", "import numpy, scipy.special, pydantic, typer, yaml"),
        repeats=9,
    )
    yield Figure(
        "`assess hall.yaml` over importing its libraries",
        process / imports,
        "2 or less",
        f"{process:.2f} s against {imports:.2f} s",
    )
