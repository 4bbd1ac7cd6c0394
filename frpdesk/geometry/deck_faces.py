"""A deck, sole or thwart has a face for each of its bays, wherever no section says how it is built."""

import math
from itertools import pairwise

import numpy as np

from ..i18n import _
from ..model.arrangement import Hatch
from ..model.structure import Form, Zone
from ..trace.column import Floats
from .boat import AT_THE_SAME_PLACE_M, Deck, Geometry, deck_strakes
from .face import Face, Line
from .frames import Stretch
from .supports import Foot
from .surfaces import both_sides, corner, strip

_NARROWEST_EDGE_M = 0.1  # where a deck is narrower, it has run out against the hull


def deck_surface(deck: Deck, stretch: Stretch) -> Floats:
    positions = deck.mould.positions_between(*stretch)
    inner, outer = zip(*(deck.edges(x) for x in positions), strict=True)
    return both_sides(strip([*map(corner, positions, inner)], [*map(corner, positions, outer)]))


def coaming_surface(hatch: Hatch, deck: Deck) -> Floats:
    """Of one hatch, standing on the deck there."""
    edges = deck.edges(hatch.x_m)
    foot_m = edges.outer.imag + deck.camber_m(edges.outer, min(abs(hatch.y_m), edges.outer.real))
    port_m, starboard_m = hatch.y_m - hatch.breadth_m / 2, hatch.y_m + hatch.breadth_m / 2
    ring = [(hatch.aft_m, port_m), (hatch.fore_m, port_m), (hatch.fore_m, starboard_m), (hatch.aft_m, starboard_m)]
    ring.append(ring[0])
    return strip([(x, y, foot_m) for x, y in ring], [(x, y, foot_m + hatch.coaming_m) for x, y in ring])


def deck_faces(deck: Deck, geometry: Geometry) -> list[Face]:
    faces = []
    for stretch in _left_by_sections(deck, geometry):
        positions = _supported_at(deck, stretch, geometry)
        for aft_m, fore_m in pairwise(positions):
            beams_m = [aft_m, fore_m] if fore_m == positions[-1] else [aft_m]
            faces.append(_face(deck, Stretch(aft_m, fore_m), beams_m, geometry))
    return faces


def _left_by_sections(deck: Deck, geometry: Geometry) -> list[Stretch]:
    """A section's deck strakes build each of its bays that the deck wholly covers."""
    with_deck = {index for index, section in enumerate(geometry.sections) if deck_strakes(section)}
    left, start_m = [], deck.stretch.aft_m
    for bay in geometry.frame_table.bays:
        if bay.section in with_deck and geometry.sheer_deck_over(bay.stretch) is deck:
            left.append(Stretch(start_m, bay.stretch.aft_m))
            start_m = bay.stretch.fore_m
    left.append(Stretch(start_m, deck.stretch.fore_m))
    return [stretch for stretch in left if stretch.length_m > AT_THE_SAME_PLACE_M]


def _bulkheads_under(deck: Deck, geometry: Geometry) -> list[float]:
    return [
        bulkhead.x_m
        for bulkhead in geometry.bulkheads
        if bulkhead.top_m >= deck.edges(bulkhead.x_m).outer.imag - AT_THE_SAME_PLACE_M
    ]


def _supported_at(deck: Deck, stretch: Stretch, geometry: Geometry) -> list[float]:
    """With no beams, only bulkheads hold it. A thwart has a beam along each edge."""
    member = deck.member
    if member.form is Form.THWART:
        return list(stretch)
    if not member.stiffener:
        between = (x for x in _bulkheads_under(deck, geometry) if stretch.aft_m < x < stretch.fore_m)
        return [stretch.aft_m, *between, stretch.fore_m]
    if member.spacing_m:
        bays = math.ceil(stretch.length_m / member.spacing_m - 1e-9)
        positions: list[float] = np.linspace(*stretch, bays + 1).tolist()
        return positions
    return geometry.frame_table.positions_in(stretch)


def _is_held(deck: Deck, x: float, geometry: Geometry) -> bool:
    """By a bulkhead, or by the hull where it runs out."""
    is_on_a_bulkhead = any(abs(x - under) < AT_THE_SAME_PLACE_M for under in _bulkheads_under(deck, geometry))
    return is_on_a_bulkhead or deck.edges(x).clear_breadth_m < _NARROWEST_EDGE_M


def _beams_at(deck: Deck, x: float) -> list[Line]:
    inner, outer = deck.edges(x)
    return [((x, side * inner.real, inner.imag), (x, side * outer.real, outer.imag)) for side in (-1, 1)]


def _girders(deck: Deck, bay: Stretch) -> list[Line]:
    """Along the inner edge of a side deck, and under the middle of any other."""
    ends = []
    for x in bay:
        edges = deck.edges(x)
        is_on_the_inner_edge = deck.member.breadth_m or edges.crosses_the_centreline
        ends.append(corner(x, edges.inner if is_on_the_inner_edge else (edges.inner + edges.outer) / 2))
    (aft_x, aft_y, aft_z), (fore_x, fore_y, fore_z) = ends
    sides = (-1, 1) if aft_y or fore_y else (1,)
    return [((aft_x, side * aft_y, aft_z), (fore_x, side * fore_y, fore_z)) for side in sides]


def _face(deck: Deck, bay: Stretch, beams_m: list[float], geometry: Geometry) -> Face:
    member = deck.member
    widest = max((deck.edges(x) for x in (*bay, bay.middle_m)), key=lambda edges: edges.clear_breadth_m)
    z = deck.edges(bay.middle_m).outer.imag
    is_side_deck = bool(member.breadth_m) and not widest.crosses_the_centreline
    needs_a_beam = not all(_is_held(deck, x, geometry) for x in bay)
    beams = [line for x in beams_m if not _is_held(deck, x, geometry) for line in _beams_at(deck, x)]
    foot = Foot(widest.inner.real, z, Zone.WEATHER_DECK, geometry.heights_at(bay.middle_m))
    span_m = widest.clear_breadth_m
    if is_side_deck and member.girder:
        span_m *= 2  # a girder halves any span, but this one lies on the edge
    return Face(
        key=f"{bay.aft_m:.3f}",
        place=_("at {x:.2f} m").format(x=bay.middle_m),
        triangles=deck_surface(deck, bay),
        stretch=bay,
        z_low=z,
        z_high=z,
        slope_deg=0,
        span=span_m,
        spacing=bay.length_m,
        girder_span=geometry.supports.longest_span_m(foot, bay),
        fibres_follow_span=False,
        is_stiffened=needs_a_beam and bool(member.stiffener),
        stiffeners=beams if member.stiffener else (),
        girders=_girders(deck, bay) if member.girder else (),
        free_edge=(needs_a_beam and not member.stiffener) or (is_side_deck and not member.girder),
    )
