import tempfile
from pathlib import Path

import numpy as np
import openturns as ot
from scipy import special

from reltool.probability.solvers.choice import solve
from reltool.probability.solvers.estimate import Run
from reltool.resolver.problem import load_problem
from tests.benchmarks.harness import Figure, fastest, peak_megabytes

HEAD = "kind: problem\nformat: 1\nvariables:\n"
MEMBER = """  R: {distribution: normal, mean: 184.19, std: 14.74}
  G: {distribution: normal, mean: 25, std: 2.5}
  H: {distribution: lognormal, mu_ln: 3.04069, sigma_ln: 0.55054}
limit_state: R - G - 1.2*H
"""
FOUR_REGIONS = """  a: {distribution: normal, mean: 0, std: 1}
  b: {distribution: normal, mean: 0, std: 1}
limit_state: 5 - max(abs(a), abs(b))
"""
SAMPLES, PEER_SAMPLES, SEEDS = 30_000_000, 2_000_000, 200


def peer(block):
    law = ot.JointDistribution([ot.Normal(184.19, 14.74), ot.Normal(25, 2.5), ot.LogNormal(3.04069, 0.55054)])
    function = ot.SymbolicFunction(["R", "G", "H"], ["R - G - 1.2*H"])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(law)), ot.Less(), 0.0)
    algorithm = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    algorithm.setBlockSize(block)
    algorithm.setMaximumOuterSampling(PEER_SAMPLES // block)
    algorithm.setMaximumCoefficientOfVariation(0)
    algorithm.run()


def only_draw():
    def task(generator, _):
        buffer = np.empty(100_000)
        for _ in range(9):
            generator.standard_normal(out=buffer)

    list(Run().results("draw", 3 * SAMPLES // 900_000, task))


def figures():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "problem.yaml"
        path.write_text(HEAD + MEMBER)
        problem = load_problem(path).problem
        ours, drawing = fastest(lambda: solve(problem, "mc", Run(), SAMPLES), only_draw, repeats=7)
        best = PEER_SAMPLES / min(
            fastest(*(lambda block=block: peer(block) for block in (1000, 10_000, 100_000)), repeats=2)
        )
        rates = f"{SAMPLES / ours / 1e6:.0f} against {best / 1e6:.1f} million samples a second"
        yield Figure("Monte Carlo, times OpenTURNS' best rate", SAMPLES / ours / best, "5 or more", rates)
        yield Figure(
            "Monte Carlo over drawing its random numbers", ours / drawing, "1.3 or less", "on all cores"
        )
        yield Figure(
            "Memory of 1e8 samples, MB",
            peak_megabytes("solve", path, "--method", "mc", "--samples", "1e8"),
            "under 300",
        )

        path.write_text(HEAD + FOUR_REGIONS)
        problem, truth = load_problem(path).problem, 1 - (1 - 2 * special.ndtr(-5)) ** 2
        intervals = [solve(problem, "auto", Run(seed)).interval for seed in range(SEEDS)]
        covered = 100 * np.mean([low <= truth <= high for low, high in intervals])
        yield Figure(
            "Intervals of `auto` that cover the truth, %",
            covered,
            "about 95",
            f"{SEEDS} seeds; four failure regions, Pf 1.1e-6",
        )
