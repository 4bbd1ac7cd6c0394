"""Always in view: the verdicts, the weight, the cost, the draught and the speed, each with its last change."""

from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy

from frpdesk import Results
from frpdesk.analysis.results import Workings, workings_of
from frpdesk.i18n import _
from frpdesk.model.money import money_decimals, money_text
from frpdesk.model.numbers import rounded_text
from frpdesk.report.wording import tally_text
from frpdesk.trace.checks import Verdict

from . import theme
from .background_calculator import BackgroundCalculator
from .document import Document
from .widgets.cover import FAILED
from .widgets.panel import Panel

_WIDTHS = (150, 118, 128, 240, 145, 116, 125)  # of the tiles, as shares


class Tile(NamedTuple):
    title: str
    value: str
    colour: str
    change: str


def _change(now: float | None, before: float | None, decimals: int, currency: str = "") -> str:
    if now is None or before is None or not round(now - before, decimals):
        return ""
    size = money_text(abs(now - before), currency) if currency else rounded_text(abs(now - before), decimals)
    return ("▲ " if now > before else "▼ ") + size


def tiles_of(results: Results, previous: Results | None) -> list[Tile]:
    colours, before, verdict = theme.current, previous or results, workings_of(results).checks.verdict
    was = "" if before.verdict == results.verdict else _("was {verdict}").format(verdict=_(before.verdict))
    used, currency = results.utilisation, results.project.costing.currency
    failing = used is not None and used > 1 and verdict is Verdict.FAIL
    used_text = "—" if used is None else f"{max(used, 1.01) if failing else used:.2f}"
    cost = _("price missing") if results.cost is None else money_text(results.cost, currency)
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
            _("Material cost"),
            cost,
            colours.caution if results.cost is None else colours.text,
            _change(results.cost, before.cost, money_decimals(currency), currency),
        ),
    ]


def _afloat_figures(workings: Workings | None) -> tuple[float | None, ...]:
    """GM and draught in the first condition that floats; and the speed reached, or else the engine needed."""
    afloat = workings.afloat if workings else None
    conditions, power = (afloat.conditions, afloat.power) if afloat else (None, None)
    row = conditions.curves[0].row if conditions and conditions.curves else None
    floated = [
        conditions.table.value(symbol, row) if conditions and row is not None else None for symbol in ("GM", "T")
    ]
    table, symbol = ((power.reached, "V_k") if power.engine_kw else (power.service, "P_I")) if power else (None, "")
    return (*floated, table.value(symbol) if table and table.size else None)


def afloat_tiles(calculator: BackgroundCalculator) -> list[Tile]:
    """Grey while they wait for the last edit, and without figures if floating the boat raised."""
    colours = theme.current
    workings = calculator.floated
    (gm, draught, driven), before = _afloat_figures(workings), _afloat_figures(calculator.previous)
    verdict = workings.afloat.checks.verdict if workings else None
    by_power = workings and workings.afloat.power and not workings.afloat.power.engine_kw
    if calculator.has_failed():
        judged = ("⚠ " + _("no result"), colours.bad)
    elif verdict is None:
        judged = ("…", colours.muted)
    else:
        judged = (f"{theme.MARKS[verdict]} {_(verdict.label)}", theme.verdict_colour(verdict))
    tiles = [Tile(_("Stability") + (f", GM {gm:.2f} m" if gm is not None else ""), *judged, _change(gm, before[0], 3))]
    for title, value, was, decimals in (
        (_("Draught, m"), draught, before[1], 3),
        (_("Engine needed, kW") if by_power else _("Speed, kn"), driven, before[2], 1 if by_power else 2),
    ):
        tiles.append(
            Tile(
                title,
                "—" if value is None else rounded_text(value, decimals),
                colours.text,
                _change(value, was, decimals),
            )
        )
    return [tile._replace(colour=colours.muted, change="") for tile in tiles] if calculator.is_stale else tiles


class Headline(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.tiles: list[Tile] = []
        document.calculator.settled.connect(self.renew)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setMinimumSize(420, 2 * self.fontMetrics().height() + 10)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def refresh(self) -> None:
        self.tiles = tiles_of(self.document.results, self.document.previous) + afloat_tiles(self.document.calculator)
        self.setToolTip(tally_text(self.document.workings.checks))
        self.setAccessibleName("; ".join(f"{tile.title} {tile.value}" for tile in self.tiles))
        self.update()

    def show_failure(self, failed: bool) -> None:
        super().show_failure(failed)
        if failed:
            self.tiles = []
            self.setToolTip("")
            self.setAccessibleName(_(FAILED))

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, small, large = theme.current, self.font(), QFont(self.font())
        large.setPointSizeF(1.35 * small.pointSizeF())
        large.setBold(True)
        width = min(self.width(), 1200)
        left, baseline = float(self.width() - width), self.height() - 6
        with QPainter(self) as painter:
            for tile, share in zip(self.tiles, (own / sum(_WIDTHS) for own in _WIDTHS), strict=False):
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
