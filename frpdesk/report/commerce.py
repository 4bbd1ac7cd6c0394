"""The plots of the quotation and the business case."""

import numpy as np

from ..analysis.commerce import Commerce, waiting_for
from ..i18n import _
from ..rules.interface import Curve
from .plots import Chart, curves_of, money_scale


def _money_chart(title: str, x_label: str, curves: tuple[Curve, ...], currency: str) -> Chart:
    size, unit = money_scale(np.concatenate([curve.y for curve in curves]), currency)
    return Chart(title, x_label, unit, tuple(curve._replace(y=curve.y / size) for curve in curves))


def series_chart(commerce: Commerce) -> Chart:
    if not (prices := commerce.estimate.prices):
        return Chart(waiting_for(commerce.estimate.missing))
    offer = prices.offer
    curves = (
        *curves_of(prices.series, "N", "unit"),
        Curve(_("This series"), offer["N"].values, offer["unit"].values, True),
    )
    return _money_chart(_("Price of each boat"), _("Boats in the series"), curves, offer["unit"].heading.currency)


def cash_chart(commerce: Commerce) -> Chart:
    if isinstance(found := commerce.appraisal, str):
        return Chart(found)
    flows = curves_of(found.years, "y", "project", "owner")
    curves = (*(one._replace(y=np.cumsum(one.y)) for one in flows), *curves_of(found.years, "y", "cash"))
    return _money_chart(_("Cash flows, added up"), _("Year"), curves, found.years["cash"].heading.currency)


def sensitivity_chart(commerce: Commerce) -> Chart:
    if isinstance(found := commerce.appraisal, str):
        return Chart(found)
    table = found.sensitivity
    curves = curves_of(table, "change", *[*table.columns][1:])
    return _money_chart(_(table.title), _("Change, %"), curves, table["rate"].heading.currency)
