"""Hull-girder and twin-hull loads, in kN and kN·m."""

import numpy as np

from ...hull.form import GRAVITY as g_0
from ...i18n import N_
from ...trace.clause import Basis, Value, clause
from .book import GIRDER, PUBLISHED
from .motions import by_area

CONFIRMED = GIRDER.at("", PUBLISHED)
_WAVE = GIRDER.at("A503")
BENDING_DIVISOR = by_area(4.0, 5.5, 6.5, 7.5, 8.0, 8.0, 8.0)
SHEAR_DIVISOR = by_area(3.0, 4.0, 5.0, 5.5, 6.0, 6.0, 6.0)
LONGEST_TWIN_HULL_M = 50
CREST_AREA_FACTOR, HOLLOW_AREA_FACTOR = 0.7, 0.6
CREST_LEVER_FACTOR, HOLLOW_LEVER_FACTOR = 0.25, 0.2
_STILL_WATER = N_("Still-water hogging moment")


@clause(N_("Length of the landing area"), "l_s", "m", GIRDER)
def landing_length(k: Value, Delta: Value, a_cg: Value, T: Value, b_s: Value) -> Value:
    return k * Delta * (1 + 0.2 * a_cg / g_0) / (T * b_s)


@clause(N_("Half the distance between the half-bodies"), "e_w", "m", GIRDER)
def weight_lever(k: Value, L: Value) -> Value:
    return k * L


@clause(N_("Crest landing"), "M_crest", "kN·m", GIRDER, 1)
def crest_landing(Delta: Value, a_cg: Value, e_wc: Value, l_sc: Value, L: Value) -> Value:
    return Delta / 2 * (g_0 + a_cg) * np.maximum(e_wc - l_sc / 4, 0.04 * L)


@clause(N_("Distance to the end areas"), "e_r", "m", GIRDER.at("", Basis.THEORY))
def _support_lever(L: Value, l_sh: Value) -> Value:
    return L / 2 - l_sh / 4


@clause(N_("Hollow landing"), "M_hollow", "kN·m", CONFIRMED, 1)
def hollow_landing(Delta: Value, a_cg: Value, e_wh: Value, l_sh: Value, L: Value) -> Value:
    return Delta / 2 * (g_0 + a_cg) * np.maximum(_support_lever(L, l_sh) - e_wh, 0.04 * L)


@clause(_STILL_WATER, "M_swh", "kN·m", _WAVE, 1)
def still_water_hogging(C_W: Value, L: Value, B: Value, C_B: Value) -> Value:
    return 0.11 * C_W * L**2 * B * C_B


@clause(_STILL_WATER, "M_swh", "kN·m", _WAVE, 1)
def twin_still_water_hogging(Delta: Value, L: Value) -> Value:
    return 0.5 * Delta * L


@clause(N_("Share of the tunnel"), "k_tn", "", GIRDER.at("A503", PUBLISHED))
def _tunnel_share(k: Value, z_wd: Value, T: Value, C_W: Value) -> Value:
    return np.maximum(1 - (z_wd - 0.5 * T) / (0.5 * T + k * C_W), 0)


@clause(N_("Effective breadth"), "B_e", "m", _WAVE)
def twin_breadth(k: Value, B_WL: Value, B_tn: Value, z_wd: Value, T: Value, C_W: Value) -> Value:
    return B_WL + _tunnel_share(k, z_wd, T, C_W) * B_tn


@clause(N_("Still water and wave, hogging"), "M_wh", "kN·m", GIRDER.at("A503", PUBLISHED), 1)
def wave_hogging(M_swh: Value, C_W: Value, L: Value, B: Value, C_B: Value) -> Value:
    return M_swh + 0.19 * C_W * L**2 * B * C_B


@clause(N_("Still water and wave, sagging"), "M_ws", "kN·m", _WAVE, 1)
def wave_sagging(M_sws: Value, C_W: Value, L: Value, B: Value, C_B: Value) -> Value:
    return M_sws + 0.14 * C_W * L**2 * B * (C_B + 0.7)


@clause(N_("Hull-girder shear force"), "Q_h", "kN", CONFIRMED, 1)
def shear_force(M_hog: Value, M_sag: Value, L: Value) -> Value:
    return np.maximum(M_hog, M_sag) / (0.25 * L)


@clause(N_("Transverse bending moment"), "M_S", "kN·m", GIRDER, 1)
def transverse_bending(Delta: Value, a_cg: Value, b_h: Value, s: Value) -> Value:
    return Delta * a_cg * b_h / s


@clause(N_("Centreline shear force"), "S_c", "kN", CONFIRMED, 1)
def centreline_shear(Delta: Value, a_cg: Value, q_s: Value) -> Value:
    return Delta * a_cg / q_s


@clause(N_("Pitch connecting moment, not checked"), "M_P", "kN·m", GIRDER, 1)
def pitch_connecting(Delta: Value, a_cg: Value, L: Value) -> Value:
    return Delta * a_cg * L / 8


@clause(N_("Torsional moment, not checked"), "M_t", "kN·m", GIRDER, 1)
def torsion(Delta: Value, a_cg: Value, b_h: Value) -> Value:
    return Delta * a_cg * b_h / 4


@clause(N_("Share in a combination"), "M_c", "kN·m", CONFIRMED, 1)
def combined_share(k: Value, M: Value) -> Value:
    return k * M


# The reduced members of each combination. Bending and torsion act as 80 % + 60 % and as 60 % + 80 %;
# transverse bending and pitch connecting as 70 % + 100 % and as 100 % + 70 %.
COMBINATIONS = (
    (N_("Combination 1: 80 % of longitudinal bending"), "M_1b", 0.8, "M_max"),
    (N_("Combination 1: 60 % of torsion"), "M_1t", 0.6, "M_t"),
    (N_("Combination 2: 60 % of longitudinal bending"), "M_2b", 0.6, "M_max"),
    (N_("Combination 2: 80 % of torsion"), "M_2t", 0.8, "M_t"),
    (N_("Combination 3: 70 % of transverse bending, with all of M_P"), "M_3S", 0.7, "M_S"),
    (N_("Combination 4: 70 % of pitch connecting, with all of M_S"), "M_4P", 0.7, "M_P"),
)
