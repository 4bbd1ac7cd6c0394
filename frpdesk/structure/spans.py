"""How far plating and frames span in a section, from one support to the next.

The end of a strake is no support by itself: where a keel strake merely meets the bottom, one panel runs on
across both, and across the centreline too.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from ..geometry.curves import ON_THE_SPOT_M, Curve, curves_of
from ..model.structure import Longitudinal, Section, Strake

# The least change of direction at which a knuckle holds the plating, and at which it holds a frame.
PANEL_KNUCKLE_DEG = 30
FRAME_KNUCKLE_DEG = 50


@dataclass(frozen=True, eq=False)
class Piece:
    """The part of a strake between two nodes."""

    strake: Strake
    curve: Curve
    first: float
    last: float
    nodes: tuple[int, int]

    @property
    def length(self) -> float:
        return self.curve.length * (self.last - self.first)

    def leaving(self, node: int) -> complex:
        is_its_start = node == self.nodes[0]
        return self.curve.leaving(self.first if is_its_start else self.last, forwards=is_its_start)


@dataclass(frozen=True, eq=False)
class Span:
    pieces: list[Piece]
    length: float  # of both halves, if it crosses the centreline
    free_edge: bool

    @property
    def crown(self) -> float:
        """Its rise, if it lies on one arc. Any other curvature is given no credit."""
        curve = self.pieces[0].curve
        if not curve.turn or any(piece.curve is not curve for piece in self.pieces):
            return 0
        radius, girth = curve.length / abs(curve.turn), sum(piece.length for piece in self.pieces)
        return radius * (1 - math.cos(girth / (2 * radius)))


class Spans:
    """The spans between the given supports, knuckles, and junctions of three or more strakes."""

    def __init__(self, section: Section, supports: Iterable[Longitudinal], knuckle_deg: float) -> None:
        self._curves = curves_of(section)
        self._positions: list[complex] = []
        self._knuckle = math.radians(knuckle_deg) - 1e-9
        self._feet = {one.id: self._node(self._curves[one.strake].point(one.position_pct / 100)) for one in supports}
        self._held = set(self._feet.values())
        for curve in self._curves.values():
            self._node(curve.start)
            self._node(curve.end)
            for knuckle in curve.knuckles(self._knuckle):
                self._node(knuckle)
        self.pieces = [piece for strake in section.strakes for piece in self._cut(strake)]
        self._meeting: dict[int, list[Piece]] = defaultdict(list)
        for piece in self.pieces:
            for node in piece.nodes:
                self._meeting[node].append(piece)
        self.span_of: dict[Piece, Span] = {}
        for piece in self.pieces:
            if piece not in self.span_of:
                span = self._grow(piece)
                self.span_of |= dict.fromkeys(span.pieces, span)

    def beside(self, support: Longitudinal) -> list[Piece]:
        return self._meeting[self._feet[support.id]]

    def breadth_carried(self, support: Longitudinal) -> float:
        """Half of each span that ends on it, or the whole of one whose other edge is free."""
        spans = [self.span_of[piece] for piece in self._with_mirror_images(self._feet[support.id])]
        return sum(span.length if span.free_edge else span.length / 2 for span in spans)

    def _node(self, position: complex) -> int:
        for node, known in enumerate(self._positions):
            if abs(known - position) <= ON_THE_SPOT_M:
                return node
        self._positions.append(position)
        return len(self._positions) - 1

    def _cut(self, strake: Strake) -> list[Piece]:
        curve = self._curves[strake.id]
        cuts = []
        for node, position in enumerate(self._positions):
            if abs(position - curve.start) + abs(position - curve.end) > curve.length + 4 * ON_THE_SPOT_M:
                continue  # it is too far away to lie on it
            fraction = curve.fraction_nearest(position)
            if abs(curve.point(fraction) - position) <= ON_THE_SPOT_M * (1 + 1e-6):
                cuts.append((fraction, node))
        return [Piece(strake, curve, a[0], b[0], (a[1], b[1])) for a, b in pairwise(sorted(cuts)) if b[0] > a[0]]

    def _with_mirror_images(self, node: int) -> list[Piece]:
        pieces = self._meeting[node]
        if abs(self._positions[node].real) < ON_THE_SPOT_M:
            return pieces + [piece for piece in pieces if not piece.curve.on_centreline]
        return pieces

    def _runs_on(self, node: int) -> bool:
        pieces = self._with_mirror_images(node)
        if node in self._held or len(pieces) != 2:
            return False
        one, other = (piece.leaving(node) for piece in pieces)
        other = -other.conjugate() if pieces[0] is pieces[1] else other
        return abs(cmath.phase(-other / one)) < self._knuckle

    def _grow(self, seed: Piece) -> Span:
        pieces, mirrored, free_edge = [seed], False, False
        for piece in pieces:
            for node in piece.nodes:
                if self._runs_on(node):
                    mirrored |= len(self._meeting[node]) == 1
                    pieces += [other for other in self._meeting[node] if other not in pieces]
                else:
                    free_edge |= node not in self._held and len(self._with_mirror_images(node)) == 1
        return Span(pieces, sum(piece.length for piece in pieces) * (2 if mirrored else 1), free_edge)
