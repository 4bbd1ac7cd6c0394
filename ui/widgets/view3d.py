"""A view that is turned by dragging. It needs no OpenGL."""

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QColor, QImage, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from frpdesk.i18n import _
from frpdesk.report.raster import Camera, Picture, Scene, rendered

from .. import theme
from .pictures import offer_saving

TURNING_KEYS = {Qt.Key.Key_Left: (-15, 0), Qt.Key.Key_Right: (15, 0), Qt.Key.Key_Up: (0, -15), Qt.Key.Key_Down: (0, 15)}


def rgb(colour: str) -> tuple[int, int, int]:
    parsed = QColor(colour)
    return parsed.red(), parsed.green(), parsed.blue()


class View3D(QWidget):
    hovered = Signal(int)  # a triangle, or -1

    def __init__(self, camera: Camera) -> None:
        super().__init__()
        self.camera = self._home = camera
        self.scene: Scene | None = None
        self.picture: Picture | None = None
        self.when_empty = ""
        self._drawn: object = None
        self._grip: QPointF | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(200, 140)
        offer_saving(self)

    def show_scene(self, scene: Scene | None, when_empty: str = "") -> None:
        self.scene, self.when_empty, self._drawn = scene, when_empty, None
        self.update()

    def paint_over(self, painter: QPainter) -> None:
        """For whoever has more to show."""

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, ratio = theme.current, self.devicePixelRatioF()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.base))
            painter.setPen(QColor(colours.muted))
            if not self.scene:
                room = self.rect().adjusted(16, 0, -16, 0)
                painter.drawText(room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.when_empty)
                return
            size = (round(ratio * self.width()), round(ratio * self.height()))
            wanted = (self.camera, size, 1 if self._grip or ratio > 1.4 else 2)
            if wanted != self._drawn or not self.picture:
                self._drawn = wanted
                self.picture = rendered(self.scene, self.camera, size, rgb(colours.base), rgb(colours.text), wanted[2])
            pixels = self.picture.pixels.tobytes()
            painter.drawImage(self.rect(), QImage(pixels, *size, 3 * size[0], QImage.Format.Format_RGB888))
            hint = _("Drag to turn, scroll to zoom, double-click to reset.")
            painter.drawText(self.rect().adjusted(6, 0, 0, -3), Qt.AlignmentFlag.AlignBottom, hint)
            self.paint_over(painter)

    def look(self, camera: Camera) -> None:
        self.camera = camera
        self.update()

    def _turn(self, across: float, down: float) -> None:
        azimuth, elevation, zoom = self.camera
        self.look(Camera((azimuth - across) % 360, min(max(elevation + down, -90), 90), zoom))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position() if event.button() == Qt.MouseButton.LeftButton else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip:
            moved, self._grip = event.position() - self._grip, event.position()
            self._turn(moved.x() / 2, moved.y() / 2)
        elif self.scene and self.picture:
            faces, at = self.picture.faces, (event.position() * self.devicePixelRatioF()).toPoint()
            inside = 0 <= at.y() < faces.shape[0] and 0 <= at.x() < faces.shape[1]
            self.hovered.emit(int(faces[at.y(), at.x()]) if inside else -1)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grip = None
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.look(self._home)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.look(self.camera._replace(zoom=min(max(self.camera.zoom * 1.001 ** event.angleDelta().y(), 0.5), 8)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        turn = TURNING_KEYS.get(Qt.Key(event.key()))
        self._turn(*turn) if turn else super().keyPressEvent(event)
