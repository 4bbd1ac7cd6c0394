"""Finds each label a place where it touches no other. One for which there is none is left out."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF

from .shapes import Label, Layer, Shape, View
from .viewport import Viewport

_PADDING_PX = 3
_CLEAR_PX = 9  # of the drawing
_LANES = 4
_LONGEST_PX = 170
_SHARES = (0.5, 0.25, 0.75, 0.04, 0.96)  # of the free room across a shape, at which a label is tried


class Lettered(NamedTuple):
    label: Label
    box: QRectF
    rows: list[str]
    leader: QLineF | None  # from the part to the box


def _is_solid(shape: Shape, bounds: QRectF) -> bool:
    """Whether a label over it would hide it: a filled part, or an upright line such as a bulkhead."""
    return shape.layer > Layer.FRAMES and (shape.ink.fill is not None or not bounds.width())


class Letterer:
    """`shapes` are in pixels. Labels are placed one by one, so the most important should come first."""

    def __init__(self, shapes: Sequence[Shape], viewport: Viewport, size: QSizeF, metrics: QFontMetricsF) -> None:
        self._viewport, self._metrics = viewport, metrics
        self._sheet = QRectF(QPointF(), size)
        self._taken = [viewport.ruler(size)]
        bounds = [(shape, shape.path.boundingRect()) for shape in shapes]
        self._drawn = {view: [box for shape, box in bounds if shape.view is view] for view in View}
        self._solids = [(shape.id, box.adjusted(-1, 0, 1, 0)) for shape, box in bounds if _is_solid(shape, box)]
        self._row_px = math.ceil(metrics.height())

    def keep_clear(self, box: QRectF) -> None:
        self._taken.append(box)

    def add_solid(self, view: View, box: QRectF) -> None:
        """A leader may cross it, but no label may cover it."""
        self._drawn[view].append(box)
        self._solids.append(("", box))

    def inside(self, label: Label) -> Lettered | None:
        for room in label.rooms:
            path = self._viewport.transform(room.view).map(room.path)
            bounds = path.boundingRect().intersected(self._sheet)
            solids = [box for id, box in self._solids if id != label.id and box.intersects(bounds)]
            for rows in self._wordings(label):
                for box in self._boxes_in(bounds, self._size_of(rows)):
                    if not any(map(box.intersects, solids)) and self._is_free(box) and path.contains(box):
                        self._taken.append(box)
                        return Lettered(label, box, rows, None)
        return None

    def led_out(self, label: Label) -> Lettered | None:
        """Straight up from the profile, or straight down from the plan."""
        title = self._metrics.elidedText(label.title, Qt.TextElideMode.ElideRight, _LONGEST_PX)
        rows = [f"{title}, {label.detail}" if label.detail else title]
        size = self._size_of(rows)
        shifts_m = (0, -label.spread_m, label.spread_m) if label.spread_m else (0,)
        anchors = [
            (view, self._viewport.pixel(view, corner + shift_m))
            for shift_m in shifts_m
            for view, corner in label.anchors.items()
        ]
        for lane in range(_LANES):
            for view, anchor in anchors:
                if not self._sheet.contains(anchor):
                    continue
                for share in (0.5, 0.04, 0.96):
                    box = self._beside(view, anchor.x() - share * size.width(), size, lane)
                    end = QPointF(anchor.x(), box.bottom() if view is View.PROFILE else box.top())
                    leader = QRectF(anchor, end).normalized().adjusted(-1.5, 1, 1.5, -1)
                    if self._is_free(box.adjusted(-2, 0, 2, 0)) and self._is_free(leader):
                        self._taken += [box, leader]
                        return Lettered(label, box, rows, QLineF(anchor, end))
        return None

    def _beside(self, view: View, left: float, size: QSizeF, lane: int) -> QRectF:
        """Clear of all that is drawn over that width. Lanes are level, so that neighbours line up."""
        right, pitch = left + size.width(), size.height() + 1
        drawn = [box for box in self._drawn[view] if box.left() <= right and left <= box.right()]
        ruler = self._taken[0]
        if view is View.PROFILE:
            edge = min((box.top() for box in drawn), default=ruler.top()) - _CLEAR_PX
            top = pitch * max(math.floor(edge / pitch) - 1 - lane, 0)
        else:
            edge = max((box.bottom() for box in drawn), default=ruler.bottom()) + _CLEAR_PX
            top = min(edge + pitch * lane, self._sheet.bottom() - pitch)
        return QRectF(QPointF(left, top), size)

    def _wordings(self, label: Label) -> Iterator[list[str]]:
        detail = [label.detail] if label.detail else []
        yield [label.title, *detail]
        words = label.title.split()
        if len(words) > 1:
            middle = min(range(1, len(words)), key=lambda cut: abs(len(" ".join(words[:cut])) - len(label.title) / 2))
            yield [" ".join(words[:middle]), " ".join(words[middle:]), *detail]
        if label.detail:
            yield [f"{label.title}, {label.detail}"]

    def _size_of(self, rows: list[str]) -> QSizeF:
        return QSizeF(max(map(self._metrics.horizontalAdvance, rows)) + 2 * _PADDING_PX, len(rows) * self._row_px)

    def _boxes_in(self, bounds: QRectF, size: QSizeF) -> Iterator[QRectF]:
        spare_x, spare_y = bounds.width() - size.width() - 4, bounds.height() - size.height() - 4
        if spare_x < 0 or spare_y < 0:
            return
        for across in _SHARES:
            for down in _SHARES:
                yield QRectF(bounds.topLeft() + QPointF(2 + across * spare_x, 2 + down * spare_y), size)

    def _is_free(self, box: QRectF) -> bool:
        return self._sheet.contains(box) and not any(map(box.intersects, self._taken))
