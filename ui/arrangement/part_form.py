"""The fields of one part, and its place along the boat."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QToolButton, QWidget

from frpdesk import InputError, Project
from frpdesk.design.following import with_followers
from frpdesk.design.frame_places import FramePlace, frame_place, x_of
from frpdesk.design.moving import Grip, Position, grips_of, moved
from frpdesk.design.parts import Part, box_of, parts_of
from frpdesk.geometry.boat import Geometry
from frpdesk.i18n import N_, _
from frpdesk.model.arrangement import Space
from frpdesk.model.editing import value_at
from frpdesk.model.fields import Number
from frpdesk.model.record import Path, Record
from frpdesk.model.structure import Member
from frpdesk.model.weights import WeightItem

from .. import theme
from ..document import Document
from ..widgets.form import RecordForm
from ..widgets.panel import Entry, Panel, Refusal, label
from ..widgets.values import derived_value
from .kinds import WORDING, Kind
from .outcomes import outcomes_of

LABEL_PX = 134
_COLUMNS = {
    "frame": Number(N_("Frame"), "", -1000, 1000, 0, whole=True),
    "offset": Number(N_("Offset"), "mm", -100_000, 100_000, 0, whole=True),
    "x": Number(N_("Position x"), "m", -50, 500, 3),
}
_ROWS = {Grip.AFT: N_("Aft end"), Grip.BODY: N_("Middle"), Grip.FORE: N_("Forward end")}


class FieldsForm(RecordForm):
    """A typed change carries along what a drag would. A field that cannot matter is hidden, unless it has a value."""

    def __init__(
        self,
        document: Document,
        record: type[Record],
        locate: Callable[[], Path | None],
        kind: Kind,
        fields: Sequence[str],
    ) -> None:
        super().__init__(document, record, locate, fields, label_width=LABEL_PX)
        self._part_kind = kind
        for field in fields:
            if (kind, field) in WORDING:
                self.reword(field, *(text and _(text) for text in WORDING[kind, field]))

    def changed(self, path: Path, field: str, text: str) -> Project:
        before, after = self.document.project, super().changed(path, field, text)
        has_a_hull = outcomes_of(self.document.workings).geometry is not None
        return with_followers(before, after, value_at(before, path).id) if has_a_hull else after

    def offered(self, path: Path, field: str) -> list[tuple[str, str]]:
        offered = super().offered(path, field)
        if field != "zone" or not self._part_kind.zones:
            return offered
        zones = (*self._part_kind.zones, value_at(self.document.project, path).zone)
        return [(value, text) for value, text in offered if value in zones]

    def refresh(self) -> None:
        super().refresh()
        path, project = self._locate(), self.document.project
        member = None if path is None else value_at(project, path)
        if isinstance(member, Member):
            is_metal = any(metal.id == member.material for metal in project.materials.metals)
            applies = {
                "thickness_mm": is_metal,
                "spacing_m": member.stiffener,
                "span_m": member.stiffener,
                "stiffener_ends": member.stiffener,
                "girder_span_m": member.girder,
            }
            typed = {field for field in applies if isinstance(getattr(member, field), float)}
            self.show_only({field for field in self.editors if applies.get(field, True) or field in typed})


class PartForm(Panel):
    """What is seldom needed is folded away, with a count of the derived values that are typed over."""

    def __init__(self, document: Document, record: type[Record], locate: Callable[[], Path | None], kind: Kind) -> None:
        super().__init__(document)
        self._locate, self._kind = locate, kind
        self.main = FieldsForm(document, record, locate, kind, kind.fields)
        self.folded = FieldsForm(document, record, locate, kind, kind.folded)
        self.fold = QToolButton()
        self.fold.setCheckable(True)
        self.fold.setAutoRaise(True)
        self.fold.toggled.connect(self.renew)
        for widget in (self.main, self.fold, self.folded):
            self.body.addWidget(widget)
        self.fold.setVisible(bool(kind.folded))
        self.folded.hide()

    def refresh(self) -> None:
        path, workings = self._locate(), self.document.workings
        record = None if path is None else value_at(workings.project, path)
        derived = [field for field in self._kind.folded if derived_value(workings, record, field) is not None]
        typed = [field for field in derived if getattr(record, field) is not None]
        title = _("Derived sizes and overrides") if derived else _("More")
        if typed:
            title += "  ✎ " + _("{count} typed").format(count=len(typed))
        self.fold.setText(("▾ " if self.fold.isChecked() else "▸ ") + title)
        self.folded.setVisible(self.fold.isChecked())


class PlaceForm(Panel):
    """The selected part's ends and middle, each as a frame and an offset and in metres. Any of them can be typed."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.entries: dict[tuple[Grip, str], Entry] = {}
        self.refusal = Refusal()
        self._titles = {grip: label(_(title)) for grip, title in _ROWS.items()}
        self._headings = [label(text, theme.current.muted) for text in (_("Frame"), "+ mm", "x, m")]
        self._shown: object = None
        grid = QGridLayout()
        grid.setSpacing(3)
        grid.setColumnMinimumWidth(0, LABEL_PX + 3)
        for column, heading in enumerate(self._headings, 1):
            heading.setAlignment(Qt.AlignmentFlag.AlignRight)
            grid.addWidget(heading, 0, column)
        for row, grip in enumerate(_ROWS, 1):
            grid.addWidget(self._titles[grip], row, 0)
            for column, (name, spec) in enumerate(_COLUMNS.items(), 1):
                entry = self.entries[grip, name] = Entry()
                entry.setAlignment(Qt.AlignmentFlag.AlignRight)
                entry.setAccessibleName(f"{_(_ROWS[grip])}, {spec.title}")
                entry.editingFinished.connect(partial(self._commit, grip, name))
                grid.addWidget(entry, row, column)
        self.body.addLayout(grid)
        self.body.addWidget(self.refusal)

    def _selected(self) -> tuple[Part, Geometry] | None:
        outcomes = outcomes_of(self.document.workings)
        part = parts_of(self.document.project).get(outcomes.whole_of(self.document.owner))
        return (part, outcomes.geometry) if part and outcomes.geometry else None

    def refresh(self) -> None:
        selected = self._selected()
        places_m = _places_of(*selected) if selected else {}
        for heading in self._headings:
            heading.setVisible(bool(places_m))
        self._titles[Grip.BODY].setText(_("Middle") if len(places_m) > 1 else _("Place"))
        for grip in _ROWS:
            widgets: list[QWidget] = [self._titles[grip], *(self.entries[grip, name] for name in _COLUMNS)]
            for widget in widgets:
                widget.setVisible(grip in places_m)
        if selected is None:
            return
        part, geometry = selected
        for grip, x in places_m.items():
            place = frame_place(geometry.frame_table, x)
            texts = [str(place.number), str(place.offset_mm)] if place else ["", ""]
            for name, text in zip(_COLUMNS, [*texts, f"{round(x, 3) + 0:.3f}"], strict=True):
                if part is not self._shown or not self.entries[grip, name].isModified():
                    self.entries[grip, name].show_text(text)
        if part is not self._shown:
            self.refusal.say()
        self._shown = part

    def _commit(self, grip: Grip, name: str) -> None:
        entry, selected = self.entries[grip, name], self._selected()
        if not (selected and entry.isModified()):
            return
        entry.setModified(False)
        part, geometry = selected
        with self.refusal.catching():
            was_m = _places_of(part, geometry)[grip]
            shift_m = _typed_x(name, entry.text(), was_m, geometry) - was_m
            to = Position(x=(grips_of(part, geometry)[grip].x or 0) + shift_m)
            self.document.apply(
                _("Move {name}").format(name=part.name), moved(self.document.project, part.id, grip, to)
            )
        self.renew()


def _places_of(part: Part, geometry: Geometry) -> dict[Grip, float]:
    if isinstance(part, Space):
        return {}
    box, grips = box_of(part, geometry), grips_of(part, geometry)
    places_m = {Grip.AFT: box.aft_m, Grip.BODY: box.x_m, Grip.FORE: box.fore_m}
    wanted = [Grip.BODY] if isinstance(part, WeightItem) else list(_ROWS)
    return {grip: places_m[grip] for grip in wanted if grip in grips and grips[grip].x is not None}


def _typed_x(name: str, text: str, was_m: float, geometry: Geometry) -> float:
    """Typing a frame keeps the offset, and typing an offset keeps the frame."""
    try:
        value = _COLUMNS[name].parse(text.strip().removeprefix("+") or ("0" if name == "offset" else ""))
    except ValueError as error:
        raise InputError(f"{_COLUMNS[name].title}: {error}") from None
    if name == "x":
        return value
    place = frame_place(geometry.frame_table, was_m) or FramePlace(0, 0)
    typed = place._replace(number=int(value)) if name == "frame" else place._replace(offset_mm=int(value))
    return x_of(geometry.frame_table, typed)
