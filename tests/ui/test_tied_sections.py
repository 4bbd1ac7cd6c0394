"""The section editor and the 3D view on an arranged boat, worked with clicks and keys."""

import pytest
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtGui import QImage

from frpdesk.analysis.grades import place_of
from frpdesk.model.structure import Tie
from frpdesk.structure.solid import Layer
from tests.arranged import arranged_patrol, bulkhead, prism
from tests.unsound import released


def at(canvas, y, z):
    canvas.grab()  # it is fitted when it is painted
    return canvas.to_screen(complex(y, z)).toPoint()


def test_stepping_along_the_frames_follows_the_hull_into_the_next_section(user):
    user.document.reset(arranged_patrol(), None)
    editor = user.dock("section")
    canvas, stepper = editor.canvas, editor.stepper
    user.click(stepper.slider, pos=QPoint(round(stepper.slider.column_of(4.8)), 12))
    assert (stepper.where.text(), editor.picker.chooser.currentText()) == ("Frame 6, x = 4.80 m", "Midship")
    amidships = canvas.sketch.extent[2]
    user.click(stepper.forward)
    assert stepper.where.text() == "x = 5.40 m"
    canvas.setFocus()
    for _frame in range(9):
        user.keys("Right")
    assert editor.picker.chooser.currentText() == "Forward"
    assert (
        canvas.sketch.extent[2] == pytest.approx(canvas.hull_lines[0][-1].real) and canvas.sketch.extent[2] < amidships
    )
    assert user.document.undo_stack.count() == 0

    checks = user.document.workings.checks
    check = checks[checks.worst_by_owner["mid-bottom:frame"]]
    user.document.explain(check)
    assert stepper.where.text().lower().startswith(place_of(check.element) + ",")
    frame = next(crossing for crossing in canvas.crossings if crossing.owner == check.owner)
    assert canvas.grade(frame.owner, frame.place).utilisation == check.utilisation

    frames = user.dock("frames")
    user.click_cell(frames.grid, 1, 0)
    assert user.shown(frames.grid, 1)[:4] == ["1", "0.800", "0.800", "Ordinary"]
    assert user.dock("section").stepper.where.text() == "Frame 1, x = 0.80 m"


def test_a_tied_point_slides_is_freed_and_is_tied_again(user):
    user.document.reset(prism(), None)
    editor = user.dock("section")
    canvas = editor.canvas

    def chine():
        point = user.project.sections[0].points[1]
        return point.tie, point.offset_m, point.y_m, point.z_m

    user.drag(canvas, at(canvas, 1, 0.3), at(canvas, 1.1, 0.6))
    assert chine() == (Tie.CHINE, pytest.approx(0.3, abs=0.011), 1, pytest.approx(0.6, abs=0.011))  # a grid of 10 mm
    assert user.document.undo_stack.count() == 1
    user.drag(canvas, at(canvas, 1, 0.6), at(canvas, 1, 1.2))
    assert chine()[3] < 1  # it cannot pass the sheer
    user.drag(canvas, at(canvas, 1, chine()[3]), at(canvas, 1.01, 0.31))
    assert chine() == (Tie.CHINE, 0, 1, 0.3)

    user.click(editor.buttons["point"])
    assert chine() == (None, 0, 1, 0.3)
    user.click(editor.buttons["point"])
    assert chine() == (Tie.CHINE, 0, 1, 0.3)
    user.enter(user.dock("points").table, 1, "y_m", "0.9")
    assert chine() == (None, 0, 0.9, 0.3)
    user.keys("Ctrl+Z")
    assert chine() == (Tie.CHINE, 0, 1, 0.3)

    user.click(canvas, pos=at(canvas, 1, 0.8))
    user.click(editor.buttons["split"])
    seam = user.project.sections[0].points[-1]
    assert (seam.tie, seam.offset_m) == (Tie.SHEER, pytest.approx(-0.2, abs=0.01))  # a pixel


def test_a_typed_section_is_tied_and_new_ones_follow_it(user):
    user.document.reset(released("patrol-12m"), None)
    editor, table = user.dock("section"), user.dock("longitudinals")
    run = table.columns.index("aft_m")
    assert not editor.stepper.isVisible() and table.grid.isColumnHidden(run)
    assert "Fit to the hull" in user.dock("structure view").note.text()
    user.click(user.dock("section").buttons["tie"])
    assert editor.stepper.isVisible() and not table.grid.isColumnHidden(run)
    editor.templates.actions()[0].trigger()
    assert all(point.tie for point in user.project.sections[-1].points)


def spot_on(view, owner, place=""):
    view.picture.grab()
    parts = [part for part, solid in enumerate(view.solids) if (solid.owner, solid.place) == (owner, place)]
    return view.picture.spot_on(parts)


def test_the_3d_view_selects_recolours_and_saves(user, tmp_path):
    user.document.reset(prism(bulkhead("middle", 5, name="<b>Middle")), None)
    view = user.dock("structure view")
    picture = view.picture
    spot = spot_on(view, "middle").toPoint()
    user.qtbot.mouseMove(picture, spot)
    user.qtbot.waitUntil(lambda: picture.read_out.startswith("<b>Middle: "))
    user.click(picture, pos=spot)
    assert user.document.owner == "middle"
    user.click(picture, pos=spot_on(view, "deck-strake", "bay 14").toPoint())
    assert (user.document.owner, user.document.place) == ("deck-strake", "bay 14")
    user.document.select("main-deck")
    assert {view.solids[part].owner for part in picture.callouts[0].parts} == {"deck-strake"}
    user.document.select("side-strake")
    assert picture.callouts[0].text.startswith("Mid: side-strake, frames 14–15: ")

    solids, colours = view.solids, picture.colours
    plies = next(laminate.plies for laminate in user.project.laminates if laminate.id == "bulkhead")
    user.document.apply("Thin", user.project.edit({"laminates.bulkhead.plies": plies[:1]}))
    assert view.solids is solids and (picture.colours != colours).any()
    assert picture.callouts[1].text.startswith("✗")

    user.choose(view.colouring, "Zone")
    assert [swatch.text for swatch in picture.legend][:2] == ["Bottom", "Side"]
    view.layers[Layer.BULKHEADS].trigger()
    assert spot_on(view, "middle") is None
    user.pick_file(tmp_path / "boat.png")
    user.click(view.save)
    assert QImage(str(tmp_path / "boat.png")).size() == picture.size() * 2


def test_the_3d_view_turns_and_moves_and_catches_up_with_a_drag(user):
    user.document.reset(prism(bulkhead("middle", 5)), None)
    view = user.dock("structure view")
    picture, home = view.picture, view.picture.viewpoint
    before = spot_on(view, "middle")
    picture.setFocus()
    user.keys("Shift+Right")
    assert (
        spot_on(view, "middle") - before - QPointF(30, 0)
    ).manhattanLength() < 8  # spots are found every other pixel
    user.drag(picture, QPoint(100, 100), QPoint(500, 100))
    assert not picture.viewpoint.is_to_starboard and spot_on(view, "middle") and not user.document.owner
    user.keys("Home")
    assert picture.viewpoint == home

    gesture = object()
    for x in (5.5, 6, 6.5):
        user.document.edit("Move", {("members", 3, "x_m"): x}, gesture)
    user.qtbot.waitUntil(
        lambda: next(solid for solid in view.solids if solid.owner == "middle").triangles[0, 0, 0] == 6.5
    )
