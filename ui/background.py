"""Work that is slower than a blink: off the window's thread, with progress and Cancel."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from frpdesk.i18n import _

Result = TypeVar("Result")
_STEPS = 100


class _Cancelled(Exception):
    pass


def run_with_progress(parent: QWidget, text: str, work: Callable[[Callable[[float], None]], Result]) -> Result | None:
    """`work` reports the share that it has done, and is stopped there if the user cancels. Then this gives None."""
    dialog = QProgressDialog(text, _("Cancel"), 0, _STEPS, parent)
    dialog.setWindowTitle("frpdesk")
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    cancelled, done = threading.Event(), [0.0]
    dialog.canceled.connect(cancelled.set)

    def report(share: float) -> None:
        if cancelled.is_set():
            raise _Cancelled
        done[0] = share

    loop, timer = QEventLoop(), QTimer(interval=40)
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(work, report)
        timer.timeout.connect(lambda: loop.quit() if future.done() else dialog.setValue(int((_STEPS - 1) * done[0])))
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
