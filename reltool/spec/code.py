"""kind: code. Loads first, then steel."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from reltool.sections.local_buckling import PlateKind
from reltool.sections.shapes import Forming, Shape
from reltool.spec.fields import (
    NUMERIC,
    Cited,
    CitedByClass,
    CitedByName,
    CitedNumber,
    ConsequenceClass,
    LibraryFile,
    Metres,
    Number,
    Positive,
    Role,
    Share,
    Spec,
    Stress,
    Text,
    Thickness,
    Years,
    choice,
    unit,
)
from reltool.spec.snow_rules import (
    AltitudeFactor,
    Arrangements,
    CurvedRoof,
    DriftRules,
    Duopitch,
    ExceptionalSnow,
    ExposureDrifts,
    LargeRoof,
    RainOnSnow,
    SnowShape,
    SolarRule,
)
from reltool.spec.zones import ExceptionalGroundSnow
from reltool.structure.rules import Action, LoadKind

SnowPart = Literal["leading", "accompanying", "absent"]
RatioOf = Literal["effects", "ground-snow"]
Formula = Literal["ayrton-perry", "snip", "dbn", "pn"]


class Step(Spec):
    """Holds below `below`, or up to and at `up_to`; the last step has neither."""

    below: Number | None = None
    up_to: Number | None = None
    value: Positive


class Factor(Cited):
    shorthand = "value"
    value: Positive | None = None
    by_dead_to_snow_ratio: list[Step] | None = Field(None, min_length=1)
    ratio_of: Annotated[RatioOf, choice(RatioOf)] = "effects"
    """The member's characteristic effects, or the roof's dead load over the ground snow."""
    by_altitude: list[Step] | None = Field(None, min_length=1)
    by_return_period: dict[Positive, Positive] | None = Field(None, min_length=2)
    """Linear between the points. The period is the service life, or the site's cycle of snowy winters."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (
            sum(
                rule is not None
                for rule in (self.value, self.by_dead_to_snow_ratio, self.by_altitude, self.by_return_period)
            )
            != 1
        ):
            raise ValueError(
                "needs one rule; give `value`, `by_dead_to_snow_ratio`, `by_altitude` or `by_return_period`"
            )
        if steps := self.by_dead_to_snow_ratio or self.by_altitude:
            *limits, last = [step.up_to if step.below is None else step.below for step in steps]
            known = [limit for limit in limits if limit is not None]
            if last is not None or len(known) < len(limits) or known != sorted(known):
                raise ValueError(
                    "steps must rise and end open; write [{below: 0.8, value: 1.7}, {value: 1.5}]"
                )
        return self


class Combination(Spec):
    name: Text
    permanent_reduction: Positive = 1.0
    """ξ, on unfavourable permanent load."""
    snow: Annotated[SnowPart, choice(SnowPart)] = "leading"


class Combinations(Cited):
    shorthand = "worst_of"
    worst_of: list[Combination] = Field(min_length=1)


class Importance(CitedByClass):
    applies_to: list[Annotated[LoadKind, choice(LoadKind)]] = Field(
        ["permanent", "snow", "wind"], min_length=1
    )


class Modulus(Cited):
    shorthand = "value"
    value: Stress


class DesignStrength(Spec):
    up_to: Thickness
    value: Stress


class DesignStrengths(Cited):
    grades: dict[str, list[DesignStrength]]


class NetSection(Cited):
    """Rupture at holes: coefficient·Anet·fu/factor."""

    coefficient: Positive
    single_angle: Positive | None = None
    """The coefficient for an angle that is bolted through one leg."""
    factor: Positive


class Rule(Spec):
    """Applies to a member that meets all of its conditions.

    Of a list of rules, the first that applies counts.
    """

    shape: list[Annotated[Shape, choice(Shape)]] | None = None
    role: list[Role] | None = None
    forming: Annotated[Forming, choice(Forming)] | None = None
    action: Annotated[Action, choice(Action)] | None = None
    depth_to_width_above: Positive | None = None
    thickness_up_to: Thickness | None = None
    slenderness_from: Positive | None = None


