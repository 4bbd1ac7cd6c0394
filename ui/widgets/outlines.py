"""A boat in profile and plan, over the outline that it had before, to one scale."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from frpdesk import InputError, Project
from frpdesk.geometry.boat import Geometry
from frpdesk.geometry.source import geometry_of
from frpdesk.geometry.wall_faces import house_wall
from frpdesk.i18n import _
from frpdesk.model.structure import Zone

from .. import theme

Trace = list[complex]  # x + iz in profile, and x + iy in plan
_STEPS = 48
_MARGIN_PX = 14
_KEY_PX = 22


class Views:
    """The lines of one boat. It has none while it has no hull."""

    def __init__(self, project: Project | None) -> None:
        self.profile: list[Trace] = []
        self.plan: list[Trace] = []
        self.frames: list[Trace] = []
        try:
            geometry = geometry_of(project) if project else None
        except InputError:
            return
        if geometry:
            self._add_hull(geometry)
            self._add_arrangement(geometry)

    def _add_hull(self, geometry: Geometry) -> None:
        mould = geometry.mould
        outlines = {x: mould.outline(x) for x in np.linspace(*geometry.hull, _STEPS + 1).tolist()}
        keel = [complex(x, outline.keel.imag) for x, outline in outlines.items()]
        sheer = [complex(x, outline.sheer.imag) for x, outline in outlines.items()]
        self.profile.append([*keel, *reversed(sheer), keel[0]])
        edge = [complex(x, outline.sheer.real) for x, outline in outlines.items()]
        ring = [*edge, *(point.conjugate() for point in reversed(edge)), edge[0]]
        self.plan += [[point + 1j * centre_m for point in ring] for centre_m in mould.centres_m]
        for frame in geometry.frame_table.frames:
            outline = mould.outline(frame.x_m)
            self.frames.append([complex(frame.x_m, end.imag) for end in (outline.keel, outline.sheer)])

    def _add_arrangement(self, geometry: Geometry) -> None:
        for bulkhead in geometry.bulkheads:
            x, foot, top = bulkhead.x_m, bulkhead.outline[0], bulkhead.outline[-1]
            self.profile.append([complex(x, foot.imag), complex(x, top.imag)])
            self.plan += [[complex(x, y - top.real), complex(x, y + top.real)] for y in geometry.mould.centres_m]
        for deck in geometry.decks:
            if not deck.is_at_the_sheer:
                self.profile.append([complex(x, deck.edges(x).outer.imag) for x in deck.stretch])
        for house in geometry.arrangement.houses:
            if side := house_wall(house, Zone.HOUSE_SIDE, geometry):
                corners = [side.foot[0], *side.head, side.foot[1]]
                self.profile.append([complex(x, z) for x, _y, z in corners])
                edge = [complex(x, y) for x, y, _z in side.foot]
                self.plan.append([*edge, *(point.conjugate() for point in reversed(edge)), edge[0]])


def _bounds(traces: list[Trace]) -> tuple[complex, complex]:
    points = np.array([point for trace in traces for point in trace])
    return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())


class Outlines(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setMinimumSize(320, 200)
        self.before = self.after = Views(None)

    def compare(self, before: Project, after: Project | None) -> None:
        self.before, self.after = Views(before), Views(after)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.base))
            painter.setPen(QColor(colours.line))
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.before.profile or self.after.profile:
                self._paint_boats(painter)
            else:
                painter.setPen(QColor(colours.muted))
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, _("There is no hull to draw yet."))

    def _paint_boats(self, painter: QPainter) -> None:
        colours, before, after = theme.current, self.before, self.after
        old_pen = QPen(QColor(colours.muted), 1, Qt.PenStyle.DashLine)
        new_pen = QPen(QColor(colours.accent), 1.6)
        room = QRectF(self.rect()).adjusted(_MARGIN_PX, _MARGIN_PX, -_MARGIN_PX, -_MARGIN_PX - _KEY_PX)
        low, high = _bounds(before.profile + after.profile)
        port, starboard = _bounds(before.plan + after.plan)
        height_m = (high - low + starboard - port).imag
        px_per_m = min(room.width() / (high - low).real, (room.height() - _MARGIN_PX) / height_m)
        left = room.center().x() - px_per_m * (low + high).real / 2
        baseline = room.center().y() - (px_per_m * height_m + _MARGIN_PX) / 2 + px_per_m * high.imag
        centreline = baseline + px_per_m * (starboard - low).imag + _MARGIN_PX
        for traces, level, pen in (
            (after.frames, baseline, QPen(QColor(colours.line), 1)),
            (before.profile, baseline, old_pen),
            (before.plan, centreline, old_pen),
            (after.profile, baseline, new_pen),
            (after.plan, centreline, new_pen),
        ):
            painter.setPen(pen)
            for trace in traces:
                points = [QPointF(left + px_per_m * point.real, level - px_per_m * point.imag) for point in trace]
                painter.drawPolyline(QPolygonF(points))

        x, y = room.left(), self.height() - _MARGIN_PX
        for text, pen in ((_("Before"), old_pen), (_("After"), new_pen)):
            painter.setPen(pen)
            painter.drawLine(QPointF(x, y - 4), QPointF(x + _KEY_PX, y - 4))
            painter.drawText(QPointF(x + _KEY_PX + 6, y), text)
            x += 2 * _KEY_PX + painter.fontMetrics().horizontalAdvance(text)
