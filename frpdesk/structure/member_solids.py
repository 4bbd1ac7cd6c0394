"""The bulkheads, decks and walls as they look, with their stiffeners, and the hatches and engine beds."""

from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np

from ..geometry.boat import Geometry
from ..geometry.deck_faces import coaming_surface
from ..geometry.face import Face, Line
from ..geometry.solids import UP, Box, bar, lofted
from ..geometry.surfaces import NO_TRIANGLES, both_sides, in_each_hull
from ..hull.solid import area_vectors
from ..model.arrangement import Cover, EngineBed, Hatch
from ..model.structure import Form, Member, Zone
from ..trace.column import Floats
from .elements import FRAME_SUFFIX, GIRDER_SUFFIX
from .engine_beds import bed_lines
from .member_layout import girder_name, stiffeners_name
from .section_solids import kept_inboard
from .solid import Layer, ProfileShapes, Solid, layer_of

_CLEAR_OF_THE_PLATING_M = 0.004
_CLEAR_OF_THE_ENDS_M = 0.02  # so that a raked stiffener does not show through the next wall
_STEM_BAND_STEPS = 12
_HATCH_COVER_M = 0.025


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
                if member.form in (Form.BULKHEAD, Form.DECK, Form.THWART):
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


def bed_solid(bed: EngineBed, geometry: Geometry, shapes: ProfileShapes) -> Solid:
    across, profile = np.array([0, 1.0, 0]), shapes.lines(bed.profile)
    bars = [NO_TRIANGLES]
    for _y, pieces in groupby(bed_lines(bed, geometry), lambda line: line[0][1]):
        starts, ends = zip(*pieces, strict=True)
        bars.append(bar(np.array([*starts, ends[-1]]) + UP * _CLEAR_OF_THE_PLATING_M, across, UP, profile))
    triangles = _within_the_hulls(np.concatenate(bars), geometry)
    return Solid(bed.id, bed.name, Layer.SHELL, triangles, zone=Zone.BOTTOM, profile=bed.profile, is_framing=True)
