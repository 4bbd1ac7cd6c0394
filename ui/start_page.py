"""Where a session begins: a new boat, an example, or a recent file."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QCommandLinkButton, QDialog, QGridLayout, QLayout, QVBoxLayout, QWidget

from frpdesk.i18n import LANGUAGES, N_, _, language
from frpdesk.model.storage import EXAMPLE_PREFIX

from . import theme
from .widgets.form import group_title
from .widgets.panel import Chooser, label, row_of

_EXAMPLES = {
    "patrol-12m": (N_("12 m patrol boat"), N_("Sandwich, at 35 knots, under DNV")),
    "speedboat-9m": (N_("9 m speedboat"), N_("Twelve passengers, two outboards, 28 knots")),
    "fishing-5gt": (N_("5 GT fishing boat"), N_("Decked, with an inboard and an insulated hold")),
    "fishing-3gt": (N_("3 GT fishing boat"), N_("Open and single skin, under BKI")),
    "catamaran-6m": (N_("6.2 m catamaran"), N_("With its quotation and business case")),
    "corvette-106m": (N_("106 m corvette"), N_("Steel, with direct wave loads")),
}
_MOST_RECENT = 4
_STYLE = """
QCommandLinkButton {{ background: {base}; border: 1px solid {line}; border-radius: 4px }}
QCommandLinkButton:hover, QCommandLinkButton:focus {{ border-color: {accent} }}
"""


class StartPage(QDialog):
    """`choice` is then the name of a command, or else something to open."""

    def __init__(self, parent: QWidget, recent: list[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle("frpdesk")
        self.choice, self.links, grid = "", dict[str, QCommandLinkButton](), QGridLayout()
        begin = {
            "wizard": (_("New boat…"), _("From a type and five particulars")),
            "open": (_("Open…"), _("A project file")),
            "tutorial": (_("Tutorial"), _("Ten minutes with the patrol boat")),
        }
        examples = {EXAMPLE_PREFIX + name: (_(title), _(text)) for name, (title, text) in _EXAMPLES.items()}
        files = {name: (Path(name).stem[:26], "…" + str(Path(name).parent)[-30:]) for name in recent[:_MOST_RECENT]}
        for column, (title, links) in enumerate(((_("Begin"), begin), (_("Examples"), examples), (_("Recent"), files))):
            grid.addWidget(group_title(title), 0, column)
            grid.setColumnMinimumWidth(column, 290)
            for row, (choice, texts) in enumerate(links.items(), 1):
                link = self.links[choice] = QCommandLinkButton(texts[0].replace("&", "&&"), texts[1])
                link.clicked.connect(partial(self._choose, choice))
                link.setFixedHeight(62)
                link.setIcon(QIcon())
                link.setIconSize(QSize(0, 0))
                grid.addWidget(link, row, column)
        if not files:
            grid.addWidget(label(_("None yet."), theme.current.muted), 1, 2, Qt.AlignmentFlag.AlignTop)
        self.languages, body = Chooser(), QVBoxLayout(self)
        self.languages.setMinimumContentsLength(16)
        self.languages.offer(list(LANGUAGES.items()), language())
        self.languages.activated.connect(lambda: self._choose(self.languages.currentData()))
        self.setStyleSheet(_STYLE.format_map(vars(theme.current)))
        body.setContentsMargins(20, 14, 20, 16)
        body.addLayout(
            row_of(label(_("Laminates, scantlings, weight and cost of FRP boats."), bold=True), None, self.languages)
        )
        body.addLayout(grid)
        body.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)

    def _choose(self, choice: str, _checked: bool = False) -> None:
        self.choice = choice
        self.accept()
