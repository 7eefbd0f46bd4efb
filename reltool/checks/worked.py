"""One check of a design code, written out from the loads to the utilisation."""

from reltool.checks.check import Basis, Situation, axial_resistance, checks_for
from reltool.checks.code_check import AS_STATED, JOINT, STABILITY, CodeCheck, CodeChecker, element_for
from reltool.checks.worksheet import Worksheet
from reltool.loads.combinations import ACCIDENTAL, DesignLoad, Term
from reltool.structure.members import Member
from reltool.structure.rules import Cited

_LOADS = {
    "G_k": "the permanent load",
    "W_k": "the steel's weight",
    "P_k": "point loads and extras",
    "R_k": "rain in the snow",
    "S_k": "snow",
    "S_Ad": "exceptional snow",
    "Q_w": "wind",
}
_FACTORS = {
    "K": "Importance factor",
    "γ_G": "Factor on permanent load",
    "γ_G,inf": "Factor on permanent load that relieves",
    "γ_W": "Factor on the steel's weight",
    "γ_Q": "Factor on snow",
    "ψ_0": "Combination factor for snow",
    "γ_w": "Factor on wind",
    "γ_A": "Factor on every load of the accidental case",
}
_GROUND_SNOW = {"S_k": "s_k", "S_Ad": "s_Ad"}


def write_out_check(checker: CodeChecker, member: Member, check: CodeCheck, sheet: Worksheet) -> None:
    analysed, element = checker.analysed, element_for(checker.analysed, member)
    if analysed.is_linear(member.id) and not (element and element.has_moments):
        _design_force(checker, member, check, sheet)
    else:
        _design_load(checker, check, sheet)
        if check.is_axial:
            sheet.note("Design force, from the analysis", "N_Ed", abs(check.force), "kN")

    if check.mode == STABILITY:
        sheet.note("Share of that load at which stability is lost", "α_u", check.resistance or 0.0)
        sheet.note("Utilisation", "u = 1/{α_u}", check.utilisation or 0.0)
    elif check.mode in (JOINT, AS_STATED) or element is None:
        if check.resistance:
            sheet.note(f"Design resistance, {check.mode}", "N_R", check.resistance, "kN", "stated")
            sheet.note("Utilisation", "u = {N_Ed}/{N_R}", check.utilisation or 0.0)
    elif check.is_axial:
        basis = Basis(element.bar, element.lengths(checker.rules), checker.rules, sheet)
        axial_resistance(basis, "tension" if check.force > 0 else "compression")
        sheet.note("Utilisation", "u = {N_Ed}/{N_R}", check.utilisation or 0.0)
    else:
        basis = Basis(element.bar, element.lengths(checker.rules), checker.rules, sheet)
        governing = next(one for one in checks_for(element, checker.rules) if one.name == check.mode)
        governing.outcome(Situation(element, basis, checker.forces_along(element)[check.path]))


def _factors(term: Term, sheet: Worksheet) -> str:
    """Their product, in symbols."""
    written = []
    for symbol, value, rule in term.factors:
        if symbol:
            sheet.note(_FACTORS[symbol], symbol, value, by=rule or "stated")
        written.append(f"{{{symbol}}}" if symbol else f"{value:g}")
    return "·".join(written)


def _roof_snow(checker: CodeChecker, term: Term, sheet: Worksheet) -> float:
    combinations, code = checker.combinations, checker.combinations.code
    if term.symbol == "S_Ad":
        ground = sheet.note("Exceptional ground snow", "s_Ad", code.exceptional_snow or 0.0, "kN/m²", "site")
    else:
        source = code.rules.snow_altitude_factor or "site"
        ground = sheet.note("Ground snow of the code", "s_k", code.ground_snow, "kN/m²", source)
    if code.rules.snow_factor.by_return_period:
        sheet.note("Return period of the design snow", "T", code.return_period, "years", "Bilyk et al.")
    by = "stated" if checker.analysed.structure.roof.snow_shape else code.rules.snow_shape
    return ground * sheet.note("Roof snow over ground snow", "μ", combinations.shape, by=by)


def _rule_of(checker: CodeChecker, load: DesignLoad) -> Cited | None:
    return checker.rules.exceptional_snow if load.name == ACCIDENTAL else checker.rules.combinations


def _name(load: DesignLoad) -> str:
    return f"{load.name} ({load.arrangement})" if load.arrangement else load.name


def _design_force(checker: CodeChecker, member: Member, check: CodeCheck, sheet: Worksheet) -> None:
    """Of a member whose axial force is linear in the loads. Forces count positive towards failure."""
    linear, written = checker.analysed.linear, []
    effects = linear.axial[:, linear.columns[member.id]] * (1 if check.force > 0 else -1)
    for term in check.load.terms:
        force = float(term.weights @ effects)
        if term.symbol in _GROUND_SNOW and (on_roof := _roof_snow(checker, term, sheet)):
            sheet.note(
                f"Force under 1 kN/m² of roof snow ({check.load.arrangement})", "k", force / on_roof, "kN"
            )
            product = f"{term.symbol} = {{k}}·{{μ}}·{{{_GROUND_SNOW[term.symbol]}}}"
            sheet.note(f"Force from {_LOADS[term.symbol]}", product, force, "kN")
        else:
            sheet.note(f"Force from {_LOADS[term.symbol]}", term.symbol, force, "kN")
        written.append(f"{_factors(term, sheet)}·{{{term.symbol}}}")
    equation = "N_Ed = " + " + ".join(written)
    rule = _rule_of(checker, check.load)
    sheet.note(f"Design force, by {check.load.name}", equation, abs(check.force), "kN", rule)


def _design_load(checker: CodeChecker, check: CodeCheck, sheet: Worksheet) -> None:
    """The factors with which the loads went into the analysis."""
    for term in check.load.terms:
        if term.symbol in _GROUND_SNOW:
            on_roof = _roof_snow(checker, term, sheet)
            equation, what = (
                f"s_d = {_factors(term, sheet)}·{{μ}}·{{{_GROUND_SNOW[term.symbol]}}}",
                f"Design snow, by {_name(check.load)}",
            )
            sheet.note(what, equation, term.factor * on_roof, "kN/m²", _rule_of(checker, check.load))
        else:
            equation = f"f_{term.symbol[0]} = {_factors(term, sheet)}"
            sheet.note(f"Whole factor on {_LOADS[term.symbol]}", equation, term.factor)
    if check.critical_factor:
        sheet.note("Elastic critical factor of the structure under this load", "α_cr", check.critical_factor)
