"""Sections by catalogue name."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path

from reltool.errors import Place, listing, suggestion
from reltool.resolver.document import Document
from reltool.resolver.library import Library
from reltool.sections import shapes
from reltool.sections.shapes import Section
from reltool.spec.fields import latin
from reltool.spec.materials import CatalogueSpec
from reltool.spec.structure import SectionSpec

_OF_PLATES = {"name", "shape", "depth", "width", "thickness", "web", "effective_area"}


@lru_cache(maxsize=4096)
def section_key(name: str) -> str:
    """One spelling for 2L75x6, 2 L 75×75×6, 2∟75х6,0 and so on."""
    key = latin(name).replace("*", "x").replace(",", ".").replace("∟", "l")
    key = re.sub(r"\.0(?!\d)", "", key)
    key = re.sub(r"^he(\d+)([ab])$", r"he\2\1", key)
    key = re.sub(r"^(2?l|shs)([\d.]+)x([\d.]+)$", r"\1\2x\2x\3", key)
    return re.sub(r"^2xl", "2l", key)


def family_of(name: str) -> str:
    """2l, l, shs, ipe and so on, from a section's name or a family's."""
    found = re.match(r"2?[^\d.]*", section_key(name))
    return found[0] if found else ""


class Catalogue:
    def __init__(self, document: Document[CatalogueSpec]) -> None:
        self.document = document
        self._built: dict[tuple[str, float], Section | None] = {}

    @cached_property
    def _rows(self) -> dict[str, tuple[str, Callable[..., Section], tuple[float, ...], str]]:
        spec = self.document.spec
        tables: list[tuple[str, Callable[..., Section]]] = [
            ("angles", shapes.angle),
            ("i_sections", shapes.i_section),
            ("boxes", shapes.box),
            ("tubes", shapes.tube),
        ]
        return {
            section_key(name): (name, build, dimensions, table)
            for table, build in tables
            for name, dimensions in getattr(spec, table).items()
        }

    @property
    def names(self) -> list[str]:
        singles = [row[0] for row in self._rows.values()]
        return singles + [f"2{name}" for name in self.document.spec.angles]

    def has_family_of(self, name: str) -> bool:
        return family_of(name) in self._families

    @cached_property
    def _families(self) -> dict[str, list[str]]:
        families: dict[str, list[str]] = {}
        for name in self.names:
            families.setdefault(family_of(name), []).append(name)
        return families

    def family(self, name: str, gap: float = 0.0) -> list[Section]:
        """The sections of the same family as `name`, lightest first."""
        found = (self.section(other, gap) for other in self._families[family_of(name)])
        return sorted(filter(None, found), key=lambda section: (section.area, -section.inertia_y))

    def section(self, name: str, gap: float = 0.0) -> Section | None:
        """`gap` is between paired angles, in mm."""
        if (name, gap) not in self._built:
            self._built[name, gap] = self._build(section_key(name), gap)
        return self._built[name, gap]

    def _build(self, key: str, gap: float) -> Section | None:
        if key not in self._rows:
            single = self.section(key[1:]) if key.startswith("2") else None
            return shapes.paired(single, gap) if single and single.shape == "angle" else None
        stated, build, dimensions, table = self._rows[key]
        section = build(stated, *dimensions)
        least = min(section.depth, section.width) / (1 if table == "angles" else 2)
        if (
            max(section.thickness, section.web, section.radius) > least
            or min(section.area, section.inertia_z) <= 0
        ):
            raise self.document.error((table, stated), "these dimensions make no section; check their order")
        return replace(section, forming=self.document.spec.forming)

    def nearest(self, name: str) -> str:
        """The cure for a name that is not here, in the short spelling if the user typed that."""
        turned = re.sub(r"^rhs([\d.]+)x([\d.]+)", r"rhs\2x\1", section_key(name))
        if turned in self._rows:
            return f'did you mean "{self._rows[turned][0]}"? Its long side is taken in the plane of the truss'
        short = [re.sub(r"^(2?L|SHS)([\d.]+)x\2x", r"\1\2x", known) for known in self.names]
        return suggestion(name, short if latin(name).count("x") < 2 else self.names)


_catalogue = lru_cache(maxsize=32)(Catalogue)


class Catalogues:
    """The catalogues of a library, opened as they are needed."""

    def __init__(self, library: Library) -> None:
        self.library = library
        self._open: dict[tuple[str, str], Catalogue] = {}

    def named(self, name: str, place: Place) -> Catalogue:
        folder = str(Path(place.file).parent)
        if (name, folder) not in self._open:
            self._open[name, folder] = _catalogue(self.library.refer(name, place, "catalogue", CatalogueSpec))
        return self._open[name, folder]

    def _candidates(self, name: str, preferred: Catalogue | None, place: Place) -> list[Catalogue]:
        if preferred and (preferred.section(name) or preferred.has_family_of(name)):
            return [preferred]
        every = [self.named(other, place) for other in sorted(self.library.paths("catalogue"))]
        return [catalogue for catalogue in every if catalogue.has_family_of(name)] or every

    def with_family(self, name: str, preferred: Catalogue | None, place: Place) -> Catalogue:
        found = [
            catalogue
            for catalogue in self._candidates(name, preferred, place)
            if catalogue.has_family_of(name)
        ]
        if len(found) > 1 and any(catalogue.section(name) for catalogue in found):
            return self.holding(name, preferred, place)
        if len(found) != 1:
            ids = listing(catalogue.document.id for catalogue in found)
            raise LookupError(
                f'"{name}" is in {ids}; name one with `catalogue:`'
                if found
                else f'no family "{name}"; write 2L, L, SHS, RHS, CHS, IPE, HEA or HEB'
            )
        return found[0]

    def holding(self, name: str, preferred: Catalogue | None, place: Place) -> Catalogue:
        """The preferred catalogue if it has this kind, or else the only one with this section."""
        candidates = self._candidates(name, preferred, place)
        holding = [catalogue for catalogue in candidates if catalogue.section(name)]
        if len(holding) > 1:
            ids = listing(catalogue.document.id for catalogue in holding)
            raise LookupError(f'"{name}" is in {ids}, which differ; name one with `catalogue:`')
        if not holding:
            ids = listing((catalogue.document.id for catalogue in candidates), last="or")
            raise LookupError(f'no "{name}" in {ids}; {candidates[0].nearest(name)}')
        return holding[0]


def stated_section(spec: SectionSpec) -> Section:
    """From its plates or its properties. Raises ValueError."""
    name = spec.name or "stated"
    h = spec.depth or 0
    b = spec.width or spec.depth or 0
    t = spec.thickness or 0
    if spec.shape is None and spec.area and spec.inertia_y and spec.inertia_z:
        flexure = None
        if spec.section_modulus and spec.shear_area and spec.torsion_constant and not spec.inertia_v:
            flexure = shapes.Flexure(
                spec.section_modulus, spec.shear_area, spec.torsion_constant, spec.warping_constant
            )
        return Section(
            name,
            "general",
            spec.area,
            spec.inertia_y,
            spec.inertia_z,
            spec.inertia_v,
            depth=h,
            thickness=t,
            stated_flexure=flexure,
        )
    if (
        spec.shape is None
        or spec.area
        or not 0 < 2 * t < min(h, b)
        or (spec.shape == "i" and not (spec.width and 0 < (spec.web or 0) < b))
    ):
        raise ValueError(
            "makes no section; give a catalogue name, or area, inertia_y and inertia_z, "
            "or a shape with its plates"
        )
    if spec.shape != "i" and spec.web not in (None, t):
        raise ValueError(
            f"a {spec.shape} has one `thickness`; give the thinner plate's, or the section's properties"
        )
    if spec.shape == "tube" and b != h:
        raise ValueError("a tube is round; remove `width`, or write `shape: box`")
    if idle := sorted(spec.model_fields_set - _OF_PLATES):
        raise ValueError(f"`{idle[0]}` follows from the plates; remove it, or `shape`")
    built: dict[str, Callable[[], Section]] = {
        "i": lambda: shapes.i_section(name, h, b, spec.web or 0, t, 0),
        "box": lambda: shapes.box(name, h, b, t, 0, 0),
        "tube": lambda: shapes.tube(name, h, t),
        "angle": lambda: shapes.angle(name, min(h, b), t, 0, 0),
    }
    return replace(built[spec.shape](), forming="welded")
