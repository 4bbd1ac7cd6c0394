"""The Arrangement editor, worked with clicks and keys."""

from itertools import combinations

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from frpdesk import Project, load
from frpdesk.design.moving import Grip
from frpdesk.design.parts import parts_of, walls_of
from frpdesk.model.storage import typed_boat
from frpdesk_ui.arrangement.shapes import View
from tests.arranged import bulkhead, formed, prism
from tests.ui.conftest import LEFT


def divided():
    sole = formed("sole", "deck", "accommodation_deck", level_m=0.3, aft_m=5, fore_m=9, stiffener="beam")
    hold = {"id": "store", "name": "Store", "use": "store", "x_m": 4.8, "z_m": 0.6}
    return prism(*(bulkhead(f"at-{x}", x) for x in (2, 5, 9)), sole, **{"arrangement.spaces": [hold]})


class Arranger:
    def __init__(self, user, project):
        user.document.reset(project, None)
        self.user, self.editor = user, user.dock("arrangement", "arrangement")
        self.canvas, self.inspector = self.editor.canvas, user.dock("selected part")

    def pixel(self, x, height, view=View.PROFILE):
        return self.canvas.viewport.pixel(view, complex(x, height)).toPoint()

    def click(self, *place):
        self.user.click(self.canvas, pos=self.pixel(*place))
        self.user.settle()

    def part(self, id):
        return parts_of(self.user.project)[id]

    def drag(self, start, *stops, modifier=Qt.KeyboardModifier.NoModifier):
        """It does not let go."""
        self.user.qtbot.mousePress(self.canvas, LEFT, pos=start)
        for stop in stops:
            event = QMouseEvent(
                QEvent.Type.MouseMove, QPointF(stop), QPointF(stop), Qt.MouseButton.NoButton, LEFT, modifier
            )
            QApplication.sendEvent(self.canvas, event)

    def let_go(self):
        self.user.qtbot.mouseRelease(self.canvas, LEFT)
        self.user.settle()


@pytest.fixture
def arranger(user):
    return Arranger(user, divided())


def test_a_dragged_bulkhead_snaps_carries_its_sole_and_is_one_undo_step(user, arranger):
    before, canvas = user.project, arranger.canvas
    arranger.drag(arranger.pixel(5, 0.8), arranger.pixel(4.5, 0.8), arranger.pixel(4.03, 0.8))
    assert canvas.read_out.startswith("Frame 8  ")
    assert canvas.outcomes.capacities["store"] == "3.23 m³"  # 2 m of 1.7 m², less 5 % for structure
    arranger.let_go()
    assert (arranger.part("at-5").x_m, arranger.part("sole").aft_m) == (4, 4)
    assert user.document.undo_stack.count() == 1
    user.keys("Ctrl+Z")
    assert user.project == before

    start = arranger.pixel(5, 0.5, View.PLAN)
    arranger.drag(start, start + QPoint(6, 0), modifier=Qt.KeyboardModifier.ShiftModifier)
    assert arranger.part("at-5").x_m == pytest.approx(5 + 6 / canvas.viewport.scale, abs=0.001)
    user.keys("Escape")
    arranger.let_go()
    assert (user.project, user.document.undo_stack.count()) == (before, 0)

    # A refused drag says why, and keeps its last good place.
    arranger.drag(arranger.pixel(5, 0.8), arranger.pixel(3, 0.8), arranger.pixel(1, 0.8))
    arranger.let_go()
    assert "“at-2” is in the way" in arranger.canvas.refusal
    assert arranger.part("at-5").x_m == 3


def test_a_handle_is_dragged_and_nudged_and_a_place_is_typed_as_a_frame(user, arranger):
    arranger.click(7, 0.3)
    assert user.document.owner == "sole"
    arranger.drag(arranger.pixel(9, 0.3), arranger.pixel(8, 0.3))
    arranger.let_go()
    user.keys("Right")
    assert (arranger.part("sole").aft_m, arranger.part("sole").fore_m) == (5, 8.01)

    place = arranger.inspector.page.place
    assert [place.entries[Grip.FORE, column].text() for column in ("frame", "offset")] == ["16", "10"]
    user.type_into(place.entries[Grip.FORE, "frame"], "14")
    assert arranger.part("sole").fore_m == 7.01
    user.type_into(place.entries[Grip.FORE, "frame"], "77")
    assert "There is no frame 77" in place.refusal.text()
    assert arranger.part("sole").fore_m == 7.01


