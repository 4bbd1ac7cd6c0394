"""Asks for the kind and the size of a new hull, and shows it before it replaces the old one."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QGridLayout, QHBoxLayout, QVBoxLayout, QWidget

from frpdesk import InputError, Project
from frpdesk.analysis.dimensions import with_dimensions
from frpdesk.hull.reshaping import with_shape
from frpdesk.hull.source import lines_of
from frpdesk.hull.starting_shapes import HullKind, starting_shape, usual_deadrise_deg, usual_form
from frpdesk.hull.suited_shape import breadth_of_one_hull, kind_for, suited_shape
from frpdesk.i18n import N_, _
from frpdesk.importing.cells import typed_number
from frpdesk.model.fields import Number
from frpdesk.model.record import located

from . import theme
from .document import Document
from .widgets.lines_plan import LinesPlan
from .widgets.panel import Chooser, Entry, Refusal, label

_SIZES = {
    "length_overall_m": Number(N_("Length overall"), "m", 1, 500),
    "breadth_m": Number(N_("Breadth of one hull"), "m", 0.1, 100),
    "depth_m": Number(N_("Depth"), "m", 0.1, 100),
    "deadrise_deg": Number(N_("Deadrise aft"), "°", 0, 60),
}


class NewHullDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("New hull"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document = document
        self._particulars = document.workings.completed.particulars
        self._made: Project | None = None

        self.kind = Chooser()
        self.kind.offer([(kind.value, _(kind.label)) for kind in HullKind], kind_for(self._particulars).value)
        self.kind.setMinimumContentsLength(22)
        self.entries = {field: Entry() for field in _SIZES}
        self.matching = QCheckBox(_("Match the present waterline"))
        self.matching.setToolTip(_("Its length, breadth, draught and deadrise, as nearly as a fair hull can."))
        self.plan, self.refusal = LinesPlan(), Refusal()
        self.plan.setMinimumSize(700, 300)
        buttons = QDialogButtonBox()
        self.accept_button = buttons.addButton(_("Use this hull"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(_("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self._lay_out(buttons)
        self._fill_in()

        self.kind.activated.connect(self._preview)
        self.matching.clicked.connect(self._fill_in)
        for entry in self.entries.values():
            entry.textEdited.connect(self._preview)
        buttons.accepted.connect(self._use)
        buttons.rejected.connect(self.reject)

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        form = QGridLayout()
        form.addWidget(label(_("Kind")), 0, 0)
        form.addWidget(self.kind, 0, 1, 1, 2)
        for row, (field, spec) in enumerate(_SIZES.items(), 1):
            title = _("Breadth") if field == "breadth_m" and not self._particulars.twin_hull else spec.title
            self.entries[field].setAlignment(Qt.AlignmentFlag.AlignRight)
            self.entries[field].setAccessibleName(title)
            form.addWidget(label(title), row, 0)
            form.addWidget(self.entries[field], row, 1)
            form.addWidget(label(spec.unit, theme.current.muted), row, 2)
        advice = _(
            "It replaces the present hull, and the particulars then follow it. Drag it into shape afterwards, "
            "or type a mould's measurements over its stations. Frames, bulkheads and weights stay where they are."
        )
        left = QVBoxLayout()
        left.addLayout(form)
        for widget in (self.matching, self.refusal, label(advice, theme.current.muted, wrap=True)):
            left.addWidget(widget)
        left.addStretch()
        columns = QHBoxLayout()
        columns.setSpacing(12)
        columns.addLayout(left)
        columns.addWidget(self.plan, 1)
        body = QVBoxLayout(self)
        body.addLayout(columns)
        body.addWidget(buttons)

    def _fill_in(self) -> None:
        """With the boat's present size, which a matched hull keeps."""
        particulars = self._particulars
        sizes = {
            "length_overall_m": particulars.length_overall_m or particulars.length_m,
            "breadth_m": breadth_of_one_hull(particulars),
            "depth_m": particulars.depth_m,
        }
        self.matching.setVisible(all(sizes.values()) and bool(particulars.draught_m))
        for field, entry in self.entries.items():
            size = sizes.get(field)
            entry.setText(f"{round(size, 3):g}" if size else "")
            entry.setEnabled(not self.matching.isChecked())
        self._preview()

    def _preview(self) -> None:
        self._made = None
        self.plan.show_lines("", None)
        with self.refusal.catching():
            made = self._with_new_hull(HullKind(self.kind.currentData()))
            draught_m = with_dimensions(made).project.particulars.draught_m
            self.plan.show_lines(lines_of(made.hull, made.particulars), draught_m)
            self._made = made
        self.accept_button.setEnabled(self._made is not None)

    def _with_new_hull(self, kind: HullKind) -> Project:
        project = self._document.project
        self.entries["deadrise_deg"].setPlaceholderText(f"{usual_deadrise_deg(kind):g}")
        if self.matching.isChecked():
            return with_shape(project, suited_shape(project.hull, self._particulars, kind))
        sizes = {field: self._typed(field) for field in _SIZES}
        return with_shape(project, starting_shape(kind, **sizes), usual_form(kind))

    def _typed(self, field: str) -> float:
        entry = self.entries[field]
        text = entry.text().strip() or entry.placeholderText()
        if not text:
            raise InputError(located([entry.accessibleName()], _("This cannot be left empty.")))
        return typed_number(text, _SIZES[field])

    def _use(self) -> None:
        with self.refusal.catching():
            if self._made is not None:
                self._document.apply(_("New hull"), self._made)
                self.accept()
