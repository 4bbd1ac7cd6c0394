"""Compartments, against exact values and against an independent library of solids."""

import random
from itertools import combinations

import numpy as np
import pytest
from manifold3d import Manifold, Mesh64

from frpdesk.geometry.source import geometry_of
from frpdesk.geometry.spaces import compartment_at, compartments_of
from tests.arranged import arranged_patrol, bulkhead, formed, prism
from tests.unsound import released


def sole(id="sole", level_m=0.3, **fields):
    return formed(id, "deck", "inner_bottom", level_m=level_m, stiffener="beam", **fields)


def space(id, x_m, z_m, **fields):
    return {"id": id, "name": id, "x_m": x_m, "z_m": z_m, **fields}


def compartments(project):
    return compartments_of(geometry_of(project))


def volumes(project):
    return [compartment.volume.m3 for compartment in compartments(project)]


def test_bulkheads_divide_the_prism():
    boat = prism(bulkhead("a", 2), bulkhead("b", 5), bulkhead("c", 9))
    assert volumes(boat) == pytest.approx([3.4, 5.1, 6.8, 1.7])
    assert [compartment.stretch for compartment in compartments(boat)] == [(0, 2), (2, 5), (5, 9), (9, 10)]


def test_the_space_under_a_sole():
    under, over = compartments(prism(sole()))
    assert under.volume == pytest.approx((3.0, 5, 0.2))
    assert over.volume == pytest.approx((14.0, 5, 0.65))
    assert (under.low_m, under.high_m, over.high_m) == pytest.approx((0, 0.3, 1), abs=1e-6)


@pytest.mark.parametrize(
    ("members", "expected_m3"),
    [
        ([sole(aft_m=2, fore_m=5)], [17]),
        ([sole(aft_m=2, fore_m=5), bulkhead("a", 2)], [3.4, 13.6]),
        ([sole(breadth_m=0.4)], [17]),
        ([sole(breadth_m=1)], [3, 14]),
        ([bulkhead("low", 4, level_m=0.6)], [17]),
        ([sole(), bulkhead("low", 4, level_m=0.2)], [3, 14]),
        ([sole(), bulkhead("low", 4, level_m=0.3)], [1.2, 14, 1.8]),
        ([sole(fore_m=4), bulkhead("low", 4.005, level_m=0.295)], [1.2015, 15.7985]),  # typed to the centimetre
        ([sole(fore_m=4), sole("other", aft_m=4)], [3, 14]),
    ],
)
def test_only_what_closes_divides(members, expected_m3):
    assert volumes(prism(*members)) == pytest.approx(expected_m3)


def test_a_house_is_a_compartment_and_a_well_is_none():
    house = {"name": "House", "aft_m": 4, "fore_m": 7, "breadth_m": 1.5, "roof_m": 2, "rake_deg": 45}
    well = {"name": "Well", "fore_m": 0.5, "breadth_m": 1.2, "floor_m": 0.5, "sill_m": 0.6}
    boat = prism(**{"arrangement.houses": [house], "arrangement.wells": [well]})
    assert volumes(boat) == pytest.approx([17 - 0.5 * 1.2 * 0.5, 1.5 * (3 + 2) / 2])


def test_a_space_names_the_compartment_that_holds_its_point():
    spaces = [space("bilge", 1, 0.1), space("again", 2, 0.2), space("sky", 1, 1.5), space("cabin", 8, 0.5)]
    boat = prism(sole(), bulkhead("a", 5), **{"arrangement.spaces": spaces})
    assert [found.space and found.space.id for found in compartments(boat)] == ["bilge", None, None, "cabin"]


def solid_of(triangles):
    corners, numbers = np.unique(triangles.reshape(-1, 3).round(12) + 0.0, axis=0, return_inverse=True)
    return Manifold(Mesh64(corners, numbers.reshape(-1, 3).astype(np.uint64)))


def block(aft_m, fore_m, low_m, high_m):
    low_m, high_m = max(low_m, -5), min(high_m, 5)
    return Manifold.cube((fore_m - aft_m, 20, high_m - low_m)).translate((aft_m, -10, low_m))


def arranged_at_random(boat, seed):
    chance = random.Random(seed)
    length_m, depth_m = boat.particulars.length_m, boat.particulars.depth_m
    positions_m = sorted(round(chance.uniform(0.05, 0.95) * length_m, 2) for _bulkhead in range(4))
    levels_m = [round(chance.uniform(0.2, 0.8) * depth_m, 2) for _sole in range(2)]
    members = [
        bulkhead(f"b{number}", x, level_m=chance.choice([None, None, *levels_m]))
        for number, x in enumerate(positions_m)
    ]
    for number, level_m in enumerate(levels_m):
        aft_m, fore_m = chance.choice([None, positions_m[0]]), chance.choice([None, positions_m[-1], 0.97 * length_m])
        members.append(sole(f"s{number}", level_m, aft_m=aft_m, fore_m=fore_m))
    bare = [member | {"material": None, "stiffener": None} for member in members]
    return boat.edit({"members": bare, "arrangement.houses": []})


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", ["patrol-12m", "fishing-3gt", "catamaran-6m"])
def test_compartments_fill_the_hull_and_agree_with_manifold(name, seed):
    geometry = geometry_of(arranged_at_random(released(name), seed))
    hull = solid_of(geometry.mould.lines.boat.triangles)
    found = compartments_of(geometry)
    for compartment in found:
        boxes = [cell.box for cell in compartment.cells]
        expected_m3 = sum((hull ^ block(*box.stretch, box.low_m, box.high_m)).volume() for box in boxes)
        assert compartment.volume.m3 == pytest.approx(expected_m3, abs=1e-6)
    assert sum(compartment.volume.m3 for compartment in found) == pytest.approx(hull.volume(), abs=1e-6)
    boxes = [cell.box for compartment in found for cell in compartment.cells]
    assert all(first.shared_with(second).is_empty for first, second in combinations(boxes, 2))


def test_a_sole_that_runs_out_against_the_keel_needs_no_bulkhead_there():
    boat = arranged_patrol().edit({"members": [sole(level_m=0.5)]})
    found = compartments(boat)
    assert compartment_at(found, 5, 0.2) is not compartment_at(found, 5, 0.8)
    assert compartment_at(found, 5, 2.5).house.id == "deckhouse"
    assert compartment_at(found, 11.5, 0.1) is None  # under the stem
