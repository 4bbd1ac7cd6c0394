"""The thickness of single-skin and sandwich plating. S is in metres, thicknesses in mm."""

from collections.abc import Sequence

import numpy as np

from ...i18n import N_, _
from ...model.particulars import Particulars
from ...model.structure import BOTTOM_ZONES, SHELL_ZONES, Zone
from ...structure.elements import Many
from ...structure.layout import Layout
from ...trace.arithmetic import lesser
from ...trace.checks import Findings, Notice, Requirement, at_least, at_most
from ...trace.clause import Heading, Value, clause
from ...trace.column import Indices, Mask, Origin, View
from ...trace.table import Table, Topic
from ..interface import Boat
from ..members import short_side_is_along
from ..shell import forms_the_keel
from .book import FEWEST_SPECIMENS, MPA_PER_KGF_MM2, RECALLED, WORKED, confirmed, credited, tapered, thickness_credit
from .heads import UPPER_DECKS, is_bulkhead

_NEEDED = Heading(N_("Thickness needed"), "t_req", "mm")
_SANDWICH = confirmed(27)
_BETAS = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
_C2_UNEQUAL = (1.62, 1.42, 1.31, 1.24, 1.20, 1.16, 1.14, 1.12, 1.10)
_C2_EQUAL = (1.54, 1.36, 1.25, 1.19, 1.15, 1.12, 1.10, 1.08, 1.07)
_C3 = (2.18, 2.26, 2.33, 2.40, 2.46, 2.52, 2.57, 2.62, 2.67)
_HOUSE_LENGTHS = (15, 20, 24, 27, 30, 33, 35)
DECKHOUSE = RECALLED.noting(N_("Low confidence: only that such a table exists is confirmed."))
FRONTS = (Zone.HOUSE_FRONT, Zone.HOUSE_UPPER_FRONT)
WALLS = (Zone.HOUSE_SIDE, Zone.HOUSE_AFT, Zone.HOUSE_OTHER)
_THICKEST_CORE_MM = 25


def by_length(L: Value, values: Sequence[float]) -> Value:
    result: Value = values[-1]
    for limit, value in zip(_HOUSE_LENGTHS[-2::-1], values[-2::-1], strict=True):
        result = np.where(limit >= L, value, result)
    return result


@clause(N_("Shell"), "t_s", "mm", WORKED.noting(N_("0.85 of this at the ends, which is confirmed.")))
def shell(C: Value, S: Value, h_s: Value, k_m: Value) -> Value:
    return C * S * np.sqrt(h_s) * tapered(0.85, 1, k_m)


@clause(N_("Forward bottom"), "t_fb", "mm", RECALLED.noting(N_("A surveyor may reduce it below 20 m and 14 kn.")))
def forward_bottom(S: Value, R: Value, L: Value, v: Value, x_f: Value, beta_x: Value, h_s: Value) -> Value:
    C = np.interp(R, (1.0, 1.2, 1.4, 1.6, 1.8, 2.0), (5.36, 5.98, 6.37, 6.62, 6.75, 6.81))
    applies = (beta_x <= 15) & (x_f > np.where(v <= 1.5, 0.75, 0.70) * L)
    return np.where(applies, np.maximum(C * np.sqrt(L), 15.8 * np.sqrt(h_s)) * S, 0)


@clause(N_("Shell"), "t_s", "mm", confirmed(46))
def superstructure_side(S: Value, h_s: Value, k_m: Value, x_f: Value, L: Value) -> Value:
    return np.where(x_f > 0.75 * L, 1, 0.8) * shell(15, S, h_s, k_m)


@clause(N_("Deck"), "t_d", "mm", WORKED)
def upper_deck(S: Value, h_d: Value) -> Value:
    return 18.2 * S * np.sqrt(h_d)


@clause(
    N_("Deck"), "t_d", "mm", RECALLED.noting(N_("Only 18.2, amidships on transverse beams, is in a worked example."))
)
def deck(C_d: Value, S: Value, h_d: Value, k_m: Value) -> Value:
    return tapered(13, C_d, k_m) * S * np.sqrt(h_d)


@clause(N_("Under a head"), "t_h", "mm", RECALLED)
def under_head(C: Value, S: Value, head: Value) -> Value:
    return C * S * np.sqrt(head)


@clause(N_("Deckhouse"), "t_w", "mm", DECKHOUSE)
def house_front(S: Value, L: Value) -> Value:
    return by_length(L, (5.0, 5.5, 5.5, 6.5, 6.5, 6.5, 7.0)) * S / 0.5


