"""Of remedies, the spare load and studies."""

import math

from reltool.errors import listing
from reltool.units import GRAVITY


def _braces(in_plane: float | None, out_of_plane: float | None) -> str:
    lengths = {"in plane": in_plane, "out of plane": out_of_plane}
    return "brace to " + " and ".join(f"{length:g} m {where}" for where, length in lengths.items() if length)


_REMEDIES = {
    "new-section": "section {section}",
    "same-section": "section {section} again, in new steel",
    "restraints": "restrain both flanges {times} times as often",
    "new-joints": "joints for {resistance} kN",
    "new-joint-resistance": "a mean joint resistance of {mean:g} kN",
    "new-resistance": "a mean resistance of {mean:g} kN",
    "by-other-members": "none of its own: it needs a stiffer structure",
    "no-remedy": "none found",
    "no-section": "none found: no section of its family is enough",
}


def _needs_weight(members: tuple[str, ...], least: float) -> str:
    return (
        f"The roof is short today, at {listing(members)}, and weight relieves that, as it does uplift. "
        f"At least {math.ceil(least / GRAVITY)} kg/m² must be added, and must stay."
    )


def _beyond_the_weight(weight: float) -> str:
    return (
        f"Only about {weight / GRAVITY:.0f} kg/m² is there to take off, so the figure is extrapolated, "
        "and only strengthening helps."
    )


_OF_THE_SPARE_LOAD = {
    "spare-no-code": "The spec names no `code`, so only the class is judged.",
    "spare-no-design-resistance": "The code check needs a `design_resistance` for {members}.",
    "spare-no-limit": "No member reaches its limit under {most:g} kN/m². Check that the load reaches them.",
    "spare-no-load-helps": "The roof is short at {members}, and no change of this load alone cures that.",
    "spare-still-short": "With that load off, {members} would be short, as under uplift.",
    "spare-needs-weight": _needs_weight,
    "spare-beyond-the-weight": _beyond_the_weight,
    "spare-parts-unloaded": "None of the load reaches {members}. No part passes load on to another.",
    "spare-like-a-case": "The load lies as the snow of the case {case}, which must be of even depth.",
    "spare-like-the-snow": (
        "Where a member states its effects, each kN/m² adds its `snow_effect`, "
        "which must be that of even snow on the whole roof."
    ),
    "spare-whole-nodes": "Each node in the range takes the load on all of its area.",
    "spare-after-survival": "The new load is taken off the load that the roof has survived.",
    "spare-spreads-as-the-roof": (
        "The load is on plan, with its rails and ballast, and is spread evenly. "
        "The deck, the fixings and any member that is not in the spec are not checked."
    ),
    "spare-same-snow": (
        "The snow lies as the spec describes it. Tilted panels trap drifts and stop snow from sliding, "
        "which is not counted; describe them under `roof.solar_rows`."
    ),
    "spare-among-rows": "The drifts of `roof.solar_rows` are counted, both before and after the load.",
    "spare-same-wind": (
        "The wind acts as the spec describes it. Panels catch more wind, up, down and sideways, "
        "which is not modelled."
    ),
    "spare-no-wind": "Wind is not checked, neither on the roof nor on the panels, which add to it.",
}

_OF_STUDIES = {
    "no-baseline": "No extra steel is given where the baseline fails: {error}",
    "case-left-out": "Left out of the calibration, {case}: {error}",
    "factor-at-bound": "At the end of its range, so the target may not be reached: {factors}.",
    "factors-unsettled": (
        "The cases do not settle every factor: a step has no case, or two factors do the same work. "
        "Vary the roof's weight more, or free fewer."
    ),
    "target-missed": (
        "Sized from the catalogue, the cases reach a mean β of {reached:.2f}, not {target:g}. "
        "Sections come in steps, and slenderness or the least size may govern; add more cases."
    ),
}

SENTENCES = {**_REMEDIES, **_OF_THE_SPARE_LOAD, **_OF_STUDIES, "braces": _braces}
