"""What the code's loads assume, and what they leave out."""

from collections.abc import Iterator

from reltool.loads.cases import reference_snow
from reltool.loads.loading import Loading
from reltool.structure.remarks import Remark, remark
from reltool.structure.structure import Structure


def code_assumptions(structure: Structure, loading: Loading) -> Iterator[Remark]:
    roof, code = structure.roof, structure.code
    if "solar" in loading.roof_snow.names:
        ground = reference_snow(structure)
        for rows in roof.solar_rows:
            shape, margin = loading.roof_snow.among_rows(rows).at(ground)
            yield remark("solar-rows", height=rows.height, shape=shape, margin=margin, ground=ground)
    if code is None:
        return
    rules = code.rules
    if code.exceptional_snow:
        yield remark("exceptional-snow", load=code.exceptional_snow)
    if rules.rain_on_snow and loading.rain.any():
        yield remark("rain-on-snow", load=rules.rain_on_snow.load)
    if rules.rain_on_snow and (structure.skeleton.cases.snow or not roof.is_described):
        yield remark("no-rain-in-stated-snow", load=rules.rain_on_snow.load, code=rules.id)
    if rules.large_roof and roof.plan is None and roof.snow_shape is None:
        yield remark("plan-not-stated", size=rules.large_roof.sizes[0], code=rules.id)
    if rules.leaves_out:
        yield remark("code-leaves-out", code=rules.id, subjects=rules.leaves_out)
