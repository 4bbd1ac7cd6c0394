"""Adds tanks, spaces, engine beds and equipment, at a given place or else at a free one. Each raises InputError.

The first sizes and places are our own choices, meant only to be dragged into shape.
"""

import contextlib
import math

from ..errors import InputError
from ..geometry.boat import Geometry
from ..geometry.frames import Stretch
from ..geometry.side_view import area_of, keel_at, sheer_at
from ..geometry.source import geometry_of
from ..geometry.spaces import Compartment, compartment_at, compartments_of
from ..geometry.supports import Foot
from ..i18n import _
from ..model.arrangement import EngineBed, Space, Use
from ..model.editing import edited
from ..model.hull import Tank
from ..model.project import Project
from ..model.starter_equipment import Typical
from ..model.structure import Form, Zone
from ..model.weights import LIGHT_PARTS, Equipment, WeightItem
from .like_parts import girder_profile, liner_laminate, with_foam
from .moving import Position
from .parts import box_of
from .placing import ANYWHERE, add_bulkhead, add_hatch, with_walls
from .room import (
    Added,
    added,
    along,
    between_bulkheads,
    centimetres,
    depth_at,
    free_place,
    half_breadth_over,
    sole_level,
    taken_by,
)

_TANK_LENGTH_SHARE = 0.09
_TANK_HEIGHT_SHARE = 0.3  # of the depth
_CLEARANCE_M = 0.1  # of the shell, for its frames
_HOLD_LENGTH_SHARE = 0.2
_INSULATION_MM = 75
_BED_GAUGE_SHARE = 0.8  # of the engine's breadth
_LEG_BELOW_KEEL_M = 0.3  # of an outboard
_HEADROOM_M = 1.9
_LEG_ROOM_M = 0.3
_AISLE_M = 0.3
_MOST_SEATS_ABREAST = 4
_USUAL_PLACES = {Equipment.INBOARD: 0.25, Equipment.CONSOLE: 0.6, Equipment.BATTERY: 0.15, Equipment.PUMP: 0.1}
_IN_THE_BILGE = (Equipment.INBOARD, Equipment.PUMP)
_OUT_OF_THE_WAY = (None, Equipment.CANOPY, Equipment.FENDER, Equipment.OUTBOARD)


def add_tank(project: Project, at: Position = ANYWHERE, built_in: bool = False) -> Added:
    """For fuel. A twin hull gets one in each hull."""
    geometry = geometry_of(project)
    inboards = [item for item in project.weights if item.kind is Equipment.INBOARD]
    taken = taken_by([*project.tanks, *inboards], geometry)
    length_m = max(round(_TANK_LENGTH_SHARE * geometry.hull.length_m, 1), 0.3)
    place = free_place(between_bulkheads(geometry), taken, length_m, along(geometry, 0.35) if at.x is None else at.x)
    if place is None:
        raise InputError(_("There is no clear stretch for a tank. Move or shorten another first."))
    breadth_m = max(centimetres(0.7 * half_breadth_over(geometry, place)), 0.1)
    height_m = _TANK_HEIGHT_SHARE * depth_at(geometry, place.middle_m)
    bottom_m = max(geometry.mould.outline(x).height(breadth_m / 2) for x in place) + _CLEARANCE_M
    top_m = bottom_m + height_m
    sole_m = sole_level(geometry, place.middle_m)
    if sole_m is not None and (built_in or sole_m > bottom_m + _CLEARANCE_M):
        top_m = sole_m
    elif sole_m is not None:
        bottom_m, top_m = sole_m, sole_m + height_m
    if built_in:
        bottom_m = min(keel_at(geometry.mould, x) for x in place)
    tank = added(
        project,
        Tank,
        name=_("Fuel tank"),
        count=len(geometry.mould.centres_m),
        x_m=round(place.middle_m, 3),
        y_m=geometry.mould.centres_m[-1],
        z_m=centimetres(bottom_m),
        length_m=length_m,
        breadth_m=breadth_m,
        height_m=centimetres(top_m - centimetres(bottom_m)),
        built_in=built_in,
    )
    return with_walls(*tank) if built_in else tank


def add_space(project: Project, at: Position = ANYWHERE, use: Use = Use.STORE) -> Added:
    """Names a compartment. Foam goes into the smallest that is free, and anything else into the largest."""
    if use is Use.HOLD:
        return _add_hold(project, at)
    x, z = _point_in(_free_compartment(geometry_of(project), at, use))
    foam = None
    if use is Use.FOAM:
        project, foam = with_foam(project)
    return added(project, Space, name=_(use.label), use=use, x_m=x, z_m=z, foam=foam)


