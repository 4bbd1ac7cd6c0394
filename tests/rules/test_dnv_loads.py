"""Branches that no published figure reaches, each worked by hand from the rule's formula."""

import math

import pytest

import frpdesk
from frpdesk.trace.checks import Verdict
from tests.boats import boat, check, craft, member, pressures, work

TWIN = {"hull_type": "catamaran", "breadth_m": 5, "hull_spacing_m": 3.5, "tunnel_breadth_m": 2, "wet_deck_height_m": 1}
AT_20 = {"acceleration_m_s2": 20}
SHIP = {
    "length_m": 120,
    "breadth_m": 20,
    "waterline_breadth_m": 18,
    "depth_m": 9,
    "draught_m": 4,
    "displacement_t": 4000,
}


@pytest.mark.parametrize(
    ("particulars", "symbol", "expected"),
    [
        ({"speed_kn": 3}, "a_cg_min", 9.81),
        ({"speed_kn": 3, "service_area": "R5"}, "a_cg_min", 4.905),
        ({"speed_kn": 8}, "a_cg_min", 15.4361 * 8 / math.sqrt(10.8) / 3),
        ({"service": "cargo", "service_area": "R0"}, "a_cg_min", 4 * 15.4361),
        ({"service_area": "R0"}, "a_cg_min", 7 * 15.4361),
        ({"service": "yacht", "service_area": "R6"}, "a_cg_min", 0.5 * 15.4361),
        ({"speed_kn": 8, "wave_height_m": 2}, "a_cg", 6 * 2 / 10.8 * (0.85 + 0.35 * 8 / math.sqrt(10.8)) * 9.81),
        (TWIN | {"hull_type": "swath"}, "a_cg", 0.7 * 52.1),
        ({"deadrise_deg": 4}, "a_cg", 52.1 * 40 / 38),
        ({"deadrise_deg": 44}, "a_cg", 52.1 * 20 / 38),
        ({"speed_kn": 8}, "a_l", 0.2 * 9.81),
        ({"speed_kn": 4 * math.sqrt(10.8)}, "a_l", 0.3 * 9.81),
        ({}, "a_l", 0.4 * 9.81),
        (SHIP | {"service_area": "R1"}, "C_W", 8.4),
        ({"service_area": "R4"}, "C_W", 0.864 * 0.6),
        ({"acceleration_m_s2": 400}, "M_crest", 4 * 409.81 * 0.04 * 10.8),
        ({"acceleration_m_s2": 400}, "M_hollow", 4 * 409.81 * 0.04 * 10.8),
        ({"acceleration_m_s2": 15.4361}, "Q_h", 238.68 / 2.7),
        (TWIN | AT_20, "M_S", 8 * 20 * 3.5 / 7.5),
        (TWIN | AT_20, "S_c", 8 * 20 / 5.5),
        (TWIN | AT_20, "M_P", 8 * 20 * 10.8 / 8),
        (TWIN | AT_20, "M_t", 8 * 20 * 3.5 / 4),
        (TWIN | AT_20, "M_2t", 0.8 * 140),
        (TWIN, "M_wh", 43.2 + 0.19 * 0.6912 * 10.8**2 * (3 + 2 * (1 - 0.7 / 1.6824)) * 0.401485),
        (TWIN, "M_ws", 0.14 * 0.6912 * 10.8**2 * (3 + 2 * (1 - 0.7 / 2.028)) * 1.101485),
        (TWIN | {"wet_deck_height_m": 3}, "B_sag", 3),
    ],
)
def test_whole_craft(particulars, symbol, expected):
    assert craft(boat(particulars))[symbol] == pytest.approx(expected, rel=1e-4)


def test_the_later_editions_scope_and_least_area():
    found = craft(boat(rules=["dnv-hslc-2011"]))
    assert [found[symbol] for symbol in ("Delta_max", "V_min", "A_min")] == pytest.approx(
        [10.893, 10.126, 0.02667], rel=1e-3
    )


