import math

import numpy as np
import pytest

from frpdesk import InputError
from frpdesk.hull.fair_curve import fair_curve
from frpdesk.hull.fairing import faired, station_at
from frpdesk.hull.handles import handles_of
from frpdesk.hull.measuring import deadrise_deg, depth_m, measured
from frpdesk.hull.scaling import scaled_hull
from frpdesk.hull.solid import cut
from frpdesk.hull.source import lines_of
from frpdesk.hull.starting_shapes import HullKind, starting_shape, usual_form
from frpdesk.hull.suited_shape import suited_shape
from frpdesk.model.editing import edited
from frpdesk.model.hull import Hull, HullForm
from frpdesk.model.particulars import Particulars
from tests.arranged import offsets
from tests.unsound import released

FIELDS = ("x_m", "keel_z_m", "chine_y_m", "chine_z_m", "sheer_y_m", "sheer_z_m")
MOULD = [
    (0, 0, 0.9, 0.25, 1.0, 1.0),
    (2, 0, 0.92, 0.26, 1.1, 1.0),
    (4, 0, 0.85, 0.33, 1.1, 1.05),
    (6, 0.1, 0.5, 0.55, 0.8, 1.15),
    (7.4, 0.75, 0, 0.75, 0.3, 1.25),
    (8, 1.3, 0, 1.3, 0, 1.3),
]


def hull_of(rows, form="hard_chine", **shape):
    stations = [dict(zip(FIELDS, row, strict=True)) for row in rows]
    return Hull.build({"form": form, "shape": {"stations": stations, **shape}})


def lines(hull):
    return lines_of(hull, Particulars())


def started(kind, *size, **deadrise):
    return Hull(shape=starting_shape(kind, *size, **deadrise), form=usual_form(HullKind(kind)))


def test_points_on_a_parabola_give_that_parabola():
    xs, at = np.array([1, 2, 3.5, 4, 7]), np.linspace(1, 7, 50)
    assert fair_curve(xs, xs**2, at) == pytest.approx(at**2, abs=1e-3)  # the sag of a 64th of the longest span


def test_a_sloping_straight_run_stays_straight_before_a_bend():
    at = np.linspace(0, 4, 17)
    assert fair_curve(np.arange(0.0, 10, 2), np.array([0, 0.1, 0.2, 0.6, 2]), at) == pytest.approx(at / 20)


@pytest.mark.parametrize("seed", range(10))
def test_a_curve_has_no_hump_or_hollow_that_its_points_lack(seed):
    random = np.random.default_rng(seed)
    xs = np.cumsum(random.uniform(0.2, 3, 7))
    rough = random.uniform(0, 1, 7)
    at = np.linspace(xs[:-1], xs[1:], 20)
    spans = fair_curve(xs, rough, at)
    assert spans[0] == pytest.approx(rough[:-1])
    assert (np.diff(spans, axis=0) * np.diff(rough) >= -1e-12).all()

    convex = np.append(0, np.cumsum(np.cumsum(random.uniform(0, 1, 6) ** 4) * np.diff(xs)))
    assert np.diff(fair_curve(xs, convex, np.linspace(xs[0], xs[-1], 200)), 2).min() > -1e-12


def test_a_prism_stays_a_prism():
    prism = lines(hull_of([(x, 0, 1, 0.3, 1, 1) for x in (0, 4, 10)]))
    assert prism.hull.volume == pytest.approx(17)
    assert deadrise_deg(prism, 5) == pytest.approx(16.70, abs=0.005)


@pytest.mark.parametrize("form", ["hard_chine", "round_bilge"])
def test_the_hull_passes_through_all_that_was_measured(form):
    hull = lines(hull_of(MOULD, form, chine_flat_m=0.05, convexity_pct=6, flare_pct=8))
    points = np.concatenate(hull.stations)
    for x, keel_z, chine_y, chine_z, sheer_y, sheer_z in MOULD:
        for point in ((x, 0, keel_z), (x, chine_y, chine_z), (x, sheer_y, sheer_z)):
            assert abs(points - point).sum(axis=1).min() < 1e-9
        assert abs(hull.chine - (x, chine_y, chine_z)).sum(axis=1).min() < 1e-9
    assert (hull.hull.low, hull.hull.high) == (pytest.approx([0, -1.1, 0]), pytest.approx([8, 1.1, 1.3]))
    assert hull.has_a_hard_chine == (form == "hard_chine") and 25 <= len(hull.stations) <= 35


def test_tumblehome_that_was_typed_is_side_and_not_lid():
    assert depth_m(lines(hull_of([(x, 0, 1, 0.5, 0.3, 0.8) for x in (0, 4, 10)]))) == pytest.approx(0.8)


