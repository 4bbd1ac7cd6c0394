"""The section drawing with a mouse: select, drag points and longitudinals, zoom and pan."""

import contextlib
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent

from frpdesk import InputError
from frpdesk.geometry.curves import Curve, curves_of
from frpdesk.i18n import _
from frpdesk.model.record import Path
from frpdesk.model.structure import Section

from ..document import Document
from .checks import utilisation_look
from .section_drawing import SectionDrawing

_REACH_PX = 8
_DRAG_STARTS_PX = 4
_GRID_DECIMALS = 2  # a grid of 10 mm


class _Hit(NamedTuple):
    kind: str  # the name of the section's list
    row: int
    id: str


class _Drag(NamedTuple):
    hit: _Hit | None  # None pans
    start: QPointF
    origin: QPointF
    before: Section
    was_fitted: bool


class SectionCanvas(SectionDrawing):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._drag: _Drag | None = None
        self._moved = False
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setStatusTip(
            _("Drag a point or a longitudinal; hold Shift not to snap. Scroll to zoom, and double-click to fit.")
        )

    def _hit(self, point: QPointF) -> _Hit | None:
        if not (self.section and self.sketch):
            return None
        at, reach = self.to_section(point), _REACH_PX / self.scale
        at = complex(abs(at.real), at.imag)

        def distance(lines: list[list[complex]]) -> float:
            chords = [Curve(start, end) for line in lines for start, end in pairwise(line) if start != end]
            return min(abs(chord.point(chord.fraction_nearest(at)) - at) for chord in chords)

        section, sketch = self.section, self.sketch
        for kind, distances in (
            ("points", [abs(complex(one.y_m, one.z_m) - at) for one in section.points]),
            ("longitudinals", [distance(sketch.longitudinals[one.id]) for one in section.longitudinals]),
            ("strakes", [distance([sketch.strakes[one.id]]) - sketch.thickness[one.id] / 2 for one in section.strakes]),
        ):
            if distances and min(distances) < reach:
                row = distances.index(min(distances))
                return _Hit(kind, row, getattr(section, kind)[row].id)
        return None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or not self.section:
            return
        hit = self._hit(event.position())
        self._drag, self._moved = _Drag(hit, event.position(), self.origin, self.section, self.fitted), False
        if hit:
            self.document.select(hit.id)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        drag, position = self._drag, event.position()
        if drag is None:
            self._describe(position)
            return
        self._moved |= (position - drag.start).manhattanLength() > _DRAG_STARTS_PX
        if not self._moved:
            return
        self.fitted = False  # the drawing must not rescale under the pointer
        if drag.hit and drag.hit.kind != "strakes":
            at, mirrored = self.to_section(position), drag.start.x() < drag.origin.x() - _REACH_PX
            snapping = not event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            self._move(drag, drag.hit, complex(max(-at.real if mirrored else at.real, 0), at.imag), snapping)
        else:
            self.origin = drag.origin + position - drag.start
            self.update()

    def _snapped(self, value: float, others: list[float], snapping: bool) -> float:
        nearest = min(others, key=lambda other: abs(other - value))
        if snapping and abs(nearest - value) * self.scale < _REACH_PX / 2:
            return nearest
        return round(value, _GRID_DECIMALS if snapping else 3)

    def _move(self, drag: _Drag, hit: _Hit, to: complex, snapping: bool) -> None:
        section, record = drag.before, getattr(drag.before, hit.kind)[hit.row]
        if hit.kind == "points":
            others = [point for point in section.points if point.id != hit.id]
            values = {
                "y_m": self._snapped(to.real, [0, *(point.y_m for point in others)], snapping),
                "z_m": self._snapped(to.imag, [0, *(point.z_m for point in others)], snapping),
            }
            self.read_out = f"{record.name}: y {values['y_m']:.3f} m, z {values['z_m']:.3f} m"
        else:
            # It moves as far as the pointer has, wherever on the profile it was taken hold of.
            curve, grabbed = curves_of(section)[record.strake], self.to_section(drag.start)
            shift = to - complex(abs(grabbed.real), grabbed.imag)
            percent = 100 * curve.fraction_nearest(curve.point(record.position_pct / 100) + shift)
            values = {"position_pct": round(percent, 0 if snapping else 1)}
            self.read_out = f"{record.name}: {values['position_pct']:g} %"
        path = ("sections", self.document.section_index() or 0, hit.kind, hit.row)
        with contextlib.suppress(InputError):  # an impossible position is passed over, and the last good one stays
            changes: dict[Path, float] = {(*path, field): value for field, value in values.items()}
            self.document.edit(_("Move {name}").format(name=record.name), changes, gesture=drag)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, None
        if drag and drag.hit and drag.hit.kind != "strakes":
            self.fitted = drag.was_fitted
            self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        drag, index = self._drag, self.document.section_index()
        if event.key() == Qt.Key.Key_Escape and drag and index is not None:
            self._drag, self.fitted = None, drag.was_fitted
            self.document.edit("", {("sections", index): drag.before}, gesture=drag)
        else:
            super().keyPressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fitted = True
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        scale = min(max(self.scale * 1.2 ** (event.angleDelta().y() / 120), 1), 20_000)
        self.origin = event.position() + (self.origin - event.position()) * (scale / self.scale)
        self.scale, self.fitted = scale, False
        self.update()

    def _describe(self, position: QPointF) -> None:
        hit, at = self._hit(position), self.to_section(position)
        self.setCursor(Qt.CursorShape.OpenHandCursor if hit and hit.kind != "strakes" else Qt.CursorShape.ArrowCursor)
        self.read_out = f"y {abs(at.real):.2f} m, z {at.imag:.2f} m"
        if hit:
            name, check = getattr(self.section, hit.kind)[hit.row].name, self.worst_check(hit.id)
            self.read_out = (
                f"{name}: {_(check.item).lower()} {utilisation_look(check).text}"
                if check
                else f"{name}: {self.read_out}"
            )
        self.update()
