"""Quantities to buy and their cost, by material. A missing price is flagged, never taken as zero."""

from dataclasses import dataclass

import numpy as np

from ..i18n import N_, _
from ..laminate.stock import Stock
from ..model.materials import Core, Fabric, Material, Resin
from ..trace.arithmetic import priced, product
from ..trace.checks import Findings, Notice
from ..trace.clause import Heading, Value, clause, money
from ..trace.column import Column, Floats, Indices, Mask, Picked
from ..trace.sources import Groups
from ..trace.table import Table, Topic, indices, mask
from .takeoff import MASS, TAKE_OFF, TakeOff, with_allowance

_ON_BOARD, _TO_BUY = MASS.called(N_("On board"), "m"), MASS.called(N_("To buy"), "m_buy")


@clause(_ON_BOARD.label, "m", "kg", TAKE_OFF, 1)
def _on_board(A: Value, m_1: Value, k: Value) -> Value:
    return A * m_1 * (1 + k / 100)


@clause(N_("Cost"), "cost", "", TAKE_OFF, 0)
def _bought(net: Value, lap: Value, waste: Value) -> Value:
    return np.where(np.isnan(net), np.nan, net * (1 + lap / 100) * (1 + waste / 100))


@dataclass(frozen=True)
class Cost:
    boat: Table
    materials: Table
    areas: Column  # of each plating, as plating and in profiles
    unpriced: list[str]
    findings: Findings
    lines: Table
    material_row: Indices  # of each line, in the catalogue
    ply_row: Indices


def cost_of(take_off: TakeOff, stock: Stock, allowances: Table) -> Cost:
    catalogue = stock.catalogue
    cost = money(N_("Cost"), "cost", catalogue.currency)
    lines, material_row, ply_row = _lines(take_off, stock, allowances, cost)
    bought, row = np.unique(material_row, return_inverse=True)
    records = [catalogue.records[at] for at in bought.tolist()]
    materials = Table(N_("Cost by material"), Topic.COST, [one.name for one in records], [one.id for one in records])
    materials.texts[N_("Price date")] = [record.price_date for record in records]
    by_material = Groups(row, materials.size)
    materials.total(_ON_BOARD, lines["m"], by_material)
    materials.total(_TO_BUY, lines["m_buy"], by_material)
    materials.total(cost, lines["cost"], by_material, "complete")

    boat = Table(N_("Material cost of the structure"), Topic.COST)
    everything = Groups(np.zeros(materials.size, np.intp), 1)
    boat.total(cost.called(N_("Material cost"), "cost"), materials["cost"], everything, "complete")
    boat.total(cost.called(N_("Of the materials that have a price"), "cost_priced"), materials["cost"], everything)
    unpriced = [records[at] for at in np.flatnonzero(np.isnan(materials["cost"].values))]
    notices = [Notice(_why_unpriced(record, catalogue.currency), record.id) for record in unpriced]
    findings = Findings([boat, materials, lines], notices=notices)
    return Cost(
        boat,
        materials,
        take_off.platings["A"],
        [record.name for record in unpriced],
        findings,
        lines,
        material_row,
        ply_row,
    )


