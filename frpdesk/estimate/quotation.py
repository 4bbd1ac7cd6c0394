"""Labour by part, and the price of the plug, the mould, the hull and the whole boat."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..i18n import N_, _
from ..laminate.stock import Stock
from ..model.business import Item, Measure, Quotation, Stage
from ..model.project import Project
from ..model.structure import BULKHEAD_ZONES
from ..trace.arithmetic import added, product, rounded_up
from ..trace.clause import Basis, Heading, Reference, Value, clause, money
from ..trace.column import Column, Indices, Origin
from ..trace.sources import Groups
from ..trace.table import Table, Topic, indices, mask
from .cost import Cost, per_area_table
from .equipment import prices_wanted
from .takeoff import TakeOff, allowances_of

BUILD = Reference(N_("Build cost"), Basis.WORKED_EXAMPLE)
_SETTINGS = {
    "wage": "wage",
    "h_p": "panel_hours",
    "h_s": "profile_hours",
    "h_c": "core_hours",
    "k_a": "allowance_pct",
    "k_m": "margin_pct",
}
_AREA, _HOURS = Heading(N_("Area"), "A", "m²"), Heading(N_("Hours"), "hours", "h", 1)
_LENGTHS = (1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50)


@clause(N_("Hours"), "hours", "h", BUILD, 1)
def _hours(A: Value, n: Value, h: Value, n_c: Value, h_c: Value) -> Value:
    return A * (n * h + n_c * h_c)


@clause(N_("Cost"), "cost", "", BUILD, 0)
def _item_cost(quantity: Value, measure: Value, price: Value) -> Value:
    return quantity * measure * price


@clause(N_("Allowance"), "allowance", "", BUILD, 0)
def _allowance(material: Value, labour: Value, k_a: Value) -> Value:
    return (material + labour) * k_a / 100


@clause(N_("Margin"), "margin", "", BUILD, 0)
def _margin(material: Value, labour: Value, allowance: Value, k_m: Value) -> Value:
    return (material + labour + allowance) * k_m / 100


@clause(N_("Price"), "price", "", BUILD, 0)
def _price(material: Value, labour: Value, allowance: Value, margin: Value) -> Value:
    return material + labour + allowance + margin


@clause(N_("Tooling for the series"), "tooling", "", BUILD.at("", Basis.THEORY), 0)
def _tooling(tooling_1: Value, N: Value, life: Value) -> Value:
    return tooling_1 * rounded_up(N / life)


@clause(N_("Price of each boat"), "unit", "", BUILD.at("", Basis.THEORY), 0)
def _unit_price(boat: Value, tooling: Value, N: Value) -> Value:
    return boat + tooling / N


class Prices(NamedTuple):
    parts: Table
    stages: Table
    offer: Table
    series: Table
    items: Table


@dataclass
class Estimate:
    """While anything is `missing`, there are hours but no prices."""

    parts: Table
    tables: list[Table]
    missing: list[str] = field(default_factory=list)
    prices: Prices | None = None


def _layers(stock: Stock) -> tuple[Indices, Indices]:
    """By plating: how many plies and coats, and how many cores. A plate counts as one layer."""
    plies, count = stock.plies, stock.platings.size
    cores = np.bincount(plies.laminate_row, plies.is_core, count).astype(np.intp)
    return np.bincount(plies.laminate_row, minlength=count) - cores + stock.metal[:-1], cores


def _parts(
    settings: Quotation, take_off: TakeOff, stock: Stock, inputs: Table, mould_row: int
) -> tuple[Table, Indices]:
    """Each plating part, each laminate in each profile, and last the mould if there is one."""
    plates, girths = take_off.plates, take_off.girths
    used = np.flatnonzero(girths["A"].values > 0)
    names = [*plates.names, *(girths.names[row] for row in used), *[_("Mould")] * (mould_row >= 0)]
    plating = np.concatenate(
        [take_off.plate_plating, take_off.girth_plating[used], indices([mould_row] * (mould_row >= 0))]
    )
    table, row = Table(N_("Labour and material, by part"), Topic.BUILD, names, boat=inputs), np.arange(len(names))
    is_plate, is_mould = row < plates.size, row >= plates.size + len(used)
    is_profile = ~is_plate & ~is_mould
    table.link(_AREA, plates.look("whole", np.where(is_plate, row, -1)), is_plate)
    table.link(_AREA, girths.look("A", np.concatenate([0 * row[is_plate], used, 0 * row[is_mould]])), is_profile)
    table.link(_AREA, inputs["A_m"].at(0 * row), is_mould)
    for heading, counts in zip(
        (Heading(N_("Layers"), "n", "", 0), Heading(N_("Cores"), "n_c", "", 0)), _layers(stock), strict=True
    ):
        table.given(heading, counts[plating])
    own = {rate.laminate: rate.hours_m2 for rate in settings.rates}
    typed, rate = (
        np.array([own.get(stock.platings.owners[at]) for at in plating], float),
        Heading(N_("Each layer"), "h", "h/m²"),
    )
    table.link(rate, table.find("h_p"), np.isnan(typed) & ~is_profile)
    table.link(rate, table.find("h_s"), np.isnan(typed) & is_profile)
    table.given(rate, typed, Origin.INPUT, rows=~np.isnan(typed))
    table.apply(_hours)
    return table, plating


def _inputs(settings: Quotation, take_off: TakeOff, engine_kw: float | None) -> Table:
    table = Table(N_("Rates"), Topic.BUILD)
    for symbol, name in _SETTINGS.items():
        if getattr(settings, name) is not None:
            table.entered(symbol, Quotation, name, getattr(settings, name))
    if settings.mould_area_m2 is None:
        moulded = Groups(np.where(take_off.plate_parts.in_zones(BULKHEAD_ZONES), -1, 0), 1)
        table.total(_AREA.called(N_("Mould's area"), "A_m"), take_off.plates["whole"], moulded)
    else:
        table.entered("A_m", Quotation, "mould_area_m2", settings.mould_area_m2)
    if engine_kw:
        table.given(Heading(N_("Engine power"), "P", "kW", 1), engine_kw)
    return table


def _items(items: tuple[Item, ...], inputs: Table, currency: str) -> Table:
    table = Table(N_("Other items"), Topic.BUILD, [one.name for one in items], [one.id for one in items], inputs)
    table.texts[N_("Stage")] = [_(one.stage.label) for one in items]
    table.entered("quantity", Item, "quantity", [one.quantity for one in items])
    measure = Heading(N_("Times, in kW or m²"), "measure")
    table.given(measure, 1, rows=mask([one.per is Measure.EACH for one in items]))
    for per, symbol in ((Measure.KILOWATT, "P"), (Measure.MOULD_AREA, "A_m")):
        if inputs.has(symbol):
            table.link(measure, table.find(symbol), mask([one.per is per for one in items]))
    table.entered("price", Item, "price", [one.price for one in items])
    table.apply(_item_cost, money(N_("Cost"), "cost", currency))
    return table


def _with_equipment(stages: Table, others: Column, equipment: Table) -> Column:
    """The other material of each stage, with the equipment added to the outfit's. What has no price here is an item."""
    has_a_price = ~np.isnan(equipment["price"].values)
    by_stage = Groups(np.where(has_a_price, list(Stage).index(Stage.OUTFIT), -1), stages.size)
    bought = stages.total(others.heading.called(N_("Equipment"), "equipment"), equipment["cost"], by_stage)
    return stages.apply(added, others.heading.called(N_("All but the laminates"), "material_3"), a=others, b=bought)


