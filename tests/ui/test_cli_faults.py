"""The command line where its output cannot or must not be written."""

import errno
import io
import json
import os
import subprocess
import sys
import tempfile

import pytest

import frpdesk
from frpdesk.analysis import worker
from frpdesk_ui.cli import main
from frpdesk_ui.commands import bay_command
from tests.boats import example
from tests.files.faults import drop_share, fault, raising
from tests.sample_files import typed_file

EXAMPLE = typed_file("patrol-12m")


class Broken(io.StringIO):
    """Fails at once, or only when it is flushed."""

    def __init__(self, error, step="write"):
        super().__init__()
        setattr(self, step, raising(error))


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "words",
    [
        ("--screenshot", "boat.frpd"),
        ("boat.frpd", "--screenshot", "link.png"),
        ("export", "boat.frpd", "link.xlsx"),
        ("validate", "link.xlsx"),
        ("fe", "boat.frpd", "--vtk", "link.vtu"),
    ],
    ids=" ".join,
)
def test_no_command_writes_over_a_project(words, tmp_path, capsys):
    frpdesk.save(example(), "boat.frpd")
    if words[-1] != "boat.frpd":
        os.symlink("boat.frpd", words[-1])
    assert main(words) == 2
    assert "It is a project, which would be lost" in capsys.readouterr().err
    assert frpdesk.load("boat.frpd") == example()


@pytest.mark.parametrize("step", ["write", "flush"])
@pytest.mark.parametrize("words", [("table", EXAMPLE), ("new", "patrol-12m", "a.frpd"), ("--help",)], ids=" ".join)
def test_output_to_a_full_disk_exits_2_with_a_message(words, step, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdout", Broken(fault(errno.ENOSPC), step))
    assert main(words) == 2
    assert capsys.readouterr().err.startswith("frpdesk: Could not write all of the output. The disk is full")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="only Linux has a device that is always full")
def test_python_adds_no_complaint_of_its_own_as_it_exits():
    command = [sys.executable, "-m", "frpdesk_ui", "table", EXAMPLE]
    with open("/dev/full", "wb") as full:
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert done.returncode == 2
    assert len(done.stderr.splitlines()) == 1 and "The disk is full" in done.stderr


def test_the_status_stands_when_the_message_cannot_be_written_either(monkeypatch):
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, Broken(fault(errno.ENOSPC)))
    assert main(["--version"]) == 2


@pytest.mark.parametrize("code", [errno.EPIPE, errno.EINVAL])
def test_a_closed_pipe_ends_quietly(code, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdout", Broken(fault(code)))
    assert (main(["table", EXAMPLE]), capsys.readouterr().err) == (141, "")


@pytest.mark.parametrize(
    ("error", "message"), [(fault(errno.EINVAL), "Invalid argument"), (fault(errno.ENOSPC), "The disk is full")]
)
def test_a_fault_in_any_other_file_is_a_message_and_no_closed_pipe(error, message, capsys, monkeypatch):
    monkeypatch.setattr(bay_command, "with_bay_results", raising(error))
    assert main(["fe", EXAMPLE]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    "error", [fault(errno.ENOSPC), FileNotFoundError(errno.ENOENT, "No usable temporary directory found in ['/tmp']")]
)
def test_no_room_for_the_workers_log_is_a_refusal(error, monkeypatch):
    monkeypatch.setattr(tempfile, "TemporaryFile", raising(error))
    with pytest.raises(frpdesk.InputError, match="The disk is full"):
        worker.run_apart("bay", example(), {}, lambda *_state: None)


def test_a_full_disk_inside_the_worker_is_not_blamed_on_the_mesh():
    script = """
import errno
from frpdesk.analysis import bay, worker
def full(*_arguments):
    raise OSError(errno.ENOSPC, "No space left on device")
bay.solve_task = full
worker._serve()
"""
    request = json.dumps({"task": "bay", "project": {}, "options": {}, "language": "en"})
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", script], text=True, **pipes) as process:
        print(request, file=process.stdin, flush=True)
        assert "The disk is full" in json.loads(process.stdout.readline())["refusal"]


@pytest.mark.parametrize("words", [("check",), ("new", "patrol-12m"), ("fe", EXAMPLE, "--out")], ids=" ".join)
def test_a_dropped_share_exits_2_with_a_message(words, tmp_path, capsys, monkeypatch):
    drop_share(monkeypatch, tmp_path / "share")
    assert main([*words, str(tmp_path / "share" / "boat.frpd")]) == 2
    assert "network folder or drive cannot be reached" in capsys.readouterr().err
