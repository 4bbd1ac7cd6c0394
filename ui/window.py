"""The main window: menus, the workspace bar, the headline and the status bar around the docks."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSettings, Qt, QTimer
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QMenu, QMenuBar, QSizePolicy, QToolBar, QToolButton, QWidget

import frpdesk
from frpdesk.analysis.completion import is_arranged
from frpdesk.i18n import LANGUAGES, _, language, ngettext
from frpdesk.model.particulars import FRP_BOOKS
from frpdesk.model.storage import EXAMPLE_PREFIX, example_names
from frpdesk.report.wording import NOT_APPROVED, tally_text

from . import theme
from .document import Document
from .exports import Exports
from .file_commands import FileCommands
from .headline import Headline
from .language import speak
from .messages import tell
from .widgets.panel import button, label, paint_text
from .workspaces import DOCKS, FIRST_WORKSPACE, WORKSPACES, Workspaces

if TYPE_CHECKING:
    from .manual import Manual

SIZE = (1366, 768)
_Key = QKeySequence.StandardKey
_BAR_STYLE = """
QToolBar {{ background: {base}; border: 0; border-top: 1px solid {line}; border-bottom: 1px solid {line}; padding: 0 }}
QToolButton {{ color: {text}; border: 0; border-bottom: 3px solid transparent; padding: 5px 5px 2px }}
QToolButton:hover {{ background: {window} }}
QToolButton:checked {{ color: {accent}; border-bottom-color: {accent} }}
"""
_EXPORT_STYLE = (
    "color: {base}; background: {accent}; border: 0; border-radius: 4px; padding: 6px 8px; font-weight: bold"
)


def _is_worth_fitting(project: frpdesk.Project) -> bool:
    """A steel ship is checked at its drawn section alone."""
    is_frp = any(book in FRP_BOOKS for book in project.rules)
    return is_frp and bool(project.sections) and not is_arranged(project)


class MainWindow(QMainWindow):
    """With no `settings`, nothing is remembered."""

    def __init__(self, document: Document, settings: QSettings | None) -> None:
        super().__init__()
        self.document, self._settings = document, settings
        self.resize(*SIZE)
        self.setAcceptDrops(True)
        self.setDocumentMode(True)
        self.files = FileCommands(self, document, settings)
        self.exports = Exports(self, document, self.files)
        self.workspaces = Workspaces(self, document, settings)
        self.commands: dict[str, QAction] = {}
        self.menus = QMenuBar()
        self.manual: Manual | None = None
        self._add_menus()
        self._add_bars()
        for signal in (document.changed, document.file_changed, document.calculator.settled):
            signal.connect(self._show_state)
        document.undo_stack.cleanChanged.connect(self._show_saved)
        document.explain_asked.connect(self._explain)
        document.dock_asked.connect(self.show_dock)
        self.files.autosave.failed.connect(self._autosave_failed)
        self._show_state()
        self._show_saved(document.undo_stack.isClean())
        if settings and isinstance(geometry := settings.value("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        self.commands[FIRST_WORKSPACE].trigger()

    def _command(
        self, menu: QMenu, name: str, text: str, run: Callable[[], object], keys: QKeySequence.StandardKey | str = ""
    ) -> QAction:
        action = self.commands[name] = menu.addAction(text)
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(lambda: run())
        return action

    def _add_menus(self) -> None:
        self._add_file_menu()
        self._add_edit_menu()
        self._add_view_menu()
        menu = self.menus.addMenu(_("&Help"))
        self._command(menu, "manual", _("&Manual"), self._show_manual, "F1")
        self._command(menu, "tutorial", _("&Tutorial"), partial(self._show_manual, "tutorial"))
        self._command(menu, "validate", _("&Validation report…"), self.exports.validate)
        self._command(menu, "about", _("&About frpdesk"), self._about)

    def _add_file_menu(self) -> None:
        menu, files = self.menus.addMenu(_("&File")), self.files
        self._command(menu, "start", _("Start pa&ge…"), self._show_start_page)
        self._command(menu, "wizard", _("New &boat…"), self._design, "Ctrl+Shift+N")
        self._command(menu, "new", _("&New"), self._new, _Key.New)
        self._command(menu, "open", _("&Open…"), files.choose_and_open, _Key.Open)
        self.recent_menu = menu.addMenu(_("Open &recent"))
        menu.aboutToShow.connect(self.list_recent)
        examples = menu.addMenu(_("Open e&xample"))
        for name in example_names():
            self._command(examples, name, name, partial(files.open, EXAMPLE_PREFIX + name))
        menu.addSeparator()
        self._command(menu, "save", _("&Save"), files.save, _Key.Save)
        self._command(menu, "save as", _("Save &as…"), files.save_as, "Ctrl+Shift+S")
        self._command(menu, "compare", _("&Compare with a file…"), self.exports.compare)
        self._command(menu, "export", _("&Export workbook or PDF…"), self.exports.export, "Ctrl+E").setIconText(
            _("Export…")
        )
        self._command(menu, "drawings", _("Export &drawings…"), self.exports.export_drawings)
        menu.addSeparator()
        self._command(menu, "quit", _("&Quit"), self.close, "Ctrl+Q")

    def _add_edit_menu(self) -> None:
        menu, stack = self.menus.addMenu(_("&Edit")), self.document.undo_stack
        self.commands["undo"], self.commands["redo"] = (
            stack.createUndoAction(menu, _("&Undo")),
            stack.createRedoAction(menu, _("&Redo")),
        )
        self.commands["undo"].setShortcut(QKeySequence("Ctrl+Z"))
        self.commands["redo"].setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addActions([self.commands["undo"], self.commands["redo"]])
        menu.addSeparator()
        self._command(menu, "fit", _("&Fit to the hull…"), self._fit)
        self._command(menu, "stretch", _("&Stretch…"), self._stretch)

    def _add_view_menu(self) -> None:
        menu, group = self.menus.addMenu(_("&View")), QActionGroup(self)
        for number, (name, workspace) in enumerate(WORKSPACES.items(), 1):
            action = self._command(
                menu, name, _(workspace.title), partial(self._switch_to, name), f"Ctrl+{number}" * (number < 10)
            )
            action.setCheckable(True)
            group.addAction(action)
        menu.addSeparator()
        docks = menu.addMenu(_("Show &dock"))
        for name, (title, _maker) in DOCKS.items():
            docks.addAction(_(title), partial(self.workspaces.bring_forward, name))
        movable = self._command(
            menu, "move", _("&Move docks"), lambda: self.workspaces.let_docks_move(movable.isChecked())
        )
        movable.setCheckable(True)
        self._command(menu, "reset", _("&Reset this layout"), self.workspaces.reset)
        dark = self._command(menu, "dark", _("Dar&k theme"), self._change_theme)
        dark.setCheckable(True)
        dark.setChecked(theme.current is theme.DARK)
        languages = menu.addMenu("Language / Bahasa")
        for code, name in LANGUAGES.items():
            choice = self._command(languages, code, name, partial(self._change_language, code))
            choice.setCheckable(True)
            choice.setChecked(code == language())

    def _add_bars(self) -> None:
        self.bar = QToolBar(_("Workspaces"), movable=False)
        self.bar.setObjectName("workspaces")
        self.bar.toggleViewAction().setVisible(False)
        self.bar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.bar.addActions([self.commands[name] for name in WORKSPACES])
        self.headline, self.export_button, self._top = Headline(self.document), QToolButton(), QWidget()
        self.export_button.setDefaultAction(self.commands["export"])
        self.menus.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        top = QHBoxLayout(self._top)
        top.setContentsMargins(2, 0, 6, 0)
        for widget in (self.menus, self.headline, self.export_button):
            top.addWidget(widget)
        self.setMenuWidget(self._top)
        self.addToolBar(self.bar)
        self.tally, self.warnings = label(), button("", partial(self.workspaces.bring_forward, "warnings"))
        self.warnings.setAutoRaise(True)
        self.statusBar().setSizeGripEnabled(False)
        self.statusBar().setContentsMargins(4, 0, 8, 0)
        self.fit_offer = button("", self._fit)
        self.fit_offer.setAutoRaise(True)
        self.statusBar().addPermanentWidget(self.fit_offer)
        self.statusBar().addPermanentWidget(self.warnings)
        self.statusBar().addPermanentWidget(self.tally)
        self.statusBar().setFixedHeight(self.warnings.sizeHint().height() + 4)
        self._colour_bars()

    def _colour_bars(self) -> None:
        colours = theme.current
        self.bar.setStyleSheet(_BAR_STYLE.format_map(vars(colours)))
        self.menus.setStyleSheet("QMenuBar { background: transparent; border: 0 }")
        self.export_button.setStyleSheet(_EXPORT_STYLE.format_map(vars(colours)))
        paint_text(self.tally, colours.muted)
        paint_text(self.warnings, colours.caution)
        paint_text(self.fit_offer, colours.accent)

    def _switch_to(self, name: str) -> None:
        self.files.finish_typing()
        self.workspaces.switch_to(name)

    def _new(self) -> None:
        if self.files.new():
            self.commands["hull"].trigger()

    def begin(self, welcome: bool) -> None:
        if not self.files.offer_recovery() and welcome:
            self._show_start_page()

    def _show_start_page(self) -> None:
        from .start_page import StartPage

        page = StartPage(self, self.files.recent())
        page.exec()
        page.deleteLater()
        if page.choice in LANGUAGES:
            self._change_language(page.choice)
            self._show_start_page()
        elif page.choice in self.commands:
            self.commands[page.choice].trigger()
        elif page.choice:
            self.files.open(page.choice)

    def _design(self) -> None:
        from .wizard import Wizard

        wizard = Wizard(self)
        if wizard.exec() and wizard.project and self.files.may_leave():
            self.document.reset(wizard.project, None, saved=False)
            self.commands[FIRST_WORKSPACE].trigger()
        wizard.deleteLater()

    def _fit(self) -> None:
        from .resizing_dialogs import FitDialog

        self.files.finish_typing()
        FitDialog(self, self.document).run()

    def _stretch(self) -> None:
        from .resizing_dialogs import StretchDialog

        self.files.finish_typing()
        StretchDialog(self, self.document).run()

    def _show_manual(self, page: str = "") -> None:
        from .manual import Manual, page_about

        focus = self.focusWidget()
        in_use = [name for name, dock in self.workspaces.docks.items() if focus and dock.isAncestorOf(focus)]
        if not self.manual:
            self.manual = Manual(self)
            self.manual.finished.connect(lambda: setattr(self, "manual", None))
        self.manual.turn_to(page or page_about(*in_use, self.workspaces.current))
        self.manual.show()
        self.manual.raise_()

    def show_dock(self, workspace: str, dock: str) -> None:
        self.commands[workspace].trigger()
        self.workspaces.bring_forward(dock)

    def _explain(self) -> None:
        self.workspaces.bring_forward("explain")

    def _autosave_failed(self, fault: str) -> None:
        self.statusBar().showMessage(_("Autosave failed: save your work now. {fault}").format(fault=fault))

    def _show_saved(self, saved: bool) -> None:
        self.setWindowModified(not saved)

    def _show_state(self) -> None:
        document = self.document
        self.setWindowTitle(f"{document.name.replace('[*]', '[*][*]')}[*] – frpdesk")
        self.tally.setText(tally_text(document.workings.checks))
        count, restrictions = len(document.warnings), document.restrictions
        counted = ngettext("{count} warning", "{count} warnings", count).format(count=count)
        others = f" (+{count - 1})" if count > 1 else ""
        self.warnings.setText("⚠ " + (restrictions[0] + others if restrictions else counted))
        self.warnings.setVisible(count > 0)
        self.fit_offer.setText(_("Fit to the hull…"))
        self.fit_offer.setToolTip(_("This boat's areas, panels and spans are typed. They can follow from its hull."))
        self.fit_offer.setVisible(_is_worth_fitting(document.project))

    def list_recent(self) -> None:
        self.recent_menu.clear()
        for name in self.files.recent():
            self.recent_menu.addAction(name.replace("&", "&&"), partial(self.files.open, name))
        self.recent_menu.setEnabled(not self.recent_menu.isEmpty())

    def _change_theme(self) -> None:
        dark = self.commands["dark"].isChecked()
        self.files.finish_typing()
        theme.use(theme.DARK if dark else theme.LIGHT)
        if self._settings:
            self._settings.setValue("theme", "dark" if dark else "light")
        self._colour_bars()
        self.headline.renew()
        for dock in self.workspaces.docks.values():
            dock.rebuild()

    def _change_language(self, code: str) -> None:
        self.files.finish_typing()
        speak(code)
        if self._settings:
            self._settings.setValue("language", code)
        if self.manual:
            self.manual.close()
        for action in self.commands.values():
            self.bar.removeAction(action)
            self.export_button.removeAction(action)
            action.setShortcuts([])  # or it would vie with its successor until it is deleted
        for menu in list[QMenu](self.menus.findChildren(QMenu)):
            self.menus.removeAction(menu.menuAction())
            menu.deleteLater()
        self._add_menus()
        self.bar.addActions([self.commands[name] for name in WORKSPACES])
        self.export_button.setDefaultAction(self.commands["export"])
        self.commands[self.workspaces.current].setChecked(True)
        self.commands["move"].setChecked(self.workspaces.movable)
        self.document.translate()
        for dock in self.workspaces.docks.values():
            dock.rebuild()

    def _about(self) -> None:
        tell(
            self,
            f"frpdesk {frpdesk.__version__}\n\n"
            + _("Laminates, scantlings, weight and cost of FRP boats.")
            + " "
            + _(NOT_APPROVED)
            + "\n\n"
            + _("The Indonesian translation is model-made."),
        )

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        name = next(url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile())
        QTimer.singleShot(
            0, self, partial(self.files.open, str(Path(name)))
        )  # a question must not hold up the file manager

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_leave():
            event.ignore()
            return
        self.files.autosave.close()
        self.workspaces.remember()
        if self._settings:
            self._settings.setValue("geometry", self.saveGeometry())
        event.accept()
