"""The shapes that the section editor and the 3D view draw, against the prism's exact sizes."""

import math

import numpy as np
import pytest

import frpdesk
from frpdesk.analysis.grades import Grades
from frpdesk.analysis.results import workings_of
from frpdesk.geometry.cutting import cut_section
from frpdesk.geometry.solids import Box, parted_by
from frpdesk.geometry.source import geometry_of
from frpdesk.geometry.stops import stop_named, stops_of
from frpdesk.geometry.surfaces import measure_of
from frpdesk.report.cutaway import Cut, Cutaway, mesh_of
from frpdesk.report.raster import DEPTHS, Camera, nearest_faces
from frpdesk.report.solid_view import Stage, Viewpoint, sight_of
from frpdesk.structure.arranged_crossings import crossings_at
from frpdesk.structure.boat_solids import solids_of
from frpdesk.structure.solid import ProfileShapes
from frpdesk.trace.checks import Verdict
from tests.arranged import arranged_patrol, bulkhead, formed, prism
from tests.unsound import released


def solids(project):
    layout = workings_of(frpdesk.analyse(project)).boat.layout
    return solids_of(layout, project.profiles, project.tanks, project.weights, project.hull.floats)


def triangles(every, *owners):
    return np.concatenate([solid.triangles for solid in every if solid.owner in owners])


def area(every, *owners):
    return measure_of(triangles(every, *owners)).size


@pytest.fixture(scope="module")
def fitted_out():
    sole = formed("sole", "deck", "accommodation_deck", level_m=0.3, stiffener="beam")
    hatch = {"id": "hatch", "name": "Hatch", "x_m": 7, "y_m": 0.4, "length_m": 1.2, "breadth_m": 0.5}
    well = {"id": "well", "name": "Well", "fore_m": 0.7, "breadth_m": 1, "floor_m": 0.5, "sill_m": 0.6}
    tank = {"id": "fuel", "name": "Fuel", "x_m": 3, "breadth_m": 4, "height_m": 0.3, "built_in": True}
    bed = {"id": "bed", "name": "Bed", "aft_m": 2.6, "fore_m": 4, "gauge_m": 1, "profile": "frame"}
    arrangement = {"hatches": [hatch], "wells": [well], "beds": [bed]}
    return prism(bulkhead("middle", 5), sole, arrangement=arrangement, tanks=[tank])


def test_the_plating_has_the_prisms_areas_less_its_openings(fitted_out):
    every = solids(fitted_out)
    assert area(every, "bottom-strake") == pytest.approx(20 * math.hypot(1, 0.3))
    assert area(every, "side-strake") == pytest.approx(14)
    assert area(every, "middle") == pytest.approx(1.7)
    assert area(every, "sole") == pytest.approx(20)
    assert area(every, "deck-strake") == pytest.approx(20 - 1.2 * 0.5 - 0.7 * 1)
    assert area(every, "transom") == pytest.approx(1.7 - 1 * 0.4)


def test_a_frame_is_drawn_wherever_one_is_checked_and_as_deep_as_its_profile(fitted_out):
    elements = workings_of(frpdesk.analyse(fitted_out)).boat.layout.elements.records
    frames = [solid for solid in solids(fitted_out) if solid.owner == "side-strake:frame"]
    assert {solid.place for solid in frames} == {each.place for each in elements if each.owner == "side-strake:frame"}
    assert len(frames) == 18  # 1 to 19, less the bulkhead's
    depth_m = ProfileShapes(fitted_out.profiles).depth_m("frame")
    assert abs(frames[0].triangles[:, :, 1]).min() == pytest.approx(1 - depth_m)


def test_a_section_shows_what_lies_there(fitted_out):
    geometry = geometry_of(fitted_out)

    def at(place):
        stop = stop_named(place, 0, stops_of(geometry), geometry)
        cut = cut_section(fitted_out.sections[0], geometry, stop.x_m)
        crossings = crossings_at(stop, cut, geometry, ProfileShapes(fitted_out.profiles))
        return {crossing.owner: np.concatenate(crossing.lines) for crossing in crossings}

    at_3_m = at("frame 6")
    assert at_3_m["sole"].imag == pytest.approx(0.3) and np.ptp(at_3_m["sole"].real) == pytest.approx(2)
    assert at_3_m["bed"].imag.min() == pytest.approx(0.15 + 0.004)  # just clear of the shell at y = 0.5
    ring = at_3_m["fuel"]
    assert (ring.conj() * np.roll(ring, -1)).imag.sum() / 2 == pytest.approx(0.3)
    assert "middle" not in at_3_m and "side-strake:frame" in at_3_m
    assert set(at("frame 10")) == {"middle", "middle:frame", "sole", "sole:frame"}


