"""What the structure takes from the hull: a section's shape, and the areas and centres of its parts."""

from dataclasses import replace
from itertools import pairwise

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
_TOLERANCE = 0.012  # of a section, as a share of its girth


def _corners(lines: Lines, x: float) -> list[tuple[complex, Zone]]:
    """From the keel to the sheer, each with the zone that leads to it."""
    outline = lines.outline(x) if lines.hull.low[0] <= x <= lines.hull.high[0] else np.zeros((0, 2))
    if len(outline) < 2 or outline[:, 0].max() < 0.05:
        message = _(
            "The hull has no section to speak of at x = {x:g} m. Choose one between {aft:.2f} and {fore:.2f} m."
        )
        raise InputError(message.format(x=x, aft=lines.hull.low[0], fore=lines.hull.high[0]))
    girth = np.linalg.norm(np.diff(outline, axis=0), axis=1).sum()
    points = [complex(*point) for point in simplified(outline, max(_TOLERANCE * girth, 0.008))]
    lower = points[0].imag + 0.6 * (points[-1].imag - points[0].imag)
    flat = [slope_deg(end - start) < _STEEPEST_BOTTOM_DEG and start.imag < lower for start, end in pairwise(points)]
    bottoms = max(np.flatnonzero(flat).tolist(), default=0) + 1
    if bottoms == len(flat):  # it needs a side as well
        points.insert(-1, (points[-2] + points[-1]) / 2)
    corners = [(point, Zone.BOTTOM if at <= bottoms else Zone.SIDE) for at, point in enumerate(points)]
    keel = max(0.012 * float(lines.hull.high[0] - lines.hull.low[0]), 0.1) / abs(points[1] - points[0])
    edge = [(points[0] + keel * (points[1] - points[0]), Zone.KEEL)] * (keel < 0.7)
    return [(points[0], Zone.KEEL), *edge, *corners[1:]]


def section_at(lines: Lines, x: float, project: Project, name: str, decked: bool) -> Section:
    """Its stiffeners are a starting point: nothing in it has been sized to pass. Raises InputError."""
    corners, centre, counts = _corners(lines, x), lines.spacing / 2, dict[str, int]()
    sheer = corners[-1][0]

    def draw(to: complex, zone: Zone) -> None:
        counts[zone] = counts.get(zone, 0) + 1
        title = _(zone.label) + f" {counts[zone]}" * (counts[zone] > 1)
        outline.strake(title, zone, _("End of {strake}").format(strake=title.lower()), to)

    if lines.spacing:
        height = min(project.particulars.wet_deck_height_m or sheer.imag, sheer.imag)
        at_wet_deck = complex(np.interp(height, *np.array([(one.imag, one.real) for one, _zone in corners]).T), height)
        inner = [corner for corner in corners if corner[0].imag < height - 0.01]
        outline = Outline(project, _("Wet deck centre"), complex(0, height))
        draw(centre - at_wet_deck.conjugate(), Zone.WET_DECK)
        for at in reversed(range(len(inner))):
            draw(centre - inner[at][0].conjugate(), corners[at + 1][1])
    else:
        outline = Outline(project, _("Keel"), corners[0][0])
    for position, (point, zone) in enumerate(corners[1:]):
        draw(centre + point, zone)
        if not position:
            outline.longitudinal(_("Keel longitudinal"), 0)
    if decked:
        flush = lines.spacing and height > sheer.imag - 0.01
        draw(centre - at_wet_deck.conjugate() if flush else complex(0, sheer.imag), Zone.WEATHER_DECK)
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
