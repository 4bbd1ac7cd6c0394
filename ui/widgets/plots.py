"""Plots with a title, axes with units, a legend, a hover read-out, and saving."""

import html
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
import PySide6.QtWidgets  # noqa: F401  (pyqtgraph binds to whichever Qt is imported first)
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QToolTip, QVBoxLayout, QWidget

from frpdesk.report.plots import Chart
from frpdesk.rules.interface import Curve
from frpdesk.trace.notation import significant

from .. import theme
from .panel import label, plain_tip
from .pictures import offer_saving

_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DashDotLine, Qt.PenStyle.DotLine)
_HOVER_REACH_PX = 40


def _span(arrays: list[Any]) -> tuple[float, float]:
    values = np.concatenate([[0], *arrays])
    return float(np.nanmin(values)), float(np.nanmax(values))


def _rounded_out(span: tuple[float, float]) -> tuple[float, float]:
    """An axis that holds still lets the eye see the curve move."""
    step = 10 ** np.floor(np.log10(span[1] - span[0] or 1)) / 2
    return float(step * np.floor(span[0] / step)), float(step * np.ceil(span[1] / step))


class Plot(QWidget):
    """Lines differ in dash as well as in colour. The legend has its own row, so that it hides no curve."""

    clicked = Signal(str, int)  # a curve's name, and its nearest point

    def __init__(self, title: str, x_label: str, y_label: str, when_empty: str, legend_columns: int = 4) -> None:
        super().__init__()
        colours = theme.current
        self._labels, self._title = (x_label, y_label), ""
        self.view = pg.PlotWidget(background=colours.base, enableMenu=False)
        self.item = self.view.getPlotItem()
        self.item.hideButtons()
        self.item.setMouseEnabled(False, False)
        self.item.disableAutoRange()
        self.item.layout.setContentsMargins(4, 4, 14, 4)
        for side, text in zip(("bottom", "left"), self._labels, strict=True):
            axis = self.item.getAxis(side)
            axis.setPen(colours.line)
            axis.setTextPen(colours.muted)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTickLevel=0, maxTextLevel=0)
            axis.setTickDensity(1.6)
            if text:
                axis.setLabel(text)
        self.set_title(title)
        self.curves: Sequence[Curve] = ()
        self._drawn: list[Any] = []
        self._ranges: object = None
        self._legend = pg.LegendItem(
            colCount=legend_columns, labelTextColor=theme.current.text, labelTextSize="8pt", frame=False
        )
        self._legend.layout.setContentsMargins(4, 0, 4, 0)
        self._legend.mouseDragEvent = lambda event: None
        self.item.layout.addItem(self._legend, 4, 0, 1, 3, Qt.AlignmentFlag.AlignHCenter)
        self.item.showGrid(True, True, 0.5)
        self._empty = label(when_empty, colours.muted, wrap=True)
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._empty.hide()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.view)
        layout.addWidget(self._empty)
        self.setMinimumSize(200, 140)
        self.view.scene().sigMouseMoved.connect(self._hover)
        self.view.scene().sigMouseClicked.connect(self._click)
        offer_saving(self.view, lambda painter: self.view.render(painter, QRectF(self.view.rect()), self.view.rect()))

    def set_title(self, title: str) -> None:
        if title != self._title:
            self._title = title
            self.item.setTitle(title, color=theme.current.text, size="9pt", bold=True)
            self.item.titleLabel.setMinimumWidth(0)

    def set_labels(self, x_label: str = "", y_label: str = "") -> None:
        labels = (x_label or self._labels[0], y_label or self._labels[1])
        if labels != self._labels:
            self._labels = labels
            for side, text in zip(("bottom", "left"), labels, strict=True):
                self.item.getAxis(side).setLabel(text)

    def show_chart(self, chart: Chart) -> None:
        self._empty.setText(chart.title)
        self.set_title(html.escape(chart.title))
        self.set_labels(chart.x_label, chart.y_label)
        self.show_curves(chart.curves)
        self.set_empty(not chart.curves)

    def set_empty(self, empty: bool) -> None:
        self.view.setVisible(not empty)
        self._empty.setVisible(empty)

    def _hover(self, position: QPointF) -> None:
        QToolTip.showText(QCursor.pos(), plain_tip(self.read_out(position)), self.view)

    def show_curves(
        self, curves: Sequence[Curve], x_range: Sequence[float] = (), y_range: Sequence[float] = ()
    ) -> None:
        if curves is self.curves:
            return
        if [curve.name for curve in curves] != [curve.name for curve in self.curves]:
            self._rebuild(curves)
        self.curves = curves
        self.set_empty(not curves)
        for drawn, curve in zip(self._drawn, curves, strict=True):
            drawn.setData(x=curve.x, y=curve.y, **({} if curve.marks else {"connect": "finite"}))
        if curves:
            x, y = (_span([curve[axis] for curve in curves]) for axis in (1, 2))
            ranges = (x_range or x, y_range or _rounded_out(y))
            if ranges != self._ranges:  # redrawing the axes costs more than all the curves
                self._ranges = ranges
                self.item.setRange(xRange=ranges[0], yRange=ranges[1], padding=0.03)

    def _rebuild(self, curves: Sequence[Curve]) -> None:
        for drawn in self._drawn:
            self.item.removeItem(drawn)
        self._legend.clear()
        self._drawn, colours = [], theme.current
        for position, curve in enumerate(curves):
            if curve.style:
                drawn = pg.ScatterPlotItem(symbol=curve.style[0], brush=curve.style[1], size=curve.style[2], pen=None)
            elif curve.marks:
                drawn = pg.ScatterPlotItem(size=7, pen=pg.mkPen(colours.base), brush=colours.text)
            else:
                pen = pg.mkPen(
                    colours.series[position % len(colours.series)], width=1.6, style=_DASHES[position % len(_DASHES)]
                )
                drawn = pg.PlotCurveItem(pen=pen, antialias=True)
            self.item.addItem(drawn)
            self._legend.addItem(drawn, html.escape(curve.name))
            self._drawn.append(drawn)
        self._legend.setMaximumHeight(20 * -(-len(curves) // self._legend.columnCount))

    def _nearest(self, position: QPointF) -> tuple[Curve, int] | None:
        at, (x_size, y_size) = self.item.vb.mapSceneToView(position), self.item.vb.viewPixelSize()
        nearest, found = float(_HOVER_REACH_PX), None
        for curve in self.curves:
            distances = np.nan_to_num(np.hypot((curve.x - at.x()) / x_size, (curve.y - at.y()) / y_size), nan=np.inf)
            if len(distances) and distances.min() < nearest:
                nearest, found = float(distances.min()), (curve, int(distances.argmin()))
        return found

    def read_out(self, position: QPointF) -> str:
        return self.describe(*found) if (found := self._nearest(position)) else ""

    def _click(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (found := self._nearest(event.scenePos())):
            self.clicked.emit(found[0].name, found[1])

    def describe(self, curve: Curve, index: int) -> str:
        pairs = zip(self._labels, (curve.x[index], curve.y[index]), strict=True)
        return "\n".join([curve.name, *(f"{name}: {significant(value)}" for name, value in pairs)])
