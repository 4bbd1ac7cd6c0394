"""Points are tied where they lie, and freed where they lie."""

import math
import random

import pytest

from frpdesk.design.tying import place_of, tied_point, with_stored_places
from frpdesk.geometry.cutting import cut_section
from frpdesk.geometry.source import geometry_of
from frpdesk.model.structure import Point, Tie
from tests.arranged import offsets, prism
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
