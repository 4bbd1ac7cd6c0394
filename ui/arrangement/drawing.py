"""Paints the arrangement: the profile over the plan, with the ruler between them."""

from PySide6.QtCore import QLineF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QWidget

from frpdesk.design.parts import parts_of
from frpdesk.geometry.boat import Geometry
from frpdesk.i18n import _

from .. import theme
from ..document import Document
from ..faults import report_fault
from ..widgets.panel import Panel
from .handles import Handle, handles_of
from .inks import tint, wash
from .lettering import Lettered, Letterer
from .outcomes import Outcomes, outcomes_of
from .outfit_sketch import sketch_of
from .ruler import paint_ruler
from .shapes import Ink, Label, Layer, Shape, Sketch, View
from .strokes import MARKER_PX, paint_marker, paint_shape, square_about
from .viewport import Viewport

_HANDLE_PX = 3.5
_BADGE_PX = 7
_SMALL_TEXT = 0.9
_CENTRED = Qt.AlignmentFlag.AlignCenter


class ArrangementDrawing(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.outcomes: Outcomes | None = None
        self.sketch = Sketch()
        self.viewport = Viewport()
        self.is_fitted = True
        self.selected = self.hovered = ""  # ids of whole parts
        self.handles: list[Handle] = []
        self.lettered: list[Lettered] = []
        self.overlaid: list[QWidget] = []  # buttons, which labels keep clear of
        self._drawn: object = None
        self._in_pixels: list[Shape] | None = None
        document.opened.connect(self._fit_the_next)

    def minimumSizeHint(self) -> QSize:
        return QSize(320, 240)

    @property
    def boat(self) -> Geometry | None:
        return self.outcomes.geometry if self.outcomes else None

    def refresh(self) -> None:
        outcomes = self.outcomes = outcomes_of(self.document.workings)
        project, geometry = self.document.project, outcomes.geometry
        verdicts = {id: fault.verdict for id, fault in outcomes.faults.items()}
        draught_m = outcomes.workings.boat.particulars.draught_m
        drawn = (
            geometry,
            project.weights,
            project.profiles,
            project.hull.floats,
            outcomes.capacities,
            verdicts,
            draught_m,
        )
        if drawn != self._drawn:  # a change of ply or of selection draws and letters nothing anew
            self.sketch = sketch_of(project, geometry, outcomes.capacities) if geometry else Sketch()
            self._drawn = drawn
            self.look_through(None if self.is_fitted else self.viewport)
        self.selected = outcomes.whole_of(self.document.owner)
        part = parts_of(project).get(self.selected)
        self.handles = handles_of(part, geometry) if part and geometry else []
        self.update()

    def look_through(self, viewport: Viewport | None) -> None:
        """With none, the whole boat is kept in sight."""
        self.is_fitted = viewport is None
        if viewport or self.boat:
            self.viewport = viewport or Viewport.fitted(self.sketch, QSizeF(self.size()))
        self._in_pixels = None
        self.update()

    def _fit_the_next(self) -> None:
        self.is_fitted, self._drawn = True, None

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.look_through(None if self.is_fitted else self.viewport)

    @property
    def shapes_in_pixels(self) -> list[Shape]:
        if self._in_pixels is None:
            transforms = {view: self.viewport.transform(view) for view in View}
            self._in_pixels = [
                shape._replace(path=transforms[shape.view].map(shape.path)) for shape in self.sketch.shapes
            ]
            self.lettered = self._letter(self._in_pixels)
        return self._in_pixels

    @property
    def small_font(self) -> QFont:
        font = QFont(self.font())
        font.setPointSizeF(_SMALL_TEXT * font.pointSizeF())
        return font

    def _letter(self, shapes: list[Shape]) -> list[Lettered]:
        """Selection does not change the order, so that no label jumps away from the pointer."""
        faults = self.outcomes.faults if self.outcomes else {}
        letterer = Letterer(shapes, self.viewport, QSizeF(self.size()), QFontMetricsF(self.small_font))
        for box in (self._waterline_box(), *(QRectF(widget.geometry()) for widget in self.overlaid)):
            letterer.keep_clear(box)
        for marker in self.sketch.markers:
            letterer.add_solid(marker.view, square_about(self.viewport.pixel(marker.view, marker.at), MARKER_PX))
        labels = [
            label._replace(title=f"{theme.MARKS[faults[label.id].verdict]} {label.title}")
            if label.id in faults
            else label
            for label in self.sketch.labels
        ]
        labels.sort(key=lambda label: (label.id not in faults, label.is_minor))
        inside = {label.id: letterer.inside(label) for label in labels}
        placed = (inside[label.id] or letterer.led_out(label) for label in labels)
        return [lettered for lettered in placed if lettered]

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            try:
                self.paint(painter)
            except Exception as error:  # PySide can crash in reporting one that leaves an event handler
                self.show_failure(True)
                report_fault(error)

    def paint(self, painter: QPainter) -> None:
        colours = theme.current
        painter.fillRect(self.rect(), QColor(colours.base))
        if not (self.outcomes and self.boat):
            painter.setPen(QColor(colours.muted))
            text = self.outcomes.waiting_for if self.outcomes else ""
            painter.drawText(self.rect().adjusted(60, 0, -60, 0), _CENTRED | Qt.TextFlag.TextWordWrap, text)
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.small_font)
        self._paint_sea(painter)
        for shape in self.shapes_in_pixels:
            paint_shape(painter, shape.path, self._ink_of(shape))
        self._paint_datums(painter)
        for marker in self.sketch.markers:
            centre = self.viewport.pixel(marker.view, marker.at)
            paint_marker(painter, centre, QColor(self._colour_of(marker.id) or colours.muted), marker.is_weight)
        for lettered in self.lettered:
            self._paint_label(painter, lettered)
        for label in self.sketch.labels:
            self._paint_badge(painter, label)
        ruler = self.viewport.ruler(QSizeF(self.size()))
        paint_ruler(painter, self.boat, self.viewport, ruler, self.selected, self.outcomes.faults)
        for handle in self.handles:
            self._paint_handle(painter, handle)

    def _colour_of(self, id: str) -> str:
        """Of a part that stands out, or nothing."""
        assert self.outcomes
        whole = self.outcomes.wholes.get(id)
        if whole in (self.selected, self.hovered):
            return theme.current.accent
        fault = self.outcomes.faults.get(whole or "")
        return theme.verdict_colour(fault.verdict) if fault else ""

    def _ink_of(self, shape: Shape) -> Ink:
        colour, ink = self._colour_of(shape.id), shape.ink
        if not colour:
            return ink
        assert self.outcomes
        if self.outcomes.wholes[shape.id] != self.selected:
            return ink._replace(line=colour)
        fill = (
            tint(colour, 0.2) if ink.fill and ink.fill.alpha() == 255 and shape.layer is not Layer.HOUSE else ink.fill
        )
        return ink._replace(
            line=colour, width_px=ink.width_px + (1.5 if shape.layer is Layer.SPACE else 0.7), fill=fill
        )

    def _waterline_y(self) -> float | None:
        draught_m = self.outcomes.workings.boat.particulars.draught_m if self.outcomes else None
        return None if draught_m is None else self.viewport.pixel(View.PROFILE, 1j * draught_m).y()

    def _waterline_box(self) -> QRectF:
        y = self._waterline_y()
        return QRectF() if y is None else QRectF(self.width() - 96, y + 1, 90, 15)

    def _paint_sea(self, painter: QPainter) -> None:
        y = self._waterline_y()
        if y is not None and y < self.viewport.ruler_y:
            painter.fillRect(QRectF(0, y, self.width(), self.viewport.ruler_y - y), tint(theme.current.accent, 0.07))

    def _paint_datums(self, painter: QPainter) -> None:
        assert self.outcomes
        colours = theme.current
        centreline_y = self.viewport.pixel(View.PLAN, 0).y()
        chain = QPen(wash(colours.muted, 0.7), 0.8)
        chain.setDashPattern([18, 4, 3, 4])
        painter.setPen(chain)
        painter.drawLine(QLineF(0, centreline_y, self.width(), centreline_y))
        y = self._waterline_y()
        if y is not None:
            painter.setPen(QPen(wash(colours.accent, 0.75), 1))
            painter.drawLine(QLineF(0, y, self.width(), y))
            painter.setPen(QColor(colours.accent))
            text = _("DWL {draught:.2f} m").format(draught=self.outcomes.workings.boat.particulars.draught_m)
            painter.drawText(self._waterline_box(), Qt.AlignmentFlag.AlignRight, text)

    def _paint_label(self, painter: QPainter, lettered: Lettered) -> None:
        colours, (label, box, rows, leader) = theme.current, lettered
        colour = self._colour_of(label.id)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colours.selection) if label.id == self.selected else wash(colours.base, 0.86))
        painter.drawRoundedRect(box, 3, 3)
        if leader:
            painter.setPen(QPen(wash(colour or colours.muted, 0.6), 0.8))
            painter.setBrush(QColor(colour or colours.muted))
            painter.drawLine(leader)
            painter.drawEllipse(leader.p1(), 1.5, 1.5)
        height = box.height() / len(rows)
        for number, text in enumerate(rows):
            is_muted = label.is_minor or text == label.detail
            painter.setPen(QColor(colour or (colours.muted if is_muted else colours.text)))
            painter.drawText(QRectF(box.left(), box.top() + number * height, box.width(), height), _CENTRED, text)

    def _paint_badge(self, painter: QPainter, label: Label) -> None:
        """On a part that does not pass, whether or not its name found room."""
        assert self.outcomes
        fault = self.outcomes.faults.get(label.id)
        if fault is None or any(lettered.label.id == label.id and not lettered.leader for lettered in self.lettered):
            return
        leaders = (lettered.leader for lettered in self.lettered if lettered.label.id == label.id)
        leader = next(leaders, None)
        centre = leader.p1() if leader else self.viewport.pixel(*next(iter(label.anchors.items())))
        painter.setPen(QPen(QColor(theme.current.base), 1.2))
        painter.setBrush(QColor(theme.verdict_colour(fault.verdict)))
        painter.drawEllipse(centre, _BADGE_PX, _BADGE_PX)
        painter.drawText(square_about(centre, _BADGE_PX + 2), _CENTRED, theme.MARKS[fault.verdict])

    def _paint_handle(self, painter: QPainter, handle: Handle) -> None:
        centre = self.viewport.pixel(handle.view, handle.at)
        painter.setPen(QPen(QColor(theme.current.accent), 1.5))
        painter.setBrush(QColor(theme.current.base))
        painter.drawRect(square_about(centre, _HANDLE_PX))
