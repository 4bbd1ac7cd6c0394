"""The one table view.

Only the rows in sight are filled, and only the cells that changed are touched. Qt then paints them without
calling back into Python, so an edit costs the same with ten members as with ten thousand.
"""

import csv
import io
import textwrap
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QEvent, QItemSelectionModel, QSignalBlocker, Qt
from PySide6.QtGui import (
    QAction,
    QColor,
    QHelpEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QStandardItem,
    QStandardItemModel,
)
from PySide6.QtWidgets import QApplication, QHeaderView, QTableView, QToolTip

from frpdesk.i18n import _
from frpdesk.importing.cells import as_plain_text
from frpdesk.model.numbers import exact_text

from .. import theme
from .panel import plain_tip

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class Heading(NamedTuple):
    title: str
    width: int  # in characters; the text columns share any room that is left over
    numeric: bool = False
    tip: str = ""
    fixed: bool = False


def two_lines(title: str, unit: str = "") -> str:
    """A column's heading."""
    if len(title) <= 11:
        return f"{title}\n{unit}".strip()
    text = ", ".join(filter(None, (title, unit)))
    words = textwrap.wrap(text, max(8, len(title) // 2 + 4), break_long_words=False, break_on_hyphens=False)
    return f"{words[0]}\n{' '.join(words[1:])}".strip()


class Look(NamedTuple):
    text: str = ""
    colour: str = ""
    background: str = ""
    number: float | None = None  # what is copied in place of the rounded text


class Grid(QTableView):
    def __init__(self, headings: Sequence[Heading], when_empty: str = "") -> None:
        super().__init__()
        self.items = QStandardItemModel(self)
        self.setModel(self.items)
        self.when_empty = when_empty
        self.looks_of: Callable[[int], Sequence[Look]] = lambda _row: ()
        self._filled: dict[int, Sequence[Look]] = {}
        self._headings: Sequence[Heading] = ()
        self._resized_by_hand = False
        self._indents: list[str] = []
        self._longest: dict[int, str] = {}  # a column grows with its numbers, since a cut one would mislead
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setCornerButtonEnabled(False)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setMinimumSectionSize(8)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setMinimumSectionSize(16)
        self.horizontalHeader().sectionResized.connect(self._note_resize)
        self.verticalScrollBar().valueChanged.connect(self._fill)
        self.add_command(_("Copy"), QKeySequence(QKeySequence.StandardKey.Copy), self.copy)
        self.set_headings(headings)

    def add_command(self, text: str, keys: QKeySequence, run: Callable[[], object]) -> QAction:
        action = QAction(text, self)
        action.setShortcut(keys)
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: run())
        self.addAction(action)
        return action

    def set_headings(self, headings: Sequence[Heading]) -> None:
        if headings == self._headings:
            return
        self._headings, self._longest = headings, {}
        self._filled.clear()
        # Words would touch the number to their left; a unit, which has no title, belongs with it.
        self._indents = [""] + [
            "\N{EN SPACE}" * (left.numeric and bool(heading.title) and not heading.numeric)
            for left, heading in pairwise(headings)
        ]
        self.items.setRowCount(0)
        self.items.setColumnCount(len(headings))
        for column, heading in enumerate(headings):
            item = QStandardItem(self._indents[column] + heading.title)
            item.setToolTip(heading.tip)
            across = Qt.AlignmentFlag.AlignRight if heading.numeric else Qt.AlignmentFlag.AlignLeft
            item.setTextAlignment(across | Qt.AlignmentFlag.AlignTop)
            self.items.setHorizontalHeaderItem(column, item)
        self._fit_columns()

    def set_hidden(self, column: int, hidden: bool) -> None:
        if hidden != self.isColumnHidden(column):
            self.setColumnHidden(column, hidden)
            self._fit_columns()

    def show_rows(self, count: int, looks_of: Callable[[int], Sequence[Look]]) -> None:
        self.looks_of = looks_of
        if count != self.items.rowCount():
            self._filled = {row: looks for row, looks in self._filled.items() if row < count}
            # Losing the current row moves the cursor, which must not start another refresh inside this one.
            with QSignalBlocker(self.selectionModel()):
                self.items.setRowCount(count)
        self._fill()

    def show_list(self, rows: Sequence[Sequence[Look]]) -> None:
        self.show_rows(len(rows), rows.__getitem__)

    def _fill(self) -> None:
        first = max(self.rowAt(0), 0)
        last = first + self.viewport().height() // self.verticalHeader().defaultSectionSize() + 2
        for row in range(first, min(last, self.items.rowCount())):
            looks, before = self.looks_of(row), self._filled.get(row)
            if looks != before:
                self._filled[row] = looks
                for column, look in enumerate(looks):
                    self._set(row, column, look, before[column] if before else None)

    def _set(self, row: int, column: int, look: Look, before: Look | None) -> None:
        if look == before:
            return
        if before is None:
            item = QStandardItem()
            item.setTextAlignment(_RIGHT if self._headings[column].numeric else _LEFT)
            self.items.setItem(row, column, item)
            before = Look()
        else:
            item = self.items.item(row, column)
        if look.text != before.text:
            item.setText(self._indents[column] + look.text)
            if look.number is not None and len(look.text) > len(self._longest.get(column, "")):
                self._longest[column] = look.text
                if len(look.text) > self._headings[column].width:
                    self._fit_columns()
        if look.colour != before.colour:
            item.setData(QColor(look.colour) if look.colour else None, Qt.ItemDataRole.ForegroundRole)
        if look.background != before.background:
            item.setData(QColor(look.background) if look.background else None, Qt.ItemDataRole.BackgroundRole)

    def _note_resize(self) -> None:
        self._resized_by_hand |= self.horizontalHeader().underMouse() and bool(QApplication.mouseButtons())

    def _fit_columns(self) -> None:
        if self._resized_by_hand:
            return
        metrics = self.fontMetrics()
        digit = metrics.horizontalAdvance("0")
        titles = [max(map(metrics.horizontalAdvance, heading.title.split("\n"))) for heading in self._headings]
        widths = [max(heading.width * digit, title) + 12 for heading, title in zip(self._headings, titles, strict=True)]
        stretchy = [
            0 if heading.numeric or heading.fixed or heading.width < 10 else heading.width for heading in self._headings
        ]
        widths = [width + digit * len(indent) for width, indent in zip(widths, self._indents, strict=False)]
        for column in filter(self.isColumnHidden, range(len(widths))):
            widths[column] = stretchy[column] = 0
        usual = sum(widths)
        for column, text in self._longest.items():
            widths[column] = widths[column] and max(widths[column], metrics.horizontalAdvance(text) + 10)
        spare = max(self.viewport().width(), usual) - sum(widths)  # the words give up what the numbers took
        for column, width in enumerate(widths):
            if width:
                share = spare * stretchy[column] // max(sum(stretchy), 1)
                self.setColumnWidth(column, width + max(share, -width // 4))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()
        self._fill()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (index := self.indexAt(event.pos())).isValid():
            text = str(index.data() or "")
            if self.fontMetrics().horizontalAdvance(text) > self.columnWidth(index.column()) - 8:
                QToolTip.showText(event.globalPos(), plain_tip(text.strip()), self)
                return True
        return super().viewportEvent(event)

    def fit_height(self, rows: int) -> None:
        header = 0 if self.horizontalHeader().isHidden() else self.horizontalHeader().sizeHint().height()
        self.setFixedHeight(header + rows * self.verticalHeader().defaultSectionSize() + 2 * self.frameWidth())

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.items.rowCount():
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(theme.current.muted))
                area = self.viewport().rect().adjusted(16, 8, -16, -8)
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.when_empty)

    def selected_rows(self) -> list[int]:
        return sorted(
            {row for span in self.selectionModel().selection().toList() for row in range(span.top(), span.bottom() + 1)}
        )

    def selected_columns(self) -> list[int]:
        spans = self.selectionModel().selection().toList()
        return sorted({column for span in spans for column in range(span.left(), span.right() + 1)})

    def mark_rows(self, rows: Sequence[int]) -> None:
        """Select whole rows, and bring the first into sight."""
        selection, flag = self.selectionModel(), QItemSelectionModel.SelectionFlag
        selection.clear()
        for row in rows:
            selection.select(self.items.index(row, 0), flag.Select | flag.Rows)
        if rows:
            selection.setCurrentIndex(self.items.index(rows[0], 0), flag.NoUpdate)

    def copy(self) -> None:
        """As Excel reads it: tabs between cells, and this computer's own decimal mark."""
        stream, mark = io.StringIO(), self.locale().decimalPoint()
        writer, columns = (csv.writer(stream, dialect="excel-tab", lineterminator="\n"), self.selected_columns())
        for row in self.selected_rows():
            looks = [self.looks_of(row)[column] for column in columns]
            writer.writerow(
                as_plain_text(look.text) if look.number is None else exact_text(look.number).replace(".", mark)
                for look in looks
            )
        QApplication.clipboard().setText(stream.getvalue())
