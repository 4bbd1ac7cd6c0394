"""What the boat as a whole must have, whichever books are chosen: its loads, its speed, and no hidden inputs."""

import random

import pytest

import frpdesk
from frpdesk.model.fields import Flag, Number, Options
from frpdesk.model.particulars import BOOK_INPUTS, FRP_BOOKS, Particulars, RuleBookId
from frpdesk.model.record import specs
from frpdesk.model.storage import typed_boat
from frpdesk.report.workbook.stamp import stamp_of
from frpdesk.rules import BOOKS, unused_particulars
from frpdesk.trace.checks import Verdict
from tests.boats import check, example, work
from tests.report.spreadsheets import rows_in
from tests.unsound import fixed, items_against, objections, released, remedied

FISHING, TWIN = typed_boat("fishing-3gt"), typed_boat("catamaran-6m")
DISPLACEMENT, DRAUGHT = "Weight within the displacement", "Weight within the design draught"
TRANSOM = "Transom core"
DESCRIBING = ("Summary", "Particulars", "Loads", "Stability criteria", "Power")


def test_a_ballasted_condition_reaches_the_structure():
    catamaran = released("catamaran-6m")
    ballasted = objections(catamaran)["Ballasted", DISPLACEMENT]
    assert (ballasted.actual.value, ballasted.required.value) == pytest.approx((5366, 2230), abs=0.5)

    sized = remedied(catamaran, "Ballasted", DISPLACEMENT)
    assert (sized.particulars.displacement_t, sized.particulars.draught_m) == (5.37, 0.85)
    assert objections(sized)["Bridge beams", "Bending stress"].utilisation == pytest.approx(1.07, abs=0.005)


def test_ballast_by_the_share_counts_on_a_generated_hull_too():
    tank = {"name": "Trim tank", "liquid": "ballast", "density_t_m3": 1, "x_m": 6.5, "usable_pct": 100}
    tank |= {"length_m": 2, "breadth_m": 1, "height_m": 0.5}
    project = example().edit({"tanks": [*example().tanks, tank]})
    assert not objections(project)
    assert any("No loading condition fills the ballast" in text for text in frpdesk.analyse(project).warnings)

    full = objections(project.edit({"stability.conditions.0.ballast_pct": 100}))["Departure", DISPLACEMENT]
    assert full.actual.value == pytest.approx(frpdesk.analyse(example()).mass_kg + 1000)
    assert not objections(project.edit({"stability.conditions.2.ballast_pct": 100}))  # lightship has the room


def test_a_condition_may_not_float_deeper_than_any_book_has_sized_it_for():
    shallow = TWIN.edit({"particulars.draught_m": 0.6})
    assert set(objections(shallow)) == {("Ballasted", DRAUGHT), ("Whole boat", "Draught")}
    deep_for_bki = shallow.edit({"particulars.scantling_draught_m": 0.85})
    assert not objections(deep_for_bki)
    assert ("Ballasted", DRAUGHT) in objections(deep_for_bki.edit({"rules": "bki-frp,dnv-hslc-2011"}))


def test_a_fallback_brings_its_hull_girder():
    modulus = objections(released("fishing-3gt"))["Midship", "Hull modulus"]
    assert (modulus.actual.value, modulus.required.value) == pytest.approx((4296, 5246), abs=0.5)
    under_iso = released("fishing-3gt").edit({"rules": "iso-12215-5-2008"})
    assert ("Midship", "Hull modulus") in objections(under_iso)


def test_a_fallback_leaves_the_hull_girder_to_a_chosen_book_that_has_one():
    pillared = example().edit({"fallback_rules": "bki-frp", "pillars": [{"name": "Post", "x_m": 5}]})
    assert {one.item for one in work(pillared).checks if one.rules == "bki-frp"} == {"Pillar"}


@pytest.mark.parametrize("fallback", ["bki-frp", "dnv-hslc-1995", "iso-12215-5-2008"])
@pytest.mark.parametrize("chosen", ["bki-fishing-2015", "lr-1978"])
def test_a_fallback_reports_no_member_that_it_does_not_judge(chosen, fallback):
    """The fishing boat's shell is too thin for other books, so its figures under them would fall short."""
    book = work(FISHING.edit({"rules": chosen, "fallback_rules": fallback})).books[RuleBookId(fallback)]
    judged = {requirement.table for requirement in book.requirements if "girder" not in requirement.table.topic.value}
    assert "mid-gunwale" in {owner for table in judged for owner in table.owners}
    assert not {"mid-side", "mid-keel", "mid-bottom"} & {owner for table in judged for owner in table.owners}


