import sys
from pathlib import Path
from types import SimpleNamespace

import ezdxf
import numpy as np
import pytest

import frpdesk
from frpdesk.analysis.results import workings_of
from frpdesk.analysis.sizing import from_parent, sized_for
from frpdesk.hull.floating import floating
from frpdesk.hull.generator import Dimensions, generated
from frpdesk.hull.hydrostatics import at_draught, waterline_of
from frpdesk.hull.lines import Lines, offsets_of, surface_between
from frpdesk.hull.parents import PARENTS
from frpdesk.hull.solid import Solid, mirrored
from frpdesk.hull.source import fitted
from frpdesk.model.hull import HullForm
from frpdesk.model.storage import blank_project, typed_boat
from frpdesk.structure.from_hull import section_at
from frpdesk.validation.hull import prism, published_catamaran
from tests.boats import boat, box, example, member
from tests.hulls import afloat
from tests.sample_files import typed_file


def catamaran():
    return typed_boat("catamaran-6m")


def notices(project):
    return " ".join(notice.text for notice in afloat(project).notices)


@pytest.mark.parametrize("form", HullForm)
def test_a_generated_hull_meets_its_particulars(form):
    random = np.random.default_rng(3)
    for _trial in range(12):
        length, block, lcb = random.uniform(5, 100), random.uniform(0.4, 0.68), random.uniform(-5, -1)
        breadth = length / random.uniform(3, 9)
        draught = breadth / random.uniform(2, 5)
        volume = block * length * breadth * draught
        size = Dimensions(form, length, 1.08 * length, 1.1 * breadth, breadth, 2.2 * draught, draught, volume, 14, lcb)
        lines = Lines(generated(size))
        found = at_draught(lines.hull, draught)
        assert (found["volume_m3"], found["lcb_m"]) == pytest.approx((volume, length * (0.5 + lcb / 100)), rel=1e-5)
        assert waterline_of(lines, draught) == pytest.approx((0, length, breadth), abs=1e-6)


def test_results_are_unchanged_by_reordering_shifting_or_mirroring():
    stations, gravity, heels = afloat(example()).lines.stations, np.array([4.3, 0, 0.9]), np.arange(0.0, 91, 15)
    solid, shift = Lines(stations).hull, np.array([-70, 13, 4])
    levers = floating(solid, 7, gravity, heels).gz
    shuffled = np.random.default_rng(2).permutation(solid.triangles)
    ends_turned = Lines([own * (-1, 1, 1) for own in reversed(stations)]).hull
    for other, centre in (
        (Solid(shuffled), gravity),
        (Solid(mirrored(shuffled)), gravity),
        (Solid(solid.triangles + shift), gravity + shift),
        (ends_turned, gravity * (-1, 1, 1)),
    ):
        assert floating(other, 7, centre, heels).gz == pytest.approx(levers, abs=1e-6)
    offsets = catamaran().hull.offsets
    assert afloat(catamaran().edit({"hull.offsets": offsets[::-1]})).conditions.table["GM"].values == pytest.approx(
        afloat(catamaran()).conditions.table["GM"].values
    )


def test_every_heel_is_in_balance_and_the_first_slope_is_gm():
    random, solid = np.random.default_rng(5), afloat(catamaran()).lines.boat
    for _trial in range(6):
        volume, gravity = (
            random.uniform(0.1, 0.8) * solid.volume,
            np.array([random.uniform(2.6, 3), 0, random.uniform(0.3, 1)]),
        )
        state = floating(solid, volume, gravity, np.array([0, 0.01, *range(5, 91, 10)], float))
        wet = solid.below(state.normals, state.level)
        assert state.settled.all() and wet.volume == pytest.approx(volume, rel=1e-6)
        assert np.linalg.norm(np.cross(wet.centre - gravity, state.normals), axis=1) == pytest.approx(
            abs(state.gz), abs=1e-5
        )
        assert state.gz[1] / np.radians(0.01) == pytest.approx(state.gm[0], rel=2e-3)


def test_a_heavier_laminate_sinks_and_slows_the_boat():
    light, heavy = (afloat(one) for one in (example(), example().edit({"laminates.deck.plies.1.mass_g_m2": 1800})))
    assert heavy.conditions.table.value("T") > light.conditions.table.value("T")
    assert heavy.conditions.table.value("GM") < light.conditions.table.value("GM")
    assert heavy.power.reached.value("V_k") < light.power.reached.value("V_k")


def test_the_verdicts():
    assert frpdesk.analyse(example()).stability_verdict == "pass"
    fishing = frpdesk.analyse(typed_boat("fishing-3gt"))
    assert (fishing.verdict, fishing.stability_verdict) == ("pass", "fail")
    checks = published_catamaran({"stability.criteria": "is-code"}).checks
    assert {one.item for one in checks if one.member == "Departure" and one.utilisation > 1} == {"Angle of greatest GZ"}


