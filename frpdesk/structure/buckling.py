"""Buckling of laminated panels and longitudinals under hull-girder compression. Theory, not a class rule."""

import numpy as np

from ..i18n import N_
from ..laminate.stock import Stock
from ..memo import remembered
from ..trace.arithmetic import product
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.table import Table, Topic

PLATES = Reference(N_("Orthotropic plate theory"), Basis.THEORY, note=N_("Simply supported edges; not a class rule."))
_COLUMNS = Reference(N_("Euler column"), Basis.THEORY, note=N_("Pinned ends; not a class rule."))
_STIFFNESS = Heading(N_("Plate stiffness"), "D", "N·mm", 0)
_MEMBRANE = Heading(N_("Axial stiffness along the boat"), "Et", "N/mm", 0)


@clause(N_("Poisson term"), "k_nu", "", PLATES, 3)
def _poisson_term(nu: Value, E_x: Value, E_y: Value) -> Value:
    """The floor keeps typed values that do not belong together from stiffening a plate without limit."""
    return np.maximum(1 - nu**2 * E_y / E_x, 0.5)


@clause(_STIFFNESS.label, "D", "N·mm", PLATES, 0)
def _solid_stiffness(E: Value, t: Value, k_nu: Value) -> Value:
    return E * t**3 / (12 * k_nu)


@clause(_STIFFNESS.label, "D", "N·mm", PLATES, 0)
def _sandwich_stiffness(E_1: Value, t_1: Value, k_1: Value, E_2: Value, t_2: Value, k_2: Value, d: Value) -> Value:
    return d**2 / (k_1 / (E_1 * t_1) + k_2 / (E_2 * t_2))


@clause(_STIFFNESS.label, "D_12", "N·mm", PLATES, 0)
def _cross_stiffness(nu_1: Value, nu_2: Value, D_22: Value) -> Value:
    return np.minimum(nu_1, nu_2) * D_22


@clause(N_("Core shear stiffness"), "S", "N/mm", PLATES, 0)
def _shear_stiffness(G_c: Value, d: Value, c: Value) -> Value:
    return G_c * d**2 / c


@clause(_MEMBRANE.label, "Et", "N/mm", PLATES, 0)
def _membrane_stiffness(E_1: Value, t_1: Value, E_2: Value, t_2: Value) -> Value:
    return E_1 * t_1 + E_2 * t_2


@clause(N_("Half waves"), "m", "", PLATES, 0)
def half_waves(a: Value, b: Value, D_11: Value, D_22: Value) -> Value:
    """The least load is at this number or at the next."""
    return np.maximum(np.floor(a / b * (D_22 / D_11) ** 0.25), 1)


@clause(N_("Buckling load in one shape"), "N_m", "N/mm", PLATES, 1)
def _shape_load(m: Value, a: Value, b: Value, D_11: Value, D_22: Value, D_12: Value, D_66: Value) -> Value:
    return np.pi**2 / (1000 * b) ** 2 * (D_11 * (m * b / a) ** 2 + 2 * (D_12 + 2 * D_66) + D_22 * (a / (m * b)) ** 2)


@clause(N_("Buckling load"), "N_cr", "N/mm", PLATES, 1)
def plate_buckling_load(m: Value, a: Value, b: Value, D_11: Value, D_22: Value, D_12: Value, D_66: Value) -> Value:
    return np.minimum(_shape_load(m, a, b, D_11, D_22, D_12, D_66), _shape_load(m + 1, a, b, D_11, D_22, D_12, D_66))


@clause(N_("Buckling load with core shear"), "N_u", "N/mm", PLATES, 1)
def with_core_shear(N_cr: Value, S: Value) -> Value:
    return N_cr / (1 + N_cr / S)


@clause(N_("Compressive strain"), "epsilon", "", PLATES, None)
def compressive_strain(M_hog: Value, M_sag: Value, z_NA: Value, z_lo: Value, z_hi: Value, EI_h: Value) -> Value:
    return np.maximum(M_hog * (z_NA - z_lo), M_sag * (z_hi - z_NA)) / (1000 * EI_h)


@clause(N_("Compression × safety factor"), "N", "N/mm", PLATES, 1)
def plate_demand(f_b: Value, epsilon: Value, Et: Value) -> Value:
    return f_b * epsilon * Et


@clause(N_("Compression × safety factor"), "P", "kN", _COLUMNS, 1)
def column_demand(f_b: Value, epsilon: Value, EA: Value) -> Value:
    return f_b * epsilon * EA / 1000


@clause(N_("Buckling load"), "P_cr", "kN", _COLUMNS, 1)
def column_buckling_load(EI: Value, l: Value) -> Value:
    return np.pi**2 * EI / (1e9 * l**2)


@remembered
def plate_stiffnesses(stock: Stock) -> Table:
    """From the skins' properties rather than from ABD itself, so that typed and tested moduli count.

    That leaves out a sandwich's skins' own bending and any help from bend-twist coupling: both safe.
    """
    platings, skins = stock.platings, stock.skins.table
    table = Table(N_("Stiffness of each laminate as a plate"), Topic.GIRDER, platings.names, platings.owners)
    sandwich, outer, inner = stock.sandwich[:-1], stock.outer[:-1], stock.inner[:-1]
    single = stock.usable[:-1] & ~stock.metal[:-1] & ~sandwich
    table.sees(platings, np.arange(table.size), "d", "c", "G_c")
    table.sees(skins, outer, "t", "nu_f", t_1="t", nu_1="nu", E_1="E_x")
    table.sees(skins, inner, t_2="t", nu_2="nu", E_2="E_x")
    first, second = (_poisson_term.heading.called(_poisson_term.heading.label, name) for name in ("k_1", "k_2"))
    table.apply(
        _poisson_term, first, rows=single, nu="nu_f", E_x=skins.look("E_fx", outer), E_y=skins.look("E_fy", outer)
    )
    table.apply(_poisson_term, first, rows=sandwich, nu="nu_1", E_x="E_1", E_y=skins.look("E_y", outer))
    table.apply(_poisson_term, second, rows=sandwich, nu="nu_2", E_x="E_2", E_y=skins.look("E_y", inner))
    for symbol, flexural, membrane in (("D_11", "E_fx", "E_x"), ("D_22", "E_fy", "E_y"), ("D_66", "G_f", "G")):
        heading = _STIFFNESS.called(_STIFFNESS.label, symbol)
        k_1, k_2 = (1.0, 1.0) if symbol == "D_66" else (table["k_1"], table["k_2"])
        E_1, E_2 = skins.look(membrane, outer), skins.look(membrane, inner)
        table.apply(_solid_stiffness, heading, rows=single, E=skins.look(flexural, outer), k_nu=k_1)
        table.apply(_sandwich_stiffness, heading, rows=sandwich, E_1=E_1, E_2=E_2, k_1=k_1, k_2=k_2)
    table.apply(_cross_stiffness, rows=sandwich)
    table.apply(product, _cross_stiffness.heading, rows=single, a="nu_f", b="D_22")
    table.apply(_shear_stiffness, rows=sandwich)
    shear = _MEMBRANE.called(N_("In-plane shear stiffness"), "Gt")
    for heading, modulus in ((_MEMBRANE, "E_x"), (shear, "G")):
        E_1, E_2 = skins.look(modulus, outer), skins.look(modulus, inner)
        table.apply(_membrane_stiffness, heading, rows=sandwich, E_1=E_1, E_2=E_2)
        table.apply(product, heading, rows=single, a=E_1, b="t")
    return table
