import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtWidgets import QApplication

from frpdesk_ui import theme
from frpdesk_ui.docks.overrides import OverrideDialog
from frpdesk_ui.window import SIZE
from frpdesk_ui.workspaces import DOCKS, WORKSPACES
from tests.boats import catamaran, example


def on_screen(canvas, y, z):
    return canvas.to_screen(complex(y, z)).toPoint()


def panel_widths(user, strake):
    return [one.across for one in user.document.workings.boat.layout.elements.records if one.owner == strake]


def test_dragging_a_point_snaps_is_one_undo_step_and_moves_the_neutral_axis(user):
    editor = user.dock("section")
    canvas, axis = editor.canvas, user.shown(editor.figures.grid, 1)
    user.drag(canvas, on_screen(canvas, 1.75, 1.55), on_screen(canvas, 1.512, 1.3))
    sheer = user.project.sections[0].points[3]
    assert (sheer.y_m, sheer.z_m) == (1.5, pytest.approx(1.3, abs=0.011))  # in line with the chine
    assert user.shown(editor.figures.grid, 1) != axis
    assert user.shown(user.dock("points").table.grid, 3)[:2] == ["Sheer", "1.500"]
    assert (user.document.undo_stack.count(), user.document.undo_stack.undoText()) == (1, "Move Sheer")
    user.keys("Ctrl+Z")
    assert user.project == example()


def test_escape_abandons_a_drag(user):
    canvas = user.dock("section").canvas
    user.drag(canvas, on_screen(canvas, 1.75, 1.55), on_screen(canvas, 1.2, 1.2), release=False)
    assert user.project != example()
    user.qtbot.keyClick(canvas, Qt.Key.Key_Escape)
    user.qtbot.mouseRelease(canvas, Qt.MouseButton.LeftButton)
    assert (user.project, user.document.undo_stack.count()) == (example(), 0)


def test_dragging_a_longitudinal_changes_the_panels_beside_it(user):
    canvas = user.dock("section").canvas
    before, crown = (
        panel_widths(user, "mid-bottom"),
        canvas.to_screen(canvas.sketch.anchors["mid-stringer-2"][0]).toPoint(),
    )
    user.drag(canvas, crown, crown + QPoint(40, -8))
    after = panel_widths(user, "mid-bottom")
    assert after[1] - before[1] == pytest.approx(before[2] - after[2]) and after[1] > before[1] + 0.2
    assert user.headline[0][0] == "✗ fail"


def test_selection_is_shared(user):
    canvas, checks, strakes = user.dock("section").canvas, user.dock("checks"), user.dock("strakes")
    user.click(canvas, pos=on_screen(canvas, -1.69, 1.25))
    assert strakes.grid.selected_rows() == [2]
    assert user.shown(checks.grid, checks.grid.selected_rows()[0])[0].startswith("Midship: Side")
    assert user.dock("stack", "laminates").picker.chooser.currentText() == "Side"

    user.dock("checks", "structure")
    user.type_into(checks.search, "forward deck deflection", finish=False)
    user.click_cell(checks.grid, 0, 0)
    assert (user.dock("section").picker.chooser.currentText(), strakes.grid.selected_rows()) == ("Forward", [3])


def test_checks_sort_and_filter(user):
    checks = user.dock("checks")
    header = checks.grid.horizontalHeader()
    user.click(header.viewport(), pos=QPoint(header.sectionViewportPosition(0) + 20, 8))
    assert user.shown(checks.grid, 0)[0].startswith("Aft: ")
    user.choose(checks.filter, "To be tested")
    assert {user.shown(checks.grid, row)[3] for row in range(10)} == {"◇ to be tested"}
    user.choose(checks.filter, "Not passing")
    assert checks.grid.model().rowCount() == 0
    user.choose(checks.filter, "Any verdict")
    checks.grid.scrollToBottom()
    assert user.shown(checks.grid, checks.grid.model().rowCount() - 1)[0] == "Whole boat"


def test_a_check_is_explained_down_to_a_value_that_can_be_overridden(user):
    checks = user.dock("checks")
    user.type_into(checks.search, "midship bottom, panel 2 core shear", finish=False)
    user.click_cell(checks.grid, 0, 0)
    explanation = user.window.workspaces.docks["explain"].content
    assert explanation.isVisible()
    for part in ("0.52 × pc × b", "0.52 × 115.2 ×", "Pt.3 Ch.4 Sec.5", "worked example", "unconfirmed"):
        assert part in explanation.browser.toPlainText()
    for link in ("into:0/p_c", "into:0/p_b", "into:0/A", "override:0"):
        assert f'href="{link}"' in explanation.browser.toHtml()
        explanation.browser.anchorClicked.emit(QUrl(link))
    dialog = explanation.findChild(OverrideDialog)
    user.qtbot.keyClicks(dialog.value, "2,5")
    user.qtbot.keyClicks(dialog.reason, "<b>agreed</b>")
    user.click(dialog.confirm)
    assert "override, was 0.414. <b>agreed</b>" in explanation.browser.toPlainText()
    assert user.shown(checks.grid, 0)[0].startswith("✎ ")
    assert user.shown(user.dock("overrides").grid, 0)[:4] == ["Midship: Bottom", "Load area, A m²", "0.399", "2.500"]


