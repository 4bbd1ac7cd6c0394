"""The arrangement drawing with a mouse and keys: select, drag, nudge, remove, zoom and pan."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QLineF, QPointF, QSizeF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPainterPathStroker, QPen, QWheelEvent

from frpdesk import InputError, Project
from frpdesk.design.frame_places import frame_place
from frpdesk.design.moving import Grip, Position, grips_of, moved, why_fixed
from frpdesk.design.parts import box_of, parts_of
from frpdesk.design.removing import removed
from frpdesk.design.snapping import snapped, unsnapped
from frpdesk.geometry.boat import Geometry
from frpdesk.i18n import _
from frpdesk.model.arrangement import Space

from .. import theme
from ..document import Document
from ..widgets.panel import plain_tip
from .drawing import ArrangementDrawing
from .handles import Handle
from .inks import DASHED, tint
from .ruler import section_bands
from .shapes import View
from .strokes import MARKER_PX, paint_note, square_about
from .viewport import Viewport

_REACH_PX = 5
_SNAP_PX = 7
_DRAG_STARTS_PX = 4
ZOOM_STEP = 1.25
_NUDGE_M, _FINE_NUDGE_M, _COARSE_NUDGE_M = 0.01, 0.001, 0.1
_Key, _Modifier, _Cursor = Qt.Key, Qt.KeyboardModifier, Qt.CursorShape
_ARROWS: dict[int, complex] = {_Key.Key_Left: -1, _Key.Key_Right: 1, _Key.Key_Up: 1j, _Key.Key_Down: -1j}
_CURSORS = {Grip.BODY: _Cursor.SizeAllCursor, Grip.AFT: _Cursor.SizeHorCursor, Grip.FORE: _Cursor.SizeHorCursor}


@dataclass
class _Drag:
    id: str  # empty while the drawing itself is dragged
    grip: Grip
    view: View
    start: QPointF
    viewport: Viewport
    was_fitted: bool
    before: Project
    geometry: Geometry
    latest: Project  # so that an undo or another file in mid-drag is noticed
    has_moved: bool = False


class ArrangementCanvas(ArrangementDrawing):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.read_out = self.refusal = ""
        self._drag: _Drag | None = None
        self._pointer = QPointF()
        self._guide_m: float | None = None
        self._held = Handle(Grip.BODY, View.PROFILE, 0)  # what the arrow keys move
        self._held_id = ""
        self._nudging = object()
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(_("Profile and plan"))
        self.setStatusTip(
            _("Drag a part or its handles; hold Shift not to snap. Right-click to add a part there. Scroll to zoom.")
        )
        document.changed.connect(self._forget_words)

    def _forget_words(self) -> None:
        self.read_out = self.refusal = ""

    def attempt(self, edit: Callable[[], object]) -> None:
        """A refusal is written over the drawing, until the next click or edit."""
        self.refusal = ""
        try:
            edit()
        except InputError as error:
            self.refusal = str(error)
        self.update()

    def remove_selected(self) -> None:
        part = parts_of(self.document.project).get(self.selected)
        if part:
            label = _("Remove {noun}").format(noun=part.name)
            self.attempt(lambda: self.document.apply(label, removed(self.document.project, part.id)))

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        self.look_through(self.viewport.zoomed(factor, QPointF(self.rect().center()) if about is None else about))

    def position_at(self, pixel: QPointF) -> Position:
        view = self.viewport.view_at(pixel)
        corner = self.viewport.metres(view, pixel)
        return (
            Position(x=corner.real, z=corner.imag) if view is View.PROFILE else Position(x=corner.real, y=corner.imag)
        )

    def record_at(self, pixel: QPointF) -> str:
        """The id of the uppermost there, or nothing."""
        if not self.boat:
            return ""
        ruler = self.viewport.ruler(QSizeF(self.size()))
        if ruler.contains(pixel):
            bands = section_bands(self.boat, self.viewport, ruler)
            return next((id for id, band in bands.items() if band.contains(pixel)), "")
        for marker in reversed(self.sketch.markers):
            if square_about(self.viewport.pixel(marker.view, marker.at), MARKER_PX + 2).contains(pixel):
                return marker.id
        stroker, near = QPainterPathStroker(), square_about(pixel, _REACH_PX)
        stroker.setWidth(2 * _REACH_PX)
        shapes = self.shapes_in_pixels
        for lettered in self.lettered:
            if lettered.box.contains(pixel):
                return lettered.label.id
        for shape in reversed(shapes):
            if not (shape.id and shape.path.boundingRect().adjusted(-1, -1, 1, 1).intersects(near)):
                continue
            if shape.path.contains(pixel) if shape.ink.fill else stroker.createStroke(shape.path).contains(pixel):
                return shape.id
        return ""

    def _handle_at(self, pixel: QPointF) -> Handle | None:
        def distance(handle: Handle) -> float:
            return QLineF(self.viewport.pixel(handle.view, handle.at), pixel).length()

        return min((handle for handle in self.handles if distance(handle) <= _REACH_PX + 1), key=distance, default=None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton or not (self.outcomes and self.boat) or self._drag:
            return
        pixel, id = event.position(), ""
        handle = self._handle_at(pixel)
        self._forget_words()
        if event.button() == Qt.MouseButton.LeftButton:
            record = self.selected if handle else self.record_at(pixel)
            if record and not handle:
                self.document.select(record)
            part = parts_of(self.document.project).get(self.outcomes.whole_of(record))
            if part and (handle or not isinstance(part, Space)):  # a space's body is its compartment, which stays
                id = part.id
        self._held, self._held_id = handle or Handle(Grip.BODY, self.viewport.view_at(pixel), 0), id
        self._drag = _Drag(
            id=id,
            grip=self._held.grip,
            view=self._held.view,
            start=pixel,
            viewport=self.viewport,
            was_fitted=self.is_fitted,
            before=self.document.project,
            geometry=self.boat,
            latest=self.document.project,
        )
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        drag, self._pointer = self._drag, event.position()
        if drag is None:
            self._hover()
            return
        drag.has_moved |= (self._pointer - drag.start).manhattanLength() > _DRAG_STARTS_PX
        if self.document.project is not drag.latest:
            self._end_drag()
        elif drag.has_moved and drag.id:
            self.is_fitted = False  # the drawing must not rescale under the pointer
            self.attempt(lambda: self._follow(drag, snapping=not event.modifiers() & _Modifier.ShiftModifier))
        elif drag.has_moved:
            self.look_through(drag.viewport.panned(self._pointer - drag.start))

    def _follow(self, drag: _Drag, snapping: bool) -> None:
        """It moves as far as the pointer has, wherever it was taken hold of."""
        part = parts_of(drag.before)[drag.id]
        held = grips_of(part, drag.geometry).get(drag.grip)
        if held is None:
            raise InputError(why_fixed(part))
        start = drag.viewport.metres(drag.view, drag.start)
        shift = drag.viewport.metres(drag.view, self._pointer) - start
        is_the_port_twin = drag.view is View.PLAN and start.imag < 0 and getattr(part, "count", 1) > 1
        if is_the_port_twin and drag.grip is Grip.BODY:
            shift = shift.conjugate()
        wanted = _shifted(held, drag.view, shift, still_m=_DRAG_STARTS_PX / drag.viewport.scale)
        reach_m = _SNAP_PX / drag.viewport.scale
        near_x = box_of(part, drag.geometry).x_m
        to = snapped(wanted, drag.geometry, part.id, near_x, reach_m) if snapping else unsnapped(wanted)
        self.document.apply(_("Move {name}").format(name=part.name), moved(drag.before, part.id, drag.grip, to), drag)
        drag.latest = self.document.project
        self._read_out(drag.grip, drag.view)

    def _read_out(self, grip: Grip, view: View) -> None:
        part = parts_of(self.document.project).get(self.selected)
        if not (part and self.boat):
            return
        x, y, z = grips_of(part, self.boat).get(grip, Position())
        words = []
        if x is not None:
            place = frame_place(self.boat.frame_table, x)
            words += [place.text, f"x {x:.3f} m"] if place else [f"x {x:.3f} m"]
        if y is not None and view is View.PLAN:
            words.append(f"y {y:.3f} m")
        if z is not None and view is View.PROFILE:
            words.append(f"z {z:.3f} m")
        box = box_of(part, self.boat)
        if grip in (Grip.AFT, Grip.FORE):
            words.append(_("{length:.2f} m long").format(length=box.length_m))
        elif grip is Grip.SIDE:
            words.append(_("{breadth:.2f} m wide").format(breadth=box.breadth_m))
        self.read_out, self._guide_m = "  ·  ".join(words), x

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag = self._drag
        self._end_drag()
        is_a_click = drag and not drag.has_moved and event.button() == Qt.MouseButton.LeftButton
        if drag and is_a_click and not drag.id and not self.record_at(drag.start):
            self.document.select("")

    def _end_drag(self) -> None:
        drag, self._drag, self.read_out = self._drag, None, ""
        if drag and drag.id and drag.was_fitted:
            self.look_through(None)
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.record_at(event.position()) or self._handle_at(event.position()):
            self.mousePressEvent(event)
        else:
            self.look_through(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self._drag:
            self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, drag = event.key(), self._drag
        if key == _Key.Key_Escape and drag:
            if self.document.project is drag.latest:
                self.attempt(lambda: self.document.apply("", drag.before, drag))
            self._end_drag()
        elif drag:
            return
        elif key == _Key.Key_Escape:
            self.document.select("")
        elif key in (_Key.Key_Delete, _Key.Key_Backspace):
            self.remove_selected()
        elif key in _ARROWS:
            self.attempt(lambda: self._nudge(event))
        elif key in (_Key.Key_Plus, _Key.Key_Equal, _Key.Key_Minus):
            self.zoom(1 / ZOOM_STEP if key == _Key.Key_Minus else ZOOM_STEP)
        elif key == _Key.Key_Home:
            self.look_through(None)
        else:
            super().keyPressEvent(event)

    def _nudge(self, event: QKeyEvent) -> None:
        """Whatever was last taken hold of, in that view. A key that is held down makes one undo step."""
        project = self.document.project
        part = parts_of(project).get(self.selected)
        if not (part and self.boat):
            return
        grip, view, _at = self._held if self._held_id == part.id else Handle(Grip.BODY, View.PROFILE, 0)
        held = grips_of(part, self.boat).get(grip)
        if held is None:
            raise InputError(why_fixed(part))
        step_m = _NUDGE_M
        if event.modifiers() & _Modifier.ShiftModifier:
            step_m = _FINE_NUDGE_M
        elif event.modifiers() & _Modifier.ControlModifier:
            step_m = _COARSE_NUDGE_M
        arrow = _ARROWS[event.key()] if view is View.PROFILE else complex(_ARROWS[event.key()]).conjugate()
        if not event.isAutoRepeat():
            self._nudging = object()
        after = moved(project, part.id, grip, _shifted(held, view, step_m * arrow))
        self.document.apply(_("Move {name}").format(name=part.name), after, self._nudging)
        self._read_out(grip, view)
        box = box_of(part, self.boat)
        self._pointer = self.viewport.pixel(View.PROFILE, complex(box.x_m, box.top_m))

    def _hover(self) -> None:
        handle, record = self._handle_at(self._pointer), self.record_at(self._pointer)
        hovered = self.outcomes.whole_of(record) if self.outcomes and not handle else ""
        if handle:
            self.setCursor(_CURSORS.get(handle.grip, _Cursor.SizeVerCursor))
        else:
            self.setCursor(_Cursor.PointingHandCursor if hovered else _Cursor.ArrowCursor)
        if hovered != self.hovered or self.read_out:
            part = parts_of(self.document.project).get(hovered)
            self.setToolTip(plain_tip(part.name) if part else "")
            self.hovered, self.read_out = hovered, ""
            self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self.hovered = ""
        self.update()

    def paint(self, painter: QPainter) -> None:
        super().paint(painter)
        colours = theme.current
        painter.setFont(self.font())
        if self.read_out:
            if self._guide_m is not None:
                x = self.viewport.pixel_x(self._guide_m)
                painter.setPen(QPen(QColor(colours.accent), 1, DASHED))
                painter.drawLine(QLineF(x, 0, x, self.height()))
            paint_note(painter, self.read_out, self._pointer + QPointF(0, -44), colours.base, QColor(colours.accent))
        if self.refusal:
            top = QPointF(self.width() / 2, 6)
            paint_note(painter, "✗ " + self.refusal, top, colours.bad, tint(colours.bad, 0.12))


def _shifted(held: Position, view: View, shift: complex, still_m: float = 0) -> Position:
    """A coordinate that has moved no more than `still_m` stays exactly as it is, so a hand's tremor changes nothing."""

    def along(value: float | None, by_m: float) -> float | None:
        return None if value is None or abs(by_m) <= still_m else value + by_m

    if view is View.PROFILE:
        return Position(x=along(held.x, shift.real), z=along(held.z, shift.imag))
    return Position(x=along(held.x, shift.real), y=along(held.y, shift.imag))
