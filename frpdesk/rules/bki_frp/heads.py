"""The head or deck load on every member, in metres of water or t/m², which are the same number."""

import numpy as np

from ...i18n import N_, _
from ...memo import remembered
from ...model.project import Override
from ...model.structure import BULKHEAD_ZONES, ROOF_ZONES, SHELL_ZONES, Plated, Zone
from ...structure.elements import Element, Kind, RecordArrays
from ...trace.arithmetic import greater
from ...trace.clause import ARITHMETIC, Heading, Value, clause
from ...trace.column import Mask, Origin
from ...trace.table import Table, Topic
from .book import KPA_PER_T_M2, RECALLED, confirmed, midship_share

HEAD = Heading(N_("Head or deck load"), "h", "t/m²", 3)
_DECK_LOAD = confirmed(51)
LIGHT_DECK_LOAD = 0.46
_LIGHT_DECKS = (Zone.ACCOMMODATION_DECK, Zone.UPPER_DECK, *ROOF_ZONES)
_IN_THE_SEA = (*SHELL_ZONES, Zone.HOUSE_SHELL)
UPPER_DECKS = (Zone.WEATHER_DECK, Zone.CARGO_DECK)


@clause(N_("Deck load"), "h_r", "t/m²", _DECK_LOAD, 3)
def weather_deck_load(x_f: Value, L: Value) -> Value:
    return np.where(x_f > 0.7 * L, 0.051, 0.027) * L + 0.46


@clause(N_("Deck load"), "h_r", "t/m²", _DECK_LOAD, 3)
def cargo_deck_load(x_f: Value, L: Value, k_c: Value) -> Value:
    return k_c * (np.where(x_f > 0.7 * L, 0.036, 0.022) * L + 1)


@clause(N_("Deck load"), "h_r", "t/m²", _DECK_LOAD, 3)
def enclosed_deck_load(z_t: Value, z: Value) -> Value:
    return 0.7 * (z_t - z)


@clause(
    N_("Sea head"),
    "h_s",
    "m",
    confirmed(42).at("", RECALLED.basis, N_("The floor of 0.5 D is not confirmed for frames.")),
    3,
)
def stiffener_head(H_d: Value, z: Value, H: Value) -> Value:
    return np.maximum(H_d - z, 0.5 * H)


@clause(N_("Flooding head"), "h_b", "m", confirmed(62), 3)
def bulkhead_plate_head(k_b: Value, z_t: Value, z: Value) -> Value:
    return k_b * np.maximum(z_t - z, 0)


@clause(N_("Flooding head"), "h_b", "m", confirmed(64), 3)
def bulkhead_stiffener_head(k_b: Value, z_t: Value, z: Value) -> Value:
    return k_b * (0.8 * np.maximum(z_t - z, 0) + 1.2)


@clause(N_("Tank head"), "h_t", "m", confirmed(62), 3)
def tank_head(z_t: Value, z_p: Value, z: Value) -> Value:
    return np.maximum((z_t + z_p) / 2 - z, 0)


@clause(N_("As a pressure, for comparison"), "p", "kN/m²", ARITHMETIC, 1)
def as_pressure(h: Value) -> Value:
    return KPA_PER_T_M2 * h


def is_bulkhead(elements: RecordArrays) -> Mask:
    """A structural bulkhead has no formula of its own, and is sized as a watertight one."""
    return elements.in_zones(BULKHEAD_ZONES) & ~elements.in_zones([Zone.TANK, Zone.INNER_BOTTOM])


def runs_lengthwise(element: Element) -> bool:
    """A longitudinal, or the stiffener of a member of the side that runs along the boat. A transom's never does."""
    in_the_side = element.zone in (Zone.SIDE, Zone.BULWARK, Zone.WET_DECK, Zone.HOUSE_SHELL)
    return element.kind is Kind.LONGITUDINAL or (element.kind is Kind.FRAME and element.spans_along and in_the_side)


