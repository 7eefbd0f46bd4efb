"""The worked examples that a code file carries."""

import math

from reltool.assessment.run import assess
from reltool.errors import InputError
from reltool.resolver.document import Document, Findings
from reltool.resolver.library import Library
from reltool.resolver.structure import resolve_structure
from reltool.spec.code import CodeSpec
from reltool.spec.structure import StructureSpec
from reltool.spec.tree import planted


def run_examples(code: Document[CodeSpec], library: Library) -> None:
    findings = Findings(code)
    for at, example in enumerate(code.spec.examples):
        # The site's own snow and the model bear only on β, which an example does not state.
        snow = {"load": {"distribution": "gumbel", "mean": example.ground_snow / 2, "cov": 0.5}}
        typed = code.tree.field("examples")[at]
        structure = {
            "site": {
                "snow": snow,
                "altitude": example.altitude,
                "mapped_snow": {code.id: example.ground_snow},
                "exceptional_snow": example.exceptional_snow,
            },
            "code": code.id,
            "model": "yakov",
            "consequence_class": example.consequence_class,
            "service_life": example.service_life,
            **(typed.field("structure") or {"members": {"member": typed.field("member")}}),
        }
        try:
            document = library.inline(planted(structure, code.place("examples", at)), StructureSpec)
            result = assess(resolve_structure(document, library, code_file=code)).members[0]
        except InputError as error:
            findings.problems += error.problems
            continue
        check = result.check
        found = (
            {
                "design_force": check.force,
                "design_resistance": check.resistance,
                "utilisation": check.utilisation,
            }
            if check
            else {}
        )
        for key, expected in example.expect.items():
            if (value := found.get(key)) is None or not math.isclose(
                value, expected, rel_tol=example.tolerance
            ):
                gives = (
                    "none, as no rule covers it"
                    if result.safety_class is None
                    else "none, as nothing loads it"
                )
                gives = gives if value is None else f"{value:.5g}"
                findings.wrong(
                    ("examples", at, "expect", key),
                    f"is {expected:g}, but the code gives {gives}; correct the code or the example",
                )
    findings.raise_any()
