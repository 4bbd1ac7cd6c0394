"""A laminate's thickness to scale, from the mould side on the left. Plies can be dragged into another order."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QCursor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip

from frpdesk.i18n import _
from frpdesk.model.materials import Core, Fabric, Fibre, Material

from .. import theme
from ..document import Document
from ..widgets.panel import Panel, plain_tip
from ..widgets.pictures import offer_saving

_INK = "#1C2530"
_FIBRE_COLOURS = {Fibre.GLASS: "#7FB2DE", Fibre.CARBON: "#8B929C", Fibre.ARAMID: "#E9C94F"}
_MOULD_PX, _MARGIN_PX = 24, 10


class _Band(NamedTuple):
    name: str
    thickness: float
    colour: str


def _colour(material: Material) -> str:
    if isinstance(material, Fabric):
        return "#CBE3D3" if material.chopped else _FIBRE_COLOURS[material.fibre]
    return "#F0DDB4" if isinstance(material, Core) else "#E58F78"


class StackDrawing(Panel):
    picked = Signal(int)
    moved = Signal(int, int)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._bands: list[_Band] = []
        self._marked: list[int] = []
        self._held: int | None = None
        self._target: int | None = None
        self.setFixedHeight(92)
        self.setMouseTracking(True)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        offer_saving(self)

    def refresh(self) -> None:
        index, plies = self.document.laminate_index(), self.document.workings.boat.stock.plies
        thickness = plies.table["t"].values
        rows = () if index is None else plies.layups[index].rows
        made_of = [(plies.materials[row], float(thickness[row])) for row in rows]
        self._bands = [_Band(material.name, t, _colour(material)) for material, t in made_of]
        self.update()

    def mark(self, rows: list[int]) -> None:
        self._marked = rows
        self.update()

    def band_areas(self) -> list[QRectF]:
        left, line = float(_MARGIN_PX + _MOULD_PX), self.fontMetrics().height()
        scale = (self.width() - left - _MARGIN_PX) / (sum(band.thickness for band in self._bands) or 1)
        areas = []
        for band in self._bands:
            areas.append(QRectF(left, line + 8, band.thickness * scale, self.height() - 2 * line - 18))
            left = areas[-1].right()
        return areas

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, areas, align = theme.current, self.band_areas(), Qt.AlignmentFlag
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.base))
            painter.setPen(QColor(colours.muted))
            if not areas:
                painter.drawText(self.rect(), align.AlignCenter, _("The stack is drawn here, to scale."))
                return
            page, total = (
                self.rect().adjusted(_MARGIN_PX, 4, -_MARGIN_PX, -4),
                sum(band.thickness for band in self._bands),
            )
            painter.drawText(page, align.AlignTop | align.AlignLeft, _("Mould side"))
            painter.drawText(page, align.AlignTop | align.AlignRight, _("Inside"))
            painter.drawText(
                page,
                align.AlignBottom | align.AlignHCenter,
                _("To scale: {value:.2f} mm with any gelcoat").format(value=total),
            )
            mould = QRectF(_MARGIN_PX, areas[0].top(), _MOULD_PX, areas[0].height())
            painter.fillRect(mould, QBrush(QColor(colours.muted), Qt.BrushStyle.BDiagPattern))
            painter.setPen(QColor(_INK))
            for number, (band, area) in enumerate(zip(self._bands, areas, strict=True), 1):
                painter.setBrush(QColor(band.colour))
                painter.drawRect(area)
                fitting = [
                    text
                    for text in (f"{number}  {band.name}", str(number))
                    if self.fontMetrics().horizontalAdvance(text) < area.width() - 1
                ]
                painter.drawText(area, align.AlignCenter, fitting[0] if fitting else "")
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(QPen(QColor(colours.accent), 3))
            for row in [*self._marked, *([] if self._target is None else [self._target])]:
                if row < len(areas):
                    painter.drawRect(areas[row].adjusted(0, -2, 0, 2))

    def _row_at(self, position: QPointF) -> int | None:
        areas = self.band_areas()
        return (
            next((row for row, area in enumerate(areas) if position.x() < area.right()), len(areas) - 1)
            if areas
            else None
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held = self._row_at(event.position()) if event.button() == Qt.MouseButton.LeftButton else None
        if self._held is not None:
            self.picked.emit(self._held)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        row = self._row_at(event.position())
        if self._held is not None:
            self._target = row
            self.update()
        elif row is not None:
            band = self._bands[row]
            QToolTip.showText(QCursor.pos(), plain_tip(f"{row + 1}  {band.name}, {band.thickness:.2f} mm"), self)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, target = self._held, self._target
        self._held = self._target = None
        self.update()
        if held is not None and target not in (None, held):
            self.moved.emit(held, target)
