"""A new boat from a type and five particulars."""

from functools import partial

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QLayout, QVBoxLayout, QWidget

from frpdesk import Project
from frpdesk.i18n import _
from frpdesk.model.numbers import exact_text
from frpdesk.model.record import specs
from frpdesk.search.first_design import BoatOrder, BoatType, first_design, usual_order

from . import theme
from .background import run_with_progress
from .widgets.panel import Chooser, Entry, Refusal, label


class Wizard(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("New boat"))
        self.project: Project | None = None
        self.kind, self.refusal, grid = Chooser(), Refusal(), QGridLayout()
        self.kind.offer([(one.value, _(one.label)) for one in BoatType], None)
        self.kind.activated.connect(self._suggest)
        self.entries = {field: Entry() for field in specs(BoatOrder) if field != "kind"}
        for row, (field, spec) in enumerate(specs(BoatOrder).items()):
            editor = self.entries.get(field, self.kind)
            editor.setToolTip(spec.hint)
            editor.setMinimumWidth(270)
            for column, widget in enumerate(
                (label(spec.title), editor, label(getattr(spec, "unit", ""), theme.current.muted))
            ):
                grid.addWidget(widget, row, column)
        buttons, body = QDialogButtonBox(), QVBoxLayout(self)
        self.go = buttons.addButton(_("Design it"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(_("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self._design)
        buttons.rejected.connect(self.reject)
        promise = _(
            "You get sections, lay-ups and stiffeners that pass the structural checks. "
            "Stability has its own verdict, and needs your real weights."
        )
        body.addLayout(grid)
        for part in (label(promise, theme.current.muted, wrap=True), self.refusal, buttons):
            body.addWidget(part)
        body.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        self._suggest()

    def _suggest(self) -> None:
        usual = usual_order(BoatType(self.kind.currentData()))
        for field, entry in self.entries.items():
            if field != "name" and not entry.isModified():
                entry.setText(exact_text(getattr(usual, field)))

    def _design(self) -> None:
        with self.refusal.catching():
            order = BoatOrder.build(
                {"kind": self.kind.currentData(), **{key: one.text() for key, one in self.entries.items()}}
            )
            self.project = run_with_progress(self, _("Choosing lay-ups and stiffeners…"), partial(first_design, order))
            if self.project:
                self.accept()
