"""Edits of the released files that once passed."""

import random

import pytest

import frpdesk
from frpdesk.analysis.soundness.shapes import least_draught_m, shapes_of
from frpdesk.model.storage import typed_boat
from frpdesk.report.workbook.following import reach_of
from frpdesk.validation.boats import work
from tests.boats import boat, section
from tests.unsound import faults, fixed, objections, released, remedied, soundness, without

PATROL = released("patrol-12m")
CATAMARAN = typed_boat("catamaran-6m")
SECTIONS = ("aft", "mid", "fore")
GUNWALES = {(f"{id}-gunwale", "Girder span") for id in SECTIONS}


def strake(id, name, field):
    return f"sections.{id}.strakes.{id}-{name}.{field}"


def without_strake(project, id, name):
    section = next(section for section in project.sections if section.id == id)
    strakes = [strake for strake in section.strakes if strake.id != f"{id}-{name}"]
    longitudinals = [row for row in section.longitudinals if row.strake != f"{id}-{name}"]
    return project.edit({f"sections.{id}.strakes": strakes, f"sections.{id}.longitudinals": longitudinals})


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("patrol-12m", set()),
        ("corvette-106m", set()),
        ("catamaran-6m", set()),
        ("decked-fishing", set()),  # its deck holds the gunwales
        ("fishing-no-deck", GUNWALES),
        ("fishing-3gt", {*GUNWALES, ("boat", "Draught")}),
        ("speedboat", {*GUNWALES, ("ra211fd5e", "Supports of the panel")}),
    ],
)
def test_the_released_files_have_only_their_real_faults(name, expected):
    assert faults(released(name)) == expected


@pytest.mark.parametrize("name", ["patrol-12m", "fishing-3gt", "catamaran-6m"])
def test_the_typed_boats_pass(name):
    assert frpdesk.analyse(typed_boat(name)).verdict == "pass"


def test_a_misfit_with_a_generated_hull_keeps_the_verdict_and_offers_the_fit():
    results = frpdesk.analyse(PATROL)
    assert (results.verdict, results.utilisation) == ("pass", pytest.approx(0.9924, abs=1e-4))
    assert any("Fit to the hull" in notice.text for notice in work(PATROL).notices)
    assert not any("Fit to the hull" in notice.text for notice in work(CATAMARAN).notices)


UNSOUND = [
    (PATROL, {"sections.mid.transverses": "bulkheads"}, "mid", "Frame spacing"),
    (PATROL, {"members.engine-bulkhead.stiffener": None}, "engine-bulkhead", "Supports of the panel"),
    (PATROL, {"members.collision-bulkhead.stiffener": None}, "collision-bulkhead", "Supports of the panel"),
    (PATROL, {"members.house-roof.stiffener": None}, "house-roof", "Supports of the panel"),
    (PATROL, {"members.engine-bulkhead.top_m": 1.0}, "engine-bulkhead", "Top"),
    (PATROL, {"members.transom.z_m": 1.3}, "transom", "Panel centre z"),
    (PATROL, {"members.transom.zone": "structural_bulkhead"}, "transom", "Closed stern"),
    (PATROL, {"members.cabin-bulkhead.x_m": 40}, "cabin-bulkhead", "Within the boat"),
    (PATROL, {"particulars.waterline_breadth_m": 2.4}, "boat", "Waterline breadth"),
    (PATROL, {"particulars.draught_m": 0.45}, "boat", "Draught"),
    (PATROL, {"particulars.depth_m": 3}, "boat", "Depth"),
    (PATROL, {"particulars.depth_m": 1.2}, "boat", "Depth"),
    (PATROL, {"particulars.breadth_m": 3.1}, "boat", "Breadth"),
    (PATROL, {"particulars.deadrise_deg": 22}, "boat", "Deadrise at the LCG"),
    (PATROL, {"particulars.length_m": 11.9}, "boat", "Waterline length"),
    (PATROL, {"particulars.length_m": 9.5}, "boat", "Waterline length"),
    (PATROL, {"particulars.length_overall_m": 9}, "boat", "Length overall"),
    (PATROL, {strake("mid", "bottom", "zone"): "structural_bulkhead"}, "mid-bottom", "Zone"),
    (PATROL, {strake("fore", "bottom", "zone"): "side"}, "fore-bottom", "Zone"),
    (PATROL, {strake("aft", "bottom", "zone"): "wet_deck"}, "aft-bottom", "Zone"),
    (PATROL, {strake("aft", "deck", "zone"): "accommodation_deck"}, "aft-deck", "Zone"),
    (PATROL, {strake("mid", "side", "area_m2"): 1}, "mid-side", "Area"),
    (PATROL, {"tanks.fuel.y_m": 3}, "fuel", "Within the boat"),
    (PATROL, {"tanks.fuel.z_m": -1}, "fuel", "Within the boat"),
    (PATROL, {"weights.engines.x_m": -9}, "engines", "Within the boat"),
    (PATROL, {"weights.engines.z_m": -2}, "engines", "Within the boat"),
    (CATAMARAN, {"particulars.wet_deck_height_m": 1.3}, "boat", "Wet deck height"),
    (CATAMARAN, {"particulars.tunnel_breadth_m": 1.8}, "boat", "Tunnel breadth"),
    (CATAMARAN, {"particulars.hull_breadth_m": 0.5}, "boat", "Breadth of one hull"),
    (CATAMARAN, {"particulars.hull_spacing_m": 1.0}, "boat", "Hull spacing"),
    (CATAMARAN, {"particulars.draught_m": 0.7, "particulars.scantling_draught_m": None}, "boat", "Draught"),
    (CATAMARAN, {strake("mid", "outer-bottom", "zone"): "side"}, "mid-outer-bottom", "Zone"),
    (CATAMARAN, {strake("mid", "bridge-deck", "zone"): "side"}, "mid-bridge-deck", "Zone"),
    (CATAMARAN, {strake("mid", "bridge-deck", "zone"): "weather_deck"}, "mid-bridge-deck", "Zone"),
]


