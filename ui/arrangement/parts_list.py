"""Every part in a list, from aft, so that the keyboard reaches each."""

from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QTableView

from frpdesk.design.frame_places import frame_place
from frpdesk.design.parts import LISTS, Part, box_of, parts_of
from frpdesk.design.removing import removed
from frpdesk.i18n import _

from .. import theme
from ..docks.checks import utilisation_look
from ..document import Document
from ..widgets.grid import Grid, Heading, Look
from ..widgets.panel import Panel, Refusal
from .kinds import kind_of
from .outcomes import outcomes_of


class PartsList(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        headings = [
            Heading(_("Part"), 17),
            Heading(_("Kind"), 10),
            Heading(_("Frame"), 4, True),
            Heading(_("Util."), 5, True),
        ]
        self.grid, self.refusal = Grid(headings, _("Each part that you add is listed here.")), Refusal()
        self.parts: list[Part] = []
        self.grid.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.grid.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.grid.selectionModel().currentRowChanged.connect(self._share_selection)
        self.grid.clicked.connect(self._share_selection)
        self.grid.add_command(_("Remove"), QKeySequence(QKeySequence.StandardKey.Delete), self._remove)
        self._is_refreshing = False
        self.body.addWidget(self.grid)
        self.body.addWidget(self.refusal)

    def refresh(self) -> None:
        outcomes, order = outcomes_of(self.document.workings), list(LISTS)
        geometry = outcomes.geometry
        self.parts = sorted(
            parts_of(self.document.project).values(),
            key=lambda part: (order.index(type(part)), box_of(part, geometry).aft_m if geometry else 0),
        )
        ids, selected = [part.id for part in self.parts], outcomes.whole_of(self.document.owner)
        self._is_refreshing = True
        try:
            self.grid.show_rows(len(self.parts), self._looks)
            if selected not in ids:
                self.grid.clearSelection()
            elif self.grid.selected_rows() != [ids.index(selected)]:
                self.grid.mark_rows([ids.index(selected)])
        finally:
            self._is_refreshing = False

    def _looks(self, row: int) -> list[Look]:
        if row >= len(self.parts):
            return [Look()] * 4
        part, outcomes = self.parts[row], outcomes_of(self.document.workings)
        geometry, check = outcomes.geometry, outcomes.worst_check(part.id)
        place = frame_place(geometry.frame_table, box_of(part, geometry).aft_m) if geometry else None
        used = utilisation_look(check) if check else Look()
        if check and check.utilisation is not None:
            used = used._replace(text=f"{used.text} {theme.MARKS[check.verdict]}")
        kind = Look(_(kind_of(part).noun), theme.current.muted)
        return [Look(part.name), kind, Look(str(place.number) if place else ""), used]

    def _share_selection(self, index: QModelIndex) -> None:
        if not self._is_refreshing and 0 <= index.row() < len(self.parts):
            self.document.select(self.parts[index.row()].id)

    def _remove(self) -> None:
        for row in self.grid.selected_rows():
            part = self.parts[row]
            with self.refusal.catching():
                self.document.apply(_("Remove {noun}").format(noun=part.name), removed(self.document.project, part.id))
