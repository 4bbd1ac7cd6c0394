"""The .deb and the portable archive, on a Debian 12 with no Python, no DejaVu and none of Qt's xcb libraries."""

from functools import partial

from .exercises import PROJECT, await_window, exercise, expect, left_alone, step
from .sandbox import HOME, STICK, Root, Workstation
from .workshop import DEB, LINUX_PORTABLE, remove

_OF_ANY_DESKTOP = "libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 xkb-data fonts-liberation2"
ROOT = Root("bookworm", (*_OF_ANY_DESKTOP.split(), "shared-mime-info", "desktop-file-utils"))


def _bare_workstation() -> Workstation:
    station = Workstation(ROOT)
    station.as_root("dpkg", "--purge", "frpdesk")
    remove(station.outside("/opt/frpdesk"))
    for unwanted in ("bin/python3*", "lib/*/libxcb-cursor*", "share/fonts/*/dejavu"):
        expect(not any(station.outside("/usr").glob(unwanted)), f"a system with no {unwanted}")
    return station


def _use(station: Workstation, trial: str, command: str, folder: str) -> None:
    frpdesk, python = partial(station.as_user, command), partial(station.as_user, f"{folder}/runtime/python")
    exercise(trial, frpdesk, python, station.home)
    with step("open a project as the desktop does"):
        window = station.start(command, "--from-desktop", f"{HOME}/{PROJECT}")
        await_window("kapal saya")
        window.terminate()
        window.wait()
    with step("say why a file cannot be opened"):
        window = station.start(command, "--from-desktop", "absent.frpd")
        await_window("^frpdesk$")
        window.terminate()


def try_deb() -> None:
    station = _bare_workstation()
    install = partial(station.as_root, "dpkg", "--install", f"{STICK}/{DEB.name}")
    with step("install"):
        install()
        station.as_root("desktop-file-validate", "/usr/share/applications/frpdesk.desktop")
        expect("frpdesk-project:*.frpd" in station.outside("/usr/share/mime/globs2").read_text(), "a file type")
        handlers = station.outside("/usr/share/applications/mimeinfo.cache").read_text()
        expect("frpdesk-project=frpdesk.desktop" in handlers, "a file association")
    _use(station, "deb", "frpdesk", "/opt/frpdesk")
    data = station.home / ".local/share/frpdesk"
    with left_alone(station.home / PROJECT, data, station.outside("/opt/frpdesk")) as check_untouched:
        with step("upgrade"):
            install()
            station.as_user("frpdesk", "table", PROJECT, "checks")
            check_untouched()
        with step("uninstall"):
            station.as_root("dpkg", "--purge", "frpdesk")


def try_portable() -> None:
    station, folder = _bare_workstation(), f"{HOME}/alat galangan é"
    with step("unpack"):
        station.as_user("mkdir", folder)
        station.as_user("tar", "--extract", "--file", f"{STICK}/{LINUX_PORTABLE.name}", "--directory", folder)
    _use(station, "linux-portable", f"{folder}/frpdesk/frpdesk", f"{folder}/frpdesk")
    expect((station.home / ".local/share/frpdesk").is_dir(), "the yard's data to be outside the program's folder")
