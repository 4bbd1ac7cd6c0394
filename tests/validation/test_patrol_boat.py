"""The published 12 m patrol boat, through the same `analyse` that the window calls. See data/README.md."""

import json
from pathlib import Path

import pandas as pd
import pytest

import frpdesk
from frpdesk.laminate.whole import WholeLaminate
from frpdesk.model.schedule import parse_schedule
from frpdesk.trace.checks import Verdict
from tests.boats import MATERIALS, boat, member, pressures, work

DATA = Path(__file__).parent / "data"
INPUTS = json.loads((DATA / "patrol_inputs.json").read_text())
FACTORS = {name: f"C_{name[1:]}" for name in INPUTS["chart_factors"]["bottom"]}
FAILURES = {
    "Thin skins": "thin_skin",
    "Deflection": "deflection",
    "Core shear": "core_shear",
    "Outer skin stress": "skin_stress",
    "Inner skin stress": "skin_stress",
    "Outer skin thickness": "min_thickness",
    "Inner skin thickness": "min_thickness",
}
RESPONSES = {
    "D_Nmm": "D",
    "w_mm": "w",
    "outer_short_MPa": "sigma_1S",
    "outer_long_MPa": "sigma_1L",
    "inner_short_MPa": "sigma_2S",
    "tau_long_edge_MPa": "tau",
}
PUBLISHED_MATERIALS = {
    "resins": [{"id": "resin", "name": "resin", "density_g_cm3": 1.23, "price": 6500}],
    "supplies": [{"id": "adhesive", "name": "adhesive", "price": 4500}],
    "fabrics": [
        {"id": id, "name": id, "code": id, "mass_g_m2": fabric["areal_g_m2"], "density_g_cm3": 2.55}
        | {
            "weave": "woven_roving" if fabric["continuous"] else "mat",
            "price": fabric["price_IDR_m2"],
            "price_per": "m2",
        }
        | {"effective_modulus_mpa": 1000 * fabric["effective_E_GPa"]}
        for id, fabric in INPUTS["fabrics"].items()
    ],
    "cores": [
        {"id": id, "name": id, "code": id, "density_kg_m3": core["density_kg_m3"], "adhesive": "adhesive"}
        | {"shear_strength_mpa": core["shear_MPa"], "shear_modulus_mpa": core["G_MPa"]}
        | {"compressive_strength_mpa": core["compression_MPa"], "compressive_modulus_mpa": core["E_MPa"]}
        | {"sheets": [{"thickness_mm": t, "price": price} for t, price in core["price_IDR_m2_by_mm"].items()]}
        for id, core in INPUTS["cores"].items()
    ],
}


def rows_of(name):
    return list(pd.read_csv(DATA / name).itertuples())


def plies(pairs):
    return [{"material": fabric, "fibre_pct": 100 * fraction} for fabric, fraction in pairs]


def as_tested(skin):
    """The published calculation uses one tested strength and modulus for every direction."""
    strengths = ("tensile_x_mpa", "tensile_y_mpa", "compressive_x_mpa", "compressive_y_mpa")
    moduli = dict.fromkeys(("modulus_x_mpa", "modulus_y_mpa"), skin["E_MPa"])
    return {
        "evidence": "tested",
        "thickness_mm": skin["t_mm"],
        **moduli,
        **dict.fromkeys(strengths, skin["strength_MPa"]),
    }


def published_panels(rows, graph_readings):
    laminates, members, overrides = [], [], []
    for number, row in enumerate(rows):
        id, region = f"m{number}", INPUTS["regions"][row.region]
        outer, inner = (INPUTS["skins"][name] for name in (row.outer, row.inner))
        skins = [plies(skin.get("plies_for_costing", skin["plies"])) for skin in (outer, inner)]
        stack = [*skins[0], {"material": row.core, "thickness_mm": row.core_mm}, *skins[1]]
        own = {"outer": as_tested(outer), "inner": as_tested(inner)}
        laminates.append({"id": "of-" + id, "name": id, "resin": "resin", "plies": stack, **own})
        size = {"length_m": region["a_m"], "width_m": region["b_m"], "area_m2": region["area_m2"]}
        members.append(
            member(id, row.region, material="of-" + id, z_m=0.5, edges=getattr(row, "edges", "fixed"), **size)
        )
        pressure = getattr(row, "p_kPa", region["p_kPa"])
        overrides += [(id, "p_sl" if row.region == "bottom" else "p_o", pressure), (id, "nu", row.nu)]
        if graph_readings:
            overrides += [(id, FACTORS[name], value) for name, value in INPUTS["chart_factors"][row.region].items()]
    return boat(overrides=overrides, materials=PUBLISHED_MATERIALS, laminates=laminates, members=members, profiles=[])


@pytest.mark.parametrize(
    ("name", "count", "graph_readings", "tolerance"),
    [("patrol_panels.csv", 468, True, 1e-3), ("patrol_panels_computed_factors.csv", 14, False, 5e-3)],
)
def test_panels_respond_and_fail_as_recomputed(name, count, graph_readings, tolerance):
    rows = rows_of(name)
    workings = work(published_panels(rows, graph_readings))
    (table,) = [table for _rules, table in workings.tables if table.title == "Sandwich panels"]
    assert len(rows) == table.size == count
    for column, symbol in RESPONSES.items():
        assert table[symbol].values == pytest.approx([getattr(row, column) for row in rows], rel=tolerance), symbol
    short_edge = table["tau"].values * table["C_5"].values / table["C_4"].values
    assert short_edge == pytest.approx([row.tau_short_edge_MPa for row in rows], rel=tolerance)
    failed = [set() for _row in rows]
    for check in workings.checks:
        if check.verdict is Verdict.FAIL and check.owner != "boat":
            failed[int(check.owner[1:])].add(FAILURES[check.item])
    assert failed == [set(row.failed.split("+")) - {"none"} for row in rows]


def test_wrinkling_stress():
    rows = rows_of("patrol_panels_computed_factors.csv")
    tables = {table.title: table for _rules, table in work(published_panels(rows, False)).tables}
    outer_skins = tables["Strength of each skin"]["sigma_crx"].values[::2]
    assert outer_skins == pytest.approx([row.wrinkling_outer_MPa for row in rows], rel=1e-3)


def test_weights_and_costs_of_the_468_panels():
    rows = rows_of("patrol_panels.csv")
    results = frpdesk.analyse(published_panels(rows, True))
    masses = frpdesk.table(results, "weight").set_index("part")["mass_kg"]
    assert [masses[f"m{number}"] for number in range(468)] == pytest.approx([row.mass_kg for row in rows], rel=1e-4)
    areas = [INPUTS["regions"][row.region]["area_m2"] for row in rows]
    costs = frpdesk.table(results, "laminates")["cost_per_m2"] * areas
    assert list(costs) == pytest.approx([row.cost_IDR for row in rows], rel=1e-4)
    assert results.cost == pytest.approx(sum(row.cost_IDR for row in rows), rel=1e-4)


def single_skin(pairs):
    skin = {"id": "skin", "name": "skin", "resin": "resin", "plies": plies(pairs)}
    return work(boat(materials=PUBLISHED_MATERIALS, laminates=[skin], profiles=[])).boat.stock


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
    panel = pd.DataFrame(
        [{"region": "bottom", "outer": row.skin, "inner": row.skin, "core": "H80", "core_mm": 20, "nu": 0.3}]
    )
    checks = {check.item: check for check in work(published_panels(list(panel.itertuples()), True)).checks}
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
