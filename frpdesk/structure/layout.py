"""The whole boat as elements to check and parts to weigh. It depends on no lay-up and on no rule book."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ..i18n import N_, _, language
from ..memo import remembered
from ..model.project import BOAT
from ..model.structure import BOTTOM_ZONES, DECK_ZONES, ROOF_ZONES, Edges, Member, Section, Zone
from ..trace.checks import Findings, Gap
from .elements import FRAME_SUFFIX, GIRDER_SUFFIX, Element, Kind, Many, Part, Pieces, plating_key
from .section_layout import lay_out_section

_LEVEL_ZONES = (*BOTTOM_ZONES, *DECK_ZONES, *ROOF_ZONES, Zone.WET_DECK, Zone.INNER_BOTTOM)


@dataclass(frozen=True, eq=False)
class Layout:
    sections: tuple[Section, ...]
    stretches: list[tuple[float, float]]
    elements: Many
    strips: Many
    plates: Many
    beams: Many
    findings: Findings

    @cached_property
    def owner_names(self) -> dict[str, str]:
        """A strake's name rather than one of its panels'."""
        parts = (*self.elements.records, *self.plates.records, *self.beams.records)
        return {part.owner: part.name for part in parts}


@remembered
def layout_of(sections: tuple[Section, ...], members: tuple[Member, ...], length_m: float | None) -> Layout:
    stretches = _stretches([section.x_m for section in sections], length_m or 0)
    every = [lay_out_section(section, index, *stretches[index], language()) for index, section in enumerate(sections)]
    every += map(_lay_out_member, members)
    gaps = [gap for pieces in every for gap in pieces.gaps]
    if not sections:
        reason = _("Add a midship section in the Structure workspace.")
        gaps.append(Gap(BOAT, _("Whole boat"), N_("Section"), reason))
    return Layout(
        sections,
        stretches,
        Many([element for pieces in every for element in pieces.elements]),
        Many([strip for pieces in every for strip in pieces.strips]),
        Many([part for pieces in every for part in pieces.plates]),
        Many([part for pieces in every for part in pieces.beams]),
        Findings(gaps=gaps, notices=[notice for pieces in every for notice in pieces.notices]),
    )


def _stretches(positions: list[float], length: float) -> list[tuple[float, float]]:
    """Each section stands for the hull as far as halfway to the next, or as far as its end."""
    order = sorted(range(len(positions)), key=positions.__getitem__)
    halfway = [(positions[aft] + positions[fore]) / 2 for aft, fore in pairwise(order)]
    limits = [min([0, *positions]), *halfway, max([length, *positions])]
    by_section = dict(zip(order, pairwise(limits), strict=False))
    return [by_section[index] for index in range(len(positions))]


def _lay_out_member(member: Member) -> Pieces:
    pieces = Pieces()
    id, name, x = member.id, member.name, member.x_m
    centre = member.z_m if member.vcg_m is None else member.vcg_m
    if member.area_m2 is None:
        pieces.gaps.append(Gap(id, name, N_("Weight"), _("Enter its area.")))
    else:
        part = Part(id, name, member.zone, member.area_m2, x, centre, plating_key(member), count=member.count)
        pieces.plates.append(part)
    if not (member.length_m and member.width_m):
        pieces.gaps.append(Gap(id, name, N_("Panel"), _("Enter the panel's length and width.")))
        return pieces

    usual_slope = 0 if member.zone in _LEVEL_ZONES else 90
    slope = usual_slope if member.slope_deg is None else member.slope_deg
    fixed = member.edges is Edges.FIXED
    panel = Element(Kind.PANEL, id, name, id, member, member.length_m, member.width_m, x, x, member.z_m, slope, fixed)
    reach = panel.short / 2 * math.sin(math.radians(slope))
    panel = replace(panel, x_aft=x, z_low=member.z_m - reach, z_high=member.z_m + reach)
    if member.slope_deg is not None:
        panel = replace(panel, deadrise_deg=slope)
    pieces.elements.append(panel)
    span, lengthwise = member.span_m or panel.long, panel.along >= panel.across
    if member.stiffener:
        _add_beam(pieces, member, panel, _("{member}, stiffeners"), span, panel.short, lengthwise)
    if member.girder and not member.girder_span_m:
        pieces.gaps.append(Gap(id, name, N_("Stiffener"), _("Enter its girder's span.")))
    elif member.girder and member.girder_span_m:
        _add_beam(
            pieces,
            member,
            replace(panel, is_girder=True),
            _("{member}, girder"),
            member.girder_span_m,
            span,
            not lengthwise,
        )
    return pieces


def _add_beam(
    pieces: Pieces, member: Member, panel: Element, name: str, span: float, spacing: float, lengthwise: bool
) -> None:
    owner, name = member.id + (GIRDER_SUFFIX if panel.is_girder else FRAME_SUFFIX), name.format(member=member.name)
    along, across = (span, spacing) if lengthwise else (spacing, span)
    profile, fixed = member.girder if panel.is_girder else member.stiffener, member.stiffener_ends is Edges.FIXED
    beam = replace(panel, kind=Kind.FRAME, owner=owner, name=name, group=owner, along=along, across=across)
    pieces.elements.append(replace(beam, spans_along=lengthwise, profile=profile, fixed=fixed))
    length = span if panel.is_girder else (member.area_m2 or 0) / spacing
    centre = member.z_m if member.vcg_m is None else member.vcg_m
    pieces.beams.append(Part(owner, name, member.zone, length, member.x_m, centre, profile=profile, count=member.count))
