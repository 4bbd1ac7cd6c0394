"""The lines plan, with handles that shape the hull."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QApplication, QToolTip

from frpdesk import InputError, Project
from frpdesk.hull.handles import Handle, handles_of
from frpdesk.hull.lines import Lines
from frpdesk.i18n import _

from .. import theme
from ..document import Document
from .lines_plan import LinesPlan, Place, line_colour, line_name

_RADIUS_PX, _REACH_PX = 4.0, 10
_NUDGE_M, _SHIFTED_NUDGE_M = 0.005, 0.05
_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
_NEXT = {Qt.Key.Key_PageDown: 1, Qt.Key.Key_PageUp: -1}


@dataclass
class _Drag:
    """It is also the gesture that makes its steps one undo step."""

    handle: Handle  # as it was when pressed
    pressed_at: QPointF
    places: list[Place]  # the scale must not change under the pointer
    before: Project
    has_moved: bool = False


class ShapeCanvas(LinesPlan):
    refused = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._chosen_key: object = None
        self._drag: _Drag | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(_("Lines plan"))

    @property
    def handles(self) -> list[Handle]:
        return [] if isinstance(self.lines, str) else handles_of(self._document.project.hull)

    @property
    def chosen(self) -> Handle | None:
        return next((handle for handle in self.handles if handle.key == self._chosen_key), None)

    def places(self) -> list[Place]:
        return self._drag.places if self._drag else super().places()

    def position_of(self, handle: Handle, places: list[Place] | None = None) -> QPointF:
        return (places or self.places())[handle.in_plan].to_screen.map(QPointF(handle.x_m, handle.value_m))

    def paint_hull(self, painter: QPainter, lines: Lines, places: list[Place]) -> None:
        super().paint_hull(painter, lines, places)
        marked_row = -1 if self._document.project.hull.offsets else self._document.offset_row
        for handle in self.handles:
            colour = line_colour(handle.line)
            is_chosen = handle.key == self._chosen_key
            painter.setPen(QPen(colour, 1.6))
            painter.setBrush(colour if is_chosen or handle.row == marked_row else QColor(theme.current.base))
            radius = _RADIUS_PX + 1.5 if is_chosen else _RADIUS_PX
            mark = QRectF(-radius, -radius, 2 * radius, 2 * radius).translated(self.position_of(handle, places))
            if handle.slides:
                painter.drawRect(mark)
            else:
                painter.drawEllipse(mark)
        if chosen := self.chosen:
            painter.setPen(QColor(theme.current.text))
            corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop
            painter.drawText(self.rect().adjusted(0, 6, -12, 0), corner, self._reading(chosen, lines))

    @staticmethod
    def _reading(handle: Handle, lines: Lines) -> str:
        axis = "y" if handle.in_plan else "z"
        return f"{line_name(handle.line, lines)}: x = {handle.x_m:.3f} m, {axis} = {handle.value_m:.3f} m"

    def _handle_at(self, position: QPointF) -> Handle | None:
        """Of two that coincide, the later: a chine that lies on the keel can be lifted off it."""
        places = self.places()
        nearest, least_px = None, float(_REACH_PX)
        for handle in self.handles:
            distance_px = (self.position_of(handle, places) - position).manhattanLength()
            if distance_px <= least_px:
                nearest, least_px = handle, distance_px
        return nearest

    def _choose(self, handle: Handle | None) -> None:
        self._chosen_key = handle.key if handle else None
        if not self._document.project.hull.offsets:
            self._document.mark_offset(handle.row if handle else -1)
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        handle = self._handle_at(event.position())
        self._choose(handle)
        if handle:
            QToolTip.hideText()
            self._drag = _Drag(handle, event.position(), self.places(), self._document.project)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        drag = self._drag
        if drag is None:
            self._show_what_is_under(event)
            return
        moved_px = event.position() - drag.pressed_at
        if not drag.has_moved and moved_px.manhattanLength() < QApplication.startDragDistance() / 3:
            return  # a click that shakes changes nothing
        drag.has_moved = True
        scale = drag.places[0].to_screen.m11()
        self._move(drag.handle, moved_px.x() / scale, -moved_px.y() / scale, drag)

    def _show_what_is_under(self, event: QMouseEvent) -> None:
        handle = self._handle_at(event.position())
        if handle is None or isinstance(self.lines, str):
            self.unsetCursor()
            super().mouseMoveEvent(event)
            return
        self.setCursor(Qt.CursorShape.SizeAllCursor if handle.slides else Qt.CursorShape.SizeVerCursor)
        QToolTip.showText(event.globalPosition().toPoint(), self._reading(handle, self.lines), self)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drag = None
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, chosen, handles = Qt.Key(event.key()), self.chosen, self.handles
        if self._drag:
            if key == Qt.Key.Key_Escape:
                drag, self._drag = self._drag, None
                self._document.apply(_("Shape the hull"), drag.before, drag)
                self.update()
        elif key in _ARROWS and chosen:
            step_m = _SHIFTED_NUDGE_M if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else _NUDGE_M
            along, across = _ARROWS[key]
            if across or chosen.slides:
                self._move(chosen, along * step_m, across * step_m)
        elif key in _NEXT and handles:
            self._choose(handles[(handles.index(chosen) + _NEXT[key]) % len(handles) if chosen else 0])
        else:
            super().keyPressEvent(event)

    def _move(self, handle: Handle, along_m: float, across_m: float, drag: _Drag | None = None) -> None:
        if handle.key not in [present.key for present in self.handles]:
            return  # it was undone away in the middle of the drag
        changes = handle.moved_to(handle.x_m + along_m, handle.value_m + across_m)
        try:
            self._document.edit(_("Shape the hull"), changes, drag)
        except InputError as error:
            self.refused.emit(str(error))
