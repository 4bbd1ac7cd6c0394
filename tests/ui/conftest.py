import threading

import pytest
from PySide6.QtCore import QEvent, QObject, QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QProgressDialog, QPushButton

from frpdesk_ui import background
from frpdesk_ui.application import prepare
from frpdesk_ui.document import Document
from frpdesk_ui.export_dialog import ExportDialog
from frpdesk_ui.places import user_settings
from frpdesk_ui.window import MainWindow
from tests.boats import example

LEFT = Qt.MouseButton.LeftButton


class User(QObject):
    """Works the real window with clicks and keys, and answers its message boxes."""

    def __init__(self, qtbot, monkeypatch):
        super().__init__()
        self.qtbot, self._monkeypatch = qtbot, monkeypatch
        self.answers, self.told, self.windows, self.audience = [], [], [], "surveyor"
        self.dialogs = {}  # what to do in each kind

    def start(self):
        prepare()
        self.document = Document(example())
        self.window = MainWindow(self.document, user_settings())
        self.windows.append(self.window)
        self.window.installEventFilter(self)
        with self.qtbot.waitActive(self.window):
            self.window.show()

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.WindowBlocked:
            QTimer.singleShot(0, self._answer)
        return False

    def _answer(self):
        box = QApplication.activeModalWidget()
        if type(box) in self.dialogs:
            self.dialogs.pop(type(box))(box)
        elif isinstance(box, ExportDialog):
            self.click(box.audiences[self.audience], pos=QPoint(6, 9))
            self.told += [box.warning.text()] * bool(box.warning.text())
            self.click(box.go)
        if isinstance(box, QMessageBox):
            self.told.append(box.text())
            wanted = self.answers.pop(0) if self.answers else None
            self.click(next((button for button in box.buttons() if button.text() == wanted), box.escapeButton()))

    def cancel_next_work(self, escape=False):
        """The work is held back until then, so that it cannot finish first on any machine."""
        cancelled, submit = threading.Event(), background.submit

        def cancel(dialog):
            self.qtbot.keyClick(dialog, Qt.Key.Key_Escape) if escape else self.click(dialog.findChild(QPushButton))
            cancelled.set()

        self.dialogs[QProgressDialog] = cancel
        self._monkeypatch.setattr(
            background, "submit", lambda pool, work: submit(pool, lambda: cancelled.wait(60) and work())
        )
        return cancelled

    @property
    def project(self):
        return self.document.project

    def settle(self):
        for _pass in range(3):
            QApplication.processEvents()

    def follow(self):
        self.qtbot.waitUntil(lambda: not self.document.calculator.is_stale, timeout=30_000)
        self.settle()

    def click(self, widget, **where):
        self.qtbot.mouseClick(widget, LEFT, **where)

    def dock(self, name, workspace=None):
        if workspace and workspace != self.window.workspaces.current:  # a switch lays every dock out again
            self.click(self.window.bar.widgetForAction(self.window.commands[workspace]))
        self.window.workspaces.bring_forward(name)
        self.settle()
        return self.window.workspaces.docks[name].content

    def keys(self, sequence):
        if not (
            QApplication.activeWindow() and QApplication.activeWindow().isVisible()
        ):  # no window manager hands the focus back after a message box
            self.window.activateWindow()
            self.settle()
        self.qtbot.keySequence(QApplication.focusWidget() or self.window, sequence)
        self.settle()

    def type_into(self, editor, text, finish=True):
        editor.setFocus()
        editor.selectAll()
        self.qtbot.keyClicks(editor, text)
        if finish:
            self.keys("Return")

    def choose(self, chooser, text):
        chooser.showPopup()
        chooser.view().setCurrentIndex(chooser.model().index(chooser.findText(text), 0))
        self.qtbot.keyClick(chooser.view(), Qt.Key.Key_Return)
        self.settle()

    def click_cell(self, grid, row, column, **modifier):
        index = grid.model().index(row, column)
        grid.scrollTo(index)
        grid.setFocus()
        self.click(grid.viewport(), pos=grid.visualRect(index).center(), **modifier)
        self.settle()

    def enter(self, table, row, field, text):
        self.click_cell(table.grid, row, table.columns.index(field))
        self.keys("F2")
        editor = QApplication.focusWidget()
        self.choose(editor, text) if hasattr(editor, "showPopup") else self.type_into(editor, text)

    def paste(self, table, row, field, text):
        self.click_cell(table.grid, row, table.columns.index(field))
        QApplication.clipboard().setText(text)
        self.keys("Ctrl+V")

    def drag(self, widget, start, end, release=True):
        self.qtbot.mousePress(widget, LEFT, pos=start)
        for step in range(1, 6):
            self.qtbot.mouseMove(widget, start + (end - start) * (step / 5))
        if release:
            self.qtbot.mouseRelease(widget, LEFT, pos=end)
        self.settle()

    def pick_file(self, path):
        for dialog in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, dialog, lambda *_arguments: (str(path), ""))
        self._monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_arguments: ([str(path)], ""))

    @staticmethod
    def shown(grid, row):
        return [(grid.model().index(row, column).data() or "").strip() for column in range(grid.model().columnCount())]

    @property
    def headline(self):
        return [(tile.value, tile.change) for tile in self.window.headline.tiles[:4]]


@pytest.fixture
def user(qtbot, monkeypatch):
    user = User(qtbot, monkeypatch)
    user.start()
    yield user
    for window in user.windows:
        window.document.undo_stack.setClean()
        window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