def _stages(
    settings: Quotation, parts: Table, items: Table, equipment: Table, cost: Cost, inputs: Table, currency: str
) -> Table:
    order = list(Stage)
    table, row = (
        Table(N_("Build cost, by stage"), Topic.BUILD, [_(one.label) for one in order], boat=inputs),
        np.arange(len(order)),
    )
    part_stage = np.full(parts.size, order.index(Stage.HULL))
    part_stage[parts.size - bool(settings.mould) :] = order.index(Stage.MOULD)
    is_hull = row == order.index(Stage.HULL)
    for label, symbol, is_labour in ((N_("Material"), "material", False), (N_("Labour"), "labour", True)):
        laminated = table.total(
            money(N_("Laminating") if is_labour else N_("Laminates"), symbol + "_1", currency),
            parts[symbol],
            Groups(part_stage, table.size),
        )
        if not is_labour:  # the hull's also has the formers of its stiffeners
            table.link(laminated.heading, cost.boat["cost"].at(0 * row), is_hull)
        listed = indices([order.index(one.stage) if one.labour is is_labour else -1 for one in settings.items])
        others = table.total(
            money(N_("Other labour") if is_labour else N_("Other material"), symbol + "_2", currency),
            items["cost"],
            Groups(listed, table.size),
        )
        if equipment.size and not is_labour:
            others = _with_equipment(table, others, equipment)
        table.apply(added, money(label, symbol, currency), a=laminated, b=others)
    for formula, stages in ((_allowance, (Stage.MOULD, Stage.HULL)), (_margin, (Stage.PLUG, Stage.MOULD, Stage.HULL))):
        heading, applies = (
            money(formula.heading.label, formula.heading.symbol, currency),
            mask([one in stages for one in order]),
        )
        table.given(heading, 0, rows=~applies)
        table.apply(formula, heading, rows=applies)
    table.apply(_price, money(N_("Price"), "price", currency))
    return table


