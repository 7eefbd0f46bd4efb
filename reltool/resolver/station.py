"""A site's snow from a station's record or a list of maxima, and density laws by name."""

from pathlib import Path
from typing import TYPE_CHECKING

from reltool import disk
from reltool.arrays import Floats
from reltool.errors import Place
from reltool.files import file_error
from reltool.formats.stations.dates import is_winter, read_winter
from reltool.formats.stations.reader import read_record
from reltool.formats.stations.table import unit_scale
from reltool.resolver.document import Document
from reltool.resolver.library import Library, beside
from reltool.snow.density import DensityLaw, with_water_by
from reltool.snow.fitting import FEWEST_WINTERS, FitFamily, Fits, Method, fit_maxima
from reltool.snow.record import FULL_WINTER_RULE, Quantity, Record, RecordBuilder
from reltool.snow.trend import trend_of
from reltool.snow.winters import Maxima, winter_maxima
from reltool.spec.density import DensitySpec
from reltool.spec.site import SiteSpec
from reltool.structure.site import Station
from reltool.structure.sources import InputFile
from reltool.units import GRAVITY

if TYPE_CHECKING:
    from reltool.spec.climate import ClimateSpec


def density_law(
    library: Library, reference: object, place: Place
) -> tuple[DensityLaw, Document[DensitySpec]]:
    document = library.refer(reference, place, "density", DensitySpec)
    spec = document.spec
    return DensityLaw(document.id, spec.formula, tuple(spec.constants), spec.valid, spec.bounds), document


def maxima_of(
    record: Record, quantity: Quantity | None, law: DensityLaw | None = None, altitude: float | None = None
) -> Maxima:
    """Of depth if the record has it, unless water is asked for or a daily law gives it. Raises ValueError."""
    quantity = quantity or ("depth" if "depth" in record.series else "water")
    if quantity not in record.series:
        raise ValueError(f"the record holds no {quantity}; leave the quantity out")
    if law and law.is_daily and quantity == "depth":
        if not record.daily:
            raise ValueError(
                f"{law.name} depends on the day, so it needs a daily `record`; give one, or another law"
            )
        return winter_maxima(with_water_by(law, record, altitude), "water")
    return winter_maxima(record, quantity)


def fit_of(maxima: Maxima, method: Method | None, family: FitFamily | None, seed: int = 0) -> Fits:
    """By any method but the predictive one."""
    return fit_maxima(_sample(maxima), method, family, seed)


def predictive_fit_of(
    maxima: Maxima, climate: "ClimateSpec", family: FitFamily | None, seed: int = 0
) -> Fits:
    from reltool.snow.posterior import ShapePrior
    from reltool.snow.predictive import fit_predictive

    if family not in (None, "gev"):
        raise ValueError(f"the predictive method fits a gev; leave out the {family}, or take another method")
    prior = climate.tail_shape.depth if maxima.quantity == "depth" else climate.tail_shape.load
    return fit_predictive(_sample(maxima), ShapePrior(prior.mean, prior.std), seed)


def _sample(maxima: Maxima) -> Floats:
    """In cm, or in kN/m2."""
    sparse = sum(bool(winter.valid_days) for winter in maxima.left_out)
    if len(maxima.sample) < FEWEST_WINTERS and sparse:
        raise ValueError(
            f"only {len(maxima.sample)} winters can be used, too few for a fit: {FULL_WINTER_RULE}, "
            f"which leaves out {sparse}; give at least {FEWEST_WINTERS} full winters, "
            "or a table of winter maxima"
        )
    return maxima.sample * (1.0 if maxima.quantity == "depth" else GRAVITY)


def resolve_station(
    document: Document[SiteSpec], law: DensityLaw | None, climate: "ClimateSpec | None"
) -> Station:
    """With a climate, by the predictive method."""
    snow = document.spec.snow
    key, inputs = "record" if snow.record is not None else "maxima", []
    try:
        if snow.record is not None:
            paths = [beside(document.place("snow", "record"), name) for name in snow.record]
            if not paths or not all((disk.is_file(path) or disk.is_folder(path)) for path in paths):
                raise ValueError(
                    "names a file that is not there; check the path, which is relative to this file"
                )
            record = read_record(
                paths,
                snow.unit,
                snow.quantity,
                lambda path, content: inputs.append(InputFile(disk.absolute(path), content)),
            )
        else:
            record = _listed(document)
        maxima = maxima_of(record, snow.quantity, law, document.spec.altitude)
        if climate:
            fits = predictive_fit_of(maxima, climate, snow.distribution)
        else:
            fits = fit_of(maxima, snow.method, snow.distribution)
    except ValueError as error:
        raise document.error(("snow", key), str(error)) from None
    by_law = maxima.quantity == "water" and snow.quantity != "water" and "depth" in record.series
    return Station(record, maxima, fits, by_law, tuple(inputs), trend_of(maxima))


def _listed(document: Document[SiteSpec]) -> Record:
    snow, record = document.spec.snow, RecordBuilder()
    record.start(Path(document.place("snow", "maxima").file), "list", daily=False)
    first_unit = next((amount[1] for amount in (snow.maxima or {}).values() if amount), "") or snow.unit
    for number, (winter, amount) in enumerate((snow.maxima or {}).items(), 1):
        line = document.place("snow", "maxima", winter).line
        value, unit = amount or (None, first_unit or "mm")
        if not (unit or snow.unit):
            raise ValueError("names no unit, and a depth may be in mm, cm or m; add one, such as `unit: cm`")
        if value is not None and value < 0:
            raise file_error(
                record.path, f"{value:g} is no amount of snow; remove it if it is a code for missing", line
            )
        if not (is_winter(winter) or winter == str(number)):
            raise file_error(record.path, f'"{winter}" is not a winter; write 1991 or 1990/91', line)
        quantity, scale = unit_scale(snow.quantity or "depth", unit or snow.unit, "")
        if quantity != unit_scale(snow.quantity or "depth", first_unit or unit, "")[0]:
            raise file_error(record.path, "mixes depths with loads; give every winter as one of them", line)
        record.add(quantity, read_winter(winter) if is_winter(winter) else number, value, scale, line)
    return record.record()
