"""The rules of a design code. `spec/code.py` describes each value under the same name."""

from dataclasses import dataclass
from typing import Literal

from reltool.sections.local_buckling import PlateKind
from reltool.sections.shapes import Forming, Shape
from reltool.structure.sources import Citation, Identity

Action = Literal["tension", "compression"]
Role = Literal["chord", "support", "web", "bracing", "unstated"]
LoadKind = Literal["permanent", "snow", "wind"]
Pair = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Cited:
    citation: Citation


@dataclass(frozen=True, eq=False)
class CitedNumber(Cited):
    value: float


@dataclass(frozen=True, eq=False)
class CitedByName(Cited):
    values: dict[str, float]


@dataclass(frozen=True)
class Step:
    below: float | None
    up_to: float | None
    value: float


@dataclass(frozen=True, eq=False)
class Factor(Cited):
    value: float | None
    by_dead_to_snow_ratio: tuple[Step, ...] | None
    ratio_of: Literal["effects", "ground-snow"]
    by_altitude: tuple[Step, ...] | None
    by_return_period: dict[float, float] | None


@dataclass(frozen=True)
class Combination:
    name: str
    permanent_reduction: float
    snow: Literal["leading", "accompanying", "absent"]


@dataclass(frozen=True, eq=False)
class Combinations(Cited):
    worst_of: tuple[Combination, ...]


@dataclass(frozen=True, eq=False)
class SnowShape(Cited):
    by_pitch: dict[float, float]
    includes_exposure: bool


@dataclass(frozen=True, eq=False)
class LargeRoof(Cited):
    size: Literal["least-side", "effective-length"]
    sizes: Pair
    highest: float
    up_to_pitch: float


@dataclass(frozen=True, eq=False)
class Duopitch(Cited):
    from_pitch: float
    windward: float
    lee_by_pitch: dict[float, float]
    lee_by_exposure: Pair


@dataclass(frozen=True, eq=False)
class SolarRule(Cited):
    weight: float
    highest: float
    margin: float
    up_to_pitch: float
    tall_above: float | None
    tall_factor: float


@dataclass(frozen=True, eq=False)
class RainOnSnow(Cited):
    load: float
    below_pitch: float


@dataclass(frozen=True, eq=False)
class ExceptionalSnow(Cited):
    shapes_the_drifts: bool
    step_total: float | None


@dataclass(frozen=True, eq=False)
class Importance(CitedByName):
    applies_to: tuple[LoadKind, ...]


@dataclass(frozen=True, eq=False)
class Arrangements(Cited):
    sides: dict[str, Pair]
    only_at_pitch: dict[str, Pair]


@dataclass(frozen=True, eq=False)
class DriftRules(Cited):
    weight: float
    lengths: Pair
    parapet: Pair
    step: Pair
    exceptional: float
    valley: dict[float, float]
    slides_above: float
    slid_share: float
    step_total: float | None


@dataclass(frozen=True, eq=False)
class ExposureDrifts(Cited):
    base: float
    length_per_height: float
    parapet: float
    obstruction: float
    obstruction_from: float
    obstruction_length: float
    step: float
    blown_share: Pair
    valley: dict[float, float]


@dataclass(frozen=True, eq=False)
class CurvedRoof(Cited):
    up_to_pitch: float
    base: float
    per_rise: float
    highest: float
    lesser_side: float
    from_rise: float


@dataclass(frozen=True, eq=False)
class NetSection(Cited):
    coefficient: float
    single_angle: float | None
    factor: float


@dataclass(frozen=True)
class Rule:
    shape: tuple[Shape, ...] | None
    role: tuple[Role, ...] | None
    forming: Forming | None
    action: Action | None
    depth_to_width_above: float | None
    thickness_up_to: float | None
    slenderness_from: float | None


@dataclass(frozen=True)
class LengthRule(Rule):
    in_plane: float
    out_of_plane: float


@dataclass(frozen=True)
class CurveRule(Rule):
    y: str
    z: str


@dataclass(frozen=True)
class ValueRule(Rule):
    value: float


@dataclass(frozen=True)
class LimitRule(ValueRule):
    less_at_full_use: float
    least_use: float


@dataclass(frozen=True)
class AngleRule(Rule):
    slope: float
    offsets: dict[str, float]


@dataclass(frozen=True, eq=False)
class LengthRules(Cited):
    rules: tuple[LengthRule, ...]


@dataclass(frozen=True, eq=False)
class CurveRules(Cited):
    rules: tuple[CurveRule, ...]


@dataclass(frozen=True, eq=False)
class ValueRules(Cited):
    rules: tuple[ValueRule, ...]


@dataclass(frozen=True, eq=False)
class LimitRules(Cited):
    rules: tuple[LimitRule, ...]


@dataclass(frozen=True, eq=False)
class AngleRules(Cited):
    rules: tuple[AngleRule, ...]


@dataclass(frozen=True, eq=False)
class Buckling(Cited):
    formula: Literal["ayrton-perry", "snip", "dbn", "pn"]
    constants: dict[str, tuple[float, ...]]
    curves: dict[str, tuple[float, ...]]


@dataclass(frozen=True, eq=False)
class SectionClasses(Cited):
    reference_strength: float
    limits: dict[PlateKind, tuple[float, ...]]


@dataclass(frozen=True)
class EffectiveWidth:
    buckling_factor: float
    start: float
    offset: float


@dataclass(frozen=True, eq=False)
class EffectiveWidths(Cited):
    constant: float
    plates: dict[PlateKind, EffectiveWidth]
    reference_strength: float | None
    whole_down_to: float


@dataclass(frozen=True, eq=False)
class BendingRules(Cited):
    shear_modulus: float
    plastic_web: Pair
    elastic_web: float
    plateau: float
    weight: float
    load_height: float
    sway_imperfection: float


@dataclass(frozen=True, eq=False)
class Rules:
    identity: Identity
    current_eurocode: bool
    leaves_out: tuple[str, ...]

    combinations: Combinations
    permanent_factor: CitedNumber
    self_weight_factor: CitedNumber | None
    favourable_permanent_factor: CitedNumber
    snow_altitude_factor: Cited | None
    snow_factor: Factor
    snow_combination_factor: Factor | None
    importance_factor: Importance
    snow_shape: SnowShape
    snow_arrangements: Arrangements
    large_roof: LargeRoof | None
    duopitch: Duopitch | None
    least_exposure: CitedNumber | None
    drifts: DriftRules | None
    drifts_by_exposure: ExposureDrifts | None
    curved_roof: CurvedRoof | None
    solar_rows: SolarRule | None
    rain_on_snow: RainOnSnow | None
    exceptional_snow: ExceptionalSnow | None
    wind_factor: CitedNumber | None

    elastic_modulus: CitedNumber
    design_strengths: Cited | None
    material_factor: CitedNumber | None
    section_factor: CitedNumber | None
    buckling_factor: CitedNumber | None
    working_factors: ValueRules | None
    net_section: NetSection | None
    buckling: Buckling
    buckling_curves: CurveRules | None
    effective_lengths: LengthRules
    single_angles: AngleRules | None
    slenderness_limits: LimitRules | None
    bending: BendingRules | None
    lateral_curves: ValueRules | None
    section_classes: SectionClasses | None
    effective_widths: EffectiveWidths | None
    checks: dict[str, CitedByName]

    @property
    def id(self) -> str:
        return self.identity.id


@dataclass(frozen=True)
class Code:
    """A design code at one site."""

    rules: Rules
    ground_snow: float
    return_period: float  # for a snow factor that depends on it
    exceptional_snow: float | None = None  # on the ground, in the accidental case
