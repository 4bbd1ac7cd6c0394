"""The weight list: a short table of all that is aboard, and a form for the rest of the selected row."""

from functools import partial

from PySide6.QtWidgets import QMenu, QToolButton

from frpdesk.design.outfitting import with_equipment
from frpdesk.estimate.weight import remarks_on
from frpdesk.i18n import _
from frpdesk.model.numbers import exact_text
from frpdesk.model.record import Path
from frpdesk.model.starter_equipment import Typical, equipment_catalogue
from frpdesk.model.weights import ENGINES, WeightItem

from .. import theme
from ..document import Document
from ..widgets.form import RecordForm
from ..widgets.grid import Heading, Look
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import Derived, RecordTable

_COLUMNS = ("name", "group", "mass_kg", "x_m", "z_m", "count")
_WIDTHS = {"name": 18, "group": 10, "mass_kg": 6, "x_m": 4, "z_m": 4, "count": 4}
_EXTENT = ("aft_m", "fore_m", "like_a_hull")
_DETAILS = ("kind", "power_kw", "price", "length_m", "breadth_m", "height_m", "y_m", "aft_m", "fore_m", "like_a_hull")


class WeightList(RecordTable):
    def __init__(self, document: Document) -> None:
        remarks = Derived(Heading(_("Remarks"), 20), lambda _row, item: Look(remarks_on(item), theme.current.muted))
        super().__init__(
            RecordRows(document, WeightItem, lambda: ("weights",), _("weight")),
            (*_COLUMNS, remarks),
            _("Add all that is not structure: engines, outfit, fuel, persons and cargo."),
            widths=_WIDTHS,
        )
        self.starter = QToolButton()
        self.starter.setText(_("Add from the list…"))
        self.starter.setToolTip(_("Engines and outfit, with typical masses and sizes."))
        self.starter.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.starter.setMenu(self._starter_menu())
        self.bar.insertWidget(1, self.starter)

        self.form = RecordForm(document, WeightItem, self._selected_path, _DETAILS, columns=3)
        self.body.addWidget(self.form)
        self.grid.selectionModel().currentRowChanged.connect(self.form.renew)

    @property
    def fields(self) -> list[str]:
        """Those of a file. Quantities raise a question when they are read back, so they go out only if needed."""
        is_counted = any(item.count > 1 for item in self.rows.records)
        return [field for field in (*_COLUMNS, *_EXTENT) if is_counted or field != "count"]

    def refresh(self) -> None:
        super().refresh()
        self.form.renew()

    def _selected_path(self) -> Path | None:
        row = self.grid.currentIndex().row()
        return ("weights", row) if 0 <= row < len(self.rows.records) else None

    def _starter_menu(self) -> QMenu:
        menu = QMenu(self)
        engines = {kind: menu.addMenu(_(kind.label)) for kind in ENGINES}
        last_kind = None
        for entry in equipment_catalogue().values():
            if entry.kind not in engines and entry.kind is not last_kind:
                menu.addSeparator()
            last_kind = entry.kind
            mass = _("about {mass} kg").format(mass=exact_text(entry.mass_kg))
            action = engines.get(entry.kind, menu).addAction(f"{entry.name}\t{mass}")
            action.triggered.connect(lambda _checked=False, entry=entry: self.attempt(partial(self._put_aboard, entry)))
        return menu

    def _put_aboard(self, entry: Typical) -> None:
        particulars = self.document.workings.boat.particulars
        project = with_equipment(self.document.project, entry, particulars.length_m, particulars.depth_m)
        self.document.apply(_("Add {noun}").format(noun=entry.name), project)
        self.grid.setFocus()
        self.grid.mark_rows([len(project.weights) - 1])
