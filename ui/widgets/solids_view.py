"""Solids that are turned, moved and zoomed with the mouse or the keys. It needs no OpenGL."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QImage, QKeyEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QWidget

from frpdesk.report.raster import Camera, Pixels
from frpdesk.report.solid_view import Mesh, Sight, Stage, Viewpoint, sight_of

from .. import theme
from .view3d import TURNING_KEYS, rgb

HOME = Viewpoint(Camera(azimuth_deg=30, elevation_deg=26))
_DRAG_STARTS_PX = 4
_DEGREES_PER_PX = 0.4
_LEAST_ZOOM, _MOST_ZOOM, _ZOOM_STEP = 0.5, 20, 1.2
_SETTLES_MS = 180  # after the last change, when the rough picture gives way to the smooth one
_MOST_MOVING_PX = 330_000  # while it moves, a larger view is drawn coarser
_SMOOTH = 2  # samples along each side of a pixel


class _Drawn(NamedTuple):
    """All that a sight depends on."""

    mesh: Mesh
    stage: Stage
    viewpoint: Viewpoint
    size: tuple[int, int]
    fineness: int


class SolidsView(QWidget):
    """`mesh_for` gives what is to be seen from a viewpoint."""

    hovered = Signal(int)  # a part, or -1
    clicked = Signal(int)

    def __init__(self, mesh_for: Callable[[Viewpoint], Mesh]) -> None:
        super().__init__()
        self._mesh_for = mesh_for
        self.viewpoint = HOME
        self.footer_px = 0  # kept clear below the picture
        self.stage: Stage | None = None
        self.colours: Pixels = np.zeros((0, 3), np.uint8)
        self.sight: Sight | None = None
        self._drawn: _Drawn | None = None
        self._image: QImage | None = None
        self._pressed_at: QPointF | None = None
        self._grip: QPointF | None = None
        self._settling = QTimer(self, singleShot=True, interval=_SETTLES_MS)
        self._settling.timeout.connect(self.update)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(200, 120)

    def set_stage(self, stage: Stage | None) -> None:
        if self.sight:  # a drag elsewhere must not wait for the smooth picture
            self._settling.start()
        self.stage = stage
        self.update()

    def set_colours(self, colours: Pixels) -> None:
        if not np.array_equal(colours, self.colours):
            self.colours, self._image = colours, None
        self.update()

    def look(self, viewpoint: Viewpoint) -> None:
        self.viewpoint = viewpoint
        self._settling.start()
        self.update()

    def paint_solids(self, painter: QPainter) -> None:
        assert self.stage
        area = self.rect().adjusted(0, 0, 0, -self.footer_px)
        ratio, fineness = painter.device().devicePixelRatioF(), 1
        if self._settling.isActive() or self._grip:
            ratio = min(1, (_MOST_MOVING_PX / (self.width() * self.height())) ** 0.5)
        elif ratio < _SMOOTH:
            fineness = _SMOOTH
        size = (max(round(ratio * self.width()), 1), max(round(ratio * area.height()), 1))
        wanted = _Drawn(self._mesh_for(self.viewpoint), self.stage, self.viewpoint, size, fineness)
        if wanted != self._drawn or not self.sight:
            self.sight, self._drawn, self._image = sight_of(*wanted), wanted, None
        if self._image is None:
            pixels = self.sight.coloured(self.colours, rgb(theme.current.base)).tobytes()
            self._image = QImage(pixels, *size, 3 * size[0], QImage.Format.Format_RGB888).copy()
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(area, self._image)

    def part_at(self, position: QPointF) -> int:
        if not (self.sight and self._drawn and self._drawn.stage is self.stage):
            return -1
        ratio = self._drawn.size[0] / self.width()
        return self.sight.part_at(int(ratio * position.x()), int(ratio * position.y()))

    def spot_on(self, parts: list[int]) -> QPointF | None:
        """A place where one of them is seen, near the middle of all such places."""
        if not (self.sight and parts):
            return None
        step = 2 * self.sight.fineness
        rows, columns = np.nonzero(np.isin(self.sight.parts[::step, ::step], parts))
        if not len(rows):
            return None
        nearest = np.hypot(rows - rows.mean(), columns - columns.mean()).argmin()
        return QPointF(step * columns[nearest] + 0.5, step * rows[nearest] + 0.5) * (
            self.width() / self.sight.parts.shape[1]
        )

    @property
    def _middle(self) -> QPointF:
        return QPointF(self.width(), self.height() - self.footer_px) / 2

    def _turn(self, across_deg: float, down_deg: float) -> None:
        azimuth_deg, elevation_deg, zoom = self.viewpoint.camera
        camera = Camera((azimuth_deg - across_deg) % 360, min(max(elevation_deg + down_deg, -90), 90), zoom)
        self.look(self.viewpoint._replace(camera=camera))

    def _pan(self, by: QPointF) -> None:
        right, down = self.viewpoint.pan
        self.look(self.viewpoint._replace(pan=(right + by.x() / self.width(), down + by.y() / self.width())))

    def _zoom(self, steps: float, about: QPointF) -> None:
        """What lies at that place stays there."""
        camera = self.viewpoint.camera
        zoom = min(max(camera.zoom * _ZOOM_STEP**steps, _LEAST_ZOOM), _MOST_ZOOM)
        fixed = (about - self._middle) / self.width()
        pan = fixed + (QPointF(*self.viewpoint.pan) - fixed) * (zoom / camera.zoom)
        self.look(Viewpoint(camera._replace(zoom=zoom), (pan.x(), pan.y())))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            self._pressed_at = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        position = event.position()
        if self._pressed_at is None:
            self.hovered.emit(self.part_at(position))
        elif self._grip or (position - self._pressed_at).manhattanLength() > _DRAG_STARTS_PX:
            moved, self._grip = position - (self._grip or self._pressed_at), position
            if event.buttons() & Qt.MouseButton.MiddleButton or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                self._pan(moved)
            else:
                self._turn(_DEGREES_PER_PX * moved.x(), _DEGREES_PER_PX * moved.y())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        is_a_click = self._pressed_at is not None and self._grip is None
        self._pressed_at = self._grip = None
        if is_a_click and event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(self.part_at(event.position()))
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.look(HOME)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(event.angleDelta().y() / 120, event.position())

    def leaveEvent(self, event: QEvent) -> None:
        self.hovered.emit(-1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in TURNING_KEYS and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._pan(2 * QPointF(*TURNING_KEYS[key]))
        elif key in TURNING_KEYS:
            self._turn(*TURNING_KEYS[key])
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self._zoom(-1 if key == Qt.Key.Key_Minus else 1, self._middle)
        elif key == Qt.Key.Key_Home:
            self.look(HOME)
        else:
            super().keyPressEvent(event)
