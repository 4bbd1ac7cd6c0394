"""Placing, moving and removing parts, on the prism whose volumes are known exactly."""

import random

import pytest

from frpdesk import InputError, Project, analyse
from frpdesk.analysis.results import workings_of
from frpdesk.design import furnishing, placing
from frpdesk.design.frame_places import FramePlace, frame_place, x_of
from frpdesk.design.moving import Grip, Position, grips_of, moved
from frpdesk.design.parts import parts_of, walls_of
from frpdesk.design.removing import removed
from frpdesk.design.snapping import snapped
from frpdesk.geometry.source import geometry_of
from frpdesk.geometry.spaces import compartments_of
from frpdesk.model.arrangement import ApertureKind, Use
from frpdesk.model.starter_equipment import equipment_catalogue
from frpdesk.model.structure import Zone
from frpdesk.trace.checks import Verdict
from tests.arranged import bulkhead, ends_and_deck, formed, offsets, prism

SECTION_M2 = 1.7


def space(id, x_m, z_m=0.6):
    return {"id": id, "name": id, "x_m": x_m, "z_m": z_m}


def volumes(project):
    named = (each for each in compartments_of(geometry_of(project)) if each.space)
    return {each.space.id: pytest.approx(each.volume.m3) for each in named}


def part(project, id):
    return parts_of(project)[id]


@pytest.fixture(scope="module")
def divided():
    """Bulkheads at 2, 5 and 9 m. A sole, a built-in tank, a loose tank and the beds all end on the one at 5 m."""
    sole = formed("sole", "deck", "accommodation_deck", level_m=0.3, aft_m=5, fore_m=9, stiffener="beam")
    tank = {"breadth_m": 0.6, "height_m": 0.2}
    return prism(
        *(bulkhead(f"at-{x}", x) for x in (2, 5, 9)),
        sole,
        tanks=[
            tank | {"id": "built", "name": "built", "x_m": 6, "length_m": 2, "built_in": True},
            tank | {"id": "loose", "name": "loose", "x_m": 4.5, "length_m": 1, "z_m": 0.3},
        ],
        **{
            "arrangement.spaces": [space("aft", 4.8), space("cabin", 5.3), space("bilge", 8, 0.25)],
            "arrangement.beds": [{"id": "beds", "name": "beds", "aft_m": 2, "fore_m": 5, "profile": "stringer"}],
        },
    )


def test_what_stands_on_a_bulkhead_goes_with_it_and_each_space_keeps_its_compartment(divided):
    after = moved(divided, "at-5", Grip.BODY, Position(x=6))
    assert (part(after, "sole").aft_m, part(after, "beds").fore_m) == (6, 6)
    assert (part(after, "built").x_m, part(after, "built").length_m) == (6.5, 1)
    assert (part(after, "loose").x_m, part(after, "loose").length_m) == (5.5, 1)
    assert volumes(after) == {"aft": 4 * SECTION_M2, "cabin": 3 * 1.4, "bilge": 3 * 0.3}
    assert volumes(moved(divided, "at-5", Grip.BODY, Position(x=4)))["aft"] == 2 * SECTION_M2


def test_a_space_stays_on_its_side_of_a_sole(divided):
    assert volumes(moved(divided, "sole", Grip.BODY, Position(z=0.8)))["cabin"] == 4 * 2 * 0.2
    assert volumes(moved(divided, "sole", Grip.BODY, Position(z=0.15)))["bilge"] == 4 * 0.5 * 0.15


@pytest.mark.parametrize(
    ("id", "grip", "to", "why"),
    [
        ("at-5", Grip.BODY, Position(x=1), "“at-2” is in the way"),
        ("at-5", Grip.BODY, Position(x=7.5), "“built” ends on it"),
        ("at-9", Grip.BODY, Position(x=10.5), "beyond the hull"),
        ("transom", Grip.BODY, Position(x=1), "follows the hull"),
        ("sole", Grip.FORE, Position(x=4), "smaller than 50 mm"),
        ("sole", Grip.BODY, Position(z=1.4), "above the sheer"),
        ("loose", Grip.BODY, Position(z=-0.2), "below the keel"),
        ("loose", Grip.SIDE, Position(y=1.2), "wider than the boat"),
    ],
)
def test_a_refused_move_says_why(divided, id, grip, to, why):
    with pytest.raises(InputError, match=why):
        moved(divided, id, grip, to)


def test_a_bulkhead_on_which_nothing_depends_may_pass_another():
    boat = prism(bulkhead("fixed", 2), bulkhead("loose", 5))
    assert part(moved(boat, "loose", Grip.BODY, Position(x=1)), "loose").x_m == 1


def test_an_end_or_a_top_that_reaches_the_hull_follows_it_again(divided):
    assert part(moved(divided, "sole", Grip.FORE, Position(x=10)), "sole").fore_m is None
    low = moved(divided, "at-2", Grip.TOP, Position(z=0.3))
    assert workings_of(analyse(low)).derived["at-2", "area_m2"] == pytest.approx(0.3)
    assert moved(low, "at-2", Grip.TOP, Position(z=1.2)) == divided


def test_one_end_of_a_tank_moves_without_the_other(divided):
    tank = part(moved(divided, "loose", Grip.AFT, Position(x=3)), "loose")
    assert (tank.x_m, tank.length_m) == (4, 2)


def test_a_position_is_told_and_typed_as_a_frame_and_an_offset(divided):
    table = geometry_of(divided).frame_table
    assert [frame_place(table, x).text for x in (3, 3.05, 3.4)] == ["Frame 6", "Frame 6 + 50 mm", "Frame 7 − 100 mm"]
    assert x_of(table, FramePlace(6, 50)) == 3.05
    with pytest.raises(InputError, match="from 0 to 19"):
        x_of(table, FramePlace(40, 0))


