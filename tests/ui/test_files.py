import errno
import os
import socket
import subprocess
import sys

import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

import frpdesk
from frpdesk.model.storage import load_library
from frpdesk_ui.application import FaultReporter
from frpdesk_ui.docks.library import yard_library_path
from frpdesk_ui.places import data_folder
from frpdesk_ui.recovery import abandoned_drafts
from tests.boats import example
from tests.sample_files import typed_file

EDIT_AND_WAIT = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from frpdesk_ui import cli, file_commands

def edit(files):
    files._document.edit("Faster", {("particulars", "speed_kn"): 37})
    watch = QTimer(files.autosave, interval=100)
    watch.timeout.connect(lambda: files.autosave.draft.path.exists() and print("edited", flush=True))
    watch.start()

file_commands.FileCommands.offer_recovery = edit
cli.main(sys.argv[1:])
"""


def go_faster(user):
    user.type_into(user.dock("particulars", "hull").editors["speed_kn"], "36")


def test_start_edit_save_open_and_export_with_no_network(user, tmp_path, monkeypatch):
    def refuse(*_arguments):
        raise AssertionError("frpdesk must work offline")

    monkeypatch.setattr(socket.socket, "__init__", refuse)
    user.start()
    user.type_into(user.dock("particulars", "hull").editors["speed_kn"], "33", finish=False)
    user.pick_file(tmp_path / "boat")
    user.keys("Ctrl+S")
    assert frpdesk.load(tmp_path / "boat.frpd").particulars.speed_kn == 33  # though still being typed
    assert not user.window.isWindowModified()
    user.keys("Ctrl+N")
    user.window.list_recent()
    user.window.recent_menu.actions()[0].trigger()
    assert user.project.particulars.speed_kn == 33
    user.keys("Ctrl+E")
    assert openpyxl.load_workbook(tmp_path / "boat.xlsx", data_only=True)["Summary"]["B9"].value == "pass"


@pytest.mark.parametrize(("command", "escape"), [("export", True), ("export", False), ("drawings", True)])
def test_a_cancelled_export_writes_nothing(user, tmp_path, command, escape):
    user.pick_file(tmp_path / "boat")
    cancelled = user.cancel_next_work(escape)
    user.window.commands[command].trigger()
    assert cancelled.is_set() and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("answer", "closes", "saves"), [("Cancel", False, False), ("Discard", True, False), ("Save", True, True)]
)
def test_closing_asks_about_unsaved_changes(user, tmp_path, answer, closes, saves):
    go_faster(user)
    user.pick_file(tmp_path / "boat.frpd")
    user.answers.append(answer)
    assert (user.window.close(), (tmp_path / "boat.frpd").exists()) == (closes, saves)
    assert user.told == ["Save the changes to 12 m sandwich patrol boat?"]


def test_a_failed_save_keeps_the_old_file_the_changes_and_the_window(user, tmp_path, monkeypatch):
    frpdesk.save(example(), tmp_path / "boat.frpd")
    old = (tmp_path / "boat.frpd").read_bytes()
    user.window.files.open(str(tmp_path / "boat.frpd"))
    go_faster(user)

    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    user.answers.append("Save")
    assert not user.window.close()
    assert "The disk is full" in user.told[-1]
    assert ((tmp_path / "boat.frpd").read_bytes(), user.window.isWindowModified()) == (old, True)


def drop(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    how = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    for event in (QDragEnterEvent(QPoint(9, 9), *how), QDropEvent(QPointF(9, 9), *how)):
        QApplication.sendEvent(user.window, event)
    user.settle()


def test_a_dropped_file_opens_and_a_damaged_one_loses_nothing(user, tmp_path):
    frpdesk.save(example().edit({"particulars.name": "Dropped"}), tmp_path / "good.frpd")
    (tmp_path / "bad.frpd").write_bytes((tmp_path / "good.frpd").read_bytes()[:900])
    drop(user, tmp_path / "good.frpd")
    go_faster(user)
    drop(user, tmp_path / "bad.frpd")
    assert len(user.told) == 1 and "cut short" in user.told[0]
    assert (user.project.particulars.name, user.project.particulars.speed_kn) == ("Dropped", 36)


def test_work_is_offered_back_after_the_process_is_killed(user, tmp_path):
    frpdesk.save(example(), tmp_path / "boat.frpd")
    with subprocess.Popen(
        [sys.executable, "-c", EDIT_AND_WAIT, tmp_path / "boat.frpd"], stdout=subprocess.PIPE
    ) as other:
        try:
            assert other.stdout.readline().strip() == b"edited"
            assert not list(abandoned_drafts())  # while it runs, its work is its own
        finally:
            other.kill()
    user.answers += ["Not now", "Recover"]
    for _start in range(2):
        user.window.files.offer_recovery()
    assert "boat.frpd" in user.told[1]
    assert (user.project.particulars.speed_kn, user.document.path) == (37, tmp_path / "boat.frpd")
    assert user.window.isWindowModified()
    user.keys("Ctrl+S")
    assert not list(data_folder("recovery").iterdir())


def test_an_unexpected_exception_is_logged_and_shown_and_the_work_survives(user, monkeypatch):
    go_faster(user)
    monkeypatch.setattr(sys, "excepthook", FaultReporter(user.window))
    QTimer.singleShot(0, lambda: 1 / 0)
    user.qtbot.waitUntil(lambda: bool(user.told))
    assert "Your work is still here" in user.told[0]
    assert "ZeroDivisionError" in (data_folder() / "faults.log").read_text()
    assert frpdesk.load(user.window.files.autosave.draft.path) == user.project


def test_the_yard_library_is_one_file_and_updating_from_it_is_a_choice(user, tmp_path):
    library = user.dock("library", "materials")
    user.click_cell(library.grid, library.grid.model().rowCount() - 1, 0)
    user.click(library.buttons["keep"])
    assert [section.name for section in load_library(yard_library_path()).sections] == ["Forward"]
    user.pick_file(tmp_path / "stick.frpl")
    user.click(library.buttons["copy"])
    text = (tmp_path / "stick.frpl").read_text(encoding="utf-8")
    (tmp_path / "stick.frpl").write_text(text.replace('"price": 2400.0', '"price": 9000.0'), encoding="utf-8")

    cost = user.document.results.cost
    user.click(library.buttons["open"])
    user.window.files.open(typed_file("patrol-12m"))
    user.click_cell(library.grid, 0, 0)
    assert (user.document.results.cost, user.shown(library.grid, 0)) == (cost, ["Mat 300", "Fabrics", "≠ both, differ"])
    user.click(library.buttons["take"])
    assert user.document.results.cost > cost


def test_a_damaged_yard_library_is_never_written_over(user):
    yard_library_path().write_text("{")
    library = user.dock("library", "materials")
    user.click_cell(library.grid, 0, 0)
    user.click(library.buttons["keep"])
    assert "is damaged" in library.refusal.text()
    assert yard_library_path().read_text() == "{"
