"""The one open project, its undo history, and what is selected in it."""

from collections.abc import Callable, Mapping
from operator import attrgetter
from pathlib import Path as FilePath
from typing import Any, TypeAlias

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from frpdesk import InputError, Project, Results, analyse
from frpdesk.analysis.grades import place_of
from frpdesk.analysis.results import Workings, workings_of
from frpdesk.i18n import _
from frpdesk.model.price_edits import edited_by_hand
from frpdesk.model.record import Path
from frpdesk.structure.elements import record_id
from frpdesk.trace.checks import Check
from frpdesk.trace.column import Cell

from .background_calculator import BackgroundCalculator
from .faults import report_fault

# What is being explained: a check, or a way to find one value again after each edit.
Subject: TypeAlias = Check | Callable[[Workings], Cell | None] | None


def _analysed(project: Project) -> Results:
    """With all that the window always shows. A fault in the program is reported, and raised as an InputError."""
    try:
        results = analyse(project)
        attrgetter("checks", "notices", "restrictions_in_waves")(workings_of(results))  # each is made on demand
    except InputError:
        raise
    except Exception as error:
        report_fault(error)
        message = _("This could not be calculated, because of a fault in frpdesk. The design is as it was before.")
        raise InputError(message) from error
    return results


class _Edit(QUndoCommand):
    """Swaps one frozen Project for another, so undo cannot drift."""

    def __init__(self, document: "Document", label: str, after: Project, gesture: object) -> None:
        super().__init__(label)
        self._document, self._before, self.after, self.gesture = document, document.project, after, gesture

    def redo(self) -> None:
        self._document.publish(self.after)

    def undo(self) -> None:
        self._document.publish(self._before)

    def id(self) -> int:
        return -1 if self.gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other.gesture is not self.gesture:
            return False
        self.after = other.after
        self.setObsolete(self.after == self._before)
        return True


