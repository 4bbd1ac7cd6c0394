"""Moves a part, or one of its ends or faces, to a new place."""

from enum import Enum, auto
from typing import Any, NamedTuple

from ..errors import InputError
from ..geometry.boat import AT_THE_SAME_PLACE_M, Geometry
from ..geometry.side_view import keel_at, sheer_at
from ..geometry.source import geometry_of
from ..i18n import _
from ..model.arrangement import EngineBed, Hatch, House, Space, Well
from ..model.editing import edited, value_at
from ..model.hull import Tank
from ..model.project import Project
from ..model.structure import SHORTEST_PART_M, Form, Member
from ..model.weights import WeightItem
from .following import with_followers
from .parts import Box, Part, box_of, is_inner_bulkhead, paths_of

_GREATEST_OVERHANG_M = 2  # of equipment beyond the hull, such as an outboard on a bracket
_DECIMALS = 4


class Grip(Enum):
    """What of a part is taken hold of."""

    BODY = auto()
    AFT = auto()
    FORE = auto()
    TOP = auto()
    BOTTOM = auto()
    SIDE = auto()


class Position(NamedTuple):
    """A coordinate is None where the grip does not move that way, or is to stay as it is."""

    x: float | None = None
    y: float | None = None
    z: float | None = None


def grips_of(part: Part, geometry: Geometry) -> dict[Grip, Position]:
    """Where each is now. A body is held by its aft end, or by its centre if that is what the user enters."""
    box = box_of(part, geometry)
    ends = {Grip.AFT: Position(x=box.aft_m), Grip.FORE: Position(x=box.fore_m)}
    top, bottom = {Grip.TOP: Position(z=box.top_m)}, {Grip.BOTTOM: Position(z=box.bottom_m)}
    side = {Grip.SIDE: Position(y=box.starboard_m)}
    match part:
        case Member(form=Form.DECK | Form.THWART):
            has_both_ends = part.aft_m is not None and part.fore_m is not None
            body = Position(x=box.aft_m if has_both_ends else None, z=part.level_m)
            inner_edge = {Grip.SIDE: Position(y=box.y_m - box.breadth_m / 2)} if part.breadth_m else {}
            return ({} if body == Position() else {Grip.BODY: body}) | ends | inner_edge
        case Member(form=Form.SKEG):
            return ends | bottom
        case Member(form=None):
            return {Grip.BODY: Position(x=part.x_m)}
        case Member():
            return {Grip.BODY: Position(x=part.x_m)} | top if is_inner_bulkhead(part) else {}
        case House():
            return {Grip.BODY: Position(x=box.aft_m)} | ends | top | side
        case Well():
            return {Grip.FORE: ends[Grip.FORE]} | top | bottom | side
        case Hatch():
            return {Grip.BODY: Position(x=box.aft_m, y=part.y_m)} | ends | top | side
        case Tank():
            body = Position(box.aft_m, part.y_m if part.count == 2 else None, part.z_m)
            return {Grip.BODY: body} | ends | top | bottom | side
        case EngineBed():
            return {Grip.BODY: Position(x=box.aft_m)} | ends | side
        case WeightItem(kind=kind) if kind:
            body = Position(part.x_m, part.y_m if part.count > 1 or part.y_m else None, part.z_m)
            return {Grip.BODY: body} | ends | top | side
    return {Grip.BODY: Position(x=part.x_m, z=part.z_m)}


def why_fixed(part: Part) -> str:
    """For a part whose body has no grip."""
    if isinstance(part, Member) and part.form in (Form.BULKHEAD, Form.STEM):
        return _("“{name}” follows the hull. Change the hull's shape in Lines.").format(name=part.name)
    return _("“{name}” does not move as a whole. Drag one of its square handles.").format(name=part.name)


def moved(project: Project, id: str, grip: Grip, to: Position) -> Project:
    """With all that follows it. Raises InputError, which says why it cannot go there."""
    geometry, path = geometry_of(project), paths_of(project)[id]
    part: Part = value_at(project, path)
    held = grips_of(part, geometry).get(grip)
    if held is None:
        raise InputError(why_fixed(part))
    shift = [0 if None in (old, new) else new - old for old, new in zip(held, to, strict=True)]  # type: ignore[operator]
    box = box_of(part, geometry)
    new_box = _shifted(box, *shift) if grip is Grip.BODY else _resized(part, box, grip, *shift)
    if new_box == box:
        return project
    _refuse_misplaced(part, box, new_box, geometry)

    # Only what the move changes is written, so that an empty field stays empty.
    was, now = _fields(part, box, geometry), _fields(part, new_box, geometry)
    changes = {
        (*path, field): _rounded(value) for field, value in now.items() if _rounded(value) != _rounded(was[field])
    }
    return with_followers(project, edited(project, changes), id) if changes else project


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, _DECIMALS)


def _shifted(box: Box, dx: float, dy: float, dz: float) -> Box:
    return Box(box.aft_m + dx, box.fore_m + dx, box.bottom_m + dz, box.top_m + dz, box.y_m + dy, box.breadth_m)


