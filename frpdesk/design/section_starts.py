"""Keeps the engine room's frames in the engine room's section, when a stretch takes its bulkhead off a frame."""

from collections.abc import Iterator
from itertools import pairwise

from ..errors import InputError
from ..geometry.boat import AT_THE_SAME_PLACE_M, Geometry
from ..geometry.source import geometry_of
from ..model.arrangement import Use
from ..model.project import Project
from ..model.record import Path
from .scale import DECIMALS

_ON_A_FRAME_M = 0.0015  # a stretch there and back may be out by a millimetre


def section_starts(before: Project, after: Project) -> dict[Path, float]:
    """For each section that started at an end of the engine room."""
    if not any(section.is_tied and section.aft_m is not None for section in before.sections):
        return {}
    try:
        old, new = dict(_starts_at_engine_rooms(before)), dict(_starts_at_engine_rooms(after))
    except InputError:  # it has no hull
        return {}
    changes: dict[Path, float] = {}
    for (index, bulkhead), start_m in new.items():
        was_m, wanted_m = before.sections[index].aft_m, old.get((index, bulkhead))
        if was_m is not None and wanted_m is not None and abs(was_m - wanted_m) < AT_THE_SAME_PLACE_M:
            changes["sections", index, "aft_m"] = round(start_m, DECIMALS)
    return changes


def _starts_at_engine_rooms(project: Project) -> Iterator[tuple[tuple[int, str], float]]:
    """Where each section would start, if it did so at each of the engine room's bulkheads.

    A frame carries half a bay on either side, so one that is closer than that to the bulkhead serves the engine room.
    """
    geometry = geometry_of(project)
    from_aft = sorted(enumerate(project.sections), key=lambda row: row[1].x_m)
    for bulkhead, x_m, outwards in _engine_room_ends(geometry):
        under_it_m = [frame.x_m for frame in geometry.frame_table.frames if abs(frame.x_m - x_m) < _ON_A_FRAME_M]
        for (_aft_index, aft), (index, _fore) in pairwise(from_aft):
            yield (index, bulkhead), under_it_m[0] if under_it_m else x_m + outwards * aft.frame_spacing_m / 2


def _engine_room_ends(geometry: Geometry) -> Iterator[tuple[str, float, int]]:
    """Each bulkhead's id and place, and the way out of the engine room: 1 is forward."""
    full = [bulkhead for bulkhead in geometry.bulkheads if bulkhead.reaches_the_sheer]
    rooms_m = [space.x_m for space in geometry.arrangement.spaces if space.use is Use.ENGINE_ROOM]
    for aft, fore in pairwise(sorted(full, key=lambda bulkhead: bulkhead.x_m)):
        if any(aft.x_m < x < fore.x_m for x in rooms_m):
            yield aft.member.id, aft.x_m, -1
            yield fore.member.id, fore.x_m, 1
