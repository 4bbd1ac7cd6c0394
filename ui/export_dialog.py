"""Choosing who a workbook is for, and its sheets."""

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QGridLayout, QRadioButton, QVBoxLayout, QWidget

from frpdesk.i18n import _
from frpdesk.report.audiences import CONFIDENTIAL, SHEETS, Audience

from . import theme
from .widgets.panel import label, row_of

_ROWS = 10


class ExportDialog(QDialog):
    """It always opens on the surveyor's copy, so that no margin is sent out by habit."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Export"))
        self.audiences = {audience: QRadioButton(_(audience.label)) for audience in Audience}
        self.boxes, grid = {name: QCheckBox(_(name)) for name in SHEETS}, QGridLayout()
        for position, box in enumerate(self.boxes.values()):
            grid.addWidget(box, position % _ROWS, position // _ROWS)
            box.toggled.connect(self._warn)
        self.warning, buttons = label(colour=theme.current.caution), QDialogButtonBox()
        self.go = buttons.addButton(_("Export…"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(_("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.bar = row_of(label(_("For"), bold=True), *self.audiences.values(), None)
        self.bar.setSpacing(14)
        body = QVBoxLayout(self)
        body.addLayout(self.bar)
        body.addSpacing(6)
        body.addLayout(grid)
        hint = label(
            _("A sheet with nothing to say is left out. A value from an omitted sheet is fixed."), theme.current.muted
        )
        for widget in (hint, self.warning, buttons):
            body.addWidget(widget)
        for choice in self.audiences.values():
            choice.clicked.connect(self._tick)
        self.audiences[Audience.SURVEYOR].click()

    @property
    def sheets(self) -> list[str]:
        return [name for name, box in self.boxes.items() if box.isChecked()]

    def _tick(self) -> None:
        audience = next(one for one, choice in self.audiences.items() if choice.isChecked())
        for name, box in self.boxes.items():
            box.setChecked(name in audience.sheets)

    def _warn(self) -> None:
        self.warning.setText(
            "⚠ " + _("This copy shows your wages and margin.") if CONFIDENTIAL[0] in self.sheets else ""
        )
        self.go.setEnabled(bool(self.sheets))
