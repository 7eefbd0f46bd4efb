"""What a check is given, and what it answers. Forces in kN and kNm."""

import math
import pkgutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from importlib import import_module
from typing import Any, Literal, NamedTuple, Protocol, TypeVar

import numpy as np

from reltool import checks
from reltool.analysis.diagrams import Diagram
from reltool.arrays import Floats, Ints, Numbers, floats
from reltool.checks.element import Element, Lengths
from reltool.checks.worksheet import Worksheet
from reltool.structure.members import Bar
from reltool.structure.rules import Action, Rule, Rules
from reltool.structure.sources import Citation

R = TypeVar("R", bound=Rule)
T = TypeVar("T")

OTHER_KINDS = ""  # of resistance than those that a model names
SIGNS: dict[Action, int] = {"tension": 1, "compression": -1}


@dataclass(frozen=True, eq=False)
class Basis:
    """One bar under one code. Given `real_yield`, which may hold many values, no safety factor applies."""

    bar: Bar
    lengths: Lengths
    rules: Rules
    sheet: Worksheet
    real_yield: Floats | None = None
    biases: tuple[tuple[str, float], ...] = ()  # of the real resistances, by their kind

    def first(self, rules: Iterable[R], action: Action, slenderness: float = 0.0) -> R | None:
        """The first of a code's rules whose conditions the bar meets."""
        section = self.bar.section
        for rule in rules:
            if (
                (not rule.shape or section.shape in rule.shape)
                and (not rule.role or self.bar.role in rule.role)
                and rule.forming in (None, section.forming)
                and rule.action in (None, action)
                and section.depth > (rule.depth_to_width_above or -math.inf) * (section.width or 1e-9)
                and section.thickness <= (rule.thickness_up_to or math.inf)
                and slenderness >= (rule.slenderness_from or 0)
            ):
                return rule
        return None

    def strength(self) -> Numbers:
        """The stress that resistances are worked out from, noted as f."""
        note, steel, rules = self.sheet.note, self.bar.steel, self.rules
        if self.real_yield is not None:
            return note("Yield strength", "f", self.real_yield, "MPa")
        if rules.design_strengths and steel.design_strength:
            return note(
                f"Design strength of {steel.name}", "f", steel.design_strength, "MPa", rules.design_strengths
            )
        strength = note(f"Yield strength of {steel.name}", "f", steel.fy, "MPa", steel.citation.source)
        if rules.design_strengths and (factor := rules.material_factor):
            return note(
                "Design strength", f"f = {{f}}/{factor.value:g}", strength / factor.value, "MPa", factor
            )
        return strength

    def partial_factor(self, symbol: Literal["γ_M0", "γ_M1"], kind: str = OTHER_KINDS) -> float:
        """The code's. For a real resistance it undoes the bias of that kind of formula."""
        if biases := dict(self.biases):
            bias = biases.get(kind, biases[OTHER_KINDS])
            return self.sheet.note(f"For the model's bias in {kind or 'this check'}", symbol, 1 / bias)
        rule = self.rules.section_factor if symbol == "γ_M0" else self.rules.buckling_factor
        if rule is None or self.real_yield is not None:
            return self.sheet.note("No safety factor", symbol, 1.0)
        return self.sheet.note("Partial factor", symbol, rule.value, by=rule)


@dataclass(frozen=True)
class Resistance:
    """To an axial force."""

    value: Floats
    mode: str  # tension, or buckling and its direction
    slenderness: float
    strength: Numbers  # the design strength that `value` is proportional to
    section_class: int | None = None
    by_axis: dict[str, Floats] = field(default_factory=dict)
    slenderness_by_axis: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Situation:
    """A member under the forces of many states. A real yield strength holds one value for each state."""

    element: Element
    basis: Basis
    along_run: Diagram
    _known: dict[object, Any] = field(default_factory=dict)

    @cached_property
    def forces(self) -> Diagram:
        """Along the member itself."""
        own = self.element.own
        return Diagram(self.along_run.stations[own], self.along_run.values[..., own])

    @cached_property
    def compression(self) -> Floats:
        """The greatest in the straight length that the member is a piece of."""
        return floats(np.maximum(-self.along_run.axial[..., self.element.straight].min(axis=-1), 0.0))

    def once(self, step: "Callable[[Situation], T]") -> T:
        """A step that several checks share."""
        if step not in self._known:
            self._known[step] = step(self)
        found: T = self._known[step]
        return found


class Strengths(Protocol):
    """Yield strengths that can be the key of a cache."""

    @property
    def real_yields(self) -> Floats: ...

    @property
    def biases(self) -> tuple[tuple[str, float], ...]: ...

    def __hash__(self) -> int: ...


class Outcome(NamedTuple):
    """By state."""

    utilisation: Floats
    resistance: Numbers  # to the force or moment alone
    section_class: Ints | None = None


@dataclass(frozen=True)
class Check:
    name: str
    unit: Literal["kN", "kNm"]
    applies: Callable[[Element, Rules], bool]  # raises NotAssessableError where a rule is needed and missing
    outcome: Callable[[Situation], Outcome]


@dataclass(frozen=True)
class AxialCheck:
    """Of the axial force against a resistance that no force bears on, which gives β a closed form."""

    action: Action
    resistance: Callable[[Basis], Resistance]


@cache
def every_check() -> tuple[Check | AxialCheck, ...]:
    names = sorted(module.name for module in pkgutil.iter_modules(checks.__path__))
    modules = (import_module(f"{checks.__name__}.{name}") for name in names)
    return tuple(check for module in modules for check in getattr(module, "CHECKS", ()))


@cache
def axial_checks(action: Action) -> tuple[AxialCheck, ...]:
    return tuple(check for check in every_check() if isinstance(check, AxialCheck) and check.action == action)


def axial_resistance(basis: Basis, action: Action) -> Resistance:
    """The least that any check gives."""
    first, *others = (check.resistance(basis) for check in axial_checks(action))
    if not others:
        return first
    least = min((first, *others), key=lambda resistance: float(np.mean(resistance.value)))
    return replace(least, value=np.min([resistance.value for resistance in (first, *others)], axis=0))


def remembered_resistance(
    sheet: Worksheet,
    action: Action,
    bar: Bar,
    lengths: Lengths,
    rules: Rules,
    strengths: Strengths | None = None,
) -> Resistance:
    """The design resistance, or the real one at many strengths. Like bars recur, also from roof to roof."""
    found, cited = _remembered(action, bar, lengths, rules, strengths)
    sheet.cited |= cited
    return found


@lru_cache(maxsize=8192)
def _remembered(
    action: Action, bar: Bar, lengths: Lengths, rules: Rules, strengths: Strengths | None
) -> tuple[Resistance, dict[int, Citation]]:
    basis = Basis(bar, lengths, rules, Worksheet())
    if strengths:
        basis = replace(basis, real_yield=strengths.real_yields, biases=strengths.biases)
    return axial_resistance(basis, action), basis.sheet.cited


def checks_for(element: Element, rules: Rules) -> list[Check]:
    """Beside those of the axial force."""
    return [check for check in every_check() if isinstance(check, Check) and check.applies(element, rules)]
