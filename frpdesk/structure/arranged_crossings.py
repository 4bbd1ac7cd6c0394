"""The frames, bulkheads, decks, tanks and beds that lie at one x of an arranged boat."""

from collections.abc import Sequence

import numpy as np

from ..geometry.boat import AT_THE_SAME_PLACE_M, Bulkhead, Geometry
from ..geometry.frames import Stretch
from ..geometry.member_faces import faces_of
from ..geometry.stops import Stop
from ..hull.solid import cut
from ..model.hull import Tank
from ..model.structure import Form, Member, Section, Zone
from ..model.weights import WeightItem
from .boat_solids import with_openings
from .crossings import Crossing, Drawn, frame_crossings, with_mirror_images
from .elements import FRAME_SUFFIX, GIRDER_SUFFIX, WEB_SUFFIX
from .member_layout import stiffeners_name
from .member_solids import bed_solid, hatch_solids, member_solids
from .section_solids import framed_strakes
from .solid import ProfileShapes, Solid

_JUST_FORWARD_M = 0.002  # of a stop, so that the cut lies in its bay


def crossings_at(
    stop: Stop, section: Section, geometry: Geometry, weights: Sequence[WeightItem], shapes: ProfileShapes
) -> list[Crossing]:
    """`section` is the one that rules there, already cut. They are in the order in which they are painted."""
    x, crossings = stop.x_m + _JUST_FORWARD_M, []
    if stop.frame:
        suffix = WEB_SUFFIX if stop.frame.is_web else FRAME_SUFFIX
        framed = framed_strakes(section, geometry, stop.frame)
        crossings += frame_crossings(section, framed, shapes, suffix, f"frame {stop.frame.number}")
    for bulkhead in geometry.bulkheads:
        if abs(bulkhead.x_m - stop.x_m) < AT_THE_SAME_PLACE_M:
            crossings += _bulkhead(bulkhead, geometry, shapes)
    tanks = [tank for tank in geometry.tanks if abs(tank.x_m - x) < tank.length_m / 2]
    crossings += [_tank(tank, x, geometry) for tank in tanks]

    solids = []
    for member in geometry.members:
        if member.form in (Form.DECK, Form.THWART, Form.WALLS, Form.SKEG):
            faces = [face for face in faces_of(member, geometry) if face.stretch.covers(Stretch(x, x), 0)]
            solids += member_solids(member, faces, geometry, shapes, framing=(GIRDER_SUFFIX,))
            if faces and member.stiffener and member.form in (Form.DECK, Form.THWART):
                crossings += _deck_beam(member, faces[0].key, x, geometry, shapes)
    solids = with_openings(solids, geometry)
    hatches = (hatch for hatch in geometry.arrangement.hatches if hatch.aft_m < x < hatch.fore_m)
    solids += [solid for hatch in hatches for solid in hatch_solids(hatch, geometry)]
    beds = (bed for bed in geometry.arrangement.beds if bed.aft_m < x < bed.fore_m)
    solids += [bed_solid(bed, weights, geometry, shapes) for bed in beds]
    crossings += [_cut_through(solid, x) for solid in solids if len(solid.triangles)]
    return sorted((crossing for crossing in crossings if crossing.lines), key=lambda crossing: crossing.drawn.value)


def _cut_through(solid: Solid, x: float) -> Crossing:
    segments = cut(solid.triangles, 0, x)
    lines = (segments[:, :, 1] + 1j * segments[:, :, 2]).tolist()
    return Crossing(solid.owner, solid.name, Drawn.BAR if solid.is_framing else Drawn.PLATE, lines, solid.place)


def _bulkhead(bulkhead: Bulkhead, geometry: Geometry, shapes: ProfileShapes) -> list[Crossing]:
    member, side = bulkhead.member, bulkhead.outline
    notch: list[complex] = []
    for well in geometry.arrangement.wells:
        half_m = min(well.breadth_m / 2, side[-1].real)
        is_cut_down = (
            member.zone is Zone.TRANSOM and bulkhead.x_m == geometry.hull.aft_m and well.sill_m < bulkhead.top_m
        )
        if is_cut_down and len(geometry.mould.centres_m) == 1:
            notch = [complex(half_m, bulkhead.top_m), complex(half_m, well.sill_m)]
    half = [*side, *notch]
    ring = np.array([*half, *(-corner.conjugate() for corner in reversed(half))])
    rings = [(ring + centre_m).tolist() for centre_m in geometry.mould.centres_m]
    crossings = [Crossing(member.id, member.name, Drawn.BULKHEAD, rings)]
    if member.stiffener:
        half_m = max(corner.real for line in shapes.lines(member.stiffener) for corner in line)
        bars = []
        for (_x, y, foot_m), (_x, _y, top_m) in (
            line for face in faces_of(member, geometry) for line in face.stiffeners
        ):
            if notch and abs(y) < notch[-1].real:
                top_m = notch[-1].imag
            bars.append(_rectangle(y - half_m, y + half_m, foot_m, top_m))
        crossings.append(Crossing(member.id + FRAME_SUFFIX, stiffeners_name(member), Drawn.FRAME, bars))
    return crossings


def _rectangle(port_m: float, starboard_m: float, bottom_m: float, top_m: float) -> list[complex]:
    return [
        complex(port_m, bottom_m),
        complex(starboard_m, bottom_m),
        complex(starboard_m, top_m),
        complex(port_m, top_m),
    ]


def _deck_beam(member: Member, place: str, x: float, geometry: Geometry, shapes: ProfileShapes) -> list[Crossing]:
    """Its ends are cut to the shell."""
    outline, centre_m = geometry.mould.outline(x), geometry.mould.centres_m[-1]
    inner, outer = next(deck for deck in geometry.decks if deck.member.id == member.id).edges(x)
    depth_m = min(shapes.depth_m(member.stiffener), outer.imag - outline.keel.imag)
    half_m = outline.half_breadth(outer.imag - depth_m)
    under_outer = complex(min(outer.real, centre_m + half_m), outer.imag - depth_m)
    under_inner = inner - 1j * depth_m
    if centre_m and inner.real:
        under_inner = complex(max(inner.real, centre_m - half_m), under_inner.imag)
    rings = with_mirror_images([[inner, outer, under_outer, under_inner]])
    return [Crossing(member.id + FRAME_SUFFIX, stiffeners_name(member), Drawn.FRAME, rings, place)]


def _tank(tank: Tank, x: float, geometry: Geometry) -> Crossing:
    """A built-in one has the shell for its bottom."""
    port_m, starboard_m = tank.y_m - tank.breadth_m / 2, tank.y_m + tank.breadth_m / 2
    top_m = tank.z_m + tank.height_m
    ring = _rectangle(port_m, starboard_m, tank.z_m, top_m)
    if tank.built_in:
        outline, centre_m = geometry.mould.outline(x), geometry.mould.centres_m[-1]
        half_m = outline.half_breadth(top_m)
        port_m, starboard_m = max(port_m, centre_m - half_m), min(starboard_m, centre_m + half_m)
        corners_m = [centre_m + side * corner.real for corner in outline.points for side in (-1, 1)]
        along = sorted({port_m, starboard_m, *(y for y in corners_m if port_m < y < starboard_m)})
        bottom = [complex(y, min(max(outline.height(y - centre_m), tank.z_m), top_m)) for y in along]
        ring = [*bottom, complex(starboard_m, top_m), complex(port_m, top_m)]
    return Crossing(tank.id, tank.name, Drawn.TANK, with_mirror_images([ring]) if tank.count == 2 else [ring])
