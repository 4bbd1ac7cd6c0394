"""Always in view: the verdict, the worst utilisation, the weight and the cost, each with its last change."""

from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy

from frpdesk import Results
from frpdesk.analysis.results import workings_of
from frpdesk.i18n import _
from frpdesk.model.numbers import rounded_text
from frpdesk.report.wording import tally_text
from frpdesk.trace.checks import Verdict

from . import theme
from .document import Document
from .widgets.panel import Panel

_SHARES = (0.25, 0.205, 0.215, 0.33)


class Tile(NamedTuple):
    title: str
    value: str
    colour: str
    change: str


def _change(now: float | None, before: float | None, decimals: int) -> str:
    if now is None or before is None or not round(now - before, decimals):
        return ""
    return ("▲ " if now > before else "▼ ") + rounded_text(abs(now - before), decimals)


def tiles_of(results: Results, previous: Results | None) -> list[Tile]:
    colours, before, verdict = theme.current, previous or results, workings_of(results).checks.verdict
    was = "" if before.verdict == results.verdict else _("was {verdict}").format(verdict=_(before.verdict))
    used = results.utilisation
    failing = used is not None and used > 1 and verdict is Verdict.FAIL
    used_text = "—" if used is None else f"{max(used, 1.01) if failing else used:.2f}"
    cost = _("price missing") if results.cost is None else rounded_text(results.cost, 0)
    return [
        Tile(_("Structure"), f"{theme.MARKS[verdict]} {_(verdict.label)}", theme.verdict_colour(verdict), was),
        Tile(
            _("Worst utilisation"),
            used_text,
            colours.bad if failing else colours.text,
            _change(used, before.utilisation, 2),
        ),
        Tile(
            _("Loaded weight, kg"),
            rounded_text(results.mass_kg, 0),
            colours.text,
            _change(results.mass_kg, before.mass_kg, 1),
        ),
        Tile(
            _("Material cost, {currency}").format(currency=results.project.costing.currency),
            cost,
            colours.caution if results.cost is None else colours.text,
            _change(results.cost, before.cost, 0),
        ),
    ]


class Headline(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.tiles: list[Tile] = []
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setMinimumSize(420, 2 * self.fontMetrics().height() + 14)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def refresh(self) -> None:
        self.tiles = tiles_of(self.document.results, self.document.previous)
        self.setToolTip(tally_text(self.document.workings.checks))
        self.setAccessibleName("; ".join(f"{tile.title} {tile.value}" for tile in self.tiles))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, small, large = theme.current, self.font(), QFont(self.font())
        large.setPointSizeF(1.35 * small.pointSizeF())
        large.setBold(True)
        width = min(self.width(), 760)
        left, baseline = float(self.width() - width), self.height() - 6
        with QPainter(self) as painter:
            for tile, share in zip(self.tiles, _SHARES, strict=False):
                painter.setClipRect(QRectF(left, 0, width * share - 2, self.height()))
                painter.fillRect(QRectF(left, 5, 1, self.height() - 10), QColor(colours.line))
                painter.setFont(large)
                painter.setPen(QColor(tile.colour))
                painter.drawText(int(left) + 10, baseline, tile.value)
                painter.setFont(small)
                painter.setPen(QColor(colours.muted))
                painter.drawText(QRectF(left + 10, 3, width * share, 20), Qt.AlignmentFlag.AlignTop, tile.title)
                painter.setPen(QColor(colours.accent))
                painter.drawText(
                    int(left) + 16 + QFontMetrics(large).horizontalAdvance(tile.value), baseline, tile.change
                )
                left += width * share