def test_a_planing_hull_looks_like_one():
    hull = lines(started("planing", 12, 3.5, 1.55, deadrise_deg=14))
    assert not hull.keel[hull.keel[:, 0] <= 6, 2].any()
    buttock = cut(hull.shell, 1, 0.8).reshape(-1, 3)
    assert np.ptp(buttock[buttock[:, 0] <= 3, 2]) < 0.002
    assert hull.chine[0, 1] > 0.95 * hull.chine[:, 1].max()
    deadrises = [deadrise_deg(hull, x) for x in (0.1, 3, 6, 8, 10)]
    assert deadrises[:2] == pytest.approx([14, 14], abs=0.1) and (np.diff(deadrises[1:]) > 2).all()
    assert (hull.sheer[:-1, 1] > hull.chine[:-1, 1]).all()
    assert 1 < 12 - measured(hull, 7.8, None)["length_m"] < 2


@pytest.mark.parametrize("kind", HullKind)
def test_each_kind_has_the_size_that_was_asked_for(kind):
    found = measured(lines(started(kind, 9, 2.3, 1.1)), None, None)
    assert found == pytest.approx({"length_overall_m": 9, "breadth_m": 2.3, "depth_m": 1.1})


def test_a_fishing_boat_has_room_for_a_skeg():
    assert lines(started("fishing", 11, 2.4, 1.1)).keel[0, 2] == pytest.approx(0.33)


@pytest.mark.parametrize(("size", "words"), [((9, 2300, 1100), "metres"), ((9, 3, 0.6, 45), "45° does not fit")])
def test_a_size_that_makes_no_boat_is_refused(size, words):
    with pytest.raises(InputError, match=words):
        starting_shape("planing", *size)


def test_stations_may_be_in_any_order_and_the_chine_left_out_beyond_its_end():
    careless = [(7.4, 0.75, 0, 0, 0.3, 1.25), MOULD[5], *MOULD[3::-1]]
    assert np.array_equal(lines(hull_of(careless)).half, lines(hull_of(MOULD)).half)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ((4, 0, 0.92, 0.26, 1.1, 1), "Two stations are at x = 4 m"),
        ((2, 0, 0.92, 1.2, 1.1, 1), "x = 2 m: the chine is above the sheer"),
        ((2, 0.3, 0.92, 0.26, 1.1, 1), "the chine is below the keel"),
        ((2, 1.0, 0.92, 0.7, 1.1, 0), "Measure every height up"),
        ((2, 0, 92, 26, 99, 100), "in metres"),
        ((2, 0, 0, 0, 1.1, 1), "The chine is missing at x = 2 m"),
        ((2, 0, 0, 0, 0, 0), "the sheer has no breadth"),
    ],
)
def test_a_slip_in_a_station_is_named(row, words):
    assert words in lines(hull_of([MOULD[0], row, *MOULD[2:]]))


def test_two_stations_are_too_few():
    assert "3 stations at least" in lines(hull_of(MOULD[:2]))


def test_a_station_that_is_added_on_the_fair_lines_hardly_changes_the_hull():
    hull = hull_of(MOULD)
    added = edited(hull, {("shape", "stations"): (*hull.shape.stations, station_at(hull.shape.stations, 5))})
    assert lines(added).hull.volume == pytest.approx(lines(hull).hull.volume, rel=0.002)


@pytest.mark.parametrize("seed", range(4))
def test_no_drag_spoils_a_hull(seed):
    random = np.random.default_rng(seed)
    hull = started(list(HullKind)[seed], 9, 2.3, 1.1)
    for _drag in range(60):
        handles = handles_of(hull)
        handle = handles[random.integers(len(handles))]
        changes = handle.moved_to(handle.x_m + random.normal(), handle.value_m + random.normal(0, 0.6))
        hull = edited(hull, {path[1:]: value for path, value in changes.items()})
    for station in faired(hull.shape, hull.form).stations:
        assert (station[:, 1:] >= -1e-12).all() and (np.diff(station[:, 2]) >= 0).all()
    assert len(handles_of(hull)) == len(handles)


@pytest.mark.parametrize("form", [HullForm.HARD_CHINE, HullForm.ROUND_BILGE])
def test_scaling_the_stations_scales_the_hull(form):
    hull = hull_of(MOULD, form, chine_flat_m=0.05, convexity_pct=6, flare_pct=8)
    assert lines(scaled_hull(hull, 1.5, 0.8, 1.2)).half == pytest.approx(lines(hull).half * (1.5, 0.8, 1.2), abs=1e-7)


def test_offsets_floats_and_corrections_are_scaled_and_come_back():
    pipe = {"name": "Pipe", "x_m": 5, "y_m": 2, "z_m": 0.25}
    hull = Hull.build({"offsets": offsets(), "floats": [pipe], "corrections": [{"x_m": 5, "sheer_z_m": 0.9}]})
    scaled = scaled_hull(hull, 2, 4, 0.5)
    assert lines(scaled).boat.volume == pytest.approx(4 * lines(hull).boat.volume)
    assert scaled_hull(scaled, 0.5, 0.25, 2) == hull


def test_a_shape_is_suited_to_typed_particulars():
    boat = released("fishing-3gt")
    found = measured(lines(Hull(shape=suited_shape(boat.hull, boat.particulars))), 2.2 / 1.025, None)
    assert math.isclose(found.pop("deadrise_deg"), 29, abs_tol=1)
    del found["chine_breadth_m"]
    assert found == pytest.approx({field: getattr(boat.particulars, field) for field in found}, rel=0.03)
