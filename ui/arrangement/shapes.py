"""What the drawing is made of. A corner is x + iz in the profile, and x + iy in the plan, in metres."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainterPath, QPolygonF


class View(Enum):
    PROFILE = auto()
    PLAN = auto()


class Layer(IntEnum):
    """In the order of painting. A click takes the uppermost."""

    HULL = auto()
    DECK = auto()
    HOUSE = auto()
    SPACE = auto()
    FRAMES = auto()
    FITTING = auto()
    GEAR = auto()
    STRUCTURE = auto()
    MARKER = auto()


class Ink(NamedTuple):
    line: str = ""
    width_px: float = 1
    fill: QColor | None = None
    dashes: Qt.PenStyle = Qt.PenStyle.SolidLine
    hatching: Qt.BrushStyle = Qt.BrushStyle.NoBrush


class Shape(NamedTuple):
    id: str  # of its record; empty for what cannot be selected
    view: View
    layer: Layer
    path: QPainterPath
    ink: Ink


class Marker(NamedTuple):
    """For what has a place but no size. It is as large at any scale."""

    id: str
    view: View
    at: complex
    is_weight: bool


class Label(NamedTuple):
    """It is written inside the first of its `rooms` that it fits, or else led out from one of its `anchors`."""

    id: str
    title: str
    anchors: dict[View, complex]
    rooms: Sequence[Shape] = ()
    detail: str = ""
    is_minor: bool = False
    spread_m: float = 0  # how far aft or forward an anchor may shift


@dataclass
class Sketch:
    shapes: list[Shape] = field(default_factory=list)
    markers: list[Marker] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def draw(self, id: str, view: View, layer: Layer, path: QPainterPath, ink: Ink) -> Shape:
        self.shapes.append(Shape(id, view, layer, path, ink))
        return self.shapes[-1]


def point_of(corner: complex) -> QPointF:
    return QPointF(corner.real, corner.imag)


def lines(*runs: Iterable[complex]) -> QPainterPath:
    path = QPainterPath()
    for run in runs:
        path.addPolygon(QPolygonF([point_of(corner) for corner in run]))
    return path


def polygons(*outlines: Sequence[complex]) -> QPainterPath:
    return lines(*([*outline, outline[0]] for outline in outlines if outline))


def rectangle(aft_m: float, fore_m: float, low_m: float, high_m: float) -> list[complex]:
    return [complex(aft_m, low_m), complex(fore_m, low_m), complex(fore_m, high_m), complex(aft_m, high_m)]


def softened(outline: Sequence[complex], radius: float) -> QPainterPath:
    """Closed, with its corners rounded."""

    def towards(corner: complex, other: complex) -> QPointF:
        away = abs(other - corner)
        return point_of(corner + (other - corner) * min(radius / away, 0.5) if away else corner)

    path = QPainterPath(towards(outline[-1], outline[0]))
    for index, corner in enumerate(outline):
        path.lineTo(towards(corner, outline[index - 1]))
        path.quadTo(point_of(corner), towards(corner, outline[(index + 1) % len(outline)]))
    path.closeSubpath()
    return path


def mirrored(outline: Iterable[complex]) -> list[complex]:
    return [corner.conjugate() for corner in outline]
