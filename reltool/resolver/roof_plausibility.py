"""Signs that a roof is not described as it stands."""

from contextlib import suppress

import numpy as np

from reltool.errors import listing
from reltool.resolver.document import Findings
from reltool.resolver.geometry import SHORTEST
from reltool.resolver.roof import ASSUMES_PURLINS
from reltool.spec.structure import StructureSpec
from reltool.spec.tree import KeyPath
from reltool.structure.geometry import Geometry
from reltool.structure.roof import Roof
from reltool.structure.rules import Rules

_WIDEST_PANEL = 4.5  # m, beyond which roofing seldom spans from joint to joint


def warn_of_roof(
    spec: StructureSpec, geometry: Geometry, roof: Roof, rules: list[Rules], findings: Findings
) -> None:
    findings.plausible(("roof", "spacing"), spec.roof.spacing, 0.5, 24, "m")
    findings.plausible(("roof", "dead_load"), spec.roof.dead_load, 0.05, 10, "kN/m2")
    _warn_of_exposure(geometry, roof, rules, findings)
    if roof.areas and not geometry.is_plane:
        _warn_of_areas(geometry, roof, findings)
    if roof.lines:
        key = ("roof", "lines" if spec.roof.lines else "line")
        _warn_of_drifts(spec, roof, rules, key, findings)
        _check_solar_rows(roof, rules, findings)
        _warn_of_lines(geometry, roof, key, findings)
        _warn_of_thrust(geometry, findings)


def _warn_of_exposure(geometry: Geometry, roof: Roof, rules: list[Rules], findings: Findings) -> None:
    width = roof.width or float(np.ptp(geometry.points[:, :2], axis=0).max())
    if roof.plan and max(roof.plan) < 0.9 * width:
        findings.warn(("roof", "plan"), f"is smaller than the structure, which is {width:g} m wide; check it")
    for code in rules:
        if code.least_exposure and roof.exposure < code.least_exposure.value:
            least = code.least_exposure.value
            findings.warn(("roof", "exposure"), f"is below the {least:g} that {code.id} allows; raise it")
        large = code.large_roof
        # On a long building the effective length comes to twice the width.
        is_open = large and large.size == "effective-length" and 2 * width > large.sizes[0]
        if is_open and roof.plan is None and roof.snow_shape is None:
            cause = f"is taken as square, and {code.id} puts more snow on a longer one"
            findings.warn(("roof",), f"{cause}; give both of its sides, as in `plan: [{width:g}, 90]`")


def _check_solar_rows(roof: Roof, rules: list[Rules], findings: Findings) -> None:
    left = float(roof.lines[0].x[0])
    for at, rows in enumerate(roof.solar_rows):
        path = ("roof", "solar_rows", at)
        findings.plausible((*path, "height"), rows.height, 0.1, 3, "m")
        pitches = np.concatenate(
            [line.pitches[(line.x[1:] > rows.start) & (line.x[:-1] < rows.end)] for line in roof.lines]
        )
        if not len(pitches):
            cause = f"is off the roof, which runs from x = {left:g} to {left + roof.width:g}"
            findings.wrong((*path, "between"), f"{cause}; give the x at which the rows start and end")
        for code in rules:
            if code.solar_rows is None:
                cause = f"{code.id} has no rule for the snow among solar rows"
                findings.wrong(path, f"{cause}; extend it with `solar_rows`, as eurocode has them")
            elif pitches.max(initial=0) > (flat := code.solar_rows.up_to_pitch) + 1e-6:
                cause = f"stand on a pitch of {pitches.max():.3g}°, and the rule is for roofs up to {flat:g}°"
                findings.warn(path, f"{cause}; it is applied all the same")
    findings.raise_any()


def _warn_of_areas(geometry: Geometry, roof: Roof, findings: Findings) -> None:
    from scipy import spatial

    with suppress(spatial.QhullError):  # a structure that is a line on plan
        plan, total = spatial.ConvexHull(geometry.points[:, :2]).volume, sum(roof.areas.values())
        if total < 0.9 * plan:
            cause = f"add up to {total:.4g} m2, and the structure covers {plan:.4g} m2 on plan"
            findings.warn(("roof", "areas"), f"{cause}; add every node that carries the roof")


def _warn_of_drifts(
    spec: StructureSpec, roof: Roof, rules: list[Rules], key: KeyPath, findings: Findings
) -> None:
    left, right = roof.lines[0].x[0], max(line.x[-1] for line in roof.lines)
    for at, drift in enumerate(spec.roof.drifts):
        if drift.x is not None and not left - 0.5 <= drift.x <= right + 0.5:
            cause = f"is off the roof, which runs from x = {left:g} to {right:g}"
            findings.warn(("roof", "drifts", at, "x"), f"{cause}, so the drift may not reach it")
    has_drifts, has_vaults = all(code.drifts for code in rules), all(code.curved_roof for code in rules)
    for feature, is_uncovered in (
        ("has a valley", any(line.valleys for line in roof.lines) and not has_drifts),
        ("has a step", bool(roof.obstacles) and not has_drifts),
        ("is curved", any(line.vaults for line in roof.lines) and not has_vaults),
    ):
        if is_uncovered:
            findings.warn(key, f"{feature}, where snow drifts, and the code file has no rule for that")


def _warn_of_lines(geometry: Geometry, roof: Roof, key: KeyPath, findings: Findings) -> None:
    x, _, height = geometry.points.T
    if sum(line.width for line in roof.lines) < 0.95 * np.ptp(x):
        findings.warn(key, "covers only part of the span, and the rest carries no roof or snow")
    spans = [
        width
        for line in roof.lines
        for width, bears in zip(np.diff(line.x), line.bears, strict=True)
        if not bears
    ]
    if not roof.bearing_is_stated and max(spans, default=0) > _WIDEST_PANEL:
        cause = (
            f"is taken to load its nodes alone, which are up to {max(spans):.3g} m apart, and to bend nothing"
        )
        findings.warn(
            key, f"{cause}; write `bears_on: members`, or confirm `bears_on: joints`, {ASSUMES_PURLINS}"
        )
    outline = np.max([np.interp(x, line.x, line.height, -np.inf, -np.inf) for line in roof.lines], axis=0)
    on_top = np.flatnonzero(np.isfinite(outline) & (height > outline - 0.02)).tolist()
    carrying = roof.nodes
    if skipped := [geometry.nodes[at] for at in on_top if at not in carrying]:
        cause = f"leaves {listing(skipped)} without roof or snow, though they lie on or above it"
        findings.warn(key, f"{cause}; add every node that carries a purlin")


def _warn_of_thrust(geometry: Geometry, findings: Findings) -> None:
    x, _, height = geometry.points.T
    held = x[geometry.held[:, 0]]
    is_redundant_truss = not geometry.rigid.any() and not geometry.is_determinate and np.ptp(height)
    if is_redundant_truss and len(held) > 1 and np.ptp(held) > SHORTEST:
        cure = "unless they are rigid against that thrust, make one a roller"
        findings.warn(("supports",), f"hold the truss sideways at both ends, which relieves its ties; {cure}")
