import json
from itertools import pairwise

import meshio
import numpy as np
import openpyxl
import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.analysis import bay
from frpdesk.analysis.results import workings_of
from frpdesk.bay.girth import Bays, Longitudinal, Segment, Stiffener
from frpdesk.bay.mesh import mesh_of
from frpdesk.bay.plating import isotropic, plating_in
from frpdesk.model.bay import BayResult
from frpdesk.model.storage import typed_boat
from frpdesk.report.bay import bay_summary
from frpdesk.validation.bay import fishing_boat, flat, sheet, solved
from frpdesk_ui import cli
from tests.sample_files import typed_file

PLATE = isotropic(4, 10_000, 0)


def workings(name="fishing-3gt", **changes):
    return workings_of(frpdesk.analyse(frpdesk.load(typed_file(name)).edit(changes)))


def with_results(project, *sizes):
    return project.edit({"bay.results": [bay.solve_task(project, lambda *_state: None, list(sizes))]})


@pytest.mark.parametrize(
    ("name", "mesh"), [("fishing-3gt", ()), ("patrol-12m", ("--mesh", "80")), ("catamaran-6m", ("--mesh", "80"))]
)
def test_each_example_runs_with_no_further_input(name, mesh, capsys):
    """One shows that the usual mesh serves. A coarser one is much quicker."""
    assert cli.main(["fe", typed_file(name), *mesh, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    stresses = [spot["stress_mpa"] for spot in found["hot_spots"]]
    assert found["residual"] < 1e-8 and 1 < found["max_deflection_mm"] < 20 and stresses == sorted(stresses)[::-1]
    assert (
        found["reactions_n"] == pytest.approx(-np.array(found["load_n"]), abs=1e-3) and "clamped" in found["supports"]
    )


def test_every_section_of_the_examples_is_one_body_and_carries_its_pressure():
    from scipy import sparse
    from scipy.sparse.csgraph import connected_components

    for name in ("patrol-12m", "fishing-3gt", "catamaran-6m"):
        for section in frpdesk.load(typed_file(name)).sections:
            bays = bay.model_of(workings(name, **{"bay.section": section.name})).bays
            mesh = mesh_of(bays, 80)
            links = sparse.coo_matrix(
                (np.ones(mesh.quads.size), (mesh.quads.ravel(), np.roll(mesh.quads, 1, 1).ravel()))
            )
            force = sum(1j * (one.end - one.start) * one.pressure for one in bays.segments) * bays.number * bays.spacing
            assert connected_components(links, directed=False)[0] == 1 and mesh.nodes[:, 1].min() > -1e-6
            assert mesh.forces()[:, 1:3].sum(axis=0) == pytest.approx([force.real, force.imag], abs=1e-3)


def beam_deflection(webs, width, height, crown_width):
    """Of the 100 mm strip and its stiffener, clamped 4 m apart, under 1 N/mm."""
    areas, heights = np.array([400, 4 * height * len(webs), 4 * crown_width]), np.array([0, height / 2, height])
    inertia = areas @ (heights - areas @ heights / areas.sum()) ** 2 + areas[1] * height**2 / 12
    return 4000**4 / 384 / 10_000 / inertia + 4000**2 / 8 / 5000 / areas[1]


def test_seeded_hats_tees_and_bars_bend_as_beams():
    random = np.random.default_rng(9)
    for webs, crowned in [((-0.5, 0.5), True), ((0,), True), ((0,), False)] * 2:
        width, height = random.uniform(30, 60) * crowned, random.uniform(50, 100)
        crown_width = width * random.uniform(0.6, 1)
        own = Stiffener("Own", width, height, PLATE, PLATE if crowned else None, crown_width, webs)
        whole, half = (
            solved(mesh_of(Bays([Segment("Plate", *ends, PLATE, 0.01)], [Longitudinal(own, 0, at)], 4000, 1), 25))
            for ends, at in (((100, 200), 0.5), ((0, 50), 0))
        )
        expected = beam_deflection(webs, width, height, crown_width)
        assert [whole.deflections.max(), half.deflections.max()] == pytest.approx([expected] * 2, rel=0.03)


def test_frames_of_unequal_height_lie_between_the_lower_and_the_higher():
    boat = fishing_boat()

    def deflection(*heights):
        segments = [
            one._replace(frame=one.frame._replace(height=h)) for one, h in zip(boat.segments, heights, strict=True)
        ]
        return solved(mesh_of(boat._replace(segments=segments), 60)).deflections.max()

    found = [deflection(*own) for own in ((35, 35, 35, 35), (80, 80, 35, 35), (80, 80, 80, 35), (80, 80, 80, 80))]
    assert all(one > other for one, other in pairwise(found))


@pytest.mark.parametrize("name", ["patrol-12m", "fishing-3gt"])
def test_a_plating_is_as_stiff_and_no_stronger_than_the_checks_take_it(name):
    project = frpdesk.load(typed_file(name))
    weaker = {
        f"laminates.{one.id}.{skin}.tensile_x_mpa": 40 for one in project.laminates for skin in ("outer", "inner")
    }
    for stock in (workings(name).boat.stock, workings(name, **weaker).boat.stock):
        for row in np.flatnonzero(stock.usable & ~stock.sandwich & ~stock.metal):
            plating, (t, modulus, strength) = (
                plating_in(stock, row),
                (stock.skins.table[symbol].values[stock.outer[row]] for symbol in ("t", "E_x", "sigma_tx")),
            )
            strains = np.linalg.solve(plating.abd, [strength * t, 0, 0, 0, 0, 0])
            assert strength / strains[0] == pytest.approx(modulus, rel=0.01)
            assert plating.utilisation(strains[None]).max() > 0.999


def test_a_plate_that_is_not_held_is_caught():
    with pytest.raises(InputError, match="not held enough"):
        solved(sheet(flat(500, 500), PLATE))


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"sections.mid.strakes.mid-side.material": None}, "Side: Choose its laminate"),
        ({"sections.mid.frame": None}, "Frame on Side: Choose its profile"),
        ({"profiles.frame.height_mm": 2500}, "Frame on Side.*fold"),
        ({"profiles.floor.shape": "tee"}, "Frame on Side.*another shape"),
        ({"sections.mid.longitudinals.0.count": 2, "sections.mid.longitudinals.0.spacing_m": 0.06}, "overlap"),
        ({"bay.section": "Stern"}, "no section “Stern”"),
        ({"bay.rules": "gl-2011"}, "no pressure on “Keel”"),
    ],
)
def test_what_cannot_be_modelled_is_named(changes, said):
    with pytest.raises(InputError, match=said):
        mesh_of(bay.model_of(workings(**changes)).bays, 40)


