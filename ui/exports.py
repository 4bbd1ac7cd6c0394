"""What is handed to others: the workbook, the PDF, the drawings, a list of changes and the validation report."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMainWindow

import frpdesk
from frpdesk import Project
from frpdesk.files.atomic import check_target, write_atomically
from frpdesk.i18n import _, language
from frpdesk.report.export import DRAWING_SUFFIX, PDF_SUFFIX, WORKBOOK_SUFFIX, Order, write_export

from .background import run_with_progress
from .commands.arguments import pdf_printer
from .document import Document
from .file_commands import FileCommands
from .messages import showing_refusals, tell


class Exports:
    def __init__(self, window: QMainWindow, document: Document, files: FileCommands) -> None:
        self._window, self._document, self._files = window, document, files
        self._earlier: Project | None = None
        document.opened.connect(lambda: setattr(self, "_earlier", None))

    def export(self) -> None:
        from .export_dialog import ExportDialog, kept_logo

        self._files.finish_typing()
        dialog = ExportDialog(self._window, self._earlier is not None)
        accepted = dialog.exec()
        as_pdf, order = dialog.as_pdf, Order(dialog.sheets, dialog.languages.currentData(), self._earlier)
        dialog.deleteLater()
        if not accepted:
            return
        kind = (_("PDF report (*.pdf)"), PDF_SUFFIX) if as_pdf else (_("Excel workbook (*.xlsx)"), WORKBOOK_SUFFIX)
        with showing_refusals(self._window):
            if path := self._files.choose_target(_("Export"), *kind):
                printer = pdf_printer(path, kept_logo()) if as_pdf else None
                self._write(path, order._replace(printer=printer))

    def export_drawings(self) -> None:
        with showing_refusals(self._window):
            if path := self._files.choose_target(_("Export drawings"), _("DXF drawing (*.dxf)"), DRAWING_SUFFIX):
                self._write(path, Order([], language()))

    def _write(self, path: Path, order: Order) -> None:
        work = partial(write_export, self._document.project, path, order)
        if run_with_progress(self._window, _("Writing {name}…").format(name=path.name), work):
            self._window.statusBar().showMessage(_("Exported {path}").format(path=path), 10_000)

    def compare(self) -> None:
        from frpdesk.analysis.revisions import revision_between

        from .revisions_dialog import RevisionsDialog

        self._files.finish_typing()
        with showing_refusals(self._window):
            if name := self._files.choose_project(_("Choose the earlier revision")):
                self._earlier = frpdesk.load(name)
                revision = revision_between(frpdesk.analyse(self._earlier), self._document.results)
                dialog = RevisionsDialog(
                    self._window,
                    revision,
                    title=_("Changes since {name}").format(name=Path(name).name),
                    sides=(_("Before"), _("After")),
                    hint=_("The next export can carry this as its Revisions sheet."),
                )
                dialog.exec()
                dialog.deleteLater()

    def validate(self) -> None:
        from frpdesk.analysis.worker import Report
        from frpdesk.report import validation

        path = self._files.choose_target(_("Validation report"), _("PDF report (*.pdf)"), PDF_SUFFIX, _("Validation"))
        with showing_refusals(self._window):
            if not (path and (printer := pdf_printer(path))):
                return
            check_target(path)

            def work(progress: Report) -> str:
                cases = validation.recomputed(progress)
                write_atomically(path, printer(validation.validation_book(cases), lambda _share: progress(1)))
                return validation.tally(cases)

            if tally := run_with_progress(self._window, _("Validation report"), work):
                tell(self._window, tally + " " + _("Wrote {path}").format(path=path))
