"""A member in its place: what its checks need to know of the structure around it."""

import math
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reltool.analysis.analysed import AnalysedStructure
from reltool.analysis.diagrams import Diagram, joined
from reltool.arrays import Bools, Floats, floats
from reltool.checks.bays import CANTILEVER, Flange, bays_of
from reltool.sections.flexure import at_depth, flexure
from reltool.structure.members import Bar, Restraints, thinned
from reltool.structure.remarks import NotAssessableError, remark
from reltool.structure.rules import Action, Rules
from reltool.structure.runs import Piece, Run, topology_of


class Lengths(NamedTuple):
    """In m, before any factor of the code."""

    in_plane: float
    top: float  # the longest over which each flange may be unrestrained
    bottom: float
    # Of the column that buckles with the whole structure, where no check takes the moments of its sway:
    sway_in_plane: float = 0.0
    sway_out_of_plane: float = 0.0


@dataclass(frozen=True, eq=False)
class Bays:
    """Those of both flanges that reach into one member."""

    starts: Floats  # along the run
    ends: Floats
    lengths: Floats
    sides: Floats  # 1 for the top flange, and −1 for the bottom one
    other_flange: Floats  # how freely that moves: its own longest bay over this one, and at most 1

    @property
    def is_longer_than_known(self) -> Bools:
        """Whether the bay buckles over more than the length along which its moments are known."""
        return self.lengths > 1.02 * (self.ends - self.starts)


