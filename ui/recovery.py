"""Autosave, and the work that an earlier run left behind."""

import contextlib
import uuid
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from frpdesk import InputError, save
from frpdesk.files.atomic import write_atomically
from frpdesk.model.storage import PROJECT_SUFFIX

from .document import Document
from .places import data_folder

_DELAY_MS = 500


class Draft:
    """An ordinary project file, a note of where it belongs, and a lock that dies with its process."""

    def __init__(self, path: Path) -> None:
        self.path, self._note = path, path.with_suffix(".origin")
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    @property
    def origin(self) -> Path | None:
        with contextlib.suppress(OSError):
            if name := self._note.read_bytes().decode(errors="surrogateescape"):
                return Path(name)
        return None

    def write(self, document: Document) -> None:
        self.claim()
        if self.origin != document.path:
            write_atomically(self._note, str(document.path or "").encode(errors="surrogateescape"))
        save(document.project, self.path)

    def discard(self) -> None:
        for path in (self.path, self._note):
            with contextlib.suppress(OSError):
                path.unlink()
        self.release()


def abandoned_drafts() -> Iterator[Draft]:
    """Newest first, each claimed. One that another running window holds is passed over."""
    paths = sorted(data_folder("recovery").glob("*" + PROJECT_SUFFIX), key=lambda path: -path.stat().st_mtime)
    return (draft for draft in map(Draft, paths) if draft.claim())


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.draft = Draft(data_folder("recovery") / (uuid.uuid4().hex + PROJECT_SUFFIX))
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.flush)
        document.changed.connect(self.schedule)
        document.file_changed.connect(self.schedule)

    def schedule(self) -> None:
        if not self._timer.isActive():  # restarting it would put off saving for as long as the edits go on
            self._timer.start()

    def flush(self) -> bool:
        """Whether the work is safe on disk."""
        self._timer.stop()
        if self._document.undo_stack.isClean():
            self.draft.discard()
            return True
        try:
            self.draft.write(self._document)
        except InputError as error:
            self.failed.emit(str(error))
            return False
        return True

    def close(self) -> None:
        self._timer.stop()
        self.draft.discard()
