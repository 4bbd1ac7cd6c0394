"""Loads on the hull girder: still water, a design wave and the panel method; and the stresses on a section."""

from collections.abc import Callable
from functools import partial

from frpdesk import Project
from frpdesk.analysis import sea_tables
from frpdesk.analysis.results import Workings
from frpdesk.analysis.sea_tasks import with_mesh_study, with_wave_loads
from frpdesk.analysis.worker import Report
from frpdesk.i18n import _
from frpdesk.model.record import specs
from frpdesk.model.sea import Course, Sea, SeaState
from frpdesk.report import sea as plots
from frpdesk.trace.table import Table

from .. import theme
from ..background import run_with_progress
from ..document import Document
from ..widgets.form import RecordForm
from ..widgets.late import ChartPanel, TablePanel
from ..widgets.panel import Panel, Refusal, button, label, row_of
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import RecordTable

_STAGES = ("sea_tables",)


class SeaSettings(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.form, self.refusal = RecordForm(document, Sea, lambda: ("sea",), tuple(specs(Sea))[:-4]), Refusal()
        self.buttons = {
            "preview": button(_("Preview"), partial(self._solve, True), _("A coarse mesh, and fewer frequencies.")),
            "solve": button(_("Solve"), partial(self._solve, False)),
            "study": button(_("Mesh study"), partial(self._run, _("Study the mesh"), with_mesh_study)),
            "clear": button(_("Clear"), self._clear),
        }
        self.body.addWidget(self.form)
        self.body.addLayout(row_of(*self.buttons.values(), None))
        self.body.addWidget(self.refusal)
        self.body.addStretch()

    def refresh(self) -> None:
        sea = self.document.project.sea
        self.buttons["clear"].setEnabled(bool(sea.solutions or sea.study))

    def _solve(self, preview: bool) -> None:
        self._run(_("Solve the wave loads"), lambda project, progress: with_wave_loads(project, preview, progress))

    def _run(self, title: str, work: Callable[[Project, Report], Project]) -> None:
        self.form.finish_typing()
        with self.refusal.catching():
            self.document.workings.sea.check_solvable()
            if solved := run_with_progress(self, _("Solving for the waves…"), partial(work, self.document.project)):
                self.document.apply(title, solved)
                self.document.dock_asked.emit("sea", "mesh study" if work is with_mesh_study else "storms")

    def _clear(self) -> None:
        self.document.edit(_("Clear the wave loads"), {("sea", "solutions"): (), ("sea", "study"): ()})


def states_table(document: Document) -> RecordTable:
    rows = RecordRows(document, SeaState, lambda: ("sea", "states"), _("sea state"))
    return RecordTable(
        rows, tuple(specs(SeaState)), _("Add each sea that the boat must bear."), widths={"spectrum": 11}
    )


def courses_table(document: Document) -> RecordTable:
    rows = RecordRows(document, Course, lambda: ("sea", "courses"), _("heading"))
    return RecordTable(
        rows, ("heading_deg",), _("Add each heading: 180 is head seas, 90 beam seas."), widths={"heading_deg": 12}
    )


def static_plot(document: Document) -> ChartPanel:
    return ChartPanel(document, plots.STATIC_CHARTS, *_STAGES)


def waves_plot(document: Document) -> ChartPanel:
    return ChartPanel(document, plots.WAVE_CHARTS, *_STAGES)


def static_table(document: Document) -> TablePanel:
    return TablePanel(document, lambda workings: sea_tables.static_table(workings.sea), stages=_STAGES)


def study_table(document: Document) -> TablePanel:
    empty = _("Press Mesh study to see whether more panels would change the moment.")
    panel = TablePanel(document, lambda workings: sea_tables.study_table(workings.sea) or empty, stages=_STAGES)
    panel.body.addWidget(label(_("A mesh will do if the next changes the moment by under 0.5 %."), theme.current.muted))
    return panel


def _storms(workings: Workings) -> Table | str:
    return next(iter(sea_tables.storm_tables(workings.sea, workings.boat)), plots.why_unsolved(workings))


class Storms(TablePanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, _storms, stages=_STAGES)
        self.statistic, self.warnings = (
            label(colour=theme.current.muted, wrap=True),
            label(colour=theme.current.caution, wrap=True),
        )
        self.body.addWidget(self.statistic)
        self.body.addWidget(self.warnings)

    def present(self, workings: Workings) -> None:
        super().present(workings)
        self.statistic.setText(plots.statistic_text(workings))
        self.warnings.setText("\n".join(f"⚠ {text}" for text in sea_tables.sea_warnings(workings.sea)))
        self.warnings.setVisible(bool(self.warnings.text()))
