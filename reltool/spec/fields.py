"""The base of every spec model, and the types of its fields."""

from typing import Annotated, Any, ClassVar, Literal, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, WithJsonSchema, model_validator

from reltool import units
from reltool.errors import suggestion
from reltool.spec.tree import fold
from reltool.structure.rules import Role as RoleName

_LOOK_ALIKES = str.maketrans("асеорхкмтвн×", "aceopxkmtbhx")


def latin(word: str) -> str:
    """A keyword or catalogue name, folded, with Cyrillic look-alikes read as Latin letters."""
    return fold(word).translate(_LOOK_ALIKES).replace("é", "e").replace("_", "")


class Spec(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    # The key that a value stands for when it is written without a mapping around it.
    shorthand: ClassVar[str | None] = None

    @model_validator(mode="before")
    @classmethod
    def _as_typed(cls, data: Any) -> Any:
        if cls.shorthand and not isinstance(data, dict | Spec) and data is not None:
            return {cls.shorthand: data}
        if not isinstance(data, dict) or data.keys() <= cls.model_fields.keys():
            return data
        folded = {fold(key) if fold(key) in cls.model_fields else key: value for key, value in data.items()}
        if len(folded) < len(data):
            raise ValueError("one key is given twice, in two spellings; remove one")
        return folded

    @classmethod
    def __get_pydantic_json_schema__(cls, core_schema: Any, handler: Any) -> Any:
        schema = handler(core_schema)
        if cls.shorthand is None:
            return schema
        return {"anyOf": [schema, {"type": ["number", "string", "array"]}]}


def unit(name: str, *, named: bool = False) -> BeforeValidator:
    return BeforeValidator(lambda value: units.quantity(value, name, named=named))


def choice(options: Any) -> BeforeValidator:
    """Accept the words of a Literal in any letter case."""
    known = {latin(option): option for option in get_args(options)}

    def read(value: object) -> object:
        if isinstance(value, str) and latin(value) in known:
            return known[latin(value)]
        raise ValueError(f'"{value}" is not known here; {suggestion(str(value), known.values())}')

    return BeforeValidator(read)


NUMERIC = WithJsonSchema({"type": ["number", "string"]})
ABOVE_ZERO = Field(gt=0)
NOT_NEGATIVE = Field(ge=0)

Text = Annotated[str, WithJsonSchema({"type": ["string", "number"]})]
Number = Annotated[float, unit(""), NUMERIC]
Positive = Annotated[float, ABOVE_ZERO, unit(""), NUMERIC]
Share = Annotated[float, NOT_NEGATIVE, unit(""), NUMERIC]
Metres = Annotated[float, Field(ge=-1e7, le=1e7), unit("m"), NUMERIC]
Length = Annotated[float, Field(ge=1e-4, le=1e5), unit("m"), NUMERIC]
Force = Annotated[float, unit("kN"), NUMERIC]
Capacity = Annotated[float, ABOVE_ZERO, unit("kN"), NUMERIC]
AreaLoad = Annotated[float, NOT_NEGATIVE, unit("kN/m2"), NUMERIC]
Stress = Annotated[float, ABOVE_ZERO, unit("MPa"), NUMERIC]
Years = Annotated[float, Field(ge=1, le=10_000), unit("years"), NUMERIC]
Area = Annotated[float, ABOVE_ZERO, unit("mm2", named=True), NUMERIC]
Inertia = Annotated[float, ABOVE_ZERO, unit("mm4", named=True), NUMERIC]
Thickness = Annotated[float, ABOVE_ZERO, unit("mm", named=True), NUMERIC]

ClassName = Literal["CC1", "CC2", "CC3"]
ConsequenceClass = Annotated[ClassName, choice(ClassName)]
Role = Annotated[RoleName, choice(RoleName)]

# A path, a library name or an inline mapping. The resolver reads it from the tree, where it has its position.
Reference = Annotated[Any, WithJsonSchema({"type": ["string", "object"]})]


class File(Spec):
    """What every kind of file has."""

    kind: Text | None = None
    format: Annotated[Text, WithJsonSchema({"enum": [1, "1"]})] | None = None
    extends: Reference = None
    """A file of the same kind that this one changes."""
    name: Text | None = None
    source: Text | None = None
    """Where the file's facts come from."""


class LibraryFile(File):
    id: Text | None = None
    version: Text | None = None


class Cited(Spec):
    """A value of a code, a target table or a model, with its clause."""

    source: Text = "no source given"
    verified: bool = False
    """Whether the value was seen in a source, and not recalled or assumed."""


class CitedNumber(Cited):
    shorthand = "value"
    value: Positive


class CitedByName(Cited):
    values: dict[str, Positive] = Field(min_length=1)


class CitedByClass(Cited):
    values: dict[ConsequenceClass, Number] = Field(min_length=3)
