"""The panels, stiffeners and weight of the members that have a form, and the weight of hatch coamings."""

import math
from collections.abc import Iterable
from dataclasses import replace

from ..geometry.boat import Geometry, deck_strakes
from ..geometry.deck_faces import coaming_surface
from ..geometry.face import Face, Line
from ..geometry.frames import Stretch
from ..geometry.member_faces import faces_of
from ..geometry.surfaces import Measure, measure_of, together
from ..geometry.tank_shapes import stretch_of
from ..i18n import N_, _
from ..model.arrangement import Hatch
from ..model.structure import FLOODED_ZONES, Form, Member, Plated, Zone
from ..trace.checks import Gap
from .elements import FRAME_SUFFIX, GIRDER_SUFFIX, Element, Part, Pieces, plating_key
from .member_layout import Beam, girder_name, girder_on, panel_of, stiffener_on, stiffeners_name
from .tank_heads import under_tank_head


def lay_out_formed_member(member: Member, geometry: Geometry) -> Pieces:
    faces = faces_of(member, geometry)
    if not faces:
        return Pieces(gaps=_why_no_faces(member, geometry))
    pieces = Pieces()
    derived = _derived(member, faces, geometry)
    pieces.derived = {(member.id, field): value for field, value in derived.items()}
    heads = {field: derived[field] for field in ("top_m", "liquid_t_m3") if field in derived}
    loaded = member.model_copy(
        update={field: value for field, value in heads.items() if getattr(member, field) is None}
    )
    for face in faces:
        pieces.elements += _elements(_bounding_a_tank(loaded, face, geometry), face)

    def part(owner: str, name: str, measure: Measure) -> Part:
        z = measure.z_m if member.vcg_m is None else member.vcg_m
        return Part(owner, name, member.zone, measure.size, measure.x_m, z)

    plate = part(member.id, member.name, together(face.measure for face in faces))
    pieces.plates.append(replace(plate, plating=plating_key(member), typed_size=member.area_m2))
    stiffeners = _length_of(line for face in faces for line in face.stiffeners)
    if member.stiffener and stiffeners.size:
        beams = part(member.id + FRAME_SUFFIX, stiffeners_name(member), stiffeners)
        pieces.beams.append(replace(beams, profile=member.stiffener))
    girders = _length_of(line for face in faces for line in face.girders)
    if girders.size:
        beams = part(member.id + GIRDER_SUFFIX, girder_name(member), girders)
        pieces.beams.append(replace(beams, profile=member.girder))
    return pieces


def _bounding_a_tank(member: Member, face: Face, geometry: Geometry) -> Member:
    """A watertight bulkhead in a built-in tank, or at its end, takes the tank's pressure too."""
    if member.form is not Form.BULKHEAD or member.zone is Zone.STRUCTURAL_BULKHEAD:
        return member
    for tank in geometry.tanks:
        if tank.built_in and stretch_of(tank).covers(face.stretch) and tank.z_m < face.z_high:
            member = under_tank_head(member, tank, geometry)
    return member


def _why_no_faces(member: Member, geometry: Geometry) -> list[Gap]:
    decks = [deck for deck in geometry.decks if deck.member.id == member.id]
    if any(deck.is_at_the_sheer for deck in decks):  # the sections build all of it
        return []
    if member.form is Form.WALLS and any(house.id == member.part_of for house in geometry.arrangement.houses):
        reason = _("It builds no wall. Give it a zone of the house's front, side, aft end or roof, and raise the roof.")
    else:
        reason = _(
            "It lies outside the hull. Put it between x = {aft:.2f} and {fore:.2f} m, with its level above the keel."
        )
        reason = reason.format(aft=geometry.hull.aft_m, fore=geometry.hull.fore_m)
    return [Gap(member.id, member.name, N_("Weight"), reason)]


def _length_of(lines: Iterable[Line]) -> Measure:
    return together(
        Measure(math.dist(start, end), (start[0] + end[0]) / 2, (start[2] + end[2]) / 2) for start, end in lines
    )


