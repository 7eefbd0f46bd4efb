"""The part of a code file that puts the ground snow on a roof."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from reltool import units
from reltool.spec.fields import (
    NUMERIC,
    AreaLoad,
    Cited,
    Metres,
    Number,
    Positive,
    Share,
    Text,
    choice,
)

RoofSize = Literal["least-side", "effective-length"]
Pitch = Annotated[float, Field(ge=0, le=90), BeforeValidator(units.pitch), NUMERIC]


class SnowShape(Cited):
    by_pitch: dict[Share, Share] = Field(min_length=1)
    """Roof snow over ground snow against the pitch in degrees, linear between the points."""
    includes_exposure: bool = False
    """Whether Ce is part of each shape factor, so that drifts do not simply grow with it."""


class LargeRoof(Cited):
    """Wind clears less snow from a large roof, whose exposure factor therefore rises with its size."""

    size: Annotated[RoofSize, choice(RoofSize)]
    """Of sides W ≤ L: W, or the effective length 2W − W²/L."""
    sizes: tuple[Positive, Positive]
    """Where the rise starts, and where it has reached `highest`."""
    highest: Positive
    up_to_pitch: Pitch

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.sizes[0] >= self.sizes[1]:
            raise ValueError("`sizes` must rise; write them as in [50, 400]")
        return self


class Duopitch(Cited):
    """On a roof with one ridge, this takes the place of the uneven `snow_arrangements`."""

    from_pitch: Pitch = 0.0
    windward: Share
    """The share of its snow that the windward slope keeps."""
    lee_by_pitch: dict[Share, Share] = Field(min_length=1)
    """What the lee slope adds to its shape factor."""
    lee_by_exposure: tuple[Positive, Share] = (1.0, 0.0)
    """That addition is multiplied by a − b·Ce."""


class SolarRule(Cited):
    """Snow fills the rows of tilted panels: μ = weight·height/ground snow, and at most `highest`."""

    weight: Positive
    highest: Positive
    margin: Share
    """How far that snow reaches beyond the rows, in their heights over Ce."""
    up_to_pitch: Pitch
    tall_above: Positive | None = None
    """The height beyond which μ is multiplied by `tall_factor`."""
    tall_factor: Positive = 1.0


class RainOnSnow(Cited):
    """Added to the snow of the code check, where the roof is too flat to drain."""

    load: AreaLoad
    below_pitch: Pitch


class ExceptionalSnow(Cited):
    """An accidental case: the permanent load and the exceptional snow, without load factors."""

    factor: Positive | None = None
    """On the mapped snow, at a site that says `exceptional_snow: true`."""
    where: Text | None = None
    """The region that has it. A site that does not say whether it lies there draws a warning."""
    up_to_altitude: Metres | None = None
    """A higher site is not in that region."""
    shapes_the_drifts: bool = False
    """Whether drifts take their shape at the exceptional snow, and not at the mapped one."""
    step_total: Positive | None = None
    """In place of that of `drifts`."""


class Arrangements(Cited):
    sides: dict[str, tuple[Share, Share]] = Field(min_length=1)
    """The share of the full snow on the left and on the right of the ridge."""
    only_at_pitch: dict[str, tuple[Share, Share]] = Field(default_factory=dict)
    """Arrangements that apply only if a part of the roof has a pitch in this range."""


class AltitudeFactor(Cited):
    """On the mapped ground snow: base + per_metre·altitude, and at least 1."""

    base: Number
    per_metre: Positive

    def at(self, altitude: float | None) -> float:
        return max(1.0, self.base + self.per_metre * (altitude or 0))


class DriftRules(Cited):
    weight: Positive
    """Of drifted snow, in kN/m3."""
    lengths: tuple[Positive, Positive]
    parapet: tuple[Positive, Positive]
    """The least and the greatest peak shape factor."""
    step: tuple[Positive, Positive]
    exceptional: Positive
    valley: dict[Share, Share] = Field(min_length=1)
    """The shape factor at the bottom, by mean pitch."""
    slides_above: Share
    slid_share: Share
    step_total: Positive | None = None
    """The greatest peak at a step, with the snow that slides."""


class ExposureDrifts(Cited):
    """Takes the place of the parapet, the step and the valley of `drifts`, whose other values hold."""

    base: Positive
    """The shape factor of a flat roof at Ce = 1."""
    length_per_height: Positive
    """Of a drift at a parapet or a step, at Ce = 1."""
    parapet: Positive
    """The greatest peak shape factor."""
    obstruction: Positive
    obstruction_from: Share
    """The least height that makes a drift."""
    obstruction_length: Positive
    step: Positive
    """The most that blown snow adds to the shape factor."""
    blown_share: tuple[Positive, Share]
    """a − b·Ce of the snow on both roofs is blown against a step."""
    valley: dict[Share, Share] = Field(min_length=1)


class CurvedRoof(Cited):
    """The drift on a cylindrical roof: two triangles, with a peak of base + per_rise·rise/span."""

    up_to_pitch: Share
    """In degrees. Steeper parts hold no snow."""
    base: Share
    per_rise: Share
    highest: Positive
    lesser_side: Share
    """The lower triangle's peak, as a share of the higher one's."""
    from_rise: Share = 0.0
    """A vault with less rise over span has no drift."""
