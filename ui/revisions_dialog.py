"""What changed since an earlier file."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from frpdesk.analysis.revisions import Revision
from frpdesk.i18n import _

from . import theme
from .widgets.grid import Grid, Heading, Look
from .widgets.panel import label


class RevisionsDialog(QDialog):
    def __init__(self, parent: QWidget, name: str, revision: Revision) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Changes since {name}").format(name=name))
        self.resize(980, 560)
        self.grid = Grid(
            [Heading("", 56), Heading(_("Before"), 24), Heading(_("After"), 24)], _("Nothing has changed.")
        )
        rows, colours = [], theme.current
        for title, changes in revision.parts:
            rows.append([Look(text, colours.text, colours.selection) for text in (title, "", "")])
            rows += [[Look(text) for text in change] for change in changes]
        self.grid.show_list(rows)
        buttons, body = QDialogButtonBox(), QVBoxLayout(self)
        buttons.addButton(_("Close"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.rejected.connect(self.reject)
        for widget in (
            self.grid,
            label(_("The next export can carry this as its Revisions sheet."), colours.muted),
            buttons,
        ):
            body.addWidget(widget)
