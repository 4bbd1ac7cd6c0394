"""What the equipment in the weight list costs, and whether each piece has just one price."""

from collections.abc import Sequence

import numpy as np

from ..i18n import N_, _
from ..model.business import Item, Measure, Stage
from ..model.weights import WeightItem
from ..trace.arithmetic import priced
from ..trace.clause import money
from ..trace.table import Table, Topic


def _is_bought(item: WeightItem) -> bool:
    return item.kind is not None or item.price is not None


def equipment_table(weights: Sequence[WeightItem], currency: str) -> Table:
    bought = [item for item in weights if _is_bought(item)]
    names = [item.name for item in bought]
    table = Table(N_("Equipment for one boat"), Topic.PURCHASE, names, [item.id for item in bought])
    table.entered("n", WeightItem, "count", [item.count for item in bought])
    table.entered("price", WeightItem, "price", [np.nan if item.price is None else item.price for item in bought])
    table.apply(priced, money(N_("Cost"), "cost", currency), quantity="n")
    return table


def _also_quoted_as(equipment: WeightItem, items: Sequence[Item]) -> Item | None:
    """The quotation's own item for it: one of the same name or, for an engine, one that is priced by the kW."""
    for item in items:
        if item.labour or item.stage is not Stage.OUTFIT:
            continue
        has_its_name = item.name.strip().casefold() == equipment.name.strip().casefold()
        if has_its_name or (equipment.is_engine and item.per is Measure.KILOWATT):
            return item
    return None


def prices_wanted(weights: Sequence[WeightItem], items: Sequence[Item]) -> list[str]:
    """What the quotation waits for. Neither a piece with no price nor one with two may slip into an offer."""
    wanted = []
    for equipment in filter(_is_bought, weights):
        twin = _also_quoted_as(equipment, items)
        if equipment.price is None and twin is None:
            wanted.append(_("the price of {name}").format(name=equipment.name))
        elif equipment.price and twin:
            text = _("one price for {name} (empty its price in the weight list, or remove the item “{item}”)")
            wanted.append(text.format(name=equipment.name, item=twin.name))
    return wanted