def _span(member: Member, face: Face) -> float:
    return face.span / 2 if member.girder else face.span


def _panel_sides(member: Member, face: Face) -> tuple[float, float]:
    """Along the laminate's 0° direction, and across it."""
    span = _span(member, face)
    return (span, face.spacing) if face.fibres_follow_span else (face.spacing, span)


def _derived(member: Member, faces: list[Face], geometry: Geometry) -> dict[str, float]:
    """What its fields stand for while they are empty."""
    plate = together(face.measure for face in faces)
    sides = [_panel_sides(member, face) for face in faces]
    derived = {
        "area_m2": plate.size,
        "vcg_m": plate.z_m,
        "length_m": max(along for along, _across in sides),
        "width_m": max(across for _along, across in sides),
    }
    if member.stiffener:
        derived["span_m"] = max(_span(member, face) for face in faces)
    if member.girder:
        derived["girder_span_m"] = max(face.girder_span for face in faces)
    tank = next((tank for tank in geometry.tanks if tank.id == member.part_of), None)
    if tank:
        derived |= {"top_m": tank.z_m + tank.height_m, "liquid_t_m3": tank.density_t_m3}
    elif member.zone in FLOODED_ZONES:  # water would stand as high as the sheer, over a sole or a low bulkhead too
        derived["top_m"] = max(geometry.mould.outline(x).sheer.imag for face in faces for x in face.stretch)
    return derived


def _elements(member: Member, face: Face) -> list[Element]:
    """Of its lowest panel, which has the greatest head."""
    along, across = _panel_sides(member, face)
    height_m = (face.z_high - face.z_low) / (2 if member.girder else 1)
    z = face.z_low + height_m / 2
    panel = replace(
        panel_of(member, member.length_m or along, member.width_m or across, face.stretch.middle_m, z, face.slope_deg),
        x_aft=face.stretch.aft_m,
        x_fore=face.stretch.fore_m,
        z_low=face.z_low,
        z_high=face.z_low + height_m,
        known_height=height_m,
        free_edge=face.free_edge,
        deadrise_deg=face.slope_deg,
    )
    elements = [panel]
    span_m = member.span_m or _span(member, face)
    if face.is_stiffened:
        spacing_m = panel.across if face.fibres_follow_span else panel.along
        elements.append(stiffener_on(panel, member, Beam(span_m, spacing_m, face.fibres_follow_span)))
    if member.girder:
        girder = Beam(member.girder_span_m or face.girder_span, span_m, not face.fibres_follow_span)
        elements.append(girder_on(panel, member, girder))
    return [
        replace(
            element,
            name=", ".join(filter(None, (element.name, face.place))),
            group=f"{element.group} {face.key}",
            place=face.key,
        )
        for element in elements
    ]


def lay_out_hatch(hatch: Hatch, geometry: Geometry) -> Pieces:
    """Its cover weighs what the deck in its place would, so only its coaming is added."""
    deck = geometry.deck_under(hatch)
    if deck is None:
        reason = _("No deck is there all along it. Move it, or lengthen the deck.")
        return Pieces(gaps=[Gap(hatch.id, hatch.name, N_("Hatch"), reason)])
    if not hatch.coaming_m:
        return Pieces()
    built_as: Plated = deck.member
    index = geometry.frame_table.section_at(hatch.x_m)
    if index is not None and geometry.sheer_deck_over(Stretch(hatch.x_m, hatch.x_m)) is deck:
        built_as = next(iter(deck_strakes(geometry.sections[index])), deck.member)
    coaming = measure_of(coaming_surface(hatch, deck))
    name = _("{hatch}, coaming").format(hatch=hatch.name)
    part = Part(hatch.id, name, Zone.WEATHER_DECK, coaming.size, coaming.x_m, coaming.z_m, plating_key(built_as))
    return Pieces(plates=[part])
