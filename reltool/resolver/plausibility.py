"""The usual range of each value in a code, a model and a table of targets. A slip there moves every roof."""

from collections.abc import Iterator
from functools import lru_cache

from pydantic import BaseModel

from reltool.resolver.document import Document, Findings
from reltool.spec.code import CodeSpec
from reltool.spec.fields import LibraryFile
from reltool.spec.model import ModelSpec
from reltool.spec.targets import TargetsSpec
from reltool.spec.tree import KeyPath

_MARGIN, _LENGTH = (0.9, 1.6), (0.5, 3.0)
_SNOW_FACTOR, _ANY_STEP = (0.8, 4.0), ("value", "by_dead_to_snow_ratio.*.value", "by_altitude.*.value")

# By path, where * is every item.
_USUAL: dict[type, dict[str, tuple[float, float]]] = {
    CodeSpec: {
        **dict.fromkeys(
            (
                f"{name}_factor.value"
                for name in ("permanent", "self_weight", "material", "section", "buckling")
            ),
            _MARGIN,
        ),
        **dict.fromkeys((f"snow_factor.{step}" for step in _ANY_STEP), _SNOW_FACTOR),
        **dict.fromkeys((f"snow_combination_factor.{step}" for step in _ANY_STEP), (0.3, 1.0)),
        "favourable_permanent_factor.value": (0.7, 1.1),
        "wind_factor.value": _SNOW_FACTOR,
        "importance_factor.values.*": (0.7, 1.5),
        "combinations.worst_of.*.permanent_reduction": (0.7, 1.0),
        "elastic_modulus.value": (180e3, 220e3),
        "working_factors.rules.*.value": (0.5, 1.3),
        "effective_lengths.rules.*.in_plane": _LENGTH,
        "effective_lengths.rules.*.out_of_plane": _LENGTH,
        "buckling.curves.*": (0.1, 1.0),
        "lateral_curves.rules.*.value": (0.1, 1.0),
    },
    ModelSpec: {
        "yield_strength.bias": (0.8, 1.5),
        "yield_strength.cov": (0.03, 0.2),
        "permanent_load.cov": (0.02, 0.3),
        **dict.fromkeys(
            (
                f"{name}.mean"
                for name in ("area", "resistance_model", "effect_model", "moment_model", "roof_factor")
            ),
            (0.7, 1.3),
        ),
    },
    TargetsSpec: {
        "new.values.*": (2.0, 6.0),
        "repair.values.*": (1.5, 6.0),
        "emergency.values.*": (1.0, 6.0),
        "repair.below_new": (0.0, 1.5),
        "emergency.below_new": (0.0, 2.5),
    },
}


def _at(value: object, steps: list[str], path: KeyPath = ()) -> Iterator[tuple[KeyPath, float]]:
    if not steps:
        yield from [(path, value)] if isinstance(value, float) else ()
    elif isinstance(value, BaseModel):
        yield from _at(getattr(value, steps[0]), steps[1:], (*path, steps[0]))
    elif isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _at(item, steps[1:], (*path, key))


@lru_cache(maxsize=64)
def doubts_about(document: Document[LibraryFile]) -> tuple[str, ...]:
    findings, spec = Findings(document), document.spec
    for pattern, usual in _USUAL.get(type(spec), {}).items():
        for path, value in _at(spec, pattern.split(".")):
            findings.plausible(path, value, *usual, "")
    if isinstance(spec, CodeSpec):
        findings.plausible(("snow_shape",), max(spec.snow_shape.by_pitch.values()), 0.5, 4, "at its highest")
        fullest = max(map(min, spec.snow_arrangements.sides.values()))
        findings.plausible(("snow_arrangements",), fullest, 1, 2, "of the snow on both sides at most")
    return (*document.warnings, *findings.warnings)
