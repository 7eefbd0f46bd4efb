"""Laying one file over another, for `extends`, parts and the cases of a study."""

from reltool.spec.tree import Mapping, fold, without

_SHORTHANDS = {
    "inspection": "findings",
    "beam": "spans",
    "corrosion": "category",
    "tensile_tests": "yield_strengths",
}
_OF_NAMES = {"members", "nodes", "supports", "groups", "parts", "extras", "areas", "variables", "constants"}
_PACES = ("category", "rate")  # either replaces the other


def merge(base: Mapping, over: Mapping, *, of_names: bool = False) -> Mapping:
    """`over` laid on `base`, key by key, each value keeping its position.

    With `of_names` the keys are the user's own, and none is a keyword.
    """
    merged = Mapping(over.place)
    for name, value in base.items():
        merged.put(name, value, base.places[name])
    keywords = {} if of_names else {name: name for name in base if name == fold(name)}
    for typed, value in over.items():
        name = typed if typed in base else keywords.get(fold(typed), typed)
        old, key = base.get(name), "" if of_names else fold(name)
        if key in _SHORTHANDS and old and value and isinstance(old, Mapping) != isinstance(value, Mapping):
            old, value = _in_full(base, name), _in_full(over, typed)
        if isinstance(old, Mapping) and isinstance(value, Mapping):
            if key == "corrosion" and any(map(value.spelling, _PACES)):
                old = without(old, *_PACES)
            if key in _OF_NAMES or not _is_whole(key, old, value):
                value = merge(old, value, of_names=key in _OF_NAMES)
        merged.put(name, value, over.places[typed])
    return merged


def _in_full(holder: Mapping, key: str) -> Mapping:
    """A shorthand written out, so that it stands beside the other keys and does not take their place."""
    if isinstance(value := holder[key], Mapping):
        return value
    whole = Mapping(holder.places[key][1])
    whole.put(_SHORTHANDS[fold(key)], value, holder.places[key])
    return whole


def _is_whole(key: str, old: Mapping, new: Mapping) -> bool:
    """A changed value must not keep the old one's clause, nor a new family the old one's parameters."""
    if key in ("steel", "section") and (
        new.spelling("name") or new.spelling("shape") or (new.spelling("area") and not old.spelling("area"))
    ):
        return True
    described = {"depth", "load", "record", "maxima"}  # a site's snow, in one of four ways
    if described & old.keys() and (described & new.keys()) - old.keys():
        return True
    is_fitted = "record" in old or "maxima" in old  # and then `distribution` only picks the family
    return "source" in old or "source" in new or (new.spelling("distribution") is not None and not is_fitted)
