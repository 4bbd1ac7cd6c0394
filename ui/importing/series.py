"""Importing a laboratory's tables or curves as new test series."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from frpdesk.i18n import _
from frpdesk.importing.coupons import Sheet, likeliest_test, series_from, sheets_in, template_of
from frpdesk.importing.source import Source
from frpdesk.model.editing import unused_name
from frpdesk.model.testing import Trial

from ..background import run_with_progress
from ..document import Document
from ..widgets.panel import Chooser, label
from .files import choose_sources, save_template
from .preview import Preview


class SeriesImport(Preview):
    def __init__(self, parent: QWidget, sources: Sequence[Source], document: Document) -> None:
        super().__init__(parent, _("Import test results"), [])
        self._sources, self._document = sources, document
        self._found: list[Sheet] = []
        self.test = Chooser()
        self.test.setMinimumContentsLength(14)
        self.test.offer([(test.value, _(test.label)) for test in Trial], likeliest_test(sources[0]).value)
        self.test.activated.connect(self._read)
        self.bar.insertWidget(0, self.test)
        self.bar.insertWidget(0, label(_("Test")))
        self._read()

    @property
    def _trial(self) -> Trial:
        return Trial(self.test.currentData())

    @property
    def _sheets(self) -> list[Sheet]:
        return [sheet._replace(reading=reading) for sheet, reading in zip(self._found, self.readings, strict=True)]

    def _read(self) -> None:
        self._found = [sheet for source in self._sources for sheet in sheets_in(source, self._trial)]
        self.readings = [sheet.reading for sheet in self._found]
        self.offer_sheets()

    def shows_values(self) -> bool:
        return not self._found[self.sheet.currentIndex()].is_curve

    def describe(self) -> str:
        """Curves may be long, so they are read only on import."""
        series = series_from([sheet for sheet in self._sheets if not sheet.is_curve], self._trial)
        parts = [f"{one.name} ({len(one.specimens)})" for one in series[:20]]
        if curves := sum(sheet.is_curve for sheet in self._found):
            parts.append(_("one of curves (sheets: {count})").format(count=curves))
        return _("New series, with their specimens: {names}.").format(names=", ".join(parts))

    def carry_out(self) -> bool:
        series = run_with_progress(self, _("Reading…"), partial(series_from, self._sheets, self._trial))
        if not series:
            return False
        every = list(self._document.project.tests)
        for one in series:
            every.append(one.model_copy(update={"name": unused_name(one.name[:190], [own.name for own in every])}))
        self._document.edit(_("Import test results"), {("tests",): tuple(every)})
        self._document.show(series_id=series[0].id)
        return True


def import_series(parent: QWidget, document: Document) -> None:
    if sources := choose_sources(parent, several=True):
        SeriesImport(parent, sources, document).open()


def export_series(parent: QWidget, document: Document) -> None:
    """Every series of the same test as the chosen one."""
    index = document.series_index()
    test = Trial.TENSILE if index is None else document.project.tests[index].test
    save_template(parent, test.value, template_of(document.project, test))