TANK = {"zone": "tank", "top_m": 1.2, "air_pipe_m": 1.5}
SLAMMING_AT_20 = 29.6655 * 20 / 15.4361
PITCHING = 21 / math.tan(math.radians(12)) * 0.6912


@pytest.mark.parametrize(
    ("fields", "particulars", "symbol", "expected"),
    [
        ({}, {"speed_kn": 9.85}, "p_b", 0),
        ({}, {"speed_kn": 9.87}, "p_b", SLAMMING_AT_20),
        ({"x_m": -1}, {}, "p_b", SLAMMING_AT_20 / 2),
        ({}, TWIN, "p_b", SLAMMING_AT_20 / 2**0.3),
        ({}, {"running_draught_m": 0.3}, "p_b", SLAMMING_AT_20 / 2**0.7),
        ({"length_m": 3}, {}, "A", 2.5 * 0.66**2),
        ({"length_m": 0.1, "width_m": 0.1}, {}, "p_b", SLAMMING_AT_20 * (0.66 / 0.0324) ** 0.3),
        ({"x_m": 0.45 * 10.8}, {"bow_draught_m": 0}, "p_p", PITCHING),
        ({"x_m": 0.3625 * 10.8}, {"bow_draught_m": 0}, "p_p", PITCHING / 2),
        ({"x_m": 0.27 * 10.8}, {"bow_draught_m": 0}, "p_p", 0),
        ({"zone": "side", "x_m": 4.3}, {}, "p_i", 0),
        ({"zone": "side", "x_m": 4.33}, {}, "p_i", 0.7 * 10.8 * 0.172224 / 0.66**0.3 * 0.36),
        ({"zone": "side", "x_m": 9, "z_m": 2}, {}, "p_i", 0),
        ({"zone": "side", "z_m": 1.5}, {}, "p", 6.5),
        ({"zone": "side", "z_m": 1.5}, {"service_area": "R4"}, "p", 5),
        ({"zone": "transom", "z_m": 1.5}, {"service_area": "R6"}, "p", 4),
        ({"zone": "weather_deck", "z_m": 1.5}, {"service_area": "R5"}, "p", 3),
        ({"zone": "house_roof", "z_m": 1.67}, {}, "p", 5),
        ({"zone": "house_roof", "z_m": 1.69}, {}, "p", 3),
        ({"zone": "house_front", "z_m": 2, "slope_deg": 30}, {}, "p", 5 + 5.54 / 2),
        ({"zone": "house_front", "z_m": 0.6, "slope_deg": 30}, {}, "p", 2 * 7.5 * 0.6912),
        ({"zone": "house_upper_front", "z_m": 0.6}, {}, "p", 1.5 * 7.5 * 0.6912),
        ({"zone": "house_side", "z_m": 2}, {}, "p", 5.27),
        ({"zone": "house_other", "z_m": 2}, {}, "p", 5.27),
        ({"zone": "house_aft", "z_m": 2}, {}, "p", 5),
        ({"zone": "wet_deck", "z_m": 1.4}, TWIN, "p", 6.5),
        (
            {"zone": "wet_deck", "z_m": 1.4},
            TWIN | {"hull_type": "swath"},
            "p",
            2.6 * (8 / 0.66) ** 0.3 * 20 * (1 - 0.8 / 1.16747),
        ),
        ({"zone": "watertight_bulkhead", "top_m": 1.5}, {}, "p", 13),
        (TANK, {}, "p", 1.025 * (9.81 + 10)),
        (TANK | {"x_m": 10.8, "liquid_t_m3": 2}, {}, "p", 2 * (9.81 + 20)),
        (TANK | {"air_pipe_m": 5.2, "liquid_t_m3": 0.8}, {}, "p", 0.67 * 1.025 * 9.81 * 5),
        (TANK | {"top_m": 0.4}, {}, "p", 1.025 * 9.81 * 0.2 + 10),
        (TANK | {"top_m": 0.4}, SHIP, "p", 1.025 * 9.81 * 0.2 + 31),
        (TANK, {}, "p_st", 1.025 * 9.81),
        ({"zone": "accommodation_deck"}, {}, "p", 0.35 * 19.81),
        ({"zone": "cargo_deck", "z_m": 1.5}, {}, "p", 19.81),
        ({"zone": "weather_deck", "z_m": 1.5, "deck_load_t_m2": 2}, {}, "p_st", 2 * 9.81),
        ({}, {}, "p_st", 4),
        ({}, {"kept_afloat": False}, "p_st", 0),
    ],
)
def test_pressures(fields, particulars, symbol, expected):
    assert pressures(boat(AT_20 | particulars, members=[member(**fields)]))[symbol] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("sides", "k_a", "k_b"), [((1, 0.5), 0.35, 1), ((0.2, 1), 1.1 - 4 / 10.8, 0.77), ((0.04, 0.3), 1, 1)]
)
def test_pitching_on_stiffeners(sides, k_a, k_b):
    stiffened = member(length_m=sides[0], width_m=sides[1], stiffener="hat")
    found = pressures(boat({"bow_draught_m": 0}, members=[stiffened]), "panel, stiffeners")
    assert (found["A"], found["p_p"]) == pytest.approx((sides[0] * sides[1], PITCHING * k_a * k_b))