def test_a_mesh_too_large_for_memory_is_refused_before_it_is_made(capsys, monkeypatch):
    monkeypatch.setattr(bay, "mesh_of", None)
    with pytest.raises(InputError, match="GB of memory"):
        with_results(typed_boat("patrol-12m"), 1)
    assert cli.main(["fe", typed_file("patrol-12m"), "--mesh", "fine"]) == 2 and "Mesh" in capsys.readouterr().err


def test_results_are_saved_exported_and_marked_stale(tmp_path, capsys):
    words = ["fe", typed_file("fishing-3gt"), "--mesh", "80", "--halve", "--out", str(tmp_path / "new.frpd")]
    assert cli.main([*words, "--vtk", str(tmp_path / "bays.vtu")]) == 0 and "Halving" in capsys.readouterr().out
    project, vtk = frpdesk.load(tmp_path / "new.frpd"), meshio.read(tmp_path / "bays.vtu")
    summary = bay_summary(project.bay.results[0])
    assert np.linalg.norm(vtk.point_data["displacement_mm"], axis=1).max() == summary["max_deflection_mm"]
    assert summary["mesh_mm"] == 40 and all("converged" in spot["remark"] for spot in summary["hot_spots"])
    for changes, stale in (
        ({"particulars.name": "Renamed", "sections.aft.frame_spacing_m": 0.4, "laminates.side.name": "Top"}, False),
        ({"laminates.side.outer.thickness_mm": 6}, True),
        ({"bay.thwart_every": 2}, True),
        ({"bay.ends": "diaphragm"}, True),
        ({"bay.pressures": [{"zone": "side", "pressure_kpa": 5}]}, True),
        ({"sections.mid.frame": None}, True),
    ):
        results = frpdesk.analyse(project.edit(changes))
        assert bay.is_stale(workings_of(results)) == stale
    frpdesk.export(results, tmp_path / "book.xlsx", sheets=["Finite elements"])
    page = openpyxl.load_workbook(tmp_path / "book.xlsx")["Finite elements"]
    values = [cell for row in page.values for cell in row if cell]
    assert summary["supports"] in values and any(str(one).startswith("Out of date") for one in values)
    assert any(one == pytest.approx(summary["hot_spots"][0]["stress_mpa"]) for one in values)
    with pytest.raises(InputError, match="damaged"):
        BayResult.build(dict(project.bay.results[0]) | {"node_count": 7})


def test_typed_pressures_scale_the_answer():
    project = typed_boat("fishing-3gt").edit({"rules": []})
    one, three = (
        bay_summary(with_results(project.edit({"bay.pressures": typed}), 100).bay.results[0])
        for value in (10, 30)
        for typed in [[{"zone": zone, "pressure_kpa": value} for zone in ("keel", "bottom", "side")]]
    )
    assert three["max_deflection_mm"] == pytest.approx(3 * one["max_deflection_mm"]) and "typed" in one["loads"]
    assert three["hot_spots"][0]["safety_factor"] == pytest.approx(one["hot_spots"][0]["safety_factor"] / 3)


def test_a_hot_spot_beyond_its_strength_is_a_warning_until_it_is_solved_again():
    def is_warned(project):
        return any("times its strength" in warning for warning in frpdesk.analyse(project).warnings)

    sound = typed_boat("fishing-3gt")
    crushed = with_results(sound.edit({"bay.pressures": [{"zone": "side", "pressure_kpa": 100}]}), 80)
    spots = bay_summary(crushed.bay.results[0])["hot_spots"]
    assert {(spot["safety_factor"] < 1, "beyond its strength" in spot["remark"]) for spot in spots} <= {
        (True, True),
        (False, False),
    }
    assert is_warned(crushed) and is_warned(crushed.edit({"bay.pressures": []}))
    assert not is_warned(with_results(crushed.edit({"bay.pressures": []}), 80))
