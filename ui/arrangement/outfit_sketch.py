"""Draws what is in and on the hull: spaces, houses, the well, hatches, tanks, engine beds and equipment."""

import math

from frpdesk import Project
from frpdesk.design.parts import Box, box_of
from frpdesk.geometry.boat import Geometry
from frpdesk.geometry.frames import Stretch
from frpdesk.geometry.side_view import house_side_view, hull_side_view, sheer_at
from frpdesk.geometry.spaces import Compartment, compartments_of
from frpdesk.model.arrangement import Aperture, ApertureKind, Cover, EngineBed, Hatch, House, Wall, Well
from frpdesk.model.hull import Tank
from frpdesk.model.weights import Equipment, WeightItem

from .. import theme
from .hull_sketch import draw_floats, draw_hull, draw_members, waterplanes
from .inks import DASHED, gear_ink, glass_ink, space_ink, tank_ink, tint, wash
from .shapes import Ink, Label, Layer, Marker, Sketch, View, lines, mirrored, polygons, rectangle, softened
from .symbols import symbol_of

_GLASS_M = 0.05  # the thickness with which a window or door is drawn edge on
_COVER_M = 0.035
_USUAL_BED_MM = (200, 80)  # its height and width, while it has no profile
_LONGEST_SEAT_M = 1
_POST_SPACING_M = 1.6
_MOST_DRAWN_ABREAST = 12


def sketch_of(project: Project, geometry: Geometry, details: dict[str, str]) -> Sketch:
    """`details` has a second line for some labels, such as a capacity, by the id of the part."""
    sketch, arrangement = Sketch(), project.arrangement
    draw_hull(sketch, geometry)
    draw_floats(sketch, project.hull.floats)
    _draw_spaces(sketch, geometry)
    for house in arrangement.houses:
        _draw_house(sketch, house, geometry)
    for well in arrangement.wells:
        _draw_well(sketch, well, geometry)
    for tank in project.tanks:
        _draw_tank(sketch, tank, geometry)
    draw_members(sketch, geometry)
    for bed in arrangement.beds:
        _draw_beds(sketch, bed, project, geometry)
    for item in sorted(project.weights, key=lambda item: item.z_m):
        _draw_weight(sketch, item, geometry)
    for hatch in arrangement.hatches:
        _draw_hatch(sketch, hatch, geometry)
    sketch.shapes.sort(key=lambda shape: shape.layer)
    sketch.labels = [label._replace(detail=details.get(label.id, "")) for label in sketch.labels]
    return sketch


def _in_plan(box: Box) -> list[complex]:
    return rectangle(box.aft_m, box.fore_m, box.y_m - box.breadth_m / 2, box.starboard_m)


def _in_profile(box: Box) -> list[complex]:
    return rectangle(box.aft_m, box.fore_m, box.bottom_m, box.top_m)


def _draw_spaces(sketch: Sketch, geometry: Geometry) -> None:
    naming = {compartment.space.id: compartment for compartment in compartments_of(geometry) if compartment.space}
    for space in geometry.arrangement.spaces:
        point, compartment = complex(space.x_m, space.z_m), naming.get(space.id)
        if compartment is None:
            sketch.markers.append(Marker(space.id, View.PROFILE, point, is_weight=False))
            sketch.labels.append(Label(space.id, space.name, {View.PROFILE: point}))
            continue
        ink = space_ink(space.use)
        rooms = [sketch.draw(space.id, View.PROFILE, Layer.SPACE, polygons(*compartment.side_views).simplified(), ink)]
        if seen_from_above := _open_to_view(compartment, geometry):
            rooms.append(sketch.draw(space.id, View.PLAN, Layer.SPACE, polygons(*seen_from_above).simplified(), ink))
        sketch.labels.append(Label(space.id, space.name, {View.PROFILE: point}, rooms))


def _open_to_view(compartment: Compartment, geometry: Geometry) -> list[list[complex]]:
    """The plan looks through a deck at the sheer, but not through a sole or a house."""
    if compartment.house:
        return [_in_plan(box_of(compartment.house, geometry))]
    uppermost = (cell.box.stretch for cell in compartment.cells if cell.box.high_m == math.inf)
    return [outline for stretch in uppermost for outline in waterplanes(geometry, stretch)]


