"""Papers for the shop floor: what to buy, how to lay up each part, and what a repair takes."""

from typing import Any, NamedTuple

import numpy as np

from ..i18n import N_, _
from ..laminate.plies import PLY
from ..laminate.stock import Stock
from ..model.business import Quotation, Repair
from ..model.materials import Core, Material
from ..model.structure import Member
from ..trace.arithmetic import product, rounded_up
from ..trace.clause import Basis, Heading, Reference, Value, clause, money
from ..trace.sources import Groups
from ..trace.table import Table, Topic, indices, mask
from .cost import Cost
from .takeoff import TAKE_OFF, TakeOff, with_allowance

MIXING = N_(
    "Never mix catalyst directly with accelerator: they can catch fire. Stir the accelerator into the resin first."
)
LAYING = N_(
    "Ply 1 lies against the mould. Roll the air out of each. Bed a core while the skin under it is still wet. "
    "Catalyse gelcoat and adhesive as their makers say. Quantities include the overlap, but no waste."
)
REPAIRING = (
    N_("Drill through both tips of the crack, open it, and smooth its edges."),
    N_("In a sandwich, cut the core away from inside, tapering to 50 mm round the damage."),
    N_("Grind 100 mm all round, and close the outside with a smooth, waxed board."),
    N_("Rebuild the zone's own lay-up, wet on wet, and let it cure for about three hours."),
    N_("Take the board off, grind away 100 mm of gelcoat, add two plies of mat 300 outside, then fill and paint."),
)
_REPAIR = Reference(N_("Crack repair"), Basis.WORKED_EXAMPLE)
_AREA = Heading(N_("Area"), "A", "m²")


@clause(N_("Needed"), "need", "", TAKE_OFF, 1)
def _sheet_area(m: Value, N: Value, t: Value, rho: Value) -> Value:
    return N * m / (t * rho)


@clause(N_("Packs"), "packs", "", TAKE_OFF, 0)
def _packs(need: Value, pack: Value) -> Value:
    return rounded_up(need / pack)


@clause(N_("Cost"), "cost", "", TAKE_OFF, 0)
def _bought_cost(cost_1: Value, N: Value, buy: Value, need: Value) -> Value:
    """None of a material may be needed, as of a catalyst whose dose is 0."""
    return np.where(np.isnan(cost_1), np.nan, np.where(need > 0, cost_1 * N * buy / need, 0))


@clause(N_("Catalyst"), "m_k", "g", PLY, 0)
def _catalyst(resin: Value, dose: Value) -> Value:
    return 10 * resin * dose


@clause(N_("Area"), "A", "m²", _REPAIR, 3)
def _patch(L_d: Value, W_d: Value, border: Value) -> Value:
    return (L_d + border) * (W_d + border) / 1e6


@clause(N_("Glass"), "glass", "kg", _REPAIR, 3)
def _repair_glass(A: Value, W: Value) -> Value:
    return A * (W / 1000 + 0.6)


@clause(
    N_("Material, about"),
    "cost",
    "",
    _REPAIR.at("", Basis.THEORY, N_("At the laminate's own cost per kg of fibre.")),
    0,
)
def _repair_cost(glass: Value, W: Value, cost_1: Value) -> Value:
    return np.where(np.isnan(cost_1), np.nan, 1000 * glass / W * cost_1)