def _level(element: Element) -> float:
    """Where its head is measured from: a plate's or frame's lower end, and any other stiffener's middle."""
    if element.kind is Kind.PANEL:
        return float(element.z_low if element.section >= 0 else max(element.z - element.height / 2, 0))
    if element.kind is Kind.FRAME and runs_lengthwise(element):
        return float(max(element.z_low, 0))  # the lower edge of the lowest panel
    if element.kind is Kind.FRAME and element.zone in _IN_THE_SEA:
        return float(element.span_heights[0] if element.section >= 0 else max(element.z - element.height / 2, 0))
    return float(element.z)


@remembered
def head_table(elements: RecordArrays, craft: Table, overrides: tuple[Override, ...]) -> Table:
    table = elements.table(N_("Heads and deck loads"), Topic.LOADS, craft)
    table.texts[N_("Zone")] = [_(zone.label) for zone in elements.each("zone")]
    table.given(Heading(N_("Stands for the hull from"), "x_a", "m"), elements.numbers("x_aft"))
    table.given(Heading(N_("Stands for the hull up to"), "x_f", "m"), elements.numbers("x_fore"))
    table.apply(midship_share)
    table.given(Heading(N_("Measured from"), "z", "m", 3), [_level(element) for element in elements.records])
    panel, sea = elements.having("kind", Kind.PANEL), elements.in_zones(_IN_THE_SEA)
    table.link(stiffener_head.heading, table.find("H_d"), sea & panel)
    table.apply(stiffener_head, rows=sea & ~panel)
    table.link(stiffener_head.heading, table.find("d"), elements.in_zones([Zone.INNER_BOTTOM]))

    top, complete = elements.numbers("top"), ~elements.flags("missing_head")
    bulkhead, tank = is_bulkhead(elements) & complete, elements.flags("is_tank") & complete
    enclosed = elements.in_zones([Zone.CARGO_DECK]) & (top > elements.numbers("z")) & ~tank
    heading = table.entered("z_t", Plated, "top_m", top, (bulkhead | tank | enclosed) & ~np.isnan(top)).heading
    table.link(heading, table.find("H"), bulkhead & np.isnan(top))
    collision = np.where(elements.in_zones([Zone.COLLISION_BULKHEAD]), 1.25, 1)
    table.given(Heading(N_("1.25 for the collision bulkhead"), "k_b"), collision, Origin.TABLE, confirmed(62), bulkhead)
    table.apply(bulkhead_plate_head, rows=bulkhead & panel)
    table.apply(bulkhead_stiffener_head, rows=bulkhead & ~panel)
    table.entered("z_p", Plated, "air_pipe_m", elements.numbers("air_pipe"), tank)
    table.apply(tank_head, rows=tank)
    _add_deck_loads(table, elements, panel, enclosed)
    table.allow_overrides(overrides, "h_s", "h_b", "h_t", "h_d")
    table.greatest(HEAD, "h_s", "h_b", "h_t", "h_d")
    table.apply(as_pressure, rows=table["h"].values > 0)
    return table


def _add_deck_loads(table: Table, elements: RecordArrays, panel: Mask, enclosed: Mask) -> None:
    open_cargo = elements.in_zones([Zone.CARGO_DECK]) & ~enclosed
    relief = np.where(panel, 1, np.where(elements.flags("is_girder"), 0.45, 0.7))
    table.given(Heading(N_("Relief for beams and girders"), "k_c"), relief, Origin.TABLE, confirmed(54), open_cargo)
    table.apply(weather_deck_load, rows=elements.in_zones([Zone.WEATHER_DECK]))
    table.apply(cargo_deck_load, rows=open_cargo)
    table.apply(enclosed_deck_load, rows=enclosed)
    light = elements.in_zones((*_LIGHT_DECKS, Zone.WET_DECK))
    rule = table.given(weather_deck_load.heading, LIGHT_DECK_LOAD, Origin.TABLE, _DECK_LOAD, light)
    real = elements.numbers("deck_load")
    deck, used = rule.filled(), HEAD.called(N_("Deck load as used"), "h_d")
    table.entered("q", Plated, "deck_load_t_m2", real, ~np.isnan(real))
    table.link(used, table["q"], ~deck & ~np.isnan(real))
    table.link(used, rule, deck & np.isnan(real))
    table.apply(greater, used, rows=deck & ~np.isnan(real), a=rule, b="q")
