"""Getting a hull and editing it: its shape or its offsets, parent hulls, the lines plan and the 3D view."""

import numpy as np
from PySide6.QtWidgets import QTableView, QTabWidget

from frpdesk import InputError
from frpdesk.analysis.afloat import is_open
from frpdesk.analysis.dimensions import with_dimensions
from frpdesk.analysis.results import Workings
from frpdesk.analysis.sizing import from_parent, sized_for
from frpdesk.design.section_edits import tied_like_the_others
from frpdesk.hull.parents import PARENTS
from frpdesk.hull.plan import edges_of
from frpdesk.hull.reshaping import (
    with_fitted_offsets,
    with_generated_hull,
    with_offsets,
    with_particulars_from_the_hull,
)
from frpdesk.hull.solid import clipped, cut, mirrored
from frpdesk.hull.source import lines_of, misfits, origin_text
from frpdesk.i18n import _
from frpdesk.importing.cells import typed_number
from frpdesk.model.editing import unused_name
from frpdesk.model.fields import Number
from frpdesk.model.hull import Brief, Hull, HullForm
from frpdesk.model.hull_shape import HullShape
from frpdesk.model.particulars import Particulars
from frpdesk.model.record import specs
from frpdesk.report.raster import Camera, Scene
from frpdesk.structure.from_hull import section_at

from .. import theme
from ..document import Document
from ..widgets.form import RecordForm
from ..widgets.grid import Grid, Heading, Look
from ..widgets.late import LatePanel
from ..widgets.panel import Entry, Panel, Refusal, button, label, row_of
from ..widgets.shape_canvas import ShapeCanvas
from ..widgets.view3d import View3D, rgb
from .hull_tables import OffsetsTable, StationsTable, corrections_table, floats_table, hull_lines

_OF_EVERY_HULL = ("water_t_m3",)
_OF_FREE_SECTIONS = ("gives_areas",)  # tied ones take their areas from the hull anyway
_OF_A_GENERATED_HULL = ("form", "lcb_pct", "midship_coefficient")
_OF_A_HARD_CHINE = ("chine_flat_m", "convexity_pct", "flare_pct")
_LABEL_WIDTH = 140