def test_the_form_has_only_what_applies_and_follows_a_selection_made_elsewhere(user, arranger):
    user.document.select("at-2:frame")
    user.settle()
    form = arranger.inspector.page.form
    shown = [field for field, editor in form.main.editors.items() if editor.isVisible()]
    assert shown == ["zone", "level_m", "material", "stiffener", "spacing_m", "girder"]
    assert "1.70 m²" in arranger.inspector.amounts.text()
    user.click(form.fold)
    assert form.folded.editors["area_m2"].placeholderText() == "1.70"

    parts = user.dock("arranged parts")
    assert user.shown(parts.grid, parts.grid.selected_rows()[0])[0] == "at-2"
    parts.grid.setFocus()
    user.keys("Down")
    assert arranger.canvas.selected == "at-5"


def test_a_house_is_added_built_given_a_window_and_removed(user, arranger):
    before = user.project
    user.click(arranger.editor.tools["Deckhouse"])
    user.settle()
    (house,) = user.project.arrangement.houses
    assert (arranger.canvas.selected, user.document.undo_stack.count()) == (house.id, 1)

    page = arranger.inspector.page
    user.choose(page.walls.chooser, page.walls.chooser.itemText(3))
    user.choose(page.walls.form.main.editors["material"], "Keel")
    assert [wall.material == "keel" for wall in walls_of(user.project, house.id)] == [False, False, False, True]
    user.click(page.buttons["window"])
    user.type_into(page.apertures.form.main.editors["sill_m"], "1.2")
    assert arranger.part(house.id).apertures[3].sill_m == 1.2

    arranger.canvas.setFocus()
    user.keys("Delete")
    assert user.project == before
    assert arranger.inspector.summary.isVisible()

    # The menu adds a part where it was opened.
    menu = arranger.editor.menu_at(QPointF(arranger.pixel(3.45, 0.2)))
    next(action for action in menu.actions() if action.text() == "Bulkhead").trigger()
    assert arranger.part(arranger.canvas.selected).x_m == 3.5
    user.click(arranger.editor.tools["Transom"])
    assert "closes that end already" in arranger.canvas.refusal


def test_labels_never_collide_and_a_failing_part_is_marked_in_words(user):
    boat = load("example:speedboat-9m")
    weak = next(member for member in boat.members if member.name == "Collision bulkhead")
    canvas = Arranger(user, boat.edit({f"members.{weak.id}.material": None})).canvas
    for factor in (1, 2.5, 0.2):
        pointed_at = canvas.viewport.metres(View.PROFILE, QPointF(400, 200))
        canvas.zoom(factor, QPointF(400, 200))
        canvas.repaint()
        assert canvas.viewport.metres(View.PROFILE, QPointF(400, 200)) == pytest.approx(pointed_at)
        assert len(canvas.lettered) > 3
        assert not any(first.box.intersects(second.box) for first, second in combinations(canvas.lettered, 2))
    assert "? Collision bulkhead" in [lettered.label.title for lettered in canvas.lettered]


def test_a_typed_boat_is_offered_the_fit_and_one_with_no_hull_says_what_it_waits_for(user):
    arranger = Arranger(user, typed_boat("patrol-12m"))
    summary = arranger.inspector.summary
    assert summary.buttons["fit"].isVisible()
    arranger.click(3, 1.3)
    assert user.document.owner == "engine-bulkhead"
    user.document.reset(Project(), None)
    user.settle()
    assert "waiting for these particulars" in arranger.canvas.outcomes.waiting_for
    assert summary.buttons["lines"].isVisible()
    assert not arranger.editor.tools["Bulkhead"].isEnabled()
