"""A plan of repairs as JSON."""

from typing import Any

from reltool.advice.repair import Plan
from reltool.report.sentences import sentences


def plan_record(plan: Plan) -> dict[str, Any]:
    return {
        "level": plan.level.beta,
        "period": plan.level.period,
        "class_before": plan.before.safety_class,
        "class_after": plan.after.safety_class,
        "action_after": plan.after.action,
        "added_steel": plan.added_steel,
        "repairs": [
            {
                "member": r.member,
                "factor": r.factor,
                "required_resistance": r.resistance,
                "remedy": "; ".join(sentences(r.remedies)),
                "added_steel": r.added_steel,
                "beta_before": r.before.beta,
                "beta_after": r.after.beta,
                "level": r.level.beta,
                "risk_removed": r.risk_removed,
            }
            for r in plan.repairs
        ],
        "unmet": plan.unmet,
        "warnings": sentences(plan.after.warnings),
    }
