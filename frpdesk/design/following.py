"""When a bulkhead, a sole or an engine moves, what stood on it goes along, and each space keeps its compartment."""

from collections.abc import Iterator
from typing import Any, TypeAlias

from ..errors import InputError
from ..geometry.boat import AT_THE_SAME_PLACE_M, Geometry
from ..geometry.frames import Stretch, stretch_from
from ..geometry.side_view import keel_at, sheer_at
from ..geometry.source import geometry_of
from ..geometry.tank_shapes import stretch_of
from ..i18n import _
from ..model.editing import edited
from ..model.project import Project
from ..model.record import Path
from ..model.structure import SHORTEST_PART_M, Form, Member
from ..model.weights import WeightItem
from .parts import is_inner_bulkhead, parts_of

Changes: TypeAlias = dict[Path, Any]

_CLEAR_M = 0.02  # of a space's point from its bounds


def with_followers(before: Project, after: Project, id: str) -> Project:
    """`after` differs from `before` only in that part. Raises InputError if something cannot follow it."""
    was, now = parts_of(before).get(id), parts_of(after).get(id)
    changes: Changes = {}
    if isinstance(was, Member) and isinstance(now, Member):
        if is_inner_bulkhead(was) and was.x_m != now.x_m:
            changes = _with_bulkhead(before, was, now.x_m)
        elif was.form is Form.DECK and was.level_m is not None and now.level_m not in (None, was.level_m):
            changes = _with_sole(before, was, now)
    elif isinstance(was, WeightItem) and isinstance(now, WeightItem) and was.x_m != now.x_m:
        changes = _with_engine(before, id, now.x_m - was.x_m)
    return edited(after, changes) if changes else after


def _with_engine(project: Project, id: str, shift_m: float) -> Changes:
    changes: Changes = {}
    for row, bed in enumerate(project.arrangement.beds):
        # Beds that end on a bulkhead stay on it, and the engine slides along them.
        if bed.engine == id and not any(_has_a_bulkhead_at(project, x) for x in (bed.aft_m, bed.fore_m)):
            changes["arrangement", "beds", row, "aft_m"] = round(bed.aft_m + shift_m, 4)
            changes["arrangement", "beds", row, "fore_m"] = round(bed.fore_m + shift_m, 4)
    return changes


def _has_a_bulkhead_at(project: Project, x: float) -> bool:
    return any(_stands_on(x, bulkhead.x_m) for bulkhead in geometry_of(project).bulkheads)


def _stands_on(end_m: float | None, x: float) -> bool:
    return end_m is not None and abs(end_m - x) < AT_THE_SAME_PLACE_M


def _with_bulkhead(project: Project, bulkhead: Member, x: float) -> Changes:
    geometry = geometry_of(project)
    others = [other for other in geometry.bulkheads if other.member.id != bulkhead.id]
    aft_m = max((other.x_m for other in others if other.x_m < bulkhead.x_m), default=geometry.hull.aft_m)
    fore_m = min((other.x_m for other in others if other.x_m > bulkhead.x_m), default=geometry.hull.fore_m)
    ends = dict(_ends_on(project, bulkhead.x_m, x))
    in_the_way = [other for other in others if abs(other.x_m - x) < SHORTEST_PART_M - 1e-9]
    if aft_m < x < fore_m and not in_the_way:
        return ends | dict(_points_beside(project, geometry, Stretch(aft_m, fore_m), bulkhead.x_m, x))

    spaces = project.arrangement.spaces
    divides_spaces = any(aft_m < space.x_m < bulkhead.x_m for space in spaces) and any(
        bulkhead.x_m < space.x_m < fore_m for space in spaces
    )
    if ends or divides_spaces:
        in_the_way += [other for other in others if other.x_m == (aft_m if x < bulkhead.x_m else fore_m)]
    if in_the_way:
        message = _("“{other}” is in the way. Keep 50 mm clear of it, or move it first.")
        raise InputError(message.format(other=in_the_way[0].member.name))
    return {}