def _resized(part: Part, box: Box, grip: Grip, dx: float, dy: float, dz: float) -> Box:
    if grip is Grip.AFT:
        return box._replace(aft_m=box.aft_m + dx)
    if grip is Grip.FORE:
        return box._replace(fore_m=box.fore_m + dx)
    if grip is Grip.TOP:
        return box._replace(top_m=box.top_m + dz)
    if grip is Grip.BOTTOM:
        return box._replace(bottom_m=box.bottom_m + dz)
    if isinstance(part, Member):  # a side deck is held by its inner edge
        return box._replace(breadth_m=box.breadth_m - dy)
    if isinstance(part, Tank) and part.count == 2:  # its inner side stays
        return box._replace(y_m=box.y_m + dy / 2, breadth_m=box.breadth_m + dy)
    return box._replace(breadth_m=box.breadth_m + 2 * dy)


def _refuse_misplaced(part: Part, was: Box, box: Box, geometry: Geometry) -> None:
    """Only for what the move makes worse, so that a misplaced part can be brought back by steps."""
    hull = geometry.hull
    margin_m = _GREATEST_OVERHANG_M if isinstance(part, WeightItem) else AT_THE_SAME_PLACE_M
    is_too_far_aft = box.aft_m < min(hull.aft_m - margin_m, was.aft_m)
    is_too_far_forward = box.fore_m > max(hull.fore_m + margin_m, was.fore_m)
    if is_too_far_aft or is_too_far_forward:
        message = _("That is beyond the hull, which runs from x = {aft:.2f} to {fore:.2f} m.")
        raise InputError(message.format(aft=hull.aft_m, fore=hull.fore_m))

    least_m = SHORTEST_PART_M - 1e-9
    shrunk = [(box.length_m, was.length_m), (box.breadth_m, was.breadth_m)]
    if not isinstance(part, Hatch | Well):  # a hatch may be flush, and a well cut down to its floor
        shrunk.append((box.height_m, was.height_m))
    if any(size_m < min(least_m, old_m - 1e-9) for size_m, old_m in shrunk):
        raise InputError(_("That would leave it smaller than 50 mm."))

    is_a_sole = isinstance(part, Member) and part.form in (Form.DECK, Form.THWART)
    if is_a_sole or isinstance(part, Tank | Well | Space):
        positions = geometry.mould.positions_between(box.aft_m, box.fore_m)
        if box.bottom_m < min(was.bottom_m, min(keel_at(geometry.mould, x) for x in positions) - AT_THE_SAME_PLACE_M):
            raise InputError(_("That is below the keel."))
        is_too_high = box.top_m > max(
            was.top_m, max(sheer_at(geometry.mould, x) for x in positions) + AT_THE_SAME_PLACE_M
        )
        if is_too_high and (is_a_sole or isinstance(part, Well)):
            raise InputError(_("That is above the sheer."))
    is_a_pair = isinstance(part, Tank) and part.count == 2
    if is_a_pair and box.y_m < min(box.breadth_m / 2 - 1e-9, was.y_m):
        raise InputError(_("The two of the pair would overlap."))
    half_breadth_m = float(geometry.mould.lines.boat.high[1])
    if not isinstance(part, Member) and abs(box.y_m) + box.breadth_m / 2 > max(
        half_breadth_m + margin_m, abs(was.y_m) + was.breadth_m / 2
    ):
        raise InputError(_("That is wider than the boat."))


def _fields(part: Part, box: Box, geometry: Geometry) -> dict[str, Any]:
    """The values that would put the part in this box."""
    match part:
        case Member():
            return _member_fields(part, box, geometry)
        case House():
            return {"aft_m": box.aft_m, "fore_m": box.fore_m, "roof_m": box.top_m, "breadth_m": box.breadth_m}
        case Well():
            return {"fore_m": box.fore_m, "floor_m": box.bottom_m, "sill_m": box.top_m, "breadth_m": box.breadth_m}
        case EngineBed():
            return {"aft_m": box.aft_m, "fore_m": box.fore_m, "gauge_m": box.breadth_m}
        case Space():
            return {"x_m": box.x_m, "z_m": box.z_m}
    in_plan = {"x_m": box.x_m, "y_m": box.y_m, "length_m": box.length_m, "breadth_m": box.breadth_m}
    if isinstance(part, Hatch):
        return in_plan | {"coaming_m": box.height_m}
    if isinstance(part, Tank):
        return in_plan | {"z_m": box.bottom_m, "height_m": box.height_m}
    spread = {
        end: None if end_m is None else end_m + box.x_m - part.x_m
        for end, end_m in (("aft_m", part.aft_m), ("fore_m", part.fore_m))
    }
    return in_plan | spread | {"y_m": max(box.y_m, 0), "z_m": box.z_m, "height_m": box.height_m}


def _member_fields(member: Member, box: Box, geometry: Geometry) -> dict[str, Any]:
    """An end that reaches the end of the hull, or a top that reaches the sheer, is emptied so that it follows it."""
    if member.form is None:
        return {"x_m": box.x_m}
    if member.form is Form.BULKHEAD:
        reaches_the_sheer = box.top_m > sheer_at(geometry.mould, member.x_m) - AT_THE_SAME_PLACE_M
        return {"x_m": box.x_m, "level_m": None if reaches_the_sheer else box.top_m}
    return {
        "aft_m": None if box.aft_m < geometry.hull.aft_m + AT_THE_SAME_PLACE_M else box.aft_m,
        "fore_m": None if box.fore_m > geometry.hull.fore_m - AT_THE_SAME_PLACE_M else box.fore_m,
        "level_m": box.bottom_m,
        "breadth_m": box.breadth_m,
    }
