"""The lists in installers/pins, and the fetching of exactly the files that they name."""

import hashlib
import re
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .workshop import INSTALLERS, WORK, run

PINS = INSTALLERS / "pins"
_LINUX_TAGS = ("--platform=manylinux_2_28_x86_64", "--platform=manylinux2014_x86_64")
_REPIN = "If Debian has withdrawn a version, run apt-get update, then: python3 installers/repin.py debian"
PIP_TARGETS = {
    "linux": ("--only-binary=:all:", "--python-version=3.11", *_LINUX_TAGS),
    "windows": ("--only-binary=:all:", "--python-version=3.13", "--platform=win_amd64"),
    "windows-python": ("--no-build-isolation",),
    "wine": ("--only-binary=:all:", "--platform=win_amd64"),
    "tools": ("--only-binary=:all:",),
}


class Pin(NamedTuple):
    name: str
    version: str
    sha256: str


def sha256_of(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def read_pins(group: str) -> list[Pin]:
    text = (PINS / f"{group}.txt").read_text(encoding="utf-8")
    return [Pin(*parts) for parts in re.findall(r"^(\S+)==(\S+) --hash=sha256:([0-9a-f]{64})$", text, re.MULTILINE)]


def write_pins(group: str, pins: Iterable[Pin]) -> None:
    lines = [f"{pin.name}=={pin.version} --hash=sha256:{pin.sha256}\n" for pin in sorted(pins)]
    (PINS / f"{group}.txt").write_text("# Written by installers/repin.py.\n" + "".join(lines), encoding="utf-8")


@cache
def pip() -> tuple[str | Path, ...]:
    """In an environment of the build's own, which holds the pinned setuptools."""
    run(sys.executable, "-m", "venv", WORK / "tools")
    command = (WORK / "tools" / "bin" / "python", "-m", "pip", "--disable-pip-version-check")
    run(*command, "install", "--require-hashes", "-r", PINS / "tools.txt")
    return command


def fetch(group: str) -> dict[str, Path]:
    """Each pinned file, by its package's name. Files are found by their hash, so no other can be used."""
    folder, pins = WORK / "downloads" / group, read_pins(group)
    folder.mkdir(parents=True, exist_ok=True)
    held = _by_hash(folder)
    if wanted := [pin for pin in pins if pin.sha256 not in held]:
        if group == "debian":
            run("apt-get", "download", *(f"{pin.name}={pin.version}" for pin in wanted), remedy=_REPIN, cwd=folder)
        else:
            listed = ("--require-hashes", "--no-deps", "-r", PINS / f"{group}.txt")
            run(*pip(), "download", *PIP_TARGETS[group], *listed, "--dest", folder)
        held = _by_hash(folder)
    if altered := [pin.name for pin in pins if pin.sha256 not in held]:
        sys.exit("These downloads do not have their pinned hash: " + " ".join(altered))
    return {pin.name: held[pin.sha256] for pin in pins}


def _by_hash(folder: Path) -> dict[str, Path]:
    return {sha256_of(path): path for path in folder.iterdir()}
