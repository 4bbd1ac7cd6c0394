import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from frpdesk import Project
from frpdesk.hull.handles import Line
from frpdesk.hull.starting_shapes import starting_shape


@pytest.fixture
def shaper(user):
    shape = starting_shape("planing", 12, 3.5, 1.55)
    hull_only = Project.build({"particulars": {"breadth_m": 3.5, "displacement_t": 8}, "hull": {"shape": shape}})
    user.document.reset(hull_only, None)
    user.dock("hydrostatics", "lines")  # in front of the 3D view, which is slow to paint
    return user


def place_of(canvas, row, line, in_plan=False):
    (handle,) = (handle for handle in canvas.handles if handle.key[1:] == (row, line, in_plan))
    return canvas.position_of(handle).toPoint()


def test_a_new_hull_is_previewed_and_replaces_the_generated_one(user):
    editor = user.dock("offsets", "lines")
    user.click(editor.buttons["new"])
    dialog = QApplication.activeModalWidget()
    user.type_into(dialog.entries["depth_m"], "15", finish=False)
    assert "in metres" in dialog.refusal.text() and not dialog.accept_button.isEnabled()
    user.type_into(dialog.entries["depth_m"], "1,6", finish=False)
    user.click(dialog.accept_button)
    user.settle()
    assert user.project.particulars.depth_m is None and user.document.workings.boat.particulars.depth_m == 1.6
    assert editor.stations.isVisible() and user.document.undo_stack.count() == 1


def test_a_drag_widens_the_boat_in_one_step_and_the_keys_nudge_it(shaper):
    canvas = shaper.dock("plan", "lines").plan
    start, metres_per_px = place_of(canvas, 2, Line.SHEER, True), 1 / canvas.places()[1].to_screen.m11()
    shaper.drag(canvas, start, start + QPoint(30, -10))
    dragged = shaper.project.hull.shape.stations[2]
    assert (dragged.x_m, dragged.sheer_y_m) == pytest.approx((6, 1.75 + 10 * metres_per_px), abs=5e-4)
    assert shaper.document.workings.boat.particulars.breadth_m == 2 * dragged.sheer_y_m == 2 * canvas.lines.hull.high[1]
    shaper.keys("Shift+Up")
    assert shaper.project.hull.shape.stations[2].sheer_y_m == pytest.approx(dragged.sheer_y_m + 0.05)
    shaper.keys("Ctrl+Z")
    shaper.keys("Ctrl+Z")
    assert shaper.project.particulars.breadth_m == 3.5 and not shaper.document.undo_stack.canUndo()

    before, stemhead = shaper.project, place_of(canvas, 6, Line.SHEER)
    shaper.drag(canvas, stemhead, stemhead + QPoint(20, 0), release=False)
    assert shaper.document.workings.boat.particulars.length_overall_m > 12.2
    shaper.keys("Escape")
    assert shaper.project == before and not shaper.document.undo_stack.canUndo()


def test_a_slip_in_the_table_is_told_and_put_right(shaper):
    table, canvas = shaper.dock("offsets", "lines").stations, shaper.dock("plan").plan
    shaper.paste(table, 1, "chine_y_m", "1,5\t4,4")
    assert "x = 3 m: the chine is above the sheer" in canvas.lines
    shaper.enter(table, 1, "chine_z_m", "0,44")
    shaper.click(table.buttons["add"])
    assert [station.x_m for station in shaper.project.hull.shape.stations[:4]] == [0, 3, 4.5, 6]
    assert canvas.lines.hull.high[0] == 12


def test_offsets_take_the_place_of_the_shape_and_their_chine_is_corrected(shaper):
    editor, canvas = shaper.dock("offsets", "lines"), shaper.dock("plan").plan
    shaper.click(editor.buttons["edit"])
    assert not shaper.project.hull.shape.stations and not canvas.handles
    editor.tabs.setCurrentWidget(editor.corrections)
    shaper.click(editor.corrections.buttons["add"])
    shaper.settle()
    found_m, start = canvas.lines.chine[0, 2], place_of(canvas, 0, Line.CHINE)
    shaper.drag(canvas, start, start - QPoint(0, 15))
    assert canvas.lines.chine[0, 2] == pytest.approx(found_m + 15 / canvas.places()[0].to_screen.m11(), abs=0.002)
