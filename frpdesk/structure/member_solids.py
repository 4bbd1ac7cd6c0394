"""The bulkheads, decks and walls as they look, with their stiffeners; and the hatches, beds, tanks and equipment."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..geometry.boat import Geometry
from ..geometry.deck_faces import coaming_surface
from ..geometry.face import Face, Line
from ..geometry.solids import UP, Box, bar, in_space, lofted
from ..geometry.surfaces import NO_TRIANGLES, both_sides, in_each_hull
from ..geometry.wall_faces import tank_walls
from ..hull.solid import area_vectors
from ..model.arrangement import Cover, EngineBed, Hatch
from ..model.hull import Tank
from ..model.structure import Form, Member, Zone
from ..model.weights import Equipment, WeightItem
from ..trace.column import Floats
from .elements import FRAME_SUFFIX, GIRDER_SUFFIX
from .member_layout import girder_name, stiffeners_name
from .section_solids import kept_inboard
from .solid import Layer, ProfileShapes, Solid, layer_of

_CLEAR_OF_THE_PLATING_M = 0.004
_CLEAR_OF_THE_ENDS_M = 0.02  # so that a raked stiffener does not show through the next wall
_STEM_BAND_STEPS = 12
_HATCH_COVER_M = 0.025
_CANOPY_M = 0.04
_CANOPY_POST_M = 0.035


def member_solids(
    member: Member,
    faces: Sequence[Face],
    geometry: Geometry,
    shapes: ProfileShapes,
    framing: Sequence[str] = (FRAME_SUFFIX, GIRDER_SUFFIX),
) -> list[Solid]:
    """Of these faces of it, with those kinds of `framing`."""
    layer = layer_of(member)
    if member.form is Form.BULKHEAD:  # the transom too, which is not cut away with the shell
        layer = Layer.BULKHEADS
    solids = []
    for face in faces:
        plating = _stem_band(face, geometry) if member.form is Form.STEM else face.triangles
        solids.append(Solid(member.id, member.name, layer, plating, face.key, member.zone, member.material))
        for suffix, name, profile, lines in (
            (FRAME_SUFFIX, stiffeners_name(member), member.stiffener, face.stiffeners),
            (GIRDER_SUFFIX, girder_name(member), member.girder, face.girders),
        ):
            if profile and lines and suffix in framing:
                inside = _inside(member, faces, geometry)
                bars = np.concatenate([_stiffener(line, face, inside, shapes.lines(profile)) for line in lines])
                if member.form in (Form.BULKHEAD, Form.DECK):
                    bars = _within_the_hulls(bars, geometry)
                owner = member.id + suffix
                solids.append(Solid(owner, name, layer, bars, face.key, member.zone, profile=profile, is_framing=True))
    return solids


def _within_the_hulls(triangles: Floats, geometry: Geometry) -> Floats:
    sides = np.where(triangles[:, :, 1:2] < 0, np.array([1, -1, 1]), 1)
    trimmed: Floats = sides * kept_inboard(sides * triangles, geometry)
    return trimmed


def _inside(member: Member, faces: Sequence[Face], geometry: Geometry) -> Floats:
    """A point on the side of its plating where its stiffeners stand."""
    corners = np.concatenate([face.triangles for face in faces]).reshape(-1, 3)
    low, high = corners.min(axis=0), corners.max(axis=0)
    if member.form is Form.BULKHEAD:
        return np.array([geometry.hull.middle_m + _CLEAR_OF_THE_PLATING_M, 0, low[2]])
    for house in geometry.arrangement.houses:
        if house.id == member.part_of:
            return np.array([(house.aft_m + house.fore_m) / 2, 0, low[2] - _CLEAR_OF_THE_PLATING_M])
    for tank in geometry.tanks:
        if tank.id == member.part_of:
            return np.array([tank.x_m, tank.y_m, tank.z_m + tank.height_m / 2])
    return np.array([geometry.hull.middle_m, 0, low[2] - (high - low).max()])


def _stiffener(line: Line, face: Face, inside: Floats, profile: list[list[complex]]) -> Floats:
    ends = np.array(line)
    along, middle = ends[1] - ends[0], ends.mean(axis=0)
    normals = area_vectors(face.triangles)
    across = np.cross(along, normals[np.linalg.norm(normals, axis=1).argmax()])
    if not across.any():
        return NO_TRIANGLES
    across /= np.linalg.norm(across)
    up = np.cross(across, along) / np.linalg.norm(along)
    on_its_side = inside * (1, -1, 1) if middle[1] * inside[1] < 0 else inside
    if up @ (on_its_side - middle) < 0:
        up = -up
    shortened = ends + np.outer((1, -1), along) * min(_CLEAR_OF_THE_ENDS_M / np.linalg.norm(along), 0.25)
    return bar(shortened + up * _CLEAR_OF_THE_PLATING_M, across, up, profile)


def _stem_band(face: Face, geometry: Geometry) -> Floats:
    """Laid round the stem, just proud of the shell."""
    lines = []
    for x in np.linspace(*face.stretch, _STEM_BAND_STEPS + 1).tolist():
        outline = geometry.mould.outline(x)
        girth = min(face.spacing / 2, outline.girth)
        line = np.array([outline.keel, *outline.corners_between(0, girth), outline.at(girth)])
        lines.append((x + _CLEAR_OF_THE_PLATING_M, line + _CLEAR_OF_THE_PLATING_M * (1 - 1j)))
    half = np.concatenate([lofted(*aft, *fore) for aft, fore in pairwise(lines)])
    return in_each_hull(both_sides(half), geometry.mould.centres_m)


def hatch_solids(hatch: Hatch, geometry: Geometry) -> list[Solid]:
    deck = geometry.deck_under(hatch)
    if deck is None:
        return []
    triangles = coaming_surface(hatch, deck)
    if hatch.cover is not Cover.NONE:
        centre = (hatch.x_m, hatch.y_m, float(triangles[:, :, 2].max()) + _HATCH_COVER_M / 2)
        size = (hatch.length_m + 2 * _HATCH_COVER_M, hatch.breadth_m + 2 * _HATCH_COVER_M, _HATCH_COVER_M)
        triangles = np.concatenate([triangles, Box.about(centre, size).triangles])
    return [Solid(hatch.id, hatch.name, Layer.DECKS, triangles, zone=deck.member.zone, material=deck.member.material)]


def bed_solid(bed: EngineBed, weights: Sequence[WeightItem], geometry: Geometry, shapes: ProfileShapes) -> Solid:
    """A pair under each of its engines."""
    mould = geometry.mould
    engines_m = next((item.offsets_m for item in weights if item.id == bed.engine), mould.centres_m)
    positions_m = np.array(mould.positions_between(bed.aft_m, bed.fore_m))
    bars = []
    for y in (engine_m + side * bed.gauge_m / 2 for engine_m in engines_m for side in (-1, 1)):
        heights_m = [mould.outline(x).height(abs(y) - mould.centres_m[-1]) for x in positions_m.tolist()]
        feet = in_space(positions_m, y + 1j * np.array(heights_m))
        bars.append(bar(feet, np.array([0, 1.0, 0]), UP, shapes.lines(bed.profile)))
    triangles = _within_the_hulls(np.concatenate(bars), geometry)
    return Solid(bed.id, bed.name, Layer.SHELL, triangles, zone=Zone.BOTTOM, profile=bed.profile, is_framing=True)


def tank_solid(tank: Tank, geometry: Geometry | None) -> Solid:
    """Of one that no member builds."""
    if geometry:
        triangles = np.concatenate([wall.triangles for wall in tank_walls(tank, geometry)])
    else:
        centre = (tank.x_m, tank.y_m, tank.z_m + tank.height_m / 2)
        triangles = Box.about(centre, (tank.length_m, tank.breadth_m, tank.height_m)).triangles
        if tank.count == 2:
            triangles = both_sides(triangles)
    return Solid(tank.id, tank.name, Layer.TANKS, triangles)


def equipment_solids(item: WeightItem, geometry: Geometry | None) -> list[Solid]:
    """Only what has a size. A fender runs round the boat, so its box would hide it."""
    if not (item.length_m and item.breadth_m and item.height_m) or item.kind is Equipment.FENDER:
        return []
    size = (item.length_m, item.breadth_m, item.height_m)
    boxes = [
        box for y in item.offsets_m for box in _boxes(item.kind, Box.about((item.x_m, y, item.z_m), size), geometry)
    ]
    return [Solid(item.id, item.name, Layer.EQUIPMENT, np.concatenate([box.triangles for box in boxes]))]


def _boxes(kind: Equipment | None, whole: Box, geometry: Geometry | None) -> list[Box]:
    """Enough to tell a seat from an engine."""

    def part(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Box:
        low, high = (np.array(whole.low) + np.array([x, y, z]).T * np.subtract(whole.high, whole.low)).tolist()
        return Box(tuple(low), tuple(high))

    if kind is Equipment.SEAT:
        return [part((0.18, 1), (0, 1), (0, 0.5)), part((0, 0.18), (0, 1), (0, 1))]
    if kind is Equipment.OUTBOARD:
        cowl, leg = part((0, 1), (0, 1), (0.62, 1)), part((0.3, 0.7), (0.38, 0.62), (0, 0.62))
        return [cowl, leg, part((0.05, 0.8), (0.33, 0.67), (0.06, 0.14))]
    if kind is Equipment.CANOPY:
        (aft_m, port_m, foot_m), (fore_m, starboard_m, top_m) = whole
        boxes = [Box((aft_m, port_m, top_m - _CANOPY_M), whole.high)]
        for x in (aft_m, fore_m - _CANOPY_POST_M):
            sheer_m = geometry.mould.outline(x).sheer.imag if geometry else foot_m
            for y in (port_m, starboard_m - _CANOPY_POST_M):
                boxes.append(Box((x, y, sheer_m), (x + _CANOPY_POST_M, y + _CANOPY_POST_M, top_m - _CANOPY_M)))
        return boxes
    return [whole]
