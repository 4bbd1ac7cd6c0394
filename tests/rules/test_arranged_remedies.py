"""What a user is told and offered when an arranged boat fails for a cause that is hard to see."""

import pytest

import frpdesk
from frpdesk.analysis.chines import chine_levers
from frpdesk.analysis.levers import MemberLevers
from frpdesk.analysis.range_levers import bulkhead_levers, section_start_levers
from frpdesk.analysis.remedies import _Trials, failing_members
from frpdesk.analysis.resizing import fitted
from frpdesk.analysis.results import workings_of
from frpdesk.analysis.weight_curve import loads_of
from frpdesk.design.scale import Factors
from frpdesk.design.stretching import stretch
from frpdesk.model.editing import edited
from frpdesk.model.storage import typed_boat
from frpdesk.trace.checks import Verdict


def worst_of(results):
    checks = workings_of(results).checks
    return checks[checks.worst_first[0]]


def failing_owners(project):
    return {check.owner for check in workings_of(frpdesk.analyse(project)).checks if check.verdict is Verdict.FAIL}


def test_a_shallow_chine_is_named_and_cured_by_a_girder_that_passes():
    account = fitted(typed_boat("patrol-12m"), new_hull=True)
    results = frpdesk.analyse(account.project)
    workings, check = workings_of(results), worst_of(results)
    (warning,) = [notice.text for notice in workings.notices if "turns too gently" in notice.text]
    assert warning.startswith("Forward, frames 13–14:")

    (lever,) = chine_levers(account.project, workings.boat.layout, workings.checks, check)
    trials = _Trials(results, [check])
    assert trials._tried(check, lever, 4) is None  # it holds the side, but fails itself
    remedy = trials._tried(check, lever, 5)
    assert "Floor 240 along the chine, from x = 9.90 to 12.00 m" in remedy.text
    assert failing_owners(edited(account.project, remedy.change.values)) == {"house-front:frame"}


def test_a_point_slid_off_the_chine_is_named_and_put_back():
    patrol = frpdesk.load("example:patrol-12m")
    slid = patrol.edit({"sections.mid.points.mid-chine.offset_m": -0.02})
    results = frpdesk.analyse(slid)
    workings = workings_of(results)
    assert any("meets the side 0.02 m from the chine" in notice.text for notice in workings.notices)
    back, _girder = chine_levers(slid, workings.boat.layout, workings.checks, worst_of(results))
    assert edited(slid, back.change(1).values) == patrol


def with_no_floor_to_spare():
    """The engine room's heavy floors end at its bulkhead."""
    return frpdesk.load("example:fishing-5gt").edit({"sections.mid.aft_m": 4.125})


def test_a_light_floor_by_the_engine_room_is_cured_by_moving_the_section_or_the_bulkhead():
    boat = with_no_floor_to_spare().edit({"members.engine-bulkhead.x_m": 4.1})
    results = frpdesk.analyse(boat)
    layout, check = workings_of(results).boat.layout, worst_of(results)
    assert results.verdict == "fail"
    (start,), (bulkhead,) = section_start_levers(layout, check), bulkhead_levers(boat, layout, check)
    assert start.change(1).values == {("sections", 0, "aft_m"): 4.5}
    for lever in (start, bulkhead):
        assert frpdesk.analyse(edited(boat, lever.change(1).values)).verdict == "pass"


def test_a_stretch_keeps_the_engine_rooms_floors_and_comes_back():
    shorter = stretch(with_no_floor_to_spare(), Factors(10.9 / 11, 1, 1)).project
    assert frpdesk.analyse(shorter).verdict == "pass"
    assert stretch(shorter, Factors(11 / 10.9, 1, 1)).project.sections[0].aft_m == 4.125


def test_a_missing_transom_comes_first_and_other_remedies_say_that_it_is_owed():
    whole = frpdesk.load("example:speedboat-9m").edit({"profiles.beam.height_mm": 90})
    boat = edited(whole, {("members",): tuple(member for member in whole.members if member.id != "transom")})
    results = frpdesk.analyse(boat)
    ((stern, additions),) = failing_members(results, 1)
    assert stern.item == "Closed stern"
    assert len(edited(boat, additions[0].change.values).members) == len(whole.members)
    beams = worst_of(results)
    higher, *_others = MemberLevers(boat, workings_of(results).boat.layout).of(beams.owner)
    remedy = _Trials(results, [beams])._tried(beams, higher, 2)
    assert "cannot pass until these are checked: transom core, closed stern" in remedy.text


def test_a_sole_weighs_on_its_whole_length():
    boat = frpdesk.load("example:speedboat-9m")
    workings = workings_of(frpdesk.analyse(boat))
    layout, plates = workings.boat.layout, workings.take_off.plates
    load = loads_of(boat, workings.take_off, layout, {}, 0)[list(plates.owners).index("sole")]
    sole = next(member for member in boat.members if member.id == "sole")
    assert (load.aft, load.fore) == pytest.approx((sole.aft_m or 0, sole.fore_m))