def _draw_house(sketch: Sketch, house: House, geometry: Geometry) -> None:
    colours, box = theme.current, box_of(house, geometry)
    side = house_side_view(house, geometry.mould) or _in_profile(box)
    roof_fore_m = side[-2].real
    walls, paper = Ink(colours.text, 2), Ink(fill=tint(colours.muted, 0.03))
    rooms = []
    for view, outline in ((View.PROFILE, side), (View.PLAN, _in_plan(box))):
        rooms.append(sketch.draw(house.id, view, Layer.HOUSE, polygons(outline), paper))
        sketch.draw(house.id, view, Layer.STRUCTURE, polygons(outline), walls)
    brow = [complex(roof_fore_m, -box.starboard_m), complex(roof_fore_m, box.starboard_m)]
    sketch.draw(house.id, View.PLAN, Layer.FITTING, lines(brow), Ink(colours.muted))
    for aperture in house.apertures:
        _draw_aperture(sketch, aperture, house, roof_fore_m, geometry)
    anchors = {View.PROFILE: complex((house.aft_m + roof_fore_m) / 2, house.roof_m)}
    sketch.labels.append(Label(house.id, house.name, anchors, rooms, spread_m=(roof_fore_m - house.aft_m) / 3))


def _draw_aperture(sketch: Sketch, aperture: Aperture, house: House, roof_fore_m: float, geometry: Geometry) -> None:
    is_door = aperture.kind is ApertureKind.DOOR
    ink = Ink(theme.current.text, 1, tint(theme.current.series[1], 0.25)) if is_door else glass_ink()
    half_m, share, edge_m = aperture.width_m / 2, aperture.position_pct / 100, house.breadth_m / 2
    if aperture.wall is Wall.SIDES:
        x = house.aft_m + share * (house.fore_m - house.aft_m)
        sill_m = sheer_at(geometry.mould, x) + aperture.sill_m
        profile = softened(rectangle(x - half_m, x + half_m, sill_m, sill_m + aperture.height_m), 0.07)
        starboard = rectangle(x - half_m, x + half_m, edge_m - _GLASS_M, edge_m + _GLASS_M / 2)
        plan = polygons(starboard, mirrored(starboard))
    else:
        foot_m, head_m = (house.aft_m, house.aft_m) if aperture.wall is Wall.AFT else (house.fore_m, roof_fore_m)
        foot = complex(foot_m, sheer_at(geometry.mould, foot_m))
        rise = complex(head_m, house.roof_m) - foot
        low, high = (
            foot + rise * height_m / (rise.imag or 1)
            for height_m in (aperture.sill_m, aperture.sill_m + aperture.height_m)
        )
        profile = polygons([low - _GLASS_M, low + _GLASS_M, high + _GLASS_M, high - _GLASS_M])
        y = (2 * share - 1) * edge_m
        plan = polygons(rectangle(high.real - _GLASS_M, low.real + _GLASS_M, y - half_m, y + half_m))
    sketch.draw(
        aperture.id, View.PROFILE, Layer.FITTING if aperture.wall is Wall.SIDES else Layer.STRUCTURE, profile, ink
    )
    sketch.draw(aperture.id, View.PLAN, Layer.STRUCTURE, plan, ink)


def _draw_well(sketch: Sketch, well: Well, geometry: Geometry) -> None:
    colours, box = theme.current, box_of(well, geometry)
    ink = Ink(colours.text, 1.6, tint(colours.accent, 0.08))
    side = hull_side_view(geometry.mould, Stretch(box.aft_m, max(box.fore_m, box.aft_m)), well.floor_m)
    sketch.draw(well.id, View.PROFILE, Layer.FITTING, polygons(side or _in_profile(box)), ink)
    sill = lines([complex(box.aft_m, well.sill_m), complex(box.fore_m, well.sill_m)])
    sketch.draw(well.id, View.PROFILE, Layer.FITTING, sill, Ink(colours.muted, 1, dashes=DASHED))
    room = sketch.draw(well.id, View.PLAN, Layer.FITTING, polygons(_in_plan(box)), ink)
    anchors = {View.PROFILE: complex(box.x_m, well.sill_m), View.PLAN: complex(box.x_m, box.starboard_m)}
    sketch.labels.append(Label(well.id, well.name, anchors, [room]))


