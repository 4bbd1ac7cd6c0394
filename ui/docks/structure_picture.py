"""The 3D structure's picture, with its legend, its labels and its line of text."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen

from frpdesk.i18n import _
from frpdesk.report.solid_view import Mesh, Viewpoint

from .. import theme
from ..widgets.pictures import offer_saving
from ..widgets.solids_view import SolidsView
from .structure_colours import Swatch

_MARGIN_PX = 6
_SWATCH_PX = 11
_LEADER_PX = 16
_LONGEST_LEGEND_TEXT_PX = 170


class Callout(NamedTuple):
    """A label that points at some parts."""

    parts: list[int]
    text: str
    colour: str


class StructurePicture(SolidsView):
    def __init__(self, mesh_for: Callable[[Viewpoint], Mesh]) -> None:
        super().__init__(mesh_for)
        self.read_out = ""
        self.callouts: Sequence[Callout] = ()
        self.legend: Sequence[Swatch] = ()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName(_("3D structure"))
        self.setStatusTip(_("Drag to turn, Shift-drag to move, scroll to zoom, double-click to reset. Click a part."))
        offer_saving(self, self.paint)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint(painter)

    def paint(self, painter: QPainter) -> None:
        painter.setFont(self.font())
        painter.fillRect(self.rect(), QColor(theme.current.base))
        painter.setPen(QColor(theme.current.muted))
        if not self.stage:
            empty = _("The structure appears here once the boat has a section.")
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, empty)
            return
        legend = self._legend_places()
        self.footer_px = round(self.height() - legend[0].top()) if legend else 0
        self.paint_solids(painter)
        self._paint_legend(painter, legend)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        taken = list(legend)
        for callout in self.callouts:
            self._paint_callout(painter, callout, taken)
        if self.read_out:
            text = self.fontMetrics().elidedText(self.read_out, Qt.TextElideMode.ElideMiddle, self.width() - 16)
            self._paint_label(painter, self._label_area(text).translated(2, 2), text, theme.current.text, framed=False)

    def _legend_text(self, swatch: Swatch) -> str:
        return self.fontMetrics().elidedText(swatch.text, Qt.TextElideMode.ElideRight, _LONGEST_LEGEND_TEXT_PX)

    def _legend_places(self) -> list[QRectF]:
        """In as many rows along the foot as it needs."""
        metrics, places = self.fontMetrics(), []
        x = y = 0.0
        for swatch in self.legend:
            width = _SWATCH_PX + 4 + metrics.horizontalAdvance(self._legend_text(swatch)) + 12
            if x and x + width > self.width() - _MARGIN_PX:
                x, y = 0, y + metrics.height()
            places.append(QRectF(x, y, width, metrics.height()))
            x += width
        return [place.translated(_MARGIN_PX, self.height() - y - metrics.height() - 3) for place in places]

    def _paint_legend(self, painter: QPainter, places: list[QRectF]) -> None:
        for swatch, place in zip(self.legend, places, strict=True):
            painter.setPen(QColor(swatch.colour).darker(150))
            painter.setBrush(QColor(swatch.colour))
            painter.drawRect(QRectF(place.left(), place.center().y() - _SWATCH_PX // 2, _SWATCH_PX, _SWATCH_PX - 1))
            painter.setPen(QColor(theme.current.text))
            room = place.adjusted(_SWATCH_PX + 4, 0, 0, 0)
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, self._legend_text(swatch))

    def _label_area(self, text: str) -> QRectF:
        metrics = self.fontMetrics()
        return QRectF(0, 0, metrics.horizontalAdvance(text) + 8, metrics.height() + 2)

    def _paint_label(self, painter: QPainter, area: QRectF, text: str, colour: str, framed: bool) -> None:
        painter.setBrush(QColor(theme.current.base))
        painter.setPen(QColor(colour if framed else theme.current.base))
        painter.drawRoundedRect(area, 3, 3)
        painter.setPen(QColor(colour))
        painter.drawText(area, Qt.AlignmentFlag.AlignCenter, text)

    def _paint_callout(self, painter: QPainter, callout: Callout, taken: list[QRectF]) -> None:
        """Above its part or else below it. With no room at either, it gives way to those before it."""
        spot = self.spot_on(callout.parts)
        if spot is None:
            return
        area = self._label_area(callout.text)
        for side in (-1, 1):
            area.moveCenter(spot + QPointF(0, side * (_LEADER_PX + area.height() / 2)))
            area.moveLeft(max(min(area.left(), self.width() - area.width() - 1), 1))
            if area.top() >= 0 and not any(area.intersects(other) for other in taken):
                taken.append(area)
                painter.setPen(QPen(QColor(theme.current.text), 1))
                painter.setBrush(QColor(theme.current.base))
                painter.drawLine(spot, spot + QPointF(0, side * _LEADER_PX))
                painter.drawEllipse(spot, 2, 2)
                self._paint_label(painter, area, callout.text, callout.colour, framed=True)
                return
