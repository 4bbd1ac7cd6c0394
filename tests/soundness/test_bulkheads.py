import pytest

import frpdesk
from tests.unsound import objections, released, remedied

COLLISION, ENGINE_ROOM = ("Whole boat", "Collision bulkhead"), ("Whole boat", "Engine room bulkhead")


def without(project, id):
    return project.edit({"members": [member for member in project.members if member.id != id]})


@pytest.mark.parametrize(
    ("changes", "lacking"),
    [
        ({"members.collision-bulkhead.zone": "watertight_bulkhead"}, COLLISION),
        ({"members.collision-bulkhead.level_m": 1}, COLLISION),
        ({"members.collision-bulkhead.x_m": 7.2}, COLLISION),
        ({"members.engine-bulkhead.zone": "structural_bulkhead"}, ENGINE_ROOM),
    ],
)
def test_a_class_book_asks_for_its_bulkheads(changes, lacking):
    check = objections(frpdesk.load("example:patrol-12m").edit(changes))[lacking]
    assert check.verdict.label == "missing input" and "unconfirmed" in check.reason


def test_one_click_adds_a_collision_bulkhead():
    mended = remedied(without(frpdesk.load("example:fishing-5gt"), "collision-bulkhead"), *COLLISION)
    assert (mended.members[-1].zone, mended.members[-1].x_m) == ("collision_bulkhead", 9.35)
    assert COLLISION not in objections(mended)


def test_a_typed_boat_needs_one_too_but_not_under_iso():
    project = without(released("patrol-12m"), "collision-bulkhead")
    assert COLLISION in objections(project)
    assert COLLISION not in objections(project.edit({"rules": "iso-12215-5-2008"}))
