from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from tests.hulls import binary_stl, box_triangles


def test_a_heavier_ply_sinks_and_slows_the_boat_in_the_headline(user):
    user.follow()
    user.enter(user.dock("stack", "laminates").table, 1, "mass_g_m2", "3000")
    user.follow()
    stability, draught, speed = user.window.headline.tiles[4:]
    assert (stability.value, draught.change[0], speed.change[0]) == ("✓ pass", "▲", "▼")


def test_offsets_are_edited_and_the_plan_follows(user):
    editor, plan = user.dock("offsets", "lines"), user.dock("plan")
    user.follow()
    assert plan.origin.text().startswith("Generated")
    user.click(editor.buttons["edit"])
    user.enter(editor.table, 32, "y_m", "2,4")
    user.follow()
    assert plan.plan.lines.hull.high[1] == plan.plan.marked[1] == 2.4
    assert user.document.workings.boat.particulars.breadth_m == 4.8
    user.document.edit("", {("particulars", "breadth_m"): 4})
    assert "the offsets give 4.80 m" in plan.misfits.text()
    user.click(plan.follow)
    assert user.project.particulars.breadth_m is None and not plan.misfits.text()
    user.document.undo_stack.setIndex(1)
    user.click(editor.buttons["generate"])
    assert not user.project.hull.offsets


def test_a_mesh_in_millimetres_is_imported_once_its_unit_is_given(user, tmp_path):
    (tmp_path / "box.stl").write_bytes(binary_stl(1000 * box_triangles()))
    user.pick_file(tmp_path / "box.stl")
    user.click(user.dock("offsets", "lines").table.buttons["import"])
    dialog = QApplication.activeModalWidget()
    assert "Say what unit" in dialog.refusal.text() and not dialog.accept_button.isEnabled()
    user.choose(dialog.unit, "mm")
    assert "Correct one of them" in dialog.summary.text()
    user.click(dialog.accept_button)
    assert round(user.document.workings.afloat.lines.hull.volume, 3) == 20 and user.document.undo_stack.count() == 1


def test_a_hull_is_measured_turned_and_flipped_in_its_preview(user, tmp_path):
    rows = "Station,z=0,z=0.3,z=1\n0,0,1,1\n1,0,1,1\n2,0,0.1,0.1\n"
    (tmp_path / "hull.csv").write_text("KM Bahari\n" + rows)
    user.pick_file(tmp_path / "hull.csv")
    user.click(user.dock("offsets", "lines").table.buttons["import"])
    dialog = QApplication.activeModalWidget()
    user.qtbot.keyClicks(dialog.spacings[0], "5")
    dialog.spacings[0].setFocus()
    user.qtbot.keyClick(dialog.spacings[0], Qt.Key.Key_Return)
    assert dialog.isVisible() and "10.00 m long, 2.00 m wide and 1.00 m deep" in dialog.summary.text()
    assert "KM Bahari" in dialog.summary.text().partition("Left out")[2]
    user.click(dialog.moves["turn"])
    assert list(dialog.plan.lines.sheer[:, 1]) == [0.1, 1, 1]
    user.click(dialog.moves["flip"])
    assert "upside down" in dialog.summary.text()
    user.click(dialog.moves["flip"])
    user.click(dialog.accept_button)
    assert [offset.y_m for offset in user.project.hull.offsets if offset.z_m == 1] == [0.1, 1, 1]


def test_a_section_is_taken_and_a_parent_is_used(user):
    editor = user.dock("offsets", "lines")
    user.type_into(editor.position, "7")
    user.click(editor.buttons["section"])
    assert (user.project.sections[-1].x_m, user.window.workspaces.current) == (7, "structure")
    parents = user.dock("parents", "lines")
    user.click_cell(parents.grid, 1, 0)
    user.click(parents.use)
    assert f"{user.project.particulars.length_m:.2f}" == user.shown(parents.grid, 1)[1]


def test_the_view_turns_by_dragging(user):
    view = user.dock("hull view", "lines").view
    user.follow()
    before = view.grab().toImage()
    user.drag(view, QPoint(100, 100), QPoint(220, 130))
    assert view.camera[:2] == (338, 23) and view.grab().toImage() != before


def test_an_opening_fails_the_stability_and_the_check_is_explained(user):
    checks = user.dock("criteria", "stability")
    user.enter(user.dock("openings"), 0, "z_m", "0,9")
    user.follow()
    assert checks.verdict.text().endswith("fail") and user.document.results.verdict == "pass"
    user.click_cell(checks.grid, 0, 1)
    assert "IS Code" in user.dock("explain").browser.toPlainText()


def test_an_engine_is_chosen(user):
    results = user.dock("engine", "powering")
    user.type_into(user.dock("powering").form.editors["engine_kw"], "450")
    user.follow()
    assert user.shown(results.grid, 6)[::2] == ["Engine needed", "450.0"]
    user.click_cell(results.grid, 3, 1)
    assert "Savitsky" in user.dock("explain").browser.toPlainText()
