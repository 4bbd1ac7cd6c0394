"""Edits of a prism whose sizes all come from its hull."""

import random

import pytest

from frpdesk.validation.boats import work
from tests.arranged import bulkhead, formed, prism, tied_section
from tests.unsound import faults, fixed, without

HOUSE = {"id": "cabin", "name": "Cabin", "aft_m": 3, "fore_m": 6, "breadth_m": 1.5, "roof_m": 2.5}
WELL = {"id": "well", "name": "Well", "fore_m": 0.6, "breadth_m": 1, "floor_m": 0.6, "sill_m": 0.7}
TANK = {"id": "fuel", "name": "Fuel", "x_m": 3, "built_in": True}
HATCH = {"id": "hatch", "name": "Hatch", "x_m": 7, "y_m": 0.9}
GIRDER = "sections.mid.longitudinals.centre-girder"
SOUND = prism(bulkhead("b2", 2), bulkhead("b5", 5), bulkhead("b9", 9, zone="collision_bulkhead"))
SIZES = ("length_m", "width_m", "span_m", "top_m", "area_m2", "vcg_m")


def test_sound_boats_raise_no_alarm():
    assert not faults(SOUND)


UNSOUND = [
    ({f"{GIRDER}.girder_span_m": 3}, "centre-girder", "Girder span"),
    ({f"{GIRDER}.fore_m": 7}, "centre-girder", "End of the girder"),
    ({"members.transom.zone": "structural_bulkhead"}, "transom", "Closed stern"),
    ({"members.transom.level_m": 0.6}, "transom", "Closed stern"),
    ({"members.main-deck.zone": "accommodation_deck"}, "main-deck", "Zone"),
    ({"members.b5.zone": "house_other"}, "b5", "Zone"),
    ({"sections.mid.strakes.deck-strake.zone": "accommodation_deck"}, "deck-strake", "Zone"),
    ({"sections.mid.strakes.side-strake.area_m2": 11}, "side-strake", "Area"),
    ({"particulars.draught_m": 0.3}, "boat", "Draught"),
    ({"particulars.waterline_breadth_m": 1.7}, "boat", "Waterline breadth"),
    ({"particulars.deadrise_deg": 25}, "boat", "Deadrise at the LCG"),
    ({"particulars.length_m": 8}, "boat", "Waterline length"),
    ({"particulars.depth_m": 1.5}, "boat", "Depth"),
    ({"arrangement.houses": [HOUSE]}, "cabin", "Walls"),
    ({"arrangement.houses": [HOUSE], "members.main-deck.aft_m": 5}, "cabin", "Deck under the house"),
    ({"arrangement.houses": [HOUSE | {"breadth_m": 3}]}, "cabin", "Within the boat"),
    ({"arrangement.houses": [HOUSE | {"fore_m": 14}]}, "cabin", "Within the boat"),
    ({"arrangement.wells": [WELL]}, "well", "Walls"),
    ({"arrangement.wells": [WELL | {"floor_m": -1}]}, "well", "Within the boat"),
    ({"arrangement.hatches": [HATCH]}, "hatch", "Within the boat"),
    ({"tanks": [TANK]}, "fuel", "Walls"),
]


@pytest.mark.parametrize(("changes", "owner", "item"), UNSOUND, ids=[f"{case[1]}: {case[2]}" for case in UNSOUND])
def test_an_unsound_edit_is_objected_to_and_its_remedy_settles_it(changes, owner, item):
    project = SOUND.edit(changes)
    assert (owner, item) in faults(project)
    assert (owner, item) not in faults(fixed(project, owner, item))


def test_a_blunt_bow_needs_a_plate_as_the_stern_does():
    open_ended = without(SOUND, "transom", "bow")
    assert faults(open_ended) == {("boat", "Closed stern"), ("boat", "Closed bow")}
    assert not faults(fixed(fixed(open_ended, "boat", "Closed stern"), "boat", "Closed bow"))


def test_a_tanks_walls_take_a_tanks_load():
    walls = formed("walls", "walls", "structural_bulkhead", part_of="fuel")
    project = SOUND.edit({"tanks": [TANK | {"density_t_m3": 1.5}], "members": [*SOUND.members, walls]})
    assert faults(project) == {("walls", "Zone")}
    light = project.edit({"members.walls.zone": "tank", "members.walls.liquid_t_m3": 1})
    assert faults(light) == {("walls", "Liquid density")}


def test_a_girder_may_end_at_a_bulkhead_or_run_on_in_the_next_section():
    assert not faults(SOUND.edit({f"{GIRDER}.fore_m": 9}))
    fore = tied_section(id="fore", x_m=8, aft_m=7)
    for record in (*fore["points"], *fore["strakes"], *fore["longitudinals"]):
        record |= {key: f"fore-{record[key]}" for key in ("id", "start", "end", "strake") if key in record}
    assert not faults(SOUND.edit({"sections": [*SOUND.sections, fore]}))
    stopped = SOUND.edit({"sections": [*SOUND.sections, fore | {"longitudinals": []}]})
    assert faults(stopped) == {("centre-girder", "End of the girder")}


def test_a_tied_shell_must_lie_on_the_hull_up_to_the_sheer():
    assert not faults(SOUND.edit({"sections.mid.points.chine.tie": None}))  # free, but where the chine is
    inboard = {"sections.mid.points.chine.tie": None, "sections.mid.points.chine.y_m": 0.8}
    assert ("mid", "Section on the hull") in faults(SOUND.edit(inboard))
    assert ("mid", "Section on the hull") in faults(SOUND.edit({"sections.mid.points.sheer.offset_m": -0.1}))
    assert ("mid", "Closed shell") in faults(SOUND.edit({"sections.mid.points.keel-point.offset_m": 0.2}))


@pytest.mark.parametrize("seed", range(6))
def test_a_size_that_is_typed_passes_only_if_it_is_cautious(seed):
    chance, field = random.Random(seed), SIZES[seed]
    id = chance.choice(["b2", "b5", "b9"])
    real = work(SOUND).derived[id, field]
    assert not faults(SOUND.edit({f"members.{id}.{field}": real * chance.uniform(0.97, 2)}))
    flattered = SOUND.edit({f"members.{id}.{field}": real * chance.uniform(0.4, 0.85)})
    ((owner, item),) = faults(flattered)
    assert owner == id and fixed(flattered, owner, item) == SOUND
