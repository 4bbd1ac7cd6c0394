"""Stretching a boat, against exact values on a prism and as properties of the released boats."""

import math
import random

import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.analysis import bay
from frpdesk.analysis.resizing import Size, size_of, stretched
from frpdesk.design.scale import Factors
from frpdesk.design.stretch_rules import KEPT, SCALED
from frpdesk.design.stretching import stretch
from frpdesk.geometry.source import geometry_of
from frpdesk.hull.scaling import scaled_hull
from frpdesk.model.fields import Part, Rows
from frpdesk.model.hull import Hull
from frpdesk.model.record import inner_kind, specs
from frpdesk.model.storage import plain_data
from tests.arranged import arranged_patrol, bulkhead, formed, prism
from tests.boats import work
from tests.released.test_files import values_in
from tests.unsound import released

SIZES = ("m", "m²", "m³")


def resized(project, **size):
    return stretched(project, Size(**size)).project


def by_id(rows):
    return {row.id: row for row in rows}


def kinds_in(kind):
    yield kind
    for field, spec in specs(kind).items():
        if isinstance(spec, Part | Rows):
            yield from kinds_in(inner_kind(kind, field))


def sizes_of(kind):
    return {field for field, spec in specs(kind).items() if getattr(spec, "unit", "") in SIZES}


def furnished():
    """The prism, with one of everything that has a place."""
    house = {"id": "cabin", "name": "House", "aft_m": 2, "fore_m": 5, "breadth_m": 1.2, "roof_m": 2.8}
    engine = {"id": "engine", "name": "Engine", "kind": "outboard", "mass_kg": 100, "x_m": -0.3, "z_m": 0.9}
    return prism(
        bulkhead("aft", 2),
        bulkhead("fore", 5),
        formed("sole", "deck", "accommodation_deck", level_m=0.3, aft_m=2.01, fore_m=5, stiffener="beam"),
        formed("skeg", "skeg", "keel", level_m=-0.2, fore_m=2, breadth_m=0.1),
        **{
            "arrangement": {
                "houses": [house | {"apertures": [{"id": "door", "name": "Door", "sill_m": 0.3}]}],
                "wells": [{"name": "Well", "fore_m": 0.6, "breadth_m": 1, "floor_m": 0.5, "sill_m": 0.6}],
                "hatches": [{"name": "Hatch", "x_m": 7, "coaming_m": 0.15}],
                "spaces": [{"name": "Hold", "x_m": 7, "z_m": 0.5}],
                "beds": [{"name": "Beds", "aft_m": 0.6, "fore_m": 2, "profile": "stringer"}],
            },
            "weights": [engine | {"length_m": 0.7}, {"id": "crew", "name": "Crew", "x_m": 4, "z_m": 1.9}],
            "tanks": [{"name": "Fuel", "x_m": 3.5, "length_m": 3, "built_in": True}],
            "pillars": [{"name": "Pillar", "x_m": 7, "length_m": 0.9}],
            "stability.openings": [{"name": "Vent", "x_m": 1, "y_m": 0.5, "z_m": 1.4}],
        },
    )


def test_every_size_in_the_model_is_either_scaled_or_kept():
    for kind in set(kinds_in(frpdesk.Project)) - set(kinds_in(Hull)):
        scaled, kept = set(SCALED.get(kind, ())), set(KEPT.get(kind, "").split())
        assert not sizes_of(kind) - scaled - kept, f"say in design/stretch_rules.py what a stretch does to {kind}"
        assert not scaled & kept
        assert scaled | kept <= set(specs(kind))


def test_every_size_of_the_hull_is_scaled():
    def filled(kind):
        data = dict.fromkeys(sizes_of(kind), 1) | ({"name": "Part"} if "name" in specs(kind) else {})
        for field, spec in specs(kind).items():
            if isinstance(spec, Part | Rows):
                inner = filled(inner_kind(kind, field))
                data[field] = [inner] if isinstance(spec, Rows) else inner
        return data

    doubled = values_in(scaled_hull(Hull.build(filled(Hull)), 2, 2, 2).model_dump(mode="json"))
    assert {doubled[path] for path, value in values_in(filled(Hull)).items() if value == 1} == {2}


def test_a_prism_takes_its_new_size_with_more_frames():
    longer = resized(prism(bulkhead("middle", 5)), length_m=12, breadth_m=3, depth_m=1.2)
    derived = work(longer).derived
    assert size_of(longer) == pytest.approx({"length_m": 12, "breadth_m": 3, "depth_m": 1.2})
    assert [frame.x_m for frame in geometry_of(longer).frame_table.frames] == [0.5 * n for n in range(24)]
    assert [placed.x_m for placed in geometry_of(longer).bulkheads] == [0, 6, 12]
    assert derived["middle", "area_m2"] == pytest.approx(1.7 * 1.5 * 1.2)
    assert derived["bottom-strake", "area_m2"] == pytest.approx(2 * 12 * math.hypot(1.5, 0.36))
    assert derived["centre-girder", "girder_span_m"] == pytest.approx(6)
    assert longer.particulars.displacement_t == pytest.approx(5 * 1.2 * 1.5 * 1.2)


def test_what_is_sized_for_people_and_engines_is_kept():
    before = furnished()
    after = resized(before, length_m=15, depth_m=1.5)
    house, hatch = after.arrangement.houses[0], after.arrangement.hatches[0]
    engine, crew = after.weights
    assert (house.roof_m, crew.z_m, after.stability.openings[0].z_m) == (3.3, 2.4, 1.9)  # as far over the deck
    assert (house.apertures, hatch.coaming_m) == (before.arrangement.houses[0].apertures, 0.15)
    assert (engine.x_m, engine.mass_kg, engine.length_m) == (-0.3, 100, 0.7)
    assert engine.z_m - after.arrangement.wells[0].sill_m == pytest.approx(0.3)
    assert (after.laminates, after.profiles) == (before.laminates, before.profiles)


