"""The checks of single-skin and sandwich panels, and of structural bulkheads."""

import numpy as np

from ...i18n import N_
from ...laminate.defaults import CORE_ELONGATION_PCT
from ...laminate.stock import Stock
from ...structure.beams import directed
from ...structure.elements import RecordArrays
from ...trace.arithmetic import greater, lesser, product, ratio
from ...trace.checks import Findings, at_least, at_most
from ...trace.clause import Heading
from ...trace.column import Floats, Indices, Mask, Origin
from ...trace.table import Table, Topic
from ..interface import Assessment, Boat, PanelBending
from ..members import along_the_span, short_side_is_along
from . import plating
from .book import ISO
from .laminates import STACK, Laminates
from .loads import HULL_ZONES, OPEN_DECKS

_STRENGTH, _MODULUS = Heading(N_("Strength"), "sigma_u", "MPa", 1), Heading(N_("Modulus"), "E", "MPa", 0)
_STIFFNESS = Heading(N_("Bending stiffness"), "EI", "N·mm", 0)
_FIBRE = Heading(N_("Fibre weight"), "W", "g/m²", 0)


def _panel_table(title: str, panels: RecordArrays, loads: Table, craft: Table, boat: Boat) -> Table:
    table = panels.table(title, Topic.PANELS, craft)
    table.copy(loads, panels.rows, "b", "l", "P")
    table.sees(loads, panels.rows, "w_b")
    table.apply(ratio, Heading(N_("Long side over short side"), "r"), a="l", b="b")
    table.given(
        Heading(N_("Crown of its curve"), "c", "mm", 0),
        np.where(short_side_is_along(panels), 0, 1000 * panels.numbers("crown")),
    )
    table.allow_overrides(boat.overrides, "c")
    for formula in (plating.strength_factor, plating.curvature_factor, plating.bending_moment):
        table.apply(formula)
    return table


def _bending(table: Table, panels: RecordArrays, plating_row: Indices, utilisation: Floats) -> list[PanelBending]:
    return [PanelBending(table, plating_row, -table["M_d"].values, short_side_is_along(panels), utilisation)]


def _add_orthotropic_moments(table: Table, rows: Mask | None) -> None:
    for formula in (plating.effective_aspect, plating.short_moment, plating.long_moment):
        table.apply(formula, rows=rows)


def check_single_skins(
    panels: RecordArrays, plating_row: Indices, loads: Table, craft: Table, laminates: Laminates, boat: Boat
) -> Assessment:
    table, skin_row = _panel_table(N_("Single-skin panels"), panels, loads, craft, boat), boat.stock.outer[plating_row]
    table.copy(laminates.skins, skin_row, "t", "W", "k_5")
    along_the_span(
        table, _STRENGTH.called(N_("Flexural strength"), "sigma_uf"), panels, laminates.skins, skin_row, "sigma_f"
    )
    table.apply(plating.single_skin_thickness)
    table.apply(plating.fibre_for)
    in_hull, decks = panels.in_zones(HULL_ZONES), panels.in_zones(OPEN_DECKS)
    table.apply(plating.least_hull_fibre, rows=in_hull)
    table.apply(
        plating.fibre_for,
        plating.least_fibre.heading,
        rows=decks,
        t_req=table.apply(plating.least_deck_thickness, rows=decks),
    )
    strength = at_least(N_("Fibre for strength"), table, "W", "W_req")
    result = Assessment([table], [strength, at_least(N_("Minimum fibre"), table, "W", "W_min", in_hull | decks)])
    result.bending = _bending(table, panels, plating_row, strength.utilisation)

    stacked = laminates.stacked[skin_row]
    if stacked.any():
        short = 2 * skin_row + ~short_side_is_along(panels)
        for suffix, strip_row, label in (
            ("b", short, N_("Allowed along the short side")),
            ("l", short ^ 1, N_("Allowed along the long side")),
        ):
            table.link(
                _STIFFNESS.called(_STIFFNESS.label, "EI_" + suffix), laminates.strips.look("EI", strip_row), stacked
            )
            table.link(
                plating.bending_moment.heading.called(label, "M_a" + suffix),
                laminates.strips.look("M_a", strip_row),
                stacked,
            )
        table.copy(laminates.strips, short, "F_a", rows=stacked)
        table.apply(plating.shear_factor, rows=stacked, uneven=0.0)
        table.apply(plating.shear_force, rows=stacked)
        _add_orthotropic_moments(table, stacked)
        table.apply(plating.relative_deflection, rows=stacked)
        table.given(
            Heading(N_("Greatest deflection over span"), "w_max", "", 3),
            plating.GREATEST_DEFLECTION,
            Origin.TABLE,
            STACK,
            stacked,
        )
        squarish = stacked & (panels.numbers("long") <= 2 * panels.numbers("short"))
        result.requirements += [
            at_most(N_("Ply stress, short way"), table, "M_b", "M_ab", stacked),
            at_most(N_("Ply stress, long way"), table, "M_l", "M_al", squarish),
            at_most(N_("Interlaminar shear"), table, "F_d", "F_a", stacked),
            at_most(N_("Deflection"), table, "w_rel", "w_max", squarish),
        ]
    return result


