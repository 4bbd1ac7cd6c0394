"""A form for whatever is selected, with how it fares; or, while nothing is, the figures of the whole boat."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from frpdesk.design.parts import Part, parts_of, paths_of, walls_of
from frpdesk.design.placing import add_aperture, with_walls
from frpdesk.design.removing import removed
from frpdesk.i18n import _
from frpdesk.model.arrangement import Aperture, ApertureKind, House
from frpdesk.model.editing import value_at
from frpdesk.model.numbers import rounded_text
from frpdesk.model.record import Named, Path
from frpdesk.model.structure import Member, Section
from frpdesk.model.weights import WeightItem
from frpdesk.structure.elements import record_id

from .. import theme
from ..document import Document
from ..widgets.form import RecordForm, group_title
from ..widgets.panel import Chooser, Panel, Refusal, button, label, row_of
from .kinds import APERTURE, WALLS_OF, Kind, kind_of
from .outcomes import outcomes_of
from .part_form import LABEL_PX, PartForm, PlaceForm
from .summary import BoatSummary, CheckCard


def selected_path(document: Document) -> Path | None:
    """Of the part or section that the selection belongs to."""
    project, id = document.project, outcomes_of(document.workings).whole_of(document.owner)
    sections = {section.id: ("sections", row) for row, section in enumerate(project.sections)}
    return sections.get(id) or paths_of(project).get(id)


class PiecesForm(Panel):
    """One of a part's walls or windows at a time. Choosing one selects it everywhere."""

    def __init__(
        self, document: Document, record: type[Named], kind: Kind, paths: Callable[[], Sequence[Path]]
    ) -> None:
        super().__init__(document)
        self._paths, self._chosen = paths, ""
        self.chooser = Chooser()
        self.chooser.setAccessibleName(_(kind.noun))
        self.chooser.activated.connect(lambda: document.select(self.chooser.currentData()))
        self.form = PartForm(document, record, self.locate, kind)
        self.bar = row_of(group_title(_(kind.noun)), None)
        self.body.addLayout(self.bar)
        self.body.addWidget(self.chooser)
        self.body.addWidget(self.form)

    def locate(self) -> Path | None:
        paths = {value_at(self.document.project, path).id: path for path in self._paths()}
        wanted = (record_id(self.document.owner), self._chosen, *paths)
        self._chosen = next((id for id in wanted if id in paths), "")
        return paths.get(self._chosen)

    def refresh(self) -> None:
        outcomes, options = outcomes_of(self.document.workings), []
        for path in self._paths():
            piece = value_at(self.document.project, path)
            check = outcomes.worst_check(piece.id)
            options.append((piece.id, f"{theme.MARKS[check.verdict]} {piece.name}" if check else piece.name))
        self.form.setVisible(self.locate() is not None)
        self.chooser.offer(options, self._chosen)
        self.chooser.setVisible(len(options) > 1)


class PartPage(Panel):
    """For one kind of part."""

    def __init__(self, document: Document, record: type[Named], kind: Kind) -> None:
        super().__init__(document)
        self._record, self._kind = record, kind
        self.name = RecordForm(document, record, self.locate, ("name",), label_width=LABEL_PX)
        self.place = PlaceForm(document)
        self.form = PartForm(document, record, self.locate, kind)
        self.refusal = Refusal()
        self.walls: PiecesForm | None = None
        self.apertures: PiecesForm | None = None
        for widget in (self.name, self.place, self.form, self.refusal):
            self.body.addWidget(widget)
        if record in WALLS_OF:
            self.walls = PiecesForm(document, Member, WALLS_OF[record], self._wall_paths)
            self.build = button(_("Build its walls"), self._build_walls)
            self.walls.bar.addWidget(self.build)
            self.body.addWidget(self.walls)
        if record is House:
            self.apertures = PiecesForm(document, Aperture, APERTURE, self._aperture_paths)
            self.buttons = {
                "window": button("+ " + _("Window"), partial(self._add_aperture, ApertureKind.WINDOW)),
                "door": button("+ " + _("Door"), partial(self._add_aperture, ApertureKind.DOOR)),
                "remove": button(_("Remove"), self._remove_aperture),
            }
            for tool in self.buttons.values():
                self.apertures.bar.addWidget(tool)
            self.body.addWidget(self.apertures)

    def locate(self) -> Path | None:
        """A page may hear of a new selection before it is hidden, and then has none."""
        path = selected_path(self.document)
        part = None if path is None else value_at(self.document.project, path)
        return path if isinstance(part, self._record) and kind_of(part) is self._kind else None  # type: ignore[arg-type]

    @property
    def _part(self) -> Part | None:
        path = self.locate()
        return None if path is None else value_at(self.document.project, path)

    def _wall_paths(self) -> list[Path]:
        project, part = self.document.project, self._part
        return [paths_of(project)[wall.id] for wall in walls_of(project, part.id)] if part else []

    def _aperture_paths(self) -> list[Path]:
        path, house = self.locate(), self._part
        return (
            [(*path, "apertures", row) for row in range(len(house.apertures))]
            if path and isinstance(house, House)
            else []
        )

    def refresh(self) -> None:
        part = self._part
        self.refusal.say()
        if self.walls and part:
            self.build.setVisible(len(self._wall_paths()) < (4 if isinstance(part, House) else 1))
        if self.apertures:
            self.buttons["remove"].setEnabled(bool(self._aperture_paths()))

    def _build_walls(self) -> None:
        if part := self._part:
            with self.refusal.catching():
                self.document.apply(_("Build its walls"), with_walls(self.document.project, part.id).project)

    def _add_aperture(self, kind: ApertureKind) -> None:
        self.setFocus()  # which enters whatever was being typed
        if house := self._part:
            with self.refusal.catching():
                project, id = add_aperture(self.document.project, house.id, kind)
                self.document.apply(_("Add {noun}").format(noun=_(kind.label).lower()), project)
                self.document.select(id)

    def _remove_aperture(self) -> None:
        self.setFocus()
        house, path = self._part, self.apertures.locate() if self.apertures else None
        if isinstance(house, House) and path:
            gone = value_at(self.document.project, path)
            self.document.select(house.id)
            with self.refusal.catching():
                staying = tuple(aperture for aperture in house.apertures if aperture is not gone)
                self.document.edit(_("Remove {noun}").format(noun=gone.name), {path[:-1]: staying})