def at_ratio(ratio, **changes):
    return FISHING.edit({"particulars.speed_kn": ratio * FISHING.particulars.length_m**0.5, **changes})


@pytest.mark.parametrize("rules", ["bki-frp", "bki-fishing-2015", "lr-1978"])
def test_a_planing_boat_needs_a_slamming_load_and_a_fast_one_is_warned(rules):
    def slamming(ratio):
        project = at_ratio(ratio, rules=rules)
        warned = any("may slam" in notice.text for notice in work(project).notices)
        return "Slamming" in items_against(project), warned

    assert [slamming(ratio) for ratio in (2.99, 3.01, 4.99, 5.01)] == [
        (False, False),
        (False, True),
        (False, True),
        (True, False),
    ]


def test_neither_a_fallback_that_is_not_given_the_bottom_nor_a_sail_stands_for_a_slamming_load():
    assert "Slamming" in items_against(at_ratio(6, fallback_rules="dnv-hslc-2011"))
    assert "Slamming" not in items_against(at_ratio(6, rules="iso-12215-5-2008"))
    assert "Slamming" in items_against(at_ratio(6, rules="iso-12215-5-2008", **{"particulars.sail_area_m2": 50}))


def test_the_speedboat_gets_its_true_verdict_and_its_remedies_lead_to_a_pass():
    boat = fixed(released("speedboat"), "mid-gunwale", "Girder span")  # it has no thwarts
    boat = fixed(boat, "ra211fd5e", "Supports of the panel")  # and its tank no stiffeners
    found = objections(boat)
    assert set(found) == {("Whole boat", "Slamming"), ("Transom", TRANSOM)}
    assert found["Whole boat", "Slamming"].verdict is Verdict.NOT_COVERED
    assert frpdesk.analyse(boat).stability_verdict == "fail"

    boat = remedied(boat, "Whole boat", "Slamming", "ISO")
    assert objections(boat)["Forward: Bottom", "Fibre for strength"].utilisation > 1.2
    boat = remedied(boat, "Transom", TRANSOM, "60 mm of plywood")
    boat = remedied(boat, "Forward: Bottom", "Fibre for strength", "Bottom: add")
    boat = remedied(boat, "Midship: frame on Bottom", "Section modulus", "height")
    assert frpdesk.analyse(boat).verdict == "pass"


def restrictions(project):
    return [text for text in frpdesk.analyse(project).warnings if text.startswith("Operating restriction")]


def test_an_engine_that_outruns_the_design_speed_is_a_restriction():
    speedboat = released("speedboat")
    assert restrictions(speedboat) == []
    (text,) = restrictions(speedboat.edit({"powering.engine_kw": 300}))
    assert "at most 28 kn" in text and "300 kW would give" in text
    (text,) = restrictions(speedboat.edit({"powering.speed_kn": 33}))
    assert "at most 28 kn" in text and "given as 33 kn" in text


def test_full_throttle_is_the_speed_whose_calm_water_power_is_the_engines():
    reached = work(example()).afloat.power.full_throttle_kn(example().powering.engine_kw)
    calm = example().edit({"powering.speed_kn": reached, "powering.sea_margin_pct": 0})
    assert work(calm).afloat.power.service.value("P_B") == pytest.approx(671, rel=1e-3)


def heels(project):
    return {one.item for one in work(project).afloat.checks if one.item.startswith("Heel")}


def test_persons_bring_the_crowding_check_by_being_aboard():
    decked = released("speedboat").edit({"stability.deck": "watertight"})
    for project in (decked, decked.edit({"stability.crowd_kg": None})):
        assert heels(project) == {"Heel from crowding", "Heel in a turn"}
        assert frpdesk.analyse(project).stability_verdict == "fail"
    assert heels(example()) == {"Heel from crowding"}
    assert heels(example().edit({"particulars.service": "passenger"})) == {"Heel from crowding", "Heel in a turn"}
    assert heels(example().edit({"weights.crew.mass_kg": 0})) == set()


def test_a_crowd_that_is_not_the_persons_aboard_is_pointed_out():
    def is_pointed_out(crowd_kg):
        notices = work(released("speedboat").edit({"stability.crowd_kg": crowd_kg})).afloat.notices
        return any("crowd is typed" in notice.text for notice in notices)

    assert [is_pointed_out(kg) for kg in (75, 900, 1050, 1500)] == [True, False, False, True]


