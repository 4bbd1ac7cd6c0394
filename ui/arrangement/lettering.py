"""Finds each label a place where it touches no other. One for which there is none is left out."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF

from .shapes import Label, Layer, Shape, View
from .viewport import Viewport

_PADDING_PX = 3
_CLEAR_PX = 9  # of the drawing
_LANES = 4
_LONGEST_PX = 190
_SHARES_INSIDE = (0.5, 0.25, 0.75, 0.04, 0.96)  # of the free room across a shape, at which a label is tried
_SHARES_LED_OUT = (0.5, 0.04, 0.96)  # of a label's width, at which its leader meets it


class Lettered(NamedTuple):
    label: Label
    box: QRectF
    rows: list[str]
    leader: QLineF | None  # from the part to the box


class _Area(NamedTuple):
    """In pixels. Thousands are compared for each step of a drag, and a QRectF would take ten times as long."""

    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def of(cls, box: QRectF) -> "_Area":
        return cls(box.left(), box.top(), box.right(), box.bottom())

    @property
    def box(self) -> QRectF:
        return QRectF(self.left, self.top, self.right - self.left, self.bottom - self.top)

    def meets(self, others: Iterable["_Area"]) -> bool:
        left, top, right, bottom = self
        for other_left, other_top, other_right, other_bottom in others:
            if other_left < right and left < other_right and other_top < bottom and top < other_bottom:
                return True
        return False


class Letterer:
    """`shapes` are in pixels. Labels are placed one by one, so the most important should come first."""

    def __init__(self, shapes: Sequence[Shape], viewport: Viewport, size: QSizeF, metrics: QFontMetricsF) -> None:
        self._viewport, self._metrics = viewport, metrics
        self._width, self._height = size.width(), size.height()
        self._row_px = math.ceil(metrics.height())
        self._ruler = _Area.of(viewport.ruler(size))
        self._taken = [self._ruler]
        self._drawn: dict[View, list[_Area]] = {view: [] for view in View}
        self._solids: list[tuple[str, _Area]] = []
        for shape in shapes:
            area = _Area.of(shape.path.boundingRect())
            self._drawn[shape.view].append(area)
            is_an_upright_line = area.left == area.right
            if shape.layer > Layer.FRAMES and (shape.ink.fill is not None or is_an_upright_line):
                self._solids.append((shape.id, area))

    def keep_clear(self, box: QRectF) -> None:
        self._taken.append(_Area.of(box))

    def add_solid(self, view: View, box: QRectF) -> None:
        """A leader may cross it, but no label may cover it."""
        self._drawn[view].append(_Area.of(box))
        self._solids.append(("", _Area.of(box)))

    def inside(self, label: Label) -> Lettered | None:
        for room in label.rooms:
            path = self._viewport.transform(room.view).map(room.path)
            bounds = _Area.of(path.boundingRect().intersected(QRectF(0, 0, self._width, self._height)))
            solids = [area for id, area in self._solids if id != label.id and bounds.meets([area])]
            for rows in _wordings(label):
                for area in _areas_in(bounds, self._width_of(rows), len(rows) * self._row_px):
                    if not area.meets(solids) and self._is_free(area) and path.contains(area.box):
                        self._taken.append(area)
                        return Lettered(label, area.box, rows, None)
        return None

    def led_out(self, label: Label) -> Lettered | None:
        """Straight up from the profile, or straight down from the plan."""
        title = self._metrics.elidedText(label.title, Qt.TextElideMode.ElideRight, _LONGEST_PX)
        rows = [f"{title} · {label.detail}" if label.detail else title]
        width = self._width_of(rows)
        tried: list[tuple[View, float, float, float, float]] = []
        for view, x, y in self._anchors(label):
            for share in _SHARES_LED_OUT:
                left = x - share * width
                tried.append((view, x, y, left, self._edge_of_drawing(view, left, left + width)))
        for lane in range(_LANES):
            for view, x, y, left, edge in tried:
                top = self._top_of(view, edge, lane)
                area = _Area(left, top, left + width, top + self._row_px)
                end = area.bottom if view is View.PROFILE else area.top
                leader = _Area(x - 1.5, min(y, end) + 1, x + 1.5, max(y, end) - 1)
                if self._is_free(area) and not leader.meets(self._taken):
                    self._taken += [area._replace(left=left - 3, right=area.right + 3), leader]
                    return Lettered(label, area.box, rows, QLineF(QPointF(x, y), QPointF(x, end)))
        return None

    def _anchors(self, label: Label) -> Iterator[tuple[View, float, float]]:
        """Those that are in sight, in pixels."""
        spread_px = label.spread_m * self._viewport.scale
        pixels = [(view, self._viewport.pixel(view, corner)) for view, corner in label.anchors.items()]
        for shift_px in (0, -spread_px, spread_px) if spread_px else (0,):
            for view, pixel in pixels:
                x, y = pixel.x() + shift_px, pixel.y()
                if 0 <= x <= self._width and 0 <= y <= self._height:
                    yield view, x, y

    def _edge_of_drawing(self, view: View, left: float, right: float) -> float:
        over = [area for area in self._drawn[view] if area.left <= right and left <= area.right]
        if view is View.PROFILE:
            return min((area.top for area in over), default=self._ruler.top)
        return max((area.bottom for area in over), default=self._ruler.bottom)

    def _top_of(self, view: View, edge: float, lane: int) -> float:
        """Lanes above the profile are level, so that neighbours line up."""
        pitch = self._row_px + 1
        if view is View.PROFILE:
            return pitch * max(math.floor((edge - _CLEAR_PX) / pitch) - 1 - lane, 0)
        return min(edge + _CLEAR_PX + pitch * lane, self._height - pitch)

    def _width_of(self, rows: list[str]) -> float:
        return max(map(self._metrics.horizontalAdvance, rows)) + 2 * _PADDING_PX

    def _is_free(self, area: _Area) -> bool:
        is_in_sight = area.left >= 0 and area.top >= 0 and area.right <= self._width and area.bottom <= self._height
        return is_in_sight and not area.meets(self._taken)


def _wordings(label: Label) -> Iterator[list[str]]:
    detail = [label.detail] if label.detail else []
    yield [label.title, *detail]
    words = label.title.split()
    if len(words) > 1:
        middle = min(range(1, len(words)), key=lambda cut: abs(len(" ".join(words[:cut])) - len(label.title) / 2))
        yield [" ".join(words[:middle]), " ".join(words[middle:]), *detail]
    if label.detail:
        yield [f"{label.title} · {label.detail}"]


def _areas_in(bounds: _Area, width: float, height: float) -> Iterator[_Area]:
    spare_x, spare_y = bounds.right - bounds.left - width - 4, bounds.bottom - bounds.top - height - 4
    if spare_x < 0 or spare_y < 0:
        return
    for across in _SHARES_INSIDE:
        for down in _SHARES_INSIDE:
            left, top = bounds.left + 2 + across * spare_x, bounds.top + 2 + down * spare_y
            yield _Area(left, top, left + width, top + height)
