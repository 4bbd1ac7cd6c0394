"""The section editor: its drawing and properties."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton, QVBoxLayout

from frpdesk.analysis.results import Workings
from frpdesk.i18n import N_, _
from frpdesk.model.editing import unused_name
from frpdesk.model.record import Path
from frpdesk.model.structure import Section
from frpdesk.model.templates import Template, section_from

from ..document import Document
from ..widgets.figures import Figure, Figures
from ..widgets.grid import Heading, Look
from ..widgets.panel import Panel, button
from ..widgets.picker import Picker
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import Derived
from .checks import utilisation_look
from .frame_stepper import FrameStepper
from .section_canvas import SectionCanvas
from .section_commands import selected_point, split_selected_strake, tie_or_free_point, tie_section
from .shown_section import shown_section

HEAD_FIELDS = ("top_m", "air_pipe_m", "liquid_t_m3", "deck_load_t_m2", "walked_on", "thickness_mm")
_SHORT_LABELS = {
    "A": N_("Area"),
    "z_NA": N_("Neutral axis"),
    "I": N_("Inertia"),
    "W_D": N_("W deck"),
    "W_K": N_("W keel"),
    "E_ref": N_("E reference"),
    "M_h": N_("Hogging"),
    "M_s": N_("Sagging"),
    "Q_h": N_("Shear"),
    "sigma_D": N_("Deck stress"),
    "sigma_K": N_("Keel stress"),
    "sigma_t": N_("Tension"),
    "sigma_c": N_("Compression"),
}


def section_path(document: Document, *rest: str) -> Path | None:
    index = document.section_index()
    return None if index is None else ("sections", index, *rest)


def utilisation_column(document: Document, title: str = N_("Util."), suffix: str = "") -> Derived:
    def look(_row: int, record: Any) -> Look:
        checks = document.workings.checks
        index = checks.worst_by_owner.get(record.id + suffix)
        return Look() if index is None else utilisation_look(checks[index])

    return Derived(Heading(_(title), 4, True, _("Utilisation of its worst check: above 1 fails.")), look)


class SectionEditor(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        sections = RecordRows(document, Section, lambda: ("sections",), _("section"))
        self.picker = Picker(sections, document.section_index, lambda id: document.show(section_id=id))
        self.templates = QMenu(self)
        for template in Template:
            self.templates.addAction(_(template.label), partial(self._add, template))
        self.picker.buttons["new"].setMenu(self.templates)
        self.picker.buttons["new"].setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.buttons = {
            "split": button(
                _("Split"),
                partial(self._attempt, lambda document: split_selected_strake(document, self.canvas.clicked_at)),
                _("Put a new point in the selected strake, where it was clicked."),
            ),
            "point": button("", partial(self._attempt, tie_or_free_point), _("A tied point follows the hull.")),
            "tie": button(
                _("Tie section"),
                partial(self._attempt, tie_section),
                _("Tie all its points to the hull, so that it is cut anew at every frame."),
            ),
        }
        for widget in self.buttons.values():
            self.picker.bar.addWidget(widget)
        self.canvas = SectionCanvas(document)
        self.stepper = FrameStepper(document)
        self.figures = Figures(document, self._figures, _("The section's properties appear here."))
        self.figures.grid.set_headings([Heading("", 10), Heading("", 6, numeric=True), Heading("", 4)])
        self.figures.setFixedWidth(194)
        drawing = QVBoxLayout()
        drawing.setSpacing(2)
        drawing.addWidget(self.canvas, 1)
        drawing.addWidget(self.stepper)
        columns = QHBoxLayout()
        columns.addLayout(drawing, 1)
        columns.addWidget(self.figures)
        self.body.addWidget(self.picker)
        self.body.addLayout(columns, 1)

    def refresh(self) -> None:
        """Each command is offered only while it has something to act on."""
        shown, point, owner = shown_section(self.document), selected_point(self.document), self.document.owner
        self.stepper.setVisible(bool(shown and shown.stops))
        self.buttons["split"].setVisible(bool(shown and any(strake.id == owner for strake in shown.cut.strakes)))
        self.buttons["point"].setVisible(point is not None)
        self.buttons["point"].setText(_("Free point") if point and point.tie else _("Tie point"))
        self.buttons["tie"].setVisible(bool(shown and not all(point.tie for point in shown.entered.points)))

    def _attempt(self, command: Callable[[Document], None]) -> None:
        with self.picker.refusal.catching():
            command(self.document)

    def _figures(self, workings: Workings) -> list[Figure]:
        index, girder = self.document.section_index(), workings.boat.girder
        if index is None or not girder.sound[index]:
            return []
        columns = [girder.sections[symbol] for symbol in _SHORT_LABELS if symbol in girder.sections.columns]
        columns += [column for book in list(workings.books.values())[:1] for column in book.section_headlines]
        return [Figure(column.cell(index), _(_SHORT_LABELS.get(column.heading.symbol, ""))) for column in columns]

    def _add(self, template: Template) -> None:
        from frpdesk.design.section_edits import tied_like_the_others  # a typed boat starts without the hull

        project = self.document.project
        taken = [section.name for section in project.sections]
        name = unused_name(_("Section") if project.sections else _("Midship"), taken)
        with self.picker.refusal.catching():
            section = tied_like_the_others(section_from(template, self.document.workings.completed, name), project)
            self.document.edit(_("Add section"), {("sections",): (*project.sections, section)})
            self.document.show(section_id=section.id)
