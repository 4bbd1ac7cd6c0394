"""Weight and cost: the parts, the materials and their charts."""

import math
from bisect import bisect_right
from collections.abc import Mapping
from itertools import accumulate

import numpy as np
from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout

from frpdesk.estimate.takeoff import ALLOWANCES
from frpdesk.estimate.weight import STRUCTURE_GROUPS
from frpdesk.i18n import _
from frpdesk.model.materials import Costing, ExchangeRate
from frpdesk.model.money import money_text
from frpdesk.model.numbers import rounded_text
from frpdesk.report.plots import money_scale
from frpdesk.trace.table import Table

from .. import theme
from ..document import Document
from ..widgets.bars import Bar, BarChart
from ..widgets.figures import cell_look
from ..widgets.form import RecordForm
from ..widgets.grid import Grid, Heading, Look
from ..widgets.panel import Panel, label, paint_text
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import RecordTable
from .weight_list import WeightList


def weight_list(document: Document) -> RecordTable:
    return WeightList(document)


class PartWeights(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        numbers = [
            Heading(title, 7, True) for title in (_("Amount"), _("Mass") + "\nkg", _("LCG") + "\nm", _("VCG") + "\nm")
        ]
        headings = [Heading(_("Part"), 22), Heading(_("Made of"), 13), numbers[0], Heading("", 2), *numbers[1:]]
        self.grid = Grid(headings, _("Draw a section or add members to see their weights."))
        self.grid.clicked.connect(self._select)
        self.body.addWidget(self.grid)

    def _part(self, row: int) -> tuple[Table, int]:
        tables = self.document.workings.weight.parts
        starts = [0, *accumulate(table.size for table in tables)]
        position = bisect_right(starts, row) - 1
        return tables[position], row - starts[position]

    def refresh(self) -> None:
        tables = self.document.workings.weight.parts[:2]
        self.grid.show_rows(sum(table.size for table in tables), self._looks)

    def _looks(self, row: int) -> list[Look]:
        table, at = self._part(row)
        size = table["whole" if table.value("n", at) > 1 else "size"]
        words = [Look(table.names[at]), Look(table.texts["Made of"][at], theme.current.muted)]
        amount = [cell_look(size.cell(at)), Look(size.heading.unit, theme.current.muted)]
        return words + amount + [cell_look(table[symbol].cell(at)) for symbol in ("m", "x", "z")]

    def _select(self, index: QModelIndex) -> None:
        table, at = self._part(index.row())
        self.document.select(table.owners[at])


class WeightChart(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.chart, self.margin = BarChart(_("Mass, kg"), _("Nothing has any weight yet.")), label(wrap=True)
        self.body.addWidget(self.chart, 1)
        self.body.addWidget(self.margin)

    def refresh(self) -> None:
        weight, colours = self.document.workings.weight, theme.current
        masses = zip(weight.groups.names, weight.groups["m"].values.tolist(), strict=True)
        bars = [
            Bar(name, mass, rounded_text(mass, 0), colours.series[0] if row < STRUCTURE_GROUPS else colours.series[-1])
            for row, (name, mass) in enumerate(masses)
            if mass
        ]
        boat = weight.boat
        total, structure = (rounded_text(boat.value(symbol), 0) for symbol in ("m", "m_structure"))
        self.chart.show_bars(
            _("{total} kg loaded, of which {structure} kg structure").format(total=total, structure=structure), bars
        )
        text = _("LCG {x:.2f} m, VCG {z:.2f} m.").format(x=boat.value("x"), z=boat.value("z"))
        margin = boat.value("margin") if "margin" in boat.columns else None
        if margin is not None:
            sentence = (
                _("✓ {margin} kg ({share:.1f} %) below the design displacement.")
                if margin >= 0
                else _("✗ {margin} kg ({share:.1f} %) above the design displacement.")
            )
            text += " " + sentence.format(
                margin=rounded_text(abs(margin), 0), share=100 * abs(margin) / boat.value("m_design")
            )
        self.margin.setText(text)
        paint_text(self.margin, colours.bad if margin is not None and margin < 0 else colours.text)


class MoneyBars(BarChart):
    """The largest sums, as many as fit, and the rest together."""

    def __init__(self, when_empty: str = "") -> None:
        super().__init__("", when_empty)
        self._shown: tuple[str, Mapping[str, float], str] = ("", {}, "")

    def show_sums(self, title: str, sums: Mapping[str, float], currency: str) -> None:
        self._shown, colours, room = (title, sums, currency), theme.current, self.capacity
        size, self.axis_label = money_scale(np.array([*sums.values()]), currency)
        ranked = sorted(sums.items(), key=lambda pair: -math.inf if math.isnan(pair[1]) else -pair[1])
        if len(ranked) > room:
            rest = np.nansum([value for _name, value in ranked[room - 1 :]])
            ranked[room - 1 :] = [(_("{count} others").format(count=len(ranked) - room + 1), rest)]
        bars = [
            Bar(name, 0, "✗ " + _("price missing"), colours.bad)
            if math.isnan(value)
            else Bar(name, value / size, money_text(value, currency), colours.series[2 if name in sums else -1])
            for name, value in ranked
        ]
        self.show_bars(title, bars)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_sums(*self._shown)


class CostChart(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.chart = MoneyBars(_("No material is in use yet."))
        self.body.addWidget(self.chart)

    def refresh(self) -> None:
        cost, currency = self.document.workings.cost, self.document.project.costing.currency
        title = _("At least {total}: prices are missing") if cost.unpriced else _("{total} of material")
        sums = dict(zip(cost.materials.names, cost.materials["cost"].values.tolist(), strict=True))
        self.chart.show_sums(title.format(total=money_text(cost.boat.value("cost_priced"), currency)), sums, currency)


class Quantities(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.grid = Grid([], _("No material is in use yet."))
        self.body.addWidget(self.grid)

    def refresh(self) -> None:
        table = self.document.workings.cost.materials
        columns = [table[symbol] for symbol in ("m", "m_buy", "cost")]
        numbers = [Heading(f"{_(column.heading.label)}\n{column.heading.unit}", 11, True) for column in columns]
        self.grid.set_headings([Heading(_("Material"), 20), *numbers, Heading(_("Price date"), 9)])
        dates = table.texts["Price date"]
        self.grid.show_rows(
            table.size,
            lambda row: [
                Look(table.names[row]),
                *(cell_look(column.cell(row)) for column in columns),
                Look(dates[row], theme.current.muted),
            ],
        )


class CostingEditor(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.form = RecordForm(document, Costing, lambda: ("costing",), ("currency", *ALLOWANCES))
        self.form.body.addStretch()
        rows = RecordRows(document, ExchangeRate, lambda: ("costing", "exchange_rates"), _("exchange rate"))
        self.rates = RecordTable(
            rows, ("currency", "rate"), _("Add a rate for each other currency that a price is in.")
        )
        columns = QHBoxLayout()
        columns.setSpacing(14)
        columns.addWidget(self.form, 1)
        columns.addWidget(self.rates, 1)
        self.body.addLayout(columns)
