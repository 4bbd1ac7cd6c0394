"""A list of calculated values. Clicking one explains it."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QTableView

from frpdesk.analysis.results import Workings
from frpdesk.i18n import _
from frpdesk.trace.column import Cell
from frpdesk.trace.explain import original
from frpdesk.trace.notation import value_text
from frpdesk.trace.table import Table

from .. import theme
from ..document import Document
from .grid import Grid, Heading, Look
from .panel import Panel

OWN_VALUE_MARK = "✎"


def cell_look(cell: Cell | None) -> Look:
    """Empty where the quantity does not apply; marked where it is the user's own."""
    source = cell.source if cell else None
    if cell is None or source is None:
        return Look()
    text, heading = value_text(cell.value, cell.column.heading), cell.column.heading
    if math.isnan(cell.value):
        return Look(text, theme.current.bad)
    number = None if heading.choices else cell.value
    if source.origin.replaces:
        return Look(f"{OWN_VALUE_MARK} {text}", theme.current.caution, number=number)
    return Look(text, number=number)


def replaced_text(cell: Cell) -> str:
    """Such as "tested, was 96.8", or nothing."""
    made = original(cell)
    source, was = made.source, made.column.replaced
    if not (source and source.origin.replaces):
        return ""
    if not (was and was.source(made.row)):
        return _(source.origin.value)
    return _("{origin}, was {value}").format(
        origin=_(source.origin.value), value=value_text(was.values[made.row], was.heading)
    )


class Figure(NamedTuple):
    cell: Cell
    label: str = ""


class Figures(Panel):
    def __init__(self, document: Document, find: Callable[[Workings], Sequence[Figure]], when_empty: str) -> None:
        super().__init__(document)
        self._find = find
        self.grid = Grid([Heading("", 14), Heading("", 11, numeric=True), Heading("", 5)], when_empty)
        self.grid.horizontalHeader().hide()
        self.grid.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.grid.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.grid.setToolTip(_("Click a value to see how it was calculated."))
        self.grid.clicked.connect(self._explain)
        self.body.addWidget(self.grid)

    def refresh(self) -> None:
        rows = []
        for cell, name in self._find(self.document.workings):
            heading = cell.column.heading
            rows.append((Look(name or _(heading.label)), cell_look(cell), Look(_(heading.unit), theme.current.muted)))
        self.grid.show_list(rows)

    def _explain(self, index: QModelIndex) -> None:
        clicked = self._find(self.document.workings)[index.row()].cell
        self.document.explain(finder_of(clicked))


def finder_of(cell: Cell) -> Callable[[Workings], Cell | None]:
    """Finds the same quantity of the same member in any later design."""
    home = cell.column.table
    place, name, symbol = (home.title, home.edition), home.names[cell.row], cell.column.heading.symbol

    def find(workings: Workings) -> Cell | None:
        for table in workings.tables_about(home.topic) if isinstance(home, Table) else ():
            if (table.title, table.edition) == place and symbol in table.columns and name in table.names:
                return table[symbol].cell(list(table.names).index(name))
        return None

    return find
