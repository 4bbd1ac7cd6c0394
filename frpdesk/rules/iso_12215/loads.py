"""The design pressure on every panel and stiffener. Member sizes are in mm."""

from collections import defaultdict

import numpy as np

from ...i18n import N_, _
from ...memo import remembered
from ...model.particulars import DesignCategory, Particulars
from ...model.project import Override
from ...model.structure import BOTTOM_ZONES, FLOODED_ZONES, ROOF_ZONES, Plated, Zone
from ...structure.elements import Element, Kind, RecordArrays
from ...trace.arithmetic import ratio
from ...trace.clause import Heading, Value, clause
from ...trace.column import Mask, Origin
from ...trace.sources import Groups
from ...trace.table import Table, Topic, mask
from ..interface import Curve
from ..members import checked_points, hardest_pressed, load_position, moved_along
from .book import FACTORS, ISO, PRESSURES, SHELTERED, equation, is_sailing

HULL_ZONES = (*BOTTOM_ZONES, Zone.SIDE, Zone.TRANSOM)
OPEN_DECKS = (Zone.WEATHER_DECK, Zone.UPPER_DECK)
_SHELTERED_ZONES = (Zone.ACCOMMODATION_DECK, Zone.HOUSE_OTHER)
_HOUSE_FACTOR = {
    Zone.HOUSE_FRONT: 1,
    Zone.HOUSE_UPPER_FRONT: 1,
    Zone.HOUSE_SIDE: 0.5,
    Zone.HOUSE_SHELL: 0.5,
    Zone.HOUSE_AFT: 0.5,
}
_AREA, _FLOORS, _TABLE_4 = equation(4), ISO.at("Table 3"), ISO.at("Table 4")
_PRESSURE = Heading(N_("Design pressure"), "P", "kN/m²")
_BOTTOM, _SIDE = N_("Bottom pressure"), N_("Side pressure")
_RELIEF = ISO.at("8.4", note=N_("Decision D5: used only because it was asked for."))


@clause(N_("Length as used"), "l", "mm", _RELIEF, 0)
def limited_length(l_0: Value, L_OA: Value) -> Value:
    return np.minimum(l_0, 330 * L_OA)


@clause(N_("Longitudinal factor"), "k_L", "", equation(3), 3)
def longitudinal_factor(x: Value, L: Value, n_CG: Value) -> Value:
    n, position = np.clip(n_CG, 3, 6), np.clip(x / L, 0, 1)
    return np.where(position <= 0.6, np.minimum((1 - 0.167 * n) / 0.6 * position + 0.167 * n, 1), 1)


@clause(N_("Design area"), "A_D", "m²", _AREA, 3)
def panel_area(l: Value, b: Value) -> Value:
    return np.minimum(l * b, 2.5 * b**2) / 1e6


@clause(N_("Design area"), "A_D", "m²", _AREA, 3)
def stiffener_area(l: Value, b: Value) -> Value:
    return np.maximum(l * b, 0.33 * l**2) / 1e6


@clause(N_("Reduction in displacement mode"), "k_R", "", _AREA, 3)
def panel_reduction(b: Value) -> Value:
    return 1.5 - 3e-4 * b


@clause(N_("Reduction in displacement mode"), "k_R", "", _AREA, 3)
def stiffener_reduction(l: Value) -> Value:
    return 1 - 2e-4 * l


@clause(N_("Least area factor"), "k_min", "", _FLOORS, 3)
def ocean_sandwich_floor(x: Value, L: Value) -> Value:
    return np.interp(x / L, (0.4, 0.6), (0.4, 0.5))


@clause(N_("Area factor, displacement mode"), "k_ARd", "", _AREA, 3)
def area_factor(k_R: Value, m: Value, A_D: Value, k_min: Value) -> Value:
    return np.clip(k_R * 0.1 * m**0.15 / A_D**0.3, k_min, 1)


@clause(N_("Share below the waterline"), "w_b", "", ISO.noting(N_("The bottom reaches up to the waterline.")), 3)
def share_below(z_lo: Value, z_hi: Value, T: Value) -> Value:
    return np.where(z_hi <= T, 1, np.where(z_lo >= T, 0, (T - z_lo) / (z_hi - z_lo)))


@clause(N_("Height factor"), "k_Z", "", FACTORS, 3)
def height_factor(z_lo: Value, z_hi: Value, z_D: Value, T: Value) -> Value:
    """At the centre of the part above the waterline."""
    return np.where(z_D > T, np.clip((z_D - (np.maximum(z_lo, T) + z_hi) / 2) / (z_D - T), 0, 1), 1)


