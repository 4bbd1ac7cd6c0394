"""Gives a section's girders the spans between their real supports."""

from ..geometry.curves import curves_of
from ..geometry.frames import Stretch
from ..geometry.supports import Foot, Heights, Supports
from ..model.structure import Section


def real_spans(section: Section, stretch: Stretch, supports: Supports) -> dict[str, float]:
    """The longest of each girder in this stretch. One that a deck holds all along spans from beam to beam."""
    girders = [row for row in section.longitudinals if row.is_girder]
    if not girders:
        return {}
    curves = curves_of(section)
    zones = {strake.id: strake.zone for strake in section.strakes}
    heights = Heights(min(section.heights()), section.deck_height_m)
    spans = {}
    for girder in girders:
        place = curves[girder.strake].point(girder.position_pct / 100)
        foot = Foot(place.real, place.imag, zones[girder.strake], heights)
        spans[girder.id] = supports.longest_span_m(foot, stretch) or section.frame_spacing_m
    return spans


def with_spans(section: Section, spans: dict[str, float]) -> Section:
    """A span that is typed stands."""
    if all(row.girder_span_m or row.id not in spans for row in section.longitudinals):
        return section
    longitudinals = tuple(
        row.model_copy(update={"girder_span_m": row.girder_span_m or spans.get(row.id)})
        for row in section.longitudinals
    )
    return section.model_copy(update={"longitudinals": longitudinals})