@clause(N_("Deckhouse"), "t_w", "mm", DECKHOUSE)
def house_wall(S: Value, L: Value) -> Value:
    return by_length(L, (4.0, 4.0, 4.0, 5.0, 5.0, 5.0, 5.5)) * S / 0.5


@clause(
    N_("Greatest stiffener spacing"),
    "S_max",
    "m",
    confirmed(43).noting(N_("The aft peak is taken as the last 0.1 L.")),
    3,
)
def greatest_spacing(x_a: Value, x_f: Value, L: Value) -> Value:
    return np.where((x_f > 0.8 * L) | (x_a < 0.1 * L), 0.5, 0.75)


@clause(_NEEDED.label, "t_req", "mm", confirmed(63))
def plywood(t_f: Value, sigma_f: Value) -> Value:
    return t_f * np.sqrt(150 / sigma_f)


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


@clause(N_("Total needed for shear"), "t_shear", "mm", WORKED)
def sandwich_for_shear(C_1: Value, S: Value, h: Value) -> Value:
    return C_1 * S * h


@clause(N_("Total needed for bending"), "t_bend", "mm", WORKED)
def sandwich_for_bending(C_2: Value, t_f: Value) -> Value:
    return C_2 * t_f


@clause(N_("Skin coefficient"), "C_4", "", WORKED, 3)
def skin_coefficient(E_c: Value, E_f: Value, c: Value, sigma_uc: Value) -> Value:
    return E_c / E_f / (c * (sigma_uc / MPA_PER_KGF_MM2) ** 4)


@clause(N_("Skin needed"), "t_skin", "mm", _SANDWICH)
def least_skin(C_4: Value, S: Value, h: Value) -> Value:
    return np.maximum(3.6 * np.cbrt(C_4 * (S * h) ** 4), 2.4)


def single_skin_needs(panels: Many, heads: Table, craft: Table, layout: Layout, particulars: Particulars) -> Table:
    """What each panel would need as a single skin of the reference laminate. No lay-up enters into it."""
    table = Table(N_("Single-skin thickness"), Topic.PANELS, panels.each("name"), panels.each("owner"), craft)
    table.sees(heads, panels.rows, "h_s", "h_b", "h_t", "h_d", "k_m", "x_a", "x_f")
    table.given(Heading(N_("Short side"), "S", "m", 3), panels.numbers("short"))
    bottom, in_shell = panels.in_zones(BOTTOM_ZONES), panels.in_zones(SHELL_ZONES)
    table.apply(shell, rows=in_shell & ~bottom, C=15.0)
    table.apply(shell, rows=bottom, C=15.8)
    table.apply(superstructure_side, rows=panels.in_zones([Zone.HOUSE_SHELL]))
    table.given(
        Heading(N_("Long side over short side"), "R"), panels.numbers("long") / panels.numbers("short"), rows=bottom
    )
    table.given(Heading(N_("Deadrise"), "beta_x", "°", 1), np.nan_to_num(panels.numbers("deadrise_deg")), rows=bottom)
    table.apply(forward_bottom, rows=bottom)
    table.link(craft["t_k"].heading, table.find("t_k"), forms_the_keel(panels, layout))

    loaded = heads["h_d"].filled()[panels.rows]
    upper, transverse = panels.in_zones(UPPER_DECKS), panels.numbers("along") <= panels.numbers("across")
    if particulars.all_decks_as_upper:
        table.apply(upper_deck, rows=loaded)
    else:
        for rows, coefficient in ((loaded & ~upper, 13.0), (upper & transverse, 18.2), (upper & ~transverse, 15.0)):
            table.apply(deck, rows=rows, C_d=coefficient)
    table.apply(under_head, rows=is_bulkhead(panels), C=12.0, head="h_b")
    table.apply(under_head, rows=panels.in_zones([Zone.INNER_BOTTOM]), C=11.5, head="h_s")
    table.apply(under_head, _NEEDED.called(N_("Tank"), "t_t"), rows=panels.flags("is_tank"), C=13.0, head="h_t")
    table.apply(house_front, rows=panels.in_zones(FRONTS))
    table.apply(house_wall, rows=panels.in_zones(WALLS))
    table.given(house_wall.heading, 4.0, Origin.TABLE, confirmed(69), panels.in_zones([Zone.HOUSE_CASING]))
    table.greatest(_NEEDED.called(N_("As a single skin"), "t_f"), "t_s", "t_fb", "t_k", "t_d", "t_h", "t_t", "t_w")
    table.apply(greatest_spacing, rows=in_shell)
    return table


def _panel_table(title: str, panels: Many, needs: Table, craft: Table) -> Table:
    table = Table(title, Topic.PANELS, panels.each("name"), panels.each("owner"), craft)
    table.copy(needs, panels.rows, "S", "t_f")
    return table


