import numpy as np
import pytest

import frpdesk
from frpdesk.hull.deck_edge import deck_edge
from frpdesk.hull.lines import Lines, offsets_of, stations_of
from frpdesk.validation.hull import prism
from frpdesk_ui import cli
from tests.hulls import afloat, binary_stl, box_triangles
from tests.importing.command import imported
from tests.sample_files import SAMPLES, typed_file

FISHING = typed_file("fishing-3gt")
SIDE = [(0, 0), (1, 0.3), (1.1, 1)]


def table_of(xs=(0, 5, 10), half_breadths=(1, 1, 0.1), keel=0, chine=0.3, sheer=1):
    rows = [
        f"{x},{y},{z}" for x, b in zip(xs, half_breadths, strict=True) for y, z in ((0, keel), (b, chine), (b, sheer))
    ]
    return "x,y,z\n" + "\n".join(rows)


def lines_of(project):
    return Lines(stations_of(project.hull.offsets))


@pytest.mark.parametrize(
    ("outline", "edge"),
    [
        (SIDE, 2),
        ([*SIDE, (0, 1)], 2),
        ([*SIDE, (0.6, 1.06), (0.1, 1.08)], 2),  # camber, flat at its crown
        ([*SIDE, (0.8, 1), (0.75, 2.2), (0, 2.3)], 2),  # a house on a side deck
        ([*SIDE, (0.9, 1), (0.9, 0.4), (0, 0.4)], 2),  # a well
        ([*SIDE, (0.9, 1.5), (0, 1.55)], 3),  # tumblehome
        ([(0, 0), (1.1, 0.3), (1.03, 0.31), (1.03, 1), (0, 1.1)], 3),  # a spray rail
        ([(0, 0), (0.3, 0.1), (0.05, 0.2), (0.05, 0.4), (1, 0.6), (1, 1), (0, 1.1)], 5),  # a ballast bulb
        ([(0, 0), (0.2, 0.1), (0.02, 0.2), (0.03, 1)], 3),  # a stem over a bulb
    ],
)
def test_the_gunwale_is_where_the_side_ends(outline, edge):
    assert deck_edge(np.array(outline, float), 1.1) == edge


def test_a_lid_is_deck_and_still_encloses_the_hull():
    bare, closed = (Lines(prism(10, (0, 0), (1, 0), (1, 1), *lid)) for lid in ((), [(0, 1.1)]))
    assert np.array_equal(closed.gunwale, bare.gunwale) and np.array_equal(closed.shell, bare.shell)
    assert closed.outline(5) == pytest.approx(bare.outline(5), abs=1e-5)
    assert closed.hull.upright(2).volume[0] == pytest.approx(21)


@pytest.mark.parametrize("sample", ["decked_over.gf", "decked_over_camber.stl"])
def test_an_open_boat_floods_over_its_gunwale_though_its_file_has_a_lid(tmp_path, sample):
    run = imported(tmp_path, "hull", sample, into=FISHING)
    floods = [curve.flooding_deg for curve in afloat(run.project).conditions.curves]
    assert min(floods) == pytest.approx(26, abs=1) and "closed over the top" in run.said
    assert frpdesk.analyse(run.project).stability_verdict == "fail"


def test_a_lid_in_a_saved_project_is_no_gunwale_either():
    boat = frpdesk.load(FISHING)
    lines = afloat(boat).lines
    closed = [np.vstack([points, points[-1] * (1, 0, 1) + (0, 0, 0.05)]) for points in lines.stations]
    sheer = afloat(boat.edit({"hull.offsets": offsets_of(closed)})).lines.sheer
    assert sheer[:-1] == pytest.approx(lines.sheer[:-1], abs=1e-5)  # the stem has no breadth, and so no lid


def test_a_hull_is_turned_and_set_on_the_baseline_and_says_so(tmp_path):
    backwards = table_of(xs=(5, 0, -5), keel=-0.6, chine=-0.3, sheer=0.4)
    run, right = (imported(tmp_path, "hull", text) for text in (backwards, table_of()))
    assert run.project.hull.offsets == right.project.hull.offsets
    assert all(
        text in run.said for text in ("10.00 m long, 2.00 m wide and 1.00 m deep", "turned", "z = -0.600", "+5.000")
    )
    assert lines_of(imported(tmp_path, "hull", backwards, "--no-turn").project).sheer[0, 1] == 0.1


def test_a_hull_can_be_flipped(tmp_path):
    text = "x,y,z\n" + "\n".join(f"{x},{y},{z}" for x in (0, 10) for y, z in ((1, 0), (1, 0.7), (0, 1)))
    assert "upside down" in imported(tmp_path, "hull", text).said
    hull = lines_of(imported(tmp_path, "hull", text, "--flip").project).hull
    assert hull.upright(0.6).volume[0] == pytest.approx(9)


def test_a_unit_that_does_not_fit_the_boat_is_asked_for(tmp_path):
    in_feet = table_of(xs=(0, 20, 40), half_breadths=(5, 5, 1), chine=1, sheer=5)
    assert "In ft it would be 12.19 m long" in imported(tmp_path, "hull", in_feet).said
    for unit, length_m in (("ft", 12.192), ("m", 40)):
        assert np.ptp(lines_of(imported(tmp_path, "hull", in_feet, "--unit", unit).project).keel[:, 0]) == length_m


def test_a_dinghy_in_centimetres_is_not_floated_as_a_ship(capsys):
    words = ["hydrostatics", str(SAMPLES / "dinghy_in_cm.stl"), "--draught", "0.3"]
    assert cli.main(words) == 2 and "Say what unit" in capsys.readouterr().err
    assert cli.main([*words, "--unit", "cm"]) == 0
    said = capsys.readouterr()
    assert " 1.62" in said.out and "Read in cm, as you say. The hull is 4.50 m long" in said.err


@pytest.mark.parametrize(
    ("content", "flags", "cause"),
    [
        (table_of().replace("x,y,z", "x (m),y (m),z (m)").encode(), ("--unit", "mm"), "has its own: m"),
        (table_of().encode(), ("--station-spacing", "1"), "places its own stations"),
        (table_of().encode(), ("--up", "y"), "holds offsets"),
        (binary_stl(box_triangles()), ("--waterline-spacing", "1"), "gives its own heights"),
        (binary_stl(box_triangles()), ("--encoding", "cp1251"), "needs none"),
    ],
    ids=range(5),
)
def test_a_flag_that_has_no_effect_is_an_error(tmp_path, capsys, content, flags, cause):
    (tmp_path / "hull").write_bytes(content)
    assert cli.main(["hydrostatics", str(tmp_path / "hull"), "--draught", "0.5", *flags]) == 2
    assert cause in capsys.readouterr().err
