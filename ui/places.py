"""Where this user's settings, recovery files, log and yard library are kept."""

import contextlib
from pathlib import Path

from PySide6.QtCore import QStandardPaths


def data_folder(*inner: str) -> Path:
    folder = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation), *inner)
    with contextlib.suppress(OSError):  # whoever then writes there reports the cause
        folder.mkdir(parents=True, exist_ok=True)
    return folder
