"""Draws the hull, its frames, and the members that are built into it."""

from collections.abc import Sequence

from frpdesk.design.parts import box_of
from frpdesk.geometry.boat import Bulkhead, Deck, Geometry
from frpdesk.geometry.frames import Stretch
from frpdesk.geometry.member_faces import faces_of
from frpdesk.geometry.side_view import hull_side_view, keel_at, sheer_at
from frpdesk.geometry.supports import is_bulkhead
from frpdesk.model.hull import OutriggerFloat
from frpdesk.model.structure import Form, Member, Zone

from .. import theme
from .inks import DASHED, tint
from .shapes import Ink, Label, Layer, Marker, Sketch, View, lines, mirrored, polygons, rectangle, softened

_THWART_THICKNESS_M = 0.04  # as it is drawn


def waterplanes(geometry: Geometry, stretch: Stretch, z: float = float("inf")) -> list[list[complex]]:
    """The outline in plan of each hull at that height, or else at the sheer."""
    mould = geometry.mould
    side = [complex(x, mould.outline(x).half_breadth(z)) for x in mould.positions_between(*stretch)]
    outline = [*side, *mirrored(reversed(side))]
    return [[corner + 1j * centre_m for corner in outline] for centre_m in mould.centres_m]


def draw_hull(sketch: Sketch, geometry: Geometry) -> None:
    colours, mould = theme.current, geometry.mould
    profile = polygons(hull_side_view(mould, geometry.hull))
    plan = polygons(*waterplanes(geometry, geometry.hull))
    for view, path in ((View.PROFILE, profile), (View.PLAN, plan)):
        sketch.draw("", view, Layer.HULL, path, Ink(fill=tint(colours.muted, 0.03)))
        sketch.draw("", view, Layer.FRAMES, path, Ink(colours.text, 1.4))

    faint = Ink(tint(colours.muted, 0.6).name(), 0.8)
    chine = [(x, y, z) for x, y, z in mould.lines.chine.tolist() if y > 0 or z > keel_at(mould, x)]
    sketch.draw("", View.PROFILE, Layer.FRAMES, lines(complex(x, z) for x, _y, z in chine), faint)
    chines = (
        [complex(x, centre_m + side * y) for x, y, _z in chine] for centre_m in mould.centres_m for side in (-1, 1)
    )
    sketch.draw("", View.PLAN, Layer.FRAMES, lines(*chines), faint._replace(dashes=DASHED))

    for is_web, ink in ((False, Ink(tint(colours.muted, 0.27).name(), 0.8)), (True, faint._replace(width_px=1.6))):
        positions_m = [frame.x_m for frame in geometry.frame_table.frames if frame.is_web == is_web]
        sketch.draw("", View.PROFILE, Layer.FRAMES, lines(*(_upright(geometry, x) for x in positions_m)), ink)
        across = (line for x in positions_m for line in _across(geometry, x, mould.outline(x).sheer.real))
        sketch.draw("", View.PLAN, Layer.FRAMES, lines(*across), ink)


def draw_floats(sketch: Sketch, floats: Sequence[OutriggerFloat]) -> None:
    ink = Ink(theme.current.muted, 1.2, tint(theme.current.muted, 0.06))
    for pair in floats:
        aft_m, fore_m = pair.x_m - pair.length_m / 2, pair.x_m + pair.length_m / 2
        side = softened(rectangle(aft_m, fore_m, pair.z_m, pair.z_m + pair.depth_m), pair.depth_m)
        sketch.draw("", View.PROFILE, Layer.FRAMES, side, ink._replace(fill=None))
        for y in (-pair.y_m, pair.y_m):
            top = softened(rectangle(aft_m, fore_m, y - pair.breadth_m / 2, y + pair.breadth_m / 2), pair.breadth_m)
            sketch.draw("", View.PLAN, Layer.FRAMES, top, ink)


def _upright(geometry: Geometry, x: float) -> list[complex]:
    return [complex(x, keel_at(geometry.mould, x)), complex(x, sheer_at(geometry.mould, x))]


def _across(geometry: Geometry, x: float, half_m: float) -> list[list[complex]]:
    return [[complex(x, centre_m - half_m), complex(x, centre_m + half_m)] for centre_m in geometry.mould.centres_m]


def draw_members(sketch: Sketch, geometry: Geometry) -> None:
    """One that misses the hull is still marked, so that it can be found and brought back."""
    for deck in sorted(geometry.decks, key=lambda deck: deck.edges(deck.stretch.middle_m).outer.imag):
        _draw_deck(sketch, deck)
    for bulkhead in geometry.bulkheads:
        _draw_bulkhead(sketch, bulkhead, geometry)
    for member in geometry.members:
        if member.form in (Form.STEM, Form.SKEG):
            _draw_on_the_keel(sketch, member, geometry)
    drawn = {shape.id for shape in sketch.shapes}
    for member in geometry.members:
        if member.id not in drawn and not member.part_of:
            _mark(sketch, member, geometry)


