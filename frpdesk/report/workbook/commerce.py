"""What leads the commercial sheets, and the laminating cards."""

from ...analysis.commerce import waiting_for
from ...analysis.results import Workings
from ...estimate.shop import LAYING, MIXING, REPAIRING, Cards
from ...i18n import _
from ...trace.table import Topic
from .. import commerce as plots
from .charts import add_charts
from .sheet import GRID, LINE_HEIGHT, Item, Quantity, Sheet, Text, reference_to


def add_commerce(topics: dict[Topic, Sheet], workings: Workings) -> None:
    commerce, quotation, business = workings.commerce, topics[Topic.QUOTATION], topics[Topic.BUSINESS]
    topics[Topic.BUILD].note(_("For the yard alone: this sheet holds its wages and its margin."), "alert")
    if commerce.estimate.missing:
        for sheet in (quotation, topics[Topic.BUILD]):
            sheet.note(waiting_for(commerce.estimate.missing), "alert")
    for text in [commerce.appraisal] if isinstance(commerce.appraisal, str) else commerce.appraisal.warnings:
        business.note(text, "alert")
    add_charts(business, plots.cash_chart(commerce), plots.sensitivity_chart(commerce))
    if commerce.repairs.size:
        steps = [[Text(f"{number}. {_(step)}", span=len(GRID))] for number, step in enumerate(REPAIRING, 1)]
        topics[Topic.REPAIR].listing(_("How to repair a crack"), [], steps)
        topics[Topic.REPAIR].note(_(MIXING), "alert")
    topics[Topic.CARDS].note(_(LAYING))


def finish_commerce(topics: dict[Topic, Sheet], workings: Workings) -> None:
    """What follows the tables."""
    add_charts(topics[Topic.QUOTATION], plots.series_chart(workings.commerce))
    _add_cards(topics[Topic.CARDS], workings.commerce.cards)


def _add_cards(sheet: Sheet, cards: Cards) -> None:
    """No page holds a part of a card that would fit on one."""
    columns, boxes = list(cards.plies.columns.values()), (_("Laid by"), _("Checked by"))
    spans = (2, len(GRID) - 3 - len(columns))
    header: list[Item] = [Text("", "header")]
    header += [Text(f"{_(one.heading.label)}, {one.heading.unit}", "number header") for one in columns]
    header += [Text(" " + text, "header", span) for text, span in zip(boxes, spans, strict=True)]
    signatures = [Text("", "signature", span) for span in spans]
    for part, rows in enumerate(cards.rows):
        sheet.keep((len(rows) + 9) * LINE_HEIGHT)
        sheet.caption(f"{cards.parts.names[part]}: {cards.parts.texts['Laminate'][part]}")
        sheet.add(
            Text(_("Area with overlap, m²")),
            reference_to(cards.parts["A_l"].cell(part)),
            Text(" " + _(MIXING), "alert", len(GRID) - 2),
        )
        sheet.add(*header)
        for row in rows:
            cells = (Quantity(one.cell(row)) if one.source(row) else Text("") for one in columns)
            sheet.add(Text(cards.plies.names[row]), *cells, *signatures)
