"""Sandwich plating, on a core of foam or balsa or of plywood. S is in metres, thicknesses in mm."""

import numpy as np

from ...i18n import N_, _
from ...laminate.stock import Stock
from ...structure.elements import RecordArrays
from ...trace.arithmetic import lesser
from ...trace.checks import Bound, Findings, Gap, Notice, Verdict, at_least
from ...trace.clause import Heading, Value, clause
from ...trace.column import Indices, Mask, Origin, View
from ...trace.table import Table
from ..interface import Boat
from .book import MPA_PER_KGF_MM2, WORKED, confirmed
from .plating import panel_table, plywood
from .skins import has_mat_roving_mat

_SANDWICH = confirmed(27)
_BETAS = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
_C2_UNEQUAL = (1.62, 1.42, 1.31, 1.24, 1.20, 1.16, 1.14, 1.12, 1.10)
_C2_EQUAL = (1.54, 1.36, 1.25, 1.19, 1.15, 1.12, 1.10, 1.08, 1.07)
_C3 = (2.18, 2.26, 2.33, 2.40, 2.46, 2.52, 2.57, 2.62, 2.67)
_C_PLYWOOD = (18.2, 18.8, 19.4, 20.0, 20.5, 21.0, 21.4, 21.8, 22.3)
_THICK_PLYWOOD = _SANDWICH.noting(
    N_("Where the skins are under a fifth of the core, frpdesk counts the plywood alone.")
)
_THICKEST_CORE_MM = 25
_THINNEST_SKIN_MM = 2.4


@clause(N_("Head on a sandwich"), "h", "t/m²", _SANDWICH.noting(N_("1.8 times in the forward bottom.")), 3)
def bottom_head(h_0: Value, h_s: Value, forward: Value) -> Value:
    return np.maximum(h_0, 1.8 * h_s * forward)


@clause(N_("Thinner skin over thicker"), "alpha", "", _SANDWICH)
def skin_ratio(t_1: Value, t_2: Value) -> Value:
    return np.minimum(t_1, t_2) / np.maximum(t_1, t_2)


@clause(N_("Skins over core"), "beta", "", WORKED)
def skins_over_core(t_1: Value, t_2: Value, c: Value) -> Value:
    return (t_1 + t_2) / c


@clause(N_("Bending coefficient"), "C_2", "", WORKED, 3)
def bending_coefficient(alpha: Value, beta: Value) -> Value:
    equality = np.clip((alpha - 0.8) / 0.2, 0, 1)
    return (1 - equality) * np.interp(beta, _BETAS, _C2_UNEQUAL) + equality * np.interp(beta, _BETAS, _C2_EQUAL)


@clause(N_("Shear coefficient"), "C_1", "", WORKED)
def shear_coefficient(beta: Value, tau_u: Value) -> Value:
    return np.interp(beta, _BETAS, _C3) / (tau_u / MPA_PER_KGF_MM2)


@clause(N_("Shear coefficient"), "C_1", "", _SANDWICH)
def plywood_shear_coefficient(beta: Value) -> Value:
    return np.interp(beta, _BETAS, _C_PLYWOOD)


@clause(N_("Total needed for shear"), "t_shear", "mm", WORKED)
def total_for_shear(C_1: Value, S: Value, h: Value) -> Value:
    return C_1 * S * h


@clause(N_("Total needed for bending"), "t_bend", "mm", WORKED)
def total_for_bending(C_2: Value, t_f: Value) -> Value:
    return C_2 * t_f


@clause(N_("Total needed for bending"), "t_bend", "mm", _THICK_PLYWOOD)
def plywood_total_for_bending(beta: Value, t_f: Value, t_1: Value, t_2: Value, sigma_w: Value) -> Value:
    as_a_sandwich = (1.22 - 0.15 * np.minimum(beta, 1)) * t_f
    return np.where(beta >= _BETAS[0], as_a_sandwich, t_1 + t_2 + plywood.function(t_f, sigma_w))


@clause(N_("Skin coefficient"), "C_4", "", WORKED, 3)
def skin_coefficient(E_c: Value, E_f: Value, c: Value, sigma_uc: Value) -> Value:
    return E_c / E_f / (c * (sigma_uc / MPA_PER_KGF_MM2) ** 4)


@clause(N_("Skin needed"), "t_skin", "mm", _SANDWICH)
def least_skin(C_4: Value, S: Value, h: Value) -> Value:
    return np.maximum(3.6 * np.cbrt(C_4 * (S * h) ** 4), _THINNEST_SKIN_MM)


def is_within_the_table(stock: Stock) -> Mask:
    """By plating: whether a sandwich's skins are thick enough beside its core for the book to cover it."""
    beta = skins_over_core(*(stock.platings.find(symbol).values for symbol in ("t_1", "t_2", "c")))
    within: Mask = np.append(beta >= _BETAS[0] * (1 - 1e-9), False) | stock.plywood_core
    return within


