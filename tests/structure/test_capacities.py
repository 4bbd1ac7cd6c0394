"""What spaces and tanks hold, and what their foam and liners weigh and cost."""

import numpy as np
import pytest
from manifold3d import Manifold

import frpdesk
from frpdesk.geometry.source import geometry_of
from frpdesk.geometry.space_measures import bounding_area_m2
from frpdesk.hull.tanks import tanks_table
from frpdesk.model.project import BOAT
from frpdesk.trace.checks import Verdict
from tests.arranged import arranged_patrol, bulkhead, formed, offsets, prism
from tests.boats import work
from tests.structure.test_spaces import block, compartments, sole, solid_of, space
from tests.unsound import items_against, objections, released, remedied

HOUSE = {"id": "cabin", "name": "House", "aft_m": 4, "fore_m": 7, "breadth_m": 1.5, "roof_m": 2}
INSIDE, CLEAR = "Tank inside the hull", "Tanks clear of each other"


def with_spaces(boat, *spaces, price=2_000_000):
    foam = {"id": "pour", "name": "Pour foam", "density_g_cm3": 0.035, "price": price, "price_per": "m3"}
    foam["currency"] = boat.costing.currency
    return boat.edit({"materials.supplies": [*boat.materials.supplies, foam], "arrangement.spaces": spaces})


def tank(id="tank", **fields):
    sizes = {"x_m": 5, "length_m": 2, "breadth_m": 1, "z_m": 0.3, "height_m": 0.4}
    return {"id": id, "name": id, "density_t_m3": 1, "usable_pct": 100} | sizes | fields


def row_of(project, table, name):
    rows = frpdesk.table(frpdesk.analyse(project), table)
    return rows.set_index(rows.columns[0]).loc[name]


def test_foam_is_weighed_costed_and_bought():
    bare = prism(sole())
    foamed = with_spaces(bare, space("bilge", 5, 0.1, use="foam", foam="pour"))
    foam_m3 = 3.0 * 0.95
    to_buy_m3 = foam_m3 * (1 + bare.costing.other_waste_pct / 100)
    before, after = frpdesk.analyse(bare), frpdesk.analyse(foamed)
    assert after.mass_kg - before.mass_kg == pytest.approx(35 * foam_m3)
    assert after.cost - before.cost == pytest.approx(2_000_000 * to_buy_m3)
    assert tuple(row_of(foamed, "weight", "bilge")) == pytest.approx((35 * foam_m3, 5, 0.2))
    assert row_of(foamed, "purchases", "Pour foam")["needed"] == pytest.approx(35 * to_buy_m3)
    assert sum(load.mass for load in work(foamed).sea.loads) == pytest.approx(after.mass_kg)


def test_a_missing_foam_or_price_is_told():
    unchosen = with_spaces(prism(sole()), space("bilge", 5, 0.1, use="foam"))
    assert "Choose its foam" in objections(unchosen)["bilge", "Weight"].reason
    results = frpdesk.analyse(with_spaces(prism(sole()), space("bilge", 5, 0.1, use="foam", foam="pour"), price=None))
    assert results.cost is None
    assert any("Pour foam has no price" in warning for warning in results.warnings)


def test_foam_does_not_fill_a_tank():
    boat = prism(sole(), tanks=[tank(built_in=True, breadth_m=2, z_m=0, height_m=0.3, x_m=1)])
    foamed = with_spaces(boat, space("bilge", 5, 0.1, use="foam", foam="pour"))
    assert tuple(row_of(foamed, "weight", "bilge")) == pytest.approx((35 * 2.4 * 0.95, 6, 0.2))


def test_a_cube_of_a_hold_has_its_exact_insulation_and_liner():
    boat = prism(bulkhead("a", 2), bulkhead("b", 4), **{"hull.offsets": offsets([(0, 0), (1, 0), (1, 2)])})
    boat = with_spaces(boat, space("hold", 3, 1, use="hold", insulation_mm=100, foam="pour", liner="bulkhead"))
    assert tuple(row_of(boat, "spaces", "hold"))[1:] == pytest.approx((2, 4, 8, 1.8**3 * 0.95))
    assert row_of(boat, "weight", "hold, insulation")["mass_kg"] == pytest.approx(35 * (8 - 1.8**3))
    liner_kg, bulkhead_kg = (row_of(boat, "weight", part)["mass_kg"] for part in ("hold, liner", "a"))
    assert liner_kg / bulkhead_kg == pytest.approx(6 * 1.8**2 / 4)