def test_a_new_boat_from_nothing(user):
    user.keys("Ctrl+N")
    assert user.headline[0][0] == "? missing input"
    editors = user.dock("particulars").editors
    dimensions = {"length_m": "8", "breadth_m": "2,4", "waterline_breadth_m": "2", "depth_m": "1,1", "draught_m": "0,4"}
    for field, text in (dimensions | {"displacement_t": "3", "deadrise_deg": "15", "speed_kn": "15"}).items():
        user.type_into(editors[field], text)
    stack = user.dock("stack", "laminates")
    user.click(stack.picker.buttons["new"])
    user.type_into(stack.schedule, "G + M300 + 8 M450 + 7 WR800")
    user.click(user.dock("profiles", "structure").table.buttons["add"])
    user.dock("section").templates.actions()[1].trigger()
    assert [strake.name for strake in user.project.sections[0].strakes] == ["Keel", "Bottom", "Bilge", "Side", "Deck"]
    assert [gap.item for _rules, gap in user.document.workings.checks.gaps] == [
        "Closed stern",
        "Closed bow",
        "Collision bulkhead",
    ]
    for name in ("longitudinals", "members", "strakes"):
        user.click(user.dock(name).buttons["add"])
        assert user.dock(name).refusal.text() == ""
    while user.document.undo_stack.canUndo():
        user.keys("Ctrl+Z")
    assert not user.project.sections and user.project.particulars.length_m is None


@pytest.mark.parametrize(
    "make",
    [catamaran, lambda: example().edit({"laminates.0.plies": [], "particulars.length_m": None}), type(example())],
)
def test_every_dock_shows_any_project_and_fits_the_screen(user, make):
    user.document.reset(make(), None)
    for name, workspace in WORKSPACES.items():
        user.window.commands[name].trigger()
        for dock in (dock for group in (*workspace.left, *workspace.right) for dock in group):
            assert user.dock(dock).isVisible()
            assert not user.window.grab().isNull()
            assert user.window.size().toTuple() == SIZE, dock
    assert set(user.window.workspaces.docks) == set(DOCKS)


def test_a_hidden_dock_does_no_work(user, monkeypatch):
    chart, calls = user.dock("utilisation"), []
    user.dock("explain")
    monkeypatch.setattr(chart, "refresh", lambda: calls.append(1))
    user.document.edit("Faster", {("particulars", "speed_kn"): 36})
    assert calls == []
    user.dock("utilisation")
    assert calls


def test_the_layout_and_theme_are_remembered_and_the_layout_can_be_reset(user):
    user.window.workspaces.docks["section"].close()
    user.window.commands["dark"].trigger()
    assert QApplication.palette().base().color().name() == theme.DARK.base.lower()
    user.window.close()
    user.start()
    docks = user.window.workspaces.docks
    assert (theme.current, docks["section"].isVisible(), docks["checks"].content.isVisible()) == (
        theme.DARK,
        False,
        True,
    )
    user.window.commands["reset"].trigger()
    user.settle()
    assert docks["section"].content.isVisible()


@pytest.mark.parametrize(("ending", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml")])
def test_plots_and_drawings_save_as_pictures(user, tmp_path, ending, start):
    for number, widget in enumerate(
        (user.dock("section").canvas, user.dock("utilisation").chart, user.dock("pressure", "hull").plot.view)
    ):
        user.pick_file(tmp_path / f"{number}.{ending}")
        widget.actions()[0].trigger()
        content = (tmp_path / f"{number}.{ending}").read_bytes()
        assert content.startswith(start) and len(content) > 5000


def test_a_plot_reads_out_what_is_under_the_pointer(user):
    plot = user.dock("pressure", "hull").plot
    slamming = plot.curves[0]
    text = plot.read_out(plot.item.vb.mapViewToScene(QPoint(0, round(slamming.y[0])).toPointF()))
    assert text == f"Bottom slamming\nForward of the aft perpendicular, m: 0\nPressure, kN/m²: {slamming.y[0]:.2f}"
