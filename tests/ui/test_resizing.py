"""Fit to the hull and Stretch, on the command line and in the window."""

import json
from pathlib import Path

import pytest
from PySide6.QtCore import Qt

import frpdesk
from frpdesk_ui.cli import main
from frpdesk_ui.resizing_dialogs import FitDialog, StretchDialog
from tests.sample_files import typed_file

PATROL = typed_file("patrol-12m")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: (main(words), *capsys.readouterr())


def figures_in(user, dialog):
    rows = (user.shown(dialog.figures, row) for row in range(dialog.figures.model().rowCount()))
    return {what: (before, after) for what, before, after in rows}


def test_stretch_writes_the_boat_and_gives_what_check_gives_of_it(run):
    words = ("--length", "15", "--set", "particulars.speed_kn=50", "--json")
    status, out, _err = run("stretch", PATROL, "long.frpd", *words)
    told, checked = json.loads(out), json.loads(run("check", "long.frpd", "--json")[1])
    assert (status, told["verdict"]) == (0, "fail")
    assert checked.items() <= told.items()
    assert {"what": "Frames", "before": "15", "after": "19"} in told["changes"]
    assert frpdesk.load("long.frpd").particulars.speed_kn == 50


def test_fit_says_what_stays_typed(run):
    status, out, _err = run("fit", typed_file("corvette-106m"), "same.frpd")
    assert status == 0
    assert "Stays typed\n  Midship: “Second deck”" in out
    assert "106 m corvette: PASS" in out


@pytest.mark.parametrize(
    ("words", "refusal"),
    [
        (("stretch", PATROL, "new.frpd"), "--length, --breadth or --depth"),
        (("stretch", PATROL, "new.frpd", "--length", "13500"), "Length overall"),
        (("stretch", PATROL, "new.frpd", "--depth", "deep"), "Depth"),
        (("stretch", PATROL, "old.frpd", "--length", "13"), "exists already"),
        (("fit", "old.frpd", "old.frpd"), "exists already"),
    ],
)
def test_bad_input_writes_nothing(run, words, refusal):
    frpdesk.save(frpdesk.load(PATROL), "old.frpd")
    saved = Path("old.frpd").read_bytes()
    status, out, err = run(*words)
    assert (status, out) == (2, "")
    assert refusal in err
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == {"old.frpd": saved}


def test_a_stretch_is_shown_first_and_is_one_undo_step(user):
    before, seen = user.project, {}

    def enter(dialog, text):
        user.type_into(dialog.entries["length_m"], text, finish=False)
        user.qtbot.keyClick(dialog.entries["length_m"], Qt.Key.Key_Return)

    def stretch(dialog):
        enter(dialog, "15000")
        seen["refused"] = (dialog.refusal.text(), dialog.go.isEnabled())
        enter(dialog, "15,0")
        seen["figures"], seen["project"] = figures_in(user, dialog), user.project
        user.click(dialog.go)
        dialog.reject()

    user.dialogs[StretchDialog] = stretch
    user.window.commands["stretch"].trigger()
    assert "out of range" in seen["refused"][0]
    assert not seen["refused"][1]
    assert seen["project"] is before
    assert (seen["figures"]["Frames"], seen["figures"]["Displacement, t"]) == (("15", "19"), ("8.00", "10.00"))
    assert (user.project.particulars.length_overall_m, user.document.undo_stack.count()) == (15, 1)
    user.keys("Ctrl+Z")
    assert user.project is before


def test_a_typed_boat_is_offered_the_fit_with_a_fair_hull(user):
    before, seen = user.project, {}

    def fit(dialog):
        seen["notes"], seen["figures"] = dialog.notes.toPlainText(), figures_in(user, dialog)
        user.click(dialog.go)
        dialog.reject()

    user.dialogs[FitDialog] = fit
    assert user.window.fit_offer.isVisible()
    user.click(user.window.fit_offer)
    assert "Engine room bulkhead" in seen["notes"]
    assert seen["figures"]["Length overall, m"] == ("12.00", "12.00")
    assert user.project.hull.shape.stations
    assert user.project.particulars.draught_m is None
    assert all(section.is_tied for section in user.project.sections)
    assert (user.window.fit_offer.isVisible(), user.document.undo_stack.count()) == (False, 1)
    user.keys("Ctrl+Z")
    assert user.project is before