@clause(N_("Bottom, displacement mode"), "B_d", "kN/m²", PRESSURES)
def bottom_displacement(P_BMD: Value, k_ARd: Value, k_minb: Value, k_DC: Value, k_L: Value) -> Value:
    return P_BMD * np.maximum(k_ARd, k_minb) * k_DC * k_L


@clause(N_("Bottom, planing mode"), "B_p", "kN/m²", PRESSURES.noting(N_("Decision D2: for slow craft too.")))
def bottom_planing(P_BMP: Value, k_ARp: Value, k_minb: Value, k_L: Value) -> Value:
    return P_BMP * np.maximum(k_ARp, k_minb) * k_L


@clause(N_("Side, displacement mode"), "S_d", "kN/m²", PRESSURES)
def side_displacement(P_D: Value, P_BMD: Value, k_Z: Value, k_ARd: Value, k_DC: Value, k_L: Value) -> Value:
    return (P_D + k_Z * (P_BMD - P_D)) * k_ARd * k_DC * k_L


@clause(N_("Side, planing mode"), "S_p", "kN/m²", PRESSURES)
def side_planing(P_D: Value, P_BMP: Value, k_Z: Value, k_ARp: Value, k_DC: Value, k_L: Value) -> Value:
    return (P_D + k_Z * (0.25 * P_BMP - P_D)) * k_ARp * k_DC * k_L


@clause(_BOTTOM, "P_B", "kN/m²", PRESSURES)
def greatest_mode(displacement: Value, planing: Value, least: Value) -> Value:
    return np.maximum(np.maximum(displacement, planing), least)


@clause(
    _SIDE, "P_S", "kN/m²", PRESSURES.noting(N_("Decision D3: a craft that does not plane never takes less than S_d."))
)
def sheltered_side(S_d: Value, S_p: Value, B_d: Value, B_p: Value, P_Smin: Value, v: Value) -> Value:
    chosen = np.where(B_p > B_d, np.where(v >= 5, S_p, np.maximum(S_p, S_d)), S_d)
    return np.maximum(chosen, P_Smin)


@clause(N_("Hull pressure"), "P_h", "kN/m²", ISO.noting(N_("The area-weighted mean, across the waterline.")))
def across_the_waterline(w_b: Value, P_B: Value, P_S: Value) -> Value:
    return w_b * P_B + (1 - w_b) * P_S


@clause(N_("Area factor above the hull"), "k_AR", "", _AREA.noting(N_("Decision D4.")), 3)
def upper_area_factor(k_ARd: Value, k_ARp: Value, v: Value) -> Value:
    return np.where(v >= 5, np.maximum(k_ARd, k_ARp), k_ARd)


@clause(N_("Deck or deckhouse pressure"), "P_u", "kN/m²", PRESSURES)
def deck(P_D: Value, k_AR: Value, k_DC: Value, k_L: Value) -> Value:
    return np.maximum(P_D * k_AR * k_DC * k_L, 5)


@clause(N_("Superstructure factor"), "k_SUP", "", _TABLE_4)
def roof_factor(z_hi: Value, z_D: Value) -> Value:
    return np.where(z_hi - z_D <= 0.8, 0.5, 0.35)


@clause(N_("Deck or deckhouse pressure"), "P_u", "kN/m²", PRESSURES)
def superstructure(P_D: Value, k_DC: Value, k_AR: Value, k_SUP: Value, least: Value) -> Value:
    return np.maximum(P_D * k_DC * k_AR * k_SUP, least)


@clause(N_("Flooding"), "P_f", "kN/m²", PRESSURES)
def flooding(factor: Value, z_t: Value, z_p: Value) -> Value:
    return factor * np.maximum(z_t - z_p, 0)


@clause(N_("Tank"), "P_t", "kN/m²", PRESSURES)
def tank(z_t: Value, z_o: Value, z_p: Value) -> Value:
    return 10 * np.maximum(np.maximum(z_o, z_t + 2) - z_p, 0)


@clause(N_("With relief for its size"), "P_r", "kN/m²", _RELIEF)
def relieved(P: Value, l: Value, b: Value, L: Value, across: Value, k: Value, m: Value) -> Value:
    return np.where(l * b / 1e6 > 0.3 * L * across, np.minimum(P, np.maximum(k * m**0.33, 5)), P)


def is_loaded(elements: RecordArrays) -> Mask:
    return ~elements.in_zones([Zone.STRUCTURAL_BULKHEAD]) | elements.flags("is_tank")


@remembered
def load_table(
    elements: RecordArrays, cored: RecordArrays, craft: Table, particulars: Particulars, overrides: tuple[Override, ...]
) -> Table:
    """`cored` are those of the elements that are sandwich panels."""
    sandwich = np.zeros(len(elements), bool)
    sandwich[cored.rows] = True
    return _load_table(elements, sandwich, craft, particulars, overrides)


