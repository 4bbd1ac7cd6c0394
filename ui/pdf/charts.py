"""The workbook's charts, as vectors."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from frpdesk.report.workbook.pages import Box, Drawing, number_text
from frpdesk.report.workbook.styles import GREY, NAVY

from .boxes import paint_box

_SMALL = {"font_size": 8, "font_color": GREY, "align": "center"}
_DASHES = {"dash": Qt.PenStyle.DashLine, "dash_dot": Qt.PenStyle.DashDotLine, "square_dot": Qt.PenStyle.DotLine}
Place = Callable[[float, float], QPointF]


class _Scale(NamedTuple):
    low: float
    high: float
    ticks: list[tuple[float, str]]


def _is_number(value: Any) -> bool:
    return isinstance(value, float | int) and math.isfinite(value)


def _scale(values: Sequence[Any], axis: dict[str, Any]) -> _Scale:
    known = [*filter(_is_number, values)] or [0]
    low, high = axis.get("min", min(known)), axis.get("max", max(known))
    rough = (high - low or abs(high) or 1) / 6
    decade = 10 ** math.floor(math.log10(rough))
    step = axis.get("major_unit") or next(decade * one for one in (1, 2, 5, 10) if decade * one >= rough)
    low = axis.get("min", step * math.floor(low / step))
    high = axis.get("max", max(step * math.ceil(high / step), low + step))
    numbers = axis.get("num_format") or "#,##0." + "0" * max(-math.floor(math.log10(step)), 0)
    ticks = (step * at for at in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1))
    return _Scale(low, high, [(at, number_text(at, numbers)) for at in ticks])


def _write(painter: QPainter, text: str, centre: QPointF, width: float, height: float = 14, **style: Any) -> None:
    paint_box(painter, Box((centre.x() - width / 2, centre.y() - height / 2, width, height), text, _SMALL | style))


def _scales(drawing: Drawing) -> tuple[_Scale, _Scale]:
    axes, series = [drawing.options[name] for name in ("x_axis", "y_axis")], drawing.series
    xs, ys = ([value for one in series for value in one[key]] for key in ("categories", "values"))
    if drawing.kind == "scatter":
        return _scale(xs, axes[0]), _scale(ys, axes[1])
    names = [(float(at), str(name)) for at, name in enumerate(series[0]["categories"])]
    if drawing.kind == "bar":
        return _scale([0, *(1.12 * y for y in filter(_is_number, ys))], axes[0]), _Scale(len(names) - 0.5, -0.5, names)
    return _Scale(-0.5, len(names) - 0.5, names), _scale([0, *ys], axes[1])


def paint_chart(painter: QPainter, room: QRectF, drawing: Drawing) -> None:
    options, (across, up) = drawing.options, _scales(drawing)
    legend, title = options["legend"].get("position"), options["title"].get("name", "")
    key_height = 15 * math.ceil(len(drawing.series) / 3)
    top = 10 + 18 * bool(title) + key_height * (legend == "top")
    bottom = 40 + 16 * (drawing.kind == "column") + key_height * (legend == "bottom")
    area = room.adjusted(250 if drawing.kind == "bar" else 84, top, -20, -bottom)
    if layout := options.get("plotarea", {}).get("layout"):
        corner = room.topLeft() + QPointF(layout["x"] * room.width(), layout["y"] * room.height())
        area = QRectF(corner.x(), corner.y(), layout["width"] * room.width(), layout["height"] * room.height())

    def place(x: float, y: float) -> QPointF:
        shares = [(value - own.low) / (own.high - own.low) for value, own in ((x, across), (y, up))]
        return QPointF(area.left() + shares[0] * area.width(), area.bottom() - shares[1] * area.height())

    _write(painter, title, QPointF(room.center().x(), room.top() + 10), room.width(), 18, font_size=10, font_color=NAVY)
    _paint_axes(painter, drawing, room, area, place, across, up)
    for position, series in enumerate(drawing.series):
        if "fill" in series:
            _paint_bars(painter, series, position, sum("fill" in one for one in drawing.series), place)
        else:
            _paint_line(painter, series, place)
    if legend:
        first = area.top() - key_height - 4 if legend == "top" else room.bottom() - key_height
        _paint_legend(painter, drawing, QRectF(area.left(), first, min(area.width(), 800), key_height))


def _paint_axes(
    painter: QPainter, drawing: Drawing, room: QRectF, area: QRectF, place: Place, across: _Scale, up: _Scale
) -> None:
    x_axis, y_axis, margin = drawing.options["x_axis"], drawing.options["y_axis"], area.left() - room.left()
    painter.setPen(QPen(QColor("#D5DAE0"), 0.6))
    for x, _text in across.ticks if "major_gridlines" in x_axis else ():
        painter.drawLine(QLineF(place(x, up.low), place(x, up.high)))
    for y, _text in up.ticks if "major_gridlines" in y_axis else ():
        painter.drawLine(QLineF(place(across.low, y), place(across.high, y)))
    height, wrapped = (44, {"text_wrap": True}) if drawing.kind == "column" else (14, {})
    for x, text in across.ticks:
        centre = place(x, up.low) + QPointF(0, 3 + height / 2)
        _write(painter, text, centre, area.width() / max(len(across.ticks), 1), height, valign="top", **wrapped)
    for y, text in up.ticks:
        _write(painter, text, place(across.low, y) - QPointF(margin / 2 - 7, 0), margin - 18, align="right")
    _write(painter, x_axis.get("name", ""), QPointF(area.center().x(), area.bottom() + 28), area.width())
    painter.save()
    painter.translate(room.left() + 9, area.center().y())
    painter.rotate(-90)
    _write(painter, y_axis.get("name", ""), QPointF(), area.height())
    painter.restore()


def _paint_bars(painter: QPainter, series: dict[str, Any], position: int, count: int, place: Place) -> None:
    for at, value in enumerate(series["values"]):
        if _is_number(value):
            start, end = (at + 0.7 * (edge / count - 0.5) for edge in (position, position + 1))
            ends = (
                (place(0, start), place(value, end))
                if series["kind"] == "bar"
                else (place(start, 0), place(end, value))
            )
            painter.fillRect(QRectF(*ends).normalized(), QColor(series["fill"]["color"]))
            if labels := series.get("data_labels"):
                text = number_text(value, labels["num_format"])
                _write(painter, text, place(value, at) + QPointF(50, 0), 100, align="left")


def _pen(series: dict[str, Any]) -> QPen | None:
    line = series.get("line", {})
    if "color" not in line:
        return None
    return QPen(QColor(line["color"]), line["width"] * 4 / 3, _DASHES.get(line.get("dash_type"), Qt.PenStyle.SolidLine))


def _paint_line(painter: QPainter, series: dict[str, Any], place: Place) -> None:
    xs = series["categories"] if series["kind"] == "scatter" else range(len(series["values"]))
    points = [
        place(x, y) if _is_number(x) and _is_number(y) else None for x, y in zip(xs, series["values"], strict=True)
    ]
    if pen := _pen(series):
        painter.setPen(pen)
        for _is_gap, run in groupby(points, lambda point: point is None):
            painter.drawPolyline([point for point in run if point is not None])
    if "fill" in (marker := series.get("marker", {})):
        painter.setPen(QPen(QColor(marker["fill"]["color"]), marker["size"] + 1, c=Qt.PenCapStyle.RoundCap))
        painter.drawPoints([point for point in points if point is not None])
    labels = series.get("data_labels", {})
    for point, label in zip(points, labels.get("custom", ()), strict=False):
        beside = labels["position"] == "right"
        look = {"font_color": labels["font"]["color"], "bold": True, "align": "left" if beside else "center"}
        _write(painter, label["value"], (point or QPointF()) + QPointF(60 * beside, 0), 120, **look)


def _paint_legend(painter: QPainter, drawing: Drawing, room: QRectF) -> None:
    for at, series in enumerate(drawing.series):
        start = room.topLeft() + QPointF(at % 3 * room.width() / 3, 7 + at // 3 * 15)
        pen = _pen(series)
        painter.setPen(pen or QPen(QColor((series.get("fill") or series["marker"]["fill"])["color"]), 7))
        painter.drawLine(QLineF(start + QPointF(0 if pen else 12, 0), start + QPointF(20 if pen else 14, 0)))
        name = series["name"] if isinstance(series["name"], str) else series["name"][0]
        paint_box(
            painter, Box((start.x() + 22, start.y() - 7, room.width() / 3 - 22, 14), name, _SMALL | {"align": "left"})
        )