@pytest.mark.parametrize(
    ("changes", "verdict", "cause"),
    [
        ({"weights.0.mass_kg": 90_000}, "fail", "does not float: it weighs"),
        ({"weights.0.x_m": -45}, "fail", "Check where the weights are"),
        ({"weights": []}, "missing input", "Fill in the weight list"),
        ({"sections.0.strakes.2.material": None}, "missing input", "weight is incomplete"),
        ({"members.0.area_m2": None}, "missing input", "weight is incomplete"),
        ({"stability.conditions": []}, "missing input", "Add a loading condition"),
        ({"stability.criteria": "hsc-annex-7"}, "missing input", "Enter the windage"),
        ({"particulars.depth_m": None}, "missing input", "waiting for these particulars: Depth"),
        ({"hull.lcb_pct": 24}, "missing input", "has its LCB at 24"),
        ({"particulars.displacement_t": 1}, "missing input", "block coefficient is 0.05"),
    ],
)
def test_what_cannot_be_judged_does_not_pass(changes, verdict, cause, tmp_path):
    results = frpdesk.analyse(example().edit(changes))
    assert results.stability_verdict == verdict
    assert cause in " ".join(frpdesk.table(results, "stability").note)
    for table in workings_of(results).afloat.tables:
        assert all(np.isfinite(column.values[column.filled()]).all() for column in table.columns.values()), table.title


def barge(**content):
    particulars = {
        "length_m": 10,
        "breadth_m": 4,
        "waterline_breadth_m": 4,
        "depth_m": 2,
        "draught_m": 1,
        "displacement_t": 41,
    }
    hull = {"offsets": offsets_of(prism(10, (2, 0), (2, 2)))}
    weights = [{"name": "All", "mass_kg": 20_500, "x_m": 5, "z_m": 1}]
    return boat(particulars, **{"hull": hull, "weights": weights} | content)


def test_free_surface_and_cross_flow():
    tank = {"name": "Pair", "count": 2, "length_m": 3, "breadth_m": 1, "x_m": 5, "y_m": 1.5, "density_t_m3": 1}
    for connected, inertia in ((False, 2 * 3 / 12), (True, 2 * 3 / 12 + 2 * 3 * 1.5**2)):
        project = barge(tanks=[tank | {"connected": connected}])
        table = afloat(project).conditions.table
        assert table["FS"].values == pytest.approx(1000 * inertia / table["m"].values * [1, 1, 0])
        assert ("side to side" in notices(project)) is connected


def test_an_opening_ends_the_curve_and_fails_what_needs_30_degrees():
    found = afloat(
        barge(stability={"deck": "watertight", "openings": [{"name": "Vent", "x_m": 5, "y_m": 2, "z_m": 0.9}]})
    )
    assert found.conditions.table.value("phi_f") == pytest.approx(np.degrees(np.arctan(0.4 / 2)), abs=0.01)
    failing = {check.item for check in found.checks if check.verdict.label == "fail"}
    assert failing >= {"Area to 30°", "Area from 30° to 40°", "GZ at 30° or more", "Angle of greatest GZ"}


def test_the_limiting_kg_is_where_the_verdict_turns():
    limit = afloat(barge()).limits.value("KG_max")
    for by, fails in ((-0.003, False), (0.003, True)):
        checks = afloat(barge().edit({"weights.0.z_m": limit + by})).checks
        assert (checks.tally(type(checks.verdict).FAIL) > 0) is fails


def test_ballast_reaches_its_target_or_says_where_it_stops():
    assert "It stops at 0.84 m" in notices(catamaran())
    table = afloat(catamaran().edit({"stability.conditions.3.target_draught_m": 0.7})).conditions.table
    assert table.value("T", 3) == pytest.approx(0.7, abs=0.002)


def test_offsets_that_disagree_with_the_particulars_can_be_fitted():
    longer = catamaran().edit(
        {"particulars.length_m": 7, "particulars.length_overall_m": 7, "particulars.displacement_t": 6.1}
    )
    assert "the offsets give 6.20 m" in notices(longer)
    stations = fitted(afloat(longer).lines, longer.particulars)
    assert afloat(longer.edit({"hull.offsets": offsets_of(stations)})).misfits == []
    assert "overlap" in afloat(catamaran().edit({"particulars.hull_spacing_m": 0.5})).why_not


def test_sizing_from_a_parent():
    project = catamaran().edit({"particulars.displacement_t": 1.98})
    assert [not sized_for(project, one, 1.98).misses(project.brief) for one in PARENTS] == [True, True, True, False]
    for parent in PARENTS:
        sized = from_parent(project.edit({"brief.match_weight": True}), parent)
        assert 0.99 <= frpdesk.analyse(sized).mass_kg / 1000 / sized.particulars.displacement_t <= 1
        wetted = at_draught(afloat(sized).lines.hull, sized.particulars.draught_m)["wetted_m2"]
        assert wetted == pytest.approx(sized_for(sized, parent, sized.particulars.displacement_t).wetted, rel=0.1)


