"""The profile, half-breadth plan and body plan, to scale."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QCursor, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QToolTip, QWidget

from frpdesk.hull.handles import Line
from frpdesk.hull.lines import Lines
from frpdesk.hull.plan import View, body_side, plan_of
from frpdesk.i18n import _
from frpdesk.trace.column import Floats

from .. import theme
from .pictures import offer_saving

_AXES = ("xz", "xy", "yz")
_LONG_VIEWS_SHARE = 0.73  # of the width
_MARGIN_PX = 16


class Place(NamedTuple):
    """Where a view is drawn, and how its metres become pixels."""

    box: QRectF
    to_screen: QTransform


def line_colour(line: Line) -> QColor:
    return QColor(theme.current.series[{Line.KEEL: 3, Line.CHINE: 4, Line.SHEER: 2}[line]])


def line_name(line: Line, lines: Lines) -> str:
    chine = _("Chine") if lines.has_a_hard_chine else _("Turn of bilge")
    return {Line.KEEL: _("Keel"), Line.CHINE: chine, Line.SHEER: _("Sheer")}[line]


def _on_screen(points: Floats, to_screen: QTransform) -> Floats:
    return np.asarray(points * (to_screen.m11(), to_screen.m22()) + (to_screen.dx(), to_screen.dy()))


class LinesPlan(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.lines: Lines | str = ""
        self.draught: float | None = None
        self.marked: Floats | None = None  # one offset
        self.setMouseTracking(True)
        self.setMinimumSize(360, 200)
        offer_saving(self)

    def show_lines(self, lines: Lines | str, draught: float | None) -> None:
        """A text says why there are none."""
        self.lines, self.draught = lines, draught
        self.update()

    def places(self) -> list[Place]:
        """Of the profile, the plan and the body plan. The first two share a scale."""
        if isinstance(self.lines, str):
            return []
        corners = [(view.grid.min(axis=(0, 1)), view.grid.max(axis=(0, 1))) for view in plan_of(self.lines)]
        profile, plan, body = (high - low for low, high in corners)
        text_px = self.fontMetrics().height()
        long_px = _LONG_VIEWS_SHARE * self.width()
        body_px = self.width() - long_px
        height_px = self.height() - 6 * text_px
        long_scale = min((long_px - 2 * _MARGIN_PX) / profile[0], height_px / (profile[1] + plan[1]))
        body_scale = min((body_px - 2 * _MARGIN_PX) / body[0], height_px / body[1])
        spare_px = (height_px - long_scale * (profile[1] + plan[1])) / 3

        left_px = (long_px - long_scale * profile[0]) / 2
        profile_box = QRectF(left_px, 1.8 * text_px + spare_px, *long_scale * profile)
        plan_box = QRectF(left_px, profile_box.bottom() + 2.4 * text_px + spare_px, *long_scale * plan)
        body_box = QRectF(0, 0, *body_scale * body)
        body_box.moveCenter(QPointF(long_px + body_px / 2, self.height() / 2))
        boxes = ((profile_box, long_scale), (plan_box, long_scale), (body_box, body_scale))
        return [
            Place(box, QTransform(scale, 0, 0, -scale, box.left() - scale * low[0], box.top() + scale * high[1]))
            for (box, scale), (low, high) in zip(boxes, corners, strict=True)
        ]

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.current.base))
            if isinstance(self.lines, str):
                painter.setPen(QColor(theme.current.muted))
                centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(_MARGIN_PX, 0, -_MARGIN_PX, 0), centred, self.lines)
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_hull(painter, self.lines, self.places())

    def paint_hull(self, painter: QPainter, lines: Lines, places: list[Place]) -> None:
        size = lines.hull.high - lines.hull.low
        titles = (_("Profile, {0:.2f} m long"), _("Half-breadth plan"), _("Body plan, {1:.2f} m wide, {2:.2f} m high"))
        for view, place, title, axes in zip(plan_of(lines), places, titles, _AXES, strict=True):
            self._paint_title(painter, title.format(*size), place.box)
            self._paint_view(painter, view, place.to_screen)
            if axes != "yz":
                self._paint_named_lines(painter, lines, place.to_screen, axes)
            if self.draught and self.draught <= lines.hull.high[2] and "z" in axes:
                level = place.to_screen.map(QPointF(0, self.draught)).y()
                painter.setPen(QPen(QColor(theme.current.series[1]), 1.2, Qt.PenStyle.DashLine))
                painter.drawLine(QLineF(place.box.left() - 6, level, place.box.right() + 6, level))
            if self.marked is not None:
                across, up = (self.marked["xyz".index(axis)] for axis in axes)
                if axes == "yz":
                    across *= body_side(lines, self.marked[:1])[0]
                painter.setPen(QPen(QColor(theme.current.bad), 1.8))
                painter.drawEllipse(place.to_screen.map(QPointF(across, up)), 4, 4)
        self._paint_legend(painter, lines)

    def _paint_title(self, painter: QPainter, title: str, box: QRectF) -> None:
        room = QRectF(box.left(), 0, self.width() - box.left() - 4, box.top() - 7)
        painter.setPen(QColor(theme.current.muted))
        painter.drawText(room, Qt.AlignmentFlag.AlignBottom | Qt.TextFlag.TextWordWrap, title)

    @staticmethod
    def _paint_view(painter: QPainter, view: View, to_screen: QTransform) -> None:
        colours = theme.current
        for segments, colour, width in (
            (view.grid, colours.line, 0.8),
            (view.cuts, colours.accent, 0.8),
            (view.edges, colours.text, 1.4),
        ):
            painter.setPen(QPen(QColor(colour), width))
            painter.drawLines([QLineF(*ends) for ends in _on_screen(segments, to_screen).reshape(-1, 4).tolist()])

    @staticmethod
    def _paint_named_lines(painter: QPainter, lines: Lines, to_screen: QTransform, axes: str) -> None:
        columns = ["xyz".index(axis) for axis in axes]
        for line, points in ((Line.CHINE, lines.chine), (Line.KEEL, lines.keel), (Line.SHEER, lines.sheer)):
            is_a_corner = line is not Line.CHINE or lines.has_a_hard_chine
            painter.setPen(QPen(line_colour(line), 2, Qt.PenStyle.SolidLine if is_a_corner else Qt.PenStyle.DotLine))
            seen = _on_screen(points[:, columns], to_screen)
            painter.drawPolyline(QPolygonF([QPointF(*point) for point in seen.tolist()]))

    def _paint_legend(self, painter: QPainter, lines: Lines) -> None:
        entries = [(line_name(line, lines), QPen(line_colour(line), 2)) for line in reversed(Line)]
        if self.draught:
            name = _("Waterline, {draught:.3f} m").format(draught=self.draught)
            entries.append((name, QPen(QColor(theme.current.series[1]), 1.2, Qt.PenStyle.DashLine)))
        left, baseline = _MARGIN_PX, self.height() - 7
        middle = baseline - self.fontMetrics().xHeight() / 2
        for name, pen in entries:
            painter.setPen(pen)
            painter.drawLine(QLineF(left, middle, left + 14, middle))
            painter.setPen(QColor(theme.current.muted))
            painter.drawText(QPointF(left + 19, baseline), name)
            left += 35 + self.fontMetrics().horizontalAdvance(name)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        text = ""
        for place, axes in zip(self.places(), _AXES, strict=False):
            if place.box.contains(event.position()):
                point = place.to_screen.inverted()[0].map(event.position())
                across = abs(point.x()) if axes == "yz" else point.x()
                text = f"{axes[0]} = {across:.3f} m, {axes[1]} = {point.y():.3f} m"
        QToolTip.showText(QCursor.pos(), text, self)