def purchases(settings: Quotation, cost: Cost, stock: Stock, equipment: Table) -> list[Table]:
    """The list, and then its total. A core has a line for each thickness, and the equipment comes last."""
    catalogue, plies = stock.catalogue, stock.plies
    records = [catalogue.records[row] for row in cost.material_row.tolist()]
    keys = [
        (row, plies.table.value("t", ply) if isinstance(material, Core) else 0)
        for row, ply, material in zip(cost.material_row.tolist(), cost.ply_row.tolist(), records, strict=True)
    ]
    lines = sorted(set(keys))
    first = indices([keys.index(line) for line in lines])
    materials = [records[position] for position in first]
    names = [f"{one.name}, {t:g} mm" if t else one.name for one, (_row, t) in zip(materials, lines, strict=True)]
    owners = [material.id for material in materials]

    def padded(values: Any, for_equipment: float) -> Any:
        return np.concatenate([values, np.full(equipment.size, for_equipment)])

    total = Table(N_("The order"), Topic.PURCHASE)
    total.entered("N", Quotation, "order", settings.order)
    table = Table(N_("Purchase list"), Topic.PURCHASE, [*names, *equipment.names], [*owners, *equipment.owners], total)
    equipment_row = np.maximum(np.arange(table.size) - len(materials), -1)
    is_material = equipment_row < 0
    is_core = padded(mask([isinstance(material, Core) for material in materials]), False)
    by_line = Groups(indices([lines.index(key) for key in keys]), table.size)
    units = ["m²" if isinstance(material, Core) else "kg" for material in materials]
    table.texts[N_("Counted in")] = units + [_("pieces")] * equipment.size

    table.total(Heading(N_("For one boat"), "m", "kg", 1), cost.lines["m_buy"], by_line, rows=is_material)
    table.sees(plies.table, padded(cost.ply_row[first], -1), "t")
    table.sees(catalogue.materials, padded(cost.material_row[first], -1), "rho")
    table.apply(product, _sheet_area.heading, rows=is_material & ~is_core, a="N", b="m")
    table.apply(_sheet_area, rows=is_core)
    table.apply(product, _sheet_area.heading, rows=~is_material, a="N", b=equipment.look("n", equipment_row))

    packs = padded([material.pack or 0 for material in materials], 0)
    is_packed = packs > 0
    table.entered("pack", Material, "pack", packs, is_packed)
    table.apply(_packs, rows=is_packed)
    buy = table.apply(product, Heading(N_("To buy"), "buy", "", 1), rows=is_packed, a="packs", b="pack")
    table.link(buy.heading, table["need"], ~is_packed)

    used = money(N_("Used in one boat"), "cost_1", catalogue.currency)
    table.total(used, cost.lines["cost"], by_line, "complete", rows=is_material)
    table.link(used, equipment.look("cost", equipment_row), ~is_material)
    spent = table.apply(_bought_cost, money(N_("Cost"), "cost", catalogue.currency))
    total.total(spent.heading, spent, Groups(np.zeros(table.size, np.intp), 1), "complete")
    return [table, total]


class Cards(NamedTuple):
    parts: Table
    plies: Table
    rows: list[range]  # of each part's plies


