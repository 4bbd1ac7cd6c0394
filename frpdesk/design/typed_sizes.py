"""How the typed area, panel and spans of a member grow with the boat.

A typed panel does not say which way it lies. Where that is not plain, it takes the greater of the two stretches in its
plane, so that it is never smaller than the real one.
"""

import math
from typing import NamedTuple

from ..geometry.supports import ACROSS_ZONES
from ..geometry.wall_faces import FRONT_ZONES, SIDE_ZONES
from ..model.structure import BOTTOM_ZONES, DECK_ZONES, HOUSE_ZONES, ROOF_ZONES, Form, Member, Zone
from .scale import Scale

LEVEL_ZONES = (*DECK_ZONES, *ROOF_ZONES, Zone.WET_DECK, Zone.INNER_BOTTOM)
_THWARTSHIP_ZONES = (*ACROSS_ZONES, *FRONT_ZONES, Zone.HOUSE_AFT)
_LEAST_STEM_SLOPE_DEG = 30


class Growth(NamedTuple):
    """Factors on a member's typed sizes."""

    area: float
    length: float
    width: float
    span: float
    girder_span: float


def is_stem(member: Member) -> bool:
    is_steep = (member.slope_deg or 0) >= _LEAST_STEM_SLOPE_DEG
    return member.form is Form.STEM or (member.form is None and member.zone is Zone.KEEL and is_steep)


def growth_of(member: Member, scale: Scale) -> Growth:
    up = 1 if member.zone in HOUSE_ZONES else scale.up  # headroom is kept
    if is_stem(member):  # a band of one breadth, from frame to frame
        slope = math.radians(member.slope_deg or 45)
        longer = math.hypot(scale.along * math.cos(slope), up * math.sin(slope))
        return Growth(area=longer, length=1, width=1, span=longer, girder_span=longer)
    if member.zone in _THWARTSHIP_ZONES:
        return _in_plane(member, of_length=up, of_width=scale.across, stiffeners_run_lengthwise=True)
    if member.zone in LEVEL_ZONES:
        return _fore_and_aft(member, scale, athwart=scale.across)
    if member.zone in (Zone.SIDE, Zone.BULWARK, *SIDE_ZONES):
        return _fore_and_aft(member, scale, athwart=up)
    greatest = max(scale.along, scale.across, up)
    if member.zone in BOTTOM_ZONES:
        return _cautious(member, greatest, area=scale.along * scale.across)
    return _cautious(member, greatest, area=(scale.along * scale.across * up) ** (2 / 3))


def _fore_and_aft(member: Member, scale: Scale, athwart: float) -> Growth:
    """A side that is as long as a frame space lies between two frames, which stay as far apart."""
    spacings_m = {section.frame_spacing_m for section in scale.project.sections}
    sides_m = (member.length_m or 0, member.width_m or 0)
    if min(sides_m) not in spacings_m:
        return _in_plane(member, of_length=scale.along, of_width=athwart, stiffeners_run_lengthwise=False)
    length, width = (1, athwart) if sides_m[0] <= sides_m[1] else (athwart, 1)
    return Growth(scale.along * athwart, length, width, span=athwart, girder_span=scale.along)


def _in_plane(member: Member, of_length: float, of_width: float, stiffeners_run_lengthwise: bool) -> Growth:
    """Its directions are plain if it has a form, or if its stiffeners run as those of a form would."""
    area = of_length * of_width
    runs_as_usual = bool(member.stiffener) and _is_lengthwise(member) == stiffeners_run_lengthwise
    if not (runs_as_usual or member.form):
        return _cautious(member, max(of_length, of_width), area)
    if stiffeners_run_lengthwise:
        return Growth(area, of_length, 1 if member.stiffener else of_width, span=of_length, girder_span=of_width)
    return Growth(area, 1 if member.stiffener else of_length, of_width, span=of_width, girder_span=of_length)


def _cautious(member: Member, greatest: float, area: float) -> Growth:
    """Stiffeners keep their spacing, since as many more are weighed as the area needs."""
    length = width = greatest
    if member.stiffener and not member.form:
        length, width = (greatest, 1) if _is_lengthwise(member) else (1, greatest)
    return Growth(area, length, width, span=greatest, girder_span=greatest)


def _is_lengthwise(member: Member) -> bool:
    return (member.length_m or 0) >= (member.width_m or 0)
