"""How far in from the gunwale a drawn section is decked. It needs no hull."""

import math

from ..model.structure import HOUSE_ZONES, Section, Zone

WHOLE = math.inf
_COVERING_ZONES = (Zone.WEATHER_DECK, Zone.UPPER_DECK, Zone.CARGO_DECK, Zone.WET_DECK, *HOUSE_ZONES)
_NARROWEST_GAP_M = 0.02
_DEEPEST_DECK = 0.1  # of the depth, below the sheer; anything lower is a sole, and keeps no water out of the hull


def decked_breadth_m(section: Section, is_twin: bool) -> float:
    """0 if it has no deck, the breadth of a side deck, or `WHOLE`."""
    places = {point.id: complex(point.y_m, point.z_m) for point in section.points}
    ends = [(strake.zone, places[strake.start], places[strake.end]) for strake in section.strakes]
    sides = [place for zone, start, end in ends if zone is Zone.SIDE for place in (start, end)]
    if not sides:
        return 0
    sheer_m = section.deck_height_m
    lowest_m = sheer_m - _DEEPEST_DECK * (sheer_m - min(section.heights()))
    tops = [place for place in sides if place.imag >= lowest_m]
    # A twin hull whose inner side comes up to the deck is closed there. Else its deck must reach the centreline.
    keel_m = min(places.values(), key=lambda place: place.imag).real if is_twin else 0
    outer_tops = [place for place in tops if place.real >= keel_m] or tops
    gunwale_m = max(outer_tops, key=lambda place: (place.imag, place.real)).real
    far_side_m = max((place.real for place in tops if place.real < keel_m), default=0)

    covers = [
        (max(start.real, end.real), min(start.real, end.real))
        for zone, start, end in ends
        if zone in _COVERING_ZONES and (start + end).imag / 2 >= lowest_m
    ]
    edge_m = gunwale_m
    for outer_m, inner_m in sorted(covers, reverse=True):
        if outer_m > edge_m - _NARROWEST_GAP_M:
            edge_m = min(edge_m, inner_m)
    return WHOLE if edge_m < far_side_m + _NARROWEST_GAP_M else gunwale_m - edge_m
