"""Scope, accelerations and the wave coefficient."""

import numpy as np

from ...hull.form import GRAVITY as g_0
from ...i18n import N_
from ...model.particulars import HullType, Service, ServiceArea
from ...trace.clause import Value, clause
from .book import EARLIER, LATER, LATER_LOADS, LOADS, PUBLISHED, RECALLED


def by_area(*values: float) -> dict[ServiceArea, float]:
    return dict(zip(ServiceArea, values, strict=True))


_FERRY = by_area(1, 1, 1, 1, 1, 0.5, 0.5)  # R0 is not open to these: see PERMITTED_IN_R0
ACCELERATION_FACTOR = {
    Service.PASSENGER: _FERRY,
    Service.CAR_FERRY: _FERRY,
    Service.CARGO: by_area(4, 3, 2, 1, 1, 0.5, 0.5),
    Service.PATROL: by_area(7, 5, 3, 1, 1, 0.5, 0.5),
    Service.YACHT: by_area(1, 1, 1, 1, 1, 0.5, 0.5),
}
PERMITTED_IN_R0 = (Service.CARGO, Service.PATROL, Service.YACHT)
LEAST_ACCELERATION_G = by_area(1, 1, 1, 1, 1, 0.5, 0.5)
WAVE_REDUCTION = by_area(1, 1, 0.9, 0.8, 0.6, 0.4, 0.4)
HULL_FACTOR = {
    HullType.MONOHULL: 1.0,
    HullType.CATAMARAN: 1.0,
    HullType.WAVE_PIERCER: 0.9,
    HullType.SURFACE_EFFECT: 0.8,
    HullType.SWATH: 0.7,
}
# Nautical miles from shelter.
WINTER_RANGE = by_area(300, 100, 50, 20, 5, 1, 0.2)
SUMMER_RANGE = by_area(np.inf, 300, 100, 50, 10, 2, 0.3)
TROPICAL_RANGE = by_area(np.inf, 300, 250, 100, 20, 5, 0.5)

MINIMUM = LOADS.at("B201", PUBLISHED)
SPEED_IN_WAVES = LATER_LOADS.at("B204, B205")
_LIGHT, _FAST = N_("Greatest displacement of a light craft"), N_("Least speed of a high speed craft")


@clause(_LIGHT, "Delta_max", "t", EARLIER)
def light_craft_limit(L: Value, B: Value) -> Value:
    return (0.16 * L * B) ** 1.5


@clause(_LIGHT, "Delta_max", "t", LATER)
def later_light_craft_limit(L: Value, B: Value) -> Value:
    return (0.13 * L * B) ** 1.5


@clause(_FAST, "V_min", "kn", EARLIER, 1)
def high_speed_limit(L: Value) -> Value:
    return 4.2 * np.sqrt(L)


@clause(_FAST, "V_min", "kn", LATER, 1)
def later_high_speed_limit(Delta: Value) -> Value:
    return 7.16 * Delta**0.1667


@clause(N_("Deadrise as used"), "beta_cg", "°", LOADS.at("", RECALLED), 1)
def limited_deadrise(beta: Value) -> Value:
    return np.clip(beta, 10, 30)


@clause(N_("Rule minimum acceleration"), "a_cg_min", "m/s²", MINIMUM)
def minimum_acceleration(v: Value, L: Value, f_g: Value, k_g: Value) -> Value:
    return np.maximum(np.minimum(v, 3) * 3.2 / L**0.76 * f_g, k_g) * g_0


@clause(N_("Planing factor"), "K", "m/s²", SPEED_IN_WAVES, 3)
def planing_factor(k_h: Value, beta_cg: Value, L: Value, B_WL: Value, Delta: Value) -> Value:
    return k_h * g_0 / 1650 * (50 - beta_cg) * L * B_WL**2 / Delta


@clause(N_("Acceleration that the speed needs"), "a_V", "m/s²", SPEED_IN_WAVES)
def acceleration_in_waves(v: Value, H_s: Value, K: Value, L: Value, B_WL: Value) -> Value:
    return np.where(v >= 3, K * (H_s / B_WL + 0.084) * v**2, 6 * H_s / L * (0.85 + 0.35 * v) * g_0)


@clause(N_("Wave height allowed at top speed"), "H_s_max", "m", SPEED_IN_WAVES)
def allowed_wave_height(a_cg: Value, v: Value, K: Value, L: Value, B_WL: Value) -> Value:
    planing = B_WL * (a_cg / (K * v**2) - 0.084)
    return np.maximum(np.where(v >= 3, planing, a_cg * L / (6 * g_0 * (0.85 + 0.35 * v))), 0)


@clause(N_("Speed-length ratio allowed when planing"), "v_p", "kn/√m", SPEED_IN_WAVES)
def _planing_ratio(a_cg: Value, H_s: Value, K: Value, B_WL: Value) -> Value:
    return np.sqrt(a_cg / (K * (H_s / B_WL + 0.084)))


@clause(N_("Speed-length ratio allowed below planing"), "v_d", "kn/√m", SPEED_IN_WAVES)
def _displacement_ratio(a_cg: Value, H_s: Value, L: Value) -> Value:
    return np.where(H_s > 0, np.clip((a_cg * L / (6 * g_0 * H_s) - 0.85) / 0.35, 0, 3), 3)


@clause(N_("Allowed speed"), "V_max", "kn", SPEED_IN_WAVES, 1)
def allowed_speed(a_cg: Value, a_V: Value, V: Value, v: Value, H_s: Value, K: Value, L: Value, B_WL: Value) -> Value:
    planing = _planing_ratio(a_cg, H_s, K, B_WL)
    ratio = np.where((v >= 3) & (planing >= 3), planing, _displacement_ratio(a_cg, H_s, L))
    return np.where(a_cg >= a_V, V, ratio * np.sqrt(L))


@clause(N_("Surge acceleration, for information"), "a_l", "m/s²", LATER.at("Pt.3 Ch.1 Sec.3 A701", PUBLISHED))
def surge(v: Value) -> Value:
    return (0.2 + 0.1 * np.clip(v - 3, 0, 2)) * g_0


@clause(N_("Wave coefficient"), "C_W", "m", LATER_LOADS, 3)
def wave_coefficient(L: Value, k_W: Value) -> Value:
    return np.where(L <= 100, 0.08 * L, 6 + 0.02 * L) * k_W
