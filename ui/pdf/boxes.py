"""One cell, in the workbook's own style."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from frpdesk.report.workbook.pages import Box
from frpdesk.report.workbook.styles import FONT

_Align = Qt.AlignmentFlag
_ALIGNMENTS = {
    "left": _Align.AlignLeft,
    "right": _Align.AlignRight,
    "center": _Align.AlignHCenter,
    "top": _Align.AlignTop,
    "bottom": _Align.AlignBottom,
    "vcenter": _Align.AlignVCenter,
}
_SMALLEST_PX = 6


def paint_box(painter: QPainter, box: Box) -> None:
    """Text that does not fit is made smaller, and is never cut off: the fonts differ from machine to machine."""
    place, style = QRectF(*box.place), box.style
    if "bg_color" in style:
        painter.fillRect(place, QColor(style["bg_color"]))
    for side, y in (("top", place.top()), ("bottom", place.bottom())):
        if side in style:
            painter.setPen(QPen(QColor(style.get(side + "_color", "black")), 0.7 * style[side]))
            painter.drawLine(QLineF(place.left(), y, place.right(), y))
    if "border" in style:
        painter.setPen(QPen(QColor(style.get("border_color", "black")), 0.7))
        painter.drawRect(place)
    if not box.text.strip():
        return
    room, font = (
        place.adjusted(3 + 9 * style.get("indent", 0), 3 * ("border" in style), -3, 0),
        QFont([FONT, "Liberation Sans"]),
    )
    flags = (_ALIGNMENTS[style.get("align", "left")] | _ALIGNMENTS[style.get("valign", "vcenter")]).value
    flags |= Qt.TextFlag.TextWordWrap.value * ("text_wrap" in style) | Qt.TextFlag.TextDontClip.value
    font.setBold("bold" in style)
    font.setItalic("italic" in style)
    for size in range(round(style.get("font_size", 9) * 4 / 3), _SMALLEST_PX - 1, -1):
        font.setPixelSize(size)
        painter.setFont(font)
        needed = painter.boundingRect(room, flags, box.text)
        if needed.width() <= room.width() + 2 and needed.height() <= room.height() + 2:
            break
    painter.setPen(QColor(style.get("font_color", "black")))
    painter.drawText(room, flags, box.text)
