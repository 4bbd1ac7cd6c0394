"""The particulars that a hull gives, how they follow it, and outrigger floats."""

import numpy as np
import pytest

from frpdesk import analyse
from frpdesk.analysis.dimensions import with_dimensions
from frpdesk.analysis.results import workings_of
from frpdesk.analysis.sizing import from_parent
from frpdesk.hull.floating import floating
from frpdesk.hull.parents import PARENTS
from frpdesk.hull.reshaping import following_the_hull, with_generated_hull, with_offsets, with_shape
from frpdesk.hull.source import lines_of
from frpdesk.hull.starting_shapes import starting_shape
from frpdesk.model.project import BOAT
from frpdesk.trace.checks import Verdict
from tests.arranged import PRISM, offsets, prism
from tests.unsound import released

BOX = offsets([(0.5, 0), (0.5, 1)])
FLOAT = {
    "name": "Katir",
    "form": "box",
    "length_m": 5,
    "breadth_m": 0.2,
    "depth_m": 0.2,
    "x_m": 5,
    "y_m": 2,
    "z_m": 0.2,
}


def boat(**particulars):
    return prism(**{f"particulars.{field}": value for field, value in particulars.items()})


def shaped_patrol():
    return with_shape(released("patrol-12m"), starting_shape("planing", 12, 3.5, 1.55))


def reasons(project):
    return [(gap.verdict, gap.reason) for gap in with_dimensions(project).findings.gaps]


def test_a_prism_gives_its_particulars():
    found = with_dimensions(boat(displacement_t=5 * 1.025))
    assert {field: value for (_boat, field), value in found.values.items()} == pytest.approx(
        {"length_overall_m": 10, "length_m": 10, "breadth_m": 2, "waterline_breadth_m": 2, "chine_breadth_m": 2}
        | {"depth_m": 1, "draught_m": 0.4, "deadrise_deg": np.degrees(np.arctan(0.3))}
    )
    assert not found.findings.gaps


def test_twin_hulls_give_their_tunnel():
    found = with_dimensions(boat(hull_type="catamaran", hull_spacing_m=3.5, displacement_t=10.25)).project.particulars
    breadths = (found.breadth_m, found.hull_breadth_m, found.tunnel_breadth_m, found.waterline_breadth_m)
    assert (*breadths, found.draught_m) == pytest.approx((5.5, 2, 1.5, 4, 0.4))


def test_the_waterline_is_that_of_a_typed_draught():
    found = with_dimensions(boat(displacement_t=5 * 1.025, draught_m=0.15))
    assert (found.project.particulars.draught_m, found.project.particulars.waterline_breadth_m) == pytest.approx(
        (0.15, 1)
    )
    assert found.values[BOAT, "draught_m"] == pytest.approx(0.4)


def test_a_boat_that_is_all_typed_keeps_its_particulars():
    typed = released("catamaran-6m")
    assert with_dimensions(typed).project.particulars == typed.particulars
    assert with_dimensions(boat(waterline_breadth_m=2)).project.particulars.chine_breadth_m is None


def test_a_displacement_that_sinks_the_hull_fails():
    sunk = boat(displacement_t=18)
    ((verdict, reason),) = reasons(sunk)
    assert verdict is Verdict.FAIL and "cannot float the displacement, 18 t: at 17.4" in reason
    results = analyse(sunk)
    assert results.verdict == "fail" and np.isfinite(results.mass_kg)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"particulars.draught_m": 1.2}, "not between the hull's keel and its sheer"),
        ({"particulars.depth_m": 0.3}, "must be less than the depth"),
        ({"particulars.scantling_draught_m": 0.2}, "scantling draught must lie between"),
        ({"hull.offsets": [row | {"x_m": row["x_m"] - 5} for row in offsets()]}, "starts at x = -5.00 m"),
        ({"hull.offsets": offsets([(y, z - 0.3) for y, z in PRISM])}, "0.30 m below the baseline"),
        ({"hull.offsets": [], "hull.shape.stations": [{"x_m": 1}]}, "3 stations at least"),
    ],
)
def test_what_would_mislead_the_rules_withholds_the_pass(changes, words):
    ((_verdict, reason),) = reasons(prism(**changes))
    assert words in reason


