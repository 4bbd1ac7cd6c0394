"""A bar that chooses one laminate or section, and adds, copies and removes them."""

from collections.abc import Callable

from PySide6.QtWidgets import QToolButton

from frpdesk.i18n import _

from .panel import Chooser, Panel, Refusal, button, row_of
from .record_rows import RecordRows


class Picker(Panel):
    def __init__(self, rows: RecordRows, current: Callable[[], int | None], show: Callable[[str], None]) -> None:
        super().__init__(rows.document)
        self._rows, self._current, self._show = rows, current, show
        self.chooser, self.refusal = Chooser(), Refusal()
        self.chooser.setMinimumContentsLength(16)
        self.chooser.setAccessibleName(rows.noun)
        self.chooser.activated.connect(lambda: show(self.chooser.currentData()))
        self.buttons: dict[str, QToolButton] = {
            "new": button(_("New"), self._add),
            "duplicate": button(_("Duplicate"), self._duplicate),
            "remove": button(_("Remove"), self._remove),
        }
        self.bar = row_of(self.chooser, *self.buttons.values(), None)
        self.body.addLayout(self.bar)
        self.body.addWidget(self.refusal)

    def refresh(self) -> None:
        records, index = self._rows.records, self._current()
        self.chooser.offer(
            [(record.id, record.name) for record in records], None if index is None else records[index].id
        )
        for widget in (self.chooser, self.buttons["duplicate"], self.buttons["remove"]):
            widget.setEnabled(index is not None)
        self.refusal.say()

    def _add(self) -> None:
        with self.refusal.catching():
            self._rows.add(len(self._rows.records))
            self._show(self._rows.records[-1].id)

    def _duplicate(self) -> None:
        with self.refusal.catching():
            index = self._current() or 0
            self._rows.duplicate([index])
            self._show(self._rows.records[index + 1].id)

    def _remove(self) -> None:
        with self.refusal.catching():
            self._rows.remove([self._current() or 0])
