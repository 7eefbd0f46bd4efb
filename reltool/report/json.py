"""An assessment as the JSON document that is printed and saved. Its keys are a promise to scripts."""

from dataclasses import asdict
from typing import Any

from reltool.assessment.classes import CLASSES
from reltool.assessment.clearing import clearing
from reltool.assessment.code_check import CodeCheck
from reltool.assessment.result import Assessment, MemberResult, ModeResult, SnowDoubt, Verification
from reltool.files import OUTPUT_MARK
from reltool.resolver.document import Document
from reltool.spec.fields import LibraryFile
from reltool.spec.kinds import FORMAT
from reltool.version import __version__

Json = dict[str, Any]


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
        "counts": {name or "not_assessed": assessment.count(name) for name in (*CLASSES, None)},
        "consequence_class": targets.consequence_class,
        "service_life": _years(targets.service_life),
        "snow_limit": assessment.snow_limit,
        "residual_life": assessment.residual_life,
        "site": {
            "name": structure.site.name,
            "ground_snow_50_years": float(structure.site.snow.return_level(50)),
        },
        "code": code and {**_identity(code.document), "ground_snow": code.ground_snow},
        "model": structure.model and _identity(structure.model.document),
        "targets": {
            **_identity(targets.document),
            "period": _years(targets.period),
            "new": targets.new.beta,
            "repair": targets.repair.beta,
            "emergency": targets.emergency.beta,
            "life_safety": floor and {"period": _years(floor.period), "beta": floor.beta},
        },
        "system": {
            "period": _years(targets.period),
            "beta": system and system.index.beta,
            "pf": system and system.index.pf,
            "beta_lower": system and system.lower.beta,
            "beta_upper": system and system.upper.beta,
        },
        "influences": [
            {**asdict(influence), "members": list(influence.members), "period": _years(targets.period)}
            for influence in assessment.influences
        ],
        "clearing": (sheet := clearing(assessment)) and asdict(sheet),
        "light_roof": assessment.is_light,
        "verification": assessment.verifications
        and [_verification(check) for check in assessment.verifications],
        "snow_doubt": assessment.snow_doubt and _snow_doubt(assessment.snow_doubt),
        "members": [member_record(member, targets.period) for member in assessment.members],
        "warnings": list(assessment.warnings),
        "assumptions": list(assessment.assumptions),
        "not_checked": list(assessment.not_checked),
        "unverified": [asdict(citation) for citation in assessment.citations if not citation.verified],
        "inputs": [file.stamp for file in structure.inputs],
    }


def _years(years: float) -> float:
    return int(years) if years == int(years) else years


def _identity(document: Document[LibraryFile]) -> Json:
    return {"id": document.id, "version": document.spec.version}


def member_record(result: MemberResult, period: float) -> Json:
    governing, check, bar = result.governing, result.check, result.member.bar
    return {
        "id": result.id,
        "class": result.safety_class,
        "action": result.action,
        "reason": result.reason,
        "period": _years(period),
        "beta": result.beta,
        "pf": governing and governing.index.pf,
        "beta_annual": result.beta_annual,
        "beta_service_life": result.beta_over_life,
        "meets_life_safety": result.meets_life_safety,
        "design_force": check and check.force,
        "design_resistance": check.resistance if check else result.member.design_resistance,
        "design_unit": check and check.unit,
        "utilisation": result.utilisation,
        "snow_limit": result.snow_limit,
        "residual_life": result.residual_life,
        "action_from_year": result.crossings,
        "weak_joint": result.has_weak_joint,
        "section": bar and bar.section.name,
        "length": bar and bar.length,
        "snow_to_dead_ratio": governing and governing.snow_ratio,
        "shares": governing and governing.shares,
        "modes": [_mode(mode) for mode in result.modes],
        "checks": [_check(check) for check in result.checks],
    }


def _mode(result: ModeResult) -> Json:
    return {
        "action": result.mode.action,
        "mode": result.mode.name,
        "load": "wind" if result.mode.by_wind else "snow",
        "arrangement": result.mode.arrangement,
        "period": _years(result.index.period),
        "beta": result.index.beta,
    }


def _check(check: CodeCheck) -> Json:
    return {
        "design_force": check.force,
        "design_resistance": check.resistance,
        "utilisation": check.utilisation,
        "unit": check.unit,
        "critical_factor": check.sway_factor,
        "combination": check.combination,
        "arrangement": check.arrangement,
        "mode": check.mode,
        "slenderness": check.slenderness,
        "slenderness_limit": check.slenderness_limit,
        "section_class": check.section_class,
    }


def _snow_doubt(doubt: SnowDoubt) -> Json:
    return {
        "period": _years(doubt.lower.period),
        "beta_interval": [doubt.lower.beta, doubt.upper.beta],
        "families": [
            {
                "distribution": f.family,
                "beta": f.index.beta,
                "class": f.safety_class,
                "reclassed": list(f.reclassed),
            }
            for f in doubt.families
        ],
    }


def _verification(check: Verification) -> Json:
    return {
        "member": check.member,
        "period": _years(check.integrated.period),
        "beta": check.integrated.beta,
        "beta_simulated": check.simulated.beta,
        "beta_interval": list(check.interval),
        "samples": check.samples,
        "agrees": check.agrees,
    }
