"""The section editor's tables. What applies only to a tied section is shown only for one."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QHBoxLayout

from frpdesk import InputError
from frpdesk.i18n import N_, _
from frpdesk.model.point_edits import UNTIED, is_moved_off_its_tie
from frpdesk.model.record import Record
from frpdesk.model.structure import Longitudinal, Point, Section, Strake
from frpdesk.structure.elements import FRAME_SUFFIX, WEB_SUFFIX

from .. import theme
from ..document import Document
from ..widgets.form import RecordForm
from ..widgets.grid import Look
from ..widgets.panel import Panel
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import Derived, RecordTable
from .section import HEAD_FIELDS, section_path, utilisation_column

_SECTION_FIELDS = (
    "name",
    "x_m",
    "aft_m",
    "frame_spacing_m",
    "transverses",
    "frame",
    "frame_ends",
    "web_frame",
    "web_every",
)
_NEW_POINT_STEP_M = 0.25


def _section(document: Document) -> Section | None:
    index = document.section_index()
    return None if index is None else document.project.sections[index]


def _rows(document: Document, kind: Any, name: str, noun: str, blank: Any, settle: Any = None) -> RecordRows:
    def with_section(others: Sequence[Any]) -> dict[str, Any]:
        values: dict[str, Any] = blank(_section(document), others)
        return values

    return RecordRows(document, kind, partial(section_path, document, name), noun, with_section, settle)


class _SectionTable(RecordTable):
    def unused(self, section: Section) -> Sequence[str | Derived]:
        """The columns that mean nothing for it."""
        return ()

    def refresh(self) -> None:
        section = _section(self.document)
        unused = self.unused(section) if section else ()
        for position, column in enumerate(self.columns):
            self.grid.set_hidden(position, column in unused)
        super().refresh()


class PointsTable(_SectionTable):
    """A tied point's y and z are grey: they are the hull's, and typing over either frees it."""

    def __init__(self, document: Document) -> None:
        rows = _rows(document, Point, "points", _("point"), self._blank, self._free_if_moved)
        columns = ("name", "y_m", "z_m", "tie", "offset_m", "inboard")
        super().__init__(rows, columns, _("A section's points appear here."), widths={"name": 9, "tie": 8})

    def unused(self, section: Section) -> Sequence[str]:
        if not section.is_tied:
            return ("tie", "offset_m", "inboard")
        return () if self.document.project.particulars.twin_hull else ("inboard",)

    def _placed(self, point: Point) -> Point:
        """Where it lies at its section's own x."""
        geometry, section = self.document.workings.boat.layout.geometry, _section(self.document)
        if not (point.tie and geometry and section):
            return point
        from frpdesk.design.tying import freed_point  # a typed boat starts without the hull

        free = freed_point(point, section, geometry)
        return point.model_copy(update={"y_m": free.y_m, "z_m": free.z_m})

    def _look(self, row: int, record: Record, field: str) -> Look:
        assert isinstance(record, Point)
        if record.tie and field in ("y_m", "z_m"):
            return super()._look(row, self._placed(record), field)._replace(colour=theme.current.muted)
        return Look() if not record.tie and field in UNTIED else super()._look(row, record, field)

    def _blank(self, section: Section, others: Sequence[Point]) -> dict[str, Any]:
        return {"y_m": others[-1].y_m + _NEW_POINT_STEP_M, "z_m": others[-1].z_m} if others else {}

    def _free_if_moved(self, values: dict[str, Any], typed: Mapping[str, Any]) -> None:
        stored = next((point for point in self.rows.records if point.id == values["id"] and point.tie), None)
        if stored is None:
            return
        before = self._placed(stored)
        values |= {field: getattr(before, field) for field in ("y_m", "z_m") if typed.get(field) is None}
        if not values["tie"] or is_moved_off_its_tie(before, Point.build(values)):
            values |= UNTIED


