"""Hydrostatics, loading and stability."""

from collections.abc import Callable

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QTableView

from frpdesk.analysis.afloat import Afloat
from frpdesk.analysis.results import Workings
from frpdesk.hull import tanks
from frpdesk.hull.hydrostatics import SYMBOLS
from frpdesk.hull.loading import SHARES
from frpdesk.hull.source import origin_text
from frpdesk.hull.stability import NOT_ASSESSED
from frpdesk.i18n import _
from frpdesk.model.hull import Condition, Opening, Stability, Tank
from frpdesk.model.record import specs
from frpdesk.report import afloat as plots
from frpdesk.report.plots import Chart
from frpdesk.structure.capacities import capacities_of
from frpdesk.trace.checks import Check
from frpdesk.trace.table import Table

from .. import theme
from ..document import Document
from ..widgets.figures import cell_look
from ..widgets.form import RecordForm
from ..widgets.grid import Grid, Heading, Look
from ..widgets.late import ChartPanel, LatePanel, TablePanel
from ..widgets.panel import label, paint_text
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import RecordTable
from .checks import item_text, limit_look, verdict_look

_UPRIGHT = ("Delta", *SYMBOLS.values(), "KM_t", "TPC", "MCT", "C_b", "C_m", "C_p", "C_wp")
_POSITIONS = ("m", "LCG", "KG", "T", "trim", "F", "GM", "phi_d", "phi_f", "R", "FS", "m_n", "m_b", "t_p")


def of_afloat(chart: Callable[[Afloat], Chart]) -> Callable[[Workings], Chart]:
    return lambda workings: chart(workings.afloat)


def hydrostatic_table(document: Document) -> TablePanel:
    return TablePanel(
        document, lambda own: own.afloat.hydrostatics.table if own.afloat.hydrostatics else None, _UPRIGHT
    )


def hydrostatic_curves(document: Document) -> ChartPanel:
    return ChartPanel(document, {title: of_afloat(chart) for title, chart in plots.HYDROSTATIC_CHARTS.values()})


def conditions_table(document: Document) -> RecordTable:
    rows = RecordRows(document, Condition, lambda: ("stability", "conditions"), _("condition"))
    columns = ("name", *SHARES.values(), "ballast_pct", "target_draught_m")
    return RecordTable(rows, columns, _("Add a condition for each way that the boat is loaded."), widths={"name": 14})


def tanks_table(document: Document) -> RecordTable:
    rows = RecordRows(document, Tank, lambda: ("tanks",), _("tank"))
    empty = _("Add each tank, for its free surface. Its fuel or water then needs no row in the weight list.")
    return RecordTable(
        rows, tuple(specs(Tank))[1:], empty, widths={"name": 12, "liquid": 8} | dict.fromkeys(tuple(specs(Tank))[3:], 4)
    )


def _tank_capacities(workings: Workings) -> Table | str:
    found = workings.completed.tanks
    return tanks.tanks_table(found) if found else _("Add a tank to see what it holds.")


def tank_capacities(document: Document) -> TablePanel:
    return TablePanel(document, _tank_capacities, ("v", "m", "x", "z", "FSM"))


def _space_capacities(workings: Workings) -> Table | str:
    geometry = workings.boat.layout.geometry
    return capacities_of(geometry).table if geometry else _("Arrange the boat to see what its spaces hold.")


def space_capacities(document: Document) -> TablePanel:
    return TablePanel(document, _space_capacities, ("x_a", "x_f", "V_m", "V_c"))


def openings_table(document: Document) -> RecordTable:
    rows = RecordRows(document, Opening, lambda: ("stability", "openings"), _("opening"))
    empty = _("Add each vent or other opening that is not watertight. The arrangement's hatches and doors need no row.")
    return RecordTable(rows, ("name", "x_m", "y_m", "z_m"), empty)


def stability_settings(document: Document) -> RecordForm:
    form = RecordForm(document, Stability, lambda: ("stability",), tuple(specs(Stability))[:-2], 2)
    form.body.addStretch()
    return form


def positions(document: Document) -> TablePanel:
    return TablePanel(
        document, lambda own: own.afloat.conditions.table if own.afloat.conditions else None, _POSITIONS, turned=True
    )


def limiting_kg(document: Document) -> TablePanel:
    panel = TablePanel(document, lambda workings: workings.afloat.limits, stages=("afloat.limits",))
    panel.body.addWidget(label(_("It is blank where no KG would meet every criterion."), theme.current.muted))
    return panel


def levers_plot(document: Document) -> ChartPanel:
    return ChartPanel(document, {"GZ": of_afloat(plots.righting_levers)})


def cross_curves_plot(document: Document) -> ChartPanel:
    return ChartPanel(document, {"KN": of_afloat(plots.cross_curves)}, "afloat.cross_curves")


class StabilityChecks(LatePanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.verdict, self.scope = label(bold=True), label(colour=theme.current.muted, wrap=True)
        numbers = [Heading(_("Actual"), 6, True), Heading(_("Limit"), 7, True), Heading(_("Margin"), 6, True)]
        words = [Heading(_("Condition"), 10), Heading(_("Criterion"), 18), Heading(_("Verdict"), 7)]
        self.grid = Grid([*words, *numbers, Heading(_("Unit"), 5)])
        self.grid.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.grid.clicked.connect(self._explain)
        self._checks: list[Check] = []
        for widget in (self.verdict, self.grid, self.scope):
            self.body.addWidget(widget)

    def present(self, workings: Workings) -> None:
        afloat, verdict = workings.afloat, workings.afloat.checks.verdict
        self.verdict.setText(f"{theme.MARKS[verdict]} {_(afloat.criteria.label)}: {_(verdict.label)}")
        paint_text(self.verdict, theme.verdict_colour(verdict))
        generated = [] if workings.project.hull.offsets else [origin_text(workings.project.hull)]
        self.scope.setText(" ".join([*generated, plots.flooding_text(afloat), _(NOT_ASSESSED)]))
        self._checks = [afloat.checks[index] for index in afloat.checks.worst_first]
        self.grid.show_list([self._looks(check) for check in self._checks])

    @staticmethod
    def _looks(check: Check) -> list[Look]:
        margin = Look()
        if check.actual and check.required:
            spare = (check.actual.value - check.required.value) * (1 if check.is_minimum else -1)
            margin = Look(f"{spare:+.{check.actual.column.heading.decimals}f}", number=spare)
        numbers = (cell_look(check.actual), limit_look(check), margin, Look(check.unit, theme.current.muted))
        return [Look(check.member), Look(item_text(check)), verdict_look(check), *numbers]

    def _explain(self, index: QModelIndex) -> None:
        self.document.explain(self._checks[index.row()])
