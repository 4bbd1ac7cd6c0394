"""The one form, built from a record's fields."""

from collections.abc import Callable, Container, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QPlainTextEdit, QWidget

from frpdesk import InputError, Project
from frpdesk.i18n import _
from frpdesk.model.editing import value_at
from frpdesk.model.fields import Number, Spec, Text
from frpdesk.model.horsepower import horsepower_text
from frpdesk.model.numbers import rounded_text
from frpdesk.model.price_edits import edited_by_hand
from frpdesk.model.record import Path, Record, fields_of, specs

from .. import theme
from ..document import Document
from .panel import Chooser, Entry, Panel, Refusal, label, paint_text
from .values import OVERRIDE_MARK, derived_value, options, overridden_text, stored_text

_LONGEST_ON_ONE_LINE = 200


class Notes(QPlainTextEdit):
    """Several lines of text, behaving as an Entry does."""

    editingFinished = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setTabChangesFocus(True)
        self.setFixedHeight(4 * self.fontMetrics().height() + 12)

    def text(self) -> str:
        return self.toPlainText()

    def isModified(self) -> bool:
        return self.document().isModified()

    def show_text(self, text: str) -> None:
        if self.isModified() or self.text() != text:
            self.setPlainText(text)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.editingFinished.emit()


def _editor_for(spec: Spec) -> Entry | Notes | Chooser:
    if isinstance(spec, Text) and spec.longest > _LONGEST_ON_ONE_LINE:
        return Notes()
    return Entry() if isinstance(spec, Number | Text) else Chooser()


def _stand_in(spec: Spec) -> str:
    """What its help says that an empty field means."""
    if not getattr(spec, "help", "").startswith("If empty"):
        return ""
    return spec.hint.partition(", ")[2].partition(". ")[0].removesuffix(".")


