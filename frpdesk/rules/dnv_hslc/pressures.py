"""Local pressures, in kN/m². x is forward of the aft perpendicular and z above the baseline."""

import numpy as np

from ...hull.form import GRAVITY as g_0
from ...i18n import N_
from ...model.particulars import SEA_WATER_T_M3
from ...model.structure import Zone
from ...trace.clause import PROJECT_CHOICE, Value, clause
from .book import EARLIER, LATER_LOADS, LOADS, RECALLED
from .motions import by_area

SEA, HOUSES = LOADS.at("C501"), LATER_LOADS.at("C502")
SLAMMING, PITCHING = LOADS.at("C201"), LATER_LOADS.at("C203")
BOW, CROSS_DECK = LATER_LOADS.at("C300"), LATER_LOADS.at("C400")

EARLIER_SEA_SLOPE, LATER_SEA_SLOPE = 0.53, 0.67
LEAST_ON_SIDE = by_area(6.5, 6.5, 6.5, 6.5, 5, 4, 4)
LEAST_ON_DECK = by_area(5, 5, 5, 5, 4, 3, 3)
HEIGHT_FACTOR = {  # 1 for the shell and the freeboard deck
    Zone.UPPER_DECK: 0.8,
    Zone.HOUSE_ROOF: 0.8,
    Zone.HOUSE_CASING: 0.8,
    Zone.HOUSE_FRONT: 2.0,
    Zone.HOUSE_UPPER_FRONT: 1.5,
    Zone.HOUSE_SIDE: 1.0,
    Zone.HOUSE_AFT: 0.8,
    Zone.HOUSE_OTHER: 0.8,
}
DECK_LOAD_T_M2 = {Zone.CARGO_DECK: 1.0, Zone.ACCOMMODATION_DECK: 0.35}
_LEAST_SEA, _LEAST_AREA = N_("Least sea pressure"), N_("Least slamming area")
_PARABOLA = PROJECT_CHOICE.noting(N_("The waterline is taken as a parabola from amidships to the stem."))


@clause(N_("Share of the way from amidships to the bow"), "xi", "", LOADS.at("", RECALLED))
def _forward(x: Value, L: Value) -> Value:
    return np.clip(2 * x / L - 1, 0, 1)


@clause(N_("Load area"), "A", "m²", LOADS.at("C201", RECALLED), 3)
def panel_load_area(l_x: Value, l_y: Value) -> Value:
    return np.minimum(l_x * l_y, 2.5 * np.minimum(l_x, l_y) ** 2)


@clause(N_("Load area"), "A", "m²", SLAMMING, 3)
def stiffener_load_area(l_x: Value, l_y: Value) -> Value:
    return l_x * l_y


@clause(_LEAST_AREA, "A_min", "m²", EARLIER.at(SLAMMING.number), 3)
def least_area(L: Value, B_WL: Value) -> Value:
    return L * B_WL / 1000


@clause(_LEAST_AREA, "A_min", "m²", LATER_LOADS.at("C201"), 3)
def later_least_area(Delta: Value, T: Value) -> Value:
    return 0.002 * Delta / T


@clause(N_("Slamming distribution"), "k_l", "", LOADS.at("C201", RECALLED))
def slamming_distribution(x: Value, L: Value) -> Value:
    return np.clip(0.5 + x / L, 0.5, 1)


@clause(N_("Bottom slamming"), "p_b", "kN/m²", SLAMMING, 1)
def bottom_slamming(
    v: Value,
    k_l: Value,
    Delta: Value,
    n: Value,
    A: Value,
    A_min: Value,
    T_0: Value,
    beta_x: Value,
    beta_cg: Value,
    a_cg: Value,
) -> Value:
    pressure = (
        1.3 * k_l * (Delta / (n * np.maximum(A, A_min))) ** 0.3 * T_0**0.7 * (50 - beta_x) / (50 - beta_cg) * a_cg
    )
    return np.where(v >= 3, pressure, 0)


