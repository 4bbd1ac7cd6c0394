"""The response of sandwich and single-skin panels. Sides a ≥ b are in m, thicknesses in mm."""

import numpy as np

from ...i18n import N_
from ...trace.clause import Basis, Reference, Value, clause
from .book import EARLIER_SANDWICH, LATER_SANDWICH, SANDWICH, SINGLE_SKIN
from .limits import Limit

FACTORS = Reference(
    N_("Plate theory, in place of DNV's graphs"),
    Basis.THEORY,
    note=N_("Lévy's series for simple supports, and Ritz's method for fixed edges."),
)
LINEAR = Reference(
    N_("Linear plate theory with DNV limits"),
    Basis.THEORY,
    note=N_("The rule's credit for membrane action is not taken."),
)
_STRESS_LIMITS, _DEFLECTION_LIMITS = SANDWICH.at("B101"), EARLIER_SANDWICH.at("B501")

SKIN_STRESS = Limit(N_("Allowed share of a skin's strength"), "s", 0.3, 0.2, _STRESS_LIMITS)
CORE_SHEAR = Limit(N_("Allowed share of the core's strength"), "c", 0.4, 0.15, _STRESS_LIMITS)
DEFLECTION = Limit(N_("Allowed deflection over span"), "w", 0.01, 0.005, _DEFLECTION_LIMITS)
LATER_DEFLECTION = Limit(DEFLECTION.label, "w", 0.02, 0.01, LATER_SANDWICH)
SOLID_STRESS = Limit(N_("Allowed share of a single skin's strength"), "f", 0.3, 0.2, SINGLE_SKIN)
SOLID_DEFLECTION = Limit(N_("Allowed deflection over thickness"), "d", 2, 0.9, SINGLE_SKIN)
CORE_SHEAR_SLAMMING, APPROVED_CORE_SHEAR_SLAMMING = 0.35, 0.4
LEAST_SLAMMING_ELONGATION_PCT = 20
LEAST_THINNESS = 5.77
GREATEST_ANISOTROPY = 0.2


@clause(N_("Poisson's ratio"), "nu", "", SANDWICH.at("", Basis.THEORY), 3)
def mean_poisson(nu_1: Value, E_1: Value, t_1: Value, nu_2: Value, E_2: Value, t_2: Value) -> Value:
    return (nu_1 * E_1 * t_1 + nu_2 * E_2 * t_2) / (E_1 * t_1 + E_2 * t_2)


@clause(N_("Flexural rigidity"), "D", "N·mm", SANDWICH, 0)
def sandwich_rigidity(E_1: Value, t_1: Value, E_2: Value, t_2: Value, d: Value, nu: Value) -> Value:
    return E_1 * t_1 * E_2 * t_2 * d**2 / ((1 - nu**2) * (E_1 * t_1 + E_2 * t_2))


@clause(N_("Moment along the short side"), "M_S", "N·mm/mm", SANDWICH, 0)
def short_moment(p: Value, b: Value, nu: Value, C_1S: Value, C_2: Value, C_3: Value) -> Value:
    return 160 * p * b**2 * (C_3 + nu * C_2) * C_1S


@clause(N_("Moment along the long side"), "M_L", "N·mm/mm", SANDWICH, 0)
def long_moment(p: Value, b: Value, nu: Value, C_1L: Value, C_2: Value, C_3: Value) -> Value:
    return 160 * p * b**2 * (C_2 + nu * C_3) * C_1L


@clause(N_("Skin stress"), "sigma", "MPa", SANDWICH.at("", Basis.THEORY), 1)
def skin_stress(M: Value, d: Value, t: Value) -> Value:
    return M / (d * t)


@clause(N_("Core shear stress"), "tau", "MPa", SANDWICH, 3)
def core_shear(p_c: Value, b: Value, C_4: Value, C_5: Value, d: Value) -> Value:
    return 0.52 * p_c * b * np.maximum(C_4, C_5) / d


@clause(N_("Shear flexibility"), "rho", "", SANDWICH, 3)
def shear_flexibility(D: Value, G_c: Value, d: Value, b: Value) -> Value:
    return np.pi**2 * D / (1e6 * G_c * d * b**2)


@clause(N_("Deflection"), "w", "mm", SANDWICH)
def sandwich_deflection(p_w: Value, b: Value, D: Value, rho: Value, C_6: Value, C_7: Value, C_8: Value) -> Value:
    return 1e6 * p_w * b**4 / D * (C_6 * C_8 + rho * C_7)


@clause(N_("Allowed deflection"), "w_a", "mm", SANDWICH)
def allowed_deflection(f_w: Value, b: Value) -> Value:
    return f_w * 1000 * b


@clause(N_("Allowed stress"), "sigma_a", "MPa", _STRESS_LIMITS, 1)
def allowed_stress(f: Value, strength: Value) -> Value:
    return f * strength


@clause(N_("Skin distance over thickness"), "r_t", "", SANDWICH)
def thinness(d: Value, t_1: Value, t_2: Value) -> Value:
    return d / np.maximum(t_1, t_2)


@clause(N_("Flexural rigidity"), "D", "N·mm", LINEAR, 0)
def solid_rigidity(E: Value, t: Value, nu: Value) -> Value:
    return E * t**3 / (12 * (1 - nu**2))


@clause(N_("Deflection"), "w", "mm", LINEAR)
def solid_deflection(p_d: Value, b: Value, D: Value, C_6: Value, C_8: Value) -> Value:
    return 1e6 * p_d * b**4 * C_6 * C_8 / D


@clause(N_("Bending stress"), "sigma", "MPa", LINEAR, 1)
def solid_stress(M: Value, t: Value) -> Value:
    return 6 * M / t**2


@clause(N_("Allowed stress"), "sigma_a", "MPa", SINGLE_SKIN, 1)
def allowed_solid_stress(f_f: Value, strength: Value) -> Value:
    return f_f * strength


@clause(N_("Allowed deflection"), "w_a", "mm", SINGLE_SKIN)
def allowed_solid_deflection(f_d: Value, t: Value) -> Value:
    return f_d * t


@clause(N_("Thickness that would just pass"), "t_req", "mm", LINEAR)
def required_thickness(t: Value, sigma: Value, sigma_a: Value, w: Value, w_a: Value) -> Value:
    """Stress goes as 1/t², and deflection over thickness as 1/t⁴."""
    return t * np.maximum(np.sqrt(sigma / sigma_a), (w / w_a) ** 0.25)