@pytest.mark.parametrize(("sound", "changes", "owner", "item"), UNSOUND, ids=[str(case[1]) for case in UNSOUND])
def test_an_unsound_edit_does_not_pass_and_its_remedy_settles_it(sound, changes, owner, item):
    project = sound.edit(changes)
    assert (owner, item) in faults(project)
    assert frpdesk.analyse(project).verdict != "pass"
    assert (owner, item) not in faults(fixed(project, owner, item))


@pytest.mark.parametrize(
    "changes",
    [
        {"particulars.depth_m": 1.56},
        {"particulars.draught_m": 0.8},
        {"particulars.waterline_breadth_m": 3.4},
        {"particulars.deadrise_deg": 5},
        {"particulars.length_overall_m": 13},
        {"sections.mid.longitudinals.mid-girder.girder_span_m": 4},
        {"members.engine-bulkhead.top_m": 2},
        {strake("mid", "side", "zone"): "side", strake("mid", "deck", "zone"): "cargo_deck"},
    ],
    ids=str,
)
def test_a_cautious_value_is_no_fault(changes):
    assert not faults(PATROL.edit(changes))


def test_a_boat_with_no_members_is_told_what_it_lacks_and_is_given_it():
    bare = PATROL.edit({"members": []})
    assert {("boat", "Closed stern"), ("boat", "Closed bow"), ("mid-girder", "Girder span")} <= faults(bare)
    closed = remedied(remedied(bare, "Whole boat", "Closed stern"), "Whole boat", "Closed bow")
    assert [(member.zone.value, member.x_m) for member in closed.members] == [("transom", 0), ("keel", 10.8)]
    assert closed.members[0].area_m2 == pytest.approx(3.97, abs=0.02)  # the aft section, as two trapezia a side
    assert {item for _owner, item in faults(closed)} == {"Girder span", "Collision bulkhead"}


def test_a_girder_whose_bulkhead_goes_gives_both_spans():
    project = without(PATROL, "tank-bulkhead")
    check = objections(project)["Midship: Centre girder", "Girder span"]
    assert (check.rules, check.actual.value, check.required.value) == ("general", 2.4, pytest.approx(0.95 * 4.8))
    assert "2.4 m" in check.reason and "4.80 m" in check.reason and "own choice" in check.clause
    mended = remedied(project, "Midship: Centre girder", "Girder span")
    assert ("mid-girder", "Girder span") not in faults(mended)
    assert any(member == "Midship: Centre girder" for member, _item in objections(mended))  # too weak for 4.8 m


def test_a_span_that_is_shortened_on_paper_alone_counts_against_a_remedy():
    shortened = PATROL.edit({"sections.mid.longitudinals.mid-girder.girder_span_m": 2})
    assert soundness(shortened).is_worse_than(soundness(PATROL))
    assert not soundness(PATROL).is_worse_than(soundness(shortened))


def test_one_click_gives_an_open_boat_the_thwarts_that_its_gunwales_assume():
    project = remedied(released("fishing-3gt"), "Midship: Gunwale", "Girder span", "Thwart")
    assert len(project.members) == len(released("fishing-3gt").members) + 3
    assert not faults(project) & GUNWALES


