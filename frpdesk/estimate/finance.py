"""Loans, and the measures of a series of yearly cash flows."""

from dataclasses import dataclass

import numpy as np

from ..i18n import N_, _
from ..model.business import Repayment
from ..trace.arithmetic import difference
from ..trace.clause import Basis, Heading, Reference, Value, clause, money
from ..trace.column import Column, Floats, Source
from ..trace.sources import Groups
from ..trace.table import Table, Topic
from ..trace.term import Term, as_term

FINANCE = Reference(N_("Investment appraisal"), Basis.THEORY)
_RATES = (-0.99, 10)
_PAYS_BACK = (N_("within the period"), N_("not within the period"))


@clause(N_("Principal"), "principal", "", FINANCE, 0)
def _equal(k: Value, loan: Value, n: Value, g: Value) -> Value:
    return np.where(k > g, loan / (n - g), 0)


@clause(N_("Principal"), "principal", "", FINANCE.noting(N_("The part of a level payment that is not interest.")), 0)
def _annuity(k: Value, loan: Value, n: Value, g: Value, r_L: Value) -> Value:
    i = r_L / 1200
    return np.where(
        k > g, np.where(i > 0, loan * i * (1 + i) ** (k - g - 1) / ((1 + i) ** (n - g) - 1), loan / (n - g)), 0
    )


@clause(N_("Principal"), "principal", "", FINANCE.at("", Basis.WORKED_EXAMPLE), 0)
def _catch_up(k: Value, loan: Value, n: Value, g: Value) -> Value:
    return np.where(k > g, np.where(k > n - g, 2, 1) * loan / n, 0)


@clause(N_("Interest"), "interest", "", FINANCE, 0)
def _interest(owed: Value, r_L: Value) -> Value:
    return owed * r_L / 1200


@clause(N_("Discounted"), "discounted", "", FINANCE, 0)
def _discounted(flow: Value, r: Value, y: Value) -> Value:
    return flow / (1 + r / 100) ** y


@clause(N_("Still owing until"), "until", N_("years"), FINANCE)
def _owing_until(y: Value, before: Value, flow: Value) -> Value:
    return np.where(before < 0, y - 1 + np.where(flow > -before, -before / flow, 1), 0)


@clause(N_("Pays back"), "pays", "", FINANCE, choices=_PAYS_BACK)
def _pays_back(total: Value) -> Value:
    return np.where(total < 0, 1, 0)


def loan_table(kind: Repayment, inputs: Table, currency: str) -> Table:
    months = np.arange(1, int(inputs.value("n")) + 1)
    table = Table(
        N_("The loan, month by month"),
        Topic.BUSINESS,
        [_("Month {number}").format(number=one) for one in months],
        boat=inputs,
    )
    table.given(Heading(N_("Month"), "k", "", 0), months)
    formula = {Repayment.EQUAL: _equal, Repayment.ANNUITY: _annuity, Repayment.CATCH_UP: _catch_up}[kind]
    principal = table.apply(formula, money(N_("Principal"), "principal", currency))
    table.preceding(money(N_("Repaid before"), "repaid", currency), principal, 0 * months)
    table.apply(difference, money(N_("Owed"), "owed", currency), a="loan", b="repaid")
    table.apply(_interest, money(N_("Interest"), "interest", currency))
    return table


def present_value(flows: Floats, rate: float) -> float:
    return float(np.polyval(flows[::-1], 1 / (1 + rate)))


def rates_of_return(flows: Floats) -> list[float]:
    """Every one: the present value is a polynomial in 1 / (1 + rate)."""
    roots = np.roots(flows[::-1])
    rates = sorted(1 / root.real - 1 for root in roots if abs(root.imag) < 1e-6 * abs(root) and root.real > 0)
    distinct = [rate for at, rate in enumerate(rates) if not at or rate - rates[at - 1] > 1e-6]
    return [float(rate) for rate in distinct if _RATES[0] <= rate <= _RATES[1]]


@dataclass(eq=False)
class _OverTheYears(Source):
    """The spreadsheet's own NPV at a rate, or its IRR from a guess."""

    flows: Column
    rate: Column | float
    reference: Reference | None = FINANCE

    def trace(self, row: int) -> Term:
        first, *later = (self.flows.cell(year).term() for year in range(len(self.flows.values)))
        if isinstance(self.rate, float):
            return as_term(100 * Term("IRR", (as_term(round(self.rate, 8)), first, *later), self.rate))
        rate = self.rate.cell(0).term() / 100
        # A spreadsheet's NPV discounts its first value too.
        return as_term(first + Term("NPV", (rate, *later), present_value(self.flows.values, rate.value) - first.value))


def measures(title: str, flows: Column, years: Table, inputs: Table, currency: str) -> tuple[Table, Table]:
    """The measures of one view of the cash flow, and the workings of its payback."""
    found, count = Table(title, Topic.BUSINESS, boat=inputs), years.size
    found.derived(money(N_("Net present value"), "NPV", currency), _OverTheYears(flows, inputs["r"]))
    rates = rates_of_return(flows.values)
    for number, rate in enumerate(rates, 1):
        symbol = f"IRR_{number}" if number > 1 else "IRR"
        found.derived(Heading(N_("Internal rate of return"), symbol, "%"), _OverTheYears(flows, rate))
    workings = Table(_("{view}: payback").format(view=_(title)), Topic.BUSINESS, years.names, boat=inputs)
    workings.sees(years, np.arange(count), "y")
    workings.link(flows.heading.called(N_("Cash flow"), "flow"), flows)
    workings.apply(_discounted, flows.heading.called(N_("Discounted"), "flow_d"))
    every = Groups(np.zeros(count, np.intp), 1)
    for tag, label, pays in (
        ("", N_("Payback"), N_("Pays back")),
        ("_d", N_("Discounted payback"), N_("Discounted, it pays back")),
    ):
        own = workings["flow" + tag]
        before = workings.preceding(
            flows.heading.called(N_("Total before"), "before" + tag), own, np.zeros(count, np.intp)
        )
        until = workings.apply(
            _owing_until, _owing_until.heading.called(N_("Still owing until"), "until" + tag), before=before, flow=own
        )
        total = found.total(
            flows.heading.called(N_("Sum of the discounted flows") if tag else N_("Sum of the flows"), "sum" + tag),
            own,
            every,
        )
        found.apply(_pays_back, Heading(pays, "pays" + tag, choices=_PAYS_BACK), total=total)
        found.total(until.heading.called(label, "payback" + tag), until, every, "maximum", rows=total.values >= 0)
    return found, workings
