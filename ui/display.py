"""Whether a window can open here. Qt aborts the process where it cannot, so this is settled beforehand."""

import ctypes
import os
import sys

from frpdesk.i18n import _

from .system_libraries import missing_packages


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    failed = xcb.xcb_connection_has_error(connection)
    xcb.xcb_disconnect(connection)
    return not failed


def why_no_window(headless_will_do: bool) -> str:
    """Empty if a window can open. Where a screenshot is all that is wanted, Qt is told to paint off screen."""
    if not sys.platform.startswith("linux"):
        return ""
    chosen, wayland = os.environ.get("QT_QPA_PLATFORM", ""), os.environ.get("WAYLAND_DISPLAY")
    on_x11 = chosen == "xcb" or not (chosen or wayland)
    display = bool(os.environ.get("DISPLAY"))
    missing = missing_packages(x11=on_x11 and display)
    if missing and (display or headless_will_do or not on_x11):
        message = _("The window needs system libraries that are missing. Install them with: {command}")
        return message.format(command="sudo apt-get install " + " ".join(missing)) + "\n"
    if on_x11 and not (display and _x_server_answers()):
        if not headless_will_do:
            return _("There is no display, so the window cannot open.")
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    return ""
