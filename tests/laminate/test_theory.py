import numpy as np
import pytest
from composites import laminated_plate

from frpdesk.laminate import theory
from frpdesk.laminate.defaults import BALANCED, CORE_CLAUSES, PLY_FAMILIES, UNIDIRECTIONAL
from frpdesk.laminate.whole import WholeLaminate
from frpdesk.model.materials import CoreFamily, Fibre
from tests.boats import boat, laminate, work


def stock_for(schedule, level="EL-b", **fields):
    project = boat({"evaluation_level": level}, laminates=[laminate("one", schedule, **fields)], profiles=[])
    return work(project).boat.stock


def skin(schedule, row=0, **fields):
    table = stock_for(schedule, **fields).skins.table
    return {symbol: table.value(symbol, row) for symbol in table.columns}


def peer_abd(t, theta, E_1, E_2, G, nu):
    laminae = [(*ply, ply[3], ply[3]) for ply in zip(E_1, E_2, nu, G, strict=True)]
    return laminated_plate(list(theta), plyts=list(t), laminaprops=laminae).ABD


def test_batched_abd_agrees_with_composites():
    random = np.random.default_rng(7)
    ranges = ((0.2, 2), (-180, 180), (9000, 90_000), (3000, 9000), (1500, 5000), (0.05, 0.4))
    layers = theory.Layers(*(random.uniform(*limits, (1100, 7)) for limits in ranges))
    matrices = theory.abd(layers)
    for row in (*range(25), 1099):
        np.testing.assert_allclose(matrices[row], peer_abd(*(values[row] for values in layers)), rtol=1e-9, atol=1e-6)


def test_the_checks_and_the_editor_use_that_same_abd():
    stock = stock_for("G + M300 + TX1200@15 + WR800@30 + CU300@-60 + AW300")
    lamination = stock.skins.lamination
    expected = peer_abd(*(lamination.layers[symbol].values for symbol in theory.Layers._fields))
    np.testing.assert_allclose(WholeLaminate(stock, 0).abd, expected, rtol=1e-9, atol=1e-6)
    compliance, t = np.linalg.inv(expected), stock.skins.table.value("t")
    found = [stock.skins.table.value(symbol) for symbol in ("E_x", "E_y", "G", "nu", "E_fx", "E_fy")]
    in_plane, flexural = 1 / (t * np.diag(compliance)[:3]), 12 / (t**3 * np.diag(compliance)[3:5])
    assert found == pytest.approx([*in_plane, -compliance[0, 1] / compliance[0, 0], *flexural])


@pytest.mark.parametrize(("moduli", "axis_mm"), [((7000, 14_000), 1.167), ((14_000, 7000), 0.833)])
def test_an_unsymmetric_stack_is_measured_from_the_mould_side(moduli, axis_mm):
    E = np.array(moduli, float)
    matrix = theory.abd(theory.Layers(np.ones(2), np.zeros(2), E, E, E / 2, np.zeros(2)))
    assert 1 + matrix[0, 3] / matrix[0, 0] == pytest.approx(axis_mm, abs=5e-4)
    assert 1 / np.linalg.inv(matrix)[3, 3] == pytest.approx(6417, abs=0.5)


def test_cloth_weight_gives_thickness_and_mass():
    project = boat(laminates=[laminate("one", "3 WR800[700g][50%]")], profiles=[]).edit(
        {
            "materials.fabrics.wr800.density_g_cm3": 2.54,
            "materials.resins.polyester.density_g_cm3": 1.15,
            "materials.resins.polyester.catalyst": None,
        }
    )
    platings = work(project).boat.stock.platings
    assert (platings.value("h"), platings.value("m")) == pytest.approx((2.653, 4.2), abs=5e-4)


@pytest.mark.parametrize(
    ("family", "density", "expected"),
    [  # ISO 12215-5:2008 Table D.2
        ("balsa", 150, (2.33, 129, 10.3, 3255)),
        ("pvc_rigid_1", 100, (1.12, 31, 1.32, 90)),
        ("pvc_rigid_2", 90, (1.24, 29.0, 1.56, 90)),
        ("pvc_linear", 80, (0.79, 18, 0.72, 48)),
        ("san", 100, (0.89, 26, 1.01, 76)),
    ],
)
def test_core_defaults(family, density, expected):
    assert [clause(density) for clause in CORE_CLAUSES[CoreFamily(family)]] == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(
    ("family", "expected"),
    [  # the standard's formulas worked out at a fibre fraction of 0.5
        (UNIDIRECTIONAL[Fibre.GLASS], (22_500, 5150, 2155, 430, 315, 42, 105, 50)),
        (UNIDIRECTIONAL[Fibre.CARBON], (80_000, 4975, 2550, 800, 440, 22.5, 67.5, 37.5)),
        (UNIDIRECTIONAL[Fibre.ARAMID], (50_100, 3375, 2400, 680, 170, 26, 65, 34)),
        (BALANCED[Fibre.CARBON], (41_000, 41_000, 5100, 405, 250, 405, 250, 51)),
        (BALANCED[Fibre.ARAMID], (25_750, 25_750, 3400, 350, 125, 350, 125, 45)),
    ],
)
def test_ply_defaults(family, expected):
    symbols = ("E_1", "E_2", "G_12", "X_t", "X_c", "Y_t", "Y_c", "S")
    assert [family.clauses[symbol](1, 0.5) for symbol in symbols] == pytest.approx(expected)


