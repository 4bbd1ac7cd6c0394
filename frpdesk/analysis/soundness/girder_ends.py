"""A tied section's girder spans from support to support, so it may not stop between two."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...geometry.frames import Stretch, stretch_from
from ...i18n import N_, _
from ...model.structure import BOTTOM_ZONES, Longitudinal, Section, Zone
from ...structure.section_layout import member_name
from .objections import Fault, Fix, Objection
from .shapes import SectionShape
from .subject import Subject

if TYPE_CHECKING:
    from ...geometry.boat import Geometry

GIRDER_END = N_("End of the girder")
REACH_M = 0.1  # from its end to a support, which a bracket spans


def check_girder_ends(boat: Subject) -> Iterator[Objection]:
    geometry = boat.layout.geometry
    if geometry is None:
        return
    for index, section in enumerate(geometry.sections):
        for girder in section.longitudinals:
            if section.is_tied and girder.is_girder:
                yield from _loose_ends(geometry, index, girder)


def _extent(geometry: "Geometry", index: int, girder: Longitudinal) -> Stretch:
    return stretch_from(girder.aft_m, girder.fore_m, geometry.frame_table.stretch_of(index))


def _zone_under(section: Section, girder: Longitudinal) -> Zone:
    zone = next(strake.zone for strake in section.strakes if strake.id == girder.strake)
    return Zone.BOTTOM if zone in BOTTOM_ZONES else zone


def _loose_ends(geometry: "Geometry", index: int, girder: Longitudinal) -> Iterator[Objection]:
    section, extent = geometry.sections[index], _extent(geometry, index, girder)
    if extent.length_m <= 0:
        return
    for field, x, onwards in (("aft_m", extent.aft_m, -1), ("fore_m", extent.fore_m, 1)):
        beyond_m = x + onwards * REACH_M
        if not geometry.hull.aft_m < beyond_m < geometry.hull.fore_m or _runs_on(geometry, index, girder, beyond_m):
            continue
        span = _span_at(geometry, section, girder, x)
        if span is None:
            continue
        path, name = f"sections.{section.id}.longitudinals.{girder.id}", member_name(section, girder.name)
        support_m = round(getattr(span, field), 2)
        run_on = _("{member}: run it on to x = {x:g} m.").format(member=name, x=support_m)
        demote = _("{member}: make it a longitudinal that the frames carry.").format(member=name)
        fixes = (
            Fix(run_on, {f"{path}.{field}": support_m}),
            Fix(demote, {f"{path}.girder": False, f"{path}.girder_span_m": None}),
        )
        reason = _("It ends at x = {x:.2f} m, where nothing carries it. Run it on to a bulkhead or a web frame.")
        yield Fault(girder.id, name, GIRDER_END, reason.format(x=x), fixes=fixes)
        return


def _runs_on(geometry: "Geometry", index: int, girder: Longitudinal, x: float) -> bool:
    """As another girder on the same kind of plating, in this section or the next."""
    zone = _zone_under(geometry.sections[index], girder)
    return any(
        other.is_girder
        and _zone_under(section, other) is zone
        and _extent(geometry, place, other).covers(Stretch(x, x))
        for place, section in enumerate(geometry.sections)
        for other in section.longitudinals
        if place != index or (other.position_pct, other.half_breadth_m) == (girder.position_pct, girder.half_breadth_m)
    )


def _span_at(geometry: "Geometry", section: Section, girder: Longitudinal, x: float) -> Stretch | None:
    """The one within which it ends. None if it ends at a support, or has already run out against the hull."""
    from ...geometry.cutting import cut_section  # a typed boat starts without the hull

    cut = cut_section(section, geometry, x)
    there = next((row for row in cut.longitudinals if row.id == girder.id), None)
    if there is None:
        return None
    spans = geometry.supports.spans(SectionShape(cut, Stretch(x, x)).foot_of(there))
    return next((span for span in spans if span.aft_m + REACH_M < x < span.fore_m - REACH_M), None)
