"""Knows an outboard in a weight list that does not say what its items are."""

import re

from ..model.weights import Equipment, WeightGroup, WeightItem

AT_THE_TRANSOM_M = 1.0
_OUTBOARD = re.compile(r"\b(outboards?|tempel)\b", re.IGNORECASE)


def is_named_an_outboard(item: WeightItem) -> bool:
    return item.kind is None and item.group is WeightGroup.MACHINERY and bool(_OUTBOARD.search(item.name))


def hangs_on_the_transom(item: WeightItem, stern_m: float) -> bool:
    is_there = abs(item.x_m - stern_m) <= AT_THE_TRANSOM_M
    return item.kind is Equipment.OUTBOARD or (is_there and is_named_an_outboard(item))
