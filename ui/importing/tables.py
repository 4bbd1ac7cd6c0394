"""Importing into any table of records, the weights, the prices and the laminates."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from frpdesk.files.grid import Grid, text_of
from frpdesk.i18n import _
from frpdesk.importing import records
from frpdesk.importing.headings import Wanted
from frpdesk.importing.layups import template_of as template_of_layups
from frpdesk.importing.outcome import Outcome
from frpdesk.importing.reading import ID, Reading, heading_row
from frpdesk.model.editing import edited
from frpdesk.model.materials import Core, Fabric
from frpdesk.model.numbers import readings
from frpdesk.model.price_edits import with_price_dates
from frpdesk.model.record import Named
from frpdesk.model.weights import WeightItem

from ..document import Document
from ..table_kinds import TABLE_KINDS, fit_of, sheets_left_out
from ..widgets.record_rows import RecordRows
from .files import choose_sources, save_template
from .preview import Preview
from .report import ResultTable


class TableImport(Preview):
    """One sheet of a file. It starts on the one whose headings fit best."""

    def __init__(
        self,
        parent: QWidget,
        document: Document,
        readings: list[Reading],
        outcome_of: Callable[[Any], Outcome],
        hidden_sheets: Sequence[str] = (),
    ) -> None:
        super().__init__(parent, _("Import"), readings)
        self._document, self._outcome_of, self._hidden_sheets = document, outcome_of, hidden_sheets
        self._outcome: Outcome | None = None
        self.result_table = ResultTable()
        self.show_beside(self.result_table)
        fits = [fit_of(reading) for reading in readings]
        self.offer_sheets(fits.index(max(fits)))

    def describe(self) -> str:
        self._outcome = None
        self.result_table.show_outcome(None)
        self._outcome = self._outcome_of(self.reading)
        self.result_table.show_outcome(self._outcome)
        return "\n".join(self._outcome.summary)

    def left_out(self) -> list[str]:
        others = [*sheets_left_out(self.readings, self.reading), *self._hidden_sheets]
        return [*self._outcome.left_out, *others] if self._outcome else []

    def carry_out(self) -> bool:
        assert self._outcome
        self._document.apply(_("Import {name}").format(name=self.reading.grid.name), self._outcome.project)
        return True


def _records_outcome(rows: RecordRows, fields: Sequence[str], reading: Reading) -> Outcome:
    project, before = rows.document.project, rows.records
    values = records.rows_from(reading, rows.kind, before)
    if issubclass(rows.kind, Named):
        after = rows.written(values)
        summary = _changes_to_named(reading, before, after)
    else:
        after = rows.replaced(list(values.values()), fields)
        summary = _("Rows: {count}, in place of the {before} there now.").format(count=len(after), before=len(before))
    imported = with_price_dates(project, edited(project, {rows.path: tuple(after)}))
    imported = rows.document.with_the_hull_followed(imported)
    headings, changes = records.changes_between(project, rows.path, fields, before, after)
    return Outcome(imported, [summary], headings, changes, reading.left_out(), text_columns=len(headings))


def _changes_to_named(reading: Reading, before: Sequence[Any], after: Sequence[Any]) -> str:
    added = len(after) - len(before)
    changed = sum(old != new for old, new in zip(before, after, strict=False))
    text = _("Rows added: {added}. Rows changed: {changed}.").format(added=added, changed=changed)
    lacking = [
        wanted.spec.title for field, wanted in reading.wanted.items() if field != ID and not reading.positions(field)
    ]
    if lacking and added:
        text += " " + _("New rows take the defaults for: {names}.").format(names=", ".join(lacking))
    return text


def preview_kind(
    parent: QWidget, document: Document, kind: str, grids: Sequence[Grid], hidden_sheets: Sequence[str] = ()
) -> None:
    table = TABLE_KINDS[kind]
    readings = [table.reading_of(grid, document.project) for grid in grids]
    outcome_of = partial(table.outcome_of, project=document.project)
    TableImport(parent, document, readings, outcome_of, hidden_sheets).open()


def preview_records(
    parent: QWidget, rows: RecordRows, fields: Sequence[str], grids: Sequence[Grid], hidden_sheets: Sequence[str] = ()
) -> None:
    if rows.kind is WeightItem:
        preview_kind(parent, rows.document, "weights", grids, hidden_sheets)
        return
    readings = [Reading(grid, wanted_by(rows, fields)) for grid in grids]
    if rows.kind in (Fabric, Core) and _holds_only_prices(max(readings, key=fit_of)):
        preview_kind(parent, rows.document, "prices", grids, hidden_sheets)
        return
    TableImport(parent, rows.document, readings, partial(_records_outcome, rows, fields), hidden_sheets).open()


def _holds_only_prices(reading: Reading) -> bool:
    """Then a name that is not known must not become a new material, with properties that nobody gave."""
    found = {column.field for column in reading.columns} - {""}
    return "price" in found and found <= {"name", "code", "price", "currency", "price_per", "price_date", "pack"}


def wanted_by(rows: RecordRows, fields: Sequence[str]) -> list[Wanted]:
    return records.wanted_for(rows.document.project, rows.path, rows.kind, fields)


def has_headings(grid: Grid, rows: RecordRows, fields: Sequence[str]) -> bool:
    """Whether pasted cells bring their own headings: a row of nothing else, above the rest."""
    row, count = heading_row(grid, wanted_by(rows, fields))
    texts = [text_of(cell) for cell in grid.rows[row]] if count else []
    return count > 1 and row + 1 < len(grid.rows) and not any(map(readings, texts))


def import_records(parent: QWidget, rows: RecordRows, fields: Sequence[str]) -> None:
    wanted_by(rows, fields)  # refuses before the file is asked for, if there is no such list yet
    for source in choose_sources(parent):
        preview_records(parent, rows, fields, source.grids(), source.hidden_sheets())


def export_records(parent: QWidget, rows: RecordRows, fields: Sequence[str]) -> None:
    template = records.template_of(rows.document.project, rows.path, rows.kind, fields, rows.records)
    save_template(parent, rows.noun, template)


def import_prices(parent: QWidget, document: Document) -> None:
    for source in choose_sources(parent):
        preview_kind(parent, document, "prices", source.grids(), source.hidden_sheets())


def import_layups(parent: QWidget, document: Document) -> None:
    for source in choose_sources(parent):
        preview_kind(parent, document, "laminates", source.grids(), source.hidden_sheets())


def export_layups(parent: QWidget, document: Document) -> None:
    save_template(parent, _("laminates"), template_of_layups(document.project))
