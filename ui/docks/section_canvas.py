"""The section drawing with a mouse: select, drag points and longitudinals, zoom and pan."""

import contextlib
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent

from frpdesk import InputError
from frpdesk.geometry.curves import Curve
from frpdesk.i18n import _
from frpdesk.structure.crossings import Drawn

from ..document import Document
from .frame_stepper import step
from .grade_looks import grade_text
from .section_moves import Pull, moved_longitudinal, moved_point, point_text
from .section_utilisation import SectionUtilisation
from .shown_section import ShownSection

_REACH_PX = 8
_DRAG_STARTS_PX = 4
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_PageDown: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_PageUp: 1}


class Hit(NamedTuple):
    kind: str  # the name of the section's list; empty for what merely crosses the section
    id: str
    name: str
    place: str | None = None  # where it is not the bay that is shown

    @property
    def can_be_dragged(self) -> bool:
        return self.kind in ("points", "longitudinals")


class _Drag(NamedTuple):
    hit: Hit | None  # None pans
    start: QPointF
    origin: QPointF
    before: ShownSection
    was_fitted: bool


def _distance(lines: list[list[complex]], place: complex) -> float:
    chords = [Curve(start, end) for line in lines for start, end in pairwise(line) if start != end]
    return min((abs(chord.point(chord.fraction_nearest(place)) - place) for chord in chords), default=float("inf"))


class SectionCanvas(SectionUtilisation):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._drag: _Drag | None = None
        self._moved = False
        self._click: tuple[str, complex] | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setStatusTip(
            _("Drag a point or a longitudinal; hold Shift not to snap. Scroll to zoom, and double-click to fit.")
        )

    @property
    def clicked_at(self) -> complex | None:
        """Where what is selected was clicked, if it was selected here."""
        return self._click[1] if self._click and self._click[0] == self.document.owner else None

    def hit_at(self, position: QPointF) -> Hit | None:
        section, sketch = self.section, self.sketch
        if not (section and sketch):
            return None
        place, reach = self.to_section(position), _REACH_PX / self.scale
        starboard = complex(abs(place.real), place.imag)
        points = {
            Hit("points", point.id, point.name): abs(complex(point.y_m, point.z_m) - starboard)
            for point in self.handles
        }
        longitudinals = {
            Hit("longitudinals", row.id, row.name): _distance(sketch.longitudinals[row.id], starboard)
            for row in section.longitudinals
        }
        lines = {
            Hit("strakes", strake.id, strake.name): _distance([sketch.strakes[strake.id]], starboard)
            - sketch.thickness[strake.id] / 2
            for strake in section.strakes
        }
        faces = []
        for crossing in self.crossings:
            hit = Hit("", crossing.owner, crossing.name, crossing.place)
            if crossing.drawn in (Drawn.PLATE, Drawn.BAR):
                lines[hit] = _distance(crossing.lines, place)
            elif any(self.polygon(ring).containsPoint(position, Qt.FillRule.OddEvenFill) for ring in crossing.lines):
                faces.append(hit)
        # A frame may be no deeper on the screen than the reach of its strake.
        for distances, within in ((points, reach), (longitudinals, reach), (lines, reach / 2 if faces else reach)):
            nearest = min(distances, key=distances.__getitem__, default=None)
            if nearest and distances[nearest] < within:
                return nearest
        return faces[-1] if faces else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or not self.shown:
            return
        hit = self.hit_at(event.position())
        self._drag, self._moved = _Drag(hit, event.position(), self.origin, self.shown, self.fitted), False
        if hit:
            self._click = (hit.id, self.to_section(event.position()))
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
        if drag.hit and drag.hit.can_be_dragged:
            self._move(drag, drag.hit, event)
        else:
            self.origin = drag.origin + position - drag.start
            self.update()

    def _move(self, drag: _Drag, hit: Hit, event: QMouseEvent) -> None:
        grabbed, place = self.to_section(drag.start), self.to_section(event.position())
        is_on_the_port_side = drag.start.x() < drag.origin.x() - _REACH_PX
        is_snapping = not event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        pull = Pull(
            start=complex(abs(grabbed.real), grabbed.imag),
            end=complex(max(-place.real if is_on_the_port_side else place.real, 0), place.imag),
            snap_m=_REACH_PX / 2 / self.scale if is_snapping else 0,
        )
        move = moved_point if hit.kind == "points" else moved_longitudinal
        with contextlib.suppress(InputError):  # an impossible position is passed over, and the last good one stays
            section, self.read_out = move(drag.before, hit.id, pull)
            changes = {("sections", self.document.section_index() or 0): section}
            self.document.edit(_("Move {name}").format(name=hit.name), dict(changes.items()), gesture=drag)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, None
        if drag and drag.hit and drag.hit.can_be_dragged:
            self.fitted = drag.was_fitted
            self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        drag, index, key = self._drag, self.document.section_index(), Qt.Key(event.key())
        if key == Qt.Key.Key_Escape and drag and index is not None:
            self._drag, self.fitted = None, drag.was_fitted
            self.document.edit("", {("sections", index): drag.before.entered}, gesture=drag)
        elif key in _STEPS and not drag:
            self.read_out = ""
            step(self.document, _STEPS[key])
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

    def leaveEvent(self, event: QEvent) -> None:
        self.read_out = ""
        self.update()

    def _describe(self, position: QPointF) -> None:
        hit, place = self.hit_at(position), self.to_section(position)
        self.setCursor(Qt.CursorShape.OpenHandCursor if hit and hit.can_be_dragged else Qt.CursorShape.ArrowCursor)
        if hit is None:
            self.read_out = f"y {abs(place.real):.2f} m, z {place.imag:.2f} m"
        elif hit.kind == "points":
            self.read_out = point_text(next(point for point in self.handles if point.id == hit.id))
        else:
            self.read_out = grade_text(hit.name, self.grade(hit.id, hit.place))
        self.update()
