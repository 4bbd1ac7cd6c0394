"""Fit to the hull, and Stretch. Each shows what will change, and then makes it one undo step."""

import html

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QHBoxLayout, QTextBrowser, QVBoxLayout, QWidget

from frpdesk import InputError, Project, analyse
from frpdesk.analysis.resizing import Resizing, Size, fitted, resizing_between, size_of, stretched
from frpdesk.design.account import Account
from frpdesk.i18n import _
from frpdesk.model.hull import HullForm
from frpdesk.model.numbers import exact_text
from frpdesk.model.record import specs

from . import theme
from .document import Document
from .widgets.grid import Grid, Heading, Look
from .widgets.outlines import Outlines
from .widgets.panel import Entry, Refusal, label

_TYPING_PAUSE_MS = 500


class _ResizingDialog(QDialog):
    """`choices` is the row for a dialog's own inputs."""

    def __init__(self, parent: QWidget, document: Document, *, title: str, promise: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.resize(1040, 660)
        self._document = document
        self._proposed: Project | None = None
        self.choices = QHBoxLayout()
        self.refusal = Refusal()
        self.outlines = Outlines()
        self.figures = Grid([Heading("", 26), Heading(_("Before"), 15, True), Heading(_("After"), 15, True)])
        self.figures.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.notes = QTextBrowser()
        self.notes.document().setDocumentMargin(8)
        buttons = QDialogButtonBox()
        self.go = buttons.addButton(title, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(_("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self._take)
        buttons.rejected.connect(self.reject)

        comparison = QHBoxLayout()
        comparison.addWidget(self.outlines, 1)
        comparison.addWidget(self.figures, 1)
        body = QVBoxLayout(self)
        body.addWidget(label(promise, theme.current.muted, wrap=True))
        body.addLayout(self.choices)
        body.addWidget(self.refusal)
        body.addLayout(comparison)
        body.addWidget(self.notes, 1)
        body.addWidget(buttons)

    def account(self) -> Account:
        """Of the choices as they stand. Raises InputError."""
        raise NotImplementedError

    def run(self) -> None:
        self.preview()
        self.exec()
        self.deleteLater()

    def preview(self) -> None:
        before = self._document.results
        self._proposed = None
        self.go.setEnabled(False)
        self.refusal.say()
        try:
            account = self.account()
            resizing = resizing_between(before, analyse(account.project), account)
        except InputError as error:
            self.refusal.say(str(error))
            unchanged = resizing_between(before, before, Account(before.project))
            resizing = Resizing([figure._replace(after="") for figure in unchanged.figures], [])
        else:
            self._proposed = account.project
            self.go.setEnabled(account.project != before.project)
        self.outlines.compare(before.project, self._proposed)
        self._show(resizing)

    def _show(self, resizing: Resizing) -> None:
        colours = theme.current
        rows = [
            [Look(what), Look(before), Look(after, colours.muted if after == before else colours.accent)]
            for what, before, after in resizing.figures
        ]
        self.figures.show_list(rows)
        row_px = self.figures.verticalHeader().defaultSectionSize()
        self.figures.setFixedHeight(len(rows) * row_px + self.figures.horizontalHeader().sizeHint().height() + 4)

        table = []
        for title, notes in resizing.notes:
            table.append(f"<tr><td colspan='2' bgcolor='{colours.selection}'><b>{html.escape(title)}</b></td></tr>")
            table += [
                f"<tr><td width='24%'>{html.escape(subject)}</td><td>{html.escape(text)}</td></tr>"
                for subject, text in notes
            ]
        self.notes.setHtml(f"<table width='100%' cellspacing='0' cellpadding='3'>{''.join(table)}</table>")

    def _take(self) -> None:
        if self._proposed:
            with self.refusal.catching():
                self._document.apply(self.windowTitle(), self._proposed)
                self.accept()


class FitDialog(_ResizingDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        promise = _(
            "Sections, bulkheads, decks and walls will take their areas, panels and spans from the hull. "
            "Lay-ups and profiles are kept, and whatever is not plain stays typed."
        )
        super().__init__(parent, document, title=_("Fit to the hull"), promise=promise)
        hull = document.project.hull
        self.new_hull = QCheckBox(_("Put a fair hull, whose lines can be dragged, in place of the generated one"))
        self.choices.addWidget(self.new_hull)
        self.new_hull.setVisible(not hull.is_drawn)
        self.new_hull.setChecked(not hull.is_drawn and hull.form is not HullForm.TRANSOM_SHIP)
        self.new_hull.toggled.connect(self.preview)
        self.notes.setPlaceholderText(_("There is nothing left to fit."))

    def account(self) -> Account:
        return fitted(self._document.project, self.new_hull.isChecked())


class StretchDialog(_ResizingDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        promise = _(
            "Everything moves with the hull, and frames are added or dropped at the same spacing. "
            "Lay-ups, profiles, equipment and headroom are kept."
        )
        super().__init__(parent, document, title=_("Stretch"), promise=promise)
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self.preview)
        present = size_of(document.project).items()
        self._as_opened = {field: exact_text(round(size_m, 2)) if size_m else "" for field, size_m in present}
        self.entries = {field: self._add_entry(field) for field in self._as_opened}
        self.choices.addStretch()
        self.notes.setPlaceholderText(_("Enter a new length, breadth or depth."))
        self.entries["length_m"].setFocus()
        self.entries["length_m"].selectAll()

    def _add_entry(self, field: str) -> Entry:
        title = specs(Size)[field].title
        entry = Entry(self._as_opened[field])
        entry.setAccessibleName(title)
        entry.setAlignment(Qt.AlignmentFlag.AlignRight)
        entry.setFixedWidth(80)
        entry.textEdited.connect(self._typed)
        for widget in (label(title), entry, label("m", theme.current.muted)):
            self.choices.addWidget(widget)
        self.choices.addSpacing(18)
        return entry

    def _typed(self) -> None:
        self.go.setEnabled(False)  # until it has been shown
        self._pause.start()

    def preview(self) -> None:
        self._pause.stop()
        super().preview()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter first shows what has been typed, and only then takes it."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not self.go.isEnabled():
            self.preview()
        else:
            super().keyPressEvent(event)

    def account(self) -> Account:
        """A size that was only rounded for display is not a new one."""
        typed = {field: entry.text() for field, entry in self.entries.items() if entry.text() != self._as_opened[field]}
        return stretched(self._document.project, Size.build(typed))
