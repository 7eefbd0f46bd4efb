"""The arrangements of snow on a roof, each as a function of the ground snow.

A load case is for 1 kN/m2 on the open roof, where it holds most. Drifts lie deeper.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations, pairwise

import numpy as np

from reltool.arrays import Floats, floats
from reltool.loads import drifts
from reltool.loads.drifts_by_exposure import Drifting, Heap
from reltool.loads.profiles import Layer, Profile, deepest, on_areas, on_roof
from reltool.structure.geometry import Geometry
from reltool.structure.loads import LoadCase
from reltool.structure.roof import Obstacle, Roof, RoofLine, SolarRows, Valley
from reltool.structure.rules import Cited, CurvedRoof, DriftRules, Duopitch, Rules

_KNOT_RATIO = 1.2  # the most between two ground snows at which a drift's shape is worked out


@dataclass(frozen=True)
class _InValley:
    line: RoofLine
    valley: Valley


@dataclass(frozen=True)
class _AtObstacle:
    obstacle: Obstacle
    x: float | None  # None if the structure runs along it


_Drift = _InValley | _AtObstacle | SolarRows


class RoofSnow:
    def __init__(self, geometry: Geometry | None, roof: Roof, rules: Rules | None) -> None:
        self.geometry, self.roof, self.rules = geometry, roof, rules
        self.cited: list[Cited] = []
        # A code has Ce either inside each of its shape factors, or as a factor on them all.
        self._inner_exposure = roof.exposure if rules and rules.snow_shape.includes_exposure else 1.0
        self.even = {line: self._even_shapes(line) for line in roof.lines}
        self.peak = float(np.concatenate([*self.even.values()] or [self._shapes(np.zeros(1))]).max())
        self._unit = self.peak or 1.0  # a roof too steep for even snow may still hold a drift
        self._drifts = self._drift_sets()
        self._fixed = dict(self._by_sides()) | dict(self._on_vaults())
        self._drifted: dict[object, LoadCase] = {}

    @property
    def shape(self) -> float:
        """The snow on the open roof over that on the ground."""
        outer = self.roof.exposure / self._inner_exposure * self.roof.thermal
        return (self._unit if self._drifts else self.peak) * outer

    @property
    def names(self) -> list[str]:
        return [*self._fixed, *self._drifts]

    @property
    def sheds_snow(self) -> bool:
        """Whether the pitch has lowered the snow anywhere."""
        level = self._by_pitch(np.linspace(0, 90, 91)).max() * self._inner_exposure
        return any(shapes.min() < level - 1e-9 for shapes in self.even.values())

    def case(self, name: str, ground_snow: float) -> LoadCase:
        """The same object wherever the shape is the same."""
        if name in self._fixed:
            return self._fixed[name]
        key = name, *(round(self._size(drift, ground_snow).peak, 9) for drift in self._drifts[name])
        if key not in self._drifted:
            self._drifted[key] = self._loading(self.profiles(name, ground_snow))
        return self._drifted[key]

    def profiles(self, name: str, ground_snow: float) -> list[Profile]:
        """The shape factor of an arrangement with drifts, which never lies under the even snow."""
        profiles = []
        for line in self.roof.lines:
            layers = (self._drift_layer(line, drift, ground_snow) for drift in self._drifts[name])
            profiles.append(deepest(line, [self._even_layer(line), *filter(None, layers)]))
        return profiles

    def drifted(self, ground_snow: float) -> list[Profile]:
        """The shape factor with all drifts together, or else with the drift on a vault, if there is any."""
        if self._drifts:
            return self.profiles(next(iter(self._drifts)), ground_snow)
        if self.rules and (curved := self.rules.curved_roof) and "drift-left" in self._fixed:
            return self._vault_profiles(curved, 1, curved.lesser_side)
        return []

    def drift_at(self, obstacle: Obstacle, ground_snow: float) -> drifts.Drift:
        return self._size(_AtObstacle(obstacle, None), ground_snow)

    def among_rows(self, rows: SolarRows) -> Heap:
        """Its length is the margin around the rows."""
        assert self.rules and self.rules.solar_rows
        rule = self.rules.solar_rows
        factor = rule.tall_factor if rows.height > (rule.tall_above or math.inf) else 1.0
        lowest = factor * self.peak
        return Heap(
            factor * rule.weight * rows.height,
            (lowest, max(factor * rule.highest, lowest)),
            rule.margin * rows.height / self.roof.exposure,
        )

    def _size(self, drift: _Drift, ground_snow: float) -> drifts.Drift:
        if isinstance(drift, _AtObstacle) and not self._follows_exposure(drift.obstacle):
            return drifts.against(drift.obstacle, self._drift_rules, self.peak, ground_snow)
        return self._heap(drift).at(ground_snow)

    def _changes_between(self, drift: _Drift) -> drifts.Range:
        if isinstance(drift, _AtObstacle) and not self._follows_exposure(drift.obstacle):
            return drifts.changes_between(drift.obstacle, self._drift_rules, self.peak)
        return self._heap(drift).changes_between

    def _follows_exposure(self, obstacle: Obstacle) -> bool:
        return self._drifting is not None and obstacle.type != "exceptional"

    @cached_property
    def _drifting(self) -> Drifting | None:
        rules, roof = self.rules, self.roof
        if not (rules and rules.drifts and rules.drifts_by_exposure):
            return None
        return Drifting(rules.drifts_by_exposure, rules.drifts, roof.exposure, roof.thermal, self.peak)

    def _heap(self, drift: _Drift) -> Heap:
        if isinstance(drift, SolarRows):
            return self.among_rows(drift)
        if isinstance(drift, _InValley):
            return self._in_valley(drift.line, drift.valley)
        assert self._drifting
        obstacle = drift.obstacle
        if obstacle.type == "step":
            return self._drifting.at_step(obstacle, float(self._shapes(floats([obstacle.upper_pitch]))[0]))
        if obstacle.type == "obstruction":
            return self._drifting.at_obstruction(obstacle)
        return self._drifting.at_parapet(obstacle)

    def _in_valley(self, line: RoofLine, valley: Valley) -> Heap:
        left = line.pitch_between(valley.left_ridge, valley.left_foot)
        right = line.pitch_between(valley.right_foot, valley.right_ridge)
        rules = self._drifting.rules if self._drifting else self._drift_rules
        peak = float(_tabulated(rules.valley, floats((left + right) / 2)))
        if self._drifting is None:
            return Heap(0.0, (peak, peak))  # the same at any ground snow
        return self._drifting.in_valley(float(np.ptp(line.height[list(valley)])), peak)

    @cached_property
    def knots(self) -> list[float]:
        """Ground snows between which each load is linear in their inverse. Beyond them, no shape changes."""
        ranges = [self._changes_between(drift) for drift in next(iter(self._drifts.values()), ())]
        ranges = [(round(low, 6), round(high, 6)) for low, high in ranges if high > 1.001 * low]
        knots = {snow for pair in ranges for snow in pair}
        for low, high in pairwise(sorted(knots)):
            if any(first <= low and high <= last for first, last in ranges):
                count = math.ceil(math.log(high / low) / math.log(_KNOT_RATIO))
                knots.update(np.geomspace(low, high, count + 1).round(6).tolist())
        return sorted(knots)

    @property
    def _drift_rules(self) -> DriftRules:
        assert self.rules and self.rules.drifts
        return self.rules.drifts

    def _loading(self, profiles: list[Profile]) -> LoadCase:
        assert self.geometry
        return on_roof(self.geometry, self.roof, (profile / self._unit for profile in profiles))

    def _shapes(self, pitches: Floats) -> Floats:
        """By pitch, and with what a large roof adds."""
        shapes = self._by_pitch(pitches) * self._inner_exposure
        large = self.rules.large_roof if self.rules and not self.roof.snow_shape else None
        if large is None:
            return shapes
        self.cited.append(large)
        short, long = sorted(self._plan)
        size = 2 * short - short**2 / long if large.size == "effective-length" and long else short
        exposure = self.roof.exposure
        raised = np.interp(size, large.sizes, (exposure, max(large.highest, exposure)))
        return floats(shapes * np.where(pitches <= large.up_to_pitch + 1e-6, raised / exposure, 1.0))

    @property
    def _plan(self) -> tuple[float, float]:
        """As stated, or else as far as the structure shows it. A plane one is taken as square."""
        if self.roof.plan:
            return self.roof.plan
        if self.geometry and self.roof.areas:
            x, y = np.ptp(self.geometry.points[list(self.roof.areas), :2], axis=0).tolist()
            return x, y or x
        return self.roof.width, self.roof.width

    def _by_pitch(self, pitches: Floats) -> Floats:
        if self.roof.snow_shape:
            return np.full(len(pitches), self.roof.snow_shape)
        assert self.rules
        self.cited.append(self.rules.snow_shape)
        return _tabulated(self.rules.snow_shape.by_pitch, pitches)

    def _even_shapes(self, line: RoofLine) -> Floats:
        """By panel. A vault holds its snow as a flat roof does, as far as it holds any."""
        pitches = line.pitches.copy()
        if self.rules and (curved := self.rules.curved_roof):
            for first, last in line.vaults:
                pitches[first:last][pitches[first:last] <= curved.up_to_pitch] = 0
        shapes = self._shapes(pitches)
        if self.rules and self.rules.drifts_by_exposure:  # no snow slides out of a valley
            level = self._by_pitch(np.zeros(1))[0] * self._inner_exposure
            for valley in line.valleys:
                inside = slice(valley.left_ridge, valley.right_ridge)
                shapes[inside] = np.maximum(shapes[inside], level)
        return shapes

    def _even_layer(self, line: RoofLine, left: float = 1, right: float = 1) -> Layer:
        def shape(x: Floats) -> Floats:
            return self.even[line][np.searchsorted(line.x, x) - 1] * np.where(x < line.ridge, left, right)

        return Layer(shape, [line.ridge] if left != right else [])

    def _sided_layer(self, line: RoofLine, left: float, right: float) -> Layer:
        rule = self.rules.duopitch if self.rules else None
        if rule and left != right and line.is_duopitch and line.pitches.max() >= rule.from_pitch - 1e-6:
            self.cited.append(rule)
            return self._duopitch_layer(line, rule, lee_is_left=left > right)
        return self._even_layer(line, left, right)

    def _duopitch_layer(self, line: RoofLine, rule: Duopitch, *, lee_is_left: bool) -> Layer:
        sheltered, per_exposure = rule.lee_by_exposure
        share = max(sheltered - per_exposure * self.roof.exposure, 0.0)
        lee = self.even[line] + share * _tabulated(rule.lee_by_pitch, line.pitches)

        def shape(x: Floats) -> Floats:
            panels = np.searchsorted(line.x, x) - 1
            is_lee = (x < line.ridge) == lee_is_left
            return floats(np.where(is_lee, lee[panels], rule.windward * self.even[line][panels]))

        return Layer(shape, [line.ridge])

    def _by_sides(self) -> Iterator[tuple[str, LoadCase]]:
        if not (self.geometry and self.rules and self.roof.is_described):
            return
        arrangements, chosen = self.rules.snow_arrangements, self.roof.snow_cases
        pitches = np.concatenate([line.pitches for line in self.roof.lines] or [self._pitches_of_areas()])
        for name, (left, right) in arrangements.sides.items():
            low, high = arrangements.only_at_pitch.get(name, (0, 90))
            if chosen and name.casefold() not in map(str.casefold, chosen):
                continue
            if not chosen and not ((pitches >= low) & (pitches <= high)).any():
                continue
            if left != right:
                self.cited.append(arrangements)
            if self.roof.areas:
                yield from self._by_halves(name, left, right)
            else:
                layers = {line: self._sided_layer(line, left, right) for line in self.roof.lines}
                yield name, self._loading([deepest(line, [layer]) for line, layer in layers.items()])

    def rain(self) -> LoadCase | None:
        """The rain that the snow holds on the parts of the roof that hardly slope."""
        rule, roof = self.rules.rain_on_snow if self.rules else None, self.roof
        if not (rule and self.geometry and roof.is_described):
            return None
        limit = rule.below_pitch - 1e-6
        if roof.areas:
            is_flat = np.median(self._pitches_of_areas()) < limit
            return on_areas(self.geometry, roof, rule.load) if is_flat else None
        loads = {line: np.where(line.pitches < limit, rule.load, 0.0) for line in roof.lines}
        if not any(load.any() for load in loads.values()):
            return None
        self.cited.append(rule)
        profiles = (Profile(line, line.x, floats([load, load])) for line, load in loads.items())
        return on_roof(self.geometry, roof, profiles)

    def _pitches_of_areas(self) -> Floats:
        """Those of the members that join two of the roof's nodes, and a level one."""
        assert self.geometry
        x, y, z = self.geometry.chords[np.isin(self.geometry.ends, list(self.roof.areas)).all(axis=1)].T
        return np.append(np.degrees(np.arctan2(np.abs(z), np.hypot(x, y))), 0.0)

    def _by_halves(self, name: str, left: float, right: float) -> Iterator[tuple[str, LoadCase]]:
        """A roof that is given by areas is halved along x, and in space along y too."""
        assert self.geometry
        x, y, _ = self.geometry.points[list(self.roof.areas)].T
        halvings = {name: x, f"{name}-y": y} if left != right and np.ptp(y) else {name: x}
        for label, along in halvings.items():
            side = np.sign((along - (along.min() + along.max()) / 2).round(4))
            yield label, on_areas(self.geometry, self.roof, (left + right + side * (right - left)) / 2)

    def _on_vaults(self) -> Iterator[tuple[str, LoadCase]]:
        curved = self.rules.curved_roof if self.rules else None
        if curved is None or not any(line.vaults for line in self.roof.lines):
            return
        self.cited.append(curved)
        for name, sides in (
            ("drift-left", (1, curved.lesser_side)),
            ("drift-right", (curved.lesser_side, 1)),
        ):
            yield name, self._loading(self._vault_profiles(curved, *sides))

    def _vault_profiles(self, rules: CurvedRoof, left: float, right: float) -> list[Profile]:
        return [deepest(line, [self._vault_layer(line, rules, left, right)]) for line in self.roof.lines]

    def _vault_layer(self, line: RoofLine, rules: CurvedRoof, left: float, right: float) -> Layer:
        """Two triangles on each vault, and even snow on the rest of the line."""
        outlines = []
        for first, last in line.vaults:
            holding = first + np.flatnonzero(line.pitches[first:last] <= rules.up_to_pitch)
            x, height = line.x[first : last + 1], line.height[first : last + 1]
            if len(holding) and np.ptp(height) >= rules.from_rise * np.ptp(x):
                peak = drifts.on_vault(float(np.ptp(height)), float(np.ptp(x)), rules) / self._inner_exposure
                places = np.linspace(line.x[holding[0]], line.x[holding[-1] + 1], 5)
                outlines.append((x[0], x[-1], places, peak * floats([0, left, 0, right, 0])))

        def shape(x: Floats) -> Floats:
            shapes = self._even_layer(line).at(x)
            for start, end, places, values in outlines:
                shapes = np.where((x > start) & (x < end), np.interp(x, places, values), shapes)
            return shapes

        return Layer(shape, [place for _, _, places, _ in outlines for place in places])

    def _drift_sets(self) -> dict[str, list[_Drift]]:
        """The snow among solar rows lies alone, and with each set of drifts. The first set has everything."""
        sets = self._sets_of_drifts()
        if not (self.roof.solar_rows and self.roof.lines and self.rules and self.rules.solar_rows):
            return sets
        self.cited.append(self.rules.solar_rows)
        sets["solar"] = []
        return {name: [*some, *self.roof.solar_rows] for name, some in sets.items()}

    def _sets_of_drifts(self) -> dict[str, list[_Drift]]:
        """Each drift alone, the drifts of each obstacle, those of all obstacles but one, and all together.

        The valleys count as one obstacle.
        """
        if not (self.roof.lines and self.rules and self.rules.drifts):
            return {}
        groups: list[list[_Drift]] = [
            [_AtObstacle(obstacle, x) for x in obstacle.places or (None,)] for obstacle in self.roof.obstacles
        ]
        if valleys := [_InValley(line, valley) for line in self.roof.lines for valley in line.valleys]:
            groups.append([*valleys])
        if not groups:
            return {}
        self.cited += filter(None, (self.rules.drifts, self.rules.drifts_by_exposure))
        every = list(dict.fromkeys(drift for group in groups for drift in group))
        but_one = [
            [drift for group in some for drift in group] for some in combinations(groups, len(groups) - 1)
        ]
        sets = {"drift": every}
        for some in (*([drift] for drift in every), *groups, *but_one):
            numbers = sorted({every.index(drift) + 1 for drift in some})
            if 0 < len(numbers) < len(every):
                sets["drift-" + "+".join(map(str, numbers))] = some
        return sets

    def _drift_layer(self, line: RoofLine, drift: _Drift, ground_snow: float) -> Layer | None:
        peak, length = self._size(drift, ground_snow)
        if isinstance(drift, _InValley):
            return self._valley_layer(line, drift.valley, peak) if drift.line is line else None
        if isinstance(drift, SolarRows):
            start, end = drift.start - length, drift.end + length
            return Layer(lambda x: floats(np.where((x > start) & (x < end), peak, 0.0)), [start, end])
        obstacle, place = drift.obstacle, drift.x

        def shape(x: Floats) -> Floats:
            base = 0 * x if obstacle.type == "exceptional" else self._even_layer(line).at(x)
            if place is None:
                return base + (peak - base) * _share_beside(obstacle.beside, self.roof.spacing, length)
            share = np.maximum(1 - np.abs(x - place) / length, 0)
            return floats(base + (peak - base) * np.where(obstacle.side * (x - place) >= 0, share, 0))

        return Layer(shape, [] if place is None else [place - length, place, place + length])

    def _valley_layer(self, line: RoofLine, valley: Valley, peak: float) -> Layer:
        def shape(x: Floats) -> Floats:
            even = self._even_layer(line).at(x)
            return floats(even + (peak - even) * np.interp(x, line.x[list(valley)], [0, 1, 1, 0], 0, 0))

        return Layer(shape)


roof_snow = lru_cache(maxsize=8)(RoofSnow)


def _tabulated(by_pitch: dict[float, float], pitches: Floats) -> Floats:
    return floats(np.interp(pitches, *floats(sorted(by_pitch.items())).T))


def _share_beside(distance: float, spacing: float, length: float) -> float:
    """Of a drift's peak, for a member that runs along it: by the lever rule, or at its own line if more."""
    offsets = np.linspace(-1, 1, 101)
    shares = np.clip(1 - (distance + spacing * offsets) / length, 0, 1)
    return max(float(np.average(shares, weights=1 - np.abs(offsets))), float(shares[50]))