class HullEditor(Panel):
    """It shows only what belongs to the hull as it is: generated, shaped, or given by offsets."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        fields = ("source", *_OF_EVERY_HULL, *_OF_FREE_SECTIONS, *_OF_A_GENERATED_HULL)
        self.form = RecordForm(document, Hull, lambda: ("hull",), fields, label_width=_LABEL_WIDTH)
        self.shape_form = RecordForm(
            document, HullShape, lambda: ("hull", "shape"), _OF_A_HARD_CHINE, label_width=_LABEL_WIDTH
        )
        self.table, self.stations = OffsetsTable(document), StationsTable(document)
        self.corrections, self.floats = corrections_table(document), floats_table(document)
        self.tabs = QTabWidget()
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(self.stations, _("Stations"))
        self.tabs.addTab(self.table, _("Offsets"))
        self.tabs.addTab(self.corrections, _("Corrected lines"))
        self.tabs.addTab(self.floats, _("Outriggers"))
        self.refusal, self.position = Refusal(), Entry()
        self.position.setMaximumWidth(60)
        self.buttons = {
            "new": button(_("New hull…"), self._ask_for_new, _("Of a kind of boat, to shape or to type a mould into.")),
            "import": button(_("Import a hull…"), self._import, _("Offsets, a mesh or a surface.")),
            "edit": button(_("Edit as offsets"), self._keep, _("Each point is then moved by itself.")),
            "fit": button(
                _("Fit to the particulars"), self._fit, _("Stretch to the waterline length and breadth, and the depth.")
            ),
            "generate": button(_("Generate instead"), self._generate),
            "section": button(
                _("Take a section"), self._take_section, _("Adds it to the structure, with areas from the hull.")
            ),
        }
        self.body.addLayout(row_of(*(self.buttons[name] for name in ("new", "import", "edit")), None))
        self.body.addLayout(row_of(self.buttons["fit"], self.buttons["generate"], None))
        for widget in (self.form, self.shape_form, self.refusal):
            self.body.addWidget(widget)
        self.body.addWidget(self.tabs, 1)
        self.body.addLayout(
            row_of(self.buttons["section"], label(_("at x =")), self.position, label("m", theme.current.muted), None)
        )

    def refresh(self) -> None:
        hull, typed = self.document.project.hull, self.document.project.particulars
        has_offsets = bool(hull.offsets)
        is_shaped = hull.is_drawn and not has_offsets
        sections = self.document.project.sections
        is_all_tied = bool(sections) and all(section.is_tied for section in sections)
        common = _OF_EVERY_HULL if is_all_tied else (*_OF_EVERY_HULL, *_OF_FREE_SECTIONS)
        if has_offsets:
            self.form.show_only(("source", *common))
        else:
            self.form.show_only((*(("form",) if is_shaped else _OF_A_GENERATED_HULL), *common))
        self.shape_form.setVisible(is_shaped and hull.form is HullForm.HARD_CHINE)
        self.buttons["edit"].setVisible(not has_offsets)
        self.buttons["generate"].setVisible(has_offsets)
        self.buttons["fit"].setVisible(has_offsets and bool(typed.length_m and typed.waterline_breadth_m))
        self._show_tabs(is_shaped, has_offsets)
        length_m = self.document.workings.completed.particulars.length_m or 0
        self.position.setPlaceholderText(f"{round(length_m / 2, 2):g}")

    def _show_tabs(self, is_shaped: bool, has_offsets: bool) -> None:
        wanted = (is_shaped, not is_shaped, has_offsets)
        if wanted == tuple(map(self.tabs.isTabVisible, range(len(wanted)))):
            return
        for index, is_wanted in enumerate(wanted):
            self.tabs.setTabVisible(index, is_wanted)
        self.tabs.setCurrentWidget(self.stations if is_shaped else self.table)

    def _ask_for_new(self) -> None:
        from ..new_hull_dialog import NewHullDialog

        NewHullDialog(self, self.document).open()

    def _import(self) -> None:
        with self.refusal.catching():
            self.table.import_file()

    def _keep(self) -> None:
        project = self.document.project
        source = _("shaped, then edited") if project.hull.is_drawn else _("generated, then edited")
        with self.refusal.catching():
            self.document.apply(_("Edit as offsets"), with_offsets(project, hull_lines(self.document).stations, source))

    def _fit(self) -> None:
        project = self.document.project
        with self.refusal.catching():
            self.document.apply(_("Fit to the particulars"), with_fitted_offsets(project))

    def _generate(self) -> None:
        with self.refusal.catching():
            self.document.apply(_("Generate the hull"), with_generated_hull(self.document.project))

    def _take_section(self) -> None:
        project = self.document.project
        with self.refusal.catching():
            x = typed_number(self.position.text() or self.position.placeholderText(), Number("x", "m", -50, 500))
            name = unused_name(_("Section at {x:g} m").format(x=x), [one.name for one in project.sections])
            is_decked = not (project.sections and is_open(project))
            section = section_at(hull_lines(self.document), x, project, name, is_decked)
            section = tied_like_the_others(section, project)
            self.document.edit(
                _("Take a section"), {("sections",): (*project.sections, section), ("hull", "gives_areas"): True}
            )
            self.document.show(section_id=section.id)
            self.document.dock_asked.emit("structure", "section")


class ParentSizing(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.form, self.refusal = RecordForm(document, Brief, lambda: ("brief",), tuple(specs(Brief))), Refusal()
        numbers = [Heading(f"{name}\nm", 4, True) for name in (_("Length"), _("Breadth"), _("Draught"))]
        self.grid = Grid(
            [Heading(_("Parent"), 10), *numbers, Heading(_("Limits"), 10)],
            _("Enter the displacement in the particulars."),
        )
        self.grid.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.use = button(_("Use this parent"), self._use, _("Changes the particulars, and generates the hull."))
        for widget in (self.form, self.grid, self.refusal):
            self.body.addWidget(widget)
        self.body.addLayout(row_of(self.use, None))

    def refresh(self) -> None:
        project, colours, rows = self.document.project, theme.current, []
        for parent in PARENTS if project.particulars.displacement_t else ():
            size = sized_for(project, parent, project.particulars.displacement_t or 0)
            misses = ", ".join(size.misses(project.brief))
            verdict = Look(f"✗ {misses}", colours.bad) if misses else Look("✓ " + _("fits"), colours.good)
            rows.append([Look(_(parent.name)), *(Look(f"{value:.2f}", number=value) for value in size[:3]), verdict])
        self.grid.show_list(rows)

    def _use(self) -> None:
        with self.refusal.catching():
            if not (rows := self.grid.selected_rows()):
                raise InputError(_("Select a row first."))
            self.document.apply(_("Size from a parent hull"), from_parent(self.document.project, PARENTS[rows[0]]))


class PlanView(Panel):
    """It follows each step of a drag, and so does not wait for the calculator."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.plan, self.refusal = ShapeCanvas(document), Refusal()
        self.plan.refused.connect(self.refusal.say)
        self.origin = label(colour=theme.current.muted, wrap=True)
        self.figures = label(wrap=True)
        self.misfits = label(colour=theme.current.caution, wrap=True)
        self.follow = button(_("Take the particulars from the hull"), self._follow, _("Empties those that are typed."))
        self.body.addWidget(self.plan, 1)
        for widget in (self.figures, self.origin, self.misfits, self.refusal):
            self.body.addWidget(widget)
        self.body.addLayout(row_of(self.follow, None))

    def refresh(self) -> None:
        hull, particulars = self.document.project.hull, self.document.workings.completed.particulars
        lines = lines_of(hull, particulars)
        row = self.document.offset_row
        self.plan.marked = np.array([*dict(hull.offsets[row]).values()]) if 0 <= row < len(hull.offsets) else None
        self.plan.show_lines(lines, particulars.draught_m)
        self.refusal.say()

        advice = _("Drag a handle, or click it and use the arrow keys.") if self.plan.handles else ""
        self.origin.setText(f"{origin_text(hull)} {advice}".strip())
        self.figures.setText(_figures_text(particulars))
        self.figures.setVisible(hull.is_drawn)
        warnings, disagreements = [], []
        if hull.is_drawn and not isinstance(lines, str):
            found = with_dimensions(self.document.project).findings
            disagreements = misfits(lines, hull, particulars)
            warnings = [*(gap.reason for gap in found.gaps), *(notice.text for notice in found.notices), *disagreements]
        self.follow.setVisible(bool(disagreements))
        self.misfits.setText("\n".join(f"⚠ {text}" for text in warnings))
        self.misfits.setVisible(bool(warnings))

    def _follow(self) -> None:
        with self.refusal.catching():
            followed = with_particulars_from_the_hull(self.document.project)
            self.document.apply(_("Take the particulars from the hull"), followed)


