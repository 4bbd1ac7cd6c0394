"""Where water gets into the hull, from what actually closes it. Every point is on the low side of a heeled boat."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..hull.lines import Lines, surface_between
from ..i18n import _
from ..memo import remembered
from ..model.arrangement import Aperture, ApertureKind, Cover, Hatch, House, Wall, Well
from ..model.structure import ROOF_ZONES, Form, Member, Section, Zone
from ..trace.column import Floats
from .boat import AT_THE_SAME_PLACE_M, Deck, Geometry, deck_strakes
from .cutting import cut_section
from .deck_cover import WHOLE, decked_breadth_m
from .frames import Stretch, stretches_of
from .side_view import sheer_at
from .spaces import Compartment, is_whole_across, well_boxes
from .volumes import inboard
from .wall_faces import FRONT_ZONES, SIDE_ZONES

LEAST_TYPED_DECK_SHARE = 0.9  # of the area inside the sheer; ours, and it allows for a generated hull's misfit
GREATEST_WELL_SHARE = 0.05  # of the hull's volume; ours, since the righting levers count a well as buoyant
_SHORTEST_OPENING_M = 0.05  # as at a stemhead, which a deck's typed end may just miss


class Inlet(NamedTuple):
    name: str
    points: Floats  # n × 3


class Undecked(NamedTuple):
    stretch: Stretch
    side_deck_m: float


class Closure(NamedTuple):
    undecked: list[Undecked]
    inlets: list[Inlet]  # with the edges of what is undecked


def gunwale_inlet(lines: Lines) -> Inlet:
    return Inlet(_("the gunwale"), lines.gunwale)


def typed_closure(
    lines: Lines, sections: Sequence[Section], members: Sequence[Member], is_called_watertight: bool
) -> Closure:
    """Typed sections do not say where a deck ends, so the least decked of them stands for the whole length."""
    hull = Stretch(float(lines.gunwale[0, 0]), float(lines.gunwale[-1, 0]))
    breadths_m = [decked_breadth_m(section, lines.hulls > 1) for section in sections]
    undecked = [*map(Undecked, stretches_of(sections, hull), breadths_m)] or [Undecked(hull, 0)]
    undecked = sorted(part for part in undecked if part.side_deck_m < WHOLE)
    if not undecked or (is_called_watertight and _have_typed_decks(undecked, members, lines)):
        return Closure([], [])
    return Closure(undecked, [_edge(Undecked(hull, min(part.side_deck_m for part in undecked)), lines)])


def _have_typed_decks(undecked: list[Undecked], members: Sequence[Member], lines: Lines) -> bool:
    decks = [member for member in members if member.zone is Zone.WEATHER_DECK and not member.form]
    open_m2 = lines.hulls * sum(surface_between(lines.deck, *part.stretch).area for part in undecked)
    return sum(deck.count * (deck.area_m2 or 0) for deck in decks) >= LEAST_TYPED_DECK_SHARE * open_m2


@remembered
def closure_of(geometry: Geometry) -> Closure:
    lines, arrangement = geometry.mould.lines, geometry.arrangement
    houses = [house for house in arrangement.houses if is_closed(house, geometry)]
    undecked, inlets, entered = [], [], []
    for part in _undecked(geometry):
        house = _house_over(part.stretch, float(_edge(part, lines).points[:, 1].max()), houses)
        if house:
            entered.append(house)
        else:
            undecked.append(part)
            inlets.append(_edge(part, lines))
    for hatch in arrangement.hatches:
        deck = geometry.deck_under(hatch)
        if hatch.cover is Cover.WEATHERTIGHT or not (deck and _is_at_the_sheer(deck)):
            continue
        house = _house_over(Stretch(hatch.aft_m, hatch.fore_m), abs(hatch.y_m) + hatch.breadth_m / 2, houses)
        if house:
            entered.append(house)
        else:
            inlets.append(_coaming(hatch, deck))
    for house in dict.fromkeys(entered):
        inlets += [_sill(aperture, house, geometry) for aperture in house.apertures if not aperture.weathertight]
    for well in arrangement.wells:
        inlets += _over_the_transom(well, geometry)
    return Closure(undecked, [*inlets, *_low_ends(geometry)])


def is_covered(compartment: Compartment, geometry: Geometry) -> bool:
    """Whether a sole or a deck lies over all of it."""
    uppermost = [cell.box.stretch for cell in compartment.cells if cell.box.high_m == math.inf]
    open_stretches = [part.stretch for part in _undecked(geometry)] if uppermost else []
    return not any(top.overlap_m(stretch) > _SHORTEST_OPENING_M for top in uppermost for stretch in open_stretches)


def is_closed(house: House, geometry: Geometry) -> bool:
    """One with no door has a way in that nobody has entered, so it cannot be taken for closed."""
    zones = {member.zone for member in geometry.members if member.part_of == house.id}
    has_every_wall = all(zones & set(wall) for wall in (FRONT_ZONES, SIDE_ZONES, (Zone.HOUSE_AFT,), ROOF_ZONES))
    has_a_door = any(aperture.kind is ApertureKind.DOOR for aperture in house.apertures)
    return has_every_wall and has_a_door


def _house_over(stretch: Stretch, half_breadth_m: float, houses: list[House]) -> House | None:
    wide_enough = (house for house in houses if house.breadth_m / 2 > half_breadth_m - AT_THE_SAME_PLACE_M)
    return next((house for house in wide_enough if Stretch(house.aft_m, house.fore_m).covers(stretch)), None)


def _is_at_the_sheer(deck: Deck) -> bool:
    level_m = deck.member.level_m
    if level_m is None:
        return True
    highest_m = max(sheer_at(deck.mould, x) for x in deck.mould.positions_between(*deck.stretch))
    return level_m > highest_m - AT_THE_SAME_PLACE_M


@remembered
def _undecked(geometry: Geometry) -> list[Undecked]:
    decks = [deck for deck in geometry.decks if deck.member.form is Form.DECK and _is_at_the_sheer(deck)]
    ends_m = {x for deck in decks for x in deck.stretch}
    ends_m |= {x for house in geometry.arrangement.houses for x in (house.aft_m, house.fore_m)}
    ends_m |= {x for index in range(len(geometry.sections)) for x in geometry.frame_table.stretch_of(index)}
    hull = geometry.hull
    positions_m = [hull.aft_m, *sorted(x for x in ends_m if hull.aft_m < x < hull.fore_m), hull.fore_m]
    parts = []
    for aft_m, fore_m in pairwise(positions_m):
        stretch = Stretch(aft_m, fore_m)
        shortest_m = _SHORTEST_OPENING_M if fore_m == hull.fore_m else AT_THE_SAME_PLACE_M
        if stretch.length_m > shortest_m:
            parts.append(Undecked(stretch, _decked_breadth_m(stretch, decks, geometry)))
    return [part for part in parts if part.side_deck_m < WHOLE]


def _decked_breadth_m(stretch: Stretch, decks: list[Deck], geometry: Geometry) -> float:
    over = [deck for deck in decks if deck.stretch.covers(stretch)]
    breadths_m = (WHOLE if is_whole_across(deck, stretch) else deck.member.breadth_m or 0 for deck in over)
    arranged_m = max(breadths_m, default=0)
    index = geometry.frame_table.section_at(stretch.middle_m)
    if index is None:
        return arranged_m
    section, is_twin = geometry.sections[index], len(geometry.mould.centres_m) > 1
    if not section.is_tied:
        return max(arranged_m, decked_breadth_m(section, is_twin))
    if not (deck_strakes(section) and geometry.sheer_deck_over(stretch)):
        return arranged_m
    # The section's own strakes build the deck here, and they may stop short.
    built_m = decked_breadth_m(cut_section(section, geometry, stretch.middle_m, stretch), is_twin)
    return min(arranged_m, built_m)


def _edge(part: Undecked, lines: Lines) -> Inlet:
    gunwale, (aft_m, fore_m) = lines.gunwale, part.stretch
    xs = [aft_m, *gunwale[(gunwale[:, 0] > aft_m) & (gunwale[:, 0] < fore_m), 0], fore_m]
    ys, zs = (np.interp(xs, gunwale[:, 0], gunwale[:, axis]) for axis in (1, 2))
    name = _("the edge of the side deck") if part.side_deck_m else _("the gunwale")
    return Inlet(name, np.column_stack([xs, np.maximum(ys - part.side_deck_m, 0), zs]))


def _coaming(hatch: Hatch, deck: Deck) -> Inlet:
    corners = []
    for x in (hatch.aft_m, hatch.fore_m):
        edge = deck.edges(x).outer
        y = min(abs(hatch.y_m) + hatch.breadth_m / 2, edge.real)
        corners.append((x, y, edge.imag + deck.camber_m(edge, y) + hatch.coaming_m))
    return Inlet(hatch.name, np.array(corners))


def _sill(aperture: Aperture, house: House, geometry: Geometry) -> Inlet:
    share, half_m = aperture.position_pct / 100, house.breadth_m / 2
    if aperture.wall is Wall.SIDES:
        middle_m = house.aft_m + share * (house.fore_m - house.aft_m)
        xs = np.clip([middle_m - aperture.width_m / 2, middle_m + aperture.width_m / 2], house.aft_m, house.fore_m)
        y = half_m
    else:
        xs = np.array([house.aft_m if aperture.wall is Wall.AFT else house.fore_m])
        y = min(abs(2 * share - 1) * half_m + aperture.width_m / 2, half_m)
    # A sill that is typed too high is still under the roof.
    corners = [(x, y, min(sheer_at(geometry.mould, x) + aperture.sill_m, house.roof_m)) for x in xs.tolist()]
    return Inlet(f"{house.name}, {aperture.name}", np.array(corners))


def _is_built(well: Well, geometry: Geometry) -> bool:
    """Its walls then rise to the sheer, so water that comes over them has come over the deck or the gunwale first."""
    front = geometry.full_bulkhead_at(well.fore_m)
    has_walls = any(member.part_of == well.id for member in geometry.members)
    return has_walls and (front is None or front.is_watertight) and well.fore_m > geometry.hull.aft_m


def _over_the_transom(well: Well, geometry: Geometry) -> list[Inlet]:
    mould, aft_m = geometry.mould, geometry.hull.aft_m
    well_m3 = sum(inboard(mould, box).m3 for box in well_boxes(geometry))
    if not _is_built(well, geometry):
        name = _("the cut in the transom, since “{well}” has no watertight walls")
    elif well_m3 > GREATEST_WELL_SHARE * mould.lines.boat.volume:
        name = _("the cut in the transom, since “{well}” is too large to be left flooded")
    else:
        return []
    y = mould.centres_m[-1] + min(well.breadth_m / 2, mould.outline(aft_m).sheer.real)
    return [Inlet(name.format(well=well.name), np.array([(aft_m, y, min(well.sill_m, sheer_at(mould, aft_m)))]))]


def _low_ends(geometry: Geometry) -> list[Inlet]:
    """A transom that stops short of the sheer."""
    centre_m = geometry.mould.centres_m[-1]
    return [
        Inlet(end.member.name, np.array([(end.x_m, centre_m + end.outline[-1].real, end.top_m)]))
        for end in geometry.bulkheads
        if end.member.zone is Zone.TRANSOM and not end.reaches_the_sheer
    ]