def _offer(settings: Quotation, stages: Table, currency: str) -> tuple[Table, Table]:
    """What a customer may see."""
    offer = Table(N_("Price"), Topic.QUOTATION)
    priced: list[Column] = [
        offer.link(money(stage.label, stage.value, currency), stages["price"].at(indices([row])))
        for row, stage in enumerate(Stage)
    ]
    offer.apply(added, money(N_("Price of a boat"), "boat", currency), a=priced[2], b=priced[3])
    offer.apply(added, money(N_("Plug and mould"), "tooling_1", currency), a=priced[0], b=priced[1])
    offer.entered("N", Quotation, "boats", settings.boats)
    if settings.mould_life:
        offer.entered("life", Quotation, "mould_life", settings.mould_life)
    lengths = sorted({*_LENGTHS, settings.boats})
    series = Table(
        N_("Price against the length of the series"), Topic.QUOTATION, [str(one) for one in lengths], boat=offer
    )
    series.given(Heading(N_("Boats"), "N", "", 0), lengths)
    for table in (offer, series):
        table.apply(
            _tooling, money(_tooling.heading.label, "tooling", currency), life="life" if settings.mould_life else "N"
        )
        table.apply(_unit_price, money(N_("Each boat, with its share of the tooling"), "unit", currency))
    offer.apply(product, money(N_("The whole series"), "total", currency), a="N", b="unit")
    return offer, series


def estimate_of(project: Project, take_off: TakeOff, stock: Stock, cost: Cost, equipment: Table) -> Estimate:
    settings, allowances = project.quotation, allowances_of(project.costing)
    engine_kw = project.powering.engine_kw or project.particulars.outboard_kw
    currency, inputs = stock.catalogue.currency, _inputs(settings, take_off, engine_kw)
    parts, plating = _parts(settings, take_off, stock, inputs, int(stock.rows([(settings.mould, None)])[0]))
    per_area, lines = per_area_table(stock, allowances, take_off.platings["k"])
    unpriced = np.isnan(per_area["cost"].values[plating])
    estimate = Estimate(parts, [inputs, parts])
    estimate.missing += [_("the wage")] * (settings.wage is None)
    estimate.missing += [_("the price of {name}").format(name=name) for name in cost.unpriced]
    estimate.missing += [_("the prices of the mould's materials")] * bool(settings.mould and unpriced[-1])
    estimate.missing += [_("the price of {name}").format(name=one.name) for one in settings.items if one.price is None]
    estimate.missing += prices_wanted(project.weights, settings.items)
    estimate.missing += [_("the engine's power")] * (
        not engine_kw and any(one.per is Measure.KILOWATT for one in settings.items)
    )
    estimate.missing += [_("the material of every part")] * (not take_off.is_whole)
    if not estimate.missing:
        parts.apply(product, money(N_("Labour"), "labour", currency), a="hours", b="wage")
        parts.apply(product, money(N_("Material"), "material", currency), a="A", b=per_area.look("cost", plating))
        parts.apply(added, money(N_("Together"), "cost", currency), a="labour", b="material")
        items = _items(settings.items, inputs, currency)
        stages = _stages(settings, parts, items, equipment, cost, inputs, currency)
        offer, series = _offer(settings, stages, currency)
        estimate.prices = Prices(parts, stages, offer, series, items)
        estimate.tables = [offer, series, stages, inputs, parts, items, per_area, lines]
    return estimate