class Framing(Panel):
    """The section's own fields beside its points."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.form = RecordForm(document, Section, partial(section_path, document), _SECTION_FIELDS)
        self.form.body.addStretch()
        self.table = PointsTable(document)
        columns = QHBoxLayout()
        columns.setSpacing(10)
        columns.addWidget(self.form, 2)
        columns.addWidget(self.table, 3)
        self.body.addLayout(columns)

    def refresh(self) -> None:
        section, shown = _section(self.document), set(_SECTION_FIELDS)
        if not (section and any(other.x_m < section.x_m for other in self.document.project.sections)):
            shown.remove("aft_m")  # the aftmost rules from the stern
        if not (section and section.is_tied):
            shown -= {"web_frame", "web_every"}
        elif not section.web_frame:
            shown.remove("web_every")
        self.form.show_only(shown)


def _blank_strake(section: Section, others: Sequence[Strake]) -> dict[str, Any]:
    used = {end for strake in (*section.strakes, *others) for end in (strake.start, strake.end)}
    loose = [point.id for point in section.points if point.id not in used]
    last = [strake.end for strake in others[-1:]]
    ends = list(dict.fromkeys([*last, *loose, *(point.id for point in section.points)]))
    if len(ends) < 2:
        raise InputError(_("A strake runs between two points. Add them first."))
    return {"start": ends[0], "end": ends[1], "material": others[-1].material if others else None}


class StrakesTable(_SectionTable):
    def __init__(self, document: Document) -> None:
        self._webs = utilisation_column(document, N_("Web\nutil."), WEB_SUFFIX)
        columns = (
            "name",
            "zone",
            "material",
            "thickness_mm",
            utilisation_column(document),
            "frame",
            utilisation_column(document, N_("Frame\nutil."), FRAME_SUFFIX),
            self._webs,
            "start",
            "end",
            "bulge_m",
            "edges",
            "effective_pct",
            "area_m2",
            *HEAD_FIELDS[:-1],
            "between_hatches",
        )
        super().__init__(
            _rows(document, Strake, "strakes", _("strake"), _blank_strake),
            columns,
            _("A section's strakes appear here."),
            placeholders={"area_m2": self._area_m2, "frame": self._sections_frame},
            widths={"name": 10, "zone": 11, "material": 10, "start": 9, "end": 9, "edges": 9},
        )

    def unused(self, section: Section) -> Sequence[Derived]:
        return () if section.is_tied and section.web_frame else (self._webs,)

    def _area_m2(self, _row: int, strake: Strake) -> float | None:
        plates = self.document.workings.boat.layout.plates.records
        return next((part.size for part in plates if part.owner == strake.id), None)

    def _sections_frame(self, _row: int, _strake: Strake) -> str:
        section, profiles = _section(self.document), self.document.project.profiles
        return next((profile.name for profile in profiles if section and profile.id == section.frame), "")


def _blank_longitudinal(section: Section, others: Sequence[Longitudinal]) -> dict[str, Any]:
    if not section.strakes:
        raise InputError(_("A longitudinal stands on a strake. Add one first."))
    if not others:
        return {"strake": section.strakes[0].id}
    return {"strake": others[-1].strake, "profile": others[-1].profile, "position_pct": 25}


class LongitudinalsTable(_SectionTable):
    _WHEN_TIED = ("half_breadth_m", "aft_m", "fore_m")

    def __init__(self, document: Document) -> None:
        columns = (
            "name",
            "strake",
            "position_pct",
            "profile",
            utilisation_column(document),
            "count",
            "spacing_m",
            "ends",
            "girder_span_m",
            "girder",
            *self._WHEN_TIED,
        )
        super().__init__(
            _rows(
                document, Longitudinal, "longitudinals", _("longitudinal"), _blank_longitudinal, self._follow_position
            ),
            columns,
            _("Add longitudinals to divide a strake into narrower panels."),
            widths={"name": 14, "strake": 10, "ends": 10},
        )

    def unused(self, section: Section) -> Sequence[str]:
        return () if section.is_tied else self._WHEN_TIED

    def _look(self, row: int, record: Record, field: str) -> Look:
        """A half-breadth takes the place of the position."""
        assert isinstance(record, Longitudinal)
        section = _section(self.document)
        if field == "position_pct" and record.half_breadth_m is not None and section and section.is_tied:
            return Look()
        return super()._look(row, record, field)

    @staticmethod
    def _follow_position(values: dict[str, Any], typed: Mapping[str, Any]) -> None:
        """One that is typed must not be overruled by an earlier half-breadth."""
        if typed.get("position_pct") is not None and "half_breadth_m" not in typed:
            values["half_breadth_m"] = None
