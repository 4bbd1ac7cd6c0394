"""The panels, stiffeners and weight of a member: as typed, or from its faces in the arranged boat."""

import math
from dataclasses import replace
from typing import NamedTuple

from ..i18n import N_, _
from ..model.structure import BOTTOM_ZONES, DECK_ZONES, ROOF_ZONES, Edges, Member, Zone
from ..trace.checks import Gap
from .elements import FRAME_SUFFIX, GIRDER_SUFFIX, Element, Kind, Part, Pieces, plating_key

_LEVEL_ZONES = (*BOTTOM_ZONES, *DECK_ZONES, *ROOF_ZONES, Zone.WET_DECK, Zone.INNER_BOTTOM)


class Beam(NamedTuple):
    span: float
    spacing: float
    is_lengthwise: bool  # whether it runs in the laminate's 0° direction


def stiffeners_name(member: Member) -> str:
    return _("{member}, stiffeners").format(member=member.name)


def girder_name(member: Member) -> str:
    return _("{member}, girder").format(member=member.name)


def panel_of(member: Member, along: float, across: float, x: float, z: float, slope_deg: float) -> Element:
    reach = min(along, across) / 2 * math.sin(math.radians(slope_deg))
    return Element(
        kind=Kind.PANEL,
        owner=member.id,
        name=member.name,
        group=member.id,
        plated=member,
        along=along,
        across=across,
        x=x,
        x_aft=x,
        x_fore=x,
        z=z,
        z_low=z - reach,
        z_high=z + reach,
        slope_deg=slope_deg,
        fixed=member.edges is Edges.FIXED,
    )


def stiffener_on(panel: Element, member: Member, beam: Beam) -> Element:
    return _beam_on(panel, member, beam, member.id + FRAME_SUFFIX, stiffeners_name(member), member.stiffener)


def girder_on(panel: Element, member: Member, beam: Beam) -> Element:
    girder = _beam_on(panel, member, beam, member.id + GIRDER_SUFFIX, girder_name(member), member.girder)
    return replace(girder, is_girder=True)


def _beam_on(panel: Element, member: Member, beam: Beam, owner: str, name: str, profile: str | None) -> Element:
    return replace(
        panel,
        kind=Kind.FRAME,
        owner=owner,
        name=name,
        group=owner,
        along=beam.span if beam.is_lengthwise else beam.spacing,
        across=beam.spacing if beam.is_lengthwise else beam.span,
        spans_along=beam.is_lengthwise,
        profile=profile,
        fixed=member.stiffener_ends is Edges.FIXED,
    )


def lay_out_typed_member(member: Member) -> Pieces:
    pieces = Pieces()
    centre_m = member.z_m if member.vcg_m is None else member.vcg_m

    def part(owner: str, name: str, size: float) -> Part:
        return Part(owner, name, member.zone, size, member.x_m, centre_m, count=member.count)

    def lacks(item: str, reason: str) -> None:
        pieces.gaps.append(Gap(member.id, member.name, item, reason))

    if member.area_m2 is None:
        lacks(N_("Weight"), _("Enter its area."))
    else:
        pieces.plates.append(replace(part(member.id, member.name, member.area_m2), plating=plating_key(member)))
    if not (member.length_m and member.width_m):
        lacks(N_("Panel"), _("Enter the panel's length and width."))
        return pieces

    usual_slope_deg = 0 if member.zone in _LEVEL_ZONES else 90
    slope_deg = usual_slope_deg if member.slope_deg is None else member.slope_deg
    panel = panel_of(member, member.length_m, member.width_m, member.x_m, member.z_m, slope_deg)
    if member.slope_deg is not None:
        panel = replace(panel, deadrise_deg=slope_deg)
    pieces.elements.append(panel)

    stiffeners = Beam(member.span_m or panel.long, panel.short, panel.along >= panel.across)
    if member.stiffener:
        element = stiffener_on(panel, member, stiffeners)
        length_m = (member.area_m2 or 0) / stiffeners.spacing
        pieces.elements.append(element)
        pieces.beams.append(replace(part(element.owner, element.name, length_m), profile=member.stiffener))
    if member.girder and member.girder_span_m:
        element = girder_on(panel, member, Beam(member.girder_span_m, stiffeners.span, not stiffeners.is_lengthwise))
        pieces.elements.append(element)
        pieces.beams.append(replace(part(element.owner, element.name, member.girder_span_m), profile=member.girder))
    elif member.girder:
        lacks(N_("Stiffener"), _("Enter its girder's span."))
    return pieces
