"""Members: defaults filled in, sections and steels looked up, and every combination of keys checked."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from reltool.errors import InputError, listing, suggestion
from reltool.probability.distributions import Distribution
from reltool.resolver.document import Document, Findings
from reltool.resolver.library import Library
from reltool.resolver.sections import Catalogues, family_of, stated_section
from reltool.sections.flexure import at_depth
from reltool.sections.shapes import Section
from reltool.spec.code import CodeSpec
from reltool.spec.fields import latin
from reltool.spec.materials import SteelsSpec
from reltool.spec.structure import MemberSpec, SectionSpec, SteelSpec, StructureSpec
from reltool.spec.tree import KeyPath
from reltool.structure.members import Bar, Choices, Member, Restraints, Steel
from reltool.structure.sources import Citation, InputFile

_USUAL_DESIGN_SHARE = 0.86  # a material factor of 1.15, rounded
_OF_A_SECTION = (
    "steel",
    "catalogue",
    "gusset",
    "role",
    "in_plane_length",
    "out_of_plane_length",
    "curve",
    "net_area",
    "length",
)


def groups_of(group: str | None) -> tuple[str, ...]:
    """A generated group such as "diagonals/2" falls back on "diagonals"."""
    return (group, group.partition("/")[0]) if group else ()


def setting(spec: StructureSpec, name: str, key: str) -> tuple[Any, KeyPath]:
    """A member's own value, or its group's, or the default, and where that stands."""
    member = spec.members[name]
    if (value := getattr(member, key)) is not None:
        return value, ("members", name, key)
    for group in groups_of(member.group):
        if group in spec.groups and (value := getattr(spec.groups[group], key)) is not None:
            return value, ("groups", group, key)
    return getattr(spec.defaults, key), ("defaults", key)


class Members:
    def __init__(
        self,
        document: Document[StructureSpec],
        library: Library,
        findings: Findings,
        code: Document[CodeSpec] | None,
        *,
        sizing: bool = False,
    ) -> None:
        self.document = document
        self.library = library
        self.findings = findings
        self.code = code
        self.catalogues = library.remembered(Catalogues, lambda: Catalogues(library))
        self.sizing = sizing
        self.inputs: dict[InputFile, None] = {}
        self._unsized: list[str] = []
        self._sections: dict[tuple[object, ...], Section] = {}
        self._steels: dict[tuple[SteelSpec, float], Steel] = {}

    def resolve(self, name: str, spec: MemberSpec, length: float | None) -> Member:
        """`length` is that between the member's nodes, if it has any."""
        path = ("members", name)
        self._check_keys(path, spec)
        bar = choices = None
        if spec.resistance is None:
            choices = self.findings.attempt(lambda: self._choices(name, spec)) if self.sizing else None
            bar = self.findings.attempt(lambda: self._bar(name, spec, length or spec.length, choices))
        else:
            self._check_scatter((*path, "resistance"), spec.resistance.law)
        resistance = spec.resistance.law if spec.resistance else None
        permanent = spec.permanent.law if spec.permanent else None
        if permanent and permanent.moments[0] * (spec.snow_effect or 0) < 0:
            cause = "is of the opposite sign to `snow_effect`, so it relieves the member"
            self.findings.warn((*path, "permanent"), f"{cause}; if both act one way, give both the same sign")
        if spec.design_resistance and self.document.spec.code is None:
            self.findings.warn(
                (*path, "design_resistance"), "is not checked, since no `code` gives a design force"
            )
        return Member(
            name,
            bar,
            resistance,
            spec.design_resistance,
            permanent,
            spec.snow_effect,
            setting(self.document.spec, name, "batch")[0],
            spec.group,
            choices,
            spec.thickness,
        )

    def report_unsized(self) -> None:
        """In one message, since a truss that awaits design has no section at all."""
        if not self._unsized:
            return
        first, *others = self._unsized
        also = f", nor {'have' if others[1:] else 'has'} {listing(others, 6)}" if others else ""
        placed = self.document.spec.members[first].nodes
        cure = ", or run `reltool design`" if placed else " and `length`, or `resistance`"
        self.findings.missing(("members", first), f"has no section{also}; add `section`{cure}")

    def _check_keys(self, path: KeyPath, spec: MemberSpec) -> None:
        def refuse(keys: tuple[str, ...], message: str) -> None:
            for key in keys:
                if getattr(spec, key) is not None:
                    self.findings.wrong((*path, key), message)

        if spec.nodes:
            stated = ("permanent", "snow_effect", "length", "resistance")
            refuse(stated, "follows from the nodes and the section of a truss member; remove it, or `nodes`")
        elif spec.takes_table_forces:
            if not self.document.tree.field("forces"):
                cure = (
                    "give them `nodes`, or `permanent` and `snow_effect`, or add a force table as `forces: "
                    "FILE`"
                )
                self.findings.missing(("members",), f"some have no forces; {cure}")
        else:
            for key in ("permanent", "snow_effect"):
                if getattr(spec, key) is None:
                    self.findings.wrong(
                        path, f"has neither `nodes` nor `{key}`; add one (0 if there is none)"
                    )
        if spec.resistance is not None and not spec.nodes:
            refuse(
                ("section", *_OF_A_SECTION), "has no effect beside a stated `resistance`; remove one of them"
            )
        elif spec.resistance is None:
            refuse(("design_resistance", "thickness"), "goes with a stated `resistance`; remove it")

    def _check_scatter(self, path: KeyPath, resistance: Distribution) -> None:
        low, middle, high = (float(resistance.from_score(u)) for u in (-1.0, 0.0, 1.0))
        if middle <= 0:
            self.findings.wrong(
                path, "must be positive, in compression too; the sign belongs to `snow_effect`"
            )
        else:
            if high == low:
                self.findings.warn(path, "is a fixed value, which overstates β; give its `mean` and `cov`")
            else:
                self.findings.plausible(path, (high - low) / 2 / middle, 0.01, 0.4, "as its CoV")
            self.findings.plausible(path, middle, 0.5, 30_000, "kN")

    def _bar(self, name: str, spec: MemberSpec, length: float | None, choices: Choices | None) -> Bar | None:
        path = ("members", name)
        settings = {key: setting(self.document.spec, name, key) for key in _OF_A_SECTION[:-2]}
        section_spec, at = setting(self.document.spec, name, "section")
        if section_spec is not None:
            section = self._section(section_spec, at, settings["catalogue"], settings["gusset"][0] or 0.0)
        elif choices:
            section, section_spec = choices.options[0][0], SectionSpec()
        else:
            self._unsized += [] if self.sizing else [name]
            return None
        section, taper = self._tapered(name, section)
        if settings["steel"][0] is None:
            self.findings.missing(("defaults", "steel"), "no steel is named; add `defaults: {steel: S235}`")
            return None
        steel = self._steel(*settings["steel"], section)
        if self.document.spec.year_built and not (spec.replaced or self.sizing):
            steel = replace(steel, year=self.document.spec.year_built)
        if length is None:
            if not spec.nodes:
                self.findings.wrong(path, "has a section but no length; add `length`, or `nodes`")
            return None
        for key, area in (("net_area", spec.net_area), ("section", section_spec.effective_area)):
            if area and area > section.area:
                self.findings.wrong(
                    (*path, key), f"exceeds the gross area, {section.area:.0f} mm2; correct it"
                )
        self.findings.plausible(path, length, 0.1, 50, "m of length")
        # Purlins hold a long member at short distances, but a value such as 0.7 was meant as a factor.
        for key, least in (
            ("in_plane_length", 0.33 * length),
            ("out_of_plane_length", min(0.33 * length, 1.05)),
        ):
            self.findings.plausible(
                settings[key][1], settings[key][0], least, 100, "m (a length, and not a factor)"
            )
        self.findings.plausible(settings["gusset"][1], settings["gusset"][0], 0, 0.04, "m")
        return Bar(
            section,
            steel,
            settings["role"][0] or "unstated",
            round(length, 9),
            in_plane_length=settings["in_plane_length"][0],
            out_of_plane_length=settings["out_of_plane_length"][0],
            curve=settings["curve"][0] and latin(settings["curve"][0]),
            net_area=spec.net_area,
            effective_area=section_spec.effective_area,
            top_restraint=self._restraints(name, "top_restraint", length),
            bottom_restraint=self._restraints(name, "bottom_restraint", length),
            taper=taper,
        )

    def _restraints(self, name: str, key: str, length: float) -> Restraints | None:
        stated: Restraints | None
        stated, at = setting(self.document.spec, name, key)
        if isinstance(stated, tuple) and stated and stated[-1] > 1.005 * length:
            cause = f"{stated[-1]:g} m lies beyond the end of {name}, which is {length:.4g} m long"
            self.findings.wrong(at, f"{cause}; measure each position from the member's first node")
        return stated

    def _tapered(self, name: str, section: Section) -> tuple[Section, tuple[float, float] | None]:
        """The deepest section, and the depth at each end as a share of it."""
        depths, at = setting(self.document.spec, name, "depths")
        if depths is None:
            return section, None
        if section.shape != "i" or not self.document.spec.members[name].nodes:
            raise self.document.error(at, "is for an I section between two nodes; remove it")
        if min(depths) <= 2 * (section.thickness + section.radius):
            raise self.document.error(at, f"leaves {name} no web; give the whole depth, with its unit")
        deepest = max(depths)
        taper = None if depths[0] == depths[1] else (depths[0] / deepest, depths[1] / deepest)
        return at_depth(section, deepest / section.depth), taper

    def _choices(self, name: str, spec: MemberSpec) -> Choices | None:
        """None for a section that tapers or is stated by its properties, which stays as it is."""
        section, family, least, named, gusset, steel = (
            setting(self.document.spec, name, key)
            for key in ("section", "family", "least", "catalogue", "gusset", "steel")
        )
        if steel[0] is None:
            raise self.document.error(
                ("defaults", "steel"), "no steel is named; add `defaults: {steel: S235}`"
            )
        if setting(self.document.spec, name, "depths")[0]:
            return None
        if section[0] and (section[0].area or section[0].shape) and not family[0]:
            return None
        example, at = (
            (family[0], family[1]) if family[0] else (section[0].name, section[1]) if section[0] else least
        )
        if example is None:
            raise self.document.error(
                ("defaults", "family"), "is missing; say what to choose from, as in `family: 2L`"
            )

        def listed() -> tuple[Choices, tuple[InputFile, ...]]:
            preferred = self.catalogues.named(named[0], self.document.place(*named[1])) if named[0] else None
            try:
                catalogue = self.catalogues.with_family(example, preferred, self.document.place(*at))
            except LookupError as error:
                raise self.document.error(at, str(error)) from None
            sections = catalogue.family(example, 1000 * (gusset[0] or 0))
            if least[0]:
                floor = self._listed_section(
                    least[0],
                    least[1],
                    (catalogue.document.id, named[1])
                    if named[0] is None and catalogue.section(least[0])
                    else named,
                    0,
                )
                sections = [s for s in sections if s.depth >= floor.depth and s.thickness >= floor.thickness]
            options = []
            for candidate in sections:
                with suppress(InputError):  # too thick for this steel's table
                    options.append((candidate, self._steel(*steel, candidate)))
            if not options:
                self._steel(*steel, catalogue.family(example)[0])
                raise self.document.error(
                    least[1], f"no section of {catalogue.document.id} is left to choose from; lower it"
                )
            return Choices(catalogue.document.id, tuple(options)), catalogue.document.inputs

        key = (
            Choices,
            family_of(example),
            least[0],
            named[0],
            gusset[0],
            steel[0],
            self.code,
            str(self.document.spec.steels),
        )
        choices, inputs = self.library.remembered(key, listed)
        self.inputs |= dict.fromkeys(inputs)
        return choices

    def _section(
        self, spec: SectionSpec, at: KeyPath, catalogue: tuple[Any, KeyPath], gusset: float
    ) -> Section:
        key = spec, catalogue[0], gusset
        if key not in self._sections:
            if spec.name and spec.model_fields_set == {"name"}:
                self._sections[key] = self._listed_section(spec.name, at, catalogue, gusset)
            else:
                try:
                    section = self._sections[key] = stated_section(spec)
                except ValueError as error:
                    raise self.document.error(at, str(error)) from None
                self.findings.plausible(
                    at, max(section.gyration_radii().values()), 2, 1000, "mm as its radius of gyration"
                )
        return self._sections[key]

    def _listed_section(self, name: str, at: KeyPath, named: tuple[Any, KeyPath], gusset: float) -> Section:
        preferred = self.catalogues.named(named[0], self.document.place(*named[1])) if named[0] else None
        try:
            catalogue = self.catalogues.holding(name, preferred, self.document.place(*at))
        except LookupError as error:
            if preferred is None and self.document.problems:  # the catalogue may be among the faulty keys
                raise InputError from None
            raise self.document.error(at, str(error)) from None
        self.inputs |= dict.fromkeys(catalogue.document.inputs)
        section = catalogue.section(name, gusset * 1000)
        assert section
        return section

    @cached_property
    def _grades(self) -> Document[SteelsSpec]:
        reference = self.document.tree.field("steels") or "steels"
        grades = self.library.refer(reference, self.document.place("steels"), "steels", SteelsSpec)
        self.inputs |= dict.fromkeys(grades.inputs)
        return grades

    def _steel(self, spec: SteelSpec, at: KeyPath, section: Section) -> Steel:
        key = spec, section.thickness
        if key not in self._steels:
            fy, fu, source, verified = spec.fy, spec.fu, "stated in the structure", True
            if fy is None:
                fy, fu, source, verified = self._graded(spec, at, section.thickness)
            name = spec.name or f"fy {fy:g}"
            citation = Citation("steel", name, f"fy {fy:g} MPa", source, verified, "")
            self.findings.plausible(at, fy, 150, 700, "MPa")
            if spec.fu and spec.fu < fy:
                raise self.document.error(at, "its tensile strength fu is below fy; correct one of them")
            if spec.design_strength and self.code and not self.code.spec.design_strengths:
                self.findings.warn(at, f"{self.code.id} works from fy, so `design_strength` has no effect")
            design = spec.design_strength or self._design_strength(name, at, section.thickness)
            if design and design > fy:
                raise self.document.error(
                    at, f"its design strength, {design:g} MPa, is above fy; state a lower one"
                )
            if spec.design_strength and spec.design_strength < _USUAL_DESIGN_SHARE * fy:
                cause = f"`design_strength` is far below fy = {fy:g} MPa, on which β rests"
                self.findings.warn(at, f"{cause}; if the steel is weaker, state its `fy` too")
            grade = self._grade_named(spec.name) if spec.name else None
            self._steels[key] = Steel(name, fy, spec.fu or fu, design, citation, spec.modulus, grade)
        return self._steels[key]

    def _grade_named(self, typed: str) -> str | None:
        return next((name for name in self._grades.spec.grades if latin(name) == latin(typed)), None)

    def _graded(
        self, spec: SteelSpec, at: KeyPath, thickness: float
    ) -> tuple[float, float | None, str, bool]:
        """fy and fu, their source, and whether that is verified."""
        grades = self._grades.spec.grades
        grade = grades.get(self._grade_named(spec.name or "") or "")
        if grade is None:
            raise self.document.error(
                at, f'no steel "{spec.name}"; {suggestion(spec.name or "", grades)} Or give {{fy: …}}'
            )
        for row in grade.by_thickness:
            if thickness <= row.up_to:
                return row.fy, row.fu, grade.source, grade.verified
        raise self.document.error(at, f"{spec.name} has no strength for {thickness:g} mm; write {{fy: …}}")

    def _design_strength(self, name: str, at: KeyPath, thickness: float) -> float | None:
        if self.code is None or self.code.spec.design_strengths is None:
            return None
        for grade, rows in self.code.spec.design_strengths.grades.items():
            for row in rows if latin(grade) == latin(name) else ():
                if thickness <= row.up_to:
                    return row.value
        if self.code.spec.material_factor:
            return None
        cause = f"{self.code.id} has no design strength for {name} at {thickness:g} mm"
        raise self.document.error(at, f"{cause}; add one, as in {{name: {name}, design_strength: … MPa}}")
