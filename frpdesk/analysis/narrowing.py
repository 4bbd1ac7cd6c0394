"""The same calculation on only those bays that govern, for papers that show each member once."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..rules.interface import Assessment
from ..structure.elements import RecordArrays
from ..trace.checks import Checks
from ..trace.column import Cell
from ..trace.table import Table, mask
from .fallback import assess_books
from .results import Results, Workings, workings_of


def narrowed(results: Results) -> Results:
    return Results(results.project, narrowed_workings(workings_of(results)))


def narrowed_workings(whole: Workings) -> Workings:
    """It lists the very same checks. Weights, costs and all that belongs to no book are shared with the whole."""
    elements = whole.boat.layout.elements
    if not elements.flags("place").any():
        return whole
    boat = replace(whole.boat, chosen_elements=_governing(elements, set(_ids_in_sight(whole))))
    with np.errstate(all="ignore"):
        books = assess_books(whole.completed, boat)
    books = {id: _with_headlines_of(whole.books[id], book) for id, book in books.items()}
    narrow = replace(whole, boat=boat, books=books, whole=whole)
    # A long paper is better than one that says anything else than the window.
    return narrow if _say_the_same(narrow.checks, whole.checks) else whole


def _with_headlines_of(whole: Assessment, narrow: Assessment) -> Assessment:
    """The general checks refer to the whole's, which are the same tables unless the cache has dropped them since."""
    tables = dict.fromkeys(column.table for column in whole.headlines)
    missing = [table for table in tables if isinstance(table, Table) and table not in narrow.tables]
    return replace(narrow, tables=[*narrow.tables, *missing])


def _ids_in_sight(workings: Workings) -> Iterator[str]:
    """Of the elements behind each check, each override and, where books are compared, each pressure."""
    yield from (check.element for check in workings.checks)
    overridden: dict[tuple[str, str], Cell] = {}
    for cell in workings.replaced:
        overridden.setdefault((cell.column.table.owners[cell.row], cell.column.heading.symbol), cell)
    cells = list(overridden.values())
    if len(workings.books) > 1:
        comparison = workings.comparison
        judgements = (judgement for owner in comparison.owners for judgement in comparison.of(owner))
        cells += [judgement.pressure for judgement in judgements if judgement.pressure]
    for column, row in cells:
        if isinstance(column.table, Table) and column.table.elements:
            yield column.table.elements.ids[row]


def _governing(elements: RecordArrays, ids: set[str]) -> RecordArrays:
    """With all that bend together with them, and one of any member that has none, so that its laminate is judged."""
    wanted = [element for element in elements.records if element.id in ids or not element.place]
    owners = {element.owner for element in wanted}
    for element in elements.records:
        if element.owner not in owners:
            owners.add(element.owner)
            wanted.append(element)
    groups = {element.group for element in wanted}
    return RecordArrays(elements.where(mask([group in groups for group in elements.each("group")])).records)


def _say_the_same(narrow: Checks, whole: Checks) -> bool:
    return (
        narrow.owners == whole.owners
        and np.array_equal(narrow.verdicts, whole.verdicts)
        and np.allclose(narrow.utilisation, whole.utilisation, rtol=1e-9, atol=0, equal_nan=True)
    )
