import gc
import random
from collections import Counter

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

import frpdesk
from frpdesk.model.fields import Number
from frpdesk.model.record import specs
from frpdesk_ui.widgets.form import RecordForm
from frpdesk_ui.widgets.panel import Chooser, Entry
from frpdesk_ui.widgets.record_table import RecordTable
from frpdesk_ui.workspaces import WORKSPACES

STEPS, STEPS_IN_A_DOCK = 1000, 12
ODD_TEXTS = ("", "0", "-1", "1e9", "0,5", "1.500", "=A1", "<b>é", "nan")


class Monkey:
    def __init__(self, user, folder):
        self.user, self.random, self.path, self.done = user, random.Random(10), folder / "boat.frpd", Counter()
        self.docks = [(name, dock) for name, own in WORKSPACES.items() for group in own.left for dock in group]
        self.editors = []

    def wander(self):
        workspace, name = self.random.choice(self.docks)
        if workspace != "optimise":  # its searches take seconds, and have tests of their own
            dock = self.user.dock(name, workspace)
            found = [dock, *dock.findChildren(RecordForm), *dock.findChildren(RecordTable)]
            self.editors = [one for one in found if isinstance(one, RecordForm | RecordTable) and one.isEnabled()]

    def text_for(self, spec, value):
        if not isinstance(spec, Number) or self.random.random() < 0.15:
            return self.random.choice(ODD_TEXTS)
        usual = value * self.random.uniform(0.7, 1.4) if value else spec.least + self.random.uniform(0, 3)
        return str(round(usual)) if spec.whole else f"{usual:.4g}"

    def edit_form(self, form):
        field, editor = self.random.choice(list(form.editors.items()))
        if isinstance(editor, Chooser) and editor.count():
            editor.setCurrentIndex(self.random.randrange(editor.count()))
            editor.activated.emit(editor.currentIndex())
        elif isinstance(editor, Entry):
            digits = editor.text().replace(".", "", 1).isdigit()
            editor.selectAll()
            editor.insert(self.text_for(specs(form._kind)[field], float(editor.selectedText()) if digits else None))
            editor.editingFinished.emit()
            editor.setModified(False)

    def edit_table(self, table):
        rows, chance = table.rows, self.random.random()
        if rows.locate() is None:
            return
        if not rows.records or chance < 0.07:
            table.attempt(lambda: rows.add(0))
            return
        row, field = self.random.randrange(len(rows.records)), self.random.choice(table.fields)
        text = self.text_for(specs(rows.kind)[field], getattr(rows.records[row], field))
        others = (lambda: rows.remove([row]), lambda: rows.duplicate([row]), lambda: rows.move([row], 0))
        table.attempt(self.random.choice(others) if chance < 0.25 else lambda: rows.write("Edit", {row: {field: text}}))

    def step(self):
        user, chance, before = self.user, self.random.random(), self.user.project
        if chance < 0.02:
            user.pick_file(self.path)
            user.window.commands["save"].trigger()
            assert frpdesk.load(self.path) == user.project
            self.done["saved"] += 1
        elif chance < 0.32 or not self.editors:
            user.window.commands["undo" if chance < 0.26 or not self.editors else "redo"].trigger()
        else:
            editor = self.random.choice(self.editors)
            self.edit_form(editor) if isinstance(editor, RecordForm) else self.edit_table(editor)
            self.done["edited" if user.project is not before else "refused"] += 1
        QApplication.processEvents()

    def spell(self, steps):
        """Afterwards, undoing everything must give the first project back."""
        first, history = self.user.project, self.user.document.undo_stack
        for number in range(steps):
            if number % STEPS_IN_A_DOCK == 0:
                self.wander()
            self.step()
        self.user.follow()
        history.setIndex(0)
        assert self.user.project == first
        self.user.pick_file(self.path)
        self.user.window.commands["save"].trigger()
        self.user.window.files.open(str(self.path))
        assert self.user.project == first and history.count() == 0


def living(user):
    """Python's objects and Qt's widgets, with every dock built and the history empty."""
    user.follow()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    return len(gc.get_objects()) + gc.get_freeze_count(), len(QApplication.allWidgets())


def test_random_edits_undos_saves_and_reopenings(user, tmp_path):
    monkey = Monkey(user, tmp_path)
    for _spell in range(3):
        monkey.spell(STEPS // 10)
    assert monkey.done["edited"] > 75 and monkey.done["refused"] > 5


@pytest.mark.thorough
def test_a_thousand_random_edits_undos_saves_and_reopenings(user, tmp_path):
    monkey, counts = Monkey(user, tmp_path), []
    for name, workspace in WORKSPACES.items():
        for group in (*workspace.left, *workspace.right):
            for dock in group[::-1]:
                user.dock(dock, name)
    for _spell in range(10):
        monkey.spell(STEPS // 10)
        counts.append(living(user))
    assert monkey.done["edited"] > 250 and monkey.done["refused"] > 25 and monkey.done["saved"] > 5
    (objects, widgets), (later_objects, later_widgets) = counts[4], counts[-1]
    assert later_objects < 1.05 * objects and later_widgets <= widgets + 20
