"""Of the loads on the roof."""

from reltool.errors import listing


def _extras(extras: tuple[tuple[str, float], ...]) -> str:
    return f"The roof also carries {listing(f'{name} ({load:.3g} kN/m²)' for name, load in extras)}."


SENTENCES = {
    "wind-without-case": "The site has wind, but no load case brings it, so uplift is not checked.",
    "ignored-cases": "Load cases that are ignored: {cases}.",
    "arrangements-left-out": (
        "Snow arrangements left out by the spec: {arrangements}. Uneven snow can reverse the force in a "
        "diagonal."
    ),
    "snow-slides": (
        "Snow is taken to slide off the steep parts of the roof. If a parapet or a snow guard holds it, "
        "state `roof.snow_shape`."
    ),
    "arrangements": "Snow arrangements checked: {arrangements}.",
    "weight-added": "The steel's own weight is added to the dead load of {load:.3g} kN/m².",
    "weight-included": "The steel's own weight is taken to be part of the dead load of {load:.3g} kN/m².",
    "drift-at-step": (
        "The drift at the step, {height:g} m high, peaks at μ = {peak:.2f} and is {length:.3g} m long under "
        "{ground:.2f} kN/m² of ground snow."
    ),
    "drift-at-parapet": (
        "The drift at the parapet, {height:g} m high, peaks at μ = {peak:.2f} and is {length:.3g} m long "
        "under {ground:.2f} kN/m² of ground snow."
    ),
    "limit-beside-drift": (
        "A snow limit is that of the open roof, away from the drift, which is taken to be there too."
    ),
    "uplift": (
        "Wind lifts the whole roof with {uplift:g} times a peak pressure of {pressure:.2f} kN/m², and does "
        "not come with snow."
    ),
    "extras": _extras,
}
