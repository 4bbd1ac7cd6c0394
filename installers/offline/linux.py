"""The portable archive and the .deb, which hold the same folder."""

import os
import shutil
from pathlib import Path

from .contents import add_contents
from .linkage import check_linkage
from .linux_runtime import DEBIAN_PACKAGES, copy_fonts, linux_python
from .workshop import DEB, INSTALLERS, LINUX_PORTABLE, VERSION, WORK, copy, emptied, files_in, run

_FILES = INSTALLERS / "linux"


def build_linux() -> list[Path]:
    python = linux_python()
    folder = python.parents[1]
    add_contents(folder, DEBIAN_PACKAGES)
    copy_fonts(folder / "share" / "fonts")
    copy(_FILES / "frpdesk.sh", folder / "frpdesk", 0o755)
    check_linkage(folder)
    # Users cannot write bytecode under /opt, and a copy to a USB stick changes the files' times.
    compiling = ("-q", "-f", "-j0", "--invalidation-mode=unchecked-hash", "-s", folder)
    run(python, "-B", "-m", "compileall", *compiling, python.parent)
    run("tar", "--create", "--gzip", "--owner=0", "--group=0", "--file", LINUX_PORTABLE, "frpdesk", cwd=folder.parent)
    _build_deb(folder)
    return [DEB, LINUX_PORTABLE]


def _build_deb(folder: Path) -> None:
    root = emptied(WORK / "deb")
    shutil.copytree(folder, root / "opt/frpdesk", copy_function=os.link)
    share, icon = root / "usr/share", folder / "runtime/packages/frpdesk_resources/icons/frpdesk.svg"
    copy(_FILES / "frpdesk.desktop", share / "applications/frpdesk.desktop")
    copy(_FILES / "frpdesk-mime.xml", share / "mime/packages/frpdesk.xml")
    copy(icon, share / "icons/hicolor/scalable/apps/frpdesk.svg")
    (root / "usr/bin").mkdir()
    (root / "usr/bin/frpdesk").symlink_to("/opt/frpdesk/frpdesk")
    kibibytes = sum(path.stat().st_size for path in files_in(root)) // 1024
    (root / "DEBIAN").mkdir()
    (root / "DEBIAN/control").write_text((_FILES / "control").read_text().format(version=VERSION, size=kibibytes))
    run("dpkg-deb", "--root-owner-group", "-Zgzip", "-z6", "--build", root, DEB)
