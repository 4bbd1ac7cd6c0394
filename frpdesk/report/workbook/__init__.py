"""The surveyor's workbook: the calculation itself, cell for cell, as live formulas."""

from collections.abc import Callable

from ...analysis.results import Results, Workings, workings_of
from ...errors import InputError
from ...i18n import _
from ...search.study import study_of
from ...trace.column import Cell
from ...trace.excel import Address
from ...trace.table import Topic
from .calculations import add_table
from .charts import add_bars
from .comparison import COMPARISON_WIDTHS, add_comparison
from .design import add_description, add_schedules, add_sections
from .hidden import Hidden
from .methods import add_methods
from .scantlings import WIDTHS, add_scantlings
from .sheet import Sheet
from .stamp import stamp_of
from .study import add_study
from .summary import add_summary
from .tests import add_test_notes
from .writer import Writer


def workbook_bytes(results: Results, progress: Callable[[float], None]) -> bytes:
    workings, stamp, hidden = workings_of(results), stamp_of(results.project), Hidden()
    addresses: dict[Cell, Address] = {}
    topics = {topic: Sheet(_(topic.value), addresses) for topic in Topic}
    summary, methods = Sheet(_("Summary"), addresses), Sheet(_("Methods"), addresses)
    scantlings = Sheet(_("Scantlings"), addresses, WIDTHS)
    books = Sheet(_("Rule books"), addresses, COMPARISON_WIDTHS)

    add_description(topics[Topic.PARTICULARS], results)
    add_schedules(topics[Topic.LAMINATES], results)
    add_test_notes(topics[Topic.TESTS], workings)
    _add_tables(topics, workings, addresses)
    add_sections(topics[Topic.SECTION], workings, hidden)
    every, members = add_scantlings(scantlings, workings)
    add_summary(summary, results, stamp, every, members)
    if len(workings.books) > 1:
        add_comparison(books, workings, members, hidden)
    add_methods(methods, workings)

    study = Sheet(_("Trade study"), addresses)
    studied = 0.7 if results.project.search.study_zone else 0  # its share of the time
    if studied:
        try:
            add_study(study, study_of(results.project, lambda share: progress(studied * share)), hidden)
        except InputError as error:  # the surveyor still needs the rest
            study.note(str(error))

    sheets = [summary, *topics.values()]
    for sheet, before in (
        (scantlings, Topic.SECTION),
        (books, Topic.SECTION),
        (study, Topic.PANELS),
        (methods, Topic.PANELS),
    ):
        sheets.insert(sheets.index(topics[before]), sheet)
    writer = Writer(addresses, hidden, results.project.particulars, stamp)
    return writer.write(
        [sheet for sheet in sheets if sheet.rows], lambda share: progress(studied + (1 - studied) * share)
    )


def _add_tables(topics: dict[Topic, Sheet], workings: Workings, addresses: dict[Cell, Address]) -> None:
    weight, cost = workings.weight, workings.cost
    charted = {weight.groups: weight.groups["m"], cost.materials: cost.materials["cost"]}
    # Totals lead their sheets; the rest keep the order in which they were calculated.
    for rules, table in sorted(workings.reported_tables, key=lambda entry: entry[1] not in (cost.boat, cost.materials)):
        if table is not workings.boat.girder.items:
            add_table(topics[table.topic], rules, table)
        if table in charted and table.size:
            column = charted[table]
            axis = f"{_(column.heading.label)}, {column.heading.unit}"
            add_bars(topics[table.topic], addresses[column.cell(0)], addresses[column.cell(table.size - 1)], axis)
