"""Replacing a derived value with one that the designer knows better."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QPushButton, QWidget

from frpdesk.i18n import _
from frpdesk.model.project import Override
from frpdesk.trace.column import Cell
from frpdesk.trace.notation import significant, symbol_text

from .. import theme
from ..document import Document
from ..widgets.figures import cell_look
from ..widgets.grid import Heading, Look
from ..widgets.panel import Refusal, label, row_of
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import Derived, RecordTable
from ..widgets.values import stored_text


def _member_name(document: Document, owner: str) -> str:
    sections = {section.id: section.name for section in document.project.sections}
    return (document.workings.boat.layout.owner_names | sections | {"boat": _("Whole boat")}).get(owner, owner)


class OverrideDialog(QDialog):
    def __init__(self, document: Document, cell: Cell, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(_("Override"))
        self._document, heading = document, cell.column.heading
        self._key = (cell.column.table.owners[cell.row], heading.symbol)
        present = next((one for one in document.project.overrides if (one.target, one.symbol) == self._key), None)
        self.value, self.reason = (
            QLineEdit(stored_text(present and present.value)),
            QLineEdit(present.reason if present else ""),
        )
        self.value.setPlaceholderText(_("Leave empty to use the calculated value"))
        self.reason.setMinimumWidth(280)
        self.refusal, self.confirm, cancel = Refusal(), QPushButton(_("OK")), QPushButton(_("Cancel"))
        self.confirm.clicked.connect(self._apply)
        cancel.clicked.connect(self.reject)
        calculated = significant((cell.column.replaced or cell.column).values[cell.row])
        layout = QFormLayout(self)
        layout.addRow(label(f"{_member_name(document, self._key[0])}: {_(heading.label)}", bold=True))
        layout.addRow(_("Calculated"), label(f"{calculated} {heading.unit}"))
        layout.addRow(_("Your value"), self.value)
        layout.addRow(_("Reason"), self.reason)
        note = _("It applies to every panel of this member, and is marked in the workbook.")
        layout.addRow(label(note, theme.current.muted, wrap=True))
        layout.addRow(self.refusal)
        layout.addRow(row_of(None, self.confirm, cancel))

    def _apply(self) -> None:
        overrides = [one for one in self._document.project.overrides if (one.target, one.symbol) != self._key]
        with self.refusal.catching():
            if self.value.text().strip():
                typed = {"value": self.value.text(), "reason": self.reason.text()}
                overrides.append(Override.build({"target": self._key[0], "symbol": self._key[1], **typed}))
            label = _("Override {symbol}").format(symbol=symbol_text(self._key[1]))
            self._document.edit(label, {("overrides",): tuple(overrides)})
            self.accept()


def overrides_table(document: Document) -> RecordTable:
    def replaced(override: Any) -> Cell | None:
        for cell in document.workings.replaced:
            if (cell.column.table.owners[cell.row], cell.column.heading.symbol) == (override.target, override.symbol):
                return cell.column.replaced.cell(cell.row) if cell.column.replaced else None
        return None

    def quantity(_row: int, override: Any) -> Look:
        cell = replaced(override)
        name = f"{_(cell.column.heading.label)}, " if cell else ""
        return Look(f"{name}{symbol_text(override.symbol)} {cell.column.heading.unit if cell else ''}")

    columns: list[str | Derived] = [
        Derived(Heading(_("Member"), 18), lambda _row, override: Look(_member_name(document, override.target))),
        Derived(Heading(_("Quantity"), 18), quantity),
        Derived(Heading(_("Calculated"), 8, True), lambda _row, override: cell_look(replaced(override))),
        "value",
        "reason",
    ]
    empty = _("Nothing is overridden. To replace a load area, a pressure or a graph reading, follow it in Explain.")
    return RecordTable(
        RecordRows(document, Override, lambda: ("overrides",), _("override")), columns, empty, can_add=False
    )
