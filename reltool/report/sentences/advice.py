"""Of remedies and studies."""


def _braces(in_plane: float | None, out_of_plane: float | None) -> str:
    lengths = {"in plane": in_plane, "out of plane": out_of_plane}
    return "brace to " + " and ".join(f"{length:g} m {where}" for where, length in lengths.items() if length)


_REMEDIES = {
    "new-section": "section {section}",
    "restraints": "restrain both flanges {times} times as often",
    "new-joints": "joints for {resistance} kN",
    "new-joint-resistance": "a mean joint resistance of {mean:g} kN",
    "new-resistance": "a mean resistance of {mean:g} kN",
    "by-other-members": "none of its own: it needs a stiffer structure",
    "no-remedy": "none found",
    "no-section": "none found: no section of its family is enough",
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

SENTENCES = {**_REMEDIES, **_OF_STUDIES, "braces": _braces}
