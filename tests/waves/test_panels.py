import json
import os
import signal
import subprocess

import numpy as np
import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.analysis import worker
from frpdesk.analysis.results import workings_of
from frpdesk.analysis.sea_tasks import solve_task
from frpdesk.hull.lines import Lines
from frpdesk.model.sea import Solution
from frpdesk.report.sea import waves_summary
from frpdesk.validation.hull import prism
from frpdesk.validation.sea import in_waves
from frpdesk.waves import balance, spectra
from frpdesk.waves.panels import panels_of
from frpdesk.waves.solver import Body, green_function, mesh_of, unit_motions
from frpdesk_ui import cli
from tests.report.spreadsheets import changed_by_recalculating, needs_libreoffice, rows_in
from tests.sample_files import typed_file

BARGE = Lines(prism(100, (10, 0), (10, 10)))


def capytaine_body(panels):
    import capytaine

    hull, lid = (mesh_of(np.concatenate([own, own[:, ::-1] * (1, -1, 1)])) for own in (panels.hull, panels.lid))
    return capytaine.FloatingBody(hull, capytaine.rigid_body_dofs(rotation_center=(0, 0, 0)), lid_mesh=lid)


def by_capytaine(solver, body, omega, heading, speed):
    """Its default path, with the incident and hydrostatic pressures added."""
    import capytaine
    from capytaine.bem.airy_waves import airy_waves_pressure

    given = {"body": body, "omega": omega, "wave_direction": np.radians(heading), "forward_speed": speed, "rho": 1025}
    problems = [
        capytaine.DiffractionProblem(**given),
        *(capytaine.RadiationProblem(radiating_dof=one, **given) for one in body.dofs),
    ]
    pressures = np.column_stack([solver.solve(problem).pressure[body.hull_mask] for problem in problems])
    mesh, motions = body.mesh, unit_motions(body.mesh.faces_centers)
    pressures += np.column_stack([airy_waves_pressure(mesh.faces_centers, problems[0]), -1025 * 9.81 * motions[:, 2]])
    return -np.einsum("ni,nij,n->jn", mesh.faces_normals, motions, mesh.faces_areas) @ pressures


@pytest.mark.parametrize("speed", [0, 5])
def test_symmetry_and_batching_give_capytaines_own_answer(speed):
    import capytaine

    panels, green = panels_of(BARGE, 5, 0, 150), green_function()
    expected = by_capytaine(capytaine.BEMSolver(green_function=green), capytaine_body(panels), 0.7, 135, speed)
    found = Body(panels, green, 1025).strip_forces(0.7, [135], speed)[0].sum(axis=0)
    assert (np.linalg.norm(found - expected, axis=0) < 1e-5 * np.linalg.norm(expected, axis=0)).all()


