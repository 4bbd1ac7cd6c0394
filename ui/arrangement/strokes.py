"""Paints single shapes, markers and notes, in pixels."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen

from .. import theme
from .inks import wash
from .shapes import Ink, point_of

MARKER_PX = 4.5


def square_about(centre: QPointF, half_px: float) -> QRectF:
    return QRectF(centre.x() - half_px, centre.y() - half_px, 2 * half_px, 2 * half_px)


def paint_shape(painter: QPainter, path: QPainterPath, ink: Ink) -> None:
    if ink.fill:
        painter.fillPath(path, ink.fill)
        if ink.hatching is not Qt.BrushStyle.NoBrush:
            painter.fillPath(path, QBrush(wash(ink.fill.name(), 0.24), ink.hatching))
    if ink.line:
        pen = QPen(QColor(ink.line), ink.width_px, ink.dashes, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)
        painter.strokePath(path, pen)


def paint_marker(painter: QPainter, centre: QPointF, colour: QColor, is_weight: bool) -> None:
    """A weight is a centre of gravity, and anything else a diamond."""
    painter.setPen(QPen(colour, 1.2))
    painter.setBrush(QColor(theme.current.base))
    if not is_weight:
        painter.drawPolygon([centre + point_of(1.2 * MARKER_PX * 1j**turn) for turn in range(4)])
        return
    painter.drawEllipse(centre, MARKER_PX, MARKER_PX)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    for start_deg in (0, 180):
        painter.drawPie(square_about(centre, MARKER_PX), 16 * start_deg, 16 * 90)


def paint_note(painter: QPainter, text: str, top: QPointF, colour: str, fill: QColor) -> None:
    """Hung from the middle of its top edge, but kept in sight."""
    sheet = painter.window()
    flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
    box = painter.boundingRect(QRectF(0, 0, 0.75 * sheet.width(), 200), flags, text).adjusted(-9, -4, 9, 4)
    box.moveLeft(min(max(top.x() - box.width() / 2, 4), sheet.width() - box.width() - 4))
    box.moveTop(min(max(top.y(), 4), sheet.height() - box.height() - 4))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(fill)
    painter.drawRoundedRect(box, 4, 4)
    painter.setPen(QColor(colour))
    painter.drawText(box, flags, text)