def test_nothing_is_lost_or_doubled_by_cutting_an_opening():
    chance = np.random.default_rng(1)
    sheets = chance.uniform(-1, 1, (50, 3, 3))
    outside, inside = parted_by(sheets, Box((-0.3, -0.5, -0.2), (0.4, 0.1, 0.6)))
    assert measure_of(outside).size + measure_of(inside).size == pytest.approx(measure_of(sheets).size)
    assert inside[:, :, 1].max() == pytest.approx(0.1)


def test_each_pixel_has_the_nearest_of_triangles_that_pierce_one_another():
    chance = np.random.default_rng(2)
    seen = chance.uniform((-10, -10, 0.5 * DEPTHS), (50, 40, 1.5 * DEPTHS), (25, 3, 3))
    rows, columns = np.mgrid[:30, :40].reshape(2, -1) + 0.5
    corners = np.concatenate([seen[:, :, :2], np.ones((25, 3, 1))], axis=2).transpose(0, 2, 1)
    weights = np.linalg.inv(corners) @ np.array([columns, rows, np.ones_like(rows)])
    depths = np.where((weights > 0).all(axis=1), (weights * seen[:, :, 2:]).sum(axis=1), -1)
    expected = np.where(depths.max(axis=0) < 0, -1, depths.argmax(axis=0))
    assert (nearest_faces(seen, 40, 30).astype(np.int32) == expected).all()


def owners_seen(every, cutaway, camera):
    stage = Stage(np.concatenate([solid.triangles for solid in every]), camera)
    parts = sight_of(mesh_of(every, cutaway), stage, Viewpoint(camera), (400, 200)).parts
    return {every[part].owner for part in np.unique(parts) if part >= 0}


def test_no_framing_shows_through_a_whole_boat_until_it_is_cut_away():
    every = solids(prism(bulkhead("middle", 5)))
    for camera in (Camera(30, 30), Camera(200, -25)):
        assert owners_seen(every, Cutaway(Cut.WHOLE), camera) <= {
            solid.owner for solid in every if not solid.is_framing
        }
    assert {"middle", "centre-girder", "bottom-strake:frame"} <= owners_seen(every, Cutaway(), Camera(30, 30))


def test_a_starboard_hatch_is_on_the_right_when_seen_from_astern(fitted_out):
    every, camera = solids(fitted_out), Camera(270, 60)
    stage = Stage(triangles(every, "deck-strake"), camera)
    parts = sight_of(mesh_of(every, Cutaway(Cut.WHOLE)), stage, Viewpoint(camera), (200, 200)).parts
    _rows, columns = np.nonzero(parts == [solid.owner for solid in every].index("hatch"))
    assert columns.min() > 100


def test_a_typed_twin_hull_is_drawn_along_its_stretch():
    project = released("catamaran-6m")
    strakes = [strake.id for section in project.sections for strake in section.strakes]
    corners = triangles(solids(project), *strakes).reshape(-1, 3)
    assert np.ptp(corners[:, 0]) == pytest.approx(project.particulars.length_m)
    assert np.ptp(corners[:, 1]) == pytest.approx(3, abs=0.005)  # a rounded side bulges beyond its points


def test_the_worst_of_a_members_bays_is_its_listed_check():
    workings = workings_of(frpdesk.analyse(arranged_patrol()))
    grades, elements = Grades(workings.checks), workings.boat.layout.elements.records
    for owner in {element.owner for element in elements} & set(workings.checks.worst_by_owner):
        by_bay = [grades.at(owner, element.place) for element in elements if element.owner == owner]
        assert max(grade.severity for grade in by_bay) == grades.worst(owner).severity
    bottom = {
        grades.at("mid-bottom:frame", each.place).utilisation for each in elements if each.owner == "mid-bottom:frame"
    }
    assert len(bottom) > 1


def test_a_check_that_could_not_be_made_is_not_hidden_by_a_bay_that_passes():
    project = prism(bulkhead("middle", 5, material=None))
    assert Grades(workings_of(frpdesk.analyse(project)).checks).at("middle", "").verdict is Verdict.MISSING_INPUT
