"""Floats and drives the boat off the window's thread, a moment after each edit."""

from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from frpdesk.analysis.results import Workings

from .background import submit

if TYPE_CHECKING:
    from .document import Document

_PAUSE_MS, _POLL_MS = 80, 10
_POOL = ThreadPoolExecutor(1)


def _prepare(workings: Workings, stages: tuple[str, ...]) -> Workings:
    for stage in stages:
        reached: object = workings
        for name in stage.split("."):
            reached = getattr(reached, name)
    return workings


class Follower(QObject):
    """`workings` are the latest whose slower stages are ready, and `previous` those before."""

    settled = Signal()

    def __init__(self, document: "Document") -> None:
        super().__init__(document)
        self._document = document
        self.workings: Workings | None = None
        self.previous: Workings | None = None
        self.stages = {"afloat.checks", "afloat.notices"}  # panels in sight add their own
        self._running: Future[Workings] | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._step)

    @property
    def is_stale(self) -> bool:
        return self.workings is not self._document.workings

    def follow(self) -> None:
        self._timer.start(_PAUSE_MS)

    def forget(self) -> None:
        self.workings = self.previous = self._running = None

    def wait(self) -> None:
        while self.is_stale:
            self._step(patient=True)

    def _step(self, patient: bool = False) -> None:
        if self._running and (patient or self._running.done()):
            running, self._running = self._running, None
            workings = running.result()
            self.previous, self.workings = self.workings, workings
            self.settled.emit()
        if self.is_stale:
            if not self._running:
                self._running = submit(_POOL, partial(_prepare, self._document.workings, tuple(self.stages)))
            self._timer.start(_POLL_MS)
