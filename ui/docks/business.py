"""The business case."""

from collections.abc import Callable

from frpdesk.analysis.results import Workings
from frpdesk.estimate.appraisal import Appraisal
from frpdesk.i18n import _
from frpdesk.model.business import Business, Expense, Trade, Year
from frpdesk.model.hull import Powering
from frpdesk.model.record import specs
from frpdesk.report.commerce import cash_chart, sensitivity_chart
from frpdesk.trace.table import Table

from ..document import Document
from ..widgets.form import RecordForm
from ..widgets.late import ChartPanel, Comparison, SideBySide, TablePanel
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import RecordTable

_STAGES = ("commerce.business_tables",)
_YEARLY = (
    "revenue",
    "running",
    "EBITDA",
    "interest",
    "tax",
    "net",
    "principal",
    "project",
    "owner",
    "cash",
    "cover",
    "trips_0",
)
_MEASURES = ("verdict", "NPV", "IRR", "IRR_2", "IRR_3", "IRR_4", "pays", "payback", "payback_d")


def business_settings(document: Document) -> RecordForm:
    form = RecordForm(document, Business, lambda: ("business",), tuple(specs(Business))[:-3], 2, 134)
    form.body.addWidget(RecordForm(document, Powering, lambda: ("powering",), ("engine_kw", "speed_kn"), 2, 134))
    form.body.addStretch()
    return form


def trades_table(document: Document) -> RecordTable:
    rows = RecordRows(document, Trade, lambda: ("business", "trades"), _("trip"))
    return RecordTable(rows, tuple(specs(Trade))[1:], _("Add each kind of trip, with what it earns."))


def expenses_table(document: Document) -> RecordTable:
    rows = RecordRows(document, Expense, lambda: ("business", "expenses"), _("running cost"))
    return RecordTable(
        rows, tuple(specs(Expense))[1:], _("Add one boat's crew, berth, upkeep and oil. Fuel is counted already.")
    )


def years_table(document: Document) -> RecordTable:
    rows = RecordRows(
        document,
        Year,
        lambda: ("business", "unusual_years"),
        _("year"),
        lambda others: {"year": max((one.year for one in others), default=0) + 1},
    )
    return RecordTable(rows, tuple(specs(Year)), _("Add a slow first year, or the year of an overhaul."))


def _appraised(pick: Callable[[Appraisal], Table | str]) -> Callable[[Workings], Table | str]:
    return lambda workings: found if isinstance(found := workings.commerce.appraisal, str) else pick(found)


def _measures(workings: Workings) -> Comparison:
    if isinstance(found := workings.commerce.appraisal, str):
        return Comparison(found)
    (project, _one), (owner, _other) = found.views
    return Comparison(([project, found.break_even], [owner]), found.warnings)


def measures_table(document: Document) -> SideBySide:
    return SideBySide(document, (_("Project"), _("Owner's equity")), (*_MEASURES, "fares"), _measures, *_STAGES)


def capital_table(document: Document) -> TablePanel:
    return TablePanel(document, _appraised(lambda found: found.capital), turned=True, stages=_STAGES)


def accounts_table(document: Document) -> TablePanel:
    return TablePanel(document, _appraised(lambda found: found.years), _YEARLY, stages=_STAGES)


def loan_table(document: Document) -> TablePanel:
    find = _appraised(lambda found: found.loan or _("There is no loan."))
    return TablePanel(document, find, ("owed", "interest", "principal"), stages=_STAGES)


def cash_plot(document: Document) -> ChartPanel:
    return ChartPanel(document, {"cash": lambda workings: cash_chart(workings.commerce)}, *_STAGES)


def sensitivity_plot(document: Document) -> ChartPanel:
    return ChartPanel(document, {"NPV": lambda workings: sensitivity_chart(workings.commerce)}, *_STAGES)
