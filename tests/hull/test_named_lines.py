import numpy as np
import pytest

from frpdesk.hull.correcting import corrected
from frpdesk.hull.fairing import faired
from frpdesk.hull.lines import Lines
from frpdesk.hull.measuring import deadrise_deg
from frpdesk.hull.starting_shapes import HullKind, starting_shape
from frpdesk.model.hull import HullForm
from frpdesk.model.hull_shape import LineCorrection

TWO_CHINES = [(0, 0), (0.7, 0.1), (1, 0.45), (1.05, 1)]


def prism(corners, count=5):
    return Lines([np.array([(x, y, z) for y, z in corners], float) for x in np.linspace(0, 10, count)])


@pytest.mark.parametrize("kind", HullKind)
def test_a_hard_chine_is_found_from_transom_to_stem(kind):
    shape = starting_shape(kind, 9, 2.3, 1.1).model_copy(update={"flare_pct": 15, "convexity_pct": 10})
    stations, chine = faired(shape, HullForm.HARD_CHINE)
    found = Lines(stations)
    # Near the stem the chine fades into the flare, and is then known only by its course.
    assert found.chine == pytest.approx(chine, abs=0.06)
    assert found.chine[:20] == pytest.approx(chine[:20]) and found.has_a_hard_chine


def test_the_turn_of_a_round_bilge_runs_without_a_jump():
    stations, turn = faired(starting_shape("fishing", 9, 2.3, 1.1), HullForm.ROUND_BILGE)
    found = Lines(stations)
    assert found.chine[:14] == pytest.approx(turn[:14], abs=0.04)
    assert abs(np.diff(found.chine[:24, 2], 2)).max() < 0.02 and not found.has_a_hard_chine


def test_a_half_circle_turns_at_45_degrees():
    angles = np.linspace(0, np.pi / 2, 31)
    assert prism(np.column_stack([np.sin(angles), 1 - np.cos(angles)])).chine[2, 1:] == pytest.approx(
        [0.7071, 0.2929], abs=1e-4
    )


def test_of_two_chines_one_is_kept_to_although_the_other_stands_out_more_forward():
    stations = [
        np.array([(x, 0, 0), (x, 0.7 - 0.02 * x, 0.05 + 0.01 * x), (x, 1, 0.45), (x, 1, 1)]) for x in np.arange(11.0)
    ]
    assert Lines(stations).chine[:, 2] == pytest.approx(0.05 + 0.01 * np.arange(11))


def test_the_chine_of_a_box_is_its_corner():
    assert prism([(1, 0), (1, 1)]).chine[2].tolist() == [5, 1, 0]


def test_a_skeg_is_neither_chine_nor_deadrise():
    hull = prism([(0, -0.2), (0.05, -0.2), (0.05, 0.015), (1, 0.3), (1, 1)])
    assert hull.chine[2].tolist() == [5, 1, 0.3]
    assert deadrise_deg(hull, 4) == pytest.approx(16.70, abs=0.005)


def test_the_keel_rises_above_the_zeros_of_a_table():
    stations = [np.array([(x, 0, 0), (x, y, 0.2), (x, 1, 0.5), (x, 1, 1)], float) for x, y in ((0, 0), (5, 0.8))]
    assert Lines(stations).keel[:, 2].tolist() == [0.2, 0]


@pytest.mark.parametrize("corrections", [[], [LineCorrection(x_m=5, sheer_z_m=2)]])
def test_a_lid_is_never_shell_or_gunwale(corrections):
    hull = corrected(prism([(0, 0), (1, 0.3), (1, 1), (0.5, 1.08), (0, 1.1)]), corrections)
    assert (hull.sheer[2].tolist(), hull.chine[2].tolist()) == ([5, 1, 1], [5, 1, 0.3])
    assert hull.shell[:, :, 2].max() == 1


def test_a_chine_is_corrected_onto_the_other_knuckle():
    found = prism(TWO_CHINES)
    assert found.chine[0, 2] == 0.1
    assert corrected(found, [LineCorrection(x_m=3, chine_z_m=0.44)]).chine[:, 1:].tolist() == [[1, 0.45]] * 5


def test_a_sheer_is_corrected_below_a_bulwark():
    corrections = [LineCorrection(x_m=0, sheer_z_m=0.7), LineCorrection(x_m=10, sheer_z_m=0.9)]
    hull = corrected(prism([(0, 0), (1, 0.3), (1, 1)]), corrections)
    assert hull.sheer[:, 2] == pytest.approx([0.7, 0.75, 0.8, 0.85, 0.9])
    assert hull.hull.volume == pytest.approx(3 + 2 * 0.5 * 10)