class LengthRule(Rule):
    in_plane: Positive
    out_of_plane: Positive


class CurveRule(Rule):
    y: Text
    z: Text


class ValueRule(Rule):
    value: Positive


class LimitRule(ValueRule):
    less_at_full_use: Share = 0.0
    """Taken off the limit in proportion to the utilisation, which counts as `least_use` to 1."""
    least_use: Share = 0.0


class AngleRule(Rule):
    """A single angle's effective relative slenderness is offset + slope·λ̄, by axis."""

    slope: Positive
    offsets: dict[str, Share]


class LengthRules(Cited):
    rules: list[LengthRule]


class CurveRules(Cited):
    rules: list[CurveRule]


class ValueRules(Cited):
    rules: list[ValueRule]


class LimitRules(Cited):
    rules: list[LimitRule]


class AngleRules(Cited):
    rules: list[AngleRule]


# What each formula needs: the number of constants under each name, and the number for each curve.
_NEEDS: dict[str, tuple[dict[str, int], int]] = {
    "ayrton-perry": ({"plateau": 1}, 1),
    "dbn": ({"stocky": 1, "euler": 2, "cap": 1}, 3),
    "pn": ({"slenderness": 1}, 1),
    "snip": ({"ranges": 2, "stocky": 2, "medium": 6, "slender": 2}, 0),
}


class Buckling(Cited):
    formula: Annotated[Formula, choice(Formula)]
    constants: dict[str, list[Share]]
    curves: dict[str, list[Share]] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        constants, per_curve = _NEEDS[self.formula]
        if {name: len(values) for name, values in self.constants.items()} != constants:
            needs = ", ".join(f"{name} ({count})" for name, count in constants.items())
            raise ValueError(f"the constants do not fit the formula; give lists of numbers for {needs}")
        if bool(self.curves) != bool(per_curve) or any(len(c) != per_curve for c in self.curves.values()):
            raise ValueError(f"the curves do not fit the formula; give each a list of {per_curve} numbers")
        return self


class EffectiveWidth(Spec):
    buckling_factor: Positive
    start: Positive
    offset: Share


class SectionClasses(Cited):
    reference_strength: Stress
    """ε is the root of this over fy."""
    limits: dict[PlateKind, tuple[Share, Share, Share]] = Field(min_length=4)
    """Width over thickness for classes 1 to 3, in ε (in ε² for tubes)."""


class EffectiveWidths(Cited):
    constant: Positive
    plates: dict[PlateKind, EffectiveWidth]
    reference_strength: Stress | None = None
    """For a code without `section_classes`."""
    whole_down_to: Annotated[Share, Field(le=1)] = 1.0
    """A plate with at least this effective share counts in full."""


class BendingRules(Cited):
    """The rules of EN 1993-1-1 for beams and beam-columns, by their constants."""

    shear_modulus: Stress
    plastic_web: tuple[Positive, Positive]
    """Classes 1 and 2 of a web end at these, times ε/(13α − 1)."""
    elastic_web: Positive
    plateau: Share
    weight: Positive
    load_height: Share
    """C2 of a simple span with an even load on its top flange."""
    sway_imperfection: Positive
    least_critical_factor: Annotated[Positive, Field(gt=1)] | None = None
    """Has no effect, since equilibrium is found on the deformed shape at any critical factor."""


class Example(Spec):
    """One member, and what the code's check must give for it."""

    name: Text
    member: dict[str, Any] | None = None
    """With stated effects."""
    structure: dict[str, Any] | None = None
    """In place of `member`: the keys of a structure, whose first member is meant."""
    exceptional_snow: ExceptionalGroundSnow = False
    ground_snow: Annotated[float, Field(gt=0), unit("kN/m2"), NUMERIC]
    altitude: Metres = 0.0
    consequence_class: ConsequenceClass = "CC2"
    service_life: Years = 50
    expect: dict[Literal["design_force", "design_resistance", "utilisation"], Number] = Field(min_length=1)
    tolerance: Positive = 0.005

    @model_validator(mode="after")
    def _one_subject(self) -> Self:
        if (self.member is None) == (self.structure is None):
            raise ValueError("needs one thing to check; give `member` or `structure`")
        return self