def cards_of(take_off: TakeOff, stock: Stock, members: tuple[Member, ...]) -> Cards:
    """A zone is one moulding through all its sections."""
    own, girths, layups = {member.id for member in members}, take_off.girths, stock.plies.layups
    plates = zip(take_off.plate_parts.records, take_off.plate_plating.tolist(), strict=True)
    plate_keys = [(part.name if part.owner in own else _(part.zone.label), row) for part, row in plates]
    girth_keys = [*zip(girths.names, take_off.girth_plating.tolist(), strict=True)]
    sizes = (*take_off.plates["whole"].values, *girths["A"].values)
    keys = [
        *dict.fromkeys(
            key for key, size in zip((*plate_keys, *girth_keys), sizes, strict=True) if size and key[1] < len(layups)
        )
    ]
    position, plating = {key: at for at, key in enumerate(keys)}, indices([row for _name, row in keys])
    parts = Table(N_("Parts to laminate"), Topic.CARDS, [name for name, _row in keys])
    parts.texts[N_("Laminate")] = [stock.platings.names[row] for row in plating]
    for column, owners in ((take_off.plates["whole"], plate_keys), (girths["A"], girth_keys)):
        groups = Groups(indices([position.get(key, -1) for key in owners]), parts.size)
        parts.total(_AREA, column, groups, rows=np.isin(np.arange(parts.size), groups.summaries))
    parts.apply(
        with_allowance, _AREA.called(N_("With overlap"), "A_l"), net="A", k=take_off.platings.look("k", plating)
    )

    ply_row = indices([row for at in plating for row in layups[at].rows])
    counts = [len(layups[at].rows) for at in plating]
    part_row, starts = np.repeat(np.arange(parts.size), counts), np.cumsum([0, *counts]).tolist()
    names = [
        f"{row - layups[at].rows.start + 1}. {stock.plies.materials[row].name}"
        for at in plating
        for row in layups[at].rows
    ]
    plies, is_fabric, bill = Table(N_("Plies"), Topic.CARDS, names), stock.plies.is_fabric[ply_row], stock.bill
    plies.sees(parts, part_row, "A_l")
    plies.copy(stock.plies.table, ply_row, "w", rows=~stock.plies.is_core[ply_row])
    plies.copy(stock.plies.table, ply_row, "theta", rows=is_fabric)
    plies.apply(product, Heading(N_("Material"), "m", "kg"), a="A_l", b=stock.plies.table.look("m", ply_row))
    resin = Heading(N_("Resin or adhesive"), "resin", "kg")
    is_soaked = is_fabric | stock.plies.is_bulker[ply_row]
    plies.apply(product, resin, rows=is_soaked, a="A_l", b=stock.plies.table.look("r", ply_row))
    glue_row = indices([bill.adhesive_row.get(row, -1) for row in ply_row.tolist()])
    plies.apply(product, resin, rows=glue_row >= 0, a="A_l", b=bill.table.look("m", glue_row))
    resin_row = indices([stock.catalogue.row[layups[at].laminate.resin] for at in plating])
    plies.apply(_catalyst, rows=is_soaked, dose=stock.catalogue.materials.look("dose", resin_row[part_row]))
    plies.copy(stock.plies.table, ply_row, "t")
    so_far = Groups.listing([range(starts[part], row + 1) for row, part in enumerate(part_row.tolist())], plies.size)
    plies.total(Heading(N_("Thickness so far"), "h", "mm", 1), plies["t"], so_far)
    return Cards(parts, plies, [range(start, start + count) for start, count in zip(starts, counts, strict=False)])


def repairs_of(repairs: tuple[Repair, ...], take_off: TakeOff, stock: Stock) -> Table:
    """One whose zone has no laminate is named, with no quantities."""

    def laminate_of(repair: Repair) -> int:
        in_zone = take_off.plate_plating[take_off.plate_parts.in_zones((repair.zone,))]
        rows = stock.rows([(repair.laminate, None)]) if repair.laminate else in_zone
        usable = [row for row in rows.tolist() if stock.usable[row] and not stock.metal[row]]
        return max(usable, key=lambda row: stock.platings.value("W", row), default=-1)

    plating = indices([*map(laminate_of, repairs)])
    table, known = Table(N_("Crack repairs"), Topic.REPAIR, [one.name for one in repairs]), plating >= 0
    table.texts[N_("Laminate")] = [stock.platings.names[row] if row >= 0 else _("none in this zone") for row in plating]
    for symbol, field in (("L_d", "length_mm"), ("W_d", "width_mm"), ("k", "resin_ratio")):
        table.entered(symbol, Repair, field, [getattr(one, field) for one in repairs])
    if known.any():
        table.sees(stock.platings, plating, "W", cost_1="cost")
        table.apply(_patch, _patch.heading.called(N_("Patch"), "A"), rows=known, border=200)
        table.apply(_patch, _patch.heading.called(N_("Core"), "A_c"), rows=stock.sandwich[plating], border=100)
        table.apply(_repair_glass, rows=known)
        table.apply(product, Heading(N_("Resin"), "resin", "kg", 3), rows=known, a="glass", b="k")
        table.apply(_catalyst, Heading(N_("Catalyst"), "m_k", "g", 1), rows=known, dose=1)
        table.apply(_repair_cost, money(_repair_cost.heading.label, "cost", stock.catalogue.currency), rows=known)
    return table