def test_the_books_inputs_are_those_that_the_window_hides():
    assert set(BOOK_INPUTS) == {field for id in RuleBookId for field in BOOKS[id].inputs}


def another_value(field, project, chance):
    spec, now = specs(Particulars)[field], getattr(project.particulars, field)
    if isinstance(spec, Flag):
        return not now
    if isinstance(spec, Options):
        return "passenger" if field == "service" else chance.choice([one for one in spec.choices if one is not now])
    assert isinstance(spec, Number)
    return {"scantling_draught_m": 0.8, "engine_room_aft_m": 0.5}.get(field, chance.uniform(1.1, 3))


@pytest.mark.parametrize("rules", FRP_BOOKS)
def test_no_hidden_field_decides_a_result_or_reaches_a_report(rules):
    project = FISHING.edit({"rules": [rules], "fallback_rules": None})
    hidden, chance = sorted(unused_particulars(project)), random.Random(13)
    changed = project.edit({f"particulars.{field}": another_value(field, project, chance) for field in hidden})

    def reported(boat):
        tables = (table for _rules, table in work(boat).reported_tables)
        return [(one.title, symbol, str(column.values)) for one in tables for symbol, column in one.columns.items()]

    assert reported(changed) == reported(project)
    shown = {column.heading.label for column in work(project).boat.inputs.columns.values()}
    assert not shown & {specs(Particulars)[field].label for field in hidden}


def test_no_hidden_field_shows_in_the_workbook(tmp_path):
    hidden, chance = sorted(unused_particulars(FISHING)), random.Random(13)
    changed = FISHING.edit({f"particulars.{field}": another_value(field, FISHING, chance) for field in hidden})

    def cells(project):
        path, inputs_hash = tmp_path / "boat.xlsx", stamp_of(project).inputs_hash
        frpdesk.export(frpdesk.analyse(project), path, sheets=DESCRIBING)
        sheets = rows_in(path, *DESCRIBING).values()
        return {cell for rows in sheets for row in rows for cell in row if inputs_hash not in str(cell)}

    shown = cells(changed)
    assert shown == cells(FISHING) and "Service area" not in shown


@pytest.mark.parametrize("name", ["patrol-12m", "corvette-106m"])
def test_the_sound_released_boats_still_pass(name):
    results = frpdesk.analyse(released(name))
    assert (results.verdict, results.stability_verdict) == ("pass", "pass")
    assert check(results.project, "Whole boat", DISPLACEMENT).verdict is Verdict.PASS


def test_outboards_are_known_by_their_weight_at_the_transom():
    unstated = {"particulars.outboard_kw": None, "powering.engine_kw": 200}
    assert TRANSOM in items_against(TWIN.edit(unstated))
    assert TRANSOM in items_against(FISHING.edit(unstated | {"powering.engine": "diesel"}))
    assert objections(TWIN.edit({"powering.engine_kw": 200}))["Transoms", TRANSOM].required.value == 65


def test_an_auxiliary_outboard_is_checked_for_itself_with_a_warning():
    project = example().edit({"particulars.outboard_kw": 5})
    assert any("checked for 5 kW of the engines' 671" in text for text in frpdesk.analyse(project).warnings)


def test_a_plywood_member_far_forward_does_not_carry_the_outboards():
    transom, *others = TWIN.members
    foam = dict(transom) | {"material": "shell"}
    pad = dict(transom) | {"id": "pad", "name": "Pad"}
    assert TRANSOM in items_against(TWIN.edit({"members": [foam, *others, pad | {"x_m": 5}]}))
    assert TRANSOM not in items_against(TWIN.edit({"members": [foam, *others, pad]}))


def test_a_small_engine_power_does_not_hide_what_the_outboards_would_give():
    project = FISHING.edit({"particulars.outboard_kw": 80, "powering.engine_kw": 5})
    assert any("80 kW would give" in text for text in work(project).restrictions)


def test_a_crowd_typed_too_small_earns_no_pass():
    full = example().edit({"weights.crew.mass_kg": 900, "particulars.speed_kn": 8, "powering.speed_kn": 8})
    gaps = work(full.edit({"stability.crowd_kg": 0})).afloat.stability.gaps
    assert [gap.item for gap in gaps] == ["Crowd"] and not work(full).afloat.stability.gaps
