"""The chosen rule books side by side: a table and a chart of every member under each."""

import numpy as np
from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QTableView

from frpdesk.analysis.comparison import Judgement
from frpdesk.i18n import _
from frpdesk.report.wording import COMPARING

from .. import theme
from ..document import Document
from ..widgets.bars import Bar
from ..widgets.figures import cell_look
from ..widgets.grid import Grid, Heading, Look
from ..widgets.panel import Panel, label
from .checks import UtilisationChart, item_text, limit_look, utilisation_look

GOVERNS_MARK = "◄"


def _name(document: Document, judgement: Judgement) -> str:
    return document.workings.boat.layout.owner_names.get(judgement.check.owner, judgement.check.member)


def _headings(longest_book: int) -> list[Heading]:
    return [
        Heading(_("Member"), 20),
        Heading(_("Rule book"), min(longest_book - 2, 21), fixed=True),
        Heading(_("Pressure\nkN/m²"), 5, True, _("The greatest design pressure on the member.")),
        Heading(_("Worst check"), 16),
        Heading(_("Actual"), 5, True),
        Heading(_("Limit"), 7, True),
        Heading(_("Unit"), 4),
        Heading(_("Util."), 4, True, _("Utilisation: above 1 fails.")),
        Heading("", 1),
    ]


class BookTable(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.grid = Grid([], _("Choose two rule books or more, in the Hull workspace."))
        self.grid.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.grid.setAlternatingRowColors(False)
        self.grid.clicked.connect(self._explain)
        self.body.addWidget(self.grid)
        self.body.addWidget(label(_(COMPARING), theme.current.muted, wrap=True))

    def refresh(self) -> None:
        workings = self.document.workings
        self.grid.set_headings(_headings(max((len(_(id.label)) for id in workings.books), default=0)))
        self.grid.show_rows(len(workings.comparison.rows), self._looks)

    def _judgement(self, row: int) -> Judgement:
        comparison = self.document.workings.comparison
        _member, owner, position = comparison.rows[row]
        return comparison.of(owner)[position]

    def _looks(self, row: int) -> list[Look]:
        (member, _owner, position), one = self.document.workings.comparison.rows[row], self._judgement(row)
        check, colours = one.check, theme.current
        looks = (
            Look("" if position else _name(self.document, one)),
            Look(_(one.book.label)),
            Look(f"{one.pressure.value:.1f}", number=one.pressure.value) if one.pressure else Look(),
            Look(item_text(check)),
            cell_look(check.actual),
            limit_look(check),
            Look(check.unit, colours.muted),
            utilisation_look(check),
            Look(GOVERNS_MARK * one.governs, colours.accent),
        )
        return [look._replace(background=colours.window if member % 2 else "") for look in looks]

    def _explain(self, index: QModelIndex) -> None:
        self.document.explain(self._judgement(index.row()).check)


class BookChart(UtilisationChart):
    """The selected member, and then as many of the worst as fit."""

    def refresh(self) -> None:
        workings, selected = self.document.workings, self.document.owner
        comparison, books, bars = workings.comparison, list(workings.books), list[Bar]()
        self.chart.legend = [(_(id.label), colour) for id, colour in zip(books, theme.current.series, strict=False)]
        owners = [owner for owner in comparison.owners if owner in workings.boat.layout.owner_names]
        shown = owners[: max(self.chart.capacity // max(len(books), 1), 1)]
        for owner in shown if selected in shown or selected not in owners else [selected, *shown[:-1]]:
            for position, one in enumerate(comparison.of(owner)):
                used = one.check.utilisation
                result = _(one.check.verdict.label) if used is None else utilisation_look(one.check).text
                bars.append(
                    Bar(
                        "" if position else _name(self.document, one),
                        min(np.nan_to_num(used or 0), 3),
                        f"{result} {GOVERNS_MARK * one.governs}",
                        theme.current.series[books.index(one.book)],
                        owner,
                    )
                )
        title = _("{shown} of {count} members, the worst first").format(shown=len(shown), count=len(owners))
        self.chart.show_bars(title, bars, selected)
