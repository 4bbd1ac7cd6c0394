"""What the structure takes from the hull: a section's shape, and the areas and centres of its parts."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..geometry.curves import slope_deg
from ..hull.lines import Lines, simplified, surface_between
from ..hull.solid import section_below
from ..i18n import N_, _
from ..memo import remembered
from ..model.project import BOAT, Project
from ..model.structure import BOTTOM_ZONES, Member, Section, Zone
from ..model.templates import Outline
from ..trace.checks import Findings, Gap
from .elements import Part, RecordArrays, record_id
from .layout import Layout

_ACROSS = (Zone.TRANSOM, Zone.WATERTIGHT_BULKHEAD, Zone.COLLISION_BULKHEAD, Zone.STRUCTURAL_BULKHEAD)
_SHELL = (*BOTTOM_ZONES, Zone.SIDE)
_STEEPEST_BOTTOM_DEG = 60
_HIGHEST_BOTTOM_SHARE = 0.6  # of the depth
_KEEL_HALF_WIDTH_PER_LENGTH = 0.012
_LEAST_KEEL_HALF_WIDTH_M = 0.1
_GREATEST_KEEL_SHARE = 0.7
_TOLERANCE = 0.012  # of a section, as a share of its girth


class _Corner(NamedTuple):
    place: complex
    zone: Zone  # of the strake that leads to it


def _corners(lines: Lines, x: float) -> list[_Corner]:
    """From the keel to the sheer."""
    aft_m, fore_m = float(lines.hull.low[0]), float(lines.hull.high[0])
    outline = lines.outline(x) if aft_m <= x <= fore_m else np.zeros((0, 2))
    if len(outline) < 2 or outline[:, 0].max() < 0.05:
        message = _(
            "The hull has no section to speak of at x = {x:g} m. Choose one between {aft:.2f} and {fore:.2f} m."
        )
        raise InputError(message.format(x=x, aft=aft_m, fore=fore_m))
    girth = np.linalg.norm(np.diff(outline, axis=0), axis=1).sum()
    places = [complex(*place) for place in simplified(outline, max(_TOLERANCE * girth, 0.008))]
    chine = _chine_among(places)
    if chine == len(places) - 1:  # it needs a side as well
        places.insert(-1, (places[-2] + places[-1]) / 2)
    corners = [_Corner(place, Zone.BOTTOM if index <= chine else Zone.SIDE) for index, place in enumerate(places)]
    return _with_keel_strake(corners, fore_m - aft_m)


def _chine_among(places: list[complex]) -> int:
    """The end of the last segment that is low and flat enough to be bottom."""
    highest_m = places[0].imag + _HIGHEST_BOTTOM_SHARE * (places[-1].imag - places[0].imag)
    bottoms = [
        index
        for index, (start, end) in enumerate(pairwise(places), 1)
        if slope_deg(end - start) < _STEEPEST_BOTTOM_DEG and start.imag < highest_m
    ]
    return max(bottoms, default=1)


def _with_keel_strake(corners: list[_Corner], hull_length_m: float) -> list[_Corner]:
    """Split a keel strake off the lowest segment, unless it would take most of it."""
    keel, first, *rest = corners
    half_width_m = max(_KEEL_HALF_WIDTH_PER_LENGTH * hull_length_m, _LEAST_KEEL_HALF_WIDTH_M)
    share = half_width_m / abs(first.place - keel.place)
    if share >= _GREATEST_KEEL_SHARE:
        return corners
    return [keel, _Corner(keel.place + share * (first.place - keel.place), Zone.KEEL), first, *rest]


def section_at(lines: Lines, x: float, project: Project, name: str, decked: bool) -> Section:
    """Its stiffeners are a starting point: nothing in it has been sized to pass. Raises InputError."""
    corners, centre_m = _corners(lines, x), lines.spacing / 2
    sheer = corners[-1].place
    deck_end = complex(0, sheer.imag)
    counts = Counter[Zone]()

    def draw(to: complex, zone: Zone) -> None:
        counts[zone] += 1
        title = _(zone.label) if counts[zone] == 1 else f"{_(zone.label)} {counts[zone]}"
        outline.strake(title, zone, _("End of {strake}").format(strake=title.lower()), to)

    if lines.spacing:
        wet_deck_m = min(project.particulars.wet_deck_height_m or sheer.imag, sheer.imag)
        places = np.array([corner.place for corner in corners])
        tunnel_corner = complex(centre_m - np.interp(wet_deck_m, places.imag, places.real), wet_deck_m)
        outline = Outline(project, _("Wet deck centre"), complex(0, wet_deck_m))
        draw(tunnel_corner, Zone.WET_DECK)
        for lower, upper in reversed(list(pairwise(corners))):
            if lower.place.imag < wet_deck_m - 0.01:
                draw(centre_m - lower.place.conjugate(), upper.zone)
        if wet_deck_m > sheer.imag - 0.01:  # the wet deck is the deck between the hulls
            deck_end = tunnel_corner
    else:
        outline = Outline(project, _("Keel"), corners[0].place)
    for corner in corners[1:]:
        draw(centre_m + corner.place, corner.zone)
        if corner is corners[1]:
            outline.longitudinal(_("Keel longitudinal"), 0)
    if decked:
        draw(deck_end, Zone.WEATHER_DECK)
    return outline.section(name, x, float(lines.hull.high[0] - lines.hull.low[0]))


def _measured_member(member: Member, lines: Lines) -> Member:
    if member.area_m2 is not None or member.zone not in _ACROSS:
        return member
    top = lines.hull.high[2] if member.top_m is None else member.top_m
    (area,), (moment,), _breadth = section_below(lines.hull.section(member.x_m), top)
    if area <= 0:
        return member
    return member.model_copy(update={"area_m2": area, "vcg_m": moment / area if member.vcg_m is None else member.vcg_m})


def _corrections(lines: Lines, x: float, aft: float, fore: float) -> dict[Zone, tuple[float, float, float]]:
    """How much of this section would have the area of this stretch of hull; that area's x; and its rise."""
    outline, found = lines.outline(x), {}
    lengths = np.linalg.norm(np.diff(outline, axis=0), axis=1)
    shell, deck = (surface_between(half, aft, fore) for half in (lines.shell, lines.deck))
    if lengths.sum() > 0.01 and shell.area:
        centre = lengths @ (outline[1:, 1] + outline[:-1, 1]) / 2 / lengths.sum()
        found = dict.fromkeys(_SHELL, (shell.area / 2 / lengths.sum(), shell.x, shell.z - centre))
        if (breadth := 2 * outline[-1, 0] + lines.spacing) > 0.01 and deck.area:
            length = (deck.area + lines.spacing * (fore - aft)) / breadth
            found[Zone.WEATHER_DECK] = (length, deck.x, deck.z - outline[-1, 1])
    return found


