"""Unpacks frpdesk and its libraries for one system, and leaves out what the program never loads."""

import shutil
import zipfile
from functools import cache
from pathlib import Path

from .pins import fetch, pip
from .workshop import ROOT, WORK, emptied, files_in, remove, remove_matching, run

_SOURCES = ("frpdesk", "ui", "resources", "docs")
_FOR_DEVELOPERS = ("c", "cpp", "h", "pyx", "pxd", "pxi", "pyi", "a", "lib", "f90")
# Qt is kept by name, since some of the rest is under the GPL alone. pyqtgraph imports OpenGL and Test.
_QT_MODULES = ("Core", "Gui", "Widgets", "Svg", "PrintSupport", "OpenGL", "OpenGLWidgets", "Test", "DBus", "XcbQpa")
_QT_PLUGINS = ("qwindows", "qxcb", "qoffscreen", "qsvg", "qsvgicon", "qjpeg", "qico", "qmodernwindowsstyle")
_QT_DESKTOP_PLUGINS = ("composeplatforminputcontextplugin", "qxdgdesktopportal")
_QT_SUPPORT = ("pyside6", "icudata", "icui18n", "icuuc")
# ezdxf's search tree says that it is based on code under the AGPL. frpdesk uses neither it nor what imports it.
_UNUSED = ("ezdxf/math/rtree.py", "*.data", "pyqtgraph/examples", "shiboken6/vcamp140.dll")


@cache
def own_wheel() -> Path:
    """Built from a copy, so that nothing left by an earlier build can get in."""
    source = emptied(WORK / "wheel")
    for folder in _SOURCES:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    run(*pip(), "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", source, source)
    return next(source.glob("*.whl"))


def unpack_wheels(system: str, packages: Path) -> None:
    for wheel in (*fetch(system).values(), own_wheel()):
        with zipfile.ZipFile(wheel) as archive:
            archive.extractall(packages)
    remove(*(path for path in files_in(packages / "PySide6") if not is_needed_of_qt(path.relative_to(packages))))
    remove_matching(packages, "*.whl", *_UNUSED, *(f"**/*.{end}" for end in _FOR_DEVELOPERS))
    tests = [path for folder in packages.glob("**/tests") for path in files_in(folder)]
    remove(*(path for path in tests if path.name != "_natype.py"))  # scipy loads numpy.testing, which imports that one
    for folder in sorted(packages.glob("**/"), reverse=True):
        if not any(folder.iterdir()):
            folder.rmdir()


def is_needed_of_qt(path: Path) -> bool:
    if path.suffix == ".py":
        return "scripts" not in path.parts
    if not {".so", ".dll", ".pyd"} & set(path.suffixes):
        return False
    name = path.name.split(".")[0].removeprefix("lib")
    if "plugins" in path.parts:
        return name in _QT_PLUGINS + _QT_DESKTOP_PLUGINS
    return name.removeprefix("Qt6").removeprefix("Qt") in _QT_MODULES + _QT_SUPPORT
