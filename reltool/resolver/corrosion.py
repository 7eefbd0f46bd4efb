"""How fast each member rusts, and what bare steel has lost already."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from reltool.arrays import Floats, floats
from reltool.errors import listing, suggestion
from reltool.resolver.built import Built
from reltool.resolver.document import Document
from reltool.resolver.inspection import worn
from reltool.resolver.members import setting
from reltool.sections.damage import corrosion_loss, exposed_faces
from reltool.spec.condition import CorrosionSpec, Finding
from reltool.spec.fields import File, latin
from reltool.spec.tree import KeyPath
from reltool.structure.members import Corrosion, Member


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


def exposures(built: Built, members: tuple[Member, ...], used: list[str]) -> Iterator[Exposure]:
    """`used` gains the keys of the practice file that they rest on."""
    document, practice = built.document, built.practice.spec
    exposed: dict[CorrosionSpec, list[Member]] = {}
    for member in members:
        if spec := setting(built.spec, member.id, "corrosion")[0] or built.spec.corrosion:
            exposed.setdefault(spec, []).append(member)
    law, categories = practice.corrosion_law, practice.corrosion_categories
    for spec, alike in exposed.items():
        path = ("corrosion",) if spec == built.spec.corrosion else ("members", alike[0].id, "corrosion")
        if unknown := [m.id for m in alike if not (m.bar.section.thickness if m.bar else m.thickness)]:
            raise document.error(path, f"needs the plates of {listing(unknown)}; give each a `thickness`")
        if spec.rate is not None:
            loss = _FaceLoss(spec.rate, 1.0, 1.0, 0.0)
        elif name := next(
            (name for name in categories.values if latin(name) == latin(spec.category or "")), None
        ):
            loss = _FaceLoss(categories.values[name] / 1000, law.exponent, law.linear_after, 0.0)
            used += ["corrosion_categories", "corrosion_law"]
        else:
            cure = suggestion(spec.category or "", categories.values)
            raise document.error((*path, "category"), f'no category "{spec.category}"; {cure}')
        used += ["corrosion_scatter"] if spec.cov is None else []
        cov = practice.corrosion_scatter.cov if spec.cov is None else spec.cov
        yield Exposure(spec, alike, loss, cov, document, path)
