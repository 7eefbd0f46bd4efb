"""The report of one assessment: what its templates are given."""

from reltool.advice.clearing import Clearing, clearing
from reltool.advice.repair import Plan
from reltool.assessment.result import Assessment
from reltool.assessment.warnings import family_choice
from reltool.assessment.worked import worked_members
from reltool.report import actions, verdict
from reltool.report.charts import MOST_BARS, beta_chart, life_chart, return_level_chart
from reltool.report.comparisons import against_the_code, comparisons
from reltool.report.document import Report
from reltool.report.drawing import structure_drawing
from reltool.report.forces import force_tables
from reltool.report.member_rows import MOST_ROWS, forces_of, full_table, member_rows
from reltool.report.sentences import sentences
from reltool.report.site_lines import site_lines
from reltool.report.snow_charts import probability_plot, record_chart
from reltool.snow.fitting import METHOD_NAMES

RETURN_PERIODS = (5, 10, 25, 50, 100, 1000)


def assessment_report(assessment: Assessment, plan: Plan | None = None) -> Report:
    structure = assessment.structure
    site, is_large = structure.site, len(assessment.members) > MOST_ROWS
    drawings = {
        name: structure_drawing(piece, geometry)
        for name, piece in assessment.pieces.items()
        if (geometry := piece.structure.geometry)
    }
    this_winter, to_plan = actions.this_winter(assessment), actions.to_plan(assessment)
    values = {
        "assessment": assessment,
        "structure": structure,
        "targets": structure.targets,
        "headline": verdict.headline(assessment),
        "risk": verdict.risk(assessment),
        "this_winter": this_winter,
        "to_plan": to_plan,
        "comparisons": comparisons(assessment),
        "site_lines": site_lines(assessment),
        "life": verdict.life(assessment),
        "forces_of": forces_of,
        "light_roof": verdict.light_roof(assessment),
        # For users' own templates:
        "what_to_do": this_winter + to_plan,
        "against_the_code": against_the_code(assessment),
        "family_choice": family_choice(assessment),
        "plan": plan,
        "clearing": clearing(assessment),
        "warnings": sentences(assessment.warnings),
        "forces": {} if is_large else force_tables(assessment),
        "member_rows": member_rows(assessment),
        "is_large": is_large,
        "worked": worked_members(assessment),
        "return_levels": [
            (
                years,
                float(site.snow.return_level(years)),
                site.depth and 100 * float(site.depth.return_level(years)),
            )
            for years in RETURN_PERIODS
        ],
        "methods": METHOD_NAMES,
        "most_bars": MOST_BARS,
        "figures": {
            "parts": drawings,
            "structure": drawings.get(assessment.worst_first[0].part or ""),
            "probability_plot": site.station
            and probability_plot(site.station.fits.every, site.station.fits.chosen, site.station.unit),
            "record": site.station and record_chart(site.station.maxima),
            "life": life_chart(assessment),
            "beta": beta_chart(assessment),
            "return_levels": return_level_chart(assessment),
        },
    }
    return Report(
        "assessment.html",
        values,
        structure.inputs,
        structure.folders,
        {"members.csv": full_table(assessment)} if is_large else {},
    )


def clearing_sheet(assessment: Assessment, sheet: Clearing) -> Report:
    structure = assessment.structure
    values = {"assessment": assessment, "structure": structure, "clearing": sheet}
    return Report("clearing.html", values, structure.inputs, structure.folders)
