"""Ties a typed section to the hull's lines, by the zones and the order of its strakes.

A typed section seldom has the very shape of the hull, so the nearest line may not be the one that was meant.
"""

import cmath
import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..geometry.boat import Geometry
from ..geometry.curves import curves_of
from ..geometry.cutting import MOULDED_ZONES, line_girth
from ..geometry.frames import Stretch
from ..i18n import _
from ..model.structure import BOTTOM_ZONES, DECK_ZONES, Section, Strake, Tie, Zone

_ON_THE_CENTRELINE_M = 0.011
_ON_THE_HULL_SHARE = 0.02  # of the girth: a point as near as this was drawn from the hull
_ON_THE_LINE_M = 0.02
_LEAST_CORNER_DEG = 10
_WIDEST_KEEL_SHARE = 0.8  # of the way to the next line
_GREATEST_CAMBER_PCT = 15


class StaysTyped(Exception):
    """Its text says why."""


class DeckPlan(NamedTuple):
    """The deck that a section's strakes describe."""

    strake: Strake
    breadth_m: float | None  # of a side deck
    camber_pct: float


class Run(NamedTuple):
    """Strakes end to end, with the ids of the points before, between and after them."""

    points: list[str]
    strakes: list[Strake]


def tied_section(section: Section, geometry: Geometry) -> tuple[Section, DeckPlan | None]:
    """Raises StaysTyped."""
    if not geometry.hull.covers(Stretch(section.x_m, section.x_m)):
        raise StaysTyped(_("It lies beyond the hull."))
    tying = _Tying(section, geometry)
    deck = tying.tie()
    points = tuple(point.model_copy(update=tying.ties.get(point.id, {})) for point in section.points)
    return section.model_copy(update={"points": points}), deck


def _run_from(start: str, strakes: Sequence[Strake]) -> Run:
    """As far as it goes without a fork."""
    run, left = Run([start], []), list(strakes)
    while len(onward := [strake for strake in left if run.points[-1] in (strake.start, strake.end)]) == 1:
        strake = onward[0]
        left.remove(strake)
        run.strakes.append(strake)
        run.points.append(strake.end if strake.start == run.points[-1] else strake.start)
    return run