def while_beyond_the_table(plating_row: Indices, stock: Stock) -> list[Bound]:
    """Any change in these platings might bring them within it."""
    rows = np.unique(plating_row).tolist()
    cells = [stock.platings.find(symbol).cell(row) for symbol in ("t_1", "t_2", "c") for row in rows]
    return [Bound(cell, cell.value, cell.value) for cell in cells]


def check_sandwiches(
    panels: RecordArrays, plating_row: Indices, needs: Table, head: View, craft: Table, boat: Boat
) -> Findings:
    stock = boat.stock
    table = panel_table(N_("Sandwich panels"), panels, needs, craft)
    on_plywood = stock.plywood_core[plating_row]
    in_bottom = needs["forward"].filled()[panels.rows]
    table.sees(needs, panels.rows, "h_s", "forward")
    table.link(head.heading, head, ~in_bottom)
    table.apply(bottom_head, rows=in_bottom, h_0=head)
    _add_skins(table, plating_row, stock)
    _add_foam_needs(table, plating_row, stock, ~on_plywood)
    table.apply(plywood_shear_coefficient, rows=on_plywood)
    table.apply(plywood_total_for_bending, rows=on_plywood)
    table.given(least_skin.heading, _THINNEST_SKIN_MM, Origin.TABLE, _SANDWICH, on_plywood)
    table.apply(total_for_shear)

    estimated = stock.core_is_estimated("shear_strength_mpa")[plating_row] & ~on_plywood
    requirements = [
        at_least(N_("Thickness for shear"), table, "t", "t_shear", table["h"].values > 0, estimated),
        at_least(N_("Thickness for bending"), table, "t", "t_bend"),
        at_least(N_("Skin thickness"), table, "t_min", "t_skin"),
        at_least(N_("Balance of the skins"), table, "alpha", "alpha_min"),
        at_least(N_("Skins over core"), table, "beta", "beta_min", ~on_plywood),
    ]
    notices = _core_notices(plating_row[~on_plywood], stock)
    bounds = [Bound(table["beta"].cell(row), least=_BETAS[0]) for row in np.flatnonzero(~on_plywood).tolist()]
    return Findings([table], requirements, _too_few_plies(plating_row, stock), notices, bounds)


def _add_skins(table: Table, plating_row: Indices, stock: Stock) -> None:
    for label, symbol in ((N_("Outer skin"), "t_1"), (N_("Inner skin"), "t_2")):
        table.link(Heading(label, symbol, "mm"), stock.platings.look(symbol, plating_row))
    table.sees(stock.platings, plating_row, "c", "tau_u", "sigma_uc", "E_c", "sigma_w")
    table.link(Heading(N_("Total thickness"), "t", "mm"), stock.platings.look("h", plating_row))
    table.apply(lesser, Heading(N_("Thinner skin"), "t_min", "mm"), a="t_1", b="t_2")
    table.apply(skin_ratio)
    table.apply(skins_over_core)


def _add_foam_needs(table: Table, plating_row: Indices, stock: Stock, rows: Mask) -> None:
    skins, outer = stock.skins, stock.outer[plating_row]
    modulus = Heading(N_("Skin modulus"), "E_f", "MPa", 0)
    table.given(modulus, 700 * MPA_PER_KGF_MM2, Origin.TABLE, confirmed(24), rows)
    tested = (skins.tested("modulus_x_mpa") & skins.tested("modulus_y_mpa"))[outer]
    table.apply(lesser, modulus, rows & tested, a=skins.table.look("E_x", outer), b=skins.table.look("E_y", outer))
    for formula in (bending_coefficient, shear_coefficient, total_for_bending, skin_coefficient, least_skin):
        table.apply(formula, rows=rows)


def _too_few_plies(plating_row: Indices, stock: Stock) -> list[Gap]:
    skins, has_them = stock.skins.table, has_mat_roving_mat(stock)
    reason = _("Each skin needs at least mat, roving and mat, as in the Korean FRP ship standard, article 27.")
    return [
        Gap(skins.owners[row], skins.names[row], N_("Mat, roving and mat"), reason, Verdict.FAIL)
        for row in np.unique([stock.outer[plating_row], stock.inner[plating_row]]).tolist()
        if not has_them[row]
    ]


def _core_notices(plating_row: Indices, stock: Stock) -> list[Notice]:
    text = _("The core of {laminate} is not one layer of at most 25 mm, as BKI's FRP ship rules expect.")
    return [
        Notice(text.format(laminate=stock.platings.names[row]), stock.platings.owners[row])
        for row in sorted(set(plating_row.tolist()))
        if len(stock.cores[row]) > 1 or stock.platings.value("c", row) > _THICKEST_CORE_MM
    ]
