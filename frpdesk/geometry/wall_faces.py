"""The walls of deckhouses, tanks and wells."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..i18n import N_, _
from ..model.arrangement import House, Well
from ..model.hull import Tank
from ..model.structure import ROOF_ZONES, Member, Zone
from ..trace.column import Floats
from .boat import AT_THE_SAME_PLACE_M, Geometry
from .face import Face, Line, panel_width, stiffener_offsets
from .frames import Stretch
from .surfaces import Corner, both_sides, strip
from .tank_shapes import stretch_of

FRONT_ZONES = (Zone.HOUSE_FRONT, Zone.HOUSE_UPPER_FRONT)
SIDE_ZONES = (Zone.HOUSE_SIDE, Zone.HOUSE_SHELL)
_STEPS = 8  # along an edge that follows the hull


class Wall(NamedTuple):
    """Between two edges of as many corners. Its stiffeners run from the one to the other."""

    label: str
    foot: list[Corner]
    head: list[Corner]
    is_one_of_a_pair: bool = False

    @property
    def triangles(self) -> Floats:
        surface = strip(self.foot, self.head)
        return both_sides(surface) if self.is_one_of_a_pair else surface


def wall_faces(member: Member, geometry: Geometry) -> list[Face]:
    arrangement = geometry.arrangement
    wholes: Sequence[House | Well | Tank] = (*arrangement.houses, *arrangement.wells, *geometry.tanks)
    whole = next(record for record in wholes if record.id == member.part_of)
    if isinstance(whole, House):
        wall = house_wall(whole, member.zone, geometry)
        return [replace(_face(wall, member, geometry), place="")] if wall else []
    walls = well_walls(whole, geometry) if isinstance(whole, Well) else tank_walls(whole, geometry)
    return [_face(wall, member, geometry) for wall in walls]


def house_wall(house: House, zone: Zone, geometry: Geometry) -> Wall | None:
    """The one that a member of this zone builds."""
    half_m, roof_m = house.breadth_m / 2, house.roof_m
    deck_aft_m, deck_fore_m = (geometry.mould.outline(x).sheer.imag for x in (house.aft_m, house.fore_m))
    if roof_m <= max(deck_aft_m, deck_fore_m):
        return None
    roof_fore_m = max(house.fore_m - (roof_m - deck_fore_m) * math.tan(math.radians(house.rake_deg)), house.aft_m)

    def across(x: float, z: float) -> list[Corner]:
        return [(x, -half_m, z), (x, half_m, z)]

    def eaves(y: float) -> list[Corner]:
        return [(house.aft_m, y, roof_m), (roof_fore_m, y, roof_m)]

    if zone in FRONT_ZONES:
        return Wall(N_("front"), across(house.fore_m, deck_fore_m), across(roof_fore_m, roof_m))
    if zone is Zone.HOUSE_AFT:
        return Wall(N_("aft end"), across(house.aft_m, deck_aft_m), across(house.aft_m, roof_m))
    if zone in SIDE_ZONES:
        foot = [(house.aft_m, half_m, deck_aft_m), (house.fore_m, half_m, deck_fore_m)]
        return Wall(N_("both sides"), foot, eaves(half_m), is_one_of_a_pair=True)
    return Wall(N_("top"), eaves(-half_m), eaves(half_m)) if zone in ROOF_ZONES else None


def well_walls(well: Well, geometry: Geometry) -> list[Wall]:
    aft_m, half_m = geometry.hull.aft_m, well.breadth_m / 2
    tops_m = [geometry.mould.outline(x).sheer.imag for x in (aft_m, well.fore_m)]
    if well.fore_m <= aft_m or well.floor_m >= min(tops_m):
        return []

    def along(y: float, heights_m: Sequence[float]) -> list[Corner]:
        return [(aft_m, y, heights_m[0]), (well.fore_m, y, heights_m[1])]

    def across(z: float) -> list[Corner]:
        return [(well.fore_m, -half_m, z), (well.fore_m, half_m, z)]

    floor = [well.floor_m, well.floor_m]
    walls = [
        Wall(N_("floor"), along(-half_m, floor), along(half_m, floor)),
        Wall(N_("both sides"), along(half_m, floor), along(half_m, tops_m), is_one_of_a_pair=True),
    ]
    if not geometry.full_bulkhead_at(well.fore_m):
        walls.append(Wall(N_("front"), across(well.floor_m), across(tops_m[1])))
    return walls


def tank_walls(tank: Tank, geometry: Geometry) -> list[Wall]:
    """Of its box. A built-in tank has only what lies inboard, and no end where a watertight bulkhead serves."""
    aft_m, fore_m = stretch_of(tank)
    inner_m, outer_m = tank.y_m - tank.breadth_m / 2, tank.y_m + tank.breadth_m / 2
    top_m, centre_m = tank.z_m + tank.height_m, geometry.mould.centres_m[-1]
    positions_m: list[float] = np.linspace(aft_m, fore_m, _STEPS + 1).tolist()

    def bottom(x: float, y: float) -> Corner:
        shell_m = geometry.mould.outline(x).height(y - centre_m) if tank.built_in else -math.inf
        return x, y, min(max(tank.z_m, shell_m), top_m)

    def inboard(x: float, y: float, z: float) -> Corner:
        half_m = geometry.mould.outline(x).half_breadth(z) if tank.built_in else math.inf
        return x, min(max(y, centre_m - half_m), centre_m + half_m), z

    def level(label: str, z: float) -> Wall:
        inner, outer = ([inboard(x, y, z) for x in positions_m] for y in (inner_m, outer_m))
        return Wall(label, inner, outer, is_one_of_a_pair=tank.count == 2)

    def upright(label: str, foot: list[Corner]) -> Wall:
        return Wall(label, foot, [(x, y, top_m) for x, y, _z in foot], is_one_of_a_pair=tank.count == 2)

    walls = [level(N_("top"), top_m), level(N_("floor"), tank.z_m)]
    for label, y in ((N_("inner side"), inner_m), (N_("outer side"), outer_m)):
        walls.append(upright(label, [bottom(x, y) for x in positions_m]))
    for label, x in ((N_("aft end"), aft_m), (N_("front"), fore_m)):
        if not (tank.built_in and _is_closed_at(x, top_m, geometry)):
            first_m, last_m = (inboard(x, y, top_m)[1] for y in (inner_m, outer_m))
            walls.append(upright(label, [bottom(x, y) for y in np.linspace(first_m, last_m, _STEPS + 1).tolist()]))
    return walls


def _is_closed_at(x: float, top_m: float, geometry: Geometry) -> bool:
    return any(
        bulkhead.is_watertight and abs(bulkhead.x_m - x) < AT_THE_SAME_PLACE_M and bulkhead.top_m >= top_m
        for bulkhead in geometry.bulkheads
    )


def _face(wall: Wall, member: Member, geometry: Geometry) -> Face:
    foot, head = np.array(wall.foot), np.array(wall.head)
    corners, rungs = np.concatenate([foot, head]), head - foot
    lengths = np.linalg.norm(rungs, axis=1)
    longest = rungs[lengths.argmax()]
    breadth_m = float(max(np.linalg.norm(edge[-1] - edge[0]) for edge in (foot, head)))
    stretch = Stretch(float(corners[:, 0].min()), float(corners[:, 0].max()))
    spacing_m = panel_width(member, breadth_m, geometry.frame_table.spacing_at(stretch.middle_m))
    offsets_m = stiffener_offsets(breadth_m, spacing_m) if spacing_m else []
    stiffeners = [(_along(foot, 0.5 + y / breadth_m), _along(head, 0.5 + y / breadth_m)) for y in offsets_m]
    middle = (foot + head) / 2
    girders = [(_along(middle, 0), _along(middle, 1))] if member.girder else []
    normal = np.cross(longest, foot[-1] - foot[0])
    slope_deg = math.degrees(math.atan2(math.hypot(normal[0], normal[1]), abs(normal[2])))
    is_level = not longest[2]
    return Face(
        key=wall.label,
        place=_(wall.label),
        triangles=wall.triangles,
        stretch=stretch,
        z_low=float(corners[:, 2].min()),
        z_high=float(corners[:, 2].max()),
        slope_deg=slope_deg,
        span=float(lengths.max()),
        spacing=spacing_m,
        girder_span=breadth_m,
        fibres_follow_span=not is_level,
        is_stiffened=bool(stiffeners),
        stiffeners=_with_mirror_images(stiffeners) if wall.is_one_of_a_pair else stiffeners,
        girders=_with_mirror_images(girders) if wall.is_one_of_a_pair else girders,
    )


def _along(edge: Floats, share: float) -> Corner:
    steps = np.linspace(0, 1, len(edge))
    x, y, z = (float(np.interp(share, steps, edge[:, axis])) for axis in range(3))
    return x, y, z


def _with_mirror_images(lines: Sequence[Line]) -> list[Line]:
    images = [((start[0], -start[1], start[2]), (end[0], -end[1], end[2])) for start, end in lines]
    return [*lines, *images]
