"""One value that the program recomputes, beside what it should be and where that comes from."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ..trace.clause import Basis, Heading
from ..trace.column import Cell
from ..trace.notation import symbol_text
from ..trace.table import Table


def quantity(heading: Heading) -> str:
    symbol = "" if heading.symbol.lower() == heading.label.lower() else symbol_text(heading.symbol)
    return ", ".join(filter(None, (heading.label, symbol, heading.unit)))


class Case(NamedTuple):
    name: str
    expected: float
    actual: float
    tolerance: float  # in the value's own unit
    origin: str
    basis: Basis

    @property
    def passed(self) -> bool:
        return abs(self.actual - self.expected) <= self.tolerance


class Origin(NamedTuple):
    text: str
    basis: Basis

    def case(self, name: str, expected: float, actual: float, share: float = 0, within: float = 0) -> Case:
        """The tolerance is the greater of a `share` of the expected value and `within`."""
        return Case(name, float(expected), float(actual), max(share * abs(expected), within), *self)

    def cases(
        self,
        names: Iterable[str],
        expected: Iterable[float],
        actual: Iterable[float],
        share: float = 0,
        within: float = 0,
    ) -> Iterator[Case]:
        return (self.case(*one, share, within) for one in zip(names, expected, actual, strict=True))

    def cell(self, subject: str, expected: float, cell: Cell, share: float = 0, within: float = 0) -> Case:
        """Named as the workbook names it."""
        return self.case(f"{subject}: {quantity(cell.column.heading)}", expected, cell.value, share, within)

    def read(
        self, subject: str, table: Table, expected: Mapping[str, float], share: float = 0, within: float = 0
    ) -> Iterator[Case]:
        """From the table's first row, by symbol."""
        return (self.cell(subject, value, table.find(one).cell(0), share, within) for one, value in expected.items())
