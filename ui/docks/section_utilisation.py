"""A section with its frames and all that crosses it, coloured by utilisation."""

from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from frpdesk import InputError
from frpdesk.analysis.grades import Grade, grades_of
from frpdesk.i18n import _
from frpdesk.model.structure import Point, Section
from frpdesk.structure.crossings import Crossing, Drawn
from frpdesk.structure.elements import record_id
from frpdesk.structure.sketch import SectionSketch
from frpdesk.trace.checks import Verdict

from .. import theme
from ..document import Document
from .grade_looks import grade_look, place_text
from .section_drawing import SectionDrawing
from .shown_section import ShownSection, shown_section

if TYPE_CHECKING:
    from frpdesk.geometry.mould import Mould

HANDLE_PX = 3.5
_MOST_TAGS = 16  # the worst; a ship's hundred would hide its drawing
_THINNEST_PLATE_PX = 2.5
_HALO_PX = 9
_TINTS = {Drawn.BULKHEAD: 34, Drawn.TANK: 44, Drawn.FRAME: 62}  # out of 255


class _Tag(NamedTuple):
    grade: Grade
    prefix: str
    at: complex
    away: complex


class SectionUtilisation(SectionDrawing):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.shown: ShownSection | None = None
        self.hull_lines: list[list[complex]] = []
        document.calculator.settled.connect(self._find_the_hull)

    def section_to_draw(self) -> Section | None:
        self.shown = shown_section(self.document)
        self._find_the_hull()
        return self.shown.cut if self.shown else None

    def _mould(self) -> "Mould | None":
        """A typed boat starts without the hull's modules, so its outline waits until it has been floated."""
        if self.shown and self.shown.geometry:
            return self.shown.geometry.mould
        if not (self.document.calculator.workings and self.isVisible()):
            return None
        from frpdesk.geometry.source import geometry_of

        try:
            return geometry_of(self.document.workings.completed).mould
        except InputError:
            return None

    def _find_the_hull(self) -> None:
        mould, self.hull_lines = self._mould(), []
        if mould and self.shown and mould.aft_m <= self.shown.x_m <= mould.fore_m:
            side, centre_m = mould.outline(self.shown.x_m).points, mould.centres_m[-1]
            self.hull_lines = [[centre_m + point for point in side]]
            if centre_m:
                self.hull_lines.append([centre_m - point.conjugate() for point in side])
        self.update()

    def extent(self, sketch: SectionSketch) -> tuple[float, float, float]:
        """Of the whole hull where it can be stepped along, so that the scale holds and the change of shape is seen."""
        low, high, half = sketch.extent
        if self.shown and self.shown.geometry:
            mould = self.shown.geometry.mould
            lowest, highest = mould.lines.keel.min(axis=0), mould.lines.sheer.max(axis=0)
            low, high, half = min(low, lowest[2]), max(high, highest[2]), max(half, mould.centres_m[-1] + highest[1])
            low = min([low, *(place.imag for crossing in self.crossings for line in crossing.lines for place in line)])
        return low, high, half

    @property
    def crossings(self) -> list[Crossing]:
        return self.shown.crossings if self.shown else []

    @property
    def handles(self) -> list[Point]:
        """Without the points of a strake that is not there, such as a deck's over an open stretch."""
        if not self.shown:
            return []
        entered, cut = (
            {end for strake in section.strakes for end in (strake.start, strake.end)}
            for section in (self.shown.entered, self.shown.cut)
        )
        return [point for point in self.shown.cut.points if point.id in cut or point.id not in entered]

    def grade(self, owner: str, place: str | None = None) -> Grade | None:
        """In the bay that is shown, unless another place is given."""
        if place is None:
            place = self.shown.bay if self.shown else ""
        return grades_of(self.document.workings.checks).at(owner, place)

    def _colour(self, grade: Grade | None) -> str:
        return theme.fill_for(grade_look(grade).colour) if grade else theme.current.muted

    def caption(self) -> str:
        if self.shown and self.shown.bay:
            return _("Utilisation in the bay of {frames}; fr. of frames").format(frames=place_text(self.shown.bay))
        return _("Utilisation of plating and longitudinals; fr. of frames")

    def key(self) -> list[tuple[str, str]]:
        colours = theme.current
        near = (colours.good, f"≤ {theme.NEAR_THE_LIMIT:g}")
        return [near, (colours.caution, _("≤ 1, or ? unchecked")), (colours.bad, "✗ " + _("fails"))]

    def paint_section(self, painter: QPainter, sketch: SectionSketch, taken: list[QRectF]) -> None:
        self.stroke_both_sides(painter, self.hull_lines, theme.current.line, 5)
        for crossing in self.crossings:
            self._paint_crossing(painter, crossing)
        self._paint_members(painter, sketch)
        tags = sorted(self._tags(sketch), key=lambda tag: tag.grade.severity, reverse=True)
        for tag in tags[:_MOST_TAGS]:
            self._paint_tag(painter, tag, taken)
        self._paint_handles(painter)

    def _paint_crossing(self, painter: QPainter, crossing: Crossing) -> None:
        colours, is_selected = theme.current, crossing.owner == self.document.owner
        colour = self._colour(self.grade(crossing.owner, crossing.place))
        if crossing.drawn in (Drawn.PLATE, Drawn.BAR):
            if is_selected:
                self.stroke(painter, crossing.lines, colours.selection, _HALO_PX)
            self.stroke(painter, crossing.lines, colour, _THINNEST_PLATE_PX if crossing.drawn is Drawn.PLATE else 2)
            return
        if crossing.drawn is Drawn.TANK or is_selected:
            colour = colours.accent
        tint = QColor(colour)
        tint.setAlpha(_TINTS[crossing.drawn] * (2 if is_selected else 1))
        painter.setBrush(tint)
        painter.setPen(QPen(QColor(colour), 0.8))
        for ring in crossing.lines:
            painter.drawPolygon(self.polygon(ring))

    def _paint_members(self, painter: QPainter, sketch: SectionSketch) -> None:
        members = [
            (id, [line], max(sketch.thickness[id] * self.scale, _THINNEST_PLATE_PX))
            for id, line in sketch.strakes.items()
        ]
        members += [(id, lines, 2) for id, lines in sketch.longitudinals.items()]
        for id, lines, width in members:
            if id == self.document.owner:
                self.stroke_both_sides(painter, lines, theme.current.selection, width + _HALO_PX)
            self.stroke_both_sides(painter, lines, self._colour(self.grade(id)), width)

    def _tags(self, sketch: SectionSketch) -> list[_Tag]:
        """Frames have theirs on the port side."""
        tags = [_Tag(grade, "", *anchor) for id, anchor in sketch.anchors.items() if (grade := self.grade(id))]
        for crossing in self.crossings:
            grade, on = self.grade(crossing.owner, crossing.place), record_id(crossing.owner)
            if grade is None:
                continue
            prefix = _("fr.") + " " if crossing.drawn is Drawn.FRAME else ""
            if on in sketch.anchors:
                at, away = sketch.anchors[on]
                tags.append(_Tag(grade, prefix, -at.conjugate(), -away.conjugate()))
                continue
            line = max(crossing.lines, key=lambda line: abs(line[1] - line[0]))
            middle = sum(line) / len(line)
            side = -1 if prefix else 1
            tags.append(_Tag(grade, prefix, complex(side * abs(middle.real), middle.imag), 1j))
        return tags

    def _paint_tag(self, painter: QPainter, tag: _Tag, taken: list[QRectF]) -> None:
        """Just clear of its member, and further off where another is in the way. A pass gives way altogether."""
        look, metrics, away = grade_look(tag.grade), self.fontMetrics(), QPointF(tag.away.real, -tag.away.imag)
        text = tag.prefix + look.text
        area = QRectF(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height())
        clear_px = abs(away.x()) * area.width() / 2 + abs(away.y()) * area.height() / 2 + 5
        area.moveCenter(self.to_screen(tag.at) + away * clear_px)
        if area.bottom() < metrics.height() * 2:  # on a deckhouse, above the drawing
            return
        for _attempt in range(3):
            area.moveLeft(min(max(area.left(), 0), self.width() - area.width()))
            if not any(area.intersects(other) for other in taken):
                break
            area.translate(away * (metrics.height() / 2) if abs(away.y()) > 0.5 else QPointF(0, -metrics.height()))
        else:
            if tag.grade.verdict <= Verdict.TO_BE_TESTED:
                return
        taken.append(area)
        paper = QColor(theme.current.base)
        paper.setAlpha(190)
        painter.fillRect(area.adjusted(1, 2, -1, -2), paper)
        painter.setPen(QColor(look.colour))
        painter.drawText(area, Qt.AlignmentFlag.AlignCenter, text)

    def _paint_handles(self, painter: QPainter) -> None:
        """A free point is a ring, and a tied one a solid diamond."""
        colours = theme.current
        for point in self.handles:
            centre, is_selected = self.to_screen(complex(point.y_m, point.z_m)), point.id == self.document.owner
            if is_selected:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(colours.selection))
                painter.drawEllipse(centre, _HALO_PX, _HALO_PX)
            if point.tie:
                reach = 1.6 * HANDLE_PX
                corners = ((reach, 0), (0, reach), (-reach, 0), (0, -reach))
                painter.setPen(QPen(QColor(colours.base), 1))
                painter.setBrush(QColor(colours.accent))
                painter.drawPolygon([centre + QPointF(*corner) for corner in corners])
            else:
                painter.setPen(QPen(QColor(colours.accent), 1.4))
                painter.setBrush(QColor(colours.base))
                painter.drawEllipse(centre, HANDLE_PX, HANDLE_PX)