@clause(N_("Pitching distribution"), "k_p", "", PITCHING)
def pitching_distribution(x: Value, L: Value, v: Value) -> Value:
    return np.clip(1 + (x / L - 1 + 0.1 + 0.15 * np.minimum(v, 3)) / 0.175, 0, 1)


@clause(N_("Length factor"), "k_a", "", PITCHING)
def pitching_length_factor(l_x: Value, L: Value) -> Value:
    return np.clip(1.1 - 20 * l_x / L, 0.35, 1)


@clause(N_("Span factor"), "k_b", "", PITCHING)
def pitching_span_factor(l_y: Value, L: Value) -> Value:
    return np.minimum(L / (40 * l_y) + 0.5, 1)


@clause(N_("Pitching slamming"), "p_p", "kN/m²", PITCHING, 1)
def pitching_slamming(k_p: Value, beta_x: Value, k_a: Value, k_b: Value, C_W: Value, T_L: Value, L: Value) -> Value:
    return k_p * 21 / np.tan(np.radians(beta_x)) * k_a * k_b * C_W * np.maximum(1 - 20 * T_L / L, 0)


@clause(N_("Waterline angle"), "gamma", "°", _PARABOLA, 1)
def waterline_angle(x: Value, L: Value, B_h: Value) -> Value:
    return np.degrees(np.arctan(2 * B_h / L * _forward(x, L)))


@clause(N_("Length coefficient"), "C_L", "", BOW, 3)
def bow_length_coefficient(L: Value) -> Value:
    return (250 * np.minimum(L, 100) - np.minimum(L, 100) ** 2) / 15000


@clause(N_("Acceleration parameter"), "a_0", "", BOW.noting(N_("The limit of 3 on v is applied here too.")), 3)
def bow_acceleration(C_W: Value, L: Value, v: Value) -> Value:
    return 3 * C_W / L + np.minimum(np.sqrt(L) / 50, 0.2) * np.minimum(v, 3)


@clause(N_("Shape factor"), "X", "", BOW, 3)
def bow_shape(v: Value, gamma: Value, alpha: Value, a_0: Value, C_B: Value, x: Value, L: Value) -> Value:
    u, flare = np.minimum(v, 3), np.radians(90 - alpha)
    entry = 0.4 * u * np.sin(np.radians(gamma)) * np.cos(flare)
    return 0.6 + entry + 2.1 * a_0 / C_B * np.sqrt(0.4 * u + 0.6) * np.sin(flare) * (x / L - 0.4)


@clause(N_("Height coefficient"), "C_H", "", BOW, 3)
def _bow_height_coefficient(z: Value, T: Value, C_W: Value) -> Value:
    return np.clip(1 - 0.5 * (z - T) / C_W, 0, 1)


@clause(N_("Bow impact"), "p_i", "kN/m²", BOW, 1)
def bow_impact(
    x: Value, z: Value, A: Value, X: Value, L: Value, B_WL: Value, T: Value, C_L: Value, C_W: Value
) -> Value:
    area = np.maximum(A, L * B_WL / 1000)
    return np.where(x >= 0.4 * L, 0.7 * L * C_L * _bow_height_coefficient(z, T, C_W) / area**0.3 * X**2, 0)


@clause(N_("Distribution along the hull"), "k_v", "", LATER_LOADS.at("B202"))
def rising_forward(x: Value, L: Value) -> Value:
    return 1 + _forward(x, L)


@clause(N_("Clearance that avoids slamming"), "H_L", "m", CROSS_DECK)
def safe_clearance(L: Value, k_c: Value) -> Value:
    return 0.22 * L * (k_c - 0.8 * L / 1000)


@clause(N_("Wet-deck slamming"), "p_w", "kN/m²", CROSS_DECK, 1)
def wet_deck_slamming(
    k_t: Value, Delta: Value, A: Value, A_min: Value, a_cg: Value, z: Value, T: Value, H_L: Value
) -> Value:
    return 2.6 * k_t * (Delta / np.maximum(A, A_min)) ** 0.3 * a_cg * np.maximum(1 - (z - T) / H_L, 0)


