from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest


def test_one_click_solves_and_a_hot_spot_is_shown_until_the_design_changes(user):
    user.window.commands["fishing-3gt"].trigger()
    settings, results = user.dock("bays", "bay"), user.dock("bay results")
    user.type_into(settings.form.editors["mesh_mm"], "100")
    user.click(settings.buttons["solve"])
    assert "Ends clamped" in results.findings.text() and "Out of date" not in results.warnings.text()
    user.click(settings.buttons["halve"])
    assert user.project.bay.results[0].mesh_mm == 50 and "converged" in user.shown(results.spots, 0)[-1]
    results.spots.selectRow(1)
    assert results.view.marked == user.project.bay.results[0].spots[1].quad and "MPa at" in results.reading.text()
    user.choose(results.chooser, "Deflection, mm")
    results.view.repaint()
    QTest.mouseMove(results.view, QPoint(results.view.width() // 2, results.view.height() // 3))
    assert "mm at" in results.reading.text()
    user.choose(settings.form.editors["ends"], "Free to warp")
    assert "Out of date" in results.warnings.text()
    user.document.undo_stack.undo()
    assert "Out of date" not in results.warnings.text()
    user.type_into(settings.form.editors["mesh_mm"], "1")
    user.click(settings.buttons["solve"])
    assert "GB of memory" in settings.refusal.text() and user.project.bay.results
