"""The three limits of one consequence class, with their period."""

from reltool.probability.index import Index
from reltool.resolver.citations import identity_of
from reltool.resolver.document import Document
from reltool.spec.fields import ClassName
from reltool.spec.targets import Level, TargetsSpec
from reltool.structure.targets import Caps, Targets

DEFAULT_SERVICE_LIFE = 50.0


def resolve_targets(
    document: Document[TargetsSpec], consequence_class: ClassName, service_life: float, period: float | None
) -> Targets:
    spec = document.spec
    own_period = spec.period.years or max(service_life, spec.period.remaining_life_at_least or 0)
    levels = {"new": spec.new, "repair": spec.repair, "emergency": spec.emergency}
    if period and all(period in level.other_periods or not level.values for level in levels.values()):
        own_period = period

    def limit(name: str, level: Level) -> float:
        if level.below_new is not None and name != "new":
            return round(limit("new", spec.new) - level.below_new, 10)
        row = level.other_periods.get(own_period, level.values)
        if consequence_class not in row:
            raise document.error((name,), f"has no limit for {consequence_class}; add it to `values`")
        return row[consequence_class]

    new, repair, emergency = (Index(limit(*item), period or own_period) for item in levels.items())
    if not new.beta >= repair.beta >= emergency.beta:
        raise document.error(("repair",), "the limits are out of order; make new ≥ repair ≥ emergency")
    floor = spec.life_safety.values[consequence_class] if spec.life_safety else None
    caps = None
    if stated := spec.caps:
        caps = Caps(stated.repair_below_code_level, stated.emergency_below_code_level, stated.least_annual)
    return Targets(
        identity_of(document),
        consequence_class,
        service_life,
        new,
        repair,
        emergency,
        own_period,
        floor,
        caps,
    )