def _ends_on(project: Project, was_m: float, x: float) -> Iterator[tuple[Path, float]]:
    """Of whatever runs fore and aft, and starts or stops at the bulkhead."""
    lists: list[tuple[Path, tuple[Any, ...]]] = [
        (("members",), project.members),
        (("arrangement", "wells"), project.arrangement.wells),
        (("arrangement", "beds"), project.arrangement.beds),
    ]
    for index, section in enumerate(project.sections):
        lists.append((("sections", index, "longitudinals"), section.longitudinals))
    for path, records in lists:
        for row, record in enumerate(records):
            if isinstance(record, Member) and record.form is not Form.DECK:
                continue
            for end in ("aft_m", "fore_m"):
                if _stands_on(getattr(record, end, None), was_m):
                    yield (*path, row, end), x

    for row, tank in enumerate(project.tanks):
        ends_m = stretch_of(tank)
        if not any(_stands_on(end_m, was_m) for end_m in ends_m):
            continue
        if not tank.built_in:  # a loose tank keeps its size
            yield ("tanks", row, "x_m"), round(tank.x_m + x - was_m, 4)
            continue
        stretch = Stretch(*(x if _stands_on(end_m, was_m) else end_m for end_m in ends_m))
        if stretch.length_m < SHORTEST_PART_M:
            message = _("“{name}” ends on it, and would have no length left. Move its other end first.")
            raise InputError(message.format(name=tank.name))
        yield ("tanks", row, "x_m"), round(stretch.middle_m, 4)
        yield ("tanks", row, "length_m"), round(stretch.length_m, 4)


def _points_beside(
    project: Project, geometry: Geometry, between: Stretch, was_m: float, x: float
) -> Iterator[tuple[Path, float]]:
    """A point that the bulkhead would pass goes to the middle of what is left of its compartment."""
    for row, space in enumerate(project.arrangement.spaces):
        if not between.aft_m <= space.x_m <= between.fore_m:
            continue
        side = Stretch(between.aft_m, x) if space.x_m < was_m else Stretch(x, between.fore_m)
        if side.aft_m + _CLEAR_M < space.x_m < side.fore_m - _CLEAR_M:
            continue
        yield ("arrangement", "spaces", row, "x_m"), round(side.middle_m, 3)
        lowest_m = keel_at(geometry.mould, side.middle_m) + _CLEAR_M
        highest_m = sheer_at(geometry.mould, side.middle_m) - _CLEAR_M
        if space.z_m < sheer_at(geometry.mould, space.x_m):  # the keel rises at the ends, and the sheer falls amidships
            yield ("arrangement", "spaces", row, "z_m"), round(min(max(space.z_m, lowest_m), highest_m), 3)


def _with_sole(project: Project, was: Member, now: Member) -> Changes:
    assert was.level_m is not None and now.level_m is not None
    geometry = geometry_of(project)
    stretch = stretch_from(was.aft_m, was.fore_m, geometry.hull)
    changes: Changes = {}
    for row, space in enumerate(project.arrangement.spaces):
        if not stretch.aft_m <= space.x_m <= stretch.fore_m:
            continue
        if space.z_m < was.level_m and space.z_m > now.level_m - _CLEAR_M:
            changes["arrangement", "spaces", row, "z_m"] = round(
                (keel_at(geometry.mould, space.x_m) + now.level_m) / 2, 3
            )
        elif was.level_m <= space.z_m < now.level_m + _CLEAR_M:
            changes["arrangement", "spaces", row, "z_m"] = round(now.level_m + _CLEAR_M, 3)
    for row, member in enumerate(project.members):
        is_under_it = is_inner_bulkhead(member) and stretch.covers(Stretch(member.x_m, member.x_m))
        if is_under_it and _stands_on(member.level_m, was.level_m):
            changes["members", row, "level_m"] = now.level_m
    return changes
