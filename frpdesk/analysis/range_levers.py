"""The changes for a member that fails by a change of section, or by a bulkhead that stands between two frames."""

from itertools import pairwise
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from ..geometry.frames import Frame
from ..i18n import _
from ..model.project import Project
from ..model.record import Path
from ..model.structure import Member, Zone
from ..structure.elements import Element, Kind
from ..structure.layout import Layout
from ..trace.checks import Check
from .changes import Change, Lever

if TYPE_CHECKING:
    from ..geometry.boat import Geometry

_MOST_FRAMES_HANDED_OVER = 2


def _in_a_tied_section(layout: Layout, check: Check) -> Element | None:
    elements = layout.elements.records if check.in_bays else []
    return next((element for element in elements if element.id == check.element and element.section >= 0), None)


def section_start_levers(layout: Layout, check: Check) -> list[Lever]:
    """None unless the check governs close to a change of section."""
    geometry = layout.geometry
    element = _in_a_tied_section(layout, check)
    if not (geometry and element):
        return []
    frames, levers = geometry.frame_table.frames, []
    for position, (last, first) in enumerate(pairwise(frames), 1):
        if last.section == first.section:
            continue
        if element.section == first.section:
            ahead = frames[position + 1 : position + 1 + _MOST_FRAMES_HANDED_OVER]
            starts = [frame for frame in ahead if frame.x_m > element.x + 1e-6]
        elif element.section == last.section:
            astern = frames[max(position - _MOST_FRAMES_HANDED_OVER, 0) : position]
            starts = [frame for frame in reversed(astern) if frame.x_m <= element.x + 1e-6]
        else:
            continue
        # A section starts between its own place and that of the one aft of it.
        least_m, most_m = (geometry.sections[frame.section].x_m for frame in (last, first))
        if starts := [frame for frame in starts if least_m < frame.x_m <= most_m]:
            levers.append(_started_at(geometry, first, starts))
    return levers


def _started_at(geometry: "Geometry", first: Frame, starts: list[Frame]) -> Lever:
    def change(step: int) -> Change:
        x_m = starts[step - 1].x_m
        text = _("{section}: let it rule from x = {value:g} m, not {was:g}.")
        words = text.format(section=geometry.sections[first.section].name, value=x_m, was=first.x_m)
        return Change(words, {("sections", first.section, "aft_m"): x_m})

    return Lever(len(starts), change)


def bulkhead_levers(project: Project, layout: Layout, check: Check) -> list[Lever]:
    """A bulkhead that stands hard by a failing frame may take its place."""
    geometry = layout.geometry
    frame = _in_a_tied_section(layout, check)
    if not (geometry and frame and frame.kind is Kind.FRAME) or geometry.full_bulkhead_at(frame.x):
        return []
    full = (bulkhead.member for bulkhead in geometry.bulkheads if bulkhead.reaches_the_sheer)
    near = (member for member in full if member.zone is not Zone.TRANSOM and frame.x_aft <= member.x_m <= frame.x_fore)
    return [lever for member in near for lever in _moved_to(project, member, frame.x)]


def _moved_to(project: Project, bulkhead: Member, x_m: float) -> list[Lever]:
    from ..design.following import with_followers  # a typed boat starts without the hull

    try:
        moved = with_followers(project, project.edit({f"members.{bulkhead.id}.x_m": x_m}), bulkhead.id)
    except InputError:
        return []
    values: dict[Path, Any] = {(field,): value for field, value in moved if value != getattr(project, field)}
    text = _("{name}: move it onto the frame at x = {value:g} m, from {was:g}, with all that ends on it.")
    change = Change(text.format(name=bulkhead.name, value=x_m, was=bulkhead.x_m), values)
    return [Lever(1, lambda _step: change)]
