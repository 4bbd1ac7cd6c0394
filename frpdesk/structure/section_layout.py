"""Panels, spans, load heights and areas, derived from one drawn section."""

import cmath
import math
from collections import Counter
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, groupby, pairwise
from typing import Any

from ..i18n import N_, _
from ..model.structure import BOTTOM_ZONES, Edges, Longitudinal, Section, Strake, Transverses, Zone
from ..trace.checks import Gap, Notice
from .curves import ON_THE_SPOT_M, curves_of, slope_deg, spread
from .elements import FRAME_SUFFIX, Element, Kind, Part, Pieces, Strip, plating_key, record_id
from .spans import FRAME_KNUCKLE_DEG, PANEL_KNUCKLE_DEG, Piece, Span, Spans

_FLATTEST_SIDE_DEG = 30


@lru_cache(maxsize=256)
def lay_out_section(section: Section, index: int, x_aft: float, x_fore: float, _language: str) -> Pieces:
    """The section stands for the hull from `x_aft` to `x_fore`. The language keeps the cached names apart."""
    return _SectionLayout(section, index, x_aft, x_fore).pieces


def _frame_shape(span: Span) -> dict[str, Any]:
    upright = [piece for piece in span.pieces if piece.strake.zone not in BOTTOM_ZONES] or span.pieces
    heights = [piece.curve.point(end).imag for piece in upright for end in (piece.first, piece.last)]
    return {"crown": span.crown, "span_heights": (min(heights), max(heights))}


