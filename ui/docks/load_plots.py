"""Pressure along the hull, and the allowable speed in waves."""

from collections.abc import Callable

from frpdesk.i18n import _
from frpdesk.rules.interface import Assessment, Curve

from ..document import Document
from ..widgets.panel import Panel
from ..widgets.plots import Plot


class BookPlot(Panel):
    """Of the first rule book that has such curves."""

    def __init__(
        self, document: Document, title: str, plot: Plot, curves_of: Callable[[Assessment], list[Curve]]
    ) -> None:
        super().__init__(document)
        self.plot, self._title, self._curves_of = plot, title, curves_of
        self.body.addWidget(plot)

    def refresh(self) -> None:
        for id, book in self.document.workings.books.items():
            if curves := self._curves_of(book):
                self.plot.set_title(f"{self._title}, {_(id.label)}")
                self.plot.show_curves(curves)
                return
        self.plot.show_curves([])


def pressure_plot(document: Document) -> BookPlot:
    empty = _("This needs the particulars, a section, and a rule book for FRP.")
    plot = Plot("", _("Forward of the aft perpendicular, m"), _("Pressure, kN/m²"), empty)
    return BookPlot(document, _("Midship panels moved along the hull"), plot, lambda book: book.pressure_curves())


def speed_plot(document: Document) -> BookPlot:
    empty = _("Only DNV HSLC limits the speed in waves. Choose it, and enter the particulars.")
    plot = Plot("", _("Significant wave height, m"), _("Speed, kn"), empty)
    return BookPlot(document, _("Allowable speed"), plot, lambda book: book.speed_curves())
