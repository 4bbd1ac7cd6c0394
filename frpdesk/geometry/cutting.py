"""A tied section, cut anew at any x. What comes out is an ordinary section, so one calculation serves both kinds."""

import math
from functools import lru_cache
from typing import NamedTuple

from ..model.structure import BOTTOM_ZONES, Longitudinal, Point, Section, Strake, Tie, Zone
from .boat import Deck, Geometry, deck_strakes
from .curves import Curve, CutStrake, Polyline, curve_of
from .frames import Stretch, stretch_from
from .mould import Mould, Outline

MOULDED_ZONES = (*BOTTOM_ZONES, Zone.SIDE, Zone.BULWARK)
ON_THE_SHELL = (Tie.KEEL, Tie.CHINE, Tie.SHEER, Tie.TUNNEL_CORNER)
_EVERYWHERE = Stretch(-math.inf, math.inf)
_SHORTEST_STRAKE_M = 0.005
_SLIVER_M = 0.01  # points that come nearer than this meet, so that a strake that runs out leaves no gap
_NARROWEST_STIFFENED_STRAKE_M = 0.12  # no top hat fits on less
_CUTS_KEPT = 512  # a boat has one for each bay and frame, and each keeps its mould of some 4 MB alive


class _Site(NamedTuple):
    """All that a cut depends on, so that moving a bulkhead makes none anew."""

    mould: Mould
    wet_deck_m: float | None
    deck: Deck | None
    x: float
    over: Stretch


def cut_section(section: Section, geometry: Geometry, x: float, over: Stretch | None = None) -> Section:
    """With those of its decks and longitudinals that are there all `over` a stretch, or else at x."""
    if not section.is_tied:
        return section
    over = over or Stretch(x, x)
    return _cut(section, _Site(geometry.mould, geometry.wet_deck_m, geometry.sheer_deck_over(over), x, over))


@lru_cache(_CUTS_KEPT)
def _cut(section: Section, site: _Site) -> Section:
    return _Cut(section, site).section()


def line_girth(tie: Tie, outline: Outline, wet_deck_m: float | None) -> float:
    """From the keel to a named line of the shell."""
    if tie is Tie.KEEL:
        return 0
    if tie is Tie.CHINE:
        return outline.chine_girth
    if tie is Tie.TUNNEL_CORNER and wet_deck_m is not None:
        return outline.girth_up_to(wet_deck_m)
    return outline.girth


