"""How the standard is cited, and its factors for the craft as a whole. The exponent 0.33 is literal, not a third."""

import numpy as np

from ...i18n import N_
from ...memo import remembered
from ...model.particulars import DesignCategory, Particulars, RuleBookId
from ...trace.clause import Basis, Heading, Reference, Value, clause
from ...trace.column import Origin
from ...trace.table import Table, Topic

ISO = Reference(RuleBookId.ISO_2008.label, Basis.PUBLISHED)
FACTORS, PRESSURES = ISO.at("clause 7"), ISO.at("clause 8")
SHORTEST_M, LONGEST_M, FASTEST_KN = 2.5, 24, 50
CATEGORY_FACTOR = {DesignCategory.A: 1.0, DesignCategory.B: 0.8, DesignCategory.C: 0.6, DesignCategory.D: 0.4}
SHELTERED = (DesignCategory.C, DesignCategory.D)


def equation(number: int, note: str = "") -> Reference:
    return ISO.at(f"equation ({number})", note=note)


def is_sailing(particulars: Particulars) -> bool:
    return bool((particulars.sail_area_m2 or 0) > 0.07 * (1000 * (particulars.displacement_t or 0)) ** (2 / 3))


def is_light_sailing(particulars: Particulars) -> bool:
    light = 1000 * (particulars.displacement_t or 0) <= 5 * (particulars.length_m or 0) ** 3
    return is_sailing(particulars) and light and particulars.design_category not in SHELTERED


@clause(N_("Loaded mass"), "m", "kg", ISO, 0)
def loaded_mass(Delta: Value) -> Value:
    return 1000 * Delta


@clause(N_("Speed as used"), "V_u", "kn", ISO, 1)
def design_speed(V: Value, L: Value) -> Value:
    return np.maximum(V, 2.36 * np.sqrt(L))


@clause(N_("Acceleration"), "n_1", "g", equation(1), 3)
def first_acceleration(L: Value, B_C: Value, beta: Value, V_u: Value, m: Value) -> Value:
    return 0.32 * (L / (10 * B_C) + 0.084) * (50 - np.clip(beta, 10, 30)) * V_u**2 * B_C**2 / m


@clause(N_("Acceleration that a crew accepts"), "n_2", "g", equation(2), 3)
def second_acceleration(V_u: Value, m: Value) -> Value:
    return 0.5 * V_u / m**0.17


@clause(N_("Dynamic load factor"), "n_CG", "g", FACTORS.noting(N_("Decision D1: it never drops as speed rises.")), 3)
def load_factor(n_1: Value, n_2: Value) -> Value:
    return np.minimum(np.minimum(n_1, np.maximum(n_2, 3)), 7)


@clause(N_("Dynamic load factor"), "n_CG", "g", FACTORS, 3)
def uncapped_load_factor(n_1: Value) -> Value:
    return np.minimum(n_1, 7)


@clause(N_("Base pressure, bottom, displacement mode"), "P_BMD", "kN/m²", PRESSURES)
def bottom_displacement_base(m: Value) -> Value:
    return 2.4 * m**0.33 + 20


@clause(N_("Base pressure, bottom, planing mode"), "P_BMP", "kN/m²", PRESSURES)
def bottom_planing_base(m: Value, L: Value, B_C: Value, k_DC: Value, n_CG: Value) -> Value:
    return 0.1 * m / (L * B_C) * (1 + np.sqrt(k_DC) * n_CG)


@clause(N_("Base pressure, deck"), "P_D", "kN/m²", PRESSURES)
def motor_deck_base(L: Value) -> Value:
    return 0.35 * L + 14.6


@clause(N_("Least bottom pressure"), "P_Bmin", "kN/m²", PRESSURES)
def least_motor_bottom(m: Value, L: Value, k_DC: Value) -> Value:
    return 0.45 * m**0.33 + 0.9 * L * k_DC


@clause(N_("Least side pressure"), "P_Smin", "kN/m²", PRESSURES)
def least_motor_side(L: Value, k_DC: Value) -> Value:
    return 0.9 * L * k_DC


@clause(N_("Slamming factor of a light sailing craft"), "k_SLS", "", equation(6), 3)
def light_sailing_factor(GZ: Value, L: Value, m: Value) -> Value:
    return np.where(m > 5 * L**3, 1, np.maximum(np.sqrt(10 * GZ * np.sqrt(L) / m**0.33), 1))


@clause(N_("Base pressure, bottom"), "P_BMD", "kN/m²", PRESSURES)
def sailing_bottom_base(m: Value, k_SLS: Value) -> Value:
    return (2 * m**0.33 + 18) * k_SLS


@clause(N_("Base pressure, deck"), "P_D", "kN/m²", PRESSURES)
def sailing_deck_base(m: Value) -> Value:
    return 0.5 * m**0.33 + 12


@clause(N_("Least bottom pressure"), "P_Bmin", "kN/m²", PRESSURES)
def least_sailing_bottom(m: Value, L: Value, k_DC: Value) -> Value:
    return 0.35 * m**0.33 + 1.4 * L * k_DC


@clause(N_("Least side pressure"), "P_Smin", "kN/m²", PRESSURES)
def least_sailing_side(L: Value, k_DC: Value) -> Value:
    return np.maximum(1.4 * L * k_DC, 5)


@remembered
def craft_table(particulars: Particulars, inputs: Table) -> Table:
    table, sailing = Table(N_("Factors and base pressures"), Topic.LOADS, boat=inputs), is_sailing(particulars)
    table.apply(loaded_mass)
    table.given(
        Heading(N_("Design category factor"), "k_DC"),
        CATEGORY_FACTOR[particulars.design_category],
        Origin.TABLE,
        FACTORS,
    )
    table.apply(design_speed, V=0.0 if sailing else "V")
    if sailing:
        table.given(load_factor.heading, 3, Origin.TABLE, FACTORS)
        if particulars.righting_lever_m and particulars.design_category not in SHELTERED:
            table.apply(light_sailing_factor)
        else:
            table.given(light_sailing_factor.heading, 1, Origin.TABLE, light_sailing_factor.reference)
        formulas = [sailing_bottom_base, sailing_deck_base, least_sailing_bottom, least_sailing_side]
    else:
        if not particulars.chine_breadth_m:
            table.link(Heading(N_("Chine beam"), "B_C", "m"), table.find("B_WL"))
        formulas = [
            first_acceleration,
            second_acceleration,
            uncapped_load_factor if particulars.uncapped_acceleration else load_factor,
        ]
        formulas += [
            bottom_displacement_base,
            bottom_planing_base,
            motor_deck_base,
            least_motor_bottom,
            least_motor_side,
        ]
    for formula in formulas:
        table.apply(formula)
    puncture = 0.9 if particulars.puncture_warning else 1
    table.given(Heading(N_("Factor for the puncture warning"), "k_6"), puncture, Origin.TABLE, equation(44))
    return table
