"""Copying materials, laminates, profiles and sections between the project and a library. Nothing is copied unasked."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFileDialog, QTableView

from frpdesk import InputError
from frpdesk.i18n import _
from frpdesk.model.editing import value_at, without_rows
from frpdesk.model.project import Library
from frpdesk.model.record import Named, trail_to
from frpdesk.model.storage import LIBRARY_SUFFIX, load_library, save, shipped_library
from frpdesk.model.transfer import copied, shelved

from .. import theme
from ..document import Document
from ..messages import ask
from ..places import data_folder, user_settings
from ..widgets.grid import Grid, Heading, Look
from ..widgets.panel import Chooser, Panel, Refusal, button, plain_tip, row_of

_SETTING = "yard_library"


def yard_library_path() -> Path:
    return Path(str(user_settings().value(_SETTING, "")) or data_folder() / f"yard{LIBRARY_SUFFIX}")


def _yard_library() -> Library:
    return load_library(yard_library_path()) if yard_library_path().exists() else Library()


class LibraryBrowser(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._library = Library()
        self._ids: list[str] = []
        self.source, self.refusal = Chooser(), Refusal()
        self.source.offer([("yard", _("Yard library")), ("shipped", _("Shipped library"))], "yard")
        self.source.setMinimumContentsLength(13)
        self.source.currentIndexChanged.connect(self._reload)
        self.grid = Grid([Heading(_("Name"), 18), Heading(_("Kind"), 8), Heading(_("Where"), 11)])
        self.grid.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        commands = {
            "take": (_("Copy to project"), self._take, _("Add it, or update the project's copy.")),
            "keep": (
                _("Copy to library"),
                self._keep,
                _("Add it with all that it needs, or update the library's copy."),
            ),
            "remove": (_("Remove"), self._remove, _("Remove it from the yard library.")),
            "open": (_("Use file…"), self._choose_file, _("Use a library brought from another workstation.")),
            "copy": (_("Save copy…"), self._save_copy, _("Write the yard library to one file, to carry elsewhere.")),
        }
        self.buttons = {
            name: button(text, partial(self._attempt, run), tip) for name, (text, run, tip) in commands.items()
        }
        self.body.addLayout(row_of(self.source, None, self.buttons["open"], self.buttons["copy"]))
        self.body.addWidget(self.grid)
        self.body.addWidget(self.refusal)
        self.body.addLayout(row_of(self.buttons["take"], self.buttons["keep"], None, self.buttons["remove"]))

    def showEvent(self, event: QShowEvent) -> None:
        self._reload()

    def _attempt(self, run: Callable[[], None]) -> None:
        with self.refusal.catching():
            run()

    def _reload(self) -> None:
        is_yard, self._library = self.source.currentData() == "yard", Library()
        with self.refusal.catching():
            self._library = _yard_library() if is_yard else shipped_library()
        for name in ("keep", "remove", "open", "copy"):
            self.buttons[name].setEnabled(is_yard)
        self.source.setToolTip(plain_tip(str(yard_library_path())) if is_yard else "")
        self.refresh()

    def refresh(self) -> None:
        project, colours = self.document.project, theme.current
        mine, theirs = shelved(project), shelved(self._library)
        lists = list(dict.fromkeys(path for path, _record in (*mine.values(), *theirs.values())))
        listed = sorted((theirs | mine).items(), key=lambda entry: lists.index(entry[1][0]))
        self._ids = [id for id, _entry in listed]

        def where(id: str) -> Look:
            if id not in mine or id not in theirs:
                return (
                    Look(_("library only"), colours.accent) if id in theirs else Look(_("project only"), colours.muted)
                )
            return (
                Look("= " + _("both, same"), colours.good)
                if mine[id] == theirs[id]
                else Look("≠ " + _("both, differ"), colours.caution)
            )

        def looks(row: int) -> list[Look]:
            id, (path, record) = listed[row]
            return [Look(record.name), Look(trail_to(Library, project, path)[-1], colours.muted), where(id)]

        self.grid.show_rows(len(listed), looks)

    def _chosen(self, source: Library, otherwise: str) -> dict[str, Named]:
        held = shelved(source)
        chosen = {id: held[id][1] for row in self.grid.selected_rows() if (id := self._ids[row]) in held}
        if not chosen:
            raise InputError(otherwise)
        return chosen

    def _take(self) -> None:
        ids = self._chosen(self._library, _("Select something that is in the library first."))
        self.document.apply(_("Copy from library"), copied(self._library, self.document.project, ids))

    def _keep(self) -> None:
        library, project = (_yard_library(), self.document.project)  # as it is now, and never over a damaged file
        chosen, held = (self._chosen(project, _("Select something that is in the project first.")), shelved(library))
        replaced = [record.name for id, record in chosen.items() if id in held and held[id][1] != record]
        if not replaced or self._confirm(_("Replace the library's own {names}? This cannot be undone."), replaced):
            self._store(copied(project, library, chosen))

    def _remove(self) -> None:
        library = _yard_library()
        chosen = self._chosen(library, _("Select something that is in the library first."))
        for id in reversed(chosen):  # what uses others is listed after them
            path, record = shelved(library)[id]
            library = without_rows(library, path, [value_at(library, path).index(record)])
        if self._confirm(
            _("Remove {names} from the yard library? This cannot be undone."), [one.name for one in chosen.values()]
        ):
            self._store(library)

    def _confirm(self, question: str, names: list[str]) -> bool:
        return (
            ask(self, question.format(names=", ".join(names[:12]) + "…" * (len(names) > 12)), [_("Yes"), _("Cancel")])
            == 0
        )

    def _store(self, library: Library) -> None:
        save(library, yard_library_path())
        self._reload()

    def _choose_file(self) -> None:
        name, _kind = QFileDialog.getOpenFileName(self, _("Use a yard library"), "", _("frpdesk library (*.frpl)"))
        if name:
            load_library(Path(name))
            user_settings().setValue(_SETTING, name)
            self._reload()

    def _save_copy(self) -> None:
        name, _kind = QFileDialog.getSaveFileName(
            self, _("Save a copy of the yard library"), yard_library_path().name, _("frpdesk library (*.frpl)")
        )
        if name:
            save(_yard_library(), name)
