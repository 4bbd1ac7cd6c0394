"""Starts the window, and keeps it and the work alive through an unexpected exception."""

import contextlib
import datetime
import gc
import sys
import traceback
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

import frpdesk
from frpdesk import Project
from frpdesk.files.atomic import write_atomically
from frpdesk.files.faults import is_disk_full, is_unreachable, unfinished
from frpdesk.i18n import _
from frpdesk.model.storage import resource

from . import theme
from .document import Document
from .language import chosen_language, speak
from .messages import tell
from .places import data_folder, user_settings
from .widgets.pictures import png_bytes
from .window import MainWindow


def prepare() -> None:
    QApplication.setApplicationName("frpdesk")
    QApplication.setWindowIcon(QIcon(str(resource("icons") / "frpdesk.svg")))
    font = QApplication.font()
    font.setPointSize(9)
    QApplication.setFont(font)
    chosen = user_settings().value("theme", "dark" if theme.system_is_dark() else "light")
    theme.use(theme.DARK if chosen == "dark" else theme.LIGHT)


def _fault_text(error: BaseException, log: Path) -> str:
    if isinstance(error, OSError) and (is_disk_full(error) or is_unreachable(error)):
        return str(unfinished(error))
    text = _("Something went wrong in frpdesk. Your work is still here: save it now. The details are in {path}.")
    return text.format(path=log)


class FaultReporter:
    def __init__(self, window: MainWindow) -> None:
        self._window = window
        self._shown: set[str] = set()

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        log = data_folder() / "faults.log"
        with contextlib.suppress(OSError), log.open("a", encoding="utf-8") as stream:
            stream.write(f"{datetime.datetime.now():%Y-%m-%d %H:%M:%S} frpdesk {frpdesk.__version__}\n{details}\n")
        self._window.files.autosave.flush()
        text = _fault_text(error, log)
        self._window.statusBar().showMessage(text)
        if details not in self._shown:  # a fault in painting would otherwise come back with every box
            self._shown.add(details)
            QTimer.singleShot(0, self._window, lambda: tell(self._window, text, details))


def run_window(
    saved: Project, project: Project, path: Path | None, screenshot: Path | None, language: str | None, welcome: bool
) -> int:
    """`project` is `saved` with any changes from the command line, which count as one unsaved edit."""
    application = QApplication.instance() or QApplication(sys.argv[:1])
    prepare()
    speak(language or chosen_language())
    document = Document(saved)
    document.reset(saved, path)
    document.apply(_("Change from the command line"), project)
    window = MainWindow(document, None if screenshot else user_settings())
    window.files.baseline.project = saved
    gc.freeze()
    gc.enable()
    if screenshot:
        window.show()
        document.calculator.wait()
        application.processEvents()
        picture = png_bytes(window.grab().toImage())
        window.files.autosave.close()
        window.hide()
        write_atomically(screenshot, picture)
        return 0
    sys.excepthook = FaultReporter(window)
    if path:
        window.files.note_recent(path)
    room = window.screen().availableGeometry()
    window.showMaximized() if room.width() <= window.width() or room.height() <= window.height() else window.show()
    document.calculator.follow()  # its pause starts afresh, so that it does not hold up the first paint
    QTimer.singleShot(0, window, partial(window.begin, welcome))
    return int(application.exec())
