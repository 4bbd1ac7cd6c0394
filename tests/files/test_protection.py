"""No output lands on a project or a library."""

import ast
import json
import os
from pathlib import Path

import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.files.atomic import write_atomically
from frpdesk.importing.records import write_template
from frpdesk.model.project import Library
from frpdesk.model.storage import load_library
from tests.boats import boat, example

ROOT = Path(__file__).parents[2]
RELEASED = ROOT / "tests" / "released" / "format-1"
PROJECT = (RELEASED / "speedboat.frpd").read_text(encoding="utf-8")
LIBRARY = (RELEASED / "yard.frpl").read_text(encoding="utf-8")
FORMS = {
    "as saved": lambda text: text.encode(),
    "cut short": lambda text: text[:900].encode(),
    "from Notepad": lambda text: text.encode("utf-16"),
    "with a mark": lambda text: text.encode("utf-8-sig"),
    "sorted": lambda text: json.dumps(json.loads(text), sort_keys=True).encode(),
    "from a later release": lambda text: json.dumps(json.loads(text) | {"format": 99}).encode(),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("text", "kind"), [(PROJECT, "project"), (LIBRARY, "library")], ids=["project", "library"])
def test_work_is_known_by_its_content_under_any_name(tmp_path, text, kind, form):
    path = tmp_path / "picture.png"
    path.write_bytes(FORMS[form](text))
    with pytest.raises(InputError, match=f"It is a {kind}, which would be lost"):
        write_atomically(path, b"a picture")
    assert path.read_bytes() == FORMS[form](text)


@pytest.mark.parametrize("name", ["boat.frpd", "BOAT.FRPD", "yard.frpl"])
def test_work_damaged_past_knowing_is_known_by_its_ending_even_behind_a_link(tmp_path, name):
    (tmp_path / name).write_bytes(bytes(100))
    (tmp_path / "link.png").symlink_to(tmp_path / name)
    for path in (tmp_path / name, tmp_path / "link.png"):
        with pytest.raises(InputError, match="would be lost"):
            write_atomically(path, b"a picture")
    assert (tmp_path / name).read_bytes() == bytes(100)


def test_no_output_takes_a_projects_ending(tmp_path):
    with pytest.raises(InputError, match="ending is kept for projects"):
        write_atomically(tmp_path / "boat.frpd", b"a picture")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["out.xlsx", "out.dxf", "out.csv"])
def test_an_export_or_a_template_does_not_follow_a_link_onto_a_project(tmp_path, name):
    (tmp_path / "boat").write_text(PROJECT, encoding="utf-8")
    link = tmp_path / name
    link.symlink_to(tmp_path / "boat")
    with pytest.raises(InputError, match="It is a project"):
        if name.endswith(".csv"):
            write_template(link, [["Name"]])
        else:
            frpdesk.export(frpdesk.analyse(example()), link)
    assert (tmp_path / "boat").read_text(encoding="utf-8") == PROJECT


@pytest.mark.parametrize("name", ["work.frpd", "work.frpl", "work"])
def test_a_project_and_a_library_each_replace_only_their_own_kind(tmp_path, name):
    path = tmp_path / name
    path.write_text(PROJECT, encoding="utf-8")
    with pytest.raises(InputError, match="It is a project"):
        frpdesk.save(Library(), path)
    frpdesk.save(boat(), path)
    assert frpdesk.load(path) == boat()

    path.write_text(LIBRARY, encoding="utf-8")
    with pytest.raises(InputError, match="It is a library"):
        frpdesk.save(boat(), path)
    frpdesk.save(Library(), path)
    assert load_library(path) == Library()


def test_a_library_that_holds_every_kind_of_record_is_still_a_library(tmp_path):
    library = Library(**{part: getattr(example(), part) for part in Library.model_fields})
    frpdesk.save(library, tmp_path / "yard")
    with pytest.raises(InputError, match="It is a library"):
        frpdesk.save(boat(), tmp_path / "yard")


@pytest.mark.parametrize("old", [b"", b"\x89PNG\r\n", b"PK\x03\x04", b'{"verdict": "pass", "rules": []}'])
def test_any_other_file_is_replaced(tmp_path, old):
    (tmp_path / "out").write_bytes(old)
    write_atomically(tmp_path / "out", b"new")
    assert (tmp_path / "out").read_bytes() == b"new"


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="Windows has no pipes in folders")
def test_a_pipe_or_an_impossible_name_is_refused(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for name in ("pipe", "a\0b"):
        with pytest.raises(InputError, match="not a file's name"):
            write_atomically(tmp_path / name, b"new")
    assert (tmp_path / "pipe").is_fifo()


def test_no_module_writes_a_file_past_the_guard():
    def writes(call):
        name = getattr(call.func, "attr", None) or getattr(call.func, "id", "")
        modes = {word.value for word in call.args if isinstance(word, ast.Constant)}
        return name in ("write_bytes", "write_text") or (name == "open" and modes & {"w", "wb", "a", "ab", "x", "xb"})

    writers = {
        path.relative_to(ROOT).as_posix()
        for folder in ("frpdesk", "ui")
        for path in (ROOT / folder).rglob("*.py")
        for text in [path.read_text("utf-8")]
        if "open(" in text or ".write_" in text
        if any(isinstance(node, ast.Call) and writes(node) for node in ast.walk(ast.parse(text)))
    }
    assert writers == {
        "frpdesk/files/atomic.py",
        "ui/application.py",
        "ui/commands/streams.py",
    }  # the fault log, and nowhere
