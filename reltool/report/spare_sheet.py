"""The short report of the spare load: what its template is given."""

from reltool.advice.proposal import Proposal
from reltool.advice.spare import Spare
from reltool.report import spare as worded
from reltool.report.document import Report
from reltool.report.member_rows import MOST_ROWS
from reltool.report.sentences import sentences


def spare_sheet(spare: Spare, proposal: Proposal | None) -> Report:
    structure = spare.today.structure
    values: dict[str, object] = {
        "spare": spare,
        "proposal": proposal,
        "structure": structure,
        "headline": worded.headline(spare),
        "limits": worded.limit_rows(spare),
        "notes": list(worded.notes(spare)),
        "questions": worded.open_questions(spare, proposal),
        "warnings": sentences(spare.today.warnings),
        "most_rows": MOST_ROWS,
    }
    if proposal:
        values |= {
            "answer": worded.answer(proposal),
            "reasons": list(worded.reasons(proposal)),
            "plan": proposal.plan,
            "outcome": worded.outcome(proposal),
        }
    return Report("spare.html", values, structure.inputs, structure.folders)
