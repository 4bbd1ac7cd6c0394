"""Steps the section editor along the boat."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QAbstractSlider

from frpdesk.i18n import _

from .. import theme
from ..document import Document
from ..widgets.panel import Panel, button, label, row_of
from .shown_section import ShownSection, shown_section

if TYPE_CHECKING:
    from frpdesk.geometry.boat import Geometry

_HEIGHT_PX = 30
_MARGIN_PX = 5
_CLOSEST_FRAMES_PX = 3


def stop_text(shown: ShownSection) -> str:
    stop = shown.stop
    if stop and stop.frame and stop.place:
        return _("Frame {number}, x = {x:.2f} m").format(number=stop.frame.number, x=stop.x_m)
    return f"x = {shown.x_m:.2f} m"


def step_to(document: Document, position: int) -> None:
    """Among the boat's stops, which may lead into another section's range."""
    shown = shown_section(document)
    if shown and shown.stops and 0 <= position < len(shown.stops):
        stop = shown.stops[position]
        document.show(section_id=document.project.sections[stop.section].id, place=stop.place)


def step(document: Document, by: int) -> None:
    shown = shown_section(document)
    if shown and shown.stops and shown.stop:
        step_to(document, shown.stops.index(shown.stop) + by)


class ProfileSlider(QAbstractSlider):
    """A slider whose groove is the boat's profile, with its frames, its bulkheads and the section's range."""

    def __init__(self) -> None:
        super().__init__()
        self.shown: ShownSection | None = None
        self.setOrientation(Qt.Orientation.Horizontal)
        self.setFixedHeight(_HEIGHT_PX)
        self.setMinimumWidth(120)
        self.setPageStep(1)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.SplitHCursor)
        self.setAccessibleName(_("Frame"))
        self.setToolTip(_("Drag along the boat. The shaded stretch is the one that this section rules."))

    def column_of(self, x: float) -> float:
        assert self.shown and self.shown.geometry
        hull = self.shown.geometry.hull
        return _MARGIN_PX + (self.width() - 2 * _MARGIN_PX) * (x - hull.aft_m) / hull.length_m

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.shown and self.shown.stops:
            distances = [abs(self.column_of(stop.x_m) - event.position().x()) for stop in self.shown.stops]
            self.setValue(distances.index(min(distances)))

    def paintEvent(self, event: QPaintEvent) -> None:
        shown = self.shown
        if not (shown and shown.geometry and shown.stop):
            return
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_boat(painter, shown.geometry, shown.stop.section)
            column, accent = self.column_of(shown.x_m), QColor(theme.current.accent)
            painter.setPen(QPen(accent, 3 if self.hasFocus() else 2))
            painter.setBrush(accent)
            painter.drawLine(QLineF(column, 2, column, self.height()))
            painter.drawEllipse(QPointF(column, 3.5), 2.2, 2.2)

    def _paint_boat(self, painter: QPainter, geometry: "Geometry", section: int) -> None:
        colours, lines = theme.current, geometry.mould.lines
        low_m, high_m = lines.keel[:, 2].min(), lines.sheer[:, 2].max()

        def on_screen(x: float, z: float) -> QPointF:
            return QPointF(self.column_of(x), self.height() - 2 - (self.height() - 8) * (z - low_m) / (high_m - low_m))

        profile = QPolygonF([on_screen(x, z) for x, _y, z in (*lines.keel, *lines.sheer[::-1])])
        aft, fore = map(self.column_of, geometry.frame_table.stretch_of(section))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colours.base))
        painter.drawPolygon(profile)
        painter.setBrush(QColor(colours.selection))
        painter.drawPolygon(profile.intersected(QPolygonF(QRectF(aft, 0, fore - aft, self.height()))))

        frames = geometry.frame_table.frames
        marks = [(bulkhead.x_m, bulkhead.top_m, QPen(QColor(colours.text), 1.3)) for bulkhead in geometry.bulkheads]
        if len(frames) * _CLOSEST_FRAMES_PX < self.width():
            marks[:0] = [
                (frame.x_m, high_m, QPen(QColor(colours.muted), 0.9 if frame.is_web else 0.35)) for frame in frames
            ]
        for x, top_m, pen in marks:
            outline = geometry.mould.outline(x)
            painter.setPen(pen)
            painter.drawLine(on_screen(x, outline.keel.imag), on_screen(x, min(top_m, outline.sheer.imag)))
        painter.setPen(QPen(QColor(colours.muted), 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawPolygon(profile)


class FrameStepper(Panel):
    """It takes no room in a boat that is typed throughout."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.aft = button("", lambda: step(document, -1), _("One frame aft (Left or Page Down)"))
        self.forward = button("", lambda: step(document, 1), _("One frame forward (Right or Page Up)"))
        for widget, arrow in ((self.aft, Qt.ArrowType.LeftArrow), (self.forward, Qt.ArrowType.RightArrow)):
            widget.setArrowType(arrow)
            widget.setAutoRepeat(True)
            widget.setAccessibleName(widget.toolTip())
        self.slider = ProfileSlider()
        self.slider.valueChanged.connect(lambda position: step_to(document, position))
        self.where = label(bold=True)
        widest = _("Frame {number}, x = {x:.2f} m").format(number=888, x=88.88)
        self.where.setMinimumWidth(self.where.fontMetrics().horizontalAdvance(widest))
        row = row_of(self.aft, self.slider, self.forward, self.where)
        row.setStretch(1, 1)
        self.body.addLayout(row)

    def refresh(self) -> None:
        shown = self.slider.shown = shown_section(self.document)
        if not (shown and shown.stops and shown.stop):
            return
        position = shown.stops.index(shown.stop)
        self.slider.blockSignals(True)
        self.slider.setRange(0, len(shown.stops) - 1)
        self.slider.setValue(position)
        self.slider.blockSignals(False)
        self.slider.update()
        self.aft.setEnabled(position > 0)
        self.forward.setEnabled(position < len(shown.stops) - 1)
        self.where.setText(stop_text(shown))