def _lines(take_off: TakeOff, stock: Stock, allowances: Table, cost: Heading) -> tuple[Table, Indices, Indices]:
    """One for each material in each laminate that is used, for each profile's former, and for each space's foam."""
    bill, catalogue = stock.bill, stock.catalogue
    laid = np.flatnonzero(take_off.platings["A"].values[bill.plating_row] > 0)
    formed = np.flatnonzero((take_off.former_row >= 0) & (take_off.profiles["l"].values > 0))
    poured = np.arange(take_off.foam.size)
    material_row = np.concatenate([bill.material_row[laid], take_off.former_row[formed], take_off.foam_row])
    order = np.argsort(material_row, kind="stable")
    material_row = material_row[order]
    source_row = np.concatenate([laid, formed, poured])[order]
    source = np.repeat(np.arange(3), [len(laid), len(formed), len(poured)])[order]
    in_laminate, in_profile, in_space = (source == number for number in range(3))
    bill_row, profile_row, foam_row = (np.where(rows, source_row, -1) for rows in (in_laminate, in_profile, in_space))
    plating_row = np.append(bill.plating_row, -1)[bill_row]

    users = [*stock.platings.names, *take_off.profiles.names, *take_off.foam.names]
    first_foam = stock.platings.size + take_off.profiles.size
    user_row = np.select(
        [in_laminate, in_profile], [plating_row, stock.platings.size + profile_row], first_foam + foam_row
    )
    names = Picked((catalogue.materials.names, material_row), (users, user_row))
    lines = Table(N_("Quantities, line by line"), Topic.COST, names, boat=allowances)
    lines.sees(take_off.platings, plating_row, "k")
    lines.copy(take_off.platings, plating_row, "A", rows=in_laminate)
    per_area = bill.table.look("m", bill_row)
    lines.link(per_area.heading.called(N_("Mass per area"), "m_1"), per_area, in_laminate)
    lines.apply(_on_board, rows=in_laminate)
    length, former = (take_off.profiles.look(symbol, profile_row) for symbol in ("l", "m_f"))
    lines.apply(product, _ON_BOARD, rows=in_profile, a=length, b=former)
    if take_off.foam_parts:
        lines.link(_ON_BOARD, take_off.foam.look("m", foam_row), in_space)

    for waste, rows in _wastes(stock, material_row):
        lines.apply(with_allowance, _TO_BUY, rows=rows, net="m", k=waste)
    lines.copy(bill.table, bill_row, "c_kg", rows=in_laminate)
    lines.copy(catalogue.materials, indices(material_row), "c_kg", rows=~in_laminate)
    lines.apply(priced, cost, quantity="m_buy", price="c_kg")
    return lines, material_row, np.append(bill.ply_row, -1)[bill_row]


def _wastes(stock: Stock, material_row: Indices) -> list[tuple[str, Mask]]:
    records = stock.catalogue.records
    fabric, resin = (mask([type(one) is kind for one in records])[material_row] for kind in (Fabric, Resin))
    return [("k_fabric", fabric), ("k_resin", resin), ("k_rest", ~fabric & ~resin)]


def per_area_table(stock: Stock, allowances: Table, overlap: Column | None = None) -> tuple[Table, Table]:
    """What a square metre of each laminate costs with overlap and waste, and the lines that make that up."""
    bill, cost = stock.bill, money(N_("Cost"), "cost", stock.catalogue.currency)
    lines = Table(N_("One square metre, line by line"), Topic.BUILD, bill.table.names, boat=allowances)
    lines.texts = bill.table.texts
    for waste, rows in _wastes(stock, bill.material_row):
        lap = overlap.at(bill.plating_row) if overlap else "k_lap"
        lines.apply(_bought, cost, rows=rows, net=bill.table["cost"], lap=lap, waste=waste)
    table = Table(N_("One square metre, with overlap and waste"), Topic.BUILD, stock.platings.names)
    table.total(cost, lines["cost"], Groups(bill.plating_row, table.size), "complete")
    return table, lines


def bought_per_area(stock: Stock, allowances: Table) -> Floats:
    return per_area_table(stock, allowances)[0]["cost"].values


def _why_unpriced(material: Material, currency: str) -> str:
    has_prices = material.price is not None or bool(getattr(material, "sheets", ()))
    if has_prices and material.currency.strip().upper() != currency.strip().upper():
        text = _("{name} is priced in {currency}, and has no price in the project's currency. Enter the exchange rate.")
    elif isinstance(material, Core):
        text = _("{name} has no price for a thickness in use, so the cost is incomplete. Add it to its sheet prices.")
    else:
        text = _("{name} has no price, so the cost is incomplete. Enter it under Materials.")
    return text.format(name=material.name, currency=material.currency)
