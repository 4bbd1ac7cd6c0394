"""Getting a hull and editing it: the generator, parent hulls, the offsets, the lines plan and the 3D view."""

import numpy as np
from PySide6.QtWidgets import QTableView

from frpdesk import InputError
from frpdesk.analysis.afloat import is_open
from frpdesk.analysis.results import Workings
from frpdesk.analysis.sizing import from_parent, sized_for
from frpdesk.hull.lines import Lines, offsets_of
from frpdesk.hull.parents import PARENTS
from frpdesk.hull.plan import edges_of
from frpdesk.hull.solid import clipped, cut, mirrored
from frpdesk.hull.source import fitted, origin_text
from frpdesk.i18n import _
from frpdesk.importing.cells import typed_number
from frpdesk.model.editing import unused_name
from frpdesk.model.fields import Number
from frpdesk.model.hull import Brief, Hull, Offset
from frpdesk.model.record import specs
from frpdesk.report.raster import Camera, Scene
from frpdesk.structure.from_hull import section_at

from .. import theme
from ..document import Document
from ..widgets.form import RecordForm
from ..widgets.grid import Grid, Heading, Look
from ..widgets.late import LatePanel
from ..widgets.lines_plan import LinesPlan
from ..widgets.panel import Entry, Panel, Refusal, button, label, row_of
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import RecordTable
from ..widgets.view3d import View3D, rgb

_GENERATOR = ("form", "lcb_pct", "midship_coefficient")


def _lines(document: Document) -> Lines:
    afloat = document.workings.afloat
    if not afloat.lines:
        raise InputError(afloat.why_not)
    return afloat.lines


class OffsetsTable(RecordTable):
    def __init__(self, document: Document) -> None:
        rows = RecordRows(
            document,
            Offset,
            lambda: ("hull", "offsets"),
            _("offset"),
            lambda others: dict(others[-1]) if others else {},
        )
        empty = _(
            "The hull is generated from the particulars. Import the boat's own offsets, or edit the generated ones."
        )
        super().__init__(rows, ("x_m", "y_m", "z_m"), empty, widths=dict.fromkeys(("x_m", "y_m", "z_m"), 10))
        self.grid.selectionModel().currentRowChanged.connect(lambda index: document.mark_offset(index.row()))

    def import_file(self) -> None:
        from ..importing.hull import import_hull

        import_hull(self, self.document)


class HullEditor(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.form = RecordForm(document, Hull, lambda: ("hull",), (*_GENERATOR, "source", "water_t_m3", "gives_areas"))
        self.table, self.refusal, self.position = OffsetsTable(document), Refusal(), Entry()
        self.position.setMaximumWidth(60)
        self.buttons = {
            "edit": button(_("Edit as offsets"), self._keep, _("They then no longer follow the particulars.")),
            "fit": button(
                _("Fit to the particulars"), self._fit, _("Stretch to the waterline length and breadth, and the depth.")
            ),
            "generate": button(_("Generate instead"), self._generate),
            "section": button(
                _("Take a section"), self._take_section, _("Adds it to the structure, with areas from the hull.")
            ),
        }
        self.body.addWidget(self.form)
        self.body.addLayout(row_of(*(self.buttons[name] for name in ("edit", "fit", "generate")), None))
        self.body.addLayout(
            row_of(self.buttons["section"], label(_("at x =")), self.position, label("m", theme.current.muted), None)
        )
        self.body.addWidget(self.refusal)
        self.body.addWidget(self.table, 1)

    def refresh(self) -> None:
        project = self.document.project
        own = bool(project.hull.offsets)
        self.form.show_only(set(specs(Hull)) - set(_GENERATOR if own else ("source",)))
        for name, shown in (("edit", not own), ("fit", own), ("generate", own)):
            self.buttons[name].setVisible(shown)
        self.position.setPlaceholderText(f"{(project.particulars.length_m or 0) / 2:g}")

    def _keep(self) -> None:
        with self.refusal.catching():
            changes = {
                ("hull", "offsets"): offsets_of(_lines(self.document).stations),
                ("hull", "source"): _("generated, then edited"),
            }
            self.document.edit(_("Edit as offsets"), dict(changes.items()))

    def _fit(self) -> None:
        with self.refusal.catching():
            stations = fitted(_lines(self.document), self.document.project.particulars)
            self.document.edit(_("Fit to the particulars"), {("hull", "offsets"): offsets_of(stations)})

    def _generate(self) -> None:
        self.document.edit(_("Generate the hull"), {("hull", "offsets"): (), ("hull", "source"): ""})

    def _take_section(self) -> None:
        project = self.document.project
        with self.refusal.catching():
            x = typed_number(self.position.text() or self.position.placeholderText(), Number("x", "m", -50, 500))
            name = unused_name(_("Section at {x:g} m").format(x=x), [one.name for one in project.sections])
            section = section_at(_lines(self.document), x, project, name, not (project.sections and is_open(project)))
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


class PlanView(LatePanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.plan, self.origin, self.misfits = (
            LinesPlan(),
            label(colour=theme.current.muted),
            label(colour=theme.current.caution, wrap=True),
        )
        self.body.addWidget(self.plan, 1)
        for widget in (self.origin, self.misfits):
            self.body.addWidget(widget)

    def refresh(self) -> None:
        offsets, row = self.document.project.hull.offsets, self.document.offset_row
        self.plan.marked = np.array([*dict(offsets[row]).values()]) if 0 <= row < len(offsets) else None
        self.plan.update()
        super().refresh()

    def present(self, workings: Workings) -> None:
        afloat = workings.afloat
        self.plan.show_lines(afloat.lines or afloat.why_not, workings.project.particulars.draught_m)
        self.origin.setText(origin_text(workings.project.hull))
        self.misfits.setText("\n".join(f"⚠ {text}" for text in afloat.misfits))
        self.misfits.setVisible(bool(afloat.misfits))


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