@pytest.mark.parametrize("waves", [0, 0.25, 1.5, 1.7, 2.5])
def test_at_the_allowed_speed_the_typed_acceleration_is_just_enough(waves):
    typed = {"acceleration_m_s2": 15.44, "wave_height_m": waves}
    allowed = craft(boat(typed))["V_max"]
    assert (
        craft(boat(typed | {"speed_kn": allowed * 0.9999}))["a_V"]
        <= 15.44
        < craft(boat(typed | {"speed_kn": allowed * 1.001}))["a_V"]
    )
    assert (
        frpdesk.analyse(boat(typed))
        .warnings[0]
        .startswith(f"Operating restriction: at most {math.floor(10 * allowed) / 10} kn")
    )


def test_an_acceleration_below_the_rule_minimum_fails_and_is_not_used():
    project = boat({"acceleration_m_s2": 10})
    assert check(project, "Whole boat", "Design acceleration").verdict is Verdict.FAIL
    assert craft(project)["a_cg"] == pytest.approx(15.4361, rel=1e-5)


@pytest.mark.parametrize(
    ("particulars", "warning"),
    [({"displacement_t": 15}, "Not a light craft"), ({"speed_kn": 13.7}, "Not a high speed")],
)
def test_outside_the_scope_it_warns_and_still_calculates(particulars, warning):
    project = boat(particulars, members=[member()])
    assert frpdesk.analyse(project).warnings[0].startswith(warning)
    assert check(project, "panel", "Deflection").utilisation > 0


@pytest.mark.parametrize(
    ("particulars", "item", "verdict"),
    [
        ({"service": "passenger", "service_area": "R0"}, "Service area", Verdict.FAIL),
        (TWIN | SHIP, "Twin-hull loads", Verdict.NOT_COVERED),
        (TWIN, "Cross structure", Verdict.MISSING_INPUT),
        (TWIN | {"hull_spacing_m": None}, "Particulars", Verdict.MISSING_INPUT),
    ],
)
def test_what_the_rules_do_not_allow_or_cover(particulars, item, verdict):
    assert check(boat(particulars), "Whole boat", item).verdict is verdict


@pytest.mark.parametrize(
    "fields",
    [{"zone": "tank", "top_m": 1}, {"zone": "watertight_bulkhead"}, {"zone": "watertight_bulkhead", "top_m": 0.1}],
)
def test_a_missing_head_is_never_taken_as_no_pressure(fields):
    project = boat(members=[member(**fields)])
    assert check(project, "panel", "Panel").verdict is Verdict.MISSING_INPUT
    assert "Deflection" not in [one.item for one in work(project).checks]