def _draw_hatch(sketch: Sketch, hatch: Hatch, geometry: Geometry) -> None:
    """Crossed, as an opening is. A weathertight cover has a rim as well, and a hatch with none is left open on top."""
    colours, box = theme.current, box_of(hatch, geometry)
    ink = Ink(colours.text, 1.3, tint(colours.muted, 0.06))
    sketch.draw(hatch.id, View.PROFILE, Layer.STRUCTURE, polygons(_in_profile(box)), ink)
    if hatch.cover is not Cover.NONE:
        lid = rectangle(box.aft_m - _COVER_M, box.fore_m + _COVER_M, box.top_m, box.top_m + _COVER_M)
        sketch.draw(hatch.id, View.PROFILE, Layer.STRUCTURE, polygons(lid), ink)
    if hatch.cover is Cover.WEATHERTIGHT:
        rim = Box(box.aft_m - _COVER_M, box.fore_m + _COVER_M, 0, 0, box.y_m, box.breadth_m + 2 * _COVER_M)
        sketch.draw(
            hatch.id, View.PLAN, Layer.STRUCTURE, softened(_in_plan(rim), 2 * _COVER_M), ink._replace(fill=None)
        )
    corners = _in_plan(box)
    sketch.draw(hatch.id, View.PLAN, Layer.STRUCTURE, polygons(corners), ink._replace(fill=wash(colours.base, 0.55)))
    sketch.draw(hatch.id, View.PLAN, Layer.STRUCTURE, lines(corners[::2], corners[1::2]), Ink(colours.muted, 0.8))
    anchors = {View.PROFILE: complex(box.x_m, box.top_m), View.PLAN: complex(box.x_m, box.starboard_m)}
    sketch.labels.append(Label(hatch.id, hatch.name, anchors, spread_m=box.length_m / 3))


def _draw_tank(sketch: Sketch, tank: Tank, geometry: Geometry) -> None:
    """A built-in one is cut to the hull, and a loose one has rounded corners."""
    box, ink = box_of(tank, geometry), tank_ink(tank.liquid)
    stretch = Stretch(box.aft_m, box.fore_m)
    outlines = [_in_plan(box), mirrored(_in_plan(box))][: tank.count]
    profile, plans = softened(_in_profile(box), 0.05), [softened(outline, 0.05) for outline in outlines]
    if tank.built_in and (inboard := hull_side_view(geometry.mould, stretch, box.bottom_m, box.top_m)):
        profile = polygons(inboard)
        hull = polygons(*waterplanes(geometry, stretch, box.top_m))
        plans = [polygons(outline).intersected(hull) for outline in outlines]
        for plan in plans:
            plan.closeSubpath()
    rooms = [sketch.draw(tank.id, View.PLAN, Layer.FITTING, plan, ink) for plan in plans]
    rooms.append(sketch.draw(tank.id, View.PROFILE, Layer.FITTING, profile, ink))
    anchors = {View.PLAN: complex(box.x_m, box.y_m), View.PROFILE: complex(box.x_m, box.z_m)}
    sketch.labels.append(Label(tank.id, tank.name, anchors, rooms, spread_m=box.length_m / 3))


def _draw_beds(sketch: Sketch, bed: EngineBed, project: Project, geometry: Geometry) -> None:
    sizes_mm = ((profile.height_mm, profile.base_mm) for profile in project.profiles if profile.id == bed.profile)
    height_m, width_m = (size_mm / 1000 for size_mm in next(sizes_mm, _USUAL_BED_MM))
    centres_m = next((item.offsets_m for item in project.weights if item.id == bed.engine), geometry.mould.centres_m)
    offsets_m = [y + side * bed.gauge_m / 2 for y in centres_m for side in (-1, 1)]
    in_its_hull_m = max(offsets_m) - geometry.mould.centres_m[-1]
    positions_m = geometry.mould.positions_between(bed.aft_m, bed.fore_m)
    foot = [complex(x, geometry.mould.outline(x).height(in_its_hull_m)) for x in positions_m]
    top = [corner + 1j * height_m for corner in reversed(foot)]
    ink = Ink(theme.current.text, 1, tint(theme.current.muted, 0.24))
    sketch.draw(bed.id, View.PROFILE, Layer.FITTING, polygons([*foot, *top]), ink)
    plan = polygons(*(rectangle(bed.aft_m, bed.fore_m, y - width_m / 2, y + width_m / 2) for y in offsets_m))
    sketch.draw(bed.id, View.PLAN, Layer.FITTING, plan, ink)
    anchor = complex(bed.aft_m + 0.15 * (bed.fore_m - bed.aft_m), max(offsets_m))
    sketch.labels.append(Label(bed.id, bed.name, {View.PLAN: anchor}, is_minor=True))