class _Cut:
    def __init__(self, section: Section, site: _Site) -> None:
        self._section, self._site = section, site
        self._outline = site.mould.outline(site.x)
        self._centre_m = site.mould.centres_m[-1]
        self._girths = self._girths_on_one_side(inboard=False) | self._girths_on_one_side(inboard=True)
        self._places = {point.id: self._place(point) for point in section.points}

    def section(self) -> Section:
        points = tuple(
            point.model_copy(update={"y_m": self._places[point.id].real, "z_m": self._places[point.id].imag})
            for point in self._section.points
        )
        strakes = self._strakes()
        curves = {strake.id: curve_of(strake, self._places) for strake in strakes}
        placed = (self._longitudinal(row, curves.get(row.strake)) for row in self._section.longitudinals)
        longitudinals = tuple(filter(None, placed))
        return self._section.model_copy(
            update={"x_m": self._site.x, "points": points, "strakes": strakes, "longitudinals": longitudinals}
        )

    def _is_inboard(self, point: Point) -> bool:
        return bool(self._centre_m) and (point.inboard or point.tie is Tie.TUNNEL_CORNER)

    def _girth(self, point: Point, outline: Outline) -> float:
        assert point.tie
        return line_girth(point.tie, outline, self._site.wet_deck_m) + point.offset_m

    def _girths_on_one_side(self, inboard: bool) -> dict[str, float]:
        """Where the hull narrows, the points keep their order, and one that is on a line stays on it."""
        points = [point for point in self._section.points if point.tie in ON_THE_SHELL]
        points = [point for point in points if self._is_inboard(point) == inboard]
        as_drawn = self._site.mould.outline(self._section.x_m)
        points.sort(key=lambda point: self._girth(point, as_drawn))

        ceilings, ceiling = [], math.inf
        for point in reversed(points):
            if point.tie is not Tie.SHEER:  # only a bulwark rises beyond the sheer
                ceiling = min(ceiling, self._outline.girth)
            if not point.offset_m:
                ceiling = min(ceiling, self._girth(point, self._outline))
            ceilings.append(ceiling)

        girths, girth = {}, 0.0
        for point, ceiling in zip(points, reversed(ceilings), strict=True):
            wanted = self._girth(point, self._outline)
            if wanted > ceiling - _SLIVER_M:
                wanted = ceiling
            if wanted > girth + _SLIVER_M:
                girth = wanted
            girths[point.id] = -girth if inboard else girth
        return girths

    def _place(self, point: Point) -> complex:
        outline = self._outline
        if point.id in self._girths:
            return self._centre_m + outline.at(self._girths[point.id])
        if point.tie is Tie.WET_DECK:
            return 1j * outline.at(line_girth(Tie.TUNNEL_CORNER, outline, self._site.wet_deck_m)).imag
        if point.tie is Tie.DECK:
            return self._on_deck(self._site.deck, point.offset_m) if self._site.deck else 1j * outline.sheer.imag
        return complex(point.y_m, point.z_m)

    def _on_deck(self, deck: Deck, offset_m: float) -> complex:
        inner, outer = deck.edges(self._site.x)
        if not offset_m:
            return inner
        y = min(max(inner.real + offset_m, inner.real), outer.real)
        return complex(y, outer.imag + deck.camber_m(outer, y))

    def _strakes(self) -> tuple[Strake, ...]:
        on_deck = {strake.id for strake in deck_strakes(self._section)}
        strakes = []
        for strake in self._section.strakes:
            chord = self._places[strake.end] - self._places[strake.start]
            if abs(chord) < _SHORTEST_STRAKE_M:
                continue
            if strake.id in on_deck:
                if self._site.deck:
                    strakes.append(strake.model_copy(update={"bulge_m": self._camber_bulge(self._site.deck, strake)}))
            elif strake.zone in MOULDED_ZONES and strake.start in self._girths and strake.end in self._girths:
                corners = self._outline.corners_between(self._girths[strake.start], self._girths[strake.end])
                via = tuple(self._centre_m + corner for corner in corners)
                strakes.append(CutStrake.model_construct(**{**dict(strake), "bulge_m": 0.0, "via": via}))
            else:
                bulge_m = min(max(strake.bulge_m, -abs(chord) / 2), abs(chord) / 2)
                strakes.append(strake.model_copy(update={"bulge_m": bulge_m}))
        return tuple(strakes)

    def _camber_bulge(self, deck: Deck, strake: Strake) -> float:
        start, end = self._places[strake.start], self._places[strake.end]
        if start.imag == end.imag:
            return 0
        outer, middle = deck.edges(self._site.x).outer, (start + end) / 2
        rise_m = outer.imag + deck.camber_m(outer, middle.real) - middle.imag
        return math.copysign(rise_m, start.real - end.real)

    def _longitudinal(self, row: Longitudinal, curve: Curve | None) -> Longitudinal | None:
        """None where it has run out."""
        if curve is None or not stretch_from(row.aft_m, row.fore_m, _EVERYWHERE).covers(self._site.over):
            return None
        if row.half_breadth_m is not None:
            fraction = Polyline(tuple(curve.polyline())).fraction_at_half_breadth(row.half_breadth_m)
            return None if fraction is None else row.model_copy(update={"position_pct": 100 * fraction})
        is_on_an_edge = row.position_pct in (0, 100)
        return row if is_on_an_edge or curve.length >= _NARROWEST_STIFFENED_STRAKE_M else None
