"""Each steel member: its loads, its size against what is required, and its grade."""

from frpdesk.analysis.results import Workings
from frpdesk.i18n import _
from frpdesk.trace.table import Table

from ..document import Document
from ..widgets.late import TablePanel

_PLATES = ("grade", "t", "t_req", "a", "l", "p", "sigma_h", "sigma_s", "tau", "sigma_a", "sigma_c", "governs")
_LONGITUDINALS = ("grade", "W", "W_req", "A_s", "A_req", "a", "l", "p", "sigma_h", "sigma_s")


def _steel_table(document: Document, title: str, symbols: tuple[str, ...], turned: bool = False) -> TablePanel:
    def find(workings: Workings) -> Table | str:
        tables = (table for book in workings.books.values() for table in book.tables if table.title == title)
        return next(tables, _("This is for a steel section, under a steel rule book."))

    return TablePanel(document, find, symbols, turned)


def plates_table(document: Document) -> TablePanel:
    return _steel_table(document, "Steel plates", _PLATES)


def longitudinals_table(document: Document) -> TablePanel:
    return _steel_table(document, "Steel longitudinals", _LONGITUDINALS)


def girder_table(document: Document) -> TablePanel:
    return _steel_table(document, "Hull-girder loads and strength", (), turned=True)
