"""The design pressures on every panel and stiffener."""

from collections import defaultdict

import numpy as np

from ...i18n import N_, _
from ...memo import remembered
from ...model.particulars import SEA_WATER_T_M3
from ...model.project import Override
from ...model.structure import (
    BOTTOM_ZONES,
    DECK_ZONES,
    FLOODED_ZONES,
    HOUSE_ZONES,
    ROOF_ZONES,
    SHELL_ZONES,
    Plated,
    Zone,
)
from ...structure.elements import Kind, RecordArrays
from ...trace.arithmetic import greater
from ...trace.clause import Heading
from ...trace.column import Floats, Mask, Origin
from ...trace.sources import Groups
from ...trace.table import Table, Topic, mask
from ..interface import Curve
from ..members import checked_points, hardest_pressed, load_position, moved_along
from . import motions, pressures

OPEN_DECKS = (Zone.WEATHER_DECK, Zone.UPPER_DECK, Zone.CARGO_DECK)
_PRESSURE = Heading(N_("Design pressure"), "p", "kN/m²", 1)
# Each kind of load has its own limits: its symbol, its label, and the pressures that belong to it.
_CASES = (
    ("p_sl", N_("Slamming pressure"), ("p_b", "p_p", "p_w")),
    ("p_o", N_("Ordinary pressure"), ("p_s", "p_i", "p_f", "p_t", "p_d")),
    ("p_st", N_("Long-term pressure"), ("p_h", "p_l", "p_c")),
)


def _field(elements: RecordArrays, name: str, otherwise: float = np.nan) -> Floats:
    values = np.array([getattr(plated, name) for plated in elements.each("plated")], float)
    return np.where(np.isnan(values), otherwise, values)


@remembered
def load_table(elements: RecordArrays, craft: Table, kept_afloat: bool, overrides: tuple[Override, ...]) -> Table:
    return _load_table(elements, craft, kept_afloat, overrides)


def _load_table(elements: RecordArrays, craft: Table, kept_afloat: bool, overrides: tuple[Override, ...]) -> Table:
    table = elements.table(N_("Pressures"), Topic.LOADS, craft)
    table.texts[N_("Zone")] = [_(zone.label) for zone in elements.each("zone")]
    for label, symbol, unit, decimals, name in (
        (N_("Extent along"), "l_x", "m", 3, "along"),
        (N_("Extent across"), "l_y", "m", 3, "across"),
        (N_("Position"), "x_0", "m", 2, "x"),
        (N_("Stands for the hull up to"), "x_f", "m", 2, "x_fore"),
        (N_("Load point height"), "z", "m", 3, "z"),
        (N_("Slope"), "alpha", "°", 1, "slope_deg"),
    ):
        table.given(Heading(label, symbol, unit, decimals), elements.numbers(name))
    table.apply(load_position)
    panel = elements.having("kind", Kind.PANEL)
    table.apply(pressures.panel_load_area, rows=panel)
    table.apply(pressures.stiffener_load_area, rows=~panel)
    table.allow_overrides(overrides, "A")
    _add_slamming(table, elements, panel, overrides)
    _add_sea(table, elements, overrides)
    _add_heads(table, elements, overrides)
    table.apply(pressures.still_water, rows=elements.in_zones(SHELL_ZONES) & kept_afloat)
    _add_design_pressures(table, elements, overrides)
    return table


def _add_slamming(table: Table, elements: RecordArrays, panel: Mask, overrides: tuple[Override, ...]) -> None:
    bottom, wet_deck = elements.in_zones(BOTTOM_ZONES), elements.in_zones([Zone.WET_DECK])
    drawn = elements.numbers("deadrise_deg")
    deadrise = motions.limited_deadrise.heading.called(N_("Deadrise as used"), "beta_x")
    table.given(Heading(N_("Deadrise"), "beta_0", "°", 1), drawn, rows=bottom & ~np.isnan(drawn))
    table.link(table["beta_0"].heading, table.find("beta"), bottom & np.isnan(drawn))
    table.apply(motions.limited_deadrise, deadrise, rows=bottom, beta="beta_0")
    table.apply(pressures.slamming_distribution, rows=bottom)
    table.allow_overrides(overrides, "k_l")
    table.apply(pressures.bottom_slamming, rows=bottom)

    transverse = ~panel & ~elements.flags("spans_along")
    table.apply(pressures.pitching_distribution, rows=bottom)
    for factor, applies in ((pressures.pitching_length_factor, ~panel), (pressures.pitching_span_factor, transverse)):
        table.given(factor.heading, 1, Origin.TABLE, factor.reference, bottom & ~applies)
        table.apply(factor, rows=bottom & applies)
    table.allow_overrides(overrides, "k_p")
    table.apply(pressures.pitching_slamming, rows=bottom)

    distribution = pressures.rising_forward.heading.called(N_("Wet-deck distribution"), "k_t")
    table.apply(pressures.rising_forward, distribution, rows=wet_deck)
    table.allow_overrides(overrides, "k_t")
    table.apply(pressures.wet_deck_slamming, rows=wet_deck)


