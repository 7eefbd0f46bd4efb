"""Which of the model's yield strengths the members were given."""

from collections.abc import Iterator

from reltool.assessment.result import Assessment
from reltool.structure.remarks import Remark, remark


def steels_used(assessment: Assessment) -> Iterator[Remark]:
    model = assessment.structure.model
    if model is None or model.modern_steel is None:
        return
    for steel in dict.fromkeys(bar.steel for bar in assessment.bars.values()):
        facts = {"steel": steel.name, "mean": model.yield_strength_of(steel).mean_for(steel.fy)}
        since = model.modern_steel.since
        if steel.grade not in model.modern_steel.grades:
            yield remark("unknown-steel", **facts)
        elif model.is_old(steel):
            yield remark("old-steel", **facts, since=since)
        else:
            yield remark("modern-steel", **facts, since=since)