def _load_table(
    elements: RecordArrays, sandwich: Mask, craft: Table, particulars: Particulars, overrides: tuple[Override, ...]
) -> Table:
    table = elements.table(N_("Pressures"), Topic.LOADS, craft)
    table.texts[N_("Zone")] = [_(zone.label) for zone in elements.each("zone")]
    _add_sizes(table, elements, sandwich, particulars)
    _add_factors(table, elements, sandwich, particulars)
    table.allow_overrides(overrides, "k_L", "k_ARd", "k_ARp")
    _add_hull(table, elements, particulars)
    _add_decks(table, elements, particulars, overrides)
    _add_heads(table, elements)
    table.greatest(_PRESSURE, "P_w", "P_u", "P_f", "P_t")
    table.allow_overrides(overrides, "P")
    return table


def _add_sizes(table: Table, elements: RecordArrays, sandwich: Mask, particulars: Particulars) -> None:
    panel = elements.having("kind", Kind.PANEL)
    for label, symbol, name in (
        (N_("Position"), "x_0", "x"),
        (N_("Stands for the hull up to"), "x_f", "x_fore"),
        (N_("Extent along"), "l_x", "along"),
        (N_("Lowest point"), "z_lo", "z_low"),
        (N_("Highest point"), "z_hi", "z_high"),
    ):
        table.given(Heading(label, symbol, "m", 3), elements.numbers(name))
    edge, drawn = Heading(N_("Deck edge"), "z_D", "m", 3), elements.numbers("section") >= 0
    table.given(edge, elements.numbers("deck_height"), rows=drawn)
    table.link(edge, table.find("H"), ~drawn)
    table.apply(load_position)
    for label, symbol, of_panel, of_beam, limited in (
        (N_("Short side, or spacing"), "b", "short", "spacing", sandwich),
        (N_("Long side, or span"), "l", "long", "span", np.full(len(panel), particulars.large_member_relief)),
    ):
        heading, values = (
            Heading(label, symbol, "mm", 0),
            1000 * np.where(panel, elements.numbers(of_panel), elements.numbers(of_beam)),
        )
        drawn_size = table.given(heading.called(N_("As drawn"), symbol + "_0"), values, rows=limited)
        table.given(heading, values, rows=~limited)
        table.apply(limited_length, heading, rows=limited, l_0=drawn_size)


def _add_factors(table: Table, elements: RecordArrays, sandwich: Mask, particulars: Particulars) -> None:
    panel, in_hull = elements.having("kind", Kind.PANEL), elements.in_zones(HULL_ZONES)
    table.apply(longitudinal_factor)
    for rows, area, reduction in ((panel, panel_area, panel_reduction), (~panel, stiffener_area, stiffener_reduction)):
        table.apply(area, rows=rows)
        table.apply(reduction, rows=rows)
    floor, ocean = ocean_sandwich_floor.heading, sandwich & in_hull & (particulars.design_category is DesignCategory.A)
    table.given(floor, np.where(sandwich & in_hull, 0.4, 0.25), Origin.TABLE, _FLOORS)
    table.apply(ocean_sandwich_floor, rows=ocean & is_sailing(particulars))
    on_bottom = floor.called(N_("The same, on the bottom"), "k_minb")
    table.link(on_bottom, table["k_min"], in_hull & ~ocean)
    table.apply(ocean_sandwich_floor, on_bottom, rows=ocean)
    table.apply(area_factor)
    planing = area_factor.heading.called(N_("Area factor, planing mode"), "k_ARp")
    table.apply(area_factor, planing, rows=np.full(table.size, not is_sailing(particulars)), k_R=1.0)


