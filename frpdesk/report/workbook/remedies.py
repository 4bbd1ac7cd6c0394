"""What would make the failing members pass, on the Summary sheet."""

from ...analysis.remedies import NO_REMEDY, failing_members
from ...analysis.results import Results
from ...i18n import _
from ..wording import book_name
from .sheet import GRID, Item, Sheet, Text

_MOST_MEMBERS, _MOST_REMEDIES = 20, 3


def add_remedies(sheet: Sheet, results: Results) -> None:
    rows: list[list[Item]] = [
        [
            Text(check.member),
            Text(f"{_(check.item)} ({book_name(check.rules)})", span=3),
            Text("\n".join(one.text for one in remedies[:_MOST_REMEDIES]) or _(NO_REMEDY), span=len(GRID) - 4),
        ]
        for check, remedies in failing_members(results, _MOST_MEMBERS)
    ]
    header = [
        Text(_("Member, the worst first"), "header"),
        Text(_("Its worst check"), "header", 3),
        Text(_("Any one of these"), "header", len(GRID) - 4),
    ]
    sheet.listing(_("What would make it pass, as exported"), [header], rows)
