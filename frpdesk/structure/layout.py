"""The whole boat as elements to check and parts to weigh. It depends on no lay-up and on no rule book."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from ..geometry.frames import Stretch, stretches_of
from ..geometry.supports import Supports
from ..i18n import N_, _, language
from ..memo import remembered
from ..model.project import BOAT
from ..model.structure import Member, Pillar, Section
from ..trace.checks import Findings, Gap
from .elements import DerivedValues, Pieces, RecordArrays
from .foam import Foam
from .girder_spans import real_spans, with_spans
from .member_layout import lay_out_typed_member
from .section_layout import Place, lay_out_section

if TYPE_CHECKING:
    from ..geometry.boat import Geometry


@dataclass(frozen=True, eq=False)
class Layout:
    sections: tuple[Section, ...]  # a tied one is cut at its own x
    stretches: list[Stretch]
    elements: RecordArrays
    strips: RecordArrays
    plates: RecordArrays
    beams: RecordArrays
    foam: list[Foam]
    findings: Findings
    derived: DerivedValues
    supports: Supports
    geometry: "Geometry | None"  # only where something is tied or arranged

    @property
    def bed_profiles(self) -> list[str | None]:
        """Engine beds are weighed and checked, but are no elements, since no book has a load for them."""
        return [bed.profile for bed in self.geometry.arrangement.beds] if self.geometry else []

    @cached_property
    def owner_names(self) -> dict[str, str]:
        """A strake's name rather than one of its panels'."""
        parts = (*self.elements.records, *self.plates.records, *self.beams.records)
        return {part.owner: part.name for part in parts}


@remembered
def layout_of(
    sections: tuple[Section, ...],
    members: tuple[Member, ...],
    pillars: tuple[Pillar, ...],
    length_m: float | None,
    geometry: "Geometry | None",
) -> Layout:
    """With no geometry, tied sections are taken as they were last drawn, and members with a form are left out."""
    whole = geometry.hull if geometry else Stretch(0, length_m or 0)
    supports = geometry.supports if geometry else Supports(members, pillars, whole)
    stretches = stretches_of(sections, whole)
    is_tied = any(section.is_tied for section in sections)
    if geometry and is_tied:
        stretches = [geometry.frame_table.stretch_of(index) for index in range(len(sections))]

    laid_out = [
        _section(section, Place(index, stretches[index]), supports, geometry) for index, section in enumerate(sections)
    ]
    every = [pieces for _section, pieces in laid_out]
    every += [_member(member, geometry) for member in members]
    if geometry:
        from .fittings import lay_out_fittings  # a typed boat starts without the hull

        every += lay_out_fittings(geometry)

    gaps = [gap for pieces in every for gap in pieces.gaps]
    if not sections:
        reason = _("Add a midship section in the Structure workspace.")
        gaps.append(Gap(BOAT, _("Whole boat"), N_("Section"), reason))
    return Layout(
        sections=tuple(section for section, _pieces in laid_out),
        stretches=stretches,
        elements=RecordArrays([element for pieces in every for element in pieces.elements]),
        strips=RecordArrays([strip for pieces in every for strip in pieces.strips]),
        plates=RecordArrays([part for pieces in every for part in pieces.plates]),
        beams=RecordArrays([part for pieces in every for part in pieces.beams]),
        foam=[part for pieces in every for part in pieces.foam],
        findings=Findings(gaps=gaps, notices=[notice for pieces in every for notice in pieces.notices]),
        derived={key: value for pieces in every for key, value in pieces.derived.items()},
        supports=supports,
        geometry=geometry,
    )


def _section(section: Section, place: Place, supports: Supports, geometry: "Geometry | None") -> tuple[Section, Pieces]:
    if geometry and section.is_tied:
        from .bay_layout import lay_out_bays

        return lay_out_bays(geometry, place.section)
    spans = real_spans(section, place.stretch, supports)
    section = with_spans(section, spans)
    derived = {(id, "girder_span_m"): span_m for id, span_m in spans.items()}
    return section, replace(lay_out_section(section, place, language()), derived=derived)


def _member(member: Member, geometry: "Geometry | None") -> Pieces:
    if member.form is None:
        return lay_out_typed_member(member)
    if geometry is None:
        return Pieces()
    from .face_layout import lay_out_formed_member

    return lay_out_formed_member(member, geometry)
