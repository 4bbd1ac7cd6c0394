"""Work that is slower than a blink: off the window's thread, with progress and Cancel."""

import gc
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from frpdesk.i18n import _

Result = TypeVar("Result")
_STEPS = 100
_SWEEP_MS, _MOST_YOUNG_OBJECTS = 50, 50_000
_running: list[Future[Any]] = []


class _Cancelled(Exception):
    pass


def submit(pool: ThreadPoolExecutor, work: Callable[[], Result]) -> Future[Result]:
    """Meanwhile garbage is collected on the window's thread alone: Qt's objects must not be deleted on another."""
    if not _running:
        gc.disable()
        QTimer.singleShot(_SWEEP_MS, _sweep)
    _running.append(future := pool.submit(work))
    return future


def _sweep() -> None:
    _running[:] = [future for future in _running if not future.done()]
    if not _running:
        gc.enable()
        return
    if gc.get_count()[0] > _MOST_YOUNG_OBJECTS:
        gc.collect(1)
    QTimer.singleShot(_SWEEP_MS, _sweep)


def run_with_progress(parent: QWidget, text: str, work: Callable[[Callable[..., None]], Result]) -> Result | None:
    """`work` reports the share that it has done, and is stopped there if the user cancels. Then this gives None."""
    dialog = QProgressDialog(text, _("Cancel"), 0, _STEPS, parent)
    dialog.setWindowTitle("frpdesk")
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    cancelled, done, remark = threading.Event(), [0.0], [text]
    dialog.canceled.connect(cancelled.set)
    dialog.rejected.connect(cancelled.set)  # all that Escape gives until the dialog is the active window

    def report(share: float, doing: str = "") -> None:
        if cancelled.is_set():
            raise _Cancelled
        done[0], remark[0] = share, doing or text

    loop, timer = QEventLoop(), QTimer(interval=40)
    with ThreadPoolExecutor(1) as pool:
        future = submit(pool, partial(work, report))
        timer.timeout.connect(lambda: loop.quit() if future.done() else dialog.setValue(int((_STEPS - 1) * done[0])))
        timer.timeout.connect(lambda: dialog.setLabelText(remark[0]))
        timer.start()
        dialog.show()
        loop.exec()
    timer.stop()
    dialog.hide()
    dialog.deleteLater()
    try:
        return future.result()
    except _Cancelled:
        return None
