"""Whether a window can open here. Qt aborts the process where it cannot, so this is settled beforehand."""

import ctypes
import os
import sys

from frpdesk.i18n import _

# What Qt needs of a Linux system, with the Debian package of each. The set-up script reads these too.
BASE_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1 fonts-dejavu-core",
    "libxkbcommon.so.0": "libxkbcommon0",
}
X11_LIBRARIES = {
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libX11-xcb.so.1": "libx11-xcb1",
}


def missing_packages(libraries: dict[str, str]) -> list[str]:
    missing = []
    for library, packages in libraries.items():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing += packages.split()
    return missing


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
    missing = missing_packages(BASE_LIBRARIES | (X11_LIBRARIES if on_x11 and display else {}))
    if missing and (display or headless_will_do or not on_x11):
        message = _("The window needs system libraries that are missing. Install them with: {command}")
        return message.format(command="sudo apt-get install " + " ".join(missing)) + "\n"
    if on_x11 and not (display and _x_server_answers()):
        if not headless_will_do:
            return _("There is no display, so the window cannot open.")
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    return ""