def test_every_default_is_positive_over_the_allowed_fibre_contents():
    fractions = np.linspace(0.2, 0.75, 23)
    assert all(np.all(clause(0.8, fractions) > 0) for family in PLY_FAMILIES for clause in family.clauses.values())


def test_strength_and_stiffness_turn_with_the_ply_but_mat_has_no_direction():
    along, across = skin("UD600"), skin("UD600@90")
    assert (across["E_y"], across["sigma_ty"], across["sigma_tx"]) == pytest.approx(
        (along["E_x"], along["sigma_tx"], 42)
    )
    assert skin("M450@37") == pytest.approx(skin("M450"), nan_ok=True)
    moduli = WholeLaminate(stock_for("M450"), 0).modulus_by_angle(np.arange(0.0, 90, 7))
    assert moduli == pytest.approx(6400)


def test_roving_at_45_degrees_fails_in_shear_at_twice_its_shear_strength():
    assert skin("WR800@45")["sigma_tx"] == pytest.approx(2 * 76.4)
    stresses = WholeLaminate(stock_for("WR800@45"), 0).stresses(np.array([10.0, 0, 0, 0, 0, 0]))
    assert (stresses.ply, stresses.mode) == (0, "in-plane shear")


def test_datasheet_layers_replace_the_equal_shares():
    project = boat(laminates=[laminate("one", "TX1200")], profiles=[])
    layers = work(
        project.edit({"materials.fabrics.tx1200.layers": "0:600 45:300 -45:300"})
    ).boat.stock.skins.lamination.layers
    assert list(layers["share"].values) == [0.5, 0.25, 0.25]
    assert list(layers["theta"].values) == [0, 45, -45]


@pytest.mark.parametrize(
    ("state", "expected"), [((400, 0, 0), 1), ((-300, 0, 0), 1), ((0, 20, 0), 0.5), ((0, 0, -25), 0.5)]
)
def test_tsai_wu_meets_maximum_stress_on_the_axes(state, expected):
    for criterion in (theory.tsai_wu_index, theory.failure_index):
        assert criterion(*state, 400, 300, 40, 100, 50) == pytest.approx(expected)


def test_a_tested_direction_says_nothing_of_the_other():
    default = skin("M300 + TX1200")
    tested = skin("M300 + TX1200", outer={"tensile_x_mpa": 400})
    assert tested["sigma_tx"] == 400
    assert [tested[symbol] for symbol in ("sigma_ty", "sigma_cx", "sigma_fx")] == [
        default[symbol] for symbol in ("sigma_ty", "sigma_cx", "sigma_fx")
    ]


def test_a_poor_test_result_lowers_the_related_estimates():
    poor = skin("2 M450", outer={"tensile_x_mpa": 42.5, "modulus_x_mpa": 3200})
    assert (poor["sigma_cx"], poor["sigma_fx"], poor["E_fx"]) == pytest.approx((117 / 2, 152.18 / 2, 3200))


def test_a_thicker_skin_of_the_same_plies_gains_no_strength():
    usual, thick = skin("2 M450"), skin("2 M450", outer={"thickness_mm": 4})
    assert thick["t"] * thick["sigma_tx"] == pytest.approx(usual["t"] * usual["sigma_tx"])
    assert thick["t"] ** 3 * thick["E_fx"] == pytest.approx(usual["t"] ** 3 * usual["E_fx"])
    assert "still belong to this lay-up" in stock_for("2 M450", outer={"thickness_mm": 4}).findings.notices[0].text


def test_bonded_core_sheets_add_up_and_are_as_weak_as_the_weakest():
    platings = stock_for("WR800 + PVC130/10 + PVC60/15 + WR800").platings
    assert (platings.value("c"), platings.value("tau_u")) == pytest.approx((25, 0.565), abs=1e-3)


@pytest.mark.parametrize(
    "schedule", ["G", "PVC80/20 + M450", "M450 + PVC80/20 + G", "M450 + PVC80/9 + M450 + PVC80/9 + M450"]
)
def test_a_half_finished_laminate_has_weight_but_no_strength(schedule):
    stock = stock_for(schedule)
    assert stock.platings.value("m") > 0
    assert not stock.usable[0]
    assert "“one”" in stock.fault(("one", None))
