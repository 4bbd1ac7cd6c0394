"""The whole structure in a cut-away 3D view."""

from collections import defaultdict

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QToolButton

from frpdesk.analysis.grades import grades_of, place_of
from frpdesk.i18n import _
from frpdesk.report.cutaway import Cut, Cutaway, mesh_of
from frpdesk.report.raster import Pixels
from frpdesk.report.solid_view import Mesh, Stage, Viewpoint
from frpdesk.structure.boat_solids import solids_of
from frpdesk.structure.solid import Layer, Solid
from frpdesk.trace.checks import Check, Verdict

from .. import theme
from ..document import Document
from ..widgets.panel import Chooser, Panel, button, label, row_of
from ..widgets.solids_view import HOME
from ..widgets.view3d import rgb
from .grade_looks import grade_look, grade_text, place_text
from .structure_colours import Colouring, Swatch, paintwork
from .structure_picture import Callout, StructurePicture

_SELECTED = "#2F86F0"
_MOST_FAILURES_LABELLED = 6
_BELOW_DEG = -5  # from lower than this, it is the bottom that hides the inside


class StructureView(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.solids: list[Solid] = []
        self._swatches: list[Swatch] = []
        self._meshes: dict[Cutaway, Mesh] = {}
        self.picture = StructurePicture(self._mesh_for)
        self.picture.hovered.connect(self._describe)
        self.picture.clicked.connect(self._select)
        self.cut = self._chooser(Cut, _("What is taken away"))
        self.colouring = self._chooser(Colouring, _("What the colours show"))
        menu = QMenu(self)
        self.layers = {layer: menu.addAction(_(layer.label)) for layer in Layer}
        for action in self.layers.values():
            action.setCheckable(True)
            action.setChecked(True)
            action.toggled.connect(self.renew)
        layers = button(_("Layers"), self.renew)
        layers.setMenu(menu)
        layers.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.save = button(_("Save picture") + "…", self.picture.actions()[0].trigger)
        self.note = label(colour=theme.current.muted, wrap=True)
        self.body.addLayout(row_of(self.cut, self.colouring, layers, None, self.save))
        self.body.addWidget(self.picture, 1)
        self.body.addWidget(self.note)
        document.opened.connect(self._look_afresh)

    def _chooser(self, choices: type[Cut] | type[Colouring], tip: str) -> Chooser:
        chooser = Chooser()
        chooser.offer([(choice.value, _(choice.label)) for choice in choices], None)
        chooser.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToContents)
        chooser.setToolTip(tip)
        chooser.setAccessibleName(tip)
        chooser.activated.connect(self.renew)
        return chooser

    def _look_afresh(self) -> None:
        self.picture.look(HOME)

    def refresh(self) -> None:
        workings, picture = self.document.workings, self.picture
        project = workings.completed
        solids = solids_of(workings.boat.layout, project.profiles, project.tanks, project.weights)
        if solids is not self.solids:
            self.solids, self._meshes = solids, {}
            every = [solid.triangles for solid in solids]
            picture.set_stage(Stage(np.concatenate(every), HOME.camera) if every else None)
        colouring = Colouring(self.colouring.currentData())
        self._swatches, picture.legend = paintwork(solids, colouring, project, grades_of(workings.checks))
        selected = self._selected_parts()
        picture.set_colours(self._colours(selected))
        picture.callouts = self._selection_callout(selected)
        if colouring is Colouring.UTILISATION:
            picture.callouts += self._failure_callouts()
        picture.read_out = ""
        self.note.setText(self._what_is_left_out())
        self.note.setVisible(bool(self.note.text()))

    def _mesh_for(self, viewpoint: Viewpoint) -> Mesh:
        cutaway = Cutaway(
            cut=Cut(self.cut.currentData()),
            hidden=frozenset(layer for layer, action in self.layers.items() if not action.isChecked()),
            from_starboard=viewpoint.is_to_starboard,
            from_below=viewpoint.camera.elevation_deg < _BELOW_DEG,
        )
        if cutaway not in self._meshes:
            self._meshes[cutaway] = mesh_of(self.solids, cutaway)
        return self._meshes[cutaway]

    def _selected_parts(self) -> list[int]:
        """A house, tank or well is shown by its walls."""
        owner = self.document.owner
        owners = {owner, *(member.id for member in self.document.project.members if member.part_of == owner)}
        return [part for part, solid in enumerate(self.solids) if solid.owner in owners]

    def _colours(self, selected: list[int]) -> Pixels:
        channels = {swatch: rgb(swatch.colour) for swatch in set(self._swatches)}
        colours = np.array([channels[swatch] for swatch in self._swatches], np.uint8).reshape(-1, 3)
        colours[selected] = rgb(_SELECTED)
        return colours

    def _selection_callout(self, selected: list[int]) -> list[Callout]:
        """It points at the bay that is being looked at, or else at the one that governs."""
        if not selected:
            return []
        check = self.document.subject
        by_place = {self.solids[part].place: part for part in selected}
        places = (self.document.place, place_of(check.element) if isinstance(check, Check) else "")
        there = [by_place[place] for place in places if place in by_place][:1]
        if not there:
            return [Callout(selected, self.solids[selected[0]].name, theme.current.accent)]
        return [Callout(there, self._text(self.solids[there[0]]), theme.current.accent)]

    def _failure_callouts(self) -> list[Callout]:
        """The worst few, each at its failing bays."""
        grades = grades_of(self.document.workings.checks)
        failing: dict[str, list[int]] = defaultdict(list)
        worst = {}
        for part, solid in enumerate(self.solids):
            grade = grades.at(solid.owner, solid.place)
            if grade and grade.verdict is Verdict.FAIL and solid.owner != self.document.owner:
                if solid.owner not in worst or grade.severity > worst[solid.owner].severity:
                    worst[solid.owner], failing[solid.owner] = grade, []
                if grade == worst[solid.owner]:
                    failing[solid.owner].append(part)
        owners = sorted(worst, key=lambda owner: worst[owner].severity, reverse=True)[:_MOST_FAILURES_LABELLED]
        return [Callout(failing[owner], grade_look(worst[owner]).text, theme.current.bad) for owner in owners]

    def _text(self, solid: Solid) -> str:
        name = ", ".join(filter(None, (solid.name, place_text(solid.place))))
        return grade_text(name, grades_of(self.document.workings.checks).at(solid.owner, solid.place))

    def _describe(self, part: int) -> None:
        text = ""
        if part >= 0:
            text = self._text(self.solids[part])
            if self.colouring.currentData() != Colouring.UTILISATION.value and self._swatches[part].text:
                text += " · " + self._swatches[part].text
        self.picture.setCursor(Qt.CursorShape.PointingHandCursor if text else Qt.CursorShape.ArrowCursor)
        if text != self.picture.read_out:
            self.picture.read_out = text
            self.picture.update()

    def _select(self, part: int) -> None:
        if part < 0:
            self.document.select("")
        else:
            self.document.select(self.solids[part].owner, place=self.solids[part].place)

    def _what_is_left_out(self) -> str:
        project, layout = self.document.project, self.document.workings.boat.layout
        is_typed = any(not member.form for member in project.members)
        is_free = any(not (section.is_tied and layout.geometry) for section in project.sections)
        if is_free:
            return _("Free sections are drawn straight, and typed members not at all. For the rest, Fit to the hull.")
        return (
            _("Typed members have no place in the boat, so they are not drawn. Give each a form.") if is_typed else ""
        )
