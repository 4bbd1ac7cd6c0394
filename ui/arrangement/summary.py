"""The figures that follow from the arrangement, and what to do next."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QMouseEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from frpdesk import Project
from frpdesk.analysis.results import Workings
from frpdesk.geometry.supports import is_bulkhead
from frpdesk.i18n import _
from frpdesk.model.numbers import rounded_text
from frpdesk.model.structure import Form, Zone
from frpdesk.trace.checks import Check, Verdict

from .. import theme
from ..docks.checks import utilisation_look
from ..document import Document
from ..widgets.form import group_title
from ..widgets.late import LatePanel
from ..widgets.panel import Panel, button, label, row_of
from .inks import tint
from .outcomes import outcomes_of

_FIGURES = 8


class CheckCard(QLabel):
    """One check in a sentence. Clicking it explains it."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._check: Check | None = None
        self._colour = ""
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setToolTip(_("Click to see how it was checked."))

    def show_check(self, check: Check | None) -> None:
        self._check = check
        self.setVisible(check is not None)
        if check is None:
            return
        verdict = f"{theme.MARKS[check.verdict]} {_(check.verdict.label)}"
        if check.utilisation is not None:
            verdict += f", {utilisation_look(check).text}"
        advice = f"\n{check.reason}" if check.reason and check.verdict > Verdict.TO_BE_TESTED else ""
        self.setText(f"{verdict}  ·  {check.member}: {_(check.item)}{advice}")
        colour = theme.verdict_colour(check.verdict, check.utilisation)
        if colour != self._colour:  # a style sheet is slow to set
            self._colour = colour
            fill = tint(colour, 0.12).name()
            self.setStyleSheet(f"QLabel {{ background: {fill}; border-left: 3px solid {colour}; padding: 4px }}")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._check:
            self._document.explain(self._check)


def figures_of(workings: Workings) -> list[tuple[str, str]]:
    """Of the first loading condition that floats."""
    afloat, weight = workings.afloat, workings.weight.boat

    def text(value: float | None, decimals: int, unit: str = "") -> str:
        return "—" if value is None else f"{rounded_text(value, decimals)} {unit}".strip()

    def floated(symbol: str) -> float | None:
        conditions = afloat.conditions
        return conditions.table.value(symbol, conditions.curves[0].row) if conditions and conditions.curves else None

    tonnage = workings.tonnage
    measured = tonnage.columns.get("GT_d") or tonnage.columns.get("GT")  # a small boat is known by the domestic one
    gross_tonnage = float(measured.values[0]) if measured else None
    return [
        (_("Loaded weight"), text(weight.value("m"), 0, "kg")),
        (_("Margin"), text(weight.value("margin") if "margin" in weight.columns else None, 0, "kg")),
        (_("Draught"), text(floated("T"), 3, "m")),
        (_("Trim by the stern"), text(floated("trim"), 3, "m")),
        (_("Least freeboard"), text(floated("F"), 3, "m")),
        ("GM", text(floated("GM"), 2, "m")),
        (_(measured.heading.label) if measured else _("Gross tonnage"), text(gross_tonnage, 1)),
        (_("Deck"), _("Decked") if afloat.flooding and not afloat.flooding.is_open else _("Open boat")),
    ]


class BoatFigures(LatePanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, "afloat.flooding")
        self.titles = [label(colour=theme.current.muted) for _place in range(_FIGURES)]
        self.values = [label(bold=True) for _place in range(_FIGURES)]
        grid = QGridLayout()
        grid.setVerticalSpacing(3)
        for row, (title, value) in enumerate(zip(self.titles, self.values, strict=True)):
            value.setAlignment(Qt.AlignmentFlag.AlignRight)
            grid.addWidget(title, row, 0)
            grid.addWidget(value, row, 1)
        self.body.addLayout(grid)

    def present(self, workings: Workings) -> None:
        for title, value, figure in zip(self.titles, self.values, figures_of(workings), strict=True):
            title.setText(figure[0])
            value.setText(figure[1])


def is_typed(project: Project) -> bool:
    """Whether its shell, or with no shell its members, have yet to be fitted to the hull."""
    if project.sections:
        return not any(section.is_tied for section in project.sections)
    return bool(project.members) and not any(member.form for member in project.members)


def next_step(project: Project) -> str:
    """For a boat that has a hull."""
    members = project.members
    if is_typed(project):
        return _("Its structure is typed, so it does not follow the hull. Fit it, and spans, heads and areas will.")
    if not project.sections:
        return _("Add a section in Structure. It gives the boat its shell and its frames.")
    if not any(member.zone is Zone.TRANSOM for member in members):
        return _("Add a transom, unless the hull comes to a point at the stern.")
    if not any(is_bulkhead(member) and member.zone is not Zone.TRANSOM for member in members):
        return _("Add bulkheads. They divide the hull, and carry its girders.")
    if not any(member.form in (Form.DECK, Form.THWART) for member in members):
        return _("Add a deck, a sole or thwarts.")
    if not any(item.is_engine for item in project.weights):
        return _("Add an engine. The weight, the speed and the price follow from it.")
    return _("Click a part to change it, or drag it. Right-click the drawing to add a part at that place.")


class BoatSummary(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.figures, self.advice, self.check = BoatFigures(document), label(wrap=True), CheckCard(document)
        self.buttons = {
            "hull": button(_("Particulars"), partial(document.dock_asked.emit, "hull", "particulars")),
            "lines": button(_("Lines"), partial(document.dock_asked.emit, "lines", "offsets")),
            "fit": button(_("Fit to the hull…"), partial(self._trigger, "fit")),
            "stretch": button(_("Stretch…"), partial(self._trigger, "stretch")),
        }
        for widget in (label(_("Whole boat"), bold=True), self.figures, group_title(_("What to do next"))):
            self.body.addWidget(widget)
        self.body.addWidget(self.check)
        self.body.addWidget(self.advice)
        self.body.addLayout(row_of(*self.buttons.values(), None))

    def refresh(self) -> None:
        project, workings = self.document.project, self.document.workings
        has_a_hull = outcomes_of(workings).geometry is not None
        checks = workings.checks
        is_sound = checks.verdict is Verdict.PASS or not len(checks)
        self.check.show_check(checks[int(checks.worst_first[0])] if has_a_hull and not is_sound else None)
        self.advice.setText(next_step(project) if has_a_hull else _("Enter the particulars, or shape a hull in Lines."))
        self.figures.setVisible(has_a_hull)
        self.buttons["hull"].setVisible(not has_a_hull)
        self.buttons["lines"].setVisible(not has_a_hull)
        self.buttons["fit"].setVisible(has_a_hull and is_typed(project) and self._command("fit") is not None)
        self.buttons["stretch"].setVisible(has_a_hull and self._command("stretch") is not None)

    def _command(self, name: str) -> QAction | None:
        """The window's. A floating dock is a window itself, so the search goes on through its parents."""
        widget: QWidget | None = self
        while widget is not None and not hasattr(widget, "commands"):
            widget = widget.parentWidget()
        commands: dict[str, QAction] = getattr(widget, "commands", {})
        return commands.get(name)

    def _trigger(self, name: str) -> None:
        if command := self._command(name):
            command.trigger()
