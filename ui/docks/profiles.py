"""Stiffener profiles, with a sketch that says what each dimension measures."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton, QWidget

from frpdesk.i18n import _
from frpdesk.model.bulbs import CATALOGUE
from frpdesk.model.structure import Profile, Shape
from frpdesk.structure.sketch import profile_lines

from .. import theme
from ..document import Document
from ..widgets.panel import Panel
from ..widgets.pictures import offer_saving
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import RecordTable


class ProfileSketch(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.profile: Profile | None = None
        self.setFixedWidth(250)
        offer_saving(self)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, profile, line = theme.current, self.profile, self.fontMetrics().height()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.base))
            if profile is None:
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            lines, height = profile_lines(profile), profile.height_mm
            half = max(max(abs(point.real) for one in lines for point in one), 20)
            scale = min(70 / half, (self.height() - 4 * line - 30) / height)
            origin = QPointF(self.width() / 2 + 28, (self.height() + scale * height) / 2 - line / 2)

            def at(point: complex) -> QPointF:
                return origin + QPointF(point.real, -point.imag) * scale

            painter.fillRect(QRectF(origin.x() - 85, origin.y() + 1, 170, 4), QColor(colours.line))
            painter.setPen(QPen(QColor(colours.accent), 2.5))
            for one in lines:
                painter.drawPolyline(QPolygonF([at(point) for point in one]))
            painter.setPen(QColor(colours.muted))
            foot = profile.base_mm / 2 if profile.shape is Shape.TOP_HAT else 0
            left = min(point.real for one in lines for point in one if point.imag)
            self._measure(
                painter,
                QLineF(at(-half + 0j), at(complex(-half, height))).translated(-10, 0),
                _("Overall\n{size:g}").format(size=height),
                QPointF(-30, 0),
            )
            if profile.shape is not Shape.FLAT_BAR:
                crown = QLineF(at(complex(left, height)), at(complex(left + profile.crown_mm, height))).translated(
                    0, -9
                )
                self._measure(
                    painter, crown, _("Crown {size:g}").format(size=profile.crown_mm), QPointF(0, -0.7 * line)
                )
            if foot:
                base = QLineF(at(complex(-foot)), at(complex(foot))).translated(0, 13)
                self._measure(painter, base, _("Base {size:g}").format(size=profile.base_mm), QPointF(-12, 0.7 * line))
            if profile.bonding_mm:
                bonding = QLineF(at(complex(foot)), at(complex(foot + profile.bonding_mm))).translated(0, 13)
                self._measure(
                    painter, bonding, _("Bonding {size:g}").format(size=profile.bonding_mm), QPointF(0, 1.7 * line)
                )

    @staticmethod
    def _measure(painter: QPainter, span: QLineF, text: str, offset: QPointF) -> None:
        tick = QPointF(0, 3) if span.dx() else QPointF(3, 0)
        painter.drawLines(
            [span, QLineF(span.p1() - tick, span.p1() + tick), QLineF(span.p2() - tick, span.p2() + tick)]
        )
        centre = span.center() + offset
        painter.drawText(QRectF(centre.x() - 50, centre.y() - 20, 100, 40), Qt.AlignmentFlag.AlignCenter, text)


class ProfilesEditor(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        fields = (
            "name",
            "shape",
            "height_mm",
            "crown_mm",
            "base_mm",
            "bonding_mm",
            "web",
            "crown",
            "bonding",
            "former",
        )
        rows = RecordRows(document, Profile, lambda: ("profiles",), _("profile"), self._blank)
        as_web = dict.fromkeys(("crown", "bonding"), lambda _row, _profile: _("as the web"))
        columns = (*fields, "web_thickness_mm", "crown_thickness_mm")
        empty = _("Add the profiles that frames and longitudinals are made of.")
        self.table = RecordTable(rows, columns, empty, as_web, {"name": 15, "shape": 7})
        self.sketch, self.bulbs, offer = ProfileSketch(), QMenu(self), QToolButton()
        for height, web in CATALOGUE:
            self.bulbs.addAction(f"HP {height} × {web}", partial(self._add_bulb, height, web))
        offer.setText(_("Bulb flat"))
        offer.setMenu(self.bulbs)
        offer.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.table.bar.insertWidget(1, offer)
        self.table.grid.selectionModel().currentRowChanged.connect(self.renew)
        layout = QHBoxLayout()
        layout.addWidget(self.table, 1)
        layout.addWidget(self.sketch)
        self.body.addLayout(layout)

    def refresh(self) -> None:
        profiles, row = self.document.project.profiles, self.table.grid.currentIndex().row()
        profile = profiles[min(max(row, 0), len(profiles) - 1)] if profiles else None
        if profile is not self.sketch.profile:
            self.sketch.profile = profile
            self.sketch.update()

    def _add_bulb(self, height: float, web: float) -> None:
        project = self.document.project
        metals = [one.web for one in project.profiles if one.web_thickness_mm] + [
            one.id for one in project.materials.metals
        ]
        bulb = {"name": f"HP {height} × {web}", "shape": Shape.BULB, "height_mm": height, "web_thickness_mm": web}
        self.document.edit(
            _("Add a bulb flat"), {("profiles",): (*project.profiles, bulb | {"web": next(iter(metals), None)})}
        )

    def _blank(self, others: Sequence[Profile]) -> dict[str, Any]:
        laminates = self.document.project.laminates
        return {"web": others[-1].web if others else laminates[0].id if laminates else None}