def test_the_faces_of_a_stepped_compartment_agree_with_manifold():
    members = [bulkhead("a", 2), bulkhead("low", 5, level_m=0.6), sole(level_m=0.6, aft_m=2, fore_m=5)]
    boat = arranged_patrol().edit({"members": members})
    hull = solid_of(geometry_of(boat).mould.lines.boat.triangles)
    aft, under, stepped, _house = compartments(boat)
    assert bounding_area_m2(aft) == pytest.approx((hull ^ block(-1, 2, -5, 5)).surface_area())
    assert bounding_area_m2(under) == pytest.approx((hull ^ block(2, 5, -5, 0.6)).surface_area())
    expected = (hull ^ block(2, 20, -5, 5)) - block(1, 5, -5, 0.6)
    assert bounding_area_m2(stepped) == pytest.approx(expected.surface_area())
    assert bounding_area_m2(compartments(prism(**{"arrangement.houses": [HOUSE]}))[-1]) == pytest.approx(18)


@pytest.mark.parametrize(
    ("spaces", "words"),
    [
        ([space("x", 5, 1.5, use="hold")], "outside the hull"),
        ([space("first", 2, 0.5), space("x", 5, 0.1, use="engine_room")], "same compartment as “first”"),
        ([space("x", 5, 0.5, use="tank")], "Tanks take 0.00 m³ of its 17.00 m³"),
    ],
)
def test_a_space_that_cannot_serve_withholds_the_pass(spaces, words):
    assert words in objections(prism(**{"arrangement.spaces": spaces}))["x", "Space"].reason


def test_a_misplaced_cabin_is_only_a_notice():
    boat = prism(**{"arrangement.spaces": [space("cabin", 5, 1.5, use="cabin")]})
    assert "Space" not in items_against(boat)
    assert any("outside the hull" in notice.text for notice in work(boat).notices)


def test_foam_under_a_sole_that_does_not_close_an_open_boat_is_refused():
    boat = with_spaces(prism(sole(fore_m=6), **{"members.main-deck.aft_m": 8}), space("x", 5, 0.1, use="foam"))
    assert "open at the top" in objections(boat)["x", "Space"].reason


@pytest.mark.parametrize(("length_m", "is_refused"), [(10, False), (2, True)])
def test_a_tank_space_must_be_filled_by_its_tanks(length_m, is_refused):
    built_in = tank(built_in=True, length_m=length_m, breadth_m=2, z_m=0, height_m=0.3)
    boat = prism(sole(), tanks=[built_in], **{"arrangement.spaces": [space("x", 5, 0.1, use="tank")]})
    assert ("Space" in items_against(boat)) is is_refused


def test_the_engine_room_follows_its_space_and_a_shorter_one_fails():
    room = {"arrangement.spaces": [space("room", 3, 0.5, use="engine_room")], "rules": ["bki-frp"]}
    boat = prism(bulkhead("a", 2), bulkhead("b", 5), **room)
    particulars = work(boat).boat.particulars
    assert (particulars.engine_room_aft_m, particulars.engine_room_fore_m) == (2, 5)
    assert "Engine room to" not in items_against(boat.edit({"particulars.engine_room_fore_m": 6}))
    check = objections(boat.edit({"particulars.engine_room_fore_m": 4}))["Whole boat", "Engine room to"]
    assert check.verdict is Verdict.FAIL
    assert "4.00 m" in check.reason and "5.00 m" in check.reason


def held(project):
    table = tanks_table(work(project).completed.tanks)
    return [table.value(symbol) for symbol in ("v", "x", "z", "FSM")]


def test_a_built_in_tank_in_the_v():
    boat = prism(tanks=[tank(built_in=True, breadth_m=3, z_m=-1, height_m=1.3)])
    assert held(boat) == pytest.approx([0.6, 5, 0.2, 1000 * 2 * 2**3 / 12], rel=1e-5)
    assert row_of(boat, "weight", "tank")["mass_kg"] == pytest.approx(600)
    # A quarter of a V lies under half of its height. Heeled, the liquid may still reach the top.
    assert held(boat.edit({"tanks.tank.usable_pct": 25})) == pytest.approx([0.15, 5, 0.1, 1333.33], rel=1e-5)


@pytest.mark.parametrize(("connected", "inertia_m4"), [(False, 2 * 2 * 0.5**3 / 12), (True, 2 * (2**3 - 1) / 12)])
def test_a_pair_of_wing_tanks(connected, inertia_m4):
    wing = tank(built_in=True, count=2, y_m=1, z_m=0, height_m=0.5, connected=connected)
    volume_m3, _x, _z, moment_kgm = held(prism(tanks=[wing]))
    assert (volume_m3, moment_kgm) == pytest.approx((4 * (0.5 * 0.15 / 2 + 0.5 * 0.2), 1000 * inertia_m4))


def test_the_free_surface_is_taken_at_the_knuckle_under_a_tumblehome():
    hull = {"hull.offsets": offsets([(0, 0), (1, 0.3), (0.92, 1)])}
    boat = prism(tanks=[tank(built_in=True, breadth_m=3, z_m=0, height_m=0.9)], **hull)
    assert held(boat)[3] == pytest.approx(1000 * 2 * 2**3 / 12, rel=1e-5)


