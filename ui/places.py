"""Where this user's settings, recovery files, log and yard library are kept."""

import contextlib
import os
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths


def data_folder(*inner: str) -> Path:
    usual = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation)
    folder = Path(os.environ.get("FRPDESK_HOME") or Path(usual, "frpdesk"), *inner)
    with contextlib.suppress(OSError):  # whoever then writes there reports the cause
        folder.mkdir(parents=True, exist_ok=True)
    return folder


def user_settings() -> QSettings:
    return QSettings(str(data_folder() / "settings.ini"), QSettings.Format.IniFormat)
