"""The frame table, which follows from the sections' ranges and spacings."""

from PySide6.QtCore import QModelIndex

from frpdesk import InputError
from frpdesk.geometry.boat import AT_THE_SAME_PLACE_M, Geometry
from frpdesk.geometry.frames import Frame
from frpdesk.geometry.source import geometry_of
from frpdesk.i18n import _
from frpdesk.model.structure import Transverses

from ..document import Document
from ..widgets.grid import Grid, Heading, Look
from ..widgets.panel import Panel
from .shown_section import shown_section


class FrameList(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        headings = [
            Heading(_("Frame"), 6, numeric=True),
            Heading("x\nm", 6, numeric=True),
            Heading(_("Spacing") + "\nm", 7, numeric=True, tip=_("To the next frame forward, or to the bow.")),
            Heading(_("Kind"), 18),
            Heading(_("Profile"), 14),
            Heading(_("Section"), 14),
        ]
        self.grid = Grid(headings)
        self._frames: list[Frame] = []
        self.grid.selectionModel().currentRowChanged.connect(self._show_frame)
        self.body.addWidget(self.grid)

    def refresh(self) -> None:
        try:
            geometry = geometry_of(self.document.workings.completed)
        except InputError as error:
            self._frames, self.grid.when_empty = [], str(error)
            self.grid.show_list([])
            return
        self._frames, self.grid.when_empty = geometry.frame_table.frames, _("The sections set out the frames. Add one.")
        self.grid.show_rows(len(self._frames), lambda row: self._looks(row, geometry))
        shown = shown_section(self.document)
        if shown and shown.stop and shown.stop.place and shown.stop.frame in self._frames:
            row = self._frames.index(shown.stop.frame)
            if row != self.grid.currentIndex().row():
                self.grid.mark_rows([row])

    def _looks(self, row: int, geometry: Geometry) -> list[Look]:
        frames = geometry.frame_table.frames
        frame = frames[row]
        next_m = frames[row + 1].x_m if row + 1 < len(frames) else geometry.hull.fore_m
        section, spacing_m = geometry.sections[frame.section], next_m - frame.x_m
        kind, profile = (_("Web frame"), section.web_frame) if frame.is_web else (_("Ordinary"), section.frame)
        if section.transverses is not Transverses.FRAMES:
            kind, profile = _("None"), None
        for bulkhead in geometry.bulkheads:
            if abs(bulkhead.x_m - frame.x_m) < AT_THE_SAME_PLACE_M:
                if bulkhead.reaches_the_sheer:
                    kind, profile = bulkhead.member.name, None
                else:
                    kind += ", " + bulkhead.member.name
        names = {record.id: record.name for record in self.document.project.profiles}
        return [
            Look(str(frame.number), number=frame.number),
            Look(f"{frame.x_m:.3f}", number=frame.x_m),
            Look(f"{spacing_m:.3f}", number=spacing_m),
            Look(kind),
            Look(names.get(profile or "", "")),
            Look(section.name),
        ]

    def _show_frame(self, current: QModelIndex) -> None:
        if self.grid.hasFocus() and 0 <= current.row() < len(self._frames):
            frame = self._frames[current.row()]
            self.document.show(section_id=self.document.project.sections[frame.section].id, place=f"bay {frame.number}")
