"""Run by the shipped Python, which has Qt: draws an SVG at each size that Windows uses, into one .ico file."""

import struct
import sys
from pathlib import Path

from PySide6.QtGui import QGuiApplication, QIcon

_SIZES = (16, 24, 32, 48, 64, 256)


def draw_icon(svg: str, ico: Path) -> None:
    directory, pictures = struct.pack("<3H", 0, 1, len(_SIZES)), b""
    for size in _SIZES:
        png = ico.with_suffix(f".{size}.png")
        QIcon(svg).pixmap(size, size).save(str(png))
        picture, start = png.read_bytes(), 6 + 16 * len(_SIZES) + len(pictures)
        png.unlink()
        directory += struct.pack("<4B2H2I", size % 256, size % 256, 0, 0, 1, 32, len(picture), start)
        pictures += picture
    ico.write_bytes(directory + pictures)


if __name__ == "__main__":
    application = QGuiApplication(["draw_icon", "-platform", "offscreen"])
    draw_icon(sys.argv[1], Path(sys.argv[2]))
