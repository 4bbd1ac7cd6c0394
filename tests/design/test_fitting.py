"""Fitting a typed project to its hull."""

import random
from functools import cache

import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.analysis.resizing import fitted
from frpdesk.geometry.source import geometry_of
from frpdesk.model.record import Named, walk
from tests.arranged import PRISM, longitudinal, offsets, point, prism, strake, tied_section
from tests.boats import work
from tests.released.test_files import PROJECTS
from tests.unsound import released


@cache
def fit_of(name):
    return fitted(released(name))


def by_id(rows):
    return {row.id: row for row in rows}


def ids_in(project):
    return {record.id for _path, record in walk(project) if isinstance(record, Named)}


def ties(section):
    return [(point.tie and point.tie.value, point.offset_m) for point in section.points]


def typed(id, zone, **fields):
    return {"id": id, "name": id, "zone": zone, "material": "bulkhead", **fields}


def typed_prism(*members, corners=PRISM, crown=None, **section):
    places = [*corners, crown or (0, corners[-1][1])]
    points = [
        point(id, None, *place)
        for id, place in zip(("keel-point", "chine", "sheer", "crown-point"), places, strict=True)
    ]
    drawn = tied_section(**{"points": points, "longitudinals": []} | section)
    size = {"length_m": 10, "depth_m": corners[-1][1]}
    changes = {f"particulars.{field}": value for field, value in size.items()}
    return prism(**changes, hull={"offsets": offsets(corners)}, sections=[drawn], members=list(members))


def worst_by_owner(project):
    checks = work(project).checks
    return {owner: checks[index].utilisation for owner, index in checks.worst_by_owner.items()}


@pytest.mark.parametrize("seed", range(2))
def test_a_fitted_prism_gives_what_it_gave_when_typed(seed):
    generator = random.Random(seed)
    half_m, chine_m, depth_m = (round(generator.uniform(*ends), 2) for ends in ((1, 1.4), (0.2, 0.4), (1, 1.3)))
    area_m2 = 2 * half_m * depth_m - half_m * chine_m
    wall = typed("wall", "watertight_bulkhead", x_m=5, area_m2=area_m2, top_m=depth_m, z_m=depth_m / 2)
    wall |= {"length_m": depth_m, "width_m": 0.5, "stiffener": "frame"}
    girder = longitudinal("centre-girder", "bottom-strake", 0, girder_span_m=5)
    corners = [(0, 0), (half_m, chine_m), (half_m, depth_m)]
    before = typed_prism(wall, corners=corners, longitudinals=[girder])
    account = fitted(before)
    assert not account.stays_typed

    old, new = work(before).boat.layout, work(account.project).boat.layout
    for parts in ("plates", "beams"):
        typed_sizes, tied_sizes = (
            {part.owner: part.size for part in getattr(layout, parts).records} for layout in (old, new)
        )
        shared = [owner for owner in typed_sizes if ":" not in owner]  # frames are counted, where they were spread
        assert [tied_sizes[owner] for owner in shared] == pytest.approx([typed_sizes[owner] for owner in shared])

    def panels(layout):
        return {(row.owner, round(row.along, 3), round(row.across, 3)) for row in layout.elements.records}

    assert panels(new) == panels(old)
    typed_used, tied_used = worst_by_owner(before), worst_by_owner(account.project)
    compared = {"centre-girder", "wall", "wall:frame"}
    compared |= {strake + part for strake in ("bottom-strake", "side-strake", "deck-strake") for part in ("", ":frame")}
    assert {owner: tied_used[owner] for owner in compared} == pytest.approx(
        {owner: typed_used[owner] for owner in compared}
    )


@pytest.mark.parametrize("name", [path.stem for path in PROJECTS if path.parent.name == "format-1"])
def test_a_released_file_loses_nothing_and_a_second_fit_changes_nothing(name):
    before, account = released(name), fit_of(name)
    after = account.project
    assert ids_in(before) <= ids_in(after)
    assert (after.laminates, after.profiles, after.hull) == (before.laminates, before.profiles, before.hull)
    assert [item.total_kg for item in after.weights] == [item.total_kg for item in before.weights]
    left = [row.name for row in after.members if not row.form] + [row.name for row in after.sections if not row.is_tied]
    assert set(left) <= {note.subject for note in account.stays_typed}
    again = fitted(after)
    assert (again.project, again.done) == (after, [])


def test_the_patrol_boat_is_tied_throughout():
    account = fit_of("patrol-12m")
    members, house = by_id(account.project.members), account.project.arrangement.houses[0]
    assert not account.stays_typed
    assert ties(account.project.sections[0]) == [("keel", 0), ("keel", 0.153), ("chine", 0), ("sheer", 0), ("deck", 0)]
    assert members["main-deck"].camber_pct == round(100 * 0.06 / 3.5, 1)
    assert (members["engine-bulkhead"].spacing_m, members["engine-bulkhead"].area_m2) == (0.55, None)
    assert members["collision-bulkhead"].top_m == 1.85  # above the sheer, so the greater head
    assert (members["fuel-tank"].part_of, members["fuel-tank"].air_pipe_m) == ("fuel", 2)
    assert (house.aft_m, house.breadth_m, house.roof_m, house.rake_deg) == (4.2, 2.3, 3.1, 25)
    assert members["house-side"].count == 1
    assert account.project.particulars == released("patrol-12m").particulars  # they make its hull


