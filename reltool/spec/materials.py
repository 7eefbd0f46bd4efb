"""kind: catalogue and kind: steels. Dimensions are in mm."""

from typing import Annotated

from pydantic import Field

from reltool.sections.shapes import Forming
from reltool.spec.fields import Cited, LibraryFile, Positive, Share, Spec, Stress, Thickness, choice


class CatalogueSpec(LibraryFile):
    forming: Annotated[Forming, choice(Forming)] = "hot"
    angles: dict[str, tuple[Positive, Positive, Share, Share]] = Field(default_factory=dict)
    """Leg, thickness, root radius, toe radius."""
    i_sections: dict[str, tuple[Positive, Positive, Positive, Positive, Share]] = Field(default_factory=dict)
    """Depth, width, web, flange, root radius."""
    boxes: dict[str, tuple[Positive, Positive, Positive, Share, Share]] = Field(default_factory=dict)
    """Depth, width, wall, outer and inner corner radius."""
    tubes: dict[str, tuple[Positive, Positive]] = Field(default_factory=dict)
    """Diameter, wall."""


class Strength(Spec):
    up_to: Thickness
    fy: Stress
    fu: Stress | None = None


class Grade(Cited):
    by_thickness: list[Strength] = Field(min_length=1)


class SteelsSpec(LibraryFile):
    grades: dict[str, Grade]
