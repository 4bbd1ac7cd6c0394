"""Finds the form and the place of a typed bulkhead or stem. Each function raises StaysTyped if that is not plain."""

import math
from typing import Any

import numpy as np

from ..geometry.boat import Geometry
from ..geometry.frames import Stretch
from ..geometry.member_faces import faces_of
from ..geometry.supports import is_bulkhead
from ..geometry.surfaces import measure_of
from ..i18n import _
from ..model.structure import Form, Member, Zone
from .fit_sections import StaysTyped

# These tolerances are ours. A typed area is often a rough figure, and a generated hull is not the boat's own.
_PLAUSIBLE_AREA = (0.5, 2.0)  # typed, over what the hull gives
_WHOLE_BULKHEAD_SHARE = 0.75  # of the hull's section
AT_THE_SHEER_SHARE = 0.15  # of the depth there
_FORE_END_SHARE = 0.2  # of the hull's length
_CLOSEST_BULKHEADS_M = 0.25
_LEVELS = 25
_DERIVED = ("area_m2", "length_m", "width_m", "span_m", "girder_span_m", "vcg_m", "slope_deg")


def formed(member: Member, form: Form, **place: Any) -> Member:
    """Its stiffeners keep the spacing that its panel implied."""
    sides_m = [side_m for side_m in (member.length_m, member.width_m) if side_m]
    spacing_m = min(sides_m, default=None)
    fields = dict.fromkeys(_DERIVED) | {"form": form, "count": 1, "spacing_m": spacing_m} | place
    return member.model_copy(update=fields)


def area_of(member: Member, geometry: Geometry) -> float:
    """Of a formed member that the geometry has."""
    return sum(measure_of(face.triangles).size for face in faces_of(member, geometry))


def refuse_other_area(typed_m2: float | None, found_m2: float) -> None:
    least, most = _PLAUSIBLE_AREA
    if not found_m2 or (typed_m2 is not None and not least <= typed_m2 / found_m2 <= most):
        message = _("It would have {found:.2f} m² there, not the {typed:.2f} m² typed, so it may be something else.")
        raise StaysTyped(message.format(found=found_m2, typed=typed_m2 or 0))


def count_per_hull(member: Member, geometry: Geometry) -> int:
    count, odd = divmod(member.count, len(geometry.mould.centres_m))
    if odd:
        raise StaysTyped(_("Its number is not the same for each hull."))
    return count


def as_transom(member: Member, geometry: Geometry) -> Member:
    if count_per_hull(member, geometry) != 1:
        raise StaysTyped(_("There are several, and their places are not known."))
    x = geometry.hull.aft_m if member.x_m < geometry.hull.middle_m else geometry.hull.fore_m
    if geometry.full_bulkhead_at(x):
        raise StaysTyped(_("Another transom closes that end."))
    if _area_below(math.inf, x, geometry) < 0.01:
        raise StaysTyped(_("The hull comes to a point at that end."))
    return formed(member, Form.BULKHEAD, x_m=round(x, 3))


def as_bulkhead(member: Member, x: float, geometry: Geometry) -> Member:
    """It reaches the sheer, unless its top or its area says that it is lower."""
    if not geometry.hull.aft_m <= x <= geometry.hull.fore_m:
        raise StaysTyped(_("It lies beyond the hull."))
    outline = geometry.mould.outline(x)
    keel_m, sheer_m = outline.keel.imag, outline.sheer.imag
    whole_m2 = _area_below(sheer_m, x, geometry)
    level_m = None
    if member.top_m is not None:
        if member.top_m < sheer_m - AT_THE_SHEER_SHARE * sheer_m:
            level_m = member.top_m
    elif member.zone is not Zone.COLLISION_BULKHEAD and 0 < (member.area_m2 or 0) < _WHOLE_BULKHEAD_SHARE * whole_m2:
        levels_m = np.linspace(keel_m, sheer_m, _LEVELS)
        areas_m2 = [_area_below(z, x, geometry) for z in levels_m]
        level_m = round(float(np.interp(member.area_m2 or 0, areas_m2, levels_m)), 2)
        if member.z_m > level_m:
            refuse_other_area(member.area_m2, whole_m2)
            level_m = None
    found_m2 = whole_m2 if level_m is None else _area_below(level_m, x, geometry)
    # Near the stem, a little more or less of the hull makes much difference to the area.
    refuse_other_area(None if member.zone is Zone.COLLISION_BULKHEAD else member.area_m2, found_m2)
    has_a_greater_head = (member.top_m or 0) > sheer_m + 0.01
    return formed(member, Form.BULKHEAD, x_m=x, level_m=level_m, top_m=member.top_m if has_a_greater_head else None)


def _area_below(z: float, x: float, geometry: Geometry) -> float:
    side = np.array(geometry.mould.outline(x).below(z))
    return 2 * float(np.trapezoid(side.real, side.imag))


def places_of_row(member: Member, count: int, deck: Stretch | None, geometry: Geometry) -> list[float]:
    """At the ends of the deck over it, or else evenly about its x, each on a frame."""
    if deck:
        return [round(x, 3) for x in np.linspace(*deck, count).tolist()]
    others_m = [other.x_m for other in geometry.members if is_bulkhead(other) and other.x_m != member.x_m]
    room_m = min(abs(x - member.x_m) for x in (*geometry.hull, *others_m))
    step_m = 2 * room_m / (count + 1)
    even_m = [member.x_m + step_m * (place - (count - 1) / 2) for place in range(count)]
    frames_m = [frame.x_m for frame in geometry.frame_table.frames]
    places_m = [round(nearest(x, frames_m, step_m / 2), 3) for x in even_m]
    if step_m < _CLOSEST_BULKHEADS_M or len(set(places_m)) < count:
        raise StaysTyped(_("There are several, and their places are not known."))
    return places_m


def nearest(x: float, places_m: list[float], within_m: float) -> float:
    return min((place for place in places_m if abs(place - x) < within_m), key=lambda place: abs(place - x), default=x)


def as_stem(member: Member, geometry: Geometry) -> Member:
    is_at_the_bow = member.x_m > geometry.hull.fore_m - _FORE_END_SHARE * geometry.hull.length_m
    stem = formed(member, Form.STEM, breadth_m=member.width_m, spacing_m=None)
    if not (is_at_the_bow and count_per_hull(member, geometry) == 1 and area_of(stem, geometry)):
        raise StaysTyped(_("It is not plain that it is the stem."))
    return stem
