import numpy as np
import pytest

import frpdesk
from frpdesk.analysis.results import workings_of
from frpdesk.hull.lines import Lines
from frpdesk.model.sea import Extreme, SeaState
from frpdesk.waves import balance, spectra
from tests.sample_files import typed_file


def test_mass_and_centre_survive_binning():
    random = np.random.default_rng(4)
    for _trial in range(100):
        aft, x, fore = np.sort(random.uniform(-10, 110, 3))
        load = balance.Load(random.uniform(1, 1e5), aft, fore, x, 2, random.random() < 0.5)
        masses = balance.binned([load], np.linspace(0, 100, 41))
        assert masses.mass.min() >= 0
        assert (masses.mass.sum(), masses.mass @ masses.x, masses.mass @ masses.z) == pytest.approx(
            (load.mass, load.mass * x, 2 * load.mass), rel=1e-6
        )


@pytest.mark.parametrize("stations", [11, 21])
def test_an_evenly_loaded_barge_has_no_shear_or_moment(stations):
    lines = Lines([np.array([(x, 10, 0), (x, 10, 10.0)]) for x in np.linspace(0, 100, stations)])
    still = balance.balanced(balance.Bonjean(lines), [balance.Load(1e7, 0, 100, 50, 0)], 1025)
    assert max(abs(still.shear).max(), abs(still.moment).max() / 100) < 1e-3 and still.closure < 0.005
    assert balance.balanced(balance.Bonjean(lines), [balance.Load(3e7, 0, 100, 50, 0)], 1025) is None


@pytest.mark.parametrize("name", ["patrol-12m", "fishing-3gt", "catamaran-6m", "corvette-106m"])
def test_every_example_hogs_on_a_crest_and_sags_in_a_trough(name):
    project = frpdesk.load(typed_file(name))
    sea, decayed = (workings_of(frpdesk.analyse(project.edit({"sea.decays": flag}))).sea for flag in (False, True))
    still, crest, trough = (one.moment[60] for one in (sea.still, *sea.on_waves))
    assert trough < decayed.on_waves[1].moment[60] < still < decayed.on_waves[0].moment[60] < crest
    assert max(one.closure for one in (sea.still, *sea.on_waves)) < 0.005
    assert sum(load.mass for load in sea.loads) == pytest.approx(frpdesk.analyse(project).mass_kg)


def test_the_most_probable_maximum_of_a_narrow_spectrum():
    omega = np.linspace(0.999, 1.001, 3)
    found = spectra.statistics_of(omega, np.full(3, 500), 2 * omega, 3, Extreme.MOST_PROBABLE)
    assert found == pytest.approx((2, np.pi, np.sqrt(2 * np.log(10_800 / np.pi))), rel=1e-5)


def test_a_two_parameter_spectrum_has_its_peak_and_its_zero_crossing_period():
    state, omega = SeaState(height_m=2, spectrum="two-parameter", period_s=8), np.geomspace(0.1, 60, 20_000)
    density = spectra.density_of(state, omega)
    assert 2 * np.pi / omega[density.argmax()] == pytest.approx(8, rel=1e-3)
    assert spectra.statistics_of(omega, density, omega, 3, Extreme.MOST_PROBABLE).period == pytest.approx(
        8 / 1.408, rel=1e-3
    )
