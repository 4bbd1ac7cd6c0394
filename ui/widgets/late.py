"""Panels that show what the calculator prepares, and so change a moment after an edit."""

import weakref
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QHideEvent, QShowEvent

from frpdesk.analysis.results import Workings
from frpdesk.i18n import _
from frpdesk.report.plots import Chart
from frpdesk.trace.column import Cell, Column
from frpdesk.trace.table import Table

from .. import theme
from ..document import Document
from .figures import cell_look, finder_of
from .grid import Grid, Heading, Look, two_lines
from .panel import Chooser, Panel, label, row_of


class LatePanel(Panel):
    """`stages` are the slow ones that it shows, as paths from the workings."""

    def __init__(self, document: Document, *stages: str) -> None:
        super().__init__(document)
        self._stages = stages
        # Weakly, or each hidden dock would keep a whole old analysis alive.
        self._tried: weakref.ref[Workings] | None = None
        self._has_failed = False
        document.calculator.settled.connect(self.renew)

    def present(self, workings: Workings) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        calculator = self.document.calculator
        if calculator.workings is None or (self._tried and self._tried() is calculator.workings):
            return
        self._tried = weakref.ref(calculator.workings)
        self._has_failed = True  # and so it stays if `present` raises
        if not calculator.has_failed(self._stages):
            self.present(calculator.workings)
            self._has_failed = False

    def lacks_results(self) -> bool:
        return self._has_failed

    def redraw(self) -> None:
        self._tried = None
        self.renew()

    def showEvent(self, event: QShowEvent) -> None:
        self.document.calculator.need(self, self._stages)
        super().showEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self.document.calculator.release(self)


class ChartPanel(LatePanel):
    """With several charts, the user picks one by its label."""

    def __init__(self, document: Document, charts: Mapping[str, Callable[[Workings], Chart]], *stages: str) -> None:
        from .plots import Plot  # pyqtgraph is slow to import

        super().__init__(document, *stages)
        self._charts, self.chooser, self.plot = charts, Chooser(), Plot("", "", "", "", 6)
        self.chooser.setMinimumContentsLength(24)
        self.chooser.offer([(name, _(name)) for name in charts], next(iter(charts)))
        self.chooser.activated.connect(self.redraw)
        if len(charts) > 1:
            self.body.addLayout(row_of(self.chooser, None))
        self.body.addWidget(self.plot, 1)

    def present(self, workings: Workings) -> None:
        self.plot.show_chart(self._charts[self.chooser.currentData()](workings))


class TablePanel(LatePanel):
    """Any table of the calculation, or a sentence in its place. Clicking a value explains it."""

    def __init__(
        self,
        document: Document,
        find: Callable[[Workings], Table | str | None],
        symbols: Sequence[str] = (),
        turned: bool = False,
        stages: Sequence[str] = (),
    ) -> None:
        """`turned` gives each quantity a row."""
        super().__init__(document, *stages)
        self._find, self._symbols, self._turned = find, symbols, turned
        self.grid = Grid([])
        self._columns: list[Column] = []
        self._texts = 0
        self.grid.clicked.connect(self._explain)
        self.body.addWidget(self.grid)

    def present(self, workings: Workings) -> None:
        table = self._find(workings)
        if not isinstance(table, Table):
            self.grid.when_empty = table or workings.afloat.why_not
            self.grid.set_headings([])
            self.grid.show_list([])
            return
        wanted = (table.columns.get(symbol) for symbol in self._symbols or table.columns)
        columns = self._columns = [column for column in wanted if column and column.parts]
        looks = [[cell_look(column.cell(row)) for row in range(table.size)] for column in columns]
        if self._turned:
            width = max([7, *(len(look.text) for own in looks for look in own)])
            units = [Look(_(column.heading.unit), theme.current.muted) for column in columns]
            self.grid.set_headings(
                [
                    Heading("", max(round(0.85 * len(_(one.heading.label))) for one in columns), fixed=True),
                    *(Heading(two_lines(name), width, True) for name in table.names),
                    Heading("", 10),
                ]
            )
            self.grid.horizontalHeader().setVisible(not table.whole_boat)
            self.grid.show_list(
                [[Look(_(one.heading.label)), *own, unit] for one, own, unit in zip(columns, looks, units, strict=True)]
            )
            return
        headings = [
            Heading(
                two_lines(_(one.heading.label), _(one.heading.unit)), max([5, *(len(look.text) for look in own)]), True
            )
            for one, own in zip(columns, looks, strict=True)
        ]
        self._texts = len(texts := list(table.texts.values()))
        words = [
            Heading(two_lines(_(title)), min(max(map(len, own), default=0), 14)) for title, own in table.texts.items()
        ]
        longest = max(map(len, table.names), default=0)
        self.grid.set_headings([Heading("", min(longest, 22), fixed=longest <= 22), *words, *headings])
        lines = zip(zip(table.names, *texts, strict=True), zip(*looks, strict=True), strict=False)
        self.grid.show_list([[*map(Look, own), *numbers] for own, numbers in lines])

    def _explain(self, index: QModelIndex) -> None:
        column, row = (
            (index.row(), index.column() - 1) if self._turned else (index.column() - 1 - self._texts, index.row())
        )
        if 0 <= column < len(self._columns) and 0 <= row < len(self._columns[column].values):
            self.document.explain(finder_of(self._columns[column].cell(row)))


class Comparison(NamedTuple):
    """For each column, the tables of one row that it draws on; or why there are none."""

    tables: Sequence[Sequence[Table]] | str
    warnings: Sequence[str] = ()


class SideBySide(LatePanel):
    def __init__(
        self,
        document: Document,
        titles: Sequence[str],
        symbols: Sequence[str],
        find: Callable[[Workings], Comparison],
        *stages: str,
    ) -> None:
        super().__init__(document, *stages)
        self._symbols, self._find, self._cells = symbols, find, list[list[Cell | None]]()
        self.grid = Grid(
            [Heading("", 30, fixed=True), *(Heading(title, 17, True) for title in titles), Heading("", 10)]
        )
        self.warnings = label(colour=theme.current.caution, wrap=True)
        self.grid.clicked.connect(self._explain)
        self.body.addWidget(self.grid, 1)
        self.body.addWidget(self.warnings)

    def present(self, workings: Workings) -> None:
        (found, warnings), rows = self._find(workings), []
        self.grid.when_empty, self._cells = found if isinstance(found, str) else "", []
        for symbol in () if isinstance(found, str) else self._symbols:
            cells = [
                next(
                    (
                        one[symbol].cell(0)
                        for one in tables
                        if isinstance(one, Table) and one.size and symbol in one.columns and one[symbol].source(0)
                    ),
                    None,
                )
                for tables in found
            ]
            if heading := next((cell.column.heading for cell in cells if cell), None):
                self._cells.append(cells)
                rows.append(
                    [Look(_(heading.label)), *map(cell_look, cells), Look(_(heading.unit), theme.current.muted)]
                )
        self.grid.show_list(rows)
        self.warnings.setText("\n".join(f"⚠ {text}" for text in warnings))
        self.warnings.setVisible(bool(warnings))

    def _explain(self, index: QModelIndex) -> None:
        cells = self._cells[index.row()]
        if cell := cells[min(max(index.column() - 1, 0), len(cells) - 1)]:
            self.document.explain(finder_of(cell))