@remembered
def measured_members(members: tuple[Member, ...], lines: Lines) -> tuple[Member, ...]:
    """With the areas of those typed bulkheads that have none."""
    return tuple(member if member.form else _measured_member(member, lines) for member in members)


@remembered
def measured_layout(layout: Layout, lines: Lines | str) -> Layout:
    """Each free section's strakes and frames share out the hull's own area, in proportion to their girths."""
    if isinstance(lines, str):
        findings = Findings()
        findings.include(layout.findings, Findings(gaps=[Gap(BOAT, _("Whole boat"), N_("Weight"), lines)]))
        return replace(layout, findings=findings)
    ends = [end for stretch in layout.stretches for end in stretch]
    by_strake: dict[str, tuple[float, ...]] = {}
    for section, (aft, fore) in zip(layout.sections, layout.stretches, strict=True):
        limits = (lines.hull.low[0] if aft == min(ends) else aft, lines.hull.high[0] if fore == max(ends) else fore)
        found = _corrections(lines, section.x_m, *limits) if fore > aft and not section.is_tied else {}
        by_strake |= {one.id: (*found[one.zone], fore - aft) for one in section.strakes if one.zone in found}

    def measured(part: Part) -> Part:
        if record_id(part.owner) not in by_strake:
            return part
        length, x, rise, stretch = by_strake[record_id(part.owner)]
        return replace(part, size=part.size * length / stretch, x=x, z=part.z + rise)

    plates, beams = (RecordArrays([*map(measured, parts.records)]) for parts in (layout.plates, layout.beams))
    return replace(layout, plates=plates, beams=beams)