def _add_skins(table: Table, panels: RecordArrays, plating_row: Indices, laminates: Laminates, stock: Stock) -> None:
    table.sees(stock.platings, plating_row, "t_1", "t_2", "tau_u", "E_c", "G_c")
    along_the_span(
        table, _MODULUS.called(N_("Outer skin modulus"), "E_1"), panels, laminates.skins, stock.outer[plating_row], "E_"
    )
    along_the_span(
        table, _MODULUS.called(N_("Inner skin modulus"), "E_2"), panels, laminates.skins, stock.inner[plating_row], "E_"
    )
    shares = [
        min(
            (
                plating.core_shear_share(core.family, core.elongation_pct or CORE_ELONGATION_PCT.get(core.family, 0))
                for core in cores
            ),
            default=0,
        )
        for cores in stock.cores
    ]
    share = table.given(
        Heading(N_("Share of the core's strength"), "f"), np.array(shares)[plating_row], Origin.TABLE, ISO.at("10.5")
    )
    table.apply(product, Heading(N_("Core design shear"), "tau_d", "MPa", 3), a=share, b="tau_u")
    table.apply(plating.skin_modulus)


def check_sandwiches(
    panels: RecordArrays, plating_row: Indices, loads: Table, craft: Table, laminates: Laminates, boat: Boat
) -> Assessment:
    stock, skins, along = boat.stock, laminates.skins, short_side_is_along(panels)
    table, outer, inner = (
        _panel_table(N_("Sandwich panels"), panels, loads, craft, boat),
        stock.outer[plating_row],
        stock.inner[plating_row],
    )
    _add_skins(table, panels, plating_row, laminates, stock)
    table.copy(stock.platings, plating_row, "d")
    along_the_span(table, _STRENGTH.called(N_("Outer tensile strength"), "sigma_ut"), panels, skins, outer, "sigma_t")
    along_the_span(
        table, _STRENGTH.called(N_("Inner compressive strength"), "sigma_uc"), panels, skins, inner, "sigma_c"
    )
    # The outer skin's moduli stand for the panel's stiffness each way; either skin can make it uneven.
    directed(table, _MODULUS.called(N_("Modulus along the short side"), "EI_b"), skins, outer, "E_", along)
    directed(table, _MODULUS.called(N_("Modulus along the long side"), "EI_l"), skins, outer, "E_", ~along)
    uneven = [
        table.apply(
            plating.is_uneven,
            plating.is_uneven.heading.called(label, symbol),
            along=skins.look("E_x", row),
            across=skins.look("E_y", row),
        )
        for label, symbol, row in ((N_("Outer skin uneven"), "u_1", outer), (N_("Inner skin uneven"), "u_2", inner))
    ]
    table.apply(greater, plating.is_uneven.heading, a=uneven[0], b=uneven[1])
    _add_orthotropic_moments(table, None)
    for formula in (
        *(plating.sandwich_moment, plating.stiffness_factor, plating.shear_factor, plating.shear_force),
        *(plating.inner_weight, plating.second_moment, plating.outer_modulus, plating.inner_modulus),
        *(plating.inner_design_stress, plating.outer_modulus_needed, plating.inner_modulus_needed),
        *(plating.second_moment_needed, plating.depth_for_shear),
    ):
        table.apply(formula)

    in_hull, decks = panels.in_zones(HULL_ZONES), panels.in_zones(OPEN_DECKS)
    table.apply(plating.least_core_shear, rows=in_hull, applies="w_b")
    table.apply(plating.hull_zone_factor, rows=in_hull)
    table.given(
        plating.hull_zone_factor.heading,
        plating.DECK_ZONE_FACTOR,
        Origin.TABLE,
        plating.hull_zone_factor.reference,
        decks,
    )
    table.apply(plating.least_outer_fibre, rows=in_hull | decks, k_5=skins.look("k_5", outer))
    table.apply(plating.least_inner_fibre, rows=in_hull | decks)
    table.link(_FIBRE.called(N_("Outer skin fibre"), "W_1"), skins.look("W", outer), in_hull | decks)
    table.link(_FIBRE.called(N_("Inner skin fibre"), "W_2"), skins.look("W", inner), in_hull | decks)
    strengths = [
        at_least(N_("Outer skin"), table, "SM_o", "SM_oreq"),
        at_least(N_("Inner skin"), table, "SM_i", "SM_ireq"),
    ]
    others = [
        at_least(N_("Stiffness"), table, "I", "I_req"),
        at_least(N_("Core shear"), table, "d", "d_req"),
        at_least(N_("Core grade"), table, "tau_d", "tau_dmin", in_hull),
        at_least(N_("Outer skin fibre weight"), table, "W_1", "W_omin", in_hull | decks),
        at_least(N_("Inner skin fibre weight"), table, "W_2", "W_imin", in_hull | decks),
    ]
    bending = _bending(table, panels, plating_row, np.maximum(*(one.utilisation for one in strengths)))
    return Assessment([table], strengths + others, bending=bending)


