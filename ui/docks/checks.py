"""Every check, sorted and filtered; the warnings; and utilisation member by member."""

from collections.abc import Callable
from typing import Any

import numpy as np
from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QTableView

from frpdesk.i18n import N_, _
from frpdesk.memo import remembered
from frpdesk.model.structure import Profile
from frpdesk.report.wording import book_name
from frpdesk.structure.elements import RecordArrays
from frpdesk.trace.checks import Check, Checks, Verdict
from frpdesk.trace.clause import Basis
from frpdesk.trace.column import Indices, Mask

from .. import theme
from ..document import Document
from ..widgets.bars import Bar, BarChart
from ..widgets.figures import OWN_VALUE_MARK, cell_look
from ..widgets.grid import Grid, Heading, Look
from ..widgets.panel import Chooser, Panel, row_of

UNCONFIRMED_MARK = "‡"
_FILTERS: dict[str, tuple[str, Callable[[Checks, str], Mask]]] = {
    "all": (N_("Any verdict"), lambda checks, _owner: np.ones(len(checks), bool)),
    "open": (N_("Not passing"), lambda checks, _owner: checks.verdicts > Verdict.TO_BE_TESTED),
    "test": (N_("To be tested"), lambda checks, _owner: checks.verdicts == Verdict.TO_BE_TESTED),
    "unconfirmed": (N_("Unconfirmed"), lambda checks, _owner: checks.bases == Basis.UNCONFIRMED),
    "member": (N_("Selected member"), lambda checks, owner: checks.belonging_to({owner})),
}
_SORT_KEYS: tuple[Callable[[Check], Any] | None, ...] = (
    lambda check: check.member.casefold(),
    lambda check: _(check.item),
    None,  # worst first, which the checks know already
    lambda check: -check.verdict,
    lambda check: check.actual.value if check.actual else np.inf,
    lambda check: check.required.value if check.required else np.inf,
    lambda check: check.unit,
    lambda check: check.rules,
)
_UTILISATION, _BOOK = 2, 7


def verdict_look(check: Check) -> Look:
    return Look(f"{theme.MARKS[check.verdict]} {_(check.verdict.label)}", theme.verdict_colour(check.verdict))


def utilisation_look(check: Check) -> Look:
    """Rounded up just above 1, so that a failure never reads 1.00."""
    if check.utilisation is None:
        return Look(theme.MARKS[check.verdict], theme.verdict_colour(check.verdict))
    shown = max(check.utilisation, 1.01) if check.verdict is Verdict.FAIL else check.utilisation
    return Look(f"{shown:.2f}", theme.verdict_colour(check.verdict, check.utilisation), number=check.utilisation)


def item_text(check: Check) -> str:
    """A check that could not be made gives its reason instead."""
    if not check.required:
        return check.reason
    return _(check.item) + (" " + UNCONFIRMED_MARK) * (check.basis is Basis.UNCONFIRMED)


def limit_look(check: Check) -> Look:
    limit = cell_look(check.required)
    return limit._replace(text=limit.text and ("≥ " if check.is_minimum else "≤ ") + limit.text)


