"""The tables of bulkheads, spaces, frames and equipment."""

import pytest

import frpdesk
from frpdesk.model.project import Project
from tests.arranged import bulkhead, prism
from tests.unsound import released

COLUMNS = {
    "bulkheads": ["name", "x_m", "top_m", "area_m2"],
    "spaces": ["name", "use", "aft_m", "fore_m", "volume_m3", "capacity_m3"],
    "frames": ["frame", "x_m", "section", "web"],
    "equipment": ["name", "kind", "count", "total_kg", "power_kw", "price"],
}


def rows(project, name):
    return frpdesk.table(frpdesk.analyse(project), name).values.tolist()


def test_the_prisms_tables():
    engines = {"name": "Engines", "kind": "outboard", "count": 2, "mass_kg": 170, "power_kw": 85, "price": 1e8}
    changes = {
        "weights": [engines, {"name": "Only a weight", "mass_kg": 10}],
        "arrangement.spaces": [{"name": "Store", "use": "store", "x_m": 1, "z_m": 0.5}],
        "sections.mid.web_frame": "frame",
    }
    boat = prism(bulkhead("low", 6, level_m=0.3), bulkhead("full", 2), **changes)
    assert rows(boat, "bulkheads") == [
        pytest.approx(row, abs=1e-6)
        for row in (["transom", 0, 1, 1.7], ["full", 2, 1, 1.7], ["low", 6, 0.3, 0.3], ["bow", 10, 1, 1.7])
    ]
    assert rows(boat, "spaces") == [
        pytest.approx(["Store", "store", 0, 2, 3.4, 3.23]),
        pytest.approx(["Unnamed, 2.00 to 10.00 m", "", 2, 10, 13.6, 12.92]),
    ]
    assert rows(boat, "frames")[2:4] == [[2, 1.0, "Mid", False], [3, 1.5, "Mid", True]]
    assert rows(boat, "equipment") == [["Engines", "outboard", 2, 340, 85, 1e8]]


def test_a_typed_boats_bulkheads_are_listed_and_divide_it():
    boat = released("catamaran-6m")
    assert rows(boat, "bulkheads")[1][1:] == pytest.approx([0.5, 1.0, 2 * 0.55])
    assert [row[2:4] for row in rows(boat, "spaces")] == [[0, 0.5], [0.5, 5.5], [5.5, 6.2]]


@pytest.mark.parametrize("make", [Project, lambda: released("corvette-106m")], ids=["blank", "corvette"])
def test_they_work_on_any_project(make):
    results = frpdesk.analyse(make())
    assert {name: list(frpdesk.table(results, name).columns) for name in COLUMNS} == COLUMNS
