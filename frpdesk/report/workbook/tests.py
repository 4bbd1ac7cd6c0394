"""What the Test report sheet says in words; its tables are the calculation's own."""

from ...analysis.results import Workings
from ...i18n import _
from ..coupons import every_pair, stiffness_lines
from .sheet import GRID, Item, Sheet, Text

_MOST_PAIRS = 30


def add_test_notes(sheet: Sheet, workings: Workings) -> None:
    names, unused = workings.boat.stock.platings, workings.boat.stock.skins.evidence.unused
    laminates = dict(zip(names.owners, names.names, strict=True))
    rows: list[list[Item]] = []
    for review in workings.reviews:
        series = review.reduced.series
        use = (
            _("Not attached")
            if not series.laminate
            else _("{laminate}: not used")
            if series.id in unused
            else "{laminate}"
        )
        notes = [*stiffness_lines(review.reduced), *(flag.text for flag in review.flags)]
        rows.append(
            [
                Text(series.name),
                Text(_(series.test.label), span=2),
                Text(use.format(laminate=laminates.get(series.laminate or "")), span=2),
                Text("\n".join(notes) or _("None"), span=len(GRID) - 5),
            ]
        )
    header = [Text(_("Series"), "header"), Text(_("Test"), "header", 2), Text(_("Used for"), "header", 2)]
    sheet.listing(_("Series, as exported"), [[*header, Text(_("Flags"), "header", len(GRID) - 5)]], rows)
    pairs = [[Text(pair.text, span=len(GRID))] for pair in every_pair(workings.reviews, _MOST_PAIRS)]
    sheet.listing(_("Series compared by Welch's test, as exported"), [], pairs)
