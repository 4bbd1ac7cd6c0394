"""What is measured of the compartments: their faces, the tanks in them, and the volumes for tonnage."""

import math

import numpy as np

from ..hull.solid import section_below
from ..model.hull import Tank
from ..model.structure import Form
from .boat import Deck, Geometry
from .mould import Mould
from .side_view import house_side_view, sheer_at
from .spaces import Compartment, compartments_of
from .tank_shapes import box_of
from .volumes import Box, Volume, inboard, slab_of, summed

LEAST_DECK_SPACE_M3 = 1  # the domestic measurement leaves out anything smaller


def bounding_area_m2(compartment: Compartment) -> float:
    """Of all its faces: shell, bulkheads, sole and top."""
    mould = compartment.mould
    if compartment.house:
        side, breadth_m = house_side_view(compartment.house, mould), compartment.house.breadth_m
        perimeter_m = float(np.abs(np.diff([*side, side[0]])).sum())
        return perimeter_m * breadth_m + 2 * compartment.volume.m3 / breadth_m
    boxes = [cell.box for cell in compartment.cells]
    return len(mould.centres_m) * sum(_outer_faces_m2(box, boxes, mould) for box in boxes)


def _outer_faces_m2(box: Box, boxes: list[Box], mould: Mould) -> float:
    """Those that it shares with none of the other boxes."""
    slab = slab_of(mould, box.stretch, box.port_m, box.starboard_m)
    assert slab is not None
    levels_m = np.clip([box.low_m, box.high_m], slab.low[2] - 1, slab.high[2] + 1)
    below = slab.upright(levels_m)
    area_m2 = float(below.wetted[1] - below.wetted[0])

    column = [other for other in boxes if other.stretch == box.stretch and other != box]
    for level_m, flat_m2 in zip((box.low_m, box.high_m), below.area.tolist(), strict=True):
        if not any(level_m in (other.low_m, other.high_m) for other in column):
            area_m2 += flat_m2
    layer = [other for other in boxes if other.low_m == box.low_m and other != box]
    for x in box.stretch:
        section = mould.lines.hull.section(x)
        if len(section) and not any(x in other.stretch for other in layer):
            lower_m2, upper_m2 = section_below(section, levels_m)[0].tolist()
            area_m2 += upper_m2 - lower_m2
    return area_m2


def tanks_in(compartment: Compartment, tanks: tuple[Tank, ...]) -> Volume:
    mould = compartment.mould
    return summed(
        inboard(mould, cell.box.shared_with(box_of(tank, mould))).times(tank.count)
        for cell in compartment.cells
        for tank in tanks
    )


def deck_spaces_m3(geometry: Geometry) -> float:
    return sum(volume_m3 for volume_m3 in _on_deck_m3(geometry) if volume_m3 >= LEAST_DECK_SPACE_M3)


def enclosed_volume_m3(geometry: Geometry) -> float:
    """An open hull counts up to its sheer."""
    hull_m3 = sum(compartment.volume.m3 for compartment in compartments_of(geometry) if not compartment.house)
    decks = [deck for deck in geometry.decks if deck.is_at_the_sheer and deck.member.form is Form.DECK]
    whole_decks = [deck for deck in decks if not deck.member.breadth_m]
    under_decks_m3 = sum(_camber_m3(deck) + _bridge_m3(deck) for deck in whole_decks)
    return hull_m3 + under_decks_m3 + sum(_on_deck_m3(geometry))


def _on_deck_m3(geometry: Geometry) -> list[float]:
    """Each house, and each hatch within its coaming."""
    volumes_m3 = [compartment.volume.m3 for compartment in compartments_of(geometry) if compartment.house]
    for hatch in geometry.arrangement.hatches:
        deck = geometry.deck_under(hatch)
        if deck and deck.is_at_the_sheer:
            volumes_m3.append(hatch.length_m * hatch.breadth_m * hatch.coaming_m)
    return volumes_m3


def _camber_m3(deck: Deck) -> float:
    """A parabola holds two thirds of its rectangle."""
    positions_m = deck.mould.positions_between(*deck.stretch)
    sheer = deck.mould.lines.sheer
    breadths_m = 2 * (deck.mould.centres_m[-1] + np.interp(positions_m, sheer[:, 0], sheer[:, 1]))
    return float(np.trapezoid(2 / 3 * breadths_m**2 * deck.member.camber_pct / 100, positions_m))


def _bridge_m3(deck: Deck) -> float:
    """Between twin hulls, from the wet deck up to this deck."""
    mould, wet_deck_m = deck.mould, deck.wet_deck_m
    if wet_deck_m is None:
        return 0
    positions_m = mould.positions_between(*deck.stretch)
    heights_m = [max(sheer_at(mould, x) - wet_deck_m, 0) for x in positions_m]
    between_centres_m3 = 2 * mould.centres_m[-1] * float(np.trapezoid(heights_m, positions_m))
    # The two inner halves together are as much as one hull.
    return max(between_centres_m3 - inboard(mould, Box(deck.stretch, wet_deck_m, math.inf)).m3, 0)
