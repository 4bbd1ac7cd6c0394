"""Points are tied where they lie, and freed where they lie."""

import math
import random

import pytest

import frpdesk
from frpdesk.analysis.results import workings_of
from frpdesk.design.section_edits import split_strake, with_point_tied, with_section_tied
from frpdesk.design.tying import place_of, slid_point, tied_point, with_stored_places
from frpdesk.geometry.curves import curves_of
from frpdesk.geometry.cutting import cut_section
from frpdesk.geometry.source import geometry_of
from frpdesk.model.structure import Point, Tie
from tests.arranged import longitudinal, offsets, prism, tied_section
from tests.unsound import released

BOTTOM_M = math.hypot(1, 0.3)


@pytest.mark.parametrize(
    ("y", "z", "tie", "offset_m"),
    [
        (0, -0.05, Tie.KEEL, 0),
        (0.2, 0.06, Tie.KEEL, 0.2 * BOTTOM_M),
        (0.8, 0.24, Tie.CHINE, -0.2 * BOTTOM_M),
        (1.05, 0.31, Tie.CHINE, 0),
        (0.97, 0.8, Tie.SHEER, -0.2),
        (0.99, 1, Tie.SHEER, 0),
        (1, 1.3, Tie.SHEER, 0.3),
        (0.4, 1.02, Tie.DECK, 0.4),
        (0, 1, Tie.DECK, 0),
    ],
)
def test_a_point_is_tied_to_the_nearest_line_of_the_prism(y, z, tie, offset_m):
    tied = tied_point(Point(name="P", y_m=y, z_m=z), geometry_of(prism()), 5)
    assert (tied.tie, tied.offset_m) == (tie, pytest.approx(offset_m, abs=5e-4))  # stored to the millimetre


@pytest.mark.parametrize("name", ["patrol-12m", "catamaran-6m"])
def test_a_tied_point_is_cut_where_it_says_that_it_lies(name):
    project, chance = released(name), random.Random(3)
    geometry, section = geometry_of(project), project.sections[0]
    for _attempt in range(60):
        free = Point(name="P", y_m=chance.uniform(0, 2), z_m=chance.uniform(-0.2, 2))
        tied = tied_point(free, geometry, section.x_m)
        alone = section.model_copy(update={"points": (tied,), "strakes": (), "longitudinals": ()})
        assert abs(place_of(cut_section(alone, geometry, section.x_m).points[0]) - place_of(tied)) < 0.001


def test_stored_places_follow_the_hull():
    wider = with_stored_places(prism(hull={"offsets": offsets([(0, 0), (1.2, 0.4), (1.3, 1.1)])}))
    assert [place_of(point) for point in wider.sections[0].points] == [0, 1.2 + 0.4j, 1.3 + 1.1j, 1.1j]
    assert with_stored_places(wider) is wider


def test_typing_where_a_tied_point_lies_frees_it():
    moved = prism().edit({"sections.mid.points.chine.y_m": "0,9"}).sections[0].points[1]
    assert (moved.tie, place_of(moved)) == (None, 0.9 + 0.3j)
    retied = prism().edit({"sections.mid.points.chine.y_m": 0.9, "sections.mid.points.chine.offset_m": -0.1})
    assert retied.sections[0].points[1].tie is Tie.CHINE


def test_a_point_slides_from_its_own_line_until_it_rests_on_another():
    project = prism()
    geometry, chine = geometry_of(project), project.sections[0].points[1]
    slid = [slid_point(chine, place, geometry, 5) for place in (1.2 + 0.9j, 1.2 + 0.99j)]
    assert [(point.tie, point.offset_m) for point in slid] == [(Tie.CHINE, 0.6), (Tie.SHEER, 0)]


def areas_and_feet(project):
    layout = workings_of(frpdesk.analyse(project)).boat.layout
    feet = {(round(strip.y, 3), round(strip.z, 3)) for strip in layout.strips.records if strip.is_longitudinal}
    return sum(part.size for part in layout.plates.records), feet


@pytest.mark.parametrize(("strake", "near", "tie"), [(0, 0.4 + 0.12j, Tie.KEEL), (2, 0.3 + 1j, Tie.DECK)])
def test_splitting_a_strake_moves_nothing(strake, near, tie):
    row = longitudinal("row", "bottom-strake", 25, count=3, spacing_m=BOTTOM_M / 4)
    project = prism(sections=[tied_section(longitudinals=[row])])
    section = project.sections[0]
    split = split_strake(section, section.strakes[strake], near, geometry_of(project), 5)
    assert (len(split.strakes), split.points[-1].tie, place_of(split.points[-1])) == (4, tie, near)
    (area, feet), (area_before, feet_before) = (
        areas_and_feet(project.edit({"sections": [split]})),
        areas_and_feet(project),
    )
    assert area == pytest.approx(area_before) and feet == feet_before


def test_splitting_a_free_arc_keeps_its_length():
    section = released("patrol-12m").sections[1]
    deck = section.strakes[-1]
    before, after = (curves_of(each) for each in (section, split_strake(section, deck, 0.6 + 1.6j, None, 0)))
    lengths = [sum(curve.length for curve in curves.values()) for curves in (before, after)]
    assert deck.bulge_m and lengths[1] == pytest.approx(lengths[0], abs=1e-4)  # the seam is placed to the millimetre


def test_tying_never_loses_a_deck():
    typed = released("patrol-12m")
    mid = [section.id for section in typed.sections].index("mid")
    sheer = next(point for point in typed.sections[mid].points if point.id == "mid-sheer")
    with pytest.raises(frpdesk.InputError, match="no deck there"):
        with_point_tied(typed, mid, sheer)
    tied = with_section_tied(typed, mid)
    geometry = geometry_of(tied)
    assert all(point.tie for point in tied.sections[mid].points)
    assert [deck.stretch for deck in geometry.decks] == [pytest.approx(geometry.frame_table.stretch_of(mid))]