def _free_compartment(geometry: Geometry, at: Position, use: Use) -> Compartment:
    compartments = compartments_of(geometry)
    if at.x is not None and at.z is not None:
        clicked = compartment_at(compartments, at.x, at.z)
        if clicked and clicked.space:
            raise InputError(_("That compartment is “{name}”. Change its use instead.").format(name=clicked.space.name))
        compartments = [clicked] if clicked else []
    elif at.x is not None:
        compartments = [each for each in compartments if each.stretch.aft_m <= at.x <= each.stretch.fore_m]
    free = [each for each in compartments if not each.space and not (each.house and use in (Use.FOAM, Use.HOLD))]
    if not free:
        raise InputError(_("There is no free compartment for it. Close one off with a bulkhead or a sole first."))
    by_volume = sorted(free, key=lambda compartment: compartment.volume.m3)
    return by_volume[0] if use is Use.FOAM else by_volume[-1]


def _point_in(compartment: Compartment) -> tuple[float, float]:
    """The middle of its largest piece, since its own centre may lie outside it."""
    largest = max(map(area_of, compartment.side_views), key=lambda area: area.size)
    return round(largest.x_m, 3), round(largest.z_m, 3)


def _add_hold(project: Project, at: Position) -> Added:
    """Insulated and lined, with a hatch if it is decked. In a long compartment it gets bulkheads of its own."""
    geometry = geometry_of(project)
    compartment = _free_compartment(geometry, at, Use.HOLD)
    x, z = _point_in(compartment)
    length_m = _HOLD_LENGTH_SHARE * geometry.hull.length_m
    if compartment.stretch.length_m > 2 * length_m:
        place = free_place([compartment.stretch], (), length_m, x if at.x is None else at.x) or compartment.stretch
        for end_m, bound_m in zip(place, compartment.stretch, strict=True):
            if abs(end_m - bound_m) > length_m / 4:
                project = add_bulkhead(project, Position(x=end_m)).project
        x = centimetres(place.middle_m)
        z = centimetres(max(z, keel_at(geometry.mould, x) + depth_at(geometry, x) / 2))
    if geometry.sheer_deck_over(Stretch(x, x)):
        with contextlib.suppress(InputError):  # the deck there is taken
            opened = add_hatch(project, Position(x=x)).project
            if abs(opened.arrangement.hatches[-1].x_m - x) < length_m / 4:
                project = opened
    project, foam = with_foam(project)
    lining = {"foam": foam, "insulation_mm": _INSULATION_MM, "liner": liner_laminate(project)}
    return added(project, Space, name=_(Use.HOLD.label), use=Use.HOLD, x_m=x, z_m=z, **lining)


def add_beds(project: Project, at: Position = ANYWHERE) -> Added:
    """Under the nearest inboard that has none, out to the first web frame, bulkhead or end beyond each end of it."""
    geometry = geometry_of(project)
    bedded = {bed.engine for bed in project.arrangement.beds}
    engines = [item for item in project.weights if item.kind is Equipment.INBOARD and item.id not in bedded]
    if not engines:
        raise InputError(_("Beds lie under an inboard engine that has none. Add the engine, and they come with it."))
    engine = engines[-1] if at.x is None else min(engines, key=lambda item: abs(item.x_m - (at.x or 0)))
    box = box_of(engine, geometry)
    heights = geometry.heights_at(engine.x_m)
    foot = Foot(0, heights.keel_m, Zone.BOTTOM, heights)
    supports_m = [end for span in geometry.supports.spans(foot) for end in span]
    return added(
        project,
        EngineBed,
        name=_("Engine beds"),
        aft_m=max((x for x in supports_m if x <= box.aft_m + 1e-6), default=box.aft_m),
        fore_m=min((x for x in supports_m if x >= box.fore_m - 1e-6), default=box.fore_m),
        gauge_m=max(centimetres(_BED_GAUGE_SHARE * box.breadth_m), 0.1),
        profile=girder_profile(project),
        engine=engine.id,
    )


