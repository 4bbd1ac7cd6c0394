"""A hidden sheet: the inputs as they were exported, for the banner, and the points of the drawings."""

from collections.abc import Sequence
from typing import Any

from ...i18n import _
from ...trace.excel import Address, quoted
from .sheet import Formula

_FIRST_CHART_COLUMN = 3


class Hidden:
    def __init__(self) -> None:
        self.name = _("As exported")
        self._inputs: list[tuple[Address, float | str]] = []
        self._columns: list[Sequence[float | None]] = []

    def watch(self, address: Address, value: float | str) -> None:
        self._inputs.append((address, value))

    def series(self, values: Sequence[float | None]) -> list[str | int]:
        """Keep a chart's values, and return their range. None leaves a gap in a line."""
        self._columns.append(values)
        column = _FIRST_CHART_COLUMN + len(self._columns) - 1
        return [self.name, 0, column, max(len(values) - 1, 0), column]

    @property
    def changes(self) -> str:
        return Address(self.name, "$C", 1).text("")

    def banner(self, span: int) -> Formula:
        same, changed = (_("Inputs are as exported"), _("INPUTS CHANGED: this is no longer the exported design"))
        return Formula(
            lambda _writer: f"=IF({self.changes}=0,{quoted(same)},{quoted(changed)})", same, "banner", span=span
        )

    def write(self, worksheet: Any) -> None:
        for row, (address, value) in enumerate(self._inputs):
            worksheet.write(row, 0, value)
            worksheet.write_formula(row, 1, f"=IF({address.text(self.name)}=A{row + 1},0,1)", None, 0)
        worksheet.write_formula(0, 2, f"=SUM(B1:B{max(len(self._inputs), 1)})", None, 0)
        for column, values in enumerate(self._columns, _FIRST_CHART_COLUMN):
            worksheet.write_column(0, column, values)
        worksheet.protect()
        worksheet.hide()
