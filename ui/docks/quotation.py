"""The quotation, and the shop's papers."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import compress

from frpdesk.analysis.commerce import waiting_for
from frpdesk.analysis.results import Workings
from frpdesk.estimate.quotation import Prices
from frpdesk.estimate.shop import LAYING, MIXING, REPAIRING
from frpdesk.i18n import _
from frpdesk.model.business import Item, Quotation, Rate, Repair, Stage
from frpdesk.model.record import specs
from frpdesk.report.commerce import series_chart
from frpdesk.trace.notation import value_text
from frpdesk.trace.table import Table

from .. import theme
from ..document import Document
from ..widgets.figures import cell_look
from ..widgets.form import RecordForm
from ..widgets.grid import Grid, Heading, Look, two_lines
from ..widgets.late import ChartPanel, LatePanel, TablePanel
from ..widgets.panel import Chooser, Refusal, button, label, row_of
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import RecordTable
from .estimate import MoneyBars

_ESTIMATE = ("commerce.estimate",)


def quotation_settings(document: Document) -> RecordForm:
    form = RecordForm(document, Quotation, lambda: ("quotation",), tuple(specs(Quotation))[:-4], 2)
    form.body.addStretch()
    return form


def items_table(document: Document) -> RecordTable:
    rows = RecordRows(document, Item, lambda: ("quotation", "items"), _("item"))
    empty = _("Add the plug, wax and whatever else is not a laminate. Engines and equipment are in the weight list.")
    return RecordTable(rows, tuple(specs(Item))[1:], empty, widths={"name": 14, "quantity": 6, "per": 10})


def rates_table(document: Document) -> RecordTable:
    rows = RecordRows(document, Rate, lambda: ("quotation", "rates"), _("labour rate"))
    return RecordTable(rows, tuple(specs(Rate)), _("Add a laminate that takes more or less than the usual hours."))


def _priced(pick: Callable[[Prices], Table]) -> Callable[[Workings], Table | str]:
    def find(workings: Workings) -> Table | str:
        estimate = workings.commerce.estimate
        return pick(estimate.prices) if estimate.prices else waiting_for(estimate.missing)

    return find


def offer_table(document: Document) -> TablePanel:
    return TablePanel(document, _priced(lambda prices: prices.offer), turned=True, stages=_ESTIMATE)


def stages_table(document: Document) -> TablePanel:
    symbols = ("material", "labour", "allowance", "margin", "price")
    return TablePanel(document, _priced(lambda prices: prices.stages), symbols, stages=_ESTIMATE)


def labour_table(document: Document) -> TablePanel:
    symbols = ("A", "n", "h", "hours", "labour", "material")
    return TablePanel(document, lambda workings: workings.commerce.estimate.parts, symbols, stages=_ESTIMATE)


def series_plot(document: Document) -> ChartPanel:
    return ChartPanel(document, {"N": lambda workings: series_chart(workings.commerce)}, *_ESTIMATE)


def _sums(table: Table, symbol: str, wanted: Sequence[bool] | None = None) -> list[tuple[str, float]]:
    named = list(zip(table.names, table[symbol].values.tolist(), strict=True))
    return named if wanted is None else list(compress(named, wanted))


class Breakdown(LatePanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, *_ESTIMATE)
        self.chooser, self.chart = Chooser(), MoneyBars()
        views = {
            "stage": _("By stage"),
            "part": _("By part"),
            "material": _("By material"),
            "outfit": _("Engine and outfit"),
        }
        self.chooser.offer(list(views.items()), "stage")
        self.chooser.activated.connect(self.redraw)
        self.body.addLayout(row_of(self.chooser, None))
        self.body.addWidget(self.chart, 1)

    def present(self, workings: Workings) -> None:
        estimate, currency = workings.commerce.estimate, workings.project.costing.currency
        self.chart.when_empty = waiting_for(estimate.missing)
        views = {"material": (_("Material of the hull"), _sums(workings.cost.materials, "cost"))}
        if prices := estimate.prices:
            items, equipment = workings.project.quotation.items, workings.commerce.equipment
            has_a_price = (equipment["cost"].values > 0).tolist()
            outfit = _sums(prices.items, "cost", [item.stage is Stage.OUTFIT for item in items])
            views |= {
                "stage": (_("Price"), _sums(prices.stages, "price")),
                "part": (_("Material and labour"), _sums(prices.parts, "cost")),
                "outfit": (_("Engine and outfit"), _sums(equipment, "cost", has_a_price) + outfit),
            }
        title, sums = views.get(self.chooser.currentData(), ("", []))
        by_name: dict[str, float] = defaultdict(float)
        for name, amount in sums:
            by_name[name] += amount
        self.chart.show_sums(title, by_name, currency)


class Purchases(LatePanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.form, self.total, self.refusal = (
            RecordForm(document, Quotation, lambda: ("quotation",), ("order",)),
            label(bold=True),
            Refusal(),
        )
        symbols = ("need", "pack", "packs", "buy", "cost")
        self.table = TablePanel(document, lambda workings: workings.commerce.purchases[0], symbols)
        self.prices = button(_("Import a price list…"), self._import_prices)
        self.body.addLayout(row_of(self.form, self.prices, None, self.total))
        self.body.addWidget(self.refusal)
        self.body.addWidget(self.table, 1)
        self.body.addWidget(label(_("Enter each material's roll, drum or sheet under Materials."), theme.current.muted))

    def present(self, workings: Workings) -> None:
        total = workings.commerce.purchases[1]["cost"]
        self.total.setText(value_text(total.values[0], total.heading))

    def show_failure(self, failed: bool) -> None:
        """The table says why, and the size of the order stays in reach."""
        if failed:
            self.total.setText("—")

    def _import_prices(self) -> None:
        from ..importing.tables import import_prices

        with self.refusal.catching():
            import_prices(self, self.document)


class LaminatingCard(LatePanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.chooser, self.area, self.grid = (
            Chooser(),
            label(),
            Grid([], _("Draw a section or add members to see their cards.")),
        )
        self.chooser.setMinimumContentsLength(30)
        self.chooser.activated.connect(self.redraw)
        self.body.addLayout(row_of(self.chooser, self.area, None))
        self.body.addWidget(self.grid, 1)
        self.body.addWidget(label("⚠ " + _(MIXING), theme.current.bad, wrap=True))
        self.body.addWidget(label(_(LAYING), theme.current.muted, wrap=True))

    def present(self, workings: Workings) -> None:
        parts, plies, rows = workings.commerce.cards
        names = [f"{name}: {laminate}" for name, laminate in zip(parts.names, parts.texts["Laminate"], strict=True)]
        self.chooser.offer([(name, name) for name in names], self.chooser.currentData())
        part, columns = self.chooser.currentIndex(), list(plies.columns.values())
        self.area.setText(_("{area:.2f} m² with overlap").format(area=parts.value("A_l", part)) if names else "")
        self.grid.set_headings(
            [
                Heading(_("Ply"), 14),
                *(Heading(two_lines(_(one.heading.label), one.heading.unit), 5, True) for one in columns),
            ]
        )
        self.grid.show_list(
            [
                [Look(plies.names[row]), *(cell_look(one.cell(row)) for one in columns)]
                for row in (rows[part] if names else ())
            ]
        )


def repairs_table(document: Document) -> RecordTable:
    rows = RecordRows(document, Repair, lambda: ("quotation", "repairs"), _("repair"))
    widths = {"name": 10, "zone": 10, "laminate": 10}
    return RecordTable(rows, tuple(specs(Repair))[1:], _("Add a crack to see what its repair takes."), widths=widths)


def repair_estimates(document: Document) -> TablePanel:
    panel = TablePanel(
        document, lambda workings: workings.commerce.repairs, ("A", "A_c", "glass", "resin", "m_k", "cost")
    )
    steps = "\n".join(f"{number}. {_(step)}" for number, step in enumerate(REPAIRING, 1))
    panel.body.addWidget(label(steps, theme.current.muted, wrap=True))
    return panel
