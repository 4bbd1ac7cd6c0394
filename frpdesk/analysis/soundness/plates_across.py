"""A typed transom or watertight bulkhead must be large enough to close the hull where it stands."""

from collections.abc import Iterator
from itertools import pairwise

from ...i18n import N_
from ...model.structure import Member, Zone
from .ends import END_REACH
from .objections import Entry, Objection, member_entry, too_small
from .subject import Subject

# Each as a share of the opening. A typed section may stand well away, where the hull is fuller.
HULL_TOLERANCE = 0.5
SECTION_TOLERANCE = 2 / 3

_CLOSING_ZONES = (Zone.TRANSOM, Zone.WATERTIGHT_BULKHEAD, Zone.COLLISION_BULKHEAD)
_ONE_PLATE_WITHIN_M = 0.3  # as the upper and lower parts of a raked transom are
_TOO_SMALL = N_("It is too small to close the hull there. Enter its whole area.")


def check_plates_across(boat: Subject) -> Iterator[Objection]:
    for entry, real_m2, tolerance_m2 in closing_areas(boat):
        yield from too_small(entry, real_m2, tolerance_m2, _TOO_SMALL)


def closing_areas(boat: Subject) -> Iterator[tuple[Entry, float, float]]:
    """Each typed area, with the one that it has to close and its tolerance."""
    if boat.ends is None or not boat.shapes or boat.is_a_steel_ship:
        return
    for member in boat.typed_members:
        if member.zone not in _CLOSING_ZONES or _is_closed_beside(boat, member):
            continue
        parts = _parts_beside(boat, member)
        if any(part.area_m2 is None for part in parts):  # it is measured, or waited for
            continue
        opening_m2 = _opening_m2(boat, member)
        others_m2 = sum((part.area_m2 or 0) * _abreast(boat, part) for part in parts if part is not member)
        tolerance_m2 = (HULL_TOLERANCE if boat.mould else SECTION_TOLERANCE) * opening_m2
        abreast = _abreast(boat, member)
        yield member_entry(member, "area_m2"), (opening_m2 - others_m2) / abreast, tolerance_m2 / abreast


def _abreast(boat: Subject, member: Member) -> int:
    """Any more of it stand at other places."""
    return min(member.count, 2 if boat.particulars.twin_hull else 1)


def _is_closed_beside(boat: Subject, member: Member) -> bool:
    """By a formed one, to which it is then a doubler."""
    bulkheads = boat.layout.geometry.bulkheads if boat.layout.geometry else []
    return any(
        bulkhead.reaches_the_sheer
        and bulkhead.member.zone is member.zone
        and abs(bulkhead.x_m - member.x_m) <= _ONE_PLATE_WITHIN_M
        for bulkhead in bulkheads
    )


def _parts_beside(boat: Subject, member: Member) -> list[Member]:
    """With the member itself."""
    closing = (other for other in boat.typed_members if other.zone in _CLOSING_ZONES)
    return [other for other in closing if abs(other.x_m - member.x_m) <= _ONE_PLATE_WITHIN_M]


def _opening_m2(boat: Subject, member: Member) -> float:
    """Of all the hulls, up to the sheer. A bulkhead's top has a check of its own."""
    assert boat.ends
    x, top_m = member.x_m, member.top_m if member.zone is not Zone.TRANSOM else None
    if boat.mould:
        if member.zone is Zone.TRANSOM:
            near_ends = (end for end in boat.ends if abs(end - x) <= END_REACH * boat.ends.length_m)
            x = next(near_ends, x)
        outline = boat.mould.outline(x)
        corners = outline.below(top_m) if top_m else outline.points
        one_hull_m2 = sum((low.real + high.real) * (high.imag - low.imag) for low, high in pairwise(corners))
        return one_hull_m2 * len(boat.mould.centres_m)

    shape = boat.shape_near(x)
    assert shape
    section_m2 = shape.area_below(min(top_m or shape.sheer_m, shape.sheer_m))
    # Forward of that section, the hull is taken to narrow evenly to nothing at the bow.
    bow_m = max(boat.ends.fore_m, boat.ends.aft_m + (boat.particulars.length_overall_m or 0))
    if x <= shape.section.x_m:
        return section_m2
    return section_m2 * (bow_m - x) / (bow_m - shape.section.x_m) if x < bow_m else 0
