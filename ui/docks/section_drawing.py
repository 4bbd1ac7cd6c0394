"""A section to scale, with its levels, its key and its scale bar."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent, QPen, QPolygonF

from frpdesk.i18n import _
from frpdesk.model.structure import Section
from frpdesk.structure.crossings import with_mirror_images
from frpdesk.structure.sketch import SectionSketch, sketch_of

from .. import theme
from ..document import Document
from ..widgets.panel import Panel
from ..widgets.pictures import offer_saving

_MARGINS_PX = (40, 40, 34, 50)  # left, top, right, bottom
_LONGEST_SCALE_BAR_PX = 70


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

    def section_to_draw(self) -> Section | None:
        """As the hull girder has it."""
        index = self.document.section_index()
        return None if index is None else self.document.workings.boat.layout.sections[index]

    def paint_section(self, painter: QPainter, sketch: SectionSketch, taken: list[QRectF]) -> None:
        """`taken` is where text already stands."""

    def key(self) -> list[tuple[str, str]]:
        """Colours, and what each means."""
        return []

    def caption(self) -> str:
        """What stands at the top while there is no read-out."""
        return ""

    def extent(self, sketch: SectionSketch) -> tuple[float, float, float]:
        """What must be in sight: the lowest, the highest, and the greatest half-breadth."""
        return sketch.extent

    def refresh(self) -> None:
        index, boat = self.document.section_index(), self.document.workings.boat
        section = self.section_to_draw()
        self.fitted |= getattr(section, "id", None) != getattr(self.section, "id", None)
        self.section = section
        self.sketch = sketch_of(section, boat.profiles, boat.stock) if section else None
        self._levels = []
        if boat.particulars.draught_m:
            self._levels.append((_("WL"), boat.particulars.draught_m, theme.current.accent))
        # The neutral axis is known only at the section's own x.
        if (
            section
            and index is not None
            and boat.girder.sound[index]
            and section.x_m == boat.layout.sections[index].x_m
        ):
            self._levels.append((_("NA"), boat.girder.sections.value("z_NA", index), theme.current.muted))
        self.update()

    def to_screen(self, position: complex) -> QPointF:
        return QPointF(self.origin.x() + self.scale * position.real, self.origin.y() - self.scale * position.imag)

    def to_section(self, point: QPointF) -> complex:
        return complex(point.x() - self.origin.x(), self.origin.y() - point.y()) / self.scale

    def polygon(self, line: Sequence[complex]) -> QPolygonF:
        return QPolygonF([self.to_screen(point) for point in line])

    def _fit(self, sketch: SectionSketch) -> None:
        low, high, half = self.extent(sketch)
        left, top, right, bottom = _MARGINS_PX
        area = QRectF(self.rect()).adjusted(left, top, -right, -bottom)
        self.scale = max(min(area.width() / max(2 * half, 0.5), area.height() / max(high - low, 0.5)), 1)
        self.origin = QPointF(area.center().x(), area.center().y() + self.scale * (low + high) / 2)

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
            self.paint_section(painter, self.sketch, taken)
            self._paint_key(painter)

    def _paint_guides(self, painter: QPainter) -> list[QRectF]:
        """Returns where their names stand."""
        colours, width, centre, taken = theme.current, self.width(), self.origin.x(), []
        painter.setPen(QPen(QColor(colours.line), 1, Qt.PenStyle.DashDotLine))
        painter.drawLine(QLineF(centre, 22, centre, self.height() - 26))
        for position, (name, z, colour) in enumerate(self._levels):
            y = self.to_screen(z * 1j).y()
            painter.setPen(QPen(QColor(colour), 1, (Qt.PenStyle.DashLine, Qt.PenStyle.DashDotLine)[position]))
            painter.drawLine(QLineF(6, y, width - 6, y))
            side = (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)[position]
            is_the_lower = any(other > z for _name, other, _colour in self._levels)
            text, area = f"{name} {z:.2f}", QRectF(6, y + 1 if is_the_lower else y - 17, width - 12, 16)
            painter.drawText(area, side, text)
            taken.append(QFontMetricsF(self.font()).boundingRect(area, side, text))
        return taken

    def stroke(self, painter: QPainter, lines: list[list[complex]], colour: str, width: float) -> None:
        painter.setPen(QPen(QColor(colour), width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.MiterJoin))
        for line in lines:
            painter.drawPolyline(self.polygon(line))

    def stroke_both_sides(self, painter: QPainter, lines: list[list[complex]], colour: str, width: float) -> None:
        self.stroke(painter, with_mirror_images(lines), colour, width)

    def _paint_key(self, painter: QPainter) -> None:
        colours, metrics, y = theme.current, self.fontMetrics(), self.height() - 8.0
        x = 8.0
        painter.setPen(QColor(colours.muted))
        text = metrics.elidedText(self.read_out or self.caption(), Qt.TextElideMode.ElideMiddle, self.width() - 12)
        painter.drawText(QPointF(8, 4 + metrics.ascent()), text)
        for colour, text in self.key():
            painter.fillRect(QRectF(x, y - 6, 14, 4), QColor(theme.fill_for(colour)))
            painter.drawText(QPointF(x + 18, y), text)
            x += 30 + metrics.horizontalAdvance(text)
        decade = 10 ** math.floor(math.log10(_LONGEST_SCALE_BAR_PX / self.scale))
        metres = max(decade * size for size in (1, 2, 5) if decade * size * self.scale <= _LONGEST_SCALE_BAR_PX)
        start, text = self.width() - 10 - metres * self.scale, f"{metres:g} m"
        painter.fillRect(QRectF(start, y - 5, metres * self.scale, 2), QColor(colours.muted))
        painter.drawText(QPointF(start - 6 - metrics.horizontalAdvance(text), y), text)