def _draw_weight(sketch: Sketch, item: WeightItem, geometry: Geometry) -> None:
    centre = complex(item.x_m, item.z_m)
    if item.kind is None:
        sketch.markers.append(Marker(item.id, View.PROFILE, centre, is_weight=True))
        sketch.labels.append(Label(item.id, item.name, {View.PROFILE: centre}, is_minor=True))
        return
    box, ink = box_of(item, geometry), gear_ink(item.is_engine)
    anchors = {View.PROFILE: complex(item.x_m, item.z_m), View.PLAN: complex(item.x_m, item.y_m)}
    if item.kind is Equipment.FENDER and box.length_m > geometry.hull.length_m / 2:
        _draw_fender(sketch, item, box, geometry)
        return
    if item.kind is Equipment.CANOPY:
        _draw_posts(sketch, item, box, geometry)
    side = complex(box.length_m, box.height_m)
    is_a_lengthwise_bench = item.kind is Equipment.SEAT and box.length_m > _LONGEST_SEAT_M
    symbol = Equipment.OTHER if is_a_lengthwise_bench else item.kind
    for path in symbol_of(symbol, View.PROFILE, complex(box.aft_m, box.bottom_m), side):
        sketch.draw(item.id, View.PROFILE, Layer.GEAR, path, ink)
    if item.kind is Equipment.CANOPY:  # it is overhead, so the plan shows what is under it
        ink = Ink(theme.current.muted, 1.2, dashes=DASHED)
    for y in item.offsets_m[:: math.ceil(item.count / _MOST_DRAWN_ABREAST)] if item.y_m else [0.0]:
        corner = complex(box.aft_m, y - box.breadth_m / 2)
        for path in symbol_of(symbol, View.PLAN, corner, complex(box.length_m, box.breadth_m)):
            sketch.draw(item.id, View.PLAN, Layer.GEAR, path, ink)
    title = item.name if item.count == 1 or "×" in item.name else f"{item.count} × {item.name}"
    sketch.labels.append(Label(item.id, title, anchors, is_minor=not item.is_engine, spread_m=box.length_m / 4))


def _draw_posts(sketch: Sketch, canopy: WeightItem, box: Box, geometry: Geometry) -> None:
    bays = min(math.ceil(box.length_m / _POST_SPACING_M), _MOST_DRAWN_ABREAST)
    positions_m = [box.aft_m + box.length_m * (0.05 + 0.9 * post / bays) for post in range(bays + 1)]
    posts = (
        [complex(x, min(sheer_at(geometry.mould, x), box.bottom_m)), complex(x, box.bottom_m)] for x in positions_m
    )
    sketch.draw(canopy.id, View.PROFILE, Layer.FITTING, lines(*posts), Ink(theme.current.muted, 1.5))


def _draw_fender(sketch: Sketch, fender: WeightItem, box: Box, geometry: Geometry) -> None:
    """A long one runs under the sheer, whose curve its box cannot follow."""
    mould, hull = geometry.mould, geometry.hull
    positions_m = mould.positions_between(max(box.aft_m, hull.aft_m), min(box.fore_m, hull.fore_m))
    side = [complex(x, sheer_at(mould, x) - box.height_m) for x in positions_m]
    edge = [complex(x, mould.centres_m[-1] + mould.outline(x).sheer.real + box.breadth_m / 2) for x in positions_m]
    ink = Ink(theme.current.muted, 2.5)
    sketch.draw(fender.id, View.PROFILE, Layer.FITTING, lines(side), ink)
    sketch.draw(fender.id, View.PLAN, Layer.FITTING, lines(edge, mirrored(edge)), ink)
    sketch.labels.append(Label(fender.id, fender.name, {View.PLAN: edge[2 * len(edge) // 3]}, is_minor=True))
