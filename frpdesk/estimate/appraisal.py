"""Whether the boats pay: capital, a year's trading, and the cash flows of the project and of its owner."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ..i18n import N_, _
from ..memo import lazy
from ..model.business import Business, Depreciated, Expense, Trade, Year
from ..trace.arithmetic import added, difference, product
from ..trace.clause import Basis, Clause, Heading, Value, clause, money
from ..trace.column import Column, Mask, Origin
from ..trace.sources import Groups
from ..trace.table import Table, Topic, indices
from .finance import FINANCE, loan_table, measures, present_value

CHANGES_PCT = (-20, -10, 0, 10, 20)
_WORKED = FINANCE.at("", Basis.WORKED_EXAMPLE)
_ENTERED = {
    **{"r": "discount_pct", "other": "other_direct", "k_e": "engineering_pct", "k_c": "contingency_pct"},
    **{"m_w": "working_months", "salvage": "salvage", "k_l": "levy_pct", "k_t": "tax_pct", "extras": "extras"},
    **{"loan": "loan", "r_L": "interest_pct", "g": "grace_months"},
}
_VERDICTS = (N_("viable"), N_("not viable"))


@clause(N_("Fuel a month"), "litres", "l", FINANCE, 0)
def _litres(hours: Value, q: Value) -> Value:
    return hours * q


@clause(N_("A year"), "yearly", "", _WORKED, 0)
def _yearly(quantity: Value, price: Value, times: Value, N: Value) -> Value:
    return quantity * price * times * N


@clause(N_("Revenue a year"), "R", "", _WORKED, 0)
def _revenue(takings: Value, extras: Value, N: Value) -> Value:
    return 12 * N * (takings + extras)


@clause(N_("Direct cost"), "direct", "", _WORKED, 0)
def _direct(N: Value, boat: Value, tooling: Value, other: Value) -> Value:
    return N * boat + tooling + other


@clause(N_("Fixed capital"), "fixed", "", _WORKED, 0)
def _fixed_capital(direct: Value, k_e: Value, k_c: Value) -> Value:
    return direct * (1 + (k_e + k_c) / 100)


@clause(N_("Working capital"), "working", "", _WORKED, 0)
def _working_capital(C_v: Value, C_f: Value, m_w: Value) -> Value:
    return (C_v + C_f) * m_w / 12


@clause(N_("Levy a year"), "levy", "", _WORKED, 0)
def _levy(boats: Value, k_l: Value) -> Value:
    return boats * k_l / 100


@clause(N_("Depreciation a year"), "D", "", _WORKED, 0)
def _depreciation(base: Value, salvage: Value, Y: Value) -> Value:
    return np.maximum(base - salvage, 0) / Y


@clause(N_("Running cost"), "running", "", _WORKED, 0)
def _running(f_v: Value, C_v: Value, f_f: Value, C_f: Value, once: Value, levy: Value) -> Value:
    return f_v * C_v + f_f * C_f + once + levy


@clause(N_("Tax"), "tax", "", FINANCE.noting(N_("On each rise of the running total of profit above its old best.")), 0)
def _tax(best: Value, best_before: Value, k_t: Value) -> Value:
    return (best - best_before) * k_t / 100


@clause(N_("Cash flow"), "flow", "", FINANCE, 0)
def _flow(EBITDA: Value, tax: Value, debt: Value, y: Value, Y: Value, salvage: Value, working: Value) -> Value:
    return EBITDA - tax - debt + np.where(y == Y, salvage + working, 0)


@clause(N_("Cash in hand"), "cash", "", FINANCE, 0)
def _cash(working: Value, so_far: Value, y: Value, Y: Value) -> Value:
    return so_far + np.where(y == Y, 0, working)


@clause(N_("Debt cover"), "cover", "", FINANCE)
def _cover(EBITDA: Value, tax: Value, debt: Value) -> Value:
    return (EBITDA - tax) / debt


@clause(N_("Break-even trips"), "trips_0", "", FINANCE, 0)
def _break_even(
    f_f: Value, C_f: Value, levy: Value, D: Value, interest: Value, trips: Value, R: Value, C_v: Value
) -> Value:
    return (f_f * C_f + levy + D + interest) * trips / (R - C_v)


@clause(N_("Trips a year"), "trips", "", FINANCE, 0)
def _trips(monthly: Value, N: Value) -> Value:
    return 12 * N * monthly


@clause(N_("At the discount rate it is"), "verdict", "", FINANCE, choices=_VERDICTS)
def _verdict(NPV: Value) -> Value:
    return np.where(NPV < 0, 1, 0)


@dataclass(frozen=True)
class Venture:
    """What the design supplies: each a column of a table about the whole boat, or else a number."""

    settings: Business
    currency: str
    boats: Column | float
    boat_price: Column | float
    tooling: Column | float
    fuel_l_h: Column | float
    revenue_factor: float = 1


class Appraisal:
    def __init__(self, venture: Venture) -> None:
        self._venture, settings = venture, venture.settings
        self._money = partial(money, currency=venture.currency)
        self.inputs = self._inputs()
        self.trades, self.expenses = self._trades(), self._expenses()
        self.capital = self._capital()
        self.loan = loan_table(settings.repayment, self.capital, venture.currency) if settings.loan else None
        self.years = self._years()

    def _sum(
        self,
        table: Table,
        formula: Clause,
        rows: Mask | None = None,
        named: tuple[str, str] | None = None,
        **bound: Any,
    ) -> Column:
        label, symbol = named or (formula.heading.label, formula.heading.symbol)
        return table.apply(formula, self._money(label, symbol), rows=rows, **bound)

    def _inputs(self) -> Table:
        table, venture, settings = Table(N_("Assumptions"), Topic.BUSINESS), self._venture, self._venture.settings
        for heading, value in (
            (Heading(N_("Boats"), "N", "", 0), venture.boats),
            (self._money(N_("Price of a boat"), "boat"), venture.boat_price),
            (self._money(N_("Plug and moulds"), "tooling"), venture.tooling),
            *[(Heading(N_("Fuel under way"), "q", "l/h", 1), venture.fuel_l_h)] * (settings.fuel_l_month is None),
        ):
            table.link(heading, value) if isinstance(value, Column) else table.given(heading, value, Origin.INPUT)
        table.entered("c_f", Business, "fuel_price", settings.fuel_price or 0)
        for symbol, field in _ENTERED.items():
            table.entered(symbol, Business, field, getattr(settings, field))
        table.given(Heading(N_("Term in months"), "n", "", 0), settings.months)
        table.given(Heading(N_("Years"), "Y", "", 0), settings.years)
        return table

    def _listed(
        self, title: str, kind: type[Trade | Expense], records: tuple[Trade | Expense, ...], *fields: str
    ) -> Table:
        table = Table(title, Topic.BUSINESS, [one.name for one in records], [one.id for one in records], self.inputs)
        for field in fields:
            table.entered(field, kind, field, [getattr(one, field) for one in records])
        return table

    def _trades(self) -> Table:
        return self._listed(N_("Trips of one boat"), Trade, self._venture.settings.trades, "trips", "fare", "hours")

    def _expenses(self) -> Table:
        expenses = self._venture.settings.expenses
        table = self._listed(N_("Running costs"), Expense, expenses, "quantity", "price", "times")
        table.texts[N_("Kind")] = [_("variable") if one.variable else _("fixed") for one in expenses]
        self._sum(table, _yearly)
        return table

    def _capital(self) -> Table:
        table, settings = (
            Table(N_("Capital, and a usual year"), Topic.BUSINESS, boat=self.inputs),
            self._venture.settings,
        )
        trades, every = self.trades, Groups(np.zeros(self.trades.size, np.intp), 1)
        table.total(Heading(N_("Trips a month, of one boat"), "monthly", "", 1), trades["trips"], every)
        table.apply(_trips)
        table.total(self._money(N_("Their takings"), "takings"), trades["trips"], every, weights=trades["fare"])
        self._sum(table, _revenue)
        table["R"].values *= self._venture.revenue_factor
        if settings.fuel_l_month is None:
            table.total(
                Heading(N_("Their hours under way"), "hours", "h", 1), trades["trips"], every, weights=trades["hours"]
            )
            table.apply(_litres)
        else:
            table.entered("litres", Business, "fuel_l_month", settings.fuel_l_month)
        fuel = self._sum(table, _yearly, named=(N_("Fuel a year"), "fuel"), quantity="litres", price="c_f", times=12)
        for label, symbol, variable in (
            (N_("Other variable cost"), "C_o", True),
            (N_("Fixed cost a year"), "C_f", False),
        ):
            own = Groups(indices([(one.variable is variable) - 1 for one in settings.expenses]), 1)
            table.total(self._money(label, symbol), self.expenses["yearly"], own)
        self._sum(table, added, named=(N_("Variable cost a year"), "C_v"), a=fuel, b="C_o")
        self._sum(table, product, named=(N_("Price of the boats"), "boats"), a="N", b="boat")
        for formula in (_direct, _fixed_capital, _working_capital):
            self._sum(table, formula)
        self._sum(table, added, named=(N_("Total capital"), "capital"), a="fixed", b="working")
        self._sum(table, difference, named=(N_("Equity"), "equity"), a="capital", b="loan")
        self._sum(table, _levy)
        self._sum(table, _depreciation, base="boats" if settings.depreciated is Depreciated.BOATS else "fixed")
        return table

    def _years(self) -> Table:
        settings = self._venture.settings
        years = np.arange(settings.years + 1)
        table = Table(
            N_("Profit and cash, year by year"),
            Topic.BUSINESS,
            [_("Year {number}").format(number=one) for one in years],
            boat=self.capital,
        )
        table.rows_per_item, trading = table.size, years > 0  # NPV and IRR need their years in one run
        table.given(Heading(N_("Year"), "y", "", 0), years)
        unusual = {one.year: one for one in settings.unusual_years}
        for symbol, field in (("f_r", "revenue"), ("f_v", "variable"), ("f_f", "fixed"), ("once", "one_off")):
            table.entered(
                symbol, Year, field, [getattr(unusual.get(year, Year()), field) for year in years.tolist()], trading
            )

        def yearly(formula: Clause, label: str, symbol: str, **bound: Any) -> Column:
            table.given(self._money(label, symbol), 0, rows=~trading)
            return self._sum(table, formula, trading, (label, symbol), **bound)

        yearly(product, N_("Revenue"), "revenue", a="f_r", b="R")
        yearly(_running, N_("Running cost"), "running")
        yearly(difference, N_("EBITDA"), "EBITDA", a="revenue", b="running")
        yearly(difference, N_("After depreciation"), "EBIT", a="EBITDA", b="D")
        for label, symbol in ((N_("Interest"), "interest"), (N_("Principal"), "principal")):
            heading, loan = self._money(label, symbol), self.loan
            table.total(
                heading, loan[symbol], Groups(np.arange(loan.size) // 12 + 1, table.size)
            ) if loan else table.given(heading, 0)
        yearly(difference, N_("Profit before tax"), "profit", a="EBIT", b="interest")
        self._add_tax(table, "profit", (N_("Tax"), "tax"))
        yearly(difference, N_("Profit after tax"), "net", a="profit", b="tax")
        self._add_tax(table, "EBIT", (N_("Tax with no loan"), "tax_0"))
        debt = yearly(added, N_("Debt service"), "debt", a="interest", b="principal")
        for label, symbol, outlay, bound in (
            (N_("Project's cash flow"), "project", "capital", {"tax": "tax_0", "debt": 0}),
            (N_("Owner's cash flow"), "owner", "equity", {}),
        ):
            self._sum(table, difference, ~trading, (label, symbol), a=0, b=outlay)
            self._sum(table, _flow, trading, (label, symbol), **bound)
        so_far = Groups.listing([range(1, year + 1) for year in years], table.size)
        self._sum(
            table, _cash, so_far=table.total(self._money(N_("Received so far"), "so_far"), table["owner"], so_far)
        )
        table.apply(_cover, rows=debt.values > 0)
        table.apply(_break_even, rows=trading & (table.value("R") > table.value("C_v")))
        return table

    def _add_tax(self, table: Table, profit: str, named: tuple[str, str]) -> None:
        """Losses are carried forward without limit, so tax falls only on a new high of the running total."""
        to_now, to_then = (
            Groups.listing([range(max(year + extra, 1)) for year in range(table.size)], table.size) for extra in (1, 0)
        )
        total = table.total(self._money(N_("Running total"), profit + "_s"), table[profit], to_now)
        best = table.total(self._money(N_("Its best"), profit + "_b"), total, to_now, "maximum")
        before = table.total(self._money(N_("Its best before"), profit + "_a"), total, to_then, "maximum")
        self._sum(table, _tax, named=named, best=best, best_before=before)

    @lazy
    def views(self) -> list[tuple[Table, Table]]:
        """The project's measures with their workings, and then the owner's."""
        flows = ((N_("The project, with no loan"), "project"), (N_("The owner's equity"), "owner"))
        found = [
            measures(title, self.years[symbol], self.years, self.inputs, self._venture.currency)
            for title, symbol in flows
        ]
        for table, _workings in found:
            table.apply(_verdict)
        return found

    def _value_if(self, **changes: Any) -> float:
        changed = Appraisal(replace(self._venture, **changes))
        return present_value(changed.years["project"].values, changed.inputs.value("r") / 100)

    @lazy
    def sensitivity(self) -> Table:
        settings, table = (
            self._venture.settings,
            Table(N_("Sensitivity of the project's NPV"), Topic.BUSINESS, [f"{one:+d} %" for one in CHANGES_PCT]),
        )
        table.given(Heading(N_("Change"), "change", "%", 0), CHANGES_PCT)

        def scaled(field: str, by: float) -> dict[str, Any]:
            return {"settings": settings.model_copy(update={field: by * (getattr(settings, field) or 0)})}

        moved: tuple[tuple[str, str, Callable[[float], dict[str, Any]]], ...] = (
            (N_("Revenue"), "revenue", lambda by: {"revenue_factor": by}),
            (N_("Fuel price"), "fuel", partial(scaled, "fuel_price")),
            (N_("Boat price"), "boat", lambda by: {"boat_price": by * self.inputs.value("boat")}),
            (N_("Discount rate"), "rate", partial(scaled, "discount_pct")),
        )
        for label, symbol, changes in moved:
            values = [self._value_if(**changes(1 + change / 100)) for change in CHANGES_PCT]
            table.given(self._money(label, symbol), values, Origin.SOLVER)
        return table

    @lazy
    def break_even(self) -> Table:
        """The present value is straight between the kinks that tax makes, so secants find its zero."""
        table, points = (
            Table(N_("Break-even"), Topic.BUSINESS),
            [(by, self._value_if(revenue_factor=by)) for by in (0.5, 1.0)],
        )
        for _step in range(12):
            (x_0, y_0), (x_1, y_1) = points[-2:]
            if y_1 == y_0 or abs(y_1) < 1e-10 * self.capital.value("capital"):
                break
            by = x_1 - y_1 * (x_1 - x_0) / (y_1 - y_0)
            points.append((by, self._value_if(revenue_factor=by)))
        if abs(points[-1][1]) < 1e-6 * self.capital.value("capital"):
            heading = Heading(N_("Fares at which the project's NPV is zero"), "fares", "%", 1)
            table.given(heading, 100 * points[-1][0], Origin.SOLVER, FINANCE)
        return table

    @lazy
    def warnings(self) -> list[str]:
        years, found = self.years, []
        for values, text in (
            (years["cash"].values, _("The cash runs out in year {year}.")),
            (years["cover"].values - 1, _("In year {year} the earnings do not cover the loan's payments.")),
        ):
            found += [text.format(year=year) for year in np.flatnonzero(values < -1e-9)[:1]]
        for table, _workings in self.views:
            if "IRR" not in table.columns:
                found.append(_("{view} has no rate of return.").format(view=_(table.title)))
            if "IRR_2" in table.columns:
                found.append(_("{view} has several rates of return, so go by its NPV.").format(view=_(table.title)))
        return found

    @property
    def tables(self) -> list[Table]:
        (project, project_workings), (owner, owner_workings) = self.views
        details = (self.inputs, self.trades, self.expenses, self.capital, self.years, self.sensitivity)
        return [project, owner, self.break_even, *details, project_workings, owner_workings, *filter(None, [self.loan])]
