"""Where water gets in, and what the wind sees."""

import math

import pytest

import frpdesk
from frpdesk.model.project import BOAT
from frpdesk.report.afloat import flooding_text
from frpdesk.trace.checks import Verdict
from tests.arranged import bulkhead, ends_and_deck, formed, offsets, point, prism, strake, tied_section
from tests.boats import work
from tests.unsound import released

DOOR = {"name": "Door", "kind": "door", "wall": "aft", "position_pct": 25, "width_m": 0.5, "sill_m": 0.2}
HOUSE = {"id": "cabin", "name": "House", "aft_m": 4, "fore_m": 7, "breadth_m": 1.6, "roof_m": 2, "apertures": [DOOR]}
HOUSE_WALLS = [
    formed(f"{zone}-wall", "walls", f"house_{zone}", part_of="cabin") for zone in ("front", "side", "aft", "roof")
]
HATCH = {"name": "Hatch", "x_m": 5, "y_m": -0.2, "coaming_m": 0.15}
WELL = {"id": "well", "name": "Well", "fore_m": 0.6, "breadth_m": 1.2, "floor_m": 0.5, "sill_m": 0.6}
WELL_WALLS = formed("well-walls", "walls", "weather_deck", part_of="well")


def decked(*decks, more=(), **changes):
    """The prism, with these decks at the sheer in place of its own."""
    members = [formed(f"deck{number}", "deck", "weather_deck", **fields) for number, fields in enumerate(decks)]
    return prism(members=[*ends_and_deck()[:2], *members, *more], **changes)


def inlets(project):
    return {tuple(corner) for corner in work(project).afloat.flooding.points.round(4).tolist()}


def failures(project):
    return {check.item: check.reason for check in work(project).afloat.checks if check.verdict is Verdict.FAIL}


@pytest.mark.parametrize(
    ("decks", "expected"),
    [
        ([{}], set()),
        ([{"fore_m": 4}, {"aft_m": 4}], set()),
        ([{"level_m": 1}], set()),
        ([], {(0, 1, 1), (10, 1, 1)}),
        ([{"level_m": 0.5}], {(0, 1, 1), (10, 1, 1)}),
        ([{"aft_m": 7}], {(0, 1, 1), (7, 1, 1)}),
        ([{"aft_m": 7}, {"fore_m": 7, "breadth_m": 0.1}], {(0, 0.9, 1), (7, 0.9, 1)}),
    ],
)
def test_water_gets_in_where_the_decks_end(decks, expected):
    boat = decked(*decks)
    assert inlets(boat) == expected
    assert work(boat).afloat.flooding.is_open is bool(expected)
    assert ("Watertight deck" in failures(boat.edit({"stability.deck": "watertight"}))) is bool(expected)


def test_deck_strakes_that_stop_short_do_not_close_a_whole_deck():
    assert inlets(prism(**{"sections.mid.points.crown-point.offset_m": 0.7})) == {(0, 0.7, 1), (10, 0.7, 1)}


def test_a_box_floods_at_the_exact_angle():
    """While its sides are upright, a box heels about the middle of its waterline."""
    box = {"hull.offsets": offsets([(0, 0), (1, 0), (1, 1)]), "sections": []}
    load = [{"name": "Load", "mass_kg": 1025 * 10 * 2 * 0.7, "x_m": 5, "z_m": 0.3}]
    boat = prism(members=[formed("lid", "deck", "weather_deck", material=None)], weights=load, **box)
    assert not work(boat).afloat.conditions.table["phi_f"].filled().any()
    opened = work(boat.edit({"members.lid.aft_m": 2})).afloat.conditions.table
    assert opened.value("phi_f") == pytest.approx(math.degrees(math.atan(0.3)), abs=0.01)  # heels are 1° apart


@pytest.mark.parametrize("cover", ["weathertight", "loose", "none"])
def test_a_hatch_floods_over_its_coaming_on_whichever_side(cover):
    expected = set() if cover == "weathertight" else {(4.7, 0.5, 1.15), (5.3, 0.5, 1.15)}
    assert inlets(prism(**{"arrangement.hatches": [HATCH | {"cover": cover}]})) == expected


def test_a_houses_door_counts_only_over_an_opened_deck():
    assert inlets(decked({}, more=HOUSE_WALLS, **{"arrangement.houses": [HOUSE]})) == set()
    boat = decked({}, more=HOUSE_WALLS, **{"arrangement.houses": [HOUSE], "arrangement.hatches": [HATCH]})
    assert inlets(boat) == {(4, 0.65, 1.2)}
    assert flooding_text(work(boat).afloat).endswith("House, Door.")


def cabin(house=HOUSE, walls=HOUSE_WALLS):
    decks = [{"fore_m": 4}, {"aft_m": 4, "fore_m": 7, "breadth_m": 0.2}, {"aft_m": 7}]
    return decked(*decks, more=walls, **{"arrangement.houses": [house]})


def test_a_house_closes_the_gap_between_side_decks():
    window = {"name": "Window", "width_m": 1, "sill_m": 0.5}
    boat = cabin(HOUSE | {"apertures": [DOOR | {"weathertight": True}, window]})
    assert inlets(boat) == {(5, 0.8, 1.5), (6, 0.8, 1.5)}
    assert not work(boat).afloat.flooding.is_open