def test_what_stood_on_a_bulkhead_still_does():
    after = resized(furnished(), length_m=25)
    members, tank = by_id(after.members), after.tanks[0]
    assert (members["aft"].x_m, members["fore"].x_m) == (5, 12.5)
    assert (members["sole"].aft_m, members["sole"].fore_m) == (5.01, 12.5)
    assert (tank.x_m - tank.length_m / 2, tank.x_m + tank.length_m / 2) == (5, 12.5)
    assert (after.arrangement.houses[0].aft_m, after.arrangement.beds[0].fore_m) == (5, 5)


def test_an_outboard_in_a_plain_weight_list_stays_on_its_transom():
    outboard, pumps, *_rest = resized(released("catamaran-6m"), length_m=9.3).weights
    assert (outboard.x_m, pumps.x_m) == (0.1, 1.8)


def test_a_generated_hull_keeps_its_shape_and_its_stem():
    before = released("patrol-12m")
    after = resized(before, length_m=15, breadth_m=4.2, depth_m=1.705)
    old, new = (geometry_of(project).mould.lines.boat for project in (before, after))
    assert new.high.tolist() == pytest.approx((old.high * (1.25, 1.2, 1.1)).tolist())
    assert new.volume == pytest.approx(old.volume * 1.25 * 1.2 * 1.1, rel=1e-3)  # the deadrise is rounded
    assert by_id(after.members)["stem"].x_m == after.particulars.length_m == 13.5
    assert by_id(after.members)["transom"].x_m == 0


def test_typed_sizes_follow_and_never_flatter():
    after = resized(released("patrol-12m"), length_m=15, breadth_m=4.2, depth_m=1.705)
    members = by_id(after.members)

    def sizes(id):
        return members[id].area_m2, members[id].length_m, members[id].width_m

    assert sizes("engine-bulkhead") == pytest.approx((4.5 * 1.2 * 1.1, 1.4 * 1.1, 0.55))  # more stiffeners
    assert sizes("cabin-bulkhead") == pytest.approx((3.7 * 1.2 * 1.1, 1.4 * 1.2, 0.8 * 1.2))  # either way up
    assert sizes("house-roof") == pytest.approx((7 * 1.25 * 1.2, 0.8, 1.2 * 1.2))  # from frame to frame
    assert sizes("house-side") == pytest.approx((3.9 * 1.25, 1.2, 0.8))  # the same headroom
    assert members["house-roof"].span_m == pytest.approx(2.3 * 1.2)
    assert members["engine-bulkhead"].top_m == after.particulars.depth_m
    assert after.sections[0].longitudinals[0].girder_span_m == 3


def there_and_back(project, seed):
    generator = random.Random(seed)
    factors = Factors(*(generator.uniform(0.7, 1.4) for _axis in range(3)))
    there = stretch(project, factors).project
    back = stretch(there, Factors(*(1 / factor for factor in factors))).project
    assert there != project
    return values_in(plain_data(project)), values_in(plain_data(back))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("boat", [furnished, arranged_patrol, lambda: released("corvette-106m")])
def test_stretching_there_and_back_returns_the_boat(boat, seed):
    before, back = there_and_back(boat(), seed)
    assert back == pytest.approx(before, abs=0.002)  # it is rounded to the millimetre each way


@pytest.mark.parametrize("name", ["patrol-12m", "catamaran-6m", "speedboat"])
def test_a_typed_boat_returns_with_no_panel_smaller(name):
    before, back = there_and_back(released(name), seed=7)
    for path, value in before.items():
        if path.startswith(".members.") and path.endswith(("length_m", "width_m", "span_m")):
            assert back[path] >= value - 0.002, path
        else:
            assert back[path] == pytest.approx(value, abs=0.002), path


def test_solved_results_go_stale():
    solved = released("fishing-solved")
    before, after = work(solved), work(resized(solved, length_m=11))
    assert (before.sea.is_stale, bay.is_stale(before)) == (False, False)
    assert (after.sea.is_stale, bay.is_stale(after)) == (True, True)


def test_what_was_read_for_the_old_size_is_cleared_and_told():
    overrides = [{"target": "mid-bottom", "symbol": "A", "value": 0.6}]
    account = stretched(released("patrol-12m").edit({"overrides": overrides, "sea.moment_knm": 90}), Size(length_m=14))
    assert (account.project.overrides, account.project.sea.moment_knm) == ((), None)
    assert {"Bottom, A", "Typed wave moment"} <= {note.subject for note in account.to_check}


def test_the_same_size_changes_nothing():
    patrol = released("patrol-12m")
    assert resized(patrol, length_m=12, breadth_m=3.5) is patrol


@pytest.mark.parametrize(
    ("size", "words"),
    [
        ({"length_m": 13500}, "Length overall: 13500 is out of range"),
        ({"length_m": 0}, "Length overall: 0 is out of range"),
        ({"depth_m": "nan"}, "Depth"),
        ({"breadth_m": 35}, "Enter from 1.17 to 10.50 m"),
        ({"length_m": 6, "breadth_m": 7}, "Breadth: 7 m is no less than the length"),
    ],
)
def test_an_absurd_size_is_refused(size, words):
    with pytest.raises(InputError, match=words):
        stretched(released("patrol-12m"), Size.build(size))


def test_a_boat_with_no_size_yet_is_refused():
    with pytest.raises(InputError, match="Length overall: the boat has none yet"):
        resized(frpdesk.Project(), length_m=9)