def test_a_bow_that_is_cut_off_is_remarked_on():
    shaped = shaped_patrol()
    cut_off = shaped.edit({"hull.shape.stations": shaped.hull.shape.stations[:-2]})
    assert "cut off square" in with_dimensions(cut_off).findings.notices[0].text


def test_a_shaped_hull_is_weighed_against_its_typed_draught():
    checks = workings_of(analyse(shaped_patrol().edit({"particulars.draught_m": 0.4}))).checks
    assert [check.verdict for check in checks if check.item == "Weight within the design draught"] == [Verdict.FAIL]


def test_a_new_hull_takes_over_the_particulars_and_a_generated_one_gives_them_back():
    shaped = shaped_patrol()
    assert (shaped.particulars.breadth_m, shaped.particulars.draught_m, shaped.particulars.displacement_t) == (
        None,
        None,
        8,
    )
    generated = with_generated_hull(shaped)
    assert (generated.hull.is_drawn, generated.particulars.breadth_m, generated.particulars.depth_m) == (
        False,
        3.5,
        1.55,
    )
    assert not from_parent(shaped, PARENTS[1]).hull.is_drawn


def test_only_what_agreed_and_has_moved_is_emptied():
    before = boat(length_overall_m=10, breadth_m=2, depth_m=1.3)
    wider_and_deeper = before.edit({"hull.offsets": offsets([(0, 0), (1.01, 0.3), (1.01, 0.9)])})
    after = following_the_hull(before, wider_and_deeper).particulars
    assert (after.length_overall_m, after.breadth_m, after.depth_m) == (10, None, 1.3)


def test_offsets_and_a_shape_replace_each_other():
    box = prism(**{"hull.offsets": BOX, "hull.corrections": [{"x_m": 5, "sheer_z_m": 0.9}]})
    shaped = with_shape(box, starting_shape("narrow", 10, 1.2, 0.9))
    assert not (shaped.hull.offsets or shaped.hull.corrections)
    assert not with_offsets(shaped, lines_of(box.hull, box.particulars).stations, "box").hull.shape.stations


@pytest.mark.parametrize(("floats", "volume_m3", "gm_m"), [([], 3, -1 / 45), ([FLOAT], 3.2, 2.46875)])
def test_floats_steady_a_narrow_box(floats, volume_m3, gm_m):
    """KB + BM − KG, with each float's waterplane at 2 m from the centreline."""
    project = prism(**{"hull.offsets": BOX, "hull.floats": floats})
    body = lines_of(project.hull, project.particulars).boat
    assert body.upright(0.3).volume[0] == pytest.approx(volume_m3)
    assert floating(body, volume_m3, np.array([5, 0, 0.45]), np.zeros(1)).gm[0] == pytest.approx(gm_m)


def test_a_pipe_is_never_credited_with_more_than_it_holds():
    project = prism(**{"hull.offsets": BOX, "hull.floats": [FLOAT | {"form": "round"}]})
    assert 0.97 < (lines_of(project.hull, project.particulars).boat.volume - 10) / (2 * 5 * np.pi * 0.1**2) < 1


def test_floats_change_neither_the_particulars_nor_the_resistance_nor_the_form():
    bare = with_shape(released("fishing-3gt"), starting_shape("narrow", 10.3, 1.2, 0.9))
    without, outrigged = (workings_of(analyse(bare.edit({"hull.floats": floats}))) for floats in ([], [FLOAT]))
    assert outrigged.completed.particulars == without.completed.particulars
    assert outrigged.afloat.power.full_throttle_kn(10) == without.afloat.power.full_throttle_kn(10)
    assert outrigged.afloat.hydrostatics.table["C_b"].values == pytest.approx(
        without.afloat.hydrostatics.table["C_b"].values
    )
    assert any("booms and lashings are not checked" in notice.text for notice in outrigged.notices)


@pytest.mark.parametrize(
    ("floats", "words"),
    [([FLOAT | {"y_m": 0.5}], "0.60 m off centre"), ([FLOAT, FLOAT | {"name": "Again"}], "overlap")],
)
def test_no_water_is_counted_twice(floats, words):
    project = prism(**{"hull.offsets": BOX, "hull.floats": floats})
    assert words in lines_of(project.hull, project.particulars)
