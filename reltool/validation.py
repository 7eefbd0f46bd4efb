"""Checking a file of any kind as far as can be done without integrating anything."""

from pathlib import Path
from typing import Any, get_args

from reltool.analysis.analysed import AnalysedStructure
from reltool.errors import NoResultError
from reltool.files import file_error
from reltool.report.sentences import sentences
from reltool.resolver.document import Document
from reltool.resolver.library import Library, yaml_files
from reltool.resolver.plausibility import doubts_about
from reltool.resolver.problem import load_problem
from reltool.resolver.sections import Catalogue
from reltool.resolver.site import resolve_site
from reltool.resolver.structure import awaits_sections, load_structure, referred
from reltool.resolver.targets import DEFAULT_SERVICE_LIFE, resolve_targets
from reltool.resolver.zones import check_zones
from reltool.spec.code import CodeSpec
from reltool.spec.fields import ClassName
from reltool.spec.kinds import model_of
from reltool.spec.materials import CatalogueSpec
from reltool.spec.model import ModelSpec
from reltool.spec.site import SiteSpec
from reltool.spec.structure import StructureSpec
from reltool.spec.targets import TargetsSpec
from reltool.spec.zones import ZonesSpec
from reltool.studies.examples import run_examples
from reltool.studies.grid import check_study, load_study


def files_to_check(folder: Path) -> list[Path]:
    """The YAML files under a folder, except well-formed ones that plainly belong to other programs."""
    library = Library(())
    return [path for path in yaml_files(folder) if not library.is_foreign(path)]


def check_file(path: Path) -> tuple[str, ...]:
    """The file's warnings; its faults are raised."""
    library = Library.around(path)
    match kind := library.kind_of(path):
        case "structure":
            structure = load_structure(path, library, sizing=awaits_sections(path, library))
            try:
                code = referred(library.open(path, StructureSpec), library, "code", CodeSpec)
                if code and not code.is_bundled:
                    run_examples(code, library)
                analysed = map(AnalysedStructure, structure.pieces.values())
                return tuple(
                    text
                    for part in analysed
                    for text in sentences(part.structure.warnings + part.linear.warnings)
                )
            except NoResultError as error:
                raise file_error(path, str(error)) from None
        case "site":
            return resolve_site(library.open(path, SiteSpec), library).warnings
        case "problem":
            return load_problem(path).warnings
        case "code":
            run_examples(library.open(path, CodeSpec), library)
        case "zones":
            check_zones(library.open(path, ZonesSpec))
        case "study":
            check_study(load_study(path))
        case "model":
            referred(library.open(path, ModelSpec), library, "rules", CodeSpec)
        case "targets":
            for name in get_args(ClassName):
                resolve_targets(library.open(path, TargetsSpec), name, DEFAULT_SERVICE_LIFE, None)
        case "catalogue":
            catalogue = Catalogue(library.open(path, CatalogueSpec))
            for name in catalogue.names:
                catalogue.section(name)
    document: Document[Any] = library.open(path, model_of(kind))
    return doubts_about(document)