def _add_sea(table: Table, elements: RecordArrays, overrides: tuple[Override, ...]) -> None:
    stem = elements.in_zones([Zone.KEEL]) & (elements.numbers("slope_deg") > 45)
    side = elements.in_zones([Zone.SIDE, Zone.BULWARK]) | stem
    table.apply(pressures.waterline_angle, rows=side)
    table.allow_overrides(overrides, "gamma")
    table.apply(pressures.bow_shape, rows=side)
    table.apply(pressures.bow_impact, rows=side)

    shell, decks, houses = (elements.in_zones(zones) for zones in (SHELL_ZONES, OPEN_DECKS, HOUSE_ZONES))
    exposed = shell | decks | houses
    table.apply(pressures.sea_distribution, rows=exposed)
    table.allow_overrides(overrides, "k_s")
    factors = [pressures.HEIGHT_FACTOR.get(zone, 1) for zone in elements.each("zone")]
    for rows, reference in ((shell | decks, pressures.SEA), (houses, pressures.HOUSES)):
        table.given(Heading(N_("Exposure factor"), "a"), factors, Origin.TABLE, reference, rows)
    table.apply(pressures.sea_pressure, rows=exposed)

    least = pressures.least_on_wall.heading
    table.link(least, table.find("p_side"), shell)
    table.link(least, table.find("p_deck"), decks)
    table.apply(pressures.least_on_wall, rows=houses)
    table.apply(pressures.least_on_front, rows=elements.in_zones([Zone.HOUSE_FRONT]))
    table.apply(pressures.least_on_roof, rows=elements.in_zones(ROOF_ZONES))
    table.given(least, pressures.LEAST_ON_AFT_END, Origin.TABLE, pressures.HOUSES, elements.in_zones([Zone.HOUSE_AFT]))
    table.apply(greater, _PRESSURE.called(N_("Sea pressure"), "p_s"), rows=exposed, a="p_s0", b="p_min")


def _add_heads(table: Table, elements: RecordArrays, overrides: tuple[Override, ...]) -> None:
    complete = ~elements.flags("missing_head")
    tank = elements.flags("is_tank") & complete
    flooded = elements.in_zones(FLOODED_ZONES) & complete
    typed_load = _field(elements, "deck_load_t_m2")
    typed = ~np.isnan(typed_load)
    by_rule = elements.in_zones(pressures.DECK_LOAD_T_M2) & ~typed

    table.apply(pressures.rising_forward, rows=tank | typed | by_rule)
    table.allow_overrides(overrides, "k_v")
    table.apply(pressures.local_acceleration, rows=tank | typed | by_rule)
    table.entered("z_t", Plated, "top_m", _field(elements, "top_m"), tank | flooded)
    table.apply(pressures.flooding, rows=flooded)
    table.entered("z_p", Plated, "air_pipe_m", _field(elements, "air_pipe_m"), tank)
    table.entered("rho_l", Plated, "liquid_t_m3", _field(elements, "liquid_t_m3", SEA_WATER_T_M3), tank)
    for formula in (pressures.tank_density, pressures.liquid_head, pressures.tank):
        table.apply(formula, rows=tank)
    load = table.entered("q", Plated, "deck_load_t_m2", typed_load, typed).heading
    rule_loads = [pressures.DECK_LOAD_T_M2.get(zone, 0) for zone in elements.each("zone")]
    table.given(load, rule_loads, Origin.TABLE, pressures.loaded_deck.reference, by_rule)
    table.apply(pressures.loaded_deck, rows=typed | by_rule)
    table.apply(pressures.cargo_at_rest, rows=typed | elements.in_zones([Zone.CARGO_DECK]))


def _add_design_pressures(table: Table, elements: RecordArrays, overrides: tuple[Override, ...]) -> None:
    together = defaultdict(list)
    for row, group in enumerate(elements.each("group")):
        together[group].append(row)
    groups = Groups.listing([together[group] for group in elements.each("group")], table.size)
    shared = mask([len(together[group]) > 1 for group in elements.each("group")])
    table.name_greatest(N_("Greatest here"), "p_by", *_CASES[0][2], *_CASES[1][2], rows=is_loaded(elements))
    for symbol, label, kinds in _CASES:
        heading = _PRESSURE.called(label, symbol)
        own = table.greatest(_PRESSURE.called(N_("On this part alone"), symbol + "0"), *kinds, rows=shared)
        table.greatest(heading, *kinds, rows=~shared)
        table.total(heading, own, groups, "maximum", rows=shared)
    table.allow_overrides(overrides, "p_sl", "p_o", "p_st")
    table.greatest(_PRESSURE, "p_sl", "p_o", "p_st")


def is_loaded(elements: RecordArrays) -> Mask:
    """Only a structural bulkhead has no pressure of its own."""
    return elements.derived(
        "loaded",
        lambda element: (
            element.zone is not Zone.STRUCTURAL_BULKHEAD or element.is_tank or element.plated.deck_load_t_m2 is not None
        ),
    )


@remembered
def pressure_curves(elements: RecordArrays, loads: Table, craft: Table) -> list[Curve]:
    """The hardest-pressed midship panel of each kind, moved along the hull, and every section's own panels."""
    length = craft.value("L")
    x = np.linspace(0, length, 81)
    curves = []
    for zones, symbols in (
        (BOTTOM_ZONES, {"p_b": _("Bottom slamming"), "p_p": _("Pitching slamming"), "p_s": _("Bottom, sea")}),
        ([Zone.WET_DECK], {"p_w": _("Wet-deck slamming")}),
        ([Zone.SIDE], {"p_i": _("Bow impact"), "p_s": _("Side, sea")}),
        (DECK_ZONES, {"p": _("Deck")}),
    ):
        if (row := hardest_pressed(elements, loads["p"].values, length, zones)) is not None:
            with np.errstate(all="ignore"):
                along = _load_table(moved_along(elements.records[row], x), craft, False, ())
            curves += [Curve(name, x, along[one].values) for one, name in symbols.items() if along[one].values.any()]
    return [*curves, checked_points(elements, loads["x"].values, loads["p"].values)]
