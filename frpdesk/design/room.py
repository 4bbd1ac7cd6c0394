"""Finds room in a boat for a new part, and enters it in the project."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from ..geometry.boat import Geometry
from ..geometry.frames import Stretch
from ..geometry.side_view import keel_at, sheer_at
from ..geometry.supports import is_bulkhead
from ..model.editing import edited, unused_name, value_at
from ..model.project import Project
from ..model.record import Path
from ..model.structure import SHORTEST_PART_M, Form, Zone
from .parts import LISTS, Part, box_of

_FURTHEST_FROM_A_FRAME_M = 0.5


class Added(NamedTuple):
    project: Project
    id: str  # of the new part


def added(project: Project, kind: type[Part], /, **fields: Any) -> Added:
    """Under a name that no other of its kind has. Raises InputError."""
    path: Path = LISTS[kind]
    others = value_at(project, path)
    part = kind.build(fields | {"name": unused_name(fields["name"], [other.name for other in others])})
    return Added(edited(project, {path: (*others, part)}), part.id)


def centimetres(length_m: float) -> float:
    return round(length_m, 2)


def depth_at(geometry: Geometry, x: float) -> float:
    return sheer_at(geometry.mould, x) - keel_at(geometry.mould, x)


def along(geometry: Geometry, share: float) -> float:
    """The x at this share of the hull's length."""
    return geometry.hull.aft_m + share * geometry.hull.length_m


def half_breadth_over(geometry: Geometry, stretch: Stretch, z: float = math.inf) -> float:
    """The least, of one hull."""
    return min(geometry.mould.outline(x).half_breadth(z) for x in stretch)


def on_a_frame(geometry: Geometry, x: float, within: Stretch) -> float:
    """The nearest that is clear of both ends; failing that, the place itself."""
    least_m, most_m = within.aft_m + SHORTEST_PART_M, within.fore_m - SHORTEST_PART_M
    frames_m = [frame.x_m for frame in geometry.frame_table.frames if least_m <= frame.x_m <= most_m]
    nearest_m = min(frames_m, key=lambda frame_m: abs(frame_m - x), default=math.inf)
    return nearest_m if abs(nearest_m - x) <= _FURTHEST_FROM_A_FRAME_M else centimetres(min(max(x, least_m), most_m))


def between_bulkheads(geometry: Geometry) -> list[Stretch]:
    """Typed ones count too."""
    inner = (member for member in geometry.members if is_bulkhead(member) and member.zone is not Zone.TRANSOM)
    positions_m = {member.x_m for member in inner if geometry.hull.aft_m < member.x_m < geometry.hull.fore_m}
    return [Stretch(*ends_m) for ends_m in pairwise(sorted({*geometry.hull, *positions_m}))]


def taken_by(parts: Iterable[Part], geometry: Geometry) -> list[Stretch]:
    boxes = (box_of(part, geometry) for part in parts)
    return [Stretch(box.aft_m, box.fore_m) for box in boxes]


def gaps_in(wholes: Iterable[Stretch], taken: Iterable[Stretch], least_m: float = SHORTEST_PART_M) -> list[Stretch]:
    """What is left of the wholes, in pieces of at least that length."""
    gaps, in_order = [], sorted(taken)
    for whole in wholes:
        start_m = whole.aft_m
        for stretch in in_order:
            gaps.append(Stretch(start_m, min(stretch.aft_m, whole.fore_m)))
            start_m = max(start_m, stretch.fore_m)
        gaps.append(Stretch(start_m, whole.fore_m))
    return [gap for gap in gaps if gap.length_m >= least_m - 1e-9]


def chosen_gap(gaps: Sequence[Stretch], x: float | None) -> Stretch | None:
    """The one that holds x, or with no x the longest."""
    if x is None:
        return max(gaps, key=lambda gap: gap.length_m, default=None)
    return next((gap for gap in gaps if gap.aft_m <= x <= gap.fore_m), None)


def free_place(wholes: Iterable[Stretch], taken: Iterable[Stretch], length_m: float, near_m: float) -> Stretch | None:
    """The nearest stretch of that length that lies in one of the wholes and is clear of all that is taken."""
    half_m = length_m / 2
    gaps = gaps_in(wholes, taken, length_m)
    middles_m = [min(max(centimetres(near_m), gap.aft_m + half_m), gap.fore_m - half_m) for gap in gaps]
    if not middles_m:
        return None
    middle_m = min(middles_m, key=lambda x: abs(x - near_m))
    return Stretch(round(middle_m - half_m, 3), round(middle_m + half_m, 3))


def sole_level(geometry: Geometry, x: float) -> float | None:
    """Of the highest sole there."""
    soles = (deck for deck in geometry.decks if deck.member.form is Form.DECK and deck.stretch.covers(Stretch(x, x)))
    return max((sole.member.level_m for sole in soles if sole.member.level_m is not None), default=None)
