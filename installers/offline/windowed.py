"""Shipped as frpdesk_windowed: starts frpdesk from an icon, where there is no console to show why it cannot start."""

import ctypes
import io
import sys
import traceback
from importlib import import_module


def show(text: str) -> None:
    if sys.platform == "win32":  # without Qt, which may be the very thing that failed
        error_icon = 0x10
        ctypes.windll.user32.MessageBoxW(None, text, "frpdesk", error_icon)
    else:
        from PySide6.QtWidgets import QApplication, QMessageBox

        _application = QApplication.instance() or QApplication([])
        QMessageBox(QMessageBox.Icon.Critical, "frpdesk", text).exec()


def start() -> int:
    sys.stdout = sys.stdout or io.StringIO()
    sys.stderr = complaints = io.StringIO()
    if sys.platform == "win32":  # or the taskbar shows Python's icon
        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("frpdesk")
    try:
        status: int = import_module("frpdesk_ui.cli").main()
    except Exception:
        traceback.print_exc(limit=-3)
        status = 1
    if status and complaints.getvalue():
        show(complaints.getvalue().strip())
    return status


if __name__ == "__main__":
    sys.exit(start())
