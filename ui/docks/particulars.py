"""The hull particulars, with what follows from them."""

from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtWidgets import QCheckBox, QFrame, QGridLayout, QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

from frpdesk import Project
from frpdesk.analysis.results import Workings
from frpdesk.i18n import N_, _
from frpdesk.model.particulars import BOOK_INPUTS, TWIN_HULL_FIELDS, Particulars, RuleBookId
from frpdesk.rules import inputs_needed
from frpdesk.rules.slamming import SLAMMING

from .. import theme
from ..document import Document
from ..widgets.figures import Figure, Figures
from ..widgets.form import RecordForm, group_title
from ..widgets.panel import Panel, label

_DIMENSIONS = ("length_overall_m", "length_m", "breadth_m", "waterline_breadth_m", "depth_m", "draught_m")
_LEFT = {
    N_("Title block"): ("name", "yard", "hull_number", "designer", "revision", "description"),
    N_("Hull"): (
        "hull_type",
        *_DIMENSIONS,
        "displacement_t",
        "deadrise_deg",
        "chine_breadth_m",
        "speed_kn",
        "outboard_kw",
    ),
    N_("Twin hulls"): TWIN_HULL_FIELDS,
    N_("Laminates"): ("evaluation_level",),
}
_LABEL_WIDTH = 150
_LONGEST_NAME_IN_A_COLUMN = 24  # letters


def _in_two_columns(boxes: Iterable[QCheckBox]) -> QGridLayout:
    """A long name takes a whole line."""
    grid = QGridLayout()
    grid.setVerticalSpacing(2)
    row, column = 0, 0
    for box in boxes:
        columns = 2 if len(box.text()) > _LONGEST_NAME_IN_A_COLUMN else 1
        if column + columns > 2:
            row, column = row + 1, 0
        grid.addWidget(box, row, column, 1, columns)
        column += columns
    return grid


def _derived(workings: Workings) -> list[Figure]:
    inputs = workings.boat.inputs.columns
    columns = [inputs[symbol] for symbol in ("C_B", "v", "Fn", "regime") if symbol in inputs]
    columns += [column for book in list(workings.books.values())[:1] for column in book.headlines]
    return [Figure(column.cell(0)) for column in columns]


class ParticularsEditor(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        left, right = QVBoxLayout(), QVBoxLayout()
        self.editors: dict[str, Any] = {}
        self._twin_only: Sequence[QWidget] = ()
        self._needed: frozenset[str] | None = None
        for title, fields in _LEFT.items():
            group = self._add_group(left, _(title), fields)
            if fields is TWIN_HULL_FIELDS:
                self._twin_only = group
        left.addStretch(1)
        right.addWidget(group_title(_("Rule books")))
        self.books = {id: QCheckBox(_(id.label)) for id in RuleBookId}
        for box in self.books.values():
            box.clicked.connect(self._choose_books)
        right.addLayout(_in_two_columns(self.books.values()))
        self.fallback = RecordForm(document, Project, tuple, ("fallback_rules",), label_width=_LABEL_WIDTH)
        self.scope = label(colour=theme.current.muted, wrap=True)
        self._book_title, self._book_inputs = self._add_group(right, _("What these books need"), BOOK_INPUTS)
        right.insertWidget(2, self.fallback)
        right.insertWidget(3, self.scope)
        right.addWidget(group_title(_("Derived")))
        self.derived = Figures(document, _derived, _("Enter the dimensions, displacement and speed."))
        self.derived.setMinimumHeight(170)
        right.addWidget(self.derived, 1)

        page, scroller = QWidget(), QScrollArea()
        columns = QHBoxLayout(page)
        columns.setContentsMargins(10, 2, 10, 8)
        columns.setSpacing(20)
        for column in (left, right):
            column.setSpacing(4)
            columns.addLayout(column, 1)
        scroller.setWidget(page)
        scroller.setWidgetResizable(True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        self.body.addWidget(scroller)

    def _add_group(self, column: QVBoxLayout, title: str, fields: tuple[str, ...]) -> tuple[QWidget, RecordForm]:
        form = RecordForm(self.document, Particulars, lambda: ("particulars",), fields, label_width=_LABEL_WIDTH)
        self.editors |= form.editors
        widgets = (group_title(title), form)
        for widget in widgets:
            column.addWidget(widget)
        return widgets

    def refresh(self) -> None:
        project, workings = self.document.project, self.document.workings
        for widget in self._twin_only:
            widget.setVisible(project.particulars.twin_hull)
        for id, box in self.books.items():
            box.setChecked(id in project.rules)
        needed = inputs_needed(project)
        if project.particulars.scantling_draught_m:  # it limits the draught that can be typed, under any book
            needed |= {"scantling_draught_m"}
        if needed != self._needed:
            self._needed = needed
            self._book_inputs.show_only(needed)
            self._book_title.setVisible(bool(needed))
        scopes: dict[str, list[str]] = {}
        for id, book in workings.books.items():
            scopes.setdefault(book.scope, []).append(_(id.label))
        lines = [f"{', '.join(names)}. {scope}" if len(scopes) > 1 else scope for scope, names in scopes.items()]
        lines += [gap.reason for gap in workings.basics.gaps if gap.item == SLAMMING]
        self.scope.setText("\n".join(lines + workings.restrictions_in_waves) or _("Choose a rule book."))

    def _choose_books(self) -> None:
        chosen = tuple(one for one, box in self.books.items() if box.isChecked())
        self.document.edit(_("Change rule books"), {("rules",): chosen})


class TonnageEditor(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        fields = ("bottom_form", "deck_length_m", "deck_spaces_m3", "enclosed_volume_m3")
        self.form = RecordForm(document, Particulars, lambda: ("particulars",), fields, label_width=_LABEL_WIDTH)
        self.figures = Figures(document, _tonnages, _("Enter the length overall, the breadth and the depth."))
        self.body.addWidget(self.form)
        self.body.addWidget(self.figures, 1)


def _tonnages(workings: Workings) -> list[Figure]:
    return [Figure(column.cell(0)) for column in workings.tonnage.columns.values()]