def check_structural_bulkheads(
    panels: RecordArrays, plating_row: Indices, craft: Table, laminates: Laminates, stock: Stock
) -> Findings:
    """A sandwich must match the plywood that the standard asks for. Its thinner skin counts for both."""
    table = panels.table(N_("Structural bulkheads"), Topic.PANELS, craft)
    table.apply(plating.plywood_bulkhead)
    _add_skins(table, panels, plating_row, laminates, stock)
    table.copy(stock.platings, plating_row, "c")
    table.apply(lesser, Heading(N_("Thinner skin"), "t", "mm"), a="t_1", b="t_2")
    strengths = [
        along_the_span(
            table, _STRENGTH.called(_STRENGTH.label, stem + number), panels, laminates.skins, rows[plating_row], stem
        )
        for number, rows in (("1", stock.outer), ("2", stock.inner))
        for stem in ("sigma_t", "sigma_c")
    ]
    table.apply(plating.bulkhead_design_stress, a=strengths[0], b=strengths[1], c=strengths[2], d=strengths[3])
    table.apply(product, Heading(N_("Skin × core"), "tc", "mm²", 1), a="t", b="c")
    for formula in (
        plating.bulkhead_strength,
        plating.bulkhead_inertia,
        plating.bulkhead_stiffness,
        plating.bulkhead_core,
    ):
        table.apply(formula)
    table.apply(plating.least_core_shear, applies=1.0)
    checks = (
        (N_("Bulkhead strength"), "tc", "tc_req"),
        (N_("Bulkhead stiffness"), "tcc", "tcc_req"),
        (N_("Core thickness"), "c", "c_req"),
        (N_("Core grade"), "tau_d", "tau_dmin"),
    )
    return Findings([table], [at_least(item, table, actual, least) for item, actual, least in checks])


def check_plywood(
    panels: RecordArrays, plating_row: Indices, loads: Table, craft: Table, _laminates: Laminates, boat: Boat
) -> Findings:
    """Under a pressure. Any sheathing counts for nothing."""
    table = _panel_table(N_("Plywood panels"), panels, loads, craft, boat)
    table.copy(boat.stock.platings, plating_row, "sigma_w", "c_w")
    table.apply(plating.plywood_thickness)
    return Findings([table], [at_least(N_("Thickness"), table, "c_w", "t_req")])


def check_plywood_bulkheads(panels: RecordArrays, plating_row: Indices, craft: Table, stock: Stock) -> Findings:
    table = panels.table(N_("Plywood bulkheads"), Topic.PANELS, craft)
    table.copy(stock.platings, plating_row, "c_w")
    table.apply(plating.plywood_bulkhead)
    return Findings([table], [at_least(N_("Thickness"), table, "c_w", "t_b")])
