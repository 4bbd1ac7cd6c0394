"""Which of a member's bays governs, found on arrays. Rows are counted through all the requirements in turn."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..memo import remembered
from .column import Elements, Floats, Indices, Mask


class CheckedRows(NamedTuple):
    """What a requirement checks, without its results, which a change of lay-up leaves the same."""

    rules: str
    item: str
    elements: Elements | None
    rows: bytes


def joined(arrays: Iterable[NDArray[Any]], kind: type) -> NDArray[Any]:
    return np.concatenate([np.empty(0, kind), *arrays])


@remembered
def _bay_groups(checked: list[CheckedRows]) -> tuple[Indices, Indices, Indices]:
    """The rows that are always listed; those of bays, in groups of one book, item and owner; and each group's start."""
    item_numbers: dict[tuple[str, str], int] = {}
    in_bays, items, owners = [], [], []
    for rules, item, elements, row_bytes in checked:
        rows = np.frombuffer(row_bytes, np.intp)
        in_bays.append(elements.in_bays[rows] if elements else np.zeros(len(rows), bool))
        owners.append(elements.owner_keys[rows] if elements else np.zeros(len(rows), np.intp))
        items.append(np.full(len(rows), item_numbers.setdefault((rules, item), len(item_numbers))))
    is_of_a_bay = joined(in_bays, bool)
    item_of = joined(items, np.intp)
    owner_of = joined(owners, np.intp)
    grouped = np.flatnonzero(is_of_a_bay)
    grouped = grouped[np.lexsort((owner_of[grouped], item_of[grouped]))]
    is_first = np.ones(len(grouped), bool)
    is_first[1:] = (np.diff(item_of[grouped]) != 0) | (np.diff(owner_of[grouped]) != 0)
    return np.flatnonzero(~is_of_a_bay), grouped, np.flatnonzero(is_first)


def listed_rows(checked: list[CheckedRows], verdicts: Indices, used: Floats) -> Indices:
    """Of an owner's bays only the one that governs: by the worst verdict, and then the greatest utilisation."""
    always, grouped, starts = _bay_groups(checked)
    if not len(grouped):
        return always
    sizes = np.diff(starts, append=len(grouped))

    def is_greatest(values: NDArray[Any]) -> Mask:
        greatest: Mask = values == np.repeat(np.maximum.reduceat(values, starts), sizes)
        return greatest

    # What failed to compute comes before any number.
    ranks = np.where(np.isnan(used[grouped]), np.inf, used[grouped])
    ranks = np.where(is_greatest(verdicts[grouped]), np.maximum(ranks, 0), -1)
    winners = np.flatnonzero(is_greatest(ranks))
    return np.sort(np.concatenate([always, grouped[winners[winners.searchsorted(starts)]]]))


def rows_to_tell(elements: Elements | None, rows: Mask, by: Floats) -> list[int]:
    """Those of `rows` that deserve a notice: of an owner's bays, only the one with the greatest `by`."""
    chosen: list[int] = np.flatnonzero(rows).tolist()
    if elements is None:
        return chosen
    greatest = {elements.owner_keys[row]: row for row in sorted(chosen, key=by.__getitem__)}
    return [row for row in chosen if not elements.in_bays[row] or greatest[elements.owner_keys[row]] == row]
