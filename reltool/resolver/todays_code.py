"""Today's Eurocode at a site, beside which every member's β is set."""

from contextlib import suppress
from pathlib import Path

from reltool.errors import InputError
from reltool.resolver.citations import rules_of
from reltool.resolver.code import exceptional_snow, ground_snow
from reltool.resolver.document import Document
from reltool.resolver.library import Library
from reltool.resolver.site import SiteFile
from reltool.spec.code import CodeSpec
from reltool.spec.targets import TargetsSpec
from reltool.structure.rules import Code
from reltool.structure.sources import library_name

_RETURN_PERIOD = 50.0


def todays_code(
    code: Document[CodeSpec] | None, targets: Document[TargetsSpec], site: SiteFile, library: Library
) -> Code:
    """The spec's Eurocode or its code's successor, for the larger of the mapped snow and the site's own."""
    if code is None or not code.spec.current_eurocode:
        holder, key = (code, "successor") if code and code.spec.successor else (targets, "todays_code")
        code = library.refer(getattr(holder.spec, key), holder.place(key), key, CodeSpec)
    snow = float(site.site.snow.return_level(_RETURN_PERIOD))
    exceptional, place = None, code.place("snow_map")
    with suppress(InputError):  # the site need not have a value from this code's map
        snow = max(snow, ground_snow(site, code, library, place)[0])
        exceptional = exceptional_snow(site, code, library, place)
    return Code(rules_of(_as_published(code, library)), snow, _RETURN_PERIOD, exceptional)


def _as_published(code: Document[CodeSpec], library: Library) -> Document[CodeSpec]:
    """Without a user's changes, which could lower the level, unless these claim to be an annex."""
    claimed_in = library_name(Path(code.place("current_eurocode").file))
    bundled = next((file for file in code.inputs if file.is_bundled), None)
    if code.is_bundled or bundled is None or not claimed_in.startswith("library:"):
        return code
    return library.open(bundled.path, CodeSpec)