def test_two_bulkheads_in_one_row_go_to_the_ends_of_their_deck():
    account = fit_of("fishing-3gt")
    members = by_id(account.project.members)
    deck = members["hold-deck"]
    assert deck.fore_m - deck.aft_m == pytest.approx(2.1 / 1.2, abs=0.02)
    assert (members["hold-bulkheads"].x_m, members["hold-bulkheads-2"].x_m) == (deck.aft_m, deck.fore_m)
    assert {"Hold bulkheads", "Midship, Gunwale"} <= {note.subject for note in account.to_check}


def test_bulkheads_in_one_row_with_no_deck_are_spread_on_frames():
    row = typed("walls", "watertight_bulkhead", x_m=5, area_m2=1.7, count=3)
    assert [placed.x_m for placed in geometry_of(fitted(typed_prism(row)).project).bulkheads] == [2.5, 5, 7.5]


def test_a_catamaran_is_tied_on_both_sides_and_takes_its_hulls_particulars():
    before, after = released("catamaran-6m"), fit_of("catamaran-6m").project
    points = by_id(after.sections[0].points)
    assert (points["mid-bridge"].tie.value, points["mid-inner-sheer"].tie.value) == ("wet_deck", "tunnel_corner")
    assert (points["mid-inner-bilge"].inboard, points["mid-outer-bilge"].inboard) == (True, False)
    for drawn in before.sections[0].points:  # they were drawn from these offsets
        assert (points[drawn.id].y_m, points[drawn.id].z_m) == pytest.approx((drawn.y_m, drawn.z_m), abs=0.06)
    assert by_id(after.members)["aft-bulkhead"].count == 1
    assert (after.particulars.draught_m, after.particulars.waterline_breadth_m) == (None, None)


def test_the_speedboat_keeps_typed_what_is_not_plain():
    account = fit_of("speedboat")
    engines, foredeck = account.project.weights[0], by_id(account.project.members)["hold-deck"]
    assert {note.subject for note in account.stays_typed} == {"Sole", "Canopy", "Engine well", "Fuel tank"}
    assert (engines.kind.value, engines.count, engines.mass_kg) == ("outboard", 2, 180)
    assert 2 * engines.power_kw == released("speedboat").particulars.outboard_kw
    assert (foredeck.level_m, foredeck.fore_m) == (None, None)


def test_a_steel_ship_with_inner_decks_stays_as_it_is():
    assert fit_of("corvette-106m").project == released("corvette-106m")


def test_side_decks_do_not_become_a_whole_deck():
    after = fitted(typed_prism(crown=(0.8, 1))).project
    assert by_id(after.members)["side-decks"].breadth_m == 0.2
    assert work(after).derived["deck-strake", "area_m2"] == pytest.approx(4)


def test_a_sole_and_a_low_bulkhead_are_placed_by_their_areas():
    sole = typed("sole", "accommodation_deck", x_m=4, z_m=0.3, area_m2=8, stiffener="beam", span_m=2)
    low = typed("low", "structural_bulkhead", x_m=8, z_m=0.2, area_m2=0.7)
    members = by_id(fitted(typed_prism(sole, low)).project.members)
    assert (members["sole"].aft_m, members["sole"].fore_m, members["sole"].level_m) == (2, 6, 0.3)
    assert members["low"].level_m == 0.5


@pytest.mark.parametrize(
    ("member", "words"),
    [
        (typed("part", "structural_bulkhead", x_m=5, area_m2=6), "may be something else"),
        (typed("part", "watertight_bulkhead", x_m=12, area_m2=1.7), "beyond the hull"),
        (typed("part", "keel", x_m=1, area_m2=1), "does not follow from the hull"),
        (typed("part", "cargo_deck", x_m=5, z_m=0.5, area_m2=4, stiffener="beam", span_m=0.3), "side decks"),
        (typed("part", "cargo_deck", x_m=1, z_m=0.5, area_m2=16, stiffener="beam"), "where it starts and ends"),
    ],
)
def test_a_member_that_may_be_something_else_stays_typed(member, words):
    before = typed_prism(member)
    account = fitted(before)
    assert account.project.members[0] == before.members[0]
    assert words in dict(account.stays_typed)["part"]


def test_a_bottom_that_runs_up_the_side_still_does():
    places = {"keel-point": (0, 0), "chine": (1, 0.3), "boot": (1, 0.51), "sheer": (1, 1), "rail": (1, 1.2)}
    ids = list(places)
    zones = ("bottom", "bottom", "side", "bulwark")
    strakes = [strake(f"s{index}", zone, ids[index], ids[index + 1]) for index, zone in enumerate(zones)]
    points = [point(id, None, *place) for id, place in places.items()]
    section = fitted(typed_prism(points=points, strakes=strakes)).project.sections[0]
    assert ties(section) == [("keel", 0), ("chine", 0), ("chine", 0.21), ("sheer", 0), ("sheer", 0.2)]


def test_a_shell_with_a_strake_missing_is_not_closed_by_the_fit():
    account = fitted(typed_prism(strakes=[strake("side-strake", "side", "chine", "sheer")]))
    assert not account.project.sections[0].is_tied
    assert "from the keel to the sheer" in dict(account.stays_typed)["Mid"]


def test_a_boat_with_its_own_lines_keeps_them():
    assert fitted(typed_prism(), new_hull=True).project.hull == typed_prism().hull


def test_a_project_with_no_hull_says_what_it_waits_for():
    with pytest.raises(InputError, match="waiting for these particulars"):
        fitted(frpdesk.Project())