def add_equipment(project: Project, typical: Typical, at: Position = ANYWHERE) -> Added:
    """An inboard comes with its beds, and seats as a row. A second outboard of the same kind joins the first."""
    geometry = geometry_of(project)
    if typical.engine and not any(item.is_engine for item in project.weights):
        project = edited(project, {("powering", "engine"): typical.engine})
    if typical.kind is Equipment.OUTBOARD:
        return _add_outboard(project, typical, geometry)
    breadth_m, height_m = typical.size.breadth_m, typical.size.height_m
    place = _place_for(typical, project, geometry, at)
    x, centre_m = place.middle_m, geometry.mould.centres_m[-1]
    floor_m = _floor_for(typical, geometry, x)
    count, y = 1, 0.0
    if typical.kind is Equipment.SEAT and typical.id != "helm-seat":
        clear_m = 2 * (centre_m + half_breadth_over(geometry, place, floor_m + height_m / 2)) - _AISLE_M
        count = min(max(math.floor(clear_m / breadth_m), 1), _MOST_SEATS_ABREAST)
        y = (count - 1) * breadth_m / 2
    elif typical.kind is Equipment.FENDER:
        count, y = 2, centre_m + geometry.mould.outline(x).sheer.real
        floor_m = sheer_at(geometry.mould, x) - height_m
    elif typical.kind is Equipment.CANOPY:
        floor_m += _HEADROOM_M
    elif centre_m and typical.kind in _IN_THE_BILGE:
        count, y = 2, centre_m
    z = (
        floor_m + height_m / 2
        if at.z is None or typical.kind is Equipment.INBOARD
        else max(at.z, floor_m + height_m / 2)
    )
    item = typical.item(x_m=round(x, 3), y_m=round(y, 3), z_m=round(z, 3), count=count)
    placed = added(project, WeightItem, **dict(item))
    if typical.kind is Equipment.INBOARD:
        return Added(add_beds(placed.project).project, placed.id)
    return placed


def _add_outboard(project: Project, typical: Typical, geometry: Geometry) -> Added:
    length_m, breadth_m, height_m = typical.size
    like = (typical.item().power_kw, typical.mass_kg)
    for row, item in enumerate(project.weights):
        if item.kind is Equipment.OUTBOARD and (item.power_kw, item.mass_kg) == like:
            y = max(centimetres(item.count * (breadth_m + 2 * _CLEARANCE_M) / 2), item.y_m)
            joined = edited(project, {("weights", row, "count"): item.count + 1, ("weights", row, "y_m"): y})
            return Added(joined, item.id)
    aft_m, centres_m = geometry.hull.aft_m, geometry.mould.centres_m
    z = keel_at(geometry.mould, aft_m) - _LEG_BELOW_KEEL_M + height_m / 2
    item = typical.item(
        x_m=centimetres(aft_m - length_m / 2), y_m=centres_m[-1], z_m=centimetres(z), count=len(centres_m)
    )
    taken_m = [
        other.y_m + box_of(other, geometry).breadth_m / 2 for other in project.weights if other.kind is typical.kind
    ]
    if taken_m:  # it hangs outboard of the others
        item = item.model_copy(update={"y_m": centimetres(max(taken_m) + _CLEARANCE_M + breadth_m / 2)})
    return added(project, WeightItem, **dict(item))


def _place_for(typical: Typical, project: Project, geometry: Geometry, at: Position) -> Stretch:
    """Clear of bulkheads and of other equipment if it can be, and otherwise simply in the boat."""
    length_m = min(typical.size.length_m, geometry.hull.length_m)
    near_m = along(geometry, _USUAL_PLACES.get(typical.kind, 0.45)) if at.x is None else at.x
    houses = project.arrangement.houses
    if at.x is None and houses and typical.kind is Equipment.CONSOLE:
        near_m = houses[0].fore_m - length_m
    taken = taken_by(project.arrangement.wells, geometry)
    for item in project.weights:
        if item.kind not in _OUT_OF_THE_WAY:
            box = box_of(item, geometry)
            gap_m = _LEG_ROOM_M if Equipment.SEAT in (item.kind, typical.kind) else 0
            taken.append(Stretch(box.aft_m - gap_m, box.fore_m + gap_m))
    if typical.kind is Equipment.INBOARD:
        taken += taken_by(project.tanks, geometry)
    elif typical.kind in LIGHT_PARTS:
        thwarts = [member for member in project.members if member.form is Form.THWART]
        taken += taken_by([*thwarts, *project.arrangement.hatches], geometry)
    clear = None
    if at.x is None and typical.kind not in _OUT_OF_THE_WAY:
        clear = free_place(between_bulkheads(geometry), taken, length_m, near_m)
    return clear or free_place([geometry.hull], (), length_m, near_m) or geometry.hull


def _floor_for(typical: Typical, geometry: Geometry, x: float) -> float:
    bottom_m = geometry.mould.outline(x).height(typical.size.breadth_m / 2) + _CLEARANCE_M
    if typical.kind in _IN_THE_BILGE:
        return bottom_m
    deck = geometry.sheer_deck_over(Stretch(x, x))
    if deck and not deck.member.breadth_m and typical.kind is not Equipment.BATTERY:
        return sheer_at(geometry.mould, x)
    sole_m = sole_level(geometry, x)
    return bottom_m if sole_m is None else sole_m
