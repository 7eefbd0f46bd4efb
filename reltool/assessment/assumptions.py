"""What an assessment assumes, and what it does not check."""

from collections.abc import Iterator

from reltool.assessment.result import Assessment
from reltool.checks.local_buckling import is_covered
from reltool.loads.cases import reference_snow
from reltool.structure.remarks import Remark, about, remark
from reltool.structure.site import Site


def assumptions(assessment: Assessment) -> Iterator[Remark]:
    yield remark("steady-climate")
    yield from _of_the_site(assessment.structure.site)
    yield from _of_the_condition(assessment)
    yield from _of_the_analysis(assessment)
    yield from _of_the_loads(assessment)
    yield from _of_the_members(assessment)


def _of_the_site(site: Site) -> Iterator[Remark]:
    if site.station and site.station.is_predictive:
        yield remark("predictive-snow", winters=site.station.fits.chosen.winters)
    if site.density_scatter:
        yield remark("density-scatter", **site.density_scatter._asdict())
    if site.station and site.station.trend and site.station.trend.is_significant:
        yield remark("trend", trend=site.station.trend)
    if mapped := site.from_map:
        yield remark("snow-from-map", code=mapped.code, period=mapped.years, load=mapped.load)
        if not mapped.ends:
            yield remark("scatter-as-stated", cov=mapped.cov, shape=mapped.shape)
        elif site.altitude is None:
            yield remark("scatter-of-lowland", cov=mapped.cov, shape=mapped.shape)
        else:
            yield remark("scatter-by-altitude", cov=mapped.cov, shape=mapped.shape, altitude=site.altitude)


def _of_the_condition(assessment: Assessment) -> Iterator[Remark]:
    structure = assessment.structure
    yield remark(
        "even-corrosion" if any(member.corrosion for member in structure.members) else "no-corrosion"
    )
    if structure.survived:
        yield remark("survival-counts", arrangement=structure.survived.arrangement)
    if any(member.area_left < 1 for member in structure.members):
        yield remark("even-loss")
    if not structure.life_is_stated:
        yield remark("default-life", period=structure.targets.service_life)


def _of_the_analysis(assessment: Assessment) -> Iterator[Remark]:
    analysed, geometry = assessment.analysed, assessment.structure.geometry
    if geometry:
        yield remark("joints-as-stated" if analysed.linear.diagrams else "pinned-joints")
        if analysed.needs_second_order:
            yield remark("second-order", lean=1 / analysed.sway_imperfection)
        else:
            yield remark("first-order")
    factors = [check.critical_factor for member in assessment.members for check in member.checks]
    if least := min(filter(None, factors), default=None):
        yield remark("critical-factor", factor=least)
    if assessment.structure.skeleton.cases.table:
        yield remark("linear-table")


def _of_the_loads(assessment: Assessment) -> Iterator[Remark]:
    structure, roof, loading = assessment.structure, assessment.structure.roof, assessment.analysed.loading
    if structure.geometry:
        yield remark("arrangements", arrangements=loading.arrangements)
    if roof.dead_load:
        yield remark("weight-added" if roof.add_self_weight else "weight-included", load=roof.dead_load)
    if roof.extras:
        yield remark("extras", extras=tuple(roof.extras.items()))
    if "drift" in loading.roof_snow.names:
        ground = reference_snow(structure)
        for obstacle in roof.obstacles:
            peak, length = loading.roof_snow.drift_at(obstacle, ground)
            kind = "step" if obstacle.type == "step" else "parapet"
            yield remark(f"drift-at-{kind}", height=obstacle.height, ground=ground, peak=peak, length=length)
    if _has_drifts(assessment):
        yield remark("limit-beside-drift")
    if structure.wind and structure.geometry and roof.is_described:
        yield remark("uplift", uplift=structure.wind.uplift, pressure=structure.wind.peak_pressure)


def _has_drifts(assessment: Assessment) -> bool:
    return any(name.startswith("drift") for name in assessment.analysed.loading.roof_snow.names)


def _of_the_members(assessment: Assessment) -> Iterator[Remark]:
    structure, struts, bars = assessment.structure, assessment.struts, assessment.bars
    diagrams = assessment.analysed.linear.diagrams
    unbraced = [
        name for name, bar in struts.items() if bar.out_of_plane_length is None and name not in diagrams
    ]
    yield from about("ends-held", unbraced)
    unrestrained = [
        name
        for name, bar in bars.items()
        if name in diagrams and None in (bar.top_restraint, bar.bottom_restraint)
    ]
    yield from about("flanges-held", unrestrained)
    paired = [bar for bar in struts.values() if bar.section.shape == "double-angle"]
    if paired:
        yield remark("packs")
    if any(not bar.section.gap for bar in paired):
        yield remark("no-gusset")
    if any(member.snow_effect is not None for member in structure.members):
        yield remark("stated-effects")
    yield from about("stated-ties", [m.id for m in structure.members if m.bar and (m.snow_effect or 0) > 0])
    shortened = [
        name
        for name, bar in bars.items()
        if min(bar.in_plane_length or bar.length, bar.out_of_plane_length or bar.length) < bar.length
    ]
    yield from about("short-lengths", shortened)
    is_plane = structure.geometry is None or structure.geometry.is_plane
    if is_plane and any(
        bar.section.depth > bar.section.width or bar.section.shape == "i" for bar in bars.values()
    ):
        yield remark("strong-direction")
    if structure.model and structure.model.rules is None and bars:
        yield remark("scaled-buckling")


def not_checked(assessment: Assessment) -> Iterator[Remark]:
    structure = assessment.structure
    yield remark(
        "skips-joint-details" if any(member.joint for member in structure.members) else "skips-joints"
    )
    yield remark("skips-other-parts")
    yield remark("skips-wind-on-walls" if structure.wind else "skips-wind")
    if "drift" not in assessment.analysed.loading.arrangements:
        yield remark("skips-drifts")
    yield remark("skips-weak-axis" if assessment.analysed.linear.diagrams else "skips-bending")
    if assessment.struts:
        yield remark("skips-torsional-buckling")
    yield from about("skips-local-buckling", unchecked_plates(assessment))
    if structure.code is None:
        yield remark("skips-code")
    if structure.targets.floor is None:
        yield remark("skips-floor")


def unchecked_plates(assessment: Assessment) -> list[str]:
    """The struts whose local buckling no rule covers."""
    rules = assessment.structure.real_rules
    return [name for name, bar in assessment.struts.items() if not (rules and is_covered(bar, rules))]
