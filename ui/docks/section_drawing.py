"""A section to scale, coloured by utilisation."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent, QPen, QPolygonF

from frpdesk.i18n import _
from frpdesk.model.structure import Section
from frpdesk.structure.elements import FRAME_SUFFIX, record_id
from frpdesk.structure.sketch import SectionSketch, sketch_of
from frpdesk.trace.checks import Check, Verdict

from .. import theme
from ..document import Document
from ..widgets.panel import Panel
from ..widgets.pictures import offer_saving
from .checks import utilisation_look

_MARGINS_PX = (40, 40, 34, 60)  # left, top, right, bottom
HANDLE_PX = 3.5
_MOST_TAGS = 16  # the worst; a ship's hundred would hide its drawing


class SectionDrawing(Panel):
    """Positions are y + iz in metres. The port half is drawn as the starboard half's mirror image."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.section: Section | None = None
        self.sketch: SectionSketch | None = None
        self.fitted = True  # until the user zooms, pans or drags
        self.scale, self.origin = 100.0, QPointF()
        self.read_out = ""
        self._levels: list[tuple[str, float, str]] = []
        self.setMinimumSize(320, 200)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        offer_saving(self)

    def refresh(self) -> None:
        index, boat = self.document.section_index(), self.document.workings.boat
        section = None if index is None else self.document.project.sections[index]
        self.fitted |= getattr(section, "id", None) != getattr(self.section, "id", None)
        self.section, self.sketch = section, sketch_of(section, boat.profiles, boat.stock) if section else None
        self._levels = []
        if boat.particulars.draught_m:
            self._levels.append((_("WL"), boat.particulars.draught_m, theme.current.accent))
        if index is not None and boat.girder.sound[index]:
            self._levels.append((_("NA"), boat.girder.sections.value("z_NA", index), theme.current.muted))
        self.update()

    def to_screen(self, position: complex) -> QPointF:
        return QPointF(self.origin.x() + self.scale * position.real, self.origin.y() - self.scale * position.imag)

    def to_section(self, point: QPointF) -> complex:
        return complex(point.x() - self.origin.x(), self.origin.y() - point.y()) / self.scale

    def _fit(self, sketch: SectionSketch) -> None:
        low, high, half = sketch.extent
        left, top, right, bottom = _MARGINS_PX
        area = QRectF(self.rect()).adjusted(left, top, -right, -bottom)
        self.scale = max(min(area.width() / max(2 * half, 0.5), area.height() / max(high - low, 0.5)), 1)
        self.origin = QPointF(area.center().x(), area.center().y() + self.scale * (low + high) / 2)

    def worst_check(self, owner: str) -> Check | None:
        checks = self.document.workings.checks
        return checks[checks.worst_by_owner[owner]] if owner in checks.worst_by_owner else None

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.current.base))
            painter.setPen(QColor(theme.current.muted))
            if not (self.section and self.sketch):
                empty = _("Enter the particulars, then choose New to start a section from a template.")
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, empty)
                return
            if self.fitted:
                self._fit(self.sketch)
            taken = self._paint_guides(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_members(painter, self.sketch, taken)
            self._paint_points(painter, self.section)
            self._paint_key(painter)

    def _paint_guides(self, painter: QPainter) -> list[QRectF]:
        """Returns where their names stand."""
        colours, width, centre, taken = theme.current, self.width(), self.origin.x(), []
        painter.setPen(QPen(QColor(colours.line), 1, Qt.PenStyle.DashDotLine))
        painter.drawLine(QLineF(centre, 6, centre, self.height() - 26))
        for position, (name, z, colour) in enumerate(self._levels):
            y = self.to_screen(z * 1j).y()
            painter.setPen(QPen(QColor(colour), 1, (Qt.PenStyle.DashLine, Qt.PenStyle.DashDotLine)[position]))
            painter.drawLine(QLineF(6, y, width - 6, y))
            side = (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)[position]
            top = (
                y + 1 if any(other > z for _name, other, _colour in self._levels) else y - 17
            )  # away from the other line
            text, area = f"{name} {z:.2f}", QRectF(6, top, width - 12, 16)
            painter.drawText(area, side, text)
            taken.append(QFontMetricsF(self.font()).boundingRect(area, side, text))
        return taken

    def _stroke(self, painter: QPainter, lines: Sequence[Sequence[complex]], colour: str, width: float) -> None:
        painter.setPen(QPen(QColor(colour), width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.MiterJoin))
        for line in lines:
            painter.drawPolyline(QPolygonF([self.to_screen(point) for point in line]))
            painter.drawPolyline(QPolygonF([self.to_screen(-point.conjugate()) for point in line]))

    def _paint_members(self, painter: QPainter, sketch: SectionSketch, taken: list[QRectF]) -> None:
        selected, tags = record_id(self.document.owner), []
        members = [(id, [line], max(sketch.thickness[id] * self.scale, 2.5)) for id, line in sketch.strakes.items()]
        for id, lines, width in members + [(id, lines, 2) for id, lines in sketch.longitudinals.items()]:
            check, frame = self.worst_check(id), self.worst_check(id + FRAME_SUFFIX)
            look = utilisation_look(check) if check else None
            if id == selected:
                self._stroke(painter, lines, theme.current.selection, width + 9)
            self._stroke(painter, lines, theme.fill_for(look.colour) if look else theme.current.muted, width)
            at, away = sketch.anchors[id]
            tags += [(check, "", at, away), (frame, _("fr.") + " ", -at.conjugate(), -away.conjugate())]
        present = [(check, prefix, at, away) for check, prefix, at, away in tags if check]
        for tag in sorted(present, key=lambda tag: (-tag[0].verdict, -(tag[0].utilisation or 0)))[:_MOST_TAGS]:
            self._paint_tag(painter, *tag, taken)

    def _paint_tag(
        self, painter: QPainter, check: Check, prefix: str, at: complex, away: complex, taken: list[QRectF]
    ) -> None:
        """Just clear of its member, and further off where another is in the way. A pass gives way altogether."""
        look, metrics, step = utilisation_look(check), self.fontMetrics(), QPointF(away.real, -away.imag)
        text = prefix + ("✗ " if check.verdict is Verdict.FAIL else "") + look.text
        area = QRectF(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height())
        area.moveCenter(
            self.to_screen(at) + step * (abs(away.real) * area.width() / 2 + abs(away.imag) * area.height() / 2 + 5)
        )
        for _attempt in range(3):
            area.moveLeft(min(max(area.left(), 0), self.width() - area.width()))
            if not any(area.intersects(other) for other in taken):
                break
            area.translate(step * (metrics.height() / 2) if abs(step.y()) > 0.5 else QPointF(0, -metrics.height()))
        else:
            if check.verdict <= Verdict.TO_BE_TESTED:
                return
        taken.append(area)
        painter.setPen(QColor(look.colour))
        painter.drawText(area, Qt.AlignmentFlag.AlignCenter, text)

    def _paint_points(self, painter: QPainter, section: Section) -> None:
        colours = theme.current
        painter.setPen(QPen(QColor(colours.accent), 1.4))
        for point in section.points:
            painter.setBrush(QColor(colours.accent if point.id == self.document.owner else colours.base))
            painter.drawEllipse(self.to_screen(complex(point.y_m, point.z_m)), HANDLE_PX, HANDLE_PX)

    def key(self) -> list[tuple[str, str]]:
        colours = theme.current
        near = (colours.good, f"≤ {theme.NEAR_THE_LIMIT:g}")
        return [near, (colours.caution, _("≤ 1, or ? unchecked")), (colours.bad, "✗ " + _("fails"))]

    def _paint_key(self, painter: QPainter) -> None:
        colours, metrics, y = theme.current, self.fontMetrics(), self.height() - 8.0
        x = 8.0
        painter.setPen(QColor(colours.muted))
        painter.drawText(
            QPointF(8, 4 + metrics.ascent()),
            self.read_out or _("Utilisation of plating and longitudinals; fr. of frames"),
        )
        for colour, text in self.key():
            painter.fillRect(QRectF(x, y - 6, 14, 4), QColor(theme.fill_for(colour)))
            painter.drawText(QPointF(x + 18, y), text)
            x += 30 + metrics.horizontalAdvance(text)
        decade = 10 ** math.floor(math.log10(110 / self.scale))
        metres = max(decade * size for size in (1, 2, 5) if decade * size * self.scale <= 110)
        start, text = self.width() - 10 - metres * self.scale, f"{metres:g} m"
        painter.fillRect(QRectF(start, y - 5, metres * self.scale, 2), QColor(colours.muted))
        painter.drawText(QPointF(start - 6 - metrics.horizontalAdvance(text), y), text)