class _Tying:
    def __init__(self, section: Section, geometry: Geometry) -> None:
        self._section, self._geometry = section, geometry
        self._outline = geometry.mould.outline(section.x_m)
        self._centre_m = geometry.mould.centres_m[-1]
        self._places = {point.id: complex(point.y_m, point.z_m) for point in section.points}
        self._lengths_m = {id: curve.length for id, curve in curves_of(section).items()}
        self._left = list(section.strakes)
        self._tunnel_corner = self._sheer = ""
        self.ties: dict[str, dict[str, object]] = {}

    def tie(self) -> DeckPlan | None:
        shell = self._shell()
        if self._centre_m:
            self._tie_twin_hull(shell)
        else:
            self._tie_side(shell, inboard=False)
        deck = self._tie_deck()
        if self._left:
            message = _("“{name}” is neither shell nor a deck at the sheer. Make it a member, and fit again.")
            raise StaysTyped(message.format(name=self._left[0].name))
        return deck

    def _take(self, start: str, zones: Sequence[Zone]) -> Run:
        run = _run_from(start, [strake for strake in self._left if strake.zone in zones])
        self._left = [strake for strake in self._left if strake not in run.strakes]
        return run

    def _set(self, id: str, tie: Tie, offset_m: float = 0, inboard: bool = False) -> None:
        self.ties[id] = {"tie": tie, "offset_m": round(offset_m, 3), "inboard": inboard}

    def _shell(self) -> Run:
        """From its end that is nearest the boat's centreline."""
        strakes = [strake for strake in self._left if strake.zone in MOULDED_ZONES]
        joints = [end for strake in strakes for end in (strake.start, strake.end)]
        ends = [id for id in joints if joints.count(id) == 1]
        if len(ends) == 2:
            shell = self._take(min(ends, key=lambda id: self._places[id].real), MOULDED_ZONES)
            reaches_the_keel = self._centre_m or self._places[shell.points[0]].real < _ON_THE_CENTRELINE_M
            has_a_side = any(strake.zone is Zone.SIDE for strake in shell.strakes)
            if len(shell.strakes) == len(strakes) and reaches_the_keel and has_a_side:
                return shell
        raise StaysTyped(_("Its shell does not run in one line from the keel to the sheer. Close it, and fit again."))

    def _tie_twin_hull(self, shell: Run) -> None:
        def from_the_keel(index: int) -> float:
            return abs(self._places[shell.points[index]] - self._centre_m - self._outline.keel)

        keel = min(range(len(shell.points)), key=from_the_keel)
        if keel in (0, len(shell.strakes)):
            raise StaysTyped(_("It does not show both sides of a twin hull."))
        for strake in self._left:
            if strake.zone is Zone.WET_DECK and self._geometry.wet_deck_m is not None and not self._tunnel_corner:
                middle, corner = sorted((strake.start, strake.end), key=lambda id: self._places[id].real)
                if self._places[middle].real < _ON_THE_CENTRELINE_M and corner in shell.points[:keel]:
                    self._set(middle, Tie.WET_DECK)
                    self._tunnel_corner = corner
                    self._left = [other for other in self._left if other is not strake]
        self._tie_side(Run(shell.points[keel::-1], shell.strakes[keel - 1 :: -1]), inboard=True)
        self._tie_side(Run(shell.points[keel:], shell.strakes[keel:]), inboard=False)

    def _tie_side(self, side: Run, inboard: bool) -> None:
        """The named lines first. Each point between two of them keeps its share of the way."""
        typed_m = [0.0, *accumulate(self._lengths_m[strake.id] for strake in side.strakes)]
        lines = self._lines_on(side)
        line_girths_m = {
            index: line_girth(tie, self._outline, self._geometry.wet_deck_m) for index, tie in lines.items()
        }
        girths_m = line_girths_m | self._drawn_chine(side, lines, inboard)
        for index, tie in lines.items():
            self._set(side.points[index], tie, girths_m[index] - line_girths_m[index], inboard)
        for lower, upper in pairwise(sorted(lines)):
            between_m = girths_m[upper] - girths_m[lower]
            for index in range(lower + 1, upper):
                share = (typed_m[index] - typed_m[lower]) / (typed_m[upper] - typed_m[lower])
                girth_m = girths_m[lower] + share * between_m
                is_keel_edge = index == 1 and side.strakes[0].zone is Zone.KEEL
                if is_keel_edge and upper == 2 and typed_m[1] < _WIDEST_KEEL_SHARE * between_m:
                    girth_m = typed_m[1]  # the rules ask for a width of keel
                line = lower if is_keel_edge or share <= 0.5 else upper
                self._set(side.points[index], lines[line], girth_m - line_girths_m[line], inboard)
        top = max(lines)
        for index in range(top + 1, len(side.points)):
            self._set(side.points[index], Tie.SHEER, typed_m[index] - typed_m[top], inboard)
        if not inboard:
            self._sheer = side.points[top]

    def _lines_on(self, side: Run) -> dict[int, Tie]:
        """By the position of their points along it."""
        zones = [strake.zone for strake in side.strakes]
        sheer = max((index + 1 for index, zone in enumerate(zones) if zone is not Zone.BULWARK), default=len(zones))
        lines = {0: Tie.KEEL, sheer: Tie.SHEER}
        if self._tunnel_corner in side.points:
            lines[side.points.index(self._tunnel_corner)] = Tie.TUNNEL_CORNER
        top = min(index for index in lines if index)

        def turn_deg(index: int) -> float:
            before, here, after = (self._places[id] for id in side.points[index - 1 : index + 2])
            return abs(math.degrees(cmath.phase((after - here) / (here - before))))

        changes = [index for index in range(1, top) if zones[index - 1] in BOTTOM_ZONES and zones[index] is Zone.SIDE]
        corners = [index for index in range(1, top) if zones[index - 1] is not Zone.KEEL or index in changes]
        sharp = [index for index in corners if turn_deg(index) >= _LEAST_CORNER_DEG]
        if sharp or changes:
            lines[max(sharp or changes, key=turn_deg)] = Tie.CHINE
        return lines

    def _drawn_chine(self, side: Run, lines: dict[int, Tie], inboard: bool) -> dict[int, float]:
        """A turn of bilge that was drawn on a round hull stays where it was put."""
        outline = self._outline
        for index, tie in lines.items():
            place = self._places[side.points[index]] - self._centre_m
            place = -place.conjugate() if inboard else place
            girth_m = outline.girth_nearest(place)
            is_on_the_hull = abs(outline.at(girth_m) - place) < _ON_THE_HULL_SHARE * outline.girth
            is_round = len(outline.points) > 4
            if tie is Tie.CHINE and is_on_the_hull and is_round and abs(girth_m - outline.chine_girth) > _ON_THE_LINE_M:
                return {index: girth_m}
        return {}

    def _tie_deck(self) -> DeckPlan | None:
        deck = self._take(self._sheer, DECK_ZONES)
        if not deck.strakes:
            return None
        edge, inner = self._places[deck.points[0]], self._places[deck.points[-1]]
        if self._centre_m and deck.points[-1] in self.ties and len(deck.strakes) == 1:  # it closes one hull
            return DeckPlan(deck.strakes[0], None, 0)
        is_whole = inner.real < _ON_THE_CENTRELINE_M
        spans_the_tunnel = self._outline.sheer.imag > (self._geometry.wet_deck_m or math.inf) + _ON_THE_LINE_M
        is_level = all(abs(self._places[id].imag - edge.imag) < 0.3 * edge.real for id in deck.points)
        is_free = not any(id in self.ties for id in deck.points[1:])
        if not (is_level and is_free and inner.real < edge.real and (spans_the_tunnel or not self._centre_m)):
            raise StaysTyped(_("Its deck is neither a whole deck nor a side deck at the sheer."))
        widening = (self._centre_m + self._outline.sheer.real) / edge.real if is_whole else 1
        for id in deck.points[1:]:
            self._set(id, Tie.DECK, (self._places[id].real - inner.real) * widening)
        # A parabola, whose rise at the centreline is the camber's share of the whole breadth.
        camber_pct = 100 * (inner.imag - edge.imag) / (2 * edge.real * (1 - (inner.real / edge.real) ** 2))
        camber_pct = round(min(max(camber_pct, 0), _GREATEST_CAMBER_PCT), 1)
        return DeckPlan(deck.strakes[0], None if is_whole else round(edge.real - inner.real, 3), camber_pct)
