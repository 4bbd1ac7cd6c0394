"""Importing into any table of records, and into the laminates."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from frpdesk import Project, analyse
from frpdesk.analysis.results import workings_of
from frpdesk.files.grid import Grid, text_of
from frpdesk.i18n import _
from frpdesk.importing import layups, prices, records
from frpdesk.importing.headings import Wanted
from frpdesk.importing.reading import ID, Reading, heading_row
from frpdesk.model.editing import edited, value_at
from frpdesk.model.money import money_text
from frpdesk.model.numbers import readings
from frpdesk.model.record import Named
from frpdesk.model.schedule import format_schedule

from ..document import Document
from ..widgets.record_rows import RecordRows
from .files import choose_sources, save_template
from .preview import Preview

_MOST_LISTED = 16


class _OneSheet(Preview):
    """Starts on the sheet whose headings fit best."""

    def __init__(self, parent: QWidget, grids: Sequence[Grid], wanted: list[Wanted], document: Document) -> None:
        super().__init__(parent, _("Import"), [Reading(grid, wanted) for grid in grids])
        self._document = document
        fits = [heading_row(grid, wanted)[1] for grid in grids]
        self.offer_sheets(fits.index(max(fits)))

    def imported(self) -> Project:
        raise NotImplementedError

    def carry_out(self) -> bool:
        self._document.apply(_("Import {name}").format(name=self.reading.grid.name), self.imported())
        return True


class RecordImport(_OneSheet):
    def __init__(self, parent: QWidget, grids: Sequence[Grid], rows: RecordRows, fields: Sequence[str]) -> None:
        self._rows, self._fields = rows, fields
        super().__init__(parent, grids, wanted_by(rows, fields), rows.document)

    def imported(self) -> Project:
        rows = self._rows
        values = records.rows_from(self.reading, rows.kind, rows.records)
        made = (
            rows.written(values) if issubclass(rows.kind, Named) else rows.replaced(list(values.values()), self._fields)
        )
        return edited(rows.document.project, {rows.path: tuple(made)})

    def describe(self) -> str:
        reading, before = self.reading, self._rows.records
        after = value_at(self.imported(), self._rows.path)
        if not issubclass(self._rows.kind, Named):
            return _("Rows: {count}, in place of the {before} there now.").format(count=len(after), before=len(before))
        changed = sum(old != new for old, new in zip(before, after, strict=False))
        text = _("Rows added: {added}. Rows changed: {changed}.").format(
            added=len(after) - len(before), changed=changed
        )
        lacking = [
            one.spec.title for field, one in reading.wanted.items() if field != ID and not reading.positions(field)
        ]
        if lacking and len(after) > len(before):
            text += " " + _("New rows take the defaults for: {names}.").format(names=", ".join(lacking))
        return text


class LayupImport(_OneSheet):
    def imported(self) -> Project:
        project = self._document.project
        return edited(project, {("laminates",): tuple(layups.laminates_from(self.reading, project))})

    def describe(self) -> str:
        project = self.imported()
        changed = [one for one in project.laminates if one not in self._document.project.laminates]
        lines = [f"{one.name}: {format_schedule(one.plies, project.materials)}" for one in changed[:6]]
        return "\n".join([_("Laminates added or changed: {count}.").format(count=len(changed)), *lines])


class PriceImport(_OneSheet):
    def imported(self) -> Project:
        return prices.repriced(self.reading, self._document.project).project

    def describe(self) -> str:
        project, changes, unknown = prices.repriced(self.reading, self._document.project)
        lines = [
            _("Prices changed: {count}.").format(count=len(changes)),
            "; ".join(changes[:_MOST_LISTED]) + "…" * (len(changes) > _MOST_LISTED),
        ]
        before, after = (_totals(one) for one in (self._document.project, project))
        lines += [f"{title}: {before[title]} → {after[title]}" for title in before]
        if unknown:
            lines.append(
                _("Not in this project, so left out: {names}.").format(names=", ".join(unknown[:_MOST_LISTED]))
            )
        return "\n".join(filter(None, lines))


def _totals(project: Project) -> dict[str, str]:
    results = analyse(project)
    quoted = workings_of(results).commerce.estimate.prices
    sums = {_("Material cost"): results.cost, _("Price of a boat"): quoted.offer.value("boat") if quoted else None}
    return {
        title: _("missing") if value is None else money_text(value, project.costing.currency)
        for title, value in sums.items()
    }


def import_prices(parent: QWidget, document: Document) -> None:
    for source in choose_sources(parent):
        PriceImport(parent, source.grids(), prices.WANTED, document).open()


def wanted_by(rows: RecordRows, fields: Sequence[str]) -> list[Wanted]:
    return records.wanted_for(rows.document.project, rows.path, rows.kind, fields)


def has_headings(grid: Grid, rows: RecordRows, fields: Sequence[str]) -> bool:
    """Whether pasted cells bring their own headings: a row of nothing else, above the rest."""
    wanted = wanted_by(rows, fields)
    row, count = heading_row(grid, wanted)
    texts = [text_of(cell) for cell in grid.rows[row]] if count else []
    return count > 1 and row + 1 < len(grid.rows) and not any(map(readings, texts))


def import_records(parent: QWidget, rows: RecordRows, fields: Sequence[str]) -> None:
    wanted_by(rows, fields)  # refuses before the file is asked for, if there is no such list yet
    for source in choose_sources(parent):
        RecordImport(parent, source.grids(), rows, fields).open()


def export_records(parent: QWidget, rows: RecordRows, fields: Sequence[str]) -> None:
    template = records.template_of(rows.document.project, rows.path, rows.kind, fields, rows.records)
    save_template(parent, rows.noun, template)


def import_layups(parent: QWidget, document: Document) -> None:
    for source in choose_sources(parent):
        LayupImport(parent, source.grids(), layups.wanted_for(document.project), document).open()


def export_layups(parent: QWidget, document: Document) -> None:
    save_template(parent, _("laminates"), layups.template_of(document.project))
