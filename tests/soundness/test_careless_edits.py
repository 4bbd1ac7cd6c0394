"""Slips that would otherwise pass. Many are made in one boat, so that few analyses are needed."""

from functools import cache

import pytest

from frpdesk.analysis.completion import completed
from frpdesk.analysis.soundness import change_of
from frpdesk.model.editing import edited
from tests.arranged import bulkhead, ends_and_deck, formed, prism
from tests.unsound import faults, released, soundness

ENGINE = {"id": "engine", "name": "Engine", "kind": "inboard", "mass_kg": 200, "power_kw": 30, "x_m": 3, "z_m": 0.6}
ENGINE |= {"length_m": 1, "breadth_m": 0.6, "height_m": 0.6}
OUTBOARD = {"id": "outboard", "name": "Outboard", "kind": "outboard", "mass_kg": 50, "power_kw": 18, "x_m": 3}
WELL = {"id": "well", "name": "Well", "fore_m": 0.6, "breadth_m": 1, "floor_m": 0.3, "sill_m": 0.3}
PANEL = {"material": "bulkhead", "stiffener": "frame", "length_m": 0.5, "width_m": 0.4, "z_m": 0.3, "top_m": 1}
BULKHEADS = (bulkhead("b2", 2), bulkhead("b5", 5), bulkhead("b9", 9))
SECTION_M2 = 1.7  # the prism's: 2 × 1, less two triangles of 1 × 0.3
DRAUGHT_M = 0.15 + 5 / 1.025 / 20  # at 5 t


def tank(id, x_m, **fields):
    return {"id": id, "name": id, "x_m": x_m, "z_m": 0.3} | fields


def typed(id, zone, x_m, area_m2, **fields):
    return {"id": id, "name": id, "zone": zone, "x_m": x_m, "area_m2": area_m2} | PANEL | fields


@cache
def careless():
    members = (
        *BULKHEADS,
        bulkhead("again", 9),
        bulkhead("several", 8, count=3),
        formed("second-deck", "deck", "weather_deck", stiffener="beam"),
        formed("tank-top", "walls", "tank", part_of="built-in", air_pipe_m=0.2),
        typed("patch", "watertight_bulkhead", 7, 0.2),
        typed("whole", "watertight_bulkhead", 6, 1.5),
        typed("tank-wall", "tank", 4, 0.2, air_pipe_m=0.5),
    )
    chine = next(point.id for point in prism().sections[0].points if point.tie == "chine")
    changes = {
        "particulars.running_draught_m": 0.1,
        "particulars.bow_draught_m": 0.6,
        "particulars.chine_breadth_m": 2.5,
        "particulars.length_overall_m": 12,
        "rules": ["dnv-hslc-1995", "iso-12215-5-2008"],
        f"sections.mid.points.{chine}.offset_m": -0.4,
        "weights": [ENGINE, ENGINE | {"id": "cut-engine", "x_m": 8.2}, OUTBOARD],
        "arrangement.wells": [WELL],
        "tanks": [
            tank("in-engine", 3.2),
            tank("cut-tank", 5.1),
            tank("aloft", 4, z_m=2),
            tank("on-deck", 7, z_m=1),
            tank("built-in", 1.2, built_in=True),
        ],
    }
    return prism().edit(changes | {"members": [*ends_and_deck(), *members]}).edit({"members.transom.x_m": 3})


@cache
def judged():
    return soundness(careless())


def objection(owner, item):
    return next(found for found in judged().objections if (found.owner, found.item) == (owner, item))


FLATTERIES = {
    ("boat", "Draught at speed"): DRAUGHT_M,
    ("boat", "Bow draught at speed"): DRAUGHT_M,
    ("boat", "Chine beam"): 2,
    ("patch", "Area"): SECTION_M2,
    ("tank-top", "Air pipe top"): 0.6,
    ("tank-wall", "Air pipe top"): 1,
}
MENDABLE = [
    ("side-strake", "Zone"),
    ("cut-tank", "Room for it"),
    ("outboard", "Outboard at the stern"),
    ("well", "Sill above the water"),
]


@pytest.mark.parametrize(("owner", "item"), FLATTERIES)
def test_a_flattering_value_is_set_against_the_real_one(owner, item):
    assert objection(owner, item).real == pytest.approx(FLATTERIES[owner, item], abs=0.002)


def test_only_the_bottom_in_a_side_strake_is_measured():
    assert objection("side-strake", "Zone").reason.startswith("0.40 m of its girth is bottom")


def test_only_what_shares_a_place_is_objected_to():
    crowded = {found.owner for found in judged().objections if found.item == "Room for it"}
    assert crowded == {"in-engine", "cut-tank", "cut-engine"}
    assert not [found for found in judged().objections if found.owner == "whole"]


def test_the_first_remedy_of_each_settles_it():
    project, keys = careless(), [*FLATTERIES, *MENDABLE]
    for key in keys:
        project = edited(project, change_of(project, objection(*key).fixes[0]).values)
    assert faults(project).isdisjoint(keys)


def test_what_is_ignored_or_doubled_gives_a_warning():
    warnings = {notice.owner: notice.text for notice in judged().findings.notices}
    assert warnings.keys() == {"boat", "several", "transom", "again", "second-deck", "aloft"}
    assert "measures 10.00 m" in warnings["boat"]
    assert "Stretch" in warnings["boat"]
    assert "hangs 1.00 m" in warnings["aloft"]


@pytest.mark.parametrize("spaces", [[], [{"name": "Store", "use": "store", "x_m": 3, "z_m": 0.5}]])
def test_the_compartment_of_an_inboard_is_the_engine_room(spaces):
    project = prism(*BULKHEADS).edit({"weights": [ENGINE], "arrangement.spaces": spaces})
    particulars = completed(project).project.particulars
    assert (particulars.engine_room_aft_m, particulars.engine_room_fore_m) == (2, 5)


def test_a_typed_boat_is_held_to_its_sections_and_its_breadth():
    changes = {
        "members.transom.area_m2": 0.2,
        "members.collision-bulkhead.area_m2": 0.2,
        "particulars.chine_breadth_m": 3.6,
        "rules": ["iso-12215-5-2008"],
    }
    expected = {("transom", "Area"), ("collision-bulkhead", "Area"), ("boat", "Chine beam")}
    assert faults(released("patrol-12m").edit(changes)) == expected
