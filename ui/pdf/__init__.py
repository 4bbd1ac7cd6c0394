"""The workbook's pages as a PDF, on A4. Qt draws it, so it lives here and not in the library."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, Qt
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPainter, QPdfWriter

from frpdesk import InputError
from frpdesk.i18n import _
from frpdesk.report.workbook.pages import BODY, Box, Page, pages_of
from frpdesk.report.workbook.styles import GREY, STYLES
from frpdesk.report.workbook.writer import Book

from .boxes import paint_box
from .charts import paint_chart

_MARGINS_MM = QMarginsF(11, 9, 11, 6)
_HEAD = 52  # pixels
_LOGO_WIDTH = 220


def logo_in(path: Path) -> QImage:
    """Raises InputError."""
    if (logo := QImage(str(path))).isNull():
        raise InputError(_("{path} is not a picture that can be read. Use a PNG or JPEG file.").format(path=path))
    return logo.scaledToHeight(min(logo.height(), 400), Qt.TransformationMode.SmoothTransformation)


def pdf_bytes(book: Book, progress: Callable[[float], None], logo: QImage | None = None) -> bytes:
    pages, buffer = pages_of(book), QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(book.title)
    writer.setCreator(book.stamp.program)
    paper = QPageSize(QPageSize.PageSizeId.A4)
    writer.setPageLayout(
        QPageLayout(paper, QPageLayout.Orientation.Landscape, _MARGINS_MM, QPageLayout.Unit.Millimeter)
    )
    with QPainter(writer) as painter:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        for number, page in enumerate(pages, 1):
            progress(number / len(pages))
            if number > 1:
                writer.newPage()
            depth = max([BODY, *(box.place[1] + box.place[3] for box in page.boxes)]) + _HEAD + 22
            scale = min(writer.width() / page.width, writer.height() / depth)
            painter.resetTransform()
            painter.scale(scale, scale)
            footer = _("Page {page} of {pages}").format(page=number, pages=len(pages))
            paint_box(painter, Box((0, writer.height() / scale - 18, page.width, 18), footer, STYLES["banner"]))
            _paint_head(painter, page, book.facts, logo)
            painter.translate(0, _HEAD)
            _paint_body(painter, page)
    return bytes(buffer.data().data())


def _paint_head(painter: QPainter, page: Page, facts: str, logo: QImage | None) -> None:
    paint_box(painter, Box((0, 0, page.width, 29), page.title, STYLES["title"]))
    paint_box(painter, Box((0, 29, page.width, 21), "", STYLES["subtitle"]))
    paint_box(painter, Box((0, 29, page.width - _LOGO_WIDTH, 21), facts, {"font_color": GREY}))
    if logo:
        size = logo.size().toSizeF().scaled(_LOGO_WIDTH, 45, Qt.AspectRatioMode.KeepAspectRatio)
        painter.drawImage(QRectF(page.width - size.width(), 0, size.width(), size.height()), logo)


def _paint_body(painter: QPainter, page: Page) -> None:
    for box in page.boxes:
        paint_box(painter, box)
    for (x, y), png, scale in page.pictures:
        picture = QImage.fromData(png)
        painter.drawImage(QRectF(x, y, scale * picture.width(), scale * picture.height()), picture)
    for (x, y), drawing in page.drawings:
        size = drawing.options["size"]
        paint_chart(painter, QRectF(x, y, size["width"], size["height"]), drawing)