class _SectionLayout:
    def __init__(self, section: Section, index: int, x_aft: float, x_fore: float) -> None:
        self._section, self._index, self._x_fore = section, index, x_fore
        self._stretch, self._x_centre = x_fore - x_aft, (x_aft + x_fore) / 2
        self._curves = curves_of(section)
        self._strakes = {strake.id: strake for strake in section.strakes}
        self._longitudinals = spread(section)
        girders = [one for one in self._longitudinals if one.girder_span_m]
        self._panels = Spans(section, self._longitudinals, PANEL_KNUCKLE_DEG)
        self._frames = Spans(section, girders, FRAME_KNUCKLE_DEG)
        self._x_aft = x_aft
        self._keel_y, self._deadrise, self._bottom_breadth = self._bottom_form()
        self.pieces = Pieces()
        self._add_panels()
        for strake in section.strakes:
            self._add_strake(strake)
        for longitudinal in self._longitudinals:
            self._add_longitudinal(longitudinal)
        if section.transverses is Transverses.FRAMES:
            self._add_frames()
        self._add_doubts()

    def _named(self, name: str) -> str:
        return f"{self._section.name}: {name}"

    def _bottom_form(self) -> tuple[float, float, float]:
        """The keel's half-breadth, the deadrise from there to the edge of the bottom, and the bottom's breadth."""
        curves = [self._curves[strake.id] for strake in self._section.strakes if strake.zone in BOTTOM_ZONES]
        ends = [end for curve in curves for end in (curve.start, curve.end)]
        if not ends:
            return 0, 0, 0
        lowest = min(end.imag for end in ends)
        low = [end.real for end in ends if end.imag < lowest + ON_THE_SPOT_M]
        keel_y = 0 if min(low) < ON_THE_SPOT_M else (min(low) + max(low)) / 2
        edge = max(ends, key=lambda end: abs(end.real - keel_y))
        return keel_y, slope_deg(edge - complex(keel_y, lowest)), 2 * abs(edge.real - keel_y)

    def _element(self, kind: Kind, owner: str, name: str, group: str, piece: Piece, breadth: float) -> Element:
        middle = (piece.first + piece.last) / 2
        line = piece.curve.polyline(piece.first, piece.last)
        ys, zs = [point.real for point in line], [point.imag for point in line]
        slope = slope_deg(piece.curve.direction(middle))
        return Element(
            kind,
            owner,
            self._named(name),
            f"{self._index} {group}",
            piece.strake,
            along=self._section.frame_spacing_m,
            across=breadth,
            x=self._section.x_m,
            x_fore=self._x_fore,
            z=piece.curve.point(middle).imag,
            slope_deg=slope,
            fixed=piece.strake.edges is Edges.FIXED,
            deadrise_deg=min(slope, self._deadrise),
            section=self._index,
            x_aft=self._x_aft,
            girth=piece.length,
            bottom_breadth=self._bottom_breadth,
            deck_height=self._section.deck_height_m,
            z_low=min(zs),
            z_high=max(zs),
            keel_distance=max(min(ys) - self._keel_y, self._keel_y - max(ys), 0),
        )

    @staticmethod
    def _key(spans: Spans, span: Span) -> int:
        return spans.pieces.index(span.pieces[0])

    def _add_panels(self) -> None:
        for strake, run in groupby(self._panels.pieces, lambda piece: piece.strake):
            pieces = list(run)
            for number, piece in enumerate(pieces, 1):
                span = self._panels.span_of[piece]
                name = _("{strake}, panel {number}") if len(pieces) > 1 else "{strake}"
                name, group = (name.format(strake=strake.name, number=number), f"panel {self._key(self._panels, span)}")
                element = self._element(Kind.PANEL, strake.id, name, group, piece, span.length)
                fixed = all(other.strake.edges is Edges.FIXED for other in span.pieces)
                self.pieces.elements.append(replace(element, fixed=fixed, free_edge=span.free_edge, crown=span.crown))

    def _add_strake(self, strake: Strake) -> None:
        curve, name, plating = self._curves[strake.id], self._named(strake.name), plating_key(strake)
        count = 1 if curve.on_centreline else 2
        chords = list(pairwise(curve.polyline()))
        heights = [(start + end).imag / 2 for start, end in chords]
        for (start, end), z in zip(chords, heights, strict=True):
            angle, effective = math.degrees(cmath.phase(end - start)), strake.effective_pct
            self.pieces.strips.append(
                Strip(strake.id, name, self._index, plating, count, abs(end - start), z, angle, effective, strake.zone)
            )
        girth, x, z = count * curve.length, self._x_centre, sum(heights) / len(heights)
        area = girth * self._stretch
        self.pieces.plates.append(Part(strake.id, name, strake.zone, area, x, z, plating, typed_size=strake.area_m2))
        if self._section.transverses is Transverses.FRAMES and self._stretch:
            length, profile = area / self._section.frame_spacing_m, strake.frame or self._section.frame
            name = self._named(_("frames on {strake}").format(strake=strake.name))
            self.pieces.beams.append(Part(strake.id + FRAME_SUFFIX, name, strake.zone, length, x, z, profile=profile))

    def _add_longitudinal(self, longitudinal: Longitudinal) -> None:
        id, profile, strake = record_id(longitudinal.id), longitudinal.profile, self._strakes[longitudinal.strake]
        foot, base, central = self._curves[strake.id].footing(longitudinal.position_pct / 100)
        count, name, z = 1 if central else 2, self._named(longitudinal.name), foot.imag
        angle, plating = math.degrees(cmath.phase(base)), plating_key(strake)
        self.pieces.strips.append(
            Strip(
                id,
                name,
                self._index,
                plating,
                count,
                0,
                z,
                angle,
                strake.effective_pct,
                strake.zone,
                True,
                profile,
                foot.real,
            )
        )
        self.pieces.beams.append(Part(id, name, strake.zone, count * self._stretch, self._x_centre, z, profile=profile))

        spans = self._frames if longitudinal.girder_span_m else self._panels
        beside = spans.beside(longitudinal)
        own = next((piece for piece in beside if piece.strake is strake), beside[0])
        other_zones = {piece.strake.zone: piece for near in beside for piece in spans.span_of[near].pieces}
        other_zones.pop(strake.zone, None)
        if strake.zone in BOTTOM_ZONES:  # keel and bottom have the same loads
            other_zones = {zone: piece for zone, piece in other_zones.items() if zone not in BOTTOM_ZONES}
        for piece in (own, *other_zones.values()):
            kind = Kind.LONGITUDINAL if piece is own else Kind.LOAD_POINT
            element = self._element(
                kind, id, longitudinal.name, longitudinal.id, piece, spans.breadth_carried(longitudinal)
            )
            span, fixed = longitudinal.girder_span_m or element.along, longitudinal.ends is Edges.FIXED
            element = replace(
                element,
                along=span,
                spans_along=True,
                fixed=fixed,
                profile=profile,
                is_girder=bool(longitudinal.girder_span_m),
            )
            self.pieces.elements.append(
                replace(element, z=z, z_low=z, z_high=z, keel_distance=abs(foot.real - self._keel_y), rise=base.real)
                if piece is own
                else replace(element, girth=0)
            )

    def _add_frames(self) -> None:
        fixed = self._section.frame_ends is Edges.FIXED
        for strake, run in groupby(self._frames.pieces, lambda piece: piece.strake):
            pieces = list(run)
            for number, piece in enumerate(pieces, 1):
                span = self._frames.span_of[piece]
                name = _("frame on {strake}, span {number}") if len(pieces) > 1 else _("frame on {strake}")
                name, group = (name.format(strake=strake.name, number=number), f"frame {self._key(self._frames, span)}")
                element = self._element(Kind.FRAME, strake.id + FRAME_SUFFIX, name, group, piece, span.length)
                profile = strake.frame or self._section.frame
                self.pieces.elements.append(
                    replace(element, fixed=fixed, profile=profile, free_edge=span.free_edge, **_frame_shape(span))
                )

    def _add_doubts(self) -> None:
        section, gaps = self._section, self.pieces.gaps
        zones = {strake.zone for strake in section.strakes}
        if zones.isdisjoint(BOTTOM_ZONES) or Zone.SIDE not in zones:
            reason = _("A section needs both a bottom and a side. Draw them, and set their zones.")
            gaps.append(Gap(section.id, section.name, N_("Section"), reason))
        doubts = [
            (strake, _("{member} lies almost flat but is entered as side. If it is bottom, it must take slamming."))
            for strake in section.strakes
            if strake.zone is Zone.SIDE and slope_deg(self._curves[strake.id].direction(0.5)) < _FLATTEST_SIDE_DEG
        ]
        stretches = {piece: piece.curve.point((piece.first + piece.last) / 2) for piece in self._panels.pieces}
        doubled = {
            other.strake.id: other.strake
            for one, other in combinations(self._panels.pieces, 2)
            if set(one.nodes) == set(other.nodes) and abs(stretches[one] - stretches[other]) < ON_THE_SPOT_M
        }
        feet = Counter((one.strake, round(one.position_pct, 1)) for one in self._longitudinals)
        twice = _("{member} lies on top of another. Both count in strength and weight: remove one.")
        repeats = [one for one in self._longitudinals if feet[one.strake, round(one.position_pct, 1)] > 1]
        for record, text in [*doubts, *((record, twice) for record in (*doubled.values(), *repeats))]:
            self.pieces.notices.append(Notice(text.format(member=self._named(record.name)), record_id(record.id)))
        placed = Counter(record_id(one.id) for one in self._longitudinals)
        for row in (one for one in section.longitudinals if placed[one.id] < one.count):
            reason = _("Only {count} of this row fit on its strake. Lessen their number or spacing.")
            gaps.append(Gap(row.id, self._named(row.name), N_("Section"), reason.format(count=placed[row.id])))
        for strake in section.strakes:
            if min(point.real for point in self._curves[strake.id].polyline()) < -ON_THE_SPOT_M:
                reason = _("It bulges across the centreline. Lessen its bulge.")
                gaps.append(Gap(strake.id, self._named(strake.name), N_("Section"), reason))