@clause(N_("Sea load distribution at one place"), "k_sx", "", LOADS.at("C501", RECALLED))
def _sea_distribution_at(x: Value, L: Value, C_B: Value) -> Value:
    return 7.5 + (5 / C_B - 7.5) * _forward(x, L)


@clause(N_("Sea load distribution"), "k_s", "", LOADS.at("C501", RECALLED))
def sea_distribution(x: Value, x_0: Value, L: Value, C_B: Value) -> Value:
    """On a full hull it falls towards the bow, so the section's own position may govern."""
    return _sea_distribution_at(np.where(C_B <= 5 / 7.5, x, x_0), L, C_B)


@clause(N_("Sea pressure by formula"), "p_s0", "kN/m²", SEA)
def sea_pressure(z: Value, T: Value, k_s: Value, C_W: Value, a: Value, m: Value) -> Value:
    return np.where(z < T, 10 * (T - z) + (k_s - 1.5 * (T - z) / T) * C_W, a * k_s * (C_W - m * (z - T)))


@clause(_LEAST_SEA, "p_min", "kN/m²", LATER_LOADS.at("C501"), 1)
def least_on_roof(z: Value, T: Value, L: Value, p_deck: Value) -> Value:
    return np.where(z - T > 0.1 * L, 3, p_deck)


@clause(_LEAST_SEA, "p_min", "kN/m²", HOUSES, 1)
def least_on_front(L: Value, alpha: Value) -> Value:
    return 5 + (5 + 0.05 * L) * np.sin(np.radians(alpha))


@clause(_LEAST_SEA, "p_min", "kN/m²", HOUSES, 1)
def least_on_wall(L: Value, alpha: Value) -> Value:
    return 5 + 0.025 * L * np.sin(np.radians(alpha))


LEAST_ON_AFT_END = 5


@clause(N_("Flooding"), "p_f", "kN/m²", LATER_LOADS, 1)
def flooding(z_t: Value, z: Value) -> Value:
    return 10 * np.maximum(z_t - z, 0)


@clause(N_("Vertical acceleration"), "a_v", "m/s²", LATER_LOADS.at("B202"))
def local_acceleration(k_v: Value, a_cg: Value) -> Value:
    return k_v * a_cg


@clause(N_("Liquid density as used"), "rho", "t/m³", LATER_LOADS, 3)
def tank_density(rho_l: Value) -> Value:
    return np.maximum(rho_l, SEA_WATER_T_M3)


@clause(N_("Liquid at rest"), "p_l", "kN/m²", LATER_LOADS, 1)
def liquid_head(rho: Value, z_t: Value, z: Value) -> Value:
    return rho * g_0 * np.maximum(z_t - z, 0)


@clause(N_("Tank"), "p_t", "kN/m²", LATER_LOADS, 1)
def tank(p_l: Value, a_v: Value, rho: Value, z_p: Value, z: Value, L: Value) -> Value:
    moving, overflowing = p_l * (1 + 0.5 * a_v / g_0), 0.67 * rho * g_0 * (z_p - z)
    return np.maximum(np.maximum(moving, overflowing), p_l + np.where(L > 50, 0.3 * L - 5, 10))


@clause(N_("Deck load"), "p_d", "kN/m²", LATER_LOADS, 1)
def loaded_deck(q: Value, a_v: Value) -> Value:
    return q * (g_0 + 0.5 * a_v)


@clause(N_("Cargo at rest"), "p_c", "kN/m²", LATER_LOADS, 1)
def cargo_at_rest(q: Value) -> Value:
    return q * g_0


@clause(N_("Still water"), "p_h", "kN/m²", SEA, 1)
def still_water(z: Value, T: Value) -> Value:
    return 10 * np.maximum(T - z, 0)