class RecordForm(Panel):
    """`locate` gives the record's path, or None while there is no such record."""

    def __init__(
        self,
        document: Document,
        kind: type[Record],
        locate: Callable[[], Path | None],
        fields: Sequence[str],
        columns: int = 1,
        label_width: int = 0,
    ) -> None:
        super().__init__(document)
        self._kind, self._locate = kind, locate
        self.editors: dict[str, Entry | Notes | Chooser] = {}
        self.refusal = Refusal()
        self.units: dict[str, QLabel] = {}
        self._stand_ins = {field: _stand_in(specs(kind)[field]) for field in fields}
        self._titles: dict[str, QLabel] = {}
        self._rows: dict[str, int] = {}
        self._widgets: dict[str, list[QWidget]] = {}
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(3)
        self._grid.setHorizontalSpacing(6)
        for column in range(columns):
            self._grid.setColumnMinimumWidth(3 * column, label_width)
        self._shown: object = None
        self.body.addLayout(self._grid)
        for position, field in enumerate(fields):
            row, column = divmod(position, columns)
            self._add(field, 2 * row, 3 * column)  # odd rows are kept for a refusal
        self._grid.addWidget(self.refusal, 1, 0, 1, -1)

    def _add(self, field: str, row: int, column: int) -> None:
        spec = specs(self._kind)[field]
        editor = _editor_for(spec)
        if not isinstance(editor, Chooser):
            editor.editingFinished.connect(partial(self._commit, field))
            editor.setMinimumWidth(56)
            editor.setPlaceholderText(self._stand_ins[field])
        else:
            editor.activated.connect(partial(self._commit, field))
        title = self._titles[field] = label(spec.title)
        title.setBuddy(editor)
        for widget in (title, editor):
            widget.setToolTip(spec.hint)
        editor.setAccessibleName(spec.title)
        self._grid.addWidget(title, row, column)
        self._grid.addWidget(editor, row, column + 1, 1, 1 if isinstance(spec, Number) else 2)
        self._grid.setColumnStretch(column + 1, 1)
        self._widgets[field] = [title, editor]
        if isinstance(spec, Number) and isinstance(editor, Entry):
            editor.setAlignment(Qt.AlignmentFlag.AlignRight)
            self.units[field] = label(_(spec.unit), theme.current.muted)
            self._widgets[field].append(self.units[field])
            self._grid.addWidget(self.units[field], row, column + 2)
            self._grid.setColumnMinimumWidth(column + 2, 30)
        self.editors[field], self._rows[field] = editor, row

    def reword(self, field: str, title: str, when_empty: str) -> None:
        self._titles[field].setText(title)
        self.editors[field].setAccessibleName(title)
        self._stand_ins[field] = when_empty

    def offered(self, path: Path, field: str) -> list[tuple[str, str]]:
        return options(self.document.project, path, self._kind, field) or []

    def changed(self, path: Path, field: str, text: str) -> Project:
        """The project with what was entered. Raises InputError."""
        return edited_by_hand(self.document.project, {(*path, field): text})

    def finish_typing(self) -> None:
        """A button that takes no focus must not act on a value that is still being typed."""
        for editor in self.editors.values():
            editor.clearFocus()

    def show_only(self, fields: Container[str]) -> None:
        for field, widgets in self._widgets.items():
            for widget in widgets:
                widget.setVisible(field in fields)

    def refresh(self) -> None:
        path, project = self._locate(), self.document.project
        self.setEnabled(path is not None)
        record = None if path is None else value_at(project, path)
        for field, editor in self.editors.items():
            text = stored_text(getattr(record, field, None))
            if isinstance(editor, Chooser):
                editor.offer([] if path is None else self.offered(path, field), text)
            elif record is not self._shown or not editor.isModified():  # what is being typed stays
                is_long = (
                    isinstance(editor, Entry)
                    and text.isdigit()
                    and len(text) > 5
                    and field in fields_of(self._kind, Number)
                )
                editor.show_text(rounded_text(float(text), 0) if is_long else text)
        for field in self.units:
            self._show_derived(record, field)
        if record is not self._shown:
            self.refusal.say()
        self._shown = record

    def _show_derived(self, record: Record | None, field: str) -> None:
        """In the empty field, or beside what is typed over it."""
        spec, editor, unit = specs(self._kind)[field], self.editors[field], self.units[field]
        assert isinstance(spec, Number)
        derived = derived_value(self.document.workings, record, field)
        editor.setPlaceholderText(self._stand_ins[field] if derived is None else rounded_text(derived, spec.decimals))
        hidden = overridden_text(spec, getattr(record, field, None), derived)
        text = _(spec.unit)
        if spec.unit == "kW" and (power_kw := getattr(record, field, None) or derived):
            text += f" ({horsepower_text(power_kw)})"
        if hidden:
            text += f"  {OVERRIDE_MARK} {hidden}"
        if text != unit.text():
            tip = _("The rest of the boat gives {value}. Empty the field to use that.")
            unit.setText(text)
            unit.setToolTip(tip.format(value=hidden) if hidden else "")
            paint_text(unit, theme.current.caution if hidden else theme.current.muted)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._shown = None
            self.renew()
        else:
            super().keyPressEvent(event)

    def _commit(self, field: str, _index: int = 0) -> None:
        editor, path, title = self.editors[field], self._locate(), specs(self._kind)[field].title
        if path is None or not (isinstance(editor, Chooser) or editor.isModified()):
            return
        text = editor.currentData() if isinstance(editor, Chooser) else editor.text()
        try:
            self.document.apply(_("Change {field}").format(field=title.lower()), self.changed(path, field, text))
        except InputError as error:
            self.renew()
            self._grid.addWidget(self.refusal, self._rows[field] + 1, 0, 1, -1)
            self.refusal.say(str(error).rpartition(" › ")[2])
        else:
            self._shown = None
            self.renew()


def group_title(text: str) -> QWidget:
    title = label(text, theme.current.accent, bold=True)
    title.setContentsMargins(0, 6, 0, 0)
    return title