def test_the_catamarans_ballast_tanks_fit_only_when_built_in():
    loose = released("catamaran-6m")
    built_in = loose.edit({"tanks.ballast.built_in": True})
    assert INSIDE in items_against(loose)
    assert INSIDE not in items_against(built_in)
    box = Manifold.cube((5, 0.52, 0.6)).translate((0.3, 1.057 - 0.26, 0))
    hull = solid_of(geometry_of(loose).mould.lines.boat.triangles)
    assert held(built_in)[0] == pytest.approx(2 * (hull ^ box).volume())


def test_ballast_in_a_v_is_never_lower_than_it_really_lies():
    ballast = tank(built_in=True, liquid="ballast", breadth_m=2, z_m=0, height_m=0.3)
    conditions = [{"name": "Dry"}, {"name": "A quarter", "ballast_pct": 25}]
    masses = work(prism(tanks=[ballast], **{"stability.conditions": conditions})).afloat.masses
    assert np.diff(masses["m"].values * masses["VCG"].values)[0] / 150 == pytest.approx(0.2)  # really 0.1


@pytest.mark.parametrize(
    ("tanks", "item", "words"),
    [
        ([tank(breadth_m=2.2)], INSIDE, "half-breadth of 1.10 m, and the hull has 1.00 m"),
        ([tank(z_m=0.1)], INSIDE, "half-breadth of 0.50 m"),
        ([tank(z_m=-0.2)], INSIDE, "under the keel"),
        ([tank(x_m=9.5)], INSIDE, "8.50 to 10.50 m"),
        ([tank(built_in=True, x_m=20)], INSIDE, "none of it"),
        ([tank(), tank("other", x_m=6.8)], CLEAR, "0.20 m into “tank”"),
        ([tank(count=2, y_m=0.3)], CLEAR, "0.30 m off centre, and needs 0.50 m"),
    ],
)
def test_a_tank_that_does_not_fit_fails(tanks, item, words):
    check = objections(prism(tanks=tanks))[tanks[-1]["name"], item]
    assert check.verdict is Verdict.FAIL
    assert words in check.reason


def test_tanks_that_touch_the_hull_and_each_other_or_stand_on_deck_fit():
    tanks = [tank(z_m=0.15), tank("pair", x_m=7, count=2, y_m=0.5), tank("on-deck", z_m=1)]
    assert not {INSIDE, CLEAR} & items_against(prism(tanks=tanks))


def test_a_typed_boats_tank_is_not_held_to_a_generated_hull():
    lowered = {"tanks.fuel.z_m": 0.05}
    assert INSIDE not in items_against(released("patrol-12m").edit(lowered))
    assert INSIDE in items_against(arranged_patrol().edit(lowered))


def test_tonnage_follows_the_arrangement():
    locker = HOUSE | {"id": "locker", "aft_m": 8, "fore_m": 8.5}  # 0.75 m³, which the domestic rule leaves out
    boat = prism(**{"arrangement.houses": [HOUSE, locker], "members.main-deck.camber_pct": 3})
    enclosed_m3 = 17 + 4.5 + 0.75 + 10 * 2 / 3 * 2 * 0.06
    workings = work(boat)
    assert workings.derived[BOAT, "deck_spaces_m3"] == pytest.approx(4.5)
    assert workings.tonnage.value("V_t") == pytest.approx(10 * 2 * 1 * 0.7 + 4.5)
    assert workings.tonnage.value("GT") == pytest.approx((0.2 + 0.02 * np.log10(enclosed_m3)) * enclosed_m3)


def test_the_bridge_of_a_twin_hull_is_enclosed():
    twin = {"hull_type": "catamaran", "hull_spacing_m": 3, "wet_deck_height_m": 0.6, "displacement_t": 5}
    boat = prism(particulars=twin, sections=[], members=[formed("lid", "deck", "weather_deck")])
    assert work(boat).derived[BOAT, "enclosed_volume_m3"] == pytest.approx(2 * 17 + 10 * 1 * 0.4)


@pytest.mark.parametrize(
    ("field", "item", "cautious", "flattering"),
    [("deck_spaces_m3", "Closed spaces on deck", 5, 3), ("enclosed_volume_m3", "Enclosed volume", 21, 15)],
)
def test_a_typed_volume_may_not_flatter_the_tonnage(field, item, cautious, flattering):
    boat = prism(**{"arrangement.houses": [HOUSE]})
    assert item not in items_against(boat.edit({f"particulars.{field}": cautious}))
    assert objections(boat.edit({f"particulars.{field}": flattering}))["Whole boat", item].verdict is Verdict.FAIL


def test_a_flattering_volume_is_cleared_in_one_click():
    boat = prism(**{"arrangement.houses": [HOUSE], "particulars.deck_spaces_m3": 1})
    assert remedied(boat, "Whole boat", "Closed spaces on deck").particulars.deck_spaces_m3 == 0
