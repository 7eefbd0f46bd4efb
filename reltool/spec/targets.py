"""kind: targets"""

from typing import Self

from pydantic import Field, model_validator

from reltool.spec.fields import Cited, ConsequenceClass, LibraryFile, Number, Share, Years


class Period(Cited):
    shorthand = "years"
    years: Years | None = None
    remaining_life_at_least: Years | None = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.years is None) == (self.remaining_life_at_least is None):
            raise ValueError("needs one rule; give `years` or `remaining_life_at_least`")
        return self


class Level(Cited):
    """A limit of β for each consequence class, or a step below the new level."""

    values: dict[ConsequenceClass, Number] = Field(default_factory=dict)
    below_new: Share | None = None
    other_periods: dict[Years, dict[ConsequenceClass, Number]] = Field(default_factory=dict)
    """Rows for a `reference_period` other than the table's own."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if bool(self.values) == (self.below_new is not None):
            raise ValueError("needs one rule; give `values` by consequence class, or `below_new`")
        return self


class LifeSafety(Cited):
    """The floor a − b·log₁₀ t over t years, as [a, b]."""

    values: dict[ConsequenceClass, tuple[Number, Number]] = Field(min_length=3)


class Caps(Cited):
    """Limits that follow each member's code level, where that is lower than the table's."""

    repair_below_code_level: Share
    emergency_below_code_level: Share
    least_annual: Number
    """Neither cap goes below this β for one year."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.emergency_below_code_level < self.repair_below_code_level:
            raise ValueError(
                "the caps are out of order; put the emergency level further below than the repair one"
            )
        return self


class TargetsSpec(LibraryFile):
    period: Period
    new: Level
    repair: Level
    emergency: Level
    life_safety: LifeSafety | None = None
    caps: Caps | None = None
    todays_code: str = "eurocode"
    """The code of the code level, where the structure's own is no Eurocode and names no `successor`."""
