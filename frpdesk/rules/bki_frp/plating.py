"""The thickness of single-skin and plywood plating. S is in metres, thicknesses in mm."""

from collections.abc import Sequence

import numpy as np

from ...i18n import N_
from ...model.particulars import Particulars
from ...model.structure import BOTTOM_ZONES, SHELL_ZONES, Zone
from ...structure.elements import RecordArrays
from ...structure.layout import Layout
from ...trace.checks import Findings, Requirement, at_least, at_most
from ...trace.clause import Heading, Value, clause
from ...trace.column import Indices, Origin
from ...trace.table import Table, Topic
from ..bays import stiffener_spacings_m
from ..interface import Boat
from ..members import short_side_is_along
from ..shell import forms_the_keel
from .book import FEWEST_SPECIMENS, RECALLED, WORKED, confirmed, credited, tapered, thickness_credit
from .heads import UPPER_DECKS, is_bulkhead

_NEEDED = Heading(N_("Thickness needed"), "t_req", "mm")
_HOUSE_LENGTHS = (15, 20, 24, 27, 30, 33, 35)
DECKHOUSE = RECALLED.noting(N_("Low confidence: only that such a table exists is confirmed."))
FRONTS = (Zone.HOUSE_FRONT, Zone.HOUSE_UPPER_FRONT)
WALLS = (Zone.HOUSE_SIDE, Zone.HOUSE_AFT, Zone.HOUSE_OTHER)


def by_length(L: Value, values: Sequence[float]) -> Value:
    result: Value = values[-1]
    for limit, value in zip(_HOUSE_LENGTHS[-2::-1], values[-2::-1], strict=True):
        result = np.where(limit >= L, value, result)
    return result


@clause(N_("Shell"), "t_s", "mm", WORKED.noting(N_("0.85 of this at the ends, which is confirmed.")))
def shell(C: Value, S: Value, h_s: Value, k_m: Value) -> Value:
    return C * S * np.sqrt(h_s) * tapered(0.85, 1, k_m)


@clause(N_("1 in the forward bottom"), "forward", "", confirmed(45), 0)
def in_forward_bottom(beta_x: Value, x_f: Value, v: Value, L: Value) -> Value:
    return np.where((beta_x <= 15) & (x_f > np.where(v <= 1.5, 0.75, 0.70) * L), 1, 0)


@clause(N_("Forward bottom"), "t_fb", "mm", RECALLED.noting(N_("A surveyor may reduce it below 20 m and 14 kn.")))
def forward_bottom(S: Value, R: Value, L: Value, h_s: Value, forward: Value) -> Value:
    C = np.interp(R, (1.0, 1.2, 1.4, 1.6, 1.8, 2.0), (5.36, 5.98, 6.37, 6.62, 6.75, 6.81))
    return forward * np.maximum(C * np.sqrt(L), 15.8 * np.sqrt(h_s)) * S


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


@clause(_NEEDED.label, "t_req", "mm", confirmed(63).noting(N_("Given for bulkheads; frpdesk carries it on to decks.")))
def plywood(t_f: Value, sigma_w: Value) -> Value:
    return t_f * np.sqrt(150 / sigma_w)


def single_skin_needs(
    panels: RecordArrays, heads: Table, craft: Table, layout: Layout, particulars: Particulars
) -> Table:
    """What each panel would need as a single skin of the reference laminate. No lay-up enters into it."""
    table = panels.table(N_("Single-skin thickness"), Topic.PANELS, craft)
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
    table.apply(in_forward_bottom, rows=bottom)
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
    table.given(Heading(N_("Stiffener spacing"), "s", "m", 3), stiffener_spacings_m(panels, layout), rows=in_shell)
    table.apply(greatest_spacing, rows=in_shell)
    return table


def panel_table(title: str, panels: RecordArrays, needs: Table, craft: Table) -> Table:
    table = panels.table(title, Topic.PANELS, craft)
    table.copy(needs, panels.rows, "S", "t_f")
    return table


def check_single_skins(panels: RecordArrays, plating_row: Indices, needs: Table, craft: Table, boat: Boat) -> Findings:
    """The credit needs a test in the direction of the span."""
    table = panel_table(N_("Single-skin panels"), panels, needs, craft)
    skins, skin_row = boat.stock.skins, boat.stock.outer[plating_row]
    table.copy(skins.table, skin_row, "t")
    table.given(thickness_credit.heading, 1)
    creditable, along = ~panels.in_zones([Zone.HOUSE_CASING]), short_side_is_along(panels)
    for axis, rows in (("x", along), ("y", ~along)):
        tested = skins.tested(f"flexural_{axis}_mpa", FEWEST_SPECIMENS)[skin_row] & rows & creditable
        table.apply(thickness_credit, rows=tested, sigma_f=skins.table.look("sigma_f" + axis, skin_row))
    table.apply(credited, _NEEDED, k="k_t", reference="t_f")
    return Findings([table], [at_least(N_("Thickness"), table, "t", "t_req")])


def check_plywood(panels: RecordArrays, plating_row: Indices, needs: Table, craft: Table, boat: Boat) -> Findings:
    """Any sheathing counts for nothing."""
    table = panel_table(N_("Plywood panels"), panels, needs, craft)
    table.copy(boat.stock.platings, plating_row, "sigma_w", "c_w")
    table.apply(plywood)
    return Findings([table], [at_least(N_("Thickness"), table, "c_w", "t_req")])


def check_spacing(panels: RecordArrays, needs: Table) -> Requirement:
    return at_most(N_("Stiffener spacing"), needs, "s", "S_max", panels.in_zones(SHELL_ZONES))