def test_side_decks_hold_no_gunwale():
    narrowed = typed_boat("fishing-3gt").edit({"members.middle-thwart.width_m": 0.3})
    assert ("mid-gunwale", "Girder span") in faults(narrowed)


@pytest.mark.parametrize("name", ["keel", "bottom"])
def test_a_missing_strake_leaves_the_shell_open(name):
    assert ("fore", "Closed shell") in faults(without_strake(PATROL, "fore", name))


@pytest.mark.parametrize("name", ["bridge-deck", "inner-side", "outer-side", "inner-keel"])
def test_twin_hulls_close_on_both_sides(name):
    assert ("mid", "Closed shell") in faults(without_strake(CATAMARAN, "mid", name))


def test_other_things_that_are_missing_or_of_another_boat():
    assert ("boat", "Walls") in faults(without(PATROL, "house-front"))
    assert ("boat", "Midship section") in faults(PATROL.edit({"sections": PATROL.sections[1:]}))
    assert ("boat", "Hull type") in faults(PATROL.edit({"particulars.hull_type": "catamaran"}))
    assert ("boat", "Hull type") in faults(CATAMARAN.edit({"particulars.hull_type": "monohull"}))
    assert ("fore", "Section on the hull") in faults(CATAMARAN.edit({"sections.fore.x_m": 6.1}))
    assert ("fore", "Within the boat") in faults(PATROL.edit({"sections.fore.x_m": 30}))


def test_a_steel_book_excuses_nothing_while_another_book_judges_the_boat():
    assert ("boat", "Closed stern") in faults(without(PATROL, "transom").edit({"rules": ["gl-2011", "dnv-hslc-1995"]}))
    assert frpdesk.analyse(without(PATROL, "transom").edit({"rules": ["gl-2011"]})).verdict != "pass"


def test_the_least_draught_of_a_prism_is_exact():
    """Through (0, 0), (1, 0.3) and (1, 1), it has 0.3 m² up to the chine, and 2 m² for each metre above."""
    drawn = section([(0, 0), (1, 0.3), (1, 1)], ["bottom", "side"])
    shapes = shapes_of(work(boat({"length_m": 10}, sections=[drawn])).boat.layout)
    assert least_draught_m(shapes, 7) == pytest.approx(0.5, abs=1e-5)
    assert least_draught_m(shapes, 0.75) == pytest.approx(0.15, abs=1e-5)


def test_the_workbook_cannot_move_a_weight_out_of_the_boat():
    workings = work(PATROL)
    listed = workings.weight.parts[2]
    cell = listed["x"].cell(list(listed.owners).index("crew"))
    bounds = [bound for bound in reach_of(workings).bounds if bound.cell == cell]
    most_m = min(bound.most for bound in bounds)
    assert not faults(PATROL.edit({"weights.crew.x_m": most_m}))
    assert faults(PATROL.edit({"weights.crew.x_m": most_m + 0.01}))


@pytest.mark.parametrize("seed", range(4))
def test_a_girder_is_objected_to_exactly_when_its_bulkheads_are_too_far_apart(seed):
    chance = random.Random(seed)
    x, typed_m = round(chance.uniform(3.7, 7), 2), round(chance.uniform(2.2, 4), 2)
    project = PATROL.edit(
        {"members.tank-bulkhead.x_m": x, "sections.mid.longitudinals.mid-girder.girder_span_m": typed_m}
    )
    real_m = max(x - 3, 7.8 - x)
    assert (("mid-girder", "Girder span") in faults(project)) == (typed_m < 0.95 * real_m)


@pytest.mark.parametrize("seed", range(4))
def test_no_dry_zone_passes_for_the_shell(seed):
    chance = random.Random(seed)
    zone = chance.choice(["bulwark", "transom", "cargo_deck", "inner_bottom", "tank", "house_side", "weather_deck"])
    path = strake(chance.choice(SECTIONS), chance.choice(["keel", "bottom"]), "zone")
    assert faults(PATROL.edit({path: zone}))


@pytest.mark.parametrize("seed", range(4))
def test_rounding_the_particulars_raises_no_alarm(seed):
    chance = random.Random(seed)
    fields = ("length_m", "breadth_m", "waterline_breadth_m", "depth_m", "draught_m", "deadrise_deg")
    rounded = {field: getattr(PATROL.particulars, field) * chance.uniform(0.98, 1.02) for field in fields}
    assert not faults(PATROL.edit({f"particulars.{field}": value for field, value in rounded.items()}))