def check_single_skins(panels: Many, plating_row: Indices, needs: Table, craft: Table, boat: Boat) -> Findings:
    """The credit needs a test in the direction of the span. Plywood bulkheads are checked here too."""
    stock, table = boat.stock, _panel_table(N_("Single-skin panels"), panels, needs, craft)
    skins, skin_row, wood = stock.skins, stock.outer[plating_row], stock.plywood[plating_row]
    table.copy(skins.table, skin_row, "t")
    table.given(thickness_credit.heading, 1, rows=~wood)
    creditable, along = ~panels.in_zones([Zone.HOUSE_CASING]), short_side_is_along(panels)
    for axis, rows in (("x", along), ("y", ~along)):
        tested = skins.tested(f"flexural_{axis}_mpa", FEWEST_SPECIMENS)[skin_row] & rows & creditable
        table.apply(thickness_credit, rows=tested, sigma_f=skins.table.look("sigma_f" + axis, skin_row))
    table.apply(credited, _NEEDED, rows=~wood, k="k_t", reference="t_f")
    if wood.any():
        metal_row = np.array([stock.catalogue.metal_row.get(owner, -1) for owner in stock.platings.owners])[plating_row]
        table.apply(plywood, rows=wood, sigma_f=stock.catalogue.metals.look("sigma_f", metal_row))
    return Findings([table], [at_least(N_("Thickness"), table, "t", "t_req")])


def has_a_plywood_formula(elements: Many) -> Mask:
    return is_bulkhead(elements) & ~elements.flags("is_tank")


def is_within_the_table(boat: Boat) -> Mask:
    """By plating: whether a sandwich's skins are thick enough beside its core for the book to cover it."""
    platings = boat.stock.platings
    beta = skins_over_core(*(platings.find(symbol).values for symbol in ("t_1", "t_2", "c")))
    return np.append(beta >= _BETAS[0] * (1 - 1e-9), False)


def check_sandwiches(
    panels: Many, plating_row: Indices, needs: Table, head: View, craft: Table, boat: Boat
) -> Findings:
    stock, table = boat.stock, _panel_table(N_("Sandwich panels"), panels, needs, craft)
    table.link(head.heading, head)
    for label, symbol in ((N_("Outer skin"), "t_1"), (N_("Inner skin"), "t_2")):
        table.link(Heading(label, symbol, "mm"), stock.platings.look(symbol, plating_row))
    table.sees(stock.platings, plating_row, "c", "tau_u", "sigma_uc", "E_c")
    table.link(Heading(N_("Total thickness"), "t", "mm"), stock.platings.look("h", plating_row))
    table.apply(lesser, Heading(N_("Thinner skin"), "t_min", "mm"), a="t_1", b="t_2")
    modulus, outer = Heading(N_("Skin modulus"), "E_f", "MPa", 0), stock.outer[plating_row]
    table.given(modulus, 700 * MPA_PER_KGF_MM2, Origin.TABLE, confirmed(24))
    tested = stock.skins.tested("modulus_x_mpa") & stock.skins.tested("modulus_y_mpa")
    table.apply(
        lesser,
        modulus,
        rows=tested[outer],
        a=stock.skins.table.look("E_x", outer),
        b=stock.skins.table.look("E_y", outer),
    )
    for formula in (skin_ratio, skins_over_core, bending_coefficient, shear_coefficient, sandwich_for_shear):
        table.apply(formula)
    for formula in (sandwich_for_bending, skin_coefficient, least_skin):
        table.apply(formula)
    estimated = stock.core_is_estimated("shear_strength_mpa")[plating_row]
    requirements: list[Requirement] = [
        at_least(N_("Thickness for shear"), table, "t", "t_shear", table["h"].values > 0, estimated),
        at_least(N_("Thickness for bending"), table, "t", "t_bend"),
        at_least(N_("Skin thickness"), table, "t_min", "t_skin"),
        at_least(N_("Balance of the skins"), table, "alpha", "alpha_min"),
        at_least(N_("Skins over core"), table, "beta", "beta_min"),
    ]
    text = _("The core of {laminate} is not one layer of at most 25 mm, as BKI's FRP ship rules expect.")
    notices = [
        Notice(text.format(laminate=stock.platings.names[row]), stock.platings.owners[row])
        for row in sorted(set(plating_row.tolist()))
        if len(stock.cores[row]) > 1 or stock.platings.value("c", row) > _THICKEST_CORE_MM
    ]
    return Findings([table], requirements, notices=notices)


def check_spacing(panels: Many, needs: Table) -> Requirement:
    return at_most(N_("Stiffener spacing"), needs, "S", "S_max", panels.in_zones(SHELL_ZONES))
