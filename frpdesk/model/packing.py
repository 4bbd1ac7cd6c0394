"""A solver's arrays as text: deflated, in base 64."""

import base64
import zlib

from ..i18n import _

MOST_BYTES = 150_000_000


def packed(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data)).decode()


def unpacked(text: str, size: int) -> bytes:
    """Raises ValueError unless it holds exactly `size` bytes."""
    try:
        data = zlib.decompressobj().decompress(base64.b64decode(text), min(max(size, 1), MOST_BYTES))
    except (ValueError, zlib.error):
        data = b""
    if not 0 < size == len(data):
        raise ValueError(_("The saved results are damaged. Remove them from the file, and solve again."))
    return data