class ChecksTable(Panel):
    keeps_laminate = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.search, self.filter = QLineEdit(), Chooser()
        self.search.setPlaceholderText(_("Filter by member or check"))
        self.search.setClearButtonEnabled(True)
        self.filter.offer([(key, _(text)) for key, (text, _test) in _FILTERS.items()], "all")
        self.filter.setMinimumContentsLength(13)
        tip = _("‡ rests on an unconfirmed formula. ✎ marks a member with an override.")
        self.grid = Grid(
            [
                Heading(_("Member"), 14, tip=tip),
                Heading(_("Check"), 12, tip=tip),
                Heading(_("Util."), 5, True, _("Utilisation: above 1 fails.")),
                Heading(_("Verdict"), 11, fixed=True),
                Heading(_("Actual"), 5, True),
                Heading(_("Limit"), 7, True),
                Heading(_("Unit"), 4),
                Heading(_("Rule book"), 10),
            ],
            _("No check matches the filter."),
        )
        self.grid.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        header = self.grid.horizontalHeader()
        header.setSortIndicator(_UTILISATION, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        self.body.addLayout(row_of(self.search, self.filter))
        self.body.addWidget(self.grid)
        self.order: Indices = np.zeros(0, np.intp)
        self._followed: object = None
        self._marking = False
        for signal in (self.search.textChanged, self.filter.currentIndexChanged, header.sortIndicatorChanged):
            signal.connect(self.renew)
        self.grid.selectionModel().currentRowChanged.connect(self._explain)
        self.grid.clicked.connect(self._explain)

    def candidates(self, checks: Checks) -> Indices:
        return checks.worst_first

    def _ordered(self, checks: Checks) -> Indices:
        header, order = self.grid.horizontalHeader(), self.candidates(checks)
        order = order[_FILTERS[self.filter.currentData()][1](checks, self.document.owner)[order]]
        if words := self.search.text().casefold().split():
            texts = (f"{check.member} {_(check.item)}".casefold() for check in map(checks.__getitem__, order))
            order = order[np.array([all(word in text for word in words) for text in texts], bool)]
        if key := _SORT_KEYS[header.sortIndicatorSection()]:
            order = np.array(sorted(order, key=lambda index: key(checks[index])), np.intp)
        return order if header.sortIndicatorOrder() == Qt.SortOrder.AscendingOrder else order[::-1]

    def refresh(self) -> None:
        checks, order = self.document.workings.checks, self._ordered(self.document.workings.checks)
        overridden = {override.target for override in self.document.project.overrides}
        self.order = order
        self._marking = True
        self.grid.set_hidden(_BOOK, len(self.document.workings.books) < 2)
        self.grid.show_rows(len(order), lambda row: self._looks(checks[order[row]], overridden))
        self._follow(checks)
        self._marking = False

    def _follow(self, checks: Checks) -> None:
        """Keep the explained check selected as the rows reorder, but scroll to it only when it is newly chosen."""
        subject = self.document.subject
        index = checks.find(subject) if isinstance(subject, Check) else None
        rows = np.flatnonzero(self.order == index).tolist()
        if rows != self.grid.selected_rows() and not (rows and rows[0] == self.grid.currentIndex().row()):
            self.grid.setAutoScroll(subject is not self._followed)
            self.grid.mark_rows(rows)
            self.grid.setAutoScroll(True)
        self._followed = subject

    def _looks(self, check: Check, overridden: set[str]) -> list[Look]:
        muted = theme.current.muted
        member = f"{OWN_VALUE_MARK} {check.member}" if check.owner in overridden else check.member
        project = self.document.project
        is_fallback = check.rules == project.fallback_rules and check.rules not in project.rules
        book = _("{book}, as fallback") if is_fallback else "{book}"
        numbers = (cell_look(check.actual), limit_look(check), Look(check.unit, muted))
        rules = Look(book.format(book=book_name(check.rules)), muted)
        return [Look(member), Look(item_text(check)), utilisation_look(check), verdict_look(check), *numbers, rules]

    def _explain(self, index: QModelIndex) -> None:
        if index.isValid() and not self._marking and index.row() < len(self.order):
            self.document.explain(self.document.workings.checks[self.order[index.row()]], self.keeps_laminate)


@remembered
def _users(elements: RecordArrays, profiles: tuple[Profile, ...], laminate: str) -> set[str]:
    made_of_it = {profile.id for profile in profiles if laminate in (profile.web, profile.crown, profile.bonding)}
    return {one.owner for one in elements.records if one.plating[0] == laminate or one.profile in made_of_it}


class LaminateChecks(ChecksTable):
    """Of the plating made of the chosen laminate, and of the stiffeners made of it or standing on it."""

    keeps_laminate = True

    def candidates(self, checks: Checks) -> Indices:
        index, project = self.document.laminate_index(), self.document.project
        laminate = "" if index is None else project.laminates[index].id
        users = _users(self.document.workings.boat.layout.elements, project.profiles, laminate)
        self.grid.when_empty = (
            _("No check matches the filter.") if users else _("Nothing is made of this laminate yet.")
        )
        return checks.worst_first[checks.belonging_to(users | {laminate})[checks.worst_first]]


class Warnings(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.lines = QListWidget()
        self.lines.setWordWrap(True)
        self.lines.setSpacing(3)
        self.lines.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.lines.clicked.connect(self._select)
        document.calculator.settled.connect(self.renew)
        self.body.addWidget(self.lines)

    def refresh(self) -> None:
        self.lines.clear()
        self.lines.addItems([f"⚠ {text}" for text in self.document.warnings] or [_("There are no warnings.")])

    def _select(self, index: QModelIndex) -> None:
        workings = self.document.workings
        position = index.row() - len(self.document.restrictions)
        if 0 <= position < len(workings.notices):
            self.document.select(workings.notices[position].owner)


class UtilisationChart(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.chart = BarChart(_("Utilisation; above 1 fails"), _("Draw a section to see its members here."), limit=1)
        self.chart.chosen.connect(document.select)
        self.body.addWidget(self.chart)

    def refresh(self) -> None:
        workings = self.document.workings
        checks, names, bars = workings.checks, workings.boat.layout.owner_names, []
        for owner, index in list(checks.worst_by_owner.items())[: self.chart.capacity]:
            check = checks[index]
            look, used = utilisation_look(check), check.utilisation
            text = f"{theme.MARKS[check.verdict]} {_(check.verdict.label) if used is None else look.text}"
            bars.append(
                Bar(
                    names.get(owner, check.member),
                    min(np.nan_to_num(used or 0), 3),
                    text,
                    theme.fill_for(look.colour),
                    owner,
                )
            )
        count = len(checks.worst_by_owner)
        title = _("The {shown} highest of {count} members") if len(bars) < count else _("Each member's highest")
        self.chart.show_bars(title.format(shown=len(bars), count=count), bars, self.document.owner)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.renew()
