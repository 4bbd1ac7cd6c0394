"""New, open, save, recent files, and getting back the work of a run that ended badly."""

import datetime
import re
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QLineEdit, QMainWindow, QPlainTextEdit

import frpdesk
from frpdesk import InputError
from frpdesk.i18n import _
from frpdesk.model.storage import EXAMPLE_PREFIX, PROJECT_SUFFIX, blank_project

from .document import Document
from .messages import ask, showing_refusals, tell
from .recovery import Autosave, abandoned_drafts

_MOST_RECENT = 8


class FileCommands:
    def __init__(self, window: QMainWindow, document: Document, settings: QSettings | None) -> None:
        self._window, self._document, self._settings = window, document, settings
        self.autosave = Autosave(document)

    def recent(self) -> list[str]:
        stored = self._settings.value("recent", "") if self._settings else ""
        return str(stored).splitlines()

    def note_recent(self, path: Path) -> None:
        if self._settings:
            names = dict.fromkeys([str(path.absolute()), *self.recent()])
            self._settings.setValue("recent", "\n".join(list(names)[:_MOST_RECENT]))

    def finish_typing(self) -> None:
        """A value still being typed counts as entered."""
        if isinstance(editor := self._window.focusWidget(), QLineEdit | QPlainTextEdit):
            editor.clearFocus()

    def may_leave(self) -> bool:
        self.finish_typing()
        if self._document.undo_stack.isClean():
            return True
        question = _("Save the changes to {name}?").format(name=self._document.name)
        answer = ask(self._window, question, [_("Save"), _("Discard"), _("Cancel")])
        return self.save() if answer == 0 else answer == 1

    def new(self) -> bool:
        if leaving := self.may_leave():
            self._document.reset(blank_project(), None)
        return leaving

    def choose_project(self, title: str) -> str:
        return QFileDialog.getOpenFileName(self._window, title, str(self._folder()), _("frpdesk project (*.frpd)"))[0]

    def choose_and_open(self) -> None:
        if name := self.choose_project(_("Open")):
            self.open(name)

    def open(self, source: str) -> None:
        with showing_refusals(self._window):
            frpdesk.load(source)  # a file that cannot be read is refused before any question is asked
            if self.may_leave():
                path = None if source.startswith(EXAMPLE_PREFIX) else Path(source)
                self._document.reset(frpdesk.load(source), path)  # again: it may be the file just saved
                if path:
                    self.note_recent(path)

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        path = self.choose_target(_("Save as"), _("frpdesk project (*.frpd)"), PROJECT_SUFFIX)
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        self.finish_typing()
        with showing_refusals(self._window):
            frpdesk.save(self._document.project, path)
            self._document.mark_saved(path)
            self.autosave.flush()
            self.note_recent(path)
            self._window.statusBar().showMessage(_("Saved {path}").format(path=path), 6000)
            return True
        return False

    def _folder(self) -> Path:
        known = [self._document.path, *map(Path, self.recent())]
        return next((path.parent for path in known if path), Path.home())

    def choose_target(self, title: str, kind: str, suffix: str, stem: str = "") -> Path | None:
        self.finish_typing()
        document = self._document
        usual = document.path.stem if document.path else re.sub(r'[\\/:*?"<>|\s]+', " ", document.name).strip()[:80]
        stem = stem or usual
        name, _kind = QFileDialog.getSaveFileName(self._window, title, str(self._folder() / (stem + suffix)), kind)
        if not name or name.lower().endswith(suffix):
            return Path(name) if name else None
        path = Path(name + suffix)  # not the name that the dialog asked about
        question = _("{name} exists already. Replace it?").format(name=path.name)
        return path if not path.exists() or ask(self._window, question, [_("Replace"), _("Cancel")]) == 0 else None

    def offer_recovery(self) -> bool:
        """Whether any work was recovered."""
        for draft in abandoned_drafts():
            try:
                project = frpdesk.load(draft.path)
            except InputError as error:
                draft.path.replace(draft.path.with_suffix(".unreadable"))  # kept, but not offered again
                tell(self._window, _("Unsaved work was found, but cannot be recovered. {fault}").format(fault=error))
                draft.release()
                continue
            when = datetime.datetime.fromtimestamp(draft.path.stat().st_mtime).strftime("%Y-%m-%d %H:%M")
            name = draft.origin.name if draft.origin else project.particulars.name or _("Untitled")
            question = _("frpdesk did not close normally. Recover the unsaved work on {name}, from {time}?")
            answer = ask(
                self._window, question.format(name=name, time=when), [_("Recover"), _("Discard"), _("Not now")]
            )
            if answer == 0:
                self._document.reset(project, draft.origin, saved=False)
            if answer == 1 or (answer == 0 and self.autosave.flush()):
                draft.discard()
            draft.release()
            if answer == 0:
                return True
        return False
