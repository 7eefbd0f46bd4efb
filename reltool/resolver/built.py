"""A structure as it was built, beside the files that it was resolved from."""

from dataclasses import dataclass

from reltool.resolver.document import Document
from reltool.spec.practice import PracticeSpec
from reltool.spec.structure import StructureSpec
from reltool.structure.structure import Structure


@dataclass(frozen=True)
class Built:
    structure: Structure
    document: Document[StructureSpec]  # with any truss, portal or beam written out
    practice: Document[PracticeSpec]

    @property
    def spec(self) -> StructureSpec:
        return self.document.spec
