"""Everything must lie within the boat. The layout sees to members that have a form, and to tied sections."""

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ...geometry.frames import Stretch
from ...i18n import N_, _
from ...model.hull import Tank
from ...model.record import Named
from .objections import Entry, Fault, Fix, Objection
from .subject import Subject

if TYPE_CHECKING:
    from ...geometry.boat import Geometry

WITHIN_THE_BOAT = N_("Within the boat")
LENGTH_TOLERANCE = 0.02
BREADTH_TOLERANCE = 0.05
USUAL_OVERHANG = 0.15  # of the waterline, where no length overall is given
WEIGHT_OVERHANG = 0.1  # of the length, as an outboard or a pulpit has
WEIGHT_UNDERHANG = 0.25  # of the depth, as a propeller or a rudder has


def extent_of(boat: Subject) -> Stretch | None:
    """With no hull of its own, the boat's overhang may be at either end."""
    if boat.ends is None:
        return None
    overhang_m = 0.0
    if boat.mould is None:
        overall_m = boat.particulars.length_overall_m or (1 + USUAL_OVERHANG) * boat.ends.length_m
        overhang_m = max(overall_m - boat.ends.length_m, 0)
    return _widened(boat.ends, overhang_m + LENGTH_TOLERANCE * boat.ends.length_m)


def room_for_weights(boat: Subject, extent: Stretch) -> tuple[Stretch, float]:
    """Their range of x, and their least z. A sailing boat's ballast may hang at any depth."""
    particulars = boat.particulars
    lowest_m = -math.inf
    if boat.shapes and not (particulars.sail_area_m2 or particulars.deep_keel):
        keel_m = min(shape.keel.imag for shape in boat.shapes)
        lowest_m = min(keel_m, 0) - WEIGHT_UNDERHANG * max(shape.sheer_m for shape in boat.shapes)
    return _widened(extent, WEIGHT_OVERHANG * extent.length_m), lowest_m


def _widened(stretch: Stretch, by_m: float) -> Stretch:
    return Stretch(stretch.aft_m - by_m, stretch.fore_m + by_m)


def check_placing(boat: Subject) -> Iterator[Objection]:
    extent = extent_of(boat)
    if extent is None:
        return
    free_sections = [section for section in boat.sections if not section.is_tied]
    lists: dict[str, Sequence[Named]] = {
        "sections": free_sections,
        "members": boat.typed_members,
        "pillars": boat.pillars,
        "cross_members": boat.cross_members,
    }
    for name, records in lists.items():
        for record in records:
            yield from _beyond_the_ends(boat, name, record, "x_m", extent)
    for house in boat.arrangement.houses:
        for field in ("aft_m", "fore_m"):
            yield from _beyond_the_ends(boat, "arrangement.houses", house, field, extent)
    yield from _weights(boat, extent)
    if geometry := boat.layout.geometry:
        yield from _too_wide(geometry)
    elif not boat.hull.is_drawn:  # on a hull, the spaces judge a tank exactly
        for tank in boat.tanks:
            yield from _tank(boat, tank, extent)


def _outside(record: Named, reason: str, *fixes: Fix) -> Fault:
    return Fault(record.id, record.name, WITHIN_THE_BOAT, reason, fixes=fixes)


def _moved(list_path: str, record: Named, field: str, value: float) -> Fix:
    return Entry(record.id, record.name, f"{list_path}.{record.id}", record, field).set_to(round(value, 2))


def _beyond_the_ends(boat: Subject, list_path: str, record: Named, field: str, room: Stretch) -> Iterator[Fault]:
    assert boat.ends
    x = getattr(record, field)
    if not room.aft_m <= x <= room.fore_m:
        reason = _("It is at x = {x:.2f} m, beyond the ends of the boat: {aft:.2f} to {fore:.2f} m. Move it.")
        reason = reason.format(x=x, aft=boat.ends.aft_m, fore=boat.ends.fore_m)
        nearest_m = min(max(x, boat.ends.aft_m), boat.ends.fore_m)
        yield _outside(record, reason, _moved(list_path, record, field, nearest_m))


