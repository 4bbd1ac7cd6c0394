"""The one editable table, built from a record's fields. It behaves like a spreadsheet."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from frpdesk import InputError
from frpdesk.files.delimited import grid_of
from frpdesk.i18n import _
from frpdesk.model.fields import Flag, Number
from frpdesk.model.record import Record, is_optional, specs
from frpdesk.structure.elements import record_id

from .. import theme
from .grid import Grid, Heading, Look, two_lines
from .panel import Chooser, Panel, Refusal, button, row_of
from .record_rows import RecordRows
from .values import OVERRIDE_MARK, derived_value, options, overridden_text, shown_text, stored_text

Index = QModelIndex | QPersistentModelIndex
_Key = QKeySequence.StandardKey


class Derived(NamedTuple):
    """A column of results beside the fields."""

    heading: Heading
    look: Callable[[int, Any], Look]


def _heading(rows: RecordRows, field: str, width: int | None) -> Heading:
    spec = specs(rows.kind)[field]
    if isinstance(spec, Number):
        return Heading(two_lines(spec.title, spec.unit), width or (10 if spec.most > 1e8 else 6), True, spec.hint)
    if isinstance(spec, Flag):
        return Heading(spec.title.replace(" ", "\n", 1), width or 4, tip=spec.hint)
    return Heading(spec.title, width or (18 if field == "name" else 13), tip=spec.hint)


class RecordTable(Panel):
    """`placeholders` give, for an empty field, the value that stands in for it where the boat derives none."""

    def __init__(
        self,
        rows: RecordRows,
        columns: Sequence[str | Derived],
        when_empty: str,
        placeholders: Mapping[str, Callable[[int, Any], float | str | None]] | None = None,
        widths: Mapping[str, int] | None = None,
        can_add: bool = True,
    ) -> None:
        super().__init__(rows.document)
        self.rows, self.columns, self._placeholders = rows, columns, placeholders or {}
        headings = [
            one.heading if isinstance(one, Derived) else _heading(rows, one, (widths or {}).get(one)) for one in columns
        ]
        self.grid, self.refusal = Grid(headings, when_empty), Refusal()
        self._followed, self._list = "", rows.locate()
        trigger = QTableView.EditTrigger
        self.grid.setEditTriggers(trigger.DoubleClicked | trigger.EditKeyPressed | trigger.AnyKeyPressed)
        self.grid.setItemDelegate(_Delegate(self))
        numbers = self.grid.verticalHeader()
        numbers.show()
        numbers.setSectionsMovable(True)
        numbers.setToolTip(_("Drag a row's number to move it."))
        numbers.sectionMoved.connect(self._dragged)
        self.grid.selectionModel().currentRowChanged.connect(self._share_selection)
        self.buttons: dict[str, QWidget] = {}
        self._add_commands(can_add)
        self.bar = row_of(*self.buttons.values(), None)
        self.body.addWidget(self.grid)
        self.body.addWidget(self.refusal)
        self.body.addLayout(self.bar)

    def _add_commands(self, can_add: bool) -> None:
        for text, keys, run in (
            (_("Cut"), QKeySequence(_Key.Cut), self._cut),
            (_("Paste"), QKeySequence(_Key.Paste), self._paste),
            (_("Clear"), QKeySequence(_Key.Delete), self._clear),
            (_("Fill down"), QKeySequence("Ctrl+D"), self._fill_down),
        ):
            self.grid.add_command(text, keys, partial(self.attempt, run))
        commands: dict[str, tuple[str, str, Callable[[], None]]] = {
            "add": (_("Add"), "Insert", self._add),
            "duplicate": (_("Duplicate"), "Ctrl+Shift+D", self._duplicate),
            "remove": (_("Remove"), "Ctrl+Delete", self._remove),
            "up": (_("Move up"), "Alt+Up", partial(self._shift, -1)),
            "down": (_("Move down"), "Alt+Down", partial(self._shift, 1)),
        }
        for name, (text, shortcut, run) in commands.items():
            if can_add or name == "remove":
                self.grid.add_command(text, QKeySequence(shortcut), partial(self.attempt, run))
                caption = {"up": "↑", "down": "↓"}.get(name, text)
                self.buttons[name] = button(caption, partial(self.attempt, run), f"{text} ({shortcut})")
        if can_add:
            tip = _("The table as it is, which also serves as a template to fill in.")
            self.buttons["import"] = button(_("Import…"), partial(self.attempt, self.import_file))
            self.buttons["export"] = button(_("Export…"), partial(self.attempt, self.export_file), tip)

    @property
    def fields(self) -> list[str]:
        return [column for column in self.columns if isinstance(column, str)]

    def import_file(self) -> None:
        from ..importing.tables import import_records  # the readers are not needed to start

        import_records(self, self.rows, self.fields)

    def export_file(self) -> None:
        from ..importing.tables import export_records

        export_records(self, self.rows, self.fields)

    def attempt(self, edit: Callable[[], object]) -> None:
        with self.refusal.catching():
            edit()

    def field(self, column: int) -> str | None:
        one = self.columns[column]
        return None if isinstance(one, Derived) else one

    def refresh(self) -> None:
        records = self.rows.records
        if self._list != self.rows.locate():
            self._list = self.rows.locate()
            self.grid.reset()  # an open editor must not write into another list
            self.refusal.say()
        self.grid.show_rows(len(records), self._looks)
        if self._followed != self.document.owner:
            self._followed = self.document.owner
            ids = [getattr(record, "id", None) for record in records]
            wanted = record_id(self._followed)
            if wanted in ids and ids.index(wanted) != self.grid.currentIndex().row():
                self.grid.mark_rows([ids.index(wanted)])

    def _looks(self, row: int) -> list[Look]:
        records = self.rows.records
        if row >= len(records):  # Qt may lay the view out before a hidden table has been refreshed
            return [Look()] * len(self.columns)
        record = records[row]
        return [
            column.look(row, record) if isinstance(column, Derived) else self._look(row, record, column)
            for column in self.columns
        ]

    def _look(self, row: int, record: Record, field: str) -> Look:
        """An empty field shows what stands in for it, and an override shows what it hides."""
        value, spec, colour = getattr(record, field), specs(self.rows.kind)[field], ""
        derived = derived_value(self.document.workings, record, field)
        hidden = overridden_text(spec, value, derived)
        if value is None:
            value, colour = derived, theme.current.muted
            if derived is None and field in self._placeholders:
                value = self._placeholders[field](row, record)
            if isinstance(value, str) or value is None:
                return Look(value or "", colour)
            value = round(value, getattr(spec, "decimals", 3))
        text = shown_text(self.document.project, (*self.rows.path, row), spec, value)
        if hidden:
            return Look(f"{text} {OVERRIDE_MARK} {hidden}", theme.current.caution, number=value)
        return Look(text, colour, number=value if isinstance(spec, Number) else None)

    def _share_selection(self, current: QModelIndex) -> None:
        records = self.rows.records
        id = getattr(records[current.row()], "id", "") if 0 <= current.row() < len(records) else ""
        if id and id != record_id(self.document.owner) and self.grid.hasFocus():
            self._followed = id
            self.document.select(id)

    def _chosen(self) -> list[int]:
        if rows := self.grid.selected_rows():
            return rows
        raise InputError(_("Select a row first."))

    def _add(self) -> None:
        position = max(self.grid.selected_rows(), default=len(self.rows.records) - 1) + 1
        self.rows.add(position)
        self.grid.setFocus()
        self.grid.mark_rows([position])

    def _duplicate(self) -> None:
        rows = self._chosen()
        self.rows.duplicate(rows)
        self.grid.mark_rows(range(rows[-1] + 1, rows[-1] + 1 + len(rows)))

    def _remove(self) -> None:
        self.rows.remove(self._chosen())
        self.grid.clearSelection()

    def _shift(self, by: int) -> None:
        rows = self._chosen()
        self.move(rows, min(max(rows[0] + by, 0), len(self.rows.records) - len(rows)))

    def move(self, rows: Sequence[int], to: int) -> None:  # type: ignore[override]
        self.rows.move(rows, to)
        self.grid.mark_rows(range(to, to + len(rows)))

    def _dragged(self, _logical: int, was: int, now: int) -> None:
        numbers = self.grid.verticalHeader()
        numbers.sectionMoved.disconnect(self._dragged)
        numbers.moveSection(now, was)  # the records move, not the view's rows
        numbers.sectionMoved.connect(self._dragged)
        self.attempt(partial(self.move, [was], now))

    def _selected_cells(self) -> list[tuple[int, str]]:
        cells = [(index.row(), self.field(index.column())) for index in self.grid.selectedIndexes()]
        return sorted((row, field) for row, field in cells if field)

    def _write(self, label: str, cells: Sequence[tuple[int, str, Any]]) -> None:
        by_row: dict[int, dict[str, Any]] = {}
        for row, field, value in cells:
            by_row.setdefault(row, {})[field] = value
        self.rows.write(label, by_row)

    def _cut(self) -> None:
        self.grid.copy()
        self._clear()

    def _clear(self) -> None:
        cells = self._selected_cells()
        if len(self.grid.selected_columns()) == len(self.columns) and not all(
            is_optional(self.rows.kind, field) for _row, field in cells
        ):
            self._remove()
        else:
            self._write(_("Clear cells"), [(row, field, None) for row, field in cells])

    def _fill_down(self) -> None:
        top = self.rows.records[self._chosen()[0]]
        self._write(_("Fill down"), [(row, field, getattr(top, field)) for row, field in self._selected_cells()])

    def _paste(self) -> None:
        from ..importing.tables import has_headings, preview_records

        grid = grid_of(_("The clipboard"), QApplication.clipboard().text(), "\t", keep_empty=True)
        if "import" in self.buttons and has_headings(grid, self.rows, self.fields):
            preview_records(self, self.rows, self.fields, [grid])
            return
        block = [[str(cell) for cell in row] for row in grid.rows if row]
        if len(block) == 1 and len(block[0]) == 1 and self._selected_cells():
            self._write(_("Paste"), [(row, field, block[0][0]) for row, field in self._selected_cells()])
            return
        top = min(self.grid.selected_rows(), default=len(self.rows.records))
        left = min(self.grid.selected_columns(), default=0)
        if any(text.strip() for row in block for text in row[len(self.columns) - left :]):
            raise InputError(
                _("The copied cells are wider than the table from here. Paste further left, or copy fewer.")
            )
        cells = [
            (row, field, text)
            for row, texts in enumerate(block, top)
            for column, text in enumerate(texts[: len(self.columns) - left], left)
            if (field := self.field(column))
        ]
        self._write(_("Paste"), [cell for cell in cells if not self._is_placeholder(*cell)])

    def _is_placeholder(self, row: int, field: str, text: str) -> bool:
        """Pasting back a value that merely stood in for an empty field must not pin it."""
        records = self.rows.records
        if row >= len(records) or getattr(records[row], field) is not None:
            return False
        look = self._looks(row)[self.columns.index(field)]
        return text.replace(",", ".") in (look.text, stored_text(look.number))


class _Delegate(QStyledItemDelegate):
    """Editors read from and write to the document, never the view's own items."""

    def __init__(self, table: RecordTable) -> None:
        super().__init__(table)
        self._table = table

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        rows, field = self._table.rows, self._table.field(index.column())
        if field is None:
            return None  # type: ignore[return-value]
        text = stored_text(getattr(rows.records[index.row()], field))
        offered = options(rows.document.project, (*rows.path, index.row()), rows.kind, field)
        if offered is None:
            entry = QLineEdit(text, parent)
            entry.setProperty("original", text)
            return entry
        chooser = Chooser()
        chooser.setParent(parent)
        chooser.offer(offered, text)
        chooser.activated.connect(lambda: self.commitData.emit(chooser))
        chooser.activated.connect(lambda: self.closeEditor.emit(chooser))
        if QApplication.mouseButtons() != Qt.MouseButton.NoButton:
            QTimer.singleShot(0, chooser, chooser.showPopup)
        return chooser

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        pass

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        rows, field = self._table.rows, str(self._table.field(index.column()))
        text = editor.currentData() if isinstance(editor, Chooser) else editor.property("text")
        if text != editor.property("original"):
            title = specs(rows.kind)[field].title.lower()
            label = _("Change {field} of {noun}").format(field=title, noun="{noun}")
            self._table.attempt(partial(rows.write, label, {index.row(): {field: text}}))
