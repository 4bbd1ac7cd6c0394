"""Where a build works, and how it runs its tools."""

import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

INSTALLERS = Path(__file__).resolve().parents[1]
ROOT = INSTALLERS.parent
WORK = ROOT / "build" / "installers"
DIST = ROOT / "dist"
VERSION: str = runpy.run_path(str(ROOT / "frpdesk" / "version.py"))["VERSION"]

DEB = DIST / f"frpdesk_{VERSION}_amd64.deb"
LINUX_PORTABLE = DIST / f"frpdesk-{VERSION}-linux-portable.tar.gz"
WINDOWS_INSTALLER = DIST / f"frpdesk-{VERSION}-windows-installer.exe"
WINDOWS_PORTABLE = DIST / f"frpdesk-{VERSION}-windows-portable.zip"


def say(text: str) -> None:
    print(text, flush=True)


def run(*command: str | Path, remedy: str = "", **options: Any) -> str:
    """Returns what it printed. A failure ends the build, with the tool's own words."""
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False, **options)
    if done.returncode:
        status = f"Status {done.returncode} from: {' '.join(map(str, command))}"
        sys.exit(f"{done.stdout}{done.stderr}\n{status}\n{remedy}".rstrip())
    return str(done.stdout)


def require_tools(packages_by_tool: dict[str, str]) -> None:
    if missing := sorted({package for tool, package in packages_by_tool.items() if not shutil.which(tool)}):
        sys.exit("This needs Debian 12, and these packages: " + " ".join(missing))


def remove(*paths: Path) -> None:
    for path in paths:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def remove_matching(folder: Path, *patterns: str) -> None:
    remove(*(path for pattern in patterns for path in folder.glob(pattern)))


def emptied(folder: Path) -> Path:
    remove(folder)
    folder.mkdir(parents=True)
    return folder


def copy(source: Path, target: Path, mode: int = 0o644) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
    target.chmod(mode)


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())
