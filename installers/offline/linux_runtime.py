"""A Python for Linux that runs from any folder, made of Debian 12's packages, with frpdesk in it."""

import shutil
from functools import cache
from pathlib import Path

from .pins import fetch
from .wheels import unpack_wheels
from .workshop import WORK, copy, emptied, remove_matching, run

_PYTHON = ("python3.11-minimal", "libpython3.11-minimal", "libpython3.11-stdlib")
_PYTHON_LIBRARIES = ("libbz2-1.0", "libexpat1", "libffi8", "liblzma5")
_XCB_PARTS = "cursor0 icccm4 image0 keysyms1 randr0 render0 render-util0 shape0 shm0 sync1 util1 xfixes0 xkb1"
_X11_LIBRARIES = ("libx11-xcb1", "libxkbcommon0", "libxkbcommon-x11-0", *(f"libxcb-{x}" for x in _XCB_PARTS.split()))
FONTS = "fonts-dejavu-core"
DEBIAN_PACKAGES = (*_PYTHON, *_PYTHON_LIBRARIES, *_X11_LIBRARIES, FONTS)
# frpdesk uses none of these, and each needs a library that is not shipped. Readline's is under the GPL.
_UNUSED_EXTENSIONS = ("readline", "_curses", "_dbm", "_sqlite3", "_ssl", "_hashlib", "_crypt", "_uuid", "nis")
_QT_LIBRARIES = "packages/PySide6/Qt/lib"


@cache
def debian_files() -> Path:
    root = emptied(WORK / "debian")
    for package in fetch("debian").values():
        run("dpkg-deb", "--extract", package, root)
    return root


def copy_fonts(folder: Path) -> None:
    shutil.copytree(debian_files() / "usr/share/fonts/truetype/dejavu", folder)


@cache
def linux_python() -> Path:
    runtime = emptied(WORK / "linux" / "frpdesk") / "runtime"
    python, library = runtime / "python", runtime / "library"
    copy(debian_files() / "usr/bin/python3.11", python, 0o755)
    shutil.copytree(debian_files() / "usr/lib/python3.11", library, ignore=shutil.ignore_patterns("sitecustomize.py"))
    remove_matching(library, "EXTERNALLY-MANAGED", "test")
    remove_matching(library / "lib-dynload", *(f"{name}*" for name in _UNUSED_EXTENSIONS))
    # With this file, Python ignores the environment and whatever other Python the machine has.
    (runtime / "python._pth").write_text("library\nlibrary/lib-dynload\npackages\n")
    unpack_wheels("linux", runtime / "packages")
    # Qt looks only beside itself, so all go there. LD_LIBRARY_PATH would pass to the programs that frpdesk opens.
    for path in debian_files().glob("**/x86_64-linux-gnu/*.so.*"):
        if path.is_symlink() and not path.readlink().is_absolute():
            copy(path, runtime / _QT_LIBRARIES / path.name)
    run("patchelf", "--force-rpath", "--set-rpath", f"$ORIGIN/{_QT_LIBRARIES}", python)
    return python
