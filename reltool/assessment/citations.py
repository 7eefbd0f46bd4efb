"""Which values of the code, the model and the targets a result rests on."""

from collections.abc import Iterator
from pathlib import Path

from pydantic import BaseModel

from reltool.assessment.result import Citation
from reltool.assessment.worksheet import Worksheet
from reltool.resolver.document import Document, library_name
from reltool.resolver.inputs import Structure
from reltool.spec.fields import Cited, File


def origin_of(document: Document[File], key: str) -> str:
    place = document.place(key)
    return f"{library_name(Path(place.file))}:{place.line}"


def cited_values(document: Document[File]) -> Iterator[tuple[Cited, Citation]]:
    for key, value in document.spec:
        if isinstance(value, Cited):
            yield (
                value,
                Citation(
                    document.id, key, in_words(value), value.source, value.verified, origin_of(document, key)
                ),
            )


def in_words(value: object) -> str:
    """A value of a library file on one line."""
    if isinstance(value, BaseModel):
        stated = {
            key: getattr(value, key) for key in type(value).model_fields if key in value.model_fields_set
        }
        stated = {key: item for key, item in stated.items() if key not in Cited.model_fields}
        if len(stated) == 1 and stated.keys() & {
            "value",
            "values",
            "rules",
            "worst_of",
            "sides",
            "grades",
            "name",
        }:
            return in_words(*stated.values())
        if "value" in stated:
            return f"{in_words(stated.pop('value'))} ({_listed(stated)})"
        return _listed(stated)
    if isinstance(value, dict):
        return "; ".join(f"{in_words(key)}: {in_words(item)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        return ("; " if any(isinstance(item, BaseModel) for item in value) else "/").join(
            map(in_words, value)
        )
    return f"{value:g}" if isinstance(value, float) else str(value)


def _listed(stated: dict[str, object]) -> str:
    return ", ".join(f"{key.replace('_', ' ')} {in_words(item)}" for key, item in stated.items())


def citations(structure: Structure, sheet: Worksheet) -> tuple[Citation, ...]:
    model = structure.model
    documents = [structure.code and structure.code.document, model and model.document, model and model.rules]
    used = [
        citation
        for document in documents
        if document
        for value, citation in cited_values(document)
        if sheet.has_cited(value)
    ]
    used += [citation for _, citation in cited_values(structure.targets.document)]
    used += [
        citation
        for value, citation in cited_values(structure.practice)
        if value in structure.practice_used
        or (structure.wind and citation.key.startswith(("wind", "uplift")))
    ]
    if law := structure.site.density_file:
        formula = f"{law.spec.formula}: {in_words(law.spec.constants)}"
        origin = origin_of(law, "constants")
        used.append(Citation(law.id, "density", formula, law.spec.source or "", law.spec.verified, origin))
    for steel in dict.fromkeys(member.bar.steel for member in structure.members if member.bar):
        used.append(
            Citation(
                "steel",
                steel.name,
                f"fy {steel.fy:g} MPa",
                steel.citation.source,
                steel.citation.verified,
                "",
            )
        )
    once: dict[object, Citation] = {}
    for citation in used:  # the code and the model's rules may both inherit one line
        once.setdefault((citation.key, citation.value, citation.origin), citation)
    return tuple(once.values())
