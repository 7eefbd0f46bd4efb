"""Every kind of file."""

from importlib import import_module

from reltool.spec.fields import File

# The module of each kind's model. They load on demand, since start-up is most of a run.
KINDS = {
    "structure": "structure",
    "site": "site",
    "code": "code",
    "targets": "targets",
    "model": "model",
    "catalogue": "materials",
    "steels": "materials",
    "density": "density",
    "climate": "climate",
    "problem": "problem",
    "zones": "zones",
    "study": "study",
    "practice": "practice",
}


def model_of(kind: str) -> type[File]:
    model: type[File] = getattr(import_module(f"reltool.spec.{KINDS[kind]}"), f"{kind.title()}Spec")
    return model


def kind_for(model: type[File]) -> str:
    return model.__name__.removesuffix("Spec").lower()
