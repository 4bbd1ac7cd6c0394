"""Bending and shear stress, drawn on the section."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from frpdesk.i18n import N_, _
from frpdesk.structure.shear_flow import shear_flow
from frpdesk.structure.sketch import SectionSketch
from frpdesk.trace.column import Floats

from .. import theme
from ..document import Document
from ..widgets.panel import Chooser, row_of
from .section_drawing import SectionDrawing

_LOADS = {"M_h": N_("Bending, hogging"), "M_s": N_("Bending, sagging"), "Q_h": N_("Shear")}
_TALLEST_PX = 22


class SectionStresses(SectionDrawing):
    """Under the first book that loads the hull girder. Each plate carries a diagram of its stress."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.chooser, self.diagrams = Chooser(), list[tuple[list[complex], Floats]]()
        self.chooser.setMinimumContentsLength(16)
        self.chooser.offer([(symbol, _(text)) for symbol, text in _LOADS.items()], "M_h")
        self.chooser.activated.connect(self.renew)
        self.body.addLayout(row_of(None, self.chooser))
        self.body.addStretch()

    def refresh(self) -> None:
        super().refresh()
        workings, index, symbol = self.document.workings, self.document.section_index(), self.chooser.currentData()
        girder, self.diagrams = workings.boat.girder, []
        self.read_out = _("Choose a rule book that loads the hull girder.")
        tables = (table for book in workings.books.values() for table in book.tables if "M_h" in table.columns)
        if index is None or not (self.section and girder.sound[index]) or not (loads := next(tables, None)):
            return
        load = float(np.broadcast_to(loads.find(symbol).values, loads.size)[index])
        axis, stiffness = (girder.sections.value(one, index) for one in ("z_NA", "EI"))
        for stretch in shear_flow(self.section, index, girder, workings.boat.stock) or ():
            bending = stretch.modulus * (np.array(stretch.points).imag - axis) / stiffness / 1000
            unit = {"M_h": bending, "M_s": -bending, "Q_h": abs(stretch.flow) / stretch.thickness}[symbol]
            self.diagrams += [(stretch.points, load * unit)] * bool(stretch.points)
        text = _("Stress in MPa under {load:.0f} {unit}").format(load=load, unit=loads.find(symbol).heading.unit)
        self.read_out = text if self.diagrams else _("Its plates fall into separate parts. Join them.")

    def paint_section(self, painter: QPainter, sketch: SectionSketch, taken: list[QRectF]) -> None:
        colours, most = theme.current, max((abs(values).max() for _points, values in self.diagrams), default=0) or 1
        peaks = []
        for points, values in self.diagrams:
            outward = -1j * (points[-1] - points[0]) / abs(points[-1] - points[0]) * _TALLEST_PX / self.scale / most
            for sign, colour in ((1, colours.series[1]), (-1, colours.series[0])):
                tips = [point + outward * max(sign * value, 0) for point, value in zip(points, values, strict=True)]
                fill = QColor(colour)
                fill.setAlpha(150)
                painter.setBrush(fill)
                painter.setPen(QPen(QColor(0, 0, 0, 0)))
                painter.drawPolygon(QPolygonF([self.to_screen(one) for one in (*points, *reversed(tips))]))
            peaks.append((float(values[at := int(abs(values).argmax())]), points[at]))
        self.stroke_both_sides(painter, list(sketch.strakes.values()), colours.text, 1.2)
        self.stroke_both_sides(
            painter, [line for own in sketch.longitudinals.values() for line in own], colours.muted, 1
        )
        painter.setPen(QColor(colours.text))
        for value, point in sorted(peaks, key=lambda peak: -abs(peak[0])):  # the figures go on the port side
            text = f"{value:.{int(most < 20)}f}"
            area = QRectF(self.fontMetrics().boundingRect(text)).adjusted(-2, 0, 2, 0)
            area.moveCenter(self.to_screen(-point.conjugate()))
            if not any(area.adjusted(-14, -8, 14, 8).intersects(other) for other in taken):
                taken.append(area)
                painter.fillRect(area, QColor(colours.base))
                painter.drawText(area.adjusted(2, 0, 4, 0), text)

    def key(self) -> list[tuple[str, str]]:
        series = theme.current.series
        return (
            [(series[1], _("shear"))]
            if self.chooser.currentData() == "Q_h"
            else [(series[1], _("+ tension")), (series[0], _("− compression"))]
        )
