"""What both systems get beside the program: the wave solver's table, the manual and the licences."""

import os
import shutil
from email.parser import HeaderParser
from pathlib import Path

from .linux_runtime import debian_files, linux_python
from .pins import read_pins
from .workshop import INSTALLERS, WORK, copy, files_in, run

_LICENCE_NAMES = ("licen", "copying", "notice", "authors")
_COMMON_LICENCES = ("Apache-2.0", "GPL-3", "LGPL-2.1", "LGPL-3")  # the LGPL is written as additions to the GPL


def add_contents(folder: Path, debian_packages: tuple[str, ...]) -> None:
    packages = folder / "runtime" / "packages"
    _add_solver_table(packages / "frpdesk_resources" / "solver")
    shutil.copytree(packages / "frpdesk_manual", folder / "manual", ignore=shutil.ignore_patterns("*.py", "__py*"))
    copy(INSTALLERS / "offline" / "windowed.py", packages / "frpdesk_windowed.py")
    _add_licences(folder / "licences", packages, debian_packages)


def _add_solver_table(target: Path) -> None:
    """The table is plain numbers, so the one made here serves Windows too. Later builds find it ready."""
    prepare = "from frpdesk.waves.solver import green_function; green_function()"
    run(linux_python(), "-B", "-c", prepare, env=os.environ | {"CAPYTAINE_CACHE_DIR": str(WORK / "solver")})
    version = next(pin.version for pin in read_pins("linux") if pin.name == "capytaine")
    shutil.copytree(WORK / "solver" / version, target / version)


def _add_licences(folder: Path, packages: Path, debian_packages: tuple[str, ...]) -> None:
    listed = []
    for record in sorted(set(packages.glob("*.dist-info")) - set(packages.glob("frpdesk-*"))):
        metadata = HeaderParser().parsestr((record / "METADATA").read_text(encoding="utf-8"))
        listed.append(f"{metadata['Name']} {metadata['Version']}")
        for path in files_in(record):
            inner = path.relative_to(record)
            if any(word in str(inner).lower() for word in _LICENCE_NAMES) and "Commercial" not in path.name:
                copy(path, folder / metadata["Name"] / inner)
    for pin in read_pins("debian"):
        if pin.name in debian_packages:
            listed.append(f"{pin.name} {pin.version} (Debian)")
            # A package with no notice of its own shares that of another from the same source.
            if (notice := debian_files() / "usr/share/doc" / pin.name / "copyright").is_file():
                copy(notice, folder / pin.name / "copyright")
    for name in _COMMON_LICENCES:
        copy(Path("/usr/share/common-licenses", name), folder / f"{name}.txt")
    preface = (INSTALLERS / "third-party.txt").read_text(encoding="utf-8")
    (folder / "README.txt").write_text("\n".join([preface, *sorted(listed, key=str.lower), ""]), encoding="utf-8")