class Document(QObject):
    changed = Signal()
    selected = Signal()
    explain_asked = Signal()
    opened = Signal()
    file_changed = Signal()
    dock_asked = Signal(str, str)  # a workspace, and a dock in it

    def __init__(self, project: Project) -> None:
        super().__init__()
        self.undo_stack = QUndoStack(self)
        self.calculator = BackgroundCalculator(self)
        self.changed.connect(self.calculator.follow)
        self._index_to_regain: int | None = None
        self.undo_stack.indexChanged.connect(self._take_back_failed_step)
        self.reset(project, None)

    def reset(self, project: Project, path: FilePath | None, saved: bool = True) -> None:
        self.results: Results = _analysed(project)
        self.previous: Results | None = None
        self.path = path
        self.owner = self.section_id = self.laminate_id = self.series_id = ""
        self.place = ""  # the bay or frame that is being looked at, as an element names it
        self.subject: Subject = None
        self.offset_row = -1
        self.calculator.forget()
        self._gesture: object = None
        self.undo_stack.clear()
        if not saved:
            self.undo_stack.resetClean()
        self.opened.emit()
        self.file_changed.emit()
        self.changed.emit()

    @property
    def project(self) -> Project:
        return self.results.project

    @property
    def workings(self) -> Workings:
        return workings_of(self.results)

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.project.particulars.name or _("Untitled")

    @property
    def restrictions(self) -> list[str]:
        """Those of the engine follow a moment after an edit."""
        floated = self.calculator.floated
        return [*self.workings.restrictions_in_waves, *(floated.afloat.restrictions if floated else ())]

    @property
    def warnings(self) -> list[str]:
        warnings = [*self.restrictions, *(notice.text for notice in self.workings.notices)]
        if self.calculator.has_failed():
            warnings.append(_("Stability and power could not be calculated, because of a fault in frpdesk."))
        elif self.calculator.workings:
            warnings += [notice.text for notice in self.calculator.workings.afloat.notices]
        return warnings

    def translate(self) -> None:
        """Results hold names and messages, so they are made again in the new language."""
        self.results = _analysed(self.project)
        self.previous = None
        self.subject = None
        self.calculator.forget()
        self.changed.emit()

    def publish(self, project: Project) -> None:
        """A step of the history. One that cannot be calculated is taken back, so that the two stay together."""
        if project is self.project:
            return
        try:
            results = _analysed(project)
        except InputError:
            self._index_to_regain = self.undo_stack.index()  # it moves only after the step
            return
        if self._gesture is None:  # a drag is one edit, so its changes count from where it began
            self.previous = self.results
        self.results = results
        self.changed.emit()

    def _take_back_failed_step(self) -> None:
        index = self._index_to_regain
        if index is not None:
            self._index_to_regain = None
            self.undo_stack.setIndex(index)

    def apply(self, label: str, after: Project, gesture: object = None) -> None:
        """One named undo step. Steps with the same `gesture` merge into one. Raises InputError."""
        if after == self.project:
            return
        if any(section.is_tied for section in after.sections):
            from frpdesk.design.tying import following_the_hull  # a typed boat starts without the hull

            after = following_the_hull(self.project, after)
        try:
            _analysed(after)  # a fault must surface before the history holds a step that cannot be redone
        except InputError:
            self.changed.emit()  # so that no list or tick box goes on showing a choice that was not made
            raise
        self._gesture = gesture if gesture is self._last_gesture() else None
        try:
            self.undo_stack.push(_Edit(self, label, after, gesture))
        finally:
            self._gesture = None

    @property
    def is_dragging(self) -> bool:
        """Whether the change that is being told of continues a gesture."""
        return self._gesture is not None

    def _last_gesture(self) -> object:
        return getattr(self.undo_stack.command(self.undo_stack.index() - 1), "gesture", None)

    def edit(self, label: str, changes: Mapping[Path, Any], gesture: object = None) -> None:
        """Raises InputError, and then changes nothing."""
        self.apply(label, self.with_the_hull_followed(edited_by_hand(self.project, changes)), gesture)

    def with_the_hull_followed(self, after: Project) -> Project:
        """Particulars that were typed as the old hull's do not outlast it."""
        if after.hull is self.project.hull:
            return after
        from frpdesk.hull.reshaping import following_the_hull  # a typed boat starts without the hull's modules

        return following_the_hull(self.project, after)

    def mark_saved(self, path: FilePath) -> None:
        self.path = path
        self.undo_stack.setClean()
        self.file_changed.emit()

    def section_index(self) -> int | None:
        return _position(self.project.sections, self.section_id)

    def laminate_index(self) -> int | None:
        return _position(self.project.laminates, self.laminate_id)

    def series_index(self) -> int | None:
        return _position(self.project.tests, self.series_id)

    def show(self, section_id: str = "", laminate_id: str = "", series_id: str = "", place: str = "") -> None:
        if section_id:
            self.place = place
        self.series_id = series_id or self.series_id
        self.section_id, self.laminate_id = section_id or self.section_id, laminate_id or self.laminate_id
        self.selected.emit()

    def mark_offset(self, row: int) -> None:
        self.offset_row = row
        self.selected.emit()

    def select(self, owner: str, check: Check | None = None, keep_laminate: bool = False, place: str = "") -> None:
        """Select a member everywhere: its section, its laminate, and `check` with its bay, or else its worst one."""
        project, checks, id = self.project, self.workings.checks, record_id(owner)
        self.owner = owner
        self.place = place or (check and place_of(check.element)) or self.place
        if check or owner in checks.worst_by_owner:
            self.subject = check or checks[checks.worst_by_owner[owner]]
        if any(series.id == id for series in project.tests):
            self.series_id = id
        for section in project.sections:
            if any(record.id == id for record in (section, *section.points, *section.strakes, *section.longitudinals)):
                self.section_id = section.id
        element = next((one for one in self.workings.boat.layout.elements.records if one.owner == owner), None)
        webs = {profile.id: profile.web for profile in project.profiles}
        material = (webs.get(element.profile) if element.profile else element.plating[0]) if element else id
        if not keep_laminate and any(laminate.id == material for laminate in project.laminates):
            self.laminate_id = str(material)
        self.selected.emit()

    def explain(self, subject: Subject, keep_laminate: bool = False) -> None:
        if isinstance(subject, Check):
            self.select(subject.owner, subject, keep_laminate)
        else:
            self.subject = subject
            self.selected.emit()
        self.explain_asked.emit()


def _position(records: tuple[Any, ...], id: str) -> int | None:
    """Of the record with this id, or else of the first."""
    return next((index for index, record in enumerate(records) if record.id == id), 0 if records else None)
