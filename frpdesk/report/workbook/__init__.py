"""The surveyor's workbook: the calculation itself, cell for cell, as live formulas."""

from collections.abc import Callable, Collection

from ...analysis.narrowing import narrowed
from ...analysis.results import Results, Workings, workings_of
from ...errors import InputError
from ...i18n import _
from ...search.study import study_of
from ...trace.column import Cell
from ...trace.excel import Address
from ...trace.table import Topic
from ..audiences import BOOKS, CRITERIA, METHODS, REVISIONS, SCANTLINGS, SHEETS, STUDY, SUMMARY
from ..plots import axis_of
from .afloat import add_afloat
from .bay import add_bay
from .calculations import add_table
from .charts import add_bars
from .commerce import add_commerce, finish_commerce
from .comparison import COMPARISON_WIDTHS, add_comparison
from .design import add_description, add_schedules, add_sections
from .following import reach_of
from .hidden import Hidden
from .methods import add_methods
from .revisions import add_revisions
from .scantlings import WIDTHS, add_scantlings
from .sea import add_sea
from .sheet import GRID, Sheet
from .stamp import stamp_of
from .study import add_study
from .summary import add_summary
from .tests import add_test_notes
from .writer import Book, title_facts


def lay_out(
    results: Results,
    chosen: Collection[str],
    progress: Callable[[float], None],
    earlier: Results | None,
    on_paper: bool,
) -> Book:
    """Every sheet of calculations is laid out, so that each cell has an address; but only the chosen ones are kept."""
    results = narrowed(results)
    workings, stamp, addresses = workings_of(results), stamp_of(results.project), dict[Cell, Address]()
    widths = {SCANTLINGS: WIDTHS, CRITERIA: WIDTHS, BOOKS: COMPARISON_WIDTHS}
    hidden, discarded = Hidden(), Hidden()
    sheets = {
        name: Sheet(_(name), addresses, hidden if name in chosen else discarded, widths.get(name, GRID))
        for name in SHEETS
    }
    topics = {topic: sheets[topic.value] for topic in Topic}

    add_description(topics[Topic.PARTICULARS], results)
    add_schedules(topics[Topic.LAMINATES], results)
    add_test_notes(topics[Topic.TESTS], workings)
    stability = add_afloat(topics, sheets[CRITERIA], workings)
    add_commerce(topics, workings)
    if Topic.WAVES.value in chosen:
        add_sea(topics[Topic.WAVES], workings)
    if Topic.BAY.value in chosen:
        add_bay(topics[Topic.BAY], workings)
    _add_tables(topics, workings, addresses)
    finish_commerce(topics, workings)
    add_sections(topics[Topic.SECTION], workings)
    every, members = add_scantlings(sheets[SCANTLINGS], workings)
    if SUMMARY in chosen:  # no formula refers to it, and its remedies take long to find
        add_summary(sheets[SUMMARY], results, stamp, every, members, stability, Topic.COST.value in chosen, on_paper)
    if len(workings.books) > 1:
        add_comparison(sheets[BOOKS], workings, members)
    if METHODS in chosen:
        add_methods(sheets[METHODS], workings, chosen, on_paper)
    if results.project.search.study_zone and STUDY in chosen:
        try:
            add_study(sheets[STUDY], study_of(results.project, progress))
        except InputError as error:  # the surveyor still needs the rest
            sheets[STUDY].note(str(error))
    if earlier and REVISIONS in chosen:
        add_revisions(sheets[REVISIONS], earlier, results, chosen)
    kept = [sheet for name, sheet in sheets.items() if name in chosen and sheet.rows]
    if not kept:
        raise InputError(_("The chosen sheets have nothing to say about this project. Choose others."))
    omitted, particulars = [sheet.name for sheet in sheets.values() if sheet not in kept], results.project.particulars
    facts = title_facts(particulars, stamp)
    return Book(kept, omitted, addresses, hidden, stamp, particulars.name, facts, reach_of(workings))


def _add_tables(topics: dict[Topic, Sheet], workings: Workings, addresses: dict[Cell, Address]) -> None:
    weight, cost = workings.weight, workings.cost
    charted = {weight.groups: weight.groups["m"], cost.materials: cost.materials["cost"]}
    if prices := workings.commerce.estimate.prices:
        charted[prices.stages] = prices.stages["price"]
    # Totals lead their sheets; the rest keep the order in which they were calculated.
    for rules, table in sorted(workings.reported_tables, key=lambda entry: entry[1] not in (cost.boat, cost.materials)):
        if table not in (workings.boat.girder.items, workings.commerce.cards.plies):
            add_table(topics[table.topic], rules, table)
        if table in charted and table.size:
            column = charted[table]
            axis = axis_of(column.heading)
            add_bars(topics[table.topic], addresses[column.cell(0)], addresses[column.cell(table.size - 1)], axis)
