"""FORM from several starting points, and SORM at the nearest design point."""

import numpy as np
from scipy import optimize, special

from reltool.arrays import Floats, floats
from reltool.errors import NoResultError
from reltool.probability.problem import Problem
from reltool.probability.solvers.estimate import DesignPoint, Estimate

_RADII = np.concatenate([np.arange(0.25, 8, 0.25), np.arange(8, 20.1, 1.0)])
_STARTS, _RAYS = 24, 400
_RIVAL = 1.0  # a design point within this of the nearest one carries a real share of the risk


def design_points(problem: Problem) -> list[DesignPoint]:
    """Every one that is found, nearest first.

    One search alone stops at whichever lies downhill of its start.
    """
    found: list[DesignPoint] = []
    for start in _starts(problem):
        point = _search(problem, start)
        if point and all(np.linalg.norm(point.point - other.point) > 0.05 for other in found):
            found.append(point)
    return sorted(found, key=lambda point: round(abs(point.beta), 6))


def _starts(problem: Problem) -> list[Floats]:
    """The origin, and the nearest crossings of the limit state along rays that point well apart."""
    size = problem.dimension
    rays = np.hstack([np.eye(size), -np.eye(size), np.random.default_rng(0).standard_normal((size, _RAYS))])
    rays /= np.linalg.norm(rays, axis=0)
    at_origin = problem.margin(np.zeros((size, 1))) < 0
    crossed = np.array([(problem.margin(radius * rays) < 0) != at_origin for radius in _RADII])
    distance = np.where(crossed.any(axis=0), _RADII[crossed.argmax(axis=0)], np.inf)
    chosen: list[int] = []
    for ray in np.argsort(distance, kind="stable").tolist():
        if len(chosen) < (_STARTS if size <= 30 else 6) and (rays[:, ray] @ rays[:, chosen] < 0.9).all():
            chosen.append(ray)
    return [
        np.zeros(size),
        *(rays[:, ray] * (distance[ray] if np.isfinite(distance[ray]) else 3) for ray in chosen),
    ]


def _gradient(problem: Problem, point: Floats, step: float = 1e-5) -> Floats:
    steps = step * np.eye(len(point))
    ahead, behind = np.split(problem(point[:, None] + np.hstack([steps, -steps])), 2)
    with np.errstate(invalid="ignore", over="ignore"):
        return floats((ahead - behind) / (2 * step))


def _search(problem: Problem, start: Floats) -> DesignPoint | None:
    with np.errstate(all="ignore"):
        scale = np.linalg.norm(_gradient(problem, start))
        if not 0 < scale < np.inf:
            return None
        on_the_surface = {
            "type": "eq",
            "fun": lambda u: problem(u[:, None])[0] / scale,
            "jac": lambda u: _gradient(problem, u) / scale,
        }
        options = {"maxiter": 80, "ftol": 1e-12}
        point = optimize.minimize(
            lambda u: (u @ u / 2, u),
            start,
            jac=True,
            method="SLSQP",
            constraints=on_the_surface,
            options=options,
        ).x
        # Whatever the optimiser says, a design point lies on the surface,
        # and the normal there passes through the origin.
        gradient = _gradient(problem, point)
        slope = np.linalg.norm(gradient)
        found = DesignPoint(point, -gradient / slope)
        off_surface = abs(problem(point[:, None])[0]) / slope
        off_normal = np.linalg.norm(point - found.beta * found.direction)
        right_side = found.beta * problem(np.zeros((len(point), 1)))[0] >= -1e-12
    return found if off_surface < 1e-5 and off_normal < 2e-3 and right_side and abs(found.beta) < 37 else None


def form(problem: Problem) -> Estimate:
    undefined = float(
        np.isnan(
            problem(
                np.random.default_rng(0).standard_normal(
                    (problem.dimension, 2_000_000 // max(problem.dimension, 10))
                )
            )
        ).mean()
    )
    if undefined:
        raise NoResultError(
            f"the limit state is undefined on {100 * undefined:.3g} % of the probability, "
            "which FORM would count as safe; mend the formula or the distributions"
        )
    points = design_points(problem)
    if not points:
        raise NoResultError(
            "FORM found no design point: the limit state never reaches zero, "
            "or has a corner or a jump there; try --method auto"
        )
    rivals = [point for point in points if abs(point.beta) < abs(points[0].beta) + _RIVAL]
    warning = (
        f"There are {len(rivals)} design points of like distance, and this method counts only the nearest; "
        "use auto."
    )
    return Estimate(
        "form",
        float(special.ndtr(-points[0].beta)),
        design_points=tuple(rivals),
        warnings=(warning,) * (len(rivals) > 1),
    )


def _hessian(problem: Problem, point: DesignPoint, step: float) -> Floats:
    """Across the design point's direction, over the slope along it."""
    across = np.linalg.svd(point.direction[None, :])[2][1:]
    bends = floats(
        [
            _gradient(problem, point.point + step * axis, step)
            - _gradient(problem, point.point - step * axis, step)
            for axis in across
        ]
    )
    slope = np.linalg.norm(_gradient(problem, point.point))
    return floats(bends.reshape(across.shape) @ across.T / (2 * step) / slope)


def sorm(problem: Problem) -> Estimate:
    """Hohenbichler's formula, with Breitung's beside it."""
    first = form(problem)
    point = first.design_points[0]
    # At a corner the curvature grows as the step shrinks.
    hessian, coarse = (_hessian(problem, point, step) for step in (1e-3, 1e-2))
    if not (np.isfinite(hessian).all() and np.allclose(hessian, coarse, rtol=0.2, atol=0.02)):
        raise NoResultError("SORM needs a smooth limit state about the design point; try --method auto")
    # With the origin in the failure region, the formulas give the chance of the safe one.
    curvatures = np.sign(point.beta) * np.linalg.eigvalsh((hessian + hessian.T) / 2)
    distance = abs(point.beta)
    tail = float(special.ndtr(-distance))
    hazard = np.exp(-(distance**2) / 2 - special.log_ndtr(-distance)) / np.sqrt(2 * np.pi)
    if (1 + hazard * curvatures <= 0).any() or tail / np.sqrt(np.prod(1 + hazard * curvatures)) >= 1:
        raise NoResultError("the limit state curves too sharply for SORM; try --method auto")
    pf, breitung = (tail / float(np.sqrt(np.prod(1 + factor * curvatures))) for factor in (hazard, distance))
    if point.beta < 0:
        pf, breitung = 1 - pf, 1 - breitung
    details = {"beta_form": point.beta, "pf_breitung": breitung}
    return Estimate("sorm", pf, design_points=first.design_points, details=details, warnings=first.warnings)