@pytest.mark.parametrize(
    "change", [{"house": HOUSE | {"breadth_m": 1.4}}, {"house": HOUSE | {"apertures": []}}, {"walls": HOUSE_WALLS[:3]}]
)
def test_a_narrow_or_unfinished_house_closes_nothing(change):
    assert inlets(cabin(**change)) == {(4, 0.8, 1), (7, 0.8, 1)}


def test_the_cut_transom_floods_unless_the_well_is_built():
    well = {"arrangement.wells": [WELL]}
    built = decked({}, more=[WELL_WALLS], **well)
    assert inlets(built) == set()
    assert inlets(built.edit({"arrangement.wells.well.fore_m": 4})) == {(0, 0.6, 0.6)}
    assert inlets(prism(**well)) == {(0, 0.6, 0.6)}
    leaky = bulkhead("leaky", 0.6, zone="structural_bulkhead")
    assert inlets(decked({}, more=[WELL_WALLS, leaky], **well)) == {(0, 0.6, 0.6)}
    assert inlets(prism(**{"members.transom.level_m": 0.7})) == {(0, 1, 0.7)}


def test_an_opening_under_water_is_told():
    boat = prism(**{"arrangement.wells": [WELL | {"floor_m": 0.02, "sill_m": 0.05}]})
    assert "opening is under water" in failures(boat)["Floats"]


def test_a_typed_boat_called_watertight_with_no_deck_fails_and_is_calculated_as_open():
    boat = released("fishing-no-deck")
    assert "does not close" in failures(boat)["Watertight deck"]
    assert inlets(boat) == inlets(boat.edit({"stability.deck": "open"}))
    assert frpdesk.analyse(released("decked-fishing")).stability_verdict == "pass"


def test_a_typed_deck_member_closes_it_only_if_it_is_large_enough():
    boat = released("fishing-no-deck")
    assert "Watertight deck" in failures(boat.edit({"members.hold-deck.area_m2": 12}))
    assert "Watertight deck" not in failures(boat.edit({"members.hold-deck.area_m2": 22}))


@pytest.mark.parametrize(
    ("edge", "start", "inlet_y_m"),
    [((0, 1.04), "sheer", None), ((0.9, 1), "sheer", 0.9), ((0, 0.3), "chine", 1)],
    ids=["whole deck", "side decks", "a sole called a weather deck"],
)
def test_a_typed_section_closes_only_as_far_as_it_is_drawn(edge, start, inlet_y_m):
    corners = {"keel-point": (0, 0), "chine": (1, 0.3), "sheer": (1, 1), "edge": edge}
    section = tied_section(points=[point(id, None, *place) for id, place in corners.items()])
    section["strakes"][-1] = strake("lid", "weather_deck", start, "edge")
    boat = prism(sections=[section], members=[])
    assert inlets(boat) == ({(0, inlet_y_m, 1), (10, inlet_y_m, 1)} if inlet_y_m else set())


def test_the_released_decked_boats_still_close():
    assert inlets(released("catamaran-6m")) == set()
    assert inlets(released("corvette-106m")) == set()
    assert inlets(released("patrol-12m")) == {(2, 1.2, 2.1), (4.2, 0.35, 1.8)}


def windy():
    """A box that floats at 0.2 m, with a house, a canopy that reaches 1 m beyond it, and a seat out of the wind."""
    weights = [
        {"name": "Load", "mass_kg": 1025 * 10 * 2 * 0.2, "x_m": 5, "z_m": 0.3},
        {"name": "Crew", "group": "persons", "mass_kg": 300, "x_m": 5, "z_m": 1},
        {"name": "Canopy", "kind": "canopy", "x_m": 4, "z_m": 1.9, "length_m": 2, "height_m": 0.2},
        {"name": "Seat", "kind": "seat", "x_m": 2, "z_m": 0.6, "length_m": 0.5, "height_m": 0.4},
    ]
    box = {"hull.offsets": offsets([(0, 0), (1, 0), (1, 1)]), "sections": [], "stability.criteria": "hsc-annex-7"}
    return prism(members=[], weights=weights, **box, **{"arrangement.houses": [HOUSE]})


def test_windage_follows_the_arrangement():
    workings = work(windy())
    area_m2 = 8 + 3 + 0.2
    lever_m = (8 * 0.6 + 3 * 1.5 + 0.2 * 1.9) / area_m2 - 0.1
    assert workings.derived[BOAT, "windage_m2"] == pytest.approx(area_m2)
    assert workings.derived[BOAT, "windage_lever_m"] == pytest.approx(lever_m)
    judged = workings.afloat.stability.tables[-1]
    assert judged.value("HL_1", 2) == pytest.approx(500 * area_m2 * lever_m / (9.8 * 4100))


def test_a_typed_windage_may_not_flatter():
    assert "Windage area" not in failures(windy().edit({"stability.windage_m2": 12}))
    assert "5.0 m²" in failures(windy().edit({"stability.windage_m2": 5}))["Windage area"]
    assert "11.2 m²" in failures(windy().edit({"stability.windage_lever_m": 0.3}))["Windage area"]


def test_an_edit_floats_nothing():
    assert "afloat" not in vars(work(windy().edit({"particulars.name": "Unseen"})).hull_stages)
