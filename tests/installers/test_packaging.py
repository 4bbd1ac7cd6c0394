import ast
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from installers import bootstrap

ROOT = Path(__file__).parents[2]
PACKAGES = {"docs": "frpdesk_manual", "frpdesk": "frpdesk", "ui": "frpdesk_ui", "resources": "frpdesk_resources"}


def test_the_wheel_holds_everything_and_works_outside_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for folder in PACKAGES:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    expected = {
        f"{package}/{path.relative_to(source / folder).as_posix()}"
        for folder, package in PACKAGES.items()
        for path in (source / folder).rglob("*")
        if path.is_file()
    }
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, source]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info" not in name} == expected
        wheel.extractall(site)

    script = "import frpdesk_resources as r, frpdesk_ui.cli as c; print(r.__file__); c.main(['--screenshot', 'w.png'])"
    environment = os.environ | {"PYTHONPATH": str(site)}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, check=True
    )
    assert done.stdout.decode().startswith(str(site))
    assert (tmp_path / "w.png").stat().st_size > 20_000


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="only Linux needs system packages")
@pytest.mark.parametrize(("user", "has_sudo", "installs"), [(0, False, True), (1000, True, True), (1000, False, False)])
def test_missing_libraries_are_installed_or_else_the_command_is_printed(user, has_sudo, installs, monkeypatch, capsys):
    commands = []
    monkeypatch.setattr(os, "geteuid", lambda: user)
    monkeypatch.setattr(shutil, "which", lambda name: name != "sudo" or has_sudo)
    monkeypatch.setattr(bootstrap, "succeeds", lambda *command, **_options: commands.append(command) or True)
    bootstrap.install_system_packages(["libegl1"])
    assert any("libegl1" in command for command in commands) == installs
    assert ("sudo apt-get install -y --no-install-recommends libegl1" in capsys.readouterr().out) != installs


def test_text_for_the_catalogue_is_never_formatted_first():
    """An f-string inside _() could never be found in a translation."""
    calls = [
        (path, node)
        for folder in PACKAGES
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "N_")
    ]
    assert len(calls) > 1000
    assert [
        (path.name, call.lineno) for path, call in calls if isinstance(call.args[0], ast.JoinedStr | ast.BinOp)
    ] == []
