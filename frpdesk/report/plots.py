"""A plot as plain data, which the window and the workbook both draw."""

from typing import NamedTuple

import numpy as np

from ..i18n import _
from ..rules.interface import Curve
from ..trace.clause import Heading
from ..trace.column import Floats
from ..trace.table import Table


class Chart(NamedTuple):
    """With no curves, the title says why."""

    title: str
    x_label: str = ""
    y_label: str = ""
    curves: tuple[Curve, ...] = ()


def axis_of(heading: Heading) -> str:
    return ", ".join(filter(None, (_(heading.label), _(heading.unit) or heading.currency)))


def curves_of(table: Table, x: str, *symbols: str) -> tuple[Curve, ...]:
    return tuple(Curve(_(table[one].heading.label), table[x].values, table[one].values) for one in symbols)


def money_scale(values: Floats | float, currency: str) -> tuple[float, str]:
    """What to divide by for an axis, and the unit that this leaves."""
    most = np.nanmax(np.abs(np.append(values, 0)))
    sizes = ((1e9, _("billion")), (1e6, _("million")), (1e3, _("thousand")))
    size, word = next(((size, word) for size, word in sizes if most >= 10 * size), (1, ""))
    return size, f"{word} {currency}".strip()
