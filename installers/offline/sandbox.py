"""Small Debian systems to try the installers in, an ordinary user in them, and a screen."""

import contextlib
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .workshop import DIST, WORK, emptied, remove, run, say

OUTPUTS = WORK / "smoke"
HOME = "/home/yard"
STICK = "/media/stick"
_USER = 1000
_PATIENCE_S = 600


class Root(NamedTuple):
    release: str
    packages: tuple[str, ...]

    @property
    def path(self) -> Path:
        return WORK / "roots" / self.release


def make_root(root: Root) -> None:
    if (finished := root.path / "finished").exists():
        return
    say(f"Making a minimal Debian {root.release}.")
    mirror = run("apt-get", "indextargets", "--format", "$(REPO_URI)", "Release: bookworm").split()[0]
    run("debootstrap", "--variant=minbase", root.release, emptied(root.path), mirror)
    install = ("apt-get", "install", "--yes", "--no-install-recommends", *root.packages)
    run("chroot", root.path, "env", "DEBIAN_FRONTEND=noninteractive", *install)
    run("chroot", root.path, "useradd", f"--uid={_USER}", "yard")
    finished.touch()


@contextlib.contextmanager
def display() -> Iterator[None]:
    """It listens only on an abstract socket, which reaches into a root but not out of the trial's own network."""
    command = ("Xvfb", "-displayfd", "1", "-nolisten", "unix", "-noreset", "-screen", "0", "1600x1000x24")
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout
        os.environ["DISPLAY"] = ":" + server.stdout.readline().strip()
        try:
            yield
        finally:
            server.terminate()


class Workstation:
    """A root with an empty home folder, and with dist/ plugged in as a read-only stick."""

    def __init__(self, root: Root, *variables: str) -> None:
        self._root = root.path
        self._variables = (f"HOME={HOME}", "USER=yard", "PATH=/usr/bin", "LANG=C.UTF-8", *variables)
        self.home = emptied(self.outside(HOME))
        os.chown(self.home, _USER, _USER)
        remove(*self.outside("/tmp").iterdir())
        run("mount", "--types", "proc", "proc", self.outside("/proc"))
        run("mount", "--bind", "--read-only", DIST, emptied(self.outside(STICK)))

    def outside(self, path: str) -> Path:
        return self._root / path.lstrip("/")

    def as_root(self, *command: str) -> str:
        return run("chroot", self._root, *command)

    def as_user(self, *command: str) -> str:
        return run(*self._users(command), stdin=subprocess.DEVNULL, timeout=_PATIENCE_S)

    def start(self, *command: str) -> "subprocess.Popen[bytes]":
        nowhere = subprocess.DEVNULL
        return subprocess.Popen(self._users(command), stdin=nowhere, stdout=nowhere, stderr=nowhere)

    def _users(self, command: tuple[str, ...]) -> tuple[str | Path, ...]:
        clean = ("env", "--ignore-environment", f"--chdir={HOME}", f"DISPLAY={os.environ['DISPLAY']}")
        return ("chroot", f"--userspec={_USER}:{_USER}", self._root, *clean, *self._variables, *command)
