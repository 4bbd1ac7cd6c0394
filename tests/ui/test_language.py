import re
from string import Formatter

import polib
import pypdf
import pytest
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QAbstractButton, QComboBox, QDialogButtonBox, QLabel, QTableView, QWidget

import frpdesk
from frpdesk import i18n
from frpdesk.report.audiences import SHEETS
from frpdesk_ui import language
from frpdesk_ui.export_dialog import ExportDialog
from frpdesk_ui.workspaces import WORKSPACES
from tests.catalogue import CATALOGUE, messages
from tests.report.spreadsheets import changed_by_recalculating, needs_libreoffice, values_in
from tests.sample_files import typed_file

ENTRIES = {one.msgid: one.msgstr or one.msgstr_plural.get(0) for one in polib.pofile(CATALOGUE)}
TRANSLATED = {text for text, other in ENTRIES.items() if text != other} - set(ENTRIES.values())
ENGLISH = re.compile(r"\b(the|and|with|from|must|than)\b")


def strings_in(data):
    if isinstance(data, dict | list | tuple):
        return {text for one in (data.values() if isinstance(data, dict) else data) for text in strings_in(one)}
    return {data} if isinstance(data, str) else set()


def untranslated(texts, project):
    """The user's own names stay as they were typed."""
    own = sorted((text for text in strings_in(project.model_dump()) if len(text) > 2), key=len, reverse=True)
    names = re.compile("|".join(rf"(?<!\w){re.escape(text)}(?!\w)" for text in own), re.IGNORECASE)
    left = {text: names.sub("", text) for text in set(texts)}
    return sorted(text for text, rest in left.items() if rest.strip() in TRANSLATED or ENGLISH.search(rest))


def test_every_message_is_translated_with_its_placeholders():
    def fields(text):
        return {part[1:3] for part in Formatter().parse(text) if part[1] is not None}

    wanted = {one if isinstance(one, str) else one[0] for one in messages()}
    assert wanted == {text for text, other in ENTRIES.items() if other}, "Run python -m tests.catalogue"
    assert [text for text, other in ENTRIES.items() if fields(text) != fields(other)] == []
    assert len({ENTRIES[name][:31] for name in SHEETS}) == len(SHEETS)


def texts_of(root):
    for widget in root.findChildren(QWidget):
        yield widget.toolTip()
        if isinstance(widget, QLabel | QAbstractButton):
            yield widget.text()
        if isinstance(widget, QComboBox):
            yield from map(widget.itemText, range(widget.count()))
        if isinstance(widget, QTableView) and (model := widget.model()):
            for column in range(model.columnCount()):
                yield str(model.headerData(column, widget.horizontalHeader().orientation()) or "")
                yield from (str(model.index(row, column).data() or "") for row in range(min(model.rowCount(), 25)))


def test_the_whole_window_changes_language_and_keeps_its_history(user):
    user.document.edit("Speed", {("particulars", "speed_kn"): 30})
    user.window.commands["id"].trigger()
    for name, workspace in WORKSPACES.items():
        for dock in (dock for group in (*workspace.left, *workspace.right) for dock in group):
            user.dock(dock, name)
            user.follow()
        assert user.window.size().toTuple() == (1366, 768), name
    assert untranslated(texts_of(user.window), user.project) == []
    assert QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, user.window).buttons()[0].text() == "Batal"
    assert user.window.bar.sizeHint().width() <= 1366 and language.chosen_language() == "id"
    user.keys("Ctrl+Z")
    user.window.commands["en"].trigger()
    assert user.project.particulars.speed_kn == 35 and user.headline[0][0] == "✓ pass"


def test_it_follows_the_system(qapp, monkeypatch):
    for system, expected in (("id_ID", "id"), ("nb_NO", "en")):
        monkeypatch.setattr(QLocale, "system", lambda system=system: QLocale(system))
        assert language.chosen_language() == expected


def test_an_indonesian_pdf_from_an_english_window(user, tmp_path):
    def choose(dialog):
        user.choose(dialog.formats, "PDF report")
        user.choose(dialog.languages, "Bahasa Indonesia")
        dialog.audiences["owner"].click()
        user.click(dialog.go)

    user.dialogs = {ExportDialog: choose}
    user.pick_file(tmp_path / "kapal")
    user.click(user.window.export_button)
    assert "lulus" in pypdf.PdfReader(tmp_path / "kapal.pdf").pages[0].extract_text()
    assert (
        i18n.language() == "en"
        and "Midship: Bottom, panel 1" in {check.member for check in user.document.workings.checks}
        and user.headline[0][0] == "✓ pass"
    )


def test_no_english_is_left_in_a_workbook(tmp_path):
    for name, rules in (
        ("catamaran-6m", "bki-frp,iso-12215-5-2008,dnv-hslc-2011,lr-1978"),
        ("corvette-106m", "gl-2011"),
    ):
        project = frpdesk.load(typed_file(name)).edit({"rules": rules})
        frpdesk.export(frpdesk.analyse(project), tmp_path / "buku.xlsx", "all", lang="id")
        cells = values_in(tmp_path / "buku.xlsx")
        texts = [value for value in cells.values() if isinstance(value, str)]
        sheet_names = {sheet for sheet, _row, _column in cells}
        assert untranslated([*texts, *sheet_names], project) == []


@needs_libreoffice
@pytest.mark.thorough
def test_an_indonesian_workbook_recalculates(tmp_path):
    frpdesk.export(frpdesk.analyse(frpdesk.load(typed_file("fishing-3gt"))), tmp_path / "buku.xlsx", "all", lang="id")
    assert changed_by_recalculating(tmp_path / "buku.xlsx")[:10] == []
