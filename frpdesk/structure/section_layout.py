"""Panels, spans, load heights and areas, derived from one drawn section."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import combinations, groupby, pairwise
from typing import NamedTuple

from ..geometry.curves import ON_THE_SPOT_M, Curve, curves_of, slope_deg, spread
from ..geometry.frames import Stretch
from ..i18n import N_, _
from ..model.record import Named
from ..model.structure import BOTTOM_ZONES, Edges, Longitudinal, Section, Strake, Transverses, Zone
from ..trace.checks import Findings, Gap, Notice
from .elements import FRAME_SUFFIX, Element, Kind, Part, Pieces, Strip, plating_key, record_id
from .spans import FRAME_KNUCKLE_DEG, PANEL_KNUCKLE_DEG, Piece, Span, Spans

_FLATTEST_SIDE_DEG = 30


class Place(NamedTuple):
    """The part of the hull that a section stands for: its whole stretch, or one bay or frame of it."""

    section: int
    stretch: Stretch
    key: str = ""  # tells it from the section's other places, in any language
    label: str = ""  # the same for a reader
    is_typical: bool = True


class _Bottom(NamedTuple):
    keel_y: float
    deadrise_deg: float  # from the keel to the edge of the bottom
    breadth: float


@lru_cache(maxsize=256)
def lay_out_section(section: Section, place: Place, _language: str) -> Pieces:
    """One that is the same all along its stretch. The language keeps the cached names apart."""
    layout = SectionLayout(section, place)
    doubts = layout.doubts()
    return Pieces(
        elements=[*layout.panels(), *layout.longitudinals(), *layout.frames()],
        strips=layout.strips(),
        plates=layout.plates(),
        beams=layout.beams(),
        gaps=doubts.gaps,
        notices=doubts.notices,
    )


def member_name(section: Section, name: str) -> str:
    return f"{section.name}: {name}"


def frames_name(section: Section, strake: Strake) -> str:
    return member_name(section, _("frames on {strake}").format(strake=strake.name))


def centre_height(curve: Curve) -> float:
    chords = list(pairwise(curve.polyline()))
    return sum(abs(end - start) * (start + end).imag / 2 for start, end in chords) / sum(
        abs(end - start) for start, end in chords
    )


def _upright_heights(span: Span) -> tuple[float, float]:
    upright = [piece for piece in span.pieces if piece.strake.zone not in BOTTOM_ZONES] or span.pieces
    heights = [piece.curve.point(end).imag for piece in upright for end in (piece.first, piece.last)]
    return min(heights), max(heights)


def _numbered(spans: Spans) -> Iterator[tuple[Piece, int, bool]]:
    """Each piece, its number along its strake, and whether the strake has others."""
    for _strake, run in groupby(spans.pieces, lambda piece: piece.strake.id):
        pieces = list(run)
        for number, piece in enumerate(pieces, 1):
            yield piece, number, len(pieces) > 1


class SectionLayout:
    def __init__(self, section: Section, place: Place) -> None:
        self._section, self._place = section, place
        self._curves = curves_of(section)
        self._strakes = {strake.id: strake for strake in section.strakes}
        self._longitudinals = spread(section)

    @cached_property
    def _panel_spans(self) -> Spans:
        return Spans(self._section, self._longitudinals, PANEL_KNUCKLE_DEG)

    @cached_property
    def _frame_spans(self) -> Spans:
        girders = [longitudinal for longitudinal in self._longitudinals if longitudinal.girder_span_m]
        return Spans(self._section, girders, FRAME_KNUCKLE_DEG)

    @cached_property
    def _bottom(self) -> _Bottom:
        curves = [self._curves[strake.id] for strake in self._section.strakes if strake.zone in BOTTOM_ZONES]
        ends = [end for curve in curves for end in (curve.start, curve.end)]
        if not ends:
            return _Bottom(0, 0, 0)
        lowest = min(end.imag for end in ends)
        low = [end.real for end in ends if end.imag < lowest + ON_THE_SPOT_M]
        keel_y = 0 if min(low) < ON_THE_SPOT_M else (min(low) + max(low)) / 2
        edge = max(ends, key=lambda end: abs(end.real - keel_y))
        return _Bottom(keel_y, slope_deg(edge - complex(keel_y, lowest)), 2 * abs(edge.real - keel_y))

    @cached_property
    def _deck_height_m(self) -> float:
        return self._section.deck_height_m

    def _named(self, name: str) -> str:
        return member_name(self._section, name)

    def _element(self, kind: Kind, owner: str, name: str, group: str, piece: Piece, breadth: float) -> Element:
        place, bottom = self._place, self._bottom
        middle = (piece.first + piece.last) / 2
        line = piece.curve.polyline(piece.first, piece.last)
        ys = [point.real for point in line]
        zs = [point.imag for point in line]
        centre = piece.curve.point(middle)
        slope = slope_deg(piece.curve.direction(middle))
        return Element(
            kind,
            owner,
            ", ".join(filter(None, (self._named(name), place.label))),
            f"{place.section} {place.key} {group}",
            piece.strake,
            along=self._section.frame_spacing_m,
            across=breadth,
            x=self._section.x_m,
            x_fore=place.stretch.fore_m,
            z=centre.imag,
            slope_deg=slope,
            fixed=piece.strake.edges is Edges.FIXED,
            deadrise_deg=min(slope, bottom.deadrise_deg),
            section=place.section,
            x_aft=place.stretch.aft_m,
            girth=piece.length,
            bottom_breadth=bottom.breadth,
            deck_height=self._deck_height_m,
            z_low=min(zs),
            z_high=max(zs),
            keel_distance=max(min(ys) - bottom.keel_y, bottom.keel_y - max(ys), 0),
            y=centre.real,
            place=place.key,
            is_typical=place.is_typical,
        )

    def panels(self) -> list[Element]:
        spans, panels = self._panel_spans, []
        for piece, number, has_others in _numbered(spans):
            strake, span = piece.strake, spans.span_of[piece]
            name = (
                _("{strake}, panel {number}").format(strake=strake.name, number=number) if has_others else strake.name
            )
            group = f"panel {spans.pieces.index(span.pieces[0])}"
            element = self._element(Kind.PANEL, strake.id, name, group, piece, span.length)
            fixed = all(other.strake.edges is Edges.FIXED for other in span.pieces)
            panels.append(replace(element, number=number, fixed=fixed, free_edge=span.free_edge, crown=span.crown))
        return panels

    def frames(self) -> list[Element]:
        if self._section.transverses is not Transverses.FRAMES:
            return []
        spans, frames = self._frame_spans, []
        for piece, number, has_others in _numbered(spans):
            strake, span = piece.strake, spans.span_of[piece]
            name = _("frame on {strake}, span {number}") if has_others else _("frame on {strake}")
            name = name.format(strake=strake.name, number=number)
            group = f"frame {spans.pieces.index(span.pieces[0])}"
            frames.append(
                replace(
                    self._element(Kind.FRAME, strake.id + FRAME_SUFFIX, name, group, piece, span.length),
                    number=number,
                    fixed=self._section.frame_ends is Edges.FIXED,
                    profile=strake.frame or self._section.frame,
                    free_edge=span.free_edge,
                    crown=span.crown,
                    span_heights=_upright_heights(span),
                )
            )
        return frames

    def longitudinals(self) -> list[Element]:
        numbers = Counter[str]()
        elements = []
        for longitudinal in self._longitudinals:
            for element in self._longitudinal(longitudinal):
                numbers[element.owner] += 1
                elements.append(replace(element, number=numbers[element.owner]))
        return elements

    def _longitudinal(self, longitudinal: Longitudinal) -> list[Element]:
        """With a load point for each other zone whose plating it carries."""
        strake = self._strakes[longitudinal.strake]
        foot, base, _central = self._curves[strake.id].footing(longitudinal.position_pct / 100)
        spans = self._frame_spans if longitudinal.girder_span_m else self._panel_spans
        beside = spans.beside(longitudinal)
        under_it = next((piece for piece in beside if piece.strake is strake), beside[0])
        other_zones = {piece.strake.zone: piece for near in beside for piece in spans.span_of[near].pieces}
        other_zones.pop(strake.zone, None)
        if strake.zone in BOTTOM_ZONES:  # keel and bottom have the same loads
            other_zones = {zone: piece for zone, piece in other_zones.items() if zone not in BOTTOM_ZONES}

        def element(kind: Kind, piece: Piece) -> Element:
            owner, breadth = record_id(longitudinal.id), spans.breadth_carried(longitudinal)
            return replace(
                self._element(kind, owner, longitudinal.name, longitudinal.id, piece, breadth),
                along=longitudinal.girder_span_m or self._section.frame_spacing_m,
                spans_along=True,
                fixed=longitudinal.ends is Edges.FIXED,
                profile=longitudinal.profile,
                is_girder=bool(longitudinal.girder_span_m),
            )

        itself = replace(
            element(Kind.LONGITUDINAL, under_it),
            y=foot.real,
            z=foot.imag,
            z_low=foot.imag,
            z_high=foot.imag,
            keel_distance=abs(foot.real - self._bottom.keel_y),
            rise=base.real,
        )
        return [itself, *(replace(element(Kind.LOAD_POINT, piece), girth=0) for piece in other_zones.values())]

    def strips(self) -> list[Strip]:
        """For the hull girder."""
        strips = [strip for strake in self._section.strakes for strip in self._strake_strips(strake)]
        return strips + [self._footing_strip(longitudinal) for longitudinal in self._longitudinals]

    def _strake_strips(self, strake: Strake) -> list[Strip]:
        curve = self._curves[strake.id]
        return [
            Strip(
                owner=strake.id,
                name=self._named(strake.name),
                section=self._place.section,
                plating=plating_key(strake),
                count=curve.copies,
                length=abs(end - start),
                z=(start + end).imag / 2,
                angle_deg=math.degrees(cmath.phase(end - start)),
                effective_pct=strake.effective_pct,
                zone=strake.zone,
            )
            for start, end in pairwise(curve.chords())
        ]

    def _footing_strip(self, longitudinal: Longitudinal) -> Strip:
        strake = self._strakes[longitudinal.strake]
        foot, base, central = self._curves[strake.id].footing(longitudinal.position_pct / 100)
        return Strip(
            owner=record_id(longitudinal.id),
            name=self._named(longitudinal.name),
            section=self._place.section,
            plating=plating_key(strake),
            count=1 if central else 2,
            length=0,
            z=foot.imag,
            angle_deg=math.degrees(cmath.phase(base)),
            effective_pct=strake.effective_pct,
            zone=strake.zone,
            is_longitudinal=True,
            profile=longitudinal.profile,
            y=foot.real,
        )

    def plates(self) -> list[Part]:
        stretch, plates = self._place.stretch, []
        for strake in self._section.strakes:
            curve = self._curves[strake.id]
            plates.append(
                Part(
                    owner=strake.id,
                    name=self._named(strake.name),
                    zone=strake.zone,
                    size=curve.copies * curve.length * stretch.length_m,
                    x=stretch.middle_m,
                    z=centre_height(curve),
                    plating=plating_key(strake),
                    typed_size=strake.area_m2,
                )
            )
        return plates

    def beams(self) -> list[Part]:
        section, stretch = self._section, self._place.stretch
        is_framed = section.transverses is Transverses.FRAMES and stretch.length_m
        frames = self.frame_parts(stretch.length_m / section.frame_spacing_m) if is_framed else []
        return [*frames, *self.longitudinal_parts()]

    def frame_parts(self, count: float) -> list[Part]:
        """For this many frames."""
        section, parts = self._section, []
        for strake in section.strakes:
            curve = self._curves[strake.id]
            parts.append(
                Part(
                    owner=strake.id + FRAME_SUFFIX,
                    name=frames_name(section, strake),
                    zone=strake.zone,
                    size=curve.copies * curve.length * count,
                    x=self._place.stretch.middle_m,
                    z=centre_height(curve),
                    profile=strake.frame or section.frame,
                )
            )
        return parts

    def longitudinal_parts(self) -> list[Part]:
        stretch = self._place.stretch
        return [
            Part(
                owner=footing.owner,
                name=footing.name,
                zone=footing.zone,
                size=footing.count * stretch.length_m,
                x=stretch.middle_m,
                z=footing.z,
                profile=footing.profile,
            )
            for footing in map(self._footing_strip, self._longitudinals)
        ]

    def doubts(self) -> Findings:
        return Findings(gaps=self._gaps(), notices=self._notices())

    def _gaps(self) -> list[Gap]:
        section, gaps = self._section, []
        zones = {strake.zone for strake in section.strakes}
        if zones.isdisjoint(BOTTOM_ZONES) or Zone.SIDE not in zones:
            reason = _("A section needs both a bottom and a side. Draw them, and set their zones.")
            gaps.append(Gap(section.id, section.name, N_("Section"), reason))
        placed = Counter(record_id(longitudinal.id) for longitudinal in self._longitudinals)
        for row in section.longitudinals:
            if placed[row.id] < row.count:
                reason = _("Only {count} of this row fit on its strake. Lessen their number or spacing.")
                gaps.append(Gap(row.id, self._named(row.name), N_("Section"), reason.format(count=placed[row.id])))
        for strake in section.strakes:
            if min(point.real for point in self._curves[strake.id].polyline()) < -ON_THE_SPOT_M:
                reason = _("It bulges across the centreline. Lessen its bulge.")
                gaps.append(Gap(strake.id, self._named(strake.name), N_("Section"), reason))
        return gaps

    def _notices(self) -> list[Notice]:
        flat = _("{member} lies almost flat but is entered as side. If it is bottom, it must take slamming.")
        twice = _("{member} lies on top of another. Both count in strength and weight: remove one.")
        doubts: list[tuple[Named, str]] = [
            (strake, flat)
            for strake in self._section.strakes
            if strake.zone is Zone.SIDE and slope_deg(self._curves[strake.id].direction(0.5)) < _FLATTEST_SIDE_DEG
        ]
        doubts += [(record, twice) for record in (*self._doubled_strakes(), *self._doubled_longitudinals())]
        return [Notice(text.format(member=self._named(record.name)), record_id(record.id)) for record, text in doubts]

    def _doubled_strakes(self) -> list[Strake]:
        pieces = self._panel_spans.pieces
        middles = {piece: piece.curve.point((piece.first + piece.last) / 2) for piece in pieces}
        doubled = {
            second.strake.id: second.strake
            for first, second in combinations(pieces, 2)
            if set(first.nodes) == set(second.nodes) and abs(middles[first] - middles[second]) < ON_THE_SPOT_M
        }
        return list(doubled.values())

    def _doubled_longitudinals(self) -> list[Longitudinal]:
        def foot(longitudinal: Longitudinal) -> tuple[str, float]:
            return longitudinal.strake, round(longitudinal.position_pct, 1)

        feet = Counter(map(foot, self._longitudinals))
        return [longitudinal for longitudinal in self._longitudinals if feet[foot(longitudinal)] > 1]
