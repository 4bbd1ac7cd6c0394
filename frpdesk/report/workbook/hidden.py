"""A hidden sheet: the inputs as they were exported, for the banner, and the points of the drawings."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from ...i18n import _
from ...trace.excel import Address

_FIRST_CHART_COLUMN = 3
# A number, a name, a gap, or another cell with its present value.
Point: TypeAlias = float | str | tuple[Address, float] | None


class Hidden:
    def __init__(self) -> None:
        self.name = _("As exported")
        self._inputs: list[tuple[Address, float | str]] = []
        self._columns: list[Sequence[Point]] = []

    def watch(self, address: Address, value: float | str) -> None:
        self._inputs.append((address, value))

    def series(self, values: Sequence[Point]) -> list[str | int]:
        """Keep a chart's values, and return their range. None leaves a gap in a line."""
        self._columns.append(values)
        column = _FIRST_CHART_COLUMN + len(self._columns) - 1
        return [self.name, 0, column, max(len(values) - 1, 0), column]

    def column(self, column: int) -> Sequence[Point]:
        return self._columns[column - _FIRST_CHART_COLUMN]

    @property
    def changes(self) -> str:
        return Address(self.name, "$C", 1).text("")

    def write(self, worksheet: Any) -> None:
        for row, (address, value) in enumerate(self._inputs):
            worksheet.write(row, 0, value)
            worksheet.write_formula(row, 1, f"=IF({address.text(self.name)}=A{row + 1},0,1)", None, 0)
        worksheet.write_formula(0, 2, f"=SUM(B1:B{max(len(self._inputs), 1)})", None, 0)
        for column, values in enumerate(self._columns, _FIRST_CHART_COLUMN):
            for row, point in enumerate(values):
                if isinstance(point, tuple):
                    worksheet.write_formula(row, column, "=" + point[0].text(self.name), None, point[1])
                elif point is not None:
                    (worksheet.write_string if isinstance(point, str) else worksheet.write_number)(row, column, point)
        worksheet.protect()
        worksheet.hide()
