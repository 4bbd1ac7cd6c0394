"""The section editor: its drawing and properties, and the equivalent tables."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton

from frpdesk import InputError
from frpdesk.analysis.results import Workings
from frpdesk.i18n import N_, _
from frpdesk.model.editing import unused_name
from frpdesk.model.record import Path
from frpdesk.model.structure import Longitudinal, Point, Section, Strake
from frpdesk.model.templates import Template, section_from
from frpdesk.structure.elements import FRAME_SUFFIX

from ..document import Document
from ..widgets.figures import Figure, Figures
from ..widgets.form import RecordForm
from ..widgets.grid import Heading, Look
from ..widgets.panel import Panel
from ..widgets.picker import Picker
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import Derived, RecordTable
from .checks import utilisation_look
from .section_canvas import SectionCanvas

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
        self.canvas = SectionCanvas(document)
        self.figures = Figures(document, self._figures, _("The section's properties appear here."))
        self.figures.grid.set_headings([Heading("", 10), Heading("", 6, numeric=True), Heading("", 4)])
        self.figures.setFixedWidth(194)
        columns = QHBoxLayout()
        columns.addWidget(self.canvas, 1)
        columns.addWidget(self.figures)
        self.body.addWidget(self.picker)
        self.body.addLayout(columns, 1)

    def _figures(self, workings: Workings) -> list[Figure]:
        index, girder = self.document.section_index(), workings.boat.girder
        if index is None or not girder.sound[index]:
            return []
        columns = [girder.sections[symbol] for symbol in _SHORT_LABELS if symbol in girder.sections.columns]
        columns += [column for book in list(workings.books.values())[:1] for column in book.section_headlines]
        return [Figure(column.cell(index), _(_SHORT_LABELS.get(column.heading.symbol, ""))) for column in columns]

    def _add(self, template: Template) -> None:
        project = self.document.project
        name = unused_name(_("Section") if project.sections else _("Midship"), [one.name for one in project.sections])
        with self.picker.refusal.catching():
            section = section_from(template, project, name)
            self.document.edit(_("Add section"), {("sections",): (*project.sections, section)})
            self.document.show(section_id=section.id)


def _rows(document: Document, kind: Any, name: str, noun: str, blank: Any) -> RecordRows:
    def with_section(others: Sequence[Any]) -> dict[str, Any]:
        values: dict[str, Any] = blank(document.project.sections[document.section_index() or 0], others)
        return values

    return RecordRows(document, kind, partial(section_path, document, name), noun, with_section)


class Framing(Panel):
    """The section's own fields above its points."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        fields = ("name", "x_m", "frame_spacing_m", "transverses", "frame", "frame_ends")
        self.form = RecordForm(document, Section, partial(section_path, document), fields)
        self.form.body.addStretch()
        points = _rows(document, Point, "points", _("point"), _blank_point)
        self.table = RecordTable(points, ("name", "y_m", "z_m"), _("A section's points appear here."))
        columns = QHBoxLayout()
        columns.setSpacing(14)
        columns.addWidget(self.form, 2)
        columns.addWidget(self.table, 3)
        self.body.addLayout(columns)


def _blank_point(_section: Section, others: Sequence[Point]) -> dict[str, Any]:
    return {"y_m": others[-1].y_m + 0.25, "z_m": others[-1].z_m} if others else {}


def _blank_strake(section: Section, others: Sequence[Strake]) -> dict[str, Any]:
    used = {end for strake in (*section.strakes, *others) for end in (strake.start, strake.end)}
    loose = [point.id for point in section.points if point.id not in used]
    ends = list(
        dict.fromkeys([*(strake.end for strake in others[-1:]), *loose, *(point.id for point in section.points)])
    )
    if len(ends) < 2:
        raise InputError(_("A strake runs between two points. Add them first."))
    return {"start": ends[0], "end": ends[1], "material": others[-1].material if others else None}


def _blank_longitudinal(section: Section, others: Sequence[Longitudinal]) -> dict[str, Any]:
    if not section.strakes:
        raise InputError(_("A longitudinal stands on a strake. Add one first."))
    return (
        {"strake": others[-1].strake, "profile": others[-1].profile, "position_pct": 25}
        if others
        else {"strake": section.strakes[0].id}
    )


def strakes_table(document: Document) -> RecordTable:
    def area(_row: int, strake: Strake) -> float | None:
        return next(
            (part.size for part in document.workings.boat.layout.plates.records if part.owner == strake.id), None
        )

    def frame(_row: int, _strake: Strake) -> str:
        project = document.project
        own = project.sections[document.section_index() or 0].frame
        return next((profile.name for profile in project.profiles if profile.id == own), "")

    plating, frames = (utilisation_column(document), utilisation_column(document, N_("Frame\nutil."), FRAME_SUFFIX))
    columns = (
        "name",
        "zone",
        "material",
        "thickness_mm",
        plating,
        "frame",
        frames,
        "start",
        "end",
        "bulge_m",
        "edges",
        "effective_pct",
        "area_m2",
        *HEAD_FIELDS[:-1],
        "between_hatches",
    )
    rows = _rows(document, Strake, "strakes", _("strake"), _blank_strake)
    widths = {"name": 10, "zone": 11, "material": 10, "start": 9, "end": 9, "edges": 9}
    return RecordTable(rows, columns, _("A section's strakes appear here."), {"area_m2": area, "frame": frame}, widths)


def longitudinals_table(document: Document) -> RecordTable:
    rows = _rows(document, Longitudinal, "longitudinals", _("longitudinal"), _blank_longitudinal)
    columns = (
        "name",
        "strake",
        "position_pct",
        "profile",
        utilisation_column(document),
        "count",
        "spacing_m",
        "ends",
        "girder_span_m",
    )
    return RecordTable(
        rows,
        columns,
        _("Add longitudinals to divide a strake into narrower panels."),
        widths={"name": 14, "strake": 10, "ends": 10},
    )
