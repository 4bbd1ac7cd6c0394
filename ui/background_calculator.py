"""Floats and drives the boat off the window's thread, a moment after each edit."""

from collections.abc import Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from frpdesk.analysis.results import Workings

from .background import submit
from .faults import report_fault

if TYPE_CHECKING:
    from .document import Document

_PAUSE_MS = 80
_POLL_MS = 10
_POOL = ThreadPoolExecutor(1)
_AFLOAT = ("afloat.checks", "afloat.notices", "afloat.restrictions")  # the headline and the warnings need these


class _Prepared(NamedTuple):
    workings: Workings
    faults: dict[str, Exception]  # by stage


def _prepare(workings: Workings, stages: Sequence[str]) -> _Prepared:
    """A stage that raises does not hold up the others."""
    faults = {}
    for stage in stages:
        try:
            attrgetter(stage)(workings)
        except Exception as error:
            faults[stage] = error
    return _Prepared(workings, faults)


class BackgroundCalculator(QObject):
    """`workings` are the latest whose slower stages have been tried, and `previous` the last before that floated."""

    settled = Signal()

    def __init__(self, document: "Document") -> None:
        super().__init__(document)
        self._document = document
        self.workings: Workings | None = None
        self.previous: Workings | None = None
        self._failed: set[str] = set()
        self._needs: dict[QObject, Sequence[str]] = {}  # by panel, since several may need one stage
        self._running: Future[_Prepared] | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._step)

    @property
    def is_stale(self) -> bool:
        return self.workings is not self._document.workings

    @property
    def stages(self) -> list[str]:
        """Those that follow each edit, as paths from the workings."""
        needed = [stage for stages in self._needs.values() for stage in stages]
        return list(dict.fromkeys([*_AFLOAT, *needed]))

    @property
    def floated(self) -> Workings | None:
        """The latest workings, unless floating the boat raised."""
        return None if self.has_failed() else self.workings

    def has_failed(self, stages: Iterable[str] = ()) -> bool:
        """Whether floating the boat, or any of these stages, raised for the latest workings."""
        return not self._failed.isdisjoint([*_AFLOAT, *stages])

    def need(self, panel: QObject, stages: Sequence[str]) -> None:
        self._needs[panel] = stages

    def release(self, panel: QObject) -> None:
        self._needs.pop(panel, None)

    def follow(self) -> None:
        self._timer.start(_PAUSE_MS)

    def forget(self) -> None:
        self.workings = None
        self.previous = None
        self._failed = set()
        self._running = None

    def wait(self) -> None:
        while self.is_stale:
            self._step(patient=True)

    def _step(self, patient: bool = False) -> None:
        if self._running and (patient or self._running.done()):
            finished = self._running
            self._running = None
            self._settle(finished.result())
        if self.is_stale:
            if not self._running:
                self._running = submit(_POOL, partial(_prepare, self._document.workings, self.stages))
            self._timer.start(_POLL_MS)

    def _settle(self, prepared: _Prepared) -> None:
        self.previous = self.floated or self.previous
        self.workings = prepared.workings
        self._failed = set(prepared.faults)
        self.settled.emit()
        # Stages that rest on one another raise the same fault, which is told once.
        distinct = {repr(error): error for error in prepared.faults.values()}
        for error in distinct.values():
            report_fault(error)
