"""The published 12 m patrol boat, through the same `analyse` that the window calls. See resources/validation."""

import pandas as pd
import pytest

import frpdesk
from frpdesk.laminate.whole import WholeLaminate
from frpdesk.model.schedule import parse_schedule
from frpdesk.trace.checks import Verdict
from frpdesk.validation import patrol
from frpdesk.validation.boats import DATA, rows_in
from frpdesk.validation.patrol import INPUTS, plies, published_panels
from tests.boats import MATERIALS, boat, member, pressures, work


def rows_of(name):
    return list(pd.read_csv(DATA / name).itertuples())


def test_weights_and_costs_of_the_468_panels():
    rows = rows_of("patrol_panels.csv")
    results = frpdesk.analyse(published_panels(rows_in("patrol_panels.csv"), True))
    masses = frpdesk.table(results, "weight").set_index("part")["mass_kg"]
    assert [masses[f"m{number}"] for number in range(468)] == pytest.approx([row.mass_kg for row in rows], rel=1e-4)
    areas = [INPUTS["regions"][row.region]["area_m2"] for row in rows]
    costs = frpdesk.table(results, "laminates")["cost_per_m2"] * areas
    assert list(costs) == pytest.approx([row.cost_IDR for row in rows], rel=1e-4)
    assert results.cost == pytest.approx(sum(row.cost_IDR for row in rows), rel=1e-4)


def single_skin(pairs):
    skin = {"id": "skin", "name": "skin", "resin": "resin", "plies": plies(pairs)}
    return work(boat(materials=patrol.MATERIALS, laminates=[skin], profiles=[])).boat.stock


@pytest.mark.parametrize("row", rows_of("patrol_plies.csv"), ids=lambda row: f"{row.fabric}-{row.fibre_mass_fraction}")
def test_plies(row):
    stock = single_skin([(row.fabric, row.fibre_mass_fraction)])
    found = [stock.platings.value(symbol) for symbol in ("r", "h", "cost")] + [
        *WholeLaminate(stock, 0).upper_estimates()
    ]
    assert found == pytest.approx([row.resin_kg_m2, row.t_mm, row.cost_IDR_m2, row.strength_MPa, row.E_MPa], rel=1e-3)


@pytest.mark.parametrize("row", rows_of("patrol_skins.csv"), ids=lambda row: row.skin)
def test_skins(row):
    stock = single_skin(INPUTS["skins"][row.skin]["plies"])
    found = [stock.platings.value(symbol) for symbol in ("h", "m", "psi", "cost")] + [stock.skins.table.value("s_c")]
    expected = [row.t_mm, row.mass_kg_m2, 100 * row.fibre_mass_fraction, row.cost_IDR_m2, 100 * row.continuous_fraction]
    assert found == pytest.approx(expected, rel=1e-3)
    estimates = WholeLaminate(stock, 0).upper_estimates()
    assert estimates == pytest.approx((row.strength_estimate_MPa, row.E_estimate_MPa), rel=1e-3)


@pytest.mark.parametrize("row", rows_of("patrol_skins.csv"), ids=lambda row: row.skin)
def test_minimum_skin_thickness_and_continuous_fibre(row):
    panel = {"region": "bottom", "outer": row.skin, "inner": row.skin, "core": "H80", "core_mm": 20, "nu": 0.3}
    checks = {check.item: check for check in work(published_panels([panel], True)).checks}
    assert checks["Outer skin thickness"].required.value == pytest.approx(row.min_t_exposed_mm, rel=1e-3)
    assert checks["Inner skin thickness"].required.value == pytest.approx(row.min_t_protected_mm, rel=1e-3)
    # Skin C has 37.2 % continuous fibre; skin E has exactly 40 %, which passes.
    assert (checks["Outer skin continuous fibre"].verdict is Verdict.FAIL) == (row.skin == "C")


@pytest.mark.parametrize("row", rows_of("foam_core_layups.csv"), ids=lambda row: row.member)
def test_layup_totals(row):
    laminate = {
        "id": "one",
        "name": "one",
        "resin": "polyester",
        "plies": parse_schedule(row.schedule, MATERIALS).plies,
    }
    bare = {f"materials.cores.{core.id}.adhesive": None for core in MATERIALS.cores}
    project = boat(laminates=[laminate], profiles=[]).edit(bare | {"materials.resins.polyester.catalyst": None})
    found = frpdesk.table(frpdesk.analyse(project), "laminates").iloc[0]
    expected = [1000 * row.glass_kg_m2, row.resin_kg_m2, row.frp_thickness_mm + row.core_mm, row.mass_kg_m2]
    assert list(found[["fibre_g_m2", "resin_kg_m2", "thickness_mm", "mass_kg_m2"]]) == pytest.approx(expected, rel=3e-3)


def test_form_coefficients():
    inputs = work(boat()).boat.inputs
    assert [inputs.value(symbol) for symbol in ("C_B", "v", "Fn")] == pytest.approx(
        [0.401485, 10.6502, 1.7493], rel=1e-4
    )


def test_sea_pressure_falls_faster_with_height_in_the_later_edition():
    project = boat(members=[member(zone="side", z_m=0.7, x_m=10.8)], rules=["dnv-hslc-2011"])
    assert pressures(project)["p_s"] == pytest.approx(7.77363, rel=1e-3)


def test_slamming_under_a_cross_structure():
    twin = {"hull_type": "catamaran", "hull_spacing_m": 5, "tunnel_breadth_m": 3, "wet_deck_height_m": 1.8}
    size = {
        "length_m": 20,
        "breadth_m": 8,
        "waterline_breadth_m": 4,
        "depth_m": 3,
        "draught_m": 1,
        "displacement_t": 45,
    }
    wet_deck = member(zone="wet_deck", x_m=15, z_m=1.8, length_m=1.2, width_m=1)
    project = boat(twin | size | {"acceleration_m_s2": 12}, members=[wet_deck])
    assert pressures(project)["p_w"] == pytest.approx(49.9471, rel=1e-3)