def _draw_bulkhead(sketch: Sketch, bulkhead: Bulkhead, geometry: Geometry) -> None:
    """A watertight one is heavy and solid, and any other is lighter and broken."""
    member, x = bulkhead.member, bulkhead.x_m
    ink = Ink(theme.current.text, 3) if bulkhead.is_watertight else Ink(theme.current.text, 2, dashes=DASHED)
    foot, top = complex(x, keel_at(geometry.mould, x)), complex(x, bulkhead.top_m)
    half_m = max(corner.real for corner in bulkhead.outline)
    across = _across(geometry, x, half_m)
    sketch.draw(member.id, View.PROFILE, Layer.STRUCTURE, lines([foot, top]), ink)
    layer = Layer.STRUCTURE if bulkhead.reaches_the_sheer else Layer.FITTING  # a low one is under the equipment
    sketch.draw(member.id, View.PLAN, layer, lines(*across), ink)
    sketch.labels.append(Label(member.id, member.name, {View.PLAN: across[-1][-1], View.PROFILE: top}))


def _draw_deck(sketch: Sketch, deck: Deck) -> None:
    colours, member = theme.current, deck.member
    positions_m = deck.mould.positions_between(*deck.stretch)
    edges = [(x, deck.edges(x)) for x in positions_m]
    edges = [(x, edge) for x, edge in edges if edge.outer.imag >= keel_at(deck.mould, x) - 1e-3]  # until it runs out
    if not edges:
        return
    outer = [complex(x, edge.outer.real) for x, edge in edges]
    inner = [complex(x, edge.inner.real) for x, edge in reversed(edges)]
    if any(corner.imag for corner in inner):
        plan = polygons([*outer, *inner], mirrored([*outer, *inner]))
    else:
        plan = polygons([*outer, *mirrored(reversed(outer))])
    side = [complex(x, edge.outer.imag) for x, edge in edges]

    if member.form is Form.THWART:
        ink = Ink(colours.text, 1, tint(colours.muted, 0.3))
        board = rectangle(side[0].real, side[-1].real, side[0].imag - _THWART_THICKNESS_M, side[0].imag)
        sketch.draw(member.id, View.PROFILE, Layer.FITTING, polygons(board), ink)
        sketch.draw(member.id, View.PLAN, Layer.FITTING, plan, ink)
    else:
        ink = (
            Ink(colours.text, 2.5, dashes=DASHED)
            if member.breadth_m
            else Ink(colours.text, 3 if deck.is_at_the_sheer else 2.2)
        )
        sketch.draw(member.id, View.PROFILE, Layer.STRUCTURE, lines(side), ink)
        fill = tint(colours.muted, 0.09 if deck.is_at_the_sheer else 0.04)
        sketch.draw(member.id, View.PLAN, Layer.DECK, plan, Ink(colours.muted, 1, fill))
    x = side[0].real + 0.62 * (side[-1].real - side[0].real)  # off the middle, where much else is led out from
    edge = deck.edges(x).outer
    anchors = {View.PROFILE: complex(x, edge.imag), View.PLAN: complex(x, edge.real)}
    spread_m = 0 if deck.is_at_the_sheer else 0.2 * (side[-1].real - side[0].real)
    sketch.labels.append(Label(member.id, member.name, anchors, spread_m=spread_m))


def _draw_on_the_keel(sketch: Sketch, member: Member, geometry: Geometry) -> None:
    faces, mould, colours = faces_of(member, geometry), geometry.mould, theme.current
    if not faces:
        return
    positions_m = mould.positions_between(faces[0].stretch.aft_m, faces[-1].stretch.fore_m)
    keel = [complex(x, keel_at(mould, x)) for x in positions_m]
    if member.form is Form.STEM:
        keel.append(complex(positions_m[-1], sheer_at(mould, positions_m[-1])))
        sketch.draw(member.id, View.PROFILE, Layer.STRUCTURE, lines(keel), Ink(colours.text, 3.5))
        anchor = keel[-1]
    else:
        heel = [complex(corner.real, min(faces[0].z_low, corner.imag)) for corner in reversed(keel)]
        ink = Ink(colours.text, 1.4, tint(colours.muted, 0.25))
        sketch.draw(member.id, View.PROFILE, Layer.FITTING, polygons([*keel, *heel]), ink)
        anchor = (keel[len(keel) // 3] + heel[-1 - len(keel) // 3]) / 2
    sketch.labels.append(Label(member.id, member.name, {View.PROFILE: anchor}, is_minor=True))


def _mark(sketch: Sketch, member: Member, geometry: Geometry) -> None:
    """A typed bulkhead also shows where it crosses the hull."""
    box = box_of(member, geometry)
    at = complex(box.x_m, box.z_m)
    anchors = {View.PROFILE: at}
    if is_bulkhead(member) and geometry.hull.covers(Stretch(box.x_m, box.x_m)):
        is_watertight = member.zone is not Zone.STRUCTURAL_BULKHEAD
        ink = Ink(theme.current.muted, 2) if is_watertight else Ink(theme.current.muted, 1.5, dashes=DASHED)
        across = _across(geometry, box.x_m, geometry.mould.outline(box.x_m).sheer.real)
        sketch.draw(member.id, View.PROFILE, Layer.STRUCTURE, lines(_upright(geometry, box.x_m)), ink)
        sketch.draw(member.id, View.PLAN, Layer.STRUCTURE, lines(*across), ink)
        anchors = {View.PLAN: across[-1][-1]} | anchors
    sketch.markers.append(Marker(member.id, View.PROFILE, at, is_weight=False))
    sketch.labels.append(Label(member.id, member.name, anchors, is_minor=not is_bulkhead(member)))