class Inspector(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.summary = BoatSummary(document)
        self.page: PartPage | None = None
        self._pages: dict[Kind, PartPage] = {}
        self.title, self.amounts = label(bold=True), label(colour=theme.current.muted)
        self.note = label(colour=theme.current.muted, wrap=True)
        self.remove = button(_("Remove"), self._remove, _("With all that is only its own (Delete)."))
        self.open_section = button(_("Open the section"), partial(document.dock_asked.emit, "structure", "section"))
        self.check, self.refusal = CheckCard(document), Refusal()
        self._head = QWidget()
        # Or a long line would widen the dock, and the drawing would rescale under the pointer.
        self.amounts.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        head = row_of(self.title, self.amounts, self.open_section, self.remove)
        head.setStretchFactor(self.amounts, 1)
        head.setContentsMargins(0, 0, 0, 0)
        self._head.setLayout(head)

        sheet = QWidget()
        self._sheet = QVBoxLayout(sheet)
        self._sheet.setContentsMargins(0, 0, 4, 0)
        for widget in (self.refusal, self.check, self.note, self.summary):
            self._sheet.addWidget(widget)
        self._sheet.addStretch(1)
        scroller = QScrollArea()
        scroller.setWidgetResizable(True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroller.setWidget(sheet)
        self.body.addWidget(self._head)
        self.body.addWidget(scroller, 1)

    def refresh(self) -> None:
        path = selected_path(self.document)
        part: Part | Section | None = None if path is None else value_at(self.document.project, path)
        page = None if part is None else self._page_for(part)
        if self.page and self.page is not page:
            self.page.hide()
        self.page = page
        self.summary.setVisible(page is None)
        self._head.setVisible(page is not None)
        if page and part:
            page.show()
            self._describe(part)
        else:
            for widget in (self.refusal, self.check, self.note):
                widget.hide()

    def _page_for(self, part: Part | Section) -> PartPage:
        kind = kind_of(part)
        if kind not in self._pages:
            self._pages[kind] = PartPage(self.document, type(part), kind)
            self._sheet.insertWidget(self._sheet.count() - 1, self._pages[kind])
        return self._pages[kind]

    def _describe(self, part: Part | Section) -> None:
        outcomes = outcomes_of(self.document.workings)
        area_m2, mass_kg = outcomes.amounts(part.id)
        amounts = [
            outcomes.capacities.get(part.id),
            area_m2 and f"{rounded_text(area_m2, 2)} m²",
            mass_kg and f"{rounded_text(mass_kg, 1)} kg",
        ]
        self.title.setText(_(kind_of(part).noun))
        self.amounts.setText("  " + "  ·  ".join(text for text in amounts if text))
        self.check.show_check(outcomes.worst_check(part.id))
        self.remove.setVisible(not isinstance(part, Section))
        self.open_section.setVisible(isinstance(part, Section))
        self.refusal.say()
        note = ""
        if isinstance(part, WeightItem) and part.is_typical:
            note = _("Its mass and size are typical. Enter those of the one that you will buy.")
        elif outcomes.is_built_by_sections(part.id):
            note = _("Where a section has deck strakes, those build it. The lay-up below is for the rest.")
        self.note.setText(note)
        self.note.setVisible(bool(note))

    def _remove(self) -> None:
        project = self.document.project
        part = parts_of(project).get(outcomes_of(self.document.workings).whole_of(self.document.owner))
        if part:
            with self.refusal.catching():
                self.document.apply(_("Remove {noun}").format(noun=part.name), removed(project, part.id))
