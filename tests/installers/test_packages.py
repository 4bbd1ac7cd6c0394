import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installers.offline import linkage, linux_runtime, pins, wheels, windows

ROOT = Path(__file__).parents[2]


def versions(group):
    return {pin.name: pin.version for pin in pins.read_pins(group)}


def test_the_pins_satisfy_every_dependency_and_are_alike_on_both_systems():
    listed = re.search(r"^dependencies = \[(.*?)^]", (ROOT / "pyproject.toml").read_text(), re.DOTALL | re.MULTILINE)
    requirements = [Requirement(text) for text in re.findall(r'^ +"(.+)",$', listed[1], re.MULTILINE)]
    pinned = versions("linux")
    assert len(requirements) > 10
    assert [str(one) for one in requirements if pinned.get(canonicalize_name(one.name), "0") not in one.specifier] == []
    assert versions("windows") == pinned
    assert set(versions("debian")) == set(linux_runtime.DEBIAN_PACKAGES)


@pytest.mark.parametrize("path", sorted(pins.PINS.iterdir()), ids=lambda path: path.stem)
def test_every_line_of_a_list_has_a_version_and_a_hash(path):
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    assert len(pins.read_pins(path.stem)) == len(lines) > 0


def test_a_download_with_another_hash_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(pins, "WORK", tmp_path)
    monkeypatch.setattr(pins, "run", lambda *_command, cwd, remedy: (cwd / "libffi8.deb").write_text("altered"))
    with pytest.raises(SystemExit, match=r"pinned hash.*libffi8"):
        pins.fetch("debian")


def test_a_withdrawn_debian_version_names_its_remedy(tmp_path, monkeypatch):
    refusal = subprocess.CompletedProcess([], 100, "", "E: Version '1' for 'libffi8' was not found")
    monkeypatch.setattr(pins, "WORK", tmp_path)
    monkeypatch.setattr(subprocess, "run", lambda *_command, **_options: refusal)
    with pytest.raises(SystemExit, match=r"(?s)'libffi8' was not found.*repin\.py debian"):
        pins.fetch("debian")


def test_every_part_of_qt_that_the_program_imports_is_shipped_and_the_gpl_parts_are_not():
    sources = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "ui").rglob("*.py"))
    needed = [f"{module}.pyd" for module in set(re.findall(r"PySide6\.(Qt\w+)", sources))]
    needed += ["Qt6Svg.dll", "Qt/lib/libQt6Svg.so.6", "Qt/plugins/platforms/libqoffscreen.so", "__init__.py"]
    assert [name for name in needed if not wheels.is_needed_of_qt(Path("PySide6", name))] == []
    for name in ("plugins/platforminputcontexts/qtvirtualkeyboardplugin.dll", "Qt6QuickTimeline.dll", "designer.exe"):
        assert not wheels.is_needed_of_qt(Path("PySide6", name))


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("objdump"), reason="needs Linux and binutils")
def test_a_library_that_is_neither_shipped_nor_usual_stops_the_build(tmp_path):
    shutil.copy("/bin/bash", tmp_path)
    with pytest.raises(SystemExit, match="bash needs lib"):
        linkage.check_linkage(tmp_path)


def test_the_uninstaller_names_its_files_and_removes_no_other_folder_whole(tmp_path):
    (tmp_path / "runtime").mkdir()
    (tmp_path / "runtime" / "a$b.py").touch()
    assert windows.removal_script(tmp_path).splitlines() == [
        r'Delete "$INSTDIR\runtime\a$$b.py"',
        r'RMDir /r "$INSTDIR\runtime\__pycache__"',
        r'RMDir "$INSTDIR\runtime"',
    ]


def test_a_start_from_an_icon_shows_why_it_failed_though_there_is_no_console(tmp_path):
    script = (
        "import sys; from installers.offline import windowed; said = sys.stdout; sys.stdout = sys.stderr = None;"
        "windowed.show = said.write; sys.exit(windowed.start())"
    )
    command = [sys.executable, "-c", script, tmp_path / "absent.frpd"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.returncode == 2
    assert "absent.frpd" in done.stdout