def _add_hull(table: Table, elements: RecordArrays, particulars: Particulars) -> None:
    in_hull, sailing = elements.in_zones(HULL_ZONES), is_sailing(particulars)
    for formula in (
        share_below,
        height_factor,
        bottom_displacement,
        side_displacement,
        *(bottom_planing, side_planing) * (not sailing),
    ):
        table.apply(formula, rows=in_hull)
    table.apply(greatest_mode, rows=in_hull, displacement="B_d", planing=0.0 if sailing else "B_p", least="P_Bmin")
    if sailing or particulars.design_category not in SHELTERED:
        table.apply(
            greatest_mode,
            sheltered_side.heading,
            rows=in_hull,
            displacement="S_d",
            planing=0.0 if sailing else "S_p",
            least="P_Smin",
        )
    else:
        table.apply(sheltered_side, rows=in_hull)
    bottom, side = table["P_B"], table["P_S"]
    if particulars.large_member_relief:
        bottom = table.apply(
            relieved, _PRESSURE.called(N_("Bottom, with relief"), "P_Br"), rows=in_hull, P=bottom, across="B_WL", k=0.45
        )
        side = table.apply(
            relieved, _PRESSURE.called(N_("Side, with relief"), "P_Sr"), rows=in_hull, P=side, across="H", k=0.3
        )
    own = table.apply(across_the_waterline, rows=in_hull, P_B=bottom, P_S=side)

    together = defaultdict(list)
    for row in np.flatnonzero(in_hull).tolist():
        together[elements.records[row].group].append(row)
    shared = in_hull & mask([len(together[group]) > 1 for group in elements.each("group")])
    groups = Groups.listing([together[group] for group in elements.each("group")], table.size)
    girth = table.given(Heading(N_("Girth of this part"), "g", "m", 3), elements.numbers("girth"), rows=shared)
    force = table.total(Heading(N_("Load on the whole span"), "Pg", "kN/m"), own, groups, weights=girth, rows=shared)
    whole = table.total(girth.heading.called(N_("Girth of the whole span"), "g_all"), girth, groups, rows=shared)
    sea = _PRESSURE.called(N_("Sea pressure"), "P_w")
    table.link(sea, own, in_hull & ~shared)
    table.apply(ratio, sea, rows=shared, a=force, b=whole)
    table.link(sea, table.find("P_Smin"), elements.in_zones([Zone.BULWARK]))


def _house_factor(element: Element) -> float:
    walked = element.plated.walked_on and element.zone in (Zone.HOUSE_SIDE, Zone.HOUSE_SHELL)
    return 0.67 if walked else _HOUSE_FACTOR.get(element.zone, 0)


def _add_decks(table: Table, elements: RecordArrays, particulars: Particulars, overrides: tuple[Override, ...]) -> None:
    decks, walls, roofs = (elements.in_zones(zones) for zones in (OPEN_DECKS, _HOUSE_FACTOR, ROOF_ZONES))
    if is_sailing(particulars):
        table.link(upper_area_factor.heading, table["k_ARd"], decks | walls | roofs)
    else:
        table.apply(upper_area_factor, rows=decks | walls | roofs)
    if particulars.large_member_relief:
        full = table.apply(deck, _PRESSURE.called(N_("Deck, before relief"), "P_u0"), rows=decks)
        table.apply(relieved, deck.heading, rows=decks, P=full, across="B_WL", k=0.0)
    else:
        table.apply(deck, rows=decks)
    table.given(
        roof_factor.heading, [_house_factor(element) for element in elements.records], Origin.TABLE, _TABLE_4, walls
    )
    table.apply(roof_factor, rows=roofs)
    table.allow_overrides(overrides, "k_SUP")
    walked = roofs | (walls & mask([plated.walked_on for plated in elements.each("plated")]))
    table.apply(superstructure, rows=walls & ~walked, least=0.0)
    table.apply(superstructure, rows=walked, least=5.0)
    table.given(deck.heading, 5, Origin.TABLE, _TABLE_4, elements.in_zones(_SHELTERED_ZONES))


def _add_heads(table: Table, elements: RecordArrays) -> None:
    complete = ~elements.flags("missing_head")
    flooded, tanks = elements.in_zones(FLOODED_ZONES) & complete, elements.flags("is_tank") & complete
    point = elements.numbers("z") - elements.numbers("height") / 6
    table.given(Heading(N_("Two thirds of the way down"), "z_p", "m", 3), point, rows=flooded | tanks)
    table.entered("z_t", Plated, "top_m", elements.numbers("top"), flooded | tanks)
    table.entered("z_o", Plated, "air_pipe_m", elements.numbers("air_pipe"), tanks)
    collision = elements.in_zones([Zone.COLLISION_BULKHEAD])
    table.apply(flooding, rows=flooded & ~collision, factor=7.0)
    table.apply(flooding, rows=flooded & collision, factor=10.0)
    table.apply(tank, rows=tanks)


@remembered
def pressure_curves(
    elements: RecordArrays, cored: RecordArrays, loads: Table, craft: Table, particulars: Particulars
) -> list[Curve]:
    x = np.linspace(0, craft.value("L"), 61)
    curves = []
    for name, zones in ((_("Bottom"), BOTTOM_ZONES), (_("Side"), [Zone.SIDE]), (_("Deck"), OPEN_DECKS)):
        if (row := hardest_pressed(elements, loads["P"].values, craft.value("L"), zones)) is not None:
            sandwich = np.full(len(x), row in cored.rows)
            with np.errstate(all="ignore"):
                along = _load_table(moved_along(elements.records[row], x), sandwich, craft, particulars, ())
            curves.append(Curve(name, x, along["P"].values))
    return [*curves, checked_points(elements, loads["x"].values, loads["P"].values)]