class CodeSpec(LibraryFile):
    snow_map: Text
    """The key in a site's `mapped_snow` that serves this code, unless the code's own id is there."""
    snow_return_period: Annotated[float, Field(gt=1), unit("years"), NUMERIC] | None = None
    snow_zones: Text | None = None
    """The map that a site means by `zone 2`."""
    current_eurocode: bool = False
    """Whether this is today's Eurocode, with or without a national annex."""
    successor: Text | None = None
    """For any other code: today's Eurocode with that country's annex."""
    leaves_out: list[Text] = Field(default_factory=list)
    """Rules of the printed code that this file lacks. Every assessment lists them."""
    examples: list[Example] = Field(default_factory=list)
    combinations: Combinations
    permanent_factor: CitedNumber
    self_weight_factor: CitedNumber | None = None
    """On the steel's own weight, where that differs from `permanent_factor`."""
    favourable_permanent_factor: CitedNumber
    snow_altitude_factor: AltitudeFactor | None = None
    snow_factor: Factor
    snow_combination_factor: Factor | None = None
    importance_factor: Importance
    snow_shape: SnowShape
    snow_arrangements: Arrangements

    large_roof: LargeRoof | None = None
    duopitch: Duopitch | None = None
    least_exposure: CitedNumber | None = None
    """A roof that states a lower Ce draws a warning."""
    drifts: DriftRules | None = None
    drifts_by_exposure: ExposureDrifts | None = None
    curved_roof: CurvedRoof | None = None
    solar_rows: SolarRule | None = None
    rain_on_snow: RainOnSnow | None = None
    exceptional_snow: ExceptionalSnow | None = None
    wind_factor: CitedNumber | None = None

    elastic_modulus: Modulus
    design_strengths: DesignStrengths | None = None
    """Stated by the code in place of the nominal yield strength."""
    material_factor: CitedNumber | None = None
    """Turns the yield strength of a steel that is not among those into a design strength."""
    section_factor: CitedNumber | None = None
    buckling_factor: CitedNumber | None = None
    working_factors: ValueRules | None = None
    net_section: NetSection | None = None
    buckling: Buckling
    buckling_curves: CurveRules | None = None
    effective_lengths: LengthRules
    single_angles: AngleRules | None = None
    slenderness_limits: LimitRules | None = None
    bending: BendingRules | None = None
    lateral_curves: ValueRules | None = None
    """The imperfection factor for lateral-torsional buckling."""
    section_classes: SectionClasses | None = None
    effective_widths: EffectiveWidths | None = None
    checks: dict[str, CitedByName] = Field(default_factory=dict)
    """The constants of any further check, under that check's name."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        parts = {combination.snow for combination in self.combinations.worst_of}
        if "leading" not in parts:
            raise ValueError("no combination has the snow leading; add one")
        if "accompanying" in parts and self.snow_combination_factor is None:
            raise ValueError("a combination has accompanying snow; add `snow_combination_factor`")
        if self.drifts_by_exposure and not (self.drifts and self.snow_shape.includes_exposure):
            raise ValueError(
                "`drifts_by_exposure` is incomplete alone; "
                "add `drifts`, and `includes_exposure: true` to `snow_shape`"
            )
        if self.design_strengths is None and not (self.section_factor and self.buckling_factor):
            raise ValueError(
                "no margin on the steel; give `design_strengths`, or `section_factor` and `buckling_factor`"
            )
        for rule in self.buckling_curves.rules if self.buckling_curves and self.buckling.curves else ():
            if not {rule.y, rule.z} <= self.buckling.curves.keys():
                raise ValueError(f"curve {rule.y} or {rule.z} is not defined; add it to `buckling.curves`")
        return self
