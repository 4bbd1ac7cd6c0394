"""Finds what would make the explained check pass, once editing has paused: each trial is a whole analysis."""

from PySide6.QtCore import QObject, QTimer, Signal

from frpdesk import Results
from frpdesk.analysis.remedies import Remedy, remedies_for
from frpdesk.trace.checks import Check

from ..document import Document

_PAUSE_MS = 350


class RemedyFinder(QObject):
    found = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._asked: tuple[Results, Check] | None = None
        self._remedies: list[Remedy] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self._search)

    def remedies(self, check: Check) -> list[Remedy] | None:
        """None until they are known."""
        if self._asked != (self._document.results, check):
            self._asked, self._remedies = (self._document.results, check), None
            self._timer.start()
        return self._remedies

    def _search(self) -> None:
        if self._asked and self._asked[0] is self._document.results:
            self._remedies = remedies_for(*self._asked)
            self.found.emit()