@pytest.mark.parametrize("name", ["patrol-12m", "fishing-3gt", "catamaran-6m"])
def test_sections_taken_from_the_hull_share_out_its_area(name):
    project = frpdesk.load(typed_file(name))
    lines, length = afloat(project).lines, project.particulars.length_m
    sections = [section_at(lines, share * length, project, f"At {share}", True) for share in (0.2, 0.5, 0.85)]
    results = frpdesk.analyse(project.edit({"sections": sections, "members": [], "hull.gives_areas": True}))
    assert results.verdict != "pass" and not workings_of(results).boat.layout.findings.gaps  # it has no ends
    shell = [
        part for part in workings_of(results).boat.layout.plates.records if part.zone in ("keel", "bottom", "side")
    ]
    whole, area = surface_between(lines.shell, -99, 99), sum(part.size for part in shell)
    assert area == pytest.approx(lines.hulls * whole.area, rel=0.015)
    assert sum(part.size * part.x for part in shell) / area == pytest.approx(whole.x, rel=0.01)
    with pytest.raises(frpdesk.InputError, match="no section"):
        section_at(lines, 99, project, "Beyond", True)


def test_a_bulkhead_takes_its_area_from_the_hull():
    bulkhead = member("wall", "watertight_bulkhead", area_m2=None, top_m=1.5)
    project = barge(members=[bulkhead], sections=[box()]).edit({"hull.gives_areas": True})
    part = workings_of(frpdesk.analyse(project)).boat.layout.plates.records[-1]
    assert (part.size, part.z) == pytest.approx((6, 0.75))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("speed_kn", [25, 35])
def test_savitsky_agrees_with_openplaning(speed_kn, monkeypatch):
    # It finds its tables through a module that setuptools no longer has.
    finder = SimpleNamespace(
        resource_filename=lambda module, name: str(Path(sys.modules[module].__file__).parent / name)
    )
    monkeypatch.setitem(sys.modules, "pkg_resources", finder)
    from openplaning import PlaningBoat

    settings = {"speed_kn": speed_kn, "allowance": 0, "thrust_below_m": 0}
    project = boat(
        {"chine_breadth_m": 3}, weights=[{"name": "All", "mass_kg": 8000, "x_m": 4.2, "z_m": 0.8}], powering=settings
    )
    ours = afloat(project).power.service
    peer = PlaningBoat(
        speed_kn * 1852 / 3600,
        8000 * 9.80665,
        3,
        4.2,
        0.8,
        2.7,
        12,
        0,
        0.8,
        4.2,
        ahr=0,
        rho=1025,
        nu=1.19e-6,
        g=9.80665,
        wetted_lengths_type=2,
    )
    peer.get_steady_trim()
    assert ours.value("tau") == pytest.approx(peer.tau, abs=0.05)
    assert 1000 * ours.value("R_T") == pytest.approx(abs(peer.thrust_force[0]), rel=0.015)


def test_the_method_that_fits_and_the_limits_it_breaks():
    slow = {"particulars.speed_kn": 9}
    projects = (example(), example().edit(slow), typed_boat("fishing-3gt"), catamaran())
    assert [afloat(one).fitting_method.value for one in projects] == [
        "savitsky",
        "van-oortmerssen",
        "thin-ship",
        "thin-ship",
    ]
    assert "Volume Froude number 1.06 is below 2.5" in notices(example().edit(slow | {"powering.method": "savitsky"}))
    assert "porpoise" in notices(example().edit({"weights.0.x_m": -6, "particulars.speed_kn": 33}))
    short = {"powering.residuary": [{"froude": one, "coefficient": 5} for one in (0.1, 0.3)]}
    assert "has no answer at 7 kn" in notices(catamaran().edit(short))


def test_an_engine_does_not_pass_a_hump_that_it_cannot_climb():
    points = [{"froude": at, "coefficient": value} for at, value in ((0, 0), (0.3, 2), (0.35, 60), (0.4, 2), (0.9, 2))]
    power = afloat(catamaran().edit({"powering.residuary": points, "powering.engine_kw": 18})).power
    assert power.service.value("P_I") < 18 and 0.3 < power.reached.value("Fn") < 0.35
    assert power.reached.value("P_I") == pytest.approx(18, rel=1e-3)
    assert power.reached.value("D") == pytest.approx(
        20 / (18 * 0.85 * 0.33 / 0.74) * power.reached.value("V_k"), rel=1e-3
    )


def test_the_drawings_are_full_size(tmp_path):
    frpdesk.export(frpdesk.analyse(example()), tmp_path / "lines.dxf")
    drawing = ezdxf.readfile(tmp_path / "lines.dxf")
    assert not drawing.audit().has_errors and drawing.units == ezdxf.units.MM
    plating = [
        line.dxf.start.x for line in drawing.modelspace().query("LINE[layer=='PLATING']") if line.dxf.start.x < 4500
    ]
    assert np.ptp(plating) == pytest.approx(3500)
    assert any(line.dxf.end.isclose((12000, 1736)) for line in drawing.modelspace().query("LINE[layer=='OUTLINE']"))
    with pytest.raises(frpdesk.InputError, match="waiting"):
        frpdesk.export(frpdesk.analyse(blank_project()), tmp_path / "lines.dxf")
