"""A bar chart with a title, an axis with its unit, a limit, a hover read-out, and saving."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QCursor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from frpdesk.trace.notation import significant

from .. import theme
from .panel import plain_tip
from .pictures import offer_saving


class Bar(NamedTuple):
    name: str
    value: float
    text: str
    colour: str
    key: str = ""


class BarChart(QWidget):
    """Named horizontal bars, as many as fit. Painted directly: it follows every edit, and has no need of zooming."""

    chosen = Signal(str)
    name_width = 34  # in characters

    def __init__(self, axis_label: str, when_empty: str, limit: float | None = None) -> None:
        super().__init__()
        self.title, self.axis_label, self.when_empty, self.limit = "", axis_label, when_empty, limit
        self.bars: Sequence[Bar] = ()
        self.legend: Sequence[tuple[str, str]] = ()  # names with their colours
        self._marked = ""
        self.setMouseTracking(True)
        self.setMinimumSize(260, 120)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        offer_saving(self)

    @property
    def _line(self) -> int:
        return self.fontMetrics().height()

    @property
    def capacity(self) -> int:
        return max(int(self._area().height()) // (self._line + 2), 1)

    def _area(self) -> QRectF:
        left = min(0.42 * self.width(), self.name_width * self.fontMetrics().averageCharWidth())
        top = max((place.bottom() for place in self._legend_places()), default=self._line + 4) + 8
        return QRectF(left, top, self.width() - left - 14, self.height() - 2 * self._line - 8 - top)

    def _legend_places(self) -> list[QRectF]:
        """Under the title, on as many lines as it takes."""
        places, x, y = list[QRectF](), 10, self._line + 6
        for name, _colour in self.legend:
            width = self.fontMetrics().horizontalAdvance(name) + 26
            if places and x + width > self.width():
                x, y = 10, y + self._line
            places.append(QRectF(x, y, width, self._line))
            x += width
        return places

    def _pitch(self) -> float:
        return min(self._area().height() / max(len(self.bars), 1), 2 * self._line)

    def show_bars(self, title: str, bars: Sequence[Bar], marked: str = "") -> None:
        if (title, bars, marked) != (self.title, self.bars, self._marked):
            self.title, self.bars, self._marked = title, bars, marked
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, area, centre = theme.current, self._area(), Qt.AlignmentFlag.AlignCenter
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.base))
            painter.setPen(QColor(colours.muted))
            if not self.bars:
                painter.drawText(self.rect(), centre | Qt.TextFlag.TextWordWrap, self.when_empty)
                return
            widest = max(self.fontMetrics().horizontalAdvance(bar.text) for bar in self.bars) + 8
            most = max(self.limit or 0, *(bar.value for bar in self.bars)) or 1
            scale = max(area.width() - widest, 20) / most
            self._paint_axis(painter, area, scale)
            self._paint_bars(painter, area, scale)
            for (name, colour), place in zip(self.legend, self._legend_places(), strict=True):
                painter.fillRect(QRectF(place.left(), place.center().y() - 5, 10, 10), QColor(colour))
                painter.drawText(place.adjusted(14, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, name)
            font = painter.font()
            font.setBold(True)
            painter.setFont(font)
            painter.drawText(QRectF(0, 4, self.width(), self._line), centre, self.title)

    def _paint_axis(self, painter: QPainter, area: QRectF, scale: float) -> None:
        colours, line, centre = theme.current, self._line, Qt.AlignmentFlag.AlignCenter
        decade = 10 ** np.floor(np.log10(50 / scale))
        step = next(decade * size for size in (1, 2, 5, 10) if decade * size * scale >= 50)
        painter.drawText(QRectF(area.left(), area.bottom() + line + 3, area.width(), line), centre, self.axis_label)
        for tick in np.arange(0, area.width() / scale, step).tolist():
            x = area.left() + tick * scale
            painter.fillRect(QRectF(x, area.top(), 1, area.height()), QColor(colours.line))
            painter.drawText(QRectF(x - 40, area.bottom() + 2, 80, line), centre, significant(tick))
        if self.limit:
            painter.fillRect(
                QRectF(area.left() + self.limit * scale, area.top() - 3, 2, area.height() + 3), QColor(colours.bad)
            )

    def _paint_bars(self, painter: QPainter, area: QRectF, scale: float) -> None:
        pitch, metrics, middle = self._pitch(), self.fontMetrics(), Qt.AlignmentFlag.AlignVCenter
        painter.setPen(QColor(theme.current.text))
        for row, bar in enumerate(self.bars):
            top, length = area.top() + row * pitch, bar.value * scale
            if bar.key and bar.key == self._marked:
                painter.fillRect(QRectF(0, top, area.left(), pitch), QColor(theme.current.selection))
            painter.fillRect(QRectF(area.left(), top + 0.17 * pitch, length, 0.66 * pitch), QColor(bar.colour))
            name = metrics.elidedText(bar.name, Qt.TextElideMode.ElideMiddle, int(area.left()) - 12)
            painter.drawText(QRectF(0, top, area.left() - 6, pitch), middle | Qt.AlignmentFlag.AlignRight, name)
            start = area.left() + max(bar.value, self.limit or 0) * scale + 6
            painter.drawText(QRectF(start, top, self.width() - start, pitch), middle, bar.text)

    def _bar_at(self, y: float) -> Bar | None:
        row = int((y - self._area().top()) // self._pitch())
        return self.bars[row] if 0 <= row < len(self.bars) else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        bar = self._bar_at(event.position().y())
        QToolTip.showText(QCursor.pos(), plain_tip(f"{bar.name}: {bar.text}") if bar else "", self)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (bar := self._bar_at(event.position().y())) and bar.key:
            self.chosen.emit(bar.key)
