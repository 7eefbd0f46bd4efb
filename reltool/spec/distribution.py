"""A random variable as it is written in a file."""

from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import PlainValidator, model_validator

from reltool import units
from reltool.errors import listing
from reltool.probability import families
from reltool.probability.distributions import Distribution, Normal, scaled
from reltool.spec.fields import NUMERIC, Number, Positive, Share, Spec, Text, Years, choice

FamilyName = Literal[
    "normal", "lognormal", "gumbel", "frechet", "weibull", "gamma", "gev", "uniform", "exponential"
]
Family = Annotated[FamilyName, choice(FamilyName)]
Amount = Annotated[tuple[float, str], PlainValidator(units.split), NUMERIC]


class Variable(Spec):
    """`mean` with `std` or `cov`, the family's own parameters, two return levels, or one with `cov`.

    A number is fixed.
    """

    base_unit: ClassVar[str] = ""
    names_its_unit: ClassVar[bool] = False
    shorthand = "value"

    distribution: Family | None = None
    value: Amount | None = None
    mean: Amount | None = None
    std: Amount | None = None
    cov: Share | None = None
    mu_ln: Number | None = None
    sigma_ln: Positive | None = None
    location: Amount | None = None
    scale: Amount | None = None
    shape: Number | None = None
    lower: Amount | None = None
    upper: Amount | None = None
    a: Number | None = None
    """With `b`, Yakov's line Y = aX + b on the family's probability paper."""
    b: Number | None = None
    return_levels: dict[Years, Amount] | None = None
    unit: Text | None = None
    """Of every parameter that does not name its own."""

    @model_validator(mode="after")
    def _is_usable(self) -> Self:
        self.check_law()
        return self

    def check_law(self) -> None:
        try:
            with np.errstate(all="ignore"):
                usable = bool((np.abs(self.law.from_score(np.array([-5.0, 5.0]))) < 1e40).all())
        except (OverflowError, ZeroDivisionError):
            usable = False
        if not usable:
            raise ValueError("these parameters give values beyond any real size; check them")

    @cached_property
    def stated(self) -> dict[str, Any]:
        """The parameters that were given."""
        names = (name for name in Variable.model_fields if name not in ("distribution", "unit"))
        return {name: value for name in names if (value := getattr(self, name)) is not None}

    @cached_property
    def law(self) -> Distribution:
        """The distribution, in `base_unit`."""
        given, family = set(self.stated), self.distribution
        if self.value is not None and given == {"value"} and family is None:
            return Normal(self._amount(self.value), 0.0)
        if family is None:
            raise ValueError("names no family; add `distribution:`, such as normal or gumbel")
        extra = {"shape"} if family == "gev" else set()
        if self.mean is not None and given in ({"mean", "std"} | extra, {"mean", "cov"} | extra):
            return self._from_moments(family, self._amount(self.mean))
        if self.return_levels is not None and given == {"return_levels"}:
            levels = {years: self._amount(level) for years, level in self.return_levels.items()}
            return families.from_return_levels(family, levels)
        if self.return_levels and self.cov is not None and given == {"return_levels", "cov"} | extra:
            if len(self.return_levels) > 1:
                raise ValueError("two return levels fix the scatter already; remove `cov`, or one level")
            ((years, level),) = self.return_levels.items()
            return families.from_level_and_cov(family, years, self._amount(level), self.cov, self.shape or 0)
        if self.mean is not None and given == {"mean"} and family == "exponential":
            return families.from_moments(family, self._amount(self.mean), self._amount(self.mean))
        if self.a is not None and self.b is not None and given == {"a", "b"} and family in families.PAPERS:
            if not (self.a < 0 if family in ("gumbel", "frechet") else self.a > 0):
                raise ValueError(
                    "`a` has the wrong sign; it is negative for gumbel and frechet, "
                    "and positive for the others"
                )
            return scaled(families.PAPERS[family].from_line(self.a, self.b), self._amount((1.0, "")))
        own = families.parameter_names(family)
        if given == set(own):
            return self._from_own(family, own)
        ways = "`mean` with `std` or `cov`" + (" and `shape`" if extra else "")
        if family != "normal":
            ways += f", or {listing(f'`{name}`' for name in own)}"
        raise ValueError(
            f"{listing(self.stated) or 'nothing'} cannot fix a {family} distribution; give {ways}"
        )

    def _from_moments(self, family: str, mean: float) -> Distribution:
        std = self._amount(self.std) if self.std is not None else abs(mean) * (self.cov or 0.0)
        if std < 0:
            raise ValueError("`std` is negative; write zero or more")
        return families.from_moments(family, mean, std, self.shape or 0.0) if std else Normal(mean, 0.0)

    def _from_own(self, family: str, own: tuple[str, ...]) -> Distribution:
        values = {name: self.stated[name] for name in own}
        values = {name: self._amount(v) if isinstance(v, tuple) else v for name, v in values.items()}
        for name in ("scale",) if family == "gev" else ("scale", "shape"):
            if values.get(name, 1) <= 0:
                raise ValueError(f"`{name}` of a {family} distribution must be above zero; correct it")
        if family == "uniform" and values["lower"] >= values["upper"]:
            raise ValueError("`lower` is not below `upper`; correct one of them")
        if "mu_ln" in values:
            values["mu_ln"] += float(np.log(self._amount((1.0, ""))))
        distribution: Distribution = families.FAMILIES[family](**values)
        return distribution

    def _amount(self, amount: tuple[float, str]) -> float:
        unit = amount[1] or self.unit or ""
        if self.names_its_unit and not unit:
            raise ValueError("names no unit, and a depth may be in mm, cm or m; add one, such as `unit: cm`")
        return amount[0] * units.factor(unit, self.base_unit)


class ForceVariable(Variable):
    base_unit = "kN"

    def _from_moments(self, family: str, mean: float) -> Distribution:
        """The sign of a force is its direction, so a skewed one in compression has its long tail that way."""
        return scaled(super()._from_moments(family, abs(mean)), -1 if mean < 0 else 1)


class LoadVariable(Variable):
    base_unit = "kN/m2"


class DepthVariable(Variable):
    base_unit = "m"
    names_its_unit = True
