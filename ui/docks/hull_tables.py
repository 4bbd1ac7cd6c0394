"""The tables of a hull: its stations or its offsets, its corrected lines, and its floats."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from frpdesk import InputError
from frpdesk.hull.fairing import station_at
from frpdesk.hull.lines import Lines
from frpdesk.hull.measuring import point_at
from frpdesk.hull.source import lines_of
from frpdesk.i18n import _
from frpdesk.model.hull import Offset, OutriggerFloat
from frpdesk.model.hull_shape import LineCorrection, MouldStation
from frpdesk.model.record import specs

from ..document import Document
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import RecordTable


def hull_lines(document: Document) -> Lines:
    """Raises InputError, which says why there are none."""
    lines = lines_of(document.project.hull, document.project.particulars)
    if isinstance(lines, str):
        raise InputError(lines)
    return lines


class HullRows(RecordRows):
    def remove(self, positions: Sequence[int]) -> None:
        """As an edit, so that the particulars follow. Nothing links to these rows."""
        staying = [record for position, record in enumerate(self.records) if position not in positions]
        self._store(_("Remove {noun}"), staying)


class StationRows(HullRows):
    def add(self, position: int) -> None:
        """Halfway to the next station, on the fair lines, so that the hull keeps its shape."""
        stations = list(self.records)
        between = min(max(position, 1), len(stations) - 1)
        try:
            middle_m = (stations[between - 1].x_m + stations[between].x_m) / 2
            stations.insert(between, station_at(stations, middle_m))
        except (InputError, IndexError):  # there are no fair lines yet
            super().add(position)
        else:
            self._store(_("Add {noun}"), stations)


def _without_ordering(table: RecordTable) -> None:
    """Their order means nothing, and the dock is narrow."""
    for name in ("duplicate", "up", "down"):
        table.buttons[name].hide()


class StationsTable(RecordTable):
    def __init__(self, document: Document) -> None:
        rows = StationRows(document, MouldStation, lambda: ("hull", "shape", "stations"), _("station"))
        fields = tuple(specs(MouldStation))
        super().__init__(rows, fields, "", widths=dict.fromkeys(fields, 5))
        _without_ordering(self)
        self.grid.selectionModel().currentRowChanged.connect(self._mark)

    def _mark(self) -> None:
        if self.grid.hasFocus():
            self.document.mark_offset(self.grid.currentIndex().row())

    def refresh(self) -> None:
        super().refresh()
        row = self.document.offset_row
        if 0 <= row < len(self.rows.records) and row != self.grid.currentIndex().row() and not self.grid.hasFocus():
            self.grid.mark_rows([row])


class OffsetsTable(RecordTable):
    def __init__(self, document: Document) -> None:
        rows = HullRows(
            document,
            Offset,
            lambda: ("hull", "offsets"),
            _("offset"),
            lambda others: dict(others[-1]) if others else {},
        )
        empty = _(
            "The hull is generated from the particulars. "
            "Start a new hull to shape it or to type in a mould's measurements, or import the boat's own offsets."
        )
        super().__init__(rows, ("x_m", "y_m", "z_m"), empty, widths=dict.fromkeys(("x_m", "y_m", "z_m"), 10))
        self.grid.selectionModel().currentRowChanged.connect(lambda index: document.mark_offset(index.row()))

    def import_file(self) -> None:
        from ..importing.hull import import_hull

        import_hull(self, self.document)


def corrections_table(document: Document) -> RecordTable:
    def as_found(others: Sequence[LineCorrection]) -> dict[str, Any]:
        """On the chine, in the longest stretch that has no correction."""
        lines = hull_lines(document)
        xs = np.unique([*lines.ends_m, *(other.x_m for other in others)])
        longest = int(np.diff(xs).argmax())
        x_m = round(float(xs[longest : longest + 2].mean()), 2)
        return {"x_m": x_m, "chine_z_m": round(point_at(lines.chine, x_m).imag, 3)}

    def height(line: str, correction: LineCorrection) -> float | None:
        lines = lines_of(document.project.hull, document.project.particulars)
        return None if isinstance(lines, str) else point_at(getattr(lines, line), correction.x_m).imag

    rows = HullRows(document, LineCorrection, lambda: ("hull", "corrections"), _("correction"), as_found)
    empty = _(
        "The chine and the sheer are found in the offsets. If one is wrong, add a row and type or drag its height."
    )
    placeholders = {
        "chine_z_m": lambda _row, correction: height("chine", correction),
        "sheer_z_m": lambda _row, correction: height("sheer", correction),
    }
    table = RecordTable(rows, tuple(specs(LineCorrection)), empty, placeholders)
    _without_ordering(table)
    return table


def floats_table(document: Document) -> RecordTable:
    def beside_the_hull(others: Sequence[OutriggerFloat]) -> dict[str, Any]:
        """A pipe of half the boat's length, just touching the water."""
        lines = hull_lines(document)
        aft_m, fore_m = lines.ends_m
        outermost_m = max([float(lines.bare.high[1]), *(other.y_m for other in others)])
        return {
            "length_m": round((fore_m - aft_m) / 2, 1),
            "x_m": round((aft_m + fore_m) / 2, 1),
            "y_m": round(outermost_m + 1.5, 1),
            "z_m": round(document.workings.completed.particulars.draught_m or 0, 2),
        }

    rows = RecordRows(document, OutriggerFloat, lambda: ("hull", "floats"), _("float"), beside_the_hull)
    fields = ("name", "form", "length_m", "breadth_m", "depth_m", "x_m", "y_m", "z_m")
    empty = _("Outrigger floats add buoyancy and stability. Add a row for each pair.")
    table = RecordTable(rows, fields, empty, widths={"name": 8, "form": 8})
    _without_ordering(table)
    return table