def test_long_waves_lift_the_barge_and_hog_it_as_the_closed_form_says():
    def even(cuts):
        return balance.binned([balance.Load(1, 0, 100, 50, 0)], cuts)

    omega = np.sqrt(2 * np.pi * 9.81 / np.array([1000, 400]))
    response = in_waves(BARGE, 5, 500, omega.tolist(), 180, even, 5)
    amidships = response.moment[0, :, response.moment.shape[-1] // 2] * np.exp(1j * omega**2 / 9.81 * 50)
    assert amidships.real == pytest.approx(spectra.estimated_moment(omega, 180, 100, 20, 5, 1, 0, 1025), rel=0.04)
    assert abs(response.motions[0, 0, [2, 4]]) == pytest.approx([1, 2 * np.pi / 1000], rel=0.02)


def solved(project):
    return project.edit({"sea.solutions": [solve_task(project, lambda *_state: None, preview=True)]})


@pytest.fixture(scope="module")
def corvette():
    return solved(frpdesk.load("example:corvette-106m"))


def sea_of(project):
    return workings_of(frpdesk.analyse(project)).sea


def test_the_corvette_passes_the_fair_check(corvette):
    at_rest = sea_of(solved(corvette.edit({"sea.speed_kn": 0})))
    for sea, least, most in ((at_rest, 15_000, 30_000), (sea_of(corvette), 30_000, 70_000)):
        moments = abs(sea.response.moment[-1]).max(axis=1)
        assert least < moments.max() < most and 0.6 < sea.solution.frequencies[moments.argmax()] < 0.95
        assert sea.response.closure < 0.01
    heave, pitch = abs(sea.response.motions[-1][:, [2, 4]]).max(axis=0)
    assert 1.1 < heave < 2.3 and 2 < np.degrees(pitch) < 4.5
    peak = sea.solution.cuts_m[sea.direct_envelope.shear.argmax()] / 98.95
    assert min(abs(peak - 0.25), abs(peak - 0.75)) < 0.15
    moments = np.array([storm.moment.extreme.max() for storm in sea.storms]).reshape(4, 3)
    assert (np.diff(moments, axis=0) > 0).all() and (moments.argmin(axis=1) == 0).all()


def test_what_needs_no_new_solve_and_what_does(corvette, tmp_path):
    frpdesk.save(corvette, tmp_path / "saved.frpd")
    assert frpdesk.load(tmp_path / "saved.frpd") == corvette
    apart = {"weights.stores.fore_m": 95, "weights.stores.aft_m": 5, "sea.states.0.height_m": 9, "sea.hours": 6}
    assert sea_of(corvette.edit(apart)).storms[2].moment.extreme.max() > sea_of(corvette).direct_envelope.hogging.max()
    for changes in ({"sea.speed_kn": 20}, {"weights.fuel.mass_kg": 250_000}, {"sea.courses.0.heading_deg": 45}):
        results = frpdesk.analyse(corvette.edit(changes))
        assert results.verdict == "missing input" and "out of date" in " ".join(frpdesk.table(results, "checks").note)
    with pytest.raises(InputError, match="damaged"):
        Solution.build(dict(corvette.sea.solutions[0]) | {"forces": "AAAA"})


def test_the_check_takes_the_larger_load_and_says_which(corvette):
    sections = workings_of(frpdesk.analyse(corvette.edit({"sea.extreme": "one-per-cent"}))).books["gl-2011"].tables[1]
    assert sections.value("M_Wh") == sections.value("M_d") > sections.value("M_rh")
    assert sections.value("M_Ws") == sections.value("M_rs") > sections.value("M_d")
    said = [sections[symbol].heading.choices[int(sections.value(symbol))] for symbol in ("M_Wh_from", "M_Ws_from")]
    assert said == ["Direct calculation", "Rule wave"]


@pytest.mark.parametrize("name", ["patrol-12m", "catamaran-6m"])
def test_the_small_boats_in_following_and_head_seas(name):
    project = solved(frpdesk.load(typed_file(name)).edit({"sea.courses": [{"heading_deg": 0}, {"heading_deg": 180}]}))
    summary, sea = waves_summary(workings_of(frpdesk.analyse(project))), sea_of(project)
    json.dumps(summary, allow_nan=False)
    # The closed form has no resonance, so it is compared in waves over twice the boat's length.
    estimate = sea.estimate(np.array(sea.solution.frequencies[:5]), 180).max()
    assert 0.4 < abs(sea.response.moment[1, :5]).max() / estimate < 2.5 and summary["closure"] < 0.01


@needs_libreoffice
@pytest.mark.thorough
def test_the_corvettes_workbook_recalculates(corvette, tmp_path):
    project = corvette.edit({"rules": "gl-2011,iacs-s11", "sea.moment_knm": 150_000})
    frpdesk.export(frpdesk.analyse(project), tmp_path / "ship.xlsx")
    assert rows_in(tmp_path / "ship.xlsx", "Sea loads")
    assert changed_by_recalculating(tmp_path / "ship.xlsx")[:10] == []


def test_the_command(tmp_path, capsys):
    green_function()
    words = ["--preview", "--json", "--set", "sea.panels=200", "--set", "sea.speed_kn=0"]
    assert cli.main(["waves", "example:corvette-106m", *words, "--study", "--out", str(tmp_path / "new.frpd")]) == 0
    summary = json.loads(capsys.readouterr().out)
    assert len(summary["cases"]) == 12 and summary["cases"][-1]["deck_stress_mpa"] > 20
    coarse, _middle, fine = (one["moment_knm_per_m"] for one in summary["mesh_study"])
    assert coarse == pytest.approx(fine, rel=0.1) and sea_of(frpdesk.load(tmp_path / "new.frpd")).solution
    assert cli.main(["waves", "example:corvette-106m", "--set", "weights.fuel.mass_kg=9e7"]) == 2


@pytest.fixture
def workers(monkeypatch):
    started, start = [], subprocess.Popen
    monkeypatch.setattr(
        worker.subprocess, "Popen", lambda *words, **options: started.append(start(*words, **options)) or started[-1]
    )
    return started


def test_a_crashed_or_cancelled_worker_leaves_no_process(workers):
    def crash(*_state):
        os.kill(workers[-1].pid, signal.SIGTERM)

    def cancel(*_state):
        raise KeyboardInterrupt

    for progress, outcome in (
        (crash, pytest.raises(InputError, match="stopped unexpectedly")),
        (cancel, pytest.raises(KeyboardInterrupt)),
    ):
        with outcome:
            worker.run_apart("waves", frpdesk.load("example:corvette-106m"), {"preview": False}, progress)
        assert workers[-1].poll() is not None
