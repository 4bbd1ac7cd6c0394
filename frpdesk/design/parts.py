"""The parts of an arrangement: where each is kept in the project, and the box that it takes up in the boat."""

from typing import NamedTuple, TypeAlias

from ..geometry.boat import Geometry
from ..geometry.frames import stretch_from
from ..geometry.member_faces import faces_of
from ..geometry.side_view import keel_at, sheer_at
from ..model.arrangement import EngineBed, Hatch, House, Space, Well
from ..model.editing import value_at
from ..model.hull import Tank
from ..model.project import Project
from ..model.record import Path
from ..model.structure import Form, Member, Zone
from ..model.weights import Equipment, WeightItem

Part: TypeAlias = Member | House | Well | Hatch | Space | EngineBed | Tank | WeightItem

LISTS: dict[type[Part], Path] = {
    Member: ("members",),
    House: ("arrangement", "houses"),
    Well: ("arrangement", "wells"),
    Hatch: ("arrangement", "hatches"),
    Tank: ("tanks",),
    Space: ("arrangement", "spaces"),
    EngineBed: ("arrangement", "beds"),
    WeightItem: ("weights",),
}
# Length, breadth and height in metres. They are ours, and serve only to draw equipment that has no size.
_DRAWN_SIZES_M = {
    Equipment.OUTBOARD: (0.75, 0.45, 1.5),
    Equipment.INBOARD: (1.0, 0.6, 0.7),
    Equipment.SEAT: (0.5, 0.45, 0.8),
    Equipment.CONSOLE: (0.55, 0.7, 1.0),
    Equipment.CANOPY: (2.5, 1.8, 0.1),
    Equipment.FENDER: (2.0, 0.08, 0.08),
}
_SMALL_GEAR_M = (0.35, 0.25, 0.25)
_USUAL_BED_HEIGHT_M = 0.2


class Box(NamedTuple):
    """Of a pair or a row, the one furthest to starboard."""

    aft_m: float
    fore_m: float
    bottom_m: float
    top_m: float
    y_m: float = 0
    breadth_m: float = 0

    @property
    def x_m(self) -> float:
        return (self.aft_m + self.fore_m) / 2

    @property
    def z_m(self) -> float:
        return (self.bottom_m + self.top_m) / 2

    @property
    def length_m(self) -> float:
        return self.fore_m - self.aft_m

    @property
    def height_m(self) -> float:
        return self.top_m - self.bottom_m

    @property
    def starboard_m(self) -> float:
        return self.y_m + self.breadth_m / 2


def paths_of(project: Project) -> dict[str, Path]:
    """Of every part, walls included, by its id."""
    return {part.id: (*path, row) for path in LISTS.values() for row, part in enumerate(value_at(project, path))}


def parts_of(project: Project) -> dict[str, Part]:
    """By id. Walls are left out, since they go with their house, tank or well."""
    every: list[Part] = [part for path in LISTS.values() for part in value_at(project, path)]
    return {part.id: part for part in every if not (isinstance(part, Member) and part.part_of)}


def walls_of(project: Project, id: str) -> list[Member]:
    return [member for member in project.members if member.part_of == id]


def wholes_of(project: Project) -> dict[str, str]:
    """For each record's id, that of the part or section that it belongs to."""
    wholes = {id: id for id in parts_of(project)}
    wholes |= {member.id: member.part_of for member in project.members if member.part_of}
    for house in project.arrangement.houses:
        wholes |= {aperture.id: house.id for aperture in house.apertures}
    for section in project.sections:
        records = (section, *section.points, *section.strakes, *section.longitudinals)
        wholes |= {record.id: section.id for record in records}
    return wholes


def is_inner_bulkhead(part: object) -> bool:
    """One that takes its outline from the hull, and is not the transom."""
    return isinstance(part, Member) and part.form is Form.BULKHEAD and part.zone is not Zone.TRANSOM


def box_of(part: Part, geometry: Geometry) -> Box:
    match part:
        case Member():
            return _member_box(part, geometry)
        case House():
            deck_m = sheer_at(geometry.mould, (part.aft_m + part.fore_m) / 2)
            return Box(part.aft_m, part.fore_m, deck_m, part.roof_m, breadth_m=part.breadth_m)
        case Well():
            return Box(geometry.hull.aft_m, part.fore_m, part.floor_m, part.sill_m, breadth_m=part.breadth_m)
        case Hatch():
            deck = geometry.deck_under(part)
            foot_m = deck.edges(part.x_m).outer.imag if deck else sheer_at(geometry.mould, part.x_m)
            return Box(part.aft_m, part.fore_m, foot_m, foot_m + part.coaming_m, part.y_m, part.breadth_m)
        case Tank():
            aft_m, fore_m = part.x_m - part.length_m / 2, part.x_m + part.length_m / 2
            return Box(aft_m, fore_m, part.z_m, part.z_m + part.height_m, part.y_m, part.breadth_m)
        case EngineBed():
            foot_m = geometry.mould.outline((part.aft_m + part.fore_m) / 2).height(part.gauge_m / 2)
            return Box(part.aft_m, part.fore_m, foot_m, foot_m + _USUAL_BED_HEIGHT_M, breadth_m=part.gauge_m)
        case WeightItem(kind=Equipment() as kind):
            usual_length_m, usual_breadth_m, usual_height_m = _DRAWN_SIZES_M.get(kind, _SMALL_GEAR_M)
            half_length_m = (part.length_m or usual_length_m) / 2
            half_height_m = (part.height_m or usual_height_m) / 2
            return Box(
                aft_m=part.x_m - half_length_m,
                fore_m=part.x_m + half_length_m,
                bottom_m=part.z_m - half_height_m,
                top_m=part.z_m + half_height_m,
                y_m=part.y_m,
                breadth_m=part.breadth_m or usual_breadth_m,
            )
    return Box(part.x_m, part.x_m, part.z_m, part.z_m)


def _member_box(member: Member, geometry: Geometry) -> Box:
    if member.form is None:
        return Box(member.x_m, member.x_m, member.z_m, member.z_m)
    if member.form is Form.BULKHEAD:
        x = next((bulkhead.x_m for bulkhead in geometry.bulkheads if bulkhead.member.id == member.id), member.x_m)
        top_m = (
            sheer_at(geometry.mould, x) if member.level_m is None else min(member.level_m, sheer_at(geometry.mould, x))
        )
        return Box(x, x, keel_at(geometry.mould, x), top_m)
    stretch = stretch_from(member.aft_m, member.fore_m, geometry.hull)
    if member.form is Form.STEM:
        stretch = next((face.stretch for face in faces_of(member, geometry)), stretch)
    if member.form is Form.SKEG:
        return Box(*stretch, member.level_m or 0, keel_at(geometry.mould, stretch.aft_m))
    level_m = sheer_at(geometry.mould, stretch.middle_m) if member.level_m is None else member.level_m
    edge_m = geometry.mould.centres_m[-1] + geometry.mould.outline(stretch.middle_m).half_breadth(level_m)
    if member.breadth_m:
        return Box(*stretch, level_m, level_m, edge_m - member.breadth_m / 2, member.breadth_m)
    return Box(*stretch, level_m, level_m, breadth_m=2 * edge_m)
