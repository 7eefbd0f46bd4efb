"""How fast each member rusts, and what bare steel has lost already."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from reltool.arrays import Floats, floats
from reltool.errors import listing, suggestion
from reltool.resolver.document import Document
from reltool.resolver.inputs import Corrosion, Member, Structure
from reltool.resolver.inspection import worn
from reltool.sections.damage import corrosion_loss, exposed_faces
from reltool.spec.condition import CorrosionSpec, Finding
from reltool.spec.fields import Cited, File, latin
from reltool.spec.tree import KeyPath


@dataclass(frozen=True)
class _FaceLoss:
    """In mm, after so many more years."""

    first_year: float
    exponent: float
    linear_after: float
    age: float  # of the rusting today; negative while the coating holds

    def __call__(self, years: Floats) -> Floats:
        then, now = (
            corrosion_loss(floats(self.age + span), self.exponent, self.linear_after) for span in (years, 0)
        )
        return self.first_year * (then - now)


@dataclass(frozen=True)
class Exposure:
    """The members that rust by one rule."""

    spec: CorrosionSpec
    members: list[Member]
    law: _FaceLoss  # of steel that is laid bare today
    cov: float
    document: Document[File]
    path: KeyPath

    def to_come(self, bare_for: float) -> Corrosion:
        return Corrosion(replace(self.law, age=bare_for - self.spec.coating_life), self.cov)

    @property
    def so_far(self) -> float:
        return float(self.law(floats(self.spec.bare_for)))

    def rusted(self, member: Member) -> Member:
        """As if the mean loss had been measured, with its scatter for the error."""
        nominal = member.bar.section.thickness if member.bar else member.thickness or 0
        lost = self.so_far * (exposed_faces(member.bar.section) if member.bar else 2)
        if lost * (1 + 2 * self.cov) < nominal:
            finding = Finding.model_construct(thickness=nominal - lost, error=f"{self.cov * lost:.6f} mm")
            with suppress(ValueError):
                return replace(worn(member, member, finding), unmeasured_rust=self.so_far)
        cause = f"would have taken about {lost:.2g} mm of the {nominal:g} mm of {member.id} by now"
        raise self.document.error((*self.path, "bare_for"), f"{cause}; measure its thickness")


def exposures(structure: Structure, used: list[Cited]) -> Iterator[Exposure]:
    """`used` gains the rules that they rest on."""
    document, practice = structure.document, structure.practice.spec
    exposed: dict[CorrosionSpec, list[Member]] = {}
    for member in structure.members:
        if spec := member.exposure or structure.spec.corrosion:
            exposed.setdefault(spec, []).append(member)
    law, categories = practice.corrosion_law, practice.corrosion_categories
    for spec, members in exposed.items():
        path = ("corrosion",) if spec == structure.spec.corrosion else ("members", members[0].id, "corrosion")
        if unknown := [m.id for m in members if not (m.bar.section.thickness if m.bar else m.thickness)]:
            raise document.error(path, f"needs the plates of {listing(unknown)}; give each a `thickness`")
        if spec.rate is not None:
            loss = _FaceLoss(spec.rate, 1.0, 1.0, 0.0)
        elif name := next(
            (name for name in categories.values if latin(name) == latin(spec.category or "")), None
        ):
            loss = _FaceLoss(categories.values[name] / 1000, law.exponent, law.linear_after, 0.0)
            used += [categories, law]
        else:
            cure = suggestion(spec.category or "", categories.values)
            raise document.error((*path, "category"), f'no category "{spec.category}"; {cure}')
        used += [practice.corrosion_scatter] if spec.cov is None else []
        cov = practice.corrosion_scatter.cov if spec.cov is None else spec.cov
        yield Exposure(spec, members, loss, cov, document, path)