def test_snapping_prefers_a_bulkhead_to_a_frame_and_a_frame_to_a_centimetre():
    geometry = geometry_of(prism(bulkhead("odd", 3.07)))
    rest = [snapped(Position(x=x), geometry, "", x, reach_m=0.06).x for x in (3.02, 3.47, 3.2345)]
    assert rest == [3.07, 3.5, 3.23]
    assert snapped(Position(x=3.04), geometry, "odd", 3, reach_m=0.06).x == 3


def test_a_bulkhead_halves_the_longest_compartment_and_is_built_like_the_others(divided):
    after, id = placing.add_bulkhead(divided)
    new = part(after, id)
    assert (new.x_m, new.material, new.stiffener) == (7, "bulkhead", "frame")
    assert part(*placing.add_bulkhead(divided, Position(x=3.4))).x_m == 3.5


def test_a_house_comes_with_its_walls_and_a_door_and_goes_with_them():
    boat = prism()
    housed, id = placing.add_house(boat)
    zones = {wall.zone for wall in walls_of(housed, id)}
    assert zones == {Zone.HOUSE_FRONT, Zone.HOUSE_SIDE, Zone.HOUSE_AFT, Zone.HOUSE_ROOF}
    assert ApertureKind.DOOR in {aperture.kind for aperture in part(housed, id).apertures}
    override = {"target": walls_of(housed, id)[0].id + ":frame", "symbol": "A", "value": 1}
    assert removed(housed.edit({"overrides": [override]}), id) == boat


def test_a_hold_in_an_undivided_hull_gets_bulkheads_a_lining_and_a_hatch():
    after, id = furnishing.add_space(prism(), use=Use.HOLD)
    assert volumes(after) == {id: 2 * SECTION_M2}
    assert part(after, id).foam and part(after, id).liner
    assert [hatch.x_m for hatch in after.arrangement.hatches] == [5]


def test_an_inboard_brings_beds_from_support_to_support_and_takes_them_away():
    boat = prism()
    after, id = furnishing.add_equipment(boat, equipment_catalogue()["inboard-30"], Position(x=3))
    (beds,) = after.arrangement.beds
    assert (beds.aft_m, beds.fore_m, beds.engine) == (0, 10, id)
    (beds,) = moved(after, id, Grip.BODY, Position(x=4)).arrangement.beds
    assert (beds.aft_m, beds.fore_m) == (0, 10)  # they still reach their supports
    assert removed(after, id).arrangement == boat.arrangement


def test_a_second_outboard_hangs_beside_the_first():
    typical = equipment_catalogue()["outboard-115"]
    once = furnishing.add_equipment(prism(), typical).project
    (pair,) = furnishing.add_equipment(once, typical).project.weights
    assert pair.count == 2
    assert 2 * pair.y_m > typical.size.breadth_m


def test_foam_brings_its_material_to_a_project_that_has_none():
    bare = Project().edit({"hull": {"offsets": offsets()}})
    after, id = furnishing.add_space(bare, use=Use.FOAM)
    assert part(after, id).foam in [supply.id for supply in after.materials.supplies]


def _everything():
    catalogue = equipment_catalogue()
    return [
        placing.add_bulkhead,
        placing.add_well,
        placing.add_thwart,
        lambda project, at: placing.add_side_decks(project, at._replace(x=at.x or 1)),
        placing.add_deck,
        placing.add_sole,
        placing.add_house,
        placing.add_hatch,
        furnishing.add_tank,
        lambda project, at: furnishing.add_tank(project, at, built_in=True),
        *(lambda project, at, use=use: furnishing.add_space(project, at, use) for use in (Use.FOAM, Use.HOLD)),
        *(
            lambda project, at, id=id: furnishing.add_equipment(project, catalogue[id], at)
            for id in ("outboard-40", "inboard-30", "seat", "canopy", "fender", "battery-70")
        ),
    ]


def test_every_part_arrives_with_all_that_its_checks_need():
    boat = prism(members=ends_and_deck()[:2])
    for add in _everything():
        boat = add(boat, placing.ANYWHERE).project
    new = {*parts_of(boat), *(member.id for member in boat.members)} - {"transom", "bow"}
    checks = workings_of(analyse(boat)).checks
    gaps = [gap for _rules, gap in checks.gaps if gap.owner.partition(":")[0] in new]
    assert [(gap.member, gap.reason) for gap in gaps if gap.verdict is not Verdict.NOT_COVERED] == []


@pytest.mark.parametrize("seed", range(2))
def test_any_click_or_drag_gives_a_boat_or_a_reason(seed):
    """A move that is accepted puts its grip where it was asked to go."""
    chance, boat = random.Random(seed), prism(members=ends_and_deck()[:2])
    accepted = 0
    for add in _everything():
        at = Position(x=chance.uniform(-1, 11), z=chance.uniform(-0.2, 1.5))
        try:
            boat, id = add(boat, at)
            grips = grips_of(part(boat, id), geometry_of(boat))
            grip = chance.choice(list(grips))
            to = round(grips[grip].x + chance.uniform(-0.4, 0.4), 2) if grips[grip].x is not None else None
            boat = moved(boat, id, grip, Position(x=to))
        except InputError:
            continue
        accepted += 1
        assert grips_of(part(boat, id), geometry_of(boat))[grip].x == pytest.approx(to, abs=0.011)
    assert accepted > 5
    assert analyse(boat).mass_kg > 0