def _wider_than(record: Named, reach_m: float, room_m: float, *fixes: Fix) -> Iterator[Fault]:
    if reach_m > (1 + BREADTH_TOLERANCE) * room_m:
        reason = _(
            "It reaches {reach:.2f} m from the centreline, and the boat there only {room:.2f} m. Move it inboard."
        )
        yield _outside(record, reason.format(reach=reach_m, room=room_m), *fixes)


def _under_the_keel(list_path: str, record: Named, field: str, keel_m: float) -> Fault:
    reason = _("It is at z = {z:.2f} m, under the keel. Raise it.").format(z=getattr(record, field))
    return _outside(record, reason, _moved(list_path, record, field, keel_m))


def _weights(boat: Subject, extent: Stretch) -> Iterator[Fault]:
    room, lowest_m = room_for_weights(boat, extent)
    half_breadth_m = (boat.particulars.breadth_m or math.inf) / 2
    for item in boat.weights:
        yield from _beyond_the_ends(boat, "weights", item, "x_m", room)
        if item.z_m < lowest_m:
            yield _under_the_keel("weights", item, "z_m", 0)
        if item.y_m > half_breadth_m:
            yield from _wider_than(item, item.y_m, half_breadth_m, _moved("weights", item, "y_m", half_breadth_m))


def _tank(boat: Subject, tank: Tank, extent: Stretch) -> Iterator[Fault]:
    """At half its height, since a box often stands for a tank that follows the bottom."""
    yield from _beyond_the_ends(boat, "tanks", tank, "x_m", _widened(extent, -tank.length_m / 2))
    shape = boat.shape_near(tank.x_m)
    if shape is None:
        return
    if tank.z_m < shape.keel.imag - BREADTH_TOLERANCE * shape.sheer_m:
        yield _under_the_keel("tanks", tank, "z_m", shape.keel.imag)
        return
    inner_m, outer_m = shape.across(tank.z_m + tank.height_m / 2, boat.particulars.twin_hull)
    half_m = tank.breadth_m / 2
    fixes = [_moved("tanks", tank, "y_m", outer_m - half_m)] if tank.count == 2 and outer_m >= tank.breadth_m else []
    yield from _wider_than(tank, tank.y_m + half_m, outer_m, *fixes)
    is_under_the_wet_deck = tank.z_m + tank.height_m / 2 < shape.sheer_m
    if inner_m and is_under_the_wet_deck and tank.y_m < inner_m:
        yield _outside(tank, _("It lies in the tunnel between the hulls. Move it into them, or raise it."), *fixes)


def _too_wide(geometry: "Geometry") -> Iterator[Fault]:
    mould, arrangement = geometry.mould, geometry.arrangement

    def half_breadth_m(*positions_m: float) -> float:
        return mould.centres_m[-1] + min(max(point.real for point in mould.outline(x).points) for x in positions_m)

    for house in arrangement.houses:
        room_m = half_breadth_m(house.aft_m, house.fore_m)
        narrowed = _moved("arrangement.houses", house, "breadth_m", 2 * room_m)
        yield from _wider_than(house, house.breadth_m / 2, room_m, narrowed)
    for well in arrangement.wells:
        room_m = half_breadth_m(mould.aft_m, well.fore_m)
        narrowed = _moved("arrangement.wells", well, "breadth_m", 2 * room_m)
        yield from _wider_than(well, well.breadth_m / 2, room_m, narrowed)
        if well.floor_m < (keel_m := mould.outline(mould.aft_m).keel.imag):
            yield _under_the_keel("arrangement.wells", well, "floor_m", keel_m)
    for hatch in arrangement.hatches:
        if deck := geometry.deck_under(hatch):  # the layout objects to one that has none
            room_m = min(deck.edges(x).outer.real for x in (hatch.aft_m, hatch.fore_m))
            centred = _moved("arrangement.hatches", hatch, "y_m", 0)
            yield from _wider_than(hatch, abs(hatch.y_m) + hatch.breadth_m / 2, room_m, centred)
