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
    "little-snow": (
        "`snow_shape`, `exposure` and `thermal` put only {stated:.2f} of the ground snow on the roof, "
        "against "
        "the code's {usual:g} for a flat one. β and the code check both rest on that."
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
    "solar-rows": (
        "Among the solar rows, {height:g} m high, and for {margin:.3g} m around them, the snow has "
        "μ = {shape:.2f} under {ground:.2f} kN/m² of ground snow. The panels' weight counts only as far as "
        "the spec states it."
    ),
    "exceptional-snow": (
        "The code check includes an accidental case with {load:.2f} kN/m² of exceptional snow on the ground. "
        "It has no load factors, and keeps the partial factors on the steel. β rests on the site's own snow, "
        "and this case does not add to it."
    ),
    "rain-on-snow": "The code check adds {load:g} kN/m² of rain to the snow where the roof is nearly flat.",
    "no-rain-in-stated-snow": (
        "On a nearly flat roof, {code} adds {load:g} kN/m² of rain to the snow. It is not added to snow "
        "cases or effects that the spec states."
    ),
    "plan-not-stated": (
        "Under {code}, a roof of more than {size:g} m carries more snow. This one is taken to be no larger "
        "than the structure's own width each way; `roof.plan` states its sides."
    ),
    "code-leaves-out": "The file {code} leaves out {subjects}.",
}