@dataclass(frozen=True, eq=False)
class Element:
    name: str
    bar: Bar
    analysed: AnalysedStructure
    run: Run
    position: int  # in the run
    is_worn: bool = False  # thinner than it stands today

    def thinned(self, share: float) -> "Element":
        """With thinner plates, and all that it has found out about its place."""
        other = copy(self)
        vars(other).update(bar=thinned(self.bar, share), is_worn=True)
        return other

    @cached_property
    def index(self) -> int | None:
        """In the geometry, if the member is part of one."""
        geometry = self.analysed.structure.geometry
        return geometry.index.get(self.name) if geometry else None

    @cached_property
    def has_moments(self) -> bool:
        return self.name in self.analysed.linear.diagrams

    @cached_property
    def actions(self) -> list[Action]:
        """The directions in which its axial force may act."""
        if not self.analysed.is_linear(self.name):
            geometry = self.analysed.structure.geometry
            is_tie = geometry and self.index is not None and geometry.tension_only[self.index]
            return ["tension"] if is_tie else ["tension", "compression"]
        axial = self._first_order[self.position].axial
        forces: dict[Action, Floats] = {"tension": axial, "compression": -axial}
        return [action for action, force in forces.items() if force.max() > 0]

    @cached_property
    def lacks_shear(self) -> bool:
        """Whether its moments come from a table that does not tell how they run between the stations."""
        return self.index is None and not self._first_order[0].shear.any()

    def is_checked_in_bending(self, rules: Rules) -> bool:
        """Without a rule, a column that only its sway bends is checked over its buckling length in sway."""
        if not self.has_moments:
            return False
        if self._bends_both_ways:
            raise NotAssessableError(remark("bends-both-ways"))
        has_rules = bool(rules.bending and rules.section_classes and rules.lateral_curves)
        if has_rules and flexure(self.bar.section):
            return True
        if not self.analysed.bends_by_load(self.name):
            return False
        raise NotAssessableError(
            remark("no-flexure") if has_rules else remark("no-bending-rule", code=rules.id)
        )

    @cached_property
    def _bends_both_ways(self) -> bool:
        return self.analysed.bends_both_ways(self.name)

    def lengths(self, rules: Rules) -> Lengths:
        if not self.is_checked_in_bending(rules) and self.has_moments:
            return self._lengths._replace(sway_in_plane=self._sway_length(self.bar.section.inertia_y))
        return self._lengths

    @cached_property
    def _lengths(self) -> Lengths:
        bar, run = self.bar, self.run
        if not self.has_moments and bar.top_restraint is None and bar.bottom_restraint is None:
            return Lengths(bar.length, bar.length, bar.length)
        first, last = run.straight_around(self.position)
        factor = 1.0 if run.tip is None else CANTILEVER
        in_plane = factor * (run.starts[last] - run.starts[first])
        if run.kinks:  # a kink holds the member in its plane only as far as the structure is stiff there
            in_plane = min(max(in_plane, self._sway_length(bar.section.inertia_y)), factor * run.starts[-1])
        if bar.taper:
            in_plane *= math.sqrt(bar.section.inertia_y / at_depth(bar.section, min(bar.taper)).inertia_y)
        top, bottom = (float(bays[:, 2].max(initial=0)) for bays in self._flange_bays)
        geometry = self.analysed.structure.geometry
        in_space = geometry and not geometry.is_plane and self.has_moments
        across = self._sway_length(bar.section.inertia_z) if in_space else 0.0
        return Lengths(round(in_plane, 7), round(top, 7), round(bottom, 7), sway_out_of_plane=across)

    def _sway_length(self, inertia: float) -> float:
        """At which the member as analysed would buckle alone, under its force at the critical load."""
        skeleton = self.analysed.structure.skeleton
        if self.index is None or not (force := self.analysed.critical_force(self.index)):
            return 0.0
        analysed = skeleton.bars[self.index]
        inertia *= analysed.section.inertia_y / self.bar.section.inertia_y
        return math.pi * math.sqrt(skeleton.modulus_of(analysed) * inertia / 1e9 / force)

    @cached_property
    def flanges_are_known(self) -> bool:
        """Whether it is certain which flange is the top one."""
        geometry = self.analysed.structure.geometry
        return geometry is None or self.index is None or topology_of(geometry).facing(self.index)[1]

    @cached_property
    def _flange_bays(self) -> tuple[Floats, Floats]:
        """Of the top and of the bottom flange, as far as they reach into the member."""
        bars = [
            self.bar if at == self.position else self.analysed.structure.skeleton.bars[piece.member]
            for at, piece in enumerate(self.run.pieces)
        ]
        spacings = [
            stated for stated in (self.bar.top_restraint, self.bar.bottom_restraint) if type(stated) is float
        ]
        unstated = max(self.bar.out_of_plane_length or 0, *spacings, 0.0)
        start, end = self.run.starts[self.position : self.position + 2]
        found = []
        for stated in ([bar.top_restraint for bar in bars], [bar.bottom_restraint for bar in bars]):
            own = stated[self.position]
            along = tuple(self._along_run(at, restraints) for at, restraints in enumerate(stated))
            bays = bays_of(
                Flange(self.run.starts, along, self.run.tip, own if type(own) is float else unstated)
            )
            found.append(bays[(bays[:, 0] < end - 1e-6) & (bays[:, 1] > start + 1e-6)])
        return found[0], found[1]

    def _along_run(self, at: int, restraints: Restraints | None) -> Restraints | None:
        if not isinstance(restraints, tuple):
            return restraints
        start, end = self.run.starts[at : at + 2]
        places = (start + place if self.run.pieces[at].way > 0 else end - place for place in restraints)
        return tuple(min(max(place, start), end) for place in places)

    @cached_property
    def bays(self) -> Bays:
        """Where it is not certain which flange is which, both ways count."""
        top, bottom = self._flange_bays
        choices = [(top, 1, bottom), (bottom, -1, top)]
        if not self.flanges_are_known:
            choices += [(top, -1, bottom), (bottom, 1, top)]
        rows = [
            np.column_stack(
                [own, np.full(len(own), side), np.minimum(other[:, 2].max(initial=0) / own[:, 2], 1)]
            )
            for own, side, other in choices
        ]
        return Bays(*np.vstack(rows).T)

    @cached_property
    def _first_order(self) -> list[Diagram]:
        """Of each member of the run."""
        linear, geometry = self.analysed.linear, self.analysed.structure.geometry
        if geometry is None or self.index is None:
            return [linear.diagram(self.name)]
        return [linear.diagram(geometry.members[piece.member]) for piece in self.run.pieces]

    @cached_property
    def stations(self) -> Floats:
        """Along the run."""
        ways = (piece.way for piece in self.run.pieces)
        return joined(
            [(diagram[:0], way) for diagram, way in zip(self._first_order, ways, strict=True)]
        ).stations

    def _stretch(self, first: int, last: int) -> slice:
        counts = [len(diagram.stations) for diagram in self._first_order]
        return slice(sum(counts[:first]), sum(counts[:last]))

    @cached_property
    def own(self) -> slice:
        """The member's stations among those of the run."""
        return self._stretch(self.position, self.position + 1)

    @cached_property
    def straight(self) -> slice:
        """Those of the straight length that the member is a piece of."""
        return self._stretch(*self.run.straight_around(self.position))

    def place_of(self, station: int) -> float:
        """Of one of its own stations, from its first node."""
        return float(
            self._first_order[self.position].stations[:: self.run.pieces[self.position].way][station]
        )

    def on_its_section(self, forces: Diagram) -> Diagram:
        """Where the depth varies: the forces that stress the deepest section as these do the local one."""
        if self.bar.taper is None:
            return forces
        values = forces.values.copy()
        values[..., :4, self.own] *= self._taper_factors
        return Diagram(forces.stations, values)

    @cached_property
    def _taper_factors(self) -> Floats:
        """On the axial force, the shear and both moments, by station."""
        assert self.bar.taper
        x, deepest = self.stations[self.own], self.bar.section
        shares = np.interp(x, x[[0, -1]], self.bar.taper[:: self.run.pieces[self.position].way])
        properties = []
        for section in (deepest, *(at_depth(deepest, share) for share in shares.tolist())):
            known = flexure(section)
            assert known
            properties.append(
                (section.area, known.shear_area, known.elastic_modulus, section.plastic_modulus)
            )
        area, shear, elastic, plastic = (floats(properties[0]) / floats(properties[1:])).T
        return floats([area, shear, np.maximum(elastic, plastic), np.maximum(elastic, plastic)])


def element_of(analysed: AnalysedStructure, name: str, bar: Bar) -> Element:
    geometry = analysed.structure.geometry
    if geometry is None or name not in geometry.index:
        return Element(name, bar, analysed, Run((Piece(0, 1),), (0.0, bar.length), (), None), 0)
    at = geometry.index[name]
    run = topology_of(geometry).run_of(at)
    return Element(name, bar, analysed, run, [piece.member for piece in run.pieces].index(at))
