"""Reading a text file however an editor or Windows encoded it."""

import codecs
from pathlib import Path

from ..errors import InputError
from ..i18n import _

LARGEST_FILE_BYTES = 200_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            message = _("{path} is a folder, not a file.") if path.is_dir() else _("There is no file {path}.")
            raise InputError(message.format(path=path) + " " + _("Check the name and the folder."))
        size = path.stat().st_size
        if size > LARGEST_FILE_BYTES:
            message = _("{path} is too large: {size:.0f} MB, and the limit is {limit:.0f} MB. Choose another file.")
            raise InputError(message.format(path=path, size=size / 1e6, limit=LARGEST_FILE_BYTES / 1e6))
        return path.read_bytes()
    except OSError as error:
        message = _("Could not read {path}: {reason}. Check that you may open it.")
        raise InputError(message.format(path=path, reason=error.strerror or error)) from error


def decode(content: bytes) -> str:
    """Go by the byte-order mark, else UTF-8, else the Western Windows code page."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    if len(content) > 1 and (content[0] == 0) != (content[1] == 0):  # UTF-16 with no mark
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
