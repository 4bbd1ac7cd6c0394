"""The ruler between the views: frame numbers, the range of each section, and metres."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from frpdesk.geometry.boat import Geometry
from frpdesk.i18n import _
from frpdesk.trace.checks import Check

from .. import theme
from .inks import tint
from .viewport import Viewport

_FRAMES_PX = 20
_BAND_PX = 15
_NUMBER_PX = 24  # the least from one number to the next
_CENTRED = Qt.AlignmentFlag.AlignCenter


def section_bands(geometry: Geometry, viewport: Viewport, ruler: QRectF) -> dict[str, QRectF]:
    """By the section's id."""
    bands = {}
    for index, section in enumerate(geometry.sections):
        left, right = map(viewport.pixel_x, geometry.frame_table.stretch_of(index))
        if right > left:
            bands[section.id] = QRectF(left + 1, ruler.top() + _FRAMES_PX, right - left - 2, _BAND_PX)
    return bands


def paint_ruler(
    painter: QPainter, geometry: Geometry, viewport: Viewport, ruler: QRectF, selected: str, faults: dict[str, Check]
) -> None:
    colours = theme.current
    painter.fillRect(ruler, QColor(colours.stripe))
    painter.setPen(QColor(colours.line))
    for y in (ruler.top() + 0.5, ruler.bottom() - 0.5):
        painter.drawLine(QLineF(0, y, ruler.right(), y))
    _paint_frames(painter, geometry, viewport, ruler)
    _paint_metres(painter, viewport, ruler)
    bands = section_bands(geometry, viewport, ruler)
    for section in geometry.sections:
        if section.id in bands:
            text = _("{name}, frames at {spacing:.0f} mm").format(
                name=section.name, spacing=1000 * section.frame_spacing_m
            )
            _paint_band(
                painter, bands[section.id].intersected(ruler), text, section.id == selected, faults.get(section.id)
            )


def _paint_band(painter: QPainter, band: QRectF, text: str, is_selected: bool, fault: Check | None) -> None:
    colours = theme.current
    colour = theme.verdict_colour(fault.verdict) if fault else colours.accent if is_selected else colours.muted
    painter.setPen(QPen(QColor(colours.accent), 1.5) if is_selected else Qt.PenStyle.NoPen)
    painter.setBrush(tint(colour, 0.16))
    painter.drawRoundedRect(band, 3, 3)
    painter.setPen(QColor(colour if fault else colours.text))
    marked = f"{theme.MARKS[fault.verdict]} {text}" if fault else text
    painter.drawText(
        band, _CENTRED, painter.fontMetrics().elidedText(marked, Qt.TextElideMode.ElideRight, int(band.width()) - 6)
    )


def _paint_frames(painter: QPainter, geometry: Geometry, viewport: Viewport, ruler: QRectF) -> None:
    """A web frame has a triangle for its tick."""
    colours, frames, top = theme.current, geometry.frame_table.frames, ruler.top()
    closest_m = min((section.frame_spacing_m for section in geometry.sections), default=1)
    every = max(round(_round_step(_NUMBER_PX / (viewport.scale * closest_m))), 1)
    painter.setBrush(QColor(colours.text))
    painter.setPen(QColor(colours.text))
    for frame in frames:
        x = viewport.pixel_x(frame.x_m)
        if not 0 <= x <= ruler.right():
            continue
        if frame.is_web:
            painter.drawPolygon(QPolygonF([QPointF(x, top), QPointF(x - 3.5, top + 5), QPointF(x + 3.5, top + 5)]))
        else:
            painter.drawLine(QLineF(x, top, x, top + 4))
        if frame.number % every == 0:
            painter.drawText(QRectF(x - 20, top + 5, 40, _FRAMES_PX - 5), _CENTRED, str(frame.number))


def _paint_metres(painter: QPainter, viewport: Viewport, ruler: QRectF) -> None:
    step_m, bottom = _round_step(2 * _NUMBER_PX / viewport.scale), ruler.bottom()
    first = math.ceil((_NUMBER_PX - viewport.origin_x) / viewport.scale / step_m)
    last = math.floor((ruler.right() - _NUMBER_PX - viewport.origin_x) / viewport.scale / step_m)
    painter.setPen(QColor(theme.current.muted))
    for step in range(first, last + 1):
        x = viewport.pixel_x(step * step_m)
        painter.drawLine(QLineF(x, bottom - 3, x, bottom))
        painter.drawText(QRectF(x - 30, bottom - 17, 60, 14), _CENTRED, f"{round(step * step_m, 3):g} m")


def _round_step(least: float) -> float:
    """1, 2 or 5 times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(multiple * decade for multiple in (1, 2, 5, 10) if multiple * decade >= least)
