"""Runs: the members that buckle sideways as one, because nothing holds the nodes between them.

A support holds a node, and so does a joint of three members, a hinge, or the top of a column. A plain node
and a kink hold nothing.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from reltool.structure.geometry import Geometry

_UPRIGHT = 1 / 4  # a column leans by less than this
_IN_LINE = 1e-3  # in radians: as straight as coordinates are typed


class Piece(NamedTuple):
    member: int
    way: int  # 1 if the member runs as the run does, and −1 if against it


@dataclass(frozen=True, eq=False)
class Run:
    pieces: tuple[Piece, ...]
    starts: tuple[float, ...]  # of each piece along the run, and last the run's length
    kinks: tuple[int, ...]  # the pieces that are not in line with the one before
    tip: int | None  # of a cantilever: 0 if the run starts at its free end, and −1 if it ends there

    def straight_around(self, at: int) -> tuple[int, int]:
        """The first piece of the straight length that holds piece `at`, and the one after its last."""
        first = max((kink for kink in self.kinks if kink <= at), default=0)
        return first, min((kink for kink in self.kinks if kink > at), default=len(self.pieces))


class Topology:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        self.ends: list[list[int]] = geometry.ends.tolist()

    @cached_property
    def meeting(self) -> list[list[int]]:
        """By node, its members."""
        members: list[list[int]] = [[] for _ in self.geometry.nodes]
        for member, pair in enumerate(self.ends):
            for node in pair:
                members[node].append(member)
        return members

    def far_end(self, member: int, node: int) -> int:
        start, end = self.ends[member]
        return end if node == start else start

    def turn(self, node: int, first: int, second: int) -> float:
        """The angle between two members at their node, which is 0 if one continues the other."""
        points = self.geometry.points
        before = points[node] - points[self.far_end(first, node)]
        after = points[self.far_end(second, node)] - points[node]
        cosine = before @ after / (self.geometry.lengths[first] * self.geometry.lengths[second])
        return float(np.arccos(min(max(cosine, -1), 1)))

    def _straightest(self, member: int, node: int) -> int | None:
        turns = {other: self.turn(node, member, other) for other in self.meeting[node] if other != member}
        least = min(turns, key=turns.__getitem__, default=None)
        return least if least is not None and turns[least] < np.pi / 2 - _IN_LINE else None

    def chord_through(self, member: int, stops: Collection[int]) -> list[int]:
        """With the members that continue it each way: at a joint, the two that are most nearly in line."""
        chord = {member: None}
        for node in self.ends[member]:
            last = member
            while node not in stops:
                following = self._straightest(last, node)
                if following is None or following in chord or self._straightest(following, node) != last:
                    break
                chord[following], last, node = None, following, self.far_end(following, node)
        return list(chord)

    @cached_property
    def hanging(self) -> dict[int, int]:
        """Cantilevers, and whatever hangs from them, each with its outer node."""
        left = [set(members) for members in self.meeting]
        hanging, waiting = {}, list(range(len(left)))
        while waiting:
            node = waiting.pop()
            if len(left[node]) == 1 and not self.geometry.supported[node]:
                member = left[node].pop()
                hanging[member] = node
                other = self.far_end(member, node)
                left[other].discard(member)
                waiting.append(other)
        return hanging

    @cached_property
    def column_tops(self) -> set[int]:
        """Where the upright members that stand on a support end."""
        chords, heights = self.geometry.chords, self.geometry.points[:, 2]
        upright = np.hypot(chords[:, 0], chords[:, 1]) < _UPRIGHT * np.abs(chords[:, 2])
        tops = set()
        waiting: list[int] = np.flatnonzero(self.geometry.supported).tolist()
        while waiting:
            node = waiting.pop()
            reached = (self.far_end(member, node) for member in self.meeting[node] if upright[member])
            if above := [other for other in reached if heights[other] > heights[node]]:
                waiting += above
            elif not self.geometry.supported[node]:
                tops.add(node)
        return tops

    @cached_property
    def _continuous(self) -> dict[int, tuple[int, int]]:
        """The nodes at which just two members meet, rigidly. A cantilever beside them holds nothing."""
        found = {}
        for node in np.unique(self.geometry.ends[self.geometry.rigid]).tolist():
            members = [member for member in self.meeting[node] if member not in self.hanging]
            members = members or self.meeting[node]
            rigid = all(self.geometry.rigid[member, self.ends[member].index(node)] for member in members)
            if len(members) == 2 and rigid and not self.geometry.supported[node]:
                found[node] = members[0], members[1]
        return found

    def _chains(self, stops: Collection[int]) -> Iterator[list[Piece]]:
        """The members that are rigidly joined at an end, in chains that break at `stops`."""
        seen: set[int] = set()

        def onward(member: int, node: int) -> Iterator[Piece]:
            while node not in stops and member in self._continuous.get(node, ()):
                member = next(other for other in self._continuous[node] if other != member)
                if member in seen:
                    return
                seen.add(member)
                yield Piece(member, 1 if self.ends[member][0] == node else -1)
                node = self.far_end(member, node)

        for member in np.flatnonzero(self.geometry.rigid.any(axis=1)).tolist():
            if member not in seen:
                seen.add(member)
                behind = [Piece(other, -way) for other, way in onward(member, self.ends[member][0])]
                yield [*reversed(behind), Piece(member, 1), *onward(member, self.ends[member][1])]

    @cached_property
    def _runs(self) -> dict[int, Run]:
        if not self.geometry.rigid.any():
            return {}
        hanging = {node for member in self.hanging for node in self.ends[member]}
        free = {node for node in hanging if self.hanging.keys() >= set(self.meeting[node])}
        runs: dict[int, Run] = {}
        for chain in self._chains(self.column_tops - free):
            starts = np.cumsum([0, *(self.geometry.lengths[piece.member] for piece in chain)])
            kinks = [
                at
                for at, (member, way) in enumerate(chain)
                if at and self.turn(self.ends[member][::way][0], chain[at - 1].member, member) > _IN_LINE
            ]
            tip = None
            if (outer := self.hanging.get(chain[0].member)) is not None:
                tip = 0 if outer == self.ends[chain[0].member][:: chain[0].way][0] else -1
            run = Run(tuple(chain), tuple(starts.tolist()), tuple(kinks), tip)
            runs |= {piece.member: run for piece in chain}
        return runs

    def run_of(self, member: int) -> Run:
        if member in self._runs:
            return self._runs[member]
        return Run((Piece(member, 1),), (0.0, float(self.geometry.lengths[member])), (), None)

    @cached_property
    def _facings(self) -> dict[int, tuple[int, bool]]:
        return {member: found for chain in self._chains(()) for member, found in self._faced(chain).items()}

    def facing(self, member: int) -> tuple[int, bool]:
        """1 if the top flange lies on the positive side of the member's depth, else −1; and if that is sure.

        The top faces up, and keeps its side round a corner. On a column alone it faces out of the building,
        which an inner column cannot tell.
        """
        if self.geometry.rigid[member].any():
            return self._facings[member]
        return self._faced([Piece(member, 1)])[member]

    def _faced(self, chain: list[Piece]) -> dict[int, tuple[int, bool]]:
        geometry = self.geometry
        members = [piece.member for piece in chain]
        widths = geometry.axes[members, 2]
        sides = np.where(widths @ widths[0] < 0, -1, 1) * [piece.way for piece in chain]
        depths = sides[:, None] * geometry.axes[members, 1]
        right, back, up = (geometry.lengths[members] @ depths).tolist()
        outward = self._outward(members)
        if stated := float(geometry.top_side[members] @ depths[:, 0]):
            sign, is_sure = stated, True
        elif abs(up) > _UPRIGHT * np.hypot(right, back):
            sign, is_sure = up, True
        else:
            sign, is_sure = right * (outward or -1), bool(outward) and abs(right) > abs(back)
        top = sides if sign >= 0 else -sides
        return {member: (side, is_sure) for member, side in zip(members, top.tolist(), strict=True)}

    def _outward(self, members: list[int]) -> int:
        """1 if the structure has supports only to the left of these members, −1 if only to the right."""
        geometry = self.geometry
        own = geometry.points[geometry.ends[members], 0]
        supports = geometry.points[geometry.supported, 0]
        margin = 0.01 * geometry.lengths[members].sum()
        to_left, to_right = supports.min() < own.min() - margin, supports.max() > own.max() + margin
        if to_left == to_right:
            return 0
        return 1 if to_left else -1


topology_of = lru_cache(maxsize=8)(Topology)