def _figures_text(particulars: Particulars) -> str:
    figures = []
    for field in ("length_m", "waterline_breadth_m", "depth_m", "deadrise_deg"):
        spec, value = specs(Particulars)[field], getattr(particulars, field)
        if value is not None:
            figures.append(f"{spec.title} {value:.1f}°" if field == "deadrise_deg" else f"{spec.title} {value:.2f} m")
    return "  ·  ".join(figures)


class HullView(LatePanel):
    """Coloured below the water in the first loading condition."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.view = View3D(Camera(38, 8))
        self.body.addWidget(self.view)

    def present(self, workings: Workings) -> None:
        lines, conditions = workings.afloat.lines, workings.afloat.conditions
        if not (lines and conditions):
            self.view.show_scene(None, workings.afloat.why_not)
            return
        triangles = lines.boat.triangles
        state = conditions.curves[0].state if conditions.curves else None
        heights = triangles @ state.normals[0] - state.level[0] if state else np.ones(triangles.shape[:2])
        wet, dry = clipped(triangles, heights), clipped(triangles, -heights)
        colours = np.repeat(np.array([rgb("#4F8FCB"), rgb("#E9EDF2")], np.uint8), [len(wet), len(dry)], axis=0)
        stations = [cut(lines.shell, 0, x) for x in np.linspace(lines.hull.low[0], lines.hull.high[0], 12)[1:-1]]
        edges = np.concatenate([edges_of(lines), *stations])
        edges = np.concatenate([edges, mirrored(edges)]) + np.array([0, lines.spacing / 2, 0])
        self.view.show_scene(Scene(np.concatenate([wet, dry]), colours, np.concatenate([edges, mirrored(edges)])))
