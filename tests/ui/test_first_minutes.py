import re
from pathlib import Path

import openpyxl
from PySide6.QtWidgets import QApplication

import frpdesk
from frpdesk_ui import manual
from frpdesk_ui.revisions_dialog import RevisionsDialog
from frpdesk_ui.start_page import StartPage
from frpdesk_ui.wizard import Wizard
from frpdesk_ui.workspaces import DOCKS, WORKSPACES


def test_from_the_start_page_to_a_passing_nine_metre_boat(user):
    def fill(wizard):
        for field, text in {"name": "Sri Rejeki", "length_m": "9", "breadth_m": "1,8", "draught_m": "1.1"}.items():
            user.type_into(wizard.entries[field], text, finish=False)
        user.click(wizard.go)
        user.told.append(wizard.refusal.text())
        user.type_into(wizard.entries["draught_m"], "0.4", finish=False)
        user.click(wizard.go)

    user.dialogs = {StartPage: lambda page: user.click(page.links["wizard"]), Wizard: fill}
    user.window.begin(True)
    assert "freeboard" in user.told[0] and user.window.isWindowModified()
    assert (user.document.name, user.project.particulars.breadth_m) == ("Sri Rejeki", 1.8)
    assert user.document.results.verdict == "pass"


def test_f1_opens_the_manual_at_the_dock_in_use(user):
    user.dock("checks").grid.setFocus()
    user.keys("F1")
    assert user.window.manual.contents.currentItem().text() == "The window"
    user.window.manual.close()
    user.dock("bays", "bay").sections.setFocus()
    user.keys("F1")
    assert user.window.manual.text.toPlainText().startswith("Finite elements")
    user.window.manual.close()
    QApplication.processEvents()


def test_the_manual_is_whole():
    folder = Path(__file__).parents[2] / "docs"
    named = {name for own in manual.PAGES.values() for name in own}
    assert set(WORKSPACES) <= named <= {*WORKSPACES, *DOCKS}
    assert {page.stem for page in folder.glob("*.md")} == {*manual.PAGES, "architecture"}
    for page in (*folder.rglob("*.md"), folder.parent / "README.md"):
        links = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
        assert [link for link in links if not (page.parent / link).exists()] == [], page


def test_a_comparison_is_shown_and_goes_into_the_next_export(user, tmp_path):
    frpdesk.save(user.project.edit({"particulars.speed_kn": 30}), tmp_path / "old.frpd")

    def read(dialog):
        user.told += [user.shown(dialog.grid, dialog.grid.model().rowCount() - 1)]
        dialog.reject()

    user.dialogs = {RevisionsDialog: read}
    user.pick_file(tmp_path / "old.frpd")
    user.window.commands["compare"].trigger()
    assert user.told == [["Particulars › Top speed", "30 kn", "35 kn"]]
    user.pick_file(tmp_path / "book.xlsx")
    user.click(user.window.export_button)
    assert openpyxl.load_workbook(tmp_path / "book.xlsx", read_only=True).sheetnames[1] == "Revisions"
