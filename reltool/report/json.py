"""An assessment as the JSON document that is printed and saved. Its keys are a promise to scripts."""

from dataclasses import asdict

from reltool.advice.clearing import clearing
from reltool.assessment.classes import CLASSES
from reltool.assessment.result import (
    Assessment,
    Influence,
    MemberResult,
    Question,
    Verification,
)
from reltool.checks.code_check import CodeCheck
from reltool.files import FORMAT, OUTPUT_MARK, Json
from reltool.reliability.indices import ModeIndex
from reltool.report.json_site import site_record, snow_uncertainty_record
from reltool.report.sentences import asked, sentence, sentences
from reltool.report.words import whole_years
from reltool.structure.sources import Identity
from reltool.version import __version__


def header(kind: str) -> Json:
    """How every saved result starts."""
    return {"kind": kind, "format": FORMAT, "generator": OUTPUT_MARK, "version": __version__}


def to_record(assessment: Assessment) -> Json:
    structure, system = assessment.structure, assessment.system
    targets, code = structure.targets, structure.code
    floor = targets.life_safety(targets.service_life)
    return {
        **header("assessment"),
        "name": structure.name,
        "class": assessment.safety_class,
        "action": assessment.action,
        "class_by_table": assessment.class_by_table,
        "counts": {name or "not_assessed": assessment.count(name) for name in (*CLASSES, None)},
        "consequence_class": targets.consequence_class,
        "service_life": whole_years(targets.service_life),
        "snow_limit": assessment.snow_limit,
        "residual_life": assessment.residual_life,
        "site": site_record(structure.site),
        "code": code and {**_identity(code.rules.identity), "ground_snow": code.ground_snow},
        "todays_code": {
            **_identity(structure.todays_code.rules.identity),
            "ground_snow": structure.todays_code.ground_snow,
        },
        "model": structure.model and _identity(structure.model.identity),
        "targets": {
            **_identity(targets.identity),
            "period": whole_years(targets.period),
            "new": targets.new.beta,
            "repair": targets.repair.beta,
            "emergency": targets.emergency.beta,
            "caps": targets.caps and targets.caps._asdict(),
            "life_safety": floor and {"period": whole_years(floor.period), "beta": floor.beta},
        },
        "system": {
            "period": whole_years(targets.period),
            "beta": system and system.index.beta,
            "pf": system and system.index.pf,
            "beta_lower": system and system.lower.beta,
            "beta_upper": system and system.upper.beta,
        },
        "influences": [_influence(influence, targets.period) for influence in assessment.influences],
        "clearing": (sheet := clearing(assessment)) and asdict(sheet),
        "light_roof": assessment.is_light,
        "verification": assessment.verifications
        and [_verification(check) for check in assessment.verifications],
        "snow_doubt": assessment.snow_uncertainty and snow_uncertainty_record(assessment.snow_uncertainty),
        "members": [member_record(member, targets.period) for member in assessment.members],
        "questions": list(map(_question, assessment.questions)),
        "warnings": sentences(assessment.warnings),
        "assumptions": sentences(assessment.assumptions),
        "not_checked": sentences(assessment.not_checked),
        "unverified": [dict(vars(citation)) for citation in assessment.citations if not citation.verified],
        "inputs": [file.stamp for file in structure.inputs],
    }


def _identity(identity: Identity) -> Json:
    return {"id": identity.id, "version": identity.version}


def _influence(influence: Influence, period: float) -> Json:
    return vars(influence) | {
        "what": sentence(influence.what),
        "members": list(influence.members),
        "period": whole_years(period),
    }


def _question(question: Question) -> Json:
    return {
        "key": question.key,
        "members": list(question.members),
        "action_otherwise": question.action_otherwise,
        "question": asked(question),
    }


def member_record(result: MemberResult, period: float) -> Json:
    found, check, bar = result.reliability, result.check, result.member.bar
    return {
        "id": result.id,
        "class": result.safety_class,
        "action": result.action,
        "reason": result.reason and sentence(result.reason),
        "period": whole_years(period),
        "beta": result.beta,
        "code_level": result.code_level,
        "class_by_table": result.class_by_table,
        "levels": {name: level.beta for name, level in result.levels._asdict().items()},
        "pf": found and found.index.pf,
        "beta_annual": result.beta_annual,
        "beta_service_life": found and found.over_life.beta,
        "meets_life_safety": result.meets_life_safety,
        "design_force": check and check.force,
        "design_resistance": check.resistance if check else result.member.design_resistance,
        "design_unit": check and check.unit,
        "governing_check": (governing := result.governing_check) and _check(governing),
        "utilisation": result.utilisation,
        "snow_limit": result.snow_limit,
        "residual_life": result.residual_life,
        "action_from_year": dict(result.crossings),
        "weak_joint": result.has_weak_joint,
        "section": bar and bar.section.name,
        "length": bar and bar.length,
        "snow_to_dead_ratio": result.snow_ratio,
        "shares": found and dict(found.shares),
        "modes": list(map(_mode, result.modes, result.arrangements)),
        "checks": [_check(check) for check in result.checks],
    }


def _mode(result: ModeIndex, arrangement: str | None) -> Json:
    return {
        "action": result.capacity.mode.action,
        "mode": result.capacity.mode.name,
        "load": result.capacity.load,
        "arrangement": arrangement,
        "period": whole_years(result.index.period),
        "beta": result.index.beta,
    }


def _check(check: CodeCheck) -> Json:
    return {
        "design_force": check.force,
        "design_resistance": check.resistance,
        "utilisation": check.utilisation,
        "unit": check.unit,
        "axial_force": check.force if check.is_axial else check.axial,
        "moment": check.own_force if check.unit == "kNm" else None,
        "critical_factor": check.critical_factor,
        "combination": check.load.name,
        "arrangement": check.load.arrangement,
        "mode": check.mode,
        "slenderness": check.slenderness,
        "slenderness_limit": check.slenderness_limit,
        "section_class": check.section_class,
    }


def _verification(check: Verification) -> Json:
    return {
        "member": check.member,
        "period": whole_years(check.integrated.period),
        "beta": check.integrated.beta,
        "beta_simulated": check.simulated.beta,
        "beta_interval": list(check.interval),
        "samples": check.samples,
        "agrees": check.agrees,
    }
