"""The manual, offline."""

from importlib import resources
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QColor, QTextCursor, QTextTable
from PySide6.QtWidgets import QDialog, QHBoxLayout, QListWidget, QTextBrowser, QWidget

from frpdesk.i18n import _, language

from . import theme

PAGES = {
    "tutorial": (),
    "window": ("checks", "warnings", "explain", "utilisation", "overrides"),
    "laminates": ("materials", "laminates"),
    "arrangement": ("arrangement", "selected part", "arranged parts"),
    "structure": ("hull", "structure", "weight"),
    "equipment": ("weights",),
    "resizing": (),
    "rule-books": ("rules",),
    "every-book": (),
    "dnv-hslc": ("pressure", "speed"),
    "bki-frp": (),
    "bki-fishing": (),
    "lloyds-1978": (),
    "iso-12215": ("guidance",),
    "tests": ("tests",),
    "optimising": ("optimise",),
    "hull": ("lines", "stability", "powering"),
    "spaces": ("tanks", "openings", "tank capacities", "space capacities"),
    "offsets": (),
    "surfaces": (),
    "sea-loads": ("sea", "steel girder", "steel plates", "steel longitudinals", "section stresses"),
    "finite-elements": ("bay",),
    "quotation": ("quotation", "shop", "business"),
    "importing": (),
    "workbook": (),
    "command-line": (),
    "library": (),
    "installing": (),
    "validation": (),
}  # each with the docks and workspaces that it is about


def page_about(*names: str) -> str:
    """Of the first that has one."""
    return next((page for name in names for page, own in PAGES.items() if name in own), "window")


def path_of(page: str) -> Path:
    folder = Path(str(resources.files("frpdesk_manual")))
    translated = folder / language() / f"{page}.md"
    return translated if translated.exists() else folder / f"{page}.md"


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(_("Manual"))
        self.resize(1040, 680)
        self.contents, self.text, body = QListWidget(), QTextBrowser(), QHBoxLayout(self)
        self.contents.addItems([path_of(page).read_text("utf-8").partition("\n")[0].lstrip("# ") for page in PAGES])
        self.contents.setFixedWidth(260)
        self.contents.setWordWrap(True)
        self.contents.currentRowChanged.connect(self._load)
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(self._follow)
        self.text.document().setDocumentMargin(18)
        body.addWidget(self.contents)
        body.addWidget(self.text)

    def turn_to(self, page: str) -> None:
        self.contents.setCurrentRow(list(PAGES).index(page))

    def _follow(self, link: QUrl) -> None:
        if (page := Path(link.path()).stem) in PAGES:
            self.turn_to(page)

    def _load(self, row: int) -> None:
        self.text.setMarkdown(path_of(list(PAGES)[row]).read_text("utf-8"))
        document = self.text.document()
        for table in document.rootFrame().childFrames():
            if isinstance(table, QTextTable):
                look = table.format()
                look.setBorderCollapse(True)
                look.setBorderBrush(QColor(theme.current.line))
                look.setCellPadding(4)
                look.setTopMargin(8)
                table.setFormat(look)
        block = document.begin().next()
        while block.isValid():
            if (shape := block.blockFormat()).headingLevel():
                shape.setTopMargin(18)
                shape.setBottomMargin(4)
                QTextCursor(block).setBlockFormat(shape)
            block = block.next()
